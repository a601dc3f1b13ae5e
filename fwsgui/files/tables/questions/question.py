"""A question about a table, and its answers."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from typing import NamedTuple

from fwsgui.errors import InputError, at_line, printable, quoted
from fwsgui.files.tables.likely import agrees
from fwsgui.files.tables.mapping import Mapping
from fwsgui.files.tables.uses import Use, units_of
from fwsgui.language import tr, translated
from fwsgui.network.values import AmbiguousError


class Answer(NamedTuple):
    label: str
    apply: Callable[[Mapping], Mapping]
    option: str
    """The same answer, as a command takes it."""


class Question(InputError):
    def __init__(self, cause: str, answers: Sequence[Answer], place: str = "", column: int = -1) -> None:
        super().__init__(cause, place=place)
        self.answers = answers
        self.column = column
        self.wants_grid = False

    def for_command(self) -> str:
        options = tr(" or ").join(dict.fromkeys(answer.option for answer in self.answers if answer.option))
        return super().for_command() + tr("; say which with {options}", options=options)


def about(mapping: Mapping, at: int, cause: str, answers: Sequence[Answer]) -> Question:
    name = printable(mapping.headers[at][:60]) if mapping.heading.headers[at] else str(at + 1)
    return Question(cause, answers, at_line(mapping.header_line, name), at)


def example(mapping: Mapping, at: int) -> str:
    return quoted(next(iter(mapping.sample.cells(at)), ""))


def use_text(use: Use) -> str:
    name = use.column + (f" #{use.slot}" if use.slot else "")
    return f"{name} ({translated(use.unit)})" if use.unit else name


def set_uses(mapping: Mapping, label: str, chosen: dict[int, Use]) -> Answer:
    options = (f'--column "{printable(mapping.headers[at])}={use}"' for at, use in chosen.items())
    return Answer(label, lambda current: current.with_uses(chosen), " ".join(options))


def read_as(mapping: Mapping, at: int, use: Use) -> Answer:
    return set_uses(mapping, tr("Read it as {column}", column=use_text(use)), {at: use})


def as_text(mapping: Mapping, at: int) -> Answer:
    return set_uses(mapping, tr("Keep it as text"), {at: Use()})


def as_it_is(mapping: Mapping, *columns: int) -> Answer:
    return set_uses(mapping, tr("It is read rightly"), {at: mapping.uses[at] for at in columns})


def question_from(error: AmbiguousError, mapping: Mapping) -> Question:
    """Make a question of a cell that can be read in several ways."""
    use = mapping.uses[error.column]
    possible = {
        label: value
        for label, value in error.answers.items()
        if value not in units_of(use.column) or agrees(Use(use.column, value), mapping.sample, error.column)
    }
    answers = [_answer(mapping, error.column, label, value) for label, value in (possible or error.answers).items()]
    return Question(error.cause, answers, error.place, error.column)


def _answer(mapping: Mapping, at: int, label: str, value: str) -> Answer:
    if value in (".", ","):
        option = "--decimal " + ("point" if value == "." else "comma")
        return Answer(label, lambda current: replace(current, decimal=value), option)
    if value in ("east", "west"):
        return Answer(label, lambda current: replace(current, letter_o=value), f"--letter-o {value}")
    if value in ("north", "south"):
        return Answer(label, lambda current: replace(current, grid=value), f"--grid {value}")
    use = mapping.uses[at]
    return set_uses(mapping, label, {at: Use(use.column, value, use.slot)})
