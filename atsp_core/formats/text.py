"""From a file's bytes to its text."""

import codecs
import re

from atsp_core.errors import InputError

_FENCED = re.compile(r"```\w*\n(.*)```", re.DOTALL)  # As copied from a Markdown page.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)


def decode(content: bytes) -> tuple[str, list[str]]:
    """Return the text with Unix line ends, and a note if its encoding had to be assumed."""
    marked = next((codec for mark, codec in _MARKS if content.startswith(mark)), None)
    if not marked and b"\0" in content[:2]:  # Both formats begin with an ASCII character.
        marked = "utf-16-be" if content[0] == 0 else "utf-16-le"
    notes = []
    try:
        text = content.decode(marked or "utf-8")
    except UnicodeDecodeError as error:
        if marked:
            raise InputError(f"The file is damaged or truncated at byte {error.start}.") from error
        readable = content.decode("utf-8", "ignore")
        if len(readable.encode()) - len(readable) > 2 * (len(content) - len(readable.encode())):
            line = content.count(b"\n", 0, error.start) + 1
            raise InputError(f"The file is UTF-8, but for a stray byte in line {line}.") from error
        text = content.decode("cp1252", "replace")
        notes.append("The file is not UTF-8, and was read as Windows-1252. Check the names.")
    if "\0" in text:
        raise InputError("The file is not text: it holds zero bytes.")
    text = re.sub(r"\r\n?", "\n", text).lstrip("\ufeff").rstrip("\x1a")
    fenced = _FENCED.fullmatch(text.strip())
    return "\n" + fenced[1] if fenced else text, notes
