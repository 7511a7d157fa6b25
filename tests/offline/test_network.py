"""The network layer, seen through HART-IP. The packets are constructed."""

import random
import struct

import pytest

from support import SAMPLES, codes, decode, hart_ip_sample, run, tshark, value, values, wire_bytes
from support.packets import CLIENT, SERVER, SYN, ethernet, ethertype, pcap, tcp, udp
from support.wire import f32, hart_ip, hart_reply, hart_request

HOST, GATEWAY = (CLIENT, 49905), (SERVER, 5094)
DEVICE = bytes.fromhex("a606000007")


def request(sequence=1):
    return hart_ip(0, sequence, hart_request(DEVICE, 1))


def reply(sequence=1, pv=5.5):
    return hart_ip(1, sequence, hart_reply(DEVICE, 1, b"\x06" + f32(pv)))


def raw(*packets, **options):
    return decode(pcap(packets, 101, **options))


@pytest.mark.parametrize("hosts", [(CLIENT, SERVER), ("fd00::1", "fd00::2")], ids=["IPv4", "IPv6"])
@pytest.mark.parametrize(
    "link_type, wrap",
    [
        (1, ethernet),
        (1, lambda packet: ethernet(packet, vlan=True)),
        (101, lambda packet: packet),
        (113, lambda packet: bytes(14) + ethertype(packet) + packet),
        (276, lambda packet: ethertype(packet) + bytes(18) + packet),
        (0, lambda packet: struct.pack("<I", 2) + packet),
    ],
    ids=["Ethernet", "VLAN", "raw", "cooked", "cooked2", "loopback"],
)
def test_link_types(link_type, wrap, hosts):
    host, gateway = (hosts[0], 49905), (hosts[1], 5094)
    packets = [wrap(udp(host, gateway, request())), wrap(udp(gateway, host, reply()))]
    records = decode(pcap(packets, link_type), "-w", "a.pcap")
    assert wire_bytes(records) == request() + reply()
    assert (records[1]["request"], records[1]["latency_ms"]) == (1, 10)
    assert records[0]["line"] in (f"{CLIENT}:49905>{SERVER}:5094", "[fd00::1]:49905>[fd00::2]:5094")
    assert decode("a.pcap") == records


def test_our_pcap_shows_the_ends_and_the_values_in_tshark():
    decode(pcap([tcp(GATEWAY, HOST, 1, reply())], 101), "-w", "a.pcap")
    assert tshark("a.pcap", "_ws.col.Source", "hart_ip.pt.rsp.pv") == [[SERVER, "5.5"]]


def test_other_ports_are_recognised_by_content_and_other_traffic_is_counted():
    moved = (SERVER, 5095)
    capture = pcap(
        [
            udp(HOST, GATEWAY, request()),
            udp(HOST, (SERVER, 53), b"\x01\x00" * 9),
            b"\x45",
            udp(moved, HOST, reply()),
        ],
        101,
    )
    assert [record.get("request") for record in decode(capture)] == [None, 1]
    assert "2 packets of other traffic" in run("decode", "-", stdin=capture).stderr
    assert len(decode(capture, "-p", "hart")) == 2


def test_replies_pair_by_connection_and_sequence_number():
    other = ("10.0.0.3", 49905)
    records = raw(
        udp(HOST, GATEWAY, request(1)),
        udp(HOST, GATEWAY, request(2)),
        udp(other, GATEWAY, request(1)),
        udp(GATEWAY, HOST, reply(2)),
        udp(GATEWAY, HOST, reply(1)),
        udp(GATEWAY, other, reply(1)),
    )
    assert [record["request"] for record in records[3:]] == [2, 1, 3]


def test_a_refused_session():
    assert codes(*raw(udp(GATEWAY, HOST, hart_ip(1, 1, message_id=0, status=15)))) == ["refused"]


@pytest.mark.parametrize("seed", range(5))
def test_tcp_cut_reordered_repeated_and_wrapping(seed):
    chance = random.Random(seed)
    stream = b"".join(reply(n, n) for n in range(60))
    cuts = sorted({0, len(stream), *chance.sample(range(len(stream)), 80)})
    pieces = [
        (start, stream[start : end + chance.choice([0, 0, 9])])
        for start, end in zip(cuts, cuts[1:])
    ]
    pieces += chance.sample(pieces, 10)
    chance.shuffle(pieces)
    first = 2**32 - 500
    records = raw(
        tcp(GATEWAY, HOST, first - 1, flags=SYN),
        *(tcp(GATEWAY, HOST, first + start, data) for start, data in pieces),
    )
    assert [value(record, "hart.pv") for record in records] == list(range(60))


@pytest.mark.parametrize("acknowledged", [True, False])
def test_a_segment_missing_from_the_capture_is_counted_and_decoding_goes_on(acknowledged):
    size = len(reply())
    packets = [tcp(GATEWAY, HOST, 0, reply(0, 0) + reply(1, 1)[:10])]
    packets += [tcp(HOST, GATEWAY, 0, acknowledged=2 * size)] * acknowledged
    packets += [tcp(GATEWAY, HOST, n * size, reply(n, n)) for n in range(2, 400)]
    records = decode(pcap(packets, 101), "-w", "a.pcap")
    assert codes(*records) == ["truncated", "dropped"]
    assert value(records[2], "tap.dropped") == size - 10
    assert [value(record, "hart.pv") for record in records[3:]] == list(range(2, 400))
    assert decode("a.pcap") == records


def test_a_new_connection_on_the_same_ports():
    records = raw(
        tcp(GATEWAY, HOST, 999, flags=SYN),
        tcp(GATEWAY, HOST, 1000, reply(1, 1)),
        tcp(GATEWAY, HOST, 9, flags=SYN),
        tcp(GATEWAY, HOST, 10, reply(1, 2)),
    )
    assert [value(record, "hart.pv") for record in records] == [1, 2]


def test_a_short_snap_length_is_reported():
    assert codes(*raw(tcp(GATEWAY, HOST, 0, reply()), snap=55)) == ["truncated", "dropped"]


def test_more_flows_than_are_followed():
    packets = [tcp(GATEWAY, (CLIENT, 1024 + n), 0, reply()[:12]) for n in range(5000)]
    assert len(wire_bytes(raw(*packets))) == 5000 * 12


def test_an_unknown_link_type_is_named():
    assert "802.11" in run("decode", "-", stdin=pcap([], 105), status=1).stderr


def test_tshark_reads_the_same_pressures_in_the_sample():
    sample = SAMPLES / "hart-ip.pcap"
    assert sample.read_bytes() == hart_ip_sample.sample()
    theirs = [float(row[0]) for row in tshark(sample, "hart_ip.pt.rsp.pv") if row[0]]
    assert theirs == [125.3, 125.45, 126]
    assert [
        pv
        for record in decode(sample, "-Y", "hart.command == 1")
        for pv in values(record, "hart.pv")
    ] == theirs
