"""What --inspect finds."""
import re
import subprocess

from expectations import MODELS
from support import ELEVATOR, NUSMV, Case, main, run

HEATER = """MODULE main
VAR level : 0..3; mode : {idle, busy, broken};
IVAR press : boolean;
ASSIGN
  init(level) := 0;
  init(mode) := level = 1 ? busy : idle;
  next(level) := case
    press & level < 2 : level + 1;
    level = 3 : case press : 1; TRUE : 0; esac;
    TRUE : level;
  esac;
  next(mode) := level = 1 ? busy : idle;
CTLSPEC NAME cools := AG (level = 3 -> AF level < 3)
LTLSPEC NAME early := level = 1 -> G mode = busy
LTLSPEC NAME fair := (G F mode = broken) -> F level = 3
CTLSPEC NAME real := AG (level = 1 -> AX mode = busy)
FEATURE Boost
INTRODUCE VAR lamp : boolean;
CHANGE
  IF level = 2 THEN IMPOSE next(level) := 3;
  IF mode = broken THEN TREAT press = FALSE;
FEATURE Saver
CHANGE
  IF level = 2 & mode = busy THEN IMPOSE next(level) := 0;
  IF level = 2 THEN IMPOSE next(level) := 3;
"""


def listed(findings, *keys):
    return [(*(finding[key] for key in keys), finding["variants"]["when"]) for finding in findings]


