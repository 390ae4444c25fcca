"""Every function gives the command's bytes, and its results survive a pickle and a file."""

import io
import json
import pickle

import numpy as np
import pandas as pd
import pytest
from conftest import EXAMPLE, GARCH, ROOT, command, read_csv
from pandas.testing import assert_frame_equal

import tailfit

pytestmark = pytest.mark.filterwarnings("ignore::tailfit.TailfitWarning")

CASES = {
    "fit": (dict(variance=["garch", "gjr"], dist="t,nln", order=[(1, 1), (2, 1)], fix={"mu": 0.01}, rank="aic",
                 diagnostics=True, replications=0, from_=pd.Timestamp("2021-01-01")),
            "--variance=garch,gjr --dist=t,nln --order=1,1 --order=2,1 --fix=mu=0.01 --rank=aic --diagnostics "
            "--replications=0 --from=2021-01-01"),
    "fit with regressors": (dict(mean_x="C", dist="skewt", varying={"nu": (3, 40), "lambda_": None}, ma=1, in_mean=True,
                                 also_without=["in_mean"]),
                            "--mean-x=C --dist=skewt --varying=nu=3:40,lambda --ma=1 --in-mean --also-without=in-mean"),
    "mixture": (dict(components=[2, 3], method=("cecf", "ml"), b=1.5), "--components=2,3 --method=cecf,ml --b=1.5"),
    "grid": (dict(over={"n": (4, 9, 3), "k": (1.5, 2, 2)}, dist="sgt", profile=True),
             "--over=n=4:9:3,k=1.5:2:2 --dist=sgt --profile"),
    "describe": (dict(lags=5, differences=True), "--lags=5 --differences"),
    "forecast": (dict(horizon=3, levels=np.array([0.01, 0.025]), dist="t", components=2, simulations=2000, seed=5),
                 "--horizon=3 --levels=0.01,0.025 --dist=t --components=2 --simulations=2000 --seed=5"),
    "forecast of chosen steps": (dict(steps=[1, 5], levels="none", truncation=50,
                                      variance=["nagarch", "score-egarch", "figarch"]),
                                 "--steps=1,5 --levels=none --variance=nagarch,score-egarch,figarch --truncation=50"),
    "backtest": (dict(window=1000, refit_every=250, dist=["normal", "t"], short=True, bootstrap=100),
                 "--window=1000 --refit-every=250 --dist=normal,t --short --bootstrap=100"),
    "portfolio": (dict(weights=["equal", "min-variance"], horizon=2), "--weights=equal,min-variance --horizon=2"),
    "portfolio backtest": (dict(expanding=1000, refit_every=250, historical=True),
                           "--expanding=1000 --refit-every=250 --historical"),
}


@pytest.fixture
def file(tmp_path):
    """A late start, a gap, a series that cannot be fitted, and names that need quoting."""
    frame = read_csv(EXAMPLE, index_col="date", parse_dates=True)[["SIM01", "SIM08", "SIM02"]].assign(flat=0.0)
    frame.columns = ['A, "é" 𝛼', "B", "C", "flat"]
    frame.iloc[700, 0] = np.nan
    frame.to_csv(tmp_path / "returns.csv")
    return tmp_path / "returns.csv"


def data_of(file):
    return read_csv(file, index_col="date", parse_dates=True)


def assert_holds_the_csv(frame, text):
    expected = read_csv(io.StringIO(text))
    assert list(frame.columns) == list(expected.columns)
    assert_frame_equal(frame.astype(object).where(frame.notna()), expected.astype(object), check_exact=True)


@pytest.mark.parametrize("case", CASES)
def test_results_are_the_commands_and_can_be_kept(case, file, tmp_path):
    name, (options, flags) = case.split()[0], CASES[case]
    results = getattr(tailfit, name)(data_of(file), **options)
    command(name, file, *flags.split(), "-o", tmp_path / "command.jsonl",
            status=0 if case == "portfolio backtest" else 3)
    results.save(tmp_path / "own.jsonl")
    assert (tmp_path / "own.jsonl").read_bytes() == (tmp_path / "command.jsonl").read_bytes()
    results.save(tmp_path / "own.csv")
    csv = (tmp_path / "own.csv").read_bytes().decode()
    assert_holds_the_csv(results.to_frame(), csv)

    for kept in (tailfit.load(tmp_path / "command.jsonl"), pickle.loads(pickle.dumps(results))):
        assert type(kept) is type(results) and len(kept) == len(results)
        assert_frame_equal(kept.to_frame(), results.to_frame(), check_exact=True)
        assert kept.records == results.records and kept.warnings == results.warnings
        assert kept[-1].records == results[-1].records and kept[:2].records == results[:2].records
        assert kept[:2].to_frame().iloc[0, 1] in kept[:2].summary()
        for extension, expected in (("csv", csv), ("jsonl", (tmp_path / "own.jsonl").read_bytes().decode())):
            kept.save(tmp_path / f"again.{extension}")
            assert (tmp_path / f"again.{extension}").read_bytes().decode() == expected


