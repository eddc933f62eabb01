"""Saeedy (1971).

His program takes ten steps and uses each step's far radius throughout it. The converged integral lies up to
3.3% below that, so capacities are held to 4%. His geometry has no such error, and is held to its last digit.
"""

from statistics import median

import pytest

from helixdesk.engine.methods import saeedy
from helixdesk.engine.methods.published import Case, Working
from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.validation.bias import Bias
from tests.validation.plates import (
    FOOT,
    INCH,
    LBF,
    PCF,
    load_tests,
    on_giampas_tests,
    over_saeedys_figures,
    printed,
    published_rows,
    pull,
)

ID = "saeedy-1971"
COARSE_STEPS = 0.04


def in_inches(diameter, depth, phi, pcf, shaft=0.25):
    return pull(ID, diameter * INCH, depth * INCH, phi, pcf * PCF, shaft=shaft * INCH)


def without_deep_rule(case):
    return saeedy.on_spiral(case, Working(case), case.H, 0.0).force


def test_the_programs_printed_example():
    """Line 73 of the listing, as it has come down, has R(α) where these radii need R(90°)."""
    found = in_inches(3, 15, 35, 100)
    assert found.force / LBF == pytest.approx(103.1, rel=COARSE_STEPS)
    assert found.value("ρ_0") / FOOT == printed("0.764")
    assert found.value("R_90") / FOOT == printed("1.290")
    assert found.value("s_0") / INCH == printed("8.80")
    assert found.value("n_s") == printed("1.956")
    assert found.value("r_T") == printed("6.007")
    assert [found.side[i][0] / FOOT for i in (0, 12, 24)] == [printed(x) for x in ("0.125", "0.250", "0.764")]


def test_the_design_example():
    """He read F1 = 5.0 and a space ratio of 2.08 from charts; the last digit of 2.08 is 0.02 ft across."""
    found = in_inches(48, 96, 30, 108, shaft=9)
    assert found.force / LBF == pytest.approx(52_400, rel=COARSE_STEPS)
    assert found.value("D_s") / FOOT == pytest.approx(11.70, abs=0.02)
    assert not found.warnings


@pytest.mark.parametrize("row", published_rows("saeedy-appendix-b.csv"))
def test_appendix_b(row):
    diameter = float(row["D_in"])
    found = in_inches(
        diameter, diameter * float(row["H_over_D"]), float(row["phi_deg"]), float(row["gamma_pcf"])
    )
    assert found.force / LBF == pytest.approx(float(row["Qu_lbf"]), rel=COARSE_STEPS)
    assert found.factor / (1 - (0.25 / diameter) ** 2) == pytest.approx(float(row["F1"]), rel=COARSE_STEPS)
    # The program prints three decimals, which he rounded again: 1.5747 became 1.575 and then 1.58.
    assert found.value("n_s") == pytest.approx(float(row["space_ratio"]), abs=0.005 + 0.0005)


@pytest.mark.parametrize(
    ("diameter", "depth", "pcf", "capacity"),
    [
        (2, 16, 103.8, 78.3),
        (2, 20, 103.6, 92.4),
        (2, 24, 103.2, 106.6),
        (2, 28, 104.0, 120.7),
        (3, 21, 104.2, 181.8),
        (3, 24, 105.71, 203.0),
        (3, 27, 104.4, 218.9),
        (3, 29.25, 104.5, 232.9),
        (3.5, 24, 104.2, 261.2),
        (3.5, 28, 104.3, 292.1),
    ],
)
def test_deep_plates_of_tables_iv_to_vi(diameter, depth, pcf, capacity):
    """The 3.5 in rows are 9% below what his own Eq. 5.1 and 6.2 give, so they alone are held to 10%."""
    found = in_inches(diameter, depth, 34, pcf)
    assert found.force / LBF == pytest.approx(capacity, rel=0.10 if diameter == 3.5 else COARSE_STEPS)
    assert found.side[-1][1] == pytest.approx(depth * INCH - found.value("H_T"))


@pytest.mark.parametrize(("depth", "capacity"), [(22.5, 237.0), (24, 280.9)])
def test_table_vii_was_computed_as_shallow_past_eq_5_1(depth, capacity):
    """For submerged sand he let the surface reach the ground up to H/B = 8, unstated. We keep to 6."""
    case = Case(3 * INCH, depth * INCH, 68.3 * PCF, 40, 0, shaft=0.25 * INCH)
    assert without_deep_rule(case) / LBF == pytest.approx(capacity, rel=COARSE_STEPS)
    assert in_inches(3, depth, 40, 68.3).force / LBF < 0.7 * capacity


def test_his_predictions_of_others_tests():
    found = over_saeedys_figures(ID, "saeedy_kN")
    assert median(abs(ratio - 1) for _, ratio in found) < COARSE_STEPS
    # Only deep 1 in plates are far off: for them he observed H_T/B = 14, where Eq. 5.1 gives 12.6.
    assert {row["B_m"] for row, ratio in found if abs(ratio - 1) > 0.10} == {"0.0254"}


def test_bias():
    assert on_giampas_tests(ID) == (30, printed("1.34"), printed("0.14"))
    shallow = Bias.of(
        without_deep_rule(Case(t.diameter, t.depth, t.soil.unit_weight, t.soil.phi, 0, shaft=t.shaft))
        / t.load
        for t in load_tests("Giampa 2014")
    )
    assert shallow == (30, printed("1.37"), printed("0.17"))


@pytest.mark.parametrize(
    ("inches", "ratio"), [(0.5, "12.6"), (1, "12.6"), (1.5, "9.0"), (2, "7.1"), (3.5, "6.0"), (10, "6.000")]
)
def test_where_it_turns_deep(inches, ratio):
    (found,) = METHODS[ID].transition(35, inches * INCH)
    assert found == printed(ratio)
    above, below = (in_inches(inches, inches * (found + step), 35, 100).force for step in (-1e-7, 1e-7))
    assert above == pytest.approx(below)


def test_warnings():
    assert not in_inches(3.5, 28, 34, 104).warnings
    assert "tested only on plates up to 88.9 mm" in pull(ID, 0.3, 2.4, 35).warnings
    assert "tests end at 14" in in_inches(2, 30, 34, 104).warnings
    assert "held at that size" in in_inches(0.5, 2, 34, 104).warnings
    assert all("20° to 45°" in pull(ID, 0.3, 1, phi).warnings for phi in (19, 46))
