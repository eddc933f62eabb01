"""The rules that the whole project is checked to."""

from collections.abc import Iterator
from typing import Annotated, ClassVar

from helixdesk.model.factors import Factors
from helixdesk.model.problems import Notice
from helixdesk.model.record import Record
from helixdesk.model.spec import Spec

BEARING_FACTORS = {"default": "0.5(12φ)^(φ/54)", "supportworks": "Supportworks", "reissner": "Reissner"}


class Design(Record):
    # The fields that only some codes read. Each code lists its own.
    CODE_INPUTS: ClassVar = ("factor_of_safety", "uplift_factor_of_safety", "profiles", "mean_over_least")

    rules: Annotated[str, Spec("Rules", "How loads are checked.", "choice")] = "global"
    factor_of_safety: Annotated[
        float,
        Spec(
            "Factor of safety",
            "Capacity is divided by it. 2 is usual; 3 for uplift that no test or torque record confirms.",
            "number",
            limits=(1, 20),
            usual=(1.5, 5),
        ),
    ] = 2
    uplift_factor_of_safety: Annotated[
        float | None,
        Spec(
            "In uplift",
            "The factor of safety in uplift, where it differs: 3 if no test or torque record confirms it.",
            "number",
            limits=(1, 20),
            usual=(1.5, 5),
            absent="the same",
        ),
    ] = None
    profiles: Annotated[
        int,
        Spec(
            "Soil profiles",
            "How many were investigated for each group, its site being the weakest. It sets ξ.",
            "count",
            limits=(1, 1000),
        ),
    ] = 1
    mean_over_least: Annotated[
        float,
        Spec(
            "Mean over least",
            "The mean capacity in those profiles, over that in the weakest.",
            "number",
            limits=(1, 10),
        ),
    ] = 1
    factors: Factors = Factors()
    bearing_factor: Annotated[
        str,
        Spec(
            "Bearing factor", "Nq in sand: 13.2, 15.7 or 18.4 at φ = 30°.", "choice", choices=BEARING_FACTORS
        ),
    ] = "default"
    design_life: Annotated[
        float, Spec("Design life", "In years, for corrosion.", "number", limits=(0, 500), usual=(0, 150))
    ] = 50

    def cautions(self) -> Iterator[Notice]:
        yield from super().cautions()
        yield from (notice.under("factors") for notice in self.factors.cautions())
