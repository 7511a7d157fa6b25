"""USB captures and pcapng files. All are constructed."""

import struct

import pytest

from support import ROOT, codes, decode, diagnosis_of, run, tshark, values, wire
from support.faults import exchange
from support.packets import pcap

CASES = ROOT / "tests" / "data" / "inputs"
REQUEST, REPLY = exchange("modbus", 0)


def usb(link_type, kind, endpoint, data, setup=None, device=5):
    completes = endpoint > 0x7F and not setup
    if link_type == 249:
        stage = bytes([0 if setup else 3]) * (kind == 2)
        return (
            struct.pack(
                "<HQIHBHHBBI",
                27 + len(stage),
                0,
                0,
                0,
                completes,
                1,
                device,
                endpoint,
                kind,
                len(setup or data),
            )
            + stage
            + (setup or data)
        )
    header = struct.pack(
        "<Q4BHBB12xiII8s",
        0,
        b"SC"[completes],
        kind,
        endpoint,
        device,
        1,
        0 if setup else 45,
        0,
        0,
        len(data),
        len(data),
        setup or b"",
    )
    return header + bytes(16 * (link_type == 220)) + data


def descriptor(vendor):
    return struct.pack("<BB6xHHH4x", 18, 1, vendor, 0x6001, 0x600)


LONG = wire.modbus(1, 3, b"\x64" + b"\xec" * 100)
ASK = wire.modbus(1, 3, wire.words(0, 50))
FTDI = b"\x01\x60" + LONG[:62] + b"\x01\x60" + LONG[62:]


@pytest.mark.parametrize("link_type", [189, 220, 249])
@pytest.mark.parametrize(
    "vendor, setup, received",
    [
        (0x0403, None, FTDI),
        (None, None, FTDI),
        (0x1A86, None, LONG),
        (0x10C4, None, LONG),
        (0x10C4, "4115ec0000000000", b"\xec\x03\x00" + LONG.replace(b"\xec", b"\xec\0")),
        (0x2341, "2120000000000700", LONG),
    ],
)
def test_usb_adapters(link_type, vendor, setup, received):
    packets = [usb(link_type, 2, 0x80, descriptor(vendor))] if vendor else []
    packets += [usb(link_type, 2, 0, b"", bytes.fromhex(setup))] if setup else []
    packets += [
        usb(link_type, 3, 2, b"USBC" + bytes(27), device=9),
        usb(link_type, 3, 2, ASK),
        usb(link_type, 3, 0x81, received),
    ]
    assert [(r["line"], r["bytes"]) for r in decode(pcap(packets, link_type))] == [
        ("usb1.5.2-out", ASK.hex()),
        ("usb1.5.1-in", LONG.hex()),
    ]


def test_usb_errors_and_the_users_word():
    capture = pcap([usb(220, 3, 2, REQUEST), usb(220, 3, 0x81, b"\x01\x04" + REPLY)], 220)
    assert "--usb-chip" in run("decode", "-", stdin=capture).stderr
    assert codes(*decode(capture, "--usb-chip", "ftdi")) == ["line-error"]
    assert decode(capture, "--usb-device", 6) == []


@pytest.mark.parametrize("name", ["ft232r-ok", "ft232h-fullspeed", "ft4232ha"])
def test_the_packet_size_of_an_ftdi(name):
    records = decode(CASES / f"usb-{name}.pcap")
    assert [(len(r["bytes"]) // 2, r["check"]) for r in records] == [(8, "ok"), (85, "ok")] * 2


def test_an_ftdi_with_another_vendor_number_loses_no_request():
    records = decode(CASES / "usb-ftdi-ownvid.pcap")
    assert [record["kind"] for record in records] == ["request", "reply"] * 2


def test_only_a_final_nul_is_a_break():
    records = decode(CASES / "usb-ftdi-break.pcap")
    assert [r["bytes"] for r in records if values(r, "tap.line_error")] == ["00"]
    assert sum(record.get("check") == "ok" for record in records) == 4


def test_each_port_of_a_chip_is_a_bus():
    ask = wire.modbus(17, 3, wire.words(0, 1))
    packets = [usb(220, 2, 0x80, descriptor(0x0403))]
    for _ in range(6):
        packets += [usb(220, 3, 2, ask), usb(220, 3, 4, ask)]
        packets += [usb(220, 3, 0x81, b"\x01\x60" + wire.modbus(17, 3, b"\2\0\7"))]
    decode(pcap(packets, 220, step=0.1), "-w", "a.pcap")
    for source in (pcap(packets, 220, step=0.1), "a.pcap"):
        devices = diagnosis_of(source)["devices"]
        assert [(d["requests"], d["outcomes"].get("answered", 0)) for d in devices] == [
            (6, 6),
            (6, 0),
        ]


def test_a_pl2303_can_be_named():
    packets = [usb(220, 2, 0x80, descriptor(0x067B)), usb(220, 3, 2, REQUEST)]
    capture = pcap(packets + [usb(220, 3, 0x83, REPLY)], 220)
    assert [r.get("request") for r in decode(capture, "--usb-chip", "pl2303")] == [None, 1]


def test_a_pcapng_with_two_snap_lengths():
    path = CASES / "two-snaplens.pcapng"
    assert len(decode(path)) == len(tshark(path, "frame.number")) == 44


def block(kind, body, order):
    body += bytes(-len(body) % 4)
    length = struct.pack(order + "I", len(body) + 12)
    return struct.pack(order + "I", kind) + length + body + length


def pcapng(order):
    """An unused Ethernet interface, and one of a USER link type that counts in milliseconds."""
    blocks = [
        (0x0A0D0D0A, struct.pack(order + "IHHq", 0x1A2B3C4D, 1, 0, -1)),
        (1, struct.pack(order + "HHI", 1, 0, 96)),
        (1, struct.pack(order + "HHIHHB3x", 147, 0, 0, 9, 1, 3)),
    ]
    for ticks, direction, data in ((1000, 2, REQUEST), (1040, 1, REPLY)):
        header = struct.pack(order + "5I", 1, 0, ticks, len(data), len(data))
        flags = struct.pack(order + "HHI", 2, 4, direction)
        blocks.append((6, header + data + bytes(-len(data) % 4) + flags))
    return b"".join(block(*parts, order) for parts in blocks)


@pytest.mark.parametrize("order", "<>")
def test_pcapng_link_types_and_directions(order):
    records = decode(pcapng(order))
    assert [(r["line"], r.get("latency_ms")) for r in records] == [("TX", None), ("RX", 40)]
    cut = run("decode", "-p", "modbus", "-", stdin=pcapng(order)[:-6], status=1)
    assert "at packet 2" in cut.stderr and cut.stdout.count(b"\n") == 1
