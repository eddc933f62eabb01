"""Seeded helical piles in layered clay, in m, kN/m³ and kPa."""

import random
from typing import NamedTuple

from helixdesk.engine.structure.loaded_group import embed
from tests.builders import anchor, clay, group, site

KINDS = ("soft over stiff", "stiff over soft", "soft seam", "stiff seam", "crust", "mixed")
_SIZES = (0.2, 0.25, 0.3, 0.35, 0.4)


class Pile(NamedTuple):
    kind: str
    layers: tuple[tuple[float, float, float], ...]  # thickness, γ and su
    water: float
    helices: tuple[float, ...]  # from the tip up
    spacing: float | None
    depth: float

    def embedded(self):
        """With no shaft, as the bounds have none. A shaft would only take area from the design value."""
        layers = (clay(*layer, name=f"Clay {number}") for number, layer in enumerate(self.layers, 1))
        pile = group(anchor(self.helices, self.depth, spacing=self.spacing))
        return embed(site(*layers, water=self.water), pile)


def drawn(seed):
    """Every 18 seeds give each kind of ground with each number of helices."""
    draw = random.Random(seed)
    kind, count = KINDS[seed // 3 % len(KINDS)], 1 + seed % 3
    if count > 1 and draw.random() < 0.5:
        helices = _SIZES[(first := draw.randrange(len(_SIZES) - count + 1)) : first + count]
    else:
        helices = (draw.choice(_SIZES),) * count
    width = helices[-1]
    spacing = round(draw.choice((1.5, 2, 3, 3, 3)) * width, 2) if count > 1 else None
    top = width * (draw.uniform(1.5, 5) if draw.random() < 0.4 else draw.uniform(5, 25))
    depths = [round(top + index * (spacing or 0), 2) for index in range(count)]

    # Half of the piles have a helix within half a diameter of a boundary, and the rest within three.
    reach = draw.choice((0.5, 3)) * width
    boundary = max(0.3, draw.choice(depths) + draw.uniform(-reach, reach))
    soft, firm, stiff = (round(draw.uniform(*span)) for span in ((10, 40), (40, 75), (75, 200)))
    seam = draw.uniform(0.1, 1.0)
    upper = max(0.3, boundary - seam * draw.randrange(2))
    match kind:
        case "soft over stiff":
            bands = [(boundary, soft), (20, stiff)]
        case "stiff over soft":
            bands = [(boundary, stiff), (20, soft)]
        case "soft seam":
            bands = [(upper, draw.choice((firm, stiff))), (seam, soft), (20, stiff)]
        case "stiff seam":
            bands = [(upper, soft), (seam, stiff), (20, draw.choice((soft, firm)))]
        case "crust":
            bands = [(draw.uniform(0.8, 2.5), stiff), (draw.uniform(2, 5), soft), (20, firm)]
        case _:
            lower = (draw.uniform(0.3, 1.5) for _ in range(2))
            bands = [(each, round(15 * 10 ** draw.random())) for each in (upper, *lower, 20)]
    return Pile(kind, _layers(bands), round(draw.uniform(0, 4), 1), helices, spacing, depths[-1])


def over_soft_clay(seed):
    """Aimed at the weakest kind of case: the pile of `drawn`, with its tip in stiff clay just above soft."""
    draw, pile = random.Random(f"over soft clay {seed}"), drawn(seed)
    stiff = round(draw.uniform(75, 250))
    soft = max(8, round(stiff / (1.5 * 12 ** draw.random())))
    bands = [(pile.depth + draw.uniform(0.1, 2.5) * pile.helices[0], stiff), (20, soft)]
    if seed % 4 == 3:  # a stiff layer that holds little more than the helices
        top = pile.depth - (pile.spacing or 0) * (len(pile.helices) - 1)
        cover = max(0.1, top - draw.uniform(0.2, 2) * pile.helices[-1])
        bands[:1] = [(cover, soft), (bands[0][0] - cover, stiff)]
    return pile._replace(kind="over soft clay", layers=_layers(bands))


def _layers(bands):
    return tuple((round(thickness, 2), round(15.5 + min(su, 150) / 30, 1), su) for thickness, su in bands)
