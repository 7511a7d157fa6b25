"""--changes, on constructed traffic."""

import pytest

from support import SAMPLES, decode, value, values, wire

DEVICE = bytes.fromhex("a606000007")
POLLS = {
    "hart": lambda topic, n: [
        wire.hart_request(DEVICE, 1 + topic),
        wire.hart_reply(DEVICE, 1 + topic, (b"\6", wire.f32(4))[topic] + wire.f32(n)),
    ],
    "adam": lambda topic, n: [wire.adam(f"#01{topic}"), wire.adam(f">+0{n}.000")],
    "x328": lambda topic, n: [
        wire.x328_poll("01", f"M{topic + 1}"),
        wire.x328_block(f"M{topic + 1}00000{n}"),
    ],
    "modbus": lambda topic, n: [wire.modbus_read(1, topic, n)],
}


@pytest.mark.parametrize("protocol", POLLS)
def test_each_polled_value_is_compared_with_its_own_last(protocol):
    frames = [
        frame
        for n in (1, 1, 2, 2, 1)
        for topic, shown in enumerate((n, 7))
        for frame in POLLS[protocol](topic, shown)
    ]
    records = decode(wire.conversation(*frames), "-p", protocol, "--changes", "-w", "all.pcap")
    assert [record["n"] for record in records] == [1, 2, 3, 4, 10, 18]
    assert len(decode("all.pcap")) == 20


@pytest.mark.parametrize("name", ["sai-profibus.log", "sai-enip.pcap", "sai-profinet.pcap"])
def test_heartbeats_and_counters_are_no_change(name):
    records = decode(SAMPLES / name, "-p", "sai", "--changes")
    assert [value(r, "sai.command") for r in records if values(r, "sai.command")] == [
        1,
        400,
        3,
        401,
        3,
    ]
    assert [value(r, "sai.value") for r in records if values(r, "sai.value")] == [2.5] * 3 + [
        0,
        4.25,
        9.75,
    ] + [12.5] * 4 + [61.5, 12.5]
