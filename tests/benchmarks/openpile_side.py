"""Run by openpile's own Python: reads piles as JSON, and prints each one's deflection, moment and time."""

import contextlib
import io
import json
import sys
import time


def solve(pile):
    from openpile.construct import Layer, Model, Pile, SoilProfile
    from openpile.soilmodels import API_clay, API_sand

    shaft = Pile.create_tubular(
        name="Pile", top_elevation=0, bottom_elevation=-pile["depth"], diameter=pile["d"], wt=pile["wall"]
    )
    curves = (
        API_sand(phi=pile["phi"], kind="static")
        if "phi" in pile
        else API_clay(Su=pile["su"], eps50=pile["strain"], kind="static")
    )
    layer = Layer(name="Soil", top=0, bottom=-20, weight=pile["weight"], lateral_model=curves)
    ground = SoilProfile(name="Site", top_elevation=0, water_line=-pile.get("water", 100), layers=[layer])
    model = Model(name="Model", pile=shaft, soil=ground, coarseness=0.1, element_type="EulerBernoulli")
    model.set_support(elevation=-pile["depth"], Tz=True)
    model.set_pointload(elevation=0, Py=pile["shear"])
    start = time.process_time()
    with contextlib.redirect_stdout(io.StringIO()):
        result = model.solve()
    spent = time.process_time() - start
    moved, moments = result.deflection["Deflection [m]"], result.forces["M [kNm]"]
    return float(moved.abs().max()), float(moments.abs().max()), spent


if __name__ == "__main__":
    piles = json.load(sys.stdin)
    solve(piles[0])  # which compiles it
    print(json.dumps([min((solve(pile) for _ in range(2)), key=lambda each: each[2]) for pile in piles]))
