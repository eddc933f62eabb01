"""The project file: JSON that holds the inputs as the user typed them, and any numerical results."""

import hashlib
import json
from collections.abc import Iterator
from contextlib import contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, NamedTuple

from helixdesk.engine.choices import DESIGN_CHOICES, GROUP_CHOICES
from helixdesk.files import attachment
from helixdesk.files.atomic import write_atomically
from helixdesk.files.errors import FileError
from helixdesk.files.migration import migrate
from helixdesk.files.saved_results import sound_results
from helixdesk.files.text import decode, read_bytes
from helixdesk.model.layout import Position
from helixdesk.model.problems import InputError, Place
from helixdesk.model.project import Project
from helixdesk.model.record import Record
from helixdesk.model.spec import choose, nearest
from helixdesk.units import Quantity, System

FORMAT = "helixdesk-project"
VERSION = 2
MOST_BYTES = 50_000_000
MOST_ENTRIES = 4_000_000  # keys and values; more than fit in the largest file that HelixDesk saves

_HEADER = {"format": FORMAT, "version": VERSION}
# Even at their defaults, so that a file says how it was calculated.
_ALWAYS_WRITTEN = {"units", "design", "rules", "factor_of_safety", "method", "group_rule"}


class Opened(NamedTuple):
    project: Project
    warnings: list[str]
    fingerprint: str = ""  # of the bytes that were read


class _Repeated(dict[str, Any]):
    """A JSON object that gives `key` twice."""

    key: str


def load(path: Path) -> Opened:
    """From a project file, or from the PDF of a calculation sheet, whatever either is named."""
    if attachment.is_pdf(path):
        content = attachment.attached_project(path, MOST_BYTES)
        where = f"{path}: its attachment {attachment.NAME}"
    else:
        content, where = read_bytes(path, MOST_BYTES), str(path)
    text, warning = decode(content, path)
    try:
        project, ignored = _read(text, where)
        return Opened(project, [warning, *ignored] if warning else ignored, fingerprint(content))
    except FileError as error:
        if not warning:
            raise
        _, cause, place = error.args
        raise FileError(where, f"{cause}. {warning}", place) from None  # the encoding may be the real cause


def loads(text: str, path: Path | str = "project") -> Project:
    return _read(text, path)[0]


def _read(text: str, path: Path | str) -> tuple[Project, list[str]]:
    raw: Any = None
    try:
        raw, repeats = _parse(text, path)
        if repeats and (repeat := _find_repeat(raw)):
            place, key = repeat
            raise InputError(f"the key '{key}' is given twice", place)
        _check_header(raw)
        migrate(raw)
        raw["numerical"], ignored = sound_results(raw.get("numerical", []))
        project = Project.build({key: value for key, value in raw.items() if key not in _HEADER})
        project = _with_design_choices(project)
        _check_choices(project)
    except InputError as error:
        system: System = "US" if isinstance(raw, dict) and raw.get("units") == "US" else "SI"
        raise FileError(path, error.cause.text(system), _describe(error.place, raw)) from None
    except RecursionError:
        raise FileError(path, "it is nested too deeply to be a project") from None
    return project, ignored


@contextmanager
def calculating(project: Project, path: Path) -> Iterator[None]:
    """Names the file and the place of bad input that only a calculation brings out."""
    try:
        yield
    except InputError as error:
        place = _describe(error.place, plain(project))
        raise FileError(path, error.cause.text(project.units), place) from None


def save(project: Project, path: Path) -> str:
    """Returns the fingerprint of what it wrote."""
    if attachment.is_pdf(path):
        raise FileError(path, "it is a PDF, which a project must not replace. Save under another name")
    text = dumps(project)
    content = text.encode()
    if len(content) > MOST_BYTES:
        raise FileError(path, f"it would be larger than the limit of {MOST_BYTES // 1_000_000} MB")
    _check_entries(text, path)
    write_atomically(path, content)
    return fingerprint(content)


def fingerprint(content: bytes) -> str:
    """Of the content, since syncing changes a file's time and some drives keep it only to two seconds."""
    return hashlib.sha256(content).hexdigest()


def dumps(project: Project) -> str:
    return json.dumps(_HEADER | plain(project), indent=2, ensure_ascii=False) + "\n"


def plain(value: Any) -> Any:
    """Any part of a project as it stands in the file."""
    if isinstance(value, Record):
        fields = type(value).model_fields
        return {
            key: plain(held)
            for key, held in value.__dict__.items()
            if key in _ALWAYS_WRITTEN or held != fields[key].default
        }
    if isinstance(value, Position):
        value = value[: 4 if value.azimuth else 3 if value.inclination else 2]
    if isinstance(value, tuple):
        return [plain(item) for item in value]
    return value.text if isinstance(value, Quantity) else value


