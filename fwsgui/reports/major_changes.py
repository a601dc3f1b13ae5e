"""What an edit has done to coordinated links, in words."""

from collections.abc import Mapping, Sequence

from fwsgui.coordination.major_change import CLAUSE, Change, is_major, reasons
from fwsgui.errors import quoted
from fwsgui.language import tr

_MOST_REASONS = 2


def link_text(name: str, standing: Sequence[Change]) -> str:
    """Say whether a link must be coordinated again. `standing` are its changes since it was coordinated."""
    if not standing:
        return tr("{name} is again as it was coordinated.", name=quoted(name))
    said = reasons(standing)
    why = " ".join(f"{text}." for text in said[:_MOST_REASONS])
    if len(said) > _MOST_REASONS:
        why += " " + tr("Other reasons: {count:,}.", count=len(said) - _MOST_REASONS)
    values = {"name": quoted(name), "clause": CLAUSE, "why": why}
    if is_major(standing):
        return tr("Major change: {name} must be coordinated again ({clause}). {why}", **values)
    return tr("Minor change to {name}, measured from what was coordinated ({clause}). {why}", **values)


def edit_text(standing: Mapping[str, Sequence[Change]]) -> str:
    """Say what an edit has done to one link or many. It names the first with a major change."""
    major = [name for name, found in standing.items() if is_major(found)]
    first = next(iter(major or standing))
    text = link_text(first, standing[first])
    if len(standing) == 1:
        return text
    counts = {"changed": len(standing), "major": len(major)}
    return text + " " + tr("Coordinated links changed: {changed:,}; with a major change: {major:,}.", **counts)
