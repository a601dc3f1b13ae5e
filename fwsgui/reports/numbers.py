"""Numbers as the tables print them."""

import math


def fixed_text(value: float | None, places: int = 1) -> str:
    """Return a number with a fixed count of decimals, and never as -0. One that is unknown or infinite is blank."""
    if value is None or not math.isfinite(value):
        return ""
    return f"{round(value, places) + 0.0:.{places}f}"
