"""The project file, globs, shipped products, warning codes and features without behaviour."""
import json
import re

from support import ROOT, Case, main, run

BASE = "MODULE main VAR on : boolean; ASSIGN init(on) := FALSE; next(on) := on;\nSPEC NAME lamp_off := AG !on SPEC NAME lamp_any := TRUE\n"
TREE = "features\n Lamp\n  optional\n   Early\n   Late\n   Shade\n   Extras {abstract}\n"


class Projects(Case):
    def setUp(self):
        super().setUp()
        self.file("base.smv", BASE + "SPEC NAME slow := FALSE")
        self.file("features/b.fsmv", "FEATURE Late CHANGE IMPOSE next(on) := FALSE;")
        self.file("features/a.fsmv", "FEATURE Early CHANGE IMPOSE next(on) := TRUE;")
        self.file("features/.a.fsmv", "no model")
        self.file("lamp.uvl", TREE)
        self.project('feature-model = "lamp.uvl"', 'skip = ["slow"]')

    def project(self, *lines):
        self.config = ["--config", self.file("fsmv.toml", "\n".join(['models = ["base.smv", "features/*.fsmv"]', *lines]))]

    def names(self, *options):
        return [spec["name"] for spec in self.report(*self.config, *options)["specs"]]

    def test_it_is_found_above_and_named(self):
        report = self.report(cwd=self.folder / "features")
        self.assertEqual((report["project_file"], report["specs"][0]["violated"]["when"]), ("../fsmv.toml", "Early & !Late"))
        self.assertIn("Project file fsmv.toml.", run(cwd=self.folder).stdout)
        self.assertNotIn("project_file", self.report("base.smv", cwd=self.folder))

    def test_the_command_line_wins(self):
        self.project('spec = "slow"', 'project = ["Early", "Late"]', "jobs = 1", "timeout = 90.5", "strict = false", 'html = "page.html"')
        self.assertEqual(self.report(*self.config)["variants"], "1")
        self.assertTrue((self.folder / "page.html").exists())
        self.assertEqual(self.report(*self.config, "--project", "Early", "--list")["variants"], "2")
        self.assertEqual(self.names("--ctl", "TRUE"), ["ctl1"])

    def test_faults_in_the_file_have_their_places(self):
        for lines, phrases in [(['basline = "k.json"', "json = 1"], ["toml:2:1", "did you mean `baseline`", "toml:3:8", "true or false"]),
                               (['method = "famly"'], ["toml:2:1", "did you mean `family`"]), (["jobs = [1, 2]"], ["takes one value"]),
                               (["[check]"], ["no tables"]), (["jobs = "], ["toml:2:", "no TOML"]), (["lsp = true"], ["no key `lsp`"]),
                               (['configuration = "*.config"'], ["toml:2:17", "no file matches"]), (['csv = "fsmv.toml"'], ["input"])]:
            with self.subTest(lines):
                self.project(*lines)
                self.assert_refused(self.config, *phrases)

    def test_an_error_takes_the_form_that_the_file_asks_for(self):
        self.project("json = true", 'spec = "none"')
        self.assertIn("none", json.loads(run(*self.config).stdout)["errors"][0]["message"])

    def test_globs_and_skipping(self):
        self.assertEqual(self.names("--spec", "*"), ["lamp_off", "lamp_any"])
        self.assertEqual(self.names("--spec", "slow", "--spec", "lamp_a??"), ["lamp_any", "slow"])
        self.assertEqual(self.names("--skip", "lamp_*"), ["slow"])
        self.assert_refused([*self.config, "--skip", "door*"], "no specification `door*`")
        self.assert_refused([*self.config, "--skip", "*"], "leaves no specification")

    def test_shipped_products(self):
        for name, features in {"a": "Early", "b": "Early Shade", "c": "Early Late", "d": "Late Early"}.items():
            self.file(f"shipped/{name}.config", features)
        self.project('feature-model = "lamp.uvl"', 'skip = "slow"', 'configuration = "shipped/*.config"')
        report = self.report(cwd=self.folder, status=(1,))
        self.assertEqual((report["variants"], report["specs"][0]["violated"]["count"]), ("3", "2"))
        self.assertEqual([each["violates"] for each in report["configurations"]], [["lamp_off"], ["lamp_off"], [], []])
        self.assertIn("shipped/b.config: VIOLATES lamp_off\nshipped/c.config: all hold", run(cwd=self.folder).stdout)
        self.file("lamp.uvl", TREE + "constraints\n Early => !Shade")
        self.assert_refused(self.config, "b.config is not among the valid ones")

    def test_features_without_behaviour(self):
        self.assertEqual(self.report(*self.config)["features_without_behaviour"], ["Shade"])
        self.assertIn("Only the feature model has Shade", run(*self.config).stdout)
        self.assert_refused([*self.config, "--require-behaviour"], "lamp.uvl:6:4", "Shade")
        self.file("features/c.fsmv", "FEATURE Shade")
        self.assertEqual(self.report(*self.config, "--require-behaviour")["features_without_behaviour"], [])

    def test_allowed_warnings(self):
        model = self.file("idle.fsmv", BASE + "FEATURE Dim CHANGE IF FALSE THEN IMPOSE next(on) := TRUE;")
        self.assertEqual([(each["code"], each["name"]) for each in self.report(model)["warnings"]], [("idle-feature", "Dim")])
        for allowed, status in {"idle-feature": 0, "idle-feature:D*": 0, "idle-feature:Other": 5, "dead-end": 5}.items():
            done = run(model, "--strict", "--allow", allowed)
            self.assertEqual((done.returncode, "[idle-feature]" in done.stderr), (status, status == 5))
        self.assert_refused([model, "--allow", "idle-features"], "did you mean `idle-feature`")
        free = [model, "--feature-model", self.folder / "lamp.uvl", "--no-check", "--strict"]
        self.assertEqual([run(*free).returncode, run(*free, "--allow", "free-feature").returncode], [5, 0])

    def test_the_manual_has_each_code(self):
        codes = re.search("the codes are (.*)", run("m", "--allow", "?").stderr)[1].split(", ")
        self.assertEqual([code for code in codes if f"`{code}`" not in (ROOT / "docs/projects.md").read_text()], [])


if __name__ == "__main__":
    main()
