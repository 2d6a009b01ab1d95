"""The SAT half of the built-in engine, alone and beside the BDDs."""
import re
import shutil
import subprocess
import unittest

from expectations import MODELS, ExpectationCase, stated
from support import ELEVATOR, SANITIZED, VENDING, counts, generated, main, run, variants_of

ABC = shutil.which("berkeley-abc")
PRODUCT = "MODULE main VAR a : word[32]; b : word[32]; x : 0..3;\n"


class Sat(ExpectationCase):
    def test_the_models_it_can_take(self):
        decided = 0
        for model in MODELS:
            with self.subTest(model.name):
                report = self.report(model, "--engine", "sat")
                expected = dict(line.split(": ") for line in stated(model, "violated"))
                valid = self.valid_variants(model, report)
                for spec in report["specs"]:
                    if spec["unknown"]["count"] != "0":
                        self.assertTrue(spec["name"] not in expected or spec["kind"] in ("CTL", "CTLSTAR"), spec["name"])
                        continue
                    self.check_sound(spec, variants_of(expected[spec["name"]], report["features"]), valid, report["features"])
                    self.assertEqual(spec["verdict"] == "violated", spec.get("counterexample") is not None)
                    decided += 1
        self.assertGreater(decided, 80)

    def test_branching_formulas_are_left_to_the_bdds(self):
        report = self.report(VENDING, "--engine", "sat")
        self.assertEqual([spec["verdict"] for spec in report["specs"]], ["violated", "unknown", "unknown"])
        self.assertIn("single path", report["specs"][1]["reason"])
        self.assertEqual(counts(self.report(VENDING, "--engine", "bdd")), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_it_checks_families_and_may_models(self):
        self.assertEqual(counts(self.report(ELEVATOR, "--engine", "sat", "--spec", "phi2")), {"phi2": 256})
        done = run(ELEVATOR, "--engine", "sat", "--spec", "phi2", "--method", "abstract", "--project", "Shuttle", "--verbose")
        self.assertRegex(done.stderr, r"may run.*\n  decided: phi2 holds for 256")

    def test_liveness_on_a_long_cycle_is_proved_state_by_state(self):
        model = self.file("long.smv", """MODULE main VAR n : 0..999; waits : boolean;
            ASSIGN init(n) := 0; next(n) := waits ? n : (n + 7) mod 1000; JUSTICE !waits
            LTLSPEC NAME returns := G F n = 3 & G (n = 500 -> F n = 499)
            LTLSPEC NAME hurries := F G !waits""")
        self.assertEqual(counts(self.report(model, "--engine", "sat", "--timeout", 300)), {"returns": 0, "hurries": 1})

    def test_a_wide_family_needs_no_flag(self):
        model = self.file("lock.fsmv", generated("lock", 24))
        for jobs in (1, 2, 4):
            with self.subTest(jobs=jobs):
                report = self.report(model, "--jobs", jobs)
                self.assertEqual({spec["name"]: spec["violated"]["when"] for spec in report["specs"]},
                                 {"earned": "Master & !Alarm", "quiet": "FALSE", "relocks": "Latch"})
                self.assertEqual([spec["unknown"]["count"] for spec in report["specs"]], ["0"] * 3)
                self.assertTrue(report["specs"][0]["counterexample"]["steps"])
                self.assertFalse(report["specs"][0]["counterexample"]["runs_in_is_exact"])

    def test_a_half_that_runs_out_of_memory_does_not_stop_the_other(self):
        model = self.file("mixed.smv", PRODUCT + "ASSIGN init(a) := 0ud32_2; next(a) := a * b * 0ud32_2;\n"
                                                 "SPEC NAME branching := AG EF a * b = 0ud32_8\nINVARSPEC NAME even := a[0:0] = 0ud1_0")
        report = self.report(model, "--memory", "100M" if not SANITIZED else "700M")
        self.assertEqual([spec["verdict"] for spec in report["specs"]], ["unknown", "holds"])

    def test_an_interruption_keeps_what_was_refuted(self):
        # The counter is too slow for any prover, and Early needs none of it.
        model = self.file("slow.fsmv", "MODULE main VAR n : word[64]; bad : boolean;\n"
                                       "ASSIGN init(n) := 0ud64_0; next(n) := n * 0ud64_5 + 0ud64_1; init(bad) := FALSE;\n"
                                       "next(bad) := n = 0ud64_123456789;\nINVARSPEC !bad\nFEATURE Early CHANGE IMPOSE next(bad) := TRUE;")
        spec = self.report(model, "--engine", "sat", *self.interrupter())["specs"][0]
        self.assertEqual((spec["violated"]["when"], spec["unknown"]["when"]), ("Early", "!Early"))

    def test_faults_in_wide_data_are_found_and_ruled_out(self):
        def model(divisor):
            return self.file("divide.smv", PRODUCT + f"ASSIGN next(a) := a / ({divisor});\nINVARSPEC x < 4")
        self.assert_refused([model("a * b - 0ud32_77")], "division by zero", "this happens when a = ")
        self.assertEqual(self.report(model("(a * b) | 0ud32_1"))["specs"][0]["verdict"], "holds")

    def test_vacuity_in_wide_data(self):
        for constraint, reason in (("INIT a * b = 0ud32_7 & a[0:0] = 0ud1_0", "there is no initial state"),
                                   ("FAIRNESS a * b = 0ud32_7 & a[0:0] = 0ud1_0", "there is no fair infinite path")):
            with self.subTest(constraint):
                done = run(self.file("vacuous.smv", PRODUCT + constraint + "\nLTLSPEC G a * b != 0ud32_6"), "--strict")
                self.assertEqual(done.returncode, 5, done.stderr)
                self.assertIn(reason, done.stdout)

    def test_a_dead_end_counts_for_invariants_only(self):
        model = self.file("dead.smv", "MODULE main VAR x : 0..2; INIT x = 0 TRANS x = 0 & next(x) != 2 | x = 1 & next(x) = 2\n"
                                      "INVARSPEC x != 2 SPEC AG x != 2 LTLSPEC G x != 2")
        self.assertEqual(counts(self.report(model, "--engine", "sat")), {"spec1": 1, "spec2": 0, "spec3": 0})


class Aiger(ExpectationCase):
    def test_the_text_form_simulates_like_the_model(self):
        model = self.file("count.smv", "MODULE main VAR n : 0..7; ASSIGN init(n) := 2; next(n) := n < 7 ? n + 1 : 0;\n"
                                       "INVARSPEC NAME low := n != 5 SPEC NAME back := AG EF n = 0")
        done = run(model, "--no-check", "--emit-aiger", self.folder / "count.aag")
        self.assertIn("lacks back", done.stderr)
        lines = (self.folder / "count.aag").read_text().splitlines()
        inputs, latches, outputs, gates = map(int, lines[0].split()[2:])
        self.assertEqual((inputs, latches, outputs, lines[-1]), (0, 3, 1, "o0 violates low"))
        rows = [list(map(int, line.split())) for line in lines[1:1 + latches + outputs + gates]]
        values = {0: False} | {row[0]: row[2:] == [1] for row in rows[:latches]}

        def value(literal):
            return values[literal & ~1] != bool(literal & 1)
        seen = []
        for _ in range(5):
            for gate, left, right in rows[latches + outputs:]:
                values[gate] = value(left) and value(right)
            seen.append(value(rows[latches][0]))
            values |= {row[0]: value(row[1]) for row in rows[:latches]}
        self.assertEqual(seen, [False, False, False, True, False])

    @unittest.skipUnless(ABC, "berkeley-abc is not on PATH")
    def test_abc_confirms_the_verdicts(self):
        confirmed = 0
        for model in MODELS:
            for spec in self.report(model, "--engine", "sat", "--no-traces")["specs"]:
                if spec["verdict"] == "unknown":
                    continue
                with self.subTest(model.name, spec=spec["name"]):
                    run(model, "--spec", spec["name"], "--no-check", "--emit-aiger", self.folder / "one.aig")
                    said = subprocess.run([ABC, "-c", "read one.aig; pdr"], cwd=self.folder, capture_output=True, text=True).stdout
                    verdict = re.search("Property proved|was asserted", said)
                    self.assertEqual(verdict and verdict[0], "Property proved" if spec["verdict"] == "holds" else "was asserted", said)
                    confirmed += 1
        self.assertGreater(confirmed, 80)

    def test_no_two_names_clash_in_abc(self):
        model = self.file("names.smv", """MODULE main IVAR a_in : boolean; VAR a : boolean; b_in : boolean; b : boolean; n1 : boolean;
            ASSIGN init(a) := FALSE; next(a) := a_in; next(b) := b_in & a; next(b_in) := b; next(n1) := b; INVARSPEC !(a & b & n1)""")
        run(model, "--no-check", "--emit-aiger", self.folder / "names.aag")
        text = (self.folder / "names.aag").read_text()
        symbols = re.findall(r"^([ilo])\d+ (.*)$", text, re.MULTILINE)
        names = [name for _, name in symbols] + [name + "_in" for sort, name in symbols if sort == "l"]
        self.assertEqual((len(symbols), len(names)), (sum(map(int, text.split()[2:5])), len(set(names))))

    def test_a_circuit_without_an_output_is_refused(self):
        model = self.file("back.smv", "MODULE main VAR x : boolean; SPEC AG EF x")
        self.assert_refused([model, "--emit-aiger", self.folder / "back.aig"], "no outputs")


if __name__ == "__main__":
    main()
