"""Arguments, warnings, and what results offer."""

import gzip
import inspect
import pickle
import re
import sys
import warnings

import numpy as np
import pandas as pd
import pytest
from conftest import GARCH, ROOT, command

import tailfit
from tailfit import FitWarning


def test_one_series_and_one_model_give_one_fit(returns):
    fit = tailfit.fit(returns.SIM01)
    assert isinstance(fit, tailfit.Fit) and fit.success and fit.reason is None and fit.warnings == []
    row = fit.to_frame().iloc[0]
    assert (fit.status, fit.n, fit.loglik, fit.aic, fit.bic, fit.persistence) == tuple(
        row[["status", "n", "loglik", "aic", "bic", "persistence"]])
    assert fit.params["nu"] == row.nu_estimate and fit.estimates.robust_se["nu"] == row.nu_robust_se
    densities = fit.distribution.logpdf(fit.standardized_residuals) - np.log(fit.conditional_volatility)
    assert densities.sum() == pytest.approx(fit.loglik, abs=1e-8)
    assert isinstance(tailfit.fit(returns.SIM01, dist=["t", "ged"], best=True), tailfit.Fit)
    assert tailfit.fit(returns.SIM01, diagnostics=True).tests.p_value["arch_lm"] > 0.01


def test_a_fit_forecasts_from_later_data_at_its_own_estimates(returns):
    fit = tailfit.fit(returns.SIM01[:-1])
    omega, alpha, beta, mu = fit.params[["omega", "alpha1", "beta1", "mu"]]
    expected = omega + alpha * (returns.SIM01.iloc[-1] - mu) ** 2 + beta * fit.forecast().to_frame().variance[0]
    for later in (returns.SIM01, returns.SIM01.to_numpy()):
        assert fit.forecast(later).to_frame().variance[0] == pytest.approx(expected, rel=1e-12)


def test_a_mixtures_distribution_has_its_likelihood(returns):
    fit = tailfit.mixture(returns.SIM01)
    assert fit.distribution.logpdf(returns.SIM01).sum() == pytest.approx(fit.loglik, abs=1e-8)
    with pytest.raises(ValueError, match="no paths"):
        fit.paths


def test_several_fits_are_found_by_place_series_and_model(returns):
    fresh = tailfit.fit(returns, dist=["t", "ged"])
    for fits in (fresh, pickle.loads(pickle.dumps(fresh))):
        assert [(fit.series, fit.model) for fit in fits] == list(fits.loglik.index)
        assert fits[3].loglik == fits["SIM02", "garch ged"].loglik == fits["SIM02"][-1].loglik == fits.loglik.iloc[3]
        assert fits.params.loc["SIM02", "garch ged"].dropna().to_dict() == fits[3].params.to_dict()
        assert fits[3].summary().startswith("Series          SIM02") and len(fits[1::2]) == 3
        assert pickle.loads(pickle.dumps(fits[3])).conditional_volatility.equals(fits[3].conditional_volatility)
        assert "0 results" in repr(fits[:0]) and fits[:0].to_frame().empty
        with pytest.raises(KeyError):
            fits["SIM09"]
        with pytest.raises(IndexError):
            fits[6]


def test_changing_what_a_result_gave_leaves_it_as_it_was(returns):
    fit = tailfit.fit(returns.SIM01)
    before = [table.copy() for table in (fit.to_frame(), fit.paths, fit.params)]
    frame, paths, params = fit.to_frame(), fit.paths, fit.params
    frame.loc[0, "loglik"] = paths.iloc[0, -1] = params.iloc[0] = 0.0
    assert all(old.equals(new) for old, new in zip(before, (fit.to_frame(), fit.paths, fit.params)))


def test_a_failed_fit_is_a_result_and_a_warning():
    with pytest.warns(FitWarning, match=r"series \(garch t\): failed: the series is constant"):
        fit = tailfit.fit(np.zeros(500))
    assert not fit.success and np.isnan(fit.loglik) and fit.params.isna().all()
    for use in (lambda: fit.conditional_volatility, lambda: fit.distribution, fit.plot):
        with pytest.raises(ValueError, match="has no estimates: the series is constant"):
            use()


