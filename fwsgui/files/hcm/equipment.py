"""The project's radios and antennas that a file's records describe."""

from collections.abc import Hashable

from fwsgui.files.hcm.curves import class_mask, cuts_of, envelope_diagrams, mask_text, six_points, stated_mask
from fwsgui.files.hcm.fields import Field
from fwsgui.files.hcm.hops import Hop
from fwsgui.files.hcm.records import HcmRecord
from fwsgui.files.link_table.link_columns import Values
from fwsgui.language import tr
from fwsgui.network.library import MAX_NAME, Entry
from fwsgui.network.project import Project
from fwsgui.network.radio_values import radio_from_texts
from fwsgui.network.records import Pattern, new_id
from fwsgui.network.stations import names_an_antenna


class FileEquipment:
    """Collects the radios and antennas of one file. Records with the same curves share one entry."""

    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self._names: dict[Hashable, str] = {}
        self._taken: set[str] = set()
        self._no_entries = Project()

    def _name(self, content: Hashable, wanted: str) -> str:
        name, number = wanted[:MAX_NAME], 1
        while name.upper() in self._taken:
            number += 1
            name = f"{wanted[: MAX_NAME - 10]} ({number})"
        self._taken.add(name.upper())
        self._names[content] = name
        return name

    def radio_columns(self, hop: Hop) -> Values:
        """Name a class where that says all, or else a radio with the TX's mask and the RX's selectivity."""
        active = [record for record in (hop.tx, hop.rx) if record]
        classes = {record.mask_class for record in active}
        if len(classes) == 1 and all(map(is_of_class, active)):
            return {"mask": classes.pop()}
        masks = tuple(mask_text(stated_mask(record)) if record else "" for record in (hop.tx, hop.rx))
        if not any(masks):
            return {}
        wanted = _model(hop.first, Field.RADIO_MAKER, Field.RADIO_TYPE) or tr("HCM radio")
        if (wanted, masks) not in self._names:
            texts = dict(zip(("tx_mask", "rx_mask"), masks, strict=True))
            self.entries.append(radio_from_texts(self._name((wanted, masks), wanted), texts, ()))
        return {"system": self._names[wanted, masks]}

    def antenna(self, record: HcmRecord) -> str:
        """Return the name for a row's antenna column, making an entry if the record has its own pattern."""
        model = antenna_model(record)
        if not (cuts := cuts_of(record.diagrams)) or record.gain_dbi is None:
            return model
        is_built_in = bool(model) and names_an_antenna(self._no_entries, model)
        if is_built_in and record.diagrams == envelope_diagrams(model, record.gain_dbi, record.hz or 0):
            return model
        wanted = model or tr("HCM antenna")
        if (wanted, cuts) not in self._names:
            self.entries.append(Pattern(new_id(), self._name((wanted, cuts), wanted), record.gain_dbi, cuts))
        return self._names[wanted, cuts]


def _model(record: HcmRecord, maker: Field, model: Field) -> str:
    return " ".join(filter(None, (record[maker], record[model])))


def antenna_model(record: HcmRecord) -> str:
    return _model(record, Field.ANTENNA_MAKER, Field.ANTENNA_TYPE)


def is_of_class(record: HcmRecord) -> bool:
    """Whether it has no points, or only those that we write for its class."""
    if not record.mask:
        return True
    if not (record.mask_class and record.hz and record.spacing_mhz):
        return False
    mask = class_mask(record.mask_class, record.hz, record.spacing_mhz, record.kind)
    return mask is not None and six_points(mask) == record.mask
