"""Every method, by the id that project files use."""

from helixdesk.engine.methods import cylindrical_shear, giampa, individual_bearing, least_mechanism

DEFAULT = least_mechanism.METHOD

METHODS = {
    method.id: method
    for method in (
        least_mechanism.METHOD,
        individual_bearing.METHOD,
        cylindrical_shear.METHOD,
        giampa.THESIS,
        giampa.PAPER,
    )
}
