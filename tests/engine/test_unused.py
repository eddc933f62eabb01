"""Nothing that is typed is ignored in silence: it changes a result, or a warning names it."""

import pytest

from helixdesk.engine.analysis.result import analyse
from helixdesk.engine.codes.registry import CODES
from helixdesk.model import edit
from helixdesk.model.design import Design
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.soil import Origin
from helixdesk.units import Quantity
from tests.builders import anchor, clay, grid, group, project, ring, sand, site
from tests.engine.designs import LIMITS, STEEL, load, pipe, with_fields
from tests.sheets.reading import example

SITE = ("sites", 0)
LAYER, GROUP = (*SITE, "layers", 0), (*SITE, "groups", 0)
LOADS = (
    load("Up", uplift=6, permanent_uplift=9, permanent_compression=4, shear=2, permanent_shear=1),
    load("Down", compression=6, permanent_compression=9, moment_x=1, moment_y=1),
)
DENSITY = {"friction_angle": None, "relative_density": 0.5}
TEST = {"relative_density": 0.6, "mean_stress": "100 kPa", "friction_angle": "37 deg"}


def job(layer=None, one=None, layout=None, loads=LOADS, design=None, ground=None, conditions=None, **more):
    held = group(
        one or pipe([0.25, 0.3], 4), layout, loads=loads, conditions=LIMITS | (conditions or {}), **more
    )
    whole = with_fields(site(layer or sand(12, 19, 34), groups=[held]), **(ground or {}))
    return project(whole, design=design or {})


def unused(whole):
    """Each such warning's text, by its place."""
    texts = {notice.place: notice.message.text("SI") for notice in analyse(whole, 0, 0).notices}
    return {place: text for place, text in texts.items() if "ot used" in text}


PLATE = with_fields(anchor(0.6, 2, shaft=0.06, wall=0.008, kind="plate"), steel=STEEL)
SHALLOW, ON = pipe(0.3, 1.5), {"shaft_friction": "on"}
METHODS = ("individual-bearing", "cylindrical-shear", "meyerhof-adams", "majer-1955")
# Each with the records whose fields are tried in it; none stands for all.
JOBS = {
    "plain": (job(), ""),
    **{
        rules: (job(design={"rules": rules}, conditions={"free_length": "0.2 m"}), "Design Factors")
        for rules in CODES
    },
    "profiles": (job(design={"rules": "ec7-da2", "profiles": 3}), "Design"),
    "clay": (job(clay(12, 18, 80), conditions=ON), "Design Site Layer Conditions"),
    "friction": (job(conditions=ON), "Conditions"),
    "water": (job(ground={"groundwater": None, "water_depth": "2 m"}), "Site"),
    "scour": (job(ground={"scour_depth": "1 m"}), "Site"),
    "Bolton": (job(with_fields(sand(12, 19, 34), **DENSITY)), "Layer"),
    "N60": (job(with_fields(sand(12, 19, 34), friction_angle=None, spt_n=20)), "Layer"),
    "qc": (job(with_fields(sand(12, 19, 34), friction_angle=None, cone_resistance="9 MPa")), "Layer"),
    "Danish": (
        job(with_fields(sand(12, 19, 34), **DENSITY, correlation="danish-code", uniformity=4)),
        "Layer",
    ),
    "one helix": (job(one=pipe(0.3, 4)), "Anchor"),
    "rated": (job(one=pipe([0.25, 0.3], 4, helix_rating="200 kN")), "Steel"),
    "plate": (job(one=PLATE), "Anchor Steel"),
    "grid": (job(layout=grid(2, 2, 0.8), one=SHALLOW), "Group Layout Load"),
    "row": (job(layout=grid(1, 2, 0.8)), "Layout"),
    "column": (job(layout=grid(2, 1, 0.8, 0.9)), "Layout"),
    "grid of one": (job(layout=grid(1, 1, 0.8)), "Layout"),
    "ring of one": (job(layout=ring(1, 0.8)), "Layout"),
    **{
        method: (
            job(one=SHALLOW, loads=[load(uplift=2)], method=method, conditions=ON),
            "Design Layer Anchor Conditions Constants",
        )
        for method in METHODS
    },
}
# What to type where a field is empty and a middling value would be refused or would not tell.
TYPED = {
    "water_depth": "1 m",
    "frost_depth": "0.5 m",
    "scour_depth": "0.4 m",
    "friction_angle": "31 deg",
    "dilation_angle": "9 deg",
    "critical_state_angle": "30 deg",
    "cohesion": "5 kPa",
    "nq": 15,
    "bolton_q": 8,
    "bolton_r": 1.5,
    "bolton_cap": 1,
    "uniformity": 3,
    "triaxial_tests": [TEST],
    "helix_spacing": "0.6 m",
    "inclination": "10 deg",
    "row_spacing": "1 m",
    "free_length": "0.3 m",
    "profiles": 4,
    "mean_over_least": 1.02,
    "xi_mean": 1.6,
    "xi_least": 1.6,
    "method": "giampa-2017",
    "group_rule": "overlap-dilation",
    "curve": "hanna-2007",
    "rules": "ec7-da1",
}
WORDS = {"name", "product", "undecided", "ground_level"}  # printed, and never calculated with
# Read, but there is nothing for them to act on in these jobs.
IDLE = {
    "ec7-da3": {"m2_undrained", "m2_cohesion"},  # no clay, and no c′
    "clay": {"bearing_factor"},
    **{method: {"subgrade_modulus", "head"} for method in METHODS},  # uplift alone
}


