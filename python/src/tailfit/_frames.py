"""Data frames on their way to Java, and tables on their way back. Numbers cross as memory, never as text."""

import ctypes
import itertools
import json
import math
import numbers
import os
from collections.abc import Hashable, Mapping
from typing import Any, NamedTuple, TypeAlias

import jpype
import jpype.nio
import numpy as np
import pandas as pd

from ._jvm import java_class
from ._keywords import title, title_parts

# The name of a series that has none.
UNNAMED = "series"

# Java reaches less than 2 GB through one buffer.
_MOST_IN_A_BUFFER = 1 << 27
_DOUBLE = 8
_MOST_BYTES = _MOST_IN_A_BUFFER * _DOUBLE

# A view of the memory from some address on. Only the part that an array spans is ever passed on.
_View = ctypes.c_char * _MOST_BYTES

# Rising whole numbers below this count the rows. From here on they could be months, as in 200809.
_LEAST_DATE = 100_000

_MISSING = np.iinfo(np.int64).min
_NUMERIC = ("floating", "integer", "mixed-integer-float", "decimal", "empty")

# The last index that was sent, its names then, and its Java twin. A loop over a frame's columns sends it only once.
_last_index: tuple[pd.Index, list[Hashable], Any] | None = None


class Frame(NamedTuple):
    """The data as one or more frames in Java, and what is needed to put results on the caller's own labels."""

    java: list[Any]
    rows: pd.Index
    # The labels of the columns by their series' names, where the two may differ.
    labels: dict[str, Hashable]
    # The views through which Java reads the values.
    lent: list[Any]

    def give_back(self) -> None:
        """Frees the values once Java has read them. Otherwise they would last until its next collection."""
        for view in self.lent:
            del view.owner


# Series with times or zones of their own stay apart, since pandas would join them on the instant.
Data: TypeAlias = pd.DataFrame | pd.Series | list[pd.DataFrame]


def as_data(data: Any) -> Data:
    """As ``as_pandas``, but a dict may give several frames, which the engine joins as it does files."""
    if not isinstance(data, Mapping) or not all(isinstance(each, pd.Series) for each in data.values()):
        return as_pandas(data)
    indexes = [each.index for each in data.values() if len(each)]
    zones = {str(getattr(index, "tz", None)) for index in indexes}
    if all(_same(index, indexes[0]) for index in indexes) or (len(zones) == 1 and not any(map(_has_times, indexes))):
        return as_pandas(data)
    runs: list[tuple[pd.Index, dict[Hashable, pd.Series]]] = []
    for label, series in data.items():
        own = series if len(series) else pd.Series(np.nan, indexes[0])
        if not runs or not _same(own.index, runs[-1][0]):
            runs.append((own.index, {}))
        runs[-1][1][label] = own
    return [pd.DataFrame(columns) for _, columns in runs]


def _has_times(index: pd.Index) -> bool:
    if isinstance(index, pd.DatetimeIndex):
        return not index.is_normalized
    return index.dtype.kind == "O" and index.nlevels == 1 and ":" in str(index[0])


def as_pandas(data: Any, name: str = "data") -> pd.DataFrame | pd.Series:
    """Anything that holds series, as a DataFrame with one in each column, or as a Series."""
    if isinstance(data, (pd.DataFrame, pd.Series)):
        return data
    if hasattr(data, "to_pandas"):
        return as_pandas(data.to_pandas(), name)
    if isinstance(data, Mapping):
        return pd.DataFrame({label: pd.Series(values, dtype=None if np.size(values) else float)
                             for label, values in data.items()})
    advice = f"{name}: give a DataFrame, a Series, or an array of numbers with a column for each series"
    if data is None or isinstance(data, (str, bytes, os.PathLike)):
        raise ValueError(f"{advice}, not {data!r}; pandas or the command can read a file")
    try:
        array = np.asanyarray(data)
        if array.dtype.kind not in "fiubO":
            raise TypeError(f"it holds {array.dtype.name}")
        array = array if array.dtype.kind == "f" else array.astype(np.float64)
        array = array.astype(array.dtype.newbyteorder("="), copy=False)
        array = np.asarray(array.filled(np.nan) if hasattr(array, "filled") else array)
    except (TypeError, ValueError) as error:
        raise ValueError(f"{advice}; this {type(data).__name__} is none ({error})") from None
    if array.ndim not in (1, 2):
        raise ValueError(f"{advice}, not one of {array.ndim} dimensions")
    return pd.Series(array, copy=False) if array.ndim == 1 else pd.DataFrame(array, copy=False)


