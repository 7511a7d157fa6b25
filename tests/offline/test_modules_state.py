"""The state of ADAM modules and the SC-F70, from inputs constructed after their manuals."""

import functools
import operator

import pytest

from support import ROOT, alarms, decode, diagnosis_of, field, reading, text, value
from support.wire import adam, conversation, log, x328_poll

CASES = ROOT / "tests" / "data" / "devices"
SC_F70 = ("-p", "x328", "-d", "00=sc-f70")
ACK, NAK = b"\x06", b"\x15"


def said(records):
    return " | ".join(item["text"] for record in records for item in record.get("findings", []))


def talk(*frames, module):
    return decode(conversation(*map(adam, frames)), "-p", "adam", "-d", "*=" + module)


def timed(*rows, module):
    source = log(*((time, "bus", adam(frame)) for time, frame in rows))
    return decode(source, "-p", "adam", "-d", "*=" + module)


def block(data):
    body = data.encode() + b"\x03"
    return b"\x02" + body + bytes([functools.reduce(operator.xor, body)])


def write(data, answer):
    return [b"\x0400" + block(data), answer]


def test_a_mapped_value_has_no_unit():
    records = decode(CASES / "adam-4014d-mapping.log")
    assert reading(records[-1], "adam.ch0") == (100, None)


def test_the_unit_returns_when_mapping_is_off():
    frames = ["$13A1", "!13", "$133", "!13+04.000+20.000", "$13A0", "!13", "#13", ">+12.000"]
    records = talk(*frames, module="adam-4014d,range=0D")
    assert reading(records[3], "adam.mapping_source_low") == (4, "mA")
    assert reading(records[7], "adam.ch0") == (12, "mA")


def test_the_two_counters_are_told_apart():
    replies = decode(CASES / "adam-4080-channel.log")[3::2]
    assert [field(r, "adam.count")["label"] for r in replies] == ["Counter 0", "Counter 1"]
    assert [(value(r, "adam.channel"), value(r, "adam.count")) for r in replies] == [(0, 5), (1, 9)]


@pytest.mark.parametrize(
    "module, command, seconds",
    [
        ("adam-4011", "@04HI+080.00", 2),
        ("adam-4011", "@04LO+010.00", 2),
        ("adam-4011", "@04EAL", 2),
        ("adam-4080d", "@04DA", 2),
        ("adam-4011", "$049+0042", 2),
        ("adam-4021", "$044", 6),
        ("adam-4017+", "$040C1", 7),
    ],
)
@pytest.mark.parametrize("offset, expected", [(-0.3, []), (0.3, ["no-reply"])])
def test_silence_is_a_fault_only_after_the_busy_time(module, command, seconds, offset, expected):
    rows = [(1, command), (1.02, "!04"), (1 + seconds + offset, "$04M")]
    records = timed(*rows, (20, "$04F"), (20.02, "!04A1.0"), module=module)
    assert len(records) == 6 and alarms(records) == expected


def test_a_poll_in_the_busy_time_is_not_missed():
    records = decode(CASES / "adam-busy-2s.log")
    assert len(records) == 8 and "no-reply" not in alarms(records)


def test_init_mode_is_named_with_the_stored_address():
    records = talk("$002", "!06090600", module="adam-4012")
    assert "INIT mode, and its stored address is 06" in said(records)
    assert "INIT mode" in str(diagnosis_of(conversation(adam("$002"), adam("!06090600"))))


@pytest.mark.parametrize("frames", [("$002", "!00090600"), ("%0006090600", "!06")])
def test_address_00_alone_is_not_init_mode(frames):
    records = talk(*frames, module="adam-4012")
    assert len(records) == 2 and alarms(records) == []


@pytest.mark.parametrize(
    "command, reason",
    [("%0101090640", "checksum setting can be changed only"), ("%0101080600", "data invalid")],
)
def test_only_some_changes_need_init_mode(command, reason):
    assert reason in said(talk("$012", "!01090600", command, "?01", module="adam-4012"))


def test_polls_within_the_safety_timeout_are_no_fault():
    rows = [(1, "$14X000100055"), (1.02, ">"), (1.9, "#140003"), (1.92, ">")]
    records = timed(*rows, (2.8, "#140003"), (2.82, ">"), module="adam-4055")
    assert len(records) == 6 and alarms(records) == []


@pytest.mark.parametrize(
    "name, words",
    [
        ("adam-init-mode", "baud rate can be changed only in INIT mode"),
        ("adam-safety-timeout", "time-out of 1.0 s: the host sent this module nothing for 5.6 s"),
        ("adam-modbus-bit", "bit 2 switches the module to Modbus"),
        ("adam-cjc-addressed", "cold junction 36.8 degC"),
        ("adam-lower-case", "[lower case]"),
        ("x328-area-9", "no memory area 9, only K0 to K8"),
        ("x328-xv-above-xw", "input low must be below input high, which was seen as 200"),
        ("x328-conditional", "proportional band must be other than 0"),
        ("x328-conditional", "ramp method must be 0 for this, and was seen as 1"),
        ("x328-pa-range", "out of range: 0 to 99.9"),
        ("x328-host-silent", "the host did not answer the block, and the device timed out"),
        ("x328-plus-hidden", "input bias = +0"),
    ],
)
def test_the_line_says_it(name, words):
    assert words in text("decode", *(SC_F70 if "x328" in name else ()), CASES / f"{name}.log")


def test_memory_areas_have_their_own_labels():
    frames = [frame for area in "120" for frame in (x328_poll("00", f"K{area}S1"), block("S150.0"))]
    replies = decode(conversation(*frames), *SC_F70)[1::2]
    labels = [field(reply, "x328.setpoint")["label"] for reply in replies]
    assert labels == ["Setpoint, area 1", "Setpoint, area 2", "Setpoint"]


@pytest.mark.parametrize("area, is_blamed", [("K1", True), ("K2", False), ("", False)])
def test_a_setting_explains_a_refusal_only_in_its_own_area(area, is_blamed):
    records = decode(conversation(*write("K1P10.0", ACK), *write(area + "I1100", NAK)), *SC_F70)
    assert alarms(records) == ["refused"]
    assert ("proportional band" in said(records)) == is_blamed
