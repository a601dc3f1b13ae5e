"""Equipment files: a user's own antennas and radios as YAML, to share between projects."""

import re
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from itertools import pairwise
from pathlib import Path
from typing import Any

import yaml
from msgspec import Struct, field
from msgspec.structs import replace

from fwsgui.bands.yaml_document import MAX_CHARACTERS, YamlDocument
from fwsgui.errors import InputError, located, quoted
from fwsgui.files.disk import read_bytes, write_bytes
from fwsgui.files.text import decode
from fwsgui.language import tr
from fwsgui.network.library import Entry, antenna_from_texts, parse_name
from fwsgui.network.radio_values import RADIO_KEYS, parse_mode, radio_from_texts, radio_texts
from fwsgui.network.records import Mode, Pattern, Radio, is_co_polar
from fwsgui.network.values import number_text

FORMAT = "1"
MAX_EQUIPMENT_BYTES = 8 << 20
MAX_ENTRIES = 2000

_LISTS = re.compile(r"""(?:^|[{,])\s*["']?(?:antennas|radios)["']?\s*:""", re.MULTILINE)
_CUT_KEY = re.compile(r"(az|el) ([HV]{2}|--)")
_NUMBER = r"[-+]?\d{1,4}(?:\.\d{1,30})?(?:e-\d{1,3})?"
_POINT = re.compile(f"({_NUMBER}):({_NUMBER})", re.ASCII)

_Cut = tuple[tuple[float, float], ...]


class _Antenna(Struct, forbid_unknown_fields=True):
    name: str
    gain_dbi: str
    antenna_class: str = field(name="class", default="")
    cuts: dict[str, str] = field(default_factory=dict)


class _Mode(Struct, forbid_unknown_fields=True):
    modulation: str
    threshold_dbm: str
    capacity_mbps: str = ""


class _Radio(Struct, forbid_unknown_fields=True):
    name: str
    band_low_ghz: str = ""
    band_high_ghz: str = ""
    power_dbm: str = ""
    noise_figure_db: str = ""
    loss_db: str = ""
    gain_dbi: str = ""
    bandwidth_mhz: str = ""
    threshold_dbm: str = ""
    i_over_n_db: str = ""
    atpc_range_db: str = ""
    xpic: str = ""
    mask: str = ""
    tx_mask: str = ""
    rx_mask: str = ""
    t_i: str = ""
    modulation: str = ""
    capacity: str = ""
    modulations_width_mhz: str = ""
    modulations: tuple[_Mode, ...] = ()


class _File(Struct, forbid_unknown_fields=True):
    format: str
    antennas: tuple[_Antenna, ...] = ()
    radios: tuple[_Radio, ...] = ()


@contextmanager
def _inside(document: YamlDocument, path: str) -> Iterator[None]:
    """A refusal that names a key of the entry at `path` is placed at that key's line."""
    try:
        yield
    except InputError as error:
        if error.place:
            error.cause = f"{error.place}: {error.cause}"
            path = f"{path}.{error.place}"
        error.place = document.place(path)
        raise


def _read_cut(key: str, text: str) -> _Cut:
    if not _CUT_KEY.fullmatch(key):
        raise InputError(tr("{text} is not a plane and two polarisations, such as az HH", text=quoted(key)))
    points = []
    for word in text.replace(",", " ").split():
        found = _POINT.fullmatch(word)
        if not found or abs(float(found[1])) > 180 or float(found[2]) > 0:
            cause = tr(
                "{text} is not an angle within 180° and a level below the peak, such as 10:-30", text=quoted(word)
            )
            raise InputError(cause)
        points.append((float(found[1]), float(found[2])))
    if len(points) < 2 or any(one[0] > following[0] for one, following in pairwise(points)):
        raise InputError(tr("a cut needs two or more points, whose angles rise"))
    if points[0][0] >= 0:
        points[:0] = [(-angle, level) for angle, level in reversed(points) if angle]
    return tuple(points)


def _read_antenna(document: YamlDocument, path: str, antenna: _Antenna) -> Pattern:
    cuts = {}
    for key, text in antenna.cuts.items():
        with document.at(f"{path}.cuts.{key}"):
            cuts[key] = _read_cut(key, text)
    with _inside(document, path):
        model = antenna_from_texts(parse_name(antenna.name), antenna.gain_dbi, antenna.antenna_class)
        if cuts and not any(key.startswith("az") and is_co_polar(key) for key in cuts):
            raise InputError(tr("a co-polar azimuth cut is needed, such as az HH"), place="cuts")
        if not cuts and not model.antenna_class:
            raise InputError(tr("an antenna needs a class or cuts"))
    return replace(model, cuts=tuple(cuts.items()))


