"""What `helixdesk validate` prints. The JSON keys are a public interface."""

import textwrap
from collections.abc import Iterator
from itertools import groupby
from typing import Any

from helixdesk.engine.capacity.least_mechanism import FIRST_VERSION
from helixdesk.engine.capacity.method import Method
from helixdesk.engine.methods.registry import DEFAULT, METHODS
from helixdesk.engine.validation.bias import Bias, bias, named_sets
from helixdesk.engine.validation.classes import DEEP_FROM, LoadClass, Series
from helixdesk.engine.validation.fitting import FITTINGS, count_seen, fitting_of
from helixdesk.engine.validation.groups import efficiency_ratios
from helixdesk.engine.validation.movement import FIELD_FACTOR, displacement_bias, field_ratios
from helixdesk.engine.validation.piles import SOIL_DATA
from helixdesk.engine.validation.torque import torque_bias
from helixdesk.engine.validation.trials import bias_of, load_classes, outcomes, trials_in

_HEADLINE_SETS = ("large-scale and field", "Giampa 2014", "model", "all")
_TORQUE_SETS = {"printed": Series.PRINTED, "derived": Series.DERIVED, "all": None}
_WIDTH = 110

NOTES = [
    f"Deep is H/B of {DEEP_FROM['sand']:g} or more in sand, and of {DEEP_FROM['clay']:g} or more in clay. "
    "Field includes the large-scale tests.",
    "No test has its soil given by SPT N, and none is in clay at full size or in compression.",
    "Each pile is predicted from its cone, then from the relative density and the φ that the cone gives. "
    "A derived qc is back-figured from Bittar's own method, so those figures are circular.",
]
DISPLACEMENT_NOTE = (
    f"The factor of {FIELD_FACTOR:g} that is drawn for field piles was found on seven curves at half their "
    "capacity. Only five of them ship, so it is not computed here."
)
TORQUE_NOTE = "The rule for expected torque was chosen in view of all these piles."


def _data(found: Bias | None) -> dict[str, Any]:
    return found._asdict() if found else {"tests": 0, "bias": None, "sigma_ln": None}


def _torque_methods() -> list[Method]:
    """The others take the default's torque."""
    return [method for method in METHODS.values() if method.bearing]


def _class_data(load_class: LoadClass) -> dict[str, Any]:
    kind = load_class.kind
    return {
        "series": load_class.series.value,
        "soil": kind.soil,
        "direction": kind.direction.value,
        "depth": kind.depth,
        "scale": kind.scale,
        "soil_data": kind.data.value,
    }


def _error_data(method: Method, load_class: LoadClass, friction: bool = False) -> dict[str, Any]:
    found = outcomes(method, load_class, friction)
    greatest = max((each.ratio for each in found), default=None)
    return _data(bias_of(found)) | {"greatest": greatest, "seen": count_seen(method, found)}


def _friction_counts(load_class: LoadClass) -> bool:
    return load_class.series in (Series.PRINTED, Series.DERIVED)


def as_data() -> dict[str, Any]:
    sets, groups = named_sets(), dict[str, dict[str, Any]]()
    for (rule, direction), ratios in efficiency_ratios().items():
        groups.setdefault(rule, {})[direction] = _data(Bias.of(ratios))
    return {
        "methods": {
            name: {label: _data(bias(method, tests)) for label, tests in sets.items()}
            for name, method in METHODS.items()
        },
        "group_rules": groups,
        "displacement": _data(displacement_bias()),
        "classes": [
            _class_data(each)
            | {
                "tests": len(trials_in(each)),
                "methods": {name: _error_data(method, each) for name, method in METHODS.items()},
                "with_shaft_friction": {
                    method.id: _error_data(method, each, True)
                    for method in (DEFAULT, FIRST_VERSION)
                    if _friction_counts(each)
                },
            }
            for each in load_classes()
        ],
        "fitted_on": {name: fitting_of(method).words for name, method in METHODS.items()},
        "torque": {
            method.id: {
                data.value: {
                    name: _data(torque_bias(method, data, each)) for name, each in _TORQUE_SETS.items()
                }
                for data in SOIL_DATA
            }
            for method in _torque_methods()
        },
        "field_displacement": [
            _class_data(each) | _data(Bias.of(ratios)) for each, ratios in field_ratios().items()
        ],
        "notes": [*NOTES, TORQUE_NOTE, DISPLACEMENT_NOTE],
    }