def _check_entries(text: str, path: Path | str) -> None:
    """Counted unparsed, by the mark before each: tiny entries take 25 times their size in memory."""
    if sum(map(text.count, "{[,:")) > MOST_ENTRIES:
        raise FileError(path, f"it has more keys and values than the limit of {MOST_ENTRIES:,}")


def _parse(text: str, path: Path | str) -> tuple[Any, bool]:
    repeats = False

    def build_object(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
        nonlocal repeats
        built = dict(pairs)
        if len(built) == len(pairs):
            return built
        repeats, marked, seen = True, _Repeated(built), set()
        for key, _ in pairs:
            if key in seen:
                marked.key = key
            seen.add(key)
        return marked

    text = text.replace("\r\n", "\n").replace("\r", "\n").rstrip("\x1a\0 \t\n")
    if not text:
        raise FileError(path, "it is empty")
    _check_entries(text, path)
    try:
        return json.loads(text, object_pairs_hook=build_object), repeats
    except json.JSONDecodeError as error:
        raise FileError(path, _syntax_cause(error), f"line {error.lineno}, column {error.colno}") from None
    except ValueError:
        raise FileError(path, "it holds a number that is too long") from None


def _syntax_cause(error: json.JSONDecodeError) -> str:
    before, after = error.doc[: error.pos].rstrip(), error.doc[error.pos :]
    if not after or error.msg.startswith("Unterminated"):
        hint = "the file ends too early; it may have been cut short"
    elif after.startswith(("//", "/*", "#")):
        hint = "comments are not allowed"
    elif (before.endswith(",") and after[0] in "]}") or "trailing comma" in error.msg:
        hint = "a comma stands before a closing bracket"
    elif after[0] in "“”'":
        hint = 'text needs straight double quotes (")'
    elif before.endswith('"') and error.doc[error.pos - 1] == after[0] == '"':
        hint = 'an inch mark inside text is written \\"'
    elif not before:
        hint = "a project file starts with {"
    else:
        hint = error.msg[0].lower() + error.msg[1:].removesuffix(" at")
    return f"not valid JSON: {hint}"


def _find_repeat(node: Any) -> tuple[Place, str] | None:
    if isinstance(node, _Repeated):
        return (), node.key
    if isinstance(node, dict | list):
        for key in reversed(node if isinstance(node, dict) else range(len(node))):
            if found := _find_repeat(node[key]):
                return (key, *found[0]), found[1]
    return None


def _check_header(raw: Any) -> None:
    if not isinstance(raw, dict):
        raise InputError("it is not a HelixDesk project, which is an object in { }")
    known = [*_HEADER, *Project.model_fields]
    for wanted in _HEADER.keys() - raw.keys():
        for key in islice(raw, 100):  # each comparison is slow
            if (
                key not in known
                and nearest(key, known) == wanted
                and raw[key] in (FORMAT, *range(1, VERSION + 1))
            ):
                raise InputError(f"unknown key '{key[:80]}'; the nearest known is '{wanted}'")
    if raw.get("format") != FORMAT:
        raise InputError(f'it is not a HelixDesk project, which has "format": "{FORMAT}"', ("format",))
    version = raw.get("version")
    if isinstance(version, bool) or not isinstance(version, int | float) or version % 1 or version < 1:
        raise InputError(f"a whole number without quotes is needed, such as {VERSION}", ("version",))
    if version > VERSION:
        raise InputError(
            f"the file is version {version}, from a newer HelixDesk; this one reads up to version {VERSION}. "
            "Update HelixDesk to open it",
            ("version",),
        )


def _with_design_choices(project: Project) -> Project:
    """A file may name the rules by their title as well as by their id."""
    chosen = {}
    for key, choices in DESIGN_CHOICES.items():
        try:
            chosen[key] = choose(getattr(project.design, key), choices)
        except InputError as error:
            raise error.under("design", key) from None
    return project.model_copy(update={"design": project.design.model_copy(update=chosen)})


def _check_choices(project: Project) -> None:
    for site, group in project.groups():
        for key, choices in GROUP_CHOICES.items():
            value = getattr(project.sites[site].groups[group], key)
            try:
                choose(value, {name: name for name in choices})
            except InputError as error:
                raise error.under("sites", site, "groups", group, key) from None


def _describe(place: Place, raw: Any) -> str:
    """As in: sites[0].layers[1].thickness (in 'BH-1', 'Sand')."""
    path, names = "", []
    for key in place:
        path += f"[{key}]" if isinstance(key, int) else f".{key}"
        try:
            raw = raw[key]
        except (KeyError, IndexError, TypeError):
            raw = None
        if isinstance(raw, dict) and isinstance(raw.get("name"), str):
            names.append(repr(raw["name"][:60]))
    return path.removeprefix(".") + (f" (in {', '.join(names)})" if names else "")
