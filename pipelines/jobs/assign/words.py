"""The wording of `assign`."""

from measure.text import Text

JUDGING = Text("Judging the channels", "Оценка каналов")
PAIRS = Text("Finding the conflicts", "Поиск конфликтов")
CHECKING = Text("Checking the plan with all interferers", "Проверка плана с учетом всех помех")
REPAIRING = Text("Repairing the plan", "Исправление плана")

_CHANNEL, _MHZ = Text("Channel", "Канал"), Text("MHz", "МГц")
_REQUIREMENT, _MARGIN = Text("Requirement", "Заявка"), Text("Margin, dB", "Запас, дБ")
_GREATEST = Text("Greatest e.r.p., dBW", "Наибольшая ЭИМ, дБВт")
REQUIREMENTS = Text("Requirements", "Заявки")
NONE, UNKNOWN = Text("none", "нет"), Text("not checked", "не проверено")
AND_MORE = Text("{first} and {count} more", "{first} и еще {count}")
DECIBELS = Text("{margin} dB", "{margin} дБ")
WITH_MARGIN = Text("{what}, margin {margin} dB", "{what}, запас {margin} дБ")
WAYS = {
    "to": Text("interference to {other}", "помеха для {other}"),
    "from": Text("interference from {other}", "помеха от {other}"),
    "echo": Text("echoes in SFN {other}", "эхо в ОЧС {other}"),
    "overlap": Text("overlaps the area of {other}", "перекрытие с зоной {other}"),
    "inside": Text("the transmitter {other} inside its area", "передатчик {other} внутри зоны"),
    "declared": Text("declared incompatible with {other}", "заявлена несовместимость с {other}"),
}
STATES = {
    "free": Text("free", "свободен"),
    "unavailable": Text("unavailable", "недоступен"),
    "not-checked": Text("not checked", "не проверен"),
}
FORBIDDEN = Text("forbidden by declaration", "запрещен заявлением")
ALLOWED = Text("(allowed by declaration)", "(разрешен заявлением)")
AGREED = Text("(declared compatible)", "(заявлена совместимость)")
PAIR_UNKNOWN = Text("{wanted} against {unwanted}: {reason}", "{wanted} при помехе от {unwanted}: {reason}")
DECLARATIONS = Text(
    "Declarations, which override the calculation", "Заявления, имеющие приоритет над расчетом"
)
DECLARATION_HEADINGS = [Text("Declared", "Заявлено"), Text("Reason", "Основание")]

