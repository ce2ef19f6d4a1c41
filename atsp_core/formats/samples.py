"""Where the samples are: inside this package in a wheel, else beside it."""

import os
from os import PathLike
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parent.parent
_BUNDLED = _PACKAGE / "sample_instances"
_FOLDER = _BUNDLED if _BUNDLED.is_dir() else _PACKAGE.parent / _BUNDLED.name


def sample_files() -> dict[str, Path]:
    return {file.stem: file for file in sorted(_FOLDER.glob("*.json"))}


def is_file(path: str | PathLike[str]) -> bool:
    """Whether there is something to read, be it a pipe."""
    return os.path.exists(path) and not os.path.isdir(path)


def file_named(source: str | PathLike[str]) -> Path:
    """The file of this name, or else the sample's, if there is such a sample."""
    if isinstance(source, str) and not is_file(source):
        return sample_files().get(source, Path(source))
    return Path(os.fsdecode(source))
