"""The other copy that the project is being compared with, and the differences that are left."""

from typing import NamedTuple

from fwsgui.bands.fitting import ENDS
from fwsgui.bands.frequency import Span
from fwsgui.network.comparison.differences import Difference, Kind, differences, with_changes_since
from fwsgui.network.project import Project
from fwsgui.network.records import Assignment
from fwsgui.reports.comparison import Describer
from fwsgui.rules.checker import Checker
from fwsgui.ui.bench.saved import Saved


class Move(NamedTuple):
    """One carrier's part in a difference."""

    difference: Difference
    old: Span | None
    new: Span | None
    channel: str
    """Where it ends up, or else where it was."""


class Comparison:
    """The differences from `other`, worked out again after each edit."""

    def __init__(
        self, name: str, other: Project, checker: Checker, saved: Saved | None = None, digest: str = ""
    ) -> None:
        """`other` is aligned already. Give `saved` and `digest` if it is a later version of the project's file."""
        self.name = name
        self.other = other
        self._saved = saved
        self.digest = digest
        self.follow(checker)

    @property
    def since_saved(self) -> bool:
        """Whether only what changed on disk is listed."""
        return self._saved is not None and self._saved.records is not None

    def follow(self, checker: Checker) -> None:
        self.theirs = self.other
        if self._saved and (base := self._saved.records) is not None:
            self.theirs = with_changes_since(Project(base), checker.project, self.other)
        self._survey = checker.survey
        self.words = Describer(checker.project, self.theirs, checker.survey.fitter)
        self.differences = differences(checker.project, self.theirs)
        # Moves that look the same are drawn once.
        self._moves: dict[Kind, dict[tuple[Span | None, Span | None], Move]] = {
            "added": {},
            "removed": {},
            "retuned": {},
        }
        for one in self.differences:
            for move in self.moves_of(one):
                self._moves[one.kind].setdefault((move.old, move.new), move)

    def moves_of(self, one: Difference) -> list[Move]:
        if not isinstance(one.record, Assignment) or one.kind == "changed":
            return []
        fits = [self._survey.fit(row) if isinstance(row, Assignment) else None for row in one]
        moves = []
        for end in ENDS:
            old, new = (fit.carrier(end) if fit else None for fit in fits)
            if last := new or old:
                name = last.channel.name if last.channel else ""
                moves.append(Move(one, old.span if old else None, new.span if new else None, name))
        return moves

    def moves(self, kind: Kind, low_hz: float, high_hz: float) -> list[Move]:
        return [
            move
            for spans, move in self._moves[kind].items()
            if any(span and span.high_hz >= low_hz and span.low_hz <= high_hz for span in spans)
        ]

    def kinds(self) -> list[Kind]:
        """Return the kinds of difference that have something to draw."""
        return [kind for kind, moves in self._moves.items() if moves]
