"""The files that the build puts beside this code: the jars, the JVM's flags and the description of the options."""

import functools
import json
import locale
import os
from pathlib import Path
from typing import Any

FOLDER = Path(__file__).resolve().parent / "_bundle"
LIBRARIES = FOLDER / "lib"
EXAMPLE = FOLDER / "examples" / "simulated_returns.csv"

_JAVAS_VARIABLES = ("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS", "_JAVA_OPTIONS")
_HUGE_PAGES = Path("/sys/kernel/mm/transparent_hugepage/enabled")


@functools.cache
def description() -> dict[str, Any]:
    """The version, each function's options and each law's parameters, as the engine describes them."""
    file = FOLDER / "keywords.json"
    if not file.exists():
        raise ImportError("tailfit's jars are not built; run `pip install ./python` in the checkout")
    return dict(json.loads(file.read_text(encoding="utf-8")))


def jvm_flags() -> list[str]:
    """The flags of the command's launchers, which the file explains, and then the user's own."""
    lines = (line.strip() for line in (FOLDER / "bin" / "jvm.options").read_text(encoding="utf-8").splitlines())
    # A JVM that is started as a library takes an option and its value only as one word.
    flags = [line.replace(" ", "=") for line in lines if line and not line.startswith("#")]
    # A loop of single fits leaves the compiler a core. If it waited for a scalar kernel, as a batch does, it would also
    # wait for the vector kernels that stand before that one in the compiler's queue.
    flags = [flag.replace("kernel.*::*,false", "kernel.Vector*::*,false") for flag in flags]
    own = os.environ.get("TAILFIT_JAVA_OPTS", "").split()
    others = [flag.strip("'\"") for name in _JAVAS_VARIABLES for flag in os.environ.get(name, "").split()]
    # The JVM refuses two collectors.
    if not any(flag.startswith("-XX:+Use") and flag.endswith("GC") for flag in own + others):
        flags.append("-XX:+UseParallelGC")
    if os.access(_HUGE_PAGES, os.R_OK) and "[madvise]" in _HUGE_PAGES.read_text():
        flags.append("-XX:+UseTransparentHugePages")
    for word in own:
        if word.startswith("-") or not flags[-1].startswith("--") or "=" in flags[-1]:
            flags.append(word)
        else:
            flags[-1] += "=" + word
    return flags


def ensure_usable_locale() -> None:
    """Java mangles names that are not ASCII in the C locale, to which it falls back if a locale is not installed.

    This sets the process's locale as Java would, and then LC_ALL if that is no good.
    """
    if os.name == "nt":
        return
    try:
        locale.setlocale(locale.LC_ALL, "")
        usable = locale.setlocale(locale.LC_CTYPE) not in ("C", "POSIX")
    except locale.Error:
        usable = False
    if not usable:
        os.environ["LC_ALL"] = "C.UTF-8"
