"""Seeded random designs, and a short way to analyse one."""

import math
import random

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.model.problems import InputError
from tests.builders import anchor, clay, grid, group, plate, points, project, ring, sand, site

UP, DOWN = Direction.UPLIFT, Direction.COMPRESSION
LAYOUTS = ("grid", "ring", "row", "free", "clusters", "survey")


def run(layers, anchor, layout=None, water=None, **more):
    return analyse(project(site(*layers, water=water, groups=[group(anchor, layout, **more)])), 0, 0)


def accepted(make):
    """The first thing from `make` that the model does not refuse."""
    for _ in range(2000):
        try:
            return make()
        except InputError:
            continue
    raise AssertionError("every sample was refused")


def random_layer(rng, thickness):
    if rng.random() < 0.4:
        return clay(thickness, rng.uniform(14, 21), rng.choice([10, 30, 100]) * rng.uniform(0.6, 2))
    phi = rng.uniform(25, 46)
    return sand(thickness, rng.uniform(15, 22), phi, rng.choice([None, None, 0, rng.uniform(0, phi / 2)]))


def with_readings(rng, layer):
    """A sand gets a cone resistance, a blow count, a relative density or none of them."""
    readings = [
        {"cone_resistance": f"{rng.uniform(2, 25)} MPa"},
        {"spt_n": rng.uniform(3, 70)},
        {"relative_density": rng.uniform(0.2, 0.95)},
        {},
    ]
    return type(layer).build(dict(layer) | rng.choice(readings)) if layer.kind == "sand" else layer


def random_anchor(rng):
    depth = rng.choice([rng.uniform(0.4, 3), rng.uniform(2, 12)])
    more = {"shaft": rng.choice([None, 0.045, 0.089]), "inclination": rng.choice([None, rng.uniform(0, 70)])}
    if rng.random() < 0.15:
        return plate(rng.uniform(0.2, 1), rng.choice([None, rng.uniform(0.2, 2)]), depth, **more)
    sizes = [rng.choice([0.15, 0.2, 0.25, 0.3, 0.4, 0.6]) for _ in range(rng.choice([1, 1, 2, 3, 4]))]
    if rng.random() < 0.7:
        sizes.sort()
    return anchor(sizes, depth, spacing=rng.choice([None, rng.uniform(0.2, 2.5)]), **more)


def random_ground(rng, one):
    """Layers and a water depth for an anchor, often with a boundary or the water at one of its helices."""
    tip = one.depth.value
    edges = {rng.uniform(0.05, tip + 2) for _ in range(rng.randrange(6))}
    edges |= {z for z in one.depths if rng.random() < 0.25}
    edges = [0, *sorted(edges), tip + 20]
    layers = [random_layer(rng, edges[i + 1] - edges[i]) for i in range(len(edges) - 1)]
    return layers, rng.choice([None, -2, 0, rng.uniform(0, tip + 1), rng.choice(edges), tip])


def random_layout(rng, kind, size, many=False):
    """With `many`, of more than 40 anchors."""
    gap, count = size * rng.uniform(1.05, 5), rng.randint(41, 60) if many else rng.randint(2, 8)
    if kind == "grid":
        rows, columns = (rng.randint(6, 8), 7) if many else (rng.randint(1, 3), rng.randint(2, 4))
        return grid(rows, columns, gap, rng.choice([None, size * rng.uniform(1.05, 8)]))
    if kind == "ring":
        return ring(count, gap / 2 / math.sin(math.pi / count))
    if kind == "row":
        turn = rng.choice([0, math.pi / 2, rng.uniform(0, 3)])
        return points([(i * gap * math.cos(turn), i * gap * math.sin(turn)) for i in range(count)])
    if kind == "clusters":
        side, apart = 4 if many else 2, gap * rng.uniform(5, 12)
        cell = [(i * gap, j * gap) for i in range(side) for j in range(side)]
        corners = [(0, 0), (apart, 0), (0.3 * apart, 1.5 * apart)]
        return points([(x + dx, y + dy) for dx, dy in corners for x, y in cell] + [(-apart, 0)])
    found, reach = [], 1.3 * gap * math.sqrt(count)
    while len(found) < count:
        new = rng.uniform(0, reach), rng.uniform(0, reach)
        if all(math.dist(new, old) > size for old in found):
            found.append(new)
    east, north = (512_345.678, 6_123_456.789) if kind == "survey" else (0, 0)
    return points([(east + x, north + y) for x, y in found])


def random_result(seed, layout=None, many=False, **more):
    rng = random.Random(seed)

    def make():
        one = random_anchor(rng)
        layers, water = random_ground(rng, one)
        if more.get("method") == "least-mechanism-2":
            layers = [with_readings(rng, layer) for layer in layers]
        plan = layout and random_layout(rng, layout, max(one.diameters), many)
        rule = rng.choice(["overlap", "overlap", "overlap-dilation"])
        return run(layers, one, plan, water, **{"group_rule": rule, **more})

    return accepted(make)
