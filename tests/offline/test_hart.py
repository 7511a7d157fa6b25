"""HART's standard commands and the life of a loop. The frames are constructed."""

import struct

import pytest

from support import alarms, codes, decode, field, meaning, reading, value, values, without_events
from support.wire import (
    conversation,
    f32,
    hart_burst,
    hart_identity,
    hart_reply,
    hart_request,
    log,
    packed,
)

DEVICE = bytes.fromhex("a606000007")
SECONDARY = bytes.fromhex("2606000007")
HART_5 = bytes.fromhex("fe 26 06 05 05 03 12 08 00 000007")

# command:request/reply, each with its lengths from the oldest revision to the newest
LENGTHS = """
0:0/12,17 1:0/5 2:0/8 3:0/9,14,19,24 6:1,2/1,2 7:0/2 8:0/4 9:1,8/9,33,37,69 11:6/12 12:0/24 13:0/21
14:0/16 15:0/17,18 16:0/3 17:24/24 18:21/21 19:3/3 20:0/32 21:32/12 22:32/32 33:1,4/6,24 34:4/4
35:9/9 36:0/0 37:0/0 38:0,2/0,2 39:1/1 40:4/4 41:0/0 42:0/0 43:0/0 44:1/1 45:4/4 46:4/4 47:1/1
48:0,25/6,9,14,25 49:3/3 50:0/4 51:1,4/4 52:1/1 53:2/2 54:1/21,23,28 55:5/5 56:4/4 57:0/15,21
58:15,21/15,21 59:1/1 60:1/10 61:0/10,25 62:4/24 63:1/17 64:5/5 65:10/10 66:6/6 67:6/6 68:6/6 69:2/2
70:1/18 71:1/1 72:0,1/0,1 73:0/0,12 74:0/8 75:3/12 76:0/1 78:1/2 79:8/8 80:1/10 81:1/23 82:7/7
83:1/1
84:2/44,48 85:2/12 86:2/8 87:1/1 88:1/1 89:10/8 90:0/15 91:1/8 92:7/7 93:1/75 94:0/16 95:0/6 101:1/3
102:3/3 103:9/9 104:8/8 105:0,1/6,29 106:0/0 107:4,9/4,9 108:1,3/1,3 109:1,2/1,2 113:13,15/13,15
114:1/13,15 115:1/44 116:26/26 117:13/13 118:2/2 119:1/33 512:0/3 513:3/3 518:0/32 519:32/32
520:0/32
521:32/32 523:2/4 524:4/4 525:0/0 526:1/1 527:2/2 532:5/7 533:7/7 534:1/8
"""
OPEN_ENDED = {48, 115, 116, 119, 523, 524}


def frame(build, command, data, **options):
    if command > 255:
        return build(DEVICE, 31, struct.pack(">H", command) + data, **options)
    return build(DEVICE, command, data, **options)


def reply(command, data=b"", **options):
    return decode(frame(hart_reply, command, data, **options), "-p", "hart")[0]


def lengths():
    for entry in LENGTHS.split():
        command, sizes = entry.split(":")
        for build, listed in zip((hart_request, hart_reply), sizes.split("/"), strict=True):
            yield int(command), build, [int(size) for size in listed.split(",")]


def test_every_layout_takes_exactly_its_bytes():
    assert len(LENGTHS.split()) + len([31, 77]) == 114
    cases = [(command, build, size) for command, build, sizes in lengths() for size in sizes]
    records = decode(b"".join(frame(b, c, bytes(size)) for c, b, size in cases), "-p", "hart")
    assert len(without_events(records)) == len(cases)
    for case, record in zip(cases, without_events(records), strict=True):
        assert "malformed" not in codes(record), case
        assert not values(record, "hart.surplus") + values(record, "hart.data"), case


def test_a_longer_frame_shows_its_surplus():
    cases = [
        (c, b, sizes[-1] + 1)
        for c, b, sizes in lengths()
        if c not in OPEN_ENDED | {0, 11, 21, 57, 58, 73, 75}
    ]
    records = decode(b"".join(frame(b, c, bytes(size)) for c, b, size in cases), "-p", "hart")
    for case, record in zip(cases, without_events(records), strict=True):
        assert values(record, "hart.surplus") == ["00"], case


def test_a_short_frame_is_malformed_and_keeps_what_it_has():
    record = reply(35, b"\x0c" + f32(250) + b"\x00")
    assert codes(record) == ["malformed"]
    assert reading(record, "hart.upper_range") == (250, "kPa")


def test_identity_of_each_revision():
    old = reply(0, HART_5)
    assert meaning(old, "hart.manufacturer").startswith("Rosemount")
    assert (value(old, "hart.device_type"), value(old, "hart.hardware_revision")) == (6, 1)
    six = reply(0, HART_5[:4] + b"\x06" + HART_5[5:] + bytes.fromhex("05 03 0102 00"))
    assert value(six, "hart.change_counter") == 258
    new = reply(0, hart_identity(0xE1A5, 0x123456, 62))
    assert new["summary"] == "0 Smar type E1A5, HART 7, ID 123456"
    assert meaning(new, "hart.profile") == "process device"


