"""Counts the specifications that use each feature, to show what a run has really tested."""
from __future__ import annotations

from collections import Counter
from typing import Iterator

import library
import tree as t
from model import Model
from oracle import Oracle
from vocabulary import ODD_SYMBOLS, built_ins, comparisons

BUILT_INS = {each.name for each in built_ins() + comparisons()}


def contains(node: t.Node, *kinds: type) -> bool:
    return any(isinstance(each, kinds) for child in t.children(node) for each in t.walk(child))


def node_features(node: t.Node, model: Model) -> Iterator[str]:
    yield f"node {type(node).__name__}"
    match node:
        case t.Atom(ref, arguments, inputs) | t.Apply(ref, arguments, inputs):
            if ref.name in BUILT_INS and ref.name not in model.definitions and ref.name not in model.relations:
                arity = len(arguments) + isinstance(node, t.Apply)
                yield f"reading {ref.name} {''.join('i' if index in inputs else 'o' for index in range(arity))}"
        case t.Port(unfixed, source, target):
            yield f"port {unfixed and 'Z'}{source and '?X'}{target and '!Y'}"
        case t.TFormula(_, dummies) if dummies:
            yield "dummy ports"
        case t.Loop() if contains(node, t.Loop):
            yield "nested loops"
        case t.Not() if t.names_used(node) & set(model.definitions):
            yield "a negated definition"
        case t.Query(limit=int()):
            yield "search" if Oracle(model).search_variables(node) else "limit"
        case t.ClosedProc(head=head) if head and all(port.unfixed for port in head):
            yield "a closed procedure with only bare parameters"
        case t.Parameter(arity=None):
            yield "an open procedure as a parameter"


def recursion_features(definition: t.Definition, model: Model) -> Iterator[str]:
    """Only a recursion that adds answers counts."""
    calls = [each for each in t.walk(definition) if isinstance(each, t.Ref) and each.name == definition.name]
    yield f"recursion in a {type(definition).__name__}"
    yield ("recursion: mutual", "recursion: single", "recursion: several calls")[min(len(calls), 2)]
    for node in t.walk(definition):
        if isinstance(node, (t.ForAll, t.Loop)) and definition.name in t.names_used(node):
            yield f"recursion through {type(node).__name__}"


class Census:
    def __init__(self) -> None:
        self.features: Counter[str] = Counter()
        self.answers: Counter[bool] = Counter()
        self.goals: Counter[bool] = Counter()

    def count(self, specification: t.Specification, oracle: Oracle) -> None:
        model = oracle.model
        features = {feature for item in specification for node in t.walk(item) for feature in node_features(node, model)}
        for name in model.grown_by_recursion:
            features.update(recursion_features(model.definitions[name], model))
        if any(value in ODD_SYMBOLS for answer in oracle.answers for row in answer.rows for value in row):
            features.add("an odd symbol in an answer")
        self.features.update(features)
        self.answers.update(bool(answer.rows) for answer in oracle.answers)
        self.goals.update(bool(rows) for _, rows in library.askable(oracle))

    def summary(self) -> str:
        return (f"{self.answers[True]} of {self.answers.total()} answers and "
                f"{self.goals[True]} of {self.goals.total()} goals are not empty")

    def table(self) -> str:
        return "".join(f"{count:6}  {feature}\n" for feature, count in sorted(self.features.items()))
