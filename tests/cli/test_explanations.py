"""Quiet and finite traces, the closing table, and what the inspection and the emitted files say."""
from support import ELEVATOR, Case, main, run

DOOR = """MODULE main IVAR noise : 0..3; VAR t : 0..4; wind : boolean; gauge : 0..1;
DEFINE opens := t = 2; double := 2 * t;
ASSIGN init(t) := 0; next(t) := opens & (wind | noise < 4) | t = 4 ? t : t + 1; gauge := t mod 2;
LTLSPEC NAME safe := G (t = 3 -> X t = 3)
FEATURE Jam CHANGE IF t > 0 THEN IMPOSE opens := FALSE;
"""


class Explanations(Case):
    def test_a_safety_property_gets_a_finite_and_quiet_trace(self):
        path = self.report("-", input=DOOR)["specs"][0]["counterexample"]
        self.assertEqual((path["loop_start"], path["false_at_end"], len(path["steps"])), (None, "t = 3", 5))
        self.assertEqual([(list(step["changes"]), step["inputs"]) for step in path["steps"][2:]], [(["t"], {})] * 3)
        self.assertIn({"variable": "opens", "features": ["Jam"]}, path["steps"][2]["decided_by"])

    def test_show(self):
        last = self.report("-", "--show", "dou*", "--show", "gauge", input=DOOR)["specs"][0]["counterexample"]["steps"][-1]
        self.assertEqual((last["definitions"]["double"], last["changes"]["gauge"]), ("8", "0"))
        self.assert_refused([self.file("m.fsmv", DOOR), "--show", "guage"], "did you mean `gauge`")

    def test_the_report_ends_in_a_table_and_has_no_long_line(self):
        lines = run(ELEVATOR, "--project", "!Exec").stdout.splitlines()
        self.assertEqual([line.split()[:3] for line in lines[-7:-4]],
                         [["specification", "verdict", "violate"], ["phi1", "VIOLATED", "200"], ["phi2", "VIOLATED", "128"]])
        self.assertLess(max(map(len, lines)), 200)
        self.assertEqual(sum("!Exec" in line for line in lines), 1)

    def test_a_killed_feature_and_a_dependent_interaction(self):
        model = "MODULE main INVARSPEC !(f.fA & f.fB) FEATURE A FEATURE B INTRODUCE INVAR f.fA"
        spec = self.report("-", input=model)["specs"][0]
        self.assertEqual((spec["interactions"], spec["excluding_constraint"]["kills"]), ([["A", "B"]], ["B"]))

    def test_slips(self):
        model = DOOR + "FEATURE Own INTRODUCE VAR lamp : boolean; FEATURE Reader CHANGE IF lamp & t != 5 THEN IMPOSE next(t) := 0;"
        inspection = self.report("-", "--inspect", input=model)["inspection"]
        self.assertIn("t != 5", [each["text"] for each in inspection["constant_comparisons"]])
        self.assertEqual([(each["name"], each["variants"]["when"]) for each in inspection["reads_of_absent_features"]],
                         [("lamp", "!Own & Reader")])

    def test_the_index_has_each_file_and_only_what_was_asked(self):
        for method in ("abstract", "paper", "refine"):
            folder = self.folder / method
            run(ELEVATOR, "--spec", "phi2", "--partition", "Shuttle", "--method", method, "--emit", folder)
            files = list(folder.glob("*.smv"))
            self.assertGreaterEqual(len(files), 3)
            for file in files:
                self.assertIn(f"## {file.name}", (folder / "index.md").read_text())
                self.assertNotIn("NAME phi1", file.read_text())


if __name__ == "__main__":
    main()
