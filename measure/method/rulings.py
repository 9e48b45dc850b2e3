"""How we read the Method where it is silent or contradicts itself. Protocols and `explain` cite these."""

from dataclasses import dataclass

from measure.text import Text


@dataclass(frozen=True, slots=True)
class Ruling:
    """One ruling and the clause that it interprets."""

    clause: str
    text: Text


def _ruling(clause: str, en: str, ru: str) -> Ruling:
    return Ruling(clause, Text(en, ru))


RULINGS = {
    "R1": _ruling(
        "App. 1",
        "Where the instrument gives no channel power, the trace is integrated over the channel: "
        "U = 10 lg(B / (k·RBW) · mean 10^(P/10)).",
        "Если прибор не сообщает мощность в канале, спектр интегрируется по полосе канала: "
        "U = 10 lg(B / (k·RBW) · среднее 10^(P/10)).",
    ),
    "R2": _ruling(
        "App. 2",
        "σ_sp of exactly 1 dB is a Gauss channel, and of exactly 3 dB a Rice channel.",
        "При σ_sp, равном 1 дБ, канал считается каналом Гаусса, при 3 дБ — каналом Райса.",
    ),
    "R3": _ruling(
        "App. 2",
        "The Rice C/N for 16-QAM 3/4, PP3 and PP4, 64800 bits is printed as 11.5 dB, below its Gauss value; "
        "12.5 dB is used.",
        "Отношение C/N для канала Райса (16-QAM 3/4, PP3 и PP4, 64800 бит) напечатано как 11,5 дБ, что ниже "
        "значения для канала Гаусса; принято 12,5 дБ.",
    ),
    "R4": _ruling(
        "App. 3",
        "E_med uses a noise figure of 7 dB, and an antenna gain and feeder loss of 7 and 2 dB (band III), "
        "10 and 3 dB (IV), 12 and 5 dB (V). These reproduce Table 4.",
        "При расчете E_med приняты коэффициент шума 7 дБ, усиление антенны и потери в фидере 7 и 2 дБ "
        "(диапазон III), 10 и 3 дБ (IV), 12 и 5 дБ (V). Эти значения воспроизводят таблицу 4.",
    ),
    "R5": _ruling(
        "§14а",
        "E_norm is normalised to the Rayleigh channel, so it is compared with the Rayleigh E_med, unrounded.",
        "E_норм приведена к каналу Рэлея и сравнивается с E_med для канала Рэлея без округления.",
    ),
    "R6": _ruling(
        "§14б",
        "A covered place where neither LBER nor the picture was checked is unknown, never served.",
        "Если в месте приема с достаточным уровнем не проверены ни LBER, ни изображение, его принадлежность "
        "зоне обслуживания не определена.",
    ),
    "R7": _ruling(
        "§14г",
        "In an SFN a place is served when its measurement toward any one station passes every test.",
        "В ОЧС место приема обслуживается, если все условия выполнены в направлении хотя бы одной станции.",
    ),
    "R8": _ruling(
        "§14д",
        "A zone or square is served when more than half its places are, and not served when half or more "
        "are not. Otherwise it is unknown.",
        "Малая зона или площадка обслуживается, если обслуживается более половины мест приема, и не "
        "обслуживается, если не обслуживается половина или более. Иначе результат не определен.",
    ),
    "R9": _ruling(
        "§14з",
        "A radial's mean azimuth is taken across north: 358° and 2° give 0°.",
        "Средний азимут направления вычисляется с учетом перехода через север: 358° и 2° дают 0°.",
    ),
    "R10": _ruling(
        "App. 4",
        "The exponent is the least-squares one, n = Σ (E1 − E_i) x_i / Σ x_i². The Method prints x_i outside "
        "the sum.",
        "Показатель определяется методом наименьших квадратов: n = Σ (E1 − E_i) x_i / Σ x_i². В Методике x_i "
        "напечатан вне знака суммы.",
    ),
    "R11": _ruling(
        "§14ж",
        "A radial is complete when each of its two farthest zones is blocked or below E_med. The printed "
        "sign, E_norm ≥ E_med, would stop inside the coverage.",
        "Направление закончено, если в каждой из двух дальних малых зон измерениям мешала помеха либо "
        "уровень ниже E_med. Напечатанное условие E_норм ≥ E_med прекращало бы измерения внутри "
        "зоны покрытия.",
    ),
    "R12": _ruling(
        "§14е",
        "A place with no signal is neither covered nor served, and ranks below every level in its "
        "zone's median.",
        "Место приема без сигнала не покрыто и не обслуживается; в медиане малой зоны оно стоит ниже любого "
        "уровня.",
    ),
    "R13": _ruling(
        "§19д",
        "The percentage is taken over the surveyed squares. While any square is unknown, short of places or"
        " not surveyed it is provisional, and comes with its lowest and highest possible value.",
        "Процент охвата вычисляется по обследованным площадкам. Пока есть площадки необследованные, "
        "неопределенные или с нехваткой мест приема, он предварителен и приводится с наименьшим и "
        "наибольшим возможным значением.",
    ),
    "R14": _ruling(
        "§14з",
        "A radial with no radius, or one beyond 1.5 times its farthest level, does not correct the "
        "boundary. With fewer than 4 radials left, or a gap of more than 150°, the boundary is provisional."
        " In such a gap the calculated radius stands, as unmeasured.",
        "Направление без радиуса или с радиусом более 1,5 расстояния до дальней измеренной зоны не "
        "корректирует границу. Если осталось менее 4 направлений или разрыв более 150°, граница "
        "предварительна. В таком разрыве остается расчетный радиус, не проверенный измерениями.",
    ),
    "R15": _ruling(
        "§14з",
        "Where a zone has no signal and no farther zone is covered, a radius that would pass it is cut to "
        "midway between that zone and the one before. Its intervals end at that zone too.",
        "Если в малой зоне нет сигнала и дальше покрытых зон нет, радиус, выходящий за нее, ограничивается "
        "серединой между этой зоной и предыдущей. Его интервалы также не выходят за эту зону.",
    ),
    "R16": _ruling(
        "§11, §12з",
        "A result is final once all that the Method requires is measured, with instruments whose "
        "verification was in force. A blocked zone, or one with five places tried, needs no more. A "
        "departure accepted with a written reason is printed, and no longer makes a draft.",
        "Результат окончателен, когда все, что требует Методика, измерено приборами с действующей поверкой."
        " Зона, закрытая помехой, или зона с пятью опробованными местами новых мест не требует. "
        "Отступление, принятое с письменным обоснованием, приводится в протоколе и не делает его проектом.",
    ),
    "R17": _ruling(
        "§14д, §16а",
        "The boundary shows coverage. Service is shown by each zone for its own stretch, which reaches "
        "halfway to the next zones and radials. A failed zone inside the boundary is a problem area: its "
        "survey is advised, and the boundary can still be final.",
        "Граница показывает радиопокрытие. Обслуживание подтверждает каждая малая зона для своего участка, "
        "до середины расстояния к соседним зонам и направлениям. Необслуживаемая зона внутри границы — "
        "проблемная область: ее рекомендуется обследовать, но граница может быть окончательной.",
    ),
    "R18": _ruling(
        "§14з",
        "A radial is contradicted when at least two zones in a row are on the wrong side of its radius, and"
        " one of them has no signal or differs from E_med by over 3 dB. The radius is kept, and given with "
        "the last covered and the first failed distance.",
        "Направление противоречит зонам, если не менее двух зон подряд лежат не по ту сторону радиуса и в "
        "одной из них нет сигнала или уровень отличается от E_med более чем на 3 дБ. Радиус сохраняется и "
        "приводится с расстояниями до последней покрытой и первой непокрытой зоны.",
    ),
    "R19": _ruling(
        "§19г",
        "A square is marginal if an error within the uncertainty of its levels would turn its verdict. The "
        "protocol keeps the verdict, and a licence check leaves it open. A settlement that a licence names "
        "is judged by its own squares only.",
        "Площадка находится на грани, если ошибка в пределах погрешности уровней меняет ее результат. В "
        "протоколе результат сохраняется, а при проверке лицензии считается неопределенным. Населенный "
        "пункт, названный в лицензии, оценивается только по своим площадкам.",
    ),
    "R20": _ruling(
        "App. 3",
        "A session's own link budget or limits are named wherever they are used, and are not the Method's. "
        "A licence is judged without them, by the Method's figures or by those that it states.",
        "Собственные параметры расчета порога и пределы указываются везде, где они применены, и к "
        "Методике не относятся. Лицензия проверяется без них: по значениям Методики или самой лицензии.",
    ),
    "R21": _ruling(
        "§12з",
        "A level no more than 3 dB above the noise floor is only an upper bound. It gets no C_σ, counts as "
        "no signal in a median, and is not fitted. Below E_med the place is not covered; otherwise its "
        "coverage is unknown.",
        "Уровень, превышающий собственные шумы не более чем на 3 дБ, — лишь верхняя оценка. Поправка C_σ не"
        " вводится, в медиане он равен отсутствию сигнала и в аппроксимацию не входит. Если он ниже E_med, "
        "место не покрыто; иначе покрытие не определено.",
    ),
    "R22": _ruling(
        "§12–14",
        "Each value is compared with its neighbours. One that is impossible, or far out with nothing to "
        "explain it, is named, and whatever rests on it is provisional until it is mended or accepted.",
        "Каждое значение сопоставляется с соседними. Невозможное или необъяснимо выпадающее значение "
        "указывается в замечаниях, а все, что на нем основано, предварительно, пока оно не исправлено или "
        "не принято.",
    ),
}
