"""What a sheet assumes, and what it leaves unchecked."""

from collections.abc import Iterator, Sequence

from helixdesk.engine.analysis.result import Result
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steel.section import STEEL_MODULUS
from helixdesk.engine.steps import DIGITS, weight
from helixdesk.model.soil import WATER_UNIT_WEIGHT
from helixdesk.sheets.blocks import Block, Heading, Items, Paragraph, plain, strong
from helixdesk.units import Amount, Measure, System

# As named on the first page, and in full.
NOT_CHECKED = {
    "the cap and connections": "The cap, its connection to the shafts, and welds.",
    "aggressive ground": "Corrosion in ground more aggressive than the loss shown allows for.",
    "cyclic load and creep": "Cyclic and seismic load, fatigue and creep.",
    "disturbance by installation": "Disturbance of the ground by installation.",
    "consolidation": "Consolidation, and how far the ground heaves or settles.",
    "neighbouring groups": "The effect of one group on another.",
}
_LONG_TERM = "The long-term strength of clay, except under permanent uplift."


def not_checked_in_brief() -> Paragraph:
    text = f"Only the checks listed are made. Never checked: {'; '.join(NOT_CHECKED)}."
    return Paragraph([*strong("Scope. "), *plain(text)])


def basis(results: Sequence[Result], system: System) -> Iterator[Block]:
    yield Heading("Assumptions")
    yield Items(list(_assumptions(results, system)))
    yield Heading("Not checked")
    missed = dict.fromkeys(each.name for result in results for each in result.not_done)
    where = " in one group or more" * (len(results) > 1)
    lacking = [f"NOT DONE{where}: {'; '.join(missed)}."] * bool(missed)
    waived = dict.fromkeys(each.name for result in results for each in result.waived)
    lacking += [f"WAIVED{where}: {'; '.join(waived)}."] * bool(waived)
    yield Items([*lacking, *NOT_CHECKED.values(), _LONG_TERM])


def _assumptions(results: Sequence[Result], system: System) -> Iterator[str]:
    topics = {check.topic for result in results for check in result.checks}
    yield (
        "Loads are static and act at the anchors' heads. They are given unfactored, and take the factors of "
        "the design rules. Each load case is checked on its own."
    )
    yield "Variable load counts only where it adds. Permanent load that relieves takes the relieving factor."
    yield "The ground and its layers are level. The last layer is taken to continue downward."
    but = ", except in the check of long-term uplift" * ("long term" in topics)
    yield f"Sand is drained and clay is undrained{but}."
    yield "Neighbouring layers with the same properties act as one."
    if any(result.site.water_depth for result in results):
        water = weight(WATER_UNIT_WEIGHT).text(system, DIGITS)
        yield f"Water pressure is hydrostatic, and water weighs {water}."
    yield "Friction on the shaft and the anchor's own weight are not counted, unless a step shows them."
    if any(result.arrangement.plan.count > 1 for result in results):
        yield (
            "A group's anchors are alike and equally stiff, under a rigid cap. The most loaded is checked "
            "against the group's capacity over their number. Shear is shared equally."
        )
    if any(result.site.ignored_depth for result in results):
        yield "Soil within the frost depth has weight but no strength, and within the scour depth neither."
    if any(result.site.swelling_depth for result in results):
        yield "Soil within the active depth of swelling has weight but no strength."
    if any(result.heave for result in results):
        yield (
            "Heave acts with the permanent load alone. Codes give no factor on it: it takes 1, and the "
            "resistances take the rules' own factors for uplift."
        )
    if any(result.site.settling_depth for result in results):
        yield "Downdrag is permanent, and acts with no variable load. Settling ground gives no friction."
    else:
        yield "No ground is taken to settle round the shafts."
    if any(result.group.wall.is_given for result in results):
        yield (
            "A wall is vertical, under level ground, and its load is as given. Its active plane takes the "
            "least φ behind it, and 0 for clay. The shaft has no friction inside the active wedge. "
            "In a combination's name H is the earth pressure, which is never reduced as weight is."
        )
    if any(result.group.anchor.sides for result in results):
        yield "A square or rectangular plate acts as the circle of equal area."
    if topics & {"steel", "buckling", "lateral"}:
        steels = [result.group.anchor.steel for result in results]
        chosen = any(steel.corrosion_loss or steel.is_typed("corrosion") for steel in steels)
        ground = "" if chosen else " in ordinary soil"
        yield f"Steel is checked after corrosion{ground} over the design life, half on each face."
    if "steel" in topics:
        yield "A helix without a rating has a yield-line estimate, which can pass it but not fail it."
    if "buckling" in topics:
        yield "Buckling takes the couplings as stiff and straight."
    elif any(result.working_load(Direction.COMPRESSION) for result in results):
        yield "Buckling calls for a check only in soft ground, or where a length of shaft has no support."
    if "lateral" in topics:
        yield (
            "Sideways, a shaft is a beam on springs that yield at Broms's limit. The helices and c′ add "
            "nothing, shafts do not shield one another, and deflection is not magnified by compression."
        )
    if any(result.torque and result.torque.needed for result in results):
        yield "Capacity is Kt times the installation torque, an empirical rule. Torque acts on new steel."
    modulus = Amount(STEEL_MODULUS, Measure.STEEL_STRESS).text(system, DIGITS)
    yield f"Displacements are estimates. They include the stretch of a shaft of given size, at E = {modulus}."
    yield "The methods were tested in uniform sand. Clay and layered ground rest on the formulas alone."
