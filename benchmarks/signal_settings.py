"""The signal of the benchmarks' simulated sessions."""

import json

MODE = {"channel": 24, "modulation": "64-QAM", "code_rate": "4/5", "pilot_pattern": "PP4", "fft": "32k"}
SIGNAL_TOML = "".join(f"signal.{key} = {json.dumps(value)}\n" for key, value in MODE.items())
"""Top-level lines of `session.toml`."""
