"""The operating system's refusals, in words that say what to do."""

import errno
from pathlib import PurePath

from measure.errors import InputError, Refusal
from measure.native_libraries import load_error
from measure.text import Text

_FULL = Refusal(
    Text("The disk is full.", "На диске нет места."),
    Text("Free some space and try again.", "Освободите место и повторите попытку."),
)
_DENIED = Refusal(
    Text(
        "The file or folder is read-only, or another program has it open.",
        "Файл или папка доступны только для чтения либо открыты в другой программе.",
    ),
    Text("Close that program, or choose another folder.", "Закройте эту программу или укажите другую папку."),
)
_MISSING = Refusal(
    Text("There is no such file or folder.", "Такого файла или папки нет."),
    Text("Check the path.", "Проверьте путь."),
)
_OTHER = Refusal(
    Text("The system refused: {reason}.", "Система отказала: {reason}."),
    Text("Check the path and the disk, and try again.", "Проверьте путь и диск и повторите попытку."),
)
_BY_NUMBER = {
    errno.ENOSPC: _FULL,
    errno.EACCES: _DENIED,
    errno.EPERM: _DENIED,
    errno.EROFS: _DENIED,
    errno.ENOENT: _MISSING,
}


def file_error(error: OSError, file: str | PurePath | None = None) -> InputError:
    """An `OSError` as a refusal that names the file, the cause and the mend."""
    refusal = _BY_NUMBER.get(error.errno or 0, _OTHER)
    return refusal(reason=error.strerror or str(error)).at(file or error.filename)


def as_refusal(error: Exception) -> InputError | None:
    """What a front end tells the user of an error that ended a job. None for a fault of the program."""
    if isinstance(error, InputError):
        return error
    return load_error(error) or (file_error(error) if isinstance(error, OSError) else None)
