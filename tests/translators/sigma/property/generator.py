"""Makes a specification from a seed, a few items at a time. The oracle runs each draft, and most dull ones are redrawn."""
from __future__ import annotations

from dataclasses import replace
from typing import Callable

import tree as t
from definition_maker import DefinitionMaker, Recursion
from model import Model
from oracle import Oracle
from procedure_maker import DYNAMIC, Setting, sequence
from procedures import interface
from query_maker import QueryMaker
from values import Unusable, Value
from vocabulary import KINDS, Dice, Place, Signature, draw_vocabulary

DRAFTS = 12
WORK_PER_DRAFT = 5000


class Generator:
    def __init__(self, seed: int) -> None:
        self.dice = Dice(seed)
        self.words = draw_vocabulary(self.dice)
        self.definitions = DefinitionMaker(self.words)
        self.queries = QueryMaker(self.words)
        self.oracle = Oracle(Model(0))
        self.items: list[t.Item] = [t.UseStratified()] if self.words.stratified else []

    def add(self, draft: Callable[[], t.Specification], is_telling: Callable[[Oracle], bool] = lambda _: True) -> bool:
        takes_any = self.dice.chance(0.08)
        for _ in range(DRAFTS):
            try:
                items = draft()
                trial = Oracle(self.oracle.model.fork(WORK_PER_DRAFT), self.oracle.state).execute(items)
                check_ports(items, trial.model)
            except Unusable:
                continue
            if takes_any or is_telling(trial):
                self.items += items
                self.oracle = trial
                return True
        return False

    def add_sort(self, sort: t.FiniteSort | t.ListSort, kind: str) -> None:
        self.add(lambda: (sort,))
        self.words.sorts.declared[sort.name] = sort
        self.words.sort_kinds[sort.name] = kind

    def add_sorts(self) -> None:
        low = self.dice.randint(-1, 1)
        self.add_sort(t.FiniteSort("small", tuple(range(low, self.dice.randint(2, 3) + 1)), as_range=True), "int")
        if self.dice.chance(0.6):
            kind = self.dice.choice(("symbol", "symbol", "any", "list"))
            self.add_sort(t.FiniteSort("few", tuple(self.dice.some(self.words.universe[kind], 2, 4))), kind)
        for name in ("row", "rows")[:self.dice.choice((0, 1, 1, 2))]:
            self.add_sort(t.ListSort(name, self.dice.choice(list(self.words.sort_kinds)[-3:] + ["nat", "int"])), "list")

    def add_relation(self, kinds: list[str], count: int) -> None:
        places = tuple(self.words.place(kind, 0.15) for kind in kinds)
        head = tuple(t.Binder(name, place.sort) for name, place in zip("ABC", places))
        rows = tuple(tuple(map(self.words.value_in, places)) for _ in range(count))
        relation = t.Rel(self.words.unused_names.pop(), head, rows)
        self.add(lambda: (relation,))
        self.words.relations.append(Signature(relation.name, places))

    def add_relations(self) -> None:
        node = self.dice.choice(("int", "int", "int", "symbol", "any"))
        self.add_relation([node, node], self.dice.randint(4, 7))
        self.words.universe["list"] += [tuple(self.dice.some(self.words.universe[node], 1, 2)) for _ in range(2)]
        self.add_relation([node, "list"], self.dice.randint(3, 6))
        for _ in range(self.dice.randint(0, 2)):
            self.add_relation(self.dice.choices(KINDS, k=self.dice.randint(1, 3)), self.dice.choice((0, 2, 3, 4, 5, 6)))

    def add_group(self, closed_share: float) -> None:
        recursion = self.dice.choices(list(Recursion), (5, 4, 1 if closed_share else 2, 1.5, 1))[0]
        mutual = recursion is not Recursion.NONE and self.dice.chance(0.4)
        names = [self.words.unused_names.pop() for _ in range(1 + mutual)]
        closed = [recursion is not Recursion.SORTED and self.dice.chance(closed_share) for _ in names]
        signatures: list[Signature] = []
        surveys: list[t.Query] = []

        def draft() -> t.Specification:
            group = self.definitions.group(names, recursion, closed)
            signatures[:] = (signature for signature, _ in group)
            surveys[:] = map(self.queries.survey, signatures)
            return *(definition for _, definition in group), *surveys

        def is_telling(trial: Oracle) -> bool:
            return has_answers(trial) and (recursion is Recursion.NONE or bool(trial.model.grown_by_recursion & set(names)))

        if self.add(draft, is_telling):
            self.words.definitions += signatures
            for signature, survey, answer in zip(signatures, surveys, self.oracle.answers):
                ref = next(each for each in t.walk(survey) if isinstance(each, t.Ref) and each.name == signature.name)
                for row in self.dice.some(answer.rows, 1, 2):
                    goal = self.queries.goal(ref, signature, row)
                    self.add(lambda: (self.queries.as_query(goal, signature), *(() if ref.braces else (goal,))))

    def add_set(self) -> None:
        names = tuple(self.dice.some(list(DYNAMIC), 1, 3))
        if self.dice.chance(0.5):
            names = tuple(dict.fromkeys((self.dice.choice("LM"), *names[1:])))

        def value(name: str) -> Value:
            return self.words.value_in(Place("any" if self.dice.chance(0.05) else DYNAMIC[name]))

        count = 0 if self.dice.chance(0.04) else self.dice.randint(1, 4)
        self.add(lambda: (t.Set(names, tuple(tuple(map(value, names)) for _ in range(count))),))

    def filled(self) -> list[str]:
        return [name for name in DYNAMIC if self.oracle.state.class_of(name)]

    def add_open_procedure(self) -> None:
        name, made = self.words.unused_names.pop(), list[Signature]()

        def draft() -> t.Specification:
            signature, definition = self.definitions.open_procedure(name, self.filled())
            made[:] = [signature]
            return (definition,)

        if self.add(draft):
            self.words.open_procedures += made

    def draft_run(self, kind: str) -> t.Specification:
        """A run, and views of what it wrote: each variable alone, and with others to see which are synchronised."""
        setting = Setting(filled=self.filled())
        body = sequence([self.definitions.step(setting, 2, each) for each in (kind, "")[:self.dice.choice((1, 1, 2))]])
        outputs = list(interface(body, self.oracle.model.open_body).outputs)
        views = [[name] for name in self.dice.some(outputs, 2, 3)] + [self.dice.some(outputs, 2, 4) for _ in outputs[1:3]]
        views += [self.dice.some(outputs, 1, 2) + self.dice.some(self.filled(), 1, 2), self.dice.some(self.filled(), 2, 2)]
        return t.Run(body), *dict.fromkeys(t.Show(tuple(dict.fromkeys(view))) for view in views if view)

    def add_run(self) -> None:
        # The kind is drawn once, or redrawing would favour the simplest.
        before, kind = self.oracle.state, self.definitions.step_kind()
        self.add(lambda: self.draft_run(kind),
                 lambda trial: trial.state != before and 2 * filled_answers(trial) >= len(trial.answers))

    def definitions_and_queries(self) -> None:
        for _ in range(self.dice.randint(2, 4)):
            self.add_group(closed_share=0)
        for _ in range(self.dice.randint(2, 4)):
            self.add(lambda: (self.queries.query(),), has_answers)
            self.add(lambda: (self.queries.built_in_survey(),))
        if self.dice.chance(0.5):
            self.add(lambda: (self.queries.search(),))
        relation = self.dice.choice(self.words.relations)
        self.add(lambda: (self.queries.goal(t.Ref(relation.name), relation, tuple(map(self.words.value_in, relation.places))),))

    def procedures_and_runs(self) -> None:
        for _ in range(self.dice.randint(2, 3)):
            self.add_set()
        for _ in range(self.dice.randint(3, 5)):
            if self.dice.chance(0.4):
                self.add_open_procedure()
            else:
                self.add_group(closed_share=0.75)
        for _ in range(self.dice.randint(3, 5)):
            if self.dice.chance(0.25):
                self.add_set()
            self.add_run()
        self.add(lambda: (self.queries.query(),), has_answers)

    def scattered(self) -> t.Specification:
        """A declaration holds in the whole file, so some are moved below their uses."""
        moved = [each for each in self.items if isinstance(each, (t.Rel, t.Pred, t.Func, t.ClosedProc, t.OpenProc))
                 and self.dice.chance(0.15)]
        plain = [replace(each, columns=()) if isinstance(each, t.Query) and self.may_omit_columns(each) else each
                 for each in self.items if each not in moved]
        return *plain, *moved

    def may_omit_columns(self, query: t.Query) -> bool:
        return not query.limit and not any(each.sort for each in query.columns) and self.dice.chance(0.5)


