"""A worker's path depends on its job, and not on how much of the machine it gets."""
import re

from support import Case, counts, generated, main, run

# Takes the processor from its job again and again.
STUTTERING = """#!/usr/bin/env python3
import signal, subprocess, sys, time
job = subprocess.Popen(sys.argv[1:])
while job.poll() is None:
    job.send_signal(signal.SIGSTOP)
    time.sleep(0.03)
    job.send_signal(signal.SIGCONT)
    time.sleep(0.01)
"""


class Effort(Case):
    def work_and_report(self, *arguments):
        done = run(*arguments, "--jobs", "1", "--verbose")
        self.assertEqual(done.returncode, 1, done.stderr)
        return re.findall(r"work (\d+)", done.stderr), done.stdout

    def test_a_busy_machine_takes_the_same_path(self):
        stutter = self.file("stutter", STUTTERING, executable=True)
        model = self.file("elevator.fsmv", generated("elevator", 6))
        for options in (["--engine", "bdd", "--method", "family"], ["--engine", "sat", "--method", "family", "--spec", "phi2"]):
            with self.subTest(options):
                idle = self.work_and_report(model, *options)
                self.assertTrue(idle[0])
                self.assertEqual(self.work_and_report(model, *options, "--launcher", stutter), idle)


class Interleaving(Case):
    def test_only_philosophers_who_all_start_on_one_side_can_be_stuck(self):
        report = self.report(self.file("table.fsmv", generated("philosophers", 12)), "--tune", "events.leastTurn=100")
        self.assertEqual(counts(report), {"shares": 0, "recovers": 2})
        self.assertIn("saturation", report["mechanisms"])


if __name__ == "__main__":
    main()
