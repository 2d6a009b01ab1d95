"""A failing case or a value out of range is an error only in the variants that are checked."""
import subprocess

from support import NUSMV, Case, counts, main, run

# Each fault needs both Wide and Wider.
FAULTS = {
    "range": "VAR n : 0..3; ASSIGN init(n) := 0; next(n) := n = 0 ? n + step : 0; SPEC NAME s := AG n < 2",
    "first value": "VAR n : 0..3; ASSIGN init(n) := step; next(n) := n; SPEC NAME s := n < 2",
    "case": "DEFINE d := case step = 1 : TRUE; step < 4 : FALSE; esac; SPEC NAME s := AG d",
    "division": "VAR n : 0..9; INVAR n = 9 / (4 - step) SPEC NAME s := AG n = 3",
    "rule": "INVAR 9 / (4 - step) > 0 INVARSPEC NAME s := step = 1",
    "index": "VAR a : array 1..3 of boolean; INIT a[1] & !a[2] & !a[3] LTLSPEC NAME s := a[step]",
    "array": "VAR a : array 0..1 of 0..3; DEFINE both := [0, step]; ASSIGN a := both; INVARSPEC NAME s := a[1] = 1",
    "process": "VAR n : 0..3; p : process setter(n, step); INIT n = 1 INVARSPEC NAME s := n = 1\n"
               "MODULE setter(target, value) ASSIGN next(target) := value;",
}
FEATURES = """
FEATURE Wide CHANGE IMPOSE one := 1;
FEATURE Wider CHANGE IMPOSE two := 2;
"""


class Exclusion(Case):
    def model(self, fault, rule=""):
        return self.file("model.fsmv", f"MODULE main DEFINE one := 0; two := 0; step := 1 + one + two; {rule}\n{fault}{FEATURES}")

    def test_a_fault_counts_where_it_is_selected(self):
        for name, fault in FAULTS.items():
            with self.subTest(name):
                self.assert_refused([self.model(fault)], "^", "f.fWide = TRUE", "f.fWider = TRUE")
                self.assert_refused([self.model(fault), "--project", "Wide"], "^")

    def test_each_way_to_exclude_a_configuration(self):
        tree = self.file("tree.uvl", "features\n\tRoot\n\t\t[0..1]\n\t\t\tWide\n\t\t\tWider\n")
        for name, fault in FAULTS.items():
            with self.subTest(name):
                self.assertEqual(counts(self.report(self.model(fault, "INVAR !(f.fWide & f.fWider)"))), {"s": 2})
                self.assertEqual(counts(self.report(self.model(fault), "--feature-model", tree)), {"s": 2})
                self.assertEqual(counts(self.report(self.model(fault), "--project", "!Wider")), {"s": 1})
                self.assertEqual(counts(self.report(self.model(fault), "--variant", "")), {"s": 0})

    def test_the_text_of_a_feature_that_is_off_causes_no_error(self):
        model = self.file("own.fsmv", "MODULE main SPEC NAME s := TRUE FEATURE Count INTRODUCE VAR n : 0..3;"
                                      "ASSIGN next(n) := n + 1; SPEC NAME t := AG 1 / n = 1")
        self.assertEqual(counts(self.report(model, "--variant", "")), {"s": 0, "t": 0})
        self.assert_refused([model], "outside its type")

    def test_reports_show_the_formula_as_written(self):
        report = self.report(self.model(FAULTS["case"]), "--project", "!Wider")
        self.assertEqual(report["specs"][0]["formula"], "AG d")

    def test_nusmv_runs_the_emitted_files_and_agrees(self):
        if not NUSMV:
            self.skipTest("NuSMV is not on PATH")
        for name, fault in FAULTS.items():
            with self.subTest(name):
                selected = [self.model(fault), "--project", "!Wide | !Wider"]
                self.assertEqual(counts(self.report(*selected, "--engine", "nusmv")), {"s": 2})
                self.assertEqual(run(*selected, "--emit", self.folder / name, "--no-check").returncode, 0)
                for file in (self.folder / name).glob("*.smv"):
                    done = subprocess.run([NUSMV, "-dcx", file], capture_output=True, text=True)
                    self.assertEqual(done.returncode, 0, f"{file.name}: {done.stderr}")


if __name__ == "__main__":
    main()
