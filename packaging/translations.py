"""Collect the product's text, and bring the catalogues in resources/translations up to date with it.

python packaging/translations.py    adds what is new, drops what has gone, and lists what is left to do

The tests fail while `problems` or `unmarked` has anything to say.
"""

import ast
import re
import sys
from collections.abc import Iterator
from pathlib import Path
from string import Formatter
from typing import NamedTuple

import polib
import yaml

from fwsgui.bands.catalogue import builtin_catalogue
from fwsgui.bands.countries import country_names
from fwsgui.equipment.f758 import systems
from fwsgui.language import CITATION, LANGUAGES

ROOT = Path(__file__).resolve().parent.parent
PHRASES = (
    *("Annex", "recommends", "Note", "Table", "column", "section", "band", "and", "practice, unconfirmed"),
    *(
        "as given by",
        "as tabulated by",
        "as applied by",
        "as shown in",
        "as applied in France",
        "with the halves of",
        "the nearest band",
    ),
    *(
        "licences, unconfirmed",
        "No known limit",
        "Good practice",
        "No band plan",
        "Consistency of the data",
        "Project criterion",
        "Project target",
        "Link target",
        "Your own radio",
    ),
)
"""What clauses are made of, besides names and numbers."""
_PLAN_KEYS = ("name", "note", "reading", "misprint", "family")
_SYSTEM_COLUMNS = ("kind", "band", "modulation", "capacity", "criterion", "misprint", "remark", "printed")
_SYMBOLS = re.compile(
    r"\b([kMG]?Hz|dB[imW]?|[kM]bit|km|mm|mrad|px|log|min|max|exp|(?!US|OK)[A-Z]+|fn|f'n|[RT]x)\b|\w+_\w+"
)
_NOT_FOR_USERS = ("cli/arguments.py", "files/tables/header_words.py")
"""The options' help is in English, as the options are; the other holds spellings of headers to recognise."""
_TAKE_NO_PROSE = re.compile(
    r"tr|marked|counted|cited|TypeVar|SubElement|re\.\w+|.*\.(execute|setStyleSheet|error|exception)"
)
_CODE = re.compile(
    r"""</?[a-z]+[ >]|^[.*#/]\w|^-[a-z]|^\*\.|^--|^b['"]|="|font-weight|^color:|^import |^(Ctrl|Alt|Shift)\+"""
)
"""Markup, file patterns, options and keys."""
_NOT_PROSE = {
    *("FWS Planner", "English", "Fusion", "RF Explorer", "fwsgui: {}", "%(asctime)s {} %(levelname)s %(message)s"),
    *("Sweep", "field limit", "Invalid enum value", " - at `", " | null", "Ss", "Ww"),  # looked for in others' text
    *("47 CFR 101.103(d)(2)(ii)", "PRODID:-//FWS Planner//EN"),  # a clause, and a line of a calendar file
    *("Assigned", "Rows", "there is no option {}; the options are {}"),  # for programmers, in the Python API
    *("of length", " {} mhz {}"),  # looked for too, the second in what is typed
    *("international foot", "us survey foot", "us survey feet", "ESRI PE String = "),  # in a GeoTIFF
    *("Placemark", "Point", "Polygon", "Track", "Model", "Data", "Id", "Target"),  # names in KML and xlsx
    *("id INTEGER PRIMARY KEY", "Sums", "Transmitter", "other kind", "no path", "no frequency"),  # SQL, a name and keys
    *(" (text)", "interferer's repeater", "victim's repeater", "both repeaters"),  # a header and values in CSV
    *("Own", "Bands", "Details", "Tables", "sector {}", "row {}", " (line {})", "bad points"),  # ids
    *("not measured", "not-analysed: within 100 m", "arrangement width_mhz", "{} channel {} at {} MHz"),  # in CSV
    *("{} Table {}, column {}", "the nearest band, ", "{}, with the halves of {}"),  # clauses, which `cited` reads
}


class Message(NamedTuple):
    text: str
    plural: str = ""
    context: str = ""


def _sources() -> Iterator[tuple[str, str]]:
    for path in sorted((ROOT / "fwsgui").rglob("*.py")):
        yield path.relative_to(ROOT).as_posix(), path.read_text(encoding="utf-8")


def _has_words(text: str) -> bool:
    return bool(re.search(r"[A-Za-z]{2}", _SYMBOLS.sub("", text.replace("&", ""))))


def _in_code(source: str) -> Iterator[Message]:
    calls = [node for node in ast.walk(ast.parse(source)) if isinstance(node, ast.Call)]
    for call in sorted(calls, key=lambda call: (call.lineno, call.col_offset)):
        name = getattr(call.func, "id", "")
        if name in ("tr", "marked", "counted"):
            # A text that is no literal cannot be collected, and is refused here.
            one, *many = map(ast.literal_eval, call.args[name == "counted" :])
            yield Message(one, many[0] if many else f"{one}s", "after a number") if name == "counted" else Message(one)


def _in_plan(node: object) -> Iterator[str]:
    for key, value in node.items() if isinstance(node, dict) else enumerate(node) if isinstance(node, list) else ():
        yield from [value] if key in _PLAN_KEYS else _in_plan(value)


