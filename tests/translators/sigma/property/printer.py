"""Writes a tree as Σ+ text, with few parentheses so that precedence is tested too."""
from __future__ import annotations

from typing import Iterable

import tree as t
from values import Rows, row_text, value_text

CONDITIONAL, SUM, PRODUCT, FACTOR = range(4)
IMPLICATION, DISJUNCTION, CONJUNCTION, UNARY = range(4)
OPERATORS = {"+": SUM, "-": SUM, "*": PRODUCT, "/": PRODUCT, "%": PRODUCT}
INFIX = ("=", "!=", "<", "<=", ">", ">=", "in")


def commas(texts: Iterable[str]) -> str:
    return ", ".join(texts)


def enclosed(text: str, level: int, least: int) -> str:
    return text if level >= least else f"({text})"


def ref(node: t.Ref) -> str:
    return node.name + (f"{{{commas(node.braces)}}}" if node.braces else "")


def bracketed(node: t.Term) -> str:
    elements = []
    while isinstance(node, t.Apply) and node.ref.name == "|":
        elements.append(term(node.arguments[0]))
        node = node.arguments[1]
    return f"[{commas(elements)}]" if node == t.Const(()) else f"[{commas(elements)} | {term(node)}]"


def term(node: t.Term, least: int = CONDITIONAL) -> str:
    match node:
        case t.Const(value):
            return value_text(value)
        case t.Var(name):
            return name
        case t.Port(unfixed, source, target):
            return unfixed + (source and f"?{source}") + (target and f"!{target}")
        case t.If(condition, then, otherwise):
            return enclosed(f"if {formula(condition)} then {term(then)} else {term(otherwise)}", CONDITIONAL, least)
        case t.Apply(t.Ref("|")):
            return bracketed(node)
        case t.Apply(t.Ref("-"), (t.Const(0), operand)) if not isinstance(operand, t.Const):
            return f"-{term(operand, FACTOR)}"
        case t.Apply(t.Ref(sign), (left, right)) if sign in OPERATORS:
            return enclosed(f"{term(left, OPERATORS[sign])} {sign} {term(right, OPERATORS[sign] + 1)}", OPERATORS[sign], least)
        case t.Apply(function, arguments):
            return f"{ref(function)}({commas(map(term, arguments))})"
    return "_"


def binders(nodes: tuple[t.Binder, ...]) -> str:
    return commas(each.name + (each.sort and f": {each.sort}") + (f" in {term(each.bound, SUM)}" if each.bound else "")
                  for each in nodes)


def formula(node: t.Formula, least: int = IMPLICATION) -> str:
    match node:
        case t.Truth(holds):
            return "TRUE" if holds else "FALSE"
        case t.Atom(t.Ref(sign), (left, right)) if sign in INFIX:
            return f"{term(left, SUM)} {sign} {term(right, SUM)}"
        case t.Atom(predicate, arguments, inputs) if predicate.name in (*OPERATORS, "|"):
            return f"{term(t.Apply(predicate, arguments[:2], inputs), SUM)} = {term(arguments[2], SUM)}"
        case t.Atom(predicate, arguments):
            return f"{ref(predicate)}({commas(map(term, arguments))})"
        case t.Chain(terms, signs):
            return term(terms[0], SUM) + "".join(f" {sign} {term(each, SUM)}" for sign, each in zip(signs, terms[1:]))
        case t.Not(body):
            return f"not {formula(body, UNARY)}"
        case t.And():
            return enclosed(" and ".join(formula(each, UNARY) for each in node.written()), CONJUNCTION, least)
        case t.Or(branches):
            return enclosed(" or ".join(formula(each, CONJUNCTION) for each in branches), DISJUNCTION, least)
        case t.Implies(premise, conclusion):
            return enclosed(f"{formula(premise, DISJUNCTION)} -> {formula(conclusion)}", IMPLICATION, least)
    assert isinstance(node, (t.Exist, t.ForAll))
    inner = formula(node.body) if isinstance(node.body, t.ForAll) else f"({formula(node.body)})"
    return f"{'exist' if isinstance(node, t.Exist) else 'for_all'} {binders(node.binders)} {inner}"


def step(node: t.Procedure) -> str:
    match node:
        case t.Empty(names):
            return f"empty({commas(names)})"
        case t.TFormula(body, dummies):
            return formula(body) + (f" [{commas(map(term, dummies))}]" if dummies else "")
        case t.Loop(element, over, repeated):
            return f"*{element} <- {over} . {step(repeated)}"
        case t.OpenCall(called):
            return ref(called)
    return f"({procedure(node)})"


def procedure(node: t.Procedure) -> str:
    return ";\n    ".join(map(step, node.steps)) if isinstance(node, t.Steps) else step(node)


def rows(table: Rows) -> str:
    return "{" + commas(row_text(row) if len(row) == 1 else f"({row_text(row)})" for row in table) + "}"


def definition(node: t.Definition) -> str:
    parameters = tuple(each.name + ("" if each.arity is None else f"/{each.arity}") for each in node.parameters)
    name = ref(t.Ref(node.name, parameters))
    match node:
        case t.Pred():
            return f"pred {name}({binders(node.head)}) := {formula(node.body)}"
        case t.Func():
            result = node.head[-1].sort
            return f"func {name}({binders(node.head[:-1])}){result and f': {result}'} := {term(node.body)}"
        case t.ClosedProc():
            return f"proc {name}({commas(map(term, node.head))}) := {procedure(node.body)}"
    return f"proc {name} := {procedure(node.body)}"


def item(node: t.Item) -> str:
    match node:
        case t.UseStratified():
            return "use stratified."
        case t.FiniteSort(name, values, as_range):
            return f"sort {name} := {values[0]}..{values[-1]}." if as_range else f"sort {name} := {{{row_text(values)}}}."
        case t.ListSort(name, element):
            return f"sort {name} := list of {element}."
        case t.Rel(name, head, table):
            return f"rel {name}({binders(head)}) := {rows(table)}."
        case t.Set(names, table):
            return f"set {commas(names)} := {rows(table)}."
        case t.Run(body):
            return f"run {procedure(body)}."
        case t.Show(names):
            return f"show {commas(names)}."
        case t.Query(columns, body, limit):
            return f"query {f'{binders(columns)} | ' if columns else ''}{formula(body)}{f' limit {limit}' if limit else ''}."
        case t.Goal(predicate, arguments):
            return f"// goal {predicate.name}({commas('_' if each is None else value_text(each) for each in arguments)})"
    return f"{definition(node)}."


def source(specification: t.Specification) -> str:
    return "".join(f"{item(each)}\n" for each in specification)
