"""Makes formulas that have a schedule: each conjunct uses only what those before it bind. The text shuffles them."""
from __future__ import annotations

from dataclasses import replace

import tree as t
from primitives import COMPARISONS
from scope import Scope, Variable
from term_maker import TermMaker, alike
from vocabulary import KINDS, LIST, Place, Signature

# Few, so that quantifiers hide one another. Some look like names that a translation makes; the last is Cyrillic.
VARIABLES = ("X", "Y", "Z", "W", "V", "X1", "Y1", "R", "R2", "Xy", "XY", "Х")


class FormulaMaker(TermMaker):
    def all_of(self, parts: list[t.Formula]) -> t.Formula:
        if len(parts) < 2:
            return parts[0] if parts else t.Truth(True)
        conjuncts = (part.conjuncts if isinstance(part, t.And) else (t.Conjunct(part, self.dice.random()),) for part in parts)
        return t.And(sum(conjuncts, ()))

    def variables(self, places: list[Place], taken: list[Variable]) -> list[Variable]:
        names = [name for name in VARIABLES if all(name != each.term.name for each in taken)]
        return [Variable(t.Var(name), place) for name, place in zip(self.dice.sample(names, len(places)), places)]

    def formula(self, scope: Scope, depth: int) -> t.Formula:
        """Binds every wanted variable."""
        parts: list[t.Formula] = []
        while scope.wanted:
            count = len(scope.wanted)
            part = self.binding(scope, depth)
            if len(scope.wanted) < count:
                parts.append(part)
        while not parts or self.dice.chance(0.3):
            parts.append(self.test(scope, depth))
        return self.all_of(parts)

    def binding(self, scope: Scope, depth: int) -> t.Formula:
        if depth > 0 and self.dice.chance(0.15):
            return self.disjunction(scope, depth)
        if depth > 0 and self.dice.chance(0.2):
            return self.exist(scope, depth)
        if depth > 0 and self.dice.chance(0.03):
            return self.for_all(scope, depth)
        return self.simple(scope, min(depth + 1, 2))

    def test(self, scope: Scope, depth: int) -> t.Formula:
        scope = scope.inner([])
        match self.dice.choices(("simple", "truth", "not", "->", "or", "exist", "for_all"), (8, 0.3, 3, 1.5, 1, 1, 2.5))[0]:
            case "truth":
                return t.Truth(self.dice.chance(0.7))
            case "not":
                return t.Not(self.formula(scope.negated(self.words.stratified), depth - 1))
            case "->" if depth > 0:
                return t.Implies(self.formula(scope.negated(self.words.stratified), depth - 1), self.formula(scope, depth - 1))
            case "or" if depth > 0:
                return self.disjunction(scope, depth)
            case "exist" if depth > 0:
                return self.exist(scope, depth)
            case "for_all" if depth > 0:
                return self.for_all(scope, depth)
        return self.simple(scope, 1)

    def simple(self, scope: Scope, depth: int) -> t.Formula:
        if self.dice.chance(0.06):
            return self.chain(scope, depth)
        families = [*self.callees(scope), (self.words.comparisons, 7.0 if scope.wanted else 14.0)]
        return self.atom(self.choose(families), scope, depth)

    def chain(self, scope: Scope, depth: int) -> t.Chain:
        place = Place(self.dice.choice(KINDS))
        signs = self.dice.choices(["=", "=", "<=", *(sign for sign in COMPARISONS if sign != "less")], k=self.dice.randint(2, 3))
        terms = [(self.pattern if sign == "=" else self.given)(place, scope, depth) for sign in ("", *signs)]
        return t.Chain(tuple(terms), tuple(signs))

    def disjunction(self, scope: Scope, depth: int) -> t.Or:
        bound = self.dice.some(scope.wanted, 1, 3)
        branches = tuple(self.formula(scope.inner(bound), depth - 1) for _ in range(self.dice.choice((2, 2, 2, 3))))
        scope.bind(bound)
        return t.Or(branches)

    def bounded(self, name: str, scope: Scope, depth: int) -> t.Binder:
        """A variable that ranges over a list or a finite sort. It enters the scope."""
        scope.hide(name)
        if self.dice.chance(0.25):
            variable = Variable(t.Var(name), self.words.finite_place())
            scope.known.append(variable)
            return variable.binder()
        intervals = [each for each in self.words.built_ins if each.name == "interval" and scope.may_invent]
        if intervals and self.dice.chance(0.25):
            bound: t.Term = t.Apply(t.Ref("interval"), self.arguments(intervals[0], (0, 1), 2, scope, depth - 1), (0, 1))
        else:
            bound = self.given(LIST, scope, depth)
        scope.known.append(Variable(t.Var(name), Place(self.dice.choice(("int", "int", "any")))))
        return t.Binder(name, bound=bound)

    def exist(self, scope: Scope, depth: int) -> t.Exist:
        bound = self.dice.some(scope.wanted, 1, 3)
        inner, binders = scope.inner([]), []
        new = self.variables([self.words.place() for _ in range(self.dice.choice((1, 1, 2)))], bound)
        for variable in new:
            inner.hide(variable.term.name)
        for variable in new:
            if self.dice.chance(0.3):
                binders.append(self.bounded(variable.term.name, inner, depth))
                new = [each for each in new if each is not variable]
        binders += [variable.binder() for variable in new]
        body = self.formula(inner.inner(bound + new), depth - 1)
        scope.bind(bound)
        return t.Exist(tuple(binders), body)

    def for_all(self, scope: Scope, depth: int) -> t.ForAll:
        """Only the first bound can bind a variable, since only its functions are called outside the quantifier."""
        first, *others = (each.term.name for each in self.variables([Place()] * self.dice.choice((1, 1, 1, 2)), scope.wanted))
        inner = scope.inner(scope.wanted)
        binders = [self.bounded(first, inner, depth)]
        scope.bind([each for each in scope.wanted if each not in inner.wanted])
        inner.wanted = []
        binders += [self.bounded(name, inner, depth) for name in others]
        return t.ForAll(tuple(binders), self.formula(inner, depth - 1))

    def link(self, signature: Signature, variables: list[Variable], scope: Scope) -> t.Atom | None:
        """A call on just these variables, if their sorts and its reading allow it."""
        inputs = signature.readings[0]
        if not all(map(self.fits, variables, signature.places)) or any(variables[each] not in scope.known for each in inputs):
            return None
        scope.bind([each for each in dict.fromkeys(variables) if each in scope.wanted])
        return t.Atom(self.ref(signature, scope), tuple(each.term for each in variables), inputs)

    def linking(self, variables: list[Variable], scope: Scope, recursive: bool) -> t.Formula:
        lower = [each for family, _ in self.callees(replace(scope, group=())) for each in family if not each.invents]
        fitting = [each for each in (scope.group if recursive else lower) if len(each.places) == len(variables)
                   and each not in self.words.built_ins and all(map(alike, each.places, (each.place for each in variables)))]
        return (fitting and self.link(self.dice.choice(fitting), variables, scope)) or self.simple(scope, 1)

    def path(self, ends: list[Variable], scope: Scope) -> t.Formula:
        """A recursive step along a graph, which chance alone seldom makes: left, right or double."""
        inner = scope.inner(scope.wanted)
        middle = self.variables([Place(ends[-1].place.kind)], scope.known + scope.wanted)[0]
        inner.wanted.append(middle)
        left, right = self.dice.choice(((True, False), (False, True), (True, True))) if len(ends) > 1 else (True, False)
        parts = [self.linking([*ends[:-1], middle], inner, left), self.linking([middle, ends[-1]], inner, right)]
        if inner.wanted or self.dice.chance(0.25):
            parts.append(self.formula(inner, 1))
        scope.bind(list(scope.wanted))
        return t.Exist((middle.binder(),), self.all_of(parts))

    def well_founded(self, subject: Variable, scope: Scope) -> t.Formula:
        """Recursion through `for_all`: it holds of the subject if it holds of all that a relation lists for it."""
        needs, element = self.variables([Place("list"), Place(subject.place.kind)], scope.known + scope.wanted)
        inner = scope.inner([*scope.wanted, needs])
        parts = [self.linking([subject, needs], inner, False)]
        if inner.wanted:
            parts.append(self.formula(inner, 0))
        inner.known.append(element)
        parts.append(t.ForAll((t.Binder(element.term.name, bound=needs.term),), self.linking([element], inner, True)))
        scope.bind(list(scope.wanted))
        return t.Exist((needs.binder(),), self.all_of(parts))
