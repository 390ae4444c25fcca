"""Keywords as the command's options. Which there are, and their help, come from the engine's own description."""

import datetime
import difflib
import functools
import inspect
import keyword
import numbers
import os
import re
import textwrap
from collections.abc import Callable, Iterable, Mapping
from typing import Any, NamedTuple, TypeVar

import numpy as np
import pandas as pd

from . import _bundled

F = TypeVar("F", bound=Callable[..., Any])

# What stands for a comma inside one item of a list. Calls.java puts it back.
_COMMA = "\0"

# The command's options that write files, and what takes their place.
_ELSEWHERE = {
    "output": "use the result's save()",
    "format": "use the result's save()",
    "paths": "use the fit's paths",
    "forecasts": "use the backtest's forecasts",
    "scenarios": "use the forecast's scenarios()",
    "covariance": "use the result's covariance()",
    "correlations": "use the result's correlations()",
    "contributions": "use the result's contributions()",
    "save": "use the result's model.save()",
    "report": "use the result's plot(), or the command",
}

# Words in the engine's messages that speak of files.
_OF_FILES = {
    "the file's order": "their own order",
    "; --separator and --decimal say how it is written": "",
    "--repeated first or last": "repeated='first' or 'last'",
    "--long ID,VALUE": "long=(ID, VALUE)",
    "--missing NA": "missing=[]",
    "in-mean,": "in_mean,",
    "Repeat it for": "Give a list of pairs for",
    "--future FILE": "future=DataFrame",
    "CSV of the": "A DataFrame or a file with the",
    "or a file with a row": "or a table with a row",
    "The file has a row": "The frame has a row",
}

# A flag, and any word after it that can only be its value.
_FLAG = re.compile(r"(?<![\w'-])--([a-z]+(?:-[a-z]+)*)(?: ([A-Z]+\b|\d)| (first|none|dmy|mdy|comma|point|cecf)\b)?")


class UnknownKeyword(TypeError, ValueError):
    """Python raises TypeError for an unknown keyword, and tailfit raises ValueError for any bad argument."""


class _Option(NamedTuple):
    flag: str
    form: str
    help: str


def _name(flag: str) -> str:
    name = flag.removeprefix("--").replace("-", "_")
    return name + "_" if keyword.iskeyword(name) else name


def plain_name(name: object) -> str:
    """A keyword or a parameter without the underscore that Python needs after ``from`` and ``lambda``."""
    text = str(name)
    return text[:-1] if text.endswith("_") and keyword.iskeyword(text[:-1]) else text


@functools.cache
def _options(call: str) -> dict[str, _Option]:
    return {_name(option["flag"]): _Option(**option) for option in _bundled.description()["calls"][call]}


@functools.cache
def _flags() -> frozenset[str]:
    """The keywords that are True or False."""
    calls = _bundled.description()["calls"]
    return frozenset(name for call in calls for name, option in _options(call).items() if option.form == "flag")


def in_python_terms(message: str) -> str:
    """A message of the engine's, with keywords in the place of the command's flags."""

    def as_keyword(match: re.Match[str]) -> str:
        name, value = _name(match[1]), match[2] or (match[3] and repr(match[3]))
        if name in _flags() and match.start() > 0:
            return f"{name}=True" + match[0].removeprefix("--" + match[1])
        if value:
            return f"{name}={value}"
        return name if match.start() == 0 else f"`{name}`"

    message = re.sub(r"^Invalid value for option '(--[a-z-]+)'", r"\1", message)
    for words, replacement in _OF_FILES.items():
        message = message.replace(words, replacement)
    return _FLAG.sub(as_keyword, message)


def arguments(call: str, keywords: Mapping[str, Any]) -> tuple[str, ...]:
    """The command's arguments for these keywords. None leaves an option at its default."""
    options = _options(call)
    words = []
    for given, value in keywords.items():
        name = _name(given)
        if name not in options:
            raise UnknownKeyword(f"{call}() has no keyword {given!r}; {_advice(name, options)}")
        if value is not None:
            own = _words(name, options[name], value)
            # This option's values are the names of other options.
            words += [word.replace("_", "-") for word in own] if name == "also_without" else own
    return tuple(words)


