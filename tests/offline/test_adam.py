"""ADAM settings learned from traffic, and the output before that. The frames are constructed."""

from pathlib import Path

import pytest

from support import alarms, codes, decode, meaning, reading, run, value, values
from support.wire import adam


def decode_frames(*frames, options=(), checksum=False):
    data = b"".join(f if isinstance(f, bytes) else adam(f, checksum) for f in frames)
    return decode(data, "-p", "adam", *options)


def test_range_and_format_are_learned_from_a_read_and_from_an_accepted_write_only():
    read = ("#01", ">+050.00")
    records = decode_frames(
        *read, "$012", "!01090601", *read, "%01010F0601", "?01", *read, "%01010F0601", "!01", *read
    )
    assert [reading(r, "adam.ch0") for r in records[1::4]] == [
        (50, None),
        (2.5, "V"),
        (2.5, "V"),
        (685, "degC"),
    ]
    assert "-d 01=" in records[1]["summary"]


def test_each_channel_has_its_own_range_and_a_filler_does_not_undo_it():
    records = decode_frames(
        "$01M",
        "!014019+",
        "$018C0",
        "!01C0R08",
        "$017C1R0E",
        "!01",
        "%0101000600",
        "!01",
        "#01",
        ">+01.500+020.50+01.000",
    )
    assert [reading(records[-1], f"adam.ch{n}") for n in range(3)] == [
        (1.5, "V"),
        (20.5, "degC"),
        (1, None),
    ]


def test_a_module_moves_with_all_that_is_known_of_it():
    records = decode_frames("$23M", "!234011", "%2324050600", "!24", "#24", ">+1.2500", "#23")
    assert records[3]["request"] == 3 and records[3]["address"] == "23"
    assert reading(records[5], "adam.ch0") == (1.25, "V")
    assert [record.get("device") for record in records[5:]] == ["adam-4011", None]


def test_the_user_can_say_it_all():
    record = decode_frames(
        "#0A", ">7FFF8000", options=["-d", "0A=adam-4017+,range=08,range1=0B,format=hex"]
    )[1]
    assert (reading(record, "adam.ch0"), reading(record, "adam.ch1")) == ((10, "V"), (-500, "mV"))
    assert reading(
        decode_frames("#01", ">+1.0000", options=["-d", "*=adam,range=09"])[1], "adam.ch0"
    ) == (
        1,
        "V",
    )
    for wrong in ("range=77", "format=octal", "colour=red"):
        assert wrong in run("decode", "-d", f"01=adam-4017,{wrong}", "-", status=2).stderr


@pytest.mark.parametrize(
    "frames, name, expected",
    [
        (("$016", "!0181"), "adam.enabled7", True),
        (("#010", ">+1.2345"), "adam.ch0", 1.2345),
        (("#010", ">000002FE"), "adam.count", 766),
        (("$013", ">+0036.8"), "adam.cold_junction", 36.8),
    ],
)
def test_with_the_module_unknown_the_shape_of_the_reply_decides(frames, name, expected):
    request, reply = decode_frames(*frames)[-2:]
    assert value(reply, name) == expected
    assert not values(reply, "adam.candidates") and values(request, "adam.candidates")


def test_where_the_shape_does_not_decide_the_candidates_are_named():
    reply = decode_frames("$336", "!112200")[1]
    assert "adam-4050" in value(reply, "adam.candidates") and "adam-4053" in value(
        reply, "adam.candidates"
    )
    assert not values(reply, "adam.di0") and value(reply, "adam.data") == "112200"
    assert "-d 33=" in reply["summary"] and reply["address"] == "33"
    known = decode_frames("$336", "!112200", options=["-d", "33=adam-4050"])[1]
    assert [value(known, f"adam.{name}") for name in ("do0", "do1", "di1")] == [True, False, True]


def test_what_all_candidates_agree_on_is_shown_and_learned():
    records = decode_frames("%0102400700", "!02", "$022", "!02400700")
    assert meaning(records[3], "adam.baud") == "19200 baud" and values(
        records[3], "adam.candidates"
    )
    assert value(records[0], "adam.new_address") == 2


@pytest.mark.parametrize(
    "marker, words",
    [
        ("+9999", "over range"),
        ("-0000", "under range"),
        ("+999999", "over range"),
        ("+888888", "open wire"),
    ],
)
def test_markers_are_findings_and_not_numbers(marker, words):
    record = decode_frames("#01", f">+020.50{marker}       +021.00")[1]
    assert [value(record, f"adam.ch{n}") for n in range(4)] == [20.5, None, None, 21]
    assert (meaning(record, "adam.ch1"), meaning(record, "adam.ch2")) == (words, "inactive")
    assert codes(record) == ["out-of-range"]


