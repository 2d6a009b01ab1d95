"""Large feature models, their conflicts, and the ways to choose one variant of them."""
import csv
import random

from support import Case, counts, main, run

OVEN = """MODULE main
VAR hot : boolean;
ASSIGN init(hot) := FALSE; next(hot) := hot;
SPEC NAME cold := AG !hot
FEATURE Heat CHANGE IMPOSE next(hot) := TRUE;
FEATURE Fan CHANGE IMPOSE next(hot) := FALSE;
"""
KITCHEN = """features
  Oven {abstract}
    mandatory
      Door
    optional
      Heat
      Fan
      Light {abstract}
        alternative
          Bulb
          Diode
constraints
  Heat => Light
  Fan => !Bulb
"""


def opposites(count):
    """Each P may be chosen freely, and has an opposite somewhere else in the file."""
    names = [f"P{i}" for i in range(count)]
    copies = random.Random(1).sample(names, len(names))
    lines = ["features", " Root", "  optional", "   Heat", "   Fan"]
    lines += [*(f"   {name}" for name in names), *(f"   Not{name}" for name in copies)]
    return "\n".join([*lines, "constraints", " Heat => P0", *(f" {name} <=> !Not{name}" for name in names), ""])


def dense(size):
    """Random clauses that allow nearly everything, and that fall into no parts."""
    dice = random.Random(1)
    clauses = [[-1, 3], *([-variable for variable in dice.sample(range(4, size), 3)] for _ in range(4 * size))]
    names = ["Heat", "Fan", *(f"V{i}" for i in range(3, size + 1))]
    return "".join([*(f"c {i + 1} {name}\n" for i, name in enumerate(names)), f"p cnf {size} {len(clauses)}\n",
                    *(" ".join(map(str, clause)) + " 0\n" for clause in clauses)])


