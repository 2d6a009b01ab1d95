"""COMPUTE in each report, and a parameter as a bound."""
from support import Case, main, run

TIMER = """MODULE main PARAMETER WAIT : 1..3; VAR t : 0..3;
ASSIGN init(t) := 0; next(t) := t < WAIT ? t + 1 : t;
COMPUTE NAME worst := MAX [t = 0, t = WAIT]
FEATURE Stall INTRODUCE COMPUTE NAME own := MIN [t = 0, t = 3] CHANGE IF t = 1 THEN IMPOSE next(t) := {1, WAIT};
"""


class Timing(Case):
    def setUp(self):
        super().setUp()
        self.model = self.file("timer.fsmv", TIMER)

    def test_values_divide_the_variants(self):
        for method in ("auto", "family", "enumerate", "refine"):
            worst, own = self.report(self.model, "--method", method, status=(0,))["specs"]
            self.assertEqual([(each["value"], each["count"]) for each in worst["values"]],
                             [("1", "2"), ("2", "1"), ("3", "1"), ("infinity", "2")])
            self.assertEqual((own["values"][0], own["not_applicable"]["when"]),
                             ({"value": "2", "count": "1", "when": "Stall & WAIT = 3"}, "!Stall"))
        for method in ("abstract", "paper"):
            model = "MODULE main VAR x : boolean; COMPUTE MIN [x, !x]"
            self.assertIn("--method auto", self.report("-", "--method", method, input=model, status=(3,))["specs"][0]["reason"])

    def test_without_a_fair_state_the_values_are_those_of_nusmv(self):
        goals = {"q": "0", "EBF 0..1 q": "undefined", "!(ABG 0..1 q)": "undefined", "!(A [p BU 0..1 q])": "0", "EF q": "undefined"}
        model = "MODULE main VAR p : boolean; q : boolean; JUSTICE FALSE " + " ".join(f"COMPUTE MAX [p, {goal}]" for goal in goals)
        self.assertEqual([spec["values"][0]["value"] for spec in self.report("-", input=model)["specs"]], list(goals.values()))

    def test_the_worst_case_has_a_path(self):
        finite, endless = (self.report(self.model, "--project", part)["specs"][0]["worst_case"] for part in ("!Stall", "Stall"))
        self.assertEqual((finite["value"], finite["variant"], len(finite["path"]["steps"]) - finite["counted_from"]), ("3", ["WAIT=3"], 4))
        self.assertEqual((endless["value"], endless["path"]["loop_start"]), ("infinity", 1))

    def test_table_page_and_baseline(self):
        self.assertLessEqual({"Stall,WAIT,worst,own", "0,2,2,", "1,3,infinity,2"}, set(run(self.model, "--csv", "-").stdout.split()))
        self.assertIn("<h3>Worst case</h3>", run(self.model, "--html", "-").stdout)
        known = self.file("known.json", run(self.model, "--json").stdout)
        report = self.report("-", "--baseline", known, input=TIMER.replace("{1, WAIT}", "WAIT"), status=(0,))
        self.assertEqual(report["specs"][0]["changed_values"],
                         [{"value": "2", "was": "infinity", "count": "2", "when": "Stall & WAIT >= 2"}])

    def test_a_wide_bound_gives_the_deadline(self):
        model = self.file("due.fsmv", TIMER.replace("VAR", "DUE : 0..100000000; VAR"))
        formulas = ["--ctl", "ABF 0..DUE t = WAIT", "--ltl", "F [0, DUE] t = WAIT", "--project", "!Stall"]
        self.assertEqual([spec["violated"]["count"] for spec in self.report(model, *formulas)["specs"]], ["6", "6"])
        late = self.report(model, "--ctl", "ABF 0..DUE t = WAIT", "--project", "Stall & DUE > 20000")["specs"][0]
        self.assertEqual((late["violated"]["count"], late["counterexample"]), (str(2 * (10 ** 8 - 20000)), None))
        self.assert_refused([model, "--ctl", "EBF DUE..DUE t = 1"], "over the limit of 10000 where DUE")
        self.assert_refused([model, "--ctl", "EBF 2..DUE t = 1"], "crossed where DUE <= 1")
        self.assert_refused([model, "--ctl", "EBF 0..WAIT - 2 t = 1"], "where WAIT")


if __name__ == "__main__":
    main()
