"""The layers between given boundaries: their kinds, their values, and what is left to decide."""

import math
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise

import numpy as np

from helixdesk.engine.site import estimates
from helixdesk.engine.site.correlations import CLAY_LIKE
from helixdesk.engine.site.data import Hole, LoggedStratum, Spt
from helixdesk.engine.site.description import Ground, ground_of, most_strength, name_of
from helixdesk.engine.site.estimates import Estimate, Estimates
from helixdesk.engine.site.log import Piece, span
from helixdesk.engine.site.saved import tidy
from helixdesk.engine.site.segments import weak_seams
from helixdesk.engine.site.trace import LONGEST_STEP, Trace, pore_pressure
from helixdesk.engine.soil.in_situ import LEAST_DENSITY
from helixdesk.model.soil import NOMINAL_STRENGTH, NOMINAL_WEIGHT, WATER_UNIT_WEIGHT, Layer
from helixdesk.units import Amount, Measure, Message, System, format_number

_NOMINAL = {"unit_weight": 16.0, "undrained_strength": 10.0}
_NOMINAL_PEAT = {"unit_weight": 11.0, "undrained_strength": 5.0}
_SOILS = (Ground.SAND, Ground.CLAY, Ground.SILT, Ground.MIXED, Ground.UNKNOWN)  # which a correlation may fit
_KEYS = {"sand": ("friction_angle", "dilation_angle"), "clay": ("undrained_strength",)}
_STRAY = 0.1  # m of another stratum that a layer may take in without remark
_MOST_PEAT = 0.3  # m in a layer of something else


@dataclass(frozen=True, eq=False)
class Basis:
    """All that the layers depend on, but for their boundaries."""

    hole: Hole
    pieces: Sequence[Piece]
    trace: Trace | None
    water: float | None
    water_assumed: bool
    system: System


@dataclass
class _Draft:
    top: float
    base: float
    name: str = ""
    ground: Ground = Ground.UNKNOWN
    kind: str | None = None  # None while nothing says which correlation fits
    kind_basis: str = ""
    values: Estimates = field(default_factory=dict)
    given: set[str] = field(default_factory=set)
    doubts: list[Message | str] = field(default_factory=list)

    @property
    def where(self) -> Message:
        return span(self.top, self.base)

    @property
    def has_strength(self) -> bool:
        return "friction_angle" in self.values or "undrained_strength" in self.values


def layers_between(basis: Basis, boundaries: Sequence[float]) -> tuple[Layer, ...]:
    layers, overburden, seen = [], 0.0, Counter[str]()
    for top, base in pairwise(boundaries):
        draft, limit = _Draft(top, base), base + 0.5 if base == boundaries[-1] else base
        tests = [t for t in basis.hole.spt if top <= round(estimates.spt_depth(t), 6) < limit]
        if stratum := _read_log(draft, basis.pieces):
            _take_given(draft, stratum, basis.water)
        if basis.trace and draft.ground in _SOILS:
            _read_cone(draft, basis.trace, basis.water_assumed)
        if draft.kind and estimates.counted(tests):
            _read_spt(draft, tests, overburden, None if basis.water_assumed else basis.water)
        su = draft.values.get("undrained_strength")
        if stratum and su and su.value > 1.5 * most_strength(stratum.description):
            draft.doubts.append("Its strength is well above the consistency that the log describes.")
        _fill(draft)
        # Warnings and mechanisms name their layer, so no two may share a name.
        seen[name := draft.name or "No readings"] += 1
        draft.name = name if seen[name] == 1 else f"{name} ({seen[name]})"
        layers.append(_layer(draft, basis.system))
        weight = layers[-1].unit_weight
        assert weight  # every proposed layer has one
        overburden += weight.value * (base - top)
    return tuple(layers)


def _ground(piece: Piece) -> Ground:
    return ground_of(piece.stratum.description, piece.stratum.legend) if piece.stratum else Ground.UNKNOWN


def _read_log(draft: _Draft, pieces: Sequence[Piece]) -> LoggedStratum | None:
    """The stratum that makes up most of the layer."""
    parts = [(min(p.base, draft.base) - max(p.top, draft.top), p) for p in pieces]
    parts = [part for part in parts if part[0] > 1e-6]
    if not parts:
        return None
    shares: dict[Ground, float] = {}
    for thickness, piece in parts:
        shares[_ground(piece)] = shares.get(_ground(piece), 0.0) + thickness
    ground = draft.ground = max(shares, key=shares.__getitem__)
    stratum = max((part for part in parts if _ground(part[1]) is ground), key=lambda part: part[0])[1].stratum
    if stratum is None:
        draft.name = "Not logged"
        draft.doubts.append("The log has a gap here.")
    else:
        draft.name = name_of(stratum.description or stratum.legend, ground)
    if ground is not Ground.UNKNOWN:
        draft.kind_basis = f"The log describes {ground.value}."
    if ground in (Ground.SAND, Ground.CLAY):
        draft.kind = ground.value
    elif ground in (Ground.SILT, Ground.MIXED):
        draft.kind = "clay"
        draft.doubts.append(f"It is {ground.value}, which may act drained or undrained.")
    elif ground is not Ground.UNKNOWN:
        draft.doubts.append(f"It is {ground.value}, which no correlation here covers.")
    others = [(thickness, piece) for thickness, piece in parts if thickness > _STRAY + 1e-6]
    if names := dict.fromkeys(_ground(p).value for _, p in others if _ground(p) is not ground):
        listed = " and ".join(names).replace(Ground.UNKNOWN.value, "ground that the log does not name")
        draft.doubts.append(f"It also takes in {listed}.")
    elif stratum and any(p.stratum and p.stratum.values != stratum.values for _, p in others):
        draft.doubts.append("It takes in strata with different values, and has those of the thickest.")
    return stratum


