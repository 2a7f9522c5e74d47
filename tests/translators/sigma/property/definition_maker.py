"""Makes groups of definitions whose recursion ends in every reading, whatever the order of their conjuncts."""
from __future__ import annotations

from dataclasses import replace
from enum import Enum

import tree as t
from procedure_maker import DYNAMIC, ELEMENTS, ProcedureMaker, Setting, sequence, variable
from scope import Scope, Variable
from vocabulary import UNKNOWN_SORT, Place, Signature

# The variable that a recursion descends on. No quantifier hides it and no step writes it.
MEASURE = "N"


class Recursion(Enum):
    NONE = "there is none"
    PLAIN = "no value is invented"
    SORTED = "every argument has a finite sort"
    COUNTING = "the first argument counts down"
    SHORTENING = "the first argument gets shorter"


def descent(recursion: Recursion, measure: t.Var | t.Port) -> tuple[t.Formula, t.Term]:
    """The condition of a recursive call, and its first argument."""
    if recursion is Recursion.COUNTING:
        return t.Chain((t.Const(0), measure, t.Const(4)), ("<", "<")), t.Apply(t.Ref("-"), (measure, t.Const(1)), (0, 1))
    return t.Atom(t.Ref("!="), (measure, t.Const(())), (0, 1)), t.Apply(t.Ref("tail"), (measure,), (0,))


MEASURES = {Recursion.COUNTING: Place("int"), Recursion.SHORTENING: Place("list")}


