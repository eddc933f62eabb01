"""The small faults that are put into a source file, one at a time."""

import ast
import copy
from typing import NamedTuple

OPERATORS = {ast.Add: ast.Sub, ast.Sub: ast.Add, ast.Mult: ast.Div, ast.Div: ast.Mult, ast.Pow: ast.Mult}
OPPOSITES = [
    (ast.Lt, ast.GtE),
    (ast.Gt, ast.LtE),
    (ast.Eq, ast.NotEq),
    (ast.Is, ast.IsNot),
    (ast.In, ast.NotIn),
]
NAMES = [
    ("min", "max"),
    ("any", "all"),
    ("minimum", "maximum"),
    ("argmin", "argmax"),
    ("lesser", "greater"),
    ("least", "greatest"),
    ("UPLIFT", "COMPRESSION"),
    ("permanent", "variable"),
]
SWAPS = {one: other for pair in (*OPPOSITES, *NAMES) for one, other in (pair, pair[::-1])}
FACTOR_SWAPS = {"steel": "buckling", "buckling": "steel"}


class Mutant(NamedTuple):
    path: str
    line: int
    index: int  # of the node, in the order of `ast.walk`
    node: ast.AST  # what takes its place
    words: str
    at_import: bool  # it lies outside every function's body

    def tree(self, source):
        tree = ast.parse(source)
        old = list(ast.walk(tree))[self.index]
        old.__class__, old.__dict__ = type(self.node), vars(ast.copy_location(copy.deepcopy(self.node), old))
        return ast.fix_missing_locations(tree)


def _but(node, **fields):
    changed = copy.deepcopy(node)
    vars(changed).update(fields)
    return changed


def _replacements(node):
    match node:
        case ast.Constant(value=bool(value)):
            yield _but(node, value=not value)
        case ast.Constant(value=int(value)):
            yield from (_but(node, value=value + step) for step in (1, -1))
        case ast.Constant(value=float(value)) if not 0 < value < 1e-5:  # the least only guard a division
            yield from (_but(node, value=new) for new in ((1.02 * value, 0.98 * value) if value else (1.0,)))
        case ast.BinOp(op=op) | ast.AugAssign(op=op) if type(op) in OPERATORS:
            yield _but(node, op=OPERATORS[type(op)]())
        case ast.Compare(ops=[op]) if type(op) in SWAPS:
            yield _but(node, ops=[SWAPS[type(op)]()])
        case ast.BoolOp(op=op):
            yield _but(node, op=ast.Or() if isinstance(op, ast.And) else ast.And())
        case ast.UnaryOp(op=ast.Not() | ast.USub(), operand=operand):
            yield operand
        case ast.IfExp(body=body, orelse=orelse):
            yield from (body, orelse)
        case ast.If():
            yield from (_but(node, test=ast.copy_location(ast.Constant(v), node.test)) for v in (True, False))
        case ast.Call(func=ast.Name(id="abs") | ast.Attribute(attr="abs"), args=[argument]):
            yield argument
        case ast.Name(id=name, ctx=ast.Load()) if name in SWAPS:
            yield _but(node, id=SWAPS[name])
        case ast.Attribute(attr=name, ctx=ast.Load()) if name in SWAPS:
            yield _but(node, attr=SWAPS[name])
        case ast.Attribute(attr=name, value=held) if name in FACTOR_SWAPS and "factors" in ast.unparse(held):
            yield _but(node, attr=FACTOR_SWAPS[name])


def _brief(node):
    return ast.unparse(node).splitlines()[0][:70]


def mutants(path, source):
    nodes = list(ast.walk(ast.parse(source)))
    bodies = [node.body for node in nodes if isinstance(node, ast.FunctionDef)]
    bodies += [[node.body] for node in nodes if isinstance(node, ast.Lambda)]
    in_function = {id(each) for body in bodies for part in body for each in ast.walk(part)}
    in_text = {id(each) for node in nodes if isinstance(node, ast.JoinedStr) for each in ast.walk(node)}
    for index, node in enumerate(nodes):
        for new in () if id(node) in in_text else _replacements(node):
            words = f"{_brief(node)}  ->  {_brief(new)}"
            yield Mutant(path, node.lineno, index, new, words, id(node) not in in_function)
