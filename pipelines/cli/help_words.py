"""The Russian of every help text. A text that commands share stands under the first that uses it."""

from measure.text import Text

HELP = (
    # t2survey
    Text(
        "From a DVB-T2 field survey's raw logs to a corrected boundary and its protocols.",
        "От исходных логов измерений DVB-T2 до скорректированной границы и протоколов.",
    ),
    Text(
        "Language of messages. Default: T2SURVEY_LANG or the system's.",
        "Язык сообщений. По умолчанию: T2SURVEY_LANG или язык системы.",
    ),
    Text("Print the version.", "Показать версию."),
    Text("Show this message and exit.", "Показать эту справку и выйти."),
    # app
    Text("The folder of surveys, or one survey.", "Папка с обследованиями или одно обследование."),
    Text("The port on 127.0.0.1. Default: any free one.", "Порт на 127.0.0.1. По умолчанию любой свободный."),
    Text("Only print the address.", "Только вывести адрес."),
    Text(
        "Language that the window opens in. Default: that of the messages.",
        "Язык, на котором открывается окно. По умолчанию: язык сообщений.",
    ),
    Text(
        "Open the window in the browser. The first line printed is its address.",
        "Открыть окно программы в браузере. Первой строкой выводится его адрес.",
    ),
    # assign
    Text(
        "What needs channels: a list (CSV or XLSX), a notice file or a session.",
        "Заявки на каналы: список (CSV или XLSX), файл заявок или сессия.",
    ),
    Text(
        "Channels that may be used, such as 21-48. Default: the whole band.",
        "Допустимые каналы, например 21-48. По умолчанию весь диапазон.",
    ),
    Text(
        "Give new channels to the list's existing stations too.",
        "Подобрать каналы заново и для действующих станций списка.",
    ),
    Text(
        "The existing SFN or station that a gap-filler would join.",
        "Действующая ОЧС или станция, в сеть которой войдет ретранслятор.",
    ),
    Text(
        "Pairs declared compatible or not; channels allowed or forbidden.",
        "Заявления о совместимости пар и о разрешенных или запрещенных каналах.",
    ),
    Text(
        "A ready list of conflicts: a DIMACS graph, or the FCC's exclusions.",
        "Готовый список конфликтов: граф DIMACS или запреты FCC.",
    ),
    Text(
        "The FCC's lists of channels. Default: Domain.csv beside the exclusions.",
        "Списки каналов FCC. По умолчанию Domain.csv рядом с запретами.",
    ),
    Text("With --graph: use no channel above it.", "С --graph: не занимать каналы выше этого."),
    Text(
        "The same seed and steps give the same plan.",
        "Начальное значение случайных чисел. При том же значении и числе шагов план тот же.",
    ),
    Text(
        "The limit of the search. A step takes about a millisecond.",
        "Предел поиска в шагах. Шаг занимает около миллисекунды.",
    ),
    Text(
        "Rank the free channels for one requirement, or make a channel plan for many.",
        "Найти и ранжировать свободные каналы для одной заявки или составить частотный план для многих.",
    ),
    Text(
        "Other stations: a list, a notice file or a session; repeat it.",
        "Прочие станции: список, файл заявок или сессия; можно повторять.",
    ),
    Text(
        "Time percentage of interfering fields, 1 to 50. Default: 1.",
        "Процент времени для мешающих полей, от 1 до 50. По умолчанию 1.",
    ),
    # batch
    Text("Judge each session by its licence.toml.", "Проверить каждую сессию по ее licence.toml."),
    Text("Write the documents that are out of date.", "Записать недостающие и устаревшие документы."),
    Text("With --report: the formats. Default: all.", "С --report: форматы. По умолчанию все."),
    Text(
        "With --comply: the day for judging what is overdue.",
        "С --comply: день, на который определяется просрочка.",
    ),
    Text(
        "Process many sessions into one data set and a network summary. Exit status 2 if any failed.",
        "Обработать много сессий и собрать общий набор данных и сводку по сети. Код возврата 2, если "
        "хотя бы одна не обработана.",
    ),
    Text(
        "Sessions, or folders that hold sessions at any depth.",
        "Сессии или папки, в которых сессии лежат на любой глубине.",
    ),
    Text("Where the data set and the summary go.", "Куда записать набор данных и сводку."),
    Text("Processes. Default: one for each core.", "Число процессов. По умолчанию: по одному на ядро."),
    Text(
        "A Dask scheduler's address. Its workers must see the same paths.",
        "Адрес планировщика Dask. Его исполнителям должны быть доступны те же пути.",
    ),
    Text("Process unchanged sessions too.", "Обработать и те сессии, которые не изменились."),
    Text("Print one JSON value and nothing else.", "Вывести одно значение JSON и больше ничего."),
    # capture
    Text(
        "Measure one place live, or all day: the sweeps, LBER, and what to do next.",
        "Измерить одно место приема или работать весь день: спектры, LBER и совет, что делать дальше.",
    ),
    Text("The session folder, or its session.toml.", "Папка сессии или ее session.toml."),
    Text(
        "Default: the next one due. An unlisted id is a spot check.",
        "Место приема. По умолчанию: очередное. Если его нет в журнале, оно считается отдельным.",
    ),
    Text(
        "Stay connected, and go from place to place, measuring every signal.",
        "Не отключаясь от приборов, ехать от места к месту и измерять все сигналы.",
    ),
    Text("The station to measure toward.", "Станция, на которую направлена антенна."),
    Text("The signal, where the session has several.", "Сигнал, если в сессии их несколько."),
    Text("The equipment, from [setups].", "Комплект оборудования из [setups]."),
    Text("For a place that the journal does not list.", "Направление для места, которого нет в журнале."),
    Text("Its zone on that radial.", "Малая зона этого места на направлении."),
    Text("Or its settlement.", "Или его территория (населенный пункт)."),
    Text("Its square. Default: by the grid.", "Его площадка. По умолчанию: по сетке."),
    Text("WGS84, in place of GNSS.", "Координата WGS84 вместо данных ГНСС."),
    Text("Magnetic azimuth of the boom.", "Магнитный азимут стрелы антенны."),
    Text("Or dB below the signal.", "Есть ли помеха, или на сколько дБ она ниже сигнала."),
    Text(
        "2e-8, '<1e-8' or nolock; skips its minute.",
        "2e-8, '<1e-8' или nolock; минута измерения LBER тогда пропускается.",
    ),
    Text("Whether the count restarted.", "Перезапускался ли счет LBER."),
    Text("In the picture, on any receiver.", "Есть ли артефакты изображения хотя бы на одном приемнике."),
    Text("Record that there is none; no sweeps.", "Записать, что сигнала нет; спектры не снимаются."),
    Text("Above the other SFN stations.", "Превышение над остальными станциями ОЧС."),
    Text("How many are received.", "Сколько передатчиков принимается."),
    Text("Ids of interfering stations.", "Обозначения мешающих станций."),
    Text("Of the receiving antenna.", "Высота приемной антенны."),
    Text("The antenna stands on a roof.", "Антенна стоит на крыше."),
    Text("Any remark.", "Любое примечание."),
    Text("Go on with the last attempt.", "Продолжить последнюю попытку."),
    Text("Measure the place afresh.", "Измерить место заново."),
    Text(
        "Accept settings that read back wrong.",
        "Продолжать, даже если прибор сообщает не те настройки, что были заданы.",
    ),
    Text("Ask nothing at a terminal either.", "Не задавать вопросов даже в терминале."),
    Text("Use simulated instruments.", "Использовать модели приборов."),
    Text("With --simulate: run this many times faster.", "С --simulate: ускорить во столько раз."),
    # compare
    Text(
        "Compare two surveys, or calculated with measured: ΔR, and the area and people gained and lost.",
        "Сравнить два обследования или расчет с измерениями: ΔR, прирост и потерю площади и населения.",
    ),
    Text(
        "Still later sessions, in order, for a trend.", "Еще более поздние сессии по порядку, для динамики."
    ),
    Text("The earlier session.", "Более ранняя сессия."),
    Text(
        "The later one. None: A's calculated coverage against its measured.",
        "Более поздняя сессия. Без нее расчетная зона сессии A сравнивается с измеренной.",
    ),
    Text(
        "Polygons, points or a table: name, population.",
        "Населенные пункты: полигоны, точки или таблица с name и population.",
    ),
    Text(
        "A table of numbers, matched to the settlements by name.",
        "Таблица численности; сопоставляется с населенными пунктами по названию.",
    ),
    Text(
        "A population raster (GeoTIFF), with --territory.", "Растр населения (GeoTIFF), вместе с --territory."
    ),
    Text("Polygons of the land to count in.", "Полигоны территории, на которой ведется подсчет."),
    Text(
        "inhabitants, households, houses, users or subscribers.",
        "Что считать: inhabitants (жителей), households (домохозяйства), houses (дома), "
        "users (пользователей) или subscribers (абонентов).",
    ),
    Text(
        "HEADING=name, for a heading that is not recognised; repeat it.",
        "ЗАГОЛОВОК=имя для нераспознанного заголовка; можно повторять.",
    ),
    Text(
        "The heading of the numbers, if it is not a usual one.",
        "Заголовок столбца с численностью, если он необычный.",
    ),
    Text("The raster holds a density.", "В растре записана плотность."),
    Text("NoData means that nobody lives there.", "NoData означает, что там никто не живет."),
    Text(
        "One unchanged chain measured both: its error cancels.",
        "Оба обследования выполнены одним неизменным трактом: его погрешность сокращается.",
    ),
    Text(
        "Where the results are, if not in SESSION/results; once for each session.",
        "Где лежат результаты, если не в СЕССИЯ/results; по одному разу на сессию.",
    ),
    Text(
        "One signal's id, where a session has several.",
        "Обозначение одного сигнала, если в сессии их несколько.",
    ),
    Text(
        "The report's folder. Default: the first SESSION/report.",
        "Папка отчета. По умолчанию: СЕССИЯ/report первой сессии.",
    ),
    Text(
        "The report's language; give it twice for both.", "Язык отчета; укажите дважды, чтобы получить оба."
    ),
    Text(
        "docx, pdf, html or xlsx. Default: the first three.",
        "docx, pdf, html или xlsx. По умолчанию: первые три.",
    ),
    Text("Write no document.", "Не создавать документ."),
    Text("Write no files.", "Не записывать файлы."),
    # comply
    Text(
        "method, or map: the measured map, outside the Method.",
        "method или map: карта по измерениям, вне Методики.",
    ),
    Text(
        "With --basis map: roads to put the next places on.",
        "С --basis map: дороги, на которых выбираются следующие места.",
    ),
    Text(
        "How many places to advise for an undecided condition.",
        "Сколько мест предложить для неустановленного условия.",
    ),
    Text(
        "Add the spot checks that would most narrow this licence's conditions.",
        "Добавить места, которые лучше всего уточнят условия этой лицензии.",
    ),
    Text(
        "Check a licence's conditions. Exit status: 0 met, 1 not met, 3 undecided.",
        "Проверить условия лицензии. Код возврата: 0 — выполнены, 1 — не выполнены, 3 — данных недостаточно.",
    ),
    Text("One session folder, or several.", "Одна или несколько папок сессий."),
    Text("The licence.toml.", "Файл licence.toml."),
    # coordinate
    Text(
        "The coordination contour and the countries affected; or conformity with a plan entry.",
        "Координационный контур и затронутые страны либо соответствие записи плана.",
    ),
    Text(
        "A session, a list of stations (CSV or XLSX) or a notice file.",
        "Сессия, список станций (CSV или XLSX) или файл заявок.",
    ),
    Text("The countries' outlines, each with its `name`.", "Контуры стран, каждый с полем `name`."),
    Text(
        "The table of P.1546's curves. Paths over sea need it.",
        "Таблица кривых P.1546. Нужна для трасс над морем.",
    ),
    Text(
        "Study only this station, SFN or allotment: its id or name.",
        "Рассмотреть только эту станцию, ОЧС или выделение: идентификатор или название.",
    ),
    Text("Study this channel in place of its own.", "Рассмотреть этот канал вместо собственного."),
    Text(
        "The home country, as the borders name it. Default: the site's.",
        "Своя страна, как она названа в файле границ. По умолчанию: по месту станции.",
    ),
    Text(
        "Those of GE06 (the default), or of RRC-04 for analogue television.",
        "Пороги GE06 (по умолчанию) или пороги РКР-04 для аналогового телевидения.",
    ),
    Text("A trigger of your own.", "Собственный порог координации."),
    Text(
        "Test conformity with an entry of this list instead. Exit status 1 if it fails.",
        "Вместо этого проверить соответствие записи из этого списка. Код возврата 1, если его нет.",
    ),
    Text("With --plan: the entry's id or name.", "С --plan: идентификатор или название записи плана."),
    Text(
        "Your own planning figures: a table, or a folder of them.",
        "Собственные параметры планирования: таблица или папка таблиц.",
    ),
    Text(
        "There is no sea: the borders only name the countries.",
        "Моря нет: файл границ только называет страны.",
    ),
    Text(
        "Weigh land and sea as RRC-04 does, not as P.1546-6.",
        "Учитывать сушу и море по РКР-04, а не по P.1546-6.",
    ),
    Text(
        "name=value, for what the lists leave empty, such as rpc=2; repeat it.",
        "имя=значение для того, что в списках не заполнено, например rpc=2; можно повторять.",
    ),
    Text(
        "Where to write. Default: a folder with the command's name, by the input.",
        "Куда записать. По умолчанию: в папку с именем команды рядом с исходными данными.",
    ),
    Text(
        "Language of the map and the document. Default: that of messages.",
        "Язык карты и документа. По умолчанию: язык сообщений.",
    ),
    Text(
        "docx, pdf, html or xlsx; none writes no file. Default: the first two.",
        "docx, pdf, html или xlsx; с none файлы не записываются. По умолчанию первые два.",
    ),
    # demo
    Text(
        "Write a simulated survey, then predict, plan, process, check its licence and write its reports.",
        "Создать модельное обследование, затем рассчитать зону, составить план, обработать измерения, "
        "проверить лицензию и записать отчеты.",
    ),
    Text("A new or an empty folder.", "Новая или пустая папка."),
    Text(
        "Language of the documents. Default: that of the messages.",
        "Язык документов. По умолчанию: язык сообщений.",
    ),
    # devices
    Text(
        "List the serial ports, and test a session's instruments before leaving.",
        "Показать последовательные порты и проверить приборы сессии перед выездом.",
    ),
    Text("The session whose instruments are tried.", "Сессия, приборы которой нужно проверить."),
    Text("Try simulated instruments instead.", "Проверить модели приборов вместо настоящих."),
    Text(
        "Save the whole exchange with the instruments to this file.",
        "Сохранить весь обмен с приборами в этот файл.",
    ),
    Text(
        "Try the profiles against this recording, with no instrument.",
        "Проверить профили по этой записи обмена, без приборов.",
    ),
    Text(
        "The profile to try against the recording: a file or a shipped name.",
        "Профиль для проверки по записи: файл или имя готового профиля.",
    ),
    # explain
    Text(
        "From file and line to verdict, with the formula, clause and ruling of each step.",
        "Показать расчет от строки файла до вывода, с формулой, пунктом Методики и толкованием на каждом"
        " шаге.",
    ),
    Text("The place's id in the journal.", "Обозначение места приема в журнале."),
    Text("Explain this radial instead.", "Объяснить не место, а это направление."),
    Text("Only toward this station.", "Только для этой станции."),
    Text("Only this signal.", "Только этот сигнал."),
    Text(
        "The sweep to work through. Default: the first.",
        "Номер спектра, который нужно разобрать. По умолчанию: первый.",
    ),
    Text(
        "Where the results are, if not in SESSION/results.", "Где лежат результаты, если не в СЕССИЯ/results."
    ),
    # figures
    Text(
        "The protection ratios and other planning figures: copy them, or check your corrections.",
        "Защитные отношения и другие параметры планирования: получить копию или проверить свои исправления.",
    ),
    Text(
        "Corrections to check: a table, or a folder of them.",
        "Исправления для проверки: таблица или папка с таблицами.",
    ),
    Text(
        "Write figures.xlsx, to read and correct, in this folder.",
        "Записать в эту папку figures.xlsx для чтения и исправления.",
    ),
    # init
    Text(
        "An earlier session to repeat: its set-up and places, but no measurements.",
        "Прежняя сессия для повторения: ее настройки и места, но без измерений.",
    ),
    Text(
        "A spreadsheet of stations: make a session in the folder for each.",
        "Таблица станций: создать в папке сессию для каждой.",
    ),
    Text("Write an empty register.xlsx in the folder.", "Записать в папку пустой реестр register.xlsx."),
    Text(
        "What a column of the register holds, as HEADING=name.",
        "Что записано в столбце реестра, в виде ЗАГОЛОВОК=имя.",
    ),
    Text(
        "Start a session: a commented session.toml and an empty XLSX journal.",
        "Начать сессию: session.toml с комментариями и пустой журнал XLSX.",
    ),
    Text("The session's folder; it is created if need be.", "Папка сессии; при необходимости она создается."),
    Text("Language of the comments and headings.", "Язык комментариев и заголовков."),
    # interference
    Text(
        "Who interferes at a point or at a survey's jammed places; or whom a station harms.",
        "Найти источники помех в точке или в пораженных местах обследования либо станции, которым мешает "
        "данная.",
    ),
    Text("With --to: the measured wanted field.", "С --to: измеренная напряженность поля полезного сигнала."),
    Text(
        "With --to: the measured true bearing of the interference.",
        "С --to: измеренный истинный пеленг помехи.",
    ),
    Text(
        "Find the sources at every jammed place of the survey.",
        "Найти источники во всех местах обследования, пораженных помехами.",
    ),
    Text(
        "The least pair margin at which a victim is clear. Default: 0.",
        "Наименьший парный запас, при котором станция не затронута. По умолчанию 0.",
    ),
    Text(
        "Take the session's measured boundary for its service area.",
        "Принять измеренную границу сессии за ее зону обслуживания.",
    ),
    # inspect
    Text("What a file is and what was read from it.", "Показать, что это за файл и что из него прочитано."),
    Text("Any file that a session can name.", "Любой файл, который можно указать в сессии."),
    Text("With --plot: the same as --out.", "С --plot: то же, что --out."),
    Text("Draw the spectrum with its channel, or the track.", "Нарисовать спектр с его каналом или трек."),
    Text(
        "The PNG, or its folder. Default: this folder.",
        "Файл PNG или папка для него. По умолчанию: текущая папка.",
    ),
    Text(
        "The TV channel to mark. Default: the session's.",
        "Телевизионный канал, который нужно отметить. По умолчанию: канал сессии.",
    ),
    Text("Or the channel's centre.", "Или центральная частота канала."),
    Text(
        "For bare columns: traces, gnss, receiver, calibration, pattern, boundary, stations or journal.",
        "Вид данных для столбцов без заголовков: traces, gnss, receiver, calibration, pattern, boundary, "
        "stations или journal.",
    ),
    Text("List the formats that can be read.", "Перечислить форматы, которые читает программа."),
    # mask
    Text(
        "Check a transmitter's spectrum against a mask. Exits 0 if within it, 1 if over, 3 if it cannot "
        "tell.",
        "Проверить спектр передатчика по маске. Код возврата: 0 — в пределах маски, 1 — превышает ее, 3 "
        "— определить нельзя.",
    ),
    Text(
        "The analyser's file, taken at the transmitter's coupler.",
        "Файл анализатора, снятый на ответвителе передатчика.",
    ),
    Text(
        "non-critical, sensitive, or a file of offset_mhz,level_db.",
        "non-critical, sensitive или файл со столбцами offset_mhz,level_db.",
    ),
    Text("Default: the middle of the trace.", "Канал. По умолчанию: середина спектра."),
    Text("The centre, in place of a channel.", "Центральная частота вместо канала."),
    Text("The channel's width: 8 or 7.", "Ширина канала: 8 или 7."),
    Text(
        "What the trace reads with the input terminated, in its own unit.",
        "Показание анализатора с согласованной нагрузкой на входе, в единицах файла.",
    ),
    Text("For a file that states no RBW.", "Полоса разрешения, если в файле она не указана."),
    Text(
        "The width that a mask file's levels are measured in. Default: 4.",
        "Полоса, в которой заданы уровни в файле маски. По умолчанию: 4.",
    ),
    Text(
        "offset_mhz,attenuation_db of an output filter after the coupler.",
        "Файл offset_mhz,attenuation_db выходного фильтра, стоящего после ответвителя.",
    ),
    Text("The folder for the plot.", "Папка для графика."),
    Text("Draw the plot.", "Нарисовать график."),
    Text("The plot's language.", "Язык графика."),
    # path
    Text(
        "One path: its profile, Fresnel clearance and field. Or a file of test paths.",
        "Рассчитать трассу (профиль, просвет зоны Френеля, напряженность поля) или файл контрольных трасс.",
    ),
    Text("The receiving point, in WGS84.", "Точка приема в WGS84."),
    Text("The station's id. Default: the nearest.", "Обозначение станции. По умолчанию: ближайшая."),
    Text(
        "The signal's id, where the session has several.", "Обозначение сигнала, если в сессии их несколько."
    ),
    Text(
        "p1546, p1812, itm, free-space, hata or cost231. Default: p1812 with terrain, else p1546.",
        "p1546, p1812, itm, free-space, hata или cost231. По умолчанию: p1812, если есть рельеф, иначе "
        "p1546.",
    ),
    Text("An HGT or GeoTIFF file, or a folder of them.", "Рельеф: файл HGT или GeoTIFF либо папка с ними."),
    Text(
        "The table of P.1546's curves. Default: the closed form of its land curves.",
        "Таблица кривых P.1546. По умолчанию: аналитическая форма кривых для суши.",
    ),
    Text(
        "A JSON file of test paths, in place of a session.",
        "Файл JSON с контрольными трассами вместо сессии.",
    ),
    Text("Where to write, if not under SESSION/prediction.", "Куда записать, если не в СЕССИЯ/prediction."),
    Text(
        "Language of the pictures and tables. Default: that of messages.",
        "Язык рисунков и таблиц. По умолчанию: язык сообщений.",
    ),
    # plan
    Text(
        "The measuring schedule: radials, zones and squares, as a journal, GPX and KML.",
        "Составить план измерений: направления, малые зоны и площадки в виде журнала, GPX и KML.",
    ),
    Text(
        "For each station; 0 plans squares alone. Default: 8.",
        "Число направлений на станцию; при 0 планируются только площадки. По умолчанию: 8.",
    ),
    Text(
        "A radial of your own choice, in degrees. Repeat for each.",
        "Азимут выбранного вами направления, в градусах. Повторите для каждого.",
    ),
    Text(
        "The least on a radial. Default: the Method's 7.",
        "Наименьшее число малых зон на направлении. По умолчанию: 7, по Методике.",
    ),
    Text("Default: the Method's 5.", "Число мест приема в малой зоне. По умолчанию: 5, по Методике."),
    Text("Plan the test squares of the areas.", "Планировать тестовые площадки на территориях."),
    Text(
        "Outlines of areas, in place of [inputs] areas.",
        "Контуры территорий вместо areas из [inputs].",
    ),
    Text(
        "An area's name. Repeat for each. Default: all in the coverage.",
        "Название территории. Повторите для каждой. По умолчанию: все в зоне покрытия.",
    ),
    Text("Only areas with this many people.", "Только территории, где жителей не меньше этого числа."),
    Text(
        "Add squares over the problem areas to the journal.",
        "Добавить в журнал площадки в проблемных областях.",
    ),
    Text("How far around a problem they reach.", "На какое расстояние от места отказа они простираются."),
    Text("Squares over the whole calculated coverage.", "Площадки по всей расчетной зоне покрытия."),
    Text(
        "A GIS file of roads, in place of those of [inputs] osm.",
        "Файл ГИС с дорогами вместо дорог из [inputs] osm.",
    ),
    Text("The longest working day, with the driving.", "Наибольшая длина рабочего дня вместе с дорогой."),
    Text("How long the work at one place takes.", "Сколько длится работа в одном месте приема."),
    Text("Begin and end each day at the start.", "Каждый день возвращаться в начало маршрута."),
    Text(
        "How far a zone may move to reach a road.",
        "На сколько можно сдвинуть малую зону, чтобы она попала на дорогу.",
    ),
    Text(
        "The measuring antenna's main lobe, for an SFN.",
        "Ширина главного лепестка измерительной антенны, для ОЧС.",
    ),
    Text(
        "Where the trip begins. Default: the first station.",
        "Откуда начинается поездка. По умолчанию: от первой станции.",
    ),
    Text("Plan one station only.", "Составить план только для одной станции."),
    Text(
        "Where to write, if not SESSION/plan. The session is then left alone.",
        "Куда записать, если не в СЕССИЯ/plan. Сама сессия тогда не меняется.",
    ),
    # population
    Text(
        "Count the people covered, by the methods of Report ITU-R SM.2504.",
        "Подсчитать охваченное население методами Отчета МСЭ-R SM.2504.",
    ),
    Text(
        "Sessions, or GIS files of covered land. None: the table says what is covered.",
        "Сессии или файлы ГИС с охваченной территорией. Без них охват берется из таблицы.",
    ),
    Text(
        "Named polygons, each counted by itself too.",
        "Именованные полигоны; каждый подсчитывается еще и отдельно.",
    ),
    Text(
        "settlements, raster, urban-rural, grid, density or gross. Default: all that can be run.",
        "settlements, raster, urban-rural, grid, density или gross. По умолчанию: все, для которых есть "
        "данные.",
    ),
    Text("The territory's whole population.", "Все население территории."),
    Text("Or its mean density, per km².", "Или его средняя плотность на км²."),
    Text("Outside the cities, per km².", "Плотность населения вне городов на км²."),
    Text(
        "A settlement this large is urban.",
        "Численность, начиная с которой населенный пункт считается городским.",
    ),
    Text("Or one this dense, per km².", "Или плотность на км², начиная с которой он считается городским."),
    Text("Homes: a square with none is uninhabited.", "Жилые дома: квадрат без них считается ненаселенным."),
    Text("A square to leave out; repeat it.", "Квадрат, который нужно исключить. Повторите для каждого."),
    Text("Use the calculated boundary.", "Использовать расчетную границу."),
    # predict
    Text(
        "Your own ratios and discriminations: a table, or a folder of them.",
        "Ваши защитные отношения и развязки: таблица или папка с таблицами.",
    ),
    Text(
        "The calculated coverage: field strength, boundary, best server and maps.",
        "Рассчитать зону покрытия: напряженность поля, границу, лучшую станцию и карты.",
    ),
    Text(
        "Of the raster. Default: just past the boundary.",
        "Радиус растра. По умолчанию: немного дальше границы.",
    ),
    Text("Of the raster. Default: by its size.", "Шаг растра. По умолчанию: по его размеру."),
    Text(
        "Outlines or points with name and population.",
        "Населенные пункты: контуры или точки с name и population.",
    ),
    # process
    Text(
        "Turn a session's raw logs into Parquet tables, and print the radii, findings and work left.",
        "Обработать исходные логи сессии в таблицы Parquet и показать радиусы, замечания и оставшуюся "
        "работу.",
    ),
    Text(
        "Where to store the results. Default: SESSION/results.",
        "Куда сохранить результаты. По умолчанию: СЕССИЯ/results.",
    ),
    Text("Refuse a damaged or missing data file.", "Отказать, если файл данных поврежден или отсутствует."),
    Text("Print every finding and every task.", "Показать все замечания и всю оставшуюся работу."),
    # report
    Text(
        "Write the protocols, maps, web report and exports from the stored results.",
        "Записать протоколы, карты, веб-отчет и файлы экспорта по сохраненным результатам.",
    ),
    Text(
        "Only these, with commas: docx, pdf, xlsx, html, png, kmz, geojson, gpkg, csv.",
        "Только эти форматы, через запятую: docx, pdf, xlsx, html, png, kmz, geojson, gpkg, csv.",
    ),
    Text("Where to write. Default: SESSION/report.", "Куда записать. По умолчанию: СЕССИЯ/report."),
    Text(
        "Draw each place's spectrum. Default: yes.", "Рисовать спектр каждого места приема. По умолчанию: да."
    ),
    Text(
        "Let the web report load map tiles. Default: no.",
        "Разрешить веб-отчету загружать карту из сети. По умолчанию: нет.",
    ),
    # threshold
    Text(
        "The field strength that a signal needs, and each term of its budget.",
        "Рассчитать необходимую напряженность поля и каждое ее слагаемое.",
    ),
    Text("dvb-t2, dvb-t, t-dab, fm or drm.", "dvb-t2, dvb-t, t-dab, fm или drm."),
    Text("Such as 24, or 12C for T-DAB.", "Канал, например 24, или 12C для T-DAB."),
    Text("8, or 7 for DVB-T.", "Ширина канала: 8, или 7 для DVB-T."),
    Text("QPSK, 4-QAM, 16-QAM, 64-QAM or 256-QAM.", "QPSK, 4-QAM, 16-QAM, 64-QAM или 256-QAM."),
    Text("Such as 4/5; for DRM, 0.33 or PL1.", "Скорость кода, например 4/5; для DRM — 0.33 или PL1."),
    Text("PP1 to PP8.", "От PP1 до PP8."),
    Text("1k, 2k, 4k, 8k, 16k or 32k.", "1k, 2k, 4k, 8k, 16k или 32k."),
    Text("Extended carrier mode.", "Расширенный режим несущих."),
    Text("64800 (the default) or 16200.", "64800 (по умолчанию) или 16200."),
    Text(
        "Such as 1/16; checked against the mode.",
        "Защитный интервал, например 1/16; проверяется на соответствие режиму.",
    ),
    Text("The PLP number; it does not change the threshold.", "Номер PLP; на порог он не влияет."),
    Text(
        "fixed, portable-outdoor, portable-indoor or mobile; for FM and DRM also handheld-outdoor or "
        "handheld-indoor.",
        "Вид приема: fixed, portable-outdoor, portable-indoor или mobile; для FM и DRM также "
        "handheld-outdoor или handheld-indoor.",
    ),
    Text(
        "A reference planning configuration: 1-3 for DVB-T, 4-5 for T-DAB.",
        "Эталонная конфигурация планирования: 1–3 для DVB-T, 4–5 для T-DAB.",
    ),
    Text("Default: 95; 99 for mobile.", "Процент мест. По умолчанию: 95; для мобильного приема 99."),
    Text(
        "gauss, rice or rayleigh. Default: rayleigh; rice for fixed DVB-T.",
        "Канал приема: gauss (Гаусса), rice (Райса) или rayleigh (Рэлея). По умолчанию: rayleigh; для "
        "фиксированного приема DVB-T — rice.",
    ),
    Text("Your own required C/N.", "Свое значение требуемого C/N."),
    Text("Your own receiver noise figure.", "Свой коэффициент шума приемника."),
    Text("Your own gain over a dipole.", "Свой коэффициент усиления антенны относительно диполя."),
    Text("Your own feeder loss.", "Свои потери в фидере."),
    # tune
    Text(
        "Measured against predicted for every model, and a map tuned to the measurements.",
        "Сравнить измерения с расчетом по каждой модели и построить карту, настроенную по измерениям.",
    ),
    Text(
        "A table with lat, lon and field_dbuv_m, in place of the session's places.",
        "Таблица с lat, lon и field_dbuv_m вместо мест приема сессии.",
    ),
    Text(
        "The model to map. Default: that of `predict`.",
        "Модель для карты. По умолчанию: та же, что у `predict`.",
    ),
    Text(
        "Leave out square blocks of this side, and not radials.",
        "При проверке исключать не направления, а квадраты с такой стороной.",
    ),
    Text("Compare no place nearer than this.", "Не сравнивать места, которые ближе этого расстояния."),
    Text("Predict the tuned coverage.", "Рассчитать зону покрытия по настроенной модели."),
    Text("Where to write, if not SESSION/tuning.", "Куда записать, если не в СЕССИЯ/tuning."),
    # coverage
    Text(
        "A coverage map from terrain and measurements together, with its error. Outside the Method.",
        "Карта охвата по рельефу и измерениям вместе, с ее погрешностью. Не предусмотрена Методикой.",
    ),
    Text(
        "A table of lat and lon at which to give the field.",
        "Таблица точек (lat и lon), для которых нужно указать поле.",
    ),
    Text("The map's radius around each station.", "Радиус карты вокруг каждой станции."),
    Text("The side of the map's cells.", "Сторона ячейки карты."),
    Text("Settlements to count, if not the session's.", "Населенные пункты для подсчета, если не из сессии."),
    Text("Where to write, if not SESSION/coverage.", "Куда записать, если не в СЕССИЯ/coverage."),
    # recheck
    Text(
        "Do a finished protocol's results follow from its own data? Exit status 1 if they do not.",
        "Проверить, следуют ли результаты готового протокола из его же данных. Код возврата 1, если нет.",
    ),
    Text("A finished protocol, XLSX or DOCX.", "Готовый протокол, XLSX или DOCX."),
    Text(
        "A session that gives what the document does not state.",
        "Сессия, из которой берется то, чего нет в документе.",
    ),
    Text(
        "LAT,LON of the station; in an SFN, ID=LAT,LON for each.",
        "ШИРОТА,ДОЛГОТА станции; в ОЧС — ID=ШИРОТА,ДОЛГОТА для каждой.",
    ),
    Text("The threshold, in place of a mode.", "Пороговая напряженность поля вместо режима."),
    Text("The channel's number.", "Номер канала."),
    Text("QPSK, 16-QAM, 64-QAM or 256-QAM.", "QPSK, 16-QAM, 64-QAM или 256-QAM."),
    Text("Such as 4/5.", "Например, 4/5."),
    Text("The report's folder. Default: the protocol's.", "Папка отчета. По умолчанию — папка протокола."),
    # verify
    Text(
        "Do the stored results still follow from the raw files? Exit status 1 if they do not.",
        "Проверить, следуют ли сохраненные результаты из исходных файлов. Код возврата 1, если нет.",
    ),
    Text("Print every changed value.", "Показать все изменившиеся значения."),
    # notices
    Text(
        "A session, a list of stations or a notice file; with --template, a folder.",
        "Сессия, список станций или файл заявок; с --template — папка.",
    ),
    Text(
        "notices, csv or xlsx. Default: xlsx from notices, else notices.",
        "notices (заявки), csv или xlsx. По умолчанию из заявок xlsx, иначе notices.",
    ),
    Text(
        "Write only this station, SFN or allotment: its id or name.",
        "Записать только эту станцию, ОЧС или выделение: идентификатор или название.",
    ),
    Text(
        "Write a list of stations and one of declarations to fill in.",
        "Записать шаблоны списка станций и заявлений для заполнения.",
    ),
    Text(
        "Turn a list of stations or a session into the Bureau's notices, or notices into a list.",
        "Преобразовать список станций или сессию в заявки для Бюро радиосвязи, а заявки — в список.",
    ),
    # occupied-area
    Text(
        "The territory that a transmitter's emission occupies.",
        "Рассчитать территорию, занятую излучением передатчика.",
    ),
    Text(
        "Each station of a session: its measured area beside the table's.",
        "Каждая станция сессии: измеренная площадь рядом с табличной.",
    ),
    Text("One signal's id. Default: each.", "Обозначение одного сигнала. По умолчанию: каждый."),
    Text("Do not stop the radius at the radio horizon.", "Не ограничивать радиус радиогоризонтом."),
    Text(
        "Television or sound broadcasting, by the paper's tables.",
        "Телевизионное или звуковое вещание, по опубликованным таблицам.",
    ),
    Text("A television channel, in place of the frequency.", "Телевизионный канал вместо частоты."),
    Text("Sound broadcasting below 108 MHz.", "Звуковое вещание ниже 108 МГц."),
    Text("Transmitter power, with --gain-db.", "Мощность передатчика, вместе с --gain-db."),
    Text("Over a half-wave dipole.", "Усиление относительно полуволнового диполя."),
    Text("Above the mean ground 3–15 km out.", "Высота над средним уровнем местности на удалении 3–15 км."),
    Text("Above the ground.", "Высота над землей."),
    Text(
        "Of the site above sea level, with --terrain-m.",
        "Высота основания опоры над уровнем моря, вместе с --terrain-m.",
    ),
    Text(
        "Ground heights 3–15 km out, as 250,240,…; once for each direction.",
        "Высоты местности на удалении 3–15 км в виде 250,240,…; по одному разу на направление.",
    ),
    Text(
        "Of a directional antenna, at −3 dB; the sector is twice it.",
        "Ширина диаграммы направленной антенны по уровню −3 дБ; сектор вдвое шире.",
    ),
    Text(
        "An antenna pattern: a radius for each degree.",
        "Диаграмма направленности антенны: радиус считается для каждого градуса.",
    ),
    Text(
        "Distance to a straight border of two fee categories.",
        "Расстояние до прямой границы двух тарифных категорий.",
    ),
    Text(
        "Or the whole angle under which that border is seen.",
        "Или полный угол, под которым видна эта граница.",
    ),
    Text(
        "Three categories: each far part's angle; give it twice.",
        "Для трех категорий: угол каждой дальней части; укажите дважды.",
    ),
    Text(
        "Three categories: distance to where the borders meet.",
        "Для трех категорий: расстояние до точки, где сходятся границы.",
    ),
    Text(
        "A zone whose radius is known, and its parts by fee category.",
        "Зона известного радиуса и ее части по тарифным категориям.",
    ),
    Text(
        "A base station or a point-to-area system, by Okumura–Hata.",
        "Базовая станция или система «точка — зона», по модели Окамуры — Хаты.",
    ),
    Text("Effective; on a plain, above the ground.", "Эффективная высота; на равнине — высота над землей."),
    Text(
        "Typical equipment: cdma, gsm, amps, nmt, dect or pmr.",
        "Типовое оборудование: cdma, gsm, amps, nmt, dect или pmr.",
    ),
    Text("k·σ; 0 for 50 % of the time.", "Запас на замирания k·σ; 0 для 50 % времени."),
    Text("A short link in line of sight.", "Короткая линия в пределах прямой видимости."),
    Text(
        "A coast, ship or inland station of the maritime mobile service.",
        "Береговая, судовая или речная станция морской подвижной службы.",
    ),
    Text(
        "coast, ship, inland (rivers and lakes) or hf.",
        "coast (береговая), ship (судовая), inland (реки и озера) или hf (ВЧ).",
    ),
    Text("Above the water.", "Высота над водой."),
    Text(
        "Aeronautical mobile, radionavigation and radar.",
        "Воздушная подвижная служба, радионавигация и радиолокация.",
    ),
    Text("Of the aircraft.", "Высота полета воздушного судна."),
    Text("Maritime radionavigation and radar.", "Морская радионавигация и радиолокация."),
    Text("A fixed link or a radio relay line.", "Линия фиксированной службы или радиорелейная линия."),
    Text("Once for each hop.", "Длина пролета; по одному разу на пролет."),
    Text(
        "At −3 dB: once, or once for each hop.",
        "Ширина диаграммы по уровню −3 дБ: один раз или для каждого пролета.",
    ),
    Text("Count both directions.", "Учитывать оба направления."),
    Text(
        "Distance to a fee category's or a state's border.",
        "Расстояние до границы тарифной категории или государства.",
    ),
    Text("An earth station of a satellite system.", "Земная станция спутниковой системы."),
    Text("At −3 dB.", "Ширина диаграммы по уровню −3 дБ."),
    Text(
        "Default: 750, or 350 with --vsat.", "Координационное расстояние. По умолчанию: 750, а с --vsat 350."
    ),
)
