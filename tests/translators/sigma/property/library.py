"""A Plэнер program that loads a specification and asks its goals, and what that program must print."""
from __future__ import annotations

import re

import tree as t
from oracle import Oracle
from values import Rows, Value

# Such a name or symbol is the same word in capitals. The answers to a goal that has another are only counted.
PLAIN = re.compile("[a-z][a-z0-9_]*")
SEPARATOR = "=GOAL="


def is_plain(value: Value | None) -> bool:
    if isinstance(value, tuple):
        return all(map(is_plain, value))
    return not isinstance(value, str) or bool(PLAIN.fullmatch(value))


def plener_text(value: Value) -> str:
    return f"({' '.join(map(plener_text, value))})" if isinstance(value, tuple) else str(value).upper()


def askable(oracle: Oracle) -> list[tuple[t.Goal, Rows]]:
    """Each goal that can be written, with the values that it finds for its unknown arguments."""
    return [(goal, tuple(tuple(value for value, given in zip(row, goal.arguments) if given is None) for row in rows))
            for goal, rows in oracle.found if is_plain(goal.ref.name) and all(map(is_plain, goal.arguments))]


def program(oracle: Oracle, module: str) -> str:
    lines = [f"[ECHO ()] [LOAD {module}]"]
    for goal, rows in askable(oracle):
        unknown = [f"V{index}" for index, value in enumerate(goal.arguments) if value is None]
        pattern = [f"*V{index}" if value is None else plener_text(value) for index, value in enumerate(goal.arguments)]
        search = (f"[FIND (ALL 0 ALL) ({' '.join(unknown)}) ({' '.join('.' + each for each in unknown)}) "
                  f"[GOAL ({' '.join([goal.ref.name.upper(), *pattern])})]]")
        lines.append(f"[PRINT {SEPARATOR}] [PRINT {search if is_plain(rows) else f'[LENGTH {search}]'}]")
    return "".join(f"{line}\n" for line in lines)


def expected(oracle: Oracle) -> str:
    printed = (plener_text(rows if is_plain(rows) else len(rows)) for _, rows in askable(oracle))
    return normalised(oracle.output() + "".join(f"{SEPARATOR}\n{each}\n" for each in printed))


def sorted_elements(printed: str) -> str:
    elements, depth = [""], 0
    for token in re.findall(r"[()]|[^()\s]+", printed):
        depth += (token == "(") - (token == ")")
        elements[-1] += f" {token}"
        if depth <= 1:
            elements.append("")
    return "".join((*elements[:1], *sorted(elements[1:-2]), *elements[1:][-2:]))


def normalised(output: str) -> str:
    """The order in which a goal finds its answers is free, and so are the line breaks in a long list."""
    loading, *answers = output.split(f"{SEPARATOR}\n")
    return loading + "".join(f"{SEPARATOR}{sorted_elements(each)}\n" for each in answers)
