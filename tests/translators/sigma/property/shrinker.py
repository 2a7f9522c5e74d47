"""Makes a failing specification smaller."""
from __future__ import annotations

from dataclasses import replace
from typing import Callable, Iterator, get_args

import tree as t

FAMILIES = [get_args(family) for family in (t.Term, t.Formula, t.Procedure)]
# The fields that may lose an element, and how many must stay.
SEQUENCES = {"rows": 0, "dummies": 0, "branches": 2, "conjuncts": 2, "steps": 2, "binders": 1}


def without(items: t.Specification, index: int) -> t.Specification:
    """Less one item, and less all that needs it."""
    lost, rest = items[index], items[:index] + items[index + 1:]
    name = getattr(lost, "name", None)
    while users := [position for position, item in enumerate(rest) if name in t.names_used(item)]:
        rest = without(rest, users[0])
    return rest


def simpler(node: t.Node) -> Iterator[t.Node]:
    for family in FAMILIES:
        if isinstance(node, family):
            parts = (child.formula if isinstance(child, t.Conjunct) else child for child in t.children(node))
            yield from (part for part in parts if isinstance(part, family))
    if isinstance(node, get_args(t.Formula)) and not isinstance(node, t.Truth):
        yield from (t.Truth(True), t.Truth(False))
    if isinstance(node, (t.Apply, t.If)):
        yield from (t.Const(1), t.Const((1,)))
    for name, field in vars(node).items():
        if name in SEQUENCES and len(field) > SEQUENCES[name]:
            yield from (replace(node, **{name: field[:index] + field[index + 1:]}) for index in range(len(field)))


def variants(node: t.SomeNode) -> Iterator[t.SomeNode]:
    """The node with one part of it made simpler, the outer parts first."""
    def replaced(inner: t.Node) -> t.Node:
        return new if inner is old else t.with_children(inner, replaced)

    for old in t.walk(node):
        for new in simpler(old):
            variant = replaced(node)
            assert isinstance(variant, type(node))
            yield variant


def shrink(items: t.Specification, fails: Callable[[t.Specification], bool], rewrites: bool) -> t.Specification:
    """Dropping items keeps a specification valid. `rewrites` may not, and then `fails` has to notice."""
    while True:
        before = items
        for index in reversed(range(len(items))):
            if index < len(items) and not isinstance(items[index], t.UseStratified) and fails(smaller := without(items, index)):
                items = smaller
        for index in reversed(range(len(items) if rewrites else 0)):
            while simplified := next(filter(fails, ((*items[:index], each, *items[index + 1:])
                                                    for each in variants(items[index]))), None):
                items = simplified
        if items == before:
            return items
