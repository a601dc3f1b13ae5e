"""The numbers that a calculation takes, declared once for its form, its command and its checks."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple

from fwsgui.errors import InputError, keyed, located, quoted
from fwsgui.language import tr
from fwsgui.network.units import parse_in
from fwsgui.network.values import number_text

Values = Mapping[str, float]


class Parameter(NamedTuple):
    """One numeric input, with its label, its unit and its valid range."""

    name: str
    label: str
    unit: str
    low: float
    high: float
    default: float | None = None
    """With none, it may be left out only if `optional`."""
    help: str = ""
    optional: bool = False
    whole: bool = False

    @property
    def words(self) -> str:
        """Return the label as it stands inside a sentence. Symbols, such as I/N and Y, keep their capitals."""
        return self.label[0].lower() + self.label[1:] if self.label[1:2].islower() else self.label

    def read(self, text: str) -> float:
        """Read a typed value in the parameter's own unit, though the text may name another."""
        with located(place=keyed(self.name, self.label)):
            return parse_in(self.unit, text, "decimal" if self.high < 1000 else "")


def settled(parameters: Sequence[Parameter], given: Values) -> dict[str, float]:
    """Return `given` with its defaults. What is unknown, missing or out of range is refused by name."""
    known = {parameter.name: parameter for parameter in parameters}
    if unknown := given.keys() - known.keys():
        raise InputError(
            tr(
                "there is no input {unknown}; the inputs are {known}",
                unknown=quoted(min(unknown)),
                known=", ".join(known),
            )
        )
    values = {}
    for parameter in parameters:
        value = given.get(parameter.name, parameter.default)
        if value is None and not parameter.optional:
            raise InputError(tr("the {text} is needed", text=parameter.words), place=keyed(parameter.name))
        if value is not None:
            if not parameter.low <= value <= parameter.high or (parameter.whole and value % 1):
                limits = tr("{low:g} to {high:g}", low=parameter.low, high=parameter.high)
                limits = (
                    tr("a whole number from {limits}", limits=limits)
                    if parameter.whole
                    else f"{limits} {parameter.unit}"
                )
                raise InputError(
                    tr(
                        "the {text} is {value}, and must be {limits}",
                        text=parameter.words,
                        value=number_text(value),
                        limits=limits.strip(),
                    ),
                    place=keyed(parameter.name),
                )
            values[parameter.name] = value
    return values


def read_option(parameter: Parameter, text: str) -> float:
    """Read one typed number, and refuse it by name if it is out of range."""
    return settled([parameter], {parameter.name: parameter.read(text)})[parameter.name]
