"""What spans the frames of an AVP700. Sections are those of Azbil's HART communication manual."""

import re
import struct

import pytest

from support import ROOT, codes, decode, field, run, text
from support.wire import f32, hart_reply, hart_request

CASES = ROOT / "tests" / "data" / "devices"
VALVE = bytes.fromhex("b60f12ab34")
VALVE_FOR_SECONDARY = bytes.fromhex("360f12ab34")


def findings(record):
    return [finding["text"] for finding in record.get("findings", [])]


def exchange(time, command, request=b"", reply=None, address=VALVE, **options):
    reply = request if reply is None else reply
    return (
        f"{time:.3f} {hart_request(address, command, request).hex(' ')}\n"
        f"{time + 0.25:.3f} {hart_reply(address, command, reply, **options).hex(' ')}\n"
    )


def replies(*exchanges):
    records = decode("".join(exchanges).encode(), "-p", "hart")
    assert len(records) == 2 * len(exchanges)
    return records[1::2]


def test_a_stored_event_is_no_reading():
    summary = text("decode", "-q", "--summary", CASES / "hart-history-as-live.log")
    assert "12 mA" in summary and "3.7" not in summary


def test_a_setting_is_no_reading():
    log = exchange(1, 152, reply=f32(109) + f32(0.5)) + exchange(2, 178, reply=f32(47.5))
    summary = text("decode", "-q", "--summary", "-p", "hart", "-", stdin=log.encode())
    assert "47.5" in summary and "109" not in summary


def test_a_failed_auto_setup_is_a_finding_with_its_time():
    records = decode(CASES / "hart-autosetup-failed.log")
    assert [codes(record) for record in records] == [[]] * 5 + [["device-fault"]]
    assert re.fullmatch(r"Auto setup failed: .*4\.0 s after its start\)", findings(records[5])[0])


# 11.39, 11.42, 11.86 and 11.97: the start, the status command, and a failure while idle and running
PROCEDURES = [
    (159, 160, b"", b"\0\2", b"\1\2", "Auto setup failed"),
    (161, 162, b"", b"\0\2", b"\1\2", "Auto travel calibration failed"),
    (234, 232, b"\4", b"\4\2\0", b"\4\2\1", "Step response test pressure error"),
    (234, 232, b"\4", b"\4\3\0", b"\4\3\1", "Step response test buffer overflow"),
    (238, 236, b"\1", b"\1\3\0" + bytes(8), b"\1\3\1" + bytes(8), "Valve signature travel error"),
]


@pytest.mark.parametrize("start, status, ask, idle, running, title", PROCEDURES)
def test_a_result_counts_only_once_the_run_has_ended(start, status, ask, idle, running, title):
    before, _, during, after, later, _, again = replies(
        exchange(1, status, ask, idle),
        exchange(10, start, b"\0"),
        exchange(20, status, ask, running),
        exchange(70, status, ask, idle),
        exchange(90, status, ask, idle),
        exchange(100, status, ask, running),
        exchange(110, status, ask, idle),
    )
    assert findings(during) == []
    assert findings(after)[0].startswith(title + ": ") and "60.0 s" in findings(after)[0]
    assert findings(later) == findings(after)
    assert "start was not seen" in findings(before)[0] and findings(again) == findings(before)


def test_a_refused_start_is_none_and_a_stop_is_named():
    failed = exchange(9, 160, reply=b"\0\2")
    assert "not seen" in findings(replies(exchange(1, 159, b"\0", b"", code=72), failed)[1])[0]
    stopped = replies(exchange(1, 159, b"\0"), exchange(2, 159, b"\1"), failed)
    assert "a master had stopped it" in findings(stopped[2])[0]


def test_a_success_has_its_time_and_no_finding():
    _, done = replies(exchange(1, 159, b"\0"), exchange(96, 160, reply=b"\0\1"))
    assert codes(done) == [] and "95.0 s" in done["summary"]


@pytest.mark.parametrize("command, end", [(168, b"\1"), (169, b"\1"), (171, b"\2")])
def test_a_simulation_times_out_after_ten_minutes(command, end):
    def simulate(time):
        return exchange(time, command, b"\0" + f32(50))

    def poll(time, **options):
        return exchange(time, 154, reply=bytes(4), **options)

    records = replies(simulate(1), simulate(500), poll(1099), poll(1101), poll(1102))
    assert [len(findings(record)) for record in records] == [0, 0, 0, 1, 0]
    assert "simulation timed out" in findings(records[3])[0]
    assert codes(*replies(simulate(1), exchange(2, command, end), poll(700))) == []
    assert codes(*replies(simulate(1), poll(2, status=0x20), poll(700))) == ["device-restart"]


def test_the_fail_safe_outputs_are_faults_and_no_readings():
    path = CASES / "hart-failsafe-output.log"
    assert findings(decode(path)[1])[0].startswith("Travel transmission fail-safe low: ")
    high, top = replies(exchange(1, 178, reply=f32(103.25)), exchange(2, 178, reply=f32(103.125)))
    assert codes(high) == ["device-fault"] and "fail-safe high" in high["summary"]
    assert codes(top) == []


@pytest.mark.parametrize("command, size", [(174, 14), (182, 10), (242, 18)])
def test_an_empty_record_says_so(command, size):
    (record,) = replies(exchange(1, command, bytes(2), bytes(size - 1) + b"\xff"))
    assert record["summary"] == f"{command}.0 no record" and codes(record) == []


