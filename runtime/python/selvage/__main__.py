"""The selvage command."""

import os
import subprocess
import sys

from . import _java
from ._errors import SelvageError


def main() -> None:
    """Hands the arguments, the streams and the signals to Java."""
    try:
        command = [_java.program(), "-XX:+DisplayVMOutputToStderr", *_java.options(),
                   f"-Dselvage.terminal={str(sys.stderr.isatty()).lower()}", "-jar", str(_java.JAR), *sys.argv[1:]]
    except SelvageError as error:
        sys.exit(f"selvage: {error}")
    if os.name == "posix":
        os.execv(command[0], command)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
