"""Combines the load cases that have a kind, by the rules of the project's code."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import lru_cache, partial
from itertools import islice, product
from typing import NamedTuple

from helixdesk.engine import sources
from helixdesk.engine.codes.code import LETTERS, WORKING, Combination, LoadRule
from helixdesk.engine.codes.registry import code_of, combinations, for_plate, service_rules, strength_rules
from helixdesk.engine.steps import Line, Remark, Step
from helixdesk.engine.structure.action import Action
from helixdesk.engine.structure.load_patterns import MOST_PATTERNS, Case, Pattern, patterns, senses
from helixdesk.model.design import Design
from helixdesk.model.loads import Load
from helixdesk.model.project import Group
from helixdesk.model.wall import WallLoad
from helixdesk.units import Amount, Measure

# As in `Case.parts`: the symbol, what it is, and its measure.
_PARTS = (
    *((f"F_{axis}", f"Force along {axis}", Measure.FORCE) for axis in "xy"),
    ("F_z", "Force along z, upward", Measure.FORCE),
    *((f"M_{axis}", f"Moment about {axis}", Measure.MOMENT) for axis in "xyz"),
    ("P_a", "Uplift less compression, along the shafts", Measure.FORCE),
    ("V_a", "Shear across the shafts, in the worst direction", Measure.FORCE),
)


class _Term(NamedTuple):
    kind: str
    factor: float
    cases: Pattern


class _Sum(NamedTuple):
    factors: Combination  # under the name of the sum
    terms: list[_Term]


def strength_actions(group: Group, design: Design) -> list[Action]:
    if not any(load.kind for load in group.loads):
        return []
    return list(_for_strength(group.loads, design, group.anchor.kind == "plate"))


def service_actions(group: Group, design: Design) -> list[Action]:
    return list(_in_service(group.loads, design)) if any(load.kind for load in group.loads) else []


def tries_every_pattern(loads: Sequence[Load], design: Design) -> bool:
    counts = {kind: len(patterns(loads, kind)) for kind in LETTERS}
    return all(
        math.prod(map(counts.__getitem__, rule.loads)) <= MOST_PATTERNS for rule in strength_rules(design)
    )


def rule_name(rule: LoadRule, letters: Mapping[str, str]) -> str:
    return " + ".join(_times(factor, letters[kind]) for kind, factor in rule.loads.items() if factor)


@lru_cache(maxsize=64)
def _for_strength(loads: tuple[Load, ...], design: Design, is_plate: bool) -> tuple[Action, ...]:
    code, rules = code_of(design), strength_rules(design)
    # A code with rules for kinds has the same sets of resistances for cases that are already combined.
    sets = {each.name: each for each in [rule.factors for rule in rules] or combinations(design)}
    kind = "service" if code.is_allowable_stress else "factored"
    sums = [*_by_rules(loads, rules, code.letters), *_as_they_are(loads, kind, sets.values())]
    if is_plate:
        sums = [
            _Sum(for_plate(design, factors, any(t.kind in ("wind", "seismic") for t in terms)), terms)
            for factors, terms in sums
        ]
    return _distinct(sums)


@lru_cache(maxsize=64)
def _in_service(loads: tuple[Load, ...], design: Design) -> tuple[Action, ...]:
    by_rules = _by_rules(loads, service_rules(design), code_of(design).letters)
    return _distinct([*by_rules, *_as_they_are(loads, "service", [WORKING])])


def _by_rules(loads: Sequence[Load], rules: list[LoadRule], letters: Mapping[str, str]) -> Iterator[_Sum]:
    ways = {kind: patterns(loads, kind) for kind in LETTERS}
    every = {kind: {case for pattern in own for case in pattern} for kind, own in ways.items()}

    earth = {case for case in every["dead"] if isinstance(loads[case.number], WallLoad)}
    every["dead"] -= earth

    def named(term: _Term) -> str:
        if earth.intersection(term.cases):
            return _times(term.factor, "H")
        which = "" if set(term.cases) == every[term.kind] else f"[{' + '.join(c.name for c in term.cases)}]"
        return _times(term.factor, letters[term.kind] + which)

    # A dead case without weight, such as a thrust, may add to the other loads or hold against them.
    thrusts = (False, True) if any(not (each.lifts or each.presses) for each in every["dead"]) else (False,)
    for rule, thrusts_add in product(rules, thrusts):
        for chosen in islice(product(*(ways[kind] for kind in rule.loads)), MOST_PATTERNS):
            terms = [
                term
                for (kind, factor), cases in zip(rule.loads.items(), chosen, strict=True)
                for term in _with_earth(_Term(kind, factor, cases), rule.factors, earth, thrusts_add)
                if term.factor and term.cases
            ]
            if terms:
                yield _Sum(_renamed(rule.factors, " + ".join(map(named, terms))), terms)


def _with_earth(term: _Term, factors: Combination, earth: set[Case], thrusts_add: bool) -> list[_Term]:
    """A wall's earth pressure is permanent, but has its own factor, and is never reduced as weight is."""
    own = tuple(case for case in term.cases if case in earth)
    others = term._replace(cases=tuple(case for case in term.cases if case not in own))
    rest = _terms(others, factors, thrusts_add)
    return [*rest, _Term(term.kind, factors.earth or max(term.factor, factors.permanent), own)]


