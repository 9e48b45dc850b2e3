"""The wording of `prediction`, under the name of the module that gives it."""

from measure.errors import Refusal
from measure.findings import Check
from measure.text import Text

# choice.py
NO_GROUND = Text(
    "Station {id} has no terrain to be predicted over.", "Для расчета станции {id} не задан рельеф."
)
ADD_TERRAIN = Text(
    "put SRTM tiles ({tile}.hgt and its neighbours) or GeoTIFF files in a folder `terrain` and add "
    '`terrain = "terrain"` under [prediction]',
    "положите тайлы SRTM ({tile}.hgt и соседние) или файлы GeoTIFF в папку `terrain` и добавьте "
    '`terrain = "terrain"` в раздел [prediction]',
)
GROUND_MENDS = {
    "p1546": Text(
        "Add `effective_height_m = {height:.0f}` to its table: the antenna above the mean ground 3–15 km "
        "around (the mast's height on level ground), as one number or a list by azimuth. Or {terrain}.",
        "Добавьте в ее таблицу `effective_height_m = {height:.0f}`: высоту антенны над средним уровнем "
        "земли в 3–15 км вокруг (на равнине это высота подвеса), числом или списком по азимутам. Либо "
        "{terrain}.",
    ),
    "p1812": Text(
        "P.1812 and profiles need it: {terrain}. P.1546 runs without, on `effective_height_m`.",
        "Он нужен для P.1812 и профилей: {terrain}. Без рельефа работает P.1546, по `effective_height_m`.",
    ),
    "itm": Text(
        "Add `irregularity_m = 90` under [prediction.itm] for the area mode. Or {terrain}.",
        "Для площадного режима добавьте `irregularity_m = 90` в раздел [prediction.itm]. Либо {terrain}.",
    ),
}
NO_LOCATIONS = Refusal(
    Text(
        "Longley-Rice takes a percentage of locations only in its broadcast mode.",
        "Процент мест в модели Лонгли — Райса учитывается только в режиме broadcast.",
    ),
    Text(
        'Remove `location_percent`, or set `variability = "broadcast"`.',
        'Уберите `location_percent` или задайте `variability = "broadcast"`.',
    ),
)
TERRAIN_STEP = Text("terrain every {step} m", "рельеф с шагом {step} м")
STATED_HEIGHTS = Text("stated effective heights", "заданные эффективные высоты")
LEVEL_GROUND = Text("level ground", "равнинная местность")
AREA_MODE = Text("area mode, Δh {height} m", "площадной режим, Δh {height} м")
LAND_COVER = Text("land cover", "карта покрова")
NO_CLUTTER = Text("no clutter", "без учета застройки и леса")
ENVIRONMENTS = {
    "rural": Text("rural reception", "прием в сельской местности"),
    "suburban": Text("suburban reception", "прием в пригороде"),
    "urban": Text("urban reception", "прием в городе"),
    "dense_urban": Text("dense urban reception", "прием в плотной застройке"),
}
TIME_PERCENT = Text("{percent} % of time", "{percent} % времени")
RECEIVING_HEIGHT = Text("receiving antenna at {height} m", "приемная антенна на высоте {height} м")
REFRACTION = Text("ΔN {delta_n}, N0 {n0}", "ΔN {delta_n}, N0 {n0}")
ITM_SETTINGS = Text(
    "ε {itm.permittivity}, σ {itm.conductivity_s_m} S/m, N0 {itm.n0}, climate {itm.climate}, "
    "{itm.variability} mode, {itm.location_percent} % of locations, {itm.situation_percent} % of situations",
    "ε {itm.permittivity}, σ {itm.conductivity_s_m} См/м, N0 {itm.n0}, климат {itm.climate}, режим "
    "{itm.variability}, {itm.location_percent} % мест, {itm.situation_percent} % ситуаций",
)
HORIZONTAL_ASSUMED = Text("horizontal polarisation assumed", "принята горизонтальная поляризация")

