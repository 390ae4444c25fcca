"""What can go in, and what is done with missing values and dates."""

import decimal
import json
import warnings

import numpy as np
import pandas as pd
import pytest
from pandas.testing import assert_series_equal

import tailfit
from conftest import ROOT, command, read_csv
from tailfit import DataWarning, FitWarning, _frames

VENDORS = ROOT / "cli" / "src" / "test" / "resources" / "cases" / "vendors"


def numbers(data, **options):
    """Figures that change with any value, and with the values' order."""
    return tailfit.describe(data, **options).to_frame()[["n", "mean", "ljung_box_statistic"]].to_numpy().tolist()


def read_only(array):
    array.flags.writeable = False
    return array


FORMS = {
    "an array by rows": lambda r: np.ascontiguousarray(r.to_numpy()),
    "an array by columns": lambda r: np.asfortranarray(r.to_numpy()),
    "a read-only array": lambda r: read_only(r.to_numpy().copy()),
    "every other row and column": lambda r: np.repeat(np.repeat(r.to_numpy(), 2, 0), 2, 1)[::2, ::2],
    "negative strides": lambda r: r.to_numpy()[::-1, ::-1].copy()[::-1, ::-1],
    "the other byte order": lambda r: r.to_numpy().astype(">f8"),
    "lists": lambda r: r.to_numpy().tolist(),
    "a dict": lambda r: {name: r[name] for name in r},
    "nullable floats": lambda r: r.astype("Float64"),
    "objects": lambda r: r.astype(object),
    "decimals": lambda r: r.apply(lambda column: column.map(decimal.Decimal)),
    "numbers as text": lambda r: r.astype(str),
    "dates as text": lambda r: r.set_axis(r.index.strftime("%Y-%m-%d")),
    "dates as objects": lambda r: r.set_axis(r.index.date),
    "dates as numbers": lambda r: r.set_axis(r.index.strftime("%Y%m%d").astype(int)),
    "periods": lambda r: r.to_period("D"),
    "a zone": lambda r: r.tz_localize("Asia/Tokyo"),
    "a column of dates": lambda r: r.reset_index(),
    "a column of dates as text": lambda r: r.reset_index().astype({"date": str}),
    "columns of two levels": lambda r: pd.concat({"close": r}, axis="columns"),
}


@pytest.mark.parametrize("form", FORMS)
def test_every_form_gives_the_same_bits(form, returns):
    assert numbers(FORMS[form](returns)) == numbers(returns)


@pytest.mark.parametrize("form", [name for name in FORMS if "date" in name] + ["periods", "a zone", "objects"])
def test_rows_are_put_in_date_order_and_paths_come_back_in_the_callers(form, returns):
    shuffled = FORMS[form](returns.iloc[:, :1].sample(frac=1, random_state=1))
    with pytest.warns(DataWarning, match="ascending date order"):
        fit = tailfit.fit(shuffled)
    expected = tailfit.fit(returns.iloc[:, 0])
    assert fit.loglik == expected.loglik
    assert fit.conditional_volatility.index.equals(shuffled.index)
    assert list(fit.conditional_volatility) == list(expected.conditional_volatility.sample(frac=1, random_state=1))
    assert fit.forecast().to_frame().origin[0] == "2024-10-01"