def messages() -> dict[Message, list[str]]:
    """Each with the files that it is in."""
    found = [(message, name) for name, source in _sources() for message in _in_code(source)]
    for path in sorted((ROOT / "packaging" / "freezing").glob("*.py")):
        found += [
            (message, f"packaging/freezing/{path.name}") for message in _in_code(path.read_text(encoding="utf-8"))
        ]
    found += [(Message(phrase, context=CITATION), "plans") for phrase in PHRASES]
    for path in sorted((ROOT / "plans").glob("*.yaml")):
        texts = _in_plan(yaml.load(path.read_text(encoding="utf-8"), yaml.CBaseLoader))
        found += [(Message(text), f"plans/{path.name}") for text in texts if _has_words(text)]
    names = (country_names()[code] for code in sorted(builtin_catalogue().countries))
    found += [(Message(name), "resources/map/countries.csv") for name in names]
    cells = (system.text(column) for column in _SYSTEM_COLUMNS for system in systems().values())
    found += [(Message(text), "resources/f758/systems.csv") for text in cells if _has_words(text)]
    places: dict[Message, list[str]] = {}
    for message, name in dict.fromkeys(found):
        places.setdefault(message, []).append(name)
    return places


def unmarked(name: str, source: str) -> Iterator[str]:
    """Literals that read as English and are not marked. A lone word in lower case cannot be told from an id."""

    def visit(node: ast.AST) -> Iterator[str]:
        children: list[ast.AST] = list(ast.iter_child_nodes(node))
        if isinstance(node, ast.Call) and _TAKE_NO_PROSE.fullmatch(ast.unparse(node.func)):
            children = [*node.keywords]
        elif isinstance(node, ast.Expr) and isinstance(node.value, ast.Constant):
            return
        elif isinstance(node, ast.JoinedStr | ast.Constant):
            parts = node.values if isinstance(node, ast.JoinedStr) else [node]
            children = [part.value for part in parts if isinstance(part, ast.FormattedValue)]
            text = "".join(str(part.value) if isinstance(part, ast.Constant) else "{}" for part in parts)
            if _is_prose(text):
                yield f"{name}:{node.lineno}: {text[:60]!r} is not marked; put it in tr(), or list it in _NOT_PROSE"
        annotations = (getattr(node, "annotation", None), getattr(node, "returns", None))
        for child in children:
            if child not in annotations and not (isinstance(child, ast.Subscript) and _is_literal_type(child)):
                yield from visit(child)

    if not name.endswith(_NOT_FOR_USERS):
        yield from visit(ast.parse(source))


def _is_literal_type(node: ast.Subscript) -> bool:
    return getattr(node.value, "id", "") == "Literal"


def _is_prose(text: str) -> bool:
    if text not in _NOT_PROSE and re.search(r"\d", text):  # perhaps a clause
        text = re.sub("|".join(map(re.escape, PHRASES)), "", text)
    if text in (*PHRASES, *_NOT_PROSE, "None", "True", "False", "Ellipsis") or not _has_words(text):
        return False
    if _CODE.search(text):
        return False
    return " " in text or bool(re.fullmatch(r"&?[A-Z]&?[a-z&'-]+[.:]*|OK", text))


def _shape(text: str) -> tuple[object, ...]:
    """What a translation keeps: fields, figures, file filters, a mnemonic, and the spaces at each end."""
    parsed = list(Formatter().parse(text))
    words = "".join(part[0] for part in parsed)
    return (
        sorted(part[1:3] for part in parsed if part[1] is not None),
        re.findall(r"\d+(?:\.\d+)?|\*\.\w+", words),
        text.count("&"),
        text.startswith(" "),
        text.endswith(" "),
        text.endswith("..."),
    )


def catalogues() -> list[Path]:
    return [ROOT / "resources" / "translations" / f"{code}.po" for code in LANGUAGES if code != "en"]


def _entries(path: Path) -> dict[Message, polib.POEntry]:
    return {Message(e.msgid, e.msgid_plural, e.msgctxt or ""): e for e in polib.pofile(str(path)) if not e.obsolete}


def problems(path: Path) -> Iterator[str]:
    wanted, entries = messages(), _entries(path)
    yield from (f"{path.name}: {message.text!r} is no longer used" for message in entries if message not in wanted)
    for message in wanted:
        entry = entries.get(message)
        if entry is None or not entry.translated():
            yield f"{path.name}: {message.text!r} is not translated"
        elif any(_shape(text) != _shape(message.text) for text in entry.msgstr_plural.values() or [entry.msgstr]):
            yield f"{path.name}: {message.text!r} has other fields, figures, spaces or & than its translation"


def update(path: Path) -> None:
    old, catalogue = _entries(path), polib.POFile(wrapwidth=0)
    catalogue.metadata = polib.pofile(str(path)).metadata
    for message, files in messages().items():
        entry = old.get(message) or polib.POEntry(msgid=message.text, msgctxt=message.context or None)
        if message.plural and not entry.msgid_plural:
            entry.msgid_plural, entry.msgstr_plural = message.plural, {0: "", 1: ""}
        entry.occurrences = [(files[0], "")]
        catalogue.append(entry)
    catalogue.save(str(path), newline="\n")


def all_problems() -> list[str]:
    found = [problem for name, source in _sources() for problem in unmarked(name, source)]
    return found + [problem for path in catalogues() for problem in problems(path)]


if __name__ == "__main__":
    for one in catalogues():
        update(one)
    sys.exit("\n".join(all_problems()) or 0)
