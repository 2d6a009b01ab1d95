"""Large input is read, and input past the stated limits is refused."""
import unittest

from support import SANITIZED, Case, counts, main, run

HEAD = "MODULE main VAR x : boolean; n : 0..1;\n"


@unittest.skipIf(SANITIZED, "the stack is sized for frames without the sanitizers' padding")
class Limits(Case):
    def verdict(self, text):
        return list(counts(self.report(self.file("large.smv", HEAD + text), "--emit", self.folder / "out")).values())

    def test_deep_nesting(self):
        self.assertEqual(self.verdict("SPEC " + "(" * 9000 + "x" + " | !x)" * 9000), [0])
        self.assertEqual(self.verdict("SPEC " + "case x : " * 9000 + "x" + "; TRUE : n < 2; esac" * 9000), [0])
        self.assertEqual(self.verdict("SPEC " + "EX " * 2000 + "x"), [0])

    def test_long_chains(self):
        for chain in (" & (x | !x)", " xor x xor x", " -> x", " + n - n"):
            start, end = ("n", " < 2") if "+" in chain else ("(x | !x)", "")
            with self.subTest(chain):
                self.assertEqual(self.verdict(f"INVARSPEC {start}{chain * 100_000}{end}"), [0])

    def test_a_long_chain_of_definitions(self):
        chain = "".join(f"d{i} := !d{i + 1};\n" for i in range(100_000))
        self.assertEqual(self.verdict(f"DEFINE {chain} d100000 := x;\nINVARSPEC d0 = x"), [0])

    def test_a_file_of_64_mib(self):
        line = "-- " + "padding " * 100 + "\nINVAR x | n = 0\n"
        self.assertEqual(self.verdict(line * ((64 << 20) // len(line) + 1) + "INVARSPEC x | n = 0"), [0])

    def test_refusals(self):
        doubling = "".join(f"MODULE m{i} VAR a : m{i + 1}; b : m{i + 1};\n" for i in range(60)) + "MODULE m60"
        cases = {"SPEC " + "(" * 500_000: "limit of 10000 levels", "SPEC " + "!" * 500_000 + "x": "limit of 10000 levels",
                 "SPEC n" + " + n" * 300_000 + " = 0": "limit of 250000 operators", "VAR top : m0;\n" + doubling: "too large",
                 "VAR a : array 0..99999 of array 0..99999 of boolean;": "limit of 4000000 variables",
                 "VAR w : word[1000000];": "not 1 to 4096", "SPEC EBF 0..2000000000 x": "from 0 to 10000"}
        for text, phrase in cases.items():
            with self.subTest(phrase):
                self.assert_refused([self.file("huge.smv", HEAD + text)], phrase)

    def test_many_treats_of_one_name_give_files_of_linear_size(self):
        def emitted_bytes(count):
            features = "".join(f"FEATURE F{i} CHANGE IF n = {i % 2} THEN TREAT x := !x; IMPOSE next(n) := x ? 0 : 1;\n"
                               for i in range(count))
            model = self.file("many.fsmv", HEAD + "ASSIGN next(x) := !x; next(n) := n; SPEC AG EF x\n" + features)
            self.assertEqual(run(model, "--emit", self.folder / "out", "--no-check").returncode, 0)
            return sum(file.stat().st_size for file in (self.folder / "out").iterdir())
        self.assertLess(emitted_bytes(1000), 12 * emitted_bytes(100))

    def test_nested_treats_of_a_number_do_not_multiply_out(self):
        features = "".join(f"FEATURE F{i} CHANGE IF x THEN TREAT n := (n + 1) mod 2;\n" for i in range(100))
        model = self.file("many.fsmv", HEAD + "ASSIGN next(n) := n; SPEC AG EF n = 0\n" + features)
        self.assertEqual(run(model, "--emit", self.folder / "out", "--no-check").returncode, 0)
        self.assertLess((self.folder / "out/all.must.smv").stat().st_size, 2 * (self.folder / "out/all.may.smv").stat().st_size)


if __name__ == "__main__":
    main()
