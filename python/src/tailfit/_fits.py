"""The results of ``fit`` and ``mixture``."""

import functools
import json
import math
from collections.abc import Hashable, Sequence
from typing import TYPE_CHECKING, Any

import numpy as np
import pandas as pd

from . import _bundled, _calls, _frames, _plots
from ._jvm import calls_java
from ._output import Output, Sample
from ._results import Results
from .laws import Law

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ._tables import Forecasts


class _Fitted(Results["Fit"]):
    """What one fit and several have in common."""

    def forecast(self, data: Any = None, **options: Any) -> "Forecasts":
        """Forecasts at these estimates, from the end of the fitted returns or of later ``data``.

        The keywords are those of ``tailfit.forecast``, such as ``horizon`` and ``levels``. Those that say how to read
        data apply to ``data`` alone. A fit remembers ``prices``, ``differences``, ``prices_x`` and ``lag_x``.
        """
        from ._functions import forecast

        return forecast(data, fits=self, **options)

    def simulate(self, **options: Any) -> pd.DataFrame:
        """Simulates returns at these estimates. The keywords are those of ``tailfit.simulate``."""
        from ._functions import simulate

        return simulate(fits=self, **options)

    def _samples(self) -> list[Sample]:
        samples = [sample for sample in map(self._output.sample, range(len(self))) if sample is not None]
        if not samples:
            raise ValueError("these fits were loaded without their data; use tailfit.load(path, data)")
        return samples

    def _one(self, place: int) -> "Fit":
        return Fit(self._output.only([place]))

    def _some(self, places: Sequence[int]) -> "Fits":
        return Fits(self._output.only(places))


class Fit(_Fitted):
    """One model fitted to one series. Check its ``status`` before using its numbers, which are NaN if it failed."""

    __module__ = "tailfit"

    @functools.cached_property
    def _record(self) -> dict[str, Any]:
        return dict(json.loads(self._output.lines()[0]))

    def _number(self, field: str) -> float:
        value = self._record.get(field)
        return math.nan if value is None else float(value)

    @property
    def series(self) -> Hashable:
        """The label of the series."""
        return self._output.label(self._record["series"])

    @property
    def model(self) -> str:
        """The name that tells the model from the others of its call, as in ``garch t``."""
        return self._output.items()[0].model

    @property
    def status(self) -> str:
        """``converged``, ``boundary``, ``not_converged``, ``failed`` or ``fault``."""
        return str(self._record["status"])

    @property
    def success(self) -> bool:
        """Whether the status is ``converged`` or ``boundary``."""
        return self.status in _calls.SUCCESSES

    @property
    def reason(self) -> str | None:
        """Why the fit is not a success."""
        return self._record.get("reason")

    @property
    def n(self) -> int:
        """The number of observations in the likelihood."""
        return int(self._record["n"])

    @property
    def loglik(self) -> float:
        """The log-likelihood, in the data's units."""
        return self._number("loglik")

    @property
    def returns_loglik(self) -> float:
        """The returns' part of the log-likelihood, on which AIC and BIC rest. Only a realized fit has another part."""
        return self._number("returns_loglik" if "returns_loglik" in self._record else "loglik")

    @property
    def aic(self) -> float:
        """Akaike's information criterion."""
        return self._number("aic")

    @property
    def bic(self) -> float:
        """Schwarz's information criterion."""
        return self._number("bic")

    @property
    def persistence(self) -> float:
        """The rate at which a shock to the variance decays. It is NaN for a constant variance."""
        return self._number("persistence")

    @property
    def params(self) -> pd.Series:
        """The estimates by name."""
        params = self._record["params"]
        estimates = [math.nan if each["estimate"] is None else each["estimate"] for each in params.values()]
        return pd.Series(np.array(estimates), index=_index_of(tuple(params)).view(), name=self.series, copy=False)

    @property
    def estimates(self) -> pd.DataFrame:
        """A row for each parameter and derived quantity, with its standard errors."""
        rows = {**self._record["params"], **self._record.get("derived", {})}
        return pd.DataFrame.from_dict(rows, orient="index", dtype=float)

    @property
    def tests(self) -> pd.DataFrame:
        """A row for each test that ``diagnostics=True`` ran."""
        table = pd.DataFrame(self._record.get("tests", {}).values(), index=list(self._record.get("tests", {})),
                             columns=["statistic", "p_value", "df", "note"])
        return table.astype({"statistic": float, "p_value": float, "df": float})

    @property
    def distribution(self) -> Law:
        """The fitted law of the standardized residuals; for a mixture, that of the returns."""
        self._require_estimates()
        if "components" in self._record:
            return Law("mixture", **self.params)
        if self._record.get("varying"):
            raise ValueError("the law's shape varies over time; `paths` has its parameters at each date")
        name = self._record["dist"]
        return Law(name, **self.params[_bundled.description()["laws"][name]])

    @property
    def paths(self) -> pd.DataFrame:
        """The return, its conditional mean, variance and volatility, ``z`` and the law's parameters at each date.

        The index is that of the data, in their own order, with NaN in the rows that gave no observation.
        """
        paths, index = self._paths, self._output.index
        assert index is not None
        if self._output.long:
            return paths.set_axis(index[paths.index])
        return paths.reindex(range(len(index))).set_axis(index)

    @property
    def conditional_volatility(self) -> pd.Series:
        """The root of the conditional variance, on the index of the data."""
        return self.paths["conditional_volatility"].rename(self.series)

    @property
    def standardized_residuals(self) -> pd.Series:
        """The residuals over their conditional volatility, on the index of the data."""
        return self.paths["z"].rename(self.series)

    def plot(self) -> "Figure":
        """Draws the returns with their volatility, and the residuals against the fitted law. It needs matplotlib."""
        self._require_estimates()
        if "components" in self._record:
            return _plots.mixture(self._title(0), self._samples()[0].returns(), self.distribution)
        paths, index = self._paths, self._output.index
        assert index is not None
        varying = list(self._record.get("varying", {}))
        return _plots.fit(self._title(0), paths.set_axis(index[paths.index]), varying or self.distribution)

    @functools.cached_property
    def _paths(self) -> pd.DataFrame:
        """In the order of time, by the numbers of the caller's rows."""
        self._require_estimates()
        if "components" in self._record:
            raise ValueError("a mixture is the same at every date, and so has no paths; see its `distribution`")
        sample = self._samples()[0].java()
        paths = _frames.from_java(calls_java(sample.paths)(self._output.lines()[0]))
        return paths.set_index(paths.pop("row").astype("int64").rename(None))

    def _require_estimates(self) -> None:
        if self.status in ("failed", "fault"):
            raise ValueError(f"the fit of {self.series} has no estimates: {self.reason}")