class FeatureModels(Case):
    def setUp(self):
        super().setUp()
        self.oven = self.file("oven.fsmv", OVEN)
        self.kitchen = [self.oven, "--feature-model", self.file("kitchen.uvl", KITCHEN)]

    def test_a_large_model_is_counted_exactly(self):
        arguments = [self.oven, "--feature-model", self.file("large.uvl", opposites(800))]
        report = self.report(*arguments, "--html", self.folder / "page.html", "--emit", self.folder / "out")
        self.assertEqual((report["variants"], report["counts_all_features"]), (str(3 * 2 ** 800), True))
        self.assertEqual(report["specs"][0]["violated"], {"count": str(2 ** 799), "when": "Heat & !Fan"})
        self.assertEqual(len(report["specs"][0]["smallest_variant"]), 802)
        self.assertEqual(counts(self.report(*arguments, "--project", "NotP7 & P700")), {"cold": 2 ** 797})
        self.assertEqual(counts(self.report(*arguments, "--project", "NotP0")), {"cold": 0})

    def test_a_model_that_cannot_be_counted_keeps_its_verdicts(self):
        table = self.folder / "table.csv"
        arguments = [self.oven, "--feature-model", self.file("dense.dimacs", dense(300)), "--timeout", 5]
        report = self.report(*arguments, "--csv", table)
        self.assertEqual((report["variants"], report["counts_all_features"]), ("4", False))
        self.assertEqual(report["specs"][0]["violated"], {"count": "1", "when": "Heat & !Fan"})
        self.assertEqual(report["specs"][0]["smallest_variant"], ["Heat", "V3"])
        self.assertIn("too hard to count", report["warnings"][0]["message"])
        self.assertEqual(table.read_text().split()[:2], ["Heat,Fan,cold", "0,0,holds"])
        self.assertIn("2 variants of the behavioural features", run(*arguments, "--project", "!V3").stdout)

    def test_the_table_has_each_configuration(self):
        table = self.folder / "table.csv"
        self.assertEqual(self.report(*self.kitchen, "--csv", table)["variants"], "8")
        rows = list(csv.DictReader(table.read_text().splitlines()))
        violating = sorted([name for name, value in row.items() if value == "1"] for row in rows if row["cold"] == "violated")
        self.assertEqual(len(rows), 8)
        self.assertEqual(violating, [["Heat", "Oven", "Door", "Light", "Bulb"], ["Heat", "Oven", "Door", "Light", "Diode"]])

    def test_only_json_has_the_features_that_say_nothing(self):
        self.assertEqual(self.report(*self.kitchen)["specs"][0]["smallest_variant"], ["Heat", "Oven", "Door", "Light", "Bulb"])
        self.assertIn("smallest violating variant: Heat, Bulb\n", run(*self.kitchen, "--html", self.folder / "page.html").stdout)
        self.assertIn("{Heat, Bulb}", (self.folder / "page.html").read_text())
        self.assertIn("  Heat, Fan, Bulb, Diode\n  (3 abstract or always on", run(*self.kitchen, "--list").stdout)

    def test_a_specification_reads_a_feature_of_the_feature_model(self):
        report = self.report(*self.kitchen, "--ctl", "f.fDiode -> AG !hot")
        self.assertEqual((report["variants"], report["warnings"]), ("8", []))
        self.assertEqual(report["specs"][0]["violated"], {"count": "1", "when": "Heat & !Fan & Diode"})
        self.assertEqual(counts(self.report(*self.kitchen, "--ctl", "f.fLight", "--variant", "Heat")), {"ctl1": 0})
        plain = self.file("plain.smv", "MODULE main VAR x : boolean; SPEC f.fHeat -> f.fBulb")
        self.assertEqual(counts(self.report(plain, *self.kitchen[1:], "--emit", self.folder / "out")), {"spec1": 2})
        self.assertEqual(counts(self.report(self.folder / "out/composed.smv")), {"spec1": 1})
        for name in ("fLamp", "fheat"):
            self.assert_refused([*self.kitchen, "--ctl", "f." + name], name)

    def test_a_conflict_has_only_its_own_rules(self):
        void = self.file("void.uvl", KITCHEN + "  Door => Heat & Fan\n  Light => Oven\n  !Diode\n")
        rules = [line.split("void.uvl:")[1] for line in run(self.oven, "--feature-model", void).stderr.splitlines()[2:]]
        self.assertEqual(rules, ["2:3: Oven is the root", "4:7: Door is mandatory under Oven", "8:7: Light needs at least 1 of Bulb, Diode",
                                 "13:3: Heat => Light", "14:3: Fan => !Bulb", "15:3: Door => Heat & Fan", "17:3: !Diode"])

    def test_an_invalid_choice_is_explained(self):
        self.assert_refused([*self.kitchen, "--variant", "Fan,Bulb"], "Fan is chosen", "Bulb is chosen", "kitchen.uvl:14:3: Fan => !Bulb")
        self.assert_refused([*self.kitchen, "--project", "Heat & !Light"], "--project Heat & !Light", "13:3: Heat => Light")
        self.assert_refused([*self.kitchen, "--variant", "Diod"], "did you mean `Diode`?")
        needy = self.file("needy.fsmv", OVEN + "INTRODUCE INVAR f.fHeat\n")
        self.assert_refused([needy, "--variant", "Fan"], "needy.fsmv:7:17: Fan -> Heat", "Heat is not named, so it is off")

    def test_configurations(self):
        files = {"a.xml": '<configuration><feature manual="selected" name="Heat"/><feature automatic="unselected" name="Bulb"/>'
                          '<feature name="Fan"/><feature manual="selected" name="Grill"/></configuration>',
                 "a.config": 'Heat\r\n"Diode"\r\n\r\nGrill\r\n',
                 "kernel": "# A remark\nCONFIG_HEAT=y\n# CONFIG_BULB is not set\nCONFIG_FAN=n\nGrill=m\n"}
        for name, text in files.items():
            with self.subTest(name):
                report = self.report(*self.kitchen, "--configuration", self.file(name, text))
                self.assertEqual((report["variants"], counts(report)), ("1", {"cold": 1}))
                self.assertEqual(report["specs"][0]["smallest_variant"], ["Heat", "Oven", "Door", "Light", "Diode"])
                self.assertRegex(report["warnings"][0]["message"], "neither model has: Grill$")

    def test_bad_configurations(self):
        self.assertIn("chooses nothing", run(self.oven, "--configuration", self.file("empty.config", "")).stderr)
        self.assert_refused([*self.kitchen, "--configuration", self.file("b.config", "Bulb\nDiode\n")],
                            "b.config:2:1: Diode is chosen", "Light allows at most 1 of Bulb, Diode")
        self.assert_refused([self.oven, "--configuration", self.kitchen[-1]], "is a UVL feature model, not a configuration")
        misspelt = self.file("c.xml", '<configuration><feature name="Fan" manual="on"/></configuration>')
        self.assert_refused([self.oven, "--configuration", misspelt], "not `on`")
        self.assert_refused([self.oven, "--configuration", self.file("d.config", "Fan"), "--variant", "Fan"], "give one")


