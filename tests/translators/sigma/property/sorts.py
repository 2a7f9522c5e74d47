"""What belongs to a sort, and the values that a search tries in each round."""
from __future__ import annotations

import itertools
from dataclasses import dataclass, field

from tree import FiniteSort, ListSort
from values import Row, Unusable, Value, kind_of

BUILT_IN_SORTS = ("nat", "int", "symbol", "list", "any")
MOST_LISTS = 400


@dataclass
class Sorts:
    declared: dict[str, FiniteSort | ListSort] = field(default_factory=dict)

    def has(self, name: str) -> bool:
        return name in self.declared or name in BUILT_IN_SORTS

    def finite_values(self, name: str) -> Row | None:
        sort = self.declared.get(name)
        return sort.values if isinstance(sort, FiniteSort) else None

    def contains(self, name: str, value: Value) -> bool:
        match self.declared.get(name):
            case FiniteSort(_, values):
                return value in values
            case ListSort(_, element):
                return isinstance(value, tuple) and all(self.contains(element, each) for each in value)
        if name == "nat":
            return isinstance(value, int) and value >= 0
        return name in ("", "any", kind_of(value))

    def overlap(self, one: str, other: str) -> bool:
        witnesses: Row = (0, "", (), *(self.finite_values(one) or ()), *(self.finite_values(other) or ()))
        return any(self.contains(one, each) and self.contains(other, each) for each in witnesses)

    def is_searched(self, name: str) -> bool:
        sort = self.declared.get(name)
        if isinstance(sort, ListSort):
            return self.finite_values(sort.element) is not None or self.is_searched(sort.element)
        return name in ("nat", "int")

    def up_to_rank(self, name: str, rank: int) -> Row:
        match self.declared.get(name):
            case FiniteSort(_, values):
                return values
            case ListSort(_, element):
                elements = self.up_to_rank(element, rank)
                if len(elements) ** rank > MOST_LISTS:
                    raise Unusable("a search has too many lists to try")
                return tuple(each for length in range(rank + 1) for each in itertools.product(elements, repeat=length))
        return tuple(range(0 if name == "nat" else -rank, rank + 1))
