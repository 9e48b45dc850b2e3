"""The wording of the Van screen."""

from measure.errors import Refusal
from measure.text import Text
from pipelines.app.spelling import FIELDS

IN_USE = Refusal(
    Text("The instruments are in use.", "Приборы заняты."),
    Text(
        "Let their check finish, or end the day that is running.",
        "Дождитесь конца их проверки или закончите начатый день.",
    ),
)
BACK = Text("Back", "Назад")
YES, NO = Text("Yes", "Да"), Text("No", "Нет")
SET_UP = Text("To the set-up", "К настройке")
REHEARSAL = Text(
    "REHEARSAL on simulated instruments, speed ×{speed:g}. Nothing is being measured.",
    "ТРЕНИРОВКА на модели приборов, скорость ×{speed:g}. Это не измерение.",
)
SIMULATED_SURVEY = Text(
    "SIMULATED. Whatever is recorded here is marked as simulated.",
    "МОДЕЛИРОВАНИЕ. Все, что здесь записано, помечается как моделирование.",
)

# lobby.py
BEFORE = Text("Before leaving", "Перед выездом")
READING = Text("Reading the survey…", "Чтение обследования…")
UNREADABLE = Text("Mend this before the day begins", "Исправьте это до начала работы")
TO_JOURNAL, TO_PLAN = Text("To the journal", "К журналу"), Text("To the plan", "К плану")
PLACES_DUE, PLACES_DONE = Text("places due", "осталось мест"), Text("places measured", "измерено мест")
MEASUREMENTS_DUE = Text("measurements due", "осталось измерений")
DUE_HEADINGS = (Text("Place", "Место"), Text("Where", "Где"), Text("Why", "Зачем"))
AND_MORE = Text("And {count} more.", "И еще {count}.")
NONE_PLANNED = Text(
    "No place is due. Plan the survey, or start the day and name a place for a spot check.",
    "Очередных мест нет. Спланируйте обследование или начните день и укажите отдельное место.",
)
NO_ANALYSER = Text(
    "No analyser is named yet. Choose it in the set-up. A rehearsal needs none.",
    "Анализатор еще не указан. Выберите его в настройке. Для тренировки он не нужен.",
)
FIRST_PLACE = Text("The day begins with place {place}.", "День начнется с места {place}.")
REHEARSE, OPTIONS = FIELDS["simulate"], Text("Options", "Параметры")
ELSEWHERE = Text("A day is running in the survey “{name}”.", "Идет работа в обследовании «{name}».")
ONE_VAN = Text("End it before you start another.", "Закончите ее, прежде чем начинать другую.")
GO_THERE = Text("Go to it", "Перейти к ней")
IN_COPY = Text("Rehearse in a copy of this survey", "Тренировка в копии этого обследования")
WHY_COPY = Text(
    "One simulated place would mark every document of this survey as simulated. So a copy is made and "
    "opened, and this survey stays as it is.",
    "Из-за одного смоделированного места все документы этого обследования были бы помечены как "
    "моделирование. Поэтому создается и открывается копия, а само обследование не меняется.",
)
IN_PLACE = Text("Rehearse in this simulated survey", "Тренировка в этом смоделированном обследовании")
HOW_REHEARSED = Text(
    "No real instrument is opened, and the simulated van goes to each place by itself. Choose the speed.",
    "Настоящие приборы не опрашиваются, а модель машины сама переезжает к каждому месту. Выберите скорость.",
)
REAL_TIME, FASTER = Text("Real time", "Реальное время"), Text("{speed} times faster", "В {speed} раз быстрее")
COPY_WORD = Text("rehearsal", "тренировка")
CHECKING = Text("Checking the instruments…", "Идет проверка приборов…")
CHECK_AGAIN = Text("Check again", "Проверить снова")
CHECK_HEADINGS = (Text("What", "Что"), Text("State", "Итог"), Text("Found", "Подробности"))
PORTS = Text("Serial ports: {ports}", "Последовательные порты: {ports}")
OPTION = Text("{name}: {value}", "{name}: {value}")
ALL_SIGNALS, AS_LISTED = Text("all", "все"), Text("as in the journal", "как в журнале")
SETUP = Text("Equipment", "Комплект")
OPTIONS_HELP = Text(
    "These hold for the whole day. A key takes its option to the next value.",
    "Параметры действуют весь день. Клавиша переключает параметр на следующее значение.",
)
FORCE_HELP = Text(
    "The day will be measured even with settings that the analyser did not take.",
    "Измерение пойдет, даже если анализатор не примет настройки.",
)

