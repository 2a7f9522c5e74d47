"""What the statements of a specification print, and what its goals find."""
from __future__ import annotations

import itertools
from dataclasses import dataclass, field

import tree as t
from formulas import row_of
from model import Model
from procedures import Machine, Names, State
from values import Row, Rows, Unusable, distinct, row_text, standard_order

WORK = 500_000
SEARCH_ROUNDS = 8


def in_order(rows: Rows) -> Rows:
    return tuple(sorted(rows, key=standard_order))


@dataclass(frozen=True)
class Answer:
    columns: Names
    rows: Rows

    def text(self) -> str:
        if not self.columns:
            return "TRUE\n" if self.rows else "FALSE\n"
        return "".join(f"{line}\n" for line in ("# " + ", ".join(self.columns), *map(row_text, self.rows)))


@dataclass
class Oracle:
    model: Model
    state: State = State()
    answers: list[Answer] = field(default_factory=list)
    found: list[tuple[t.Goal, Rows]] = field(default_factory=list)

    def output(self) -> str:
        return "".join(answer.text() for answer in self.answers)

    def execute(self, items: t.Specification) -> Oracle:
        for item in items:
            self.model.declare(item)
        for item in items:
            match item:
                case t.Set(names, rows):
                    self.state = self.state.write(names, rows)
                case t.Run(body):
                    self.state = Machine(self.model.solver(), self.model.open_body).start(body, self.state, {})
                case t.Show(names):
                    self.answers.append(Answer(names, in_order(self.state.stream(names))))
                case t.Query():
                    self.answers.append(self.query(item))
                case t.Goal(ref, arguments):
                    self.found.append((item, tuple(self.model.solver().rows(ref, arguments))))
        return self

    def query(self, query: t.Query) -> Answer:
        columns = tuple(each.name for each in query.columns) or tuple(dict.fromkeys(t.free_variables(query.formula)))
        if query.limit and (searched := self.search_variables(query)):
            return Answer(columns, self.search(query, columns, searched, query.limit))
        solutions = self.model.solver().declare(query.columns, query.formula, {})
        return Answer(columns, in_order(distinct(row_of(columns, each) for each in solutions))[:query.limit])

    def search_variables(self, query: t.Query) -> list[t.Binder]:
        declared = query.columns + (query.formula.binders if isinstance(query.formula, t.Exist) else ())
        return [each for each in declared if self.model.sorts.is_searched(each.sort)]

    def search(self, query: t.Query, columns: Names, searched: list[t.Binder], limit: int) -> Rows:
        binders, body = query.columns, query.formula
        if isinstance(body, t.Exist):
            binders, body = binders + body.binders, body.body
        names = [each.name for each in searched]
        if len({each.name for each in binders}) < len(binders):
            raise Unusable("a column is hidden")
        printed: list[Row] = []
        for rank in range(SEARCH_ROUNDS):
            tries = itertools.product(*(self.model.sorts.up_to_rank(each.sort, rank) for each in searched))
            rows = distinct(row_of(columns, found) for values in tries
                            for found in self.model.solver().declare(binders, body, dict(zip(names, values))))
            printed += [row for row in in_order(rows) if row not in printed]
            if len(printed) >= limit:
                return tuple(printed[:limit])
        raise Unusable("the search may never end")


def consult(specification: t.Specification) -> Oracle:
    return Oracle(Model(WORK)).execute(specification)