# One requirement
CHOICE_TITLE = Text("A channel for {name}", "Выбор канала: {name}")
UNCONSTRAINED = Text(
    "NO EXISTING STATIONS WERE GIVEN: “free” below means only that nothing is known against a channel.",
    "ДЕЙСТВУЮЩИЕ СТАНЦИИ НЕ ЗАДАНЫ: «свободен» ниже значит лишь, что о помехах на канале ничего не известно.",
)
BEST = Text(
    "The best free channel for {name} is {channel} ({mhz} MHz).",
    "Лучший свободный канал для {name} — {channel} ({mhz} МГц).",
)
BEST_DECLARED = Text(
    "{name} may take channel {channel} ({mhz} MHz) by declaration alone: the calculation does not clear it.",
    "{name} может занять канал {channel} ({mhz} МГц) только по заявлению: расчет его не подтверждает.",
)
LIMITED_BY = Text("It is limited by {limit}.", "Его ограничивает {limit}.")
NOTHING_LIMITS = Text(
    "None of the given stations limits it.", "Ни одна из заданных станций его не ограничивает."
)
TO_COORDINATE = Text(
    "Administrations affected on it: {names}.", "Затрагиваемые администрации на этом канале: {names}."
)
COUNTRY_UNKNOWN = Text("{name} (not checked)", "{name} (не проверено)")
NONE_FREE = Text("No channel was found free for {name}.", "Свободных каналов для {name} не найдено.")
NONE_ACCEPTABLE = Text(
    "{name} has no acceptable channel: its lists of channels have none in common.",
    "У {name} нет допустимых каналов: в заданных списках каналов нет общих.",
)
COUNTS = Text(
    "Acceptable channels: {count}. Free: {free}; unavailable: {unavailable}; not checked: {not_checked}.",
    "Допустимых каналов: {count}. Свободных: {free}; недоступных: {unavailable}; не проверено: "
    "{not_checked}.",
)
NETWORK_CHANNEL = Text(
    "Channel {channel}, that of its own SFN {network}, is {state}.",
    "Канал {channel} своей ОЧС {network} {state}.",
)
NETWORK_ELSEWHERE = Text(
    "Channel {channel}, that of its own SFN {network}, is not among the acceptable ones.",
    "Канал {channel} своей ОЧС {network} не входит в число допустимых.",
)
REASON = Text("Reason: {reason}.", "Причина: {reason}.")
GUARD_UNKNOWN = Text("Its echoes were not checked: {reason}.", "Эхо не проверено: {reason}.")
NO_ECHOES = Text(
    "The new signal adds no echo outside the guard interval of {guard:.0f} µs.",
    "Новый сигнал не создает эха за пределами защитного интервала {guard:.0f} мкс.",
)
ECHOES = Text(
    "Echoes outside the guard interval of {guard:.0f} µs leave a margin of {margin} dB.",
    "Запас по эху за пределами защитного интервала {guard:.0f} мкс: {margin} дБ.",
)
BETTER_DELAY = Text(
    "With a delay of {delay:.0f} µs, in step with the network's signal at the site, the echoes would pass.",
    "С задержкой {delay:.0f} мкс, равной задержке сигнала сети в пункте установки, эхо было бы допустимым.",
)
OWN_SFN = Text("(the channel of its own SFN)", "(канал своей ОЧС)")
FREE = Text("Free channels", "Свободные каналы")
FREE_HEADINGS = [
    Text("Rank", "Место"),
    _CHANNEL,
    _MHZ,
    _MARGIN,
    Text("Limited by", "Ограничение"),
    _GREATEST,
    Text("Area, km²", "Площадь, км²"),
    Text("Administrations affected", "Затрагиваемые администрации"),
]
FREE_KEY = Text(
    "The margin is the least to or from any one station; ∞ is none within reach. The greatest e.r.p. leaves "
    "the worst victim a margin of 0. The area is that served with all interferers summed. Adjacent channels "
    "are not considered.",
    "Запас — наименьший в обе стороны по каждой станции в отдельности; ∞ — таких станций нет. При "
    "наибольшей ЭИМ наихудший запас других станций равен 0. Площадь обслуживания дана с учетом суммы помех. "
    "Соседние каналы не учитываются.",
)
NO_ADMINISTRATIONS = Text(
    "Without borders the administrations affected are not known.",
    "Без границ затрагиваемые администрации не определяются.",
)
UNAVAILABLE = Text("Unavailable channels", "Недоступные каналы")
NOT_CHECKED = Text(
    "Channels not checked, which must not be taken as free",
    "Непроверенные каналы: считать их свободными нельзя",
)
UNAVAILABLE_HEADINGS = [_CHANNEL, _MHZ, Text("Reason", "Причина"), _GREATEST]

