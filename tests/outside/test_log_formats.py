"""Each sample of another tool's log is read correctly, or refused for a stated reason."""

import re

import pytest

from support import OUTSIDE, decode, needs_outside, run, tshark, values, wire_bytes

pytestmark = needs_outside
FOLDER = OUTSIDE / "log-formats"
REFUSED = {"socat-v.txt": "record with socat -x", "strace-xx-y-f.txt": "cut 8 bytes"}
LITERAL = {
    "rebuilt-interceptty.txt": b"$01M\r!01\r",
    "rebuilt-portmon.txt": b"$012\r!01400600\r",
    "rebuilt-saleae-analyzer.csv": b"$012\r",
    "rebuilt-saleae2-table.csv": b"$0\n",
}


def by_line(records):
    return sorted(
        wire_bytes([r for r in records if r.get("line") == line])
        for line in {r.get("line") for r in records}
    )


def expected_of(path):
    """The bytes of each line, read without fieldtap."""
    if path.name.startswith("Xenax"):
        text = (FOLDER / "XenaxDocklightDemo_log_hex.txt").read_text()
        return sorted(
            bytes.fromhex("".join(re.findall(rf"\[{way}\] - ((?:\w\w )+)", text)))
            for way in ("TX", "RX")
        )
    if "jsontrace" in path.name:
        return sorted(
            bytes.fromhex("".join(re.findall(rf'"B".*"{way}", "name": "(..)"', path.read_text())))
            for way in ("TX", "RX")
        )
    if path.name.startswith("sigrok"):
        return [bytes.fromhex("".join(re.findall(r"uart-1: ([0-9A-F]{2})\b", path.read_text())))]
    if re.match("hexdump|od|xxd|raw", path.name):
        return [(FOLDER / "raw.bin").read_bytes()]
    rows = (FOLDER / "socat-x.txt").read_text().splitlines()
    ways = [bytes.fromhex("".join(rows[first::4])) for first in (1, 3)]
    return ways[:1] if path.name == "jpnevulator-plain.txt" else sorted(ways)


@pytest.mark.parametrize("path", sorted(FOLDER.glob("*")), ids=lambda path: path.name)
def test_a_sample(path):
    if path.name in REFUSED:
        assert REFUSED[path.name] in run("decode", path, status=1).stderr
    elif path.name in LITERAL:
        assert wire_bytes(decode(path)) == LITERAL[path.name]
    else:
        assert by_line(decode(path)) == expected_of(path)


def test_error_marks_are_kept():
    for name, marks in (
        ("sigrok-uart-parity.txt", {1}),
        ("sigrok-uart-errors.txt", {2}),
        ("rebuilt-saleae-analyzer.csv", {1, 2}),
    ):
        assert {
            mark for record in decode(FOLDER / name) for mark in values(record, "tap.line_error")
        } == marks


def test_a_real_usb_capture_agrees_with_tshark():
    path = OUTSIDE / "usb" / "cdc-acm-usbmon-first120.pcapng"
    rows = tshark(
        path,
        "usb.endpoint_address.direction",
        "usb.capdata",
        options=["-Y", "usb.transfer_type == 3"],
    )
    assert by_line(decode(path)) == sorted(
        bytes.fromhex("".join(data for way, data in rows if way == wanted)) for wanted in "01"
    )


@pytest.mark.parametrize(
    "name, lengths",
    [
        ("cdc-plus-storage-linux.pcapng.gz", [48, 48]),
        ("cdc-device-descriptor-only.pcapng", [63, 63, 77, 119]),
        ("ch340-mobiflight.pcapng", [107, 2738]),
        ("darwin.pcapng.gz", [21, 21]),
        ("pl2303.pcap", [56]),
        ("ftdi-qemu-with-stick.pcap", [144, 162]),
    ],
)
def test_only_the_serial_bytes_of_a_usb_capture(name, lengths):
    assert sorted(map(len, by_line(decode(OUTSIDE / "usb" / name)))) == lengths
