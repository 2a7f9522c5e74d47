"""Makes calls and their arguments, which respect the sorts and the readings of what they call."""
from __future__ import annotations

from abc import ABC, abstractmethod

import tree as t
from scope import Scope, Variable
from values import Value
from vocabulary import UNKNOWN_SORT, Place, Signature, Vocabulary

WRONG_KIND = 0.05
# Their work grows with the size of an integer, and no order of the conjuncts may be slow.
COUNTING = ("interval", "mod")


def alike(one: Place, other: Place) -> bool:
    return one.kind == other.kind or "any" in (one.kind, other.kind)


def constant_value(term: t.Term) -> Value | None:
    if isinstance(term, t.Apply) and term.ref.name == "|":
        first, rest = map(constant_value, term.arguments)
        return (first, *rest) if first is not None and isinstance(rest, tuple) else None
    return term.value if isinstance(term, t.Const) else None


def can_stand_for(actual: Signature, parameter: Signature) -> bool:
    return (len(actual.places) == len(parameter.places) and not actual.parameters and actual.name != "|"
            and actual.name[0].isalpha() and any(set(each) <= set(parameter.readings[0]) for each in actual.readings))


class TermMaker(ABC):
    def __init__(self, words: Vocabulary) -> None:
        self.words = words
        self.dice = words.dice

    @abstractmethod
    def test(self, scope: Scope, depth: int) -> t.Formula:
        """A formula whose variables are all known."""

    def actuals(self, parameter: Signature, scope: Scope) -> list[Signature]:
        if parameter.is_open:
            return [each for each in (*self.words.open_procedures, *scope.parameters) if each.is_open and not each.parameters]
        declared = [*self.words.relations, *self.words.definitions, *scope.parameters, *scope.group * scope.passes_group]
        others = [each for each in self.words.built_ins if each.name not in COUNTING] + self.words.sort_predicates()
        fitting = [each for each in declared * 4 + others if can_stand_for(each, parameter) and not each.is_open]
        return [each for each in fitting if all(map(alike, each.places, parameter.places))] * 8 + fitting

    def ref(self, signature: Signature, scope: Scope) -> t.Ref:
        if signature in scope.group:
            return t.Ref(signature.name, tuple(each.name for each in signature.parameters))
        return t.Ref(signature.name, tuple(self.dice.choice(self.actuals(each, scope)).name for each in signature.parameters))

    def callees(self, scope: Scope) -> list[tuple[list[Signature], float]]:
        """The families of predicates that may be called, with their weights."""
        families = [(self.words.relations, 5.0), (self.words.built_ins, 6.0), (self.words.sort_predicates(), 0.7)]
        if scope.may_call:
            families += [(self.words.definitions, 4.0), ([each for each in scope.parameters if not each.is_open], 8.0)]
        allowed = [([each for each in family if scope.may_invent or not each.invents], weight) for family, weight in families]
        return [*allowed, (list(scope.group), 8.0)]

    def choose(self, families: list[tuple[list[Signature], float]]) -> Signature:
        present = [(family, weight) for family, weight in families if family]
        return self.dice.choice(self.dice.choices([family for family, _ in present], [weight for _, weight in present])[0])

    def argument(self, signature: Signature, index: int, is_input: bool, scope: Scope, depth: int) -> t.Term:
        place = signature.places[index]
        if scope.descent and index == 0 and signature in scope.group:
            return scope.descent
        if is_input and signature.name in COUNTING and signature in self.words.built_ins and self.words.huge:
            return t.Const(self.dice.randint(-1, 4))
        if signature.name == "*" and index == 1 and not self.words.huge:
            return t.Const(self.dice.randint(-2, 3))
        if signature.name == "|" and index == 1 and self.dice.chance(0.3):
            return t.Const(())
        return self.given(place, scope, depth) if is_input else self.pattern(place, scope, depth)

    def arguments(self, signature: Signature, inputs: tuple[int, ...], count: int, scope: Scope,
                  depth: int) -> tuple[t.Term, ...]:
        made = {index: self.argument(signature, index, index in inputs, scope, depth)
                for index in sorted(range(count), key=lambda index: index not in inputs)}
        return tuple(made[index] for index in range(count))

    def atom(self, signature: Signature, scope: Scope, depth: int) -> t.Atom:
        inputs = self.dice.choice(signature.readings)
        return t.Atom(self.ref(signature, scope), self.arguments(signature, inputs, len(signature.places), scope, depth), inputs)

    def application(self, place: Place, result_known: bool, scope: Scope, depth: int) -> t.Term:
        def readings(signature: Signature) -> list[tuple[int, ...]]:
            last = len(signature.places) - 1
            if last < 0 or not (alike(signature.places[last], place) or self.dice.chance(WRONG_KIND)):
                return []
            if result_known and last > 0 and not (self.words.huge and signature.name in COUNTING):
                return list(signature.readings)
            return [each for each in signature.readings if last not in each]

        for _ in range(8):
            signature = self.choose(self.callees(scope))
            if possible := readings(signature):
                inputs = self.dice.choice(possible)
                arguments = self.arguments(signature, inputs, len(signature.places) - 1, scope, depth - 1)
                return self.admitted(t.Apply(self.ref(signature, scope), arguments, inputs), place)
        return self.given(place, scope, 0)

    def admitted(self, term: t.Term, place: Place) -> t.Term:
        """A constant outside the sort of its place is refused, unless it is computed."""
        value = constant_value(term)
        if value is None or (place.sort != UNKNOWN_SORT and self.words.sorts.contains(place.sort, value)):
            return term
        return t.If(t.Truth(True), term, term)

    def fits(self, variable: Variable, place: Place) -> bool:
        sort = variable.place.sort
        return not sort or (place.sort != UNKNOWN_SORT and self.words.sorts.overlap(sort, place.sort))

    def candidates(self, variables: list[Variable], place: Place) -> list[Variable]:
        any_kind = self.dice.chance(WRONG_KIND)
        return [each for each in variables if self.fits(each, place) and (any_kind or alike(each.place, place))]

    def given(self, place: Place, scope: Scope, depth: int) -> t.Term:
        """A term whose values can be computed."""
        if depth > 0 and self.dice.chance(0.06):
            return self.conditional(place, scope, depth)
        if depth > 0 and self.dice.chance(0.3):
            return self.application(place, False, scope, depth)
        if (variables := self.candidates(scope.known, place)) and self.dice.chance(0.8):
            return self.dice.choice(variables + variables[-2:]).term
        if place.sort == UNKNOWN_SORT or self.dice.chance(WRONG_KIND / 2):
            return self.admitted(t.Const(self.words.value("any")), place)
        return t.Const(self.words.value_in(place))

    def conditional(self, place: Place, scope: Scope, depth: int) -> t.If:
        condition = self.test(scope.negated(self.words.stratified), depth - 1)
        return t.If(condition, self.given(place, scope.inner([]), depth - 1), self.given(place, scope.inner([]), depth - 1))

    def pattern(self, place: Place, scope: Scope, depth: int) -> t.Term:
        """A term to match with a known value."""
        if depth > 0 and self.dice.chance(0.2):
            return self.application(place, True, scope, depth)
        if (variables := self.candidates(scope.wanted, place)) and self.dice.chance(0.85):
            variable = self.dice.choice(variables)
            scope.bind([variable])
            return variable.term
        return t.Anything() if self.dice.chance(0.35) else self.given(place, scope, 0)
