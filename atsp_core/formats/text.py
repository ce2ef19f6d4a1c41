"""From a file's bytes to its text."""

import codecs
import re

import chardet

from atsp_core.errors import InputError, quoted
from atsp_core.formats.reading import Reading

_FENCED = re.compile(r"```\w*\n(.*)```", re.DOTALL)  # As copied from a Markdown page.
_DECLARED = re.compile(rb"\s*<\?xml[^>]{0,80}encoding\s*=\s*[\"']([\w.-]{1,40})")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_LATIN_PAGES = {
    "cp1252": "Western",
    "cp1250": "Central European",
    "cp1254": "Turkish",
    "cp1257": "Baltic",
}
_PAGES = _LATIN_PAGES | {
    "cp1251": "Cyrillic",
    "cp1253": "Greek",
    "cp1255": "Hebrew",
    "cp1256": "Arabic",
    "cp874": "Thai",
    "cp932": "Japanese",
    "gb18030": "Simplified Chinese",
    "cp950": "Traditional Chinese",
    "cp949": "Korean",
}
_SAMPLE_BYTES = 200_000


def decode(content: bytes, reading: Reading) -> str:
    """Return the text with Unix line ends."""
    if codec := reading.answers.get("encoding") or _marked(content):
        text = _decoded(content, codec)
        if "encoding" in reading.answers:
            others = _code_pages(content)
            reading.choose("encoding", "", {codec: f"the encoding {codec}"} | others, codec)
    elif b"\0" in content:
        text = "\0"
    else:
        try:
            text = content.decode()
        except UnicodeDecodeError as error:
            text = _guessed(content, error.start, reading)
    if "\0" in text:
        raise InputError("The file is not text: it holds zero bytes.")
    text = re.sub(r"\r+\n|\r", "\n", text) if "\r\r\n" in text[:1000] else text
    text = text.replace("\r\n", "\n").replace("\r", "\n").lstrip("\ufeff").rstrip("\x1a")
    fenced = _FENCED.fullmatch(text.strip())
    return "\n" + fenced[1] if fenced else text


def _marked(content: bytes) -> str | None:
    for mark, codec in _MARKS:
        if content.startswith(mark):
            return codec
    # Without its mark, UTF-16 still shows in the zero bytes of digits and separators.
    even, odd = (content[start:2000:2].count(0) for start in (0, 1))
    if max(even, odd) > max(4 * min(even, odd), min(len(content), 2000) // 10):
        return "utf-16-be" if even > odd else "utf-16-le"
    declared = _DECLARED.match(content)
    if not declared:
        return None
    name = declared[1].decode()
    # Text that was pasted or saved again is UTF-8, whatever it still declares.
    again = not content.isascii() and content.decode("utf-8", "ignore").encode() == content
    return None if again or name.lower().startswith("utf") else name


def _decoded(content: bytes, codec: str) -> str:
    try:
        text = content.decode(codec)
        text.encode()
    except UnicodeDecodeError as error:
        raise InputError(
            f"The file is damaged or truncated at byte {error.start}, or is not {error.encoding}."
        ) from error
    except (LookupError, ValueError) as error:
        raise InputError(f"The file cannot be read in the encoding {quoted(codec)}.") from error
    return text


def _guessed(content: bytes, first_fault: int, reading: Reading) -> str:
    readable = content.decode("utf-8", "ignore")
    whole = len(readable.encode())
    if whole - len(readable) > 2 * (len(content) - whole):
        line = content.count(b"\n", 0, first_fault) + 1
        raise InputError(f"The file is UTF-8, but for a stray byte in line {line}.")
    options = _code_pages(content)
    if not options:
        raise InputError("The file is not text in UTF-8, UTF-16 or a Windows code page.")
    codec = reading.choose("encoding", "The file is not UTF-8.", options, next(iter(options)))
    return _decoded(content, codec)


def _code_pages(content: bytes) -> dict[str, str]:
    """The likeliest code pages that give different names, each with a name as it would read."""
    pieces = dict.fromkeys(re.split(rb"[\x00-\x2f\x3a-\x3f]+", content[:_SAMPLE_BYTES]))
    words = [word for word in pieces if not word.isascii()][:200]
    sample = b" ".join(words)
    found = chardet.detect_all(sample, ignore_threshold=True, include_encodings=_PAGES)
    score = {
        codecs.lookup(guess["encoding"] or "cp1252").name: guess["confidence"] for guess in found
    }
    score["cp1252"] = 1.5 * score.get("cp1252", 0)  # A few names say little; this is commonest.
    score["cp950"] = score.get("big5", score.get("cp950", 0))
    # Names with an accent here and there are in a Latin script, whatever the score.
    latin = 2 * sum(byte < 128 for word in words for byte in word) > sum(map(len, words))
    ranked = sorted(_PAGES, key=lambda p: (latin and p not in _LATIN_PAGES, -score.get(p, 0)))
    readings: dict[str, str] = {}
    for page in ranked:
        names = sample.decode(page, "replace")
        if "\ufffd" not in names and (page in _LATIN_PAGES or not latin):
            readings.setdefault(names, page)
    return {
        page: f"{_PAGES[page]} letters, as in {quoted(names, 30)}"
        for names, page in list(readings.items())[:3]
    }
