"""The corroded shaft as a beam-column, under bending and axial force together."""

from collections.abc import Iterator
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.checks.buckling import resistance_of
from helixdesk.engine.checks.check import Check, NotDone, Outcome
from helixdesk.engine.checks.lateral import (
    Bending,
    bending_cases,
    deflect_all,
    gives_way,
    is_bent,
    worst_outcome,
)
from helixdesk.engine.codes.registry import code_of
from helixdesk.engine.steel.member import Derived, bending_modulus, interaction
from helixdesk.engine.steel.section import corrosion, cross_section, missing_for_section
from helixdesk.engine.steel.strength import RUSTED_THROUGH, Missing, Strength
from helixdesk.engine.steps import Line, Step, force, size, steel_stress
from helixdesk.engine.structure.beam import Deflected
from helixdesk.engine.structure.beam_working import equilibrium, estimate
from helixdesk.engine.structure.buckling_working import section_lines, unbraced_lines
from helixdesk.engine.structure.cap import moment
from helixdesk.engine.structure.loaded_group import LoadedGroup
from helixdesk.engine.structure.spring_working import spring_lines
from helixdesk.units import Amount, Measure

NAME = "Shaft in bending"
_TO_STRENGTH = (
    1.6  # from an allowable-stress load to that at which its effect on bending is found (AISC 360 C2)
)
_UNSTABLE = "the shaft buckles under its axial load and bending together: no equilibrium was found"


class Solved(NamedTuple):
    load: Bending
    first: Deflected | None  # without axial load
    second: Deflected | None  # with it

    @property
    def in_the_cap(self) -> float:
        """The cap's own moment has both planes, where this beam has that of the shear."""
        case = self.load.case
        return float(case.solved.moments[case.pile]) if case.solved else 0.0

    @property
    def at_fixed_head(self) -> float:
        """A fixed head takes a moment itself, which adds to what holding it takes."""
        return self.load.head.moment if self.load.pile.beam.fixed_head else 0.0

    @property
    def beyond(self) -> float:
        """What the cap's moment has over this beam's, magnified for compression."""
        assert self.first and self.second
        excess, pushed = max(0.0, self.in_the_cap - self.first.peak), self.second.compression
        if excess and pushed:
            excess /= max(0.1, 1 - pushed / self.load.pile.stability.usual)
        return excess

    @property
    def peak(self) -> float:
        """The moment for the check, where both solutions were found."""
        assert self.first and self.second
        return max(self.first.peak, self.second.peak) + self.beyond + self.at_fixed_head


def _level(loaded: LoadedGroup) -> float:
    return _TO_STRENGTH if code_of(loaded.design).is_allowable_stress else 1.0


def solve(loaded: LoadedGroup) -> list[Solved]:
    """The bow shrinks as the load is raised, so that the moment which it starts is the real load's."""
    loads, level = bending_cases(loaded), _level(loaded)
    firsts = deflect_all([(each.pile, each.head) for each in loads])
    seconds = list(firsts)
    for pile in {each.pile for each in loads}:
        own = [
            at for at, each in enumerate(loads) if each.pile is pile and each.compression > 0 and firsts[at]
        ]
        found = pile.compress_all([(loads[at].head, level * loads[at].compression) for at in own], 1 / level)
        for at, bent in zip(own, found, strict=True):
            seconds[at] = bent
    return [Solved(*each) for each in zip(loads, firsts, seconds, strict=True)]


def run(loaded: LoadedGroup) -> Iterator[Outcome]:
    if not is_bent(loaded):
        return
    if lacking := missing_for_section(loaded.group.anchor):
        yield NotDone.lacking(lacking, NAME, "lateral")
    else:
        modulus = bending_modulus(
            loaded.group.anchor, loaded.design.design_life, code_of(loaded.design).steel_rules
        )
        yield worst_outcome([_bending_check(loaded, each, modulus) for each in solve(loaded)])


def _axial_strength(loaded: LoadedGroup, load: Bending) -> Strength | Missing:
    """The section's own, as the beam-column has the buckling; but a code's unbraced length counts."""
    pile, given = load.pile, loaded.group.anchor
    assert given.steel.shaft_yield
    if load.compression <= 0:
        grade, section = given.steel.shaft_yield.value, cross_section(given, corrosion(given, pile.years))

        def yielding() -> list[Line]:
            area, title = section.step("A_s"), "Load that yields the whole section"
            values = {"f_y": steel_stress(grade), "A_s": area.result}
            return [
                area,
                Step("P_n", title, "[f_y] × [A_s]", values, force(grade * section.area), sources.SECTION),
            ]

        return Strength(max(grade * section.area, RUSTED_THROUGH), yielding, sources.SECTION)
    resistance = resistance_of(pile, loaded.site, loaded.design, load.case.factors)
    column = resistance.column(float(resistance.unbraced_load(pile.tip)))
    if isinstance(column, Missing) or not resistance.support_depth:
        return column

    def unbraced() -> list[Line]:
        depth, euler = unbraced_lines(resistance, section_lines(pile)[1])
        return [depth, euler._replace(symbol="P_cr"), *column.steps()]

    return Strength(column.force, unbraced, column.source)


