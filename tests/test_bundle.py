"""The parts of the Windows bundle that need neither the network nor Wine. `.ci/windows` tries the whole."""

import os
import site
import sys
import tomllib
import zipfile
from pathlib import Path

import pytest
from packaging.requirements import Requirement

from bundling import start_up
from bundling.launchers import LAUNCHERS, write_launchers
from bundling.layout import ROOM, pack, prune, write_index
from bundling.wheels import BuildError


def put(folder, *names, text=""):
    for name in names:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, encoding="utf-8")


def test_each_launcher_has_windows_line_ends_and_a_line_in_each_language(tmp_path):
    write_launchers(tmp_path, "1.0", ROOM)
    read_me = (tmp_path / "README.txt").read_text(encoding="utf-8-sig")
    for launcher in LAUNCHERS:
        script = (tmp_path / launcher.name).read_bytes()
        assert script.count(b"\n") == script.count(b"\r\n") > 0
        assert b'python.exe" -I ' in script
        assert launcher.en in read_me and launcher.ru in read_me


def test_a_path_that_windows_could_not_unpack_stops_the_build(tmp_path):
    fitting = "x" * (259 - ROOM - len("/t2survey/"))
    put(tmp_path / "t2survey", fitting)
    pack(tmp_path / "t2survey", tmp_path / "a.zip")
    put(tmp_path / "t2survey", fitting + "x")
    with pytest.raises(BuildError, match="too long"):
        pack(tmp_path / "t2survey", tmp_path / "a.zip")
    with zipfile.ZipFile(tmp_path / "a.zip") as archive:
        assert archive.namelist() == [f"t2survey/{fitting}"]


def test_pruning_keeps_the_licences_and_the_index_names_them(tmp_path):
    lib, kept = tmp_path / "lib", {"scipy/_lib/a.py", "scipy-1.dist-info/LICENSE.txt"}
    put(lib, *kept, "scipy/io/tests/data/a.mat", "scipy-1.dist-info/direct_url.json", "bin/f2py")
    prune(lib)
    assert {path.relative_to(lib).as_posix() for path in lib.rglob("*") if path.is_file()} == kept
    put(lib, "scipy-1.dist-info/METADATA", text="Name: scipy\nVersion: 1\nLicense-Expression: BSD-3-Clause\n")
    write_index(tmp_path, lib, [("python", "3.13", "Python-2.0")])
    lines = (tmp_path / "index.txt").read_text(encoding="utf-8-sig").splitlines()
    assert [line.split() for line in lines[-2:]] == [
        ["python", "3.13", "Python-2.0"],
        ["scipy", "1", "BSD-3-Clause"],
    ]


@pytest.mark.parametrize("writable", [True, False])
def test_the_start_drops_other_programs_settings_and_moves_the_caches(tmp_path, monkeypatch, writable):
    put(tmp_path / "python", "build.txt", *([] if writable else ["writable/in the way"]), text="7")
    foreign = dict.fromkeys(["PROJ_LIB", "GDAL_DATA", "PYTHONHOME", "NUMBA_DISABLE_JIT"], "other")
    own = {"LOCALAPPDATA": str(tmp_path), "T2SURVEY_LANG": "ru", "PROJECT": "mine"}
    monkeypatch.setattr(os, "environ", foreign | own)
    monkeypatch.setattr(sys, "pycache_prefix", None)
    monkeypatch.setattr(site, "addsitedir", lambda folder: None)
    start_up.start(tmp_path / "python")
    caches = tmp_path / "t2survey" / "7"
    moved = {"NUMBA_CACHE_DIR": str(caches / "numba"), "MPLCONFIGDIR": str(caches / "matplotlib")}
    assert os.environ == own | moved
    assert sys.pycache_prefix == (None if writable else str(caches / "pyc"))


@pytest.mark.parametrize(("version", "taken"), [("2.4.6", True), ("2.5.2", False), ("2.5.5", False)])
def test_windows_gets_no_numpy_that_crashes_on_amd(version, taken):
    project = tomllib.loads((Path(__file__).parents[1] / "pyproject.toml").read_text(encoding="utf-8"))
    needed = [one for one in map(Requirement, project["project"]["dependencies"]) if one.name == "numpy"]
    on_windows = [one for one in needed if not one.marker or one.marker.evaluate({"sys_platform": "win32"})]
    assert all(version in one.specifier for one in on_windows) == taken
