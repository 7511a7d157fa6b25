"""Modbus RTU. The frames are constructed."""

import re
import struct
from pathlib import Path

import pytest

from support import (
    ROOT,
    alarms,
    codes,
    decode,
    fields,
    meaning,
    reading,
    value,
    values,
    without_events,
)
from support.wire import adam, f32, log, modbus, modbus_read, words


def decode_frames(*frames, options=()):
    return without_events(decode(b"".join(frames), "-p", "modbus", *options))


def kinds(records):
    return "".join(
        {"request": ">", "reply": "<", "noise": "?"}[record["kind"]] for record in records
    )


def test_reads():
    records = decode_frames(
        modbus(17, 1, words(19, 10)),
        modbus(17, 1, b"\x02\xcd\x01"),
        modbus_read(17, 8, 10, 65535, function=4),
    )
    assert values(records[1], "modbus.bit") == [
        True,
        False,
        True,
        True,
        False,
        False,
        True,
        True,
        True,
        False,
    ]
    assert records[1]["summary"] == "1 on: 20, 22, 23, 26, 27, 28"
    assert records[2]["summary"] == "4 Read input registers 30009 to 30010"
    assert records[3]["summary"] == "4 30009 = 10, 30010 = 65535"


def test_writes_and_their_echoes_on_one_wire():
    coil, register = modbus(1, 5, words(172, 0xFF00)), modbus(1, 6, words(1, 3))
    records = decode_frames(
        coil,
        coil,
        register,
        register,
        register,
        modbus(1, 6, words(1, 4)),
        modbus(1, 15, words(19, 3) + b"\x01\x05"),
        modbus(1, 15, words(19, 3)),
        modbus(1, 16, words(1, 2) + b"\x04" + words(10, 258)),
        modbus(1, 16, words(1, 2)),
    )
    assert kinds(records) == "><><>>><><"
    assert records[0]["summary"] == "5 Write coil: 173 on"
    assert values(records[6], "modbus.bit") == [True, False, True]
    assert values(records[8], "modbus.register") == [10, 258]


def test_on_two_lines_a_repeated_write_is_not_its_own_reply():
    write = modbus(1, 6, words(1, 3))
    rows = [
        (1, "tx", write),
        (1.1, "rx", write),
        (2, "tx", write),
        (3, "tx", write),
        (3.1, "rx", write),
    ]
    assert kinds([r for r in decode(log(*rows), "-p", "modbus") if r["kind"] != "event"]) == "><>><"


def test_exceptions_and_broadcasts():
    everyone = modbus(0, 6, words(1, 3))
    records = decode_frames(
        modbus(9, 3, words(900, 1)), modbus(9, 0x83, b"\x02"), everyone, everyone
    )
    assert records[1]["findings"][0]["text"] == "illegal data address (exception 2)"
    assert kinds(records) == "><>>" and records[2]["address"] == "all"


@pytest.mark.parametrize(
    "function, request_data, reply_data, name",
    [
        (7, b"", b"\x6d", "Read exception status"),
        (8, words(0, 0xA537), words(0, 0xA537), "Diagnostics"),
        (17, b"", b"\x02\x2a\xff", "Report server ID"),
        (22, words(4, 242, 37), words(4, 242, 37), "Mask write register"),
        (23, words(3, 1, 14, 1) + b"\x02\x00\xff", b"\x02\x00\xfe", "Read and write registers"),
        (
            43,
            b"\x0e\x01\x00",
            b"\x0e\x01\x01\x00\x00\x01\x00\x04Acme",
            "Read device identification",
        ),
        (70, b"\x00", b"\x00\x00\x70\x17\x00", "Vendor's function"),
    ],
)
def test_other_functions_are_framed_paired_and_named(function, request_data, reply_data, name):
    request, reply = decode_frames(
        modbus(1, function, request_data), modbus(1, function, reply_data)
    )
    assert (meaning(request, "modbus.function"), reply["request"]) == (name, 1)


