"""Makes a failing program smaller, by steps that keep it well typed, well scoped and terminating."""
from __future__ import annotations

from typing import Callable, Iterator

from generator import TYPES
from grammar import GRAMMAR
from program import Node, Program


def without(program: Program, start: int, count: int) -> Program | None:
    """The program less some top-level forms, unless the rest needs them."""
    rest = program[:start] + program[start + count:]
    lost = {binding for form in program[start:start + count] for binding in form.defines}
    return None if any(lost & form.free_bindings() for form in rest) else rest


def substitutes(node: Node) -> Iterator[Node]:
    """Shorter expressions of the same type: the simplest constant, then those inside that can stand here."""
    if node.type not in TYPES:
        return
    constant = Node(node.type, (GRAMMAR[f"{node.type} leaf"][0].template,), node.scope)
    inside = [inner for inner in node.walk() if inner.type == node.type and inner.free_bindings() <= set(node.scope.bindings)]
    for candidate in (constant, *sorted(inside, key=lambda inner: len(str(inner)))):
        if len(str(candidate)) < len(str(node)):
            yield candidate


class Shrinker:
    def __init__(self, program: Program, fails: Callable[[Program], bool], trials: int) -> None:
        self.program = program
        self.fails = fails
        self.trials = trials

    def accepts(self, candidate: Program | None) -> bool:
        if not candidate or self.trials == 0:
            return False
        self.trials -= 1
        if not self.fails(candidate):
            return False
        self.program = candidate
        return True

    def drop_forms(self) -> None:
        for count in (8, 4, 2, 1):
            for start in reversed(range(0, len(self.program), count)):
                self.accepts(without(self.program, start, count))

    def simplify(self, index: int) -> None:
        position = 0
        while position < len(nodes := list(self.program[index].walk())):
            before, form, after = self.program[:index], self.program[index], self.program[index + 1:]
            node = nodes[position]
            if not any(self.accepts((*before, form.replacing(node, new), *after)) for new in substitutes(node)):
                position += 1


def shrink(program: Program, fails: Callable[[Program], bool], trials: int = 400) -> Program:
    shrinker = Shrinker(program, fails, trials)
    while True:
        before = shrinker.program
        shrinker.drop_forms()
        for index in reversed(range(len(shrinker.program))):
            shrinker.simplify(index)
        if shrinker.program == before:
            return before