# A plan
PLAN_TITLE = Text("Channel plan", "Частотный план")
FAILS = Text(
    "THE PLAN FAILS THE FINAL CHECK, with all interferers summed. Failures: {count} ({names}).",
    "ПЛАН НЕ ПРОХОДИТ ИТОГОВУЮ ПРОВЕРКУ с учетом суммы помех. Нарушений: {count} ({names}).",
)
PASSES = Text(
    "The plan passes the final check, at the real frequencies with all interferers summed. The least margin "
    "is {margin} dB ({name}).",
    "План проходит итоговую проверку на фактических частотах с учетом суммы помех. Наименьший запас: "
    "{margin} дБ ({name}).",
)
RESTS_ON_DECLARATIONS = Text(
    "These rest on declarations, and their margins leave out what was declared: {names}.",
    "Эти заявки размещены по заявлениям, и заявленные помехи в их запасах не учтены: {names}.",
)
BY_DECLARATION = Text("Placed by declaration", "Размещены по заявлениям")
BY_DECLARATION_HEADINGS = [
    _REQUIREMENT,
    _CHANNEL,
    Text("Left out of the final check", "Не учтено в проверке"),
]
SHARES_WITH = Text("shares its channel with {names}", "общий канал с {names}")
REPAIRED = Text(
    "Failures in the first plan found: {first}; after moving channels: {left}.",
    "Нарушений в первом найденном плане: {first}; после перестановки каналов: {left}.",
)
UNKNOWN_AVOIDED = Text(
    "Some pairs could not be checked. They share no channel, unless a declaration allows it.",
    "Часть пар проверить не удалось. Общих каналов у них нет, если это не разрешено заявлением.",
)
KEPT_APART = Text(
    "no protection ratio is known, so they are taken to conflict",
    "защитное отношение неизвестно, поэтому они считаются несовместимыми",
)
AMONG_THEMSELVES = Text(
    "No existing stations were given, so the requirements were checked only against each other.",
    "Действующие станции не заданы, поэтому заявки проверены только между собой.",
)
AT_LEAST = Text(
    "Channels needed for as many: at least {count}.", "Каналов для стольких заявок нужно не менее {count}."
)
BOUNDS_HOLD = Text(
    "The bounds hold for the pairs' conflicts at the reference frequency.",
    "Эти оценки относятся к попарным конфликтам на эталонной частоте.",
)
BANDS = {True: Text("Bands IV and V", "Диапазоны IV и V"), False: Text("Band III", "Диапазон III")}
BAND = Text(
    "{band}. Requirements with an available channel: {count}; channels: {channels}; conflicting pairs: "
    "{conflicts}; pairs whose areas overlap: {overlaps}.",
    "{band}. Заявок с доступными каналами: {count}; каналов: {channels}; конфликтующих пар: {conflicts}; "
    "пар с перекрытием зон: {overlaps}.",
)
FAILING = Text("Fail the final check", "Не проходят итоговую проверку")
FAILING_HEADINGS = [
    Text("Victim", "Кому мешают"),
    _MARGIN,
    Text("Needed, dB", "Требуется, дБ"),
    Text("Worst point", "Наихудшая точка"),
    Text("Interferers, the strongest first", "Источники помех, по убыванию"),
]
EXISTING = Text("{name} (existing)", "{name} (действующая)")
LEFT_OUT = Text("Left out", "Не размещены")
LEFT_OUT_HEADINGS = [
    _REQUIREMENT,
    Text("Its channels, counted by what blocks them", "Число ее каналов по причинам занятости"),
]
TAKEN = Text(
    "taken by conflicting requirements: {count} ({names})",
    "занято конфликтующими заявками: {count} ({names})",
)
CLOSED = Text(
    "closed by existing stations: {count} ({names})",
    "недоступно из-за действующих станций: {count} ({names})",
)
UNJUDGED = Text("not checked: {count} ({names})", "не проверено: {count} ({names})")
LEAST_CONTESTED = Text(
    "the least contested is channel {channel} ({names})",
    "меньше всего конфликтов на канале {channel} ({names})",
)
BANNED = Text("forbidden by declaration: {count}", "запрещено заявлением: {count}")
ACCEPTS_NONE = Text("its lists of channels have none in common", "в заданных списках каналов нет общих")
MORE_ROWS = Text("And {count} more: see the table file.", "И еще {count}: см. файл таблицы.")
PLAN = Text("The plan", "План")
CHANNEL_HEADINGS = [_CHANNEL, _MHZ, REQUIREMENTS]
PLAN_HEADINGS = [
    _REQUIREMENT,
    _CHANNEL,
    _MHZ,
    _MARGIN,
    Text("Strongest interferer", "Сильнейший источник помех"),
]
PLAN_KEY = Text(
    "The margin is the wanted field less the usable one, at the worst test point.",
    "Запас — разность полезной и используемой напряженности поля в наихудшей контрольной точке.",
)
MARGINS_IN_FILE = Text(
    "Each one's margin is in the table file.", "Запас каждой заявки приведен в файле таблицы."
)
SHARES = Text("Share placed, by administration", "Доля размещенных заявок по администрациям")
SHARE_HEADINGS = [
    Text("Administration", "Администрация"),
    Text("Required", "Заявок"),
    Text("Placed", "Размещено"),
    Text("Share, %", "Доля, %"),
]
UNSTATED = Text("not stated", "не указана")

IN_NOTICES = Text("Notices: {line}", "Файл заявок: {line}")
OUTDATED = Text(
    "{name} holds the channels of an earlier run, and could not be removed.",
    "В файле {name} каналы прежнего запуска, и удалить его не удалось.",
)

# Maps
CHOICE_CAPTION = Text(
    "The requirement on its best channel, and the existing stations with their channels",
    "Заявка на лучшем канале и действующие станции с их каналами",
)
NO_CHOICE_CAPTION = Text(
    "The requirement, and the existing stations with their channels",
    "Заявка и действующие станции с их каналами",
)
PLAN_CAPTION = Text(
    "The plan's sites, channels and service areas", "Пункты, каналы и зоны обслуживания плана"
)
OWN_AREA = Text("Area to be served, on channel {channel}", "Требуемая зона обслуживания на канале {channel}")
LIMITING_AREA = Text("Area of {name}, which limits it", "Зона ограничивающей станции {name}")
NETWORK_AREA = Text("Area of its own SFN {name}", "Зона своей ОЧС {name}")
EXISTING_SITES = Text("Existing station, with its channels", "Действующая станция и ее каналы")
PLACED_SITES = Text("Site, with its new channels", "Пункт и его новые каналы")
AREAS = Text("Service areas", "Зоны обслуживания")
WORST_POINT = Text("Point of the least margin", "Точка наименьшего запаса")
