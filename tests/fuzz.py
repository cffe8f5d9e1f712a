"""Holds the theorems of random families, of both models, against the grid test.

python -m tests.fuzz SECONDS    keep trying, and shrink what fails
python -m tests.fuzz census     the share of 100 seeded families that is decided in time
"""

import json
import random
import sys
import time
from collections import Counter
from fractions import Fraction

from hypothesis import HealthCheck, given, seed, settings
from hypothesis import strategies as st

import igpprove
from igpprove.formats.certificates.writing import write_certificate
from igpprove.regions.geometry import simple_points
from igpprove.regions.region import Region
from igpprove.theorem.verification import verify
from igpprove.trusted import clock
from igpprove.trusted.algebra.conditions import Condition
from igpprove.trusted.algebra.polynomials import ZERO
from igpprove.trusted.errors import OutOfTime, Undecided
from igpprove.trusted.family.syntax import write
from igpprove.witnesses.outcome import public_values
from tests import dual_generators, generators, oracles, zigzag_generators


def probes(theorem, count=40):
    """Points with small denominators: anywhere, in each cell, and on both sides' walls."""
    family, chooser = theorem.family, random.Random(0)
    for _ in range(count):
        q = chooser.choice([4, 5, 6, 8, 12])
        point = {name: Fraction(chooser.randint(0, q + 1), q) for name in family.parameters}
        yield point | {name: Fraction(chooser.randint(1, 5)) for name in family.source.integers}
    leaves = [node for node in theorem.tree.leaves() if node.point]
    for node in chooser.sample(leaves, min(len(leaves), 25)):
        cell = Region(family.ring, node.cell, node.point)
        searches = [(cell, node.cell[0])] if node.cell else []
        for k, wall in enumerate(node.walls[:3]):
            searches.append(
                (
                    Region(family.ring, (*node.region, *node.walls[:k])),
                    Condition(wall.factors, ZERO),
                )
            )
        for region, condition in searches:
            try:
                with clock.limit(1):
                    points = list(simple_points(region, condition))
            except (Undecided, OutOfTime):
                continue
            yield from (public_values(point) for point in points if point.is_rational)


def _floors(family, point):
    """The values of the integers that stand for floors. Where one has none, any will do."""
    try:
        return {x: oracles.value(write(call), point) for x, call in family.source.floors.items()}
    except ZeroDivisionError:
        return {}


def check_theorem(data, theorem):
    """Returns how many points got each verdict from the oracle."""
    seen = Counter()
    regions, cells = theorem.regions, [(cell.verdict, cell.constraints) for cell in theorem.cells]
    for point in probes(theorem):
        point |= _floors(theorem.family, point)
        truth = oracles.family_verdict(data, point, theorem.tree.level)
        said = oracles.theorem_says(regions, point)
        seen[truth] += 1
        if truth != "not_constructible":
            homes = [verdict for verdict, term in cells if oracles.inside([term], point)]
            assert homes == [said], (point, homes, said)
        if said != "undecided":
            assert oracles.agrees(said, truth), (point, said, truth)
        if truth == "minimal" and said != "undecided":
            assert igpprove.test(theorem.family, point).verdict in (said, "undecided"), point
    return seen


def examine(data, seconds):
    start = time.monotonic()
    theorem = igpprove.prove(igpprove.parse(json.dumps(data)), time_limit=seconds)
    elapsed = time.monotonic() - start
    seen = check_theorem(data, theorem)
    certificate = json.loads(write_certificate(theorem.proved))
    with clock.limit(seconds):
        seen["verified with no solver"] += verify(certificate, "none").complete
    return theorem, elapsed, seen


def census():
    decided, points = [], Counter()
    for number in range(100):
        data = generators.family(random.Random(number))
        theorem, elapsed, seen = examine(data, 60)
        points += seen
        decided += [elapsed] * (theorem.complete and elapsed <= 60)
        obstacles = {node.obstacle for node in theorem.tree.leaves()} - {""}
        print(
            number,
            f"{elapsed:.1f} s",
            len(theorem.tree.leaves()),
            theorem.rational_only,
            *obstacles,
            flush=True,
        )
    print(f"{len(decided)} of 100 decided, the slowest in {max(decided):.1f} s;", dict(points))


def family_of_either_model(random):
    if random.random() > 0.9:
        return zigzag_generators.family(random)
    return (dual_generators.family if random.random() > 0.6 else generators.any_family)(random)


def keep_trying(seconds):
    end, tally = time.monotonic() + seconds, Counter()
    while time.monotonic() < end:
        number = random.randrange(2**32)
        print(f"seed {number}: {dict(tally)}", flush=True)

        @seed(number)
        @settings(
            max_examples=15, deadline=None, database=None, suppress_health_check=list(HealthCheck)
        )
        @given(st.randoms(note_method_calls=False).map(family_of_either_model))
        def holds(data):
            theorem, _, seen = examine(data, 10)
            tally.update(seen, families=1, complete=theorem.complete)
            tally[theorem.family.model.name] += 1

        holds()
    print(dict(tally))


if __name__ == "__main__":
    census() if sys.argv[1] == "census" else keep_trying(float(sys.argv[1]))