@pytest.mark.parametrize("name, options, flags", [
    ("fit", dict(columns="B"), "--columns=B"),
    ("fit", dict(columns=["C", "B"], dist=["t", "ged"]), "--columns=C,B --dist=t,ged"),
    ("fit", dict(columns=["C", "B"], ar=[0, 1], best=True), "--columns=C,B --ar=0,1 --best"),
    ("backtest", dict(columns=["C", "B"], **CASES["backtest"][0]), "--columns=C,B " + CASES["backtest"][1]),
])
def test_a_summary_is_the_commands_table(name, options, flags, file):
    results = getattr(tailfit, name)(data_of(file), **options)
    assert results.summary() == command(name, file, *flags.split())
    assert pickle.loads(pickle.dumps(results)).summary() == results.summary()


def test_the_csv_format_and_the_paths_are_the_commands(file, tmp_path):
    data = data_of(file)
    fits = tailfit.fit(data, ar=2, dist="skewt", varying="lambda")
    csv = command("fit", file, "--ar=2", "--dist=skewt", "--varying=lambda", "--format=csv", "--paths",
                  tmp_path / "paths.csv", status=3)
    assert_holds_the_csv(fits.to_frame(), csv)
    for name, expected in read_csv(tmp_path / "paths.csv", index_col="date", parse_dates=True).groupby("series"):
        paths = fits[name].paths
        assert paths.index.equals(data.index)
        assert_frame_equal(paths.dropna().drop(columns="conditional_volatility"), expected.iloc[:, 3:],
                           check_exact=True)
        assert np.array_equal(fits.conditional_volatility[name].dropna(), np.sqrt(expected.conditional_variance))
    assert fits.conditional_volatility["flat"].isna().all()


@pytest.mark.parametrize("name, key", [("backtest", "series"), ("portfolio", "portfolio")])
def test_a_backtests_forecasts_are_the_commands(name, key, file, tmp_path):
    data = data_of(file).iloc[::-1]
    results = getattr(tailfit, name)(data, columns=["B", "C"], window=900, refit_every=300)
    command(name, file, "--columns=B,C", "--window=900", "--refit-every=300", "--forecasts", tmp_path / "each.csv")
    for label, expected in read_csv(tmp_path / "each.csv", index_col="date", parse_dates=True).groupby(key):
        assert_frame_equal(pickle.loads(pickle.dumps(results))[label].forecasts, expected.iloc[:, 4:], check_exact=True)
    assert len(results.forecasts) == results.to_frame().forecasts.sum()


def test_a_portfolios_tables_and_model_are_the_commands(file, tmp_path):
    data = data_of(file)
    weights = pd.DataFrame({"long": [0.25, 0.75], "spread": [1 / 3, -1 / 3]}, index=["C", "B"])
    weights.to_csv(tmp_path / "weights.csv")
    files = [f"--{name}={tmp_path / name}.csv"
             for name in ("weights", "covariance", "correlations", "contributions", "save")]
    text = command("portfolio", file, "--format=jsonl", "--horizon=2", *files, status=3)
    fresh = tailfit.portfolio(data, weights, horizon=2)
    assert fresh.records == [json.loads(line) for line in text.splitlines()]
    assert list(fresh.left_out) == ["flat"]
    shares = read_csv(tmp_path / "contributions.csv").query("step == 2").set_index(["portfolio", "series"])
    for result in (fresh, pickle.loads(pickle.dumps(fresh))):
        for name in ("covariance", "correlations"):
            expected = read_csv(tmp_path / f"{name}.csv", index_col="series").query("step == 2").drop(columns="step")
            assert_frame_equal(getattr(result, name)(2), expected, check_names=False, check_exact=True)
        assert result.contributions(2).unstack().to_dict() == shares.share.to_dict()
        assert result["spread"].weights["spread"].to_dict() == shares.weight["spread"].to_dict()
    fresh.model.save(tmp_path / "model.jsonl")
    assert (tmp_path / "model.jsonl").read_bytes() == (tmp_path / "save.csv").read_bytes()
    for model in (fresh, tailfit.load(tmp_path / "model.jsonl"), tmp_path / "model.jsonl"):
        assert tailfit.portfolio(data, tmp_path / "weights.csv", fits=model, horizon=2).records == fresh.records