@pytest.mark.parametrize(
    "date, expected, words",
    [
        ("1d 02 7c", "2024-02-29", None),
        ("1d 02 7d", None, "invalid: day 29, month 2, year 2025"),
        ("82 08 20", None, "invalid: day 130, month 8, year 1932"),
        ("00 00 00", None, "not set"),
    ],
)
def test_packed_ascii_and_dates(date, expected, words):
    record = reply(13, bytes.fromhex("5011e0820820") + packed("A-1 [X]", 12) + bytes.fromhex(date))
    assert (value(record, "hart.tag"), value(record, "hart.descriptor")) == ("TAG", "A-1 [X]")
    assert (value(record, "hart.date"), meaning(record, "hart.date")) == (expected, words)


def test_latin_1_and_times():
    assert value(reply(20, b"K\xfchler\x1b".ljust(32, b"\0")), "hart.long_tag") == "Kühler\\x1B"
    record = reply(103, bytes.fromhex("00 00003e80 001d4c00"))
    assert reading(record, "hart.period") == (0.5, "s")
    assert reading(record, "hart.longest_period") == (60, "s")


@pytest.mark.parametrize(
    "teach",
    [
        hart_reply(DEVICE, 8, bytes([65, 64, 250, 250])),
        hart_reply(DEVICE, 9, bytes([0, 246, 65, 12]) + f32(1) + b"\xc0"),
        hart_reply(DEVICE, 50, bytes([3, 250, 250, 250]))
        + hart_reply(DEVICE, 54, b"\x03" + bytes(20) + b"A\x05"),
    ],
    ids=["8", "9", "54"],
)
def test_units_170_to_219_follow_the_learned_classification(teach):
    pv = hart_reply(DEVICE, 1, bytes([174]) + f32(1013.25))
    records = decode(pv + teach + pv + hart_reply(b"\x85", 1, bytes([174]) + f32(1)))
    assert reading(records[0], "hart.pv") == (1013.25, "unit 174")
    assert "commands 8, 9 and 54" in meaning(records[0], "hart.pv_unit")
    assert reading(records[-2], "hart.pv") == (1013.25, "hPa")
    assert reading(records[-1], "hart.pv") == (1, "unit 174")


def test_a_frame_uses_the_classification_that_it_carries_itself():
    assert reading(reply(9, bytes([0, 1, 69, 170]) + f32(3) + b"\xc0"), "hart.value") == (3, "um")
    limits = reply(54, bytes([1, 0, 0, 0, 170]) + f32(9) * 4 + bytes([84, 250]))
    assert reading(limits, "hart.upper_limit") == (9, "nA")


@pytest.mark.parametrize(
    "command, code, words, found",
    [
        (35, 10, "error: lower range value too low", ["refused"]),
        (34, 10, "error", ["refused"]),
        (34, 7, "error: write-protected", ["refused"]),
        (59, 8, "warning: nearest value used", []),
        (34, 32, "error: busy", []),
    ],
)
def test_response_codes(command, code, words, found):
    record = reply(command, b"\x05" if code == 8 else b"", code=code)
    assert (meaning(record, "hart.response_code"), codes(record)) == (words, found)


def test_a_communication_error_answers_the_request_whatever_command_it_names():
    record = decode(hart_request(DEVICE, 1) + hart_reply(DEVICE, 65, code=0xC8))[1]
    assert record["request"] == 1
    assert meaning(record, "hart.comm_error") == "parity error, wrong check byte"


def test_command_48_depends_on_the_revision():
    status = hart_reply(DEVICE, 48, bytes(6) + bytes([0x01, 0, 0x44, 0, 0, 0, 0, 0x01]))
    new, _, old = decode(status + hart_reply(DEVICE, 0, HART_5) + status)
    assert [finding["text"] for finding in new["findings"]] == [
        "failure: RAM fault, electronics fault",
        "the device reports: maintenance required",
    ]
    assert value(new, "hart.channels_fixed.channel_2") is True
    assert value(old, "hart.outputs_saturated") == 0x440000 and codes(old) == []


def test_command_31_and_a_refusal_that_leaves_the_number_out():
    request, refusal = decode(frame(hart_request, 513, b"JP\x01") + hart_reply(DEVICE, 31, code=7))
    assert (value(request, "hart.extended_command"), value(request, "hart.country")) == (513, "JP")
    assert refusal["summary"] == "513 Write country code" and codes(refusal) == ["refused"]


def test_command_77_decodes_what_it_carries_and_learns_for_the_sub_device():
    inner = bytes.fromhex("86 be0105f04d 14 22 0000") + b"TT-7".ljust(32, b"\0")
    request, answer, direct = decode(
        hart_request(DEVICE, 77, bytes.fromhex("01 02 05 82 be0105f04d 22 04") + f32(2.5))
        + hart_reply(DEVICE, 77, b"\x01\x02" + inner)
        + hart_request(bytes.fromhex("be0105f04d"), 1)
    )
    assert values(request, "hart.command") == [77, 34]
    assert reading(field(request, "hart.embedded"), "hart.damping") == (2.5, "s")
    assert answer["summary"] == "77 sub-device 3E01:05F04D: 20 long tag TT-7"
    assert "device" not in answer and direct["device"] == "TT-7"


