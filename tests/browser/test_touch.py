import re

import pytest
from playwright.sync_api import expect

from scripts.browser import SETTLED
from tests.browser.visit import Visit

SIZES = [(390, 844), (844, 390), (820, 1180)]


@pytest.fixture(scope="module")
def phone(browser, server):
    screen = {"width": 390, "height": 844}
    with Visit(browser, server, viewport=screen, has_touch=True, is_mobile=True) as visit:
        yield visit


def stroke(visit, *fingers):
    """Each finger goes from (x, y) to (x, y)."""
    visit.page.wait_for_timeout(100)  # vis-network takes a touch within 50 ms for the last one.
    device = visit.context.new_cdp_session(visit.page)
    for k in range(7):
        points = [
            {"id": n, "x": x + (u - x) * k / 6, "y": y + (v - y) * k / 6}
            for n, (x, y, u, v) in enumerate(fingers)
        ]
        kind = "touchMove" if k else "touchStart"
        device.send("Input.dispatchTouchEvent", {"type": kind, "touchPoints": points})
    device.send("Input.dispatchTouchEvent", {"type": "touchEnd", "touchPoints": []})


def test_the_picture_and_its_controls_share_a_small_screen(phone):
    page = phone.page
    page.goto(f"{phone.url}/walkthrough?lesson=split-graph&stop=9")
    for width, height in SIZES:
        page.set_viewport_size({"width": width, "height": height})
        for name in ("Back", "Forward"):
            expect(page.get_by_role("button", name=name, exact=True)).to_be_in_viewport(ratio=1)
        expect(page.locator(".canvas")).to_be_in_viewport(ratio=1)
        expect(page.locator(".record h2")).to_be_in_viewport()
        assert page.locator(".canvas").bounding_box()["height"] > height / 4


def test_a_finger_taps_swipes_and_pinches(phone):
    page = phone.page
    page.set_viewport_size({"width": 390, "height": 844})
    step = phone.open("figure6").index("witness_flow")
    phone.show(step)
    page.touchscreen.tap(*phone.screen_point("v1"))
    expect(page.locator(".tip")).to_have_text(re.compile("Vertex 2y = 1"))
    page.locator(".caption .ref", has_text="2→3").tap()
    assert phone.ask("[...graph.lit].map((mark) => mark.arc)") == [[1, 2]]

    y = page.locator(".canvas").bounding_box()["y"] + 100
    stroke(phone, (300, y, 100, y))
    phone.expect_step(step + 1)
    stroke(phone, (100, y, 300, y))
    phone.expect_step(step)

    page.wait_for_function(SETTLED)
    scale = phone.ask("graph.network.getScale()")
    stroke(phone, (170, y, 70, y), (220, y, 320, y))
    assert phone.ask("graph.network.getScale()") > 1.5 * scale
    left = phone.screen_point("v1")[0]
    stroke(phone, (300, y - 80, 100, y - 80))
    assert phone.screen_point("v1")[0] < left - 50
    phone.expect_step(step)
