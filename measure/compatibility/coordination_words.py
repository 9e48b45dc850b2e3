"""What the search for the administrations affected, and the test of conformity, have to say."""

from measure.compatibility.origins import Used, report, ruling
from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

_GIVE_HOME = Text(
    "If the borders hold the home country, name it with {option.home}; if not, add it to them.",
    "Если своя страна есть в файле границ, укажите ее в параметре {option.home}; если нет — добавьте в файл.",
)
UNKNOWN_HOME = Refusal(
    Text("The borders have no country “{name}”.", "В файле границ нет страны «{name}»."),
    Text("Give one of their names, such as {names}.", "Укажите одно из названий, например: {names}."),
)
NO_HOME = Check(
    "warning",
    "no_home_country",
    "",
    Text(
        "{id} stands in no country of the borders (the nearest is {nearest}), so every country reached is "
        "listed, and its own may be among them.",
        "{id} не находится ни в одной стране файла границ (ближайшая — {nearest}), поэтому перечислены все "
        "затронутые страны, и среди них может быть своя.",
    ),
    _GIVE_HOME,
)
SEVERAL_HOMES = Check(
    "warning",
    "several_home_countries",
    "",
    Text(
        "{id} stands in several countries ({names}), so none is left out as its own.",
        "{id} находится в нескольких странах ({names}), поэтому ни одна не исключена как своя.",
    ),
    _GIVE_HOME,
)
ABROAD = Check(
    "warning",
    "site_abroad",
    "",
    Text(
        "The home country of {id} is {home}, but the borders place it in {names}.",
        "Своя страна для {id} — {home}, но по файлу границ объект находится здесь: {names}.",
    ),
    Text("Check the position and the borders.", "Проверьте координаты и файл границ."),
)
NO_SERVICE_TRIGGERS = Check(
    "note",
    "no_service_triggers",
    "",
    Text(
        "No trigger is known for other services against this signal on {frequency_mhz} MHz, so only "
        "broadcasting is examined.",
        "Пороги для защиты других служб от этого сигнала на частоте {frequency_mhz} МГц неизвестны, поэтому "
        "рассмотрено только радиовещание.",
    ),
    Text("Ask the neighbours about their other services.", "Запросите у соседей сведения о других службах."),
)
NO_TRIGGER = Refusal(
    Text(
        "{id} is a station of another service, for which no trigger is known.",
        "{id} — станция другой службы, для которой порог неизвестен.",
    ),
    Text("Give one with {option.trigger_dbuv_m}.", "Задайте его в параметре {option.trigger_dbuv_m}."),
)
ONLY_RECEIVES = Refusal(
    Text("{id} only receives, so it has no contour.", "{id} работает только на прием, и контура у нее нет."),
    Text("Give its e.r.p., or choose another record.", "Укажите ее ЭИМ или выберите другую запись."),
)
NO_CHANNEL = Refusal(
    Text("{id} has no channel yet.", "У {id} еще нет канала."),
    Text("Give one with {option.channel}.", "Задайте его в параметре {option.channel}."),
)
ENTRY_WITHOUT_CHANNEL = Refusal(
    Text("The plan entry {id} has no channel.", "У записи плана {id} нет канала."),
    Text("Give its channel or frequency.", "Укажите ее канал или частоту."),
)
NEEDS_CURVES = Refusal(
    Text(
        "The signal of {id} crosses sea, or ground that the borders do not cover, where it may stay above "
        "the trigger. Fields over sea need the table of P.1546's curves.",
        "Сигнал {id} проходит над морем или над местностью, не охваченной файлом границ, и может оставаться "
        "там выше порога. Для расчета над морем нужна таблица кривых P.1546.",
    ),
    Text(
        "Give it with {option.curves}. If there is no sea, say so with {option.all_land}.",
        "Задайте ее в параметре {option.curves}. Если моря нет, укажите {option.all_land}.",
    ),
)
USERS_TRIGGER = Text(
    "Trigger: {value:g} dBµV/m at 10 m for {time:g} % of time",
    "Порог координации: {value:g} дБ(мкВ/м) на высоте 10 м для {time:g} % времени",
)
GIVEN = Text("given for this study", "задано для этого исследования")
CONTOUR = Used(
    Text(
        "The contour is the outermost crossing of the trigger on each degree",
        "Контур проходит по самому дальнему пересечению порога на каждом градусе азимута",
    ),
    ruling("C19"),
)
CONFORMITY = Used(
    Text(
        "Fields are compared on 36 azimuths, 60, 100, 200, 300 and 500 km beyond the entry's site or "
        "boundary",
        "Напряженности поля сравниваются на 36 азимутах в 60, 100, 200, 300 и 500 км от станции или границы "
        "записи плана",
    ),
    ruling("C22"),
)
ENVELOPE = Used(
    Text(
        "A station or SFN must cause no more interference than its plan entry",
        "Станция или ОЧС не должна создавать больших помех, чем ее запись плана",
    ),
    report("§3.6.3.1"),
)
OTHER_CHANNEL = Text(
    "Its signal ({actual}) is not within the channel of the entry ({planned}).",
    "Сигнал ({actual}) выходит за канал записи плана ({planned}).",
)
OTHER_SYSTEM = Text(
    "It is {actual}, and the entry is {planned}: their fields alone cannot show conformity.",
    "Система — {actual}, а в записи плана — {planned}: по одному полю соответствие не установить.",
)
BEYOND_THE_POINTS = Text(
    "{id} stands {km:.0f} km from the entry's site or area, outside the nearest ring of points, so they "
    "cannot judge its field.",
    "{id} находится в {km:.0f} км от станции или зоны записи плана, вне ближнего кольца точек, поэтому "
    "оценить по ним поле нельзя.",
)
OTHER_POLARISATION = Check(
    "warning",
    "other_polarisation",
    "",
    Text(
        "The polarisation is {actual}, and the entry's is {planned}. Only the total fields are compared.",
        "Поляризация — {actual}, а в записи плана — {planned}. Сравниваются только суммарные поля.",
    ),
    Text(
        "Check the stations that rely on crossed polarisation.",
        "Проверьте станции, защита которых основана на поляризационной развязке.",
    ),
)
ELSEWHERE = Check(
    "warning",
    "away_from_entry",
    "",
    Text(
        "{id} stands {km:.0f} km from the entry's site or area. Fields nearer than 60 km to the entry are "
        "not compared.",
        "{id} находится в {km:.0f} км от станции или зоны записи плана. Ближе 60 км к ней поля не "
        "сравниваются.",
    ),
    Text("Check that this is the right entry.", "Проверьте, та ли это запись плана."),
)
