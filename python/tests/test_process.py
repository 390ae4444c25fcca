"""The JVM's place in a Python process: its start and end, signals, threads and forks."""

import concurrent.futures
import os
import pickle
import shutil
import subprocess
import sys
import threading
import time
from pathlib import Path

import jpype
import pytest
from conftest import EXAMPLE, GARCH, command, python

import tailfit

# A minute or more of work in a single result.
ENDLESS = {
    "a backtest": "tailfit.backtest(long, window=20000, variance='figarch', dist='nln', threads=1)",
    "a test in a fit": "tailfit.fit(normal, dist='nln', variance='egarch', diagnostics=True, replications=100000)",
    "a portfolio": "tailfit.portfolio(long, window=20000, variance='figarch')",
    "a forecast": "tailfit.forecast(returns, variance='figarch', horizon=1000)",
    "a simulation": "tailfit.simulate(fits=slow, length=100_000_000)",
    "correlations": "tailfit.portfolio(wide, likelihood='full')",
}

START_ANOTHERS_JVM = """
import jpype
from tailfit import _find_java, _jvm
jpype.startJVM(jvmpath=str(_find_java.find(print).library()), classpath=_jvm._class_path(),
               convertStrings=True, interrupt=False)
"""


@pytest.mark.skipif(os.name == "nt", reason="the signal is POSIX's")
def test_ctrl_c_stops_the_work_and_leaves_the_engine_usable():
    python(f"""
        import os, signal, threading, time
        long = tailfit.simulate({GARCH}, series=2, length=60000)
        normal = tailfit.simulate(dict(variance=1), variance="constant", dist="normal", length=5000)
        wide = tailfit.simulate({GARCH}, series=200, length=6000)
        slow = tailfit.fit(returns.SIM01, variance="figarch")
        expected = tailfit.fit(returns.SIM01).loglik
        for work in {[*ENDLESS.values(), "time.sleep(100)"]}:
            call = eval("lambda: " + work)
            threading.Timer(0.7, os.kill, (os.getpid(), signal.SIGINT)).start()
            began = time.monotonic()
            try:
                call()
            except KeyboardInterrupt:
                assert time.monotonic() - began < 20, work
            else:
                raise AssertionError(work + " ended by itself")
            # The compiler may still be busy, but not for as long as any of this work would be.
            for _ in range(40):
                used = time.process_time()
                time.sleep(0.2)
                if time.process_time() - used < 0.02:
                    break
            else:
                raise AssertionError(work + " went on")
        assert tailfit.fit(returns.SIM01).loglik == expected
    """)


def test_numpy_scipy_and_deep_recursion_go_on_as_without_a_jvm():
    python("""
        import contextlib, numpy, pickle, sys
        tailfit.fit(returns.SIM01)
        matrix = numpy.random.default_rng(1).normal(size=(300, 300))
        assert numpy.allclose(numpy.linalg.inv(matrix) @ matrix, numpy.eye(300))
        import scipy.linalg
        assert numpy.allclose(scipy.linalg.solve(matrix, matrix), numpy.eye(300))
        sys.setrecursionlimit(100_000)
        deep = []
        for _ in range(12_000):
            deep = [deep]
        # Newer Pythons have a limit of their own.
        with contextlib.suppress(RecursionError):
            assert len(pickle.dumps(deep)) > 12_000
        assert tailfit.fit(returns.SIM02).success
    """, OPENBLAS_NUM_THREADS="2")


def test_threads_that_come_and_go_leave_nothing_in_the_jvm(returns):
    tailfit.fit(returns.SIM01)
    threads = jpype.JClass("java.lang.Thread").getAllStackTraces
    before, results = len(threads()), []
    for _ in range(200):
        thread = threading.Thread(target=lambda: results.append(tailfit.fit(returns.SIM01).loglik))
        thread.start()
        thread.join()
    assert len(results) == 200 and len(threads()) < before + 10


def test_faulthandler_after_the_first_call_costs_no_crash():
    python("""
        import faulthandler
        tailfit.fit(returns.SIM01)
        for _ in range(20):
            faulthandler.enable()
            tailfit.fit(returns, variance=["garch", "egarch"], dist=["t", "nln"], diagnostics=True, replications=0)
            assert not faulthandler.is_enabled()
    """)


