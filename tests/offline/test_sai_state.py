"""SAI across images: commands, status and units. Inputs are constructed from the manual."""

import struct

import pytest

from support import ROOT, alarms, codes, decode, field, fields, meaning, reading, value, wire
from support.carriers import Enip
from support.packets import pcap

CASES = ROOT / "tests" / "data" / "devices"
BEAT, OK, ALERT = 0x04, 0x08, 0x10


def findings(records):
    return [(item["code"], item["text"]) for r in records for item in r.get("findings", [])]


def cycles(rows, step=0.5):
    """Each row is (command, response, status). The heartbeat changes every second."""
    log = []
    for i, (command, response, status) in enumerate(rows):
        beat = BEAT * (int(i * step) % 2)
        log += [
            (1 + i * step, ">", wire.sai_block(0, 0, command, ">")),
            (1.01 + i * step, "<", wire.sai_block(5, status | beat, response, ">")),
        ]
    records = decode(wire.log(*log), "-p", "sai-image")
    assert len(records) == 2 * len(rows)
    return records


def test_a_command_that_is_never_acknowledged():
    records = decode(CASES / "sai-never-answered.log", "-p", "sai")
    [(code, text)] = findings(records)
    assert code == "stale" and text.startswith("tare has not been acknowledged")
    assert "tare: not acknowledged" in records[-1]["summary"]


def test_a_command_while_another_runs():
    [(code, text)] = findings(decode(CASES / "sai-command-while-busy.log", "-p", "sai"))
    assert code == "refused" and text.startswith("net weight was sent while tare ran")


@pytest.mark.parametrize(
    "rows",
    [
        [(400, 2047, OK)] * 30 + [(400, 400, OK | 1)],
        [(400, 2047, OK), (0, 2047, OK)] + [(0, 400, OK | 1)] * 10,
        [(400, 2047, OK), (3, 400, OK | 1)] + [(3, 3, OK | 2)] * 10,
        [(2000, 0, OK)] * 10,
        [(3, 3, OK | 1), (1, 1, OK | 2), (3, 3, OK | 3), (1, 1, OK)],
    ],
    ids=["slow", "word cleared", "result crosses the next command", "no operation", "wrap"],
)
def test_what_the_manual_allows_is_no_finding(rows):
    assert findings(cycles([(0, 0, OK)] + rows)) == []


def test_a_command_that_crossed_a_result_and_was_lost():
    records = cycles([(0, 0, OK), (400, 2047, OK)] + [(3, 400, OK | 1)] * 10)
    [(_, text)] = findings(records)
    assert text.startswith("net weight has not been acknowledged")


def test_sequence_bits_that_stand_still_or_jump():
    records = decode(CASES / "sai-sequence-bits.log", "-p", "sai-image")
    assert [codes(r) for r in records] == [[], [], [], ["stale"], [], ["unexpected-reply"]]
    assert "from 0 to 3" in findings(records)[1][1]


@pytest.mark.parametrize(
    "status, count, expected", [(0, 6, []), (0, 30, ["Data OK"]), (ALERT, 30, ["RedAler"])]
)
def test_data_ok_that_stays_clear(status, count, expected):
    records = cycles([(0, 0, status)] * count + [(0, 0, OK)])
    assert [text[:7] for _, text in findings(records)] == expected


def test_load_cell_groups_are_told_apart():
    record = decode(CASES / "sai-cell-group-2.log", "-p", "sai-image")[1]
    assert [item["label"] for item in fields(record) if item["name"].endswith("cell_1")] == [
        "Load cell group 1: Cell 1",
        "Load cell group 2: Cell 1",
    ]
    assert [text[-7:] for _, text in findings([record])] == ["group 1", "group 2"]


def test_scale_group_1_has_the_device_status_bits():
    record = decode(CASES / "sai-scale-group-1.pcap", "-d", "10.0.0.2=sai")[1]
    assert meaning(record, "sai.scale_group_1") == "data OK, RedAlert, motion, net mode"
    assert alarms([record]) == ["device-fault"]


def test_the_test_integer_in_the_other_order():
    [(code, text)] = findings(decode(CASES / "sai-test-integer.pcap", "-d", "10.0.0.2=sai"))
    assert code == "byte-order" and "9876" in text


@pytest.mark.parametrize(
    "attribute, data, expected",
    [
        (1, struct.pack("<f", 123.45), []),
        (1, struct.pack(">f", 123.45), ["byte-order"]),
        (3, struct.pack("<H", 9876), []),
        (3, struct.pack("<H", 1), ["device-fault"]),
        (5, b"ABCD\0\0", []),
        (5, b"BADC", ["byte-order"]),
        (7, struct.pack("<2H", *divmod(98765, 65536)), ["byte-order"]),
        (9, b"\x56", []),
    ],
)
def test_the_test_variables(attribute, data, expected):
    _, reply = decode(pcap(Enip().access((0x30F, attribute), answer=data)), "-d", "*=sai")
    assert codes(reply) == expected and reply["protocol"] == "sai"


def test_linearity_and_the_default_value_are_named():
    record = decode(CASES / "sai-linearity.log", "-p", "sai-image")[0]
    assert (value(record, "sai.argument"), meaning(record, "sai.argument")) == (2, "4-point")
    assert field(cycles([(0, 0, OK)])[1], "sai.value")["label"].startswith("Gross weight")


def test_an_acyclic_weight_has_the_unit_that_was_seen_for_its_channel():
    enip, packets = Enip(), []
    for variable, options in [
        (None, {}),
        ((0x302, 4), {"answer": b"\2\0"}),
        ((0x300, 0x19), {"written": b"\2\0"}),
        ((0x302, 4), {"answer": b"\1\0"}),
    ]:
        packets += enip.access(variable, **options) if variable else []
        packets += enip.access((0x300, 4), answer=struct.pack("<f", 12.5))
    records = decode(pcap(packets), "-d", "*=sai")
    assert [reading(r, "sai.net_weight")[1] for r in records[1::4]] == [None, "lb", None, "kg"]


def test_a_new_primary_unit_ends_the_old_one():
    in_kg = wire.sai_block(5, OK, 1, ">") + struct.pack(">4H", 0, 1, 0, 0)
    rows = [in_kg, wire.sai_block(5, OK, 1700, ">"), wire.sai_block(11, OK, 1, ">")]
    records = decode(wire.log(*((1, "<", row) for row in rows)), "-p", "sai-image")
    assert [reading(r, "sai.value")[1] for r in records] == ["kg", None, None]
