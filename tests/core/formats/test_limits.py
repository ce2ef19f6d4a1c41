import json

import pytest

import atsp_core
from atsp_core import InputError
from atsp_core.formats import read
from benchmarks.refusals import FILES, refusal
from tests.support import sample_run


@pytest.mark.parametrize("name", FILES)
def test_a_file_past_a_limit_is_refused_by_that_limit(name):
    make, cause = FILES[name]
    assert cause in refusal(make())


def test_the_flag_raises_the_limits():
    ring = "\n".join(f"{v},{(v + 1) % 600},1" for v in range(600)).encode()
    with pytest.raises(InputError, match="--max-cities"):
        read(ring, "ring")
    assert len(read(ring + b" " * 100, "ring", max_cities=600).cities) == 600
    padded = b"[[0, 1], [2, 0]]" + b" " * 21 * 2**20
    assert len(read(padded, "padded", max_cities=600).cities) == 2


def test_a_saved_trace_opens_above_20_mb(tmp_path):
    run, file = sample_run("figure6"), tmp_path / "trace.json"
    file.write_text(json.dumps(run.to_json()) + " " * 21 * 2**20)
    assert atsp_core.load(file).costs == run.instance.costs
