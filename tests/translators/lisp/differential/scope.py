"""What a form may refer to at one point of a program."""
from __future__ import annotations

from dataclasses import dataclass
from enum import IntEnum, auto
from typing import Callable, Iterable


class Space(IntEnum):
    VARIABLE = auto()
    FUNCTION = auto()
    BLOCK = auto()
    TAG = auto()
    DYNAMIC_EXIT = auto()


EXITS = (Space.BLOCK, Space.TAG, Space.DYNAMIC_EXIT)


@dataclass(frozen=True, eq=False)
class Binding:
    space: Space
    name: str
    type: str
    uses: tuple[str, ...]  # Templates of the forms that read, call or leave by it.
    assignable: bool = False


def variable(name: str, type_: str, assignable: bool = True) -> Binding:
    return Binding(Space.VARIABLE, name, type_, (name,), assignable)


def function(name: str, result: str, arguments: str) -> Binding:
    direct = f"({name} {{{arguments}}})"
    indirect = f"(funcall #'{name} {{{arguments}}})", f"(apply #'{name} (list {{{arguments}}}))"
    return Binding(Space.FUNCTION, name, result, (direct, direct, direct, *indirect))


def block(name: str, type_: str) -> Binding:
    return Binding(Space.BLOCK, name, type_, (f"(return {{{type_}}})" if name == "nil" else f"(return-from {name} {{{type_}}})",))


def tag(name: str) -> Binding:
    return Binding(Space.TAG, name, "", (f"(go {name})",))


def catcher(type_: str) -> Binding:
    """The catch tag names the type, so that whichever catcher is nearest gets what it expects."""
    return Binding(Space.DYNAMIC_EXIT, type_, type_, (f"({{throw|throw-to}} '{type_}-tag {{{type_}}})",))


def handler() -> Binding:
    return Binding(Space.DYNAMIC_EXIT, "handler", "", ("{fault}",))


@dataclass(frozen=True)
class Scope:
    bindings: tuple[Binding, ...]  # Outermost first.
    top_level: tuple[Binding, ...]

    def without(self, hidden: Callable[[Binding], bool]) -> Scope:
        return Scope(tuple(binding for binding in self.bindings if not hidden(binding)), self.top_level)

    def extended(self, added: Iterable[Binding]) -> Scope:
        new = {(binding.space, binding.name): binding for binding in added}
        kept = self.without(lambda binding: (binding.space, binding.name) in new)
        return Scope((*kept.bindings, *new.values()), self.top_level)

    def without_exits(self) -> Scope:
        """Local functions go too, since their bodies may take an exit."""
        return self.without(
            lambda binding: binding.space in EXITS or (binding.space is Space.FUNCTION and binding not in self.top_level))

    def closed(self) -> Scope:
        return Scope(self.top_level, self.top_level)
