"""The wording of the route sheet."""

from measure.text import Text

TITLE = Text("Route sheet", "Маршрутный лист")
START = Text(
    "Start: {position}. Coordinates are latitude and longitude in WGS 84. A zone's are those of its first "
    "place.",
    "Начало маршрута: {position}. Координаты: широта и долгота в WGS 84; для малой зоны указано ее первое "
    "место приема.",
)
MAP_DATA = Text("Map data: {credit}", "Картографические данные: {credit}")
_KM, _DRIVING = Text("Distance, km", "Путь, км"), Text("Driving, h:min", "В пути, ч:мин")
DAY_HEADINGS = (
    Text("Day", "День"),
    Text("Stops", "Остановки"),
    Text("Near", "Район работ"),
    _KM,
    _DRIVING,
    Text("With the work, h:min", "С работой, ч:мин"),
)
IN_ALL = Text("In all", "Всего")
BASIS = Text(
    "A day has up to {hours:g} h, and each place takes {minutes:g} min.",
    "Рабочий день: до {hours:g} ч; на каждое место приема отведено {minutes:g} мин.",
)
RETURNS_DAILY = Text(
    "Each day begins and ends at the start.", "Каждый день начинается и кончается в начале маршрута."
)
STAYS_OUT = Text(
    "Each day goes on from the last stop of the day before; the drive to a lodging is not counted.",
    "Каждый день начинается от последней остановки предыдущего; дорога к месту ночлега не учтена.",
)
CAUTION = Text(
    "Driving times are estimates from the class of road. Gates, banned turns and seasonal closures are not "
    "known: follow the signs.",
    "Время в пути оценено по классу дороги. Шлагбаумы, запреты поворотов и сезонные закрытия не учтены: "
    "следуйте знакам.",
)
WALKS = Text(
    "Distances on foot are straight lines, whatever the ground. Those up to {km:g} km are timed at {speed:g} "
    "km/h there and back; longer ones are not timed.",
    "Расстояния пешком даны по прямой, без учета рельефа. Путь до {km:g} км учтен во времени туда и обратно "
    "при {speed:g} км/ч; более дальний не учтен.",
)
_THE_REST = Text("The schedule lists every stop.", "Все остановки перечислены в расписании.")
FIRST_DAYS = Text.joined(
    [Text("The first {count} days follow.", "Ниже расписаны первые дни: {count}."), _THE_REST], " "
)
FIRST_STOPS = Text.joined(
    [Text("The first {count} stops follow.", "Ниже даны первые остановки: {count}."), _THE_REST], " "
)
DAY = Text(
    "Day {number}. Stops {stops}: {km:.0f} km, {time} with the work",
    "День {number}. Остановки {stops}: {km:.0f} км, с работой {time}",
)
STOP_HEADINGS = (
    Text("No.", "№"),
    Text("Stop", "Остановка"),
    Text("Coordinates", "Координаты"),
    Text("Nearest settlement", "Ближайший\nнаселенный пункт"),
)
DRIVE_HEADINGS = (
    Text("Roads from the stop before", "Как ехать от предыдущей остановки"),
    _KM,
    _DRIVING,
    Text("Arrival, from setting out", "Прибытие, от выезда"),
    Text("Stay, h:min", "Стоянка, ч:мин"),
)
BACK = Text("Back to the start", "Возвращение в начало маршрута")
STRAIGHT = Text(
    "There is no road network to follow. The order and the distances are by straight lines, and the drive "
    "will be longer.",
    "Дорожной сети для прокладки маршрута нет. Порядок и расстояния определены по прямой; путь по дорогам "
    "будет длиннее.",
)
STRAIGHT_KM = Text("From the stop before in a straight line, km", "От предыдущей остановки по прямой, км")
FROM_CENTRE = Text("{km:.1f} km {way} of its centre", "{km:.1f} км на {way} от центра")
CENTRE = Text("centre", "центр")
KM, METRES = Text("{km:.1f} km", "{km:.1f} км"), Text("{m:.0f} m", "{m:.0f} м")
RUN = Text("{unpaved}, {km} {way}", "{unpaved}, {km} на {way}")
UNPAVED = Text(" (unpaved)", " (без покрытия)")
STAY = Text("The van stays where it is.", "Машина остается на месте.")
NO_ROAD = Text("No road to the stop.", "Подъезда нет.")
ROAD_CUT_OFF = Text(
    "The stop's road is cut off from the rest.", "Дорога у остановки не связана с остальными."
)
WALK = Text(
    "Leave the van at {van} and walk {km:.2f} km {way}.",
    "Оставьте машину в точке {van}; далее пешком {km:.2f} км на {way}.",
)
TOO_FAR = Text(
    "From the nearest road, at {van}, it is {km:.1f} km {way}. Find a way before you set out: it is not "
    "timed.",
    "От ближайшей дороги (точка {van}) еще {km:.1f} км на {way}. Уточните подход до выезда: во времени он "
    "не учтен.",
)
COMPASS = (
    Text("north", "север"),
    Text("north-east", "северо-восток"),
    Text("east", "восток"),
    Text("south-east", "юго-восток"),
    Text("south", "юг"),
    Text("south-west", "юго-запад"),
    Text("west", "запад"),
    Text("north-west", "северо-запад"),
)