def test_a_crc_that_ends_in_zero_does_not_shorten_its_frame():
    replies = [modbus_read(1, 0, 7, n) for n in range(3000)]
    requests = [modbus_read(1, 0x200 + n % 256, *[0] * (1 + n // 256)) for n in range(3000)]
    awkward = [pair for pair in replies if pair[-1] == 0] + [
        pair for pair in requests if pair[7] == 0
    ]
    assert len(awkward) > 10
    records = decode_frames(*awkward)
    assert kinds(records) == "><" * len(awkward) and alarms(records) == []


def test_a_bad_crc():
    pair = bytearray(modbus_read(1, 0, 7, 8))
    pair[12] ^= 1
    records = decode_frames(pair, modbus_read(1, 0, 7, 8))
    assert [record["check"] for record in records] == ["ok", "bad", "ok", "ok"]


def test_a_reply_without_its_request_is_not_given_addresses():
    record = decode_frames(modbus_read(1, 0, 7, 8)[8:])[0]
    assert record["kind"] == "reply" and values(record, "modbus.register") == [7, 8]
    assert "4000" not in record["summary"] and value(record, "modbus.byte_count") == 4


@pytest.mark.parametrize("protocol", ["modbus", "adam", "auto"])
def test_a_module_is_learned_from_its_name_registers_and_scaled_by_its_ranges(protocol):
    inputs = modbus_read(5, 0, 0xFFFF, 0x4000)
    write = modbus(5, 16, words(201, 1) + b"\x02" + words(7)) + modbus(5, 16, words(201, 1))
    records = decode(
        modbus_read(5, 210, 0x4017, 0x5000) + inputs + modbus_read(5, 200, 8) + write + inputs,
        "-p",
        protocol,
    )
    assert records[1]["device"] == "adam-4017+" and records[1]["protocol"] == "modbus"
    assert reading(records[3], "adam.ch0") == (65535, "counts")
    assert (reading(records[-1], "adam.ch0"), reading(records[-1], "adam.ch1")) == (
        (10, "V"),
        (8, "mA"),
    )


def test_coils_and_pid_registers_by_name():
    burnout = decode_frames(
        modbus(1, 1, words(200, 8)), modbus(1, 1, b"\x01\x04"), options=["-d", "1=adam-4018+"]
    )[1]
    assert value(burnout, "adam.burnout2") is True and codes(burnout) == ["out-of-range"]
    pid = decode_frames(
        modbus_read(17, 1275, *struct.unpack(">2H", struct.pack(">i", -12500))),
        options=["-d", "17=adam-4022t"],
    )[1]
    assert [
        (item["value"], item["label"][:6]) for item in fields(pid) if "pid_" in item["name"]
    ] == [(-12.5, "Loop 1")]


def test_ascii_and_modbus_share_a_line_and_what_is_learned():
    lead_like = modbus_read(0x24, 0, 0x0D3E) + modbus_read(0x3E, 0, 0x2330, 0x310D)
    records = decode(
        adam("$05M")
        + adam("!054017P")
        + lead_like
        + adam("#01")
        + adam(">+1.0000")
        + modbus_read(5, 0, 1)
    )
    assert [record["protocol"][0] for record in records] == list("aammmmaamm")
    assert value(records[-1], "adam.ch0") == 1 and alarms(records) == []


def test_the_documented_description_of_another_device():
    Path("meter.xml").write_text(
        re.search(r"```xml\n(.*?)```", (ROOT / "docs" / "modbus.md").read_text(), re.S)[1]
    )
    high, low = struct.unpack(">2H", f32(12.75))
    records = decode(
        modbus_read(17, 0, low, high, 0xFF38, 9) + modbus(17, 5, words(0, 0xFF00)),
        "--descriptions",
        "meter.xml",
        "-d",
        "17=meter",
    )
    assert records[1]["summary"] == "3 flow 12.75 m3/h, temperature -20.0 degC, 40004 = 9"
    assert value(records[2], "meter.pump") is True


@pytest.mark.parametrize("start", [b">+", b"\xa9D"])
def test_damage_beside_ascii_is_not_searched_for_a_crc(start):
    """Each also reads as a Modbus address and function, whose length only the CRC can show."""
    chance = modbus(*start, b"07.\x1865\r" + adam("#02") + adam("#03"))
    records = decode(modbus_read(5, 0, 7) + adam("#01") + chance, "-p", "adam")
    assert adam("#02").hex() in [record.get("bytes") for record in records]
