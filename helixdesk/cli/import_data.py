"""`helixdesk import`"""

from argparse import ArgumentParser, ArgumentTypeError, Namespace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from helixdesk.cli.console import DONE, Commands, add_json, complain, say, say_json
from helixdesk.files.errors import FileError

if TYPE_CHECKING:
    from helixdesk.engine.site.data import Hole, SiteData


def add(commands: Commands) -> ArgumentParser:
    command = commands.add_parser("import", help="read boreholes and cone tests, and make sites of them")
    command.add_argument("data", metavar="DATA", type=Path, help="AGS, GEF, BRO XML, CSV or XLSX")
    command.add_argument("-o", "--output", metavar="PROJECT", type=Path, help="the project to make or add to")
    for flag, metavar, kind, words in (
        ("--hole", "NAME", str, "only these holes"),
        ("--column", "ROLE=N", _column, "a table's column, counted from 1, as in qc=3; 0 for none"),
        ("--unit", "ROLE=UNIT", _pair, "a column's unit, as in qc=MPa"),
    ):
        command.add_argument(
            flag, metavar=metavar, type=kind, nargs="+", action="extend", default=[], help=words
        )
    command.add_argument("--sheet", metavar="S", help="the worksheet")
    command.add_argument("--decimal", metavar="C", choices=(".", ","), help="the decimal mark: . or ,")
    command.add_argument("--encoding", metavar="E", help="such as cp1250")
    add_json(command)
    return command


def _pair(text: str) -> tuple[str, str]:
    from helixdesk.files.site.choices import ROLES

    role, _, value = (part.strip() for part in text.partition("="))
    if role.lower() not in ROLES or not value:
        raise ArgumentTypeError(f"'{text}' is not ROLE=VALUE; the roles are {', '.join(ROLES)}")
    return role.lower(), value


def _column(text: str) -> tuple[str, int]:
    role, value = _pair(text)
    if not value.isdecimal():
        raise ArgumentTypeError(f"'{value}' is not a column's number, counted from 1")
    return role, int(value)


def run(arguments: Namespace) -> int:
    from helixdesk.files.site.choices import Choices
    from helixdesk.files.site.read import read_site_file

    source, target = arguments.data, arguments.output
    choices = Choices(
        dict(arguments.column), dict(arguments.unit), arguments.sheet, arguments.decimal, arguments.encoding
    )
    data = _chosen(read_site_file(source, choices), arguments.hole, source)
    warnings = list(data.warnings)
    result: dict[str, Any] = {"format": data.format, "holes": [_counts(hole) for hole in data.holes]}
    lines = [f"{source}: {data.format}", *map(_line, result["holes"])]
    if target:
        from helixdesk.files.site.into_project import add_sites

        added = add_sites(data.holes, source, target)
        warnings += added.warnings
        result |= {"output": str(target), "sites": added.names}
        sites = f"{len(added.names)} site{'s' * (len(added.names) > 1)}"
        lines.append(f"Wrote {target}, with {sites}." if added.is_new else f"Added {sites} to {target}.")
    if arguments.json:
        say_json(result | {"warnings": warnings})
    else:
        say("\n".join(lines))
        for warning in warnings:
            complain(f"warning: {warning}")
    return DONE


def _chosen(data: "SiteData", names: list[str], source: Path) -> "SiteData":
    if not names:
        return data
    known = [hole.name for hole in data.holes]
    for name in names:
        if name not in known:
            listed = ", ".join(known[:40]) + ", …" * (len(known) > 40)
            raise FileError(source, f"it has no hole '{name}'; it has {listed}")
    others = tuple(f"{name}{after}" for name in known if name not in names for after in (": ", ", line "))
    return data._replace(
        holes=[hole for hole in data.holes if hole.name in names],
        warnings=[warning for warning in data.warnings if not warning.startswith(others)],
    )


def _counts(hole: "Hole") -> dict[str, Any]:
    """Null for what a hole of its kind does not have."""
    cone = hole.cone if hole.cone and len(hole.cone.qc) else None
    none = None if cone else 0
    return {
        "name": hole.name,
        "strata": len(hole.strata) or none,
        "spt": len(hole.spt) or none,
        "readings": len(cone.qc) if cone else None,
        "max_depth_m": round(hole.max_depth, 12),
        "max_qc_MPa": round(float(cone.qc.max()) / 1000, 12) if cone else None,
        "refusals": sum(test.refusal for test in hole.spt) if hole.spt else none,
        "water_depth_m": hole.water_depth,
    }


def _line(counts: dict[str, Any]) -> str:
    wording = {
        "strata": "strata {}",
        "spt": "SPTs {}",
        "refusals": "refusals {}",
        "readings": "cone readings {}",
        "max_qc_MPa": "qc up to {:g} MPa",
        "max_depth_m": "to {:g} m",
    }
    parts = [words.format(counts[key]) for key, words in wording.items() if counts[key]]
    if counts["water_depth_m"] is not None:
        parts.append(f"water at {counts['water_depth_m']:g} m")
    return f"  {counts['name']}: {', '.join(parts) or 'no data'}"
