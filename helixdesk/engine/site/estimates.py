"""A layer's parameters from the readings in it, each with the sentence that says how."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.correlations import CLAY_LIKE, cautious
from helixdesk.engine.site.data import Spt
from helixdesk.engine.site.trace import Trace
from helixdesk.engine.soil import in_situ as rules
from helixdesk.engine.soil.in_situ import MOST_BLOWS
from helixdesk.units import Message, format_number

_LEAST_BLOWS = 0.5
_MOST_LISTED = 12
_CAUTIOUS = "the mean less half a standard deviation"


class Estimate(NamedTuple):
    value: float
    basis: Message


Estimates = dict[str, Estimate]


def spt_depth(test: Spt) -> float:
    """The middle of the blows that count. A refusal stops short of that."""
    return test.depth + (0.1 if test.refusal else 0.3)


def _n60(test: Spt) -> float:
    ratio = test.energy_ratio if test.energy_ratio and 20 <= test.energy_ratio <= 100 else 60
    return MOST_BLOWS if test.refusal else (test.n or 0) * ratio / 60


def counted(tests: list[Spt]) -> list[Spt]:
    """A refusal may be one cobble, so refusals count only where there is nothing else."""
    return [t for t in tests if not t.refusal and t.n is not None] or [t for t in tests if t.refusal]


def _blows(tests: list[Spt]) -> Floats:
    return np.array([min(MOST_BLOWS, _n60(t), MOST_BLOWS if t.refusal else t.n or 0) for t in tests], float)


def _listed(tests: list[Spt], where: Message) -> Message:
    used = counted(tests)
    if used[0].refusal:
        return Message("SPT refusals only ({}) from {}, taken as N = {}", len(used), where, MOST_BLOWS)
    values = ", ".join(f"{t.n:g}" for t in used[:_MOST_LISTED]) + ("…" if len(used) > _MOST_LISTED else "")
    refusals = sum(t.refusal for t in tests)
    left_out = f" (refusals left out: {refusals})" if refusals else ""
    return Message("SPT N = {} from {}{}", values, where, left_out)


def spt_weight(tests: list[Spt], is_sand: bool, where: Message) -> Estimate:
    n = float(_blows(counted(tests)).mean())
    rule = "90 + N pcf up to 130 (100 at N = 8 to 10, 90 below)" if is_sand else "80 + 2N pcf up to 120"
    basis = Message("γ = {}, with the mean N = {} of {}.", rule, f"{n:.3g}", _listed(tests, where))
    return Estimate(rules.spt_unit_weight(n, is_sand), basis)


def spt_clay(tests: list[Spt], where: Message) -> Estimates:
    n = cautious(_blows(counted(tests)))
    template = "su = 6N kPa, with N = {}: {} of {}, each at most its N60 and 50."
    basis = Message(template, f"{n:.3g}", _CAUTIOUS, _listed(tests, where))
    return {"undrained_strength": Estimate(rules.spt_undrained_strength(n), basis)}


def spt_sand(tests: list[Spt], effective: Floats, where: Message) -> Estimates:
    """`effective` is the stress at each of the tests that are `counted`."""
    used = counted(tests)
    n = cautious(rules.normalised_blows(np.array([_n60(t) for t in used]), effective))
    template = "φ = 27.1 + 0.3(N1)60 − 0.00054(N1)60², with (N1)60 = {}: {}, each at most 50, of {}.{}"
    basis = Message(template, f"{n:.3g}", _CAUTIOUS, _listed(tests, where), _energy_words(used))
    return {"friction_angle": Estimate(rules.spt_friction_angle(n), basis)}


def spt_reading(tests: list[Spt], is_sand: bool, where: Message) -> Estimates:
    """The layer's N60. A refusal is no count, and gives none."""
    used = counted(tests)
    if used[0].refusal:
        return {}
    n = cautious(np.minimum(MOST_BLOWS, [_n60(t) for t in used]))
    # Below the least that a layer can hold, a sand is safer with that than with φ alone. A clay is not.
    if n < _LEAST_BLOWS and not is_sand:
        return {}
    raised = f" It is raised to {_LEAST_BLOWS}, the least that a layer can hold." * (n < _LEAST_BLOWS)
    template = "N60 = N × energy ratio/60%, each at most 50: {} of {}.{}{}"
    basis = Message(template, _CAUTIOUS, _listed(tests, where), _energy_words(used), raised)
    return {"spt_n": Estimate(n, basis)}


def _energy_words(used: list[Spt]) -> str:
    return "" if all(t.energy_ratio for t in used) else " An energy ratio that is not given is taken as 60%."


def _cone_basis(formula: str, how: str, qc: Floats, where: Message) -> Message:
    template = "{}: {} of {} cone readings from {}, whose mean qc is {} MPa."
    return Message(template, formula, how, len(qc), where, format_number(float(qc.mean()) / 1000, 3))


def cone_weight(trace: Trace, rows: slice, where: Message) -> Estimate | None:
    known = np.isfinite(trace.unit_weight[rows])
    if not known.any():
        return None
    basis = _cone_basis(
        "γ = 1.95γw(σ′v/pa)^0.06(fs/pa)^0.06, with pa = 100 kPa", "the mean", trace.qc[rows][known], where
    )
    return Estimate(float(trace.unit_weight[rows][known].mean()), basis)


def _of_its_kind(trace: Trace, rows: slice, is_sand: bool) -> tuple[NDArray[np.bool_], str]:
    """Which readings count, and the words for that. Sand lenses would pass for a very strong clay."""
    used = ~(trace.index[rows] <= CLAY_LIKE)
    if is_sand or used.mean() < 0.25:
        used[:] = True
    return used, _CAUTIOUS if used.all() else f"leaving out the sand-like ones, {_CAUTIOUS}"


def cone_reading(trace: Trace, rows: slice, is_sand: bool, where: Message) -> Estimates:
    used, how = _of_its_kind(trace, rows, is_sand)
    qc = trace.qc[rows][used]
    return {"cone_resistance": Estimate(cautious(qc), _cone_basis("As measured", how, qc, where))}


def cone_clay(trace: Trace, rows: slice, where: Message) -> Estimates:
    used, how = _of_its_kind(trace, rows, False)
    su = cautious(rules.cone_undrained_strength(trace.qt[rows][used], trace.total[rows][used]))
    basis = _cone_basis("su = (qt − σv)/14", how, trace.qc[rows][used], where)
    return {"undrained_strength": Estimate(su, basis)}


def cone_sand(trace: Trace, rows: slice, dry: bool, where: Message) -> Estimates:
    qc = trace.qc[rows]
    stress = np.maximum(trace.total[rows], trace.effective[rows]) if dry else trace.effective[rows]
    phi = cautious(rules.cone_friction_angle(trace.qt[rows], stress))
    density = cautious(np.clip(rules.cone_relative_density(qc, stress), 0, 1))
    formula = "φ = 17.6 + 11·log((qt/pa)/√(σ′v/pa)), with pa = 100 kPa, at most 45°"
    return {
        "friction_angle": Estimate(phi, _cone_basis(formula, _CAUTIOUS, qc, where)),
        "relative_density": Estimate(
            density,
            _cone_basis(
                "ID = ln(qc/(157σ′v^0.55))/2.41, with both in kPa, from 0 to 1", _CAUTIOUS, qc, where
            ),
        ),
    }
