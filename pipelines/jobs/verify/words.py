"""The wording of what `verify` answers."""

from measure.text import Text

CHANGE_KINDS = {
    "changed": Text("changed", "изменен"),
    "missing": Text("missing", "отсутствует"),
    "added": Text("added", "добавлен"),
    "gone": Text("stored, but does not follow from the files", "сохранено, но не следует из файлов"),
    "new": Text("follows from the files, but is not stored", "следует из файлов, но не сохранено"),
}
RAW_FILES = Text("Raw files:", "Исходные файлы:")
RESULT_FILES = Text("Result files, since they were stored:", "Файлы результатов после сохранения:")
CHANGED_IN_TABLE = Text("Changed results in {table}: {count}", "Измененных результатов в {table}: {count}")
CHANGED_CELL = Text(
    "{column} stored {stored}, recomputed {recomputed}", "{column} сохранено {stored}, пересчет {recomputed}"
)
MORE = Text(
    "  … and {count} more; {option.all} prints them.", "  … и еще {count}; все выводит ключ {option.all}."
)
NOT_RECOMPUTED = Text("Nothing could be recomputed: {reason}", "Пересчет невозможен: {reason}")
SAME_NUMBERS = Text("Recomputing gives the stored values.", "Пересчет дает сохраненные значения.")
OTHER_VERSION = Text(
    "The results were stored by t2survey {stored}; this is {running}. Their findings, and whether they are "
    "final, were not compared.",
    "Результаты сохранены версией t2survey {stored}; сейчас работает {running}. Замечания и окончательность "
    "результатов не сравнивались.",
)
VERIFIED = Text(
    "Verified: all {count} raw files are unchanged, and recomputing gives the stored results.",
    "Проверка пройдена: исходные файлы ({count}) не изменены, пересчет дает сохраненные результаты.",
)
NOT_VERIFIED = Text(
    "Not verified: the stored results are not those of the files as they are now.",
    "Проверка не пройдена: сохраненные результаты не соответствуют нынешним файлам.",
)
NUMBER = Text("{value:.10g}", "{value:.10g}")
