"""Take screenshots of the app at 1366x768.

python -m scripts.screenshots                     the README's image, docs/player.png
python -m scripts.screenshots SAMPLE_OR_FILE ...  each kind in both themes, in screenshots/
"""

import sys
from pathlib import Path

from scripts.browser import SCREEN, SETTLED, kinds, launch, open_run, serve, show_step

ROOT = Path(__file__).resolve().parent.parent


def main() -> None:
    sources = [Path(name).resolve() if Path(name).is_file() else name for name in sys.argv[1:]]
    with serve() as url, launch() as browser:
        page = browser.new_page(viewport=SCREEN)
        if not sources:
            open_run(page, url, "one-way-levels")
            show_step(page, kinds(page).index("split_flow"))
            page.get_by_role("slider").blur()
            for key in ("w", "ArrowRight", "ArrowRight"):
                page.keyboard.press(key)
            page.wait_for_function(SETTLED)
            page.screenshot(path=ROOT / "docs" / "player.png")
        for source in sources:
            for theme in ("light", "dark"):
                page.emulate_media(color_scheme="dark" if theme == "dark" else "light")
                open_run(page, url, source)
                steps = kinds(page)
                for step in sorted(map(steps.index, set(steps))):
                    show_step(page, step)
                    name = f"{Path(source).stem}-{theme}-{step:03}-{steps[step]}.png"
                    page.screenshot(path=ROOT / "screenshots" / name)


if __name__ == "__main__":
    main()
