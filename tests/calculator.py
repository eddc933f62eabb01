"""A pocket calculator, in degrees, that knows only what is printed. It checks steps as a reader would."""

import ast
import math
import operator
import re

from helixdesk.engine.steps import DIGITS, SYMBOL, Step, Table, cell, operand

_SPELLING = str.maketrans({"×": "*", "−": "-", "^": "**", "²": "**2", "³": "**3", "π": "pi"})
_OPERATORS = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: operator.pow,
}
_KEYS = {
    "min": min,
    "max": max,
    "exp": math.exp,
    "ln": math.log,
    "sqrt": math.sqrt,
    "sin": lambda x: math.sin(math.radians(x)),
    "cos": lambda x: math.cos(math.radians(x)),
    "tan": lambda x: math.tan(math.radians(x)),
    "atan": lambda x: math.degrees(math.atan(x)),
}


def calculate(text):
    return _value(ast.parse(text.translate(_SPELLING), mode="eval").body)


def _value(node):
    match node:
        case ast.Constant(value=int() | float() as number):
            return number
        case ast.Name(id="pi"):
            return math.pi
        case ast.UnaryOp(op=ast.USub()):
            return -_value(node.operand)
        case ast.BinOp() if type(node.op) in _OPERATORS:
            return _OPERATORS[type(node.op)](_value(node.left), _value(node.right))
        case ast.Call(func=ast.Name(id=name)) if name in _KEYS:
            return _KEYS[name](*map(_value, node.args))
    raise ValueError(f"a calculator has no key for {ast.unparse(node)}")


def _last_place(number):
    """The most by which rounding to the printed digits can have moved `number`."""
    return 0.5 * 10 ** (math.floor(math.log10(abs(number))) + 1 - DIGITS) if number else 0.0


def reaches(text, printed):
    """Whether `text` works out to `printed`, as nearly as the rounding of its numbers allows."""
    found, wanted = calculate(text), float(printed)
    if math.isclose(found, wanted, rel_tol=2 * 10 ** (1 - DIGITS), abs_tol=1e-12):
        return True
    # A difference or a steep function magnifies rounding: nudge each number by its last place.
    slack = _last_place(wanted)
    for match in re.finditer(r"[0-9.]+", text):
        nudged = float(match[0]) + _last_place(float(match[0]))
        slack += abs(calculate(f"{text[: match.start()]}{nudged!r}{text[match.end() :]}") - found)
    return abs(found - wanted) <= slack


def sums(line, system):
    """Each (calculation, printed result) in a step or a table."""
    if isinstance(line, Step) and line.formula:
        yield line.with_numbers(system), line.result.coherent_number(system, DIGITS)
    if not isinstance(line, Table):
        return
    constants = {symbol: operand(amount, system) for symbol, amount in line.constants.items()}
    rows = [
        {column.symbol: cell(value, column, system) for value, column in zip(row, line.columns, strict=True)}
        for row in line.rows
    ]
    for row in rows:
        for column in line.columns:
            if column.formula:
                yield _filled(column.formula, constants | row), row[column.symbol]
    if line.total:
        terms = " + ".join(row[line.columns[-1].symbol] for row in rows)
        yield terms, line.total[1].coherent_number(system, DIGITS)


def _filled(formula, numbers):
    return SYMBOL.sub(lambda match: f"({numbers[match[1]]})", formula)


def mistakes(lines, system):
    """The calculations in `lines` that do not reach their printed result."""
    return [
        f"{text} = {calculate(text)}, printed as {printed}"
        for line in lines
        for text, printed in sums(line, system)
        if not reaches(text, printed)
    ]
