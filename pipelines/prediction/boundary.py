"""The calculated boundary for a station that has no boundary file."""

from measure.readers.model import CalculatedBoundary
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session


def can_predict(session: Session, station_id: str, signal_id: str) -> bool:
    """Whether the station has its power and height, and a model, terrain or effective height is given."""
    settings, station = session.settings.prediction, session.stations[station_id]
    described = station.erp_dbw_for(signal_id) is not None and station.antenna_height_m is not None
    return described and (bool(settings.model or settings.terrain) or station.effective_height_m is not None)


def predicted_boundary(
    session: Session, station_id: str, signal_id: str, files: InputFiles
) -> CalculatedBoundary | None:
    """Where the predicted median falls to the threshold; None with nothing to predict from."""
    if not can_predict(session, station_id, signal_id):
        return None
    # A session with no prediction should not wait for the models to load.
    from pipelines.prediction.predictor import Predictor
    from pipelines.prediction.radials import trace_boundary

    predictor = Predictor(session, files)
    return trace_boundary(predictor, predictor.transmitter(station_id, signal_id)).calculated
