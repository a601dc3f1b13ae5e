"""What the user should know of a file that was written: what is missing, what was assumed, and what did not fit."""

from dataclasses import dataclass, field
from enum import IntEnum

from fwsgui.errors import quoted
from fwsgui.language import first_few, tr

_MOST_NAMED = 3


class Gap(IntEnum):
    MISSING = 0
    ASSUMED = 1
    UNFIT = 2


_SENTENCES = {
    Gap.MISSING: lambda what, links: tr("missing, and required: {what} ({links})", what=what, links=links),
    Gap.ASSUMED: lambda what, links: tr("assumed: {what} ({links})", what=what, links=links),
    Gap.UNFIT: lambda what, links: tr("does not fit the format: {what} ({links})", what=what, links=links),
}


@dataclass
class Account:
    links: dict[tuple[Gap, str], dict[str, None]] = field(default_factory=dict)
    """The names of those that each gap concerns, in order."""

    def note(self, gap: Gap, what: str, link: str) -> None:
        self.links.setdefault((gap, what), {})[link] = None

    def has(self, gap: Gap) -> bool:
        return any(kind is gap for kind, _ in self.links)

    def lines(self, *gaps: Gap) -> list[str]:
        """Return a sentence for each gap of these kinds, or of all, the gravest first."""
        found = sorted(self.links.items(), key=lambda item: item[0][0])
        return [_SENTENCES[gap](what, _named(list(names))) for (gap, what), names in found if gap in (gaps or Gap)]


def _named(names: list[str]) -> str:
    return first_few([quoted(name) for name in names], _MOST_NAMED)
