"""A row that lists several carriers, in numbered columns or in one cell, as a row for each."""

from fwsgui.errors import InputError
from fwsgui.files.link_table.link_columns import Values
from fwsgui.files.tables.uses import FREQUENCY_PAIR
from fwsgui.language import tr

_FREQUENCIES = ("tx_a_mhz", "tx_b_mhz")
_POLARISATIONS = ("pol_a", "pol_b", "polarisation")
LISTED_COLUMNS = (*_FREQUENCIES, *_POLARISATIONS, FREQUENCY_PAIR)


def carriers_of(values: Values, slots: dict[int, Values]) -> list[Values]:
    """`slots` are the values of the numbered columns, by number."""
    numbered = [
        slot for _, slot in sorted(slots.items()) if not slot.keys().isdisjoint((*_FREQUENCIES, FREQUENCY_PAIR))
    ]
    if 1 in slots and slots[1] not in numbered:  # Pol A 1 beside a plain Tx A
        values = values | slots[1]
    shared = {column: value for column, value in values.items() if column not in _FREQUENCIES}
    rows = [values] if not numbered or len(shared) < len(values) else []
    return [one for row in (*rows, *(shared | slot for slot in numbered)) for one in _unlisted(_unpaired(row))]


def _unpaired(values: Values) -> Values:
    if (pair := values.pop(FREQUENCY_PAIR, None)) is None:
        return values
    sent = pair if isinstance(pair, tuple) else (pair,)
    if len(sent) > len(_FREQUENCIES):
        raise InputError(tr("{count} frequencies are given for one pair", count=len(sent)))
    return values | dict(zip(_FREQUENCIES, sent, strict=False))


def _unlisted(values: Values) -> list[Values]:
    counts = {len(one) if isinstance(one := values[name], tuple) else 1 for name in _FREQUENCIES if name in values}
    if len(counts) > 1:
        raise InputError(tr("its two ends list different numbers of frequencies"))
    count = max(counts, default=1)
    for name in _POLARISATIONS:
        listed = values.get(name)
        if isinstance(listed, tuple) and len(listed) != count:
            if count > 1:
                raise InputError(tr("it lists different numbers of frequencies and polarisations"))
            values[name] = "".join(letter for letter in "HV" if letter in "".join(listed))
    lists = {name: values[name] for name in LISTED_COLUMNS if isinstance(values.get(name), tuple)}
    return [values | {name: listed[at] for name, listed in lists.items()} for at in range(count)]