class Inspection(Case):
    def inspect(self, text, *flags):
        found = self.report(self.file("model.fsmv", text), "--inspect", *flags)["inspection"]
        self.assertTrue(found["complete"])
        return found

    def test_what_is_never_reached(self):
        found = self.inspect(HEATER)
        self.assertEqual(listed(found["never_reached"], "kind", "line"),
                         [("value", 2, "TRUE"), ("branch", 6, "TRUE"), ("clause", 21, "Boost"), ("clause", 24, "Saver")])
        self.assertEqual(listed(found["partly_reached"], "line"), [(9, "!Boost & !Saver"), (20, "Boost & Saver")])

    def test_the_projection_counts(self):
        found = self.inspect(HEATER, "--variant", "")
        self.assertEqual([finding["line"] for finding in found["never_reached"]], [2, 6, 9])

    def test_imposes_disagree_only_where_their_values_differ(self):
        self.assertEqual(self.inspect(HEATER)["disagreements"], [])
        found = self.inspect(HEATER.rsplit("  IF", 1)[0])
        self.assertEqual(listed(found["disagreements"], "winner", "line", "loser", "loser_line"),
                         [("Saver", 24, "Boost", 20, "Boost & Saver")])

    def test_sets_disagree_by_their_members(self):
        found = self.inspect("""MODULE main VAR x : 0..3;
            FEATURE A CHANGE IMPOSE next(x) := {1, 2}; FEATURE B CHANGE IMPOSE next(x) := 1..2; FEATURE C CHANGE IMPOSE next(x) := 1;""")
        self.assertEqual(sorted(listed(found["disagreements"], "winner", "loser")), [("C", "A", "A & C"), ("C", "B", "B & C")])

    def test_implications_whose_left_side_is_never_true(self):
        self.assertEqual(listed(self.inspect(HEATER)["vacuous_implications"], "spec", "premise"),
                         [("cools", "level = 3", "!Boost & !Saver"), ("early", "level = 1", "TRUE"),
                          ("fair", "G F (mode = broken)", "TRUE")])
        for name, status in (("early", 5), ("real", 0)):
            self.assertEqual(run(self.folder / "model.fsmv", "--inspect", "--strict", "--spec", name).returncode, status)

    def test_a_branch_is_reached_if_any_instance_reaches_it(self):
        found = self.inspect("""MODULE cell(on) VAR n : 0..2; ASSIGN init(n) := 0;
            next(n) := case on & n = 0 : 1;
                            n = 2 : 0; TRUE : n; esac;
            MODULE main VAR a : cell(FALSE); b : process cell(TRUE);""")
        self.assertEqual(listed(found["never_reached"], "text", "line"), [("n = 2 : 0", 3, "TRUE")])

    def test_extended_values_constraints_and_steps(self):
        found = self.inspect("""MODULE main VAR mode : {low, high}; n : 0..1; INIT mode = low & n = 0
            TRANS next(n) = 0 & next(mode) = case next(n) = 1 : low; TRUE : high; esac
            FEATURE Sleep CHANGE EXTEND mode : {asleep};
              IF n = 1 THEN IMPOSE TRANS next(mode) = asleep""")
        self.assertEqual(sorted(listed(found["never_reached"], "kind", "line")),
                         [("branch", 2, "TRUE"), ("clause", 4, "Sleep"), ("value", 3, "Sleep")])

    def test_the_dialect_of_cmu_smv(self):
        found = self.inspect("""MODULE main VAR a : boolean; b : boolean; ASSIGN init(a) := 0; init(b) := 0;
            next(a) := case b : 0;
                            1 : !a; esac; next(b) := b;
            FEATURE F CHANGE MODULE main IF b THEN IMPOSE next(a) := 1;""", "--dialect", "cmu")
        self.assertEqual(listed(found["never_reached"], "kind", "line"), [("branch", 2, "TRUE"), ("clause", 4, "F")])

    def test_states_are_counted_without_the_variables_of_absent_features(self):
        states = self.inspect("""MODULE main PARAMETER N : 1..5; VAR n : 0..5; e : {p, q, r}; IVAR i : 0..2;
            ASSIGN init(n) := 0; next(n) := n < N & i = 2 ? n + 1 : n;
            FEATURE Wide INTRODUCE VAR w : unsigned word[70];""")["reachable_states"]
        self.assertEqual((states["fewest"]["states"], states["fewest"]["variants"]["when"]), ("6", "!Wide & N = 1"))
        self.assertEqual((states["most"]["states"], states["total"]), (str(18 * 2 ** 70), str(60 * (1 + 2 ** 70))))

    def test_nusmv_counts_the_same_states(self):
        if not NUSMV:
            self.skipTest("NuSMV is not on PATH")
        compared = 0
        for model in [*MODELS, ELEVATOR]:
            variant = ["--variant", ",".join(self.report(model, "--list")["features"]), "--ctl", "TRUE"]
            if run(model, *variant, "--emit", self.folder, "--no-check").returncode != 0:
                continue
            done = subprocess.run([NUSMV, "-r", "-dynamic", "-keep_single_value_vars", self.folder / "variant.smv"],
                                  capture_output=True, text=True)
            if theirs := re.search(r"reachable states: (\S+)", done.stdout):
                ours = self.report(model, *variant, "--inspect")["inspection"]["reachable_states"]["total"]
                self.assertEqual(f"{int(ours):g}", theirs[1], model.name)
                compared += 1
        self.assertGreater(compared, 15)

    def test_every_model_can_be_inspected(self):
        for model in MODELS:
            with self.subTest(model.name):
                self.assertTrue(self.report(model, "--inspect", "--witness")["inspection"]["complete"])

    def test_wide_data_goes_to_the_sat_solver(self):
        found = self.inspect("""MODULE main IVAR a : unsigned word[24]; b : unsigned word[24];
            VAR p : unsigned word[24]; s : {low, hit, odd};
            ASSIGN init(p) := 0ud24_0; next(p) := (a * b) << 1; init(s) := low;
              next(s) := case p = 0ud24_86 : hit; p = 0ud24_7 : odd; TRUE : s; esac;""")
        self.assertEqual([finding["text"] for finding in found["never_reached"]], ["s = odd", "p = 0ud24_7 : odd"])

    def test_a_limit_leaves_it_incomplete_and_claims_nothing(self):
        model = self.file("slow.smv", """MODULE main VAR n : 0..1000000000; ASSIGN init(n) := 0;
            next(n) := case n = 1000000000 : 0; TRUE : n + 1; esac;""")
        found = self.report(model, "--inspect", "--timeout", 2, status=[3])["inspection"]
        self.assertEqual((found["complete"], found["never_reached"], found["reachable_states"]), (False, [], None))

    def test_a_limit_that_stops_only_the_count_leaves_it_incomplete_too(self):
        model = self.file("slow.smv", "MODULE main VAR n : word[30]; ASSIGN init(n) := 0ud30_0; next(n) := n + 0ud30_1;")
        found = self.report(model, "--inspect", "--timeout", 2, status=[3])["inspection"]
        self.assertEqual((found["complete"], found["reachable_states"]), (False, None))

    def test_the_text_and_the_page(self):
        done = run(ELEVATOR, "--inspect", "--no-traces", "--html", self.folder / "page.html")
        for text in (done.stdout, (self.folder / "page.html").read_text()):
            self.assertIn("QuickClose wins over Overload: IF door = open THEN IMPOSE next(door) := closed", text)
        self.assertRegex(done.stdout, r"against .*IF overload THEN.*\n +in 128 variants: Overload & QuickClose")


if __name__ == "__main__":
    main()
