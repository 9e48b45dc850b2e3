"""The checks of ruling R22 in order. A value that one of them doubts is kept out of the next."""

from pipelines.session.folder import Session
from pipelines.stages.areas.squares import Squares
from pipelines.stages.doubts.boundary import check_boundaries
from pipelines.stages.doubts.equipment import check_equipment_values
from pipelines.stages.doubts.evidence import Evidence
from pipelines.stages.doubts.impossible import check_possible
from pipelines.stages.doubts.levels import check_levels
from pipelines.stages.doubts.positions import check_positions
from pipelines.stages.measurements import Measurements
from pipelines.stages.outcome import Outcome
from pipelines.stages.radials.radials import Radials


def find_doubts(session: Session, measured: Measurements, radials: Radials, squares: Squares) -> Outcome:
    """Findings only: no value is changed or dropped, since only the engineer knows which is right."""
    evidence = Evidence(session, measured.places, radials.rows, squares.rows)
    findings = [
        *check_equipment_values(evidence, measured.chains),
        *check_boundaries(session, radials.calculated, measured.origin.files),
        *check_positions(evidence),
        *check_possible(evidence),
        *check_levels(evidence, measured.origin.files),
    ]
    return Outcome({}, findings)