def _read_radio(document: YamlDocument, path: str, radio: _Radio) -> Radio:
    modes: list[Mode] = []
    for index, mode in enumerate(radio.modulations):
        with _inside(document, f"{path}.modulations[{index}]"):
            modes.append(parse_mode(mode.modulation, mode.threshold_dbm, mode.capacity_mbps, modes))
    with _inside(document, path):
        return radio_from_texts(parse_name(radio.name), {key: getattr(radio, key) for key in RADIO_KEYS}, modes)


def _refuse_repeats(document: YamlDocument, path: str, names: Sequence[str]) -> None:
    seen = set()
    for index, name in enumerate(names):
        if name in seen:
            raise InputError(tr("{text} is listed twice", text=quoted(name)), place=document.place(f"{path}[{index}]"))
        seen.add(name)


def _read_entries(text: str) -> list[Entry]:
    if not _LISTS.search(text):
        raise InputError(tr("this is no equipment file: it lists neither antennas nor radios"))
    document = YamlDocument(text)
    if document.data.get("format", FORMAT) != FORMAT:
        cause = tr("this version reads only format {format} of equipment files", format=FORMAT)
        raise InputError(cause, place=document.place("$.format"))
    content = document.convert(_File)
    if len(content.antennas) + len(content.radios) > MAX_ENTRIES:
        raise InputError(tr("an equipment file holds at most {limit:,} entries", limit=MAX_ENTRIES))
    antennas = [_read_antenna(document, f"$.antennas[{at}]", one) for at, one in enumerate(content.antennas)]
    radios = [_read_radio(document, f"$.radios[{at}]", one) for at, one in enumerate(content.radios)]
    _refuse_repeats(document, "$.antennas", [antenna.name for antenna in antennas])
    _refuse_repeats(document, "$.radios", [radio.name.upper() for radio in radios])
    return [*antennas, *radios]


def read_equipment(path: Path) -> list[Entry]:
    with located(path):
        return _read_entries(decode(read_bytes(path, MAX_EQUIPMENT_BYTES)))


def _without_blanks(values: Mapping[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value}


def _antenna_data(antenna: Pattern) -> dict[str, Any]:
    cuts = {
        key: " ".join(f"{number_text(angle)}:{number_text(level + 0.0)}" for angle, level in points)
        for key, points in antenna.cuts
    }
    gain_dbi = number_text(antenna.gain_dbi)
    return _without_blanks({"name": antenna.name, "gain_dbi": gain_dbi, "class": antenna.antenna_class, "cuts": cuts})


def _mode_data(mode: Mode) -> dict[str, Any]:
    return _without_blanks(
        {
            "modulation": mode.modulation,
            "threshold_dbm": number_text(mode.threshold_dbm),
            "capacity_mbps": number_text(mode.capacity_mbps),
        }
    )


def _radio_data(radio: Radio) -> dict[str, Any]:
    return _without_blanks({"name": radio.name, **radio_texts(radio), "modulations": [*map(_mode_data, radio.modes)]})


class _Dumper(yaml.SafeDumper):
    """Every value is read back as text, so a number needs no quotation marks."""

    yaml_implicit_resolvers: dict[Any, Any] = {}  # noqa: RUF012


def write_equipment(path: Path, antennas: Sequence[Pattern], radios: Sequence[Radio]) -> None:
    """Write an equipment file, refusing one that would be too large to read back."""
    data = {"format": FORMAT, "antennas": [*map(_antenna_data, antennas)], "radios": [*map(_radio_data, radios)]}
    text = yaml.dump(data, Dumper=_Dumper, sort_keys=False, allow_unicode=True, width=110)
    if len(text) > MAX_CHARACTERS or len(antennas) + len(radios) > MAX_ENTRIES:
        cause = tr(
            "an equipment file holds at most {entries:,} entries and {characters:,} characters",
            entries=MAX_ENTRIES,
            characters=MAX_CHARACTERS,
        )
        raise InputError(cause, path)
    write_bytes(path, text.encode())
