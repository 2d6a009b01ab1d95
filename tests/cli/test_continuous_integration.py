"""What a build server needs: a baseline, JUnit, a schema, and pipes."""
import itertools
import json
import subprocess
from xml.etree import ElementTree

from support import BINARY, Case, counts, generated, main, run

LAMP = """MODULE main
VAR on : boolean;
ASSIGN init(on) := FALSE; next(on) := FALSE;
SPEC AG !on
FEATURE Timer CHANGE IMPOSE next(on) := TRUE;
FEATURE Sensor
"""


class Baselines(Case):
    def setUp(self):
        super().setUp()
        self.lamp = self.file("lamp.fsmv", LAMP)
        self.baseline = self.file("known.json", run(self.lamp, "--json").stdout)

    def against_baseline(self, text, status, *options):
        return self.report(self.file("new.fsmv", text), "--baseline", self.baseline, *options, status=[status])

    def test_a_known_violation_passes(self):
        for text in (LAMP, LAMP + "FEATURE Dimmer", LAMP.replace("SPEC", "SPEC TRUE SPEC"), LAMP.replace("FEATURE Sensor", "")):
            spec = self.against_baseline(text, 0)["specs"][-1]
            self.assertEqual((spec["verdict"], spec["newly_violated"]["count"], spec["fixed"]["count"]), ("violated", "0", "0"))

    def test_a_new_violation_fails(self):
        report = self.against_baseline(LAMP + "CHANGE IMPOSE next(on) := !on;", 1)
        new = report["specs"][0]["newly_violated"]
        self.assertEqual((new["count"], new["when"], new["smallest_variant"]), ("1", "!Timer & Sensor", ["Sensor"]))
        self.assertIn("Sensor", str([step["decided_by"] for step in new["counterexample"]["steps"]]))
        self.assertEqual(counts(self.against_baseline(LAMP.replace("AG !on", "AX !on"), 1), "newly_violated"), {"spec1": 2})
        self.assertEqual(counts(self.against_baseline(LAMP.replace("Timer", "Clock"), 1), "newly_violated"), {"spec1": 2})

    def test_a_fix_is_named(self):
        done = run(self.file("new.fsmv", LAMP + "CHANGE IMPOSE next(on) := FALSE;"), "--baseline", self.baseline)
        self.assertEqual(done.returncode, 0)
        self.assertIn("spec1: VIOLATED, as in the baseline, by 1 variant: Timer & !Sensor\n"
                      "  fixed for 1 variant: Timer & Sensor\n", done.stdout)
        self.assertIn("No violation is new since the baseline.\nFixed since the baseline: spec1 (in part)\n", done.stdout)
        done = run(self.file("new.fsmv", LAMP.replace(":= TRUE", ":= FALSE")), "--baseline", self.baseline)
        self.assertIn("Fixed since the baseline: spec1\n", done.stdout)

    def test_the_kind_tells_specifications_apart(self):
        model = "MODULE main VAR on : boolean; ASSIGN init(on) := {}; next(on) := FALSE; INVARSPEC on LTLSPEC on"
        self.baseline.write_text(run(self.file("old.smv", model.format("TRUE")), "--json").stdout)
        self.assertEqual(counts(self.against_baseline(model.format("FALSE"), 1), "newly_violated"), {"spec1": 0, "spec2": 1})

    def test_only_a_variant_that_was_checked_can_be_known(self):
        def tree(*names):
            return ["--feature-model", self.file("lamp.uvl", "features\n R\n  alternative\n" + "".join(f"   {name}\n" for name in names))]

        stuck = LAMP.replace("next(on) := FALSE", "next(on) := TRUE") + "CHANGE IMPOSE next(on) := FALSE;"
        self.baseline.write_text(run(self.file("old.fsmv", stuck), "--json", *tree("Sensor", "Timer")).stdout)
        self.assertNotIn("no longer", str(self.against_baseline(stuck, 0, *tree("Sensor", "Timer"))["warnings"]))
        new = self.against_baseline(stuck + " FEATURE Clap", 1, *tree("Sensor", "Timer", "Clap"))["specs"][0]["newly_violated"]
        self.assertEqual((new["count"], new["when"]), ("1", "!Timer & !Sensor"))
        self.assertEqual(counts(self.against_baseline(stuck, 1), "newly_violated"), {"spec1": 1})

    def test_parameters_come_and_go(self):
        def model(declarations):
            return LAMP.replace("ASSIGN", f"PARAMETER {declarations} ASSIGN")

        self.baseline.write_text(run(self.file("old.fsmv", model("N : 0..2; mode : {a, b, c};")), "--json").stdout)
        for declarations, new, is_lost in (("N : 0..3; mode : {a, b, c};", 6, False), ("mode : {c, d, a};", 2, False),
                                           ("N : 1..2; mode : {a, b, c};", 0, True), ("N : 0..2; mode : {a, b, c}; M : 0..4;", 0, False)):
            report = self.against_baseline(model(declarations), int(new > 0))
            self.assertEqual((counts(report, "newly_violated"), "no longer valid" in str(report["warnings"])), ({"spec1": new}, is_lost))

    def test_what_is_gone_is_not_fixed(self):
        for text, warning in ((LAMP.replace("SPEC", "SPEC NAME other := TRUE |"), "spec1 of .* is gone"),
                              (LAMP.replace("SPEC", "SPEC TRUE |"), "spec1 has changed"),
                              (LAMP + "INTRODUCE INVAR !f.fTimer", "no longer valid: Timer & Sensor"),
                              (LAMP.replace("FEATURE Timer CHANGE IMPOSE next(on) := TRUE;", ""), "these features are gone: Timer"),
                              (LAMP.replace("SPEC", "FAIRNESS !on SPEC"), "no fair infinite path")):
            report = self.against_baseline(text, 0)
            self.assertRegex(str(report["warnings"]), warning)
            self.assertEqual(report["specs"][0]["fixed"]["count"], "0")
        report = self.against_baseline(LAMP.replace("SPEC", "SPEC NAME more := TRUE SPEC"), 0, "--spec", "more", "--project", "!Timer")
        self.assertNotRegex(str(report["warnings"]), "gone|no longer")

    def test_what_is_unknown_does_not_pass(self):
        self.against_baseline(LAMP.replace("SPEC", "PSLSPEC {on} |-> {on}; SPEC"), 3)

    def test_a_set_of_the_feature_model_or_without_a_description(self):
        report = json.loads(self.baseline.read_text())
        del report["selected"]
        model = ["--feature-model", self.file("lamp.uvl", "features\n R\n  optional\n   Timer\n   Sensor\n   Shade\n")]
        for when, new, warnings in (("Timer & Shade", 2, 1), (None, 4, 2), ("N > 1", 4, 2)):
            report["specs"][0]["violated"]["when"] = when
            self.baseline.write_text(json.dumps(report))
            now = self.against_baseline(LAMP, 1, *model)
            self.assertEqual((counts(now, "newly_violated"), len(now["warnings"])), ({"spec1": new}, warnings))

    def test_bad_baselines(self):
        for text, phrase in (("{", "not JSON"), ("", "not JSON"), ("[]", "no report"), ('{"format": 2}', "later release"),
                             (run(self.lamp, "--json", "--list").stdout, "no verdicts"),
                             (run(self.lamp, "--json", "--method", "paper").stdout, "--method paper")):
            self.assert_refused([self.lamp, "--baseline", self.file("bad.json", text)], phrase)
        self.assert_refused([self.lamp, "--baseline", self.baseline, "--html", self.baseline], "an input of this run")


