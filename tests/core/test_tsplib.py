import json

import pytest

import atsp_core
from tests.support import SHARED, needs_shared, shared_verifier

NAMES = (
    "br17 ftv33 ftv35 ftv38 p43 ftv44 ftv47 ry48p ft53 ftv55 ftv64 ft70 ftv70 kro124p ftv170 "
    "rbg323 rbg358 rbg403 rbg443"
)


@needs_shared
@pytest.mark.parametrize("name", NAMES.split())
def test_lp_value_is_exact_and_the_verifier_accepts(name):
    reference = json.loads((SHARED / "instances/tsplib-reference.json").read_text())[f"{name}.atsp"]
    instance = atsp_core.load(SHARED / f"instances/tsplib/{name}.atsp")
    result = atsp_core.solve(instance).summary()
    assert result["lp"] == reference["lp"]
    assert result["checks"]["failed"] == 0
    assert int(result["order_cost"]) >= reference["closed_walk_optimum"]
    assert shared_verifier()(instance.to_json(), result) == []
