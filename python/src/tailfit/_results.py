"""What all results can do."""

import collections
import errno
import functools
import html
import json
import numbers
import os
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import Any, Generic, TypeVar, overload

import pandas as pd

from ._jvm import calls_java, java_class
from ._keywords import in_python_terms, title
from ._output import Output

One = TypeVar("One")
Self = TypeVar("Self", bound="Results[Any]")

_FORMATS = {".csv": "csv", ".jsonl": "jsonl", ".ndjson": "jsonl", ".json": "jsonl", ".txt": "table"}

# A result that is merely shown stops after so many rows.
_MOST_SHOWN = 40


class Summary(str):
    """Text that shows itself as it is, at a prompt and in a notebook."""

    def __repr__(self) -> str:
        return str(self).rstrip("\n")

    def _repr_html_(self) -> str:
        # A notebook would take what stands between two dollar signs for mathematics.
        return f'<pre class="tex2jax_ignore mathjax_ignore" style="white-space: pre">{html.escape(self)}</pre>'


class Results(Generic[One]):
    """The results of one call, in the order of the series, and within a series in that of the models.

    ``results[0]`` is the first, ``results["AA"]`` those of a series, and ``results["AA", "garch t"]`` that of a series
    and a model.
    """

    def __init__(self, output: Output) -> None:
        self._output = output

    def to_frame(self) -> pd.DataFrame:
        """Returns the fields of the command's CSV format, with a row for each result, step or point."""
        return self._output.frame().copy()

    @property
    def records(self) -> list[dict[str, Any]]:
        """The same rows as the nested records of the command's JSON Lines."""
        return [json.loads(line) for line in self._output.lines()]

    @property
    def warnings(self) -> list[str]:
        """Every reason for a failure and every warning, each with its series and model."""
        return [in_python_terms(message) for each in self._output.trouble for message in each.messages()]

    def summary(self) -> Summary:
        """Returns the text that the command prints."""
        return Summary(self._output.summary())

    def save(self, path: str | os.PathLike[str]) -> None:
        """Writes the command's format that the extension names: ``.jsonl``, ``.csv``, or ``.txt`` for the table.

        ``tailfit.load`` and the command's ``--fits`` read JSON Lines. An old file is replaced only by a whole new one.
        """
        format = _FORMATS.get(os.path.splitext(path)[1].lower())
        if format is None:
            raise ValueError(f"{os.fspath(path)}: the name must end in .jsonl, .csv or .txt, which says the format")
        write(path, self._output.summary() if format == "table" else self._output.text(format))

    def __len__(self) -> int:
        return self._output.size

    def __iter__(self) -> Iterator[One]:
        return (self._one(place) for place in range(len(self)))

    def __contains__(self, series: object) -> bool:
        return title(series) in self._places

    @overload
    def __getitem__(self, key: int) -> One: ...

    @overload
    def __getitem__(self: Self, key: slice) -> Self: ...

    @overload
    def __getitem__(self, key: str | tuple[Any, ...]) -> Any: ...

    def __getitem__(self, key: Any) -> Any:
        if isinstance(key, slice):
            return self._some(range(len(self))[key])
        if isinstance(key, numbers.Integral):
            if not -len(self) <= int(key) < len(self):
                raise IndexError(f"there are {len(self)} results, and so none at {key}")
            return self._one(int(key) % len(self))
        places = self._places.get(title(key), [])
        if not places and isinstance(key, tuple) and len(key) == 2:
            places = [place for place in self._places.get(title(key[0]), [])
                      if self._output.items()[place].model == key[1]]
        if not places:
            raise KeyError(key)
        return self._one(places[0]) if len(places) == 1 else self._some(places)

    @functools.cached_property
    def _places(self) -> dict[str, list[int]]:
        places = collections.defaultdict(list)
        for place, item in enumerate(self._output.items()):
            places[item.name].append(place)
        return dict(places)

    def _one(self, place: int) -> One:
        one: One = self._some([place])
        return one

    def _some(self, places: Sequence[int]) -> Any:
        return type(self)(self._output.only(places))

    def _keys(self) -> pd.Index:
        """A label for each result: its series, and its model too if some series has several."""
        items = self._output.items()
        series = pd.Index([self._output.label(item.name) for item in items], name="series", tupleize_cols=False)
        if series.is_unique:
            return series
        return pd.MultiIndex.from_arrays([series, [item.model for item in items]], names=["series", "model"])

    def _title(self, place: int) -> str:
        item = self._output.items()[place]
        return f"{item.name} ({item.model})" if item.model else item.name

    def _shown(self) -> Summary:
        items = self._output.items()
        if items and sum(item.rows for item in items) <= _MOST_SHOWN:
            return self.summary()
        counts = collections.Counter(item.status for item in items)
        head = f"{len(items)} results" + "".join(f", {count} {status}" for status, count in counts.items())
        first = _MOST_SHOWN // 2 // max([1, *(item.rows for item in items)])
        table = f"\nThe first {first}:\n\n{self._output.only(range(first)).summary()}" if 1 < first < len(items) else ""
        return Summary(f"{type(self).__name__}: {head}. summary() and to_frame() give all.{table}")

    def __repr__(self) -> str:
        return repr(self._shown())

    def _repr_html_(self) -> str:
        return self._shown()._repr_html_()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self._output,)


@calls_java
def write(path: str | os.PathLike[str], text: str) -> None:
    """Replaces a file whole, by the command's own code and under its lock."""
    name = os.fspath(path)
    failure = java_class("Saving").replace(Path(name).absolute().as_uri(), text.encode())
    if failure is not None:
        cause = str(failure)
        codes = {os.strerror(number).lower(): number for number in errno.errorcode}
        number = codes.get(cause.lower().replace("folder", "directory"))
        raise OSError(cause) if number is None else OSError(number, os.strerror(number), name)
