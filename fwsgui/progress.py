"""How long work reports its progress, and is cancelled."""

from collections.abc import Callable

Progress = Callable[[float], None]
"""Told the share done, from 0 to 1. It may raise to cancel the work."""


def no_progress(_share: float) -> None:
    pass
