"""The search alone, on a made-up instance in CELAR's form that is small enough to enumerate."""

import random
from itertools import combinations, product

from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.solve import fewest_channels, greedy_plan, least_cost
from tests.benchmarks.celar import HARD, pose, verify

LINKS = {n: ([10, 20, 30, 40], None, 0) for n in range(6)}


def solved(search, constraints):
    problem, _, values, _ = pose(LINKS, constraints)
    found = search(problem, greedy_plan(problem, list(LINKS)), Effort(steps=20_000))
    return verify(LINKS, constraints, {link: values[link][found[link], 0] for link in LINKS})


def test_the_least_cost_is_that_of_enumeration():
    chance = random.Random(1)
    constraints = [(a, b, ">", chance.choice((5, 15)), chance.choice((1, 10, 100))) for a, b in combinations(LINKS, 2)]
    least = min(verify(LINKS, constraints, dict(enumerate(answer)))[1] for answer in product(LINKS[0][0], repeat=6))
    assert solved(least_cost, constraints)[:2] == (0, least)


def test_an_odd_ring_takes_three_channels():
    assert solved(fewest_channels, [(n, (n + 1) % 5, ">", 5, HARD) for n in range(5)]) == (0, 0, 3)
