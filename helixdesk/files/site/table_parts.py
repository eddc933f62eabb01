"""Turns one table into strata, SPT results or cone readings, hole by hole."""

import math
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

import numpy as np

from helixdesk.engine.arrays import Floats
from helixdesk.engine.site.data import LoggedStratum, Spt
from helixdesk.files.site.blows import FULL_DRIVE, read_blows, says_refusal
from helixdesk.files.site.cells import is_gap, is_numeric
from helixdesk.files.site.choices import ROLES
from helixdesk.files.site.columns import Columns
from helixdesk.files.site.grid import STEP, shown
from helixdesk.files.site.headings import known_unit
from helixdesk.files.site.table_values import read_values
from helixdesk.units import Measure

_PARAMETERS = ("unit_weight", "friction_angle", "undrained_strength")
_CONE = ("qc", "fs", "u2", "qt")
_USED = {
    "cone": ("hole", "depth", *_CONE),
    "layers": ("hole", "top", "base", "thickness", "description", "depth", "n", *_PARAMETERS),
    "spt": ("hole", "depth", "top", "n"),
}
_SAME_HOLE = ("", '"', "''", "〃", "ditto", "idem")  # a name is often written only on its first row
MOST_HOLES = 2000


@dataclass
class Part:
    """What one table holds of one hole."""

    strata: list[LoggedStratum] = field(default_factory=list)
    spt: list[Spt] = field(default_factory=list)
    cone: list[Floats] = field(default_factory=list)  # rows of depth, qc, fs, u2 and qt
    water_depth: float | None = None


def kind_of(roles: Collection[str]) -> str:
    """One of "cone", "layers" and "spt", or nothing where the roles make none of them."""
    if "depth" in roles and ("qc" in roles or "qt" in roles):
        return "cone"
    if ("base" in roles or "thickness" in roles) and any(r in roles for r in ("description", *_PARAMETERS)):
        return "layers"
    if "top" in roles and "description" in roles:
        return "layers"
    return "spt" if "n" in roles and ("depth" in roles or "top" in roles) else ""


def read_parts(table: Columns, void: float | None) -> dict[str, Part]:
    """By the name in the hole column, which is empty where there is none."""
    kind = kind_of(table.index)
    extras = {role: at for role, at in table.index.items() if role in ("energy_ratio", "penetration")}
    water = table.index.get("water_depth")
    _settle(table, kind)
    holes = _holes(table)
    parts = {name: Part() for name in holes}
    if kind == "cone":
        _cone(table, void, holes, parts)
    elif kind == "spt":
        depth = _depths(table, "depth" if "depth" in table.index else "top", void, holes)
        _spt(table, depth, extras, void, holes, parts)
    else:
        middle = _layers(table, void, holes, parts)
        if "n" in table.index:
            if "depth" not in table.index:
                table.note(
                    [table.block.line], "N has no depth of its own, so it is set at its layer's middle"
                )
            depth = _depths(table, "depth", void, holes) if "depth" in table.index else middle
            _spt(table, depth, extras, void, holes, parts)
    if water is not None and water not in table.index.values():
        _water(table, water, holes, parts)
    return {name: part for name, part in parts.items() if part.strata or part.spt or part.cone}


def _settle(table: Columns, kind: str) -> None:
    index, block = table.index, table.block
    found = dict(index)
    for role, column in found.items():
        if role not in ROLES or (kind and role not in _USED[kind]):
            del index[role]
        elif column >= table.width:
            raise table.ask(
                f"there is no column {column + 1}; give --column {role}=N, from 1 to {table.width}"
            )
    if not kind:
        raise table.ask(_missing(table))
    if kind == "layers" and "depth" in index and "top" not in index and "n" not in index:
        if "base" not in index:
            raise table.ask(_top_or_base(table))
        index["top"] = index.pop("depth")
    for role, columns in table.rivals.items():
        if role in index:
            options = " or ".join(f"--column {role}={column + 1}" for column in columns[:4])
            raise table.ask(f"more than one column may be the {ROLES[role].label.lower()}; give {options}")
    if len(set(index.values())) < len(index):
        raise table.ask("one column has two roles; give each its own with --column ROLE=N")
    for role in ("depth", "top", "base"):
        if role in index and table.heading(role).is_level:
            table.note([block.line], f"{table.title(role)} looks like a level, but was read as a depth")
    if "n" in index and "n" not in table.choices.columns:
        after = index["n"] + 1
        if not any(block.titles[after : after + 1]) and any(is_numeric(row.at(after)) for row in table.rows):
            raise table.ask(
                f"{table.title('n')} spans several columns of blows; give --column n=N for their total"
            )
    spare = [
        f"'{block.titles[column][:40]}'"
        for column, heading in enumerate(block.headings)
        if column not in index.values() and column + 1 not in table.choices.columns.values()
        if (
            kind != "cone"
            and heading.role in ("description", "qc", *_PARAMETERS)
            and heading.role not in index
        )
        or (heading.role == "n" and "n" not in index)
        or (not heading.role and _may_fill(heading.unit, kind, index))
    ]
    if spare:
        table.note([block.line], f"these were not read: {', '.join(spare[:8])}; --column gives one a role")
    table.line_up()


