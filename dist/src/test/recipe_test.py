"""Checks the Python recipe, and the manual's use of it. Run from the unpacked archive, with its bin on the PATH."""

import json
import pathlib
import re
import subprocess
import sys

import pandas

sys.path.insert(0, "examples/python")
from run_tailfit import tailfit  # noqa: E402

(block,) = re.findall(r"```python\n(.*?)```", pathlib.Path("docs/python-and-r.md").read_text(), re.DOTALL)
manual: dict[str, pandas.DataFrame] = {}
exec(block, manual)

direct = subprocess.check_output(["tailfit", "fit", "examples/simulated_returns.csv", "--dist=t,nln", "--format=jsonl"])
assert list(manual["fits"].loglik) == [json.loads(line)["loglik"] for line in direct.splitlines()]
assert set(manual["risk"].origin) == {"2024-10-01"}

for names in (["NA", "-x, é", "007"], [0, 1, 2]):
    awkward = manual["returns"].iloc[:, :2].reset_index(drop=True).assign(flat=1.0).set_axis(names, axis=1)
    fits = tailfit("fit", awkward)
    assert list(fits.series) == [str(name) for name in names], fits.series
    assert list(fits.status) == ["converged", "converged", "failed"] and "constant" in fits.reason[2]
    assert fits.loglik[0] == manual["fits"].loglik[0] and pandas.isna(fits.loglik[2])

try:
    tailfit("fit", awkward, "--dist=cauchy")
    raise AssertionError("bad usage went unnoticed")
except RuntimeError as error:
    assert "cauchy" in str(error)
