"""The JVM in this process: its start, the engine's classes in it, and its exceptions as Python's."""

import contextlib
import faulthandler
import functools
import gc
import locale
import os
import subprocess
import threading
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, ParamSpec, TypeVar

import jpype
import jpype.config

from . import _bundled, _find_java
from ._errors import JavaError, TailfitWarning, warn
from ._keywords import in_python_terms

P = ParamSpec("P")
T = TypeVar("T")

# PyPI's JPype carries this jar beside itself and finds it. Debian's leaves it here, to be put on the class path.
_DEBIAN_SUPPORT_JAR = Path("/usr/share/java/org.jpype.jar")

_OWN_FLAGS = [
    # Ctrl-C and the other signals stay Python's.
    "-Xrs",
    # JPype asks for a full collection whenever the process has grown, which stops all the threads for nothing.
    "-XX:+DisableExplicitGC",
    # The JVM would take the main thread's stack to be 1 MB, and put guard pages there. OpenBLAS, or any deep recursion
    # in C, would run into them.
    "-XX:+UnlockExperimentalVMOptions",
    "-XX:+DisablePrimordialThreadGuardPages",
    # The limit on open files stays the process's own.
    "-XX:-MaxFDLimit",
]

# How long a trial of the JVM may take before it is taken to be sound, and how much of its refusal is repeated.
_TRIAL_SECONDS = 20
_MOST_LINES = 4

_FORKED = (
    "tailfit cannot run in a process that was forked after the JVM had started, since a fork has none of the JVM's "
    'threads. Start workers with multiprocessing.get_context("spawn"), or pass all the series to one call, which '
    "uses every core."
)

_lock = threading.Lock()
_loader: Any = None
_classes: dict[str, Any] = {}
_forked = False
_failure: str | None = None
_started_here = False
_of_thread = threading.local()


class _Attachment:
    """JPype attaches each thread that calls Java, and never detaches one. This does, when the thread ends."""

    def __init__(self) -> None:
        self._thread = threading.get_ident()
        self._detach = jpype.JClass("java.lang.Thread").detach

    def __del__(self) -> None:
        # A fork, and the interpreter's end, drop the data of other threads too.
        if threading.get_ident() == self._thread and not _forked:
            self._detach()


def java_class(name: str) -> Any:
    """A class of the engine's Python side. The first call starts the JVM, unless one is running."""
    require_unforked()
    if name not in _classes:
        with _lock:
            _classes[name] = jpype.JClass("org.tailfit.python." + name, loader=_own_loader())
    return _classes[name]


def require_unforked() -> None:
    if _forked:
        raise JavaError(_FORKED)


def calls_java(function: Callable[P, T]) -> Callable[P, T]:
    """Marks a function that calls Java, and turns Java's exceptions in it into Python's."""

    @functools.wraps(function)
    def guarded(*args: P.args, **kwargs: P.kwargs) -> T:
        require_unforked()
        if _started_here:
            _switch_off_faulthandler()
        try:
            return function(*args, **kwargs)
        except jpype.JException as thrown:
            error = _as_python(thrown)
        finally:
            _detach_at_threads_end()
        # Raised out here, the error has no Java exception as its context.
        raise error

    return guarded


def _switch_off_faulthandler() -> None:
    """The JVM causes segmentation faults in its ordinary work, and must be the one to handle them.

    Python's handler would take them for crashes if it came after the JVM's. If it came before and were switched off
    later, as pytest does, it would take the JVM's with it.
    """
    faulthandler.disable()


def _detach_at_threads_end() -> None:
    if _loader is not None and not hasattr(_of_thread, "attachment"):
        is_main = threading.get_ident() == threading.main_thread().ident
        _of_thread.attachment = None if is_main else _Attachment()


def _as_python(thrown: Any) -> BaseException:
    kind = str(thrown.getClass().getSimpleName())
    if kind in ("UsageException", "IllegalArgumentException"):
        return ValueError(in_python_terms(str(thrown.getMessage())))
    if kind == "OutOfMemoryError":
        return MemoryError("Java is out of memory; give it more before the first call, for example with the "
                           "environment variable TAILFIT_JAVA_OPTS=-Xmx8g")
    if kind in ("CancellationException", "InterruptedException"):
        # Only JPype's own handler of Ctrl-C, in a JVM that someone else started, interrupts Python's thread.
        return KeyboardInterrupt()
    return RuntimeError(f"a fault in tailfit; please report it with these lines:\n{thrown.stacktrace()}")


