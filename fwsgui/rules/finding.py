"""What a rule reports."""

import math
from collections import Counter
from collections.abc import Iterable
from enum import IntEnum
from typing import Literal, NamedTuple

from msgspec import Struct

from fwsgui.language import tr
from fwsgui.network.records import Waiver
from fwsgui.rules.registry import RULES, rule_in_words

GOOD_PRACTICE = "Good practice"
"""Stands for the clause where no Recommendation gives one."""


Basis = Literal["", "firm", "assumed"]
"""A failure is firm if it stands with the best of all that the data leaves open."""

Missing = Literal[
    "",
    "channel",
    "width",
    "polarisation",
    "operator",
    "position",
    "azimuth",
    "height",
    "gain",
    "power",
    "role",
    "repeater",
    "equipment",
    "radio",
    "neighbour",
]
"""The fact for want of which something is not checked.

`equipment` is a gain, a power or a width where the project's assumptions may stand in for it. `role` is why two
carriers of one hop overlap, and `neighbour` is any fact about another link.
"""


class Level(IntEnum):
    """A finding's severity and, as the worst of its findings, an assignment's status."""

    PASS = 0
    NOTE = 1
    NOT_CHECKED = 2
    WARNING = 3
    ERROR = 4

    @property
    def id(self) -> str:
        return self.name.lower().replace("_", "-")


class Grade(IntEnum):
    """A level as people are shown it, mildest first: an error is told apart by what it rests on."""

    WITHDRAWN = -8
    """An assignment that has no verdict. No finding has this grade. The numbers up to 0 are left for figures' use."""
    PASS = 0
    NOTE = 1
    NOT_CHECKED = 2
    WARNING = 3
    # None has the number of `Level.ERROR`, so that a table of grades cannot be misread by a level.
    ASSUMED = 5
    ERROR = 6
    """Of a rule that assumes nothing."""
    FIRM = 7

    @property
    def level(self) -> Level:
        return Level.NOT_CHECKED if self is Grade.WITHDRAWN else Level(min(self, Level.ERROR))


_ERROR_GRADES = {"": Grade.ERROR, "firm": Grade.FIRM, "assumed": Grade.ASSUMED}
_GRADES: dict[int, Grade] = {grade: grade for grade in Grade}


def grade_of(level: int, basis: str = "") -> Grade:
    """Of a level. A grade stays as it is."""
    return _ERROR_GRADES[basis] if level == Level.ERROR else _GRADES[level]


_LEVELS = {level.id: level for level in Level}
SEVERITY = {rule_id: _LEVELS[rule.severity] for rule_id, rule in RULES.items()}

STATUS_WORDS = {
    Level.PASS: tr("passes"),
    Level.NOTE: tr("note"),
    Level.NOT_CHECKED: tr("not checked"),
    Level.WARNING: tr("warning"),
    Level.ERROR: tr("error"),
}
GRADE_WORDS = {
    Grade.WITHDRAWN: tr("withdrawn"),
    **{grade_of(level): word for level, word in STATUS_WORDS.items()},
    Grade.ASSUMED: tr("assumed failure"),
    Grade.FIRM: tr("firm failure"),
}


def rule_names(rules: Iterable[str]) -> str:
    """Each once, for a sentence."""
    return ", ".join(map(rule_in_words, dict.fromkeys(rules)))


class Verdict(NamedTuple):
    """A finding before it is tied to a link."""

    level: Level
    rule: str
    clause: str
    message: str
    excess_db: float | None = None
    missing: Missing = ""

    def about(
        self,
        link: int | None = None,
        assignments: tuple[int, ...] = (),
        other: int | None = None,
        block: int | None = None,
    ) -> "Finding":
        """The finding that this verdict makes of a link's assignments, or of a block."""
        level, rule, clause, message, excess_db, missing = self
        return Finding(
            level, rule, clause, message, link, assignments, other, block=block, excess_db=excess_db, missing=missing
        )


def stated_excess_db(excess_db: float | None) -> float | None:
    """An excess as a finding states it: to 0.1 dB, and never as nothing. It is None if it is unknown or no excess."""
    if excess_db is None or not 0 < excess_db < math.inf:
        return None
    return max(round(float(excess_db), 1), 0.1)


def fails(rule: str, clause: str, message: str, excess_db: float | None = None) -> Verdict:
    """A breach, at its rule's severity. The message shows the arithmetic, and `excess_db` ranks it among others."""
    return Verdict(SEVERITY[rule], rule, clause, message, stated_excess_db(excess_db))


def not_checked(rule: str, clause: str, message: str, missing: Missing = "") -> Verdict:
    """What a rule reports when it lacks a fact. Silence would be taken for a pass."""
    return Verdict(Level.NOT_CHECKED, rule, clause, message, None, missing)


class Finding(Struct, frozen=True, gc=False):
    level: Level
    """A waived finding is a note, whatever its rule."""
    rule: str
    clause: str
    message: str
    link: int | None = None
    assignments: tuple[int, ...] = ()
    """Those involved, the one to change first."""
    other: int | None = None
    site: int | None = None
    block: int | None = None
    waiver: Waiver | None = None
    reference: bool = False
    """It concerns only links of reference layers, which the user can do nothing about."""
    basis: Basis = ""
    clears_with: str = ""
    """For an assumed failure, the fact that would clear it."""
    within_operator: bool = False
    """The victim and its worst interferer are one operator's."""
    receiver: int | None = None
    """The key of the carrier that fails."""
    excess_db: float | None = None
    """How far a level is over its limit, or a margin or an isolation short of it. See `stated_excess_db`."""
    missing: Missing = ""
    interferer: int | None = None
    """The link that gives most of the interference."""
    shared_site: int | None = None
    """Where co-sited stations stand. Unlike `site`, it is no part of a waiver's subject."""

    @property
    def verdict(self) -> Verdict:
        return Verdict(self.level, self.rule, self.clause, self.message, self.excess_db, self.missing)

    @property
    def grade(self) -> Grade:
        return grade_of(self.level, self.basis)

    @property
    def owner(self) -> int:
        return self.link or self.block or 0

    @property
    def can_be_waived(self) -> bool:
        """What was never checked cannot be accepted."""
        return self.waiver is None and not self.reference and self.level is not Level.NOT_CHECKED


_BASIS_ORDER = {"firm": 0, "": 1, "assumed": 2}


def worst_first(finding: Finding) -> tuple[bool, int, int, float, tuple[int, ...], str, str, int]:
    """The key that sorts the user's own findings before the layers', then by grade, by excess and by row."""
    return (
        finding.reference,
        -finding.level,
        _BASIS_ORDER[finding.basis] if finding.waiver is None else 1,
        -(finding.excess_db or 0),
        finding.assignments,
        finding.rule,
        finding.message,
        finding.site or finding.block or 0,
    )


class Tally(NamedTuple):
    """How many findings there are of each grade."""

    grades: Counter[Grade]
    within_operator: int
    """Of the firm and assumed failures, those between the links of one operator."""

    @classmethod
    def of(cls, findings: Iterable[Finding]) -> "Tally":
        kinds = Counter((finding.grade, finding.within_operator) for finding in findings)
        grades = Counter({grade: kinds[grade, False] + kinds[grade, True] for grade in Grade})
        return cls(+grades, kinds[Grade.FIRM, True] + kinds[Grade.ASSUMED, True])

    @property
    def worst(self) -> Grade:
        return max(+self.grades, default=Grade.PASS)

    @property
    def failures(self) -> int:
        """Firm and assumed."""
        return self.grades[Grade.FIRM] + self.grades[Grade.ASSUMED]
