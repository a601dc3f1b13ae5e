"""Standard output and error, which may be closed, full, or read by nobody."""

import contextlib
import io
import os
import sys

from fwsgui.errors import readable


def prepare_streams() -> None:
    """What is written to a closed stream is discarded."""
    # A file that took a closed stream's descriptor would receive whatever a library prints there.
    with contextlib.suppress(OSError):
        while (descriptor := os.open(os.devnull, os.O_RDWR)) <= 2:
            os.set_inheritable(descriptor, True)
        os.close(descriptor)
    for name in ("stdout", "stderr"):
        if getattr(sys, name) is None:
            setattr(sys, name, open(os.devnull, "w", encoding="utf-8"))  # noqa: PTH123, SIM115
        if isinstance(stream := getattr(sys, name), io.TextIOWrapper):
            stream.reconfigure(encoding="utf-8", errors="backslashreplace", newline="\n")


def say(message: str) -> None:
    """A message that cannot be written changes neither the results nor the exit status."""
    with contextlib.suppress(OSError):
        print(f"fwsgui: {readable(message)}", file=sys.stderr)


def flush_streams() -> None:
    """A reader such as `head` may have gone; Python would complain of it on exit."""
    for stream in (sys.stdout, sys.stderr):
        try:
            stream.flush()
        except OSError:
            with contextlib.suppress(OSError):
                os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())