def as_text(by_source: bool = False) -> str:
    """Markdown tables, which read well in a terminal too."""
    opening = [
        "Predicted over measured: geometric mean / deviation of the logarithm (number of tests).",
        "By class, a * marks tests that the method was fitted on or chosen in view of.",
    ]
    rules = [
        [rule, direction, _cell(Bias.of(ratios))] for (rule, direction), ratios in efficiency_ratios().items()
    ]
    blocks = [
        opening,
        _listed(NOTES),
        *_by_class(),
        _listed([f"{name}: {fitting.words}" for name, fitting in FITTINGS.items()]),
        _pull_outs(by_source),
        _table(["Group efficiency", "direction", "Mukherjee 2015"], rules),
        *_torque(),
        *_displacement(),
    ]
    return "\n\n".join("\n".join(block) for block in blocks)


def _by_class() -> Iterator[list[str]]:
    """A method that gives no number for any test of a table is left out of it."""
    for (series, direction), together in groupby(
        load_classes(), lambda each: (each.series, each.kind.direction)
    ):
        classes = list(together)
        lines = [(name, method, False) for name, method in METHODS.items()]
        if _friction_counts(classes[0]):
            lines.insert(1, ("  with shaft friction", DEFAULT, True))
        rows = [
            [name, *(_marked(method, each, friction) for each in classes)]
            for name, method, friction in lines
            if any(outcomes(method, each, friction) for each in classes)
        ]
        kind = classes[0].kind
        scales = {each.kind.scale for each in classes}
        one_scale = len(scales) == 1
        yield [f"{series.heading}: {kind.soil}, {direction.value}" + f", {kind.scale}" * one_scale]
        head = [f"{k.depth}, {'' if one_scale else k.scale + ', '}{k.data}" for _, k in classes]
        yield _table(["Method", *head], rows)


def _marked(method: Method, load_class: LoadClass, friction: bool) -> str:
    found = outcomes(method, load_class, friction)
    return _cell(bias_of(found)) + "*" * bool(count_seen(method, found))


def _pull_outs(by_source: bool) -> list[str]:
    sets = named_sets()
    labels = list(sets) if by_source else _HEADLINE_SETS
    rows = [
        [name, *(_cell(bias(method, sets[label])) for label in labels)] for name, method in METHODS.items()
    ]
    return _table(["Pull-out tests by set", *labels], rows)


def _torque() -> Iterator[list[str]]:
    rows = [
        [method.id, data, *(_cell(torque_bias(method, data, each)) for each in _TORQUE_SETS.values())]
        for method in _torque_methods()
        for data in SOIL_DATA
    ]
    yield _table(["Torque of piles in sand", "soil data", *_TORQUE_SETS], rows)
    yield [TORQUE_NOTE]


def _displacement() -> Iterator[list[str]]:
    rows = [["Giampa 2014, which it was fitted on", "failure", _cell(displacement_bias())]]
    rows += [
        [str(each), "half the capacity", _cell(Bias.of(ratios))] for each, ratios in field_ratios().items()
    ]
    yield _table(["Displacement, default curve", "at", "error"], rows)
    yield textwrap.wrap(DISPLACEMENT_NOTE, _WIDTH)


def _cell(found: Bias | None) -> str:
    return f"{found} ({found.tests})" if found else "none"


def _listed(notes: list[str]) -> list[str]:
    return [textwrap.fill(note, _WIDTH, initial_indent="- ", subsequent_indent="  ") for note in notes]


def _table(head: list[str], rows: list[list[str]]) -> list[str]:
    widths = [max(map(len, cells)) for cells in zip(head, *rows, strict=True)]
    return [
        "| " + " | ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)) + " |"
        for cells in (head, ["-" * width for width in widths], *rows)
    ]
