"""The language of CMU SMV, in which the first feature files were written."""
import subprocess

from support import NUSMV, Case, counts, main, run

# Every specification holds, unless its line ends in a comment that says `no`.
MODELS = {
    "numbers": """
MODULE cell(carry)
VAR value : boolean;
ASSIGN init(value) := 0; next(value) := value + carry mod 2;
DEFINE out := value & carry;
MODULE main
VAR low : cell(1); high : cell(low.out); coin : boolean; flag : {0, 1}; sum : 0..3;
DEFINE toss := {0, 1}; both := case low.value : high.value; 1 : 0; esac;
ASSIGN next(coin) := toss; flag := coin; next(sum) := low.value + {0, 2};
SPEC AX AX AX (both & low.value + 2 * high.value = 3)
SPEC AG (EX coin & EX coin = 0 & (flag <-> coin))
SPEC AX sum in {0, 2} & EX sum = 2
SPEC AG low.value < 1 -- no
""",
    "grouping": """
MODULE main
VAR s : {a, b, c}; p : boolean;
ASSIGN s := a; p := 0;
SPEC !s = b
SPEC !s in {b, c} & s notin {b}
SPEC AF !s = b & !p
SPEC p -> p -> p -- no
SPEC 1 + 2 mod 2 = 1 & 3 + 1 mod 2 = 0
LTLSPEC G !s = c U s = a
""",
    "defaults": """
MODULE main
VAR n : 0..3; s : {on, off}; p : boolean;
DEFINE word := case n = 3 : on; esac; flipped := case s = on : off; !s = on : on; esac;
ASSIGN init(n) := 0; next(n) := case n = 1 : 3; esac; next(s) := flipped; p := case n = 3 : 0; esac;
SPEC AX n = 1 & AX AX n = 3
SPEC AG (p = !n = 3)
SPEC AG (word = on <-> n = 3)
""",
    "cycles": """
MODULE side(X, other, all)
VAR up : boolean;
ASSIGN init(up) := 0; next(up) := next(all[other].up);
DEFINE count := X;
MODULE lamp VAR F : boolean; ASSIGN F := 1;
MODULE main
VAR side[1] : side(7, 2, side); side[2] : side(8, 1, side); lamps : array 0..1 of lamp;
SPEC AG (side[1].up = side[2].up & EX side[1].up & EX !side[1].up)
SPEC side[2].count = 8 & lamps[1].F
""",
    "cycles in a process": """
MODULE pair VAR a : boolean; b : boolean; ASSIGN init(a) := 0; init(b) := 0; next(a) := next(b); next(b) := next(a);
MODULE main VAR p : process pair;
SPEC AG p.a = p.b & EF p.a
LTLSPEC G (running -> next(p.a) = p.a)
""",
    "negative numbers": """
MODULE cell(i, ring) VAR up : boolean; ASSIGN up := i = 2; DEFINE left := ring[(i - 1) mod 3].up;
MODULE main
VAR n : -7..7; ring[0] : cell(0, ring); ring[1] : cell(1, ring); ring[2] : cell(2, ring); last : array 0..3 of boolean;
ASSIGN last[0] := 0; last[1] := 0; last[2] := 0; last[3] := 1;
SPEC AG (n mod 4 >= 0 & n / 4 * 4 + (n mod 4) = n & n / 2 / 2 = n / 4)
SPEC n = -7 -> n / 2 = -4 & n mod 2 = 1 & n / -2 = 2 & n mod -2 = -3 & -n / -2 = -3 & -n mod -2 = 1
SPEC n = -1 -> last[n mod 4]
SPEC ring[0].left & !ring[1].left
SPEC n = -1 -> n / 2 = 0 -- no
""",
    "next without brackets": """
MODULE main
VAR x : boolean; n : 0..3;
INIT !x & n = 0
TRANS next x = !x & next n + 0 = n + 1 mod 4 & (next !x) = x
SPEC AX (x & n = 1) & AG AF !x
FAIRNESS running
""",
    "turns": """
MODULE flip VAR b : boolean; ASSIGN init(b) := 0; next(b) := !b; DEFINE busy := running; FAIRNESS running
MODULE main VAR p : process flip; q : process flip;
SPEC AG AF p.running & AG (running + p.busy + q.busy = 1)
SPEC p.running <-> AX p.b
SPEC AG EX q.running
SPEC EX p.b -- no
SPEC AG AF running -- no
""",
}
BASE = "MODULE main VAR on : boolean; ASSIGN init(on) := 0; next(on) := on; DEFINE lit := on;"
FEATURE = "FEATURE glow REQUIRE MODULE main VAR on : boolean; CHANGE MODULE main TREAT on = 1 IN lit END\n"


