"""Every method, by the id that project files use."""

from helixdesk.engine.capacity import least_mechanism
from helixdesk.engine.methods import (
    baker_kondner,
    balla,
    bittar,
    cylindrical_shear,
    giampa,
    hanna,
    individual_bearing,
    majer,
    mariupolskii,
    meyerhof_adams,
    mors,
    mukherjee,
    murray_geddes,
    ovesen,
    saeedy,
    tabled,
    vesic,
)

DEFAULT = least_mechanism.SECOND_VERSION

METHODS = {
    method.id: method
    for method in (
        least_mechanism.SECOND_VERSION,
        least_mechanism.FIRST_VERSION,
        individual_bearing.METHOD,
        cylindrical_shear.METHOD,
        giampa.THESIS,
        giampa.PAPER,
        murray_geddes.EQUILIBRIUM,
        murray_geddes.UPPER_BOUND,
        meyerhof_adams.METHOD,
        ovesen.METHOD,
        balla.METHOD,
        vesic.METHOD,
        saeedy.METHOD,
        hanna.METHOD,
        mukherjee.METHOD,
        majer.METHOD,
        mors.METHOD,
        mariupolskii.METHOD,
        baker_kondner.METHOD,
        *tabled.METHODS,
        bittar.METHOD,
    )
}