def to_java(data: Data, named: bool = False) -> Frame:
    """An index that merely counts the rows is left out, unless some keyword may have ``named`` it."""
    parts = data if isinstance(data, list) else [data]
    whole = Frame([], _union([part.index for part in parts]), {}, [])
    for part in parts:
        labels = part.columns.tolist() if part.ndim == 2 else [UNNAMED if part.name is None else part.name]
        if len(part) == 0 or not labels:
            raise ValueError(f"the data have no {'rows' if labels else 'columns'}")
        builder = _Builder()
        if part.ndim == 2:
            builder.add_columns(part)
        elif part.dtype.kind in "fiu":
            builder.add_floats(part)
        else:
            builder.add_column(part)
        odd = {title(label): label for label in labels if not (isinstance(label, str) and label.isascii())}
        titles = [title_parts(label) for label in labels] if odd else labels
        if len(parts) > 1:
            index = _new_index(part.index, True, whole.rows.get_indexer(_beside(part.index, whole.rows)))
        else:
            index = _new_index(part.index, True) if named and part.index.name is not None else _index(part.index)
        whole.java.append(builder.java.frame(index, json.dumps(titles)))
        whole.labels.update(odd)
        whole.lent.extend(builder.lent)
    return whole


def _union(indexes: list[pd.Index]) -> pd.Index:
    """The labels that results are put on. Times of several zones are in UTC, as in pandas' own join."""
    if len(indexes) == 1:
        return indexes[0]
    rows = indexes[0].append(indexes[1:])
    if all(isinstance(index, pd.DatetimeIndex) for index in indexes):
        return (rows if rows.dtype.kind == "M" else pd.to_datetime(rows, utc=True)).unique().sort_values()
    return rows.astype(object).unique()


def _beside(index: pd.Index, rows: pd.Index) -> pd.Index:
    """An index in the terms of its union with others."""
    return index.astype(object) if rows.dtype == object else pd.to_datetime(index, utc=rows.tz is not None)


