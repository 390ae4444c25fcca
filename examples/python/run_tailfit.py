"""Runs tailfit on a pandas DataFrame, and returns its results as one."""

import io
import shutil
import subprocess
import sys

import pandas


def tailfit(command: str, data: pandas.DataFrame, *options: str) -> pandas.DataFrame:
    """Each column of data is a series, and NaN is a gap. The index gives the dates, if it holds any."""
    dated = isinstance(data.index, (pandas.DatetimeIndex, pandas.PeriodIndex))
    table = data if dated else data.reset_index(drop=True)
    done = subprocess.run(
        [shutil.which("tailfit") or "tailfit", command, "-", "--format=csv", "--separator=,", "--missing=NA", *options],
        input=table.to_csv(index_label="date" if dated else "obs").encode(),
        capture_output=True,
    )
    notes = done.stderr.decode(errors="replace")
    # Status 3 is a finished run in which some fits failed: their rows say so.
    if done.returncode not in (0, 3):
        raise RuntimeError(notes)
    sys.stderr.write(notes)
    results = pandas.read_csv(
        io.BytesIO(done.stdout),
        dtype={"series": str},
        keep_default_na=False,
        na_values=[""],
        float_precision="round_trip",
    )
    # CSV marks a name that a spreadsheet would take for a formula with an apostrophe.
    return results.assign(series=results["series"].str.replace(r"^'(?='*[-=+@])", "", regex=True))
