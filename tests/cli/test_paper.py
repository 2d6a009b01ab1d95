"""The paper's examples, its method as printed, and where the two part."""
from support import ELEVATOR, ROOT, VENDING, Case, counts, generated, main, run, variants_of

FIGURE4 = ROOT / "benchmarks/figure4.fsmv"


def subsets_reaching(features, bound):
    ways = {0: 1}
    for step in range(1, features + 1):
        ways = {total: ways.get(total, 0) + ways.get(total - step, 0) for total in range(max(ways) + step + 1)}
    return sum(count for total, count in ways.items() if total >= bound)


class Paper(Case):
    def test_elevator(self):
        report = self.report(ELEVATOR, status=[1])
        expected = ["Overload | (Antiprank | Empty) & !(Park & Shuttle)", "!Shuttle", "FALSE", "OpenIfIdle | Overload", "FALSE"]
        for spec, condition in zip(report["specs"], expected, strict=True):
            self.assertEqual(variants_of(spec["violated"]["when"], report["features"]), variants_of(condition, report["features"]))
        self.assertEqual(list(counts(report).values()), [400, 256, 0, 384, 0])

    def test_the_example_is_what_the_generator_prints(self):
        self.assertEqual(ELEVATOR.read_text(), generated("elevator", 5))

    def test_vending_machine(self):
        self.assertEqual([spec["violated"]["when"] for spec in self.report(VENDING)["specs"]], ["Cancel", "FALSE", "FALSE"])

    def test_synthetic_family_counts_subset_sums(self):
        report = self.report(self.file("synthetic.fsmv", generated("synthetic", 18)))
        self.assertEqual(counts(report), {"always": 0, "moves": 1, "bounded": subsets_reaching(18, 85)})
        self.assertIsNone(report["specs"][2]["violated"]["when"])
        self.assertEqual(len(report["specs"][2]["violated"]["examples"]), 3)

    def test_literal_method_gives_the_papers_verdicts(self):
        plans = [("phi1", "--partition", "Overload", "Overload"), ("phi2", "--partition", "Shuttle", "!Shuttle"),
                 ("phi3", "--project", "OpenIfIdle & !QuickClose", "FALSE"), ("phi5", "--project", "Park", "FALSE")]
        for spec, option, part, violated in plans:
            report = self.report(ELEVATOR, "--method", "paper", "--spec", spec, option, part)
            self.assertEqual((report["specs"][0]["violated"]["when"], report["specs"][0]["unknown"]["count"]), (violated, "0"))
            self.assertFalse(report["sound"])
        self.assertEqual(counts(self.report(ELEVATOR, "--spec", "phi1", "--project", "!Overload")), {"phi1": 144})

    def test_literal_method_says_that_it_is_unsound_and_is(self):
        for model, spec in (("mixed_features", "level"), ("default_branch", "green")):
            done = run(ROOT / f"tests/models/{model}.fsmv", "--method", "paper", "--spec", spec)
            self.assertEqual(done.returncode, 0)
            self.assertIn("unsound", done.stdout)

    def test_literal_files_have_the_form_of_figures_5_and_6(self):
        run(FIGURE4, "--method", "paper", "--emit", self.folder, "--no-check")
        may, must = ((self.folder / f"all.{kind}.smv").read_text() for kind in ("may", "must"))
        self.assertIn("rnd & nA = 0 : (x + 1) mod 2;", may)
        self.assertIn("init(rnd) := {TRUE, FALSE};", may)
        self.assertIn("next(x) := x;\n  init(nA) := 0;\n  next(nA) := nA;", must)
        self.assertNotIn("MODULE features", may + must)

    def test_ignoring_some_features_keeps_the_others_apart(self):
        """The paper's Figure 8: with Tea and Free ignored, Cancel alone decides phi1."""
        for method in ("abstract", "paper"):
            report = self.report(VENDING, "--spec", "phi1", "--method", method, "--ignore", "Tea,Free")
            self.assertEqual((report["specs"][0]["violated"]["when"], report["specs"][0]["holds"]["when"]), ("Cancel", "!Cancel"))
        self.assertEqual(counts(self.report(VENDING, "--spec", "phi1", "--method", "abstract"), "unknown"), {"phi1": 8})

    def test_emitted_abstractions_say_what_their_headers_promise(self):
        run(VENDING, "--partition", "Cancel", "--emit", self.folder, "--no-check")

        def verdicts(name):
            return {spec["name"]: spec["verdict"] for spec in self.report(self.folder / name)["specs"]}
        self.assertEqual(verdicts("rest.may.smv")["phi1"], "holds")
        self.assertEqual(verdicts("part1.may.smv")["phi1"], "violated")
        self.assertEqual(verdicts("part1.must.smv")["phi1_unrefuted"], "violated")
        self.assertEqual(verdicts("rest.must.smv")["phi1_unrefuted"], "holds")
        self.assertEqual(verdicts("part1.must.smv")["phi2"], "holds")
        self.assertEqual(counts(self.report(self.folder / "composed.smv")), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_emitted_abstractions_are_the_ones_that_were_checked(self):
        """Noise changes every step, so with it in the must model no step would be necessary."""
        model = self.file("noisy.fsmv", """MODULE main VAR x : boolean; hum : boolean;
            ASSIGN init(x) := FALSE; next(x) := TRUE; next(hum) := FALSE; CTLSPEC NAME rises := EF x
            FEATURE Noise CHANGE IMPOSE next(hum) := TRUE;
            FEATURE Early CHANGE IF !x THEN IMPOSE next(x) := {TRUE, FALSE};""")
        for flags in ([], ["--no-check"]):
            self.report(model, "--method", "abstract", "--emit", self.folder, *flags, status=[0])
            self.assertEqual(counts(self.report(self.folder / "all.must.smv"))["rises"], 0)


if __name__ == "__main__":
    main()
