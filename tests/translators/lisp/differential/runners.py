"""Runs program texts in SBCL and in plener."""
from __future__ import annotations

import subprocess
import tempfile
from dataclasses import dataclass
from pathlib import Path

BATCH = Path(__file__).resolve().parent / "batch.lisp"
PATIENCE = 60  # seconds; only a hang takes this long


@dataclass(frozen=True)
class Outcome:
    output: str
    error: str | None = None
    hung: bool = False


def decoded(data: bytes) -> str:
    return data.decode("utf-8", errors="replace")


def run_sbcl(sources: list[str]) -> list[Outcome]:
    """Programs share nothing outside their packages, so one process can run them all."""
    with tempfile.TemporaryDirectory() as folder:
        paths = [Path(folder, f"{index}.lisp") for index in range(len(sources))]
        for path, text in zip(paths, sources):
            path.write_text(text, encoding="utf-8")
        subprocess.run(["sbcl", "--script", BATCH, *paths], stdin=subprocess.DEVNULL, check=True)
        results = [(Path(f"{path}.out"), Path(f"{path}.error")) for path in paths]
        return [Outcome("", decoded(error.read_bytes())) if error.exists() else Outcome(decoded(output.read_bytes()))
                for output, error in results]


def run_command(command: list[str], folder: str) -> Outcome:
    try:
        done = subprocess.run(command, cwd=folder, stdin=subprocess.DEVNULL, capture_output=True, timeout=PATIENCE)
    except subprocess.TimeoutExpired as expired:
        return Outcome(decoded(expired.stdout or b""), f"still running after {PATIENCE} s", hung=True)
    error = f"status {done.returncode}: {decoded(done.stderr).strip()}" if done.returncode else None
    return Outcome(decoded(done.stdout), error)


def run_plener(plener: str, source: str, via_translation: bool) -> Outcome:
    # Detection could take a small program for the base dialect, which prints each top-level value.
    lisp = ["--dialect", "common", "program.lisp"]
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "program.lisp").write_text(source, encoding="utf-8")
        if not via_translation:
            return run_command([plener, "run", *lisp], folder)
        translation = run_command([plener, "translate", "-o", "program.plan", *lisp], folder)
        return translation if translation.error else run_command([plener, "run", "program.plan"], folder)
