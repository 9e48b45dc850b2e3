import re
import subprocess
import sys
from pathlib import Path

import pytest

from pipelines.cli import app
from pipelines.cli.commands import threshold
from tests.support.promised import offered, promised

ROOT = Path(__file__).resolve().parents[1]
PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md")), *sorted(ROOT.glob("sample_logs/**/*.md"))]


def test_what_is_offered_is_exactly_what_is_promised():
    """One test, since finding what is offered runs every command."""
    assert sorted(promised() - offered()) == [], "these promises are broken"
    assert sorted(offered() - promised()) == [], "run python -m tests.support.promised"


def test_every_command_is_a_public_function():
    commands = {line.split()[1].replace("-", "_") for line in promised() if re.match(r"t2survey \w", line)}
    assert commands <= promised()


def test_the_json_of_every_command_is_promised():
    with_json = {
        match[1] for line in promised() if (match := re.fullmatch(r"t2survey ([\w -]+) --json", line))
    }
    assert with_json == {line[9:].partition(" prints ")[0] for line in promised() if " prints " in line}


def test_help_loads_no_heavy_library():
    command = [sys.executable, "-X", "importtime", "-m", "t2survey", "--help"]
    loaded = subprocess.run(command, capture_output=True, encoding="utf-8", check=True).stderr
    assert not {"numpy", "pandas", "pydantic", "rich"} & set(re.findall(r"\| +(\w+)$", loaded, re.MULTILINE))


def test_a_fault_is_not_taken_for_the_answer_no(cli, monkeypatch):
    monkeypatch.setattr(threshold, "register", lambda _: 1 / 0)
    run = cli("threshold")
    assert run.status == app.EXIT_FAULT
    assert "ZeroDivisionError" in run.err


def test_the_documented_example_runs(monkeypatch, capsys, tmp_path):
    example = re.search(
        r"```python\n(.*?)```", (ROOT / "docs" / "python.md").read_text(encoding="utf-8"), re.DOTALL
    )
    monkeypatch.chdir(ROOT)
    monkeypatch.setattr("tempfile.tempdir", str(tmp_path))
    exec(example[1], {})
    *_, e_med_dbuv_m, verdict, verified, refusal = capsys.readouterr().out.splitlines()
    assert float(e_med_dbuv_m) == pytest.approx(54.57 - 9.0 + 2.9, abs=0.01)
    assert (verdict, verified) == ("met", "True")
    assert "нет места" in refusal


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_every_link_of_the_docs_leads_somewhere(page):
    broken = []
    for target, anchor in re.findall(r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")):
        linked = page.parent / target if target else page
        headings = re.findall(r"^#+ (.*)", linked.read_text(encoding="utf-8"), re.MULTILINE) if anchor else []
        anchors = [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]
        broken += [] if linked.exists() and anchor in ["", *anchors] else [f"{target}#{anchor}"]
    assert broken == []
