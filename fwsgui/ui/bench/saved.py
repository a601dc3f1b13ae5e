"""Which version of the project's file the work rests on, so that a save can tell whether it would lose another's."""

from typing import NamedTuple

from fwsgui.network.records import Record


class _Version(NamedTuple):
    """The project's file as it once stood."""

    digest: str
    records: list[Record] | None
    step: int
    """The undo step from which the work includes it."""


class Saved:
    """The file as it was opened or saved, and each later version whose changes have all been taken."""

    def __init__(self, digest: str = "", records: list[Record] | None = None) -> None:
        """Recovered work knows only the digest, and has no `records`."""
        self._versions = [_Version(digest, records, 0)]

    @property
    def digest(self) -> str:
        return self._versions[-1].digest

    @property
    def records(self) -> list[Record] | None:
        return self._versions[-1].records

    def take(self, digest: str, records: list[Record], step: int) -> None:
        """Note that every change in a later version has been taken."""
        if digest != self.digest:
            self._versions.append(_Version(digest, records, step))

    def undo_to(self, step: int) -> bool:
        """Forget the versions taken after that undo step, and return whether there were any."""
        count = len(self._versions)
        self._versions = [version for version in self._versions if version.step <= step]
        return len(self._versions) < count