def _may_fill(written: str, kind: str, index: Collection[str]) -> bool:
    unit = known_unit(written)
    wanted = {"cone": ("fs", "u2"), "layers": _PARAMETERS}.get(kind, ())
    measures = [ROLES[role].measure for role in wanted if role not in index]
    return any(unit and measure and unit.powers == measure.dimension.value for measure in measures)


def _top_or_base(table: Columns) -> str:
    column = table.index["depth"] + 1
    return (
        f"{table.title('depth')} may be each layer's top or its base; "
        f"give --column top={column} or --column base={column}"
    )


def _missing(table: Columns) -> str:
    if "depth" in table.index and "description" in table.index:
        return _top_or_base(table)
    cause = (
        "the columns cannot be told; give --column ROLE=N for depth and qc (a cone test), depth and n (SPT), "
        "or top, base and description (layers), as in --column depth=1"
    )
    if any(heading.is_level for heading in table.block.headings):
        cause += ". A level is not a depth: the table needs depths below ground"
    return cause + (". --sheet chooses another sheet" if len(table.sheets) > 1 else "")


def _holes(table: Columns) -> dict[str, list[int]]:
    holes: dict[str, list[int]] = {}
    name = ""
    for index, cell in enumerate(table.cells("hole")):
        if shown(cell).lower() not in _SAME_HOLE:
            name = shown(cell)
        holes.setdefault(name, []).append(index)
        if len(holes) > MOST_HOLES:
            raise table.ask(
                f"there are more holes than the limit of {MOST_HOLES}; give --column hole=0 or =N"
            )
    return holes


def _depths(table: Columns, role: str, void: float | None, holes: dict[str, list[int]]) -> Floats:
    depths = read_values(table, role, void)
    for rows in holes.values():
        own = depths[rows]
        negative = [rows[index] for index in np.flatnonzero(own < 0)]
        if not negative:
            if len(own) > 2 and (np.diff(own) < 0).all():
                table.note(
                    table.lines(rows[:1]),
                    f"{table.title(role)} falls from row to row; check that it is not a level",
                )
            continue
        if not (own > 0).any():
            depths[rows] = np.abs(own)
            text = f"{table.title(role)} is negative, and was read as depth below ground, not as a level"
            table.note(table.lines(negative[:1]), text)
        elif len(negative) <= len(rows) / 10:
            depths[negative] = np.nan
            table.note(table.lines(negative), "the depth is above the ground")
        else:
            raise table.ask(
                f"{table.title(role)} has both signs, as levels do; "
                f"give --column {role}=N for depths below ground",
                table.rows[negative[0]].line,
            )
    return depths


def _each(table: Columns, holes: dict[str, list[int]]) -> Iterator[tuple[str, int]]:
    done = 0
    for name, rows in holes.items():
        for index in rows:
            if done % STEP == 0:
                table.progress(done, len(table.rows))
            done += 1
            yield name, index


def _water(table: Columns, column: int, holes: dict[str, list[int]], parts: dict[str, Part]) -> None:
    table.index["water_depth"] = column
    factor = table.factor("water_depth", Measure.LENGTH)
    if factor is None:
        table.note([table.block.line], f"{table.title('water_depth')} has no unit, and was not read")
        return
    depths = np.clip(table.numbers("water_depth", words=True), -1e9, 1e9) * factor
    table.note(
        table.lines(np.flatnonzero((depths < 0) & (depths > -20))), "a negative water depth was not used"
    )
    for name, rows in holes.items():
        parts[name].water_depth = min((float(one) for one in depths[rows] if 0 <= one < 99), default=None)


def _cone(table: Columns, void: float | None, holes: dict[str, list[int]], parts: dict[str, Part]) -> None:
    depth = _depths(table, "depth", void, holes)
    qc, fs, u2, qt = (read_values(table, role, void) for role in _CONE)
    if "qc" not in table.index:
        qc = qt
        table.note([table.block.line], "there is no qc, so qt stands in for it")
    table.note(
        table.lines(np.flatnonzero(np.isnan(depth) & ~np.isnan(qc))), "a reading with no depth was left out"
    )
    readings = np.column_stack([depth, qc, fs, u2, qt])
    for name, rows in holes.items():
        own = readings[rows]
        own = own[~np.isnan(own[:, :2]).any(axis=1)]
        if len(own):
            parts[name].cone.append(own)


