"""The values of Σ+: their order and their printed form."""
from __future__ import annotations

import re
from typing import Iterable, Union

Value = Union[int, str, tuple["Value", ...]]
Row = tuple[Value, ...]
Rows = tuple[Row, ...]
Rank = tuple[int, Union[int, str, tuple["Rank", ...]]]

RESERVED = "not and or exist for_all in if then else empty TRUE FALSE".split()
NAME = re.compile("[a-zа-яё][a-zA-Zа-яёА-ЯЁ0-9_]*")
ESCAPES = str.maketrans({'"': '\\"', "\\": "\\\\", "\n": "\\n", "\t": "\\t", "\r": "\\r"})


class Unusable(Exception):
    """The specification breaks a rule, or is too much work for the oracle."""


def standard_order(value: Value) -> Rank:
    if isinstance(value, tuple):
        return 2, tuple(map(standard_order, value))
    return (0 if isinstance(value, int) else 1), value


def kind_of(value: Value) -> str:
    return ("int", "symbol", "list")[standard_order(value)[0]]


def distinct(rows: Iterable[Row]) -> Rows:
    """Not a set: its order would differ between runs, and with it what a seed makes."""
    return tuple(dict.fromkeys(rows))


def value_text(value: Value) -> str:
    if isinstance(value, tuple):
        return f"[{row_text(value)}]"
    if isinstance(value, int) or (NAME.fullmatch(value) and value not in RESERVED):
        return str(value)
    return f'"{value.translate(ESCAPES)}"'


def row_text(row: Row) -> str:
    return ", ".join(map(value_text, row))
