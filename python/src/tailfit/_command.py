"""The ``tailfit`` command, which is a Java process of its own. This does on any system what the bash launcher does."""

import contextlib
import os
import signal
import subprocess
import sys
import zlib
from pathlib import Path

from . import _bundled, _find_java
from ._errors import JavaError

_MAIN = "org.tailfit.cli.Main"


def main() -> int:
    """Runs the command on this process's arguments, and returns its exit status."""
    try:
        java = _find_java.find(lambda note: print(f"tailfit: warning: {note}", file=sys.stderr))
    except JavaError as error:
        print(f"tailfit: error: {error}", file=sys.stderr)
        return 1
    start = [str(java.program), *_bundled.jvm_flags(), "-cp", str(_bundled.LIBRARIES / "*")]
    command = [*start, *_shared_classes(java, start), *_terminal_flags(), _MAIN, *sys.argv[1:]]
    if os.name == "nt":
        return run_and_wait(command)
    _bundled.ensure_usable_locale()
    os.execv(command[0], command)


def run_and_wait(command: list[str]) -> int:
    """For Windows, where no program can take another's place. Ctrl-C reaches both, and is Java's to answer."""
    signal.signal(signal.SIGINT, lambda number, frame: None)
    return subprocess.call(command)


def _terminal_flags() -> list[str]:
    flags = ["-Dtailfit.screen=true"] if os.isatty(1) else []
    if os.isatty(2) and os.environ.get("TERM", "dumb") != "dumb":
        flags.append("-Dtailfit.terminal=true")
    return flags


def _shared_classes(java: _find_java.Java, start: list[str]) -> list[str]:
    """The flag for an archive of the classes that a fit loads, which shortens the start. The first run makes it."""
    with contextlib.suppress(OSError, RuntimeError):
        cache = os.environ.get("LOCALAPPDATA") or os.environ.get("XDG_CACHE_HOME") or Path.home() / ".cache"
        key = zlib.crc32(os.fsencode(f"{java.program} {_bundled.LIBRARIES}"))
        archive = Path(cache) / "tailfit" / f"classes-{key:08x}.jsa"
        newest = max(path.stat().st_ctime for path in (java.program, _bundled.LIBRARIES))
        if not archive.exists() or archive.stat().st_mtime < newest:
            _make_archive(archive, start)
        if archive.stat().st_size > 0:
            return [f"-XX:SharedArchiveFile={archive}"]
    return []


def _make_archive(archive: Path, start: list[str]) -> None:
    """An empty file notes that this JVM cannot make one."""
    archive.parent.mkdir(parents=True, exist_ok=True)
    draft = archive.with_suffix(f".{os.getpid()}")
    draft.touch()
    try:
        subprocess.run([*start, f"-XX:ArchiveClassesAtExit={draft}", _MAIN, "fit", str(_bundled.EXAMPLE),
                        "--dist=t,nln", "--format=jsonl"], stdin=subprocess.DEVNULL, capture_output=True)
        # Java makes an archive read-only, and Windows would then neither replace nor remove it.
        for file in (draft, archive):
            with contextlib.suppress(FileNotFoundError):
                file.chmod(0o644)
        draft.replace(archive)
    finally:
        draft.unlink(missing_ok=True)
