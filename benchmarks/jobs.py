#!/usr/bin/env python3
"""Show what more jobs gain on one hard specification.

Up to the number of cores, the time is measured. Beyond it, the jobs share the cores while a launcher records each
one, and the record is replayed as if each had a core of its own.
"""
import argparse
import os
import resource
import shlex
import signal
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path

import generate
from timing import Word, median_of, ours, row, saved, table


@dataclass
class Job:
    start: float
    end: float
    cpu: float

    def cpu_until(self, moment: float) -> float:
        return self.cpu * min(1.0, (moment - self.start) / (self.end - self.start))


def cpu_of_children() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def record(log: Path, command: list[str]) -> int:
    # The signal that stops a job reaches its whole group, and this process must outlive it.
    signal.signal(signal.SIGTERM, lambda *_: None)
    start = time.time()
    status = subprocess.run(command).returncode
    with log.open("a") as file:
        print(start, time.time(), cpu_of_children(), time.process_time(), file=file)
    return status


def replayed(jobs: list[Job]) -> float:
    """Any job may have waited for any other. So each starts once all before it have got as far as they had then."""
    placed: list[tuple[float, Job]] = []
    for job in sorted(jobs, key=lambda each: each.start):
        placed.append((max((start + other.cpu_until(job.start) for start, other in placed), default=0.0), job))
    return max(start + job.cpu for start, job in placed)


def replay(arguments: list[Word], jobs: int) -> tuple[float, int]:
    log = saved(f"jobs{jobs}.log", "")
    before = cpu_of_children()
    timing = ours(*arguments, "--jobs", jobs, "--launcher", shlex.join([sys.executable, __file__, "--record", str(log)]))
    if any(spec["unknown"]["count"] != "0" for spec in timing.report["specs"]):
        raise SystemExit(f"{jobs} jobs left variants unknown")
    lines = [[float(word) for word in line.split()] for line in log.read_text().splitlines()]
    # What is left is the program's own work, none of which is taken to overlap with a job.
    own = cpu_of_children() - before - sum(cpu + recording for _, _, cpu, recording in lines)
    return replayed([Job(*line[:3]) for line in lines]) + max(own, 0.0), len(lines)


def main() -> None:
    if sys.argv[1:2] == ["--record"]:
        sys.exit(record(Path(sys.argv[2]), sys.argv[3:]))
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--floors", type=int, default=16)
    parser.add_argument("--jobs", type=int, nargs="+", default=[1, 2, 16, 64])
    parser.add_argument("--runs", type=int, default=3, help="for each measured time")
    args = parser.parse_args()
    arguments: list[Word] = [saved("tall.fsmv", generate.elevator(args.floors)), "--spec", "phi1"]
    table(f"Elevator, {args.floors} floors, phi1", "Jobs", "Time", "Launches", "How")
    for jobs in args.jobs:
        if jobs <= len(os.sched_getaffinity(0)):
            timing = median_of(args.runs, *arguments, "--jobs", jobs)
            row(jobs, timing, timing.report["launches"], "measured")
        else:
            seconds, launches = replay(arguments, jobs)
            row(jobs, f"{seconds:.2f} s", launches, "replayed")


if __name__ == "__main__":
    main()
