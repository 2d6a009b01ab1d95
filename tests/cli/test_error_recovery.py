"""A run reports each independent error, and none that follows from another. A line with an error ends in `--!`."""
from support import Case, main

MODELS = {
    "syntax and names together": """MODULE main
        VAR x : 0..3; y : boolean;
        ASSIGN init(x) := zero; --!
          next(x) := (x; --!
          next(y) := case y : FALSE; TRUE : 2 + ; esac; --!
          init(y) := 3; --!
        SPEC AG x < 3 & ) --!
        SPEC AG z --!
        """,
    "a lost declaration": """MODULE main
        VAR mode : {idle, busy; --!
          y : boolean;
        DEFINE works := mode = busy; rests := !works;
        ASSIGN init(mode) := idle; init(y) := rests;
          next(y) := nothing; --!
        FEATURE A REQUIRE VAR mode : {idle}; CHANGE IF works THEN IMPOSE next(mode) := idle;
        """,
    "a missing semicolon": """MODULE main
        VAR x : boolean --!
          y : boolean;
        SPEC x & y
        SPEC w --!
        """,
    "one error in two instances": """MODULE cell VAR v : boolean;
        ASSIGN init(v) := u; --!
        MODULE main VAR a : cell; b : cell;
          c : sell; --!
        SPEC a.v & c.v
        SPEC b.w --!
        """,
    "clauses": """MODULE main VAR x : boolean; y : boolean; ASSIGN next(y) := x;
        FEATURE A CHANGE
          IF x THEN IMPOSE next(z) := x; --!
          ELSE IMPOSE next(x) := y;
          IMPOSE next(x) := u; --!
                 next(y) := v; --!
        FEATURE B CHANGE
          IF w THEN TREAT x := y; IN y --!
          IMPOSE TRANS next(x) = ; --!
        """,
    "a misspelt keyword": """MODULE main VAR x : boolean;
        ASIGN init(x) := TRUE; --!
          next(x) := x;
        FEATURE A
          INTRODUCE VAR y : boolean;
          CHANGE IMPOSE next(x) := (y; --!
        """,
    "a faulty heading": """MODULE cell(a, VAR v : boolean; --!
        ASSIGN init(v) := a;
        MODULE main VAR c : cell(TRUE);
        SPEC c.v = --!
        """,
    "values out of range": """MODULE main VAR x : 0..3; y : 0..3;
        ASSIGN next(x) := x + 1; --!
          next(y) := case y = 0 : 1; esac; --!
        """,
}


class Recovery(Case):
    def errors(self, *arguments):
        return self.report(*arguments, status=(2,))["errors"]

    def test_the_marked_lines(self):
        for name, text in MODELS.items():
            with self.subTest(name):
                marked = [number for number, line in enumerate(text.splitlines(), 1) if line.endswith("--!")]
                errors = self.errors(self.file("m.fsmv", text))
                self.assertEqual([error["line"] for error in errors], marked, errors)

    def test_files_and_formulas_in_order_with_ranges(self):
        errors = self.errors(self.file("b.smv", "MODULE main VAR x : boolean; SPEC /-- é --/ lamp.lit"),
                             self.file("a.fsmv", "FEATURE A INTRODUCE INVAR x <= ;"), "--ctl", "AG y",
                             "--feature-model", self.file("m.uvl", "features\n R\n  optional"))
        self.assertEqual([(error["file"].split("/")[-1], error["column"], error["end_column"]) for error in errors],
                         [("b.smv", 45, 53), ("a.fsmv", 32, 33), ("m.uvl", 3, 11), ("--ctl", 4, 5)])

    def test_each_constraint_of_a_feature_model(self):
        model = self.file("m.fsmv", "MODULE main VAR x : boolean;\nSPEC AG y\nFEATURE A CHANGE IMPOSE next(x) := TRUE;")
        tree = "features\n R\n  optional\n   A\n   B\nconstraints\n"
        for constraints, lines in {" A => Bx\n B => & A\n A | B\n Cc | A\n": [7, 8, 10], " A =>\n B =>": [7, 8],
                                   " (A |\n  & B)\n Cc": [8]}.items():
            with self.subTest(constraints):
                errors = self.errors(model, "--feature-model", self.file("m.uvl", tree + constraints))
                self.assertEqual([error["line"] for error in errors], [2, *lines])

    def test_at_most_twenty(self):
        self.assertEqual(len(self.errors(self.file("m.smv", "MODULE main\n" + "SPEC x\nSPEC (\n" * 30))), 20)


if __name__ == "__main__":
    main()
