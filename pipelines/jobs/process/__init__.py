"""`process`: from a session's raw logs to its stored results."""

from pipelines.jobs.process.job import process
from pipelines.jobs.process.result import Processed

__all__ = ["Processed", "process"]
