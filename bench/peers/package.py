"""Times the installed Python package on GARCH-t: package.py LONG_SERIES CROSS_SECTION.

Each file has a line of percent returns for each series. Prints a key, a description and milliseconds on each line.
Whatever is compared takes turns in this one process, and counts with the median of its passes.
Exits with 4 if the package is not installed.
"""

import importlib.util
import statistics
import sys
import time
import warnings
from collections.abc import Callable
from typing import Any

import peers

# The passes over the long series after which the JVM's compiler has finished.
WARM_PASSES = 100
FIRST_FITS = 150
STRETCH = 30
TURNS = 5
OUR_PASSES_A_TURN = 20
FRAME_PASSES = 60

Work = Callable[[], object]


def read(path: str) -> Any:
    import numpy
    import pandas

    with open(path) as lines:
        frame = pandas.DataFrame({f"S{i}": pandas.Series(numpy.array(line.split(), dtype=float))
                                  for i, line in enumerate(lines)})
    return frame.set_axis(pandas.date_range("1970-01-01", periods=len(frame)))


def milliseconds(work: Work) -> float:
    start = time.perf_counter()
    work()
    return 1000 * (time.perf_counter() - start)


def show(key: str, description: str, value: float) -> None:
    print(key, description, value, sep="\t")


def loop(frame: Any) -> None:
    """Every fit starts from a pandas Series and ends with its estimates in Python, and has standard errors."""
    import tailfit

    columns = [frame[name].dropna() for name in frame]

    def over_all(fit: Callable[[Any], object], series: list[Any]) -> Work:
        return lambda: [fit(each) for each in series]

    def ours(series: Any) -> object:
        return tailfit.fit(series).params

    show("first", "The first fit, with the JVM's start", milliseconds(lambda: ours(columns[0])))
    early = [milliseconds(over_all(ours, [each])) for _ in range(WARM_PASSES) for each in columns]
    for passes in (1, 10, WARM_PASSES):
        count = passes * len(columns)
        show(f"early{passes}", f"A fit, over the first {count}", statistics.mean(early[:count]))
    stretches = [early[start:start + STRETCH] for start in range(FIRST_FITS, len(early) - STRETCH)]
    show("stretch", f"A fit, in the slowest stretch of {STRETCH} after the first {FIRST_FITS}",
         max(map(statistics.fmean, stretches or [early])))

    # Slices of different lengths each bring an index of their own, whose dates are then read anew.
    slices = [each.iloc[i:] for i, each in enumerate(columns)]
    works = {"loop": ("A fit, warm", over_all(ours, columns), OUR_PASSES_A_TURN),
             "slices": ("The same with a new index each time", over_all(ours, slices), OUR_PASSES_A_TURN)}
    for name, make in (("arch", peers.arch_fit), ("scivol", peers.scivol_fit)):
        if importlib.util.find_spec(name) is None:
            print(f"skipping {name}: not installed", file=sys.stderr)
        else:
            works[name] = (f"A fit by {name}", over_all(make("garch", "t"), [each.to_numpy() for each in columns]), 1)
    times: dict[str, list[float]] = {key: [] for key in works}
    for _ in range(TURNS):
        for key, (_, work, passes) in works.items():
            times[key] += [milliseconds(work) / len(columns) for _ in range(passes)]
    for key, (description, _, _) in works.items():
        show(key, description, statistics.median(times[key]))


def whole(frame: Any) -> None:
    """The library gets its series ready-made, in the same JVM, and gives a list of fits."""
    import jpype
    import tailfit

    loader = importlib.import_module("tailfit._jvm").java_class("Task").class_.getClassLoader()
    engine, option, series = (jpype.JClass("org.tailfit." + name, loader=loader)
                              for name in ("Tailfit", "ModelOption", "Series"))
    new_list = jpype.JClass("java.util.ArrayList")
    panel = new_list([series.of(name, frame[name].dropna().to_numpy()) for name in frame])
    models = new_list([option.defaults()])
    works: dict[str, tuple[str, Work]] = {
        "library": (f"All {frame.shape[1]} series by the Java library",
                    lambda: engine.create().fitAll(panel, models).toList()),
        "frame": ("The same from a DataFrame", lambda: tailfit.fit(frame)),
        "table": ("The same with to_frame()", lambda: tailfit.fit(frame).to_frame()),
    }
    show("cold", "The first DataFrame", milliseconds(works["frame"][1]))
    turns = [{key: milliseconds(work) for key, (_, work) in works.items()} for _ in range(FRAME_PASSES)]
    for key, (description, _) in works.items():
        show(key, description, statistics.median(turn[key] for turn in turns[FRAME_PASSES // 3:]))


def main(long_series: str, cross_section: str) -> None:
    if importlib.util.find_spec("tailfit") is None:
        sys.exit(4)
    warnings.simplefilter("ignore")
    loop(read(long_series))
    whole(read(cross_section))


if __name__ == "__main__":
    main(*sys.argv[1:])
