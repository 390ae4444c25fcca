"""Runs one of the engine's calls, and says what a user should know of it."""

import collections
import functools
import json
import os
from collections.abc import Iterable, Mapping
from typing import Any, NamedTuple

import pandas as pd

from . import _frames, _keywords
from ._errors import DataWarning, FitWarning, warn
from ._jvm import calls_java, java_class
from ._progress import ProgressBar

# How long Python waits for the engine at a time, in milliseconds. Between two waits it answers signals.
_PATIENCE = 50

# So many results of one call get a warning of their own.
_MOST_WARNINGS = 5

SUCCESSES = ("converged", "boundary", "ok")


class Saved(NamedTuple):
    """The content of a file of results or of a model, and its name for messages."""

    name: str
    content: bytes


class Trouble(NamedTuple):
    """The reason and the warnings of the result at one place."""

    place: int
    name: str
    model: str
    status: str
    lines: list[str]

    def messages(self) -> list[str]:
        title = f"{self.name} ({self.model})" if self.model else self.name
        return [f"{title}: {line.removeprefix('warning: ')}" for line in self.lines]


class Answer(NamedTuple):
    """What a call gives at once. The results themselves stay in Java until they are asked for."""

    java: Any
    kind: str
    size: int
    notes: list[str]
    trouble: list[Trouble]
    frame: _frames.Frame | None


@functools.lru_cache(maxsize=256)
def _parse(call: str, arguments: tuple[str, ...]) -> Any:
    return java_class("Calls").parse(call, json.dumps(arguments))


@calls_java
def run(call: str, keywords: Mapping[str, Any], data: _frames.Data | None = None, *,
        progress: bool | None = None, saved: Saved | None = None, samples: Iterable[Any] = (),
        tables: Mapping[str, pd.DataFrame] | None = None) -> Answer:
    """The tables are the frames that keywords name in a file's place. The samples serve in the place of data."""
    parsed = _parse(call, _keywords.arguments(call, keywords))
    named = keywords.get("date") is not None or keywords.get("long") is not None
    frame = None if data is None else _frames.to_java(data, named)
    task = java_class("Task")(parsed, None if frame is None else frame.java)
    for name, table in (tables or {}).items():
        task.addTable(name, _frames.to_java(table).java[0])
    for sample in samples:
        task.addSample(sample)
    if saved is not None:
        task.setSaved(*saved)
    _finish(task, call, progress)
    results = task.results()
    # Work that failed or was stopped may still have a thread that reads the values, so then they stay with Java.
    if frame is not None:
        frame.give_back()
    opening = json.loads(str(task.opening(results)))
    trouble = [Trouble(*each) for each in opening["trouble"]]
    return Answer(results, opening["kind"], opening["size"], opening["notes"], trouble, frame)


def _finish(task: Any, call: str, progress: bool | None) -> None:
    """JPype frees the GIL during every call into Java."""
    bar = None
    try:
        if not task.start():
            bar = ProgressBar(call, progress)
            while not task.await_(_PATIENCE):
                bar.show(int(task.done()), int(task.total()))
    except BaseException:
        task.cancel()
        raise
    finally:
        if bar is not None:
            bar.close()


def warn_of_data(answer: Answer) -> None:
    for note in answer.notes:
        warn(_keywords.in_python_terms(note), DataWarning)


def warn_of_results(answer: Answer) -> None:
    """Failures come first. What is left after a few is counted in one warning."""
    worst_first = sorted(answer.trouble, key=lambda each: each.status in SUCCESSES)
    for each in worst_first[:_MOST_WARNINGS]:
        for message in each.messages():
            warn(_keywords.in_python_terms(message), FitWarning)
    rest = collections.Counter("with warnings" if each.status in SUCCESSES else each.status
                               for each in worst_first[_MOST_WARNINGS:])
    if rest:
        counts = ", ".join(f"{count} {status}" for status, count in rest.items())
        warn(f"more of the {answer.size} results have trouble ({counts}); their `warnings` list all", FitWarning)


def read(path: str | os.PathLike[str]) -> Saved:
    with open(path, "rb") as file:
        return Saved(os.fspath(path), file.read())
