"""Driving NuSMV, against what a real one said for exactly these inputs."""
import re
import subprocess

from expectations import MODELS, ExpectationCase, stated
from support import ROOT, VENDING, counts, main, run, variants_of

NUSMV = ROOT / "tests/recorded/NuSMV"
CHECKABLE = [model for model in MODELS if not stated(model, "builtin only")]
# With one job, the runs and their inputs are always the same.
RECORDED = ["--nusmv", NUSMV, "--jobs", 1]


class RecordedNuSmv(ExpectationCase):
    def verdicts_of_nusmv(self, model, variant):
        self.assertEqual(run(model.name, "--variant", ",".join(variant), "--emit", self.folder, "--no-check",
                             cwd=model.parent).returncode, 0)
        file = self.folder / "variant.smv"
        file.write_text(re.sub(r"\s*--.*", "", file.read_text()))
        self.file("commands", "go\ncheck_property\nshow_property\nquit\n")
        said = subprocess.run([NUSMV, "-s", "-dcx", "-source", "commands", file.name], cwd=self.folder, capture_output=True, text=True)
        self.assertEqual(said.returncode, 0, said.stderr)
        return dict(line[::-1] for line in re.findall(r"^  \[\w+ +(True|False) +\S+ +(\S+)\]$", said.stdout, re.MULTILINE))

    def test_each_variant_satisfies_what_nusmv_says_of_that_product_alone(self):
        confirmed = 0
        # NuSMV loses fair paths under COMPASSION.
        for model in (model for model in CHECKABLE if "COMPASSION" not in model.read_text()):
            report = self.report(model)
            for variant in self.valid_variants(model, report):
                with self.subTest(model.name, variant=variant):
                    verdicts = self.verdicts_of_nusmv(model, sorted(variant))
                    for spec in report["specs"]:
                        if spec["name"] in verdicts and spec["verdict"] != "unknown":
                            self.assertEqual(verdicts[spec["name"]] == "False",
                                             variant in variants_of(spec["violated"]["when"], report["features"]))
                            confirmed += 1
        self.assertGreater(confirmed, 900)

    def test_refinement_is_exact_and_its_traces_replay(self):
        self.check_models(CHECKABLE, *RECORDED)

    def test_one_run_on_the_family_is_never_wrong(self):
        self.check_models(CHECKABLE, *RECORDED, "--method", "family", may_be_unknown=True)
        self.assert_decided(holds=0.2, violated=0.3)

    def test_an_invariant_on_steps_in_a_model_where_nothing_changes(self):
        for text in ("INVARSPEC NAME never := next(FALSE)", "FROZENVAR z : boolean; INVARSPEC NAME never := next(z)"):
            for constraint, violated in (("TRUE", 1), ("FALSE", 0)):
                model = self.file("still.smv", f"MODULE main TRANS {constraint} {text}")
                self.assertEqual(counts(self.report(model, *RECORDED)), {"never": violated})

    def test_ctl_star_beyond_ctl_and_ltl_is_unknown_with_a_reason(self):
        report = self.report(VENDING, *RECORDED, "--ctlstar", "E G F state = tea", "--ctlstar", "A G F state = start")
        self.assertIn("--engine builtin checks all of CTL*", report["specs"][0]["reason"])
        self.assertEqual(counts(report), {"ctlstar1": 0, "ctlstar2": 4})

    def test_variables_with_one_value(self):
        model = self.file("single.fsmv", """MODULE main IVAR step : 2..2; FROZENVAR kind : {only}; VAR size : 3..3; x : 0..3;
            ASSIGN init(size) := 3; next(size) := 3; init(x) := 0; next(x) := x;
            INVARSPEC NAME small := x < size - 1 | kind != only  LTLSPEC NAME still := G x = 0  SPEC NAME fixed := AG size = 3
            FEATURE Jump CHANGE IMPOSE next(x) := step;""")
        for method in ("auto", "enumerate"):
            report = self.report(model, *RECORDED, "--method", method)
            self.assertEqual(counts(report), {"small": 1, "still": 1, "fixed": 0})
        text = run(model, *RECORDED, "--spec", "small").stdout
        for value in ("size = 3", "kind = only", "step = 2", "x = 2"):
            self.assertIn(value, text.partition("counterexample")[2])


if __name__ == "__main__":
    main()
