"""Times the Python peers that are installed. Prints "peer model<TAB>milliseconds a fit" for each."""

import importlib.util
import sys
import time
from collections.abc import Callable, Sequence
from typing import Any

ROUNDS = 6


def report(name: str, fit: Callable[[Any], object], panel: Sequence[Any]) -> None:
    """Prints the fastest of several rounds over the panel."""
    times = []
    for _ in range(ROUNDS):
        start = time.perf_counter()
        for returns in panel:
            fit(returns)
        times.append((time.perf_counter() - start) * 1000 / len(panel))
    print(f"{name}\t{min(times)}")


def main(path: str) -> None:
    if importlib.util.find_spec("scivol") is None:
        print("skipping scivol: not installed", file=sys.stderr)
        return
    import numpy
    import scivol

    panel = list(100 * numpy.genfromtxt(path, delimiter=",", skip_header=1)[:, 1:].T.copy())
    for label, law in (("normal", scivol.Normal), ("t", scivol.StudentT)):
        report(f"scivol garch+{label}", lambda y: (scivol.GARCH(1, 1) + law()).fit(y).std_errors, panel)


if __name__ == "__main__":
    main(sys.argv[1])
