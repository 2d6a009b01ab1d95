"""The lint for the layers refuses each kind of breach."""
import shutil
import subprocess

from support import ROOT, Case, main

BREACHES = {
    "model/model.h": '#include "logic/algebra.h"',
    "runtime/job.h": '#include "engine/engine.h"',
    "variants/cover.cpp": "int size = bdd_nodecount(set);",
    "engine/bdd/bdd_engine.cpp": '#include "engine/nusmv/arguments.h"',
    "engine/sat/aiger.cpp": "#include <cadical.hpp>",
    "verify/verify.cpp": '#include "engine/bdd/bdd_engine.h"',
    "report/csv.cpp": '#include "rewrite/abstraction.h"',
    "pipeline/loading.cpp": "std::cerr << warning;",
    "misc/helpers.h": "",
}


class Layers(Case):
    def check(self, sources):
        return subprocess.run([ROOT / "scripts/check-layers", sources], capture_output=True, text=True)

    def test_breaches(self):
        self.assertEqual(self.check(ROOT / "src").returncode, 0)
        for number, (file, line) in enumerate(BREACHES.items()):
            with self.subTest(file):
                shutil.copytree(ROOT / "src", self.folder / str(number))
                self.file(f"{number}/{file}", line)
                done = self.check(self.folder / str(number))
                self.assertEqual(done.returncode, 1)
                self.assertIn(file.split("/")[0], done.stdout + done.stderr)


if __name__ == "__main__":
    main()