class DefinitionMaker(ProcedureMaker):
    def parameters(self, recursion: Recursion, with_open: bool) -> tuple[Signature, ...]:
        def parameter(name: str) -> Signature:
            has_actual = any(not each.parameters for each in self.words.open_procedures)
            if with_open and has_actual and recursion is not Recursion.PLAIN and self.dice.chance(0.7):
                return Signature(name, (), is_open=True)
            like = self.dice.choice(self.words.relations)
            computed = recursion is not Recursion.PLAIN and len(like.places) > 1 and self.dice.chance(0.4)
            return Signature(name, tuple(Place(each.kind, UNKNOWN_SORT) for each in like.places), ((0,),) if computed else ((),))

        return tuple(map(parameter, ("f", "f2")[:self.dice.choice((0, 0, 0, 0, 1, 1, 1, 2))]))

    def signature(self, name: str, recursion: Recursion, closed: bool, parameters: tuple[Signature, ...]) -> Signature:
        arity = self.dice.choice((0, 1, 1, 2, 2, 2, 3) if recursion is Recursion.NONE else (1, 2, 2))
        if recursion is Recursion.SORTED:
            places = [self.words.finite_place()] * arity
        elif recursion is Recursion.PLAIN:
            places = [self.words.place(self.words.relations[0].places[0].kind, 0.1) for _ in range(arity)]
        else:
            places = [self.words.place() for _ in range(arity)]
        if closed:
            places = [Place(each.kind if each.kind != "symbol" else "any") for each in places]
        inputs = tuple(index for index in range(arity) if self.dice.chance(0.4 if closed else 0.15))
        if recursion in MEASURES:
            places[0], inputs = MEASURES[recursion], tuple(sorted({0, *inputs}))
        return Signature(name, tuple(places), (inputs,), invents=bool(inputs), parameters=parameters)

    def group(self, names: list[str], recursion: Recursion, closed: list[bool]) -> list[tuple[Signature, t.Definition]]:
        parameters = self.parameters(recursion, all(closed))
        signatures = [self.signature(name, recursion, each, parameters) for name, each in zip(names, closed)]
        scope = Scope(parameters=parameters, group=() if recursion is Recursion.NONE else tuple(signatures),
                      passes_group=recursion is Recursion.SORTED and not self.words.stratified,
                      may_invent=recursion is not Recursion.PLAIN)
        return [(signature, (self.closed_procedure if each else self.predicate)(signature, recursion, scope))
                for signature, each in zip(signatures, closed)]

    def predicate(self, signature: Signature, recursion: Recursion, outer: Scope) -> t.Definition:
        head, inputs = self.variables(list(signature.places), []), signature.readings[0]
        if recursion in MEASURES:
            head[0] = Variable(t.Var(MEASURE), signature.places[0])
        known = [each for index, each in enumerate(head)
                 if index in inputs or (self.words.sorts.finite_values(each.place.sort) and self.dice.chance(0.3))]
        scope = replace(outer, known=known, wanted=[each for each in head if each not in known])
        declared = signature.name, parameter_nodes(signature), tuple(each.binder() for each in head), inputs
        if head and scope.wanted == head[-1:] and self.dice.chance(0.6):
            return t.Func(*declared, self.function_body(head[-1].place, recursion, scope.inner([])))
        if head and head[-1] in scope.wanted and recursion is Recursion.NONE and self.dice.chance(0.3):
            scope.wanted.remove(head[-1])
            value = self.given(head[-1].place, scope, 3)
            if not scope.wanted:
                return t.Func(*declared, value)
            scope = replace(outer, known=[head[index] for index in inputs], wanted=[each for index, each in enumerate(head)
                                                                                    if index not in inputs])
        return t.Pred(*declared, self.predicate_body(head, recursion, scope))

    def function_body(self, place: Place, recursion: Recursion, scope: Scope) -> t.Term:
        if recursion not in MEASURES:
            return self.conditional(place, scope, 3) if scope.group else self.application(place, False, scope, 3)
        condition, smaller = descent(recursion, t.Var(MEASURE))
        step = self.application(place, False, replace(scope, descent=smaller), 3)
        return t.If(condition, step, self.given(place, replace(scope, group=()), 1))

    def predicate_body(self, head: list[Variable], recursion: Recursion, scope: Scope) -> t.Formula:
        if recursion is Recursion.NONE:
            return self.formula(scope, 2)
        base_scope = replace(scope.inner(scope.wanted), group=())
        if recursion not in MEASURES:
            base = self.linking(head, base_scope, False) if self.dice.chance(0.6) else self.simple(base_scope, 1)
            branches = [self.all_of([base, self.formula(base_scope, 1)]) if base_scope.wanted else base]
            branches += [self.recursive_branch(head, scope.inner(scope.wanted)) for _ in range(self.dice.choice((1, 1, 2)))]
            return t.Or(tuple(self.dice.sample(branches, len(branches))))
        # The base case only tests the measure, so no reading can leave it unknown and climb for ever.
        base_scope.hide(MEASURE)
        condition, scope.descent = descent(recursion, t.Var(MEASURE))
        call = self.atom(self.dice.choice(scope.group), scope, 1)
        step = self.all_of([condition, call, *([self.formula(scope, 1)] if scope.wanted or self.dice.chance(0.3) else [])])
        return t.Or((self.all_of([t.Not(condition), self.formula(base_scope, 1)]), step))

    def recursive_branch(self, head: list[Variable], scope: Scope) -> t.Formula:
        if len(head) == 1 and self.dice.chance(0.4):
            return self.well_founded(head[0], scope)
        return self.path(head, scope) if self.dice.chance(0.5) else self.exist_around(scope)

    def exist_around(self, scope: Scope) -> t.Formula:
        callee = self.dice.choice(scope.group)
        new = self.variables([Place(each.kind) for each in callee.places], scope.known + scope.wanted)
        scope.wanted += new
        return t.Exist(tuple(each.binder() for each in new), self.all_of([self.atom(callee, scope, 0), self.formula(scope, 1)]))

    def closed_procedure(self, signature: Signature, recursion: Recursion, scope: Scope) -> t.Definition:
        head: list[t.Port] = []
        for index, place in enumerate(signature.places):
            unused = [name for name in DYNAMIC if all(name != port.name for port in head)]
            name = self.dice.choice([name for name in unused if DYNAMIC[name] == place.kind] or unused)
            if index not in signature.readings[0]:
                head.append(t.Port(target=name))
            else:
                name = MEASURE if index == 0 and recursion in MEASURES else name
                head.append(t.Port(name) if self.dice.chance(0.4) else t.Port(source=name))
        setting = Setting(scope, [port.source for port in head], tuple(port.unfixed for port in head if port.unfixed))
        if recursion in MEASURES:
            setting.guard, smaller = descent(recursion, head[0])
            setting.scope = replace(scope, descent=smaller)
        if recursion is Recursion.PLAIN and self.dice.chance(0.75):
            body = self.graph_steps(head, setting) if len(head) > 1 else self.well_founded_steps(head[0], setting)
        else:
            body = self.free_steps([port.target for port in head if port.target], setting)
        return t.ClosedProc(signature.name, parameter_nodes(signature), tuple(head), sequence(body))

    def free_steps(self, targets: list[str], setting: Setting) -> list[t.Procedure]:
        base = setting.without_recursion()
        steps: list[t.Procedure] = [self.writing(targets, base)] if setting.scope.group else []
        steps += [self.step(setting if self.dice.chance(0.7) else base, 1) for _ in range(self.dice.choice((0, 0, 1, 1, 2)))]
        apart = len(targets) > 1 and self.dice.chance(0.2)
        if len(steps) < 2 or self.dice.chance(0.85):
            steps += [self.writing(each, setting) for each in ([targets[:1], targets[1:]] if apart else [targets])]
        return steps

    def graph_steps(self, head: list[t.Port], setting: Setting) -> list[t.Procedure]:
        """An edge, or a path in two steps. The second may be a loop over a list of neighbours."""
        (start, end), base = head, setting.without_recursion()
        kept, middle, over = self.locals(head, setting)
        first, carry = (t.Port(target=kept), [t.Port("", kept, start.target)]) if start.target else (start, [])
        steps: list[t.Procedure] = [self.t_formula(head, base, linked=2)]
        if self.dice.chance(0.4):
            onward = self.t_formula([t.Port("Z"), end, *carry], setting, linked=2)
            return [*steps, self.t_formula([first, t.Port(target=over)], base, linked=2), t.Loop("Z", over, onward)]
        left, right = self.dice.choice(((setting, base), (base, setting), (setting, setting)))
        steps.insert(self.dice.randrange(2), self.t_formula([first, t.Port(target=middle)], left, linked=2))
        return [*steps, self.t_formula([t.Port(source=middle), end, *carry], right, linked=2)]

    def well_founded_steps(self, subject: t.Port, setting: Setting) -> list[t.Procedure]:
        """Recursion through the loop that stands for `for_all`."""
        base = setting.without_recursion()
        kept, copy, over = self.locals([subject], setting)
        check = self.t_formula([t.Port("Z"), t.Port("", kept, copy)], setting, linked=1)
        body = t.Steps((t.Empty((copy,)), check, t.Empty((kept,)), t.TFormula(t.Truth(True), (t.Port("", copy, kept),))))
        return [self.t_formula([replace(subject, target=kept), t.Port(target=over)], base, linked=2), t.Loop("Z", over, body),
                t.TFormula(t.Truth(True), (t.Port("", kept, subject.target),))]

    def locals(self, head: list[t.Port], setting: Setting) -> tuple[str, str, str]:
        """Two variables for nodes of the graph, and one for a list of them."""
        kind = "int" if variable(head[0]).place.kind == "int" else "any"
        free = setting.free(*(port.name for port in head))
        one, other = self.dice.sample([name for name in free if DYNAMIC[name] == kind], 2)
        return one, other, self.dice.choice(("L", "M"))

    def open_procedure(self, name: str, filled: list[str]) -> tuple[Signature, t.Definition]:
        signature = Signature(name, (), parameters=self.parameters(Recursion.NONE, True), is_open=True)
        setting = Setting(Scope(parameters=signature.parameters), list(filled), ELEMENTS[:1] if self.dice.chance(0.2) else ())
        return signature, t.OpenProc(name, parameter_nodes(signature), self.procedure(setting, 1))


def parameter_nodes(signature: Signature) -> tuple[t.Parameter, ...]:
    return tuple(t.Parameter(each.name, None if each.is_open else len(each.places)) for each in signature.parameters)
