"""YAML read as plain text, lists and mappings, with the line of every value.

YAML's own typing misreads `NO`, `5.150` and `2.4e9` and lets a repeated key win, so it is not used.
"""

import re
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, TypeVar

import msgspec
import yaml

from fwsgui.errors import InputError, at_line, located, quoted
from fwsgui.language import tr

MAX_CHARACTERS = 2_000_000
MAX_DEPTH = 20

T = TypeVar("T")
_LOADER = getattr(yaml, "CBaseLoader", yaml.BaseLoader)
_PLAIN_WORDS = {
    "`str`": tr("text"),
    "`array`": tr("a list"),
    "`object`": tr("a group of keys"),
    "`int`": tr("a whole number"),
}


class YamlDocument:
    """Paths are written as msgspec writes them: `$.bands[0].id`."""

    def __init__(self, text: str) -> None:
        if len(text) > MAX_CHARACTERS:
            raise InputError(tr("longer than the limit of {limit:,} characters", limit=MAX_CHARACTERS))
        self._lines: dict[str, int] = {}
        self.data: Any = None
        try:
            events = yaml.parse(text, Loader=_LOADER)
            for event in events:
                if isinstance(event, yaml.NodeEvent):
                    if self._lines:
                        raise InputError(tr("a second YAML document starts here"), place=_place(event))
                    self.data = self._read(event, events, "$", 0)
        except yaml.MarkedYAMLError as error:
            line = error.problem_mark.line + 1 if error.problem_mark else 1
            start = (
                tr(" ({context} from line {line})", context=error.context, line=error.context_mark.line + 1)
                if error.context_mark
                else ""
            )
            raise InputError(
                tr("not valid YAML: {problem}{start}", problem=error.problem, start=start), place=at_line(line)
            ) from None
        except yaml.reader.ReaderError as error:
            line = text.encode()[: error.position].count(b"\n") + 1
            raise InputError(tr("not valid YAML: {reason}", reason=error.reason), place=at_line(line)) from None
        if not isinstance(self.data, dict):
            raise InputError(tr("expected keys such as format, source and arrangements"), place=at_line(1))

    def _read(self, event: yaml.Event, events: Iterator[yaml.Event], path: str, depth: int) -> Any:
        if depth > MAX_DEPTH:
            raise InputError(tr("nested deeper than the limit of {limit} levels", limit=MAX_DEPTH), place=_place(event))
        self._lines.setdefault(path, _line(event))
        if isinstance(event, yaml.ScalarEvent):
            return event.value
        if isinstance(event, yaml.SequenceStartEvent):
            items: list[Any] = []
            while not isinstance(item := next(events), yaml.SequenceEndEvent):
                items.append(self._read(item, events, f"{path}[{len(items)}]", depth + 1))
            return items
        if isinstance(event, yaml.MappingStartEvent):
            mapping: dict[str, Any] = {}
            while not isinstance(key := next(events), yaml.MappingEndEvent):
                if not isinstance(key, yaml.ScalarEvent):
                    raise InputError(tr("a key must be plain text"), place=_place(key))
                if key.value in mapping:
                    raise InputError(tr("the key {value} is given twice", value=quoted(key.value)), place=_place(key))
                self._lines[f"{path}.{key.value}"] = _line(key)
                mapping[key.value] = self._read(next(events), events, f"{path}.{key.value}", depth + 1)
            return mapping
        raise InputError(tr("YAML aliases are not read; write the value out"), place=_place(event))

    def place(self, path: str) -> str:
        """The line of the value at `path`, or of the nearest thing that holds it."""
        while path not in self._lines:
            path = path[: max(path.rfind("."), path.rfind("["), 1)]
        return at_line(self._lines[path])

    @contextmanager
    def at(self, path: str) -> Iterator[None]:
        """Errors raised inside are placed at the line of `path`."""
        with located(place=self.place(path)):
            yield

    def convert(self, schema: type[T]) -> T:
        try:
            return msgspec.convert(self.data, schema, strict=False)
        except msgspec.ValidationError as error:
            cause, _, tail = str(error).partition(" - at `")
            path = tail.rstrip("`") or "$"
            if unknown := re.match(r"Object contains unknown field `(.*)`", cause, re.DOTALL):
                path, cause = f"{path}.{unknown[1]}", tr("unknown key {unknown}", unknown=quoted(unknown[1]))
            elif missing := re.match(r"Object missing required field `(.*)`", cause):
                cause = tr("the key {missing} is missing", missing=quoted(missing[1]))
            else:
                cause = cause.replace(" | null", "").replace("Invalid enum value", tr("cannot be"))
                if wrong := re.fullmatch(r"Expected (.*?), got (.*)", cause):
                    cause = tr("expected {wanted}, got {given}", wanted=wrong[1], given=wrong[2])
                elif wrong := re.match(r"Expected (.*)", cause):
                    cause = tr("expected {wanted}", wanted=wrong[1].replace("of length", tr("of length")))
                for name, words in _PLAIN_WORDS.items():
                    cause = cause.replace(name, words)
                cause = f"{path.rpartition('.')[2]}: {cause[0].lower()}{cause[1:]}"
            raise InputError(cause, place=self.place(path)) from None


def _line(event: yaml.Event) -> int:
    return event.start_mark.line + 1 if event.start_mark else 1


def _place(event: yaml.Event) -> str:
    return at_line(_line(event))
