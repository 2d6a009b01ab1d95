"""Cut sets, attributes and the best variant."""
from support import Case, main, run

PLANT = """MODULE main VAR ok : boolean;
INVARSPEC NAME runs := !(f.fMainFails & (!f.fBackup | f.fBackupFails) & !f.fGauge)
FEATURE Backup FEATURE MainFails FEATURE BackupFails FEATURE Gauge
FEATURE Alarm INTRODUCE INVARSPEC NAME rings := ok | !ok
"""
TREE = """features
 Plant {abstract, cost 1}
  optional
   Backup {cost 0.1, size {kg 4}}
   Alarm {cost 0.2, name 'bell'}
   "Gold trim" {cost -0.05}
   Faults {abstract}
    or
     MainFails
     BackupFails
     Gauge
"""


class Choices(Case):
    def setUp(self):
        super().setUp()
        self.model = self.file("plant.fsmv", PLANT)
        self.line = [self.model, "--feature-model", self.file("plant.uvl", TREE)]

    def test_each_cut_set_has_its_designs(self):
        sets = self.report(*self.line, "--cut-sets", "Faults")["specs"][0]["cut_sets"]
        self.assertEqual(sets["listed"], [{"faults": ["MainFails"], "when": "!Backup"},
                                          {"faults": ["MainFails", "BackupFails"], "when": "Backup"}])
        text = run(*self.line, "--cut-sets", "Faults").stdout
        self.assertLess(text.index("single point of failure: MainFails, where !Backup"), text.index("violated by"))

    def test_billions_of_cut_sets_are_counted(self):
        groups = [[f"P{i}_{j}" for j in range(4)] for i in range(20)]
        broken = " & ".join("(" + " | ".join(f"f.f{name}" for name in group) + ")" for group in groups)
        model = f"MODULE main INVARSPEC !({broken})\n" + "".join(f"FEATURE {name}\n" for group in groups for name in group)
        sets = self.report("-", "--cut-sets", "P*", input=model)["specs"][0]["cut_sets"]
        self.assertEqual((sets["by_size"], len(sets["listed"])), ([{"size": 20, "count": str(4 ** 20)}], 100))

    def test_a_design_cannot_shed_its_faults(self):
        best = self.report(*self.line, "--cut-sets", "Faults", "--minimize", "sum(cost)",
                           "--project", "count(MainFails, BackupFails, Gauge) <= 1")["best"]
        self.assertEqual(best, {"values": ["1.05"], "count": "1", "variant": ["Backup", "Plant", "Gold trim"],
                                "not_applicable": ["rings"]})

    def test_unknown_variants_could_be_better(self):
        options = [self.model, "--ctl", "AG EF ok", "--engine", "sat", "--minimize", "count(Backup)", "--cut-sets", "*Fails"]
        report = self.report(*options, status=(3,))
        self.assertEqual((report["best"], report["unknown_could_be_better"], report["satisfying"]["count"]), (None, True, "0"))
        self.assertNotIn("cut_sets", report["specs"][0])
        self.assertIn("could be better", run(*options).stdout)

    def test_a_vacuous_variant_does_not_satisfy(self):
        model = "MODULE main VAR x : boolean; INIT x SPEC x FEATURE A INTRODUCE INIT !x"
        self.assertEqual(self.report("-", input=model)["satisfying"], {"count": "1", "when": "!A"})

    def test_numbers_are_exact(self):
        for condition, variants in {"Backup.cost + Alarm.cost = 0.3": 16, 'sum(cost) - 1 = "Gold trim".cost': 16,
                                    "-Backup.size.kg < -3": 32,
                                    "Backup.cost / Alarm.cost != 0.5": 16, "count(Backup & Alarm, Gauge) = 2": 8,
                                    "sum(cost, Backup) > 0": 32, "avg(cost) = 1": 8}.items():
            with self.subTest(condition):
                self.assertEqual(self.report(*self.line, "--project=" + condition)["variants"], str(variants))
        self.assertEqual(self.report(*self.line, "--maximize", "sum(cost) / 3", "--minimize", "1e3")["best"]["values"], ["13/30", "1000"])

    def test_one_variant_has_the_value_of_its_configuration(self):
        self.assertEqual(self.report(*self.line, "--variant", "Alarm,Gold trim", "--minimize", "sum(cost)")["best"]["values"], ["1.15"])

    def test_attributes_of_feature_ide(self):
        tree = self.file("plant.xml", '<extendedFeatureModel><struct><and name="Plant"><feature name="Backup">'
                         '<attribute name="cost" type="double" unit="" value="2.5"/></feature></and></struct></extendedFeatureModel>')
        self.assertEqual(self.report(self.model, "--feature-model", tree, "--maximize", "sum(cost)")["best"]["values"], ["2.5"])

    def test_what_is_refused_is_named(self):
        for goal, phrase in {"sum(cots)": "did you mean `cost`", "Alarm.name": "is no number", "Alarm.size": "no attribute `size`",
                             "len(Alarm)": "`len`", "root(2)": "no function `root`", "Alarm": "count(Alarm)", "Alarm & Backup": "a number",
                             "sum(cost, Nothing)": "no feature `Nothing`", "floor(1, 2)": "one argument"}.items():
            with self.subTest(goal):
                self.assert_refused([*self.line, "--minimize", goal], phrase)
        self.assert_refused([*self.line, "--cut-sets", "MainFail"], "did you mean `MainFails`")
        self.assert_refused([self.model, "--minimize", "sum(cost)"], "feature model")

    def test_the_page(self):
        page = run(*self.line, "--cut-sets", "*Fails", "--maximize", "sum(cost)", "--project", "!BackupFails", "--html", "-").stdout
        for phrase in ("Single point of failure", "where !Backup", "Best design", "<td>1.3</td>"):
            self.assertIn(phrase, page)


if __name__ == "__main__":
    main()
