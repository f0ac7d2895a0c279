"""Starts Java in this process, and waits for its jobs."""

import os
import sys
import threading
import time
import warnings
from typing import Any, Callable, Optional, Sequence

import numpy as np
from numpy.typing import NDArray

from . import _java
from ._errors import RangeWarning, SelvageError, SelvageWarning

PATIENCE_MILLISECONDS = 100
# Where Debian keeps JPype's own jar, which its JPype does not find.
DEBIANS_JAR = "/usr/share/java/org.jpype.jar"


class Java:
    """The classes of the bridge."""

    def __init__(self) -> None:
        import jpype

        if jpype.isJVMStarted():
            jpype.addClassPath(str(_java.JAR))
        else:
            own = [DEBIANS_JAR] if jpype.__file__.startswith("/usr/lib/") and os.path.exists(DEBIANS_JAR) else []
            # With -Xrs, signals such as Ctrl-C stay Python's.
            jpype.startJVM(_java.library(), "-Xrs", *_java.options(), classpath=[str(_java.JAR), *own], interrupt=False)
        self.process = os.getpid()
        self.Model, self.Frame, self.Request = (
            jpype.JClass(f"dev.selvage.cli.bridge.{name}") for name in ("Model", "Frame", "Request"))
        self.doubles = jpype.JArray(jpype.JDouble)
        self.strings = jpype.JArray(jpype.JString)
        self.path = str(self.Model.prepare())


_started: list[Java] = []
_starting = threading.Lock()


def java() -> Java:
    if not _started:
        with _starting:
            if not _started:
                _started.append(Java())
    if _started[0].process != os.getpid():
        raise SelvageError("Java does not survive a fork; use multiprocessing.get_context('spawn')")
    return _started[0]


def numbers(values: Any) -> NDArray[np.float64]:
    """Copies a Java array."""
    return np.array(memoryview(values)) if len(values) else np.empty(0)


class _Status:
    """A line of progress, where someone is watching and the work is long."""

    def __init__(self) -> None:
        self.start = time.monotonic()
        self.shown = ""

    def show(self, line: str) -> None:
        watched = "ipykernel" in sys.modules or (sys.stderr is not None and sys.stderr.isatty())
        if line != self.shown and watched and time.monotonic() - self.start > 1:
            print("\r" + line.ljust(len(self.shown)), end="" if line else "\r", file=sys.stderr, flush=True)
            self.shown = line


def _warn(message: str) -> None:
    """Warns at the first caller outside this package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, RangeWarning if "outside the inputs' ranges" in message else SelvageWarning, level)


def wait(job: Any, functions: Sequence[Callable[[Any], Any]] = (), notes: Optional[list[str]] = None) -> Any:
    """Returns a job's result. Each function maps a Java frame to another, and the last may be the simulator."""
    state = job.next(0)
    if state == "done":
        return job.result()
    status = _Status()
    try:
        while state != "done":
            if state == "running":
                status.show(str(job.progress()))
            elif state == "call":
                job.answer(functions[job.function()](job.points()))
            else:
                status.show("")
                _tell(str(state), str(job.message()), notes)
            state = job.next(PATIENCE_MILLISECONDS)
        return job.result()
    except BaseException:
        job.cancel()
        raise
    finally:
        status.show("")


def _tell(kind: str, message: str, notes: Optional[list[str]]) -> None:
    if kind == "failed":
        raise SelvageError(message)
    if kind == "warning":
        _warn(message)
    elif notes is None:
        print(message, file=sys.stderr)
    else:
        notes.append(message)
