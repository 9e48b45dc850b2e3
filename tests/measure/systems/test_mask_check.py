import numpy as np
import pytest

from measure.errors import InputError
from measure.systems.mask_check import check_mask
from measure.systems.masks import standard_mask

MASK = standard_mask()
OFFSETS = np.linspace(-12.5, 12.5, 1251).round(6)


def spectrum(margin_db=6.0, noise_db=-150.0, offsets=OFFSETS, half_mhz=3.805, mask=MASK):
    """A flat channel at 0 dB, whose emission runs `margin_db` below the mask from the shoulder outward."""
    channel_db = 10 * np.log10(4e3 / (2e6 * half_mhz))
    beyond = np.maximum(np.abs(offsets), mask.shoulders_mhz[1])
    skirt_db = np.interp(beyond, mask.offset_mhz, mask.level_db) - margin_db - channel_db
    emission_db = np.where(np.abs(offsets) <= half_mhz, 0, skirt_db)
    return 10 * np.log10(10 ** (emission_db / 10) + 10 ** (noise_db / 10))


def reasons(check):
    return {stretch.reason for stretch in check.stretches}


@pytest.mark.parametrize(
    ("case", "width", "half_mhz", "shoulder_db"),
    [("non-critical", 8, 3.805, 46.2), ("sensitive", 7, 3.33, 56.8)],
)
def test_a_clean_transmitter_passes_with_its_known_margin_and_shoulders(case, width, half_mhz, shoulder_db):
    mask = standard_mask(case, width)
    check = check_mask(OFFSETS, 57 + spectrum(half_mhz=half_mhz, mask=mask), mask, 4e3)
    assert (check.verdict, check.stretches) == ("pass", ())
    assert check.worst_margin_db == pytest.approx(6, abs=0.05)
    assert [each.attenuation_db for each in check.shoulders] == pytest.approx([shoulder_db] * 2, abs=0.1)


def test_a_spur_fails_at_its_own_offset_even_where_noise_hides_the_rest():
    trace = np.where(OFFSETS == -9, -40, spectrum(noise_db=-60))
    check = check_mask(OFFSETS, trace, MASK)
    assert (check.verdict, check.worst_offset_mhz) == ("fail", -9)
    assert check.worst_margin_db == pytest.approx(-97.5 + 32.8 + 40, abs=0.05)


@pytest.mark.parametrize("scatter_db", [0, 0.5, 3])
def test_noise_above_the_mask_gives_cannot_tell_and_never_a_failure(scatter_db):
    for seed in range(20):
        trace = spectrum(20, noise_db=-55) + np.random.default_rng(seed).normal(0, scatter_db, len(OFFSETS))
        check = check_mask(OFFSETS, trace, MASK)
        assert (check.verdict, reasons(check)) == ("cannot_tell", {"noise"})


def test_a_flat_shoulder_fails_only_once_the_noise_is_known_to_be_lower():
    trace = np.where(np.abs(OFFSETS) <= 3.8, 0.0, -35)
    unknown, known = check_mask(OFFSETS, trace, MASK), check_mask(OFFSETS, trace, MASK, noise_db=-60)
    assert (unknown.verdict, unknown.worst_margin_db, unknown.shoulders[0].at_least) == (
        "cannot_tell",
        None,
        True,
    )
    assert (known.verdict, known.shoulders[0].at_least) == ("fail", False)


def test_a_narrow_span_gives_cannot_tell_and_names_what_is_missing():
    offsets = OFFSETS[np.abs(OFFSETS) <= 5]
    check = check_mask(offsets, spectrum(offsets=offsets), MASK)
    assert check.verdict == "cannot_tell"
    assert [(each.from_mhz, each.to_mhz, each.reason) for each in check.stretches] == [
        (-12, -5, "span"),
        (5, 12, "span"),
    ]


def test_a_trace_of_the_channel_alone_has_no_shoulders_and_no_margin():
    offsets = OFFSETS[np.abs(OFFSETS) <= 3.5]
    check = check_mask(offsets, spectrum(offsets=offsets), MASK)
    assert (check.verdict, check.worst_margin_db, check.shoulders[1].attenuation_db) == (
        "cannot_tell",
        None,
        None,
    )


def test_a_hole_in_the_trace_is_not_a_pass():
    offsets = OFFSETS[(OFFSETS < 7) | (OFFSETS > 8)]
    assert reasons(check_mask(offsets, spectrum(offsets=offsets), MASK)) == {"span"}


def test_the_skirt_of_a_wide_resolution_filter_is_not_blamed_on_the_transmitter():
    kernel = np.exp(-0.5 * (OFFSETS / (0.5 / 2.355)) ** 2)
    smeared = 10 * np.log10(np.convolve(10 ** (spectrum() / 10), kernel, "same"))
    assert check_mask(OFFSETS, smeared, MASK, rbw_hz=500e3).verdict == "cannot_tell"
    assert check_mask(OFFSETS, smeared, MASK, rbw_hz=4e3).verdict == "fail"


def test_ripple_inside_the_channel_is_not_judged():
    assert (
        check_mask(OFFSETS, spectrum() + (np.abs(OFFSETS) < 3.8) * np.sin(5 * OFFSETS), MASK).verdict
        == "pass"
    )


def test_a_signal_off_centre_is_not_judged():
    check = check_mask(OFFSETS + 0.5, spectrum(), MASK)
    assert (check.verdict, check.off_centre_mhz) == ("cannot_tell", pytest.approx(0.5))


def test_an_output_filter_brings_the_noise_below_the_mask():
    loss_db = np.interp(np.abs(OFFSETS), (3.9, 6, 12), (0, 15, 45))
    assert check_mask(OFFSETS, spectrum(noise_db=-55), MASK, filter_db=loss_db).verdict == "pass"


def test_a_trace_of_another_channel_is_refused():
    with pytest.raises(InputError, match="too few points"):
        check_mask(OFFSETS + 100, spectrum(), MASK)
