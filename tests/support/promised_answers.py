"""The exit status and the JSON keys of each command, found by running it on the simulated sample session."""

import contextlib
import io
import json
import shlex
import shutil
import tempfile
from pathlib import Path
from unittest import mock

import shapely
from serial.tools.list_ports_common import ListPortInfo

from pipelines.cli.app import main
from pipelines.simulate.options import Options
from pipelines.simulate.world import World
from tests.support.contractor import AREA_HEAD, area_rows, write_xlsx
from tests.support.coupler import coupler_trace

SAMPLES = Path(__file__).resolve().parents[2] / "sample_logs"
PEOPLE = "--settlements trip/settlements.geojson --territory trip/territory.geojson"
CASE = {
    "id": "flat",
    "profile": None,
    "inputs": {
        "frequency_mhz": 600,
        "time_percent": 50,
        "location_percent": 50,
        "erp_kw": 1,
        "segments": [{"type": "land", "length_km": 20}],
        "terrain_known": False,
        "heff_m": 150,
        "ha_m": 150,
        "h2_m": 10,
        "r2_m": 10,
        "rx_area": "rural",
    },
    "expected": {"field_dbuv_m": 60, "basic_loss_db": 135},
}

COUNTRIES = [
    {"type": "Feature", "properties": {"name": name}, "geometry": shapely.box(*box).__geo_interface__}
    for name, box in (("South", (20, 40, 40, 47.5)), ("North", (20, 47.5, 40, 55)))
]

# They run in this order, in one folder. A line is part of the promise, so add lines and change none.
COMMAND_LINES = f"""
init fresh
process trip
process trip --json
process nowhere
verify trip --json
explain trip A-1.1.1 --json
explain trip --radial 1 --json
report trip --format geojson --json
comply trip --licence trip/licence.toml --no-report --json
comply trip --licence trip/met.toml --no-report --json
comply trip --licence trip/not_met.toml --no-report --json
comply trip --licence trip/undecided.toml --no-report --json
population trip {PEOPLE} --no-report --json
compare trip {PEOPLE} --no-report --json
predict trip --resolution-m 2000 --settlements trip/settlements.geojson --json
path trip --to 47.15,29.5 --json
path --cases cases.json --model p1546 --json
tune trip --no-map --json
coverage trip --resolution-m 2000 --at points.csv --json
plan trip --radials 4 --out plan --json
threshold --channel 24 --json
threshold --system dvb-t --channel 24 --modulation 16-QAM --code-rate 2/3 --json
threshold --system t-dab --channel 12C --rpc 4 --json
threshold --system fm --json
mask coupler.csv --channel 24 --no-plot --json
mask coupler.csv --channel 24 --mask sensitive --no-plot --json
mask noisy.csv --channel 24 --no-plot --json
inspect --formats --json
inspect formats/simulated_rs_dat.DAT --channel 24 --json
inspect formats/simulated_rs_dat.spectrogram.DAT --json
inspect formats/simulated_nmea.log --json
inspect formats/simulated_meter_table.csv --json
inspect formats/simulated_kml.kml --json
inspect formats/simulated_msi_planet.msi --json
inspect formats/simulated_calibration_table.csv --json
inspect trip/journal.csv --json
occupied-area surveyed trip --json
occupied-area broadcast --channel 24 --erp-kw 1 --effective-height-m 150 --json
occupied-area known --radius-km 20 --border-km 10 --json
occupied-area land-mobile --frequency-mhz 900 --power-w 20 --antenna-height-m 30 --system gsm --json
occupied-area maritime --antenna-height-m 30 --power-w 25 --json
occupied-area aeronautical --antenna-height-m 20 --json
occupied-area maritime-radar --antenna-height-m 20 --json
occupied-area fixed-link --length-km 30 --beamwidth-deg 2 --json
occupied-area earth-station --beamwidth-deg 20 --json
batch trip --out network --workers 1 --json
batch trip fresh --out network --workers 1 --json
devices trip --simulate --json
devices trip --json
capture trip --place spot --simulate --speed 200 --no-questions --lber "<1e-8" --interference no --json
capture trip --day --place spot --area none --simulate --speed 5000 --json
verify trip --all --json
init blank --register-template --json
init sites --register register.csv --json
batch trip sites --out judged --workers 1 --comply --report --format geojson --today 2026-12-01 --json
recheck honest.xlsx --no-report --json
recheck wrong.xlsx --format html --json
init again --from trip --json
init again --from trip
init never --from nowhere
figures --figures bt2033 --out mine --json
assign --graph triangle.col --json
assign --graph triangle.col --highest-channel 2 --json
assign --graph points.csv
assign required.csv --station A --channels 40-41 --format none --json
assign required.csv --channels 40-41 --steps 5 --format none --json
assign required.csv --channels 99
coordinate trip --borders countries.geojson --all-land --channel 60 --format none --json
coordinate trip --plan trip --format none --json
coordinate trip --plan trip --channel 25 --format none
coordinate trip
interference trip --stations others.csv --to 47.15,29.5 --bearing-deg 0 --format none --json
interference trip --stations others.csv --jammed --format none --json
interference trip --stations others.csv --format none --json
interference trip --bearing-deg 0
notices trip --json
notices trip/notices/trip.txt --to csv --json
notices points.csv
inspect trip/notices/trip.txt --json
""".strip().splitlines()


