import re
import shutil
from pathlib import Path

import pytest

ROOT = Path(__file__).resolve().parents[1]
DECIMAL = r"\d+[.,]\d+"


@pytest.mark.parametrize("name", ["walkthrough.md", "walkthrough.ru.md"])
def test_the_walk_through_prints_what_it_quotes(cli, monkeypatch, tmp_path, name):
    made = shutil.ignore_patterns("results", "report")
    shutil.copytree(ROOT / "sample_logs" / "session", tmp_path / "trip", ignore=made)
    monkeypatch.chdir(tmp_path)
    page = (ROOT / "docs" / name).read_text(encoding="utf-8")
    steps = re.findall(r"```console\n\$ t2survey (.*?)\n(.*?)```(.*?)(?=\n## |\Z)", page, re.DOTALL)
    assert len(steps) == 6
    for command, quoted, prose in steps:
        run = cli(*command.split())
        printed = [line.split() for line in run.out.replace("\\", "/").splitlines()]
        assert run.status == 0, command
        assert quoted
        assert [line for line in quoted.splitlines() if line.split() not in printed] == []
        assert set(re.findall(DECIMAL, prose)) <= set(re.findall(DECIMAL, quoted))
    protocols = re.findall(r"protocol_\w+\.docx", page)
    assert len(protocols) == 2
    assert all((tmp_path / "trip" / "report" / protocol).is_file() for protocol in protocols)
