"""Other people's HART frames and HART-IP captures."""

import math
import re

import pytest

from support import OUTSIDE, codes, decode, fields, needs_outside, table, tshark, value, values

pytestmark = needs_outside
HART = OUTSIDE / "hart"
ROWS = table(HART / "frames.tsv") if HART.is_dir() else []

# A label's words before a number, and the fields that may hold the number.
NUMBERS = {
    "rc": "response_code",
    "comm error": "comm_error",
    "manufacturer": "manufacturer",
    "expanded type": "device_type",
    "type": "device_type",
    "request preambles": "request_preambles",
    "reply preambles": "reply_preambles",
    "HART": "revision",
    "device rev": "device_revision",
    "sw": "software_revision",
    "hw": "hardware_revision",
    "signalling": "signalling",
    "flags": "flags subscription_flags",
    "id": "device_id",
    "last variable": "last_device_variable",
    "change counter": "change_counter",
    "ext status": "extended_status",
    "distributor": "distributor",
    "profile": "profile",
    "status": "status variable_status",
    "alarm": "alarm_code",
    "transfer": "transfer_function",
    "upper": "upper_range upper_limit",
    "lower": "lower_range lower_limit",
    "damping": "damping",
    "write protect": "write_protect",
    "byte16": "distributor",
    "PV": "pv",
    "SV": "sv",
    "TV": "tv",
    "QV": "qv",
    "variable": "device_variable",
    "class": "classification",
    "mode": "operating_mode",
    "unit": "unit pv_unit sv_unit tv_unit qv_unit range_unit",
    "serial": "serial_number",
    "min span": "minimum_span",
    "family": "family",
    "properties": "properties",
    "extended command": "extended_command",
    "cmd": "command",
    "poll": "poll_address",
}
NUMBER = r"(0x[0-9A-F]+|[0-9.]+(?:e\+\d+)?)"


def held(record, names):
    return [found for name in names.split() for found in values(record, "hart." + name)]


def assert_holds(record, names, spelled):
    number = int(spelled, 16) if spelled.startswith("0x") else float(spelled)
    assert any(
        x is not None and math.isclose(x, number, rel_tol=1e-6) for x in held(record, names)
    ), names


def assert_labelled(record, label):
    kind, master = label.split()[:2]
    assert record["kind"] == {"STX": "request", "ACK": "reply", "BACK": "publish"}[kind]
    assert value(record, "hart.master") == (master == "primary")
    assert bool(values(record, "hart.burst_mode")) == ("burst-bit" in label)
    for words, name in re.findall(r'(\w+) "(.*?)"', label):
        assert name.rstrip() in held(record, f"{words} long_tag process_unit_tag")
    for unique_id in re.findall(r"unique id (\w+)", label):
        assert value(record, "hart.unique_id").replace(" ", "") == unique_id
    label = re.sub(r'".*?"|unique id \w+', "", label)
    for address in re.findall(r"addr (\w+)", label):
        assert record["address"].replace(":", "") == address
    for words, spelled in re.findall(rf"\b({'|'.join(NUMBERS)}) {NUMBER}\b", label):
        assert_holds(record, NUMBERS[words], spelled)
    for spelled, unit in re.findall(rf"{NUMBER} unit \d+ \((.*?)\)", label) + re.findall(
        rf"{NUMBER} (mA|%)", label
    ):
        assert_holds(
            record, "pv sv tv qv value fixed_current percent_of_range upper_limit", spelled
        )
        assert unit == "none" or unit in [item.get("unit") for item in fields(record)]
    for data in re.findall(r"(?:data|device-specific) ([0-9a-f]+)\b", label):
        assert data in [x.replace(" ", "").lower() for x in held(record, "data specific_status")]
    for listed in re.findall(r"variables ([\d,]+)", label):
        assert held(record, "device_variable") == [int(x) for x in listed.split(",")]
    for time in re.findall(r"time (\S+)", label):
        assert held(record, "time_stamp") == [time]
    for day, month, year in re.findall(r"day (\d+) month (\d+) year (\d+)", label):
        assert held(record, "date") == [f"{year}-{month:0>2}-{day:0>2}" if int(day) < 32 else None]
    assert ("nan mA" in label) == (held(record, "loop_current") == [None])


@pytest.mark.parametrize("row", ROWS, ids=[row["decodes_to"][:50] for row in ROWS])
def test_each_frame_decodes_as_labelled(row):
    record, *rest = decode(row["hex"].encode() + b"\n", "-p", "hart")
    assert [r["kind"] for r in rest] == (["noise"] if "stray" in row["decodes_to"] else [])
    if row["xor"] == "ok":
        assert record["check"] == "ok" and "suspect" not in record
    elif "truncated" in row["xor"]:
        assert codes(record) == ["truncated"]
    else:
        assert record["findings"][-1]["text"].endswith("expected " + row["xor"].split()[-1])
    assert_labelled(record, row["decodes_to"])


SAME_AS_TSHARK = {
    "pt.command": "command",
    "pt.response_code": "response_code",
    "pt.device_status": "status",
    "pt.checksum": "check",
    "pt.rsp.pv": "pv",
    "pt.rsp.sv": "sv",
    "pt.rsp.tv": "tv",
    "pt.rsp.qv": "qv",
    "pt.rsp.pv_loop_current": "loop_current",
    "pt.rsp.pv_percent_range": "percent_of_range",
    "pt.rsp.pv_units": "pv_unit",
    "pt.rsp.expanded_device_type": "device_type",
    "pt.rsp.manufacturer_Id": "manufacturer",
    "pt.rsp.configure_change": "change_counter",
    "pt.rsp.slot0_device_var_value": "value",
    "pt.rsp.slot0_units": "unit",
    "pt.rsp.message": "message",
    "pt.rsp.descriptor": "descriptor",
    "pt.rsp.tag": "tag long_tag",
    "transaction_id": "ip.sequence",
}


@pytest.mark.parametrize(
    "name, frames, bursts, bad",
    [
        ("hart-ip.pcap", 36, 0, 0),
        ("hart-ip_publish_and_keepAlive.pcapng", 42, 18, 1),
        ("hart-ip_all_messageIDs.pcapng", 2, 0, 0),
    ],
)
def test_captures_agree_with_tshark(name, frames, bursts, bad):
    records = decode(HART / name, "-w", "a.pcap")
    assert decode("a.pcap") == records
    assert all("request" in record for record in records if record["kind"] == "reply")
    records = [record for record in records if record["protocol"] == "hart"]
    assert len(records) == frames
    assert sum(record["kind"] == "publish" for record in records) == bursts
    assert codes(*records).count("bad-check") == bad

    packets = tshark(
        HART / name,
        *("hart_ip." + theirs for theirs in SAME_AS_TSHARK),
        options=["-Y", "hart_ip.message_id == 3 && !icmp"],
    )
    assert len(packets) == frames
    for record, packet in zip(records, packets, strict=True):
        for names, theirs in zip(SAME_AS_TSHARK.values(), packet, strict=True):
            ours = (held(record, names) or ["absent"])[0]
            if theirs and ours is None:
                assert theirs == "nan"
            elif theirs and isinstance(ours, str):
                assert ours == theirs.rstrip(), (record["n"], names)
            elif theirs:
                number = int(theirs, 16) if theirs.startswith("0x") else float(theirs)
                assert ours == pytest.approx(number, rel=1e-5), (record["n"], names)
