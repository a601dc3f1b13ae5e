"""The search on a CELAR instance: python -m tests.benchmarks.celar FOLDER [--seconds N] [--seed N] [--stop-at N]

An instance with weighted constraints is solved for the least cost, and any other for the fewest frequencies.
"""

import argparse
import re
import time
from collections import defaultdict
from pathlib import Path

import numpy as np

from fwsgui.planning.search.effort import Effort
from fwsgui.planning.search.problem import Groups, Paths, Problem, interference_of, padded, pair_costs_of
from fwsgui.planning.search.solve import fewest_channels, greedy_plan, least_cost

HARD = 1e6


def read(folder):
    """Links as (domain, preset, cost of leaving it), and constraints as (link, link, sign, distance, cost)."""
    texts = {
        path.stem.lower(): path.read_text(errors="replace").replace("\0", "")
        for path in folder.iterdir()
        if path.is_file()
    }
    lines = {
        name: [words for line in texts[name].splitlines() if len(words := line.split()) > 1]
        for name in ("var", "dom", "ctr")
    }
    weights = {f"{kind}{n}": 10 ** (4 - n) for kind in "ab" for n in range(1, 5)} | {"a0": HARD, "b0": HARD}
    weights |= {name: int(value) for name, value in re.findall(r"([ab][1-4])\s*=\s*(\d+)", texts.get("cst", ""))}
    domains = {words[0]: list(map(int, words[2:])) for words in lines["dom"]}
    links = {
        int(w[0]): (domains[w[1]], int(w[2]), weights["b" + [*w, "0"][3]]) if len(w) > 2 else (domains[w[1]], None, 0)
        for w in lines["var"]
    }
    return links, [(int(w[0]), int(w[1]), w[3], int(w[4]), weights["a" + [*w, "0"][5]]) for w in lines["ctr"]]


def verify(links, constraints, answer):
    """The hard constraints broken, the cost and the frequencies used, from the files alone."""
    broken = [HARD for link, (domain, preset, _) in links.items() if answer[link] not in [*domain, preset]]
    broken += [cost for link, (_, preset, cost) in links.items() if preset not in (None, answer[link])]
    for one, other, sign, distance, cost in constraints:
        apart = abs(answer[one] - answer[other])
        if not (apart == distance if sign == "=" else apart > distance):
            broken.append(cost)
    return broken.count(HARD), sum(cost for cost in broken if cost != HARD), len(set(answer.values()))


def no_interference(count):
    """CELAR's links have only constraints between pairs, and no interference that adds up."""
    none, table = np.zeros(0), np.zeros((0, 2))
    return interference_of(np.zeros(count + 1), table, table, none, table, Paths(none, none, table))


def pose(links, constraints):
    """Two links that must be a set distance apart are one variable."""
    own = {link: [preset] if cost == HARD else domain for link, (domain, preset, cost) in links.items()}
    members, values, place = [], [], {}
    for one, other, sign, distance, cost in constraints:
        if sign == "=" and cost == HARD and one not in place and other not in place:
            place |= {one: (len(members), 0), other: (len(members), 1)}
            members.append((one, other))
            values.append(np.array([(f, g) for f in own[one] for g in own[other] if abs(f - g) == distance]))
    for link in sorted(links.keys() - place.keys()):
        place[link] = len(members), 0
        members.append((link,))
        values.append(np.array(own[link])[:, None])
    costs, tables, colours = [np.zeros(len(one)) for one in values], defaultdict(float), {}
    for link, (_, preset, cost) in links.items():
        costs[place[link][0]] += cost * (values[place[link][0]][:, place[link][1]] != preset)
    for one, other, sign, distance, cost in constraints:
        (a, i), (b, j) = sorted((place[one], place[other]))
        apart = np.abs(values[a][:, i, None] - values[b][:, j])
        table = cost * (apart != distance if sign == "=" else apart <= distance)
        if a == b:
            costs[a] += table.diagonal()
        else:
            tables[a, b] += table
    soft = [cost for *_, cost in (*constraints, *links.values()) if 0 < cost < HARD]
    problem = Problem(
        np.array(list(map(len, values))),
        padded(costs, np.float64),
        padded(
            [[colours.setdefault(frozenset(row), len(colours)) for row in one.tolist()] for one in values], np.int64
        ),
        Groups(np.zeros(1, dtype=np.int64), np.zeros(0, dtype=np.int64), np.zeros((0, 0), dtype=np.int64)),
        pair_costs_of(len(values), ((a, b, table) for (a, b), table in tables.items())),
        no_interference(len(values)),
        hot=max(soft, default=1) * 0.6,
        cold=min(soft, default=1) * 1.0,
    )
    return problem, members, values, bool(soft)


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--seconds", type=float, default=55)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--stop-at", type=float, default=0, help="a known optimum; it only ends the run early")
    arguments, began = parser.parse_args(), time.monotonic()
    links, constraints = read(arguments.folder)
    problem, members, values, weighted = pose(links, constraints)

    def enough(effort):
        if weighted:
            return effort.score is not None and effort.score <= arguments.stop_at
        return effort.score == 0 and effort.channels * len(members[0]) <= arguments.stop_at

    search, effort = (
        least_cost if weighted else fewest_channels,
        Effort(arguments.seed, arguments.seconds, None, enough),
    )
    found = search(problem, greedy_plan(problem, list(range(len(members)))), effort)
    answer = {link: int(values[at][found[at], i]) for at, both in enumerate(members) for i, link in enumerate(both)}
    broken, cost, used = verify(links, constraints, answer)
    print(
        f"{arguments.folder.name}: {broken} hard constraints broken, cost {cost}, {used} frequencies, {time.monotonic() - began:.1f} s"
    )


if __name__ == "__main__":
    main()
