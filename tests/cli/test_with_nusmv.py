"""What needs a real NuSMV. test_recorded_nusmv.py has what every machine can test."""
import re
import subprocess

from expectations import MODELS, ExpectationCase, stated
from support import ELEVATOR, NUSMV, ROOT, VENDING, counts, main, run

CHECKABLE = [model for model in MODELS if not stated(model, "builtin only")]


class WithNuSmv(ExpectationCase):
    def nusmv(self, file):
        done = subprocess.run([NUSMV, "-dcx", "-df", "-dynamic", file], capture_output=True, text=True)
        self.assertEqual(done.returncode, 0, f"{file}: {done.stderr}")
        return re.findall(r" is (true|false)$", done.stdout, re.MULTILINE)

    def test_exact_methods(self):
        for method in ("auto", "refine", "enumerate"):
            self.check_models(CHECKABLE, "--engine", "nusmv", "--method", method)

    def test_other_methods_are_never_wrong(self):
        for method in ("abstract", "family"):
            self.check_models(CHECKABLE, "--engine", "nusmv", "--method", method, may_be_unknown=True)

    def test_nusmv_runs_every_emitted_file(self):
        for model in MODELS:
            for method in ("auto",) if stated(model, "NuSMV refuses the paper's files") else ("auto", "paper"):
                with self.subTest(model.name, method=method):
                    folder = self.folder / f"{model.stem}-{method}"
                    self.assertEqual(run(model, "--emit", folder, "--no-check", "--method", method).returncode, 0)
                    self.assertEqual(len([self.nusmv(file) for file in folder.glob("*.smv")]), 3)

    def test_nusmv_agrees_on_an_emitted_variant(self):
        run(ELEVATOR, "--variant", "Overload,Shuttle", "--emit", self.folder, "--no-check")
        self.assertEqual(sorted(self.nusmv(self.folder / "variant.smv")), ["false", "false", "true", "true", "true"])

    def test_compassion_does_not_make_an_emitted_abstraction_prove_what_is_false(self):
        run(ROOT / "tests/models/compassion_with_inputs.fsmv", "--emit", self.folder, "--no-check")
        self.assertEqual(self.nusmv(self.folder / "all.may.smv"), ["false"])
        self.assertIn("can call a false LTL formula true", (self.folder / "composed.smv").read_text())

    def test_refinement_ends_exact_and_emits_what_it_used(self):
        done = run(ELEVATOR, "--spec", "phi1", "--spec", "phi2", "--engine", "nusmv", "--verbose", "--emit", self.folder)
        self.assertIn("violated by 400 variants", done.stdout)
        self.assertIn("violated by 256 variants: !Shuttle", done.stdout)
        self.assertNotIn("unknown", done.stdout)
        used = set(re.findall(r"^(\w+)[^\n]*\n  (?:may|must) run", done.stderr, re.MULTILINE))
        self.assertEqual({file.name.split(".")[0] for file in self.folder.glob("*.may.smv")}, used)
        self.assertLess(done.stderr.count(" run, "), 256)

    def test_paper_method(self):
        report = self.report(ELEVATOR, "--spec", "phi1", "--method", "paper", "--partition", "Overload", "--nusmv", NUSMV)
        self.assertEqual(report["specs"][0]["holds"]["when"], "!Overload")

    def test_harmless_arguments_keep_the_verdicts(self):
        self.file("-coi", "")
        for arguments in ("-dcx", "-mono -v 1", "-iwls95 100 -m sift", "-flt -ojeba EL_fwd", "-ctt -r -ic -ips", "-i -coi"):
            with self.subTest(arguments):
                report = self.report(VENDING, "--nusmv", NUSMV, "--nusmv-args", arguments, cwd=self.folder)
                self.assertEqual(counts(report), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_a_name_is_no_error(self):
        model = self.file("names.smv", "MODULE main VAR ERROR : boolean; mode : {ok, IO_ERROR}; ASSIGN init(mode) := ok;"
                                       "SPEC AG (ERROR -> mode != IO_ERROR) SPEC mode != IO_ERROR")
        self.assertEqual(counts(self.report(model, "--nusmv", NUSMV, "--nusmv-args", "-v 2")), {"spec1": 1, "spec2": 0})

    def test_start_up_files_are_ignored(self):
        self.file(".nusmvrc", "quit\n")
        self.assertEqual(counts(self.report(VENDING, "--nusmv", NUSMV, cwd=self.folder))["phi1"], 4)


if __name__ == "__main__":
    main(NUSMV, "NuSMV is not on PATH")
