#!/usr/bin/env python3
"""Runs vectors of the BESM-6's arithmetic through the command: besm6_vectors.py PLENER FILE.

A line of the file is an operation, two words and the result, with tabs between. A word is 16 octal
digits, and a result may instead be `overflow` or `divzero`. The operands are written as exact
decimals, so the reading and printing of reals are checked too.
"""
import subprocess
import sys
from pathlib import Path

SIGNS = {"add": "+", "sub": "-", "mul": "×", "div": "/"}
ERROR_NUMBERS = {"divzero": "13", "overflow": "14"}
PLACES = 104  # The lowest bit of the smallest real is 2^-104.


def decimal(word: str) -> str:
    exponent, bits = divmod(int(word, 8), 1 << 41)
    mantissa = bits - (1 << 41) if bits >> 40 else bits
    whole, fraction = divmod((abs(mantissa) * 5**PLACES) << exponent, 10**PLACES)
    return f"{'-' if mantissa < 0 else ''}{whole}.{fraction:0{PLACES}}"


def main(plener: str, path: str) -> int:
    lines = Path(path).read_text(encoding="utf-8").splitlines()
    vectors = [line.split("\t") for line in lines if line and not line.startswith("#")]
    program = f"[DIGITS {PLACES}]\n" + "".join(
        f"[PRINT [CATCH [{SIGNS[op]} {decimal(a)} {decimal(b)}] [1 [ERRINF]]]]\n" for op, a, b, _ in vectors)
    results = subprocess.run([plener, "run", "--machine", "besm6", "--echo", "none", "-"], input=program,
                             stdout=subprocess.PIPE, encoding="utf-8", check=True).stdout.splitlines()
    wrong = [(vector, got) for vector, got in zip(vectors, results, strict=True)
             if got != (ERROR_NUMBERS.get(vector[3]) or decimal(vector[3]))]
    for vector, got in wrong:
        print("FAIL", *vector, "gave", got)
    print(f"{len(vectors) - len(wrong)} vectors match, {len(wrong)} do not")
    return 1 if wrong or not vectors else 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
