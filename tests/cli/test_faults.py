"""A fault of an engine gives unknown or exit 4, with its cause, and never a verdict."""
import fcntl
import json
import os
import signal
import subprocess
import sys
import termios
import time
from pathlib import Path

from support import BINARY, VENDING, Case, counts, main, run

TRUE_VERDICTS = "grep -o 'spec_[0-9]* :=' | sed 's/^/-- specification /; s/:=/is true/'\n"
QUICK_THEN_ENDLESS = """MODULE main VAR n : word[40]; b : boolean;
ASSIGN init(n) := 0ud40_0; next(n) := n + 0ud40_1; init(b) := FALSE; next(b) := b;
SPEC NAME quick := AG !b  SPEC NAME endless := AG n != 0ud40_500000000000
FEATURE A CHANGE IMPOSE next(b) := TRUE;"""
MULTIPLIER = "MODULE main VAR a : word[32]; b : word[32]; ASSIGN next(a) := a * b; SPEC AG EF a = b"


def is_running(pid):
    status = Path(f"/proc/{pid}/stat")
    return status.exists() and status.read_text().split()[2] != "Z"


def wait_until(condition):
    deadline = time.time() + 120
    while not condition() and time.time() < deadline:
        time.sleep(0.02)
    return condition()


class Faults(Case):
    def script(self, body):
        return self.file("fake", "#!/bin/sh\n" + body, executable=True)

    def assert_undecided(self, status, phrase, *arguments):
        done = run(*arguments, "--json")
        report = json.loads(done.stdout)
        self.assertEqual((done.returncode, {spec["verdict"] for spec in report["specs"]}), (status, {"unknown"}), done.stderr)
        self.assertEqual(set(counts(report, "holds").values()), {0})
        self.assertIn(phrase, done.stderr if status == 4 else report["specs"][0]["reason"])

    def test_the_stand_in_is_believed_when_it_behaves(self):
        self.assertEqual(run(VENDING, "--nusmv", self.script(TRUE_VERDICTS), "--method", "family").returncode, 0)

    def test_nusmv_breaks(self):
        cases = {"kill -SEGV $$": "signal 11", "exit 0": "gave 0 of", "echo 'Out of memory' >&2; exit 1": "Out of memory",
                 TRUE_VERDICTS + "echo 'case conditions are not exhaustive' >&2; exit 1": "not exhaustive",
                 TRUE_VERDICTS + "echo 'ERROR: late'": "ERROR: late", TRUE_VERDICTS + "kill -KILL $$": "signal 9",
                 "echo '-- specification other is true'": "answers none of the questions",
                 "cat /dev/zero >&2": "printed more than", "yes $(printf %05000d 0)": "printed more than"}
        for body, phrase in cases.items():
            with self.subTest(body):
                self.assert_undecided(4, phrase, VENDING, "--nusmv", self.script(body), "--jobs", 1)

    def test_a_crash_of_nusmv_suggests_a_way_out(self):
        for body, is_crash in {"kill -SEGV $$": True, "sh -c 'kill -SEGV $$'; exit $?": True, "exit 1": False}.items():
            with self.subTest(body):
                done = run(VENDING, "--nusmv", self.script(body), "--jobs", 1)
                self.assertEqual((done.returncode, "ulimit -s" in done.stderr, "--engine builtin" in done.stderr), (4, is_crash, is_crash))

    def test_a_counterexample_that_does_not_replay_withdraws_the_verdict(self):
        model = self.file("still.smv", "MODULE main VAR n : 0..2; ASSIGN init(n) := 0; next(n) := n = 0 ? 1 : n; INVARSPEC n != 2")
        for fault, values in {"a step that does not exist": "0 2", "a wrong first state": "2", "no violation": "0 1"}.items():
            with self.subTest(fault):
                states = f"for n in {values}; do echo '  -> State: 1.1 <-'; echo \"    n = $n\"; done"
                fake = self.script(f"echo '-- invariant spec_0 is false'; {states}")
                self.assert_undecided(4, "a counterexample that does not replay for spec1", model, "--nusmv", fake)

    def test_an_unknown_answer_is_no_violation(self):
        # Message 1 answers specification 0 with outcome 2, which is `Undecided`. Message 7 is the end.
        answer, end = {"values": [1, 0, 2, "no idea"]}, {"values": [7, 0, ""]}
        worker = self.script(f"echo '{json.dumps(answer)}'; echo '{json.dumps(end)}'")
        self.assert_undecided(3, "no idea", self.file("plain.smv", "MODULE main VAR x : boolean; SPEC x | !x"), "--launcher", worker)

    def test_nusmv_hangs_and_leaves_no_process(self):
        fake = self.script(f"sleep 1000 & echo $! >> {self.folder}/pids; wait")
        self.assert_undecided(3, "time limit", VENDING, "--nusmv", fake, "--timeout", 3)
        for pid in (self.folder / "pids").read_text().split():
            self.assertTrue(wait_until(lambda: not is_running(pid)))

    def test_nusmv_passes_the_memory_limit_and_its_verdicts_do_not_count(self):
        fake = self.script(TRUE_VERDICTS + f"{sys.executable} -c 'import time; kept = b\"x\" * (600 << 20); time.sleep(1000)'")
        self.assert_undecided(3, "memory limit", VENDING, "--nusmv", fake, "--memory", "300M", "--method", "family")

    def test_a_worker_breaks(self):
        model = self.file("plain.smv", "MODULE main VAR x : boolean; SPEC x | !x")
        cases = {"kill -KILL $$": "signal 9", "exit 0": "without an answer", "echo '{\"kind\": 3}'": "which is no answer"}
        for body, phrase in cases.items():
            with self.subTest(body):
                self.assert_undecided(4, phrase, model, "--launcher", self.script(body))
        self.assert_undecided(4, "cannot start /no/such", model, "--launcher", "/no/such")

    def test_a_quoted_word_of_a_launcher_keeps_the_quotes_in_it(self):
        launcher = """sh -c 'test "$0" = "a b" && exec "$@"' a\\ b"""
        self.assertEqual(counts(self.report(VENDING, "--launcher", launcher)), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_a_launcher_that_uses_the_terminal_is_reported(self):
        controller, terminal = os.openpty()
        self.addCleanup(os.close, controller)
        self.addCleanup(os.close, terminal)
        # `timeout` runs on while the program below it is stopped.
        for prompt in ("read answer < /dev/tty", "stty -echo < /dev/tty", "timeout 1000 head -1 /dev/tty"):
            with self.subTest(prompt):
                done = run(VENDING, "--launcher", self.script(prompt + '; exec "$@"'), start_new_session=True,
                           preexec_fn=lambda: fcntl.ioctl(terminal, termios.TIOCSCTTY, 0))
                self.assertEqual(done.returncode, 4)
                self.assertIn("fake stopped to use the terminal", done.stderr)

    def test_a_job_that_is_paused_on_purpose_is_waited_for(self):
        launcher = self.script('(sleep 1; while kill -CONT $$; do sleep 1; done) > /dev/null 2>&1 & kill -STOP $$; exec "$@"')
        self.assertEqual(counts(self.report(VENDING, "--launcher", launcher)), {"phi1": 4, "phi2": 0, "phi3": 0})

    def test_the_bdds_outgrow_the_memory_limit(self):
        self.assert_undecided(3, "memory limit", self.file("hard.smv", MULTIPLIER), "--memory", "64M")

    def test_a_time_limit_keeps_what_is_decided(self):
        report = self.report(self.file("slow.fsmv", QUICK_THEN_ENDLESS), "--timeout", 5, "--jobs", 1, status=[1])
        self.assertEqual([spec["verdict"] for spec in report["specs"]], ["violated", "unknown"])
        self.assertIn("time limit", report["specs"][1]["reason"])

    def start_slow_run(self):
        launcher = self.script(f'echo $$ >> {self.folder}/pids; "$@" | tee -a {self.folder}/answers')
        command = [BINARY, self.file("slow.fsmv", QUICK_THEN_ENDLESS), "--json", "--jobs", "1", "--launcher", launcher]
        process = subprocess.Popen(command, stdout=subprocess.PIPE, env={**os.environ, "TMPDIR": str(self.folder / "tmp")})
        self.addCleanup(process.kill)
        answers = self.folder / "answers"
        self.assertTrue(wait_until(lambda: answers.exists() and answers.read_text().count('{"values":[0,') == 2))
        return process

    def test_ctrl_c_prints_what_is_decided_and_leaves_nothing(self):
        (self.folder / "tmp").mkdir()
        process = self.start_slow_run()
        time.sleep(1)
        process.send_signal(signal.SIGINT)
        report = json.loads(process.communicate()[0])
        self.assertEqual([(s["verdict"], s.get("reason")) for s in report["specs"]], [("violated", None), ("unknown", "interrupted")])
        self.assertFalse(any(map(is_running, (self.folder / "pids").read_text().split())))
        self.assertEqual(list((self.folder / "tmp").iterdir()), [])

    def hard_rule(self):
        """A product of two 24-bit numbers made of features has no small BDD."""
        a, b = (" :: ".join(f"word1(f.f{letter}{i})" for i in range(24)) for letter in "PQ")
        features = "".join(f"FEATURE {letter}{i}\n" for letter in "PQ" for i in range(24))
        return self.file("rule.fsmv", f"MODULE main INVAR ({a}) * ({b}) = 0ud24_1 SPEC TRUE\n{features}")

    def test_limits_hold_before_any_engine_runs(self):
        for limit, cause in {"--timeout=1": "time limit", "--memory=64M": "memory limit"}.items():
            with self.subTest(limit):
                error = self.report(self.hard_rule(), "--list", limit, status=[3])["errors"][0]
                self.assertIn(f"the {cause} was reached while reading the model", error["message"])

    def test_limits_and_ctrl_c_hold_while_input_is_awaited(self):
        pipe = self.folder / "pipe.smv"
        os.mkfifo(pipe)
        for interrupts in (False, True):
            process = subprocess.Popen([BINARY, pipe, "--timeout", "500" if interrupts else "1"], stderr=subprocess.PIPE, text=True)
            self.addCleanup(process.kill)
            with pipe.open("w"):
                if interrupts:
                    process.send_signal(signal.SIGINT)
                said = process.communicate()[1]
            self.assertEqual(process.returncode, 3)
            self.assertIn("interrupted while reading" if interrupts else "time limit was reached while reading", said)

    def test_a_limit_in_our_own_work_keeps_the_report(self):
        """The abstraction has to work out the rule, which the built-in engine's worker would do otherwise."""
        model = self.file("atom.fsmv", self.hard_rule().read_text().replace("INVAR", "SPEC"))
        self.assert_undecided(3, "time limit", model, "--method", "abstract", "--timeout", 1)
        done = run(model, "--emit", self.folder / "out", "--no-check", "--timeout", 1)
        self.assertEqual((done.returncode, [file.name for file in (self.folder / "out").glob("*.smv")]), (3, ["composed.smv"]))
        self.assertIn("the abstraction of all is not written", done.stderr)

    def test_no_shell_sees_the_arguments(self):
        fake = self.script(f'printf "%s\\n" "$@" > {self.folder}/arguments')
        run(VENDING, "--nusmv", fake, "--jobs", 1, "--nusmv-args", "'a; b' $(c)")
        self.assertEqual((self.folder / "arguments").read_text().split("\n")[-4:-2], ["a; b", "$(c)"])


if __name__ == "__main__":
    main()
