import csv
import os
import pty
import re
import resource
import signal
import subprocess
import unittest

from support import BINARY, ELEVATOR, ROOT, SANITIZED, VENDING, Case, counts, generated, main, run

MODELS = ROOT / "tests/models"
CARS = "imports\n sub.extras as x\nfeatures\n Machine\n  optional\n   Tea\n   Cancle\n   x.Extras\nconstraints\n Tea => x.Free\n"
EXTRAS = "features\n Extras\n  alternative\n   Free\n   Coins\n"


class Counterexamples(Case):
    def test_a_loop_in_the_users_names_with_the_features_that_decided_it(self):
        spec = self.report(VENDING, "--spec", "phi1")["specs"][0]
        trace = spec["counterexample"]
        states = [step["changes"]["state"] for step in trace["steps"]]
        self.assertEqual((spec["smallest_variant"], trace["runs_in"]["when"]), (["Cancel"], "Cancel"))
        self.assertEqual(states[-1], states[trace["loop_start"]])
        self.assertEqual(set(states[trace["loop_start"]:]), {"choosing", "soda", "served"})
        decided = [(state, step["decided_by"]) for state, step in zip(states, trace["steps"]) if step["decided_by"]]
        self.assertEqual(decided, [("choosing", [{"variable": "state", "features": ["Cancel"]}])])

    def test_a_branching_violation_names_the_subformula(self):
        trace = self.report(MODELS / "default_branch.fsmv", "--spec", "home")["specs"][0]["counterexample"]
        self.assertEqual([step["changes"] for step in trace["steps"]], [{"light": "red"}, {"light": "amber"}])
        self.assertEqual((trace["false_at_end"], trace["runs_in"]["when"]), ("EF (light = red)", "Detour"))

    def test_interactions(self):
        self.assertEqual(self.report(MODELS / "integers.fsmv", "--spec", "share")["specs"][0]["interactions"], [["A", "B", "C", "D"]])
        self.assertEqual(self.report(ELEVATOR, "--spec", "phi4")["specs"][0]["interactions"], [])


class FeatureModels(Case):
    def test_features_on_one_side_only(self):
        self.file("sub/extras.uvl", EXTRAS)
        report = self.report(VENDING, "--feature-model", self.file("line.uvl", CARS), "--emit", self.folder / "out")
        self.assertEqual(report["features"], ["Tea", "Free", "Cancel", "Machine", "Cancle", "x.Extras", "x.Coins"])
        self.assertEqual((report["variants"], counts(report)["phi1"]), ("16", 8))
        self.assertIn("Cancel is not in the feature model, so it is free; did you mean `Cancle`?", report["warnings"][0]["message"])
        self.assertEqual(self.report(self.folder / "out/composed.smv", "--list")["variants"], "6")

    def test_an_invalid_variant_is_refused(self):
        self.file("sub/extras.uvl", EXTRAS)
        self.assert_refused([VENDING, "--feature-model", self.file("line.uvl", CARS), "--variant", "Tea"], "not among the valid")

    @unittest.skipIf(SANITIZED, "the sanitizers alone need more memory")
    def test_a_model_too_large_for_the_memory_limit_is_not_counted(self):
        clauses = [f"{v % 300 + 1} {(v * v + 7) % 299 + 1} -{(v * v * v + 11) % 293 + 1} 0\n" for v in range(600)]
        text = "".join(f"c {v} F{v}\n" for v in range(1, 301)) + "p cnf 300 600\n" + "".join(clauses)
        report = self.report(VENDING, "--feature-model", self.file("hard.cnf", text), "--memory", "32M")
        self.assertEqual((report["counts_all_features"], counts(report)), (False, {"phi1": 4, "phi2": 0, "phi3": 0}))


class Files(Case):
    def test_csv(self):
        names = self.file("names.dimacs", 'c 1 =cmd(),x\np cnf 1 1\n1 0\n')
        run(VENDING, "--feature-model", names, "--csv", self.folder / "out.csv")
        with open(self.folder / "out.csv", newline="") as file:
            rows = list(csv.DictReader(file))
        self.assertEqual(list(rows[0]), ["Tea", "Free", "Cancel", "'=cmd(),x", "phi1", "phi2", "phi3"])
        self.assertEqual(len({tuple(row.values()) for row in rows}), 8)
        self.assertEqual({(row["Cancel"], row["phi1"]) for row in rows}, {("0", "holds"), ("1", "violated")})
        self.assert_refused([self.file("big.fsmv", generated("synthetic", 17)), "--csv", self.folder / "big.csv"], "at most 100000")

    def test_no_name_reaches_a_path(self):
        names = self.file("names.dimacs", "c 1 ../../escape\np cnf 1 0\n")
        run(VENDING, "--feature-model", names, "--partition", '"../../escape"', "--emit", self.folder / "a/b")
        written = {str(file.relative_to(self.folder)) for file in self.folder.rglob("*.smv")}
        self.assertEqual(written, {f"a/b/{name}.smv" for name in ("composed", "part1.may", "part1.must", "rest.may", "rest.must")})

    def test_an_input_is_never_overwritten(self):
        model = self.file("composed.smv", VENDING.read_text())
        (self.folder / "link.html").symlink_to(model)
        self.assert_refused([model, "--emit", self.folder], "it is an input")
        self.assert_refused([model, "--html", self.folder / "link.html"], "it is an input")
        self.assertEqual(model.read_text(), VENDING.read_text())

    def test_a_file_is_written_whole_or_not_at_all(self):
        old = self.file("report.html", "old")
        done = run(VENDING, "--html", old, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (100, 100)))
        self.assertEqual((done.returncode, old.read_text(), list(self.folder.iterdir())), (2, "old", [old]))
        self.assertIn("phi1: VIOLATED", done.stdout)

    def test_a_full_disk_is_reported(self):
        self.assertIn("No space left", run(VENDING, "--csv", "/dev/full").stderr)
        with open("/dev/full", "w") as full:
            self.assertEqual(subprocess.run([BINARY, VENDING], stdout=full, stderr=subprocess.DEVNULL).returncode, 2)

    def test_progress_shows_only_on_a_terminal(self):
        slow = self.file("slow", '#!/bin/sh\nsleep 1.5\nexec "$@"\n', executable=True)
        self.assertEqual(run(VENDING, "--launcher", slow).stderr, "")
        ours, theirs = pty.openpty()
        subprocess.run([BINARY, VENDING, "--launcher", slow], stdout=subprocess.DEVNULL, stderr=theirs)
        os.close(theirs)
        self.assertIn(b"phi1: 0 of 8 decided", os.read(ours, 4096))
        os.close(ours)

    def test_progress_shows_the_phase_and_the_depth(self):
        model = self.file("deep.smv", "MODULE main VAR n : 0..1000000000; ASSIGN init(n) := 0; next(n) := min(n + 1, 1000000000);"
                                      "INVARSPEC n < 1000000000")
        for engine, phase in (("bdd", b"(for|back)ward to"), ("sat", b"(unrolling to|IC3 at)")):
            ours, theirs = pty.openpty()
            with subprocess.Popen([BINARY, model, "--engine", engine, "--timeout", "120"], stdout=subprocess.DEVNULL, stderr=theirs) as job:
                os.close(theirs)
                shown = b""
                # Reading fails if the run ends first.
                while not re.search(b"0 of 1 decided; variant run, " + phase + rb" depth \d", shown):
                    shown += os.read(ours, 4096)
                job.send_signal(signal.SIGINT)
            os.close(ours)
            self.assertEqual(job.returncode, 3)


if __name__ == "__main__":
    main()