# coverage.py
NO_STATION = Refusal(
    Text("No station has an e.r.p. for the signal {id}.", "Ни для одной станции не задана ЭИМ сигнала {id}."),
    Text("Add it to a station's `erp_dbw`.", "Добавьте ее в `erp_dbw` станции."),
)
RASTER_TOO_SMALL = Check(
    "warning",
    "raster_inside_boundary",
    "",
    Text(
        "The raster ends at {radius} km and the boundary reaches {reach:.1f} km, so areas and people are "
        "undercounted.",
        "Растр ограничен радиусом {radius} км, а граница доходит до {reach:.1f} км: площадь и население "
        "занижены.",
    ),
    Text("Raise `radius_km`, or leave it out.", "Увеличьте `radius_km` или не задавайте его."),
)


# land.py
NO_TERRAIN_FILES = Refusal(
    Text("There is no HGT or GeoTIFF file at {path}.", "По пути {path} нет файлов HGT или GeoTIFF."),
    Text(
        "Give a .hgt or .tif file, or a folder of them, relative to the session folder.",
        "Укажите файл .hgt или .tif либо папку с ними, относительно папки сессии.",
    ),
)
MISSING_TERRAIN = Check(
    "warning",
    "terrain_missing",
    "",
    Text(
        "Terrain is missing in the tiles {tiles}. Nothing is predicted on or behind it.",
        "Нет рельефа на листах {tiles}. На этих участках и за ними поле не рассчитано.",
    ),
    Text(
        "Add them to `terrain` under [prediction]; list those of open sea in `sea_tiles`.",
        "Добавьте их в `terrain` раздела [prediction]; тайлы открытого моря перечислите в `sea_tiles`.",
    ),
)
BELOW_SEA = Check(
    "warning",
    "terrain_below_sea",
    "",
    Text(
        "Paths cross ground below sea level in {tiles}, and it was taken as dry land. If the terrain holds "
        "the sea bed, the field over and beyond the water is wrong, by up to tens of dB.",
        "Трассы проходят ниже уровня моря в {tiles}; эти участки приняты за сушу. Если в рельефе записано "
        "морское дно, поле над водой и за ней неверно, ошибка может достигать десятков дБ.",
    ),
    Text(
        'Under [prediction], set `below_sea_level = "sea"` (for the Caspian, also `sea_level_m = -28`), or '
        '`below_sea_level = "land"` if it is land or the surface of the water.',
        'В разделе [prediction] задайте `below_sea_level = "sea"` (для Каспия также `sea_level_m = -28`) '
        'либо `below_sea_level = "land"`, если это суша или поверхность воды.',
    ),
)
SEA_SURFACE = Text(
    "sea bed raised to the surface at {level:g} m",
    "морское дно поднято до поверхности на отметке {level:g} м",
)
TERRAIN_VOIDS = Check(
    "warning",
    "terrain_voids",
    "",
    Text(
        "The terrain has voids in {tiles}. Nothing is predicted on or behind them.",
        "В рельефе есть пропуски высот: {tiles}. На них и за ними поле не рассчитано.",
    ),
    Text(
        "Use void-filled terrain, or set `fill_voids = true` under [prediction].",
        "Возьмите рельеф без пропусков или задайте `fill_voids = true` в разделе [prediction].",
    ),
)
VOIDS_FILLED = Check(
    "note",
    "terrain_voids_filled",
    "",
    Text(
        "Voids in the tiles {tiles} were interpolated from the heights around them.",
        "Пропуски высот на листах рельефа {tiles} заполнены интерполяцией по соседним точкам.",
    ),
    Text("A summit that lies in a void is lost.", "Вершина, попавшая в пропуск, при этом теряется."),
)

