"""One p-y solve against openpile 1.0.3, on the same piles. It is run only when named.

openpile is under the GPL and needs an old NumPy, so pip installs it in an environment of its own, in the
system's temporary folder. Times are of the processor. Ours include building the springs, and openpile's
do not.
"""

import json
import subprocess
import sys
import tempfile
import time
from dataclasses import replace
from pathlib import Path

from helixdesk.engine.structure.cap import HeadLoad
from tests.builders import clay, sand
from tests.engine.designs import checked, pipe, with_fields

SMALL, LARGE = {"d": 0.0889, "wall": 0.008, "depth": 8}, {"d": 0.3239, "wall": 0.0095, "depth": 8}
PILES = [
    SMALL | {"phi": 35, "weight": 19, "shear": 10},
    LARGE | {"phi": 35, "weight": 19, "shear": 100},
    SMALL | {"su": 20, "strain": 0.02, "weight": 17, "shear": 6},
    LARGE | {"su": 30, "strain": 0.01, "weight": 17, "shear": 85, "depth": 10, "water": 0},
]


def _their_python():
    home = Path(tempfile.gettempdir()) / "openpile-env"
    python = home / ("Scripts/python.exe" if sys.platform == "win32" else "bin/python")
    if not python.exists():
        subprocess.run([sys.executable, "-m", "venv", home], check=True)
    install = [python, "-m", "pip", "install", "--quiet", "openpile==1.0.3", "pandas<3"]
    subprocess.run(install, check=True)
    return python


def _ours(given):
    layer = (
        sand(20, given["weight"], given["phi"])
        if "phi" in given
        else with_fields(clay(20, given["weight"], given["su"]), strain_50=given["strain"])
    )
    ground = {"water_depth": f"{given['water']} m"} if "water" in given else {}
    one = pipe(0.7, given["depth"], given["d"], given["wall"])
    pile = checked([layer], one, design={"design_life": 0}, ground=ground).pile
    head = HeadLoad(given["shear"], 0)
    bent, start = pile.deflect(head), time.process_time()
    for _ in range(50):
        replace(pile).deflect(head)
    return bent.deflections[0], bent.peak, (time.process_time() - start) / 50


def rows():
    command = [_their_python(), "-I", Path(__file__).with_name("openpile_side.py")]
    theirs = subprocess.run(command, input=json.dumps(PILES), stdout=subprocess.PIPE, text=True, check=True)
    for given, (moved, moment, spent) in zip(PILES, json.loads(theirs.stdout), strict=True):
        own_moved, own_moment, own_spent = _ours(given)
        yield (
            f"{given['d'] * 1e3:.1f} mm pipe in {'sand' if 'phi' in given else 'clay'}: "
            f"{own_spent * 1e3:.2f} ms against {spent * 1e3:.0f} ms ({spent / own_spent:.0f} times); "
            f"deflection {own_moved / moved - 1:+.1%}, moment {own_moment / moment - 1:+.1%}"
        )