@pytest.mark.parametrize(
    "code, sent, expected",
    [("0E", "FFFF", None), ("12", "0000", None), ("0E", "0000", 0), ("10", "FFFF", -0.01)],
)
def test_hex_markers_count_only_where_they_cannot_be_readings(code, sent, expected):
    assert (
        value(
            decode_frames("#01", ">" + sent, options=["-d", f"01=adam-4011,range={code}"])[1],
            "adam.ch0",
        )
        == expected
    )


def test_a_lost_digit_shows_in_the_widths():
    assert codes(*decode_frames("#01", ">+04.000+1.500+20.000")) == ["malformed"]
    assert value(decode_frames("#01", ">+004.000+012.500")[1], "adam.ch1") == 12.5


def test_checksums_are_per_address():
    records = decode_frames(adam("#01", True), adam(">+1.0000", True), "#02", ">+2.0000")
    assert [record["check"] for record in records] == ["ok", "ok", "none", "none"]


def test_data_that_happens_to_equal_the_sum_is_data():
    assert adam("!01", True) == b"!0182\r"
    assert value(decode_frames("$016", "!0182")[1], "adam.enabled") == 0x82
    assert decode_frames("$01581", "!01", checksum=True)[1]["check"] == "ok"


def test_a_request_that_fits_both_ways_is_settled_by_its_reply():
    assert adam("$015", True) == b"$015BA\r"
    assert value(decode_frames("$015", "!011", checksum=True)[1], "adam.reset") == 1
    records = decode_frames("$015BA", "!01", "$015BA")
    assert alarms(records) == [] and value(records[2], "adam.enabled") == 0xBA


@pytest.mark.parametrize("damaged", [b"#0589\r", b"#0788\r", b"#058\r", b"#05\r", b"#05\x008\r"])
def test_on_a_checksummed_bus_a_corrupt_request_is_found(damaged):
    records = decode_frames("#05", ">+3.5671", damaged, "#05", ">+3.5671", checksum=True)
    assert "bad-check" in codes(records[2])
    assert codes(*records[:2], *records[3:]) == []


def test_a_corrupt_reply_teaches_nothing_and_a_module_may_drop_its_checksum():
    records = decode_frames(
        "$012", adam("!01080640", True).replace(b"08", b"09"), "#01", ">+1.0000", checksum=True
    )
    assert codes(*records) == ["bad-check"] and reading(records[3], "adam.ch0") == (1, None)
    records = decode_frames(adam("#01", True), adam(">+1.0000", True), *("#01", ">+1.0000") * 2)
    assert [record["check"] for record in records[4:]] == ["none", "none"]


def test_synchronise_needs_no_cr_and_gets_no_reply():
    records = decode_frames(b"#**", "$074", ">071+5.8222", "#**", "~**", ">+1.0000")
    assert [(r.get("address"), r.get("request")) for r in records] == [
        ("all", None),
        ("07", None),
        ("07", 2),
        ("all", None),
        ("all", None),
        (None, None),
    ]
    assert value(records[5], "adam.ch0") == 1


def test_cr_lf_and_lower_case_hex():
    records = decode_frames(
        adam("#0a", True).lower() + b"\n", adam(">ff5d", True).lower() + b"\r\n"[1:]
    )
    assert [(r["address"], r["check"]) for r in records] == [("0A", "ok")] * 2
    assert reading(records[1], "adam.ch0") == (-163, "counts")


def test_an_unknown_command_is_framed_paired_and_shown():
    request, reply = decode_frames("$01ZZ9", "!01hello")
    assert request["summary"] == "$01ZZ9 Unknown command"
    assert (reply["request"], reply["summary"], alarms([request, reply])) == (1, "data 01hello", [])


def test_deviations_of_compatible_modules():
    assert codes(*decode_frames("#0100FF", "!")) == ["refused"]
    assert value(decode_frames("#01", ">01+01.000+02.000")[1], "adam.ch1") == 2
    assert decode_frames("$01M", "!017017Z")[1]["device"] == "7017Z"
    assert value(decode_frames("#01", ">" + "+01.000" * 20)[1], "adam.ch19") == 1


@pytest.mark.parametrize(
    "other, agreed",
    [
        ('size="1" scale="0.5"', True),
        ('size="1" scale="0.25"', False),
        ('size="1" scale="0.5" hex="true"', True),
    ],
)
def test_two_descriptions_of_a_command_count_as_one_only_if_they_agree(other, agreed):
    command = (
        '<command syntax="$AAL" title="Read level"><request><literal>L</literal></request><reply>'
        '<field name="level" label="Level" type="hex" {}/></reply></command>'
    )
    commands = command.format('size="1" scale="0.5"') + command.format(other)
    Path("a.xml").write_text(
        f'<device name="tank" protocol="adam" title="Tank">{commands}</device>'
    )
    reply = decode_frames("$01L", "!018", options=("--descriptions", "a.xml", "-d", "01=tank"))[1]
    assert values(reply, "tank.level") == ([4.0] if agreed else [])
    assert bool(values(reply, "adam.candidates")) != agreed
