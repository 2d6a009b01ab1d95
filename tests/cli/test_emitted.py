"""The emitted files are for reading, and they are the models that were checked."""
import re

from expectations import MODELS
from support import ELEVATOR, ROOT, VENDING, Case, main, run

COMMENTED = """-- about the file
MODULE main  -- beside the module
SPEC NAME first := AG EF x = 0
ASSIGN
  -- above an assignment
  next(x) := case
    -- above a branch
    x = 0 : 1;  -- beside a branch
    TRUE : 0;
  esac;
VAR x : 0..2; a--b : boolean; /-- a block --/
-- about the feature
FEATURE Jump CHANGE
  -- about the clause
  IF x = 1 THEN IMPOSE next(x) := 2;
-- at the end
"""


def code_lines(text):
    return [line for line in text.splitlines() if not line.lstrip().startswith("--")]


class Emitted(Case):
    def emitted(self, model, *options):
        folder = self.folder / "out"
        self.assertEqual(run(model, "--emit", folder, "--no-check", *options).returncode, 0)
        return {file.name: file.read_text() for file in folder.glob("*.smv")}

    def test_order_and_comments_are_kept(self):
        files = self.emitted(self.file("commented.fsmv", COMMENTED))
        for name, text in files.items():
            with self.subTest(name):
                for pattern in (r"-- about the file\nMODULE main  -- beside the module\n", r"-- above an assignment\n  next\(x\)",
                                r"-- above a branch\n    x = 0 : 1;  -- beside a branch\n", r"a--b : boolean;  -- a block\n",
                                r"-- about the feature\n  fJump", r"-- about the clause\n    f.fJump & x = 1 : 2;", r"-- at the end\n"):
                    self.assertRegex(text, pattern)
                self.assertLess(text.index("\nASSIGN"), text.index("\nVAR"))
        self.assertLess(files["composed.smv"].index("NAME first"), files["composed.smv"].index("\nASSIGN"))

    def test_the_must_condition_names_features_and_lines(self):
        text = self.emitted(VENDING)["all.must.smv"]
        self.assertIn("-- As Free imposes it at vending.fsmv:32\n"
                      "  Free_allows_state := state = start -> next(state) in {paid, choosing};", text)
        self.assertIn("state = choosing : next(state) = soda;", text)
        self.assertLessEqual(len(code_lines(text)), 80)

    def test_the_modules_stay(self):
        files = self.emitted(ELEVATOR)
        for text in files.values():
            self.assertEqual(re.findall(r"^MODULE (\w+)", text, re.MULTILINE), ["button", "lift", "main", "features"])
            self.assertNotRegex(text, r"term_\d|part_of_")
        self.assertLessEqual(len(code_lines(files["all.must.smv"])), 400)

    def test_features_are_fixed_kept_or_inputs(self):
        text = self.emitted(VENDING, "--project", "Tea", "--ignore", "Free")["all.may.smv"]
        self.assertRegex("\n".join(code_lines(text)),
                         r"IVAR\n  fFree : boolean;\n\nFROZENVAR\n  fCancel : boolean;\n\nDEFINE\n  fTea := TRUE;")

    def test_features_are_frozenvars_only_where_nusmv_needs_that(self):
        guarded = self.emitted(ROOT / "tests/models/range_guarded_by_next_of_treated.fsmv")["composed.smv"]
        self.assertIn("MODULE features\nFROZENVAR\n", guarded)
        self.assertIn("next(fFree) := fFree;", self.emitted(VENDING)["composed.smv"])

    def test_the_files_decide_what_the_run_did(self):
        decided = 0
        for model in [*MODELS, VENDING, ELEVATOR]:
            with self.subTest(model.name):
                folder = self.folder / model.stem
                report = self.report(model, "--method", "abstract", "--emit", folder)
                answers = {spec["name"]: spec["verdict"] for kind in ("may", "must")
                           for spec in self.report(folder / f"all.{kind}.smv", "--no-traces")["specs"]}
                for spec in report["specs"]:
                    refutation = re.sub(r"\W+", "_", spec["name"]) + "_unrefuted"
                    if spec["name"] in answers and refutation in answers:
                        self.assertEqual((answers[spec["name"]] == "holds", answers[refutation] == "violated"),
                                         (spec["verdict"] == "holds", spec["verdict"] == "violated"), spec["name"])
                        decided += spec["verdict"] != "unknown"
        self.assertGreater(decided, 10)


if __name__ == "__main__":
    main()