class Fits(_Fitted):
    """Several fits, each of which is a ``Fit``. The properties have a label for each: its series, and any model."""

    __module__ = "tailfit"

    def _field(self, name: str) -> pd.Series:
        return self._output.frame()[name].set_axis(self._keys()).copy()

    @property
    def status(self) -> pd.Series:
        """How each fit ended."""
        return self._field("status")

    @property
    def success(self) -> pd.Series:
        """Whether each status is ``converged`` or ``boundary``."""
        return self.status.isin(_calls.SUCCESSES).rename("success")

    @property
    def loglik(self) -> pd.Series:
        """The log-likelihoods."""
        return self._field("loglik")

    @property
    def aic(self) -> pd.Series:
        """Akaike's information criteria."""
        return self._field("aic")

    @property
    def bic(self) -> pd.Series:
        """Schwarz's information criteria."""
        return self._field("bic")

    @property
    def params(self) -> pd.DataFrame:
        """The estimates, with a row for each fit, and NaN where its model lacks a parameter."""
        rows = [{name: each["estimate"] for name, each in record["params"].items()} for record in self.records]
        return pd.DataFrame(rows, index=self._keys(), dtype=float)

    @property
    def conditional_volatility(self) -> pd.DataFrame:
        """A column for each fit, on the index of the data. That of a failed fit is NaN."""
        return self._path("conditional_volatility")

    @property
    def standardized_residuals(self) -> pd.DataFrame:
        """A column for each fit, on the index of the data. That of a failed fit is NaN."""
        return self._path("z")

    def _path(self, name: str) -> pd.DataFrame:
        self._samples()
        index = self._output.index
        assert index is not None
        table = np.full((len(index), len(self)), np.nan, order="F")
        for place, fit in enumerate(self):
            if fit.status not in ("failed", "fault") and self._output.sample(place) is not None:
                table[fit._paths.index, place] = fit._paths[name]
        return pd.DataFrame(table, index=index, columns=self._keys())

    def plot(self) -> "Figure":
        """Draws a histogram of each parameter over the successful fits, by model. It needs matplotlib."""
        models = pd.Index([item.model for item in self._output.items()])
        return _plots.histograms(self.params.set_axis(models)[self.success.to_numpy()])


@functools.lru_cache(maxsize=256)
def _index_of(names: tuple[str, ...]) -> pd.Index:
    """Making an index of strings takes pandas a tenth of a fit's time."""
    return pd.Index(names)


def fit_or_fits(output: Output) -> Fit | Fits:
    return Fit(output) if output.size == 1 else Fits(output)
