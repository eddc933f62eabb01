"""The numerical second opinion on a sheet."""

from collections.abc import Iterator

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.numerical.opinion import SecondOpinion
from helixdesk.figures.numerical import closing_bounds, field_figure, pulled_curve
from helixdesk.sheets.blocks import Block, Figures, Heading, Paragraph
from helixdesk.units import System


def second_opinion(opinion: SecondOpinion, result: Result, system: System) -> Iterator[Block]:
    request = opinion.request
    flow = "Davis's reduced strength" if request.davis else "associated flow"
    softens = "with" if request.softening else "without"
    yield Heading(f"Numerical second opinion: one anchor in {request.direction.value}")
    yield Paragraph(
        f"By axisymmetric finite elements, which cannot be followed by hand: limit analysis with {flow}, "
        f"and an elasto-plastic Mohr–Coulomb analysis {softens} softening. "
        "The attached project holds the inputs, but not these results.",
        small=True,
    )
    yield from (Paragraph(line.text(system)) for line in opinion.findings(result))
    yield from (Paragraph(f"Warning: {warning.text(system)}") for warning in opinion.warnings(result))
    plots = [closing_bounds(opinion, result, system), pulled_curve(opinion, result, system)]
    if drawn := [figure for figure in plots if figure]:
        yield Figures(drawn, 120)
    fields = [(stage.field, "Shearing, upper bound") for stage in opinion.stages[-1:]]
    fields += [(opinion.pulled.field, "Plastic strain")] if opinion.pulled else []
    if fields:
        yield Figures(
            [field_figure(field, meaning, opinion, result, system) for field, meaning in fields], 210
        )