# network.py
NO_GUARD = Check(
    "warning",
    "sfn_not_summed",
    "",
    Text(
        "The signal has no guard interval, so only the strongest station counts at each point, and the "
        "stations' interference with each other is not checked.",
        "Для сигнала не задан защитный интервал, поэтому в каждой точке учтена только сильнейшая станция, а "
        "взаимные помехи станций не проверены.",
    ),
    Text(
        "Give the signal its `guard_interval` and `fft`; for FM, set `sfn_protection_ratio_db` under "
        "[prediction].",
        "Задайте сигналу `guard_interval` и `fft`; для ЧМ — `sfn_protection_ratio_db` в разделе "
        "[prediction].",
    ),
)
NO_RATIO = Check(
    "warning",
    "sfn_interference_not_checked",
    "",
    Text(
        "Some signals arrive outside the guard interval, and no protection ratio is known for them, so their "
        "interference is not checked.",
        "Часть сигналов приходит вне защитного интервала, а защитное отношение для них неизвестно, поэтому "
        "их мешающее действие не проверено.",
    ),
    Text(
        "Set `sfn_protection_ratio_db` under [prediction].",
        "Задайте `sfn_protection_ratio_db` в разделе [prediction].",
    ),
)
SUMMED = Text(
    "Signals within the guard interval of {guard:.1f} µs are added by {method}; σ is {sigma:.1f} dB.",
    "Сигналы в защитном интервале {guard:.1f} мкс сложены {method}; σ равно {sigma:.1f} дБ.",
)
SUMMATION_METHODS = {
    "log-normal": Text("their log-normal statistics", "как логнормальные величины"),
    "k-lnm": Text(
        "k-LNM, k = 0.6, which credits even a lone signal with a gain",
        "методом k-LNM, k = 0,6, который дает выигрыш даже одиночному сигналу",
    ),
    "power": Text("power", "по мощности"),
}
ECHOES = Text(
    "The network's other signals interfere: protection ratio {ratio:.1f} dB ({origin}), {time} % of time.",
    "Остальные сигналы сети считаются помехой: защитное отношение {ratio:.1f} дБ ({origin}), {time} % "
    "времени.",
)
DIRECTIVITY = Text(
    "Receiving antenna, aimed at the strongest station: {pattern} ({origin}); {cross} dB against the other "
    "polarisation ({cross_origin}).",
    "Приемная антенна направлена на сильнейшую станцию: {pattern} ({origin}); развязка по поляризации "
    "{cross} дБ ({cross_origin}).",
)
PATTERN_POINT = Text("{db} dB at {angle}°", "{db} дБ при {angle}°")
NO_DIRECTIVITY = Text("no directivity", "без направленности")
NO_PATTERN = Text("`receiving_antenna` is not given", "`receiving_antenna` не задан")
YOURS = Text("your input", "задано вами")
NOT_FIXED = Text(
    "The receiving antenna gives no discrimination, as reception is not fixed.",
    "Развязка приемной антенны не учитывается: прием не фиксированный.",
)

# predictor.py
PREDICTING = Text("Predicting the field", "Расчет поля")
OUTSIDE_RANGE = Check(
    "warning",
    "model_outside_range",
    "",
    Text(
        "{model} is used beyond its range at {count} of {total} points, {near:.1f}–{far:.1f} km out: "
        "{reason}.",
        "Модель {model} применена вне своих пределов в {count} из {total} точек, "
        "на удалении {near:.1f}–{far:.1f} км: {reason}.",
    ),
    Text(
        "Take those fields as extrapolated, or choose another model.",
        "Считайте эти значения экстраполяцией или выберите другую модель.",
    ),
)
TOO_FAR = Check(
    "warning",
    "too_far_to_predict",
    "",
    Text(
        "Points over {km} km from the station are not predicted: {count}.",
        "Для точек дальше {km} км от станции поле не рассчитано: {count}.",
    ),
    Text(
        "Check whether latitude and longitude are swapped.", "Проверьте, не перепутаны ли широта и долгота."
    ),
)
COVER_MISSING = Check(
    "warning",
    "land_cover_missing",
    "",
    Text(
        "The land cover is unknown at {count} of {total} points, which are taken as {environment}.",
        "Покров неизвестен в {count} из {total} точек; для них принят тип {environment}.",
    ),
    Text(
        "Add files to `land_cover` under [prediction].", "Добавьте файлы в `land_cover` раздела [prediction]."
    ),
)