def test_simulations_and_forecasts_from_saved_fits_are_the_commands(file, tmp_path):
    expected = command("simulate", "--params=omega=0.03,alpha1=0.08,beta1=0.9,nu=6", "--series=3", "--length=50")
    assert_holds_the_csv(tailfit.simulate(GARCH, series=3, length=50).reset_index(), expected)

    fits = tailfit.fit(data_of(file), variance_x="C", variance="egarch")
    fits.save(tmp_path / "fits.jsonl")
    future = pd.DataFrame({"C": [0.5, -1.25]})
    future.to_csv(tmp_path / "future.csv", index=False)
    saved = ["--fits", tmp_path / "fits.jsonl", "--future", tmp_path / "future.csv"]
    expected = command("simulate", *saved, "--length=2", "--seed=9")
    assert_holds_the_csv(fits.simulate(length=2, seed=9, future=future).reset_index(), expected)
    expected = command("forecast", file, *saved, "--horizon=2", "--format=csv", status=3)
    for source in (fits, pickle.loads(pickle.dumps(fits)), tailfit.load(tmp_path / "fits.jsonl", data_of(file))):
        assert_holds_the_csv(source.forecast(horizon=2, future=future).to_frame(), expected)
    for source in (list(fits), tmp_path / "fits.jsonl"):
        forecasts = tailfit.forecast(data_of(file), fits=source, horizon=2, future=tmp_path / "future.csv")
        assert_holds_the_csv(forecasts.to_frame(), expected)


def test_a_law_is_the_commands():
    law = tailfit.laws.nln(sigma=1, rho=-0.5)
    expected = command("dist", "nln", "--params=sigma=1,rho=-0.5", "--logpdf=-2.5", "--pdf=1", "--cdf=0.5",
                       "--quantile=0.01", "--es=0.01", "--sample=2", "--seed=3")
    assert list(map(float, expected.split())) == [
        law.logpdf(-2.5), law.pdf(1), law.cdf(0.5), law.ppf(0.01), law.expected_shortfall(0.01), *law.rvs(2, 3)]


def test_the_command_reports_its_version_and_bad_usage():
    assert command("--version") == f"tailfit {tailfit.__version__}\n"
    assert command("fit", "absent.csv", status=2) == ""


def test_scenarios_are_the_commands(returns, tmp_path):
    paths = tailfit.forecast(returns.iloc[:, :2], horizon=3, simulations=2000, seed=4).scenarios()
    command("forecast", EXAMPLE, "--columns=SIM01,SIM02", "--horizon=3", "--simulations=2000", "--seed=4",
            "--scenarios", tmp_path / "paths.csv")
    expected = read_csv(tmp_path / "paths.csv")
    assert paths.returns.shape == (2, 2000, 3)
    assert list(paths.returns.ravel()) == list(expected["return"])
    assert list(paths.variances.ravel()) == list(expected["variance"])


def test_a_realized_fit_keeps_its_measure(tmp_path):
    file = ROOT / "examples" / "simulated_realized.csv"
    frame = read_csv(file, index_col="obs")
    fits = tailfit.fit(frame, variance="realized", measure="RV")
    record = json.loads(command("fit", file, "--variance=realized", "--measure=RV", "--format=jsonl"))
    assert (fits[0].loglik, fits[0].returns_loglik) == (record["loglik"], record["returns_loglik"])
    expected = tailfit.forecast(frame, variance="realized", measure="RV", horizon=2).to_frame()
    assert_frame_equal(pickle.loads(pickle.dumps(fits)).forecast(horizon=2).to_frame(), expected)
    assert list(fits.simulate(length=5).columns) == ["return", "return.RV"]