class Formats(Case):
    def check(self, name, text, variants, *options, model=OVEN):
        report = self.report(self.file("oven.fsmv", model), "--feature-model", self.file(name, text), *options)
        self.assertEqual(report["variants"], str(variants), text)
        return report

    def test_dimacs_with_a_map(self):
        self.file("oven.map", "5\n2 Oven\n3 Heat\n4 Fan\n")
        self.check("oven.dimacs", "p cnf 4 3\n2 0\n-3 4 0\n5 3 0\n", 3)
        self.assert_refused([self.folder / "oven.fsmv", "--feature-model", self.folder / "oven.dimacs", "--html",
                             self.folder / "oven.map"], "an input")
        self.file("oven.map", "2 Oven\nHeat\n")
        self.assert_refused([self.folder / "oven.fsmv", "--feature-model", self.folder / "oven.dimacs"], "oven.map:2:1")

    def test_dimacs_with_a_projection(self):
        names = "c 1 Heat\nc 2 Fan\nc 3 Bell\np cnf 4 2\n-3 2 0\n-1 2 0\n"
        for shown, variants in (("", 5), ("c p show 1 2 0\n", 3), ("c ind 1 0\nc ind 2 3 0\n", 5), ("c p show 4 0\n", 6),
                                ("c p show me\n", 5)):
            self.check("oven.dimacs", shown + names, variants)
        self.check("oven.dimacs", "c p show 1 2 0\n" + names, 2, "--project", "Bell")

    def test_quotes_in_a_name(self):
        tree = ('<featureModel><struct><and name="Oven"><feature name="&quot;Heat&quot;"/><feature name="Fan"/>'
                '<feature name="7&quot; screen"/>'
                '</and></struct><constraints><rule><imp><var>7" screen</var><var>"Heat"</var></imp></rule></constraints></featureModel>')
        self.check("oven.xml", tree, 6)
        report = self.check("oven.xml", tree, 2, "--project", '"7"" screen"')
        self.assertEqual(report["specs"][0]["violated"]["when"], '!Fan & "7"" screen"')

    def test_uvl_differences_and_line_breaks(self):
        model = "MODULE main PARAMETER HI : 0..3; LO : 0..3; SPEC TRUE"
        tree = "features\n Root {}\n  mandatory\n   Integer HI\n   Integer LO\n   Air-con\nconstraints\n {}\n"
        for attributes, constraint, variants in (("", "HI-LO > 0", 6), ("", "2*HI-LO*2-1 > 0 & Air-con", 6), ("", "(HI\n- LO\n    > 0)", 6),
                                                 ("{constraints [HI-1 > LO,\n(LO\n== 0)], abstract\n}", "Air-con", 2)):
            self.check("a.uvl", tree.format(attributes, constraint), variants, model=model)

    def test_the_advice_for_an_imported_feature(self):
        self.file("part.uvl", "features\n Oven\n  optional\n   Heat\n   Fan\n")
        for alias, spelt in (("o", "o"), ('"sum"', '"sum"'), ('"my oven"', '"my oven"')):
            tree = f"imports\n part as {alias}\nfeatures\n Kitchen\n  mandatory\n   {alias}.Oven\n"
            advice = self.check("a.uvl", tree, 4)["specs"][0]["excluding_constraint"]["text"]
            self.assertEqual(advice, f"!{spelt}.Heat | {spelt}.Fan")
            self.check("a.uvl", f"{tree}constraints\n {advice}\n", 3)


if __name__ == "__main__":
    main()
