"""Windows' refusal to load a compiled library, in words that say what to do."""

import ctypes
import re
from collections.abc import Iterator
from contextlib import contextmanager

from measure.errors import InputError, Refusal
from measure.text import Text

_RUNTIME = ("MSVCP140.dll", "VCRUNTIME140_1.dll")
# Python's words for an extension module and for ctypes. Only what follows them is in Windows' language.
_NOT_LOADED = re.compile(r"DLL load failed|Could not find module '.*' \(or one of its dependencies\)")
_MEND = Text(
    "Install the latest Microsoft Visual C++ Redistributable for x64 (vc_redist.x64.exe), or use t2survey's "
    "bundle for Windows, which brings its own and needs no administrator.",
    "Установите последнюю версию распространяемого пакета Microsoft Visual C++ для x64 (vc_redist.x64.exe) "
    "или возьмите готовую сборку t2survey для Windows: в ней все есть, и права администратора не нужны.",
)
_NO_RUNTIME = Refusal(
    Text(
        "This job needs {name}, a part of the Visual C++ runtime, and this computer lacks it.",
        "Для этой задачи нужна библиотека {name} из среды выполнения Visual C++, а на компьютере ее нет.",
    ),
    _MEND,
)
_OTHER = Refusal(
    Text(
        "Windows could not load a library that this job needs ({reason}). The Visual C++ runtime may be too "
        "old, or an antivirus may have blocked the file.",
        "Windows не удалось загрузить библиотеку, нужную для этой задачи ({reason}). Возможно, устарела "
        "среда выполнения Visual C++ или файл заблокирован антивирусом.",
    ),
    _MEND,
)


def load_error(error: BaseException) -> InputError | None:
    """The refusal for an error that comes, however deep down, of a DLL that did not load. Else None."""
    cause: BaseException | None = error
    while cause is not None and not isinstance(cause, InputError):
        if isinstance(cause, ImportError | OSError) and _NOT_LOADED.match(str(cause)):
            lacking = next((name for name in _RUNTIME if not _loads(name)), None)
            return _NO_RUNTIME(name=lacking) if lacking else _OTHER(reason=str(cause).rstrip(". "))
        cause = cause.__cause__ or cause.__context__
    return None


@contextmanager
def explaining_load_errors() -> Iterator[None]:
    """Adds the cause and the mend to the error of a DLL that does not load, for callers from Python.

    It stays an `ImportError` until a front end asks `load_error`: a stage would take an `InputError` for a
    fault of its input, and go on without the model.
    """
    try:
        yield
    except (ImportError, OSError) as error:
        if refusal := load_error(error):
            error.add_note(f"{refusal.worded('en')}\n{refusal.worded('ru')}")
        raise


def _loads(name: str) -> bool:
    try:
        ctypes.CDLL(name)
    except OSError:
        return False
    return True
