"""The files that a user double-clicks, and the read-me beside them."""

from dataclasses import dataclass
from pathlib import Path


@dataclass(frozen=True)
class Launcher:
    """A `.cmd` file, its line of the read-me in each language, and its commands."""

    name: str
    en: str
    ru: str
    commands: str


# `%~dp0` is the launcher's own folder. No path stands inside brackets, where a ")" in it would end the block.
_T2SURVEY = '"%~dp0python\\python.exe" -I -m t2survey'
_DEMO = "%USERPROFILE%\\t2survey-demo"
_SURVEYS = "%USERPROFILE%\\t2survey-surveys"
LAUNCHERS = (
    Launcher(
        "start.cmd",
        "opens the program in your browser. Drop a folder of surveys on it to work in that folder",
        "открывает программу в браузере. Чтобы работать в своей папке, перетащите ее на этот файл",
        f'set "FOLDER=%~1"\nif not defined FOLDER set "FOLDER={_SURVEYS}"\ntitle t2survey\n'
        f'{_T2SURVEY} app "%FOLDER%\\." %2 %3 %4\nset STATUS=%ERRORLEVEL%\n'
        "if not %STATUS%==0 pause\nexit /b %STATUS%",
    ),
    Launcher(
        "demo.cmd",
        "simulates a survey in t2survey-demo, in your user's folder, and opens its protocols",
        "обрабатывает модельные измерения в t2survey-demo (в папке пользователя) и открывает протоколы",
        f'{_T2SURVEY} demo "{_DEMO}"\nset STATUS=%ERRORLEVEL%\n'
        f'if %STATUS%==0 start "" "{_DEMO}\\report"\npause\nexit /b %STATUS%',
    ),
    Launcher(
        "terminal.cmd",
        "opens a terminal that knows the t2survey command",
        "открывает терминал, в котором работает команда t2survey",
        'set "PATH=%~dp0;%PATH%"\ntitle t2survey\ncd /d "%USERPROFILE%"\n'
        f'{_T2SURVEY} --help\n"%COMSPEC%" /d /k',
    ),
    Launcher(
        "t2survey.cmd",
        "is that command, for your own scripts and terminals",
        "сама эта команда, для ваших сценариев и терминалов",
        f"{_T2SURVEY} %*",
    ),
)
# Windows lets people start a launcher inside the zip, and then unpacks that file alone.
_FRAME = """@echo off
setlocal
if not exist "%~dp0python\\python.exe" goto packed
{commands}
exit /b %ERRORLEVEL%
:packed
echo Unzip the whole archive first, and start this file from the new folder.
echo Сначала распакуйте весь архив и запустите этот файл из новой папки.
pause
exit /b 2
"""
_READ_ME = """t2survey {version}

Для 64-разрядной Windows 10 или 11. Python, сеть и права администратора не нужны.
Распакуйте весь архив в любую папку, путь к которой не длиннее {room} знаков.

{ru}

Первый запуск идет дольше следующих. Руководство: docs\\guide.ru.md. Лицензии: licences\\index.txt.
Храните измерения вне этой папки. Чтобы удалить программу, удалите эту папку и %LOCALAPPDATA%\\t2survey.

----

For 64-bit Windows 10 or 11. It needs no Python, network or administrator.
Unzip the whole archive into any folder whose path has at most {room} characters.

{en}

The first start takes longer than later ones. The manual: docs\\walkthrough.md. Licences: licences\\index.txt.
Keep your surveys outside this folder. To remove the program, delete this folder and %LOCALAPPDATA%\\t2survey.
"""


def write_launchers(folder: Path, version: str, room: int) -> None:
    """`room` is the length of the longest path that the bundle may be unzipped into."""
    for launcher in LAUNCHERS:
        # cmd reads a script in the console's code page, which is 866 on a Russian Windows.
        script = _FRAME.format(commands=launcher.commands)
        (folder / launcher.name).write_text(script, encoding="cp866", newline="\r\n")
    read_me = _READ_ME.format(
        version=version,
        room=room,
        en="\n".join(f"  {launcher.name:14}{launcher.en}" for launcher in LAUNCHERS),
        ru="\n".join(f"  {launcher.name:14}{launcher.ru}" for launcher in LAUNCHERS),
    )
    (folder / "README.txt").write_text(read_me, encoding="utf-8-sig", newline="\r\n")
