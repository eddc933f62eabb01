"""The cases that the elasto-plastic analysis is checked on."""

import math
import random

from helixdesk.engine.capacity.geometry import Direction, Embedded, Helix
from helixdesk.engine.numerical.plastic.body import Body
from helixdesk.engine.numerical.plastic.pull import pull
from helixdesk.engine.numerical.plastic.step import State, step
from helixdesk.engine.soil.profile import Profile
from helixdesk.model.soil import WATER_UNIT_WEIGHT, Layer
from tests.builders import clay, sand, site

# Bounds on Q/(A·su) in weightless clay, by H/B, and on Q/(A·γ·H) in sand with ψ = φ, by φ and H/B.
CLAY_BOUNDS = {1: (3.930, 3.945), 2: (7.155, 7.195), 4: (10.488, 10.544)}
SAND_BOUNDS = {
    (30, 2): (5.050, 5.087),
    (30, 5): (17.765, 17.885),
    (40, 2): (8.052, 8.112),
    (40, 5): (32.649, 32.861),
    (40, 8): (73.679, 74.508),
    (20, 12): (25.0, 26.6),
}
STIFF = "5000 MPa"  # a limit load does not depend on the stiffness, but must be reached before the end


def plate(ground, depth, diameter=1.0):
    return ground, Embedded(Profile.of(ground, depth), (Helix(1, depth, diameter),))


def drawn(seed):
    """A name, a case and a direction: one to three helices in one to four layers, mostly of sand."""
    draw = random.Random(seed)
    diameter, count = draw.choice([0.2, 0.25, 0.3, 0.4, 0.6, 1.0]), draw.choice([1, 1, 1, 2, 3])
    ratio = draw.choice([1, 2, 3, 4, 5, 7, 10, 15])
    helices = [Helix(n + 1, (ratio + 3 * n) * diameter, diameter * (1 - 0.1 * n)) for n in range(count)]
    tip, layers, names = helices[-1].depth, [], []
    for thickness in [*(draw.uniform(0.1, 0.7) * tip for _ in range(draw.choice([0, 0, 1, 2, 3]))), 200]:
        weight = draw.uniform(16, 21)
        if draw.random() < 0.25:
            layers.append(clay(thickness, weight, su := draw.randint(15, 150)))
            names.append(f"su {su}")
        else:
            phi = draw.randint(28, 48)
            more = {"cohesion": "5 kPa"} if draw.random() < 0.15 else {}
            layers.append(sand(thickness, weight, phi, draw.choice([None, None, 0, phi / 3]), **more))
            names.append(f"φ {phi}°")
    ground = site(*layers, water=draw.choice([None, 0, draw.uniform(0, tip)]))
    direction = draw.choice([Direction.UPLIFT, Direction.UPLIFT, Direction.COMPRESSION])
    name = f"{count} × {diameter} m from H/B {ratio}, {direction.value}, {' / '.join(names)}"
    return name, (ground, Embedded(Profile.of(ground, tip), tuple(helices))), direction


def last(case, direction=Direction.UPLIFT, **options):
    *_, pulled = pull(*case, direction, **options)
    return pulled


def weightless_clay(su=10, **more):
    fields = {"thickness": "900 m", "unit_weight": f"{WATER_UNIT_WEIGHT + 1e-4} kN/m3", "stiffness": STIFF}
    layer = Layer.build({"name": "Clay", "kind": "clay", "undrained_strength": f"{su} kPa", **fields, **more})
    return site(layer, water=0)


def clay_factor(ratio, **options):
    return last(plate(weightless_clay(), ratio), **options).capacity / (10 * math.pi / 4)


def sand_factor(phi, ratio, **options):
    ground = site(sand(900, 18, phi, phi, stiffness=STIFF))
    return last(plate(ground, ratio), **options).capacity / (18 * ratio * math.pi / 4)


def beyond(value, bounds):
    """The error against the farther bound."""
    return max((value / bound - 1 for bound in bounds), key=abs)


def slope_error(poisson, fineness=1.0):
    """Of a bonded plate 100 diameters down, against 32·G·a(1 − ν)/(3 − 4ν)."""
    shear = 10_000
    ground = weightless_clay(100, stiffness=f"{2 * shear * (1 + poisson)} kPa", poisson_ratio=poisson)
    body = Body(*plate(ground, 100), -1, fineness, bonded=True)
    first = step(body, State.at_rest(body), 1e-6, False)
    return first.load / first.displacement / (32 * shear * 0.5 * (1 - poisson) / (3 - 4 * poisson)) - 1
