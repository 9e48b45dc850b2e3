"""The product as pip installs it, away from the checkout. Its dependencies are this environment's."""

import json
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pandas as pd
import pytest

ROOT = Path(__file__).resolve().parents[1]


def pip(*arguments):
    subprocess.run([sys.executable, "-m", "pip", "-q", *arguments, "--no-deps", "--no-index"], check=True)


def run_installed(site, *arguments):
    environment = os.environ | {"PYTHONPATH": str(site), "PYTHONUTF8": "1"}
    where = [sys.executable, "-c", "import pipelines; print(pipelines.__file__)"]
    assert str(site) in subprocess.check_output(where, cwd=site.parent, env=environment, encoding="utf-8")
    command = [sys.executable, "-m", "t2survey", *arguments]
    return subprocess.check_output(command, cwd=site.parent, env=environment, encoding="utf-8")


def test_the_demo_runs_from_a_built_wheel(tmp_path):
    pip("wheel", "--no-build-isolation", "--wheel-dir", tmp_path, ROOT)
    pip("install", "--no-compile", "--target", tmp_path / "site", *tmp_path.glob("*.whl"))
    tables = json.loads(run_installed(tmp_path / "site", "figures", "--json"))["tables"]
    assert {table["table"] for table in tables} == {
        path.stem for path in (ROOT / "config" / "rrc04").iterdir()
    }
    printed = run_installed(tmp_path / "site", "demo", "out")
    assert "Recomputing gives the stored results" in printed
    assert "Licence SIM-L-1: every condition is met" in printed
    assert "provisional" not in printed
    assert "The best free channel for GF (Simulated gap-filler) is 24" in printed
    assert "Coordinate with: Simulated neighbour 1" in printed
    out = tmp_path / "out"
    radials, truth = pd.read_parquet(out / "results" / "radials.parquet"), pd.read_csv(out / "truth_A.csv")
    true_km = truth["radius_km"][(radials["azimuth_deg"] / 5).round().astype(int) % 72]
    assert radials["r_measured_km"].tolist() == pytest.approx(true_km.tolist(), rel=0.2)
    assert json.loads((out / "results" / "manifest.json").read_bytes())["simulated"]
    written = {path.suffix for path in (out / "report").rglob("*")}
    assert {".docx", ".pdf", ".xlsx", ".html", ".png", ".kmz", ".geojson", ".gpkg", ".csv"} <= written


@pytest.mark.skipif(not (ROOT / ".git").exists() or not shutil.which("git"), reason="needs a Git checkout")
def test_the_main_job_runs_from_a_git_url(tmp_path):
    pip(
        "install",
        "--no-compile",
        "--no-build-isolation",
        "--target",
        tmp_path / "site",
        f"git+{ROOT.as_uri()}",
    )
    printed = run_installed(
        tmp_path / "site", "process", ROOT / "sample_logs" / "session", "--out", "results"
    )
    assert "Service area" in printed


def test_the_demo_replaces_nobodys_session(tmp_path, cli):
    (tmp_path / "session.toml").write_text("mine", encoding="utf-8")
    run = cli("demo", tmp_path)
    assert (run.status, [path.name for path in tmp_path.iterdir()]) == (2, ["session.toml"])
    assert "would replace" in run.err