def another(record, key):
    spec, value = record.specs().get(key), getattr(record, key)
    if key == "helix_areas":
        return [f"{0.6 * d * d} m2" for d in record.diameters]
    if key == "helices":
        return [f"{0.95 * d} m" for d in record.diameters]
    if key in TYPED and TYPED[key] != value:
        return TYPED[key]
    if spec.choices:
        return next((choice for choice in reversed(spec.choices) if choice != value), None)
    if spec.form == "count":
        return (value or 0) + 1
    number = value.value if isinstance(value, Quantity) else value
    low, high = spec.usual or spec.limits
    number = 1.04 * number if number else low + 0.13 * (high - low)
    return (
        f"{number / spec.measure.factor('SI')} {spec.measure.unit('SI')}"
        if spec.form == "quantity"
        else number
    )


def fields(record, place):
    """The place of every described field of the design, the site and the group."""
    for key, value in record:
        if key in ("title_block", "catalogue", "sizing", "units") or key in WORDS or not record.applies(key):
            continue
        if isinstance(value, Record):
            yield from fields(value, (*place, key))
        elif key in ("sites", "layers", "groups", "loads"):
            yield from fields(value[0], (*place, key, 0))
        elif key == "triaxial_tests" or (key in record.specs() and key not in ("kind", "points", "rules")):
            yield (*place, key)


def figures(result):
    return (
        [(c.group, [each.force for each in c.mechanisms]) for c in result.capacities.values()],
        [(c.name, c.load, c.capacity, c.factor_of_safety) for c in result.checks],
        [each.name for each in result.not_done],
        result.arrangement.anchor.profile.known_depth,
    )


@pytest.mark.parametrize("name", JOBS)
def test_every_field_changes_a_result_or_earns_a_warning(name):
    (whole, records), silent, tried = JOBS[name], set(), 0
    before = analyse(whole, 0, 0)
    for place in fields(whole, ()):
        record, key = edit.get(whole, place[:-1]), place[-1]
        if records and type(record).__name__ not in records.split():
            continue
        try:
            changed = edit.replace(whole, place[:-1], with_fields(record, **{key: another(record, key)}))
            after = analyse(changed, 0, 0)
        except InputError:  # a refusal is not silent
            continue
        tried += 1
        warnings = [each for each in after.notices if "unusual" not in each.message.template]
        warned = any(each.place == place or each not in before.notices for each in warnings)
        if not warned and figures(after) == figures(before):
            silent.add(key)
        # The converse. A value that a method does not read in uplift may still count elsewhere.
        said = " ".join(each.message.text("SI") for each in warnings if each.place == place)
        if said.startswith("Not used") and not said.startswith("Not used by") and not record.is_typed(key):
            assert figures(after) == figures(before), said
    assert silent <= IDLE.get(name, set())
    assert tried >= (2 if records else 90)


