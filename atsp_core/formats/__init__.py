"""Reading instances. A file's content decides its format, not its name."""

from dataclasses import replace
from os import PathLike
from pathlib import Path

from atsp_core.errors import InputError
from atsp_core.formats.instance_json import read_json
from atsp_core.formats.text import decode
from atsp_core.formats.tsplib import looks_like_tsplib, read_tsplib
from atsp_core.instance import Instance
from atsp_core.validation import MAX_CITIES, validated


def load(path: str | PathLike[str], *, max_cities: int = MAX_CITIES) -> Instance:
    """Read an instance or a trace from a file, or raise an `InputError` that names the cause."""
    return read(content_of(Path(path)), Path(path).stem, max_cities=max_cities)


def content_of(file: Path) -> bytes:
    try:
        return file.read_bytes()
    except OSError as error:
        raise InputError(f"Cannot read {file}: {error.strerror}.") from error


def read(content: bytes, name: str, *, max_cities: int = MAX_CITIES) -> Instance:
    """Read a file's content. `name` names the instance if the content does not."""
    text, notes = decode(content)
    name = name.encode("utf-8", "replace").decode()
    if not text.strip():
        raise InputError("The file is empty.")
    if text.lstrip().startswith(("{", "[", "//", "/*")):
        instance = read_json(text, name, max_cities)
    elif looks_like_tsplib(text):
        instance = read_tsplib(text, name, max_cities)
    else:
        raise InputError(
            "The file is in no known format. It must be a TSPLIB file with a FULL_MATRIX, "
            "an instance in JSON, or a saved trace."
        )
    return validated(replace(instance, notes=[*notes, *instance.notes]))