def test_the_start_leaves_the_locale_and_the_limits_and_any_name_can_be_written(tmp_path):
    python(f"""
        import locale, os, resource
        resource.setrlimit(resource.RLIMIT_NOFILE, (500, resource.getrlimit(resource.RLIMIT_NOFILE)[1]))
        surroundings = lambda: (locale.setlocale(locale.LC_ALL), dict(os.environ),
                                resource.getrlimit(resource.RLIMIT_NOFILE))
        before = surroundings()
        fit = tailfit.fit(returns.SIM01)
        assert surroundings() == before
        os.chdir({str(tmp_path)!r})
        fit.save("\\xe9.jsonl")
        with open("\\xe9.csv", "w") as file:
            file.write("series,w\\nSIM01,1\\n")
        assert tailfit.load("\\xe9.jsonl").loglik == fit.loglik and len(tailfit.portfolio(returns, "\\xe9.csv")) == 1
    """, LANG="xx_XX.UTF-8", LC_ALL="", LC_CTYPE="", _JAVA_OPTIONS="-XX:+UseG1GC")


def test_the_command_reads_any_name_under_a_locale_that_is_not_installed(tmp_path, monkeypatch):
    shutil.copy(EXAMPLE, tmp_path / "\xe9.csv")
    for name, value in {"LANG": "xx_XX.UTF-8", "LC_ALL": "", "LC_CTYPE": "", "_JAVA_OPTIONS": "-XX:+UseG1GC"}.items():
        monkeypatch.setenv(name, value)
    assert "SIM01" in command("describe", tmp_path / "\xe9.csv")


def test_the_class_archive_stays_writable(tmp_path, monkeypatch):
    """Windows replaces no read-only file, and Java makes its archives so."""
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path))
    command("--version")
    (archive,) = (tmp_path / "tailfit").iterdir()
    assert archive.stat().st_size > 0 and archive.stat().st_mode & 0o200


def test_a_file_that_a_command_is_writing_is_not_saved_over(returns, tmp_path):
    file = tmp_path / "fits.jsonl"
    fit = tailfit.fit(returns.SIM01)
    with subprocess.Popen([sys.executable, "-m", "tailfit", "backtest", str(EXAMPLE), "--window=500", "--dist=nln",
                           "--variance=figarch", "--threads=1", "-o", str(file)], stderr=subprocess.DEVNULL) as run:
        try:
            while run.poll() is None and not (tmp_path / "fits.jsonl.resume").exists():
                time.sleep(0.02)
            with pytest.raises(OSError, match="another run is writing"):
                fit.save(file)
        finally:
            run.kill()
    fit.save(file)
    assert tailfit.load(file).loglik == fit.loglik


def test_python_runs_while_it_waits_for_the_engine():
    """With the GIL held, the other thread could take no turn between the call's start and its end."""
    from tailfit._jvm import java_class

    turns, over = [], threading.Event()

    def tick():
        while not over.wait(0.001):
            turns.append(None)

    task = java_class("Task")(java_class("Calls").parse("describe", "[]"), None)
    thread = threading.Thread(target=tick)
    thread.start()
    before = len(turns)
    task.await_(500)
    during = len(turns) - before
    over.set()
    thread.join()
    assert during > 10


def test_threads_can_share_the_engine(returns):
    parts = [returns.iloc[start:, start % 3] for start in range(60)]
    with concurrent.futures.ThreadPoolExecutor(6) as pool:
        together = list(pool.map(lambda part: tailfit.fit(part).forecast().records, parts))
    assert together == [tailfit.fit(part).forecast().records for part in parts]


def test_long_work_shows_a_bar_only_where_it_is_wanted(returns, capsys, monkeypatch):
    from tailfit import _calls, _progress

    monkeypatch.setattr(_calls, "_PATIENCE", 0)
    monkeypatch.setattr(_progress, "_DELAY", 0)
    tailfit.backtest(returns, window=1400)
    assert capsys.readouterr().err == ""
    monkeypatch.setattr("sys.stderr.isatty", lambda: True)
    tailfit.backtest(returns, window=1400, progress=False)
    assert capsys.readouterr().err == ""
    tailfit.backtest(returns, window=1400)
    shown = capsys.readouterr().err
    assert "backtest: [" in shown and "0/3" in shown and shown.endswith(" \r")


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system has no fork")
def test_a_forked_process_gets_an_error_and_can_end():
    done = python("""
        import gc, multiprocessing, os, pickle, sys
        def loglik(name):
            return tailfit.fit(returns[name])
        with multiprocessing.get_context("fork").Pool(1) as pool:
            before = pool.apply(loglik, ["SIM01"])
        fit = tailfit.fit(returns.SIM01)
        assert before.loglik == fit.loglik
        with multiprocessing.get_context("fork").Pool(1) as pool:
            try:
                pool.apply(loglik, ["SIM01"])
            except tailfit.JavaError as error:
                print(error, flush=True)
        if os.fork() == 0:
            litter = [[bytearray(1000)] for _ in range(300_000)]
            gc.collect()
            try:
                fit.summary()
            except tailfit.JavaError:
                sys.exit(0 if "SIM01" in before.summary() else 1)
            sys.exit(1)
        assert os.wait()[1] == 0
    """)
    assert "forked after the JVM had started" in done.stdout


