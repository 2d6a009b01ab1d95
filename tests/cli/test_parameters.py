"""Parameters, whose expected answers are worked out here by arithmetic."""
import csv
import itertools
import re
import subprocess

from support import NUSMV, Case, counts, main, run

TANK = """MODULE main
PARAMETER SIZE : 1..6; FLOW : 0..4; pump : {slow, fast, off};
VAR level : 0..12; filled : boolean;
ASSIGN
  init(level) := 0; init(filled) := FALSE; next(filled) := TRUE;
  next(level) := case filled | pump = off : level; pump = fast : FLOW + 2; TRUE : FLOW; esac;
INVARSPEC NAME dry := level <= SIZE
CTLSPEC NAME fills := EF level = SIZE
FEATURE Valve CHANGE IF !filled & FLOW > 3 THEN IMPOSE next(level) := 1;
"""
WIDE = """MODULE main
PARAMETER LIMIT : 0..1000000; ALARM : 0..1000000;
VAR ticks : 0..1000000;
ASSIGN init(ticks) := 0; next(ticks) := ticks < LIMIT & ticks < 40 ? ticks + 1 : ticks;
INVARSPEC NAME bounded := ticks <= LIMIT
INVARSPEC NAME low := ticks < 25
INVARSPEC NAME ordered := ticks > 0 -> LIMIT <= ALARM + 7
"""
VARIANTS = [dict(zip(("Valve", "SIZE", "FLOW", "pump"), values))
            for values in itertools.product((False, True), range(1, 7), range(5), ("slow", "fast", "off"))]


def level_in(variant):
    if variant["Valve"] and variant["FLOW"] > 3:
        return 1
    return {"slow": variant["FLOW"], "fast": variant["FLOW"] + 2, "off": 0}[variant["pump"]]


VIOLATES = {"dry": lambda variant: level_in(variant) > variant["SIZE"], "fills": lambda variant: level_in(variant) != variant["SIZE"]}


def satisfies(variant, condition):
    words = {"!": "not", "&": "and", "|": "or", "=": "==", "TRUE": "True", "FALSE": "False"}
    code = " ".join(words.get(word, word) for word in re.findall(r"[<>!]=|[-\w]+|\S", condition))
    return eval(code, {"slow": "slow", "fast": "fast", "off": "off"}, variant)


