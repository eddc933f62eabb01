"""Breakout factors as Hanna, Ayadat and Sabry tabulate them, and how they are read between the entries."""

from helixdesk.engine.methods.published import Case, Working

SOURCE = "Hanna et al. (2007), Table 5"
RATIOS = (3.0, 5.0, 7.0)
ANGLES = (25.0, 35.0, 45.0)

_Row = tuple[float, float, float]
Factors = tuple[_Row, _Row, _Row]  # by H/B, then by φ


def ratio_of(case: Case) -> float:
    """H/B, rounded so that 2.1 m over 0.3 m is still inside a table that ends at 7."""
    return round(case.r, 9)


def read(factors: Factors, case: Case, work: Working) -> tuple[str, float]:
    """The formula for N and its value, with ln N linear in H/B and in φ.

    Before the first row and past the last column N is held; past the last row the last segment goes on.
    """
    r, phi = max(ratio_of(case), RATIOS[0]), min(case.phi, ANGLES[-1])
    i, j = int(r > RATIOS[1]), int(phi > ANGLES[1])
    across = "[φ]" if phi == case.phi else "min([φ], 45)"
    u = work.step(
        "u", "Share of the way between columns", f"({across} − {ANGLES[j]:g}) / 10", (phi - ANGLES[j]) / 10
    )
    rows = []
    for row in (i,) if r == RATIOS[0] else (i, i + 1):
        at = f"{RATIOS[row]:g}"
        low, high = (f"N_{at},{angle:g}" for angle in ANGLES[j : j + 2])
        for symbol, column in ((low, j), (high, j + 1)):
            title = f"Read from the table at H/B = {at} and φ = {ANGLES[column]:g}°"
            work.step(symbol, title, "", factors[row][column], source=SOURCE)
        value = factors[row][j] * (factors[row][j + 1] / factors[row][j]) ** u
        work.step(f"N_{at}", f"At H/B = {at}", f"[{low}] × ([{high}] / [{low}])^[u]", value)
        rows.append((f"[N_{at}]", value))
    if len(rows) == 1:
        return rows[0]
    (first, shallower), (second, deeper) = rows
    v = work.step("v", "Share of the way between rows", f"([r] − {RATIOS[i]:g}) / 2", (r - RATIOS[i]) / 2)
    return f"{first} × ({second} / {first})^[v]", shallower * (deeper / shallower) ** v