def _own_loader() -> Any:
    """The jars get a class loader of their own, so that they clash with nothing else in the JVM."""
    global _loader
    if _loader is None:
        _bundled.description()
        if jpype.isJVMStarted():
            _check_running()
        else:
            _start()
        url = jpype.JClass("java.net.URL")
        jars = [url(jar.as_uri()) for jar in sorted(_bundled.LIBRARIES.glob("*.jar"))]
        platform = jpype.JClass("java.lang.ClassLoader").getPlatformClassLoader()
        _loader = jpype.JClass("java.net.URLClassLoader")(jpype.JArray(url)(jars), platform)
    return _loader


def _check_running() -> None:
    # This module may have been imported only after the fork. Linux can tell, by the names of the threads.
    tasks = list(Path("/proc/self/task").glob("*/comm"))
    if tasks and not any(_thread_name(task).startswith(("VM ", "JIT ")) for task in tasks):
        _leave_the_parents_jvm()
        require_unforked()
    version = str(jpype.JClass("java.lang.System").getProperty("java.specification.version"))
    if float(version) < _find_java.OLDEST:
        raise JavaError(f"The JVM that is running in this process is Java {version}. {_find_java.HOW_TO_GET}")


def _thread_name(file: Path) -> str:
    try:
        return file.read_text(errors="replace")
    except OSError:
        return ""


def _class_path() -> list[str]:
    """What JPype itself needs, and what others have asked it for."""
    entries = [entry for entry in jpype.getClassPath().split(os.pathsep) if entry]
    if not (Path(jpype.__file__).resolve().parent.parent / "org.jpype.jar").exists():
        entries.append(str(_DEBIAN_SUPPORT_JAR))
    return entries


def _start() -> None:
    global _failure, _started_here
    if _failure is not None:
        raise JavaError(_failure)
    java = _find_java.find(lambda note: warn(note, TailfitWarning))
    library = java.library()
    flags = [*_OWN_FLAGS, *_bundled.jvm_flags()]
    _try_apart(java, flags)
    _switch_off_faulthandler()
    try:
        with _locale_for_java():
            # Without interrupt=True, JPype would install a handler of Ctrl-C.
            jpype.startJVM(*flags, jvmpath=str(library), classpath=_class_path(), interrupt=True)
    except (OSError, RuntimeError, SystemError) as error:
        # A second attempt in one process can crash it.
        _failure = f"The Java in {java.home} did not start ({error}). Check TAILFIT_JAVA_OPTS, and start Python again."
        raise JavaError(_failure) from None
    _started_here = True
    # At exit the JVM waits for every thread that is no daemon, and the one that started it might be gone by then.
    thread = jpype.JClass("java.lang.Thread")
    if threading.current_thread() is not threading.main_thread():
        thread.detach()
        thread.attachAsDaemon()


def _try_apart(java: _find_java.Java, flags: list[str]) -> None:
    """A JVM that cannot start, for its flags or for want of memory, ends its process. So another one tries first."""
    # Only the launcher reads this variable.
    environment = {name: value for name, value in os.environ.items() if name != "JDK_JAVA_OPTIONS"}
    # An agent, such as a debugger's, might wait or take a port.
    plain = [flag for flag in flags if not flag.startswith(("-agent", "-javaagent"))]
    try:
        trial = subprocess.run([str(java.program), *plain, "-version"], env=environment, stdin=subprocess.DEVNULL,
                               stdout=subprocess.PIPE, stderr=subprocess.STDOUT, errors="replace",
                               timeout=_TRIAL_SECONDS)
    except (OSError, subprocess.TimeoutExpired):
        return
    if trial.returncode != 0:
        said = " ".join(trial.stdout.split("\n")[:_MOST_LINES]).strip()
        raise JavaError(f"The Java in {java.home} cannot start ({said}). Check TAILFIT_JAVA_OPTS.")


@contextlib.contextmanager
def _locale_for_java() -> Iterator[None]:
    """A starting JVM sets the whole process's locale from the environment, and encodes file names by it."""
    own = locale.setlocale(locale.LC_ALL)
    given = os.environ.get("LC_ALL")
    _bundled.ensure_usable_locale()
    try:
        yield
    finally:
        locale.setlocale(locale.LC_ALL, own)
        if given is None:
            os.environ.pop("LC_ALL", None)
        else:
            os.environ["LC_ALL"] = given


def _leave_the_parents_jvm() -> None:
    """In a forked child, JPype would wait for the JVM's threads forever, both at exit and when it collects garbage."""
    global _forked, _lock
    _lock = threading.Lock()
    if jpype.isJVMStarted():
        _forked = True
        jpype.config.onexit = False
        gc.callbacks[:] = [each for each in gc.callbacks if getattr(each, "__module__", None) != "_jpype"]


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_leave_the_parents_jvm)
