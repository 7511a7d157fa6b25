"""Simulated buses, decoded with no options. docs/verdict.md has the figures of a larger run."""

import pytest
from support.simulator.causes import FAULTS
from support.trial import PAIRS, colliding_bus, orderly_bus, try_many

SEED = "test"

with_each_simulator = pytest.mark.parametrize("make", [orderly_bus, colliding_bus])


@with_each_simulator
def test_healthy_buses_are_called_healthy(make):
    assert [result.verdict for result in try_many(make, SEED, 40)] == ["healthy"] * 40


@with_each_simulator
def test_single_faults_are_never_healthy_and_nearly_always_named(make):
    results = [result for name in FAULTS for result in try_many(make, SEED, 10, name)]
    assert [result.seed for result in results if result.verdict == "healthy"] == []
    assert sum(result.is_right for result in results) >= 0.95 * len(results)


@pytest.mark.parametrize("names", PAIRS, ids="+".join)
def test_two_faults_are_both_named(names):
    results = try_many(orderly_bus, SEED, 8, *names)
    assert {result.verdict for result in results} == {"faulty"}
    assert sum(result.is_right for result in results) >= 7
