"""The linear formulas by which the Recommendations define centre frequencies."""

import re
from dataclasses import dataclass
from decimal import Decimal

from fwsgui.bands.frequency import MHZ, mhz
from fwsgui.errors import InputError, quoted
from fwsgui.language import tr

_TERM = re.compile(r"([+-]?) ?(\d{1,9}(?:\.\d{1,6})?)? ?([*×] ?(?=n))?([A-Za-z]\w*)? ?", re.ASCII)


@dataclass(frozen=True)
class Reference:
    """A named frequency that formulas count from, such as f0."""

    name: str
    hz: int

    def __str__(self) -> str:
        return f"{self.name} = {mhz(self.hz)} MHz"


@dataclass(frozen=True)
class Formula:
    """A centre frequency as symbol + offset + step × n, where the symbol, if any, names the reference."""

    symbol: str
    offset_hz: int
    step_hz: int

    @classmethod
    def parse(cls, text: str) -> "Formula":
        """Read a sum such as `f0 - 259.45 + 29.65 n`, in MHz."""
        rest = " ".join(text.replace("−", "-").replace("–", "-").replace(",", ".").split())
        symbol = ""
        offset_hz = step_hz = position = 0
        while position < len(rest) or not position:
            term = _TERM.match(rest, position)
            assert term is not None  # every part of the pattern is optional
            sign, number, _, name = term.groups()
            is_reference = name not in (None, "n")
            if not (number or name) or (position and not sign) or (is_reference and (symbol or number or sign == "-")):
                raise InputError(tr("{text} is not a formula in MHz such as f0 - 259.45 + 29.65 n", text=quoted(text)))
            hz = round(Decimal(sign + (number or "1")) * MHZ)
            if is_reference:
                symbol = name
            elif name:
                step_hz += hz
            else:
                offset_hz += hz
            position = term.end()
        return cls(symbol, offset_hz, step_hz)

    def at(self, n: int, reference: Reference | None) -> int:
        return (reference.hz if reference and self.symbol else 0) + self.offset_hz + self.step_hz * n

    def __str__(self) -> str:
        text = self.symbol
        for hz, suffix in ((self.offset_hz, ""), (self.step_hz, " n")):
            if hz:
                text += f" {'-' if hz < 0 else '+'} {mhz(abs(hz))}{suffix}"
        return text.removeprefix(" + ").strip()


@dataclass(frozen=True)
class Run:
    """Consecutive channel numbers that share their formulas. With no `upper`, the channels are unpaired."""

    numbers: range
    lower: Formula
    upper: Formula | None

    def _rewritten(self, numbers: range, first_parent: int, shift_hz: int, parts: int = 1) -> "Run":
        """A run whose first channel lies `shift_hz` from channel `first_parent`, on a step `parts` times finer."""

        def rewrite(formula: Formula) -> Formula:
            step_hz = formula.step_hz // parts
            first_hz = formula.offset_hz + formula.step_hz * first_parent + shift_hz
            return Formula(formula.symbol, first_hz - step_hz * numbers.start, step_hz)

        return Run(numbers, rewrite(self.lower), self.upper and rewrite(self.upper))

    def with_step(self, step_hz: int) -> "Run":
        """A lone channel may be written as a bare frequency; deriving others from it needs a step."""
        if len(self.numbers) > 1 or self.lower.step_hz:
            return self

        def stepped(formula: Formula) -> Formula:
            offset_hz = formula.offset_hz + (formula.step_hz - step_hz) * self.numbers.start
            return Formula(formula.symbol, offset_hz, step_hz)

        return Run(self.numbers, stepped(self.lower), self.upper and stepped(self.upper))

    def split(self, parts: int, first: int) -> "Run":
        """Divide each channel into `parts` equal ones, numbered from `first` in their parents' order."""
        step_hz = self.lower.step_hz
        numbers = range(first, first + len(self.numbers) * parts)
        return self._rewritten(numbers, self.numbers.start, (step_hz // parts - step_hz) // 2, parts)

    def merged(self, first: int) -> "Run":
        """Join every two adjacent channels into one, centred between them."""
        numbers = range(first, first + len(self.numbers) - 1)
        return self._rewritten(numbers, self.numbers.start, self.lower.step_hz // 2)

    def interleaved(self) -> "Run":
        """Return the same channel numbers, half a spacing lower."""
        return self._rewritten(self.numbers, self.numbers.start, -abs(self.lower.step_hz) // 2)

    def lines(self) -> list[str]:
        """The run as an engineer would write it."""
        first, last = self.numbers[0], self.numbers[-1]
        numbers = f"n = {first}" if first == last else tr("n = {first} to {last}", first=first, last=last)
        if self.upper is None:
            return [f"fn = {self.lower}", tr("{numbers}, unpaired", numbers=numbers)]
        return [f"fn = {self.lower}", f"f'n = {self.upper}", numbers]
