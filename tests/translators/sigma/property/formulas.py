"""The meaning of terms and formulas, given the rows of every predicate."""
from __future__ import annotations

from dataclasses import dataclass
from typing import Callable, Iterable, Iterator

import tree as t
from primitives import Pattern, holds
from sorts import Sorts
from values import Row, Unusable, Value

Bindings = dict[str, Value]


def row_of(names: Iterable[str], bindings: Bindings) -> Row:
    try:
        return tuple(bindings[name] for name in names)
    except KeyError as name:
        raise Unusable(f"{name} has no value") from None


def without(bindings: Bindings, names: Iterable[str]) -> Bindings:
    hidden = set(names)
    return {name: value for name, value in bindings.items() if name not in hidden}


@dataclass
class Solver:
    """Each method yields the extensions of `bindings` that make its formula true, or give its term a value."""
    sorts: Sorts
    rows: Callable[[t.Ref, Pattern], Iterable[Row]]

    def values(self, term: t.Term, bindings: Bindings) -> Iterator[tuple[Value, Bindings]]:
        match term:
            case t.Const(value):
                yield value, bindings
            case t.Var() | t.Port():
                yield row_of([term.name], bindings)[0], bindings
            case t.If(condition, then, otherwise):
                yield from self.values(then if self.is_true(condition, bindings) else otherwise, bindings)
            case t.Apply(ref, arguments, inputs):
                yield from ((row[-1], found) for row, found in self.call(ref, (*arguments, t.Anything()), inputs, bindings))
            case t.Anything():
                raise Unusable("_ has no value")

    def match(self, term: t.Term, value: Value, bindings: Bindings) -> Iterator[Bindings]:
        match term:
            case t.Anything():
                yield bindings
            case t.Var() | t.Port() if term.name not in bindings:
                yield {**bindings, term.name: value}
            case t.Apply(ref, arguments, inputs):
                yield from (found for _, found in self.call(ref, (*arguments, t.Const(value)), inputs, bindings))
            case _:
                yield from (found for each, found in self.values(term, bindings) if each == value)

    def call(self, ref: t.Ref, arguments: tuple[t.Term, ...], inputs: tuple[int, ...],
             bindings: Bindings) -> Iterator[tuple[Row, Bindings]]:
        calls: list[tuple[Pattern, Bindings]] = [((None,) * len(arguments), bindings)]
        for index in inputs:
            calls = [((*pattern[:index], value, *pattern[index + 1:]), found)
                     for pattern, known in calls for value, found in self.values(arguments[index], known)]
        for pattern, known in calls:
            for row in self.rows(ref, pattern):
                matches = [known]
                for argument, given, value in zip(arguments, pattern, row):
                    if given is None:
                        matches = [found for each in matches for found in self.match(argument, value, each)]
                yield from ((row, found) for found in matches)

    def is_true(self, formula: t.Formula, bindings: Bindings) -> bool:
        found = next(self.solve(formula, bindings), None)
        if found is not None and len(found) > len(bindings):
            raise Unusable("a test binds a variable")
        return found is not None

    def solve(self, formula: t.Formula, bindings: Bindings) -> Iterator[Bindings]:
        match formula:
            case t.Truth(True):
                yield bindings
            case t.Atom(ref, arguments, inputs):
                yield from (found for _, found in self.call(ref, arguments, inputs, bindings))
            case t.Chain():
                yield from self.chain(formula, bindings)
            case t.Not(body) if not self.is_true(body, bindings):
                yield bindings
            case t.Implies(premise, conclusion) if not self.is_true(premise, bindings) or self.is_true(conclusion, bindings):
                yield bindings
            case t.And(conjuncts):
                solutions = [bindings]
                for conjunct in conjuncts:
                    extended = (found for each in solutions for found in self.solve(conjunct.formula, each))
                    solutions = list({frozenset(found.items()): found for found in extended}.values())
                yield from solutions
            case t.Or(branches):
                for branch in branches:
                    yield from self.solve(branch, bindings)
            case t.Exist(binders, body):
                names = [binder.name for binder in binders]
                for found in self.declare(binders, body, without(bindings, names)):
                    yield {**without(found, names), **bindings}
            case t.ForAll(binders, body):
                first, rest = binders[0], t.ForAll(binders[1:], body) if binders[1:] else body
                for elements, found in self.ranges(first, bindings):
                    if all(self.is_true(rest, {**found, first.name: each}) for each in elements):
                        yield found

    def chain(self, chain: t.Chain, bindings: Bindings) -> Iterator[Bindings]:
        ends = list(self.values(chain.terms[0], bindings))
        for sign, term in zip(chain.signs, chain.terms[1:]):
            if sign == "=":
                ends = [(left, found) for left, known in ends for found in self.match(term, left, known)]
            else:
                ends = [(right, found) for left, known in ends for right, found in self.values(term, known)
                        if holds(sign, left, right)]
        return (found for _, found in ends)

    def ranges(self, binder: t.Binder, bindings: Bindings) -> Iterator[tuple[Row, Bindings]]:
        if binder.bound:
            yield from ((value, found) for value, found in self.values(binder.bound, bindings) if isinstance(value, tuple))
        elif (values := self.sorts.finite_values(binder.sort)) is not None:
            yield values, bindings

    def declare(self, binders: tuple[t.Binder, ...], body: t.Formula, bindings: Bindings) -> Iterator[Bindings]:
        """A variable with a bound or a finite sort takes every value; the body must find those of the others."""
        starts = [bindings]
        for binder in binders:
            if binder.name not in bindings and (binder.bound or self.sorts.finite_values(binder.sort) is not None):
                starts = [{**found, binder.name: each}
                          for start in starts for elements, found in self.ranges(binder, start) for each in elements]
        for start in starts:
            if all(self.sorts.contains(binder.sort, start[binder.name]) for binder in binders if binder.name in start):
                for found in self.solve(body, start):
                    row = row_of((binder.name for binder in binders), found)
                    if all(self.sorts.contains(binder.sort, value) for binder, value in zip(binders, row)):
                        yield found
