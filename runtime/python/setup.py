"""Bundles the jars. A source package has them already, and a checkout builds them."""

import os
import shutil
import subprocess
from pathlib import Path

from setuptools import setup
from setuptools.command.build_py import build_py
from setuptools.command.sdist import sdist

HERE = Path(__file__).resolve().parent
ROOT = HERE.parent.parent


def built_jars():
    """Returns the folder that SELVAGE_LIB names, or builds the command for its own."""
    if os.environ.get("SELVAGE_LIB"):
        return Path(os.environ["SELVAGE_LIB"])
    maven = shutil.which("mvn")
    if maven is None:
        raise SystemExit("selvage: Maven is needed to build from a checkout; put mvn on the PATH")
    subprocess.run([maven, "-B", "-q", "-Dquick", "-pl", "generator/cli", "-am", "package"], cwd=ROOT, check=True)
    return ROOT / "generator/cli/target/quick/selvage/lib"


def bundle():
    if (ROOT / "generator/cli/pom.xml").is_file():
        jars = built_jars()
        shutil.rmtree(HERE / "selvage/lib", ignore_errors=True)
        shutil.copytree(jars, HERE / "selvage/lib")
    elif not (HERE / "selvage/lib/selvage.jar").is_file():
        raise SystemExit("selvage: the jars are missing; install from a whole checkout, or from a built package")


class BuildWithJars(build_py):
    def run(self):
        bundle()
        shutil.rmtree(Path(self.build_lib, "selvage"), ignore_errors=True)
        super().run()


class SourceWithJars(sdist):
    def run(self):
        bundle()
        super().run()


setup(cmdclass={"build_py": BuildWithJars, "sdist": SourceWithJars})
