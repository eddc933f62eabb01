"""Soil parameters from SPT and cone readings, in kPa, kN/m³ and degrees.

The importer applies them reading by reading, and a layer that is given by N60 or qc applies them once.
None has been checked against its original.
"""

import math

from helixdesk.engine.arrays import Numbers, exp, greater, lesser, log, sqrt
from helixdesk.model.soil import WATER_UNIT_WEIGHT
from helixdesk.units import Measure

PA = 100.0
NKT = 14
PCF = Measure.UNIT_WEIGHT.factor("US")
MOST_BLOWS = 50  # no correlation is taken beyond a refusal
MOST_STRESS_FACTOR = 1.7
MOST_CONE_FRICTION = 45.0
CONE_WEIGHTS = 11.0, 22.0
LEAST_STRESS = 10.0  # the cone's correlations run away towards the surface
LEAST_DENSITY = 0.1  # below it, a qc is too low for a clean sand
STRESS_EXPONENT = 0.55
BALDI_FACTOR, BALDI_RATE = 157, 2.41


def normalised_blows(n60: Numbers, effective: Numbers) -> Numbers:
    """(N1)60 = N60·√(pa/σ′v), with that factor at most 1.7 (Liao and Whitman 1986), and at most 50."""
    return lesser(MOST_BLOWS, n60 * lesser(MOST_STRESS_FACTOR, sqrt(PA / greater(effective, 1.0))))


def spt_friction_angle(n1_60: Numbers) -> Numbers:
    """φ = 27.1 + 0.3·(N1)60 − 0.00054·(N1)60²: Wolff's (1989) fit to Peck, Hanson and Thornburn."""
    return 27.1 + 0.3 * n1_60 - 0.00054 * n1_60**2


def spt_undrained_strength(n: float) -> float:
    """su = 6N kPa (Terzaghi and Peck)."""
    return 6.0 * n


def spt_unit_weight(n: float, is_sand: bool) -> float:
    """The makers' rules, which are in pcf: 80 + 2N up to 120 in clay, and 90 + N up to 130 in sand."""
    if not is_sand:
        return PCF * min(120, 80 + 2 * n)
    return PCF * (min(130, 90 + n) if n >= 11 else 100 if n >= 8 else 90)


def cone_friction_angle(qt: Numbers, effective: Numbers) -> Numbers:
    """φ = 17.6 + 11·log((qt/pa)/√(σ′v/pa)), at most 45° (Kulhawy and Mayne 1990)."""
    return lesser(MOST_CONE_FRICTION, 17.6 + 11 * log(qt / PA / sqrt(effective / PA)) / math.log(10))


def cone_from_density(density: Numbers, effective: Numbers) -> Numbers:
    """qc = 157·σ′v^0.55·e^(2.41·ID), for normally consolidated sand (Baldi et al. 1986)."""
    return BALDI_FACTOR * effective**STRESS_EXPONENT * exp(BALDI_RATE * density)


def cone_relative_density(qc: Numbers, effective: Numbers) -> Numbers:
    """`cone_from_density`, solved for ID."""
    return log(qc / cone_from_density(0.0, effective)) / BALDI_RATE


def cone_undrained_strength(qt: Numbers, total: Numbers) -> Numbers:
    """su = (qt − σv)/Nkt, with Nkt = 14 (Robertson and Cabal)."""
    return (qt - total) / NKT


def cone_unit_weight(fs: Numbers, effective: Numbers) -> Numbers:
    """γ = 1.95·γw·(σ′v/pa)^0.06·(fs/pa)^0.06 (Mayne et al. 2010), from 11 to 22 kN/m³."""
    weight = 1.95 * WATER_UNIT_WEIGHT * (greater(effective, LEAST_STRESS) / PA * fs / PA) ** 0.06
    return lesser(CONE_WEIGHTS[1], greater(CONE_WEIGHTS[0], weight))
