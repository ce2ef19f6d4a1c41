"""Install the working tree as a user would, away from the checkout."""

import shutil
import site
import subprocess
import sys
import sysconfig
import venv
from pathlib import Path

from tests.support import ROOT

PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]


def copy_of_source(folder):
    left_out = (".git", ".venv", ".*_cache", "__pycache__", "node_modules")
    return shutil.copytree(ROOT, folder / "atsp", ignore=shutil.ignore_patterns(*left_out))


def build_wheel(folder):
    subprocess.run([*PIP, "wheel", "--no-deps", "-w", folder, copy_of_source(folder)], check=True)
    return next(folder.glob("*.whl"))


def install(target, folder):
    """Return the new environment's `python` and `atsp-explorer`."""
    venv.create(base := folder / "env")
    paths = sysconfig.get_paths("venv", vars={"base": base, "platbase": base})
    python = shutil.which("python", path=paths["scripts"])
    subprocess.run([*PIP, "--python", python, "install", "--no-deps", target], check=True)
    # Borrow the dependencies. The checkout stays out, since borrowed .pth files are not read.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    home = [python, "-c", "from atsp_ui.home import HOME; print(HOME)"]
    assert subprocess.check_output(home, cwd=folder, text=True).startswith(paths["purelib"])
    return python, shutil.which("atsp-explorer", path=paths["scripts"])
