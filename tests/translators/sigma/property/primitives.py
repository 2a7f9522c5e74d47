"""The built-in predicates. Each is defined once, forwards; its other readings guess arguments and check them."""
from __future__ import annotations

from typing import Iterable, Sequence

from values import Row, Unusable, Value, standard_order

Pattern = Sequence[Value | None]

LONGEST_LIST = 12
GREATEST_PRODUCT = 10 ** 80
GREATEST_DIVIDEND = 500
COMPARISONS = {"=": (0,), "!=": (-1, 1), "<": (-1,), "less": (-1,), "<=": (-1, 0), ">": (1,), ">=": (0, 1)}
RELATIONS = (*COMPARISONS, "in", "member", "mod")


def holds(name: str, left: Value, right: Value) -> bool:
    if name in COMPARISONS:
        return (0 if left == right else -1 if standard_order(left) < standard_order(right) else 1) in COMPARISONS[name]
    if name == "mod":
        return isinstance(left, int) and isinstance(right, int) and left > 0 and right > 0 and right % left == 0
    return isinstance(right, tuple) and left in right


def within(size: int, most: int) -> int:
    if abs(size) > most:
        raise Unusable("a value is too big")
    return size


def result(name: str, arguments: Row) -> Value | None:
    match (name, *arguments):
        case "+", int(a), int(b):
            return a + b
        case "-", int(a), int(b):
            return a - b
        case "*", int(a), int(b):
            return within(a * b, GREATEST_PRODUCT)
        case "/", int(a), int(b) if b != 0:
            return a // b
        case "%", int(a), int(b) if b != 0:
            return a % b
        case "s", int(a):
            return a + 1
        case "abs", int(a):
            return abs(a)
        case "interval", int(a), int(b):
            return tuple(a + offset for offset in range(within(max(b - a + 1, 0), LONGEST_LIST)))
        case "min", _, _:
            return min(arguments, key=standard_order)
        case "max", _, _:
            return max(arguments, key=standard_order)
        case "length", tuple(elements):
            return len(elements)
        case "head", tuple(elements) if elements:
            return elements[0]
        case "tail", tuple(elements) if elements:
            return elements[1:]
        case "cons" | "|", _, tuple(elements):
            return arguments[0], *elements
        case "conc", tuple(elements), tuple(more):
            within(len(elements) + len(more), LONGEST_LIST)
            return *elements, *more
        case "nth", tuple(elements), int(index) if 1 <= index <= len(elements):
            return elements[index - 1]
    return None


def guesses(name: str, pattern: Pattern) -> Iterable[Row]:
    """Arguments among which are all that fit the pattern. A function's result is left out."""
    arguments = pattern if name in RELATIONS else pattern[:-1]
    known = tuple(each for each in arguments if each is not None)
    if len(known) == len(arguments):
        return [known]
    match (name, *pattern):
        case "=", _, _:
            return [known * 2]
        case "in" | "member", _, tuple(elements):
            return [(each, elements) for each in elements]
        case "mod", _, int(n):
            return [(divisor, n) for divisor in range(within(n, GREATEST_DIVIDEND) + 1)]
        case "nth", tuple(elements), _, _:
            return [(elements, index) for index in range(len(elements) + 1)]
        case "s", _, int(n):
            return [(n - 1,)]
        case "+" | "-", int(a), None, int(n):
            return [(a, n - a), (a, a - n)]
        case "+" | "-", None, int(b), int(n):
            return [(n - b, b), (n + b, b)]
        case "cons" | "|", _, _, tuple(elements):
            return [(first, elements[1:]) for first in elements[:1]]
        case "conc", _, _, tuple(elements):
            return [(elements[:cut], elements[cut:]) for cut in range(len(elements) + 1)]
    return []


def builtin_rows(name: str, pattern: Pattern) -> Iterable[Row]:
    for arguments in guesses(name, pattern):
        if name in RELATIONS:
            if holds(name, *arguments):
                yield arguments
        elif (value := result(name, arguments)) is not None:
            yield *arguments, value