def _layers(
    table: Columns, void: float | None, holes: dict[str, list[int]], parts: dict[str, Part]
) -> Floats:
    """Adds the strata, and gives the middle of each row's."""
    tops, bases = (_depths(table, role, void, holes) for role in ("top", "base"))
    thickness = read_values(table, "thickness", void)
    values = {role: read_values(table, role, void) for role in _PARAMETERS}
    words, written_tops = table.cells("description"), table.cells("top")
    if (tops > bases).sum() > (tops < bases).sum():
        raise table.ask("the tops are greater than the bases, as levels are; give --column top=N and base=N")
    stacked = "top" not in table.index
    if "base" not in table.index and "thickness" not in table.index:
        for rows in holes.values():
            ordered = sorted((row for row in rows if not math.isnan(tops[row])), key=lambda row: tops[row])
            bases[ordered[:-1]] = tops[ordered[1:]]
    elif stacked and "base" in table.index:
        holes = {
            name: sorted(rows, key=lambda row: np.nan_to_num(bases[row], nan=math.inf))
            for name, rows in holes.items()
        }
    middle = np.full(len(tops), np.nan)
    lost, at_odds = [], []
    reached: dict[str, float] = {}
    for name, row in _each(table, holes):
        top, base, thick = float(tops[row]), float(bases[row]), float(thickness[row])
        if math.isnan(top):
            top = base - thick
        if math.isnan(top) and stacked and is_gap(written_tops[row]):
            top = reached.get(name, 0.0)
        if math.isnan(base):
            base = top + thick
        if not base >= top >= -1e-9:
            if not is_gap(words[row]) or not math.isnan(tops[row]) or not math.isnan(bases[row]):
                lost.append(row)
                reached[name] = math.nan  # what lies beneath cannot be placed either
            continue
        if abs(base - top - thick) > 0.051:
            at_odds.append(row)
        reached[name], middle[row] = base, (top + base) / 2
        given = {role: float(column[row]) for role, column in values.items() if not math.isnan(column[row])}
        description = " ".join(shown(words[row]).split())
        stratum = LoggedStratum(
            round(abs(top), 9), round(base, 9), description, "", table.rows[row].line, given
        )
        parts[name].strata.append(stratum)
    table.note(table.lines(lost), "a layer without a top and a base beneath it was left out")
    table.note(table.lines(at_odds), "the thickness is not the base less the top, and was not used")
    return middle


def _spt(
    table: Columns,
    depth: Floats,
    extras: dict[str, int],
    void: float | None,
    holes: dict[str, list[int]],
    parts: dict[str, Part],
) -> None:
    used = set(table.index.values())
    table.index |= extras
    cells, counts = table.cells("n"), table.numbers("n", words=True)
    energy, driven = table.numbers("energy_ratio"), table.numbers("penetration")
    if "penetration" in extras:
        factor = table.factor("penetration", Measure.SIZE)
        if factor is None:
            table.note(
                [table.block.line], f"{table.title('penetration')} has no unit, so it shows no refusals"
            )
        driven = np.clip(driven, -1, 1e9) * (1000 * factor if factor else math.nan)
    layered = kind_of(table.index) == "layers"
    unread, lost = [], []
    for name, row in _each(table, holes):
        written, count = shown(cells[row]), float(counts[row])
        n, refusal = read_blows(written) if math.isnan(count) else (count, False)
        if n is not None and (not 0 <= n < 999 or n == void):
            n = None
        beside = [
            shown(cell)
            for column, cell in enumerate(table.rows[row].cells)
            if column not in used and not is_numeric(cell)
        ]
        remark = next(filter(says_refusal, beside), "")
        if not refusal and (remark or 0 <= driven[row] < FULL_DRIVE - 1):
            refusal, written = True, remark or f"{written or '?'}/{driven[row]:.0f}mm"
        if n is None and not refusal:
            if math.isnan(count) and not is_gap(written) and not math.isnan(depth[row]):
                unread.append(row)
            elif layered or math.isnan(depth[row]):
                continue
        if math.isnan(depth[row]):
            lost.append(row)
            continue
        ratio = float(energy[row]) * (100 if 0 < energy[row] <= 1 else 1)
        parts[name].spt.append(
            Spt(
                float(depth[row]),
                None if refusal else n,
                refusal,
                written,
                ratio if 0 < ratio <= 100 else None,
            )
        )
    table.note(table.lines(lost), "an SPT with no depth was left out")
    if unread:
        text = f"'{shown(cells[unread[0]])[:40]}' is neither a blow count nor a refusal, so N is a gap"
        table.note(table.lines(unread), text)
