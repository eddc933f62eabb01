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
    curve = f", and an elasto-plastic Mohr–Coulomb analysis {softens} softening" if opinion.pulled else ""
    yield Paragraph(
        f"By axisymmetric finite elements, which cannot be followed by hand: limit analysis with {flow}"
        f"{curve}. These results were found earlier from the same inputs, and not again for this sheet. "
        "The Numerical tab repeats them from the attached project.",
        small=True,
    )
    yield from (Paragraph(line.text(system)) for line in opinion.findings(result))
    yield from (Paragraph(f"Warning: {warning.text(system)}") for warning in opinion.warnings(result))
    plots = [closing_bounds(opinion, result, system), pulled_curve(opinion, result, system)]
    if drawn := [figure for figure in plots if figure]:
        yield Figures(drawn, 120)
    fields = [(stage.field, "Shearing, upper bound") for stage in opinion.stages[-1:]]
    fields += [(opinion.pulled.field, "Plastic strain")] if opinion.pulled else []
    if drawn := [field_figure(*each, opinion, result, system) for each in fields if each[0].can_be_drawn]:
        yield Figures(drawn, 210)
