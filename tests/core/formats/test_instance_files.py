import json
from fractions import Fraction
from random import Random

import pytest

import atsp_core
from atsp_core import InputError
from atsp_core.formats import read
from tests.support import assert_certified, from_json, sample_json, sample_names, tsplib_text

MATRIX = [[9999, 0, "0.1"], ["2.5e1", 9999, 7], [3, "1e-11", 9999]]
TEXT = tsplib_text(MATRIX)
ARCS = [
    ["1", "2", "0"],
    ["1", "3", "1/10"],
    ["2", "1", "25"],
    ["2", "3", "7"],
    ["3", "1", "3"],
    ["3", "2", "1/100000000000"],
]
TWO = {
    "format": 1,
    "name": "two",
    "cities": ["A", "B"],
    "arcs": [["A", "B", "3"], ["B", "A", "1/2"]],
}
X = [["A", "B", "1"], ["B", "A", "1"]]
LP = {"x": X, "y": [[["A"], "7/4"]], "a": {"B": "5/4"}}


@pytest.mark.parametrize(
    "content",
    [
        TEXT.encode(),
        TEXT.replace("\n", "\r\n").encode("utf-8-sig"),
        TEXT.replace("\n", "\r").encode("utf-16"),
        TEXT.encode("utf-16-be"),
        TEXT.lower().encode(),
        f"```text\n{TEXT}```\n".encode(),
        TEXT.replace(": ", " :\t").replace("EOF\n", "").encode(),
        TEXT.replace("9999 7\n", "inf\n\n 7 ").encode(),
        TEXT.replace("\nEOF", " EOF").encode(),
        TEXT.replace("TYPE: ATSP", "COMMENT: é\nTYPE: ATSP").encode("cp1252"),
    ],
)
def test_a_tsplib_matrix_is_read_exactly_however_it_was_saved(content):
    assert read(content, "file").to_json()["arcs"] == ARCS


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "empty"),
        ("hello", "no known format"),
        (TEXT.replace(" 7", " -7"), 'from "2" to "3" is negative'),
        (TEXT[: TEXT.index("3 1e")], "needs 9 numbers .* 6. The file may be truncated"),
        (TEXT[: TEXT.index("EDGE_WEIGHT_SECTION")], "no EDGE_WEIGHT_SECTION"),
        (TEXT.replace("EOF", "4"), "there are 10"),
        (TEXT.replace(" 7", "").replace("EOF", "END"), '"END"'),
        (TEXT.replace(" 7", " seven"), r'row 2, column 3 \(line 8\), the cost .* is "seven"'),
        (TEXT.replace("9999 7", "9999,7"), 'line 8 is "9999,7"'),
        (TEXT.replace(" 7", " 1e999999999"), "exponent"),
        (TEXT.replace(" 7", " " + "9" * 5000), "digits"),
        (TEXT.replace("DIMENSION: 3", "DIMENSION: 1000000000"), "limit is 500"),
        (TEXT.replace("DIMENSION: 3", "DIMENSION: 0"), "no cities"),
        (TEXT.replace("DIMENSION: 3\n", ""), "DIMENSION .* missing"),
        (TEXT.replace("TYPE: ATSP", "TYPE: CVRP"), "CVRP"),
        (TEXT.replace("FULL_MATRIX", "UPPER_ROW"), "UPPER_ROW"),
        (TEXT.replace("EOF", "FIXED_EDGES_SECTION\n1 2\n-1"), "FIXED_EDGES_SECTION"),
        (json.dumps(TWO)[:-9], "truncated"),
        ("[" * 100_000, "nested too deeply"),
        ('{"cities": [], "cities": []}', "twice"),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text.encode(), "file")


