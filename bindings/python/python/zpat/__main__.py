"""The `zpat` command, and `python -m zpat`."""

import signal
import sys

from zpat import _native


def main() -> int:
    """Run the command, and return its exit status."""
    # Python's own handler would not run until the command had ended.
    if signal.getsignal(signal.SIGINT) is signal.default_int_handler:
        signal.signal(signal.SIGINT, signal.SIG_DFL)
    return _native.run_command(["zpat", *sys.argv[1:]])


if __name__ == "__main__":
    sys.exit(main())