def test_a_batch_warns_of_its_failures_first_and_counts_the_rest():
    data = tailfit.simulate({"variance": 1}, variance="constant", dist="normal", series=9).assign(flat=0.0)
    with warnings.catch_warnings(record=True) as caught:
        warnings.simplefilter("always")
        fits = tailfit.fit(data, fix={"alpha1": 0.3, "beta1": 0.75})
    messages = [str(each.message) for each in caught]
    assert messages[0].startswith("flat") and "(5 with warnings)" in messages[-1]
    assert {text.split()[0] for text in fits.warnings} == set(data.columns)


@pytest.mark.parametrize("call, message", [
    (lambda r: tailfit.fit(r, dist="cauchy"), "^dist: unknown law 'cauchy'; choose from normal, t"),
    (lambda r: tailfit.fit(r, varaince="gjr"), "did you mean 'variance'"),
    (lambda r: tailfit.fit(r, paths="a.csv"), "use the fit's paths"),
    (lambda r: tailfit.fit(r, dist=[]), "at least one"),
    (lambda r: tailfit.fit(r, prices="no"), "True or False"),
    (lambda r: tailfit.fit(r, lags=[1, 2]), "one value"),
    (lambda r: tailfit.fit(r, threads=1.5), "^threads: '1.5' is not an int"),
    (lambda r: tailfit.fit(r, order=(1, 2, 3)), "should look like 1,1"),
    (lambda r: tailfit.fit(r, fix={"nu": 1}), "nu must be above 2"),
    (lambda r: tailfit.fit(r, prices=True, differences=True), "give prices=True or differences=True"),
    (lambda r: tailfit.fit(r.to_numpy(), from_="2020-01-01"), "has no dates"),
    (lambda r: tailfit.fit(r, mean_x="vix"), "no column 'vix'"),
    (lambda r: tailfit.fit(r, mean_x=r[["SIM02"]].shift()), "among the data's columns"),
    (lambda r: tailfit.fit(r.SIM01).forecast(r.SIM02), "no fit of any series read: SIM02"),
    (lambda r: tailfit.grid(r, {"rho": (0, 1, 3)}), "^over: "),
    (lambda r: tailfit.backtest(r), "give one of window=N and expanding=N"),
    (lambda r: tailfit.forecast(r, mean_x="SIM01"), "give future=DataFrame"),
    (lambda r: tailfit.forecast(r, fits=3), "fits: give what"),
    (lambda r: tailfit.fit(r).forecast(dist="t"), "cannot be used with `fits`"),
    (lambda r: tailfit.fit(r).forecast(prices=True), "none are given"),
    (lambda r: tailfit.simulate({**GARCH, "alpha1": 50}, length=5000), "explodes"),
    (lambda r: tailfit.portfolio(r, {"SIM09": 1}), "no series 'SIM09'"),
    (lambda r: tailfit.portfolio(r, [0.5, 0.25, 0.25]), "by series"),
    (lambda r: tailfit.portfolio(r).covariance(2), "horizon, which is 1"),
    (lambda r: tailfit.fit(r).save("fits.xlsx"), "must end in"),
])
def test_a_bad_argument_is_a_value_error_in_pythons_terms(call, message, returns):
    with pytest.raises(ValueError, match=message) as caught:
        call(returns)
    assert "--" not in str(caught.value) and "org.tailfit" not in str(caught.value)
    assert caught.value.__context__ is None


@pytest.mark.parametrize("name", "fit mixture grid describe forecast backtest simulate portfolio".split())
def test_the_keywords_are_the_commands_options(name):
    flags = set(re.findall(r"^ {2}(?:-\w, | {4})--([a-z-]+)", command(name, "--help"), re.MULTILINE))
    of_files = {"help", "output", "format", "resume", "report", "separator", "encoding", "sheet", "table", "paths",
                "forecasts", "scenarios", "covariance", "correlations", "contributions", "save"}
    function = getattr(tailfit, name)
    keywords = set(inspect.signature(function).parameters)
    assert {each.strip("_").replace("_", "-") for each in keywords} - {"data", "progress"} == flags - of_files
    assert all(f"\n{each}\n" in function.__doc__ for each in keywords)


@pytest.mark.parametrize("file", sorted((ROOT / "cli" / "src" / "test" / "resources").glob("**/*.jsonl")),
                         ids=lambda file: file.name)
