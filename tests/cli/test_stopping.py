"""Wherever a limit or Ctrl-C strikes, a run ends in a true report or in an error that names the cause."""
import json
import os
import random
import re
import signal
import subprocess
import time
from collections import Counter
from xml.etree import ElementTree

from support import BINARY, ROOT, SANITIZED, VENDING, Case, counts, generated, main, run

EMAIL = [ROOT / "benchmarks/email.fsmv", "--feature-model", ROOT / "benchmarks/email.uvl"]
OPTIONS = [[], ["--witness"], ["--inspect"], ["--inspect", "--witness", "--strict", "--verbose"], ["--no-traces", "--jobs", "1"],
           ["--list"], ["--no-check"], ["--simulate", "9"], ["--engine", "sat"], ["--launcher", "env"], ["--baseline", "known.json"],
           ["--html", "a.html", "--csv", "a.csv"], ["--emit", "out"], ["--emit-aiger", "a.aig"], ["--variant", ""],
           *(["--method", method] for method in ("refine", "abstract", "family", "enumerate", "paper"))]


class Stopping(Case):
    def check_ending(self, status, output, errors, whole):
        """`whole` is the report of a run that nothing stopped."""
        self.assertIn(status, (0, 1, 3, 5), errors)
        report = json.loads(output)
        if "errors" in report:
            self.assertEqual(status, 3)
            self.assertRegex(report["errors"][0]["message"], "limit was reached|interrupted")
            return
        for spec, truth in zip(report["specs"], whole["specs"], strict=True):
            if "verdict" not in spec:
                continue
            parts = {part: int(spec[part]["count"]) for part in ("holds", "violated", "unknown")}
            self.assertEqual(sum(parts.values()), int(report["variants"]))
            self.assertLessEqual(parts["holds"], int(truth["holds"]["count"]))
            self.assertLessEqual(parts["violated"], int(truth["violated"]["count"]))
            self.assertTrue(parts["unknown"] == 0 or (spec["reason"] and status in (1, 3)))

    def test_a_limit_at_random_points(self):
        dice = random.Random(1)
        phases = Counter()
        for model in ([VENDING], EMAIL):
            self.file("known.json", run(*model, "--json").stdout)
            for options in OPTIONS:
                whole = json.loads(run(*model, *options, "--json", cwd=self.folder).stdout)
                has_verdicts = "sound" in whole
                arguments = [*model, *options, "--json", *(["--junit", "a.xml"] if has_verdicts else [])]
                # Each search halves the way to the last point at which a run can be stopped, so all phases get their share.
                low, high = 0, 1 << 17
                for _ in range(4 if SANITIZED else 14):
                    point = dice.randint(low + 1, max(high, low + 1))
                    interval = dice.choice((1, 30, 1000, 1 << 30))
                    with self.subTest(model=model[0].name, options=options, point=point, interval=interval):
                        done = run(*arguments, cwd=self.folder, env={**os.environ, "FSMV_SIMULATED_LIMIT": f"{point} {interval}"})
                        self.check_ending(done.returncode, done.stdout, done.stderr, whole)
                        if has_verdicts:
                            suite = ElementTree.parse(self.folder / "a.xml").find("testsuite")
                            self.assertEqual(suite.get("failures") == suite.get("errors") == "0", done.returncode == 0)
                        phases.update(re.findall(r"limit was reached( while \w+|\")", done.stdout + done.stderr))
                        if "limit was reached" not in done.stdout + done.stderr:
                            high = point
                        elif "while reading" in done.stderr:
                            low = point
        expected = ["reading", "looking", "inspecting", "describing", "counting", "preparing", "simulating"]
        self.assertTrue(SANITIZED or {'"', *(f" while {phase}" for phase in expected)} <= set(phases), phases)

    def test_ctrl_c_at_random_times(self):
        dice = random.Random(2)
        model = self.file("tall.fsmv", generated("elevator", 7))
        whole = self.report(model)
        for options in (["--inspect"], ["--witness"], ["--emit", "out"], ["--method", "refine"]) * 2:
            with subprocess.Popen([BINARY, "-", "--json", *options], cwd=self.folder, text=True, stdin=subprocess.PIPE,
                                  stdout=subprocess.PIPE, stderr=subprocess.PIPE) as process:
                # Once it has read more than a pipe holds, it is past its start.
                process.stdin.write("\n" * 100_000 + model.read_text())
                process.stdin.close()
                process.stdin = None
                time.sleep(dice.random() * 0.4)
                process.send_signal(signal.SIGINT)
                output, errors = process.communicate()
                self.check_ending(process.returncode, output, errors, whole)

    def test_what_was_decided_stays(self):
        model = self.file("endless.smv", "MODULE main VAR n : word[40]; ASSIGN init(n) := 0ud40_1; next(n) := n + 0ud40_1;"
                                         "SPEC NAME first := n = 0ud40_0 SPEC NAME endless := AG EF n = 0ud40_0")
        report = self.report(model, "--inspect", "--witness", *self.interrupter(), status=[1])
        self.assertEqual((counts(report), report["inspection"]["complete"]), ({"first": 1, "endless": 0}, False))


if __name__ == "__main__":
    main()
