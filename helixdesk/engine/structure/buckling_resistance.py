"""A pile's resistance to buckling under a code's rules, at its own depth or at many. In kN and m."""

import math
from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats, Numbers, many
from helixdesk.engine.codes.code import Code
from helixdesk.engine.steel.member import column_strength
from helixdesk.engine.steel.strength import RUSTED_THROUGH, Missing, Strength
from helixdesk.engine.structure.pile import Pile
from helixdesk.engine.structure.stability import Buckled

EFFECTIVE_LENGTH = {"free": 2.0, "pinned": 0.7, "fixed": 1.0}  # of a column that is fixed at its foot
PHASED_IN = 0.3  # m of unbraced shaft, over which a code's depth of support comes to apply in full


@dataclass(frozen=True)
class BucklingResistance:
    """It is to be divided by the factor on buckling."""

    pile: Pile
    code: Code
    scour: float
    steel_share: float  # the factor on buckling over that on steel, which is the column curve's

    def column(self, critical: Numbers) -> Strength | Missing:
        return column_strength(self.pile.group.anchor, self.pile.years, critical, self.code.steel_rules)

    def curve(self, critical: Numbers) -> Numbers:
        """Without the steel's strength, the critical load itself."""
        column = self.column(critical)
        return critical if isinstance(column, Missing) else self.steel_share * column.force

    @cached_property
    def on_springs(self) -> Buckled:
        known, key = self.pile.buckled, (self.code.steel_rules, self.steel_share)
        if key not in known:
            known[key] = self.pile.stability.resistance(self.curve)
        return known[key]

    @cached_property
    def support_depth(self) -> float:
        """How far into the ground the code puts the support of a shaft in air or water; 0 for any other."""
        pile, rule = self.pile, self.code.unbraced_support
        if rule is None or (bare := (self.scour - pile.head_depth) / pile.lean) <= 0:
            return 0.0
        depth, left = 0.0, 1.0
        for support in pile.ground:
            whole = rule.soft if support.is_soft else rule.stiff
            part = min(support.band.bottom - support.band.top, left * whole)
            depth, left = depth + part, left - part / whole
        return (depth + left * rule.soft) * min(1.0, bare / PHASED_IN)

    def supported_at(self, tips: Numbers) -> Numbers:
        """Along the shaft, from where the ground begins."""
        return np.minimum(self.support_depth, tips - self.pile.anchor.profile.surface) / self.pile.lean

    def unbraced_load(self, tips: Numbers) -> Numbers:
        """Euler's, for a column fixed at the code's support; infinite where there is no such rule."""
        if not self.support_depth:
            return math.inf
        length = EFFECTIVE_LENGTH[self.pile.group.conditions.head] * (
            self.pile.unsupported + self.supported_at(tips)
        )
        return math.pi**2 * self.pile.stiffness / length**2

    def _unbraced(self, tips: Numbers) -> Numbers:
        load = self.unbraced_load(tips)
        return np.minimum(load, self.curve(load)) if self.support_depth else load

    @property
    def force(self) -> float:
        return max(min(self.on_springs.resistance, float(self._unbraced(self.pile.tip))), RUSTED_THROUGH)

    def _on(self, pile: Pile) -> "BucklingResistance":
        return BucklingResistance(pile, self.code, self.scour, self.steel_share)

    def _carries(self, load: float, tips: Floats) -> NDArray[np.bool_]:
        pile = self.pile
        ends = (tips - pile.head_depth) / pile.lean
        carried = pile.stability.carries(load, self.curve, ends, pile.nodes_kept(tips))
        return carried & (self._unbraced(tips) >= load)

    def carries(self, load: float, tips: Floats) -> NDArray[np.bool_]:
        """Whether `force` is at least `load` with the tip at each of `tips`, at which the pile was embedded.

        Where a sand's φ changes with the tip's depth, its least and greatest values decide what they can.
        """
        if not any(many(support.phi) for support in self.pile.ground):
            return self._carries(load, tips)
        carried, spans = np.zeros(len(tips), dtype=bool), [np.arange(len(tips))]
        while spans:
            span = spans.pop()
            carried[span] = self._on(self.pile.with_friction(span, np.min))._carries(load, tips[span])
            if len(span := span[~carried[span]]):
                span = span[self._on(self.pile.with_friction(span, np.max))._carries(load, tips[span])]
                if len(span) == 1:
                    carried[span] = self._on(self.pile.with_friction(span, np.min))._carries(load, tips[span])
                elif len(span):
                    spans += np.array_split(span, 2)
        return carried

    def at_most(self, tips: Floats, halvings: int = 5) -> Floats:
        """No less than `force` at each of `tips`, and within 1/2^halvings of the shaft's squash load."""
        best = self._on(self.pile.with_friction(np.arange(len(tips)), np.max))
        step, most = (whole := float(self.curve(math.inf))) / 2, np.full(len(tips), whole)
        for _ in range(halvings if whole < math.inf else 0):
            for load in np.unique(most - step).tolist():
                tried = np.flatnonzero(most - step == load)
                most[tried[~best._carries(load, tips[tried])]] = load
            step /= 2
        return np.minimum(most, best._unbraced(tips))