def test_every_saved_format_loads_whole(file, tmp_path):
    tailfit.load(file).save(tmp_path / "again.jsonl")
    assert (tmp_path / "again.jsonl").read_bytes() == file.read_bytes()


def test_a_file_that_cannot_be_loaded_is_refused_with_its_line(returns, tmp_path):
    path = tmp_path / "fits.jsonl"
    tailfit.fit(returns).save(path)
    text = path.read_text()
    with pytest.raises(ValueError, match=r"use tailfit.load\(path, data\)"):
        tailfit.load(path).conditional_volatility
    path.write_bytes(gzip.compress(text.encode()))
    assert len(tailfit.load(path)) == 3
    for damaged, message in [(text[:-20], "line 3 is not a whole"), ("", "holds no results"), ("{}", "no result of"),
                             (text.replace('"format_version":1', '"format_version":99'), "upgrade it"),
                             (text.replace('"nu":', '"df":'), "line 1: its parameters are not those of")]:
        path.write_text(damaged)
        with pytest.raises(ValueError, match=f"fits.jsonl.*{message}"):
            tailfit.load(path)
    with pytest.raises(FileNotFoundError):
        tailfit.load(tmp_path / "absent.jsonl")


def test_names_stay_text_in_notebooks_spreadsheets_and_figures(returns, tmp_path):
    name = "=1+1 <script>$\\oops{$"
    fit = tailfit.fit(returns.SIM01.rename(name))
    assert "&lt;script&gt;" in fit._repr_html_() and "<script" not in fit._repr_html_()
    assert fit.to_frame().series[0] == name
    fit.save(tmp_path / "fit.csv")
    assert pd.read_csv(tmp_path / "fit.csv").series[0] == "'" + name
    fit.plot().savefig(tmp_path / "fit.png")


def test_many_results_show_only_their_first():
    shown = repr(tailfit.describe(tailfit.simulate(GARCH, series=200, length=100)))
    assert "200 results" in shown and "sim20 " in shown and "sim21 " not in shown


@pytest.mark.filterwarnings("ignore::tailfit.FitWarning")
@pytest.mark.parametrize("make, panels", [
    (lambda r: tailfit.fit(r.SIM01), 3),
    (lambda r: tailfit.fit(r.SIM01.to_numpy(), varying="nu"), 2),
    (lambda r: tailfit.fit(r.assign(flat=0.0), dist=["t", "ged"]), 6),
    (lambda r: tailfit.mixture(r.SIM01), 2),
    (lambda r: tailfit.grid(r.SIM01, {"nu": (4, 9, 4), "mu": (0, 0.1, 3)}), 2),
    (lambda r: tailfit.describe(r), 1),
    (lambda r: tailfit.forecast(r.assign(flat=0.0), horizon=3), 4),
    (lambda r: tailfit.backtest(r.assign(flat=0.0), window=1000, refit_every=500), 4),
    (lambda r: tailfit.portfolio(r), 3),
])
def test_every_result_can_be_drawn(make, panels, returns):
    from matplotlib import pyplot

    figure = make(returns).plot()
    figure.canvas.draw()
    assert len(figure.axes) == panels and figure.axes[0].has_data()
    pyplot.close(figure)


def test_a_plot_without_matplotlib_says_what_to_install(returns, monkeypatch):
    monkeypatch.setitem(sys.modules, "matplotlib", None)
    with pytest.raises(ImportError, match="pip install matplotlib"):
        tailfit.describe(returns).plot()


def test_a_fit_remembers_how_its_returns_were_made_and_where_it_ended(returns, tmp_path):
    prices = 100 * np.exp(returns.SIM01.cumsum() / 100)
    fit = tailfit.fit(prices[:"2023"], prices=True)
    fit.save(tmp_path / "fit.jsonl")
    expected = fit.forecast(prices, prices=True).records[0]["var"]["0.01"]
    assert -10 < expected < 0
    for data in (prices, prices["2023-12-20":], returns.SIM01, returns.SIM01["2024":]):
        assert fit.forecast(data).records[0]["var"]["0.01"] == pytest.approx(expected, rel=1e-9)
    longer = tailfit.load(tmp_path / "fit.jsonl", prices).conditional_volatility
    pd.testing.assert_series_equal(longer[:"2023"], fit.conditional_volatility, check_freq=False)
