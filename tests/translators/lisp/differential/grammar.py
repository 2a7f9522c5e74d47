"""Reads the typed grammar of Common Lisp in rules/, whose notation README.md describes."""
from __future__ import annotations

import re
from collections import defaultdict
from dataclasses import dataclass
from pathlib import Path
from typing import Iterator

RULES = Path(__file__).parent / "rules"

# A tilde tells FORMAT's braces from a hole's.
HOLE = re.compile(r"\{([^{}~]+)\}")

# What a program pays for only if it uses it, and how to tell that a rule does.
FEATURES = {
    "mutation": re.compile(r"cell|change|nconc|rplac|setf \((car|cdr|getf)"),
    "eval": re.compile(r"\(eval |macroexpand"),
    "values": re.compile(r"multiple-value|nth-value|setf \(values"),
    "floats": re.compile(r"\bflo\b"),
}


@dataclass(frozen=True)
class Rule:
    template: str
    weight: int
    exports: tuple[str, ...]
    features: frozenset[str]


def entries(path: Path) -> Iterator[str]:
    """Each unindented line with the indented ones after it, comments left out."""
    lines = [line for line in path.read_text(encoding="utf-8").splitlines() if line and not line.startswith(";")]
    yield from re.split(r"\n(?! )", "\n".join(lines))


def features_of(text: str) -> frozenset[str]:
    return frozenset(feature for feature, sign in FEATURES.items() if sign.search(text))


def read_rule(entry: str) -> Rule:
    text = re.sub(r"\n +", " ", entry)
    weighted = re.match(r"(\d+)\* ", text)
    template, _, exports = text[weighted.end() if weighted else 0:].partition(" => ")
    return Rule(template, int(weighted[1]) if weighted else 1, tuple(exports.split()), features_of(template))


def read_grammar() -> dict[str, list[Rule]]:
    """The rules of each section; one section may be spread over several files."""
    sections: dict[str, list[Rule]] = defaultdict(list)
    for path in sorted(RULES.glob("*.rules")):
        section = ""
        for entry in entries(path):
            if heading := re.fullmatch(r"\[([\w -]+)\]", entry):
                section = heading[1]
            else:
                sections[section].append(read_rule(entry))
    return dict(sections)


GRAMMAR = read_grammar()
