"""Steps as they are printed: formulas split into plain text, symbols and subscripts."""

from typing import Literal

from helixdesk.engine.steps import DIGITS, SYMBOL, Column, Step
from helixdesk.units import Amount, System

Run = tuple[Literal["plain", "symbol", "subscript"], str]


def symbol_runs(symbol: str) -> list[Run]:
    base, _, subscript = symbol.partition("_")
    return [("symbol", base), ("subscript", subscript)] if subscript else [("symbol", base)]


def formula_runs(formula: str) -> list[Run]:
    runs: list[Run] = []
    for index, piece in enumerate(SYMBOL.split(formula)):
        runs += symbol_runs(piece) if index % 2 else [("plain", piece)]
    return [run for run in runs if run[1]]


def numbers_put_in(step: Step, system: System) -> str:
    """Empty where it would only repeat the result."""
    return "" if not step.formula or SYMBOL.fullmatch(step.formula) else step.with_numbers(system)


def result_text(amount: Amount, system: System) -> str:
    """In the units that the formula gives, and then in the usual ones if they differ."""
    given = amount.coherent_text(system, DIGITS)
    same = amount.measure.coherent_unit(system) == amount.measure.unit(system)
    return given if same else f"{given} ({amount.text(system)})"


def column_unit(column: Column, system: System) -> str:
    return column.measure.coherent_unit(system) if column.measure else ""


def units_in_formulas(system: System) -> str:
    units = "m, kN, kPa and kN/m³" if system == "SI" else "ft, kip, ksf and kcf (kip/ft³)"
    return f"Numbers in formulas are in {units}; angles are in degrees."