# driving.py
NEXT_PLACE = Text("Next place: {place}", "Следующее место: {place}")
NOTHING_DUE = Text("No place is due", "Очередных мест нет")
CHOOSE_OR_END = Text("Choose a place, or end the day.", "Выберите место или закончите день.")
DISTANCE = Text("to go", "до места")
AZIMUTHS = {
    True: Text("magnetic bearing", "магнитный азимут"),
    False: Text("true bearing", "истинный азимут"),
}
ARRIVED = Text("Near enough to measure. Raise the mast.", "Здесь можно измерять. Поднимите мачту.")
NO_FIX = Text(
    "There is no GNSS fix. Check that the receiver sees the sky.",
    "Нет координат ГНСС. Проверьте, есть ли у приемника обзор неба.",
)
GNSS_DEAD = Text(
    "Nothing comes from the GNSS receiver. Check its cable and power: it reconnects by itself.",
    "От приемника ГНСС нет данных. Проверьте кабель и питание: он подключится сам.",
)
MORE, HEIGHT = Text("Height, note", "Высота, примечание"), Text("Antenna's height", "Высота антенны")
HEIGHT_ASKED = Text("The antenna's height, m", "Высота антенны, м")
HEIGHT_MEANS = Text(
    "It holds for every place from now on, until you change it.",
    "Она действует для всех следующих мест, пока вы ее не измените.",
)
USUAL_HEIGHT = Text("As in the set-up or the journal", "Как в настройке или журнале")
HEIGHT_IS = Text("The antenna's height: {m:g} m.", "Высота антенны: {m:g} м.")
NO_HEIGHT = Text("The antenna's height is not given.", "Высота антенны не задана.")
NOTE_FOR = Text("Note for {place}", "Примечание к {place}")
NOTE_FOR_LAST = Text("Note for {place}, just measured", "Примечание к измеренному {place}")
NOTE_MEANS = Text("It is recorded when the place is measured.", "Оно запишется при измерении места.")
LAST_NOTE_MEANS = Text("It is added to the place's note at once.", "Оно сразу добавится к примечанию места.")
NO_NOTE, NOTE_IS = Text("No note", "Без примечания"), Text("Note: {note}", "Примечание: {note}")
TARGET = Text("Go to {lat:.5f}°  {lon:.5f}°", "Координаты места: {lat:.5f}°  {lon:.5f}°")
WHERE = Text("Where: {group}.", "Где: {group}.")
NO_TARGET = Text("This place has no planned position.", "У этого места нет намеченных координат.")
SIGNALS = Text("Signals: {signals}.", "Сигналы: {signals}.")
COUNTS = Text(
    "Measurements today: {done}. Other places due: {left}.",
    "Измерений сегодня: {done}. Других мест осталось: {left}.",
)
MEASURE, TRY_AGAIN = Text("Measure here", "Измерить здесь"), Text("Measure again", "Измерить снова")
SKIP, CHOOSE = Text("Skip", "Пропустить"), Text("Another place", "Другое место")
END, END_ASKED = Text("End the day", "Закончить день"), Text("End the day?", "Закончить день?")
END_MEANS = Text(
    "All that was measured is saved. The instruments are released, and the summary is shown.",
    "Все измеренное сохранено. Приборы будут освобождены, и появится сводка.",
)
CHOOSE_HELP = Text(
    "Choose with ↑ and ↓, or type the place's id.", "Выберите стрелками ↑ и ↓ или введите номер места."
)
UNLISTED = Text("a repeat, or a new spot check", "повтор или новое отдельное место")
GO_TO = Text("Go to this place", "К этому месту")
MESSAGES, NEWEST_FIRST = Text("Messages", "Сообщения"), Text("Newest first.", "Сначала новые.")

