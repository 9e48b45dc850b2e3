import json
import os
import shutil
import subprocess
import sys
import time

import pandas as pd
import psutil
import pytest
from distributed import Client

from pipelines.jobs.batch.batch import batch
from pipelines.jobs.batch.sessions import find_sessions
from tests.support.office import ring, write_session


def write_network(root, count):
    for number in range(count):
        write_session(root / "север" / f"site {number}", ring((28 + number,) * 4))
    return root


def states(done):
    return done.sessions["state"].tolist()


def test_a_bad_session_fails_alone_and_the_rest_make_one_data_set(tmp_path, cli):
    root = write_network(tmp_path / "in", 3)
    (root / "север" / "site 1" / "session.toml").write_text("format =", encoding="utf-8")
    run = cli("batch", root, "--out", tmp_path / "out", "--workers", 2, "--json")
    assert run.status == 2
    assert [each["state"] for each in json.loads(run.out)["sessions"]] == ["processed", "failed", "processed"]
    assert "session.toml, line 1" in run.err
    radii_km = pd.read_parquet(tmp_path / "out" / "radials").groupby("session")["r_measured_km"].mean()
    assert radii_km.to_dict() == pytest.approx({"север/site 0": 28, "север/site 2": 30}, abs=1e-3)
    summary = pd.read_parquet(tmp_path / "out" / "summary.parquet")
    assert summary["delta_r_max_km"].tolist() == pytest.approx([4, 2], abs=1e-3)
    assert (tmp_path / "out" / "map.png").read_bytes().startswith(b"\x89PNG")
    assert "север/site 1" in (tmp_path / "out" / "summary.html").read_text(encoding="utf-8")


def test_a_second_run_does_only_what_changed_and_keeps_nothing_stale(tmp_path):
    root, out = write_network(tmp_path / "in", 4), tmp_path / "out"
    batch(root, out, workers=1)
    (part,) = (out / "places").glob("*site_0*")
    kept = [part, root / "север" / "site 0" / "results" / "manifest.json"]
    written = [path.stat().st_mtime_ns for path in kept]
    write_session(root / "север" / "site 1", ring((35,) * 4))
    (root / "север" / "site 2" / "journal.csv").unlink()
    shutil.rmtree(root / "север" / "site 3")
    assert states(batch(root, out, workers=1)) == ["unchanged", "processed", "failed"]
    assert [path.stat().st_mtime_ns for path in kept] == written
    assert set(pd.read_parquet(out / "radials")["r_measured_km"].round(2)) == {28, 35}
    part.unlink()
    assert states(batch(root / "*", out, workers=1))[:2] == ["unchanged", "unchanged"]
    assert len(pd.read_parquet(out / "places")) == 56


def test_a_batch_of_failures_still_says_why(tmp_path):
    done = batch([tmp_path / "nowhere"], tmp_path / "out")
    assert "There is no session.toml" in done.sessions["reason"][0]
    assert done.stations.empty


def test_sessions_of_one_name_are_told_apart(tmp_path):
    folders = [write_session(tmp_path / year / "site", []) for year in ("2025", "2026")]
    assert list(find_sessions([*folders, folders[0]])) == ["2025/site", "2026/site"]


def test_a_killed_worker_process_costs_no_session(tmp_path):
    def kill_the_workers(done, total):
        for child in psutil.Process().children() if done == 1 else ():
            if "--multiprocessing-fork" in child.cmdline():
                child.kill()

    done = batch(write_network(tmp_path / "in", 4), tmp_path / "out", workers=2, progress=kill_the_workers)
    assert "failed" not in states(done)
    assert len(pd.read_parquet(tmp_path / "out" / "radials")) == 16


@pytest.fixture
def cluster(tmp_path):
    """A scheduler and two workers, each a process of its own, on the loopback interface."""
    contact = tmp_path / "scheduler.json"
    shared = ["--host", "127.0.0.1", "--no-dashboard", "--scheduler-file", contact]
    scheduler = ["scheduler", "--port", "0", "--dashboard-address", "127.0.0.1:0", *shared]
    worker = ["worker", "--nthreads", "1", "--no-nanny", "--local-directory", tmp_path, *shared]
    quiet = {"stderr": subprocess.DEVNULL, "env": os.environ | {"OPENBLAS_NUM_THREADS": "1"}}
    started = [
        subprocess.Popen([sys.executable, "-m", "dask", *each], **quiet)
        for each in (scheduler, worker, worker)
    ]
    try:
        with Client(scheduler_file=str(contact), timeout=60, set_as_default=False) as client:
            client.wait_for_workers(2, 60)
            yield client, started[1:]
    finally:
        for each in started:
            each.kill()
            each.wait()


def test_a_dask_cluster_finishes_after_a_busy_worker_is_killed(tmp_path, cluster):
    client, workers = cluster

    def kill_a_busy_worker(done, total):
        if done == 1:
            busy = [address for address, tasks in client.processing().items() if tasks]
            pid = client.run(os.getpid, workers=busy[:1])[busy[0]]
            next(worker for worker in workers if worker.pid == pid).kill()
            time.sleep(0.1)

    root = write_network(tmp_path / "in", 12)
    done = batch(root, tmp_path / "out", scheduler=client.scheduler.address, progress=kill_a_busy_worker)
    assert sum(worker.poll() is not None for worker in workers) == 1
    assert "failed" not in states(done)
    radii_km = pd.read_parquet(tmp_path / "out" / "radials")["r_measured_km"].round(2)
    assert sorted(radii_km) == [km for km in range(28, 40) for _ in range(4)]
