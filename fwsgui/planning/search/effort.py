"""How long a search goes on, where its random numbers come from, and how far it has got."""

import time
from collections.abc import Callable

import numpy as np


class Effort:
    """The limits of one search: a count of `steps` if one is given, or else `seconds`; and `enough` may end it sooner.

    The clock only cuts a search short, so the seed and the steps `taken` repeat it.
    """

    def __init__(
        self,
        seed: int = 1,
        seconds: float | None = None,
        steps: int | None = None,
        enough: Callable[["Effort"], bool] = lambda _: False,
    ) -> None:
        self.chance = np.random.default_rng(seed)
        self.taken = 0
        self.score: float | None = None
        self.failures: int | None = None
        self.channels: int | None = None
        """The score, the failing receivers and the channels are those of the best plan so far."""
        self._seconds = seconds
        self._steps = steps
        self._enough = enough
        self._began: float | None = None

    @property
    def share(self) -> float:
        """The part of the steps or the seconds that has been used."""
        if self._steps is not None:
            return self.taken / max(self._steps, 1)
        if self._began and self._seconds:
            return (time.monotonic() - self._began) / self._seconds
        return 0

    def seed(self) -> int:
        """A new seed for a compiled loop, which has a generator of its own."""
        return int(self.chance.integers(2**31))

    def spend(self, steps: int) -> None:
        """Counts steps. The clock starts after the first ones, which may have had to compile."""
        self._began = self._began or time.monotonic()
        self.taken += steps

    def spent(self) -> bool:
        return self.share >= 1 or self._enough(self)
