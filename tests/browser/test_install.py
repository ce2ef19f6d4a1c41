"""The product as a user installs it, away from the checkout."""

import shutil
import site
import subprocess
import sys
import sysconfig
import venv
import zipfile
from pathlib import Path

import pytest

from scripts.browser import serve
from tests.browser.visit import Visit
from tests.support import ROOT
from tests.test_examples import EXAMPLES, PRINTED

PIP = ["-m", "pip", "--quiet", "--disable-pip-version-check"]


@pytest.fixture(scope="module")
def repository(tmp_path_factory):
    """A git repository of the working tree as it is now."""
    folder = tmp_path_factory.mktemp("source") / "atsp"
    shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(".git", ".venv", ".*_cache"))
    git = ["git", "-c", "user.name=Test", "-c", "user.email=test@example.invalid"]
    for command in (["init", "-q"], ["add", "."], ["commit", "-qm", "Test", "--no-gpg-sign"]):
        subprocess.run([*git, *command], cwd=folder, check=True)
    return folder


@pytest.fixture(scope="module")
def wheel(repository, tmp_path_factory):
    folder = tmp_path_factory.mktemp("wheel")
    subprocess.run(
        [sys.executable, *PIP, "wheel", "--no-deps", "-w", folder, repository], check=True
    )
    return next(folder.glob("*.whl"))


def test_a_wheel_adds_only_the_two_packages(wheel):
    with zipfile.ZipFile(wheel) as archive:
        names = archive.namelist()
    assert {n.split("/")[0] for n in names if ".dist-info" not in n} == {"atsp_core", "atsp_ui"}
    assert "atsp_ui/bundled/.streamlit/config.toml" in names


@pytest.mark.parametrize("origin", ["wheel", "git"])
def test_an_installed_copy_opens_a_sample_and_steps_through_it(
    browser, origin, wheel, repository, tmp_path
):
    venv.create(tmp_path / "env")
    paths = sysconfig.get_paths(
        "venv", vars={"base": tmp_path / "env", "platbase": tmp_path / "env"}
    )
    python = shutil.which("python", path=paths["scripts"])
    target = wheel if origin == "wheel" else f"git+{repository.as_uri()}"
    subprocess.run(
        [sys.executable, *PIP, "--python", python, "install", "--no-deps", target], check=True
    )
    # Borrow the dependencies. The checkout stays out, since borrowed .pth files are not read.
    Path(paths["purelib"], "borrowed.pth").write_text("\n".join(site.getsitepackages()))
    home = [python, "-c", "from atsp_ui.home import HOME; print(HOME)"]
    assert subprocess.check_output(home, cwd=tmp_path, text=True).startswith(paths["purelib"])
    if origin == "wheel":
        version = "from atsp_ui.cli import main\nmain(['--version'])"
        script = [python, "-c", f"{EXAMPLES}\n{version}"]
        printed = subprocess.check_output(script, cwd=tmp_path, text=True).splitlines()
        assert printed == [*PRINTED, f"atsp-explorer {wheel.name.split('-')[1]}"]
        subprocess.run([python, "-m", "atsp_ui", "site", "-o", "www"], cwd=tmp_path, check=True)
        with Visit(browser, "") as visit:
            visit.page.goto((tmp_path / "www/index.html").as_uri())
            visit.page.get_by_role("link", name="Step through a run").click()
            visit.expect_step(0)

    with (
        serve([shutil.which("atsp-explorer", path=paths["scripts"])]) as url,
        Visit(browser, url) as visit,
    ):
        visit.page.goto(f"{url}/walkthrough?sample=figure6&step=7")  # The server's first request.
        visit.expect_step(7)
        assert visit.page.get_by_role("link", name="Overview").count() == 1
        visit.press("Home", 0)
        assert visit.walk_to_the_end_and_back() > 30