def _take_given(draft: _Draft, stratum: LoggedStratum, water: float | None) -> None:
    usable, specs = {}, Layer.specs()
    for key, value in stratum.values.items():
        low, high = specs[key].limits or (0, math.inf)
        if key == "dilation_angle":
            high = stratum.values.get("friction_angle", 0.0)
        elif key == "unit_weight" and water is not None and water < draft.base:
            low = WATER_UNIT_WEIGHT + 0.01
        if low <= value <= high:
            usable[key] = value
        elif value or key == "unit_weight":  # tables put 0 for a strength that does not apply
            template = "The file's {} of {} cannot be used here."
            draft.doubts.append(
                Message(template, specs[key].label.lower(), Amount(value, specs[key].measure))
            )
    kinds = [kind for kind, keys in _KEYS.items() if keys[0] in usable]
    if kinds and draft.kind not in kinds:
        if draft.ground in (Ground.SAND, Ground.CLAY):
            draft.doubts.append(
                f"The log describes {draft.kind}, but the file gives a {kinds[0]}'s strength."
            )
        elif len(kinds) > 1:
            draft.doubts.append("The file gives both a drained and an undrained strength.")
        draft.kind, draft.kind_basis = kinds[-1], "From the strength that the file gives."
    for key in ("unit_weight", *(_KEYS[draft.kind] if draft.kind and kinds else ())):
        if key in usable:
            basis = Message("As the file gives it for {}.", span(stratum.top, stratum.base))
            draft.values[key] = Estimate(usable[key], basis)
            draft.given.add(key)


def _read_cone(draft: _Draft, trace: Trace, water_assumed: bool) -> None:
    rows = trace.rows(draft.top, draft.base)
    depth = trace.depth[rows]
    steps = np.diff(np.r_[draft.top, depth, draft.base])
    covered = 1 - steps[steps > LONGEST_STEP].sum() / (draft.base - draft.top)
    if not len(depth) or (len(depth) < 3 and covered < 0.5):
        return
    if weight := estimates.cone_weight(trace, rows, draft.where):
        draft.values.setdefault("unit_weight", weight)
    if not draft.has_strength:
        _classify(draft, trace, rows)
    elif covered < 2 / 3:
        return
    if draft.kind is None:
        return
    draft.values |= estimates.cone_reading(trace, rows, draft.kind == "sand", draft.where)
    if draft.given - {"unit_weight"}:
        return
    if covered < 2 / 3:
        draft.doubts.append(f"The cone covers only {covered:.0%} of it.")
    if seams := weak_seams(trace, draft.top, draft.base):
        draft.doubts.append(
            Message("It has a much weaker seam from {}.", span(*(round(z, 2) for z in seams[0])))
        )
    if draft.kind == "sand":
        draft.values |= estimates.cone_sand(trace, rows, water_assumed, draft.where)
        if draft.values["relative_density"].value < LEAST_DENSITY:
            draft.doubts.append(
                f"Its qc is very low for a sand (ID under {LEAST_DENSITY}): it may be silt, and φ too high."
            )
    else:
        draft.values |= estimates.cone_clay(trace, rows, draft.where)


def _classify(draft: _Draft, trace: Trace, rows: slice) -> None:
    qc, index = trace.qc[rows], trace.index[rows]
    known = np.isfinite(index)
    if known.mean() < 0.5:
        if draft.kind is None:
            draft.name = draft.name or "Unclassified"
            template = "Without sleeve friction the cone cannot tell sand from clay; qc is about {}."
            draft.doubts.append(Message(template, Amount(float(f"{np.median(qc):.2g}"), Measure.STRESS)))
        return
    middle, clayey = float(np.median(index[known])), float((index[known] > CLAY_LIKE).mean())
    kind = "clay" if middle > CLAY_LIKE else "sand"
    basis = f"The cone's median Ic is {middle:.2f}; above 2.60 is clay-like."
    if draft.ground in (Ground.SAND, Ground.CLAY):
        if kind != draft.kind:
            draft.doubts.append(
                f"The log describes {draft.kind}, but the cone's Ic of {middle:.2f} says {kind}."
            )
        return
    peaty = float(trace.organic[rows][known].mean())
    if peaty > 0.5:
        draft.name = draft.name or "Peat or organic clay"
        draft.ground, draft.kind, draft.kind_basis = Ground.PEAT, None, basis
        if "unit_weight" not in draft.given:
            draft.values.pop("unit_weight", None)
        draft.doubts.append("Its low qc and high friction ratio suggest peat or organic clay.")
        su = estimates.cone_clay(trace, rows, draft.where)["undrained_strength"]
        if su.value < _NOMINAL_PEAT["undrained_strength"]:
            draft.values["undrained_strength"] = su
        return
    names = ((1.31, "Gravelly sand"), (2.05, "Sand"), (CLAY_LIKE, "Silty sand"), (2.95, "Silty clay"))
    draft.name = draft.name or next((name for limit, name in names if middle <= limit), "Clay")
    draft.kind, draft.kind_basis = kind, basis
    if peaty * (draft.base - draft.top) > _MOST_PEAT:
        draft.doubts.append(f"{peaty:.0%} of its cone readings suggest peat or organic clay.")
    if 1 / 3 < clayey < 2 / 3:
        draft.doubts.append(f"It is mixed: {clayey:.0%} of its cone readings are clay-like.")


