"""The results of ``grid``, ``describe``, ``forecast`` and ``backtest``."""

import json
from typing import TYPE_CHECKING, Any, NamedTuple

import numpy as np
import pandas as pd

from . import _plots
from ._results import Results

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Grid(Results["Grid"]):
    """Log-likelihoods over a grid. A result is all the points of one series and model."""

    __module__ = "tailfit"

    def plot(self) -> "Figure":
        """Draws each likelihood over the first two axes, at its highest over any others. It needs matplotlib."""

        def points(place: int) -> pd.DataFrame:
            one = self._output.only([place])
            frame = one.frame()
            axes = json.loads(one.lines()[0])["point"]
            columns = {"point_" + axis if "point_" + axis in frame else axis: axis for axis in axes}
            return frame[[*columns, "loglik"]].rename(columns=columns)

        return _plots.each(len(self), self._title, lambda axes, place: _plots.surface(axes, points(place)))


class Descriptions(Results["Descriptions"]):
    """Each series' moments and tests."""

    __module__ = "tailfit"

    def plot(self) -> "Figure":
        """Draws each series' kurtosis against its skewness. It needs matplotlib."""
        return _plots.moments(self._output.frame())


class Scenarios(NamedTuple):
    """Simulated returns and their conditional variances. Each has a row for each path and a column for each step."""

    returns: Any
    variances: Any


class Forecasts(Results["Forecasts"]):
    """Forecasts of the mean, the variance, value at risk and expected shortfall. A result has a row for each step."""

    __module__ = "tailfit"

    def scenarios(self) -> Scenarios:
        """Returns the paths that the simulated numbers come from, which begin in the state at the end of the data.

        With several results the arrays have a first axis for those, and NaN for any that failed.
        """
        each = [self._output.scenarios(place) for place in range(len(self))]
        drawn = [arrays for arrays in each if arrays is not None]
        if not drawn:
            raise ValueError("there are no scenarios: the forecasts failed, or come from a file or a pickle")
        if len(each) == 1:
            return Scenarios(*drawn[0])
        missing = np.full_like(drawn[0][0], np.nan)
        return Scenarios(*(np.stack([missing if arrays is None else arrays[k] for arrays in each]) for k in range(2)))

    def plot(self) -> "Figure":
        """Draws each result's mean, value at risk and expected shortfall by step. It needs matplotlib."""
        return _plots.each(len(self), self._title,
                           lambda axes, place: _plots.steps(axes, self._output.only([place]).frame()))


class Backtests(Results["Backtests"]):
    """The tests of one-step forecasts from a moving window, of series or of portfolios."""

    __module__ = "tailfit"

    @property
    def forecasts(self) -> pd.DataFrame:
        """Every forecast beside its outcome, on the data's labels of those days.

        With several results, the series and any model come first in the index.
        """
        tables = [self._forecasts(place) for place in range(len(self))]
        return tables[0] if len(tables) == 1 else pd.concat(tables, keys=self._keys())

    def _forecasts(self, place: int) -> pd.DataFrame:
        table, index = self._output.own(place), self._output.index
        if table is None or index is None:
            raise ValueError("a file of results does not hold the single forecasts; a pickle does")
        return table.drop(columns="row").set_axis(index[table["row"].to_numpy(dtype="int64")])

    def plot(self) -> "Figure":
        """Draws the returns with their value at risk, and marks the violations. It needs matplotlib."""
        short = bool(self._output.frame()["short"].any())
        return _plots.each(len(self), self._title,
                           lambda axes, place: _plots.violations(axes, self._forecasts(place), short), across=1)
