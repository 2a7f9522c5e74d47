#!/usr/bin/env python3
"""Run random Common Lisp programs in SBCL and in plener, and show a shrunk form of each that they disagree on."""
from __future__ import annotations

import argparse
import itertools
import os
import shutil
import sys
from collections import Counter
from enum import Enum

from generator import generate
from program import Program, source
from runners import Outcome, run_plener, run_sbcl
from shrinker import shrink

SKIPPED = 77
BATCH_SIZE = 25


class Verdict(Enum):
    SAME = "the same"
    WRONG = "wrong output"
    STOPPED = "stopped by plener"
    INVALID = "stopped by SBCL (a fault of the generator)"


def judge(expected: Outcome, actual: Outcome) -> Verdict:
    if expected.error is not None:
        return Verdict.INVALID
    if actual.error is None:
        return Verdict.SAME if actual.output == expected.output else Verdict.WRONG
    return Verdict.STOPPED if expected.output.startswith(actual.output.removesuffix("\n")) else Verdict.WRONG


def describe(expected: Outcome, actual: Outcome) -> str:
    if expected.error is not None:
        return f"SBCL: {expected.error}"
    lines = itertools.zip_longest(expected.output.split("\n"), actual.output.split("\n"))
    differences = [f"line {number}\n  SBCL:   {wanted!r}\n  plener: {got!r}"
                   for number, (wanted, got) in enumerate(lines, 1) if wanted != got]
    return "\n".join(differences[:1] + ([actual.error] if actual.error else []))


class Comparison:
    def __init__(self, plener: str, via_translation: bool, most_shrunk: int) -> None:
        self.plener = plener
        self.via_translation = via_translation
        self.most_shrunk = most_shrunk
        self.verdicts: Counter[Verdict] = Counter()

    def failures(self) -> int:
        return self.verdicts.total() - self.verdicts[Verdict.SAME]

    def outcomes(self, program: Program) -> tuple[Outcome, Outcome]:
        text = source(program)
        return run_sbcl([text])[0], run_plener(self.plener, text, self.via_translation)

    def compare(self, seeds: range) -> None:
        programs = [generate(seed) for seed in seeds]
        for seed, program, expected in zip(seeds, programs, run_sbcl([source(program) for program in programs])):
            actual = run_plener(self.plener, source(program), self.via_translation)
            self.verdicts[judge(expected, actual)] += 1
            if judge(expected, actual) is not Verdict.SAME:
                self.report(seed, program, expected, actual)

    def report(self, seed: int, program: Program, expected: Outcome, actual: Outcome) -> None:
        verdict = judge(expected, actual)
        print(f"Seed {seed}: {verdict.value}", flush=True)
        # Shrinking a hang would wait for it at every trial.
        if self.failures() <= self.most_shrunk and not actual.hung:
            program = shrink(program, lambda smaller: judge(*self.outcomes(smaller)) is verdict)
            expected, actual = self.outcomes(program)
            print(source(program), end="")
        print(describe(expected, actual), end="\n\n", flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plener", help="the command to test")
    parser.add_argument("--seed", type=int, default=1, help="the first program's seed; the next has the next")
    parser.add_argument("--count", type=int, default=100, help="how many programs to try")
    parser.add_argument("--via", action="store_true", help="run what `plener translate` writes")
    parser.add_argument("--shrink", type=int, default=3, metavar="N", help="shrink and show the first N failures")
    parser.add_argument("--show", action="store_true", help="print the programs and run nothing")
    options = parser.parse_args()
    seeds = range(options.seed, options.seed + options.count)
    if options.show:
        print("\n".join(f";;; Seed {seed}\n{source(generate(seed))}" for seed in seeds), end="")
        return 0
    if shutil.which("sbcl") is None:
        print("SBCL is not installed, so there is nothing to compare with.")
        return SKIPPED
    plener = shutil.which(options.plener)
    if plener is None:
        parser.error(f"{options.plener} is not a command")
    comparison = Comparison(os.path.abspath(plener), options.via, options.shrink)
    for start in range(0, len(seeds), BATCH_SIZE):
        comparison.compare(seeds[start:start + BATCH_SIZE])
    print(f"{len(seeds)} programs:", ", ".join(f"{count} {verdict.value}" for verdict, count in comparison.verdicts.items()))
    return 1 if comparison.failures() else 0


if __name__ == "__main__":
    sys.exit(main())
