#!/usr/bin/env python3
"""Check on random Σ+ specifications that every stage of plener gives the answers of a brute-force oracle."""
from __future__ import annotations

import argparse
import difflib
import os
import shutil
import sys

import tree as t
from census import Census
from generator import generate
from oracle import consult
from printer import source
from shrinker import shrink
from stages import Difference, Fault, first_difference
from values import Unusable


def shrunk(plener: str, specification: t.Specification, difference: Difference) -> tuple[t.Specification, Difference]:
    stages = tuple(dict.fromkeys(("source", difference.stage)))

    def fails(candidate: t.Specification) -> bool:
        nonlocal difference
        try:
            found = first_difference(plener, candidate, consult(candidate), stages)
        except Unusable:
            return False
        if found is None or (found.stage, found.fault) != (difference.stage, difference.fault):
            return False
        difference = found
        return True

    # A rewrite may break a rule. Then plener refuses the source, which looks like the failure if that is a refusal too.
    refused = difference.stage == "source" and difference.fault is Fault.STOPPED
    smaller = shrink(specification, fails, rewrites=not refused)
    return smaller, difference


def report(plener: str, seed: int, specification: t.Specification, difference: Difference, shrinks: bool) -> None:
    print(f"Seed {seed}, stage {difference.stage}: {difference.fault.value}", flush=True)
    # Shrinking a hang would wait for it at every trial.
    if shrinks and difference.fault is not Fault.HUNG:
        specification, difference = shrunk(plener, specification, difference)
        print(source(specification), end="")
    if difference.fault is Fault.WRONG:
        sys.stdout.writelines(difflib.unified_diff(difference.expected.splitlines(True), difference.actual.splitlines(True),
                                                   "oracle", "plener"))
    else:
        print(difference.actual, end="")
    print(flush=True)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("plener", help="the command to test")
    parser.add_argument("--seed", type=int, default=1, help="the first specification's seed; the next has the next")
    parser.add_argument("--count", type=int, default=30, help="how many specifications to try")
    parser.add_argument("--shrink", type=int, default=3, metavar="N", help="shrink and show the first N failures")
    parser.add_argument("--features", action="store_true", help="also count the specifications that use each feature")
    parser.add_argument("--show", action="store_true", help="print the specifications and their answers, and run nothing")
    options = parser.parse_args()
    plener = shutil.which(options.plener)
    if plener is None:
        parser.error(f"{options.plener} is not a command")
    plener = os.path.abspath(plener)
    census, failures = Census(), 0
    for seed in range(options.seed, options.seed + options.count):
        specification = generate(seed)
        oracle = consult(specification)
        census.count(specification, oracle)
        if options.show:
            print(f"// Seed {seed}\n{source(specification)}/*\n{oracle.output()}*/")
        elif difference := first_difference(plener, specification, oracle):
            failures += 1
            report(plener, seed, specification, difference, failures <= options.shrink)
    if options.features:
        print(census.table(), end="")
    if not options.show:
        print(f"{options.count} specifications, {failures} with a difference; {census.summary()}.")
    return 1 if failures else 0


if __name__ == "__main__":
    sys.exit(main())
