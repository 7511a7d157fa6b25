"""Damage and odd timing, by example. tests/property does the same at random."""

import random

import pytest

from support import codes, decode, value, wire, wire_bytes, without_events

ADDRESS = bytes.fromhex("be0105f04d")
REQUEST = wire.hart_request(ADDRESS, 1)
REPLY = wire.hart_reply(ADDRESS, 1, b"\x06" + wire.f32(5.5))


def test_no_value_of_a_damaged_count_swallows_the_next_frames():
    rounds = [REPLY[:12] + bytes([n]) + REPLY[13:] + REQUEST + REPLY for n in range(256)]
    records = decode(b"".join(rounds), "-p", "hart")
    assert sum(record["bytes"] == REQUEST.hex() for record in records) == 256
    assert sum(record["bytes"] == REPLY.hex() for record in records) == 257


def test_a_damaged_frame_raises_no_alarm_about_its_device():
    damaged = bytearray(REPLY)
    damaged[14] = 0x80
    record = decode(REQUEST + damaged)[1]
    assert (record["check"], record["suspect"], codes(record)) == ("bad", True, ["bad-check"])
    assert value(record, "hart.pv") == 5.5


def test_no_gap_cuts_a_frame_that_is_intact():
    records = decode(wire.log((1, "M", REQUEST[:8]), (60, "M", REQUEST[8:]), (60.25, "S", REPLY)))
    assert [record["check"] for record in records] == ["ok", "ok"]
    assert records[1]["latency_ms"] == 250
    assert [finding["code"] for finding in records[0]["findings"]] == ["pause-in-frame"]


def test_a_lone_eot_keeps_its_place_among_the_other_line():
    poll = wire.x328_poll("01", "ZZ")
    records = decode(wire.log((1, ">", poll), (1.01, "<", wire.EOT), (2, ">", poll)))
    assert [(r["line"], r["kind"]) for r in records] == [
        (">", "request"),
        ("<", "reply"),
        (">", "request"),
    ]


def test_a_line_that_stops_inside_a_frame_holds_the_other_back_only_so_long():
    rows = [(1, "S", REPLY[:9]), *[(2, "M", REQUEST)] * 4000, (3, "S", REPLY[9:])]
    records = without_events(decode(wire.log(*rows), "-p", "hart"))
    assert len(records) == 4001 and not any(
        "suspect" in record or record["kind"] == "noise" for record in records
    )


def test_more_lines_than_the_decoder_holds():
    rows = [(1, f"L{n}", REQUEST[:8]) for n in range(200)]
    records = decode(wire.log(*rows), "-p", "hart")
    assert [record["line"] for record in records] == [f"L{n}" for n in range(200)]


@pytest.mark.parametrize("seed", range(3))
def test_random_bytes_are_no_protocol(seed):
    junk = random.Random(seed).randbytes(100000)
    records = decode(junk, "--input-format", "raw")
    assert {record["kind"] for record in records} == {"noise"}
    assert wire_bytes(records) == junk


def test_adam_checksum_mismatch():
    records = decode(wire.adam("#05", True) + wire.adam(">+3.5671", True).replace(b"3.", b"2."))
    assert [record["check"] for record in records] == ["ok", "bad"]


def test_x328_check_byte_may_be_any_control_character():
    blocks = [wire.x328_block("PV" + number) for number in ("14", "16", "17", "10", "11", "12")]
    assert sorted(block[-1] for block in blocks) == [0, 2, 3, 4, 5, 6]
    records = decode(b"".join(wire.x328_poll("01", "PV") + block for block in blocks))
    assert [value(record, "x328.value") for record in records[1::2]] == [14, 16, 17, 10, 11, 12]


@pytest.mark.parametrize("index, words", [(1, "length bytes differ"), (-1, "end delimiter")])
def test_profibus_damage_that_the_check_byte_cannot_see(index, words):
    telegram = wire.profibus(5, 2, 0x7D, bytes(8))
    damaged = bytearray(telegram)
    damaged[index] ^= 0x40
    records = decode(bytes(damaged) + telegram, "-p", "profibus")
    assert words in records[0]["findings"][0]["text"]
    assert records[1]["bytes"] == telegram.hex()
