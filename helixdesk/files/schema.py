"""A JSON Schema of the project file: `python -m helixdesk.files.schema > docs/project.schema.json`.

Written from the `Spec`s, since pydantic sees a field that has one only as a function of any input.
"""

import json
from collections.abc import Sequence
from types import NoneType, UnionType
from typing import Annotated, Any, Union, get_args, get_origin

from pydantic.fields import FieldInfo

from helixdesk.engine.choices import DESIGN_CHOICES, GROUP_CHOICES
from helixdesk.files.project_file import FORMAT, VERSION, plain
from helixdesk.model.design import Design
from helixdesk.model.project import Group, Project
from helixdesk.model.record import Record
from helixdesk.model.spec import LONGEST_TEXT, Spec

Schema = dict[str, Any]

_TYPES = {bool: "boolean", float: "number", str: "string"}
_LENGTHS = {"min_length": "minItems", "max_length": "maxItems"}


def schema() -> Schema:
    records: dict[str, Schema] = {}
    project = _record(Project, records)
    for record, listed in ((Group, GROUP_CHOICES), (Design, DESIGN_CHOICES)):
        for key, choices in listed.items():
            records[record.__name__]["properties"][key]["enum"] = list(choices)
    header = {"format": {"const": FORMAT}, "version": {"enum": list(range(1, VERSION + 1))}}
    return {
        "$schema": "https://json-schema.org/draft/2020-12/schema",
        "title": "HelixDesk project",
        **project,
        "properties": header | project["properties"],
        "required": [*header, *project["required"]],
        "$defs": dict(sorted(records.items())),
    }


def _record(record: type[Record], records: dict[str, Schema]) -> Schema:
    fields = record.model_fields
    described: Schema = {
        "type": "object",
        "properties": {key: _field(field, records) for key, field in fields.items()},
        "required": [key for key, field in fields.items() if field.is_required()],
        "additionalProperties": False,
    }
    specs = record.specs()
    if any(spec.kinds for spec in specs.values()):
        described["allOf"] = [_kind(record, kind) for kind in specs["kind"].choices or ()]
    return described


def _kind(record: type[Record], kind: str) -> Schema:
    """The keys that `kind` needs, and those that belong to other kinds."""
    specs = {key: spec for key, spec in record.specs().items() if spec.kinds}
    return {
        "if": {"properties": {"kind": {"const": kind}}, "required": ["kind"]},
        "then": {
            "required": [key for key, spec in specs.items() if kind in spec.kinds and not spec.absent],
            "properties": {key: {"type": "null"} for key, spec in specs.items() if kind not in spec.kinds},
        },
    }


def _field(field: FieldInfo, records: dict[str, Schema]) -> Schema:
    described = _value(field.annotation, field.metadata, records)
    if isinstance(field.default, str | int | float):
        described["default"] = plain(field.default)
    return described


def _value(annotation: Any, notes: Sequence[Any], records: dict[str, Schema]) -> Schema:
    origin, parts = get_origin(annotation), get_args(annotation)
    if origin is Annotated:
        return _value(parts[0], [*notes, *parts[1:]], records)
    if origin in (Union, UnionType):
        given, *_ = (part for part in parts if part is not NoneType)
        return _or_null(_value(given, notes, records))
    if spec := next((note for note in notes if isinstance(note, Spec)), None):
        return _described(spec)
    if origin is tuple:
        listed: Schema = {"type": "array", "items": _value(parts[0], (), records)}
        if parts[-1] is not Ellipsis:
            each = [_value(part, (), records) for part in parts]
            needed = sum("null" not in part.get("type", ()) for part in each)
            listed = {"type": "array", "prefixItems": each, "minItems": needed, "maxItems": len(parts)}
        for note in notes:
            listed |= {word: getattr(note, key) for key, word in _LENGTHS.items() if hasattr(note, key)}
        return listed
    if annotation in _TYPES:
        return {"type": _TYPES[annotation]}
    if annotation.__name__ not in records:
        records[annotation.__name__] = _record(annotation, records)
    return {"$ref": f"#/$defs/{annotation.__name__}"}


def _or_null(described: Schema) -> Schema:
    if "$ref" in described:
        return {"anyOf": [described, {"type": "null"}]}
    if "enum" in described:
        described["enum"].append(None)
    return described | {"type": [described["type"], "null"]}


def _described(spec: Spec) -> Schema:
    words = [spec.help]
    rules: Schema = {"type": "string"}
    if spec.form == "quantity":
        allowed = f", from {spec.span(spec.limits).text('SI')}" if spec.limits else ""
        words.append(f"Text with its unit{allowed}.")
    elif spec.form == "text":
        rules |= {"maxLength": LONGEST_TEXT} | ({} if spec.absent else {"pattern": r"\S"})
    elif spec.form == "choice":
        rules |= {"enum": list(spec.choices)} if spec.choices else {}
    else:
        rules = {"type": "integer" if spec.form == "count" else "number"}
        if spec.limits:
            rules["minimum"], rules["maximum"] = spec.limits
    if spec.absent:
        words.append(f"If absent: {spec.absent}.")
    return {"title": spec.label, "description": " ".join(words).strip(), **rules}


if __name__ == "__main__":
    print(json.dumps(schema(), indent=2))  # ASCII, so that no console's encoding changes it
