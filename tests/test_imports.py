from scripts.check_imports import violations
from tests.support import ROOT


def test_imports_run_one_way():
    assert list(violations(ROOT)) == []


def test_an_import_against_the_direction_is_found(tmp_path):
    (tmp_path / "atsp_core").mkdir()
    (tmp_path / "atsp_core/bad.py").write_text("def f():\n    from atsp_ui.view import View\n")
    assert list(violations(tmp_path)) == ["atsp_core/bad.py:2 imports atsp_ui.view"]
