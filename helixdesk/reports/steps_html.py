"""Steps as the simple HTML that the window shows."""

from collections.abc import Iterable
from html import escape

from helixdesk.engine import sources
from helixdesk.engine.steps import DIGITS, Line, Remark, Section, Step, Table, cell, words
from helixdesk.reports import notation
from helixdesk.reports.notation import Run
from helixdesk.units import System

_TAGS = {"plain": "{}", "symbol": "<i>{}</i>", "subscript": "<sub>{}</sub>"}


def steps_html(sections: Iterable[Section], system: System) -> str:
    parts = [f'<p class="aside">{notation.units_in_formulas(system)} {sources.UNCHECKED}</p>']
    for section in sections:
        parts += [f"<h3>{escape(section.title)}</h3>", *(_line(line, system) for line in section.lines)]
    return "".join(parts)


def _runs(runs: list[Run]) -> str:
    return "".join(_TAGS[kind].format(escape(text)) for kind, text in runs)


def _symbol(symbol: str) -> str:
    return _runs(notation.symbol_runs(symbol))


def _line(line: Line, system: System) -> str:
    if isinstance(line, Remark):
        return f"<p>{escape(words(line.text, system))}</p>"
    heading = f'<p>{escape(words(line.title, system))} <span class="aside">· {escape(line.source)}</span></p>'
    return heading + (_step(line, system) if isinstance(line, Step) else _table(line, system))


def _step(step: Step, system: System) -> str:
    sides = [
        _symbol(step.symbol),
        _runs(notation.formula_runs(step.formula)) if step.formula != f"[{step.symbol}]" else "",
        escape(notation.numbers_put_in(step, system)),
        f"<b>{escape(notation.result_text(step.result, system)).replace(' ', '&nbsp;')}</b>",
    ]
    return f'<p class="sum">{" = ".join(side for side in sides if side)}</p>'


def _table(table: Table, system: System) -> str:
    legend = [
        *(
            f"{_symbol(c.symbol)} = {_runs(notation.formula_runs(c.formula))}"
            for c in table.columns
            if c.formula
        ),
        *(
            f"{_symbol(name)} = {value.coherent_text(system, DIGITS)}"
            for name, value in table.constants.items()
        ),
    ]
    sides = ["right" if column.measure else "left" for column in table.columns]
    head = "".join(
        f'<th align="{side}">{_symbol(column.symbol)} '
        f'<span class="aside">{notation.column_unit(column, system)}</span></th>'
        for column, side in zip(table.columns, sides, strict=True)
    )
    rows = "".join(
        "<tr>"
        + "".join(
            f'<td align="{side}">{escape(cell(value, column, system))}</td>'
            for value, column, side in zip(row, table.columns, sides, strict=True)
        )
        + "</tr>"
        for row in table.rows
    )
    html = f'<p class="sum">{";&nbsp; ".join(legend)}</p>' if legend else ""
    html += f'<table cellspacing="0"><tr>{head}</tr>{rows}</table>'
    if table.total:
        symbol, total = table.total
        result = escape(notation.result_text(total, system))
        summed = _symbol(table.columns[-1].symbol)
        html += f'<p class="sum">{_symbol(symbol)} = sum of {summed} = <b>{result}</b></p>'
    return html
