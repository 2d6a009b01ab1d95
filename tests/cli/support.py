"""What the command-line tests share."""
import itertools
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BINARY = os.environ.get("FSMV_BINARY", str(ROOT / "build/fsmv-abstract"))
SANITIZED = os.environ.get("FSMV_SANITIZED") == "1"
ELEVATOR = ROOT / "benchmarks/elevator.fsmv"
VENDING = ROOT / "benchmarks/vending.fsmv"
NUSMV = shutil.which("NuSMV")
SKIPPED = 77

for setting in ("FSMV_ENGINE", "FSMV_NUSMV"):
    os.environ.pop(setting, None)


def run(*arguments, **options):
    return subprocess.run([BINARY, *map(str, arguments)], capture_output=True, text=True, timeout=600, **options)


def generated(family, size):
    command = [sys.executable, ROOT / "benchmarks/generate.py", family, str(size)]
    return subprocess.run(command, capture_output=True, text=True, check=True).stdout


def variants_of(condition, features):
    """The variants that satisfy a feature expression, each as the set of its features."""
    words = {"!": "not", "&": "and", "|": "or", "(": "(", ")": ")", "TRUE": "True", "FALSE": "False"}
    words |= {name: f"({name!r} in variant)" for name in features}
    test = eval("lambda variant: " + " ".join(words[t] for t in re.findall(r"[!&|()]|[^\s!&|()]+", condition)))
    subsets = (itertools.combinations(features, size) for size in range(len(features) + 1))
    return {frozenset(variant) for variant in itertools.chain(*subsets) if test(variant)}


def counts(report, part="violated"):
    return {spec["name"]: int(spec[part]["count"]) for spec in report["specs"]}


class Case(unittest.TestCase):
    def setUp(self):
        self.folder = Path(tempfile.mkdtemp(prefix="fsmv-test-"))
        self.addCleanup(shutil.rmtree, self.folder)

    def file(self, name, content, executable=False):
        path = self.folder / name
        path.parent.mkdir(exist_ok=True)
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        if executable:
            path.chmod(0o755)
        return path

    def has_nusmv(self):
        """For a test of which only a part needs it."""
        if not NUSMV:
            print(f"Skipped: a part of {Path(sys.argv[0]).stem}.{self.id().removeprefix('__main__.')}, as NuSMV is not on PATH")
        return bool(NUSMV)

    def interrupter(self):
        """A launcher that acts as Ctrl-C once a worker has sent 60 messages, which rests on its work and on no clock."""
        script = ('#!/bin/sh\n"$@" | { n=0; while IFS= read -r line; do printf "%s\\n" "$line"; '
                  '[ $((n += 1)) != 60 ] || kill -INT $PPID; done; }\n')
        return ["--jobs", 1, "--launcher", self.file("interrupter", script, executable=True)]

    def report(self, *arguments, status=(0, 1, 3), **options):
        done = run(*arguments, "--json", **options)
        self.assertIn(done.returncode, status, done.stderr)
        return json.loads(done.stdout)

    def assert_refused(self, arguments, *phrases):
        done = run(*arguments)
        self.assertEqual((done.returncode, done.stdout), (2, ""), done.stderr)
        for phrase in phrases:
            self.assertIn(phrase, done.stderr)


def main(needs=True, reason=""):
    """scripts/test repeats each line that starts with `Skipped:` at its end."""
    if not needs:
        print(f"Skipped: {Path(sys.argv[0]).stem}, as {reason}")
        sys.exit(SKIPPED)
    result = unittest.main(verbosity=2, exit=False).result
    for test, why in result.skipped:
        print(f"Skipped: {Path(sys.argv[0]).stem}.{test.id().removeprefix('__main__.')}, as {why}")
    sys.exit(not result.wasSuccessful() or result.testsRun == 0)
