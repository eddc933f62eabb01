"""The engine's steps as blocks. Nothing is calculated here."""

from collections.abc import Iterable, Iterator

from helixdesk.engine import sources
from helixdesk.engine.analysis.result import Result
from helixdesk.engine.analysis.working import direction_sections
from helixdesk.engine.capacity.geometry import Direction
from helixdesk.engine.steel.section import STEEL_MODULUS
from helixdesk.engine.steps import DIGITS, Column, Line, Remark, Section, Step, Table, cell, words
from helixdesk.reports import notation
from helixdesk.sheets.blocks import Block, Equation, Field, Grid, Heading, Paragraph, Run, Text, strong
from helixdesk.units import Amount, Measure, System

_LONGEST_NAME = 30  # characters; a column of longer ones wraps
_PAGE, _STEP, _ROW = 690, 34, 12.2  # heights in points, roughly
_MODULUS = Step("E", "Elastic modulus of steel", "", {}, Amount(STEEL_MODULUS, Measure.STEEL_STRESS), "")


def sheet_sections(result: Result, direction: Direction) -> list[Section]:
    """A block that does not govern is worked out too, if that takes less than a page."""
    brief = direction_sections(result, direction)
    if result.arrangement.plan.count == 1:
        return brief
    every = direction_sections(result, direction, every_mechanism=True)
    others = (section for section in brief if not _is_block(section))
    longer = [section if _is_block(section) else next(others) for section in every]
    return longer if _height(longer) - _height(brief) < _PAGE else brief


def _is_block(section: Section) -> bool:
    return any(isinstance(line, Step) and line.symbol.startswith("R_block") for line in section.lines)


def _height(sections: Iterable[Section]) -> float:
    return sum(
        _STEP + _ROW * (len(line.rows) + len(_key(line, "SI")) + 2) if isinstance(line, Table) else _STEP
        for section in sections
        for line in section.lines
    )


def section_blocks(sections: Iterable[Section], system: System) -> Iterator[Block]:
    for section in sections:
        if section.lines:
            yield Heading(section.title)
            yield from (line_block(line, system) for line in _with_modulus(section.lines))


def _with_modulus(lines: Iterable[Line]) -> Iterator[Line]:
    """E is stated before the first step that uses it."""
    stated = False
    for line in lines:
        if (
            not stated
            and isinstance(line, Step)
            and ("[E]" in line.formula or line.source == sources.SPRINGS)
        ):
            stated = True
            yield _MODULUS
        yield line


def line_block(line: Line, system: System) -> Block:
    if isinstance(line, Remark):
        return Paragraph(words(line.text, system))
    return _equation(line, system) if isinstance(line, Step) else _grid(line, system)


def _equation(step: Step, system: System) -> Equation:
    return Equation(
        words(step.title, system),
        notation.symbol_runs(step.symbol),
        notation.formula_runs(step.formula) if step.formula != f"[{step.symbol}]" else "",
        notation.numbers_put_in(step, system),
        notation.result_text(step.result, system),
        step.source,
    )


def _grid(table: Table, system: System) -> Grid:
    rows = [
        [cell(value, column, system) for value, column in zip(row, table.columns, strict=True)]
        for row in table.rows
    ]
    fields = [
        _field(column, system, any(len(row[index]) > _LONGEST_NAME for row in rows))
        for index, column in enumerate(table.columns)
    ]
    total: tuple[Text, Text] | None = None
    if table.total:
        symbol, amount = table.total
        unit = notation.column_unit(table.columns[-1], system)
        label: list[Run] = [*notation.symbol_runs(symbol), ("plain", " = sum of ")]
        label += [*notation.symbol_runs(table.columns[-1].symbol), ("plain", f", in {unit}" if unit else "")]
        total = label, strong(amount.coherent_number(system, DIGITS))
    return Grid(fields, rows, words(table.title, system), table.source, _key(table, system), total)


def _field(column: Column, system: System, wraps: bool) -> Field:
    if column.measure is None:
        return Field(column.symbol, share=float(wraps))
    return Field(notation.symbol_runs(column.symbol), notation.column_unit(column, system), number=True)


def _key(table: Table, system: System) -> list[Text]:
    """A line for each column that is calculated, and one for the constants in them."""
    lines: list[Text] = [
        [*notation.symbol_runs(column.symbol), ("plain", " = "), *notation.formula_runs(column.formula)]
        for column in table.columns
        if column.formula
    ]
    constants = list[Run]()
    for symbol, amount in table.constants.items():
        constants += [("plain", ",  " if constants else "with "), *notation.symbol_runs(symbol)]
        value = f" = {amount.coherent_text(system, DIGITS)}"
        constants.append(("plain", value.replace(" ", "\N{NO-BREAK SPACE}")))
    return [*lines, constants] if constants else lines
