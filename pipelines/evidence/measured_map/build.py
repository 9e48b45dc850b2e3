"""Makes the map of a survey, or of any measurements of a session's signal."""

from collections.abc import Sequence

from measure.findings import Finding
from pipelines.evidence.measured_map.baseline import Baseline
from pipelines.evidence.measured_map.field_map import MeasuredMap
from pipelines.evidence.measured_map.measurements import Measurement, survey_measurements
from pipelines.evidence.measured_map.validation import Validation, support_findings, validate
from pipelines.evidence.survey import Survey
from pipelines.files.inputs import InputFiles
from pipelines.session.folder import Session


class CheckedMap(MeasuredMap):
    """A map with its own cross-validated error, and with findings on how well it is supported."""

    def __init__(
        self, baseline: Baseline, measurements: Sequence[Measurement], findings: Sequence[Finding] = ()
    ) -> None:
        super().__init__(baseline, measurements, findings)
        self.validation: Validation = validate(self)
        self.findings += support_findings(self, self.validation)


def survey_map(
    survey: Survey, signal: str, files: InputFiles | None = None, **overrides: object
) -> CheckedMap:
    """From its places, squares and routes, at the threshold that the survey is judged by.

    It predicts only at the measurements, so it is quick. With none, it is the prediction with wide errors.
    A prediction that cannot be made is an `InputError`. `overrides` replace keys of `[prediction]`.
    """
    measurements, findings = survey_measurements(survey, signal)
    return map_of(survey.session, signal, measurements, findings, files, **overrides)


def map_of(
    session: Session,
    signal: str,
    measurements: Sequence[Measurement],
    findings: Sequence[Finding] = (),
    files: InputFiles | None = None,
    **overrides: object,
) -> CheckedMap:
    """From these measurements. `findings` are those of gathering them."""
    baseline = Baseline(session, signal, {each.station for each in measurements}, files, **overrides)
    return CheckedMap(baseline, measurements, findings)
