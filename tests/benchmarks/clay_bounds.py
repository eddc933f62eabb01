"""The design value over the lower bound, for helical piles in layered clay.

    python -m tests.benchmarks.clay_bounds CACHE [--piles 162] [--no-solving]

Each bound is added to the file CACHE as it is found, so a run can be stopped and taken up again. The design
values are never cached. Delete the file after a change to the bounds.
"""

import argparse
import json
import time
from itertools import product
from pathlib import Path
from typing import NamedTuple

import numpy as np

from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION, SECOND_VERSION
from helixdesk.engine.capacity.mechanism import weakest
from helixdesk.engine.numerical.bounds.bernstein import Space
from helixdesk.engine.numerical.bounds.edges import edges_of
from helixdesk.engine.numerical.bounds.fans import first_mesh
from helixdesk.engine.numerical.bounds.lower import lower_bound
from helixdesk.engine.numerical.bounds.problem import Problem
from helixdesk.engine.numerical.bounds.refine import refine
from tests.benchmarks.clay_profiles import KINDS, drawn, over_soft_clay


class Bounds(NamedTuple):
    lower: float = 0.0
    upper: float | None = None
    triangles: int = 0
    effort: int = 0  # 1: the coarse mesh; 2: the usual first mesh; 3: refined until decided, or to the end


class Case:
    def __init__(self, seed, direction, draw=drawn):
        self.seed, self.direction, self.pile = seed, direction, draw(seed)
        self.anchor = self.pile.embedded()
        self.key = json.dumps([self.pile, direction.value])
        self.first, self.second = (
            weakest(version.mechanisms(self.anchor, direction)) for version in (FIRST_VERSION, SECOND_VERSION)
        )
        self.bounds = Bounds()

    @property
    def decided(self):
        lower, upper = self.bounds[:2]
        return self.second.force <= lower or (upper is not None and self.second.force > upper)

    def solve(self, effort):
        """Every lower bound holds, so the best is kept."""
        if effort < 3:
            problem = Problem.of(self.anchor, self.direction)
            mesh = first_mesh(problem, coarse=effort == 1)
            space = Space(mesh, 2)
            found = lower_bound(problem, mesh, space, edges_of(mesh, space, problem))
            self._keep(found and found.load * problem.force, None, len(mesh), effort)
            return
        for stage in refine(self.anchor, self.direction):
            self._keep(stage.lower, stage.upper, len(stage.field.corners), effort)
            if self.decided:
                return

    def _keep(self, lower, upper, triangles, effort):
        self.bounds = Bounds(max(self.bounds.lower, lower or 0.0), upper, triangles, effort)


def cached(cache, piles):
    known = dict(json.loads(line)[:2] for line in cache.read_text().splitlines()) if cache.exists() else {}
    cases = [Case(seed, direction) for seed in range(piles) for direction in Direction]
    cases += [
        Case(seed, Direction.COMPRESSION, over_soft_clay) for seed in range(1000, 1000 + 2 * piles // 3)
    ]
    for case in cases:
        case.bounds = Bounds(*known.get(case.key, ()))
    return cases


def solve_all(cases, cache):
    for effort in (1, 2, 3):
        for case in cases:
            if case.bounds.effort < effort and not case.decided:
                start = time.process_time()
                case.solve(effort)
                seconds = round(time.process_time() - start, 2)
                with cache.open("a") as file:
                    print(json.dumps([case.key, case.bounds, seconds]), file=file)
                print(
                    case.seed,
                    case.direction.value,
                    f"{case.second.force:.1f}",
                    *case.bounds,
                    seconds,
                    flush=True,
                )


def _row(name, cases):
    def spread(mechanism):
        ratios = [mechanism(case).force / case.bounds.lower for case in cases]
        return " / ".join(f"{each:.2f}" for each in np.percentile(ratios, (0, 50, 95, 100)))

    return (
        f"| {name} | {len(cases)} | {spread(lambda case: case.second)} | {spread(lambda case: case.first)} |"
    )


def report(every):
    """The rows of the manual's table (least / median / 95% / greatest), the worst cases and the meshes."""
    cases = [case for case in every if case.bounds.lower]
    yield f"{len(every) - len(cases)} of {len(every)} cases have no lower bound"
    aimed = [case for case in cases if case.pile.kind not in KINDS]
    general = [case for case in cases if case.pile.kind in KINDS]
    for way, count in product(Direction, (1, 2, 3)):
        own = [case for case in general if (case.direction, len(case.pile.helices)) == (way, count)]
        yield _row(f"{way.value}, {count} heli{'x' if count == 1 else 'ces'}", own)
    yield _row("all of those", general)
    yield _row("compression, tip in stiff clay just above soft", aimed)
    for version in ("second", "first"):
        ratios = {case: getattr(case, version).force / case.bounds.lower for case in cases}
        yield f"The {version} version is above the lower bound in {sum(each > 1 for each in ratios.values())}"
        for case in sorted(cases, key=ratios.get, reverse=True)[:6]:
            design = getattr(case, version).force
            yield f"  {ratios[case]:.3f}: seed {case.seed}, {case.direction.value}, {design:.1f} kN"
            yield f"    {case.bounds}\n    {case.pile}"
    for effort in sorted({case.bounds.effort for case in cases}):
        sizes = [case.bounds.triangles for case in cases if case.bounds.effort == effort]
        yield f"Effort {effort}: {len(sizes)} cases, on {min(sizes)} to {max(sizes)} triangles"


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("cache", type=Path)
    parser.add_argument("--piles", type=int, default=162)
    parser.add_argument("--no-solving", action="store_true", help="report on the bounds found so far")
    arguments = parser.parse_args()
    study = cached(arguments.cache, arguments.piles)
    if not arguments.no_solving:
        solve_all(study, arguments.cache)
    print(*report(study), sep="\n")
