"""Records as a file of notices (RRC-04, §§6.2–6.3)."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from measure.compatibility.emission import analogue_parts, system_variant
from measure.compatibility.record_words import some
from measure.compatibility.records import (
    AZIMUTHS_DEG,
    Allotment,
    Assignment,
    OtherService,
    Record,
    Ring,
    around,
)
from measure.findings import Check, Finding
from measure.readers.notices import words
from measure.readers.notices.remarks import KEPT, remark
from measure.readers.notices.syntax import Section
from measure.readers.stations.writing import cells_of

_MOST_POINTS, _MOST_CONTOURS = 99, 9
_CHARACTER_SETS = ("ISO-8859-1", "windows-1251", "UTF-8")
_RECEPTIONS = {
    "fixed": ("FX", 1),
    "portable-outdoor": ("PO", 2),
    "mobile": ("MO", 2),
    "portable-indoor": ("PI", 3),
}
_MODE = ("reception", "modulation", "code_rate", "pilot_pattern", "fft", "guard_interval")


@dataclass(frozen=True, slots=True)
class NoticeFile:
    """A file's bytes, and how many notices it holds."""

    data: bytes
    notices: int


def packed(degrees: float, digits: int) -> str:
    """±DDMMSS or ±DDDMMSS, to the nearest second."""
    minutes, seconds = divmod(round(abs(degrees) * 3600), 60)
    return f"{'-' if degrees < 0 else '+'}{minutes // 60:0{digits}d}{minutes % 60:02d}{seconds:02d}"


def _position(lat: float, lon: float) -> dict[str, str]:
    return {"t_lat": packed(lat, 2), "t_long": packed(lon - 360 if lon > 180 else lon, 3)}


def _whole(metres: float | None, form: str = "d") -> str | None:
    return None if metres is None else format(round(metres), form)


def _by_azimuth(name: str, stem: str, values: tuple[float, ...], decimals: int) -> Section:
    pairs = zip(AZIMUTHS_DEG, around(values, AZIMUTHS_DEG), strict=True)
    return Section(name).add(
        **{f"{stem}@azm{azimuth:03.0f}": f"{value:z.{decimals}f}" for azimuth, value in pairs}
    )


