"""What each sample claims in its description.

A sample with an `lp` key never meets HiGHS. For the others, the LP value and any unique optimum
do not depend on it either; what does is pinned on the saved trace of format 1.
"""

from fractions import Fraction

import pytest

import atsp_core
from atsp_core.recording.events import EVENTS
from atsp_core.snapshots.lp import LpOptimum, StronglyLaminar
from atsp_ui.course.samples import DEFAULT_SAMPLE
from scripts.find_samples import SEARCHES, best_tour_cost
from tests.support import ROOT, assert_certified, sample_names, sample_run

CLAIMS = {
    "whole-story": {"witness_on_neutral": 1, "restart_2b": 1, "recursion_depth": 2},
    "figure6": {"witness_on_neutral": 1},
    "budget-too-small": {"restart_2a": 1},
    "cheap-cycle": {"cheap_cycle_3c": 1, "partial_extend_3d": 1},
    "first-component": {"proper_first_component": 1, "repair_path": 1, "restart_2b": 1},
    "knapsack": {"knapsack_keep": 1, "restart_2b": 2},
    "three-deep": {"recursion_depth": 3},
    "three-restarts": {"restart_2b": 3},
}


def events(run):
    return run.summary()["events"]


def data_of(name, kind):
    return [step.data for step in sample_run(name).steps if step.kind == kind]


def saved_plain_costs():
    return atsp_core.solve(atsp_core.load(ROOT / "tests/data/trace-format-1.json"))


@pytest.mark.parametrize("name", sample_names())
def test_the_sample_is_described_and_certified(name):
    assert len(sample_run(name).instance.description) > 60
    assert_certified(sample_run(name))


@pytest.mark.parametrize("name", CLAIMS)
def test_the_sample_reaches_its_events_without_the_lp_solver(name):
    assert sample_run(name).instance.lp
    assert all(events(sample_run(name))[event] >= least for event, least in CLAIMS[name].items())


def test_the_small_samples_reach_every_event():
    assert len(sample_names()) >= 10
    runs = [*map(sample_run, CLAIMS), saved_plain_costs()]
    assert max(len(run.instance.cities) for run in runs) <= 16
    assert [event for event in EVENTS if not any(events(run)[event] for run in runs)] == []


def test_the_default_has_nested_sets_and_its_backbone_misses_one():
    run = sample_run(DEFAULT_SAMPLE)
    outer, inner = (s for s in run.steps[-1].context[StronglyLaminar].y if len(s) > 1)
    assert len(run.instance.cities) <= 15
    assert inner < outer
    assert inner in data_of(DEFAULT_SAMPLE, "backbone")[0].missed


def test_plain_costs_shows_cuts_uncrossing_and_lemma_3():
    saved, live = saved_plain_costs(), sample_run("plain-costs")
    assert live.instance.lp is None
    assert (saved.instance.costs, saved.summary()["lp"]) == (
        live.instance.costs,
        live.summary()["lp"],
    )
    assert {"lp_round", "uncross", "shrink"} <= {step.kind for step in saved.steps}
    assert data_of("plain-costs", "lp_round")


def test_the_second_restart_keeps_a_component_and_one_cycle_is_too_dear():
    assert any(item.kept and item.profit for item in data_of("knapsack", "knapsack")[1].items)
    assert any(
        search.cycle and not search.taken for search in data_of("cheap-cycle", "cheap_cycle")
    )


def test_already_a_tour():
    run = sample_run("already-a-tour")
    assert list(run.steps[-1].context[LpOptimum].x.values()) == [1] * 6
    assert run.summary()["cost"] == run.summary()["lp"]
    assert data_of("already-a-tour", "no_cover")


def test_the_large_gap():
    run = sample_run("large-gap")
    assert (run.summary()["lp"], best_tour_cost(6, run.instance.costs)) == ("9", 12)


def test_the_maps():
    streets, windy = sample_run("one-way-streets"), sample_run("windy-plain")
    assert sum(arc[::-1] not in streets.instance.costs for arc in streets.instance.costs) >= 5
    assert Fraction(streets.summary()["cost"]) > Fraction(streets.summary()["lp"])
    assert (len(windy.instance.cities), len(windy.instance.positions)) == (48, 48)


@pytest.mark.parametrize(
    ("name", "goal", "seed"), [("three-deep", "three-deep", 160), ("large-gap", "large-gap", 180)]
)
def test_the_search_finds_the_sample_again(name, goal, seed):
    assert SEARCHES[goal](seed).costs == sample_run(name).instance.costs
