"""pcapng, and the plug-in, in the real tshark."""

import re
import subprocess
import xml.etree.ElementTree as ElementTree
from pathlib import Path

import pytest

from support import ROOT, SAMPLES, decode, fields, run, text, tshark, wire
from support.faults import exchange

OPTIONS = {
    "ejx910a-hse.pcap": "-d *=ejx910a",
    "sai.log": "-p sai",
    "sai-profibus.log": "-p sai",
    "sai-image.log": "-p sai-image",
    "sc-f70.log": "-d 00=sc-f70",
}
RENAMED = ("h1", "enip", "ff", "modbus")
PLUGIN = ["-X", "lua_script:fieldtap.lua"]


def write_plugin(*options):
    Path("fieldtap.lua").write_text(text("wireshark", "plugin", *options))


def packets_of(path):
    result = subprocess.run(
        ["tshark", "-n", "-2", *PLUGIN, "-r", path, "-T", "pdml"], capture_output=True, timeout=120
    )
    assert b"Lua" not in result.stderr and not re.search(
        rb"_ws.malformed|_ws.lua.error", result.stdout
    )
    return [
        packet.find("proto[@name='fieldtap']") for packet in ElementTree.fromstring(result.stdout)
    ]


def shown(packet, name):
    return [
        item.get("show") for item in packet.iter("field") if item.get("name") == "fieldtap." + name
    ]


@pytest.mark.parametrize("sample", sorted(path.name for path in SAMPLES.iterdir()))
def test_the_plugin_shows_what_our_json_has(sample):
    options = OPTIONS.get(sample, "").split()
    write_plugin()
    records = decode(SAMPLES / sample, *options, "-w", "a.pcap", "-w", "a.pcapng")
    assert records and decode("a.pcapng", *options) == records
    for path in "a.pcap", "a.pcapng":
        for record, packet in zip(records, packets_of(path), strict=True):
            ours = [item for item in fields(record) if item.get("value") is not None]
            theirs = [
                item
                for item in packet.iter("field")
                if not re.fullmatch(r"fieldtap\.(?!field$)\w+|_ws.*|", item.get("name"))
            ]
            for item, seen in zip(ours, theirs, strict=True):
                assert (
                    seen.get("name")
                    == "fieldtap." * item["name"].startswith(RENAMED) + item["name"]
                )
                assert item["value"] == (
                    seen.get("show") if isinstance(item["value"], str) else float(seen.get("show"))
                )
                assert item["label"] + ": " in seen.get("showname")
                if "offset" in item:
                    assert (
                        seen.get("value")
                        == record["bytes"][2 * item["offset"] :][: 2 * item["length"]]
                    )
            assert shown(packet, "finding") == [
                finding["code"] for finding in record.get("findings", [])
            ]
            assert shown(packet, "request_in") == [str(record.get("request"))] * (
                "request" in record
            )


def test_columns_filters_links_and_expert_info():
    write_plugin()
    decode(SAMPLES / "hart.log", "-Y", "n > 2", "-w", "a.pcap")
    columns = [
        "frame.number",
        "_ws.col.Source",
        "_ws.col.Destination",
        "_ws.col.Protocol",
        "_ws.col.Info",
        "fieldtap.request_in",
    ]
    assert tshark(
        "a.pcap", *columns, options=[*PLUGIN, "-Y", "hart && hart.pv > 125 && hart.pv < 125.4"]
    ) == [["2", "2606:1A2B3C", "host", "HART", "1 PV 125.3 kPa", "1"]]
    assert tshark(
        "a.pcap", "fieldtap.reply_in", options=[*PLUGIN, "-2", "-Y", "frame.number == 1"]
    ) == [["2"]]
    assert tshark("a.pcap", "_ws.expert.message", options=[*PLUGIN, "-Y", "fieldtap.error"]) == [
        ["check byte is B9, expected 99"]
    ]


def test_no_name_is_also_wiresharks():
    theirs = subprocess.run(
        ["tshark", "-G", "protocols"], capture_output=True, text=True, timeout=120
    ).stdout
    prefixes = {row.split(".")[0] for row in text("list", "fields").splitlines()}
    assert prefixes >= {"hart", "adam", "x328", "sai", "profinet"}
    assert prefixes & {row.split("\t")[2] for row in theirs.splitlines()} == set(RENAMED)


def test_a_users_own_fields_show_and_can_be_filtered_once_registered():
    Path("level.xml").write_text(
        re.search(r"```xml\n(.*?)```", (ROOT / "docs" / "descriptions.md").read_text(), re.S)[1]
    )
    decode(
        bytes.fromhex("FFFF 86 A1A5000001 8C 0B 0000 01 2D 40500000 00D7 01 EE"),
        "--descriptions",
        "level.xml",
        "-w",
        "a.pcap",
    )
    write_plugin()
    assert "level.level=3.25" in shown(packets_of("a.pcap")[0], "field")
    write_plugin("--descriptions", "level.xml")
    assert tshark("a.pcap", "level.temperature", options=[*PLUGIN, "-Y", "level.level > 3"]) == [
        ["21.5"]
    ]


def test_files_without_annotations_and_other_peoples_files_open():
    write_plugin()
    records = decode(SAMPLES / "avp700.log", "-w", "a.pcap")
    decode("a.pcap", "--no-annotations", "-w", "b.pcap")
    assert (
        decode("b.pcap") == records
        and 2 * Path("b.pcap").stat().st_size < Path("a.pcap").stat().st_size
    )
    for path in "b.pcap", ROOT / "tests" / "stored" / "pcap-1.pcap":
        assert all("save it again" in packet.get("showname") for packet in packets_of(path))
    assert set(packets_of(SAMPLES / "sai-enip.pcap")) == {None}


def test_pcapng_with_nothing_installed():
    request, reply = exchange("adam", 0)
    log = wire.log(
        (1, "tx", request),
        (1.1, "rx", reply.replace(b"+", b"-")),
        (2, "tx", request),
        (2.1, "rx", reply[:5]),
    )
    decode(log, "-b", 19200, "-w", "a.pcapng")
    flags = [
        f"frame.packet_flags_{name}"
        for name in ("direction", "crc_error", "packet_too_short_error")
    ]
    rows = tshark(
        "a.pcapng", "frame.interface_description", "_ws.col.Protocol", *flags, "frame.comment"
    )
    assert rows[0] == [
        "tx at 19200 8N1",
        "ADAM",
        "0x00000002",
        "0",
        "0",
        "> 01  #01 Read analog inputs",
    ]
    assert (
        rows[1][:5] == ["rx at 19200 8N1", "ADAM", "0x00000001", "1", "0"]
        and "[bad-check]" in rows[1][5]
    )
    assert rows[3][4] == "1"


@pytest.mark.parametrize("lines", [0, 100])
def test_pcapng_with_no_lines_and_with_many(lines):
    records = decode(
        wire.log(*((1 + n, f"line{n}", exchange("hart", 0)[1]) for n in range(lines))),
        "-w",
        "a.pcapng",
    )
    assert decode("a.pcapng") == records and len(tshark("a.pcapng", "frame.number")) == lines


def test_the_stored_pcapng_still_opens():
    stored = ROOT / "tests" / "stored"
    records = decode(stored / "pcap-1.pcapng")
    assert [record["kind"] for record in records] == ["request", "noise", "reply", "request"]
    assert records == decode(stored / "pcap-1.pcap")
    assert "plugin|install" in run("wireshark", "what", status=2).stderr
