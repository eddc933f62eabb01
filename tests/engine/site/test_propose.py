from dataclasses import replace

import numpy as np
import pytest

from helixdesk.engine.site.data import Cone, Hole, LoggedStratum, Spt
from helixdesk.engine.site.description import Ground, ground_of
from helixdesk.engine.site.propose import merged, moved, propose, site_of, split, with_water
from helixdesk.engine.site.saved import cone_of, spt_of
from helixdesk.figures.readings import REFUSALS, preview_figure, readings_marks
from helixdesk.files.project_file import dumps, loads
from helixdesk.model import edit
from helixdesk.model.problems import InputError
from helixdesk.model.readings import ConeColumns
from tests.builders import project

LOG = [LoggedStratum(0, 2, "Firm sandy CLAY"), LoggedStratum(2, 6, "Dense clayey SAND")]
BOREHOLE = Hole("BH", LOG, [Spt(0.5, 8), Spt(1.5, 12), Spt(4.7, 20), Spt(5.5, None, True)], water_depth=9)
CLAY, SAND, PEAT = (700, 25), (15000, 90), (400, 35)


def sounding(*parts, water=1.0):
    """Each part is (base, (qc, fs))."""
    depth = np.arange(1, round(parts[-1][0] * 50)) / 50
    qc, fs = np.array([values for _, values in parts], float)[
        np.searchsorted([p[0] for p in parts], depth, "right")
    ].T
    noise = np.exp(np.random.default_rng(1).normal(0, 0.08, len(depth)))
    return Hole("CPT", cone=Cone(depth, qc * noise, fs, depth * np.nan, depth * np.nan), water_depth=water)


def warnings(site):
    return " ".join(notice.message.text("SI") for notice in site.cautions())


@pytest.mark.parametrize(
    ("description", "ground"),
    [
        ("Soft sandy CLAY with bands of SANDSTONE", Ground.CLAY),
        ("Dense clayey SAND and GRAVEL of sandstone", Ground.SAND),
        ("dense gravel of sandstone, with pockets of clay", Ground.SAND),
        ("STIFF BOULDER CLAY", Ground.CLAY),
        ("Dense SAND (possible made ground)", Ground.MADE),
        ("Weak MUDSTONE recovered as GRAVEL", Ground.ROCK),
        ("Structureless CHALK composed of sandy GRAVEL", Ground.CHALK),
        ("Interlaminated SAND and sandy SILT", Ground.MIXED),
        ("Spongy sandy PEAT", Ground.PEAT),
        ("SP-SM", Ground.SAND),
        ("Unit B", Ground.UNKNOWN),
    ],
)
def test_the_principal_soil(description, ground):
    assert ground_of(description) is ground


def test_spt_values_by_hand():
    clay, sand = propose(BOREHOLE).layers
    # N = 10 − 2.83/2 = 8.59, so su = 51.5; γ = 100 pcf = 15.7.
    assert (clay.undrained_strength.text, clay.unit_weight.value) == ("50 kPa", 15.5)
    # σ′v at 5 m = 31 + 3 × 17.3 = 82.8; (N1)60 = 21.97; φ = 33.4.
    assert (sand.friction_angle.value, sand.undecided) == (33, None)
    assert "N = 20" in sand.origin("friction_angle") and "refusals left out: 1" in sand.origin(
        "friction_angle"
    )
    assert edit.replace(sand, ("friction_angle",), "36 deg").origin("friction_angle").startswith("Typed over")


def test_refusals_alone_a_true_zero_and_a_soft_clay_with_a_high_count_are_flagged():
    clay, sand = propose(replace(BOREHOLE, spt=[Spt(1, 0), Spt(4, None, True)])).layers
    assert clay.undrained_strength.value == 1 and "N = 0" in clay.undecided
    assert sand.friction_angle.value == 40.5 and "refusal" in sand.undecided
    assert "consistency" in propose(replace(BOREHOLE, spt=[Spt(1, 40)])).layers[0].undecided


@pytest.mark.parametrize("description", ["MADE GROUND: dense SAND", "PEAT", "SANDSTONE", "CHALK", "Unit B"])
def test_what_no_correlation_covers_is_nominal_and_warns_until_decided(description):
    site = site_of(propose(Hole("BH", [LoggedStratum(0, 3, description)], [Spt(1, 40)], water_depth=1)))
    assert site.layers[0].undrained_strength.value <= 10
    assert "needs your decision" in warnings(site)
    assert "decision" not in warnings(edit.replace(site, ("layers", 0, "undecided"), None))


