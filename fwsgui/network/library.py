"""The user's own antennas and radios. Rows and assumptions refer to them by name, so a new name is carried to those."""

from collections.abc import Iterable
from dataclasses import dataclass, field
from itertools import count

from msgspec.structs import replace

from fwsgui.equipment.antenna_classes import ANTENNA_CLASSES, antenna_class
from fwsgui.errors import InputError, keyed, located, quoted
from fwsgui.language import counted, tr
from fwsgui.network.equipping import ANTENNA_GAIN
from fwsgui.network.parameters import read_option
from fwsgui.network.project import Project
from fwsgui.network.radio_values import radio_texts
from fwsgui.network.records import Assignment, Assumption, Pattern, Radio, new_id
from fwsgui.network.stations import names_an_antenna, pattern_named, radio_named, system_named
from fwsgui.network.values import parse_text

Entry = Pattern | Radio
MAX_NAME = 120


def parse_name(text: str) -> str:
    with located(place=keyed("name", tr("Name"))):
        name = parse_text(text)
        if not name:
            raise InputError(tr("this cannot be left empty"))
        if len(name) > MAX_NAME:
            raise InputError(tr("longer than the limit of {limit:,} characters", limit=MAX_NAME))
    return name


def antenna_from_texts(name: str, gain_dbi: str, class_name: str) -> Pattern:
    """Make an antenna model with no cuts. A refusal has `gain_dbi` or `class` as its place."""
    if not gain_dbi.strip():
        raise InputError(tr("this cannot be left empty"), place=keyed(ANTENNA_GAIN.name, ANTENNA_GAIN.label))
    if class_name and not antenna_class(class_name):
        known = ", ".join(ANTENNA_CLASSES)
        cause = tr("{text} is not an antenna class; the classes are {known}", text=quoted(class_name), known=known)
        raise InputError(cause, place=keyed("class"))
    return Pattern(new_id(), name, read_option(ANTENNA_GAIN, gain_dbi), (), antenna_class(class_name))


def _namesake(project: Project, entry: Entry) -> Entry | None:
    return radio_named(project, entry.name) if isinstance(entry, Radio) else pattern_named(project, entry.name)


def _is_taken(project: Project, entry: Entry) -> bool:
    """Return whether its name already means something else: another entry, a class, or one of F.758's systems."""
    if namesake := _namesake(project, entry):
        return namesake.id != entry.id
    if isinstance(entry, Radio):
        return system_named(project, entry.name) is not None
    return names_an_antenna(project, entry.name)


def _fields_naming(entry: Entry, record: Assignment | Assumption) -> list[str]:
    if isinstance(entry, Radio):
        return ["system"] if record.system.upper() == entry.name.upper() else []
    fields = ("antenna",) if isinstance(record, Assumption) else ("antenna_a", "antenna_b")
    return [name for name in fields if getattr(record, name) == entry.name]


def users_of(project: Project, entry: Entry) -> list[Assignment | Assumption]:
    records: list[Assignment | Assumption] = [*project.assignments.values(), *project.assumptions.values()]
    return [record for record in records if _fields_naming(entry, record)]


def save_entry(project: Project, entry: Entry, old: Entry | None = None) -> None:
    """Add `entry`, or put it in place of `old`. A reference layer's rows keep the name that the register gave."""
    if old:
        entry = replace(entry, id=old.id)
    if _is_taken(project, entry):
        raise InputError(tr("the name {name} is taken", name=quoted(entry.name)))
    if old and old.name != entry.name:
        for record in users_of(project, old):
            if not project.layer_of(record):
                project.update(record, **dict.fromkeys(_fields_naming(old, record), entry.name))
    project.put(entry)


def add_pattern(project: Project, pattern: Pattern) -> None:
    """Imported cuts replace those of an antenna of the same name, which keeps its class."""
    old = pattern_named(project, pattern.name)
    project.put(replace(pattern, id=old.id, antenna_class=old.antenna_class) if old else pattern)


def _content(entry: Entry) -> object:
    if isinstance(entry, Radio):
        return radio_texts(entry), entry.modes
    return entry.gain_dbi, entry.antenna_class, entry.cuts


@dataclass
class Merge:
    """What became of the entries of an equipment file."""

    added: list[Entry] = field(default_factory=list)
    known: int = 0
    """How many the project had already, with the same values."""
    renamed: list[tuple[str, str]] = field(default_factory=list)
    """Each name that was taken, with the name under which the file's entry is kept."""

    def clashes(self) -> list[str]:
        return [
            tr("The name {name} is taken, so the file's entry is {new_name}.", name=quoted(old), new_name=quoted(new))
            for old, new in self.renamed
        ]

    def summary(self) -> str:
        radios = sum(isinstance(entry, Radio) for entry in self.added)
        antennas = counted(len(self.added) - radios, "antenna")
        sentences = [tr("Added {antennas} and {radios}.", antennas=antennas, radios=counted(radios, "radio"))]
        if self.known:
            sentences.append(tr("Already in the project: {count:,}.", count=self.known))
        return " ".join(sentences)


def _with_free_name(project: Project, entry: Entry) -> Entry:
    """Return the entry under the first free name; or the project's own copy, if one of those names has it."""
    candidate = entry
    for number in count(2):
        namesake = _namesake(project, candidate)
        if namesake and _content(namesake) == _content(entry):
            return namesake
        if not _is_taken(project, candidate):
            break
        suffix = f" ({number})"
        candidate = replace(entry, name=entry.name[: MAX_NAME - len(suffix)] + suffix)
    return candidate


def merge_entries(project: Project, entries: Iterable[Entry]) -> Merge:
    """Add a file's entries.

    Nothing of the project's is changed, none of the file's is lost, and merging twice adds nothing.
    """
    merge = Merge()
    # Entries whose own names are free go first, so that no other is renamed to one of those.
    for entry in sorted(entries, key=lambda entry: _is_taken(project, entry)):
        kept = _with_free_name(project, entry)
        if kept.id == entry.id:
            merge.added.append(project.put(kept))
        else:
            merge.known += 1
        if kept.name.upper() != entry.name.upper():
            merge.renamed.append((entry.name, kept.name))
    return merge
