"""The wording of `jobs/batch`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.text import Text

# runners.py
WORKER_DIED = Text(
    "Its worker died, perhaps for lack of memory. Run {command.process} on it alone.",
    "Рабочий процесс аварийно завершился, возможно из-за нехватки памяти. Выполните для этой сессии "
    "{command.process}.",
)
RESULT_LOST = Text("The cluster gave no result: {error}", "Кластер не вернул результат: {error}")
NO_DASK = Refusal(
    Text(
        "{option.scheduler} needs Dask, which is not installed.",
        "Для {option.scheduler} нужен Dask, а он не установлен.",
    ),
    Text(
        'In the checkout, run: pip install ".[cluster]"',
        'Выполните в папке программы: pip install ".[cluster]"',
    ),
)
NO_CLUSTER = Refusal(
    Text(
        "No Dask scheduler with a worker answers at {address}.",
        "По адресу {address} не отвечает планировщик Dask с рабочими процессами.",
    ),
    Text(
        "Start `dask scheduler` and `dask worker`, or leave {option.scheduler} out.",
        "Запустите `dask scheduler` и `dask worker` либо уберите {option.scheduler}.",
    ),
)

# job.py
NO_LICENCE = Text("There is no licence.toml", "Нет файла licence.toml")

# verdicts.py
NOTHING_MEASURED = Text("Nothing is measured", "Измерений нет")
UNFINISHED = Text("The survey is not finished", "Измерения не завершены")
SIMULATED = Text("Simulated data", "Смоделированные данные")
UNDATED = Text("The survey has no date", "У измерений нет даты")
NO_CONDITIONS = Text("The licence sets no condition", "В лицензии нет условий")
DECLARED_ONLY = Text(
    "Declared values only: the licence sets no coverage",
    "Только по заявленным данным: охват в лицензии не задан",
)

# standings.py
STANDING_TOTALS = Text(
    "Licences on {today}: {not_met} not met, {overdue} overdue, {undecided} undecided, {met} met.",
    "Лицензии на {today}: не выполнено {not_met}, просрочено {overdue}, не установлено {undecided}, "
    "выполнено {met}.",
)
