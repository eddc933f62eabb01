"""A load test's failure load, by each of the trade's criteria."""

from typing import NamedTuple

import numpy as np

from helixdesk.engine import sources
from helixdesk.engine.arrays import Floats
from helixdesk.engine.steel.section import STEEL_MODULUS, cross_section
from helixdesk.engine.steps import Line, Step, force, length, size, stress
from helixdesk.model.anchor import Anchor
from helixdesk.model.records import AnchorRecord
from helixdesk.units import Amount, Measure, Message

_DAVISSON_OFFSET = 0.15 * Measure.SIZE.factor("US")
_FEWEST_TO_FIT = 3
_GAUGE = 0.5e-3  # m that a reading may be out by
_PLUNGE_LOAD, _PLUNGE_MOVEMENT = 0.95, 0.02  # of the peak load, and of the mean helix diameter


class Criterion(NamedTuple):
    name: str
    load: float | None  # None where it was not reached
    offset: float | None  # its line is this plus the shaft's stretch; None for the fit
    working: tuple[Line, ...] = ()
    extrapolated: bool = False

    @property
    def outcome(self) -> Message:
        if self.load is None:
            return Message("cannot be fitted" if self.extrapolated else "not reached")
        return Message("{}, an extrapolation" if self.extrapolated else "{}", force(self.load))


class LoadTest(NamedTuple):
    loads: Floats
    displacements: Floats
    flexibility: float  # the shaft's stretch under a unit load
    criteria: tuple[Criterion, Criterion, Criterion]
    working: tuple[Line, ...]  # what the criteria share

    @property
    def failure(self) -> float | None:
        """By the net movement of a tenth of the mean helix diameter, or by a plunge before it."""
        return self.criteria[0].load

    @property
    def greatest(self) -> float:
        return float(self.loads.max())

    @property
    def suspect(self) -> bool:
        """Whether the head never moved, or came back under a new greatest load, as when a gauge is reset."""
        higher = self.loads[1:] > np.maximum.accumulate(self.loads)[:-1]
        back = self.displacements[1:] < np.maximum.accumulate(self.displacements)[:-1] - _GAUGE
        return bool(self.displacements.max() <= 0 or (higher & back).any())


def assess_test(anchor: Anchor, record: AnchorRecord, shaft_length: float) -> LoadTest | None:
    if not record.load_test:
        return None
    # Every test starts at rest, whether or not that was written down.
    loads, moves = np.array(
        [(0, 0), *((each.load.value, each.displacement.value) for each in record.load_test)], dtype=float
    ).T
    steel, mean = cross_section(anchor).area, sum(anchor.diameters) / len(anchor.diameters)
    flexibility = shaft_length / (STEEL_MODULUS * steel) if steel else 0.0
    values = {
        "L": length(shaft_length),
        "E": stress(STEEL_MODULUS),
        "A_s": Amount(steel, Measure.STEEL_AREA),
        "Q": force(float(loads.max())),
    }
    stretch = Step(
        "Δ_e",
        "The shaft's stretch at the greatest load",
        "[Q] × [L] / ([E] × [A_s])",
        values,
        size(flexibility * values["Q"].value),
        sources.GEOMETRY,
    )
    given = {"D": size(mean), "Δ_0": size(_DAVISSON_OFFSET)}
    limits = [
        (
            "Net 10% of the mean helix",
            Step("Δ_net", "Net movement at failure", "0.1 × [D]", given, size(0.1 * mean), sources.TRADE),
        ),
        (
            "Davisson's offset",
            Step(
                "Δ_net",
                "Davisson's offset",
                "[Δ_0] + [D] / 120",
                given,
                size(_DAVISSON_OFFSET + mean / 120),
                sources.DAVISSON,
            ),
        ),
    ]
    net, davisson = (_crossing(name, limit, loads, moves, flexibility) for name, limit in limits)
    if net.load is None and (peak := _plunge(loads, moves, mean)) is not None:
        title = "Failure load: the most held before the anchor ran on under a falling load"
        step = Step("Q_f", title, "", {}, force(peak), sources.DESIGN_METHOD)
        net = net._replace(name="Plunge, before net 10%", load=peak, working=(step,))
    return LoadTest(
        loads, moves, flexibility, (net, davisson, _hyperbola(loads, moves)), (stretch,) if steel else ()
    )


def _crossing(name: str, limit: Step, loads: Floats, moves: Floats, flexibility: float) -> Criterion:
    """The greatest load held before the net movement first reaches the limit."""
    offset, net = limit.result.value, moves - flexibility * loads
    # Only where the head is further out than ever: in a loop, net movement grows if the shaft rebounds
    # less than it is taken to. An anchor that pulls out as its load drops still counts.
    onward = np.flatnonzero(moves >= np.maximum.accumulate(moves))
    beyond = np.flatnonzero(net[onward] >= offset)
    if not len(beyond):
        return Criterion(name, None, offset, (limit,))
    before, after = onward[beyond[0] - 1 : beyond[0] + 1].tolist()
    held = float(loads[:after].max())
    values = {
        "Q_held": force(held),
        "Q_1": force(float(loads[before])),
        "Q_2": force(float(loads[after])),
        "Δ_net": limit.result,
    }
    values |= {"Δ_1": size(float(net[before])), "Δ_2": size(float(net[after]))}
    formula = "max([Q_held], [Q_1] + ([Q_2] − [Q_1]) × ([Δ_net] − [Δ_1]) / ([Δ_2] − [Δ_1]))"
    load = max(held, float(np.interp(offset, net[[before, after]], loads[[before, after]])))
    title = "Failure load: between the readings either side, by their net movements, or the most held before"
    return Criterion(
        name, load, offset, (limit, Step("Q_f", title, formula, values, force(load), limit.source))
    )


def _plunge(loads: Floats, moves: Floats, diameter: float) -> float | None:
    """The greatest load, if the head then ran on without rebound as the load fell. The program's own rule.

    Such a test is often stopped short of a tenth of the diameter, since the jack cannot keep up.
    """
    top = int(np.flatnonzero(loads == loads.max())[-1])
    for at in range(top + 1, len(loads)):
        if moves[at] < moves[top:at].max() - _GAUGE:
            break
        if loads[at] <= _PLUNGE_LOAD * loads[top] and moves[at] - moves[top] >= _PLUNGE_MOVEMENT * diameter:
            return float(loads[top])
    return None


def _hyperbola(loads: Floats, moves: Floats) -> Criterion:
    """Δ/Q against Δ is straight for a hyperbola. Loops are left out; a held load gives its last reading."""
    name, virgin, most, looped = "Hyperbolic fit", dict[float, float](), 0.0, False
    for applied, move in zip(loads.tolist(), moves.tolist(), strict=True):
        looped = applied < most or (looped and applied == most)
        most = max(most, applied)
        if not looped and applied > 1e-9 and move > 1e-9:
            virgin[applied] = move
    load, moved = np.array(list(virgin)), np.array(list(virgin.values()))
    if len(set(virgin.values())) < _FEWEST_TO_FIT:
        return Criterion(name, None, None, extrapolated=True)
    spread = moved - moved.mean()
    slope = float(spread @ (moved / load) / (spread @ spread))
    if slope * load.max() < 0.1:  # all but straight: its limit would be a guess
        return Criterion(name, None, None, extrapolated=True)
    title = f"Limit: one over the slope of Δ/Q against Δ, by least squares on {len(load)} readings"
    return Criterion(
        name,
        1 / slope,
        None,
        (Step("Q_ult", title, "", {}, force(1 / slope), "Hanna et al. (2007), Eq. 34"),),
        True,
    )
