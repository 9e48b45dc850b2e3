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
LINE_ENDINGS = Text(" (only its line endings)", " (только концы строк)")
SYSTEM = Text("system", "система")
OTHER_ENVIRONMENT = Text(
    "Versions when stored → now: {changes}.", "Версии при сохранении → сейчас: {changes}."
)
NEGLIGIBLE = Text(
    "Values that differ by too little to print: {count}. The largest difference is {largest:.1e}, in "
    "{table}, "
    "{column}. None of them changes a verdict or a printed figure.",
    "Значений с расхождением меньше точности печати: {count}. Наибольшее расхождение: {largest:.1e} "
    "({table}, "
    "{column}). Ни одно из них не меняет выводов и напечатанных чисел.",
)
CAUSES = {
    "input": Text(
        "Cause: the raw files are not those that the results were made from. Restore them, or run "
        "{command.process} again.",
        "Причина: исходные файлы не те, по которым получены результаты. Восстановите их или повторите "
        "{command.process}.",
    ),
    "tampered": Text(
        "Cause: the result files were edited or damaged after they were stored. Restore them, or run "
        "{command.process} again.",
        "Причина: файлы результатов изменены или повреждены после сохранения. Восстановите их или повторите "
        "{command.process}.",
    ),
    "program": Text(
        "Likely cause: the raw files are the same, but the program has changed ({changes}). To rule out "
        "edited results, verify with the versions that stored them.",
        "Вероятная причина: исходные файлы те же, но изменилась программа ({changes}). Чтобы исключить "
        "правку результатов, выполните проверку теми версиями, которыми они сохранены.",
    ),
    "rounding": Text(
        "Cause: these values differ only in their last bits, but lie on either side of a rounding, so they "
        "may print differently. Verify on the computer that stored them.",
        "Причина: значения расходятся лишь в последних разрядах, но округляются в разные стороны и могут "
        "быть напечатаны по-разному. Выполните проверку на том компьютере, где они сохранены.",
    ),
    "unknown": Text(
        "Cause unknown: the raw files are the same, but the manifest does not name its Python, system and "
        "libraries, so a changed program cannot be told from edited results. Verify on the computer that "
        "stored them.",
        "Причина не установлена: исходные файлы те же, но в манифесте не указаны версии Python, системы и "
        "библиотек, поэтому изменение программы нельзя отличить от правки результатов. Выполните проверку на "
        "том компьютере, где они сохранены.",
    ),
}
FORGED = Text(
    "Cause: the raw files are the same, and no change of version accounts for these values. The results were "
    "edited together with their manifest, or stored by a modified program.",
    "Причина: исходные файлы те же, и сменой версий эти значения не объясняются. Результаты изменены вместе "
    "с манифестом либо сохранены измененной программой.",
)
CAUSE_IS_REFUSAL = Text(
    "The raw files and the versions are the same. Remove what stops the recomputing, and verify again.",
    "Исходные файлы и версии те же. Устраните то, что мешает пересчету, и повторите проверку.",
)
VERIFIED = Text(
    "Verified: all {count} raw files are unchanged, and recomputing gives the stored results.",
    "Проверка пройдена: исходные файлы ({count}) не изменены, пересчет дает сохраненные результаты.",
)
NOT_VERIFIED = Text(
    "Not verified: the stored results are not those of the files as they are now.",
    "Проверка не пройдена: сохраненные результаты не соответствуют нынешним файлам.",
)
IN_FULL = Text("{value:.17g}", "{value:.17g}")
NUMBER = Text("{value:.10g}", "{value:.10g}")