def test_command_78_decodes_each_command():
    data = bytes.fromhex("00 02  0001 06 00 06") + f32(5.5) + bytes.fromhex("0208 01 40")
    record = reply(78, data)
    assert values(record, "hart.command") == [78, 1, 520]
    assert reading(record, "hart.pv") == (5.5, "psi") and codes(record) == ["refused"]


def test_wrappers_inside_wrappers_are_bounded():
    data = b"\x00"
    for _ in range(50):
        data = bytes([1, 0, 78, len(data)]) + data
    assert len(values(decode(hart_request(DEVICE, 78, data))[0], "hart.command")) < 6


def test_two_masters_and_a_bursting_device():
    bursting = bytes([DEVICE[0] | 0x40]) + DEVICE[1:]
    pv = b"\x06" + f32(5.5)
    records = decode(
        conversation(
            hart_request(DEVICE, 1),
            hart_burst(bursting, 1, pv),
            hart_request(SECONDARY, 1),
            hart_reply(bursting, 1, pv),
            hart_reply(SECONDARY, 1, pv),
        )
    )
    assert [(r["kind"], r.get("request")) for r in without_events(records)] == [
        ("request", None),
        ("publish", None),
        ("request", None),
        ("reply", 1),
        ("reply", 4),
    ]
    assert {record["address"] for record in records} == {"2606:000007"}


def test_multidrop_ties_each_polling_address_to_its_device_and_follows_a_move():
    def tag(address, name):
        return hart_reply(address, 13, packed(name, 6) + bytes(15))

    records = decode(
        hart_reply(b"\x81", 0, HART_5)
        + hart_reply(b"\x82", 0, HART_5[:-1] + b"\x08")
        + tag(DEVICE, "PT-1")
        + tag(b"\x82", "PT-2")
        + hart_request(b"\x81", 1)
        + hart_request(DEVICE[:-1] + b"\x08", 1)
        + hart_reply(DEVICE, 6, b"\x05")
        + hart_request(b"\x85", 1)
        + hart_request(b"\x81", 1)
    )
    assert [r.get("device") for r in records[4:]] == ["PT-1", "PT-2", "PT-1", "PT-1", None]
    assert value(records[4], "hart.known_long_address") == "2606:000007"


def test_a_search_by_tag_names_the_device_that_answers():
    everyone = bytes.fromhex("8000000000")
    records = decode(
        hart_request(everyone, 11, packed("LT100", 6))
        + hart_reply(everyone, 11, HART_5)
        + hart_request(DEVICE, 1)
        + hart_request(everyone, 11, packed("X", 6))
    )
    assert records[1]["request"] == 1
    assert [record.get("device") for record in records] == [None, "LT100", "LT100", None]


def test_nothing_is_learned_from_a_damaged_frame_or_a_refused_write():
    tag = packed("WRONG", 6) + bytes(15)
    records = decode(
        hart_reply(DEVICE, 13, tag)[:-1]
        + b"\x00"
        + hart_request(DEVICE, 18, tag)
        + hart_reply(DEVICE, 18, code=7)
        + hart_request(DEVICE, 1)
    )
    assert [record.get("device") for record in records] == [None] * 4


def test_a_delayed_response_is_no_refusal_and_is_timed():
    ask = hart_request(DEVICE, 43)
    records = decode(
        conversation(
            ask,
            hart_reply(DEVICE, 43, code=33),
            ask,
            hart_reply(DEVICE, 43, code=34),
            ask,
            hart_reply(DEVICE, 43),
            step=0.25,
        )
    )
    assert alarms(records) == []
    assert reading(records[-1], "hart.delay") == (1, "s")


def test_expansion_bytes():
    record = reply(1, b"\x06" + f32(5.5), expansion=b"\xab\xcd")
    assert (value(record, "hart.expansion"), value(record, "hart.pv")) == ("AB CD", 5.5)


def test_junk_and_dribble_cost_neither_frames_nor_timing():
    request, answer = hart_request(DEVICE, 1), hart_reply(DEVICE, 1, b"\x06" + f32(5.5))
    records = decode(
        log(
            (1, "bus", b"\x80\xfe" + request),
            (1.01, "bus", b"\xff"),
            (1.1, "bus", answer + b"\x02\x00"),
            (2, "bus", request),
        )
    )
    assert [r["kind"] for r in records] == ["noise", "request", "reply", "noise", "request"]
    assert records[2]["latency_ms"] == 100 and alarms(records) == []


def test_pasted_frames_without_preambles():
    good = hart_reply(DEVICE, 1, b"\x06" + f32(5.5), preambles=0)
    assert [r["check"] for r in decode(good + good[:-1] + b"\x00" + good)] == ["ok", "bad", "ok"]
