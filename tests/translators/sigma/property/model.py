"""The least fixed point of a specification's definitions, by naive iteration, one stratum after another."""
from __future__ import annotations

from typing import Callable, Iterable, Iterator

import tree as t
from formulas import Solver, row_of
from primitives import Pattern, builtin_rows
from procedures import Machine
from sorts import Sorts
from values import Row, Rows, Unusable, distinct

# A definition without inputs has one table, its whole relation. Another has a table for each row of inputs that turns up.
Table = tuple[t.Ref, Row]


def substituted(node: t.SomeNode, actual: dict[str, str]) -> t.SomeNode:
    def change(inner: t.Node) -> t.Node:
        if isinstance(inner, t.Ref):
            return t.Ref(actual.get(inner.name, inner.name), tuple(actual.get(name, name) for name in inner.braces))
        return t.with_children(inner, change)
    return t.with_children(node, change) if actual else node


class Model:
    def __init__(self, work: int) -> None:
        self.work = work
        self.sorts = Sorts()
        self.relations: dict[str, t.Rel] = {}
        self.definitions: dict[str, t.Definition] = {}
        self.copies: dict[t.Ref, t.Definition] = {}
        self.reached: dict[t.Ref, set[t.Ref]] = {}
        self.complete: dict[Table, Rows] = {}
        self.grown_by_recursion: set[str] = set()

    def fork(self, work: int) -> Model:
        fork = Model(work)
        fork.sorts = Sorts(dict(self.sorts.declared))
        fork.relations, fork.definitions, fork.complete = dict(self.relations), dict(self.definitions), dict(self.complete)
        return fork

    def declare(self, item: t.Item) -> None:
        if isinstance(item, (t.FiniteSort, t.ListSort)):
            self.sorts.declared[item.name] = item
        elif isinstance(item, t.Rel):
            self.relations[item.name] = item
        elif isinstance(item, (t.Pred, t.Func, t.ClosedProc, t.OpenProc)):
            self.definitions[item.name] = item

    def copy(self, ref: t.Ref) -> t.Definition:
        if ref not in self.copies:
            original = self.definitions[ref.name]
            self.copies[ref] = substituted(original, {each.name: name for each, name in zip(original.parameters, ref.braces)})
        return self.copies[ref]

    def open_body(self, ref: t.Ref) -> t.Procedure:
        procedure = self.copy(ref)
        assert isinstance(procedure, t.OpenProc)
        return procedure.body

    def dependencies(self, ref: t.Ref) -> set[t.Ref]:
        if ref not in self.reached:
            found, waiting = {ref}, [ref]
            while waiting:
                used = {each for each in t.walk(self.copy(waiting.pop())) if isinstance(each, t.Ref)}
                waiting += [each for each in used - found if each.name in self.definitions]
                found |= used
            self.reached[ref] = found
        return self.reached[ref]

    def rows(self, ref: t.Ref, pattern: Pattern, look_up: Callable[[Table], Rows]) -> Iterator[Row]:
        given = [(index, value) for index, value in enumerate(pattern) if value is not None]
        rows: Iterable[Row]
        if definition := self.definitions.get(ref.name):
            assert not isinstance(definition, t.OpenProc)
            rows = look_up((ref, tuple(value for index, value in given if index in definition.inputs)))
        elif ref.name in self.relations:
            rows = distinct(self.relations[ref.name].rows)
        elif self.sorts.has(ref.name):
            values = self.sorts.finite_values(ref.name) or [value for _, value in given]
            rows = [(value,) for value in values if self.sorts.contains(ref.name, value)]
        else:
            rows = builtin_rows(ref.name, pattern)
        self.spend()
        for row in rows:
            if all(row[index] == value for index, value in given):
                self.spend()
                yield row

    def spend(self) -> None:
        self.work -= 1
        if self.work < 0:
            raise Unusable("too much work")

    def solver(self, look_up: Callable[[Table], Rows] | None = None) -> Solver:
        return Solver(self.sorts, lambda ref, pattern: self.rows(ref, pattern, look_up or self.fixed_point))

    def consequences(self, table: Table, solver: Solver) -> Rows:
        self.spend()
        definition = self.copy(table[0])
        assert not isinstance(definition, t.OpenProc)
        head = [each.name for each in definition.head]
        arguments = {head[index]: value for index, value in zip(definition.inputs, table[1], strict=True)}
        if isinstance(definition, t.ClosedProc):
            return Machine(solver, self.open_body).answers(definition, arguments)
        body = definition.body if isinstance(definition, t.Pred) else t.Chain((definition.body, t.Var(head[-1])), ("=",))
        return distinct(row_of(head, found) for found in solver.declare(definition.head, body, arguments))

    def fixed_point(self, wanted: Table) -> Rows:
        stratum: dict[Table, Rows] = {wanted: ()}

        def look_up(table: Table) -> Rows:
            if table in self.complete or wanted[0] not in self.dependencies(table[0]):
                return self.fixed_point(table)
            return stratum.setdefault(table, ())

        before: dict[Table, Rows] = {}
        while wanted not in self.complete:
            tried, before = before, dict(stratum)
            stratum.update({table: distinct(rows + self.consequences(table, self.solver(look_up)))
                            for table, rows in before.items()})
            self.grown_by_recursion.update(table[0].name for table in tried if stratum[table] != before[table])
            if stratum == before:
                self.complete.update(stratum)
        return self.complete[wanted]
