"""A Windows with no C++ runtime. The errors are worded as CPython and llvmlite word them there."""

import ctypes
import importlib
import subprocess
import sys
from types import SimpleNamespace

import pytest

from measure.native_libraries import load_error
from pipelines.jobs.batch import job
from tests.support.office import row, write_session

NOT_FOUND = "DLL load failed while importing _typeconv: Не найден указанный модуль."


def lacking(monkeypatch, *names):
    def load(name):
        if name.lower() in names:
            raise FileNotFoundError(f"Could not find module '{name}' (or one of its dependencies).")

    monkeypatch.setattr(ctypes, "CDLL", load)


def fail_to_load(*_, **__):
    raise ImportError(NOT_FOUND)


@pytest.mark.parametrize(
    ("lang", "cause"), [("en", "needs MSVCP140.dll"), ("ru", "нужна библиотека MSVCP140.dll")]
)
def test_a_command_names_the_cause_and_the_mend(cli, monkeypatch, tmp_path, lang, cause):
    monkeypatch.setattr("pipelines.jobs.demo.demo", fail_to_load)
    lacking(monkeypatch, "msvcp140.dll")
    run = cli("--lang", lang, "demo", tmp_path)
    assert run.status == 2
    assert cause in run.err and "vc_redist.x64.exe" in run.err and "Traceback" not in run.err


def test_a_session_of_a_batch_does_too(cli, monkeypatch, tmp_path):
    monkeypatch.setattr(job, "process", fail_to_load)
    lacking(monkeypatch, "msvcp140.dll")
    run = cli(
        "batch", write_session(tmp_path / "s", [row("P", 60)]), "--out", tmp_path / "all", "--workers", 1
    )
    assert "needs MSVCP140.dll" in run.out + run.err and "Traceback" not in run.err


def test_a_caller_from_python_gets_them_with_the_import_error(monkeypatch):
    for name in ("numba", "measure.propagation.compiled"):
        monkeypatch.delitem(sys.modules, name, raising=False)
    finder = SimpleNamespace(find_spec=lambda name, *_: fail_to_load() if name == "numba" else None)
    monkeypatch.setattr(sys, "meta_path", [finder, *sys.meta_path])
    lacking(monkeypatch, "msvcp140.dll")
    with pytest.raises(ImportError, match=r"(?s)needs MSVCP140\.dll.*нужна библиотека"):
        importlib.import_module("measure.propagation.compiled")


def test_the_cause_is_found_under_a_librarys_own_error(monkeypatch):
    error = OSError("Could not find/load shared object file 'llvmlite.dll'")
    error.__context__ = FileNotFoundError(
        "Could not find module 'llvmlite.dll' (or one of its dependencies)."
    )
    lacking(monkeypatch, "vcruntime140_1.dll")
    assert "needs VCRUNTIME140_1.dll" in str(load_error(error))


def test_a_runtime_that_is_there_is_not_called_missing(monkeypatch):
    lacking(monkeypatch)
    said = str(load_error(ImportError(NOT_FOUND)))
    assert "_typeconv" in said and "lacks" not in said


def test_other_import_errors_stay_faults():
    assert load_error(ImportError("cannot import name 'x' from 'y'")) is None


def test_the_window_opens_without_numba():
    script = "import sys; sys.modules['numba'] = None; import pipelines.app.routes"
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)
    assert done.returncode == 0, done.stderr