class BaselinesWithoutAShortDescription(Case):
    def changes(self, before, after, status, *options):
        known = self.report(self.file("old.fsmv", before), *options)
        self.assertIsNone(known["specs"][0]["violated"]["when"])
        now = self.report(self.file("new.fsmv", after), *options, "--baseline", "-", input=json.dumps(known), status=[status])
        return int(now["specs"][0]["newly_violated"]["count"]), int(now["specs"][0]["fixed"]["count"])

    def test_many_features(self):
        def parity(features):
            return f"MODULE main DEFINE odd := {' xor '.join(f'f.f{name}' for name in features)}; SPEC !odd " + "".join(
                f"FEATURE {name} " for name in features)

        features = [f"F{number}" for number in range(12)]
        self.assertEqual(self.changes(parity(features), parity(features[::-1]), 0), (0, 0))
        self.assertEqual(self.changes(parity(features), parity(features[1:]), 0), (0, 0))
        self.assertEqual(self.changes(parity(features), parity([*features, "New"]), 1), (2048, 2048))
        sums = generated("synthetic", 20)
        self.assertEqual(self.changes(sums, sums, 0, "--spec", "bounded"), (0, 0))

    def test_parameters(self):
        def model(low, high, modes, bound):
            return f"""MODULE main PARAMETER N : {low}..{high}; mode : {{{', '.join(modes)}}};
                DEFINE fine := N * N mod 7 < {bound} xor mode = b; SPEC fine"""

        def violators(low, high, modes, bound):
            return {(n, mode) for n, mode in itertools.product(range(low, high + 1), modes) if (n * n % 7 < bound) == (mode == "b")}

        before = (-500, 1547, "abcd", 2)
        for after, status in ((before, 0), ((-100, 900, "dcba", 2), 0), ((-900, 3000, "abcde", 2), 1), ((-500, 1547, "abcd", 3), 1)):
            low, high, modes, _ = after
            fixed = {(n, mode) for n, mode in violators(*before) - violators(*after) if low <= n <= high and mode in modes}
            new = violators(*after) - violators(*before)
            self.assertEqual(self.changes(model(*before), model(*after), status), (len(new), len(fixed)))

    def test_a_damaged_diagram(self):
        model = self.file("lamp.fsmv", LAMP)
        report = self.report(model)
        for nodes in ("", "0 1", "1 1 0", "0 2 0", "0 1 0 0 2 3", "0 1 0 x", "0 -1 0"):
            report["specs"][0]["violated"] |= {"when": None, "diagram": {"tests": ["Timer"], "nodes": nodes}}
            self.assert_refused([model, "--baseline", self.file("bad.json", json.dumps(report))], "the diagram of spec1 is damaged")


