"""Times one Python peer on one model: peers.py PEER VARIANCE+LAW FILE.

The file has a line of percent returns for each series.
Prints the mean milliseconds of each series' fastest fit, and then the estimates in tailfit's terms and order.
With the model dcc the lines are standardized residuals, and their correlations are one fit.
Exits with 4 if the peer is not installed.
"""

import contextlib
import importlib.util
import math
import sys
import time
import warnings
from collections.abc import Callable, Sequence
from typing import Any

SECONDS = 2

Fit = Callable[[Any], Sequence[float]]


def mean_absolute(law: str, shape: float, skew: float = 0) -> float:
    """E|z| under the GED, or under Hansen's skewed t, of which Student's is the case with no skew."""
    from scipy.special import stdtr

    if law == "ged":
        return math.exp(math.lgamma(2 / shape) - (math.lgamma(1 / shape) + math.lgamma(3 / shape)) / 2)
    nu, width = shape, 1 + abs(skew)
    half = math.sqrt((nu - 2) / math.pi) * math.exp(math.lgamma((nu - 1) / 2) - math.lgamma(nu / 2)) / 2
    shift = 4 * abs(skew) * half
    edge = shift / width
    beyond = width * width * half * (1 + edge * edge / (nu - 2)) ** ((1 - nu) / 2)
    beyond -= shift * width * stdtr(nu, -edge * math.sqrt(nu / (nu - 2)))
    return float(2 * beyond / math.sqrt(1 + 3 * skew * skew - shift * shift))


def scivol_fit(variance: str, law: str) -> Fit:
    import scivol

    recursion = {"garch": scivol.GARCH, "gjr": scivol.GJRGARCH, "egarch": scivol.EGARCH}[variance]
    density = {"normal": scivol.Normal, "t": scivol.StudentT, "skewt": scivol.SkewT, "ged": scivol.GED}[law]

    def fit(returns: Any) -> Sequence[float]:
        result = (recursion(1, 1) + density()).fit(returns)
        result.std_errors  # noqa: B018 - computed on first use
        estimates = list(result.params)
        if variance == "egarch":
            # It centres |z| on the law's own mean.
            estimates[0] += estimates[1] * (math.sqrt(2 / math.pi) - mean_absolute(law, *estimates[4:]))
        return estimates

    return fit


def arch_fit(variance: str, law: str) -> Fit:
    from arch import arch_model
    from numpy.linalg import LinAlgError

    def fit(returns: Any) -> Sequence[float]:
        vol = variance.upper() if variance in ("egarch", "aparch", "figarch") else "GARCH"
        gammas = int(variance not in ("garch", "figarch"))
        result = arch_model(returns, vol=vol, o=gammas, dist=law).fit(disp="off", show_warning=False)
        with contextlib.suppress(LinAlgError):  # Its Hessian can be singular on a short series.
            result.std_err  # noqa: B018 - computed on first use
        return list(result.params)

    return fit


def scivol_dcc(residuals: Any) -> Sequence[float]:
    import scivol

    return list(scivol.DCC(1, 1).fit_from_residuals(residuals, compute_se=False).theta)


def main(peer: str, model: str, path: str) -> None:
    if importlib.util.find_spec(peer) is None:
        sys.exit(4)
    import numpy

    warnings.simplefilter("ignore")
    fit = scivol_dcc if model == "dcc" else {"scivol": scivol_fit, "arch": arch_fit}[peer](*model.split("+"))
    with open(path) as lines:
        panel = [numpy.array(line.split(), dtype=float) for line in lines]
    if model == "dcc":
        panel = [numpy.column_stack(panel)]
    fit(panel[0])
    fastest = [math.inf] * len(panel)
    estimates: list[Sequence[float]] = [[] for _ in panel]
    end = time.perf_counter() + SECONDS
    while time.perf_counter() < end:
        for i, returns in enumerate(panel):
            start = time.perf_counter()
            estimates[i] = fit(returns)
            fastest[i] = min(fastest[i], time.perf_counter() - start)
    print(1000 * sum(fastest) / len(panel))
    for row in estimates:
        print(*map(float, row))


if __name__ == "__main__":
    main(*sys.argv[1:])
