import os
import re
import subprocess

from support import BINARY, ELEVATOR, ROOT, VENDING, Case, counts, main, run


class Options(Case):
    def test_exit_codes(self):
        flags = {0: ["--spec", "phi2"], 1: [], 2: ["--bogus"], 3: ["--spec", "phi1", "--method", "abstract"], 4: ["--nusmv", "/no/such"]}
        for status, arguments in flags.items():
            self.assertEqual(run(VENDING, *arguments).returncode, status)

    def test_choosing_specifications(self):
        self.assertEqual(list(counts(self.report(VENDING, "--spec", "3", "--spec", "phi1"))), ["phi1", "phi3"])
        report = self.report(VENDING, "--ltl", "G state != tea", "--ctl", "f.fFree -> EX state = choosing")
        self.assertEqual(counts(report), {"ltl1": 4, "ctl1": 0})

    def test_several_files_are_one_model(self):
        base, *features = VENDING.read_text().split("\nFEATURE ")
        files = [self.file("base.smv", base), *(self.file(f"{i}.fsmv", "FEATURE " + text) for i, text in enumerate(features))]
        self.assertEqual(counts(self.report(*files)), counts(self.report(VENDING)))

    def test_projection(self):
        report = self.report(VENDING, "--project", "f.fTea->Free", "--project", "Cancel", "--emit", self.folder)
        self.assertEqual((report["variants"], counts(report)["phi1"]), ("3", 3))
        self.assertEqual(self.report(self.folder / "composed.smv", "--list")["variants"], "3")

    def test_one_variant_is_emitted_as_plain_nusmv(self):
        family = self.report(ELEVATOR, "--variant", "Overload, Shuttle", "--emit", self.folder)
        product = self.report(self.folder / "variant.smv")
        self.assertEqual((product["features"], counts(product)), ([], counts(family)))
        self.assertEqual(counts(family), {"phi1": 1, "phi2": 0, "phi3": 0, "phi4": 1, "phi5": 0})

    def test_list(self):
        text = run(VENDING, "--list").stdout
        for phrase in ("3 features, 8 variants", "Tea, Free, Cancel", "2  phi2  CTL AG EF"):
            self.assertIn(phrase, text)

    def test_bad_usage_names_the_cause(self):
        cases = [(["--spec", "phi9"], "phi1, phi2, phi3"), (["--project", "Tea & !Tea"], "the projection is empty"),
                 (["--project", "Canel"], "did you mean `Cancel`?"), (["--ignore", "Coffee"], "no feature `Coffee`"),
                 (["--ctl", "AG ("], "--ctl:1:5"), (["--method", "famly"], "did you mean `family`?"),
                 (["--jsn"], "did you mean `--json`?"), (["--jobs", "0"], "--jobs takes"), (["--jobs", "1.5"], "--jobs takes"),
                 (["--timeout", "soon"], "--timeout takes"), (["--memory", "12X"], "--memory takes"), (["--spec"], "--spec"),
                 (["--method", "auto", "--method", "paper"], "given twice"), (["missing.smv"], "cannot read missing.smv"),
                 ([self.folder], "it is a folder")]
        for arguments, phrase in cases:
            with self.subTest(arguments):
                self.assert_refused([VENDING, *arguments], phrase)
        self.assert_refused([], "no model is given")

    def test_a_value_never_swallows_the_next_option(self):
        for option, following in [("--html", "--json"), ("--csv", "--jsn"), ("--emit", "--ctl=AG TRUE"), ("--html", "--"),
                                  ("--html", "-h"), ("--nusmv-args", "--verbose"), ("--variant", "--list")]:
            with self.subTest(option, following=following):
                done = run(VENDING, option, following, cwd=self.folder)
                self.assertEqual((done.returncode, list(self.folder.iterdir())), (2, []))
                self.assertIn(option, done.stderr)

    def test_a_value_may_start_with_a_dash(self):
        model = self.file("one.smv", "MODULE main VAR x : 1..2;")
        report = self.report(model, "--ctl", "-x < 0", "--ltl", "-- a comment\nx = 1", "--variant", "", "--nusmv-args", "-dcx",
                             "--html=--json", cwd=self.folder)
        self.assertEqual(counts(report), {"ctl1": 0, "ltl1": 1})
        self.assertIn("<html", (self.folder / "--json").read_text())

    def test_arguments_that_change_what_nusmv_answers_are_refused(self):
        cases = {"-coi": "-coi: it drops the dead ends", "-dcx -bmc -bmc_length 3": "-bmc: it searches only up to a bound",
                 "-old_div_op": "-old_div_op: it changes", "-v 0 -AG": "-AG: ", "-pre cpp": "-pre: ", "-n 0": "-n: ",
                 "-source commands": "-source: ", "-ils": "-ils: ", "-v 0 -v -coi": "-coi: ", "-mono -ofm": "-ofm, which needs a value"}
        for arguments, phrase in cases.items():
            with self.subTest(arguments):
                self.assert_refused([VENDING, "--engine", "nusmv", "--nusmv-args", arguments], phrase)

    def test_the_environment_chooses_the_engine(self):
        done = run(VENDING, env={**os.environ, "FSMV_ENGINE": "nusmv", "PATH": str(self.folder)})
        self.assertEqual(done.returncode, 4)
        for phrase in ("NuSMV, nusmv and nuXmv", str(self.folder), "--nusmv PATH", "FSMV_NUSMV"):
            self.assertIn(phrase, done.stderr)
        self.assertEqual(run(VENDING, "--engine", "builtin", env={**os.environ, "FSMV_NUSMV": "/no/such"}).returncode, 1)

    def test_files_as_people_save_them(self):
        text = "-- caf\u00e9\n" + VENDING.read_text()
        forms = [text.replace("\n", "\r\n").encode(), text.encode("utf-8-sig"), text.encode("utf-16"), text.encode("utf-16-be"),
                 text.encode("latin-1"), text.replace("  ", "\t").rstrip().encode(), text.replace("\n", "\r").encode()]
        for form in forms:
            self.assertEqual(counts(self.report(self.file("mod\u00e8le \u00e0 moi.fsmv", form))), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_results_do_not_depend_on_the_number_of_jobs(self):
        def sets(jobs):
            specs = self.report(ELEVATOR, "--jobs", jobs)["specs"]
            return [(s["holds"], s["violated"], s.get("smallest_variant"), s.get("interactions")) for s in specs]
        self.assertEqual(sets(1), sets(2))
        self.assertEqual(sets(1), sets(7))

    def test_every_option_is_documented_and_completed(self):
        options = re.findall(r"^  (--[a-z-]+)", run("--help").stdout, re.MULTILINE)
        self.assertGreater(len(options), 20)
        manual = (ROOT / "packaging/fsmv-abstract.1").read_text().replace("\\-", "-")
        script = 'source "$0"; COMP_WORDS=(fsmv-abstract --); COMP_CWORD=1; _fsmv_abstract "$1"; echo "${COMPREPLY[@]}"'
        offered = subprocess.run(["bash", "-c", script, ROOT / "packaging/completion.bash", BINARY], capture_output=True, text=True)
        self.assertEqual(offered.stdout.split(), options)
        for option in options:
            self.assertIn(option, manual)
            self.assertIn(option, (ROOT / "docs/command-line.md").read_text())
        self.assertRegex(run("--version").stdout, r"^fsmv-abstract \d+\.\d+\.\d+\n$")


class Tuning(Case):
    def test_the_list_and_the_settings(self):
        listing = run("--tune", "list").stdout
        self.assertIn("search.largestCluster=2000, from 10 to 5000\n    In nodes.", listing)
        self.assertIn("search.largestCluster=77,", run("--tune", "search.largestCluster=77", "--tune", "list").stdout)
        for setting, phrase in (("search.nothing=1", "no threshold"), ("search.largestCluster=9", "from 10 to 5000"),
                                ("random", "a number")):
            self.assert_refused(["--tune", setting], phrase)

    def test_a_draw_leaves_the_limits_alone(self):
        changed = set(run("--tune", "random=1", "--tune", "list").stdout.splitlines()) - set(run("--tune", "list").stdout.splitlines())
        self.assertGreater(len(changed), 50)
        self.assertFalse([line for line in changed if "a limit" in line])

    def test_a_setting_reaches_the_workers(self):
        model = self.file("far.smv", "MODULE main VAR n : 0..9; ASSIGN init(n) := 0; next(n) := (n + 1) mod 10; INVARSPEC n < 9")
        for options, has_trace in (([], True), (["--tune", "traces.longest=3"], False)):
            self.assertEqual(self.report(model, *options)["specs"][0]["counterexample"] is not None, has_trace)


if __name__ == "__main__":
    main()