def _advice(name: str, options: Mapping[str, _Option]) -> str:
    close = difflib.get_close_matches(name, options, n=1)
    return _ELSEWHERE.get(name) or (f"did you mean {close[0]!r}?" if close else "it takes " + ", ".join(options))


def _words(name: str, option: _Option, value: Any) -> list[str]:
    is_truth = isinstance(value, (bool, np.bool_))
    if option.form == "flag":
        if not is_truth:
            raise ValueError(f"{name}: give True or False, not {value!r}")
        return [option.flag] if value else []
    if is_truth:
        raise ValueError(f"{name}: give a value, not {value}")
    if not _is_many(value):
        return [f"{option.flag}={_text(value)}"]
    if option.form == "one":
        raise ValueError(f"{name}: give one value, not a {type(value).__name__}")
    if isinstance(value, (Mapping, pd.Series, pd.DataFrame)) and (option.form != "named" or np.ndim(value) == 2):
        wanted = "put the regressors among the data's columns, and give their names" if name.endswith("_x") else (
            "give a dict" if option.form == "named" else "give a value or a list")
        raise ValueError(f"{name}: {wanted}, not a {type(value).__name__}")
    items = _items(value)
    if not items:
        if name in ("columns", "variance", "dist", "mean", "order", "levels", "components", "method", "weights"):
            raise ValueError(f"{name}: give at least one value, or None for the default")
        return [f"{option.flag}=NA"] if name == "missing" else []
    if option.form != "repeated":
        return [option.flag + "=" + ",".join(_text(item).replace(",", _COMMA) for item in items)]
    # An option that can be repeated takes order=(1, 1) as one value, and order=[(1, 1), (2, 1)] as two.
    values = [items] if all(isinstance(item, numbers.Number) for item in items) else items
    return [option.flag + "=" + (",".join(map(_text, each)) if _is_many(each) else _text(each)) for each in values]


def _is_many(value: Any) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, (str, bytes)) and getattr(value, "ndim", 1) > 0


def _items(value: Any) -> list[Any]:
    """A mapping gives ``name=value``, ``name=low:high``, or the name alone for None."""
    if not isinstance(value, (Mapping, pd.Series)):
        return sorted(value, key=str) if isinstance(value, (set, frozenset)) else list(value)
    return [
        plain_name(name) + ("" if own is None else "=" + ":".join(map(_text, own if _is_many(own) else [own])))
        for name, own in value.items()
    ]


def _text(value: Any) -> str:
    if isinstance(value, str):
        return value
    if isinstance(value, (float, np.floating)):
        return repr(float(value))
    if isinstance(value, (datetime.date, np.datetime64)):
        time = pd.Timestamp(value)
        return str(time.date() if time is not pd.NaT and time == time.normalize() else time)
    if isinstance(value, os.PathLike):
        return os.path.abspath(os.fsdecode(value))
    return title(value)


def title(label: Any) -> str:
    """A column's label as the name of its series."""
    return " ".join(title_parts(label))


def title_parts(label: Any) -> list[str]:
    """Half of a surrogate pair, which no file could hold, is spelled out."""
    parts = map(str, label if isinstance(label, tuple) else [label])
    return [part.encode("utf-8", "backslashreplace").decode() for part in parts if part]


def documented(call: str, shared: Mapping[str, str]) -> Callable[[F], F]:
    """Adds a call's keywords to a function's docstring, and to the signature that help and completion show.

    A line like ``{data}`` in the docstring stands for the shared text of that name.
    """

    def document(function: F) -> F:
        signature = inspect.signature(function)
        own = [each for each in signature.parameters.values() if each.kind != each.VAR_KEYWORD]
        options = {name: option for name, option in _options(call).items() if name not in signature.parameters}
        added = [inspect.Parameter(name, inspect.Parameter.KEYWORD_ONLY, default=False if name in _flags() else None)
                 for name in options]
        setattr(function, "__signature__", signature.replace(parameters=own + added))
        entries = [name + "\n" + textwrap.indent(textwrap.fill(in_python_terms(option.help), 100), "    ")
                   for name, option in options.items()]
        text = inspect.cleandoc(function.__doc__ or "")
        for name, entry in shared.items():
            text = text.replace("{" + name + "}", entry.replace("\n    ", "\n"))
        function.__doc__ = "\n".join([text, *entries])
        return function

    return document