def _terms(term: _Term, factors: Combination, thrusts_add: bool) -> list[_Term]:
    """Where weight is reduced because it relieves, a dead case that lifts against it is not."""
    if term.kind == "dead" and term.factor == factors.relieving != factors.permanent:
        lifting = tuple(case for case in term.cases if case.lifts or (thrusts_add and not case.presses))
        if lifting and any(case.presses for case in term.cases):
            others = tuple(case for case in term.cases if case not in lifting)
            return [term._replace(cases=others), _Term("dead", factors.permanent, lifting)]
    return [term]


def _as_they_are(loads: Sequence[Load], kind: str, sets: Iterable[Combination]) -> Iterator[_Sum]:
    cases = [case for at, load in enumerate(loads) if load.kind == kind for case in senses(at, load)]
    for factors, case in product(sets, cases):
        yield _Sum(_renamed(factors, case.name), [_Term(kind, 1, (case,))])


def _renamed(factors: Combination, name: str) -> Combination:
    return factors._replace(name=f"{factors.name}: {name}" if factors.name else name)


def _times(factor: float, letter: str) -> str:
    return letter if factor == 1 else f"{factor:.4g}{letter}"


def _distinct(sums: Iterable[_Sum]) -> tuple[Action, ...]:
    """The cap is solved for each, so the same loads against the same resistances are kept once."""
    found = dict[object, Action]()
    for factors, terms in sums:
        cases = [(term.factor, case) for term in terms for case in term.cases]
        parts = [math.fsum(factor * case.parts[at] for factor, case in cases) for at in range(len(_PARTS))]
        is_lasting = all(term.kind == "dead" for term in terms)
        key = (*(round(part, 9) for part in parts), *factors.resistance.items(), factors.reduction)
        if any(parts) and (key not in found or is_lasting > found[key].is_lasting):
            leading = next((term for term in terms if term.kind != "dead"), terms[0]).cases[0].number
            steps = partial(_steps, factors.name, cases, parts)
            found[key] = Action(factors, leading, tuple(parts[:6]), parts[6], parts[7], is_lasting, steps)
    return tuple(found.values())


def _steps(name: str, cases: list[tuple[float, Case]], parts: list[float]) -> list[Line]:
    listed = ", ".join(f"{case.number + 1} ({case.name})" for _, case in cases)
    lines: list[Line] = [Remark(f"Combination {name}, of load case{'s' * (len(cases) > 1)} {listed}.")]
    for at, (symbol, title, measure) in enumerate(_PARTS):
        values, terms = dict[str, Amount](), []
        for factor, case in cases:
            if case.parts[at]:
                on, load = f"γ_{case.number + 1}", f"{symbol}{case.number + 1}"
                values |= {on: Amount(factor), load: Amount(case.parts[at], measure)}
                terms.append(f"[{on}] × [{load}]")
        if terms:
            total = Amount(parts[at], measure)
            lines.append(Step(symbol, title, " + ".join(terms), values, total, sources.COMBINATION))
    return lines
