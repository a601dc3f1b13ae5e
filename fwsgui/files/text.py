"""Bytes to text."""

import codecs
import re
from collections.abc import Iterable, Iterator
from itertools import chain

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
"""The window offers these. The commands take any that Python knows."""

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
    """Decode a whole file. With no `encoding`, it takes the one that `guess_encoding` finds."""
    encoding = encoding or guess_encoding(data)
    try:
        text = data.decode(encoding)
    except UnicodeError as error:
        start = getattr(error, "start", 0)
        raise _wrong_encoding(encoding, start, data.count(b"\n", 0, start) + 1) from None
    except (LookupError, ValueError):
        raise _unknown_encoding(encoding) from None
    return text.removeprefix("\ufeff").rstrip("\x1a\0")


def decode_blocks(blocks: Iterable[bytes], encoding: str) -> Iterator[str]:
    """Decode a text that is too large to hold. A block may end within a character."""
    try:
        "".encode(encoding)  # refuses the codecs that are not for text
        decoder = codecs.getincrementaldecoder(encoding)()
    except (LookupError, ValueError):
        raise _unknown_encoding(encoding) from None
    size, line = 0, 1
    for block in chain(blocks, [b""]):
        try:
            text = decoder.decode(block, final=not block)
        except UnicodeError as error:
            # The error counts from the bytes that the decoder held back, or from after a byte-order mark.
            start = getattr(error, "start", 0) + len(block) - len(getattr(error, "object", block))
            raise _wrong_encoding(encoding, size + start, line + block.count(b"\n", 0, max(start, 0))) from None
        yield text if size else text.removeprefix("\ufeff")
        size += len(block)
        line += text.count("\n")


def _wrong_encoding(encoding: str, start: int, line: int) -> InputError:
    return InputError(
        tr(
            "byte {start} is not {encoding} text; give the right encoding",
            start=start + 1,
            encoding=encoding.removesuffix("-sig"),
        ),
        place=at_line(line),
    )


def _unknown_encoding(encoding: str) -> InputError:
    return InputError(tr("there is no encoding {encoding}", encoding=quoted(encoding)))


def guess_encoding_of_blocks(blocks: Iterable[bytes]) -> str:
    """Guess from the start of the text and its first lines that are not ASCII, however far on they are."""
    sample = b""
    for block in blocks:
        if not sample or not block.isascii():
            sample += block
        if len(sample) > 4 * _SAMPLE_BYTES:
            return guess_encoding(sample.rstrip(bytes(range(0x80, 0x100))))  # perhaps half a character
    return guess_encoding(sample)


def guess_encoding(data: bytes) -> str:
    """Guess by the byte-order mark, then UTF-8, then Windows-1252 unless the evidence is against it.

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
