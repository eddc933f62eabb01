"""Which of the shipped tests each method was fitted on or chosen in view of. Those do not check it."""

from collections.abc import Iterable
from typing import NamedTuple

from helixdesk.engine.capacity.method import Method
from helixdesk.engine.validation.classes import Series
from helixdesk.engine.validation.trials import Outcome


class Fitting(NamedTuple):
    seen: tuple[str, ...]  # whole series, or the authors of tests
    words: str


_WEDGE = "Its wedge was developed on Giampa's 30 tests, and chosen in view of all the pull-out tests."
_GIAMPA = Fitting(("Giampa 2014",), "It was developed on Giampa's 30 tests.")
_UNSEEN = Fitting((), "It is not known to have been fitted on any of these tests.")

FITTINGS = {
    "least-mechanism-2": Fitting(
        (Series.PULL_OUT, Series.PRINTED, Series.DERIVED),
        f"{_WEDGE} Its factors on qc were fitted on 18 of Bittar's 50 piles, and its other rules chosen in "
        "view of all 50. Only the clay plates are independent of it.",
    ),
    "least-mechanism": Fitting(
        (Series.PULL_OUT,), f"{_WEDGE} The piles and clay plates are independent of it."
    ),
    "giampa-2014": _GIAMPA,
    "giampa-2017": _GIAMPA,
    "ovesen-1981": Fitting(("Matsuo 1968",), "It was published with Matsuo's four tests in view."),
    "balla-1961": Fitting(
        ("Balla 1961", "Brown-Boveri and Fielitz (in Balla 1961)"),
        "It was published with Balla's own tests, and those of Brown-Boveri and Fielitz, in view.",
    ),
    "saeedy-1971": Fitting(
        (
            *("Saeedy 1971", "Balla 1961", "Brown-Boveri and Fielitz (in Balla 1961)"),
            *("Baker and Kondner 1966", "Esquivel 1967", "Sutherland 1965"),
        ),
        "It was developed on Saeedy's own tests, in view of the older ones that his thesis tables.",
    ),
    "mukherjee-2015": Fitting(("Mukherjee 2015",), "It was published with Mukherjee's own tests in view."),
    "bittar-2024": Fitting(
        (Series.PRINTED, Series.DERIVED),
        "It was fitted on 18 of Bittar's 50 piles and published with all 50. A derived qc comes from it.",
    ),
}


def fitting_of(method: Method) -> Fitting:
    return FITTINGS.get(method.id, _UNSEEN)


def count_seen(method: Method, found: Iterable[Outcome]) -> int:
    seen = fitting_of(method).seen
    return sum(trial.load_class.series in seen or trial.test.source in seen for trial, _ in found)
