#!/usr/bin/env python3
"""A whole `auto` on the private Slurm, with tasks that stay between rounds and with one array for each round. The
program takes no time and the cluster is empty, so this measures what Slurm and the starts of Betapoint add. It needs
root and the programs of itests/private-slurm."""

import os
import shutil
import subprocess
import tempfile
from contextlib import contextmanager
from pathlib import Path

from product import ROOT, main, problem, run, say

UNSHARE = ["unshare", "--net", "--uts", "--pid", "--fork", "--kill-child", "--mount-proc"]
# The private cluster has three processors.
TASKS = 3
# The tip deflection of a cantilever under two loads.
DEFLECTION = '{printf "%.15g\\n", 4e6 / ($1 * 9.6) * sqrt(($2 / 16) ^ 2 + ($3 / 5.76) ^ 2)}'
PROBLEM = {
    "variables": {
        "E": {"distribution": "lognormal", "mean": 29e6, "std": 1.45e6},
        "Y": {"distribution": "gumbel", "mean": 1000, "std": 100},
        "X": {"distribution": "normal", "mean": 500, "std": 100},
    },
    "model": {
        "provider": "command",
        "run": ["awk", DEFLECTION, "in.txt"],
        "inputs": {"in.txt": "in.template"},
        "outputs": {"tip": {}},
    },
    "limit_state": "2.3 - tip",
}


@contextmanager
def private_slurm():
    """Yields the words that start a command inside the cluster, and the file in which it lists each ended task."""
    with (
        tempfile.TemporaryDirectory() as folder,
        subprocess.Popen(
            [*UNSHARE, ROOT / "itests/private-slurm", folder], stdin=subprocess.PIPE, stdout=subprocess.PIPE
        ) as cluster,
    ):
        assert cluster.stdout.readline() == b"ready\n"
        enter = ["nsenter", "--net", "--uts", "--target", str(cluster.pid), "env", f"SLURM_CONF={folder}/slurm.conf"]
        yield enter, Path(folder, "jobs")


def analyse(*options, enter=()):
    file = problem(PROBLEM)
    file.with_name("in.template").write_text("{{E}} {{Y}} {{X}}\n")
    return run(file, "--method", "auto", *options, prefix=enter)


def auto():
    if os.geteuid() != 0 or not shutil.which("sbatch"):
        say("SKIPPED: the private Slurm needs root and Slurm's programs")
        return
    local = analyse()
    say(f"here: {local['calls']} calls, pf {local['pf']:.4g}, {local.seconds:.1f} s")
    with private_slurm() as (enter, ended):

        def timed(*options):
            before = len(ended.read_text().splitlines())
            done = analyse("--executor", "slurm", "--set", f"tasks={TASKS}", *options, enter=enter)
            assert (done["pf"], done["calls"]) == (local["pf"], local["calls"])
            return done.seconds, len(ended.read_text().splitlines()) - before

        (kept, kept_tasks), (anew, anew_tasks) = timed(), timed("--set", "idle=0")
        say(
            f"tasks kept: {kept:.1f} s and {kept_tasks} tasks; an array for each round: {anew:.1f} s and "
            f"{anew_tasks} tasks; ratio {anew / kept:.1f}"
        )


if __name__ == "__main__":
    main({"auto": auto})
