"""Three methods that were published as charts, read from the table in which Hanna et al. compare them."""

from helixdesk.engine.capacity.method import Method, NotApplicable
from helixdesk.engine.methods.factor_table import ANGLES, RATIOS, Factors, ratio_of, read
from helixdesk.engine.methods.published import Case, Estimate, Working, published
from helixdesk.engine.steps import angle
from helixdesk.units import Amount, Message

_GHALY_HANNA: Factors = ((10.1, 12.5, 20.1), (17.4, 30.1, 43.8), (29.7, 50.3, 78.1))
_SAEEDY: Factors = ((3.1, 6.5, 9.8), (8.3, 16.8, 35.0), (18.6, 31.2, 56.0))
_MATSUO: Factors = ((5.3, 7.1, 9.8), (9.5, 12.0, 17.0), (13.4, 20.0, 30.0))


def _tabled(id: str, authors: str, year: int, factors: Factors, *, helical: bool) -> Method:
    def formula(case: Case, work: Working) -> Estimate:
        if not RATIOS[0] <= ratio_of(case) <= RATIOS[-1]:
            raise NotApplicable(Message("its table covers H/B from 3 to 7, not {}", Amount(case.r)))
        if not ANGLES[0] <= case.phi <= ANGLES[-1]:
            raise NotApplicable(Message("its table covers φ from 25° to 45°, not {}", angle(case.phi)))
        work.warn("It is read from a table of nine values, not calculated from the theory.")
        if helical and case.is_plate:
            work.warn("Its values are for helical anchors, and may be too high for a plate.")
        return Estimate(work.breakout(*read(factors, case, work)))

    return published(
        id,
        f"{authors} {year} (table)",
        formula,
        source=f"{authors} ({year})†, read from Table 5 of Hanna et al. (2007)",
        validity=f"{'Helical anchors' if helical else 'Plates'} in sand; H/B from 3 to 7, φ from 25° to 45°.",
    )


METHODS = (
    _tabled("ghaly-hanna-1994", "Ghaly and Hanna", 1994, _GHALY_HANNA, helical=True),
    _tabled("saeedy-1987", "Saeedy", 1987, _SAEEDY, helical=False),
    _tabled("matsuo-1967", "Matsuo", 1967, _MATSUO, helical=False),
)