class Parameters(Case):
    def setUp(self):
        super().setUp()
        self.tank = self.file("tank.fsmv", TANK)

    def assert_exact(self, report, selected=lambda variant: True):
        variants = list(filter(selected, VARIANTS))
        self.assertEqual(report["variants"], str(len(variants)))
        for spec in report["specs"]:
            violating = list(filter(VIOLATES[spec["name"]], variants))
            self.assertEqual([variant for variant in variants if satisfies(variant, spec["violated"]["when"])], violating)
            self.assertEqual((spec["violated"]["count"], spec["unknown"]["count"]), (str(len(violating)), "0"))

    def test_each_exact_method_and_engine(self):
        for options in (["--method", "refine"], ["--method", "family"], ["--method", "enumerate"], ["--ignore", "FLOW,pump"],
                        ["--partition", "SIZE > FLOW"], ["--engine", "sat", "--spec", "dry"],
                        *([["--engine", "nusmv"]] if self.has_nusmv() else [])):
            with self.subTest(options):
                self.assert_exact(self.report(self.tank, *options))

    def test_sets_are_ranges_and_comparisons(self):
        for condition in ("SIZE < FLOW", "SIZE != FLOW", "SIZE + FLOW <= 4", "SIZE = FLOW + 2", "FLOW >= 1 & FLOW <= 2", "pump != fast",
                          "Valve & pump = off", "SIZE = 1", "SIZE + 2 <= FLOW"):
            report = self.report(self.tank, "--ctl", f"!({condition})".replace("Valve", "f.fValve"))
            self.assertEqual(report["specs"][0]["violated"]["when"], condition)

    def test_a_wide_parameter_costs_its_bits(self):
        model, values = self.file("wide.smv", WIDE), 1000001
        for engine in ("bdd", "sat"):
            report = self.report(model, "--engine", engine, *(["--spec", "bounded", "--spec", "low"] if engine == "sat" else []))
            self.assertEqual([spec["violated"] for spec in report["specs"]],
                             [{"count": "0", "when": "FALSE"}, {"count": str((values - 25) * values), "when": "LIMIT >= 25"},
                              {"count": str((values - 8) * (values - 7) // 2), "when": "LIMIT >= ALARM + 8"}][:len(report["specs"])])
            self.assertEqual(report["specs"][1]["smallest_variant"], ["LIMIT=25", "ALARM=0"])
            self.assertEqual(len(report["specs"][1]["counterexample"]["steps"]), 26)

    def test_the_abstractions_of_a_wide_parameter_use_its_bounds(self):
        report = self.report(self.file("wide.smv", WIDE), "--spec", "low", "--method", "abstract", "--project", "ALARM = 0",
                             "--partition", "LIMIT < 20", "--partition", "LIMIT > 100")
        self.assertEqual([report["specs"][0][part]["count"] for part in ("holds", "violated", "unknown")], ["20", "999900", "81"])

    def test_projection_and_one_variant(self):
        report = self.report(self.tank, "--project", "2 * FLOW > SIZE - 1 -> pump = off")
        self.assert_exact(report, lambda variant: 2 * variant["FLOW"] <= variant["SIZE"] - 1 or variant["pump"] == "off")
        for options in (["--variant", "SIZE=2, FLOW = 1,pump=fast,Valve"],
                        ["--configuration", self.file("one.config", "SIZE=2\nCONFIG_FLOW=1\npump=\"fast\"\nValve\n")]):
            report = self.report(self.tank, *options)
            self.assertEqual((report["variants"], report["warnings"]), ("1", []))
            self.assertEqual(report["specs"][0]["smallest_variant"], ["Valve", "SIZE=2", "FLOW=1", "pump=fast"])
        self.assertIn("gives SIZE no value, so it has the lowest that is valid, 1", run(self.tank, "--variant", "FLOW=1,pump=off").stderr)

    def test_any_frozen_variable_can_be_one(self):
        model = self.file("plain.smv", "MODULE cell FROZENVAR n : {2, 8, 4}; MODULE main VAR c : cell; FROZENVAR on : boolean; k : -3..3;\n"
                                       "ASSIGN init(k) := {-3, -1, 2}; INVARSPEC NAME s := on -> c.n + k < 4")
        report = self.report(model, "--parameter", "c.n", "--parameter", "on", "--parameter", "k", "--emit", self.folder / "out")
        self.assertEqual((report["features"], report["variants"], counts(report)), (["on"], "18", {"s": 5}))
        self.assertEqual(report["parameters"], [{"name": "c.n", "values": "{2, 8, 4}"}, {"name": "k", "values": "-3..3"}])

    def test_a_feature_extends_a_parameter(self):
        report = self.report(self.file("more.fsmv", TANK + "FEATURE Large CHANGE EXTEND SIZE : 7..8;"), "--ctl", "SIZE < 7")
        self.assertEqual((report["variants"], report["specs"][0]["violated"]), ("420", {"count": "60", "when": "SIZE >= 7"}))

    def test_a_fault_counts_only_for_the_values_that_are_checked(self):
        model = self.file("small.fsmv", TANK.replace("0..12", "0..4"))
        self.assert_refused([model], "outside its type 0..4")
        report = self.report(model, "--project", "FLOW < 3", "--emit", self.folder / "out")
        self.assert_exact(report, lambda variant: variant["FLOW"] < 3)
        self.assertNotIn(" mod ", (self.folder / "out/composed.smv").read_text())

    def test_integer_features(self):
        uvl = "features\n R\n  mandatory\n   Integer Size\n   Integer FLOW\n   String pump\n"
        uvl += "  optional\n   Valve\n   Lid\n   Real Price\nconstraints\n"
        model = self.file("tank.uvl", uvl + " (FLOW + 1) * 2 > Size => Valve\n Lid <=> pump != 'off'\n")
        report = self.report(self.tank, "--feature-model", model)
        self.assert_exact(report, lambda variant: (variant["FLOW"] + 1) * 2 <= variant["SIZE"] or variant["Valve"])
        self.assertRegex(report["warnings"][0]["message"], "tank.uvl:10:4: no parameter has the name of Price, so it is skipped")
        self.assert_refused([self.tank, "--feature-model", model, "--variant", "SIZE=1,FLOW=0"],
                            "tank.uvl:12:2: (FLOW + 1) * 2 > Size => Valve", "SIZE is given the value 1")
        for constraint, phrase in (("Price > 3", "no parameter says"), ("FLOW / 2 > 2", "is void"), ("Lid > 1", "has no value"),
                                   ("FLOW == 0.5", "is void"), ("FLOW + 1", "expected a condition"), ("FLOW > 4", "is void"),
                                   ("pump == 'fats'", "has no value `fats`")):
            self.assert_refused([self.tank, "--feature-model", self.file("bad.uvl", f"{uvl} {constraint}\n")], phrase)

    def test_table_and_page(self):
        table, page = self.folder / "table.csv", self.folder / "page.html"
        self.report(self.tank, "--csv", table, "--html", page)
        rows = sorted(tuple(row.values()) for row in csv.DictReader(table.read_text().splitlines()))
        self.assertEqual(rows, sorted((str(int(variant["Valve"])), str(variant["SIZE"]), str(variant["FLOW"]), variant["pump"],
                                       *("violated" if violates(variant) else "holds" for violates in VIOLATES.values()))
                                      for variant in VARIANTS))
        self.assertIn("<th>pump = off</th>", page.read_text())

    def test_emitted_files_give_the_verdicts(self):
        for number, (options, name, verdict) in enumerate([
                (["--project", "SIZE > FLOW + 1"], "composed", True), (["--project", "SIZE > FLOW"], "composed", False),
                (["--project", "SIZE >= 4 & FLOW <= 2"], "all.may", True),
                (["--project", "SIZE < 3 & FLOW = 3 & pump = slow"], "all.must", False),
                (["--variant", "SIZE=2,FLOW=1,pump=fast"], "variant", False), (["--variant", "SIZE=3,FLOW=1,pump=fast"], "variant", True)]):
            with self.subTest(options):
                self.report(self.tank, "--spec", "dry", "--no-check", "--emit", self.folder / str(number), *options)
                file = self.folder / str(number) / f"{name}.smv"
                named = "dry_unrefuted" if name == "all.must" else "dry"
                self.assertEqual(self.report(file, "--spec", named)["specs"][0]["verdict"] == "holds", verdict)
                if self.has_nusmv():
                    answer = re.search(r"^-- invariant .* is (\w+)", subprocess.check_output([NUSMV, file], text=True), re.MULTILINE)
                    self.assertEqual(answer[1] == "true", verdict)

    def test_the_must_file_compares_with_a_bound(self):
        model = self.file("short.smv", "MODULE main PARAMETER N : 1..4; VAR x : 0..4; ASSIGN next(x) := x < N ? x + 1 : 0; SPEC EF x = 1")
        self.report(model, "--no-check", "--emit", self.folder)
        self.assertIn("(x < 4 -> next(x) = x + 1) & (x >= 1 -> next(x) = 0)", (self.folder / "all.must.smv").read_text())

    def test_mistakes(self):
        for options, phrase in ((["--project", "SIZE"], "must be compared"), (["--project", "pump = fsat"], "did you mean `fast`?"),
                                (["--project", "SIZE / FLOW > 1"], "divide by zero"), (["--project", "SIZE > 6"], "projection is empty"),
                                (["--project", "SIEZ > 1"], "did you mean `SIZE`?"), (["--variant", "SIZE=7"], "its values are 1..6"),
                                (["--variant", "SIZE"], "as in SIZE=1"), (["--variant", "Valve=2"], "is a feature"),
                                (["--parameter", "level"], "it is no FROZENVAR"), (["--parameter", "levle"], "did you mean `level`?"),
                                (["--method", "paper"], "cannot take parameters")):
            with self.subTest(options):
                self.assert_refused([self.tank, *options], phrase)
        for text, phrase in (("MODULE m PARAMETER n : 0..1; MODULE main", "a section of main"),
                             ("MODULE main PARAMETER w : word[2];", "a range, an enumeration or boolean"),
                             ("MODULE main PARAMETER n : 0..2000000000;", "past the limit"),
                             ("MODULE main PARAMETER n : 0..1; ASSIGN next(n) := 0;", "is frozen"),
                             ("MODULE main PARAMETER n : 0..1; FEATURE n", "both a feature and a parameter")):
            self.assert_refused([self.file("bad.fsmv", text)], phrase)

    def test_the_word_is_still_a_name(self):
        model = self.file("old.smv", "MODULE main VAR x : boolean; PARAMETER : boolean; ASSIGN PARAMETER := x; SPEC PARAMETER = x")
        self.assertEqual(counts(self.report(model)), {"spec1": 0})

    def test_no_impose_lifts_a_rule_on_parameters(self):
        for kind in ("INIT", "INVAR"):
            wide = f"FEATURE Wide CHANGE IMPOSE {kind} n > 0"
            for text, options, variants in (
                    (f"PARAMETER LO : 0..3; HI : 0..3; DEFINE ok := LO <= HI; {kind} ok {wide}", [], 20),
                    (f"FROZENVAR LO : 0..3; {kind} LO != 1 {wide}", ["--parameter", "LO"], 6),
                    (f"PARAMETER LO : 0..3; FEATURE Low CHANGE IMPOSE {kind} LO = 0 {wide}", [], 10),
                    (f"PARAMETER LO : 0..3; VAR p : part(LO); MODULE part(k) {kind} k > 0 "
                     f"FEATURE Any CHANGE MODULE part IMPOSE {kind} TRUE", [], 6)):
                with self.subTest(text):
                    model = self.file("rule.fsmv", "MODULE main VAR n : 0..3; " + text)
                    self.assertEqual(self.report(model, *options, "--list")["variants"], str(variants))


if __name__ == "__main__":
    main()