def _read_spt(draft: _Draft, tests: list[Spt], overburden: float, water: float | None) -> None:
    is_sand, used = draft.kind == "sand", estimates.counted(tests)
    weight = draft.values.setdefault("unit_weight", estimates.spt_weight(tests, is_sand, draft.where))
    if draft.ground in _SOILS:
        draft.values |= estimates.spt_reading(tests, is_sand, draft.where)
    if draft.has_strength:
        return
    if is_sand:
        depth = np.array([estimates.spt_depth(test) for test in used])
        stress = overburden + weight.value * (depth - draft.top) - pore_pressure(depth, water)
        draft.values |= estimates.spt_sand(tests, stress, draft.where)
    else:
        draft.values |= estimates.spt_clay(tests, draft.where)
    if used[0].refusal:
        draft.doubts.append("Every SPT in it is a refusal, which may be a cobble or rock; N = 50 is assumed.")
    elif any(test.n == 0 for test in used):
        draft.doubts.append("An SPT in it gave N = 0, so part of it may have almost no strength.")


def _fill(draft: _Draft) -> None:
    if not draft.has_strength:
        if draft.kind or not draft.doubts:
            logged = draft.name and not draft.kind
            draft.doubts.append("The log names no soil that is known." if logged else "It has no readings.")
        draft.doubts.append(NOMINAL_STRENGTH)
        draft.kind, draft.kind_basis = None, f"{draft.kind_basis} Taken as clay by default."
    elif "unit_weight" not in draft.values:
        draft.doubts.append(NOMINAL_WEIGHT)
    for key, value in (_NOMINAL_PEAT if draft.ground is Ground.PEAT else _NOMINAL).items():
        if key == "unit_weight" or not draft.has_strength:
            draft.values.setdefault(key, Estimate(value, Message("A nominal value, from no reading.")))


def written(value: float, measure: Measure, system: System, digits: int = 8) -> str:
    return Amount(value, measure).text(system, digits)


def _step(key: str, value: float, system: System) -> float:
    """What a value is rounded to, in the unit on show."""
    if key == "cone_resistance":
        return (0.01 if value < 2000 else 0.1) * (1 if system == "SI" else 10)
    if key == "undrained_strength":
        return (1 if value < 50 else 5) if system == "SI" else (10 if value < 50 else 100)
    return 0.05 if key == "relative_density" else 0.5


def _rounded(key: str, value: float, system: System) -> str:
    """Strengths go down, so that rounding never adds to them."""
    spec = Layer.specs()[key]
    shown = value / spec.measure.factor(system)
    if key == "unit_weight":
        shown = round(shown * 2) / 2 if system == "SI" else round(shown)
    else:
        step = _step(key, value, system)
        low, high = (limit / spec.measure.factor(system) for limit in spec.limits or (0, math.inf))
        shown = max(math.floor(min(shown, high) / step + 1e-9), math.ceil(low / step)) * step
    return written(shown * spec.measure.factor(system), spec.measure, system)


def _layer(draft: _Draft, system: System) -> Layer:
    kind, specs = draft.kind or "clay", Layer.specs()
    values = {
        key: written(value, specs[key].measure, system, 6)
        if key in draft.given
        else _rounded(key, value, system)
        for key, (value, _) in draft.values.items()
    }
    origins = [("kind", kind, draft.kind_basis)]
    origins += [(key, values[key], found.basis.text(system)) for key, found in draft.values.items()]
    doubts = " ".join(doubt if isinstance(doubt, str) else doubt.text(system) for doubt in draft.doubts)
    # From the rounded depths, so that the thicknesses add up to them.
    unit = Measure.LENGTH.factor(system)
    thickness = round(draft.base / unit, 3) - round(draft.top / unit, 3)
    return Layer.build(
        values
        | {
            "name": draft.name,
            "kind": kind,
            "thickness": f"{format_number(thickness, 7)} {Measure.LENGTH.unit(system)}",
            "undecided": tidy(doubts) or None,
            "origins": [{"parameter": k, "proposed": v, "basis": tidy(why)} for k, v, why in origins],
        }
    )