def write_inputs(folder):
    trip = shutil.copytree(
        SAMPLES / "session", folder / "trip", ignore=shutil.ignore_patterns("results", "report")
    )
    shutil.copytree(SAMPLES / "formats", folder / "formats")
    station = 'number = "1"\n[[stations]]\nid = "A"\nchannel = {}\n'
    files = {
        trip / "met.toml": station.format(24),
        trip / "not_met.toml": station.format(24) + "max_antenna_height_m = 20\n",
        trip / "undecided.toml": 'number = "1"\n',
        folder / "coupler.csv": coupler_trace(World(Options())),
        folder / "noisy.csv": coupler_trace(World(Options()), 60),
        folder / "register.csv": "station,lat,lon,channel,modulation,code_rate,pilot_pattern,fft,licence\n"
        "A,47,29,24,64-QAM,4/5,PP4,32k,L-1\n",
        folder / "others.csv": "id,lat,lon,channel,system,rpc,erp_dbw,antenna_height_m\n"
        "B,48,29.5,24,DVB-T,1,40,150\n",
        folder / "points.csv": "lat,lon\n47.15,29.5\n",
        folder / "required.csv": "id,lat,lon,erp_dbw,antenna_height_m,channel,status\n"
        + "".join(f"{name},47.{at},29,30,100,40,required\n" for at, name in enumerate("ABC")),
        folder / "triangle.col": "p edge 3 3\ne 1 2\ne 2 3\ne 1 3\n",
        folder / "countries.geojson": json.dumps({"type": "FeatureCollection", "features": COUNTRIES}),
        folder / "cases.json": json.dumps({"cases": [CASE]}),
    }
    for path, text in files.items():
        path.write_text(text, encoding="utf-8")
    rows = area_rows()
    write_xlsx(folder / "honest.xlsx", AREA_HEAD, rows)
    rows[0][-1] = 100
    write_xlsx(folder / "wrong.xlsx", AREA_HEAD, rows)


def key_paths(value, path=""):
    """`.radials[].n` is the key `n` of the objects in the list `radials`."""
    if isinstance(value, dict):
        for key, inner in value.items():
            yield f"{path}.{key}"
            yield from key_paths(inner, f"{path}.{key}")
    elif isinstance(value, list):
        for inner in value:
            yield from key_paths(inner, f"{path}[]")


def answer_of(line):
    printed = io.StringIO()
    with contextlib.redirect_stdout(printed), contextlib.redirect_stderr(io.StringIO()):
        try:
            main(["--lang", "en", *shlex.split(line)])
        except SystemExit as stop:
            status = stop.code or 0
    yield f"t2survey {line} exits {status}"
    if "--json" in line and printed.getvalue():
        command = " ".join(line.split()[: 2 if line.startswith("occupied-area") else 1])
        yield from (f"t2survey {command} prints {path}" for path in key_paths(json.loads(printed.getvalue())))


def answers():
    with (
        tempfile.TemporaryDirectory() as folder,
        contextlib.chdir(folder),
        # The keys of a port must not depend on whether this machine has one.
        mock.patch("serial.tools.list_ports.comports", return_value=[ListPortInfo("COM4", True)]),
    ):
        write_inputs(Path(folder))
        return {promise for line in COMMAND_LINES for promise in answer_of(line)}