class _Builder:
    """Gives Java the columns of a frame, or the levels of an index, from left to right."""

    def __init__(self) -> None:
        self.java = java_class("FrameBuilder")()
        self.lent: list[Any] = []

    def add_columns(self, frame: pd.DataFrame) -> None:
        """Neighbouring columns of floats of one size go as one matrix."""
        width = max(1, _MOST_IN_A_BUFFER // len(frame))
        start = 0
        for floats, run in itertools.groupby([_float_size(dtype) for dtype in frame.dtypes.tolist()]):
            end = start + len(list(run))
            for place in range(start, end, width if floats else 1):
                last = min(end, place + width)
                if floats:
                    self.add_floats(frame if last - place == frame.shape[1] else frame.iloc[:, place:last])
                else:
                    self.add_column(frame.iloc[:, place])
            start = end

    def add_floats(self, values: Any) -> None:
        """Java reads pandas' own memory, also where that is a slice of a larger frame."""
        array = values.to_numpy()
        single = False
        if array.dtype != np.float64:
            single = 0 < _float_size(values.dtype if values.ndim == 1 else values.dtypes.iloc[0]) < _DOUBLE
            array = values.to_numpy(dtype=np.float64, na_value=np.nan)
        array = array.reshape(len(array), -1)
        uneven = not array.flags.aligned or any(stride < 0 or stride % _DOUBLE for stride in array.strides)
        if uneven or max(_span(array), *array.strides) > _MOST_BYTES:
            array = array.copy(order="F")
        if array.nbytes > _MOST_BYTES:
            raise ValueError(f"the data have {len(array)} rows, and the limit is {_MOST_IN_A_BUFFER}")
        # JPype keeps this view for as long as Java has it, and the view keeps the array until it is given back.
        view: Any = _View.from_address(array.__array_interface__["data"][0])
        view.owner = array
        self.lent.append(view)
        memory = jpype.nio.convertToDirectBuffer(memoryview(view)[:_span(array)])
        self.java.floats(memory, array.shape[1], *(stride // _DOUBLE for stride in array.strides), single)

    def add_column(self, column: pd.Series | pd.Index) -> None:
        if isinstance(column.dtype, pd.CategoricalDtype):
            column = column.astype(object)
        kind = column.dtype.kind
        inferred = pd.api.types.infer_dtype(column, skipna=True) if kind == "O" else ""
        if inferred == "period":
            periods = pd.PeriodIndex(column)
            self.java.times(_longs(periods.asi8), None, periods.dtype.name)
        elif kind == "M":
            times = pd.DatetimeIndex(column)
            clock = times.tz_localize(None)
            offsets = None if times.tz is None else _longs((clock - times.tz_convert(None)).total_seconds().fillna(0))
            self.java.times(_longs(clock.asi8), offsets, clock.dtype.name)
        elif (kind in "iu" or inferred == "integer") and np.all(np.abs(column.dropna().astype(float)) < 2.0**63):
            self.java.wholes(_longs(pd.array(column, dtype="Int64").to_numpy(dtype=np.int64, na_value=_MISSING)))
        elif kind in "fiu" or inferred in _NUMERIC:
            self.add_floats(column)
        else:
            cells = column.tolist()
            plain = inferred == "string" and not column.hasnans
            self.java.mixed(json.dumps(cells if plain else [_cell(cell) for cell in cells]))


def _float_size(dtype: Any) -> int:
    """The bytes of a float of this type, which may be sparse; 0 for other types."""
    return int(getattr(dtype, "subtype", dtype).itemsize) if dtype.kind == "f" else 0


def _span(array: Any) -> int:
    """The bytes from a matrix's first value to the end of its last."""
    return int((array.shape[0] - 1) * array.strides[0] + (array.shape[1] - 1) * array.strides[1] + _DOUBLE)


def _longs(array: Any) -> Any:
    return jpype.JArray(jpype.JLong)(np.ascontiguousarray(array, dtype=np.int64))


def _cell(value: Any) -> float | str | None:
    """A cell of a column that holds more than numbers, as a file would have it."""
    if isinstance(value, (bool, np.bool_)):
        return "TRUE" if value else "FALSE"
    if isinstance(value, numbers.Real) and not isinstance(value, numbers.Integral) and math.isfinite(value):
        return float(value)
    return None if pd.isna(value) is True else str(value)


def _index(index: pd.Index) -> Any:
    global _last_index
    last = _last_index
    if last is None or list(index.names) != last[1] or not _same(index, last[0]):
        last = _last_index = index, list(index.names), _new_index(index, keep=not _counts_rows(index))
    return last[2]


def _new_index(index: pd.Index, keep: bool, rows: Any = None) -> Any:
    """The ``rows`` are its places in a union of indexes."""
    builder = _Builder()
    levels = [index.get_level_values(i) for i in range(index.nlevels if keep else 0)]
    for level in levels:
        builder.add_column(level.total_seconds() if level.dtype.kind == "m" else level)
    names = ["" if level.name is None else str(level.name) for level in levels]
    return builder.java.index(_longs(1 + (np.arange(len(index)) if rows is None else rows)), json.dumps(names))


def _same(one: pd.Index, other: pd.Index) -> bool:
    return one is other or (len(one) == len(other) and one.nlevels == other.nlevels == 1
                            and type(one) is type(other) and one.dtype == other.dtype and one.equals(other))


def _counts_rows(index: pd.Index) -> bool:
    if isinstance(index, pd.RangeIndex):
        return bool(index.step > 0)
    return bool(index.dtype.kind in "iu" and index.is_monotonic_increasing and index[-1] < _LEAST_DATE)


def from_java(columns: Any) -> pd.DataFrame:
    """A table of the class Columns."""
    header = json.loads(str(columns.header()))
    names, types = header["names"], header["types"]
    values = np.array(columns.numbers(), dtype=np.float64).reshape(len(names), header["rows"])
    if all(kind == "float" for kind in types):
        return pd.DataFrame(values.T, columns=names, copy=False)
    frame = pd.DataFrame(dict(enumerate(map(_typed, values, types))))
    frame.columns = names
    return frame


def _typed(column: Any, kind: str | list[Any]) -> Any:
    if isinstance(kind, str):
        return column.astype({"float": np.float64, "int": np.int64, "bool": np.bool_}[kind], copy=False)
    return np.array([*kind, None], dtype=object)[np.where(np.isnan(column), -1, column).astype(np.intp)]
