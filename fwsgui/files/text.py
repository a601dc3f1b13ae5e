"""Bytes to text."""

import codecs
import re

from fwsgui.errors import InputError, at_line, quoted
from fwsgui.language import tr

ENCODINGS = (
    "utf-8",
    "utf-16",
    "cp1252",
    "cp1250",
    "iso8859-2",
    "cp1251",
    "cp1253",
    "cp1254",
    "cp1257",
    "cp850",
    "mac-roman",
    "gb18030",
    "cp932",
)
"""Those that the window offers. The commands take any that Python knows."""

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_LATIN = ("cp1252", "cp1250", "iso8859-2", "cp850", "mac-roman")
_ACCENTED_WORD = re.compile(rb"[A-Za-z]{0,20}[\x80-\xff][A-Za-z\x80-\xff]{0,30}")
# What words are not made of: a sign, control or rare letter among letters, a capital after a small letter,
# or four accents running.
_UNLIKELY = re.compile(
    r"[\x80-\x9f\ufffd]|(?<=[^\W\d])[^\w\s’´·…”“»«°©®™]+(?=[^\W\d])|(?<=[a-z])[¢¤£¥¦¨¬¯±¶¸‚ƒ„†‡ˆ‰‹›˜¿¡³¹¼¾]"
    r"|[¢¤£¥¦¬¯¶³¹‚ƒ†‡ŒŸ](?=[a-z])|(?<=[a-z])[À-ÖØ-ÞŒŠŽŸ]|[^\x00-\x7f]{4}"
)
_COMMON = "áéíóúñüçãõäöåèàêßøąćęłńśźżčěřšžő"
_SAMPLE_BYTES = 1 << 20
_UTF8_LETTER = re.compile(rb"[\xc3-\xc5][\x80-\xbf]")


def decode(data: bytes, encoding: str = "") -> str:
    """With no `encoding`, the one that `guess_encoding` finds."""
    encoding = encoding or guess_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        line = data.count(b"\n", 0, start) + 1
        raise InputError(
            tr(
                "byte {start} is not {encoding} text; give the right encoding",
                start=start + 1,
                encoding=encoding.removesuffix("-sig"),
            ),
            place=at_line(line),
        ) from None
    except (LookupError, ValueError):
        raise InputError(tr("there is no encoding {encoding}", encoding=quoted(encoding))) from None
    return text.removeprefix("\ufeff").rstrip("\x1a\0")


def guess_encoding(data: bytes) -> str:
    """By the byte-order mark, then UTF-8, then Windows-1252 unless the evidence is against it.

    A detector alone turns the Peñón of a short file into Peńón.
    """
    if marked := next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None):
        return marked
    head = data[:4096].rstrip(b"\0")
    for name, zeros in (("utf-16-le", head[1::2]), ("utf-16-be", head[0::2])):
        if zeros.count(0) > 0.6 * len(zeros) and head.count(0) < 0.6 * len(head):
            return name
    if b"\0" in head:
        raise InputError(tr("not a text file"), place=tr("byte {index}", index=head.index(0) + 1))
    try:
        data.decode("utf-8")
    except UnicodeDecodeError as error:
        # Mostly UTF-8 with a stray byte: any other reading would garble the rest, so let that byte be refused.
        return "utf-8" if len(_UTF8_LETTER.findall(data, 0, error.start)) > 1 else _legacy(data, error.start)
    return "utf-8"


def _legacy(data: bytes, start: int) -> str:
    sample = data[max(start - 100, 0) : start + _SAMPLE_BYTES]
    words = set(_ACCENTED_WORD.findall(sample))

    def unlikely(encoding: str) -> int:
        return sum(bool(_UNLIKELY.search(word.decode(encoding, "replace"))) for word in words)

    def rare(encoding: str) -> int:
        return sum(
            letter.lower() not in _COMMON
            for word in words
            for letter in word.decode(encoding, "replace")
            if not letter.isascii()
        )

    best = min(_LATIN, key=lambda encoding: (unlikely(encoding), rare(encoding)))
    if unlikely("cp1252") * 5 <= len(words) and "\ufffd" not in sample.decode("cp1252", "replace"):
        return "cp1252"
    if unlikely(best) * 5 <= len(words):
        return best
    from charset_normalizer import from_bytes  # slow to import, and seldom needed

    found = from_bytes(
        b" ".join(sorted(words)), cp_isolation=["cp1251", "cp1253", "cp1256", "gb18030", "cp932", "cp949", "big5"]
    ).best()
    return found.encoding if found else best
