"""The second version of the design method again, plainly, from its description. It imports no engine code."""

import math

from tests.engine import oracle


class Ground(oracle.Ground):
    def __init__(self, site):
        super().__init__(site)
        self.layers = dict(zip(self.soils, site.layers, strict=True))

    def bearing_of(self, soil, z, diameter, up):
        layer, stress = self.layers[soil], self.stress(z)
        if soil.su:
            return soil.su * (9 if up else min(9, 6 + 1.2 * z / diameter))
        if layer.cone_resistance:
            qc = layer.cone_resistance.value
        elif layer.spt_n:
            qc = 400 * min(50, layer.spt_n)
        elif layer.relative_density is not None:
            qc = 157 * stress**0.55 * math.exp(2.41 * layer.relative_density)
        else:
            return (
                (0.75 if up else 1) * 0.5 * (12 * soil.phi) ** (soil.phi / 54) * min(stress, 10 * stress**0.5)
            )
        return (0.15 if up else 0.2) * qc

    def unit_bearing(self, z, side, diameter, up):
        """At a boundary: the lesser of the two layers', whichever side is asked for."""
        return min(self.bearing_of(self.at(z + step), z, diameter, up) for step in (-1e-7, 1e-7))


class Anchor(oracle.Anchor):
    def bearing(self, index, up):
        ground, (z, size) = self.ground, self.helices[index]
        area = self.shape(size / 2)[0]
        width, own = math.sqrt(4 * area / math.pi), ground.at(z - 1e-7 if up else z + 1e-7)
        unit = full = ground.bearing_of(own, z, width, up)
        for soil in ground.soils:
            x, weak = soil.top - z if up else z - soil.bottom, ground.bearing_of(soil, z, width, up)
            if soil is not own and -1e-7 < x < size and weak < full:
                unit = min(unit, weak + (full - weak) * max(x, 0) / size)
        return unit * (area if not up and index == len(self.helices) - 1 else area - self.shaft_area)

    def punching(self, index, boundary, up):
        """A plug that ends at a wider helix has not been widened by it."""
        return super().punching(index, boundary + 1e-9 * up, up)

    def gap(self, index, up):
        if self.is_block:
            return self.cylinder(index)
        pusher, ahead = (index + 1, index) if up else (index, index + 1)
        (z, size), other = self.helices[pusher], self.helices[ahead][1]
        boundaries = self.ground.between(0, z) if up else self.ground.between(z, math.inf)
        alone = min([self.bearing(pusher, up), *(self.punching(pusher, at, up) for at in boundaries)])
        rim = max(0, size**2 - other**2) / (size**2 - 4 * self.shaft_area / math.pi)
        return min(alone, self.cylinder(index) + rim * alone)

    def capacity(self, up, count=1, *more):
        """Also the plug of any helix that no helix beneath it is wider than, whether it can govern or not."""
        ways, tip = [super().capacity(up, count, *more)], self.helices[-1][0]
        for index, (_, size) in enumerate(() if up or self.is_block else self.helices[:-1]):
            if all(size >= other for _, other in self.helices[index:]):
                plug = min(self.punching(index, z, up) for z in (tip, *self.ground.between(tip, math.inf)))
                ways.append(count * (plug + sum(self.gap(above, up) for above in range(index))))
        return min(ways)