@pytest.mark.parametrize("seed", range(12))
def test_a_frame_of_floats_is_read_as_the_commands_reader_reads_it(seed):
    """Naming the dates' column sends a frame through the reader of files, row by row."""
    random = np.random.default_rng(seed)
    times = pd.date_range("2021-03-20", periods=300, freq=["D", "7h", "30min"][seed % 3], name="when",
                          tz=[None, "Europe/Berlin"][seed % 2])
    frame = pd.DataFrame(np.exp(random.normal(0, 0.01, (300, 5)).cumsum(axis=0)), times, list("ABCDX"))
    frame = frame.mask(random.random(frame.shape) < 0.05).mask(random.random(frame.shape) < 0.01, -999)
    frame = frame.assign(D=np.nan).iloc[random.integers(0, 300, 400)]
    options = dict(prices=True, mean_x="X", prices_x="X" if seed % 4 else None, repeated=["first", "last"][seed // 6],
                   to="2021-12-01", variance="constant", dist="normal")
    outcomes = []
    for date in (None, "when"):
        with warnings.catch_warnings(record=True) as caught:
            warnings.simplefilter("always")
            fits = tailfit.fit(frame, date=date, **options)
        origins = list(fits.forecast(future={"X": [0.5]}).to_frame().origin)
        outcomes.append((fits.records, sorted(str(each.message) for each in caught), origins,
                         fits.standardized_residuals.fillna(0).to_numpy().tolist()))
    assert outcomes[0] == outcomes[1]
    assert [record["series"] for record in outcomes[0][0]] == list("ABC")
    assert any("taken as missing: -999" in message for message in outcomes[0][1])


def test_missing_values_are_skipped_and_counted(returns):
    series = returns.SIM01.mask(returns.SIM02 > 2)
    for gappy in (series, series.astype("Float64"), np.ma.masked_invalid(series.to_numpy()), series.fillna(-999)):
        with pytest.warns(DataWarning) as caught:
            fit = tailfit.fit(gappy)
        assert f"skipped {series.isna().sum()} missing values in 1 series" in str(caught[0].message)
        assert caught[0].filename == __file__
        assert fit.loglik == tailfit.fit(series.dropna()).loglik
        assert list(fit.conditional_volatility.isna()) == list(series.isna())
    assert tailfit.describe(series.fillna(-999), missing=[]).to_frame()["min"][0] == -999


def test_prices_give_returns_that_span_a_gap():
    prices = pd.Series([100, 110, None] + [121, 115, 110] * 40, dtype="Int64")
    with pytest.warns(DataWarning, match="skipped 1 missing"):
        fit = tailfit.fit(prices, prices=True, variance="constant", dist="normal")
    assert np.allclose(fit.paths["return"][:4], [np.nan, 100 * np.log(1.1), np.nan, 100 * np.log(1.1)], equal_nan=True)


def test_bars_give_their_closes(returns):
    close = 100 * np.exp(returns.cumsum() / 100)
    bars = pd.concat({"Close": close, "High": close * 1.01, "Low": close * 0.99}, axis="columns")
    with pytest.warns(DataWarning, match="of its open, high, low and close"):
        fits = tailfit.fit(bars, prices=True)
    assert list(fits.loglik) == list(tailfit.fit(close, prices=True).loglik)
    assert fits["Close", "SIM02"].series == ("Close", "SIM02")


def test_the_long_format_has_each_series_on_its_own_rows(returns):
    long = returns.rename_axis(columns="id").stack().to_frame("value")
    for data in (long, long.reset_index()):
        fits = tailfit.fit(data, long=("id", "value"))
        assert fits.records == tailfit.fit(returns).records
        assert fits["SIM02"].conditional_volatility.index.equals(data.index[1::3])


def test_a_bad_series_fails_alone_and_other_columns_are_named(returns):
    data = returns.iloc[:, :1].assign(text="x", empty=np.nan, infinite=returns.SIM02.mask(returns.SIM02 > 3, np.inf),
                                      mixed=returns.SIM03.astype(object).mask(returns.SIM03 > 3, "oops"))
    with pytest.warns(tailfit.TailfitWarning) as caught:
        fits = tailfit.fit(data)
    assert fits.status.to_dict() == {"SIM01": "converged", "infinite": "failed", "mixed": "failed"}
    assert f"row {np.argmax(returns.SIM02 > 3) + 1}," in fits["infinite"].reason and "'oops'" in fits["mixed"].reason
    said = " ".join(str(each.message) for each in caught if each.category is DataWarning)
    assert "'text' holds no numbers" in said and "'empty' is empty" in said
    assert sum(each.category is FitWarning for each in caught) == 2


def test_truth_values_and_whole_numbers_serve_as_regressors(returns):
    monday = returns.index.dayofweek == 0
    fits = [tailfit.fit(returns.iloc[:, :1].assign(x=monday.astype(kind)), mean_x="x") for kind in (bool, int, float)]
    assert fits[0].records == fits[1].records == fits[2].records and fits[0].params.size == 6


def test_labels_that_are_not_text_come_back_as_they_are(returns):
    fits = tailfit.fit(returns.set_axis([7, 2.5, "a, b"], axis="columns"), columns=["a, b", 7, 2.5])
    assert list(fits.conditional_volatility.columns) == ["a, b", 7, 2.5]
    assert fits["7"].series == 7 and 7 in fits and 8 not in fits
    assert tailfit.fit(returns.SIM01.rename("a\0\n\u2028\ud800")).series == "a\0\n\u2028\ud800"


@pytest.mark.parametrize("change, message", [
    (lambda r: pd.concat([r, r.iloc[:1]]), "row 1501, column 1: the date 2019-01-02 is also on row 1; repeated="),
    (lambda r: r.set_axis(r.index.where(r.index != r.index[4])), "row 5 has no date"),
    (lambda r: r.set_axis(r.index.astype(str).where(r.index != r.index[400])), "row 401, column 1: '' is not a date"),
    (lambda r: r.set_axis(["a", "b", "a"], axis="columns"), "columns 1 and 3 are both named 'a'"),
    (lambda r: r.iloc[:0], "no rows"),
    (lambda r: r.iloc[:, :0], "no columns"),
    (lambda r: r * np.nan, "has no column of numbers$"),
    (lambda r: np.zeros((2, 2, 2)), "3 dimensions"),
    (lambda r: r.to_numpy() * 1j, "complex"),
    (lambda r: "returns.csv", "pandas or the command can read a file"),
])
def test_unusable_data_are_refused_with_the_place(change, message, returns):
    with pytest.raises(ValueError, match=message):
        tailfit.fit(change(returns))


def test_a_fit_keeps_its_own_copy_of_the_data(returns):
    values = returns.SIM01.to_numpy().copy()
    fit = tailfit.fit(values)
    values[:] = 0
    assert_series_equal(fit.paths["return"], returns.SIM01.reset_index(drop=True), check_names=False)


def test_a_frame_too_large_for_one_buffer_goes_in_several(returns, monkeypatch):
    expected = numbers(returns)
    monkeypatch.setattr(_frames, "_MOST_IN_A_BUFFER", 2 * len(returns))
    monkeypatch.setattr(_frames, "_MOST_BYTES", 16 * len(returns))
    assert numbers(np.ascontiguousarray(returns.to_numpy())) == expected


def test_threads_change_no_bit():
    panel = tailfit.simulate({"variance": 1}, variance="constant", dist="normal", series=300, length=1000)
    assert numbers(panel, threads=1) == numbers(panel, threads=4)


@pytest.mark.parametrize("form", [
    lambda f: f, lambda f: f.astype("Float32"), lambda f: f.to_numpy(), lambda f: {name: f[name] for name in f},
    lambda f: f.assign(text="x"), lambda f: f.assign(SIM02=f.SIM02.astype(str).astype(float))])
def test_single_precision_is_read_as_the_command_reads_it(form):
    frame = read_csv(VENDORS / "plain.csv", index_col="date", parse_dates=True)
    frame.iloc[10, 0] = -99.99
    with pytest.warns(DataWarning):
        assert numbers(form(frame.astype("float32"))) == numbers(frame)
        assert numbers(frame)[0][0] == 599


@pytest.mark.filterwarnings("ignore::FutureWarning")
@pytest.mark.parametrize("frequency", ["D", "B", "W", "W-WED", "M", "Q", "Q-MAR", "Y", pd.offsets.YearEnd(month=6),
                                       "7h", "15min", "ms"])
def test_a_period_is_dated_at_its_start_as_by_pandas(frequency, returns):
    periods = pd.period_range("1930-03-07", periods=100, freq=frequency)
    origins = [tailfit.forecast(returns.SIM01[:100].set_axis(index), variance="constant", dist="normal")
               .to_frame().origin[0] for index in (periods, periods.to_timestamp())]
    assert origins[0] == origins[1]


def in_zone(name, zone):
    series = read_csv(VENDORS / f"zone-{name}.csv", index_col="date")[name]
    return series.set_axis(pd.DatetimeIndex(series.index.str[:10]).tz_localize(zone))


@pytest.mark.filterwarnings("ignore::tailfit.FitWarning")
@pytest.mark.parametrize("second", [
    lambda: in_zone("V", "Europe/Berlin"), lambda: in_zone("V", "Asia/Tokyo"), lambda: in_zone("V", None),
    lambda: in_zone("V", "America/New_York").shift(freq="16h"),
    lambda: read_csv(VENDORS / "zone-V.csv", index_col="date").V])
def test_series_of_a_dict_meet_as_files_do(second):
    data = {"U": in_zone("U", "America/New_York"), "V": second()}
    files = VENDORS / "zone-U.csv", VENDORS / "zone-V.csv"
    expected = json.loads(command("portfolio", *files, "--format", "jsonl"))
    assert tailfit.portfolio(data).records == [expected] and expected["n"] == 400
    fits = tailfit.fit(data, to="2021-08-12", columns=["V", "U"])
    assert [(record["series"], record["n"]) for record in fits.records] == [("V", 399), ("U", 399)]
    assert list(fits["V"].paths["return"].dropna()) == list(data["V"][:399])
    beside = pd.DataFrame({name: series.to_numpy() for name, series in data.items()})
    assert tailfit.fit(data, mean_x="V").loglik == tailfit.fit(beside, mean_x="V").loglik


def test_a_long_frame_has_regressors_and_a_volume_is_no_series(returns):
    one = returns.iloc[:, :2].set_axis(["A", "x"], axis="columns")
    long = one.rename(columns={"A": "r"}).assign(id="A")
    options = dict(mean_x="x", lag_x="x")
    assert tailfit.fit(long, long=("id", "r"), **options).records == tailfit.fit(one, **options).records
    with pytest.warns(DataWarning, match="'Volume' holds a volume"):
        assert numbers(returns.assign(Volume=returns.SIM01.abs())) == numbers(returns)


def test_a_frame_of_holdings_gives_its_weights(returns):
    holdings = pd.DataFrame({"Name": list("abc"), "Ticker": returns.columns, "Shares": 7, "Part": [0.5, 0.3, 0.2]})
    with pytest.raises(ValueError, match="weights_column"):
        tailfit.portfolio(returns, weights=holdings)
    assert list(tailfit.portfolio(returns, weights=holdings, weights_column="Part").weights.Part) == [0.5, 0.3, 0.2]
    assert list(tailfit.portfolio(returns, weights=holdings[["Ticker", "Part"]]).weights) == ["Part"]
