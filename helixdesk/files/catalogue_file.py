"""A catalogue as CSV: one row for each shaft or helix, under the keys of the project file."""

import csv
import io
import re
from pathlib import Path
from typing import Any

from helixdesk.files.csv_text import csv_text
from helixdesk.files.errors import FileError
from helixdesk.files.text import decode, read_bytes
from helixdesk.model.catalogue import MOST_PRODUCTS, Catalogue, HelixProduct, ShaftProduct
from helixdesk.model.problems import InputError
from helixdesk.model.record import Record
from helixdesk.model.spec import choose, nearest
from helixdesk.units import Quantity, UnitError, parse_quantity

_MOST_BYTES = 2_000_000
_KINDS: dict[str, type[Record]] = {"shaft": ShaftProduct, "helix": HelixProduct}
_KEYS = list(dict.fromkeys(["kind", *ShaftProduct.specs(), *HelixProduct.specs()]))
_HEADING = re.compile(r"(.*?)\s*(?:[(\[](.*)[)\]])?", re.DOTALL)


def dumps(catalogue: Catalogue) -> bytes:
    def cell(value: Any) -> str | None:
        return value.text if isinstance(value, Quantity) else None if value is None else str(value)

    products = [("shaft", each) for each in catalogue.shaft_products] + [
        ("helix", each) for each in catalogue.helix_products
    ]
    rows = [[kind, *(cell(product.__dict__.get(key)) for key in _KEYS[1:])] for kind, product in products]
    return csv_text([_KEYS, *rows]).encode("utf-8-sig")


def load(path: Path) -> tuple[Catalogue, str]:
    """Also what had to be assumed about its encoding, if anything."""
    text, warning = decode(read_bytes(path, _MOST_BYTES), path)
    line, products = 0, {kind: list[Record]() for kind in _KINDS}
    lines = dict[tuple[str, str], int]()
    try:
        reader, columns = _after_headings(text)
        for row in reader:
            line = reader.line_num
            if any(cell.strip() for cell in row):
                kind, product = _product(row, columns)
                if (named := (kind, product.__dict__["name"])) in lines:
                    raise InputError(f"line {lines[named]} has a {kind} of the same name", ("name",))
                lines[named] = line
                products[kind].append(product)
                if len(products[kind]) > MOST_PRODUCTS:
                    raise InputError(f"there are more than the limit of {MOST_PRODUCTS} of one kind")
    except csv.Error as error:
        raise FileError(path, f"it is not a CSV table ({error})") from None
    except InputError as error:
        place = ", ".join([*([f"line {line}"] if line else []), *map(str, error.place)])
        raise FileError(path, str(error), place) from None
    return Catalogue.build({f"{kind}_products": found for kind, found in products.items()}), warning


def _key(heading: str) -> tuple[str, str]:
    """With the unit in its brackets, if any."""
    match = _HEADING.fullmatch(heading.strip())
    assert match
    return re.sub(r"[\s-]+", "_", match[1].casefold()), match[2] or ""


def _after_headings(text: str) -> tuple[Any, list[tuple[str, str]]]:
    for delimiter in ",;\t|":
        reader = csv.reader(io.StringIO(text, newline=None), delimiter=delimiter, skipinitialspace=True)
        for row in reader:  # a title may stand above them
            columns = [_key(cell) for cell in row]
            keys = [key for key, _ in columns if key]
            if {"kind", "name"} <= set(keys):
                for key in keys:
                    if key not in _KEYS or keys.count(key) > 1:
                        cause = f"the heading '{key[:60]}' is repeated or unknown"
                        raise InputError(f"{cause}; the nearest known is '{nearest(key, _KEYS)}'")
                return reader, columns
    raise InputError("it has no row of headings with 'kind' and 'name'; export a catalogue to see one")


def _product(row: list[str], columns: list[tuple[str, str]]) -> tuple[str, Record]:
    if any(
        cell.strip()
        for cell, (key, _) in zip(row, [*columns, *[("", "")] * len(row)], strict=False)
        if not key
    ):
        raise InputError("a value has no heading; a decimal comma in a file split at commas needs quotes")
    cells = {
        key: (cell.strip(), unit) for cell, (key, unit) in zip(row, columns, strict=False) if cell.strip()
    }
    try:
        kind = choose(cells.pop("kind", ("", ""))[0], {name: name for name in _KINDS})
    except InputError as error:
        raise error.under("kind") from None
    specs, fields = _KINDS[kind].specs(), dict[str, Any]()
    for key, (cell, unit) in cells.items():
        if key not in specs:
            raise InputError(f"it does not apply to a {kind}", (key,))
        try:
            is_quantity = specs[key].form == "quantity"
            fields[key] = (
                parse_quantity(cell, specs[key].measure.dimension, unit or None)
                if is_quantity
                else re.sub(r"^'(?=[=+@-])", "", cell)
            )
        except UnitError as error:
            raise InputError(str(error), (key,)) from None
    return kind, _KINDS[kind].build(fields)


def merged(old: Catalogue, new: Catalogue) -> Catalogue:
    """A new product takes the place of an old one of its name."""
    lists = {
        key: list({product.name: product for product in (*getattr(old, key), *getattr(new, key))}.values())
        for key in Catalogue.model_fields
    }
    return Catalogue.build(lists)
