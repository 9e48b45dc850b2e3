"""The co-channel stations of other networks that bear on a signal."""

from dataclasses import dataclass

from measure.crs import to_wgs84
from measure.errors import InputError, Refusal
from measure.text import Text
from pipelines.prediction.choice import require_ground
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter, radiates, transmitter
from pipelines.session.folder import unknown_id

_WHICH = Refusal(
    Text(
        "The session has several channels, and the interferer {id} does not say which it shares.",
        "В сессии несколько каналов, а для мешающей станции {id} не указано, на каком она работает.",
    ),
    Text('Add `signals = ["{signal}"]` to its table.', 'Добавьте в ее таблицу `signals = ["{signal}"]`.'),
)
_DESCRIPTION = Text(
    "Interferer {id}: {erp:.1f} dBW, protection ratio {ratio:.1f} dB (your input), {model}, {time} % of "
    "time.",
    "Мешающая станция {id}: {erp:.1f} дБВт, защитное отношение {ratio:.1f} дБ (задано вами), {model}, "
    "{time} % времени.",
)


@dataclass(frozen=True, slots=True)
class Interfering:
    """An interferer, and the model that predicts it."""

    tx: Transmitter
    predictor: Predictor
    ratio_db: float
    description: Text


def interferers_of(predictor: Predictor, signal_id: str) -> list[Interfering]:
    """One that states its effective height needs no terrain: P.1546 predicts it, as in RRC-04, §5.3.1.3.1."""
    session, interfering = predictor.session, []
    channels = {planning.frequency_mhz for planning in session.plannings.values()}
    for index, written in enumerate(predictor.settings.interferers):
        key = ("prediction", "interferers", index)
        try:
            for name in sorted(set(written.signals) - set(session.signals)):
                raise unknown_id(name, session.signals)
            if not written.signals and len(channels) > 1:
                raise _WHICH(id=written.id, signal=signal_id)
            lat, lon = to_wgs84(written.lat, written.lon, written.crs)
        except InputError as error:
            raise session.refusal(error, *key) from None
        if signal_id not in (written.signals or session.signals) or not radiates(written, signal_id):
            continue
        tx = transmitter(
            session,
            predictor.settings,
            written.model_copy(update={"lat": lat, "lon": lon}),
            key,
            signal_id,
            predictor.files,
        )
        its_predictor = predictor
        if predictor.with_terrain and written.effective_height_m is not None:
            its_predictor = Predictor(
                session, predictor.files, model="p1546", terrain=[], curves=predictor.settings.curves
            )
        require_ground(session, its_predictor.model, its_predictor.settings, tx)
        ratio_db, time = written.protection_ratio_db, predictor.settings.interference_time_percent
        text = _DESCRIPTION(
            id=written.id, erp=tx.erp_dbw, ratio=ratio_db, model=its_predictor.title, time=time
        )
        interfering.append(Interfering(tx, its_predictor, ratio_db, text))
    return interfering
