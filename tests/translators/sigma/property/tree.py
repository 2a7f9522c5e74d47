"""The tree of a specification, and walks over it."""
from __future__ import annotations

from dataclasses import dataclass, replace
from typing import Callable, Iterator, TypeVar, Union

from values import Row, Rows, Value

TRUTH_VALUE = "TruthValue"


@dataclass(frozen=True)
class Node:
    pass


@dataclass(frozen=True)
class Ref(Node):
    name: str
    braces: tuple[str, ...] = ()


@dataclass(frozen=True)
class Const(Node):
    value: Value


@dataclass(frozen=True)
class Var(Node):
    name: str


@dataclass(frozen=True)
class Port(Node):
    unfixed: str = ""
    source: str = ""
    target: str = ""

    @property
    def name(self) -> str:
        return self.unfixed or self.source or self.target


@dataclass(frozen=True)
class Anything(Node):
    pass


@dataclass(frozen=True)
class Apply(Node):
    """An operator or a function. `inputs` is as in an `Atom`, and counts the result as the last argument."""
    ref: Ref
    arguments: tuple[Term, ...]
    inputs: tuple[int, ...]


@dataclass(frozen=True)
class If(Node):
    condition: Formula
    then: Term
    otherwise: Term


@dataclass(frozen=True)
class Truth(Node):
    holds: bool


@dataclass(frozen=True)
class Atom(Node):
    """The arguments at `inputs` can be computed first; the rest are then matched with each row, from the left."""
    ref: Ref
    arguments: tuple[Term, ...]
    inputs: tuple[int, ...]


@dataclass(frozen=True)
class Chain(Node):
    terms: tuple[Term, ...]
    signs: tuple[str, ...]


@dataclass(frozen=True)
class Not(Node):
    body: Formula


@dataclass(frozen=True)
class Conjunct(Node):
    formula: Formula
    position: float


@dataclass(frozen=True)
class And(Node):
    """The conjuncts stand in an order that binds their variables; the text has them by position."""
    conjuncts: tuple[Conjunct, ...]

    def written(self) -> list[Formula]:
        return [each.formula for each in sorted(self.conjuncts, key=lambda each: each.position)]


@dataclass(frozen=True)
class Or(Node):
    branches: tuple[Formula, ...]


@dataclass(frozen=True)
class Implies(Node):
    premise: Formula
    conclusion: Formula


@dataclass(frozen=True)
class Binder(Node):
    name: str
    sort: str = ""
    bound: Term | None = None


@dataclass(frozen=True)
class Exist(Node):
    binders: tuple[Binder, ...]
    body: Formula


@dataclass(frozen=True)
class ForAll(Node):
    binders: tuple[Binder, ...]
    body: Formula


@dataclass(frozen=True)
class Empty(Node):
    names: tuple[str, ...]


@dataclass(frozen=True)
class TFormula(Node):
    formula: Formula
    dummies: tuple[Port, ...] = ()


@dataclass(frozen=True)
class Steps(Node):
    steps: tuple[Procedure, ...]


@dataclass(frozen=True)
class Loop(Node):
    element: str
    over: str
    body: Procedure


@dataclass(frozen=True)
class OpenCall(Node):
    ref: Ref


@dataclass(frozen=True)
class FiniteSort(Node):
    name: str
    values: Row
    as_range: bool = False


@dataclass(frozen=True)
class ListSort(Node):
    name: str
    element: str


@dataclass(frozen=True)
class Rel(Node):
    name: str
    head: tuple[Binder, ...]
    rows: Rows


@dataclass(frozen=True)
class Parameter(Node):
    """A name in braces. One without an arity stands for an open procedure."""
    name: str
    arity: int | None


@dataclass(frozen=True)
class Pred(Node):
    """The body binds every variable of the head but those at `inputs`."""
    name: str
    parameters: tuple[Parameter, ...]
    head: tuple[Binder, ...]
    inputs: tuple[int, ...]
    body: Formula


@dataclass(frozen=True)
class Func(Node):
    """The head ends with a binder for the result."""
    name: str
    parameters: tuple[Parameter, ...]
    head: tuple[Binder, ...]
    inputs: tuple[int, ...]
    body: Term


@dataclass(frozen=True)
class ClosedProc(Node):
    name: str
    parameters: tuple[Parameter, ...]
    head: tuple[Port, ...]
    body: Procedure

    @property
    def inputs(self) -> tuple[int, ...]:
        return tuple(index for index, port in enumerate(self.head) if not port.target)


@dataclass(frozen=True)
class OpenProc(Node):
    name: str
    parameters: tuple[Parameter, ...]
    body: Procedure


@dataclass(frozen=True)
class UseStratified(Node):
    pass


@dataclass(frozen=True)
class Set(Node):
    names: tuple[str, ...]
    rows: Rows


@dataclass(frozen=True)
class Run(Node):
    body: Procedure


@dataclass(frozen=True)
class Show(Node):
    names: tuple[str, ...]


@dataclass(frozen=True)
class Query(Node):
    columns: tuple[Binder, ...]
    formula: Formula
    limit: int | None = None


@dataclass(frozen=True)
class Goal(Node):
    """No part of the text: what a Plэнер program asks after loading it. `None` is an argument to find."""
    ref: Ref
    arguments: tuple[Value | None, ...]


Term = Union[Const, Var, Port, Anything, Apply, If]
Formula = Union[Truth, Atom, Chain, Not, And, Or, Implies, Exist, ForAll]
Procedure = Union[Empty, TFormula, Steps, Loop, OpenCall]
Definition = Union[Pred, Func, ClosedProc, OpenProc]
Declaration = Union[FiniteSort, ListSort, Rel, Definition]
Item = Union[Declaration, UseStratified, Set, Run, Show, Query, Goal]
Specification = tuple[Item, ...]
SomeNode = TypeVar("SomeNode", bound=Node)


def children(node: Node) -> Iterator[Node]:
    for field in vars(node).values():
        yield from (each for each in (field if isinstance(field, tuple) else (field,)) if isinstance(each, Node))


def walk(node: Node) -> Iterator[Node]:
    yield node
    for child in children(node):
        yield from walk(child)


def with_children(node: SomeNode, change: Callable[[Node], Node]) -> SomeNode:
    def changed(field: object) -> object:
        if isinstance(field, tuple):
            return tuple(map(changed, field))
        return change(field) if isinstance(field, Node) else field
    return replace(node, **{name: changed(field) for name, field in vars(node).items()})


def free_variables(node: Node, hidden: tuple[str, ...] = ()) -> Iterator[str]:
    """Each occurrence, in the order of the text."""
    if isinstance(node, Var):
        if node.name not in hidden:
            yield node.name
    elif isinstance(node, (Exist, ForAll)):
        for binder in node.binders:
            yield from free_variables(binder, hidden)
            hidden += (binder.name,)
        yield from free_variables(node.body, hidden)
    else:
        for child in node.written() if isinstance(node, And) else children(node):
            yield from free_variables(child, hidden)


def ports(node: Node) -> list[Port]:
    return [each for each in walk(node) if isinstance(each, Port)]


def names_used(node: Node) -> set[str]:
    """The sorts, relations and definitions that it mentions."""
    names: set[str] = set()
    for each in walk(node):
        if isinstance(each, Ref):
            names.update((each.name, *each.braces))
        elif isinstance(each, (Binder, ListSort)):
            names.add(each.sort if isinstance(each, Binder) else each.element)
    return names
