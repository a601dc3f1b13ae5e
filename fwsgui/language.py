"""The language of what users read. It is chosen once, before the modules that hold text are imported.

Text is written in English, and `resources/translations` has it in the other languages. Figures keep their decimal
point in every language, so that they read the same in the window, a report and a CSV file.
"""

import contextlib
import os
import re
import sys
from collections.abc import Sequence
from functools import lru_cache

from fwsgui.folders import bundled, user_path

LANGUAGES = {"en": "English", "es": "Español"}
CITATION = "citation"
"""The catalogue's context for the phrases that `cited` replaces."""
_GROUPED = re.compile(r"\{(\w+):(,[^}]*)\}")


class _Chosen:
    code = ""


_texts: dict[str, str] = {}
_plurals: dict[str, tuple[str, str]] = {}
_phrases: dict[str, str] = {}
_grouped_fields: dict[str, list[tuple[str, str]]] = {}


def language() -> str:
    """The code of the one in use."""
    return _Chosen.code


def tr(text: str, /, **values: object) -> str:
    """`text` in the user's language, with its fields filled in. Give it a literal, so that it can be collected."""
    if not values:
        return _texts.get(text, text)
    for name, form in _grouped_fields.get(text, ()):
        values[name] = grouped(values[name], form)
    return _texts.get(text, text).format_map(values)


def marked(text: str) -> str:
    """An id or a stored value that stays in English, and that `translated` turns into a word for the user."""
    return text


def translated(text: str) -> str:
    """For what was `marked`, and for the words of the product's own plans and tables."""
    return _texts.get(text, text)


def grouped(number: object, form: str = ",") -> str:
    """With its thousands apart. In Spanish a comma would be read as the decimal mark."""
    text = format(number, form)
    return text.replace(",", "\u00a0") if _texts else text


def counted(count: int, one: str, many: str = "") -> str:
    """Such as "3 links"."""
    return f"{grouped(count)} {_plurals.get(one, (one, many or one + 's'))[count != 1]}"


def first_few(items: Sequence[str], most: int, separator: str = ", ") -> str:
    """Return a list that is cut short if it is long, such as "a, b, and 5 more"."""
    more = [tr("and {count:,} more", count=len(items) - most)] if len(items) > most else []
    return separator.join([*items[:most], *more])


@lru_cache(maxsize=4096)
def cited(clause: str) -> str:
    """A clause as the user reads it. Findings, waivers and CSV files keep it in English, where it serves as an id."""
    if not _phrases:
        return clause
    phrases = "|".join(map(re.escape, sorted(_phrases, key=len, reverse=True)))
    return re.sub(rf"\b({phrases})\b", lambda found: _phrases[found[0]], clause)


def use_language(code: str) -> None:
    """Text that has been made already stays as it is."""
    _Chosen.code = code
    for table in (_texts, _plurals, _phrases, _grouped_fields):
        table.clear()
    cited.cache_clear()
    if code == "en":
        return
    import polib

    for entry in polib.pofile(str(bundled("resources", "translations", f"{code}.po"))).translated_entries():
        if entry.msgctxt == CITATION:
            _phrases[entry.msgid] = entry.msgstr
        elif entry.msgid_plural:
            _plurals[entry.msgid] = entry.msgstr_plural[0], entry.msgstr_plural[1]
        else:
            _texts[entry.msgid] = _GROUPED.sub(r"{\1}", entry.msgstr)
            if fields := _GROUPED.findall(entry.msgstr):
                _grouped_fields[entry.msgid] = fields


def wanted_language() -> str:
    """By FWSGUI_LANGUAGE, or the user's setting, or else the system's."""
    tags = (os.environ.get("FWSGUI_LANGUAGE", ""), _setting(), *_system_languages())
    return next((code for tag in tags if (code := re.split(r"[-_.@]", tag.lower())[0]) in LANGUAGES), "en")


def _setting() -> str:
    """Read without Qt, which wrote it, since most commands never load Qt."""
    try:
        found = re.search(rb"(?m)^language=(\w+)", user_path("settings.ini").read_bytes())
    except OSError:
        return ""
    return found[1].decode() if found else ""


def _system_languages() -> list[str]:
    """The most wanted first."""
    locale_name = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    tags = [*os.environ.get("LANGUAGE", "").split(":"), locale_name]
    if sys.platform == "win32":
        import ctypes
        import locale

        tags.append(locale.windows_locale.get(ctypes.windll.kernel32.GetUserDefaultUILanguage(), ""))
    elif sys.platform == "darwin":
        import plistlib
        from pathlib import Path

        with contextlib.suppress(OSError, ValueError, RuntimeError):
            preferences = Path("~/Library/Preferences/.GlobalPreferences.plist").expanduser().read_bytes()
            tags += plistlib.loads(preferences).get("AppleLanguages", [])
    return tags


use_language(wanted_language())
