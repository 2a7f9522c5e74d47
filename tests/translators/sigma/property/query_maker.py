"""Makes queries, and the goals of a Plэнер program."""
from __future__ import annotations

from dataclasses import replace

import tree as t
from formula_maker import FormulaMaker
from scope import Scope
from term_maker import COUNTING
from values import Row
from vocabulary import Place, Signature


class QueryMaker(FormulaMaker):
    def survey(self, signature: Signature) -> t.Query:
        """Asks for the whole of a predicate, over the universe where it needs inputs."""
        head = self.variables([Place(each.kind) for each in signature.places], [])
        inputs = self.dice.choice(signature.readings)
        parts: list[t.Formula] = [
            t.Atom(t.Ref("in"), (head[index].term, t.Const(self.samples(head[index].place.kind))), (1,)) for index in inputs]
        parts.append(t.Atom(self.ref(signature, Scope()), tuple(each.term for each in head), inputs))
        return t.Query(tuple(each.binder() for each in head), self.all_of(parts))

    def samples(self, kind: str) -> Row:
        """Now and then of the wrong kind. The universe has few negative integers, and rounding needs them."""
        negative = (-self.dice.randint(1, 7),) if kind == "int" else ()
        return *self.dice.some(self.words.universe[kind], 3, 5), *negative, self.words.value("any")

    def built_in_survey(self) -> t.Query:
        quick = [each for each in self.words.built_ins if not (self.words.huge and each.name in COUNTING)]
        return self.survey(self.dice.choice(quick))

    def goal(self, ref: t.Ref, signature: Signature, answer: Row) -> t.Goal:
        """Some of an answer's values in another reading; now and then one is changed, and may match nothing."""
        return t.Goal(ref, tuple(
            (self.words.value_in(place) if self.dice.chance(0.1) and not ref.braces else value)
            if index in signature.readings[0] or self.dice.chance(0.4) else None
            for index, (place, value) in enumerate(zip(signature.places, answer))))

    def as_query(self, goal: t.Goal, signature: Signature) -> t.Query:
        unknown = self.variables([Place()] * 3, [])
        arguments = tuple(t.Const(value) if value is not None else t.Anything() if self.dice.chance(0.15)
                          else unknown[0 if self.dice.chance(0.15) else index].term for index, value in enumerate(goal.arguments))
        return t.Query((), t.Atom(goal.ref, arguments, signature.readings[0]))

    def query(self) -> t.Query:
        declares = self.dice.chance(0.4)
        columns = self.variables([self.words.place("", 0.3 * declares) for _ in range(self.dice.choice((0, 1, 1, 2, 2, 3)))], [])
        query = t.Query(tuple(each.binder() for each in columns) if declares else (), self.formula(Scope([], list(columns)), 2))
        return replace(query, limit=self.dice.randint(1, 4)) if self.dice.chance(0.15) else query

    def search(self) -> t.Query:
        sorts = [Place(kind, sort) for sort, kind in self.words.sort_kinds.items() if self.words.sorts.is_searched(sort)]
        searched = self.variables(self.dice.choices(sorts, k=self.dice.choice((1, 1, 2))), [])
        computed = self.variables([self.words.place()] * self.dice.randint(0, 1), searched)
        formula = self.formula(Scope(list(searched), list(computed)), 1)
        quantified = self.dice.some(searched, 0, 1)
        if quantified:
            formula = t.Exist((quantified[0].binder(),), formula)
        columns = [each.binder() for each in searched + computed if each not in quantified]
        return t.Query(tuple(self.dice.sample(columns, len(columns))), formula, self.dice.randint(1, 7) if columns else 1)