class Junit(Case):
    def test_each_specification_is_a_test(self):
        model = self.file("a<b.fsmv", LAMP.replace("SPEC", "SPEC NAME fine := TRUE PSLSPEC {on} |-> {on}; SPEC"))
        self.assertEqual(run(model, "--junit", self.folder / "out.xml").returncode, 1)
        suite = ElementTree.parse(self.folder / "out.xml").find("testsuite")
        self.assertEqual([suite.get(name) for name in ("name", "tests", "failures", "errors")], [str(model), "3", "1", "1"])
        self.assertEqual([(test.get("name"), test.get("line"), test[0].tag) for test in suite.iter("testcase")],
                         [("fine", "4", "system-out"), ("spec2", "4", "error"), ("spec3", "4", "failure")])
        self.assertEqual(suite[2][0].get("message"), "violated by 2 variants: Timer")
        self.assertIn("counterexample", suite[2][0].text)
        self.assertIn("Sensor changes nothing", suite.findtext("system-err"))

    def test_a_known_violation_is_no_failure(self):
        model = self.file("lamp.fsmv", LAMP)
        done = run(model, "--junit", "-", "--baseline", "-", input=run(model, "--json").stdout)
        self.assertEqual((done.returncode, ElementTree.fromstring(done.stdout)[0].get("failures")), (0, "0"))

    def test_it_tells_what_the_exit_code_tells(self):
        fine = LAMP.replace("AG !on", "!on")
        for text, options, status, outcome in ((fine, ["--strict"], 5, "failure"), ("MODULE main", [], 0, None), ("MODULE", [], 2, "error"),
                                               (fine, ["--jbos"], 2, "error"), (fine, ["--launcher", "false"], 4, "error"),
                                               (fine, ["--csv", "/dev/full"], 2, "error")):
            with self.subTest(options):
                run(self.file("lamp.fsmv", LAMP), "--junit", self.folder / "out.xml")
                self.assertEqual(run(self.file("lamp.fsmv", text), "--junit", self.folder / "out.xml", *options).returncode, status)
                tests = list(ElementTree.parse(self.folder / "out.xml").iter("testcase"))
                self.assertEqual((tests[-1].get("name"), [part.tag for part in tests[-1]]), ("the run", [outcome] if outcome else []))
                self.assertNotIn(".", tests[0].get("classname"))

    def test_an_error_never_replaces_an_input(self):
        model = self.file("lamp.fsmv", LAMP)
        self.assert_refused(["--junit", model], "no model is given")
        self.assert_refused([model, "--junit", model], "an input")
        self.assertEqual(model.read_text(), LAMP)