def test_the_empty_record_case():
    assert decode(CASES / "hart-empty-record.log")[1]["summary"] == "174.0 no record"


def test_each_alarm_has_its_own_finding_with_a_remedy():
    texts = findings(decode(CASES / "hart-summary-hides-faults.log")[1])[1:]
    assert [each.split(": ")[0] for each in texts] == [
        "Ps sensor failure",
        "Supply pressure low alarm",
        "Nozzle flapper clogged",
    ]
    assert all(len(each.split(": ")[1]) > 20 for each in texts)


def test_every_alarm_has_a_remedy_and_all_at_once_are_all_named():
    places = [(byte, 1 << bit) for byte in (0, 1, 3, 4, 14, 16, 17, 18) for bit in range(8)]
    alone = replies(
        *(
            exchange(1 + n, 48, reply=bytes(byte) + bytes([bit]) + bytes(24 - byte))
            for n, (byte, bit) in enumerate(places)
        )
    )
    texts = [each for record in alone for each in findings(record)]
    names = {each.split(": ")[0].lower() for each in texts}
    assert len(texts) == len(names) == 42  # section 7.3
    assert max(map(len, texts)) <= 200
    together = " ".join(findings(replies(exchange(1, 48, reply=b"\xff" * 25, status=0xFF))[0]))
    assert [name for name in names if name not in together.lower()] == []


def test_a_refusal_names_who_holds_the_authority():
    (refusal,) = findings(decode(CASES / "hart-authority.log")[3])
    assert "the LUI holds the operation authority (seen in 164.0" in refusal
    assert "no write protection" in refusal and len(refusal) <= 200


@pytest.mark.parametrize(
    "before, time, holder",
    [
        (exchange(1, 141, b"\1", address=VALVE_FOR_SECONDARY), 5, "secondary master"),
        (exchange(1, 164, b"\0", b"\0\3"), 5, "secondary master"),
        (exchange(1, 164, b"\0", b"\0\3"), 700, None),
        (exchange(1, 164, b"\0", b"\0\2"), 5, None),
        (exchange(1, 163, b"\1", b"\1\0\0", address=VALVE_FOR_SECONDARY), 5, None),
        (exchange(1, 182, bytes(2), bytes(8) + b"\1\0"), 5, None),
    ],
)
def test_only_another_recent_holder_explains_a_refusal(before, time, holder):
    (refusal,) = findings(replies(before, exchange(time, 141, b"\1", b"", code=16))[1])
    if holder is None:
        assert refusal == "access restricted (response code 16)"
    else:
        assert f"the {holder} holds" in refusal


def test_command_128_leads_with_supply_and_position():
    summary = decode(CASES / "hart-128-drops-supply.log")[1]["summary"]
    assert summary.startswith("128 Ps 400 kPa, position 49.5 %, input current 12 mA")


def test_unused_steps_stay_out_of_the_summary():
    assert decode(CASES / "hart-unused-steps.log")[1]["summary"].endswith("to 25.00 %, for 10 s")
    steps = struct.pack(">hH", 5000, 7) * 15
    unknown, _, known = replies(
        exchange(1, 232, b"\1", b"\1" + steps),
        exchange(2, 232, b"\0", b"\0\x11\1" + steps),
        exchange(3, 232, b"\1", b"\1" + steps),
    )
    assert unknown["summary"].endswith("...")
    assert known["summary"] == "232.1 to 50.00 %, for 7 s, to 50.00 %, for 7 s"
    assert field(known, "avp700.step")["label"] == "Step 16"


def test_a_request_does_not_repeat_its_title():
    assert (
        decode(hart_request(VALVE, 143, b"\0"))[0]["summary"] == "143 Write friction level: heavy"
    )


def test_an_x328_identifier_is_not_followed_by_the_same_name():
    (poll,) = decode(b"\x040011PV\x05", "-p", "x328", "-d", "*=eurotherm")
    assert poll["summary"] == "read PV"


@pytest.mark.parametrize("address", [VALVE, b"\x80"])
def test_no_summary_doubles_a_word(address):
    frames = [
        build(address, command, bytes([byte]) * 40)
        for build in (hart_request, hart_reply)
        for command in range(254)
        for byte in (0, 1, 246, 247)
    ]
    records = decode(b"".join(frames), "-p", "hart")
    assert len([each for each in records if each["kind"] != "event"]) == len(frames)
    doubled = re.compile(r"\b(?![0-9A-F]{2}\b)([A-Za-z]{2,}) (no )?\1\b", re.IGNORECASE)
    assert {each["summary"] for each in records if doubled.search(each["summary"])} == set()


@pytest.mark.parametrize(
    "item, complaint",
    [
        ('<field name="a"><marker value="1">x</marker></field>', "only a float"),
        ('<show field="a"/><field name="a"/>', "stands before it"),
        ('<field name="a" secret="true"/><show field="a"/>', "not secret"),
        ('<when byte="1"/>', "<when> takes"),
    ],
)
def test_a_misused_construct_is_reported(tmp_path, item, complaint):
    path = tmp_path / "bad.xml"
    path.write_text(
        '<device name="bad" protocol="hart" title="Bad"><command number="140" title="Read">'
        f"<reply>{item}</reply></command></device>"
    )
    assert complaint in run("list", "devices", "--descriptions", path, status=1).stderr
