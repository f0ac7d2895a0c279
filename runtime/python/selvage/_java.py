"""Finds a JDK, and the options that start Selvage on it."""

import functools
import os
import re
import shlex
import shutil
import subprocess
import sys
import tempfile
import zlib
from pathlib import Path
from typing import Iterator, Optional

from ._errors import SelvageError

LIB = Path(__file__).resolve().parent / "lib"
JAR = LIB / "selvage.jar"
OLDEST = 17
USUAL_HOMES = [("/usr/lib/jvm", "*"), ("/Library/Java/JavaVirtualMachines", "*/Contents/Home"),
               ("C:/Program Files", "*/jdk*")]


def _homes() -> Iterator[Path]:
    if os.environ.get("JAVA_HOME"):
        yield Path(os.environ["JAVA_HOME"])
        return
    compiler = shutil.which("javac")
    if compiler:
        yield Path(compiler).resolve().parent.parent
    yield Path(sys.prefix, "lib/jvm")
    for folder, pattern in USUAL_HOMES:
        yield from sorted(Path(folder).glob(pattern), reverse=True)


def _suits(home: Path) -> bool:
    release = home / "release"
    version = re.search(r'JAVA_VERSION="(\d+)', release.read_text()) if release.is_file() else None
    return version is not None and int(version[1]) >= OLDEST and any(home.glob("bin/javac*"))


@functools.lru_cache(maxsize=None)
def home() -> Path:
    """Returns the JDK that JAVA_HOME names, or else the first that is new enough."""
    found = next(filter(_suits, _homes()), None)
    if found is None:
        named = os.environ.get("JAVA_HOME")
        cause = f"JAVA_HOME, {named}, is none" if named else "found none"
        raise SelvageError(f"Selvage needs a JDK, {OLDEST} or later, and {cause}; install one, as by "
                           "'conda install openjdk' or 'apt install default-jdk', or set JAVA_HOME to one")
    return found.resolve()


def program() -> str:
    return str(home() / "bin/java")


def library() -> str:
    """Returns the JVM itself, for loading into this process."""
    return str(next(path for path in home().glob("*/server/*jvm.*") if path.suffix in (".so", ".dylib", ".dll")))


def _cache() -> Optional[Path]:
    """Returns the engine's cache folder. Its entries are code, so it must be private."""
    chosen = os.environ.get("SELVAGE_CACHE")
    caches = (os.environ.get("XDG_CACHE_HOME") or os.environ.get("LOCALAPPDATA")
              or Path.home() / ("Library/Caches" if sys.platform == "darwin" else ".cache"))
    if chosen == "off":
        return None
    folder = Path(chosen or Path(caches, "selvage")).resolve()
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)
    status = folder.stat()
    return folder if os.name != "posix" or (status.st_uid == os.getuid() and not status.st_mode & 0o022) else None


def _archive() -> Optional[Path]:
    """Returns an archive of Java's classes, which halves the start. An empty file marks a failure to make one."""
    folder = _cache()
    if folder is None:
        return None
    copy = f"start-{zlib.crc32(os.fsencode(f'{LIB} {home()}'))}"
    state = [(file.name, file.stat().st_mtime_ns) for file in [home() / "release", *sorted(LIB.iterdir())]]
    archive = folder / f"{copy}-{zlib.crc32(repr(state).encode())}.jsa"
    if not archive.exists():
        for earlier in folder.glob(f"{copy}-*.jsa"):
            earlier.unlink(missing_ok=True)
        with tempfile.TemporaryDirectory(dir=folder) as work:
            made = Path(work, "archive")
            done = subprocess.run([program(), f"@{LIB / 'archive.options'}", f"-XX:ArchiveClassesAtExit={made}",
                                   "-jar", str(JAR), "rehearse", work],
                                  env={**os.environ, "SELVAGE_CACHE": str(Path(work, "cache"))},
                                  stdin=subprocess.DEVNULL, capture_output=True)
            if done.returncode == 0 and made.exists():
                made.replace(archive)
            else:
                archive.touch()
    return archive if archive.stat().st_size > 0 else None


def options() -> list[str]:
    """Returns the JVM's options, with the user's own last."""
    if not JAR.is_file():
        raise SelvageError(f"{JAR} is missing; install the package with pip")
    try:
        archive = _archive()
    except (OSError, RuntimeError):
        archive = None  # It only costs time.
    return [*(LIB / "embedded.options").read_text().split(),
            *([f"-XX:SharedArchiveFile={archive}"] if archive else []),
            *shlex.split(os.environ.get("SELVAGE_OPTS", ""), posix=os.name == "posix")]
