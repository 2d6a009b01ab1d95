"""Arithmetic, groups and conditions over features, at sizes that rule out taking variants or sums one at a time."""
import itertools
import math

from support import Case, counts, main

FEATURES = 32


def with_features(count, text):
    return f"MODULE main {text}\n" + "".join(f"FEATURE P{i}\n" for i in range(count))


class Scale(Case):
    def test_a_budget(self):
        """Feature `i` costs 2^(i mod 28), so the first 28 spell each sum once."""
        def cheaper_than(limit):
            return sum(max(limit - extra, 0) for extra in range(2 ** (FEATURES - 28)))
        cost = " + ".join(f"(f.fP{i} ? {2 ** (i % 28)} : 0)" for i in range(FEATURES))
        text = f"DEFINE cost := {cost}; INVAR cost < 3000 INVARSPEC NAME cheap := cost < 100"
        model = self.file("budget.fsmv", with_features(FEATURES, text))
        self.assertEqual(self.report(model, "--list")["variants"], str(cheaper_than(3000)))
        self.assertEqual(counts(self.report(model)), {"cheap": cheaper_than(3000) - cheaper_than(100)})

    def test_arithmetic_that_is_no_sum(self):
        cost = " + ".join(f"toint(f.fP{i}) * {2 ** i}" for i in range(24))
        model = self.file("odd.fsmv", with_features(24, f"INVAR ({cost}) mod 8 = 3"))
        self.assertEqual(self.report(model, "--list")["variants"], str(2 ** 21))

    def test_a_large_group_is_counted(self):
        model = self.file("one.fsmv", with_features(1, "INVARSPEC NAME off := !f.fP0"))
        for size, least, most in ((44, 9, 23), (900, 1, 1), (300, 2, 3)):
            with self.subTest(size):
                uvl = f"features\n\tRoot\n\t\t[{least}..{most}]\n" + "".join(f"\t\t\tP{i}\n" for i in range(size))
                report = self.report(model, "--feature-model", self.file("group.uvl", uvl))
                self.assertEqual(int(report["variants"]), sum(math.comb(size, k) for k in range(least, most + 1)))
                self.assertEqual(counts(report), {"off": sum(math.comb(size - 1, k - 1) for k in range(least, most + 1))})

    def test_features_that_guard_the_way_into_and_out_of_a_state(self):
        """The order of their declarations would take a diagram of 2^30 nodes."""
        places = range(1, 31)
        steps = "".join(f"at = 0 & want = {i} & f.fP{i - 1} : {i};" for i in places)
        steps += "".join(f"at = {i} & f.fP{i + 29} : 0;" for i in places)
        text = f"IVAR want : 1..30; VAR at : 0..30; ASSIGN init(at) := 0; next(at) := case {steps} TRUE : at; esac;"
        text += "SPEC NAME back := AG EF at = 0"
        self.assertEqual(counts(self.report(self.file("places.fsmv", with_features(60, text)))), {"back": 4 ** 30 - 3 ** 30})

    def test_many_features_extend_one_variable(self):
        features = "".join(f"FEATURE P{i} CHANGE EXTEND x : {{c{i}}};" for i in range(80))
        model = self.file("values.fsmv", f"MODULE main VAR x : {{a}}; ASSIGN init(x) := a; SPEC NAME plain := AG x = a {features}")
        self.assertEqual(counts(self.report(model)), {"plain": 2 ** 80 - 1})

    def test_each_comparison_of_sums(self):
        left = "3 * count(f.fP0, f.fP1 & f.fP2) - case f.fP3 : 5; f.fP0 : -2; TRUE : toint(f.fP4) * 4; esac"
        right = "-(f.fP2 ? 1 : 2)"
        differences = [3 * (a + (b and c)) - (5 if d else -2 if a else 4 * e) + (1 if c else 2)
                       for a, b, c, d, e in itertools.product((0, 1), repeat=5)]
        signs = {"<": (-1,), "<=": (-1, 0), "=": (0,), "!=": (-1, 1), ">": (1,), ">=": (0, 1)}
        specs = "".join(f"INVARSPEC {left} {operator} {right} + 1\n" for operator in signs)
        expected = [sum((d > 1) - (d < 1) not in allowed for d in differences) for allowed in signs.values()]
        self.assertEqual(list(counts(self.report(self.file("sums.fsmv", with_features(5, specs)))).values()), expected)


if __name__ == "__main__":
    main()
