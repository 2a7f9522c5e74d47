"""Makes the steps of T-procedures."""
from __future__ import annotations

from dataclasses import dataclass, field, replace

import tree as t
from formula_maker import FormulaMaker
from scope import Scope, Variable
from vocabulary import Place

# Each dynamic variable keeps to one kind of value, so that steps find something to do with what others leave.
DYNAMIC = {"A": "int", "B": "int", "C": "int", "D": "int", "A1": "int", "Б": "int", "S": "symbol", "L": "list", "M": "list",
           "Q": "any", "T": "any", "U": "any", "Ю": "any"}
ELEMENTS = ("Z", "W", "E")


def sequence(steps: list[t.Procedure]) -> t.Procedure:
    return steps[0] if len(steps) == 1 else t.Steps(tuple(steps))


def variable(port: t.Port) -> Variable:
    return Variable(port, Place(DYNAMIC.get(port.name, "any" if port.name == "Z" else "int")))


@dataclass
class Setting:
    """`filled` has the variables that probably hold rows by now. A recursive call must pass the `guard` first."""
    scope: Scope = field(default_factory=Scope)
    filled: list[str] = field(default_factory=list)
    unfixed: tuple[str, ...] = ()
    guard: t.Formula | None = None

    def free(self, *taken: str) -> list[str]:
        return [name for name in DYNAMIC if name not in self.unfixed and name not in taken]

    def readable(self) -> list[str]:
        return [name for name in self.free() if name in self.filled]

    def without_recursion(self) -> Setting:
        return replace(self, scope=replace(self.scope, group=()))

    def emptied(self, names: list[str]) -> t.Empty:
        self.filled[:] = [name for name in self.filled if name not in names]
        return t.Empty(tuple(names))


