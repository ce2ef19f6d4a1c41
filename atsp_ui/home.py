"""Where app.py, the pages and the samples are: inside this package in a wheel, else beside it."""

from pathlib import Path

PACKAGE = Path(__file__).resolve().parent
HOME = PACKAGE / "bundled" if (PACKAGE / "bundled" / "app.py").is_file() else PACKAGE.parent
