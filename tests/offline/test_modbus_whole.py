"""Every Modbus function, address and framing. The frames are constructed."""

import random
import struct
from pathlib import Path

import pytest
from support import (
    ROOT,
    alarms,
    decode,
    diagnosis_of,
    text,
    tshark,
    value,
    values,
    wire,
    without_events,
)
from support.packets import pcap, tcp

CASES = ROOT / "tests" / "data" / "protocols"
HOST, SERVER = ("10.0.0.1", 40000), ("10.0.0.2", 502)


def counted(data):
    return bytes([len(data)]) + data


def random_exchange(rng):
    """A function, and the data of its request and of its reply."""
    first, count = rng.choice([0x300 + rng.randrange(256), rng.randrange(60000)]), rng.randint(
        1, 120
    )
    extent, registers = wire.words(first, count), counted(rng.randbytes(2 * count))
    bits = counted(rng.randbytes((count + 7) // 8))
    single, mask = wire.words(first, 0xFF00), rng.randbytes(6)
    query = bytes(2) + rng.randbytes(2 * rng.randint(1, 8))
    return rng.choice(
        [
            (1, extent, bits),
            (2, extent, bits),
            (3, extent, registers),
            (4, extent, registers),
            (5, single, single),
            (6, single, single),
            (7, b"", b"\x6d"),
            (8, query, query),
            (11, b"", wire.words(0, count)),
            (12, b"", counted(bytes(8))),
            (15, extent + bits, extent),
            (16, extent + registers, extent),
            (17, b"", counted(b"\1\xff")),
            (22, mask, mask),
            (23, extent + wire.words(9, 1) + counted(b"\0\1"), registers),
            (24, wire.words(first), wire.words(4, 1, 7)),
            (43, b"\x0e\1\0", b"\x0e\1\x81\0\0\1\0\4ACME"),
            (90, b"\0\2", b"\0\xfe" + rng.randbytes(3)),
        ]
    )


@pytest.mark.parametrize("protocol", ["auto", "modbus"])
@pytest.mark.parametrize("seed", range(4))
def test_any_function_address_and_count_answered_or_not(seed, protocol):
    rng, rows, kinds = random.Random(seed), [], []
    for n in range(400):
        address = rng.choice([1, 3, 17, 247, 248, 255])
        function, asked, answered = random_exchange(rng)
        rows.append((n, "bus", wire.modbus(address, function, asked)))
        kinds.append("request")
        if n < 3 or rng.random() < 0.8:
            reply = (function | 0x80, b"\2") if rng.random() < 0.1 else (function, answered)
            rows.append((n + 0.02, "bus", wire.modbus(address, *reply)))
            kinds.append("reply")
    records = without_events(decode(wire.log(*rows), "-p", protocol))
    assert [record["bytes"] for record in records] == [data.hex() for _, _, data in rows]
    assert [record["kind"] for record in records] == kinds
    assert not any("suspect" in record for record in records)


def ascii_frame(rtu):
    body = rtu[:-2]
    return b":" + (body + bytes([-sum(body) % 256])).hex().upper().encode() + b"\r\n"


@pytest.mark.parametrize("protocol", ["auto", "modbus"])
def test_ascii_has_the_fields_of_rtu(protocol):
    pair = wire.modbus_read(17, 107, 555, 0, 100)
    frames = [ascii_frame(pair[:8]), ascii_frame(pair[8:])]
    assert frames[0] == b":1103006B00037E\r\n"  # the example of the Modbus serial line guide
    records = decode(wire.conversation(*frames, frames[0].replace(b"6B", b"6C")), "-p", protocol)
    assert values(records[1], "modbus.register") == [555, 0, 100] and records[1]["request"] == 1
    assert [record["check"] for record in records] == ["ok", "ok", "bad"]


def mbap(transaction, rtu):
    return struct.pack(">3H", transaction, 0, len(rtu) - 2) + rtu[:-2]


def test_the_identification_agrees_with_tshark():
    texts = [b"ACME", b"D100", b"V1.0", b"\x1b[2J"]
    objects = b"".join(bytes([n, len(words)]) + words for n, words in enumerate(texts))
    request = mbap(1, wire.modbus(1, 43, b"\x0e\2\0"))
    reply = mbap(1, wire.modbus(1, 43, b"\x0e\2\x82\0\0\4" + objects))
    server = (SERVER[0], 502)
    capture = pcap([tcp(HOST, server, 0, request), tcp(server, HOST, 0, reply)], 101)
    Path("a.pcap").write_bytes(capture)
    record = decode("a.pcap")[1]
    names = ["modbus.vendor_name", "modbus.product_code", "modbus.revision"]
    shown = tshark("a.pcap", "modbus.object_str_value")[1][0].split(",")[:3]
    assert [value(record, name) for name in names] == shown == ["ACME", "D100", "V1.0"]
    assert "ACME, D100, V1.0" in record["summary"] and "\x1b" not in text("decode", "-v", "a.pcap")


@pytest.mark.parametrize("port", [502, 15020])
def test_tcp_pairs_by_transaction_and_agrees_with_tshark(port):
    server = (SERVER[0], port)
    pairs = [wire.modbus_read(1, 10 * n, n, n + 1) for n in range(3)]
    packets = [tcp(HOST, server, 12 * n, mbap(n, pair[:8])) for n, pair in enumerate(pairs)]
    packets += [tcp(server, HOST, 13 * i, mbap(n, pairs[n][8:])) for i, n in enumerate((2, 0, 1))]
    records = decode(pcap(packets, 101), "-w", "a.pcap")
    assert [record.get("request") for record in records] == [None, None, None, 3, 1, 2]
    assert "40021 = 2, 40022 = 3" in records[3]["summary"] and alarms(records) == []
    assert decode("a.pcap") == records
    shown = [row[0] for row in tshark("a.pcap", "mbtcp.trans_id")]
    assert shown == [str(value(record, "modbus.transaction")) for record in records]


@pytest.mark.parametrize(
    "name, frames",
    [("address-255", 8), ("auto-function-43", 2), ("modbus-listen-only", 6)],
)
def test_healthy_buses_with_unusual_frames(name, frames):
    result = diagnosis_of(CASES / f"{name}.log")
    assert (result["verdict"], result["frames"], result["noise_bytes"]) == ("healthy", frames, 0)


def test_an_invalid_function_and_its_exception():
    records = decode(CASES / "exception-to-odd-function.log")
    assert value(records[2], "modbus.function") == 0xEA and records[3]["request"] == 3
    assert value(records[3], "modbus.exception") == 1


def test_register_pairs_are_shown_as_floats_and_a_cut_frame_has_no_registers():
    assert "float 230.5" in text("explain", "07 04 04 43 66 80 00 09 DF")
    Path("a.log").write_text("07 03 01 31 00 01 D4 5F 07 03 04 00 01 00\n")
    records = decode("a.log")
    assert len(records) == 2 and values(records[1], "modbus.register") == []
