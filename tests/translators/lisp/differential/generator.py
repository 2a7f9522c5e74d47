"""Makes a random Common Lisp program from a seed, by filling the holes of the grammar's rules."""
from __future__ import annotations

import random
import re
from dataclasses import dataclass

import scope as scopes
from grammar import FEATURES, GRAMMAR, HOLE, Rule, features_of
from program import Node, Program
from scope import EXITS, Binding, Scope, Space

# The types of expressions, each with how often a rule's U or V stands for it.
TYPES = {"int": 12, "list": 8, "any": 2, "bool": 2, "str": 2, "sym": 2, "fn": 3, "num": 1, "char": 1, "vec": 1, "table": 1,
         "rec": 1, "cell": 6, "flo": 2, "mv": 0, "stmt": 0}
PRINTABLE = [name for name in TYPES if name not in ("fn", "table", "stmt")]

# Besides plain names: Plэнер's built-ins, its punctuation, Lisp functions' names, and names that differ only in case.
VARIABLES = "x y z n acc list rest fail is |x| .x !.y *17 <v> [i] 1st шаг a.b tmp g1".split()
FUNCTIONS = ("foo bar walk fail is among define perm undo pat alt goal while for id num mess gate "
             "|foo| .f <=> [f] 2+ *f счёт x tmp").split()
LABELS = "done again x fail exit 1st шаг".split()

SPECIALS = (scopes.variable("*count*", "int"), scopes.variable("level", "int"), scopes.variable("*items*", "list"),
            scopes.variable("*text*", "str"))

NAME = re.compile(r"(?<!~)\$([a-z])\b")
NAME_SPACES = {"f": Space.FUNCTION, "g": Space.FUNCTION, "b": Space.BLOCK, "p": Space.TAG, "q": Space.TAG}
BINDS_NIL = re.compile(r"\((loop|do|do\*|dolist|dotimes|prog|while-true|count-up) ")
REFERENCE = re.compile(r"exit|call|printable-call|[?@]\w+")


def space_of(letter: str) -> Space:
    return NAME_SPACES.get(letter, Space.VARIABLE)


@dataclass(frozen=True)
class Instance:
    """One use of a template: what its type letters and its $names stand for."""
    template: str
    types: dict[str, str]
    names: dict[str, str]

    def type(self, word: str) -> str:
        return self.types.get(word, word)

    def text(self, piece: str) -> str:
        return NAME.sub(lambda name: self.names[name[1]], piece).replace("$T", self.types["T"])

    def declared(self, declaration: str) -> Binding:
        if declaration == "handler":
            return scopes.handler()
        letter, sign, type_ = re.split(r"([:=>])", declaration)
        name = self.names.get(letter, letter)
        if letter == "catch":
            return scopes.catcher(self.type(type_))
        if sign == ">":
            return scopes.block(name, self.type(type_)) if type_ else scopes.tag(name)
        result, _, arguments = type_.partition("/")
        if arguments:
            return scopes.function(name, self.type(result), arguments)
        return scopes.variable(name, self.type(type_), assignable=sign == ":")

    def inner_scope(self, outer: Scope, marks: list[str]) -> Scope:
        """The scope of a hole. Whatever the template may have shadowed is hidden, unless the marks say otherwise."""
        hidden = {(space, name) for name in self.names.values() for space in (Space.BLOCK, Space.TAG)}
        if "^" not in marks:
            hidden |= {(space_of(letter), name) for letter, name in self.names.items()}
        if BINDS_NIL.search(self.template):
            hidden.add((Space.BLOCK, "nil"))
        if not hidden and not marks:
            return outer
        scope = outer.without(lambda binding: (binding.space, binding.name) in hidden)
        if "!" in marks:
            scope = scope.without_exits()
        if "#" in marks:
            scope = scope.closed()
        return scope.extended(self.declared(mark) for mark in marks if mark not in "^!#")

    def referents(self, word: str, scope: Scope) -> list[Binding]:
        """The bindings that could fill a hole that asks for one."""
        if word == "exit":
            return [binding for binding in scope.bindings if binding.space in EXITS]
        if word.endswith("call"):
            results = [self.types["T"]] if word == "call" else PRINTABLE
            return [binding for binding in scope.bindings if binding.space is Space.FUNCTION and binding.type in results]
        return [binding for binding in scope.bindings if binding.space is Space.VARIABLE
                and binding.type == self.type(word[1:]) and (binding.assignable or word[0] == "?")]

    def fits(self, scope: Scope) -> bool:
        holes = [hole.split() for hole in HOLE.findall(self.template) if "|" not in hole]
        return all(self.referents(word, self.inner_scope(scope, marks)) for word, *marks in holes if REFERENCE.fullmatch(word))