@pytest.mark.parametrize(
    ("changes", "cause"),
    [
        ({"format": 3}, 'format "3"'),
        ({"what_if": "no-lp"}, '"no-lp" is no what-if switch'),
        ({"what_if": ["no-3c"]}, "is no what-if switch"),
        ({"cities": ["A", "A"]}, "listed 2 times"),
        ({"cities": ["A", "\ud800"]}, "must be text"),
        ({"arcs": [["A", "B", 1]]}, 'not strongly connected.*"B" cannot reach "A"'),
        ({"arcs": [["A", "C", 1]]}, 'names "C"'),
        ({"arcs": [["A", "B"]]}, "Entry 1 .* must be"),
        ({"arcs": [["A", "B", "1/0"]]}, "divides by zero"),
        ({"arcs": [["A", "B", True]]}, "must be a number"),
        ({"arcs": [["A", "B", -float("inf")]]}, "-Infinity"),
        ({"epsilon": 0}, "epsilon must be positive"),
        ({"positions": {"A": [1]}}, r"must be \[x, y\]"),
        ({"lp": {"x": X}}, 'needs the keys "x" and "y"'),
        ({"lp": {**LP, "x": X[:1]}}, "not a circulation"),
        ({"lp": {**LP, "x": [[v, w, "1/2"] for v, w, _ in X]}}, "carries 1, not 2"),
        ({"lp": {**LP, "x": [[v, w, 2] for v, w, _ in X]}}, "not optimal"),
        ({"lp": {**LP, "a": {}}}, 'not feasible.*from "B" to "A"'),
        ({"lp": {**LP, "y": [[["A", "B"], 1]]}}, "not all of them"),
        ({"lp": {**LP, "y": [[["A"], -1]]}}, "negative"),
        ({"lp": {**LP, "rounds": [{"x": X, "value": "7/2", "cuts": [[["A"], 0]]}]}}, "wrong cut"),
        ({"backbone": ["A"]}, "needs the LP solution"),
        ({"lp": LP, "backbone": ["A", "B"]}, "closed walk"),
    ],
)
def test_a_bad_instance_is_refused_with_its_cause(changes, cause):
    with pytest.raises(InputError, match=cause):
        from_json(TWO | changes)


@pytest.mark.parametrize(("walk", "cause"), [("121", "misses the set"), ("131", "lp.x is 0")])
def test_a_backbone_must_make_a_vertebrate_pair(walk, cause):
    with pytest.raises(InputError, match=cause):
        from_json(sample_json("figure6") | {"backbone": list(walk)})


def test_json_numbers_are_decimals_and_assumptions_are_noted():
    arcs = [["A", "B", 0.3], ["A", "B", 0.1], ["B", "A", 2], ["A", "A", 5], ["B", "A", None]]
    instance = from_json(TWO | {"arcs": arcs, "backbon": []})
    assert list(instance.costs.values()) == [Fraction(1, 10), 2]
    assert all(
        word in " ".join(instance.notes) for word in ("backbon", "itself", "parallel", "null")
    )


@pytest.mark.parametrize(
    ("data", "walk", "cost"),
    [
        ({"cities": ["A"], "arcs": []}, ["A"], "0"),
        (TWO, ["A", "B", "A"], "7/2"),
        (TWO | {"lp": LP, "backbone": ["B"]}, ["A", "B", "A"], "7/2"),
    ],
)
def test_one_and_two_cities(data, walk, cost):
    run = atsp_core.solve(from_json(data))
    assert_certified(run)
    assert (run.summary()["walk"], run.summary()["cost"]) == (walk, cost)


def test_the_instances_epsilon_applies_unless_another_is_named():
    instance = from_json(TWO | {"epsilon": 0.25})
    assert atsp_core.solve(instance).summary()["epsilon"] == "1/4"
    assert atsp_core.solve(instance, epsilon=0.1).summary()["epsilon"] == "1/10"


@pytest.mark.parametrize("name", sample_names())
def test_an_instance_reads_back_equal(name):
    instance = from_json(sample_json(name))
    assert from_json(instance.to_json()) == instance


def test_a_stray_byte_in_utf_8_is_not_taken_for_another_encoding():
    with pytest.raises(InputError, match="stray byte in line 2"):
        read("NAME: Größe für Bäume\nCOMMENT: ".encode() + b"\xeb\n" + TEXT.encode(), "file")


def test_a_missing_file_is_an_input_error(tmp_path):
    with pytest.raises(InputError, match="Cannot read"):
        atsp_core.load(tmp_path / "absent.atsp")


@pytest.mark.parametrize("text", [TEXT, json.dumps(sample_json("figure6"))])
def test_a_damaged_file_is_refused_or_solved_but_never_crashes(text):
    rng, refused = Random(0), 0
    for _ in range(300):
        at = rng.randrange(len(text))
        insert = rng.choice(["", "0", "-", "[", "]", "null", '"', "\n", "{}", "é", "1e9"])
        try:
            instance = read((text[:at] + insert + text[at + rng.randint(0, 4) :]).encode(), "x")
        except InputError:
            refused += 1
        else:
            assert atsp_core.solve(instance).summary()["checks"]["failed"] == 0
    assert 50 < refused < 300
