"""Takes a specification through each stage of plener, and finds the first that differs from the oracle."""
from __future__ import annotations

import subprocess
import tempfile
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

import library
import tree as t
from oracle import Oracle
from printer import source

TRANSLATIONS = {"tproc": "tproc.sigma", "flat": "flat.sigma", "plener": "translated.plan"}
LIBRARIES = {"library": "SPEC", "translated library": "TRANSLATED"}
STAGES = ("source", *TRANSLATIONS, *LIBRARIES)
# Only a guard against a hang: a run takes a fraction of a second.
PATIENCE = 60


class Fault(Enum):
    WRONG = "wrong output"
    STOPPED = "an error"
    HUNG = "no end"


@dataclass
class Difference(Exception):
    stage: str
    fault: Fault
    expected: str
    actual: str


@dataclass
class Trial:
    plener: str
    folder: Path
    oracle: Oracle

    def command(self, stage: str, *arguments: str) -> str:
        try:
            done = subprocess.run([self.plener, *arguments], cwd=self.folder, stdin=subprocess.DEVNULL, capture_output=True,
                                  timeout=PATIENCE, check=False)
        except subprocess.TimeoutExpired:
            raise Difference(stage, Fault.HUNG, "", f"plener {' '.join(arguments)}\n") from None
        if done.returncode != 0 or done.stderr:
            complaint = f"plener {' '.join(arguments)}: status {done.returncode}\n{done.stderr.decode(errors='replace')}"
            raise Difference(stage, Fault.STOPPED, "", complaint)
        return done.stdout.decode(errors="replace")

    def translation(self, stage: str, target: str) -> str:
        name = TRANSLATIONS[target]
        if not (self.folder / name).exists():
            self.command(stage, "translate", "--to", target, "spec.sigma", "-o", name)
        text = (self.folder / name).read_text(encoding="utf-8")
        if target == "flat" and not text.startswith("use flat."):
            raise Difference(stage, Fault.WRONG, "use flat.\n", text)
        return name

    def check(self, stage: str) -> None:
        if stage in LIBRARIES:
            if stage == "translated library":
                self.translation(stage, "plener")
            (self.folder / "client.plan").write_text(library.program(self.oracle, LIBRARIES[stage]), encoding="utf-8")
            expected, actual = library.expected(self.oracle), library.normalised(self.command(stage, "run", "client.plan"))
        else:
            name = self.translation(stage, stage) if stage in TRANSLATIONS else "spec.sigma"
            expected, actual = self.oracle.output(), self.command(stage, "run", name)
        if actual != expected:
            raise Difference(stage, Fault.WRONG, expected, actual)


def first_difference(plener: str, specification: t.Specification, oracle: Oracle,
                     stages: tuple[str, ...] = STAGES) -> Difference | None:
    with tempfile.TemporaryDirectory() as folder:
        trial = Trial(plener, Path(folder), oracle)
        (trial.folder / "spec.sigma").write_text(source(specification), encoding="utf-8")
        try:
            for stage in stages:
                trial.check(stage)
        except Difference as difference:
            return difference
    return None