def test_a_plain_job_and_the_examples_earn_none():
    assert not unused(job())
    for name in ("tower-foundation", "guy-anchor", "group-in-soft-clay", "shallow-anchors-in-sand"):
        assert not unused(example(name)), name


def test_values_of_other_rules_share_a_warning_that_points_at_the_first():
    factors = {"steel": 3, "ibc": 3, "r2_tension": 1.5}
    design = {"rules": "ec7-da2", "factor_of_safety": 3, "uplift_factor_of_safety": 4, "factors": factors}
    lead = "Not used under the chosen rules (Eurocode 7, DA2 and UPL): "
    assert unused(job(design=design)) == {
        ("design", "factor_of_safety"): f"{lead}Factor of safety; Factor of safety in uplift.",
        (
            "design",
            "factors",
            "steel",
        ): f"{lead[:-2]}, as they are factors of other rules: Factor on steel; IBC factor.",
    }


def test_every_input_and_factor_belongs_to_a_code():
    assert {key for code in CODES.values() for key in code.inputs} == set(Design.CODE_INPUTS)
    assert {key for code in CODES.values() for key in code.factors} == set(Design().factors.specs())


@pytest.mark.parametrize(
    ("whole", "place", "words"),
    [
        (job(design={"rules": "ibc", "factor_of_safety": 1.8}), ("design", "factor_of_safety"), "1.8 is not"),
        (job(design={"rules": "ec7-da1", "mean_over_least": 2}), ("design", "mean_over_least"), "one soil"),
        (job(conditions={"adhesion": 0.7}), (*GROUP, "conditions", "adhesion"), "friction is left out"),
        (job(conditions={"adhesion": 0.7} | ON), (*GROUP, "conditions", "adhesion"), "without clay"),
        (job(one=anchor(0.3, 4), conditions=ON), (*GROUP, "conditions", "shaft_friction"), "shaft diameter"),
        (job(loads=[load(uplift=9)]), (*GROUP, "conditions", "deflection_limit"), "without a lateral load"),
        (job(loads=[load(shear=1)]), (*GROUP, "conditions", "displacement_limit"), "without an axial load"),
        (job(constants={"majer_k": 1}), (*GROUP, "constants", "majer_k"), "only to compare"),
        (
            job(sand(12, 19, 34, nq=9), SHALLOW, method="majer-1955"),
            (*LAYER, "nq"),
            "Majer 1955 in uplift: Bear",
        ),
    ],
)
def test_a_warning_says_why_and_points_at_the_field(whole, place, words):
    found = unused(whole)
    assert list(found) == [place]
    assert words in found[place]


def test_a_constant_of_the_method_is_named_only_if_this_anchor_does_not_need_it():
    constants = {"baker_c1": 3, "baker_c2": 0.67, "baker_c4": 5}
    found = unused(job(one=SHALLOW, method="baker-kondner-1966", constants=constants))
    assert list(found) == [(*GROUP, "constants", "baker_c4")]


def test_many_layers_share_one_warning():
    layers = [sand(2, 19, 34, name=f"S{index}", uniformity=3) for index in range(6)]
    assert list(unused(job(ground={"layers": layers})).values()) == [
        "Not used for the strength, because a friction angle is typed: Uniformity (in S0, S1, S2 and 3 more)."
    ]


def test_a_density_proposed_from_a_log_is_left_alone_until_it_is_typed_over():
    origin = Origin.build({"parameter": "relative_density", "proposed": "0.5", "basis": "From N60."})
    assert not unused(job(sand(12, 19, 34, spt_n=20, relative_density=0.5, origins=[origin])))
    assert unused(job(sand(12, 19, 34, spt_n=20, relative_density=0.6, origins=[origin])))
