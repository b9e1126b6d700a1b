"""The command line, as ``betapoint`` or ``python -m betapoint``."""

import os
import subprocess
import sys

from betapoint._errors import BetapointError
from betapoint._process import carried_command


def main() -> None:
    """Runs the product that the package carries. BETAPOINT is ignored, since it may name this very command."""
    try:
        command = [*carried_command(), *sys.argv[1:]]
    except BetapointError as error:
        sys.exit(f"betapoint: {error}")
    if os.name == "posix":
        os.execvp(command[0], command)
    sys.exit(subprocess.call(command))


if __name__ == "__main__":
    main()
