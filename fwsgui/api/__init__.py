"""The public Python API, which docs/python.md describes. Everything else in `fwsgui` is internal and may change.

Each function returns the rows of the command of the same name, as dictionaries by column.

- `interference`, `suggest`, `assign`, `budget` and `export` take a file or rows, and give numbers as numbers.
- `plans`, `channels`, `identify` and `check` give every value as text.

Refused input raises `InputError`.
"""

from fwsgui.api._results import Assigned, Rows
from fwsgui.api._text import channels, check, identify, plans
from fwsgui.api._typed import assign, budget, export, interference, suggest
from fwsgui.errors import InputError

__all__ = [
    "Assigned",
    "InputError",
    "Rows",
    "assign",
    "budget",
    "channels",
    "check",
    "export",
    "identify",
    "interference",
    "plans",
    "suggest",
]
