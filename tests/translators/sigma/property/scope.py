"""What a formula may mention at the point where it is being made."""
from __future__ import annotations

from dataclasses import dataclass, field, replace

import tree as t
from vocabulary import Place, Signature


@dataclass(frozen=True)
class Variable:
    term: t.Var | t.Port
    place: Place

    def binder(self) -> t.Binder:
        return t.Binder(self.term.name, self.place.sort)


@dataclass
class Scope:
    """Making a formula moves variables from `wanted` to `known`, in the order in which the oracle will bind them."""
    known: list[Variable] = field(default_factory=list)
    wanted: list[Variable] = field(default_factory=list)
    parameters: tuple[Signature, ...] = ()
    # The definitions that are being made together, and so may be called recursively.
    group: tuple[Signature, ...] = ()
    # Whether a member of the group may stand in braces.
    passes_group: bool = False
    # The first argument of every recursive call, if that is what ends the recursion.
    descent: t.Term | None = None
    may_invent: bool = True
    may_call: bool = True

    def inner(self, wanted: list[Variable]) -> Scope:
        return replace(self, known=list(self.known), wanted=list(wanted))

    def negated(self, stratified: bool) -> Scope:
        """Nothing gets out of a negation or recurs inside it, so it may invent values."""
        return replace(self.inner([]), group=(), may_invent=True, may_call=stratified)

    def bind(self, variables: list[Variable]) -> None:
        for variable in variables:
            self.wanted.remove(variable)
            self.known.append(variable)

    def hide(self, name: str) -> None:
        self.known = [each for each in self.known if each.term.name != name]
