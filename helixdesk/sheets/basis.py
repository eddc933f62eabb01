"""What a sheet assumes, and what it leaves unchecked."""

from collections.abc import Iterator, Sequence

from helixdesk.engine.design.analysis import Result
from helixdesk.engine.design.displacement import STEEL_MODULUS
from helixdesk.engine.steps import DIGITS, weight
from helixdesk.model.soil import WATER_UNIT_WEIGHT
from helixdesk.sheets.blocks import Block, Heading, Items, Paragraph, plain, strong
from helixdesk.units import Measure, System

# As named on the first page, and in full.
NOT_CHECKED = {
    "steel": "The steel: the strength of shafts, couplings, helices and welds, and their corrosion.",
    "buckling": "Buckling of the shaft in compression.",
    "lateral load": "Lateral load and moment, and the cap or connection that shares the load.",
    "installation torque": "Installation torque, and whether the anchor can be installed to its depth.",
    "cyclic load and creep": "Cyclic and seismic load, creep, and the long-term strength of clay.",
    "disturbance by installation": "Disturbance of the ground by installation.",
    "limits on displacement": "Displacement against a limit, consolidation, downdrag and frost heave.",
    "neighbouring groups": "The effect of one group on another.",
}


def not_checked_in_brief() -> Paragraph:
    text = f"Only the ground's axial capacity is checked. Not checked: {'; '.join(NOT_CHECKED)}."
    return Paragraph([*strong("Scope. "), *plain(text)])


def basis(results: Sequence[Result], system: System) -> Iterator[Block]:
    yield Heading("Assumptions")
    yield Items(list(_assumptions(results, system)))
    yield Heading("Not checked")
    yield Items(list(NOT_CHECKED.values()))


def _assumptions(results: Sequence[Result], system: System) -> Iterator[str]:
    yield "Loads are static and unfactored, and act along the shafts. Each load case is checked on its own."
    yield "The ground and its layers are level. The last layer is taken to continue downward."
    yield "Sand is drained and clay is undrained. Neighbouring layers with the same properties act as one."
    if any(result.site.water_depth for result in results):
        water = weight(WATER_UNIT_WEIGHT).text(system, DIGITS)
        yield f"Water pressure is hydrostatic, and water weighs {water}."
    yield "Friction on the shaft and the anchor's own weight are not counted, unless a step shows them."
    if any(result.arrangement.plan.count > 1 for result in results):
        yield "A group's anchors are alike and move together. Its load acts at its centre."
    if any(result.group.anchor.sides for result in results):
        yield "A square or rectangular plate acts as the circle of equal area."
    ksi = 144_000 * Measure.STRESS.factor("US")
    modulus = f"{STEEL_MODULUS / 1e6:g} GPa" if system == "SI" else f"{STEEL_MODULUS / ksi:.0f} ksi"
    yield f"Displacements are estimates. They include the stretch of a shaft of given size, at E = {modulus}."
    yield "The methods were tested in uniform sand. Clay and layered ground rest on the formulas alone."