def test_a_faulty_log_is_repaired():
    strata = [LoggedStratum(*ends, "SAND") for ends in [(0, 2.5), (2, 3), (3, 3), (4, 91)]]
    proposal = propose(Hole("BH", strata, final_depth=9.1, water_depth=1))
    assert proposal.boundaries == (0, 2, 3, 4, 9.1)
    assert len(proposal.notes) == 4 and "gap" in proposal.layers[2].undecided


def test_given_values_are_kept_and_impossible_ones_are_flagged():
    def layer(**values):
        return propose(Hole("T", [LoggedStratum(0, 3, "Unit B", values=values)], water_depth=0)).layers[0]

    kept = layer(unit_weight=18.3, friction_angle=33.7)
    assert (kept.unit_weight.value, kept.friction_angle.value, kept.undecided) == (18.3, 33.7, None)
    assert "cannot be used" in layer(unit_weight=9.0, undrained_strength=33.0).undecided


def test_a_cone_keeps_a_thin_weak_seam_and_finds_peat():
    proposal = propose(sounding((2, CLAY), (3.5, PEAT), (8, SAND), (8.26, CLAY), (14, SAND)))
    assert proposal.boundaries == pytest.approx((0, 2, 3.5, 8, 8.26, 14), abs=0.03)
    assert [layer.kind for layer in proposal.layers] == ["clay", "clay", "sand", "clay", "sand"]
    assert [bool(layer.undecided) for layer in proposal.layers] == [False, True, False, False, False]
    assert "weaker seam" in merged(proposal, 3).layers[2].undecided


def test_a_cone_without_friction_cannot_classify():
    proposal = propose(sounding((5, (15000, np.nan))))
    assert "sleeve friction" in proposal.notes[0] and "sleeve friction" in proposal.layers[0].undecided
    assert proposal.layers[0].kind == "clay"


def test_an_unknown_water_table_is_cautious_both_ways():
    proposal = propose(sounding((12, SAND), water=None))
    assert proposal.water_depth == 0 and "water table" in proposal.notes[0]
    assert proposal.layers[0].friction_angle.value < with_water(proposal, 0).layers[0].friction_angle.value
    assert "no water table" in warnings(site_of(proposal))
    assert "no water table" not in warnings(site_of(with_water(proposal, 0)))
    assert site_of(with_water(proposal, None)).water_depth is None


def test_editing_boundaries():
    proposal = propose(BOREHOLE)
    assert moved(proposal, 1, 99).boundaries == (0, 5.99, 6)
    assert merged(split(proposal, 1), 1).layers == proposal.layers
    assert split(proposal, 1).layers[0].undrained_strength.value == 48
    assert "also takes in clay" in merged(proposal, 1).layers[0].undecided
    for refused in (lambda: split(proposal, 2), lambda: merged(proposal, 0), lambda: propose(Hole("Empty"))):
        with pytest.raises(InputError):
            refused()


@pytest.mark.parametrize("system", ["SI", "US"])
def test_readings_survive_saving(system):
    hole = replace(BOREHOLE, cone=sounding((2, (700, np.nan)), (6, SAND)).cone)
    site = site_of(propose(hole, "site.ags", system))
    opened = loads(dumps(project(site))).sites[0]
    assert opened == site and opened.depth == pytest.approx(6, abs=1e-3)
    strata = [(row.top_m, row.base_m, row.description) for row in opened.readings.strata]
    assert strata == [(stratum.top, stratum.base, stratum.description) for stratum in hole.strata]
    assert spt_of(opened) == hole.spt
    np.testing.assert_array_equal(cone_of(opened).fs, hole.cone.fs)


@pytest.mark.parametrize(
    "change",
    [{"qc_kpa": [1]}, {"qc_kpa": [1, None]}, {"depth_m": [2, 1]}, {"fs_kpa": [1, "2"]}, {"fs_kpa": 3}],
)
def test_bad_columns_are_refused(change):
    with pytest.raises(InputError):
        ConeColumns.build({"depth_m": [1, 2], "qc_kpa": [1, 2]} | change)


def test_figures_mark_refusals_and_keep_a_seam_when_thinned():
    figure = preview_figure(propose(BOREHOLE), "SI")
    assert REFUSALS in [mark.name for mark in figure.marks]
    assert figure.probe(0, 4.6)[-1] == "N = 20 at 4.7 m"
    marks, _ = readings_marks(site_of(propose(sounding((9, SAND), (9.02, CLAY), (30, SAND)))), 0, 1, 30, "SI")
    (line,) = marks[-1].paths
    assert len(line) < 250 and line[:, 0].min() < 0.05


