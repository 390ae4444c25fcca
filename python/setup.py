"""Puts the Java side into the package before setuptools packs it.

In a checkout that takes Maven and a JDK. A source distribution has the jars already.
"""

import json
import shutil
import subprocess
import zipfile
from pathlib import Path
from xml.etree import ElementTree

import setuptools

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent
BUNDLE = HERE / "src" / "tailfit" / "_bundle"
# Only a source distribution has this file.
IN_CHECKOUT = not (HERE / "PKG-INFO").exists()

# What the package takes from the command's archive.
TAKEN = ("lib/", "licenses/", "LICENSE", "bin/jvm.options", "examples/simulated_returns.csv")


def version() -> str:
    if IN_CHECKOUT:
        return str(ElementTree.parse(HERE / "pom.xml").findtext("{*}parent/{*}version"))
    return str(json.loads((BUNDLE / "keywords.json").read_text(encoding="utf-8"))["version"])


def run_maven() -> None:
    if not (ROOT / "pom.xml").exists():
        raise SystemExit("tailfit: error: the folder python can be built only inside a whole checkout")
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("tailfit: error: building needs Maven 3.8 or later and a JDK 17 or later, and mvn is not on "
                         "the PATH. A wheel needs neither.")
    command = [maven, "-B", "-q", "-Dquick", "-Dmaven.test.skip", "-pl", "dist,python", "-am", "package"]
    if subprocess.run(command, cwd=ROOT, stdin=subprocess.DEVNULL).returncode != 0:
        raise SystemExit("tailfit: error: Maven could not build the jars; its messages are above")


def bundle() -> None:
    run_maven()
    # Setuptools never deletes from its build folder, and would pack the jars of an earlier version too.
    for stale in [BUNDLE, *HERE.glob("build/lib*/tailfit")]:
        shutil.rmtree(stale, ignore_errors=True)
    with zipfile.ZipFile(ROOT / "dist" / "target" / f"tailfit-{version()}.zip") as archive:
        for member in archive.infolist():
            member.filename = member.filename.partition("/")[2]
            if member.filename.startswith(TAKEN):
                archive.extract(member, BUNDLE)
    shutil.copy(HERE / "target" / "tailfit-python.jar", BUNDLE / "lib")
    shutil.copy(HERE / "target" / "keywords.json", BUNDLE)


def bundle_is_current() -> bool:
    """Pip runs this file several times for one installation, and only the first needs Maven."""
    stamp = BUNDLE / "keywords.json"
    sources = [*ROOT.glob("pom.xml"), *ROOT.glob("*/pom.xml"), *ROOT.glob("*/src/main/**/*"),
               *ROOT.glob("dist/src/**/*")]
    return stamp.exists() and all(source.stat().st_mtime < stamp.stat().st_mtime for source in sources)


if IN_CHECKOUT and not bundle_is_current():
    bundle()
setuptools.setup(version=version(), license="Apache-2.0")
