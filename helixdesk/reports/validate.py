"""What `helixdesk validate` prints. The JSON keys are a public interface."""

from collections.abc import Iterator
from typing import Any

from helixdesk.engine.methods.registry import METHODS
from helixdesk.engine.validation.bias import Bias, bias, named_sets
from helixdesk.engine.validation.groups import efficiency_ratios
from helixdesk.engine.validation.movement import displacement_bias

_HEADLINE_SETS = ("large-scale and field", "Giampa 2014", "model", "all")


def _data(found: Bias | None) -> dict[str, Any]:
    return found._asdict() if found else {"tests": 0, "bias": None, "sigma_ln": None}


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
    }


def as_text(by_source: bool = False) -> str:
    """Markdown tables, which read well in a terminal too."""
    sets = named_sets()
    labels = list(sets) if by_source else _HEADLINE_SETS
    methods = [
        [name, *(_cell(bias(method, sets[label])) for label in labels)] for name, method in METHODS.items()
    ]
    rules = [
        [rule, direction, _cell(Bias.of(ratios))] for (rule, direction), ratios in efficiency_ratios().items()
    ]
    return "\n".join(
        [
            "Predicted over measured: geometric mean / deviation of the logarithm (number of tests).",
            "",
            *_table(["Uplift of one anchor", *labels], methods),
            "",
            *_table(["Group efficiency", "direction", "Mukherjee 2015"], rules),
            "",
            f"Displacement at failure, default curve, on Giampa 2014: {_cell(displacement_bias())}",
        ]
    )


def _cell(found: Bias | None) -> str:
    return f"{found} ({found.tests})" if found else "none"


def _table(head: list[str], rows: list[list[str]]) -> Iterator[str]:
    widths = [max(map(len, cells)) for cells in zip(head, *rows, strict=True)]
    for cells in (head, ["-" * width for width in widths], *rows):
        yield "| " + " | ".join(cell.ljust(width) for cell, width in zip(cells, widths, strict=True)) + " |"