def test_a_sand_with_no_relative_density_is_flagged():
    loose = propose(sounding((9, CLAY), (14, (1800, 5)))).layers[-1]
    assert (loose.kind, loose.relative_density) == ("sand", 0) and "very low for a sand" in loose.undecided
    assert propose(sounding((9, SAND))).layers[-1].undecided is None


def test_an_origin_gives_the_units_of_its_formula_in_either_system():
    words = propose(sounding((9, SAND)), "US").layers[-1].origin("relative_density")
    assert "both in kPa" in words and "MPa" in words and "psf" not in words


def test_a_flag_stops_calling_a_typed_strength_nominal():
    made = site_of(propose(Hole("BH", [LoggedStratum(0, 2, "MADE GROUND")], water_depth=1)))
    assert "stands as a clay of nominal strength" in warnings(made)
    typed = warnings(edit.replace(made, ("layers", 0, "undrained_strength"), "40 kPa"))
    assert "made ground" in typed and "has been replaced" in typed and "stands as" not in typed


def test_repeated_names_are_numbered():
    names = [layer.name for layer in propose(sounding((3, CLAY), (6, SAND), (9, CLAY), (12, SAND))).layers]
    assert len(set(names)) == len(names) and names[-1].endswith(")")


def test_the_preview_sets_a_flagged_layer_apart():
    log = [LoggedStratum(0, 2, "Firm CLAY"), LoggedStratum(2, 3, "PEAT")]
    figure = preview_figure(propose(Hole("BH", log, [Spt(0.5, 8)])), "SI")
    assert [mark.style.ink for mark in figure.marks[:2]] == ["clay", "governing"]
    assert figure.labels[-1].text == "⚠ To decide\nPEAT"


def test_layers_get_a_cautious_n60():
    tests = [Spt(depth, n, energy_ratio=75) for depth, n in [(2.5, 8), (3.5, 16), (4.5, 24)]]
    sand = propose(replace(BOREHOLE, spt=[*tests, Spt(5.5, None, True)])).layers[1]
    assert sand.spt_n == 15  # 10, 20 and 30 at 60%: the mean of 20 less half of 10
    assert "refusals left out: 1" in sand.origin("spt_n")
    assert propose(replace(BOREHOLE, spt=[Spt(3, 90)])).layers[1].spt_n == 50


def test_refusals_zero_counts_and_made_ground_give_no_strong_n60():
    clay, sand = propose(replace(BOREHOLE, spt=[Spt(1, 0), Spt(4, None, True)])).layers
    assert (clay.spt_n, sand.spt_n) == (None, None)
    sand = propose(replace(BOREHOLE, spt=[Spt(4, 0)])).layers[1]
    assert sand.spt_n == 0.5 and "raised" in sand.origin("spt_n") and "N = 0" in sand.undecided
    fill = LoggedStratum(0, 3, "MADE GROUND", values={"friction_angle": 30})
    assert propose(Hole("BH", [fill], [Spt(1, 40)])).layers[0].spt_n is None


@pytest.mark.parametrize("system", ["SI", "US"])
def test_layers_get_a_cautious_qc_which_outranks_the_imported_density(system):
    clay, peat, sand = propose(sounding((2, CLAY), (3.5, PEAT), (8, SAND)), system=system).layers
    # The readings scatter by 8%, so half a deviation takes off about 4%.
    assert 0.92 * 700 < clay.cone_resistance.value < 0.98 * 700
    assert 0.94 * 15000 < sand.cone_resistance.value < 0.98 * 15000
    assert peat.cone_resistance is None
    assert edit.replace(sand, ("friction_angle",), None).follows_from("friction_angle") == "cone_resistance"


def test_a_changed_reading_warns_of_the_estimates_that_it_leaves_behind():
    site = site_of(propose(BOREHOLE))
    assert "still as estimated" not in warnings(site)
    changed = edit.replace(site, ("layers", 1, "spt_n"), 5)
    assert "still as estimated from the imported readings: γ, φ." in warnings(changed)
    emptied = edit.update(changed, ("layers", 1), {"unit_weight": None, "friction_angle": "29 deg"})
    assert "still as estimated" not in warnings(emptied)
