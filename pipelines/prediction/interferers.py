"""The co-channel stations of other networks that bear on a signal."""

from collections.abc import Iterator
from dataclasses import dataclass

from measure.compatibility.emission import SYSTEM_NAMES, Emission, emission
from measure.crs import to_wgs84
from measure.errors import InputError, Refusal
from measure.readers.toml_values import KeyPath
from measure.text import Text
from pipelines.files.inputs import InputFiles
from pipelines.prediction import words
from pipelines.prediction.choice import require_ground
from pipelines.prediction.predictor import Predictor
from pipelines.prediction.transmitter import Transmitter, radiates, transmitter
from pipelines.session.folder import Session, unknown_id
from pipelines.session.settings.prediction_settings import Interferer, PredictionSettings

_WHICH = Refusal(
    Text(
        "The session has several channels, and the interferer {id} does not say which it shares.",
        "В сессии несколько каналов, а для мешающей станции {id} не указано, на каком она работает.",
    ),
    Text('Add `signals = ["{signal}"]` to its table.', 'Добавьте в ее таблицу `signals = ["{signal}"]`.'),
)
_NO_RATIO = Refusal(
    Text(
        "No protection ratio is known against the interferer {id}.",
        "Защитное отношение к мешающей станции {id} неизвестно.",
    ),
    Text("Add `protection_ratio_db` to its table.", "Добавьте в ее таблицу `protection_ratio_db`."),
)
_OTHER_SYSTEM = Text("Correct the interferer's system.", "Исправьте систему мешающей станции.")
_SAME_SYSTEM = Text("taken as {system}", "принята система {system}")
_DESCRIPTION = Text(
    "Interferer {id}: {erp:.1f} dBW, protection ratio {ratio:.1f} dB ({origin}), {model}, {time} % of time.",
    "Мешающая станция {id}: {erp:.1f} дБВт, защитное отношение {ratio:.1f} дБ ({origin}), {model}, "
    "{time} % времени.",
)


@dataclass(frozen=True, slots=True)
class Interfering:
    """An interferer, and the model that predicts it."""

    tx: Transmitter
    predictor: Predictor
    ratio_db: float
    origin: Text
    """Of the ratio."""
    description: Text


def unwanted_emission(session: Session, written: Interferer, wanted: Emission, key: KeyPath) -> Emission:
    """What an interferer sends on the wanted channel: the same, unless it names another system."""
    if written.system in (None, wanted.system):
        return wanted
    system = str(written.system)
    width_mhz = None if "t-dab" in (system, wanted.system) else wanted.width_mhz
    rpc = 1 if system.startswith("dvb") else None  # An interferer's own reception does not matter.
    try:
        return emission(system, frequency_mhz=wanted.frequency_mhz, bandwidth_mhz=width_mhz, rpc=rpc)
    except InputError as error:
        raise session.refusal(InputError(error.cause, _OTHER_SYSTEM), *key, "system") from None


def _ratio(predictor: Predictor, written: Interferer, signal_id: str, key: KeyPath) -> tuple[float, Text]:
    """The user's ratio, or else the planning figures' for the same channel; and where it comes from."""
    if written.protection_ratio_db is not None:
        return written.protection_ratio_db, words.YOURS
    wanted = predictor.emission(signal_id)
    if wanted is None:
        raise predictor.session.refusal(_NO_RATIO(id=written.id), *key)
    unwanted = unwanted_emission(predictor.session, written, wanted, key)
    ratio = predictor.figures.co_channel_ratio(wanted, unwanted)
    if ratio.db is None:
        raise predictor.session.refusal(_NO_RATIO(id=written.id), *key)
    system_name = SYSTEM_NAMES[unwanted.system]
    told = [system_name if written.system else _SAME_SYSTEM(system=system_name), ratio.used[0].origin.label]
    return ratio.db, Text.joined([*told, *(used.aside for used in ratio.used[1:])], "; ")


def written_interferers(
    session: Session, settings: PredictionSettings, signal_id: str, files: InputFiles
) -> Iterator[tuple[Interferer, Transmitter]]:
    """The interferers that share a signal's channel, each as written and as a transmitter."""
    channels = {planning.frequency_mhz for planning in session.plannings.values()}
    for index, written in enumerate(settings.interferers):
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
        placed = written.model_copy(update={"lat": lat, "lon": lon})
        yield written, transmitter(session, settings, placed, key, signal_id, files)


def interferers_of(predictor: Predictor, signal_id: str) -> list[Interfering]:
    """One that states its effective height needs no terrain: P.1546 predicts it, as in RRC-04, §5.3.1.3.1."""
    session, interfering = predictor.session, []
    for written, tx in written_interferers(session, predictor.settings, signal_id, predictor.files):
        its_predictor = predictor
        if predictor.with_terrain and written.effective_height_m is not None:
            its_predictor = Predictor(
                session, predictor.files, model="p1546", terrain=[], curves=predictor.settings.curves
            )
        require_ground(session, its_predictor.model, its_predictor.settings, tx)
        ratio_db, origin = _ratio(predictor, written, signal_id, tx.key)
        time = predictor.settings.interference_time_percent
        text = _DESCRIPTION(
            id=written.id, erp=tx.erp_dbw, ratio=ratio_db, origin=origin, model=its_predictor.title, time=time
        )
        interfering.append(Interfering(tx, its_predictor, ratio_db, origin, text))
    return interfering