def _bending_check(loaded: LoadedGroup, solved: Solved, modulus: Derived | Missing) -> Outcome:
    """σ = f_y·u_NM in kPa, from the code's interaction of N/P_n and M/(f_y·W)."""
    load, first, second = solved
    pile, case, place = load.pile, load.case, ("anchor", "shaft_diameter")
    if first is None:
        return gives_way(NAME, case, "lateral")
    if second is None:
        return NotDone(NAME, _UNSTABLE, place, "lateral", fails=True)
    if isinstance(modulus, Missing):
        return NotDone.lacking(modulus, NAME, "lateral")
    if isinstance(strength := _axial_strength(loaded, load), Missing):
        return NotDone.lacking(strength, NAME, "lateral")
    shaft_yield = loaded.group.anchor.steel.shaft_yield
    assert shaft_yield
    grade, axial = shaft_yield.value, abs(load.compression)
    floor, added = solved.in_the_cap, solved.at_fixed_head
    beyond, peak = solved.beyond, solved.peak
    shares = axial / strength.force, peak / (grade * modulus.value)
    together = interaction(*shares, code_of(loaded.design).steel_rules)

    def working() -> list[Line]:
        values = {
            "N": force(axial),
            "M_1": moment(round(first.peak, 7)),
            "M_2": moment(second.peak),
            "M": moment(peak),
        }
        values |= {"M_cap": moment(floor), "M_add": moment(added)}
        values |= {"α": Amount(_level(loaded)), "N_m": force(second.compression), "f_y": steel_stress(grade)}
        values |= {"P_n": force(strength.force), "W": Amount(modulus.value, Measure.SECTION_MODULUS)}
        values |= {"u_N": Amount(shares[0]), "u_M": Amount(shares[1]), "u_NM": Amount(together.value)}
        values["σ"] = steel_stress(grade * together.value)

        def step(symbol: str, title: str, formula: str = "", source: str = sources.SPRINGS) -> Step:
            return Step(symbol, title, formula, values if formula else {}, values[symbol], source)

        lines = [
            *load.steps(loaded.cap.count),
            *section_lines(pile)[0],
            *spring_lines(pile, load.head.multiplier),
        ]
        lines += [
            *(
                estimate(pile, load.head._replace(shear=case.head.shear), first, "M")
                if any(case.head[:2]) or not added
                else []
            ),
            step("M_1", "Greatest moment without axial load, by finite elements"),
        ]
        formula, excess = "[M_1]", " + [M_cap] − [M_1]"
        if second is not first:
            values["e_b"], formula = size(pile.stability.bow / _level(loaded)), "max([M_1], [M_2])"
            values["P_k"] = force(pile.stability.usual)
            excess = " + ([M_cap] − [M_1]) / max(0.1, 1 − [N_m] / [P_k])"
            lines += [
                step("N_m", "Compression at which bending is magnified", "[α] × [N]", sources.BOW),
                step(
                    "e_b",
                    "Initial bow in the deflected shape: 1/300 of the buckling length, over α",
                    "",
                    sources.BOW,
                ),
                *equilibrium(pile, load.head, second),
                step("M_2", "Greatest moment with that compression and bow, by finite elements"),
            ]
        else:
            lines += equilibrium(pile, load.head, first)
        title = "Moment for the check" + "; M_cap is the cap's own, in both planes" * (floor > first.peak)
        title += ", and P_k the critical load" * bool(beyond and second.compression)
        title += "; M_add is that applied to the fixed head" * bool(added)
        return [
            *lines,
            step("M", title, formula + excess * bool(beyond) + " + [M_add]" * bool(added)),
            *strength.steps(),
            *modulus.steps(),
            step("u_N", "Share of the axial strength, before its factor", "[N] / [P_n]", sources.SECTION),
            step(
                "u_M",
                "Share of the bending strength, before its factor",
                "[M] / ([f_y] × [W])",
                sources.SECTION,
            ),
            *together.steps(),
            step("σ", "The same as a stress", "[u_NM] × [f_y]", sources.SECTION),
        ]

    return Check(
        NAME,
        None,
        grade * together.value,
        grade,
        case.factors.steel,
        place,
        "lateral",
        Measure.STEEL_STRESS,
        case.factors.source,
        working,
        ("σ", "f_y"),
        combination=case.factors.name,
    )
