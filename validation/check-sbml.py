#!/usr/bin/env python3
"""Converts models to SBML and runs libSBML's consistency check on each (Debian: python3-sbml5).

usage: check-sbml.py COMMAND [MODEL...]

COMMAND runs mastereq. Without a MODEL, every built-in model and every model under examples/ is checked.
Any finding fails the check, warnings included.
"""
import json
import pathlib
import shlex
import subprocess
import sys

import libsbml

# libSBML's check takes many minutes on 200 interacting species.
SMALLER = {"many-species.toml": ["--set", "S=8"]}


def output_of(command, *arguments):
    done = subprocess.run([*shlex.split(command), *arguments], capture_output=True, encoding="utf-8", check=False)
    if done.returncode != 0:
        sys.exit(done.stderr)
    return done.stdout


def default_models(command):
    examples = pathlib.Path(__file__).resolve().parent.parent / "examples"
    built_in = [model["name"] for model in json.loads(output_of(command, "models", "--json"))["models"]]
    return built_in + [str(path) for pattern in ("*.toml", "*.xml") for path in sorted(examples.glob(pattern))]


def findings(text):
    document = libsbml.readSBMLFromString(text)
    document.checkConsistency()
    return [document.getError(i) for i in range(document.getNumErrors())]


def main(command, models):
    models = models or default_models(command)
    failed = 0
    for model in models:
        smaller = SMALLER.get(pathlib.Path(model).name, [])
        found = findings(output_of(command, "convert", model, "--to", "sbml", *smaller))
        failed += bool(found)
        for finding in found:
            print(f"{model}, line {finding.getLine()}: {finding.getSeverityAsString()} {finding.getErrorId()}: {finding.getShortMessage()}")
    print(f"libSBML {libsbml.getLibSBMLDottedVersion()}: {len(models) - failed} passed, {failed} failed")
    return 1 if failed else 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1], sys.argv[2:]) if len(sys.argv) > 1 else __doc__)
