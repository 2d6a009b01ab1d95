"""Refinement on the built-in engine. tests/unit/scheduler_test.cpp has it beside an exact run that stalls."""
import re

from support import ELEVATOR, Case, main, run

# With Trap the counter never returns, which no path can show.
BRANCHING = "MODULE main VAR x : 0..3; noise : 0..7;\nASSIGN init(x) := 0; next(x) := x < 3 ? x + 1 : 0;\n" \
    "CTLSPEC NAME returns := AG (x = 1 -> EF (x = 0 & noise >= 0))\n" \
    "FEATURE Trap CHANGE IF x = 3 THEN IMPOSE next(x) := 3;\n" + \
    "".join(f"FEATURE Noise{i} CHANGE IF x = 2 & noise = {i} THEN IMPOSE next(noise) := 0;\n" for i in range(8))

# Flip's variants hold with and without it, but not where it changes in mid-path.
MIXING = """MODULE main VAR x : 0..3; y : boolean;
ASSIGN init(x) := 0; next(x) := x = 0 ? 1 : x = 2 ? 3 : x; init(y) := FALSE; next(y) := y;
INVARSPEC NAME safe := x != 3 | y & !y
FEATURE Flip CHANGE IF x = 0 THEN IMPOSE next(x) := 2; IF x = 2 THEN IMPOSE next(x) := 2;
""" + "".join(f"FEATURE Rest{i} CHANGE IF x = 1 THEN IMPOSE next(x) := {i % 2};\n" for i in range(4))

# Each feature changes a step that every path takes, so variants that differ in any have no whole path in common.
DETOURS = """MODULE main VAR x : 0..4; mark : boolean;
ASSIGN init(x) := 0; next(x) := x < 4 ? x + 1 : 4; init(mark) := FALSE; next(mark) := FALSE;
CTLSPEC NAME settles := EF EG (x = 4 & !mark)
""" + "".join(f"FEATURE Detour{i} CHANGE IF x = {i} THEN IMPOSE next(mark) := TRUE;\n" for i in range(3))


class Refinement(Case):
    def plan(self, *arguments):
        done = run(*arguments, "--verbose", "--jobs", 1)
        self.assertIn(done.returncode, (0, 1), done.stderr)
        return done.stderr, done.stdout

    def test_forced_refinement_is_exact_in_far_fewer_runs_than_variants(self):
        done = run(ELEVATOR, "--method", "refine", "--verbose", "--jobs", 1)
        self.assertEqual(re.findall(r"violated by (\d+) variants", done.stdout), ["400", "256", "384"])
        self.assertNotIn("unknown", done.stdout)
        self.assertLess(done.stderr.count("decided:"), 160)

    def test_a_branching_violation_is_refuted_for_many_variants_at_once(self):
        plan, report = self.plan(self.file("trap.fsmv", BRANCHING), "--method", "refine")
        self.assertIn("violated by 256 variants: Trap", report)
        self.assertRegex(plan, r"from where a sample's trace ends\).*\n  may run.*\n  decided: returns is violated by 25[56]")

    def test_a_follow_up_leaves_out_the_variants_that_are_known_to_hold(self):
        plan, _ = self.plan(self.file("trap.fsmv", BRANCHING), "--method", "refine")
        self.assertEqual(re.findall(r"from where a sample's trace ends\): (.*)", plan), ["256 variants: Trap"])

    def test_a_feature_is_kept_concrete_before_any_split(self):
        plan, report = self.plan(self.file("flip.fsmv", MIXING), "--method", "refine")
        self.assertIn("safe: holds", report)
        self.assertIn("may run with Flip concrete", plan)
        self.assertNotRegex(plan, r": with(out)? ")

    def test_a_must_model_that_lacks_steps_keeps_several_features_at_once(self):
        plan, report = self.plan(self.file("detours.fsmv", DETOURS), "--method", "refine")
        self.assertIn("settles: holds", report)
        self.assertRegex(plan, r"for more must steps.*\n  \w+ run with Detour0, Detour1, Detour2 concrete")
        self.assertNotRegex(plan, r", as it ")

    def test_the_page_shows_what_each_abstraction_decided(self):
        page = self.folder / "report.html"
        run(self.file("flip.fsmv", MIXING), "--method", "refine", "--jobs", 1, "--html", page)
        self.assertRegex(page.read_text(), r"<b>all</b>.*<ul>.*Flip stays concrete.*may run with Flip concrete, [\d.]+ s: safe holds for")

    def test_a_split_on_a_feature_that_only_the_response_of_a_compassion_leads_to(self):
        model = self.file("far.fsmv", """MODULE main VAR lit : boolean; near : 0..2; far : 0..2;
            ASSIGN init(lit) := near = 0; near := far; COMPASSION (TRUE, lit) CTLSPEC NAME stops := AX FALSE
            FEATURE Cut CHANGE TREAT near = 2
            FEATURE Held INTRODUCE ASSIGN next(far) := 2;""")
        report = self.report(model, "--method", "refine", "--engine", "sat", "--jobs", 1, "--no-traces")
        self.assertEqual(report["specs"][0]["violated"]["count"], "4")

    def test_many_jobs_split_the_variants_early(self):
        done = run(ELEVATOR, "--method", "refine", "--spec", "phi1", "--jobs", 16, "--launcher", "env", "--verbose")
        self.assertIn("violated by 400 variants", done.stdout)
        self.assertRegex(done.stderr, r"\(refined\d+: a sample\)")


if __name__ == "__main__":
    main()
