"""A worker's path depends on its job, and not on how much of the machine it gets."""
import re
import signal
import subprocess

from support import BINARY, Case, counts, generated, main, run

# Takes the processor from its job again and again.
STUTTERING = """#!/usr/bin/env python3
import signal, subprocess, sys, time
job = subprocess.Popen(sys.argv[1:])
while job.poll() is None:
    job.send_signal(signal.SIGSTOP)
    time.sleep(0.03)
    job.send_signal(signal.SIGCONT)
    time.sleep(0.01)
"""


class Effort(Case):
    def work_and_report(self, *arguments):
        done = run(*arguments, "--jobs", "1", "--verbose")
        self.assertEqual(done.returncode, 1, done.stderr)
        return re.findall(r"work (\d+)", done.stderr), done.stdout

    def test_a_busy_machine_takes_the_same_path(self):
        stutter = self.file("stutter", STUTTERING, executable=True)
        model = self.file("elevator.fsmv", generated("elevator", 6))
        for options in (["--engine", "bdd", "--method", "family"], ["--engine", "sat", "--method", "family", "--spec", "phi2"]):
            with self.subTest(options):
                idle = self.work_and_report(model, *options)
                self.assertTrue(idle[0])
                self.assertEqual(self.work_and_report(model, *options, "--launcher", stutter), idle)


class HardAndEasy(Case):
    COUNTERS = ("MODULE main VAR n : word[24]; m : word[24]; b : boolean;"
                "ASSIGN init(n) := 0ud24_1; next(n) := n + 0ud24_1; next(m) := m + 0ud24_3; init(b) := FALSE; next(b) := !b;")

    def test_a_hard_specification_lets_an_easy_one_go_first_and_is_named(self):
        model = self.file("counters.smv", self.COUNTERS + "SPEC NAME hard := AG EF n = 0ud24_0 SPEC NAME easy := AG EF b "
                                                          "SPEC NAME false := AG !b")
        report = self.report(model, "--engine", "bdd", "--tune", "budget.firstForSpecification=50000", *self.interrupter())
        self.assertEqual([spec["verdict"] for spec in report["specs"]], ["unknown", "holds", "violated"])
        self.assertIn("hard took the most work", report["warnings"][-1]["message"])

    def test_the_sat_half_lets_an_easy_specification_go_first(self):
        model = self.file("counters.smv", self.COUNTERS + "INVARSPEC NAME hard := n != 0ud24_0 INVARSPEC NAME false := !b")
        report = self.report(model, "--engine", "sat", "--tune", "budget.firstForSpecification=50000", *self.interrupter())
        self.assertEqual([spec["verdict"] for spec in report["specs"]], ["unknown", "violated"])

    def test_a_small_cone_that_stalls_gets_a_job_of_its_own(self):
        model = self.file("counters.smv", self.COUNTERS.replace("24", "16")
                          + "SPEC NAME long := AG EF n = 0ud16_0 SPEC NAME other := EF m = n")
        eager = ["--engine", "bdd", "--jobs", "1", "--tune", "turns.workPerReport=1000"]
        for patience, is_used in ((20000, True), (20000000, False)):
            report = self.report(model, *eager, "--tune", f"strategy.stalled={patience}")
            self.assertEqual((counts(report)["long"], report["mechanisms"]["own order"]), (0, is_used))

    def test_a_premise_that_cannot_lead_to_a_violation_ends_a_long_search(self):
        """A backward search would go round the counter, in 2^40 steps."""
        model = self.file("latch.fsmv", """MODULE main VAR n : word[40]; held : boolean;
            ASSIGN init(n) := 0ud40_0; next(n) := held ? n : n + 0ud40_1; next(held) := held;
            SPEC NAME stays := AG (held & n = 0ud40_7 -> !E [n != 0ud40_0 U n = 0ud40_0])""")
        report = self.report(model, "--engine", "bdd", "--tune", "strategy.stalled=20000000", status=[0])
        self.assertTrue(report["mechanisms"]["forward check"])

    def test_verdicts_come_before_the_inspection(self):
        model = self.file("counters.smv", self.COUNTERS.replace("24", "40") + "SPEC NAME easy := AG EF b")
        with subprocess.Popen([BINARY, model, "--inspect"], stdout=subprocess.PIPE, stderr=subprocess.DEVNULL, text=True) as process:
            self.assertIn("easy: holds\n", process.stdout)
            self.assertIsNone(process.poll())
            process.send_signal(signal.SIGINT)
            self.assertNotIn("easy: holds", process.stdout.read())


class Interleaving(Case):
    def test_every_spelling_of_a_scheduler_is_saturated(self):
        """Each cell copies the one before it, and the first is on only with the feature."""
        cells = range(12)
        copied = ["f.fSource", *(f"c{i}" for i in cells)]
        by_turn = "".join(f"ASSIGN next(c{i}) := turn = {i} ? {copied[i]} : c{i};" for i in cells)
        spellings = {
            "input": "IVAR turn : 0..11;" + by_turn,
            "variable": "VAR turn : 0..11; ASSIGN init(turn) := 5;" + by_turn,
            "one-hot": "".join(f"IVAR g{i} : boolean; ASSIGN next(c{i}) := g{i} ? {copied[i]} : c{i};" for i in cells)
                       + f"TRANS count({', '.join(f'g{i}' for i in cells)}) = 1",
            "disjunction": "TRANS " + " | ".join(" & ".join(f"next(c{j}) = {copied[j] if i == j else f'c{j}'}" for j in cells)
                                                 for i in cells)}
        for name, steps in spellings.items():
            with self.subTest(name):
                text = "MODULE main " + "".join(f"VAR c{i} : boolean; INIT !c{i} " for i in cells) + steps
                specs = " SPEC NAME fills := AG EF c11 SPEC NAME empties := AG (c3 -> EF !c7) SPEC NAME stays := AG !c11 FEATURE Source"
                report = self.report(self.file("cells.fsmv", text + specs), "--jobs", 1, "--tune", "events.leastWorkBefore=0")
                self.assertEqual([spec["violated"]["when"] for spec in report["specs"]], ["!Source", "Source", "Source"])
                self.assertTrue(report["mechanisms"]["saturation"])

    def test_only_philosophers_who_all_start_on_one_side_can_be_stuck(self):
        report = self.report(self.file("table.fsmv", generated("philosophers", 12)), "--tune", "events.leastTurn=100")
        self.assertEqual(counts(report), {"shares": 0, "recovers": 2})
        self.assertTrue(report["mechanisms"]["saturation"])


if __name__ == "__main__":
    main()