# radials.py
CUT_SHORT = Check(
    "error",
    "predicted_boundary_cut_short",
    "§11",
    Text(
        "Toward {azimuths} the prediction ends before the coverage is known to, so the calculated radius "
        "there is only a lower bound.",
        "На азимутах {azimuths} расчет обрывается раньше, чем заведомо кончается покрытие, поэтому расчетный "
        "радиус там — лишь оценка снизу.",
    ),
    Text(
        "Supply the terrain that is named missing; beyond 500 km, choose another model.",
        "Добавьте недостающий рельеф; при дальности свыше 500 км выберите другую модель.",
    ),
)
NO_COVERAGE = Check(
    "warning",
    "nothing_predicted_covered",
    "",
    Text(
        "The predicted field stays below {threshold:.1f} dBµV/m in every direction.",
        "Расчетное поле во всех направлениях ниже {threshold:.1f} дБ(мкВ/м).",
    ),
    Text("Check the station's e.r.p. and height.", "Проверьте ЭИМ и высоту антенны станции."),
)

# site.py
OFF_TERRAIN = Refusal(
    Text(
        "Station {id} at {lat:.4f}, {lon:.4f} is outside the terrain: it needs the tile {tile}.",
        "Станция {id} ({lat:.4f}; {lon:.4f}) лежит вне рельефа: для нее нужен тайл {tile}.",
    ),
    Text(
        "Add that tile to `terrain` under [prediction], or check the station's latitude and longitude.",
        "Добавьте этот тайл в `terrain` раздела [prediction] или проверьте широту и долготу станции.",
    ),
)
IN_VOID = Refusal(
    Text(
        "Station {id} at {lat:.4f}, {lon:.4f} stands in a void of the tile {tile}.",
        "Станция {id} ({lat:.4f}; {lon:.4f}) стоит в пропуске высот тайла {tile}.",
    ),
    Text(
        "Use void-filled terrain, or set `fill_voids = true` under [prediction] and give its "
        "`ground_height_m`.",
        "Возьмите рельеф без пропусков либо задайте `fill_voids = true` в [prediction] и `ground_height_m` "
        "станции.",
    ),
)
GROUND_DIFFERS = Check(
    "warning",
    "ground_height_differs",
    "",
    Text(
        "The station's ground is stated as {stated:.0f} m, which was used, but the terrain has {found:.0f} "
        "m.",
        "Отметка земли у станции задана как {stated:.0f} м и принята в расчет, но по рельефу она "
        "{found:.0f} м.",
    ),
    Text("Check `ground_height_m` and the position.", "Проверьте `ground_height_m` и координаты."),
)

# transmitter.py
STATION_LACKS = Refusal(
    Text("Station {id} cannot be predicted without {keys}.", "Для расчета станции {id} не заданы {keys}."),
    Text(
        "Add to its table, with your own figures: {lines}.{also}",
        "Добавьте в ее таблицу, со своими значениями: {lines}.{also}",
    ),
)
ALSO_NEEDS_GROUND = Text(
    ' It also needs `effective_height_m = 150` there, or SRTM tiles and `terrain = "terrain"` under '
    "[prediction].",
    ' Там же нужен `effective_height_m = 150`, либо тайлы SRTM и `terrain = "terrain"` в разделе '
    "[prediction].",
)
NO_PATTERN_FILE = Refusal(
    Text("There is no file {path}.", "Нет файла {path}."),
    Text("Give its path from the session folder.", "Укажите путь относительно папки сессии."),
)
TILT_UNUSED = Check(
    "warning",
    "tilt_not_applied",
    "",
    Text(
        "The tilt of {tilt}° has no effect, since the antenna has no vertical pattern.",
        "Наклон {tilt}° не учтен: у антенны не задана диаграмма в вертикальной плоскости.",
    ),
    Text("Add `vertical_beamwidth_deg` to the station.", "Добавьте станции ключ `vertical_beamwidth_deg`."),
)
PREDICTING_RASTER = Text("Predicting the raster", "Расчет растра")
