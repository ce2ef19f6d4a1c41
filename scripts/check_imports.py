"""Fail unless imports run one way: pages → atsp_ui → atsp_core."""

import ast
import sys
from collections.abc import Iterator
from pathlib import Path

FORBIDDEN = {
    "atsp_core": {"atsp_ui", "pages", "app", "streamlit", "plotly", "pyvis"},
    "atsp_ui": {"pages", "app"},
}


def violations(root: Path) -> Iterator[str]:
    for package, forbidden in FORBIDDEN.items():
        for file in sorted((root / package).rglob("*.py")):
            for node in ast.walk(ast.parse(file.read_text("utf-8"))):
                if isinstance(node, ast.Import):
                    modules = [alias.name for alias in node.names]
                elif isinstance(node, ast.ImportFrom) and not node.level:
                    modules = [node.module or ""]
                else:
                    continue
                for module in modules:
                    if module.partition(".")[0] in forbidden:
                        yield f"{file.relative_to(root).as_posix()}:{node.lineno} imports {module}"


if __name__ == "__main__":
    sys.exit("\n".join(violations(Path(__file__).parent.parent)) or 0)