class Generator:
    def __init__(self, seed: int) -> None:
        self.random = random.Random(seed)
        features = {feature for feature in FEATURES if self.random.random() < 0.35}
        self.types = {name: weight for name, weight in TYPES.items() if features_of(name) <= features}
        # Few names make for much shadowing.
        self.variables = self.random.sample(VARIABLES, 7)
        self.undefined = self.random.sample(FUNCTIONS, len(FUNCTIONS))
        self.functions = self.undefined[:4]
        # Each program has its own part of the language, so that rules meet often and one fault does not hide the rest.
        share = self.random.choice((0.15, 0.4, 1))
        self.rules = {
            section: [rule for rule in rules if rule.features <= features
                      and (section not in (*TYPES, "T") or rule.weight > 1 or self.random.random() < share)]
            for section, rules in GRAMMAR.items()}

    def program(self) -> Program:
        forms: list[Node] = []
        bindings: tuple[Binding, ...] = SPECIALS
        for section in ["definition"] * 3 + self.random.choices(("definition", "top"), (1, 5), k=22):
            forms.append(self.node(section, Scope(bindings, bindings), self.random.choice((5, 10, 20))))
            bindings += forms[-1].defines
        return tuple(forms)

    def node(self, type_: str, scope: Scope, size: float) -> Node:
        """A phrase of the type with about `size` operators in it."""
        while True:
            rules = self.rules[self.section(type_, size)]
            if not rules and type_ in TYPES:
                continue
            rule = self.random.choices(rules, [rule.weight for rule in rules])[0]
            instance = self.instance(rule, type_)
            if instance.fits(scope):
                defines = tuple(map(instance.declared, rule.exports))
                self.undefined = [name for name in self.undefined if name not in (binding.name for binding in defines)]
                return Node(type_, self.filled(instance, scope, size - (type_ in TYPES)), scope, defines=defines)

    def section(self, type_: str, size: float) -> str:
        if type_ not in TYPES:
            return type_
        if size < 1:
            return "variable" if self.random.random() < 0.65 else f"{type_} leaf"
        return "T" if self.random.random() < 0.45 else type_

    def instance(self, rule: Rule, type_: str) -> Instance:
        others = self.random.choices(list(self.types), list(self.types.values()), k=2)
        pools = {Space.VARIABLE: self.variables, Space.FUNCTION: self.undefined[:2] if rule.exports else self.functions}
        names: dict[str, str] = {}
        for letter in dict.fromkeys(NAME.findall(rule.template)):
            taken = [name for other, name in names.items() if space_of(other) is space_of(letter)]
            names[letter] = self.random.choice([name for name in pools.get(space_of(letter), LABELS) if name not in taken])
        return Instance(rule.template, {"T": type_, "U": others[0], "V": others[1]}, names)

    def filled(self, instance: Instance, scope: Scope, size: float) -> tuple[str | Node, ...]:
        pieces = HOLE.split(instance.template)
        parts: list[str | Node] = [instance.text(piece) for piece in pieces]
        # A body, which is where the template's bindings are seen, gets most of the size.
        shares = {index: self.random.random() * (3 if re.search("[:=>]", pieces[index]) else 1)
                  for index in range(1, len(pieces), 2)}
        total = sum(share for index, share in shares.items() if "|" not in pieces[index])
        for index, share in shares.items():
            if "|" in pieces[index]:
                parts[index] = self.random.choice(pieces[index].split("|"))
            else:
                word, *marks = pieces[index].split()
                parts[index] = self.hole(instance, word, instance.inner_scope(scope, marks), size * share / total)
        return tuple(parts)

    def hole(self, instance: Instance, word: str, scope: Scope, size: float) -> Node:
        if not REFERENCE.fullmatch(word):
            return self.node(instance.type(word), scope, size)
        referents = instance.referents(word, scope)
        binding = self.random.choices(referents, [1 if binding in SPECIALS else 6 for binding in referents])[0]
        use = Instance(self.random.choice(binding.uses), instance.types, {})
        return Node(word, (binding.name,) if binding.space is Space.VARIABLE else self.filled(use, scope, size), scope, binding)


def generate(seed: int) -> Program:
    return Generator(seed).program()
