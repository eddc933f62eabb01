"""Baker and Kondner's fits to model tests in one dense sand: Saeedy's Eq. 2.8 and 2.9."""

from helixdesk.engine.capacity.method import NotApplicable
from helixdesk.engine.methods.limits import DEEPEST_SHALLOW, INCH, bounded, exceeds, needed
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import size
from helixdesk.units import Amount, Measure, Message

_LARGEST_PLATE = 3 * INCH
_DEEPEST_TEST = 21  # H/B


@bounded
def baker_kondner(case: Case, work: Working) -> Estimate:
    thickness = case.constants.baker_thickness
    if thickness and exceeds(thickness.value, case.B):
        raise NotApplicable("a plate thicker than it is wide acts as a friction pile")
    if exceeds(case.B, _LARGEST_PLATE):
        template = "B is {}; it was fitted to plates up to {}, and constants from small models overstate N."
        work.warn(Message(template, size(case.B), size(_LARGEST_PLATE)))
    return Estimate(_deep(case, work) if exceeds(case.r, DEEPEST_SHALLOW) else _shallow(case, work))


def _shallow(case: Case, work: Working) -> float:
    """Saeedy prints the second term with H for H³, which is not a force."""
    first, second = needed(case, "baker_c1", "baker_c2")
    work.step("C_1", "First constant for shallow anchors, as given", "", first)
    work.step("C_2", "Second constant for shallow anchors, as given", "", second)
    force = case.gamma * (first * case.H * case.B**2 + second * case.H**3)
    return work.capacity("[γ′] × ([C_1] × [H] × [B]² + [C_2] × [H]³)", force)


def _deep(case: Case, work: Working) -> float:
    third, fourth, thickness = needed(case, "baker_c3", "baker_c4", "baker_thickness")
    work.warn("H/B is over 6, so it is deep; the 170 in that formula is for their own sand, with φ = 42°.")
    if exceeds(case.r, _DEEPEST_TEST):
        work.warn(Message("H/B is {}; their tests end at 21.", Amount(case.r)))
    work.step("C_3", "First constant for deep anchors, as given", "", third)
    work.step("C_4", "Second constant for deep anchors, as given", "", fourth)
    work.step("t", "Thickness of the plate, as given", "", thickness, Measure.LENGTH)
    force = case.gamma * (170 * case.B**3 + (third * case.B + fourth * case.H) * case.B * thickness)
    return work.capacity("[γ′] × (170 × [B]³ + [C_3] × [B]² × [t] + [C_4] × [H] × [B] × [t])", force)


METHOD = published(
    "baker-kondner-1966",
    "Baker–Kondner 1966",
    baker_kondner,
    source="Baker and Kondner (1966)†, in Saeedy (1971)",
    validity="Model plates up to 76 mm (3 in) and H/B = 21, with constants fitted to your own sand.",
    constants=("baker_c1", "baker_c2", "baker_c3", "baker_c4", "baker_thickness"),
    transition=lambda phi, diameter: (DEEPEST_SHALLOW,),
)
