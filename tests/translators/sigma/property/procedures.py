"""The meaning of T-procedures: states, their classes, and the steps that change them."""
from __future__ import annotations

import itertools
import math
from dataclasses import dataclass
from typing import Callable, Iterable, Iterator

import tree as t
from formulas import Bindings, Solver, row_of
from values import Row, Rows, Unusable, distinct

Names = tuple[str, ...]
OpenBody = Callable[[t.Ref], t.Procedure]

LONGEST_STREAM = 120


def project(names: Names, rows: Iterable[Row], wanted: Names) -> Rows:
    return distinct(tuple(row[names.index(name)] for name in wanted) for row in rows)


@dataclass(frozen=True)
class State:
    """Holds the classes that have rows. Nothing depends on how the empty variables are divided."""
    classes: tuple[tuple[Names, Rows], ...] = ()

    def class_of(self, name: str) -> Names:
        return next((names for names, _ in self.classes if name in names), ())

    def restricted(self, keeps: Callable[[str], bool]) -> State:
        parts = ((tuple(filter(keeps, names)), names, rows) for names, rows in self.classes)
        return State(tuple((kept, project(names, rows, kept)) for kept, names, rows in parts if kept))

    def stream(self, wanted: Names) -> Rows:
        if not all(map(self.class_of, wanted)):
            return ()
        classes = self.restricted(lambda name: name in wanted).classes
        if math.prod(len(rows) for _, rows in classes) > LONGEST_STREAM:
            raise Unusable("a stream is too long")
        product = (sum(parts, ()) for parts in itertools.product(*(rows for _, rows in classes)))
        return project(sum((names for names, _ in classes), ()), product, wanted)

    def write(self, names: Names, rows: Iterable[Row]) -> State:
        rest, written = self.restricted(lambda name: name not in names), distinct(rows)
        return State((*rest.classes, (names, written))) if names and written else rest


@dataclass(frozen=True)
class Interface:
    inputs: Names = ()
    outputs: Names = ()
    unfixed: Names = ()


def names_once(names: Iterable[str]) -> Names:
    return tuple(dict.fromkeys(filter(None, names)))


def interface(procedure: t.Procedure, open_body: OpenBody) -> Interface:
    """In, Out and Unf, if the procedure keeps the rules about them."""
    match procedure:
        case t.Empty(names):
            return Interface(outputs=names)
        case t.OpenCall(ref):
            return interface(open_body(ref), open_body)
        case t.TFormula():
            ports = t.ports(procedure)
            found = Interface(names_once(port.source for port in ports),
                              names_once(port.target for port in ports) or (t.TRUTH_VALUE,),
                              names_once(port.unfixed for port in ports))
            broken = bool(set(found.inputs) & set(found.outputs))
        case t.Steps(steps):
            parts = [interface(step, open_body) for step in steps]
            found = Interface(names_once(name for part in parts for name in part.inputs),
                              names_once(name for part in parts for name in part.outputs),
                              names_once(name for part in parts for name in part.unfixed))
            broken = False
        case t.Loop(element, over, body):
            inner = interface(body, open_body)
            found = Interface(names_once((*inner.inputs, over)), inner.outputs,
                              tuple(name for name in inner.unfixed if name != element))
            broken = element not in inner.unfixed or over in inner.unfixed
    if broken or set(found.unfixed) & {*found.inputs, *found.outputs}:
        raise Unusable("a rule of ports is broken")
    return found


@dataclass
class Machine:
    solver: Solver
    open_body: OpenBody

    def start(self, procedure: t.Procedure, state: State, unfixed: Bindings) -> State:
        needed = interface(procedure, self.open_body).unfixed
        return self.run(procedure, state, dict(zip(needed, row_of(needed, unfixed))))

    def run(self, procedure: t.Procedure, state: State, unfixed: Bindings) -> State:
        match procedure:
            case t.Empty(names):
                return state.write(names, ())
            case t.OpenCall(ref):
                return self.run(self.open_body(ref), state, unfixed)
            case t.Loop():
                return self.loop(procedure, state, unfixed)
            case t.TFormula():
                sets = interface(procedure, self.open_body)
                found = [row_of(sets.outputs, {**solution, t.TRUTH_VALUE: "true"}) for row in state.stream(sets.inputs)
                         for solution in self.solutions(procedure, {**unfixed, **dict(zip(sets.inputs, row))})]
                return state.write(sets.outputs, (*found, *state.stream(sets.outputs)))
        for step in procedure.steps:
            state = self.run(step, state, unfixed)
        return state

    def solutions(self, step: t.TFormula, bindings: Bindings) -> Iterator[Bindings]:
        for port in t.ports(step):
            first, *second = names_once((port.unfixed, port.source, port.target))
            if second and bindings.setdefault(second[0], bindings[first]) != bindings[first]:
                return
        yield from self.solver.solve(step.formula, bindings)

    def loop(self, loop: t.Loop, state: State, unfixed: Bindings) -> State:
        names, finals = state.class_of(loop.over), []
        for row in state.stream(names) if names else ():
            if isinstance(elements := row[names.index(loop.over)], tuple):
                final = state.write(names, [row])
                for element in elements:
                    final = self.run(loop.body, final, {**unfixed, loop.element: element})
                finals.append(final)
        outputs = interface(loop.body, self.open_body).outputs
        for name in outputs:
            # Two empty variables have the same class, (), so they count as synchronised.
            joined = tuple(other for other in outputs if all(each.class_of(other) == each.class_of(name) for each in finals))
            state = state.write(joined, (row for each in finals for row in each.stream(joined)))
        return state

    def answers(self, procedure: t.ClosedProc, arguments: Bindings) -> Rows:
        sources = names_once(port.source for port in procedure.head)
        targets = names_once(port.target for port in procedure.head)
        bare = {port.unfixed: arguments[port.unfixed] for port in procedure.head if port.unfixed}
        final = self.start(procedure.body, State().write(sources, [row_of(sources, arguments)]), bare)
        if not targets and not (final.classes if bare and not sources else final.class_of(t.TRUTH_VALUE)):
            return ()
        head = [port.name for port in procedure.head]
        return tuple(row_of(head, {**arguments, **dict(zip(targets, row))}) for row in final.stream(targets))
