"""Why an edit is not written. Each reason has a class, so that a front end can offer the way out."""

from measure.errors import InputError
from measure.text import Text


class FileChanged(InputError):
    """The file is no longer what the editor saw."""


class FileHeld(InputError):
    """Another program has the file, or it is read-only."""


class OutsideFolder(InputError):
    """The name leads out of the opened folder, or is none that a file may have."""


class NotEditable(InputError):
    """The file is a raw log, or anything else that is only read."""


class NoStep(InputError):
    """There is nothing to undo or redo."""


CHANGED = (
    Text(
        "The file was changed in another program or tab after it was read here, so nothing was written.",
        "Файл изменен в другой программе или вкладке после того, как был прочитан здесь, "
        "поэтому ничего не записано.",
    ),
    Text("Load it again and repeat your change.", "Загрузите его заново и повторите правку."),
)
CHANGED_SINCE_STEP = (
    Text(
        "The file was changed elsewhere after this step, and that change would be lost.",
        "После этого действия файл изменен в другом месте, и то изменение было бы потеряно.",
    ),
    Text("Edit the file as it is now.", "Исправьте файл в его нынешнем виде."),
)
HELD = (
    Text(
        "The file is open in another program or read-only, so nothing was written.",
        "Файл открыт в другой программе или защищен от записи, поэтому ничего не записано.",
    ),
    Text(
        "Close it in Excel or LibreOffice, or allow writing to it, and repeat your change.",
        "Закройте его в Excel или LibreOffice либо разрешите запись в него и повторите правку.",
    ),
)
BUSY = (
    Text(
        "A capture or another edit is writing to this session, so nothing was written.",
        "В эту сессию сейчас записывается измерение или другая правка, поэтому ничего не записано.",
    ),
    Text("Let it finish, and repeat your change.", "Дождитесь окончания и повторите правку."),
)
OUTSIDE = (
    Text("The file lies outside the opened folder.", "Файл находится за пределами открытой папки."),
    Text(
        "Copy it into the session's folder, or open a folder that holds both.",
        "Скопируйте его в папку сессии или откройте папку, в которой есть и он, и сессия.",
    ),
)
WRITES_OUTSIDE = (
    Text(
        "This leads out of the opened folder, where the window writes nothing.",
        "Этот путь ведет за пределы открытой папки, а там окно ничего не записывает.",
    ),
    Text(
        "Put the file or folder itself in place of the link or path to it, or open a folder that holds both.",
        "Поместите сам файл или папку вместо ссылки или пути к ним либо откройте папку, в которой есть все.",
    ),
)
BAD_NAME = (
    Text("A file cannot be given this name.", "Файлу нельзя дать такое имя."),
    Text(
        'Choose one that has none of < > : " | ? *, and neither begins nor ends with a dot.',
        'Выберите имя без знаков < > : " | ? * и без точки в начале или в конце.',
    ),
)
NOT_EDITABLE = (
    Text(
        "Only the settings, the licence and the journal can be edited. Raw logs are never changed.",
        "Править можно только настройки, лицензию и журнал. Исходные записи приборов не изменяются.",
    ),
    Text(
        "To set a measurement aside, exclude its row in the journal.",
        "Чтобы не учитывать измерение, исключите его строку в журнале.",
    ),
)
NO_STEP = (
    Text("The history holds no such step.", "В истории правок нет такого действия."),
    Text("Edit the file as it is now.", "Исправьте файл в его нынешнем виде."),
)