@dataclass(slots=True)
class _Writer:
    administration: str
    ground_heights_m: Mapping[str, float]
    simulated: bool
    notices: list[Section] = field(default_factory=list)
    contours: dict[Ring, int] = field(default_factory=dict)
    lacking: defaultdict[str, list[str]] = field(default_factory=lambda: defaultdict(list))
    noted: defaultdict[Check, list[str]] = field(default_factory=lambda: defaultdict(list))

    def add(self, record: Record) -> None:
        if isinstance(record, OtherService):
            self.noted[words.NOT_WRITTEN].append(record.id)
            return
        sent = record.emission
        if isinstance(record, Allotment) and not sent.digital:
            self.noted[words.NOT_WRITTEN].append(record.id)
            return
        kind = f"G{'S' if sent.system == 't-dab' else 'T'}{2 if isinstance(record, Allotment) else 1}"
        notice = self._begun(kind if sent.digital else "G02").add(t_adm_ref_id=record.id)
        if record.has_channel:
            notice.add(t_freq_assgn=f"{sent.frequency_mhz:.10g}")
        else:
            self.lacking["t_freq_assgn"].append(record.id)
        kept = {name: cell for name, cell in cells_of(record).items() if name in KEPT}
        kept |= {"simulated": "yes"} if self.simulated else {}
        self._system(notice, record, kept)
        notice.add(t_polar=record.polarisation, t_sfn_id=record.sfn)
        if isinstance(record, Assignment):
            self._site(notice, record)
        else:
            self._area(notice, record)
        self.notices.append(notice.add(t_remarks=remark(kept)))

    def _begun(self, kind: str) -> Section:
        fragment = "GE06A" if kind == "G02" else "GE06D"
        return Section("NOTICE").add(
            t_notice_type=kind, t_fragment=fragment, t_action="ADD", t_ctry=self.administration
        )

    def _system(self, notice: Section, record: Assignment | Allotment, kept: dict[str, str]) -> None:
        """Take out of `kept` whatever the notice's own keys say."""
        sent, said = record.emission, ["system"]
        if not sent.digital:
            colour, letters = analogue_parts(sent.analogue_system)
            notice.add(t_tran_sys=letters[0] if letters else None, t_color=colour)
            said += ["analogue_system"] * (len(letters) < 2)
            self.lacking["t_tran_sys"] += [record.id] * (not letters)
        elif sent.rpc is not None:
            notice.add(t_ref_plan_cfg=f"RPC{sent.rpc}")
        elif (variant := system_variant(sent)) and isinstance(record, Assignment):
            notice.add(t_sys_var=variant, t_rx_mode=_RECEPTIONS[sent.reception][0])
            said += [*_MODE[:3], "bandwidth_mhz"]
        elif sent.system == "t-dab":
            notice.add(t_rx_mode=_RECEPTIONS[sent.reception][0])
            said.append("reception")
        else:
            notice.add(t_ref_plan_cfg=f"RPC{_RECEPTIONS[sent.reception][1]}")
            self.noted[words.MODE_AS_RPC].append(record.id)
        if sent.system == "dvb-t2":
            said.remove("system")
            self.noted[words.AS_DVB_T].append(record.id)
        if sent.system in ("dvb-t", "dvb-t2"):
            notice.add(t_spect_mask=sent.mask[0].upper())
        for name in said:
            kept.pop(name, None)

    def _site(self, notice: Section, record: Assignment) -> None:
        heights_m = record.effective_heights_m or (record.height_m,)
        patterns = {
            "H": (record.erp_h_dbw, record.attenuation_h_db),
            "V": (record.erp_v_dbw, record.attenuation_v_db),
        }
        directional = any(any(pattern) for _, pattern in patterns.values())
        notice.add(
            t_site_name=record.name or record.id,
            **_position(record.lat, record.lon),
            t_site_alt=_whole(self.ground_heights_m.get(record.id), "+d"),
            t_hgt_agl=_whole(record.height_m),
            t_eff_hgtmax=_whole(max(heights_m)),
            t_ant_dir="D" if directional else "ND",
        )
        self.lacking["t_site_alt"] += [record.id] * (record.id not in self.ground_heights_m)
        self.noted[words.MAST_WRITTEN] += [record.id] * (not record.effective_heights_m)
        if len(heights_m) > 1:
            notice.sections.append(_by_azimuth("ANT_HGT", "t_eff_hgt", heights_m, 0))
        for letter, (erp_dbw, pattern) in patterns.items():
            if erp_dbw is not None:
                notice.add(**{f"t_erp_{letter.lower()}_dbw": f"{erp_dbw:+z.1f}"})
                if directional:
                    notice.sections.append(_by_azimuth(f"ANT_DIAGR_{letter}", "t_attn", pattern, 1))

    def _area(self, notice: Section, record: Allotment) -> None:
        if len(record.contours) > _MOST_CONTOURS or any(len(ring) > _MOST_POINTS for ring in record.contours):
            raise record.located(
                words.TOO_DETAILED(id=record.id, contours=_MOST_CONTOURS, points=_MOST_POINTS)
            )
        notice.add(
            t_allot_name=record.name or record.id, t_typ_ref_netwk=record.network, t_geo_area=record.country
        )
        notice.add(t_nb_sub_areas=len(record.contours) or None)
        for ring in record.contours:
            if ring not in self.contours:
                self.contours[ring] = len(self.contours) + 1
                contour = self._begun("GA1").add(t_contour_id=self.contours[ring], t_nb_test_pts=len(ring))
                contour.sections = [Section("POINT").add(**_position(*point)) for point in ring]
                self.notices.append(contour)
            notice.add(t_contour_id=self.contours[ring])


def _encoded(administration: str, notices: list[Section]) -> tuple[bytes, str]:
    """In the first character set that holds every letter."""
    body = [*notices, Section("TAIL").add(t_num_notices=len(notices))]
    text = "".join(f"{line}\r\n" for section in body for line in section.lines())
    letters = "".join({*text, *administration})
    chosen = next(name for name in _CHARACTER_SETS if letters.encode(name, "ignore").decode(name) == letters)
    head = Section("HEAD").add(t_char_set=chosen, t_adm=administration)
    return ("".join(f"{line}\r\n" for line in head.lines()) + text).encode(chosen), chosen


def notice_files(
    records: Sequence[Record], ground_heights_m: Mapping[str, float] | None = None, simulated: bool = False
) -> tuple[dict[str, NoticeFile], list[Finding]]:
    """A file for each administration, by its symbol, and what could not be written as the Bureau asks."""
    writers: dict[str, _Writer] = {}
    for record in records:
        writers.setdefault(
            record.administration, _Writer(record.administration, ground_heights_m or {}, simulated)
        ).add(record)
    files, findings = {}, []
    for administration, writer in writers.items():
        if writer.notices:
            data, character_set = _encoded(administration, writer.notices)
            files[administration] = NoticeFile(data, len(writer.notices))
            findings += [words.CHARACTER_SET(name=character_set)] * (character_set != _CHARACTER_SETS[0])
            findings += [words.NO_ADMINISTRATION()] * (not administration)
        findings += [words.LACKING(key=key, ids=some(ids)) for key, ids in writer.lacking.items() if ids]
        findings += [check(ids=some(ids)) for check, ids in writer.noted.items() if ids]
    return files, findings