def check_ports(items: t.Specification, model: Model) -> None:
    """Ports are checked even in a procedure that is never run or copied. There a parameter adds none."""
    def open_body(ref: t.Ref) -> t.Procedure:
        return model.open_body(ref) if ref.name in model.definitions else t.Empty(())

    refs = [t.Ref(each.name) for each in items if isinstance(each, (t.OpenProc, t.ClosedProc))]
    refs += [each for item in items for each in t.walk(item) if isinstance(each, t.Ref) and each.name in model.definitions]
    for ref in {each for ref in refs for each in model.dependencies(ref) if each.name in model.definitions}:
        procedure = model.copy(ref)
        if isinstance(procedure, (t.OpenProc, t.ClosedProc)):
            sets = interface(procedure.body, open_body)
            bare = {port.unfixed for port in procedure.head} if isinstance(procedure, t.ClosedProc) else set(sets.unfixed)
            if not bare.issuperset(sets.unfixed) or bare & {*sets.inputs, *sets.outputs}:
                raise Unusable("a closed procedure misuses a parameter")


def filled_answers(oracle: Oracle) -> int:
    return sum(bool(answer.rows) for answer in oracle.answers)


def has_answers(oracle: Oracle) -> bool:
    return filled_answers(oracle) == len(oracle.answers)


def generate(seed: int) -> t.Specification:
    """An odd seed gives definitions and queries, an even one T-procedures."""
    generator = Generator(seed)
    generator.add_sorts()
    generator.add_relations()
    if seed % 2:
        generator.definitions_and_queries()
    else:
        generator.procedures_and_runs()
    return generator.scattered()
