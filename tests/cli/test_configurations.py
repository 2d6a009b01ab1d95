"""--configuration checks the product that the file's own tool would build."""
from support import Case, main, run

OVEN = """MODULE main PARAMETER SIZE : 0..300; mode : {slow, fast}; SPEC FALSE
FEATURE Heat FEATURE Fan"""
TREE = 'features\n Oven\n  optional\n   Heat\n   Fan\n   "Rear light"\n   "12V"\n'
PLAIN = ["SIZE=0", "mode=slow"]


class Configurations(Case):
    def options(self, name, text):
        return [self.file("oven.fsmv", OVEN), "--feature-model", self.file("oven.uvl", TREE), "--configuration", self.file(name, text)]

    def check(self, product, files):
        for name, text in files:
            with self.subTest(text):
                report = self.report(*self.options(name, text))
                self.assertEqual(set(report["specs"][0]["smallest_variant"]) - {"Oven"}, set(product))
                self.assertNotIn("neither model", str(report["warnings"]))

    def test_each_way_to_turn_a_feature_off(self):
        values = ("n # hot", "n#hot", "N", "false", "False", "no", "off", "0", '"n"', "", '""', " n")
        self.check(["Fan", *PLAIN],
                   [(".config", f"{name}={value}\nCONFIG_FAN=y # cool\n") for value in values for name in ("Heat", "CONFIG_HEAT")])
        self.check(["Fan", *PLAIN], [
            ("a.config", "Fan # not Heat\n"), ("a.fideconf", "# digits\n02Heat\n21Fan\n2212V\n"), ("a.txt", "20Heat\n11Fan\n"),
            ("a.csvconf", "Heat,False\r\nFan,TRUE\r\n"), ("a.csv", "Heat;0;\nFan;1;\n"), ("a", "Heat,false\nFan,true\n12V,\n"),
            ("a.uvl.json", '{"file": "oven.uvl", "config": {"Heat": false, "Fan": true, "Fan.cost": 3.5}}'),
            ("a.json", '{"Heat": false, "Fan": true, "12V": null}')])

    def test_lists_of_names(self):
        self.check(["Heat", "Rear light", *PLAIN], [
            ("a.expression", 'Heat "Rear light"'), ("a.config", "Rear light\nHeat\n"), ("a", '"Rear light"\tHeat # Fan\n')])
        self.check(["12V", *PLAIN], [("a.config", "12V\n"), ("a.fideconf", "1212V\n")])

    def test_values(self):
        self.check(["Fan", "SIZE=256", "mode=fast"], [
            (".config", 'CONFIG_SIZE=0x100 # a page\nCONFIG_MODE="fast" # always\nCONFIG_FAN=m\n# CONFIG_SIZE is not set\n'),
            ("a.csvconf", "SIZE,256\nmode,'fast'\nFan,True\n"), ("a.json", '{"config": {"SIZE": 256.0, "Fan": true, "Fan.mode": "fast"}}'),
            ("a.xml", '<extendedConfiguration><feature manual="selected" name="Fan"><attribute name="SIZE" value="256"/>'
                      '<attribute name="mode" value="fast"/><attribute name="Heat" value="true"/></feature></extendedConfiguration>')])

    def test_an_imported_model(self):
        file = self.file("a.uvl.json", '{"file": "kitchen.uvl", "config": {"oven": {"Heat": true, "Fan": false}}}')
        self.assertEqual(self.report(self.file("oven.fsmv", OVEN), "--configuration", file)["specs"][0]["smallest_variant"],
                         ["Heat", *PLAIN])

    def test_a_later_line_wins(self):
        text = "CONFIG_HEAT=y\nCONFIG_SIZE=1\nCONFIG_FAN=y\nFan=y\n# CONFIG_HEAT is not set\nSIZE=2\n"
        self.check(["Fan", "SIZE=2", "mode=slow"], [(".config", text)])
        said = run(*self.options(".config", text)).stderr
        self.assertRegex(said, r":5:1: this overrides what \S+:1:1 says of Heat")
        self.assertEqual(said.count("overrides"), 2)

    def test_other_shapes_are_refused(self):
        for text in ("Heat: false\nFan: true\n", "- Heat\n", "Heat false\nFan true\n", "Heat,Fan\n", '["Heat"]', "[features]\nHeat=y\n",
                     "Dear all\nplease build it\n", "not Heat\n", "!Heat\n", "export CONFIG_HEAT=y\n", "Heat=n Fan=y\n",
                     "name,price\nTea,3\n",
                     b"\x7fELF\x02\x01\x00"):
            with self.subTest(text):
                self.assert_refused(self.options("chosen.txt", text), "no configuration of a known format")

    def test_mistakes_have_their_place(self):
        for name, text, phrase in (("a.config", "Fan=y\nHeat=perhaps", "2:1: error: `Heat` is a feature"),
                                   ("a.fideconf", "10Heat", "both selected and unselected"), ("a.fideconf", "Heat", "two digits"),
                                   ("a.csvconf", "Heat,True,3", "a name and a value"), ("a.xml", "", "a.xml is empty"),
                                   ("a.json", '{"Fan": 1,\n"Heat": [{}]}', "2:1: error"),
                                   ("a.json", '{"Heat": tru}', "not JSON"), ("a.config", "<html/>", "expected <configuration>")):
            with self.subTest(text):
                self.assert_refused(self.options(name, text), phrase)


if __name__ == "__main__":
    main()
