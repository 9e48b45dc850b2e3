"""The wording of `jobs/occupied_area`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# area.py
NOT_FOR_SERVICE = Refusal(
    Text(
        "The service “{service}” does not use this value.",
        "Для службы «{service}» это значение не используется.",
    ),
    Text("Leave it out.", "Уберите его."),
)

# answer.py
AREA_SENTENCE = Text(
    "Occupied area: {area} km² (Pavliouk, {clause}).", "Занятая территория: {area} км² (Павлюк, {clause})."
)
TERM_HEADINGS = (Text("term", "величина"), Text("value", "значение"))
PART_KM2 = Text("{name}, km²", "{name}, км²")
TERM_NAMES = {
    "table": Text("table of the paper", "таблица методики"),
    "e_mu_dbuv_m": Text("minimum usable field E_mu, dB(µV/m)", "используемая напряженность E_mu, дБ(мкВ/м)"),
    "erp_dbw": Text("e.r.p., dBW", "ЭИМ, дБВт"),
    "mean_terrain_m": Text("mean ground height at 3–15 km, m", "средняя высота местности на 3–15 км, м"),
    "effective_height_m": Text("effective antenna height, m", "эффективная высота антенны, м"),
    "table_radius_km": Text("radius by the table, km", "радиус по таблице, км"),
    "horizon_km": Text("radio horizon, km", "радиогоризонт, км"),
    "radius_km": Text("radius taken, km", "принятый радиус, км"),
    "least_radius_km": Text("least radius, km", "наименьший радиус, км"),
    "sea_radius_km": Text("radius over sea, km", "радиус по морю, км"),
    "land_radius_km": Text("radius over land, km", "радиус по суше, км"),
    "sector_deg": Text("service sector, °", "сектор обслуживания, °"),
    "unlimited_area_km2": Text("area with no horizon limit, km²", "площадь без учета радиогоризонта, км²"),
    "tx_gain_db": Text("transmitting gain, dB", "усиление передающей антенны, дБ"),
    "rx_gain_db": Text("receiving gain, dB", "усиление приемной антенны, дБ"),
    "sensitivity_dbw": Text("receiver sensitivity, dBW", "чувствительность приемника, дБВт"),
    "allowed_loss_db": Text("allowed path loss z, dB", "энергетический параметр z, дБ"),
    "length_km": Text("length of all hops, km", "длина всех пролетов, км"),
    "directions": Text("directions of transmission", "направлений передачи"),
}
OWN_PART = Text("the station's side of the border", "до границы участков")
FAR_PART = Text("beyond the border", "за границей участков")
BEYOND_TABLE = Text(
    "Table {number} covers {least}–{most} {unit} and heights of {lowest}–{highest} m, "
    "not {power:.1f} {unit} at {height:.1f} m.",
    "Таблица {number} охватывает {least}–{most} {unit} и высоты {lowest}–{highest} м, "
    "а задано {power:.1f} {unit} и {height:.1f} м.",
)
NOT_EXTRAPOLATED = Text(
    "The tables are not extrapolated. Check the units, or give a known radius with "
    "the service `known` and {option.radius_km}.",
    "Таблицы не экстраполируются. Проверьте единицы или задайте известный радиус: "
    "служба `known` и {option.radius_km}.",
)

# broadcast.py
SIDE_PARTS = (
    Text("first part beyond the border", "первый участок за границей"),
    Text("second part beyond the border", "второй участок за границей"),
)
NOT_A_CIRCLE = Refusal(
    Text(
        "The paper divides only a circular zone into parts.",
        "Методика делит на участки только круговую зону.",
    ),
    Text(
        "Leave out the border, or the antenna's directivity.", "Уберите границу или направленность антенны."
    ),
)
TWO_ANGLES = Refusal(
    Text("Three parts need two angles.", "Для трех участков нужны два угла."),
    Text(
        "Give {option.part_deg} twice, with {option.junction_km}.",
        "Укажите {option.part_deg} дважды и {option.junction_km}.",
    ),
)
BEYOND_HORIZON = Check(
    "note",
    "beyond_horizon",
    "",
    Text(
        "The table's radius passes the radio horizon, beyond which service falls off and power is wasted.",
        "Радиус по таблице больше радиогоризонта, за которым качество приема падает, а мощность тратится "
        "зря.",
    ),
    Text(
        "The area stops at the horizon unless {option.beyond_horizon} is given.",
        "Площадь ограничена радиогоризонтом, если не указан ключ {option.beyond_horizon}.",
    ),
)
TABLE_EDGE = Check(
    "warning",
    "beyond_table",
    "",
    Text(
        "Over {degrees}° of azimuth the e.r.p. or the effective height lies outside Table {number}, "
        "and the table's edge was taken.",
        "На {degrees}° по азимуту ЭИМ или эффективная высота выходят за пределы таблицы {number}; "
        "принято крайнее значение таблицы.",
    ),
    Text(
        "Below the table this overstates the area, and above it understates it.",
        "Ниже пределов таблицы площадь завышена, выше — занижена.",
    ),
)
MAST_HEIGHT = Check(
    "warning",
    "effective_height_assumed",
    "",
    Text(
        "The antenna's height above ground stands for its effective height, which holds on a plain only.",
        "За эффективную высоту принята высота антенны над землей, что верно только для равнины.",
    ),
    Text("Give the effective height, or the terrain.", "Укажите эффективную высоту или высоты местности."),
)

# services.py
WATTS = Text("W", "Вт")
HOP = Text("hop {number}, {length_km} km", "пролет {number}, {length_km} км")
BEAMWIDTHS = Refusal(
    Text(
        "There are {hops} hops and {beams} beamwidths.", "Пролетов: {hops}, а значений ширины луча: {beams}."
    ),
    Text("Give one beamwidth, or one for each hop.", "Укажите одну ширину луча или по одной на пролет."),
)
ONE_HOP = Refusal(
    Text("A border divides one hop in one direction.", "Граница делит один пролет в одном направлении."),
    Text("Work out each hop and direction by itself.", "Рассчитайте каждый пролет и направление отдельно."),
)
MIDDLE_OF_RANGE = Check(
    "warning",
    "gain_assumed",
    "",
    Text(
        "Table 9 gives {low}–{high} dB for this gain, and the middle was taken.",
        "В таблице 9 для этого усиления дано {low}–{high} дБ; принята середина.",
    ),
    Text("Give {parameter}.", "Укажите {parameter}."),
)
BEYOND_MODEL = Check(
    "warning",
    "beyond_model",
    "",
    Text(
        "The Hata model is used beyond its range: {limit}.", "Модель Хаты применена за ее пределами: {limit}."
    ),
    Text("Take the radius as a rough one.", "Считайте радиус ориентировочным."),
)
SAME_HEIGHT = Check(
    "note",
    "effective_height_assumed",
    "",
    Text(
        "The antenna's height above the sea stands for its effective height over land too.",
        "За эффективную высоту над сушей принята высота антенны над уровнем моря.",
    ),
    Text(
        "Give {option.effective_height_m} or {option.terrain_m}.",
        "Укажите {option.effective_height_m} или {option.terrain_m}.",
    ),
)

# surveyed.py
WORKING_OUT = Text("Working out the stations' areas", "Расчет площадей станций")
STATION_HEADINGS = (
    Text("signal", "сигнал"),
    Text("station", "станция"),
    Text("measured, km²", "измеренная, км²"),
    Text("its range", "интервал"),
    Text("calculated", "расчетная"),
    Text("by the table", "по таблице"),
    Text("table", "таблица"),
    Text("its radius, km", "радиус, км"),
)
UNDECLARED = Refusal(
    Text("The session gives no e.r.p. or no antenna height.", "В сессии не указаны ЭИМ или высота антенны."),
    Text("Add them to the station.", "Добавьте их в описание станции."),
)
NO_TERRAIN = Refusal(
    Text("The terrain does not reach 15 km around the station.", "Рельеф не покрывает 15 км вокруг станции."),
    Text("Add tiles, or give `effective_height_m`.", "Добавьте тайлы или укажите `effective_height_m`."),
)
NO_TABLE_AREA = Check(
    "warning",
    "no_table_area",
    "",
    Text("There is no area by the tables. {cause}", "Площадь по таблицам не определена. {cause}"),
    Text("{mend}", "{mend}"),
)
OTHER_THRESHOLD = Check(
    "note",
    "table_threshold_differs",
    "",
    Text(
        "The table is drawn at {e_mu:.0f} dB(µV/m), for analogue reception; the survey's boundary at "
        "{e_med:.1f}.",
        "Таблица построена для {e_mu:.0f} дБ(мкВ/м) и аналогового приема, а граница обследования — для "
        "{e_med:.1f}.",
    ),
    Text("The two areas need not agree.", "Площади не обязаны совпадать."),
)