def test_a_jvm_that_is_running_already_is_used(returns):
    done = python(START_ANOTHERS_JVM + """
import os, signal, sys, threading
if sys.platform == "linux" and os.fork() == 0:
    try:
        tailfit.fit(returns)
    except tailfit.JavaError:
        sys.exit(0)
    sys.exit(1)
assert sys.platform != "linux" or os.wait()[1] == 0
long = tailfit.simulate(dict(omega=0.1, alpha1=0.1, beta1=0.8, nu=5), series=2, length=60000)
threading.Timer(0.5, os.kill, (os.getpid(), signal.SIGINT)).start()
try:
    """ + ENDLESS["a backtest"] + """
except KeyboardInterrupt:
    print(tailfit.fit(returns.SIM01).loglik, tailfit.portfolio(returns).model)
""")
    assert done.stdout == f"{tailfit.fit(returns.SIM01).loglik} {tailfit.portfolio(returns).model}\n"


def test_the_jvm_starts_silently_on_any_thread_with_the_vector_kernels_and_the_users_flags():
    done = python("""
        import jpype, threading
        from tailfit import _jvm
        assert not jpype.isJVMStarted()
        thread = threading.Thread(target=tailfit.fit, args=(returns,))
        thread.start()
        thread.join()
        kernel = jpype.JClass("org.tailfit.Kernel", loader=_jvm._loader)
        print(jpype.JClass("java.lang.System").getProperty("own"), kernel.vectorObstacle().orElse(""))
    """, TAILFIT_JAVA_OPTS="-Down=flag -XX:+UseSerialGC --add-opens java.base/java.util=ALL-UNNAMED")
    assert done.stdout.startswith("flag") and "--add-modules" not in done.stdout and done.stderr == ""


def test_a_jpype_that_carries_its_own_jar_works(tmp_path):
    """That is how PyPI's is laid out."""
    home = Path(jpype.__file__).parent.parent
    shutil.copytree(home / "jpype", tmp_path / "jpype")
    shutil.copy(next(home.glob("_jpype*.*[sd]*")), tmp_path)
    shutil.copy(next(jar for jar in (home / "org.jpype.jar", Path("/usr/share/java/org.jpype.jar")) if jar.exists()),
                tmp_path)
    done = python("""
        import jpype
        print(tailfit.fit(returns.SIM01).status, jpype.__file__, jpype.java.lang.System.getProperty("java.class.path"))
    """, PYTHONPATH=os.pathsep.join([str(tmp_path), os.environ.get("PYTHONPATH", "")]))
    assert done.stdout.startswith(f"converged {tmp_path}") and "/usr/share/java" not in done.stdout


def test_a_pickle_opens_without_java_and_other_work_says_how_to_get_it(returns, tmp_path):
    fits = tailfit.fit(returns)
    (tmp_path / "fits").write_bytes(pickle.dumps(fits))
    done = python(f"""
        import pickle
        fits = pickle.load(open({str(tmp_path / "fits")!r}, "rb"))
        print(fits.to_frame().loglik[1], fits["SIM02"].params["nu"], len(fits[1].summary()))
        try:
            tailfit.fit(returns)
        except tailfit.JavaError as error:
            print(error)
    """, JAVA_HOME=str(tmp_path))
    assert done.stdout.startswith(f"{fits[1].loglik} {fits[1].params['nu']} {len(fits[1].summary())}\n")
    assert "needs Java 17 or later. Install one" in done.stdout


def test_a_bad_flag_and_too_little_memory_are_plain_errors():
    script = """
        try:
            tailfit.simulate(dict(variance=1), variance="constant", dist="normal", length=100_000_000)
        except (tailfit.JavaError, MemoryError) as error:
            print(error)
    """
    assert "Check TAILFIT_JAVA_OPTS" in python(script, TAILFIT_JAVA_OPTS="-XX:+NoSuchFlag").stdout
    assert "cannot start" in python(script, TAILFIT_JAVA_OPTS="-XX:+UseG1GC -XX:+UseSerialGC").stdout
    assert "TAILFIT_JAVA_OPTS=-Xmx" in python(script, TAILFIT_JAVA_OPTS="-Xmx64m").stdout
