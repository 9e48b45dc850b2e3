"""The wording of `jobs/capture`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.text import Text
from pipelines.jobs.capture.views import Question

# answers.py
QUESTIONS = {
    "lat": Text("Latitude, WGS84", "Широта, WGS84"),
    "lon": Text("Longitude, WGS84", "Долгота, WGS84"),
    "compass_deg": Text(
        "Compass: magnetic azimuth of the boom, °", "Компас: магнитный азимут стрелы антенны, °"
    ),
    "interference": Text(
        "Interference: yes, no, or dB below the signal", "Помеха: да, нет или на сколько дБ слабее сигнала"
    ),
    "sfn_margin_db": Text("dB above the other SFN stations", "Превышение над другими станциями ОЧС, дБ"),
    "transmitters_heard": Text("Transmitters heard here", "Сколько передатчиков принимается"),
    "no_signal": Text(
        "The spectrum looks like noise. Is there no signal at all: yes or no",
        "Спектр похож на шум. Сигнала нет совсем: да или нет",
    ),
    "lber": Text(
        "LBER after the LDPC decoder over 60 s: 2e-8, <1e-8 or nolock",
        "LBER после декодера LDPC за 60 с: 2e-8, <1e-8 или «нет захвата»",
    ),
    "lber_restart": Text(
        "Did the LBER count restart: yes or no", "Начинался ли счет LBER заново: да или нет"
    ),
    "artefacts": Text(
        "Picture: artefacts on any test receiver, yes or no",
        "Изображение: есть ли артефакты хотя бы на одном приемнике, да или нет",
    ),
}
SKIPPABLE = Text("{question} (Enter: not checked)", "{question} (Enter — не проверялось)")
YES_BY_DEFAULT = Text("{question} [yes]", "{question} [да]")
NO_BY_DEFAULT = Text("{question} [no]", "{question} [нет]")


def as_line(question: Question) -> Text:
    """A question with what Enter means."""
    if question.kind == "ready":
        return question.text
    forms = {None: SKIPPABLE, True: YES_BY_DEFAULT, False: NO_BY_DEFAULT}
    return forms[question.default](question=question.text)


# capture.py
RESUME_AND_NEW = Refusal(
    Text(
        "{option.resume} and {option.new_attempt} contradict each other.",
        "{option.resume} и {option.new_attempt} исключают друг друга.",
    ),
    Text("Keep one.", "Оставьте один."),
)
BAD_SPEED = Refusal(
    Text(
        "A speed other than 1 is for simulated instruments, and lies between 1 and {fastest}.",
        "Скорость, отличная от 1, возможна только для модели приборов и лежит в пределах от 1 до {fastest}.",
    ),
    Text(
        "Add {option.simulate}, or leave {option.speed} out.",
        "Добавьте {option.simulate} или уберите {option.speed}.",
    ),
)
NO_ADVICE = Text(
    "There is no advice, since this session cannot be processed: {reason}",
    "Рекомендаций нет: обработать эту сессию не удастся. {reason}",
)
SIMULATED_AMONG_REAL = Text(
    "This session holds real measurements. A simulated place marks all its results as simulated, until its "
    "rows are deleted from captures.csv.",
    "В сессии есть настоящие измерения. Из-за смоделированного места все ее результаты будут помечены как "
    "моделирование, пока его строки не удалены из captures.csv.",
)
REAL_AMONG_SIMULATED = Text(
    "captures.csv holds simulated rows, which mark all the results as simulated. Delete them.",
    "В captures.csv есть смоделированные строки: все результаты помечаются как моделирование. "
    "Удалите их до выпуска протокола.",
)
NEAREST_STATION = Text(
    "Measuring toward the nearest station, {station}; {option.station} names another.",
    "Измерение идет в направлении ближайшей станции {station}; другую задает {option.station}.",
)

# devices.py
AS_IS = Text("{text}", "{text}")
TEST_SWEEP = Text(
    "Test sweep at {mhz} MHz: {points} points, E = {e:.1f} dBµV/m.",
    "Пробная развертка на {mhz} МГц: точек {points}, E = {e:.1f} дБ(мкВ/м).",
)
GNSS_FIX = Text("{address}: fix at {lat:.5f}°  {lon:.5f}°.", "{address}: координаты {lat:.5f}°  {lon:.5f}°.")
NO_GNSS = Text(
    "[capture] names no GNSS receiver: positions must be typed, or come from [inputs] gnss.",
    "В [capture] не указан приемник ГНСС: координаты придется вводить или брать из [inputs] gnss.",
)
LBER_QUERIED = Text("{identity} answers: {lber}.", "{identity} отвечает: {lber}.")
NO_LBER_YET = Text("no value yet", "значения пока нет")
LBER_LOGGED = Text(
    "From [inputs] receiver; its last LBER is of {time} UTC.",
    "Из [inputs] receiver; последний LBER — {time} UTC.",
)
LBER_NOT_LOGGED = Text(
    "The logs in [inputs] receiver hold no timed LBER yet.",
    "В журналах [inputs] receiver пока нет LBER с отметкой времени.",
)
LBER_ASKED = Text("The operator is asked for it.", "Его вводит оператор.")
CALIBRATED = Text("{setup}, {mhz} MHz: K = {k_db:.2f} dB.", "{setup}, {mhz} МГц: K = {k_db:.2f} дБ.")
VERIFICATION_LAPSED = Text(
    "The verification of {type} ended on {day}.", "Срок поверки прибора «{type}» истек {day}."
)
PLANNED_ROWS = Text("Planned rows in the journal: {count}.", "Запланированных строк в журнале: {count}.")
FREE_SPACE = Text("Free on the disk: {mb:.0f} MB.", "Свободно на диске: {mb:.0f} МБ.")

# operator.py
NOBODY_TO_START = Refusal(
    Text(
        "A day's run needs somebody to say when the mast is up.",
        "При работе на весь день кто-то должен сообщать, что мачта поднята.",
    ),
    Text(
        "Run it at a terminal or with an operator of your own, or rehearse with {option.simulate}.",
        "Запустите ее в терминале или со своим оператором либо потренируйтесь с {option.simulate}.",
    ),
)

# position.py
WAITING_FOR_FIX = Text("Waiting for a GNSS fix", "Ожидание координат ГНСС")
NO_GNSS_RECEIVER = Text(
    "The place would have no position: [capture] names no GNSS receiver.",
    "У места не будет координат: в [capture] не указан приемник ГНСС.",
)
NAME_GNSS_RECEIVER = Text(
    'Add `gnss = {{ address = "COM4" }}`.', 'Добавьте `gnss = {{ address = "COM4" }}`.'
)()
POSITION_FROM_LOGS = Text(
    "There is no live position. Processing will look for one in the logs that [inputs] gnss names.",
    "Текущие координаты неизвестны. При обработке их найдут по времени в записях из [inputs] gnss.",
)
FIX_LOST = Text(
    "The GNSS fix is lost. {cause} The sweeps go on, and the place keeps its position: do not move the van.",
    "Координаты ГНСС потеряны. {cause} Развертки продолжаются, координаты места сохранены: не перемещайте "
    "машину.",
)
FIX_BACK = Text("The GNSS fix is back.", "Координаты ГНСС снова определяются.")
POSITION_MOVED = Text(
    "The position moved by {metres:.0f} m during the sweeps. If the van moved, take a new attempt.",
    "За время разверток координаты сместились на {metres:.0f} м. Если машина двигалась, измерьте заново.",
)
OFF_PLAN = Text(
    "The van is {km:.2f} km from where place {place} is planned. Check that this is the right place.",
    "Машина в {km:.2f} км от намеченного положения места {place}. Проверьте, то ли это место.",
)
OFF_TYPED = Text(
    "The typed position will be recorded, but GNSS puts the van {metres:.0f} m from it.",
    "Будут записаны введенные координаты, но по ГНСС машина стоит в {metres:.0f} м от них.",
)
CLOCK_OFF = Text(
    "The computer's clock is {ahead_s:+.0f} s from GNSS time. Sweeps are stamped by it, so set it right.",
    "Часы компьютера расходятся со временем ГНСС на {ahead_s:+.0f} с. По ним пишется время: поправьте их.",
)
LOST_NOTE = Text("no GNSS fix during {count} sweeps", "разверток без координат ГНСС: {count}")

# sweeping.py
TRYING_AGAIN = Text(
    "{cause} That reading is dropped. Trying again, {number} of {tries}.",
    "{cause} Этот отсчет отброшен. Повтор {number} из {tries}.",
)
WRONG_SETTING = Text("{name} is {found}, not {asked}", "{name}: {found} вместо {asked}")
SETTINGS_NOT_TAKEN = Refusal(
    Text("The analyser did not take its settings: {wrong}.", "Анализатор не принял настройки: {wrong}."),
    Text(
        "Mend the profile or [capture], or add {option.force} to measure as it is.",
        "Исправьте профиль или [capture] либо добавьте {option.force}, чтобы измерять как есть.",
    ),
)
UNCONFIRMED_NOTE = Text(
    "not confirmed on the analyser: {settings}", "не подтверждено на анализаторе: {settings}"
)
READ_BACK = Text("Read back: {settings}.", "Считано с прибора: {settings}.")
SETTING_LABELS = {
    "centre_hz": (Text("centre {value} MHz", "центр {value} МГц"), 1e6),
    "span_hz": (Text("span {value} MHz", "обзор {value} МГц"), 1e6),
    "start_hz": (Text("from {value} MHz", "от {value} МГц"), 1e6),
    "stop_hz": (Text("to {value} MHz", "до {value} МГц"), 1e6),
    "channel_bandwidth_hz": (Text("channel {value} MHz", "канал {value} МГц"), 1e6),
    "rbw_hz": (Text("RBW {value} kHz", "RBW {value} кГц"), 1e3),
    "vbw_hz": (Text("VBW {value} kHz", "VBW {value} кГц"), 1e3),
    "sweep_time_s": (Text("sweep {value} s", "развертка {value} с"), 1.0),
}
POWER_DISAGREES = Text(
    "The analyser's channel power differs from its own trace by {difference_db:+.1f} dB, so the trace is "
    "integrated instead. Check the detector, and the channel power's unit and bandwidth.",
    "Мощность в канале по анализатору отличается от его же трассы на {difference_db:+.1f} дБ, поэтому "
    "уровень рассчитывается по трассе. Проверьте детектор, единицы и полосу измерения мощности.",
)

# van.py
NO_ANALYSER = Refusal(
    Text("The session names no analyser.", "В сессии не указан анализатор."),
    Text(
        'Add `analyser = {{ profile = "…", address = "…" }}` under [capture], or rehearse with '
        "{option.simulate}. "
        "Profiles: {names}.",
        'Добавьте `analyser = {{ profile = "…", address = "…" }}` в таблицу [capture] или потренируйтесь '
        "с {option.simulate}. Профили: {names}.",
    ),
)
NO_PROFILE = Refusal(
    Text("There is no instrument profile «{name}».", "Профиля прибора «{name}» нет."),
    Text(
        "Give the path of a .toml file, or one of: {names}.",
        "Укажите путь к файлу .toml или один из: {names}.",
    ),
)
NO_LBER = Refusal(
    Text("The profile of {title} names no query for LBER.", "В профиле {title} не указан запрос LBER."),
    Text(
        "Add an [lber] table from the receiver's manual, or name its log in [inputs] receiver.",
        "Добавьте таблицу [lber] по руководству приемника или укажите его журнал в [inputs] receiver.",
    ),
)
NARROW_SPAN = Refusal(
    Text(
        "A span of {span_mhz} MHz does not cover the channel of {width_mhz} MHz.",
        "Полоса обзора {span_mhz} МГц не охватывает канал шириной {width_mhz} МГц.",
    ),
    Text("Raise span_mhz.", "Увеличьте span_mhz."),
)
OR_TYPE_POSITION = Text(
    "{mend} Or give the position with {option.lat} and {option.lon}.",
    "{mend} Либо задайте координаты: {option.lat} и {option.lon}.",
)
