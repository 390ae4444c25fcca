"""The package's functions, one for each of the command's."""

import os
from collections.abc import Iterable, Mapping
from typing import Any

import pandas as pd

from . import _calls, _frames, _keywords
from ._fits import Fit, Fits, _Fitted, fit_or_fits
from ._keywords import documented
from ._output import Output
from ._portfolios import Portfolio, PortfolioModel
from ._tables import Backtests, Descriptions, Forecasts, Grid

FilePath = str | os.PathLike[str]

_RULES = ("equal", "min-variance")

_SHARED_HELP = {
    "data": """data
        A DataFrame or a 2-D array with a column for each series, or a Series or a 1-D array. NaN is skipped, and rows
        are put in the order of their dates, which are in the index or in a column. Each draws a ``DataWarning``.""",
    "progress": """progress
        Whether to show a progress bar. By default a terminal or a notebook gets one after a second.""",
    "future": """future
        The regressors' values at each step: a DataFrame, a dict of lists, or a file.""",
}


@documented("fit", _SHARED_HELP)
def fit(data: Any, *, progress: bool | None = None, **options: Any) -> Fit | Fits:
    """Fits every listed model to every series by maximum likelihood.

    One series and one model give a ``Fit``, and several give ``Fits``. A fit that fails is a result with its status and
    reason, and draws a ``FitWarning``. A bad argument raises ``ValueError``.

    >>> tailfit.fit(returns, variance=["garch", "gjr"], dist="skewt", order=(1, 1), fix={"mu": 0})

    Parameters
    ----------
    {data}
    {progress}
    """
    return fit_or_fits(_run("fit", options, _frames.as_data(data), progress))


@documented("mixture", _SHARED_HELP)
def mixture(data: Any, *, progress: bool | None = None, **options: Any) -> Fit | Fits:
    """Fits mixtures of normal laws to every series, by their characteristic function or by maximum likelihood.

    >>> tailfit.mixture(returns, components=[2, 3])

    Parameters
    ----------
    {data}
    {progress}
    """
    return fit_or_fits(_run("mixture", options, _frames.as_data(data), progress))


@documented("grid", _SHARED_HELP)
def grid(data: Any, over: Mapping[str, Iterable[float]] | str, *, progress: bool | None = None, **options: Any) -> Grid:
    """Evaluates the log-likelihood over a grid of parameter values.

    >>> tailfit.grid(returns["AA"], over={"nu": (3, 12, 10)}, profile=True)

    Parameters
    ----------
    {data}
    over
        Each axis as ``name: (first, last, count)``. The last axis changes fastest.
    {progress}
    """
    return Grid(_run("grid", {"over": over, **options}, _frames.as_data(data), progress))


@documented("describe", _SHARED_HELP)
def describe(data: Any, *, progress: bool | None = None, **options: Any) -> Descriptions:
    """Summarizes every series, and tests it for normality, a unit root and dependence.

    Parameters
    ----------
    {data}
    {progress}
    """
    return Descriptions(_run("describe", options, _frames.as_data(data), progress))


@documented("forecast", _SHARED_HELP)
def forecast(data: Any = None, *, fits: _Fitted | Iterable[_Fitted] | FilePath | None = None, future: Any = None,
             progress: bool | None = None, **options: Any) -> Forecasts:
    """Forecasts the mean, variance, value at risk and expected shortfall of every series, from its end.

    >>> tailfit.forecast(returns, horizon=10, levels=[0.01, 0.025])

    Parameters
    ----------
    {data}
    fits
        Fits to forecast from without fitting again, or a file of them. They are matched with the series by name.
        Without ``data``, they forecast from the returns that they were fitted to.
    {future}
    {progress}
    """
    tables = _future(future, options)
    saved = None if fits is None else _saved_fits(fits)
    if data is None and isinstance(fits, _Fitted):
        samples = [sample.java() for sample in fits._samples()]
        return Forecasts(_run("forecast", options, None, progress, saved=saved, samples=samples, tables=tables))
    data = _frames.as_data(data)
    if isinstance(fits, Fit) and isinstance(data, pd.Series) and (data.name is None or fits.series == _frames.UNNAMED):
        # One fit and one series need no names to be matched by.
        data = pd.Series(data, name=fits.series, copy=False)
    return Forecasts(_run("forecast", options, data, progress, saved=saved, tables=tables))


@documented("backtest", _SHARED_HELP)
def backtest(data: Any, *, progress: bool | None = None, **options: Any) -> Backtests:
    """Refits on a moving window, forecasts one step ahead, and tests the forecasts. Several models are compared.

    >>> tailfit.backtest(returns, window=1000, refit_every=20, dist=["normal", "t"])

    Parameters
    ----------
    {data}
    {progress}
    """
    return Backtests(_run("backtest", options, _frames.as_data(data), progress))


@documented("simulate", _SHARED_HELP)
def simulate(params: Mapping[str, float] | pd.Series | None = None, *,
             fits: _Fitted | Iterable[_Fitted] | FilePath | None = None, future: Any = None,
             progress: bool | None = None, **options: Any) -> pd.DataFrame:
    """Simulates returns, as a DataFrame that the other functions take. The same seed gives the same numbers.

    >>> tailfit.simulate({"omega": 0.03, "alpha1": 0.08, "beta1": 0.9, "nu": 6}, series=100, length=2500, seed=7)

    Parameters
    ----------
    params
        The model's parameters by name. ``mu`` may be left out for 0.
    fits
        Fits, or a file of them, in the place of a model and its parameters. Each successful one is simulated.
    {future}
    {progress}
    """
    tables = _future(future, options)
    saved = None if fits is None else _saved_fits(fits)
    panel = _run("simulate", {"params": params, **options}, None, progress, saved=saved, tables=tables).part("panel")
    panel.index = pd.RangeIndex(1, len(panel) + 1, name="obs")
    return panel