# measuring.py
PLACE = Text("Place {place}", "Место {place}")
STARTING, WAIT = Text("Starting the day", "Начало работы"), Text("One moment…", "Подождите…")
AIMED, DONE = Text("The antenna is aimed", "Антенна наведена"), Text("Done", "Готово")
BREAK_OFF, BREAK_ASKED = Text("Break off", "Прервать"), Text("Break off this place?", "Прервать измерение?")
BREAK_MEANS = Text(
    "The sweeps taken so far are kept, and the place can be resumed.",
    "Снятые развертки сохранятся, и измерение можно будет продолжить.",
)
NO_SIGNAL = Text("No signal here", "Сигнала здесь нет")
NO_SIGNAL_ASKED = Text("Is there no signal in any direction?", "Сигнала нет ни с одного направления?")
NO_SIGNAL_MEANS = Text(
    "The place is recorded as having none of this signal, with no sweeps. Check the antenna's cable first.",
    "Будет записано, что этого сигнала в месте нет, без разверток. Сначала проверьте кабель антенны.",
)
RECORD_NO_SIGNAL = Text("Record: no signal", "Записать: сигнала нет")
GO_ON = Text("Go on", "Продолжить")
LEVEL, PEAK = Text("level, dBµV/m", "уровень, дБ(мкВ/м)"), Text("peak, dBµV/m", "максимум, дБ(мкВ/м)")
STATION = Text("Station ", "Станция ")
TENTHS, SIGNED = Text("{db:.1f}", "{db:.1f}"), Text("{db:+.1f}", "{db:+.1f}")
MARGIN = Text("margin, dB, to {name} {e_med:.1f}", "запас, дБ, к {name} {e_med:.1f}")
E, E_NORM = Text("median E, dBµV/m", "медиана E, дБ(мкВ/м)"), Text("E_norm, dBµV/m", "E_норм, дБ(мкВ/м)")
SIGMA, SIGMA_OF = Text("σ_sp, dB", "σ_sp, дБ"), Text("σ_sp, dB: {kind} channel", "σ_sp, дБ: канал {kind}")
MHZ = Text("{mhz:.2f} MHz", "{mhz:.2f} МГц")
SPECTRUM = Text("Spectrum, {unit}", "Спектр, {unit}")
ASKED = Text("{question}?", "{question}?")
NOT_CHECKED, ANSWER = Text("Not checked", "Не проверялось"), Text("Record", "Записать")
BY_DEFAULT = {
    None: NOT_CHECKED,
    True: Text("Default: yes", "По умолчанию: да"),
    False: Text("Default: no", "По умолчанию: нет"),
}
NO_LOCK = Text("No lock", "Нет захвата")
SHORT_QUESTIONS = {
    "interference": Text("Is there interference?", "Есть ли помеха?"),
    "no_signal": Text(
        "The spectrum looks like noise. Is there no signal at all?",
        "Спектр похож на шум. Сигнала нет совсем?",
    ),
    "lber": Text("LBER after the LDPC decoder over 60 s?", "Каков LBER после декодера LDPC за 60 с?"),
    "lber_restart": Text("Did the LBER count restart?", "Начинался ли счет LBER заново?"),
    "artefacts": Text(
        "Are there artefacts in the picture of any test receiver?",
        "Есть ли артефакты изображения хотя бы на одном приемнике?",
    ),
}
"""Where the keys give the answers, the question need not list them."""
CHOICES: dict[str, tuple[tuple[Text | str, str], ...]] = {
    "interference": ((YES, "yes"), (NO, "no")),
    "lber": (("<1e-8", "<1e-8"), (NO_LOCK, "nolock")),
}
"""The label and the journal's word for each usual answer to a question that also takes a number."""
TYPE_IT = {
    "interference": Text("Type dB below the signal", "Ввести, на сколько дБ слабее"),
    "lber": Text("Type the value", "Ввести значение"),
}
TYPED_QUESTIONS = {
    "interference": Text("Interference, dB below the signal", "На сколько дБ помеха слабее сигнала"),
    "lber": Text("LBER, such as 2e-8 or <1e-9", "LBER, например 2e-8 или <1e-9"),
}

# outcome.py
MEASURED = Text("Place {place} is measured", "Место {place} измерено")
OF_SIGNAL = Text(
    "Signal {signal}, station {station}: {verdicts}", "Сигнал {signal}, станция {station}: {verdicts}"
)
ONWARD = Text("To the next place", "К следующему месту")
SUMMARY, STOPPED = (
    Text("The day's summary", "Сводка за день"),
    Text("The day cannot go on", "Работа невозможна"),
)
ALL_KEPT = Text(
    "Whatever was measured is saved. Mend this, and start the day again.",
    "Все измеренное сохранено. Устраните причину и начните день снова.",
)
CLOSE, TO_RESULTS = Text("Close", "Закрыть"), Text("To the results", "К результатам")

# sign.py
DAY_RUNS = Text("A day is running: {name}", "Идет измерение: {name}")
DAY_WAITS = Text("The van waits for you: {name}", "Измерение ждет вас: {name}")
DAY_LOST_GNSS = Text("The GNSS receiver is silent: {name}", "Приемник ГНСС молчит: {name}")
DAY_FAULT = Text("The measuring has stopped: {name}", "Измерение остановилось: {name}")

# chart.py
LAYERS = {
    "stations": Text("Stations", "Станции"),
    "due": Text("Places due", "Осталось измерить"),
    "done": Text("Places measured", "Измерено"),
    "way": Text("Straight line to the next place", "Прямая до следующего места"),
    "next": Text("Next place", "Следующее место"),
    "van": Text("Van", "Машина"),
}
