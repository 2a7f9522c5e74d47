"""The values, sorts and predicates that one specification may use."""
from __future__ import annotations

import random
from dataclasses import dataclass, field
from typing import Sequence, TypeVar

from sorts import Sorts
from values import Value

T = TypeVar("T")

# A place of a predicate variable, whose sort differs from one copy to the next.
UNKNOWN_SORT = "?"
KINDS = ("int", "int", "int", "int", "symbol", "list", "any")
PLAIN_SYMBOLS = ("a", "b", "ann", "bob", "nil", "t", "true", "x1", "limit", "s")
ODD_SYMBOLS = ("A", "Ann", "ANN", "aB", "a_1", "_a", "а", "А", "анна", "Анна", "ёж", "and", "empty", "TRUE", "T", "NIL",
               "", " ", "a b", 'say "a"', "'", "a\\b", "a\nb", "\t", "\r", "7", "-1", "1.5", "(", "()", "[]", "*X", ".X", "!",
               "<a>", "//", "%", "|", "€", "😀", "\uffed")
HUGE_INTEGERS = (2 ** 31, 2 ** 47, 2 ** 62, 2 ** 63 - 1, -2 ** 63, 2 ** 64, -10 ** 20)
NAMES = ("p", "q", "r", "e", "g", "h", "u", "v", "w", "edge", "path", "link", "t", "p_io", "p_i", "q_oo", "query1", "query2",
         "set", "run", "sort", "flat", "print", "goal", "find", "fail", "eq", "pQ", "pq", "р", "путь", "связь")
HIDABLE = ("s", "mod", "member", "cons", "length", "less", "interval", "min", "head", "conc")


@dataclass(frozen=True)
class Place:
    """The kind of value that is likely to pass, and the sort that is declared."""
    kind: str = "any"
    sort: str = ""


@dataclass(frozen=True)
class Signature:
    """Each reading lists the places that must be known. One that `invents` values could make a recursion endless."""
    name: str
    places: tuple[Place, ...]
    readings: tuple[tuple[int, ...], ...] = ((),)
    invents: bool = False
    as_term: bool = True
    parameters: tuple[Signature, ...] = ()
    is_open: bool = False


INT, LIST, ANY = Place("int", "int"), Place("list", "list"), Place()


def built_ins() -> list[Signature]:
    both, any_two, count = ((0, 1),), ((0, 1), (0, 2), (1, 2)), Place("int", "nat")
    signatures = [
        *(Signature(sign, (INT, INT, INT), any_two, invents=True) for sign in "++--"),
        *(Signature(sign, (INT, INT, INT), both, invents=True) for sign in "*/%"),
        Signature("s", (INT, INT), ((0,), (1,)), invents=True),
        Signature("mod", (INT, INT), ((1,),)),
        Signature("abs", (INT, count), ((0,),)),
        Signature("interval", (INT, INT, LIST), both, invents=True),
        Signature("length", (LIST, count), ((0,),)),
        Signature("tail", (LIST, LIST), ((0,),)),
        Signature("conc", (LIST, LIST, LIST), ((0, 1), (2,)), invents=True),
        Signature("cons", (ANY, LIST, LIST), ((0, 1), (2,)), invents=True),
        *(Signature("|", (Place(kind), LIST, LIST), ((0, 1), (2,)), invents=True) for kind in ("int", "any")),
    ]
    for each in (Place("int"), ANY):
        signatures += [Signature("head", (LIST, each), ((0,),)), Signature("nth", (LIST, INT, each), ((0,),)),
                       Signature("min", (each,) * 3, both), Signature("max", (each,) * 3, both),
                       Signature("member", (each, LIST), ((1,),)), Signature("less", (each, each), both)]
    return signatures


def comparisons() -> list[Signature]:
    signatures = []
    for each in map(Place, KINDS):
        signatures += [Signature("=", (each, each), ((0,), (1,)), as_term=False)] * 3
        signatures += [Signature("in", (each, LIST), ((1,),), as_term=False)] * 3
        signatures += [Signature(sign, (each, each), ((0, 1),), as_term=False) for sign in ("!=", "<", "<=", ">", ">=")]
    return signatures


class Dice(random.Random):
    def chance(self, probability: float) -> bool:
        return self.random() < probability

    def some(self, choices: Sequence[T], least: int, most: int) -> list[T]:
        return self.sample(choices, min(len(choices), self.randint(least, most)))


@dataclass
class Vocabulary:
    """With `huge` integers about, `interval` and `mod` get constants only."""
    dice: Dice
    huge: bool
    stratified: bool
    universe: dict[str, list[Value]]
    unused_names: list[str]
    built_ins: list[Signature]
    comparisons: list[Signature]
    sorts: Sorts = field(default_factory=Sorts)
    sort_kinds: dict[str, str] = field(default_factory=lambda: {"nat": "int", **{kind: kind for kind in KINDS}})
    relations: list[Signature] = field(default_factory=list)
    definitions: list[Signature] = field(default_factory=list)
    open_procedures: list[Signature] = field(default_factory=list)

    def value(self, kind: str) -> Value:
        return self.dice.choice(self.universe[kind])

    def value_in(self, place: Place) -> Value:
        if finite := self.sorts.finite_values(place.sort):
            return self.dice.choice(finite)
        return self.dice.choice([each for each in self.universe[place.kind] if self.sorts.contains(place.sort, each)])

    def place(self, kind: str = "", sorted_share: float = 0.25) -> Place:
        kind = kind or self.dice.choice(KINDS)
        sorts = [name for name, each in self.sort_kinds.items() if each == kind]
        return Place(kind, self.dice.choice(sorts) if self.dice.chance(sorted_share) else "")

    def finite_place(self) -> Place:
        sort = self.dice.choice([name for name in self.sort_kinds if self.sorts.finite_values(name)])
        return Place(self.sort_kinds[sort], sort)

    def sort_predicates(self) -> list[Signature]:
        return [Signature(name, (Place(kind, name),), ((),) if self.sorts.finite_values(name) else ((0,),))
                for name, kind in self.sort_kinds.items()]


def draw_vocabulary(dice: Dice) -> Vocabulary:
    huge = dice.chance(0.15)
    integers: list[Value] = [0, 1, 2, 3, dice.choice(HUGE_INTEGERS if huge else (-2, -1, 4, 6))]
    symbols: list[Value] = [*dice.sample(PLAIN_SYMBOLS, 3)]
    if dice.chance(0.5):
        symbols[1:] = dice.sample(ODD_SYMBOLS, 3)
    longest = tuple(dice.choices(integers, k=3))
    lists: list[Value] = [(), (dice.choice(integers),), longest[1:], longest, tuple(dice.sample(integers, 2))]
    lists.append(tuple(dice.choices(integers + symbols + lists, k=dice.randint(1, 3))))
    universe = {"int": integers, "symbol": symbols, "list": lists, "any": integers + symbols[:2] + lists[:3]}
    hidden = dice.sample(HIDABLE, 2) if dice.chance(0.2) else []
    names = dice.sample(NAMES, len(NAMES) - 4)
    for name in hidden:
        names.insert(dice.randrange(8), name)
    visible = [each for each in built_ins() if each.name not in hidden]
    return Vocabulary(dice, huge, dice.chance(0.4), universe, names[::-1], visible, comparisons())
