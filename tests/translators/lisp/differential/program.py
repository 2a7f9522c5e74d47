"""A generated program: typed trees of text, with the definitions of rules/prelude.lisp that they mention."""
from __future__ import annotations

import re
from dataclasses import dataclass
from typing import Iterator

from grammar import RULES, entries
from scope import Binding, Scope

# Each definition under the name that it gives.
PRELUDE = [(re.findall(r"[^\s()]+", entry.replace("(setf ", "(", 1))[1], entry) for entry in entries(RULES / "prelude.lisp")]


@dataclass(frozen=True, eq=False)
class Node:
    type: str
    parts: tuple[str | Node, ...]
    scope: Scope
    uses: Binding | None = None
    defines: tuple[Binding, ...] = ()

    def __str__(self) -> str:
        return "".join(map(str, self.parts))

    def walk(self) -> Iterator[Node]:
        """The node and all below it, outermost first."""
        yield self
        for part in self.parts:
            if isinstance(part, Node):
                yield from part.walk()

    def replacing(self, old: Node, new: Node) -> Node:
        if self is old:
            return new
        if old not in self.walk():
            return self
        parts: list[str | Node] = [part.replacing(old, new) if isinstance(part, Node) else part for part in self.parts]
        return Node(self.type, tuple(parts), self.scope, self.uses, self.defines)

    def free_bindings(self) -> set[Binding]:
        return {node.uses for node in self.walk() if node.uses is not None and node.uses in self.scope.bindings}


Program = tuple[Node, ...]


def source(program: Program) -> str:
    text = "".join(f"{form}\n" for form in program)
    for name, definition in reversed(PRELUDE):
        # A hyphen may join the name to more, as in a structure's accessors.
        if re.search(rf"(?<![\w*]){re.escape(name)}(?![\w*])", text):
            text = f"{definition}\n{text}"
    return text
