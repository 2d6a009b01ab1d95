"""`holds` never hides that nothing was checked, and text without effect gets a warning."""
from support import VENDING, Case, main, run

MODEL = """MODULE main
VAR n : 0..2; other : boolean;
ASSIGN init(n) := 0;
  next(n) := n < 2 ? n + 1 : 2;
  next(other) := other;
CTLSPEC NAME branching := AG n <= 2
LTLSPEC NAME linear := G n <= 2
INVARSPEC NAME invariant := n <= 2
FEATURE Stuck INTRODUCE TRANS next(n) != 2
FEATURE Empty INTRODUCE INIT n = 1
FEATURE Strong INTRODUCE COMPASSION (n = 2, n = 0)
FEATURE Own INTRODUCE INVARSPEC NAME own := n < 3
"""


def sets(report, part):
    return {spec["name"]: spec[part]["when"] for spec in report["specs"]}


class Vacuity(Case):
    def warnings(self, text):
        return [warning["message"] for warning in self.report(self.file("model.fsmv", text))["warnings"]]

    def test_each_logic_has_its_own_vacuous_variants(self):
        for method in ("auto", "enumerate"):
            report = self.report(self.file("model.fsmv", MODEL), "--method", method)
            self.assertEqual(sets(report, "vacuous"), {"branching": "Stuck | Empty", "linear": "Stuck | Empty | Strong",
                                                       "invariant": "Empty", "own": "Empty & Own"})
            self.assertEqual(sets(report, "not_applicable"),
                             {"branching": "FALSE", "linear": "FALSE", "invariant": "FALSE", "own": "!Own"})

    def test_text_and_html_say_so(self):
        page = self.folder / "report.html"
        text = run(self.file("model.fsmv", MODEL), "--spec", "own", "--html", page).stdout
        self.assertIn("\n  vacuous for 4 variants: Empty & Own (there is no initial state)\n", text)
        self.assertIn("\n  not applicable for 8 variants: !Own (its feature is off)\n", text)
        for phrase in ("<th>Vacuous for</th><td>4 variants", "<th>Not applicable for</th><td>8 variants", "TRANS at"):
            self.assertIn(phrase, page.read_text())
        plain = run(self.file("plain.smv", "MODULE main VAR x : boolean; TRANS FALSE SPEC x")).stdout
        self.assertIn("\n  vacuous: there is no fair infinite path\n", plain)

    def test_a_search_that_is_cut_short_is_not_hidden(self):
        model = self.file("long.smv", "MODULE main VAR n : word[40]; INIT n = 0ud40_0 ASSIGN next(n) := n + 0ud40_1;"
                                      "FAIRNESS n = 0ud40_5 SPEC AG TRUE")
        spec = self.report(model, "--strict", "--timeout", 5, status=[5])["specs"][0]
        self.assertEqual((spec["verdict"], spec["perhaps_vacuous"]["count"]), ("holds", "1"))

    def test_a_dead_end_comes_with_a_path_and_the_conflict(self):
        warnings = self.report(self.file("model.fsmv", MODEL))["warnings"]
        start, end = (next(w["example"] for w in warnings if words in w["message"]) for words in ("no initial", "dead end"))
        self.assertEqual((end["variant"], [step["changes"]["n"] for step in end["path"]["steps"]]), (["Stuck"], ["0", "1"]))
        self.assertEqual([(part["what"], part["line"], part["features"]) for part in end["conflict"]],
                         [("next(n)", 4, []), ("TRANS", 9, ["Stuck"])])
        self.assertEqual([(part["what"], part["line"]) for part in start["conflict"]], [("init(n)", 3), ("INIT", 10)])

    def test_an_assignment_that_keeps_its_value_can_be_in_the_conflict(self):
        done = run(self.file("model.smv", "MODULE main VAR x : boolean;\nASSIGN next(x) := x;\nTRANS next(x) != x"))
        self.assertRegex(done.stderr, r"TRANS at .*:3:7\n    next\(x\) at .*:2:8")

    def test_strict(self):
        model = self.file("model.fsmv", MODEL)
        self.assertEqual(run(model).returncode, 0)
        self.assertEqual(run(model, "--strict").returncode, 5)
        self.assertEqual(run(VENDING, "--strict").returncode, 1)
        self.assertEqual(run(VENDING, "--strict", "--variant", "").returncode, 0)
        idle = self.file("idle.fsmv", "MODULE main VAR x : boolean; FEATURE A CHANGE TREAT x := TRUE;")
        self.assertEqual(run(idle, "--strict", "--list").returncode, 5)

    def test_text_without_effect(self):
        base = "MODULE counter VAR x : boolean;\nMODULE main VAR c : counter; y : boolean; z : boolean; TRANS next(y) = z\nFEATURE A\n"
        cases = {"INTRODUCE MODULE countr INVAR FALSE": "4:18: nothing instantiates module `countr`.*did you mean `counter`",
                 "CHANGE TREAT z := TRUE;": "4:14: this TREAT changes no read of `z`",
                 "INTRODUCE VAR p : process counter;": "4:15: the process `p` takes its turns in the variants without A",
                 "CHANGE\n IF z THEN\n  IMPOSE y := z;\n  IMPOSE c.x := z;": "7:3: this IMPOSE is indented under an IF",
                 "CHANGE IF z THEN\n\tIMPOSE y := z;\n\tIMPOSE c.x := z;": "6:2: this IMPOSE is indented under an IF",
                 "CHANGE IF z THEN IMPOSE y := z; IMPOSE c.x := z;": "4:33: this IMPOSE is indented under an IF"}
        for text, pattern in cases.items():
            with self.subTest(text):
                self.assertRegex(self.warnings(base + text)[0], pattern)
        for text in ("CHANGE\n  IF z THEN\n    IMPOSE y := z;\n  IMPOSE c.x := z;", "CHANGE IF z THEN IMPOSE y := z;\n  IMPOSE c.x := z;"):
            self.assertFalse([message for message in self.warnings(base + text) if "indented" in message])


class NothingToCheck(Case):
    BASE = "MODULE main VAR on : boolean; ASSIGN init(on) := FALSE; next(on) := !on; "
    WATCH = "FEATURE Watch INTRODUCE VAR was : boolean; ASSIGN init(was) := FALSE; next(was) := on; SPEC NAME seen := AG !(on & was) "

    def warnings(self, text, *options):
        done = run(self.file("model.fsmv", self.BASE + text), "--strict", *options)
        self.assertEqual(done.returncode, 5 if done.stderr else 0, done.stderr)
        return done.stderr

    def test_no_specification(self):
        self.assertIn("there is no specification", self.warnings(""))
        self.assertEqual(self.warnings("", "--inspect") + self.warnings("", "--no-check"), "")

    def test_what_no_variant_has(self):
        said = self.warnings("SPEC !on INVAR !f.fWatch " + self.WATCH)
        self.assertRegex(said, "feature Watch is in no valid variant.*\n.*specification seen applies to no valid variant")
        self.assertIn("no specification applies", self.warnings(self.WATCH, "--variant", ""))
        self.assertEqual(self.warnings("SPEC !on " + self.WATCH, "--project", "!Watch"), "")

    def test_a_feature_with_its_own_machine_and_specification(self):
        self.assertEqual(self.warnings("SPEC NAME off := !on " + self.WATCH, "--spec", "off"), "")
        self.assertIn("Watch changes nothing", self.warnings("SPEC !on " + self.WATCH.split("SPEC")[0]))


if __name__ == "__main__":
    main()
