"""In a crowded picture, no label lies on a vertex."""

import json

import pytest

from atsp_core.generators import fixed_lp

# The labels' plates against the boxes in which vis-network has drawn the dots, with their borders.
COVERED = """(() => {
    const plates = [], ctx = new OffscreenCanvas(1, 1).getContext('2d');
    ctx.roundRect = (x, y, w, h) => plates.push([x, y, x + w, y + h]);
    graph.label(ctx);
    const covered = graph.picture.dots.filter(({id, look}) => {
        const {x, y} = graph.network.canvasToDOM(graph.at.get(id));
        const r = look.size * graph.network.getScale() + look.borderWidth / 2;
        return plates.some(([left, top, right, bottom]) =>
            left < x + r && x - r < right && top < y + r && y - r < bottom);
    });
    return [plates.length, covered.map((dot) => dot.name)];
})()"""


@pytest.mark.slow
def test_no_label_covers_a_city_among_48(visit, tmp_path):
    file = tmp_path / "crowded.json"
    file.write_text(json.dumps(fixed_lp(48, 1, 11).to_json()))
    visit.page.emulate_media(reduced_motion="reduce")
    kinds = visit.open(file)
    found = visit.at_every_step(COVERED)
    assert {(k, kinds[k]): names for k, (_, names) in enumerate(found) if names} == {}
    assert found[kinds.index("strongly_laminar")][0] > 3
