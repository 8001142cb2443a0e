"""A real scheduler and two worker processes, on loopback."""

import os
import select
import shutil
import subprocess
import sys

import pytest
from support import PROGRAM

from grundy_ref.experiments import plan, read_runs, run_experiment

distributed = pytest.importorskip("distributed")

LOOPBACK = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
WORKER = [sys.executable, "-m", "distributed.cli.dask_worker", "--nthreads=1", "--no-nanny"]
WORKER += ["--host=127.0.0.1", "--no-dashboard", "--dashboard-address=127.0.0.1:0"]


@pytest.fixture
def cluster(tmp_path):
    with distributed.LocalCluster(n_workers=0, scheduler_port=0, **LOOPBACK) as scheduler:
        command = [*WORKER, scheduler.scheduler_address]
        workers = [subprocess.Popen(command, cwd=tmp_path, stderr=subprocess.DEVNULL) for _ in "ab"]
        try:
            with distributed.Client(scheduler, set_as_default=False) as client:
                client.wait_for_workers(2, timeout=90)
            yield scheduler.scheduler_address, workers
        finally:
            for worker in workers:
                worker.kill()
                worker.wait()


@pytest.mark.slow
def test_a_lost_worker_loses_no_run_and_a_variant_needs_no_shared_disk(
    cluster, tmp_path, monkeypatch
):
    address, workers = cluster
    monkeypatch.setattr(sys, "path", list(sys.path))
    budget = {"time_limit": None, "iterations": 5}
    tasks = plan(["rand_50_0.5"], "grundy", ["brkga"], 8, **budget)
    tasks += plan(["cube"], "b-coloring", ["ip"], time_limit=90)
    (folder := tmp_path / "here only").mkdir()
    (folder / "far_helper.py").write_text("STEP = -1")
    (folder / "far.py").write_text("from far_helper import STEP\ndef f(G): return list(G)[::STEP]")
    tasks += plan(["petersen"], "grundy", [f"{folder}/far.py:f", lambda G: list(G)])
    shutil.rmtree(folder)

    def lose_a_worker(progress):
        if progress.finished == 3:
            workers[0].kill()

    final = run_experiment(tasks, tmp_path / "cluster", scheduler=address, progress=lose_a_worker)
    assert (final.finished, final.failed) == (11, 0) and workers[0].wait() != 0
    run_experiment(tasks, tmp_path / "here")
    there, here = (
        {(run["method"], run["seed"]): (run["coloring"], run["optimal"]) for run in read_runs(path)}
        for path in (tmp_path / "cluster", tmp_path / "here")
    )
    assert there == here and there["ip", 0][1]


@pytest.mark.slow
def test_the_run_of_a_killed_client_ends(cluster, tmp_path):
    os.mkfifo(tmp_path / "pipe")
    code = "import time\ndef f(G):\n    with open('pipe', 'w'):\n        time.sleep(600)"
    (tmp_path / "mine.py").write_text(code)
    options = ["-p", "grundy", "-m", "mine.py:f", "-t", "inf", "--scheduler", cluster[0], "-o", "r"]
    with subprocess.Popen([*PROGRAM, "experiment", "cube", *options], cwd=tmp_path) as client:
        pipe = os.open(tmp_path / "pipe", os.O_RDONLY)  # which waits until the run has begun
        client.kill()
    assert select.select([pipe], [], [], 60)[0] and os.read(pipe, 1) == b""
    os.close(pipe)