@documented("portfolio", _SHARED_HELP)
def portfolio(data: Any, weights: Any = None, *, fits: Portfolio | PortfolioModel | FilePath | None = None,
              future: Any = None, progress: bool | None = None, **options: Any) -> Portfolio | Backtests:
    """Fits the series' dynamic correlations, and forecasts the risk of portfolios of them.

    With ``window`` or ``expanding``, it backtests the portfolios and gives ``Backtests``.

    >>> tailfit.portfolio(returns, weights=["min-variance", {"AA": 0.6, "KO": 0.4}]).covariance()

    Parameters
    ----------
    {data}
    weights
        ``"equal"``, which is the default; ``"min-variance"``; a dict or a Series by series; a DataFrame or a file with
        a row for each series and a column for each portfolio; or a list of any of these.
    fits
        An earlier result, its ``model`` or the file of that, to forecast from without fitting again.
    {future}
    {progress}
    """
    tables = {**_future(future, options), **_weights(weights, options)}
    model = fits.model if isinstance(fits, Portfolio) else fits
    saved = model._saved() if isinstance(model, PortfolioModel) else None
    if saved is None and model is not None:
        saved = _read(model, "portfolio")
    output = _run("portfolio", options, _frames.as_data(data), progress, saved=saved, tables=tables)
    return Portfolio(output) if output.kind == "portfolio" else Backtests(output)


@documented("load", _SHARED_HELP)
def load(path: FilePath, data: Any = None, **options: Any) -> Any:
    """Loads JSON Lines that ``save()`` or the command wrote, as the class of results that they came from.

    A saved portfolio model gives a ``PortfolioModel``.

    Parameters
    ----------
    path
        The file.
    data
        For fits, the series that they belong to, matched by name. A file holds no data, and paths need them.
    """
    frame = None if data is None else _frames.as_data(data)
    answer = _calls.run("load", options, frame, saved=_calls.read(path))
    _calls.warn_of_data(answer)
    output = Output.of(answer, long=bool(options.get("long")))
    if output.kind == "portfolio_model":
        return PortfolioModel(output.part("model"))
    classes = {"fit": fit_or_fits, "mixture": fit_or_fits, "grid": Grid, "describe": Descriptions,
               "forecast": Forecasts, "backtest": Backtests, "portfolio": Portfolio, "portfolio_backtest": Backtests}
    return classes[output.kind](output)


def _run(call: str, options: Mapping[str, Any], data: _frames.Data | None, progress: bool | None,
         **inputs: Any) -> Output:
    answer = _calls.run(call, options, data, progress=progress, **inputs)
    _calls.warn_of_data(answer)
    _calls.warn_of_results(answer)
    return Output.of(answer, long=options.get("long") is not None)


def _read(path: Any, function: str) -> _calls.Saved:
    if not isinstance(path, (str, os.PathLike)):
        raise ValueError(f"fits: give what {function} returned, or a file's name, not a {type(path).__name__}")
    return _calls.read(path)


def _saved_fits(fits: Any) -> _calls.Saved:
    several = [fits] if isinstance(fits, _Fitted) else fits
    if isinstance(several, (list, tuple)) and all(isinstance(each, _Fitted) for each in several):
        return _calls.Saved("fits", b"".join(each._output.saved("fits").content for each in several))
    return _read(fits, "fit or mixture")


def _future(future: Any, options: dict[str, Any]) -> dict[str, pd.DataFrame]:
    """Sets the option, and returns the table that it then names, if any."""
    if future is None:
        return {}
    if isinstance(future, (str, os.PathLike)):
        options["future"] = os.path.abspath(future)
        return {}
    options["future"] = "future"
    return {"future": pd.DataFrame(_frames.as_pandas(future, "future"))}


def _weights(weights: Any, options: dict[str, Any]) -> dict[str, pd.DataFrame]:
    """Sets the option, and returns the tables that it then names."""
    if weights is None:
        return {}
    tables: dict[str, pd.DataFrame] = {}
    names = []
    for each in weights if isinstance(weights, (list, tuple)) else [weights]:
        if isinstance(each, str) and all(word.strip().lower() in _RULES for word in each.split(",")):
            names.append(each)
        elif isinstance(each, (str, os.PathLike)):
            names.append(os.path.abspath(each))
        else:
            names.append(f"table {len(tables) + 1}")
            tables[names[-1]] = _weights_table(each, f"portfolio{len(tables) + 1}")
    options["weights"] = names
    return tables


def _weights_table(weights: Any, name: str) -> pd.DataFrame:
    if not isinstance(weights, (Mapping, pd.Series, pd.DataFrame)):
        raise ValueError("weights: give them by series, as a dict, a Series or a DataFrame, so that none is matched "
                         f"with the wrong one; not as {type(weights).__name__}")
    if len(weights) == 0:
        raise ValueError("weights: give at least one")
    if isinstance(weights, Mapping):
        nested = any(isinstance(each, (Mapping, pd.Series)) for each in weights.values())
        weights = pd.DataFrame(weights) if nested else pd.Series(weights, dtype=object)
    table = weights.to_frame(name if weights.name is None else weights.name) if weights.ndim == 1 else weights
    return table.set_axis(pd.Index([_keywords.title(label) for label in table.index], name="series"))