class ProcedureMaker(FormulaMaker):
    def procedure(self, setting: Setting, depth: int, most: int = 3) -> t.Procedure:
        return sequence([self.step(setting, depth) for _ in range(self.dice.randint(1, most))])

    def step_kind(self) -> str:
        return self.dice.choices(("formula", "empty", "loop", "filter", "open", "if", "assign"), (8, 2, 4, 3, 4, 1, 1))[0]

    def step(self, setting: Setting, depth: int, kind: str = "") -> t.Procedure:
        scope = setting.scope
        callable_open = [*self.words.open_procedures, *[each for each in scope.parameters if each.is_open] * 4]
        match kind or self.step_kind():
            case "empty":
                return setting.emptied(self.dice.some([*setting.free(), t.TRUTH_VALUE], 1, 3))
            case "loop" if depth > 0:
                return self.loop(setting, depth)
            case "filter" if depth > 0:
                return self.filtering_loop(setting, depth)
            case "open" if callable_open and scope.may_invent:
                return t.OpenCall(self.ref(self.dice.choice(callable_open), scope))
            case "if":
                return self.guarded(setting)
            case "assign" if setting.readable():
                return self.update(self.dice.choice(setting.readable()), setting)
        return self.writing(self.dice.some(setting.free(), 0 if self.dice.chance(0.3) else 1, 3), setting)

    def t_formula(self, ports: list[t.Port], setting: Setting, linked: int = 0) -> t.TFormula:
        """The first `linked` ports are the arguments of one call. Those that the formula does not use become dummies."""
        known = [port for port in ports if port.unfixed or port.source]
        halves = [t.Port(target=port.target) for port in known if port.target]
        halves += [t.Port(source=port.source) for port in known if port.source]
        scope = replace(setting.scope, known=[*map(variable, self.dice.some(halves, 0, 1) + known)],
                        wanted=[variable(port) for port in ports if port not in known])
        parts: list[t.Formula] = []
        if setting.guard and scope.group:
            parts.append(setting.guard)
        if linked:
            parts.append(self.linking([*map(variable, ports[:linked])], scope, bool(scope.group)))
        elif scope.group and self.dice.chance(0.7):
            parts.append(self.atom(self.dice.choice(scope.group), scope, 0))
        if scope.wanted or self.dice.chance(0.1 if parts else 0.6):
            parts.append(self.formula(scope, self.dice.choice((0, 0, 1, 2))))
        setting.filled += [port.target for port in ports if port.target]
        formula = self.all_of(parts)
        return t.TFormula(formula, tuple(port for port in ports if port not in t.ports(formula) or self.dice.chance(0.05)))

    def writing(self, targets: list[str], setting: Setting, sources: list[str] | None = None) -> t.TFormula:
        if sources is None:
            readable = setting.free() if self.dice.chance(0.04) else setting.readable()
            sources = self.dice.some([name for name in readable if name not in targets], 1 if self.dice.chance(0.8) else 0, 2)
        ports = [t.Port(source=name) for name in sources] + [t.Port(name) for name in self.dice.some(setting.unfixed, 1, 2)]
        if setting.unfixed and sources and self.dice.chance(0.15):
            ports[0] = t.Port(self.dice.choice(setting.unfixed), sources[0])
        for target in targets:
            single = [port for port in ports if not port.target and not (port.unfixed and port.source)
                      and DYNAMIC[target] in (variable(port).place.kind, "any")]
            carried = self.dice.some(single, 1, 2 if self.dice.chance(0.15) else 1) if self.dice.chance(0.45) else []
            ports = [port for port in ports if port not in carried or self.dice.chance(0.2)]
            ports += [replace(port, target=target) for port in carried] or [t.Port(target=target)]
        return self.t_formula(ports, setting)

    def guarded(self, setting: Setting) -> t.Procedure:
        condition, consequence = self.writing([], setting), self.writing(self.dice.some(setting.free(), 1, 2), setting)
        return t.Steps((t.Empty((t.TRUTH_VALUE,)), condition,
                        replace(consequence, dummies=(*consequence.dummies, t.Port(source=t.TRUTH_VALUE)))))

    def update(self, name: str, setting: Setting) -> t.Procedure:
        """Gives a variable values computed from its own; in a loop that is a fold, which shows the order of the elements."""
        spare = self.dice.choice([each for each in setting.free(name) if DYNAMIC[each] in (DYNAMIC[name], "any")] or
                                 setting.free(name))
        change = self.writing([spare], setting, [name])
        if setting.unfixed and setting.scope.may_invent and DYNAMIC[name] != "symbol" and self.dice.chance(0.6):
            element, old = t.Port(setting.unfixed[-1]), t.Port(source=name)
            folding = t.Ref("-" if DYNAMIC[name] == "int" else "|")
            change = t.TFormula(t.Atom(folding, (element, old, t.Port(target=spare)), (0, 1)))
        return t.Steps((t.Empty((spare,)), change, t.Empty((name,)), t.TFormula(t.Truth(True), (t.Port("", spare, name),))))

    def list_variable(self, setting: Setting) -> tuple[str, list[t.Procedure]]:
        """A variable to loop over, and the steps that fill it."""
        over = self.dice.choice([name for name in setting.free() if DYNAMIC[name] == "list"] * 8 + setting.free()[-2:])
        if over in setting.filled and self.dice.chance(0.8):
            return over, []
        return over, [self.writing([over, *self.dice.some(setting.free(over), 0, 2)], setting)]

    def loop(self, setting: Setting, depth: int) -> t.Procedure:
        over, steps = self.list_variable(setting)
        # After its loop, the name of the element is free to be a dynamic variable.
        element = self.dice.choice([name for name in (*ELEMENTS, *ELEMENTS, "D") if name != over])
        inner = replace(setting, unfixed=(*(name for name in setting.unfixed if name != element), element))
        body = [self.procedure(inner, depth - 1, most=2)]
        if self.dice.chance(0.3):
            body.append(self.step(inner, depth - 1, self.dice.choice(("assign", "loop"))))
        if not uses_unfixed(body[0], element):
            ports = [t.Port(element), t.Port(target=self.dice.choice(inner.free()))]
            body.insert(self.dice.randrange(2), self.t_formula(ports, inner))
        return sequence([*steps, t.Loop(element, over, sequence(body))])

    def filtering_loop(self, setting: Setting, depth: int) -> t.Procedure:
        """The loop that `for_all` is translated to, or one that only looks like it."""
        def slip() -> bool:
            return self.dice.chance(0.07)

        over, element = self.dice.choice(("L", "M")), self.dice.choice(ELEMENTS)
        names = self.dice.sample([name for name in setting.free(over) if DYNAMIC[name] == "int"], 4)
        count = self.dice.choice((1, 1, 2))
        carried, copies = names[:count], names[2:2 + count]
        steps: list[t.Procedure] = [setting.emptied([over, *carried])] if self.dice.chance(0.7) else []
        together = [[over], carried] if slip() else [[over, *carried]]
        steps += [self.writing(each, setting) for each in together]
        if slip():
            carried[0] = over
        inner = replace(setting, unfixed=(element,))
        forth = [t.Port(element), *(t.Port("", name, copy) for name, copy in zip(carried, copies))]
        if slip():
            forth[1:2] = [t.Port(source=carried[0]), t.Port(target=copies[0])]
        if slip():
            forth.append(t.Port(source=self.dice.choice([name for name in setting.free(*copies) if name in setting.filled])))
        back = [t.Port("", copy, name) for name, copy in zip(carried[::-1] if slip() else carried, copies)]
        body: list[t.Procedure] = [t.Empty(tuple(copies[:1] if slip() else copies)), self.t_formula(forth, inner),
                                   t.Empty(tuple(carried[:1] if slip() else carried)),
                                   self.t_formula(back, inner) if slip() else t.TFormula(t.Truth(True), tuple(back))]
        if slip():
            del body[self.dice.choice((0, 2, 3))]
        if slip():
            body.insert(self.dice.randrange(len(body) + 1), self.step(inner, depth - 1))
        return sequence([*steps, t.Loop(element, over, sequence(body))])


def uses_unfixed(node: t.Node, name: str) -> bool:
    if isinstance(node, t.Port):
        return node.unfixed == name
    return not (isinstance(node, t.Loop) and node.element == name) and any(uses_unfixed(each, name) for each in t.children(node))
