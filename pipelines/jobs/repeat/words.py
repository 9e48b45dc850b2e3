"""The wording of `jobs/repeat`."""

from measure.errors import Refusal
from measure.text import Text

COPYING = Text("Copying the set-up", "Копирование настроек")
TAKEN = Refusal(
    Text("The copy would replace this file.", "Копия заменила бы этот файл."),
    Text("Name a new or an empty folder.", "Укажите новую или пустую папку."),
)
STARTED = Text(
    "{folder} repeats {source}. Files written: {files}. Places planned: {places}.",
    "{folder} повторяет {source}. Записано файлов: {files}. Запланировано мест: {places}.",
)
REVIEW = Text(
    "Check what may have changed: the instruments' certificates, the calibration, the clock offset, the "
    "declination and the licence.",
    "Проверьте то, что могло измениться: поверку приборов, калибровку, поправку часов, склонение и лицензию.",
)
LOGS_LEFT = Text(
    "The earlier logs are no longer named ({names}). Add the new ones once they are recorded.",
    "Прежние записи приборов больше не указаны ({names}). Добавьте новые, когда они появятся.",
)
SHARED = Text(
    "These are not copied, and both surveys use them: {names}.",
    "Эти файлы не скопированы, их используют оба обследования: {names}.",
)
MISSING = Text(
    "Named in the earlier survey, but not found: {names}.",
    "Указаны в прежнем обследовании, но не найдены: {names}.",
)
UNPLACED = Text("Places with no known position: {names}.", "Места с неизвестными координатами: {names}.")
AS_TYPED = Text(
    "The earlier survey could not be processed, so its places are taken as typed. {reason}",
    "Прежнее обследование не удалось обработать, поэтому места взяты так, как записаны. {reason}",
)
LICENCE_AS_IT_IS = Text(
    "The licence could not be read, so it is copied without its files. {reason}",
    "Лицензию не удалось прочитать, поэтому она скопирована без своих файлов. {reason}",
)