class OutputFiles(Case):
    def setUp(self):
        super().setUp()
        self.lamp = self.file("lamp.fsmv", LAMP)

    def test_two_options_cannot_name_one_file(self):
        (self.folder / "link").symlink_to("a")
        for options in (["--html", "a", "--csv", "./a"], ["--csv", "link", "--emit-aiger", "a"],
                        ["--emit", "out", "--html", "out/composed.smv"]):
            done = run(self.lamp, *options, cwd=self.folder)
            self.assertEqual((done.returncode, "both --" in done.stderr, (self.folder / "a").exists()), (2, True, False), done.stderr)
        self.assertEqual(run(self.lamp, "--html", "/dev/null", "--csv", "/dev/null").returncode, 1)
        with (self.folder / "a").open("w") as output:
            self.assertEqual(subprocess.run([BINARY, self.lamp, "--csv", output.name], stdout=output,
                                            stderr=subprocess.DEVNULL).returncode, 2)

    def test_links_and_modes_stay(self):
        self.file("old/a.csv", "").chmod(0o640)
        for name in ("a.csv", "a.html"):
            (self.folder / name).symlink_to("old/" + name)
        run(self.lamp, "--csv", self.folder / "a.csv", "--html", self.folder / "a.html")
        self.assertTrue(all((self.folder / name).is_symlink() and (self.folder / "old" / name).read_text() for name in ("a.csv", "a.html")))
        self.assertEqual((self.folder / "old/a.csv").stat().st_mode & 0o777, 0o640)

    def test_a_closed_standard_output_does_not_cost_the_files(self):
        for redirection, status in ((">&-", 2), (">/dev/full", 2), ("| true", 141), (">/dev/null 2>&-", 1)):
            (self.folder / "a.csv").unlink(missing_ok=True)
            command = f'set -o pipefail; (sleep 0.2; exec "$0" lamp.fsmv --csv a.csv) {redirection}'
            self.assertEqual(subprocess.run(["bash", "-c", command, BINARY], cwd=self.folder, stderr=subprocess.DEVNULL).returncode, status)
            self.assertTrue((self.folder / "a.csv").read_text().startswith("Timer,Sensor"))


class Pipes(Case):
    def test_each_input(self):
        model = self.file("lamp.fsmv", LAMP)
        self.assertEqual(self.report("-", input=LAMP)["specs"][0]["file"], "<stdin>")
        self.assertEqual(self.report(model, "--feature-model", "-", input="c 1 Timer\np cnf 1 1\n-1 0\n")["variants"], "2")
        self.assertEqual(counts(self.report(model, "--configuration", "-", input="Timer\n")), {"spec1": 1})
        self.assertIn("--dialect cmu reads it", run("-", input="MODULE main VAR x : boolean; ASSIGN init(x) := 0;").stderr)

    def test_each_output(self):
        for option, start in (("--html", b"<!DOCTYPE html>"), ("--csv", b"Timer,Sensor,spec1"), ("--emit-aiger", b"aig ")):
            done = subprocess.run([BINARY, "-", option, "-"], input=LAMP.encode(), capture_output=True, cwd=self.folder)
            self.assertTrue(done.stdout.startswith(start), done)
            self.assertIn(b"spec1: VIOLATED", done.stderr)
        self.assertEqual(list(self.folder.iterdir()), [])

    def test_only_one_has_each_stream(self):
        self.assert_refused(["-", "--baseline", "-"], "only one file can be `-`")
        self.assert_refused(["-", "--html", "-", "--csv", "-"], "can have the standard output")


if __name__ == "__main__":
    main()
