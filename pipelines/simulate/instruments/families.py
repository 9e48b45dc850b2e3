"""Which simulator stands for a profile. Only the profile's names are looked at, never its commands."""

import re

from measure.instruments.clock import Clock
from measure.instruments.profile import InstrumentProfile
from pipelines.simulate.instruments.analyser import SimulatedAnalyser, Source
from pipelines.simulate.instruments.demodulator import Reception
from pipelines.simulate.instruments.hexylon import Hexylon
from pipelines.simulate.instruments.keysight import FieldFox, XSeries
from pipelines.simulate.instruments.plain import Lenient, PlainScpi
from pipelines.simulate.instruments.rigol import Dsa800
from pipelines.simulate.instruments.rohde_schwarz import Etl, Fsh, Fsl, Fsv
from pipelines.simulate.instruments.scpi_analyser import ScpiAnalyser
from pipelines.simulate.instruments.siglent import Ssa3000x
from pipelines.simulate.instruments.tinysa import TinySa

_FAMILIES: dict[str, type[SimulatedAnalyser]] = {
    "FSV": Fsv,
    "FSL": Fsl,
    "ETL": Etl,
    "FSH": Fsh,
    r"FIELDFOX|N99": FieldFox,
    r"X-SERIES|N90": XSeries,
    "DSA8": Dsa800,
    "SSA3": Ssa3000x,
    "TINYSA": TinySa,
    "HEXYLON": Hexylon,
}


def family_of(profile: InstrumentProfile, name: str = "") -> type[SimulatedAnalyser]:
    """By the profile's identity, else by its file's name, else the plainest for its kind of link."""
    for text in (*profile.identity, re.split(r"[/\\]", name)[-1]):
        for pattern, family in _FAMILIES.items():
            if re.search(f"(?<![A-Z])(?:{pattern})", text.upper()):
                return family
    return TinySa if profile.link == "shell" else PlainScpi


def simulator_for(
    profile: InstrumentProfile, source: Source, clock: Clock, reception: Reception, own_file: str = ""
) -> SimulatedAnalyser:
    """A running simulator of the profile's family, which takes a sister model's name if need be.

    A user's `own_file` may hold true commands that no simulator knows, and count on settings made by hand.
    So its simulator starts from the preset, and is lenient.
    """
    family = family_of(profile, own_file)
    if own_file and family is not PlainScpi:
        bases = (Lenient, family) if issubclass(family, ScpiAnalyser) else (family,)
        family = type(family.__name__, bases, {"LEFT": {}})
    simulated = family(source, clock, reception)
    if not any(word.upper() in simulated.identity.upper() for word in profile.identity):
        simulated.identity += f",{profile.identity[0]}"
    if isinstance(simulated, TinySa):
        simulated.prompt = profile.prompt
    return simulated
