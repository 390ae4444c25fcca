"""The engine's results in each of their forms. A form is fetched from Java when it is first needed, and then kept."""

import functools
import itertools
import json
from collections.abc import Callable, Hashable, Sequence
from typing import Any, NamedTuple, TypeVar, cast

import jpype
import numpy as np
import pandas as pd

from . import _calls, _frames
from ._jvm import calls_java, java_class

T = TypeVar("T")


class Item(NamedTuple):
    """One series or portfolio under one model, and its number of rows in a table."""

    name: str
    model: str
    status: str
    rows: int


class Sample:
    """The returns that were fitted. They stay in Java, and a pickle holds them as an array."""

    def __init__(self, java: Any) -> None:
        self._java = java
        self._copy: tuple[str, Any] | None = None

    @calls_java
    def java(self) -> Any:
        if self._java is None and self._copy is not None:
            header, numbers = self._copy
            self._java = java_class("Sample").restore(header, jpype.JArray(jpype.JDouble)(numbers))
        return self._java

    def returns(self) -> Any:
        header, numbers = self._copied()
        return numbers.reshape(2 + len(json.loads(header)["regressors"]), -1)[1]

    def _copied(self) -> tuple[str, Any]:
        if self._copy is None:
            self._copy = calls_java(lambda: (str(self._java.header()), np.array(self._java.numbers())))()
        return self._copy

    def __getstate__(self) -> dict[str, Any]:
        return {"_java": None, "_copy": self._copied()}


class Output:
    """A call's results, or some of them. A pickle holds every form, and so opens without Java."""

    def __init__(self, java: Any, kind: str, size: int, trouble: list[_calls.Trouble]) -> None:
        self._java = java
        self.kind = kind
        self.size = size
        self.trouble = trouble
        # The caller's index and labels. In the long format a series has only some of the index's rows.
        self.index: pd.Index | None = None
        self.labels: dict[str, Hashable] = {}
        self.long = False
        # A form of all the results stands under its name, and a form of one under its name and place.
        self._kept: dict[str | tuple[str, int], Any] = {}

    @classmethod
    def of(cls, answer: _calls.Answer, long: bool = False) -> "Output":
        output = cls(answer.java, answer.kind, answer.size, answer.trouble)
        if answer.frame is not None:
            output.index, output.labels, output.long = answer.frame.rows, answer.frame.labels, long
        return output

    def _get(self, key: str | tuple[str, int], fetch: Callable[[Any], T]) -> T:
        if key not in self._kept:
            self._kept[key] = calls_java(fetch)(self._reloaded() if self._java is None else self._java)
        return cast(T, self._kept[key])

    def _reloaded(self) -> Any:
        """A form that a pickle lacks is made from its records."""
        return _calls.run("load", {}, saved=self.saved("the results"), progress=False).java

    def _contents(self) -> dict[str, Any]:
        def fetch(java: Any) -> dict[str, Any]:
            contents = json.loads(str(java.contents()))
            return {"items": [Item(*item) for item in contents["items"]], "parts": contents["parts"]}

        return self._get("contents", fetch)

    def items(self) -> list[Item]:
        return cast(list[Item], self._contents()["items"])

    def parts(self) -> list[str]:
        return cast(list[str], self._contents()["parts"])

    def frame(self) -> pd.DataFrame:
        def fetch(java: Any) -> pd.DataFrame:
            return _frames.from_java(java.table())

        return self._get("frame", fetch)

    def text(self, format: str) -> str:
        return self._get(format, lambda java: str(java.text(format)))

    def lines(self) -> list[str]:
        """The JSON record of each row."""
        if "lines" not in self._kept:
            self._kept["lines"] = self.text("jsonl").split("\n")[:-1]
        return cast(list[str], self._kept["lines"])

    def saved(self, name: str) -> _calls.Saved:
        return _calls.Saved(name, self.text("jsonl").encode())

    def summary(self) -> str:
        return self._get("summary", lambda java: str(java.summary()))

    def _summary_of(self, place: int) -> str:
        return self._get(("summary", place), lambda java: str(java.only([place]).summary()))

    def own(self, place: int) -> pd.DataFrame | None:
        """The table that goes with one result alone, if there is one."""
        return self._get(("own", place), lambda java: _unless_none(java.own(place), _frames.from_java))

    def sample(self, place: int) -> Sample | None:
        # The models of one series stand side by side, and share its sample.
        before = "sample", place - 1
        if before in self._kept and self.items()[place].name == self.items()[place - 1].name:
            self._kept["sample", place] = self._kept[before]
        return self._get(("sample", place), lambda java: _unless_none(java.sample(place), Sample))

    def scenarios(self, place: int) -> tuple[Any, Any] | None:
        """A forecast's simulated returns and variances, if it has them. They are too large to keep."""

        def fetch() -> tuple[Any, Any] | None:
            paths = None if self._java is None else self._java.scenarios(place)
            return None if paths is None else (np.array(paths.returns()), np.array(paths.variances()))

        return calls_java(fetch)()

    def part(self, name: str) -> Any:
        """A table or a text that belongs to all the results."""

        def fetch(java: Any) -> Any:
            part = java.part(name)
            return str(part) if isinstance(part, (str, jpype.JString)) else _frames.from_java(part)

        return self._get("part " + name, fetch)

    def label(self, name: str) -> Hashable:
        """The caller's own label of a series."""
        return self.labels.get(name, name)

    def only(self, places: Sequence[int]) -> "Output":
        java = None if self._java is None else calls_java(self._java.only)(list(places))
        by_place = self._trouble_by_place
        trouble = [by_place[old]._replace(place=new) for new, old in enumerate(places) if old in by_place]
        some = Output(java, self.kind, len(places), trouble)
        some.index, some.labels, some.long = self.index, self.labels, self.long
        if java is None:
            some._kept = self._kept_of(places)
        return some

    @functools.cached_property
    def _trouble_by_place(self) -> dict[int, _calls.Trouble]:
        return {each.place: each for each in self.trouble}

    @functools.cached_property
    def _first_rows(self) -> list[int]:
        return [0, *itertools.accumulate(item.rows for item in self.items())]

    def _kept_of(self, places: Sequence[int]) -> dict[str | tuple[str, int], Any]:
        rows = [row for place in places for row in range(self._first_rows[place], self._first_rows[place + 1])]
        kept: dict[str | tuple[str, int], Any] = {
            "contents": {"items": [self.items()[place] for place in places], "parts": self.parts()},
            "frame": self.frame().take(rows).reset_index(drop=True),
            "jsonl": "".join(self.lines()[row] + "\n" for row in rows),
        }
        kept.update({"part " + name: self.part(name) for name in self.parts()})
        kept.update({(form, new): self._kept[form, old]
                     for form in ("summary", "own", "sample") for new, old in enumerate(places)})
        if len(places) <= 1:
            kept["summary"] = self._summary_of(places[0]) if places else ""
        return kept

    def __getstate__(self) -> dict[str, Any]:
        if self._java is not None:
            self.frame()
            self.text("jsonl")
            self.text("csv")
            self.summary()
            for name in self.parts():
                self.part(name)
            for place in range(self.size):
                self._summary_of(place)
                self.own(place)
                self.sample(place)
        kept = {key: form for key, form in self._kept.items() if key != "lines"}
        return {**self.__dict__, "_java": None, "_kept": kept}


def _unless_none(value: Any, convert: Callable[[Any], T]) -> T | None:
    return None if value is None else convert(value)