def expected(model):
    return [int(line.endswith("-- no")) for line in model.splitlines() if "SPEC" in line]


class Dialect(Case):
    def test_meaning(self):
        for name, model in MODELS.items():
            with self.subTest(name):
                self.assertEqual(list(counts(self.report(self.file("old.smv", model), "--dialect", "cmu")).values()), expected(model))

    def test_emitted_files_are_in_todays_language(self):
        for name, model in MODELS.items():
            with self.subTest(name):
                run(self.file("old.smv", model), "--dialect", "cmu", "--emit", self.folder / "out", "--no-check")
                composed = self.folder / "out/composed.smv"
                self.assertEqual(list(counts(self.report(composed)).values()), expected(model))
                if self.has_nusmv():
                    said = subprocess.run([NUSMV, "-dcx", composed], capture_output=True, text=True).stdout
                    self.assertEqual((said.count("is true"), said.count("is false")), (expected(model).count(0), sum(expected(model))))

    def test_arithmetic_on_a_set_gets_a_warning(self):
        for value, count in (("{0, 1} + {0, 2}", 1), ("!{0, 1}", 1), ("(n mod 2) + (0 union 1)", 1), ("{0, 1} union n", 0),
                             ("n in {1, 2}", 0)):
            model = self.file("old.smv", f"MODULE main VAR n : 0..3; ASSIGN next(n) := {value}; SPEC 1")
            self.assertEqual(str(self.report(model, "--dialect", "cmu")["warnings"]).count("with a set"), count, value)

    def test_a_feature_file_implies_it_and_may_come_first(self):
        files = [self.file("GLOW.FEAT", FEATURE), self.file("checks.specs", "SPEC AG !lit"), self.file("base.smv", BASE)]
        spec = self.report(*files)["specs"][0]
        self.assertEqual((spec["violated"]["when"], spec["file"], spec["line"]), ("glow", str(files[1]), 1))
        self.assertEqual(counts(self.report(*files, "--ltl", "G !lit = 1")), {"ltl1": 1})

    def test_a_repeated_feature_is_named_after_its_file(self):
        report = self.report(self.file("base.smv", BASE), self.file("glow.feat", FEATURE), self.file("glow-2.feat", FEATURE))
        self.assertEqual(report["features"], ["glow", "glow-2"])
        self.assertIn("is called glow-2", report["warnings"][0]["message"])

    def test_todays_language_keeps_its_meaning_under_any_name(self):
        files = [self.file("base.smv", "MODULE main SPEC FALSE -> FALSE -> FALSE"), self.file("a.feat", "FEATURE A")]
        report = self.report(*files)
        self.assertEqual(counts(report), {"spec1": 0})
        self.assertIn("--dialect", report["warnings"][0]["message"])
        self.assertEqual(counts(self.report(*files, "--dialect", "cmu")), {"spec1": 2})

    def test_an_error_that_it_would_cure_names_it(self):
        for text in (BASE, MODELS["cycles"], "MODULE main VAR n : 0..2; ASSIGN next(n) := case n = 0 : 2; esac;"):
            self.assert_refused([self.file("old.smv", text)], "--dialect cmu")
        self.assertNotIn("--dialect", run(self.file("typo.smv", "MODULE main SPEC x")).stderr)

    def test_errors_point_at_the_text_as_written(self):
        cases = {"MODULE main VAR p : boolean;\nSPEC !p = mising": "2:11: error: `mising` is not declared",
                 "MODULE main VAR p : boolean; n : 0..2;\nASSIGN next(p) := n;": "2:19: error: this case is not exhaustive"}
        for text, phrase in cases.items():
            self.assert_refused([self.file("old.smv", text), "--dialect", "cmu"], phrase)


if __name__ == "__main__":
    main()
