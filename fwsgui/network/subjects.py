"""When two waivers' subjects are the same."""

import re

WITH_MESSAGE = (
    "power-limit",
    "gso-arc",
    "interference",
    "study",
    "co-site",
    "obstructed",
    "availability",
)
"""The rules whose subjects end in the finding's message, so that a waiver lapses when one of its figures changes."""
_FIGURE_OR_END = re.compile(r"-?\d+(?:\.\d+)?|\b[ABHV]\b(?! missing)")
"""The "A" of "A missing height" is no end."""
_FORMER_REMARK = re.compile(r"(taken as|se toma como) 0\.")
"""Format 1's `gso-arc` said so where a height was missing. That 0 is none of its figures."""
_RULE = 0
_CLAUSE = 1
"""A subject starts with these two parts, as `rules.waivers.subject_of` writes it."""
_LEVEL = re.compile(r"(-?\d+(?:\.\d+)?) dBm")


def _split(subject: str) -> tuple[list[str], str]:
    """Split a subject into its rule, clause, site and values; and its message, if it has one."""
    parts = subject.split("|")
    if parts[_RULE] == "high-low":
        parts[_CLAUSE] = ""  # the clause only says which plan gave the halves
    if parts[_RULE] not in WITH_MESSAGE:
        return parts, ""
    message_at = next((at for at in range(2, len(parts)) if " " in parts[at]), len(parts))
    return parts[:message_at], _FORMER_REMARK.sub("", " ".join(parts[message_at:]))


def gist(subject: str) -> str:
    """A message counts by its figures and ends, so that a waiver holds in every language."""
    parts, message = _split(subject)
    return "|".join(parts + _FIGURE_OR_END.findall(message))


def case_and_excess_db(subject: str) -> tuple[str, float]:
    """A failure by interference is one case whatever its levels. Its excess is the first of them less the second.

    Any other finding is its gist, with no excess.
    """
    parts, message = _split(subject)
    levels_dbm = list(map(float, _LEVEL.findall(message)))
    if parts[_RULE] != "interference" or len(levels_dbm) < 2:
        return gist(subject), 0
    ends = [found for found in _FIGURE_OR_END.findall(message) if found.isalpha()]
    is_short_term = "%" in message
    first_dbm, second_dbm, *_ = levels_dbm
    return "|".join([*parts, *ends, str(is_short_term)]), first_dbm - second_dbm
