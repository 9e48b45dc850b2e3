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
