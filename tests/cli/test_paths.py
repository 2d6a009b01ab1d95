"""Witnesses, random runs, and what a path shows."""
from expectations import MODELS
from support import Case, main, run

COUNTER = """MODULE main
VAR n : 0..3;
DEFINE full := n = 3; half := n = 2;
ASSIGN init(n) := 0; next(n) := full ? {0, 3} : n + 1;
FEATURE Lamp INTRODUCE VAR lit : boolean; ASSIGN init(lit) := FALSE; next(lit) := n = 1;
CHANGE IF lit THEN IMPOSE next(n) := 0;
"""


def states_of(path, part="changes"):
    states = [{}]
    for step in path["steps"]:
        states.append(states[-1] | step[part])
    return states[1:]


class Paths(Case):
    def spec(self, *flags):
        return self.report(self.file("counter.fsmv", COUNTER), *flags)["specs"][0]

    def test_a_trace_shows_the_definitions_that_the_specification_reads(self):
        path = self.spec("--ctl", "AG !full")["counterexample"]
        self.assertEqual([step["definitions"] for step in path["steps"]], [{"full": "FALSE"}, {}, {}, {"full": "TRUE"}])
        self.assertIn("so full = TRUE", run(self.folder / "counter.fsmv", "--ctl", "AG !full").stdout)

    def test_the_variables_of_an_absent_feature_show_only_if_they_are_read(self):
        for flags, shown in [(["--ctl", "AG !full"], {"n"}), (["--ctl", "AG !lit"], {"n", "lit"}),
                             (["--ctl", "AG !half", "--project", "Lamp"], {"n", "lit"})]:
            self.assertEqual(set(self.spec(*flags)["counterexample"]["steps"][0]["changes"]), shown)

    def test_witnesses(self):
        for logic, formula, values, loop_start in [("--ctl", "EF full", "0123", None), ("--ctl", "EF EG full", "01233", 3),
                                                   ("--ctl", "AG (half -> EF n = 0)", "01230", None),
                                                   ("--ctl", "AG (n > 3 | n < 0 -> FALSE) & EX n = 1", "01", None),
                                                   ("--ctlstar", "E (G F half & G F full)", None, 0)]:
            with self.subTest(formula):
                witness = self.spec(logic, formula, "--witness")["witness"]
                seen = "".join(state["n"] for state in states_of(witness["path"]))
                self.assertEqual(witness["variant"], [])
                if values:
                    self.assertEqual((seen, witness["path"]["loop_start"]), (values, loop_start))
                else:
                    self.assertLessEqual(set("23"), set(seen[witness["path"]["loop_start"]:]))

    def test_no_witness_without_an_existential_that_holds(self):
        for flags in (["--ctl", "AF half", "--witness"], ["--ctl", "EG n = 0", "--witness"], ["--ctl", "EF full"]):
            self.assertNotIn("witness", self.spec(*flags))

    def test_a_random_run_takes_real_steps_and_depends_on_its_seed_alone(self):
        model = self.file("counter.fsmv", COUNTER)
        runs = [self.report(model, "--simulate", 60, "--seed", seed, status=[0])["simulation"] for seed in (1, 1, 2)]
        self.assertEqual(runs[0], runs[1])
        self.assertNotEqual(runs[0]["path"], runs[2]["path"])
        values = [state["n"] for state in states_of(runs[0]["path"])]
        self.assertEqual(len(values), 61)
        self.assertEqual({a + b for a, b in zip(values, values[1:])}, {"01", "12", "23", "33", "30"})
        self.assertNotIn("n = 3", run(model, "--simulate", 60, "--variant", "Lamp").stdout)

    def test_a_run_ends_at_a_dead_end(self):
        text = "MODULE main VAR n : 0..3; INIT n = {} TRANS next(n) = n + 1"
        self.assertIn("state 4 is a dead end", run("-", "--simulate", 9, input=text.format(0)).stdout)
        self.assertFalse(self.report("-", "--simulate", 3, input=text.format(0))["simulation"]["ends_in_dead_end"])
        self.assertIn("no initial state", run("-", "--simulate", 9, input=text.format(7)).stdout)

    def test_a_run_of_every_model_replays(self):
        for model in MODELS:
            with self.subTest(model.name):
                self.assertIn("simulation", self.report(model, "--simulate", 12, status=[0]))

    def test_bad_usage(self):
        model = self.file("counter.fsmv", COUNTER)
        for flags, phrase in [(["--simulate", "many"], "a whole number"), (["--seed", 3], "--seed is for --simulate"),
                              (["--simulate", 3, "--inspect"], "cannot go with --simulate"),
                              (["--witness", "--list"], "cannot go with --list")]:
            self.assert_refused([model, *flags], phrase)


if __name__ == "__main__":
    main()
