"""Constructed buses on which two causes, or a fault and the edge of a capture, look alike."""

import pytest
from support import causes, decode, diagnosis_of, wire


def read(address, value=0, function=3):
    data = b"\2" + wire.words(value) if function >= 3 else b"\2\x55\1"
    return (
        wire.modbus(address, function, wire.words(0, 1 if function >= 3 else 9)),
        wire.modbus(address, function, data),
    )


def polling(frames_of, count, lines=("bus", "bus"), period=0.5):
    """frames_of(n) gives a (delay, is_reply, bytes) for each frame of the nth exchange."""
    rows = [
        (10 + n * period + delay, lines[is_reply], data)
        for n in range(count)
        for delay, is_reply, data in frames_of(n)
    ]
    return wire.log(*sorted(rows, key=lambda row: row[0]))


def answered(request, reply, latency=0.02):
    return [(0, False, request), (latency, True, reply)]


def assert_healthy(log, frames):
    diagnosis = diagnosis_of(log)
    assert (diagnosis["verdict"], causes(diagnosis)) == ("healthy", [])
    assert diagnosis["frames"] >= frames


@pytest.mark.parametrize("latency, cause", [(0.02, "device-silent"), (0.13, "slow-reply")])
def test_the_time_of_the_reply_to_a_repeat_tells_a_slow_device_from_a_deaf_one(latency, cause):
    def frames(n):
        request, reply = read(1 + n % 2, n)
        if n % 8 != 7:
            return answered(request, reply)
        return [(0, False, request), (0.2, False, request), (0.2 + latency, True, reply)]

    diagnosis = diagnosis_of(polling(frames, 40))
    assert causes(diagnosis) == [(cause, "2")]
    names_both = "a longer time-out would tell" in diagnosis["causes"][0]["evidence"]
    assert names_both == (cause == "device-silent")


def test_an_outage_at_the_start_is_no_delay_of_the_second_adapter():
    def frames(n):
        return answered(*read(1 + n % 3, n), latency=0.03)[: 1 if n < 12 else 2]

    diagnosis = diagnosis_of(polling(frames, 60, ("tx", "rx"), period=0.1))
    assert causes(diagnosis) == [("bus-silent", None)]
    assert [device["outcomes"]["silent"] for device in diagnosis["devices"]] == [4, 4, 4]


def test_the_eot_of_a_host_that_gives_up_is_no_refusal():
    def frames(n):
        poll = wire.x328_poll(f"0{1 + n % 3}", "M1")
        if n % 3 == 2:
            return [(0, False, poll), (0.2, False, wire.EOT)]
        return answered(poll, wire.x328_block(f"M1{n:06}")) + [(0.05, False, wire.EOT)]

    diagnosis = diagnosis_of(polling(lambda n: frames(n if n > 5 else n % 2), 36))
    assert causes(diagnosis) == [("device-silent", "03")]


def test_an_echo_on_a_slow_bus_is_no_retry():
    def frames(n):
        request, reply = read(1 + n % 2, n)
        return [(0, False, request), (0.034, False, request), (0.1, True, reply)]

    assert causes(diagnosis_of(polling(frames, 20))) == [("echo", None)]


@pytest.mark.parametrize("function", [1, 2, 3, 4])
def test_reads_with_a_wrong_crc_are_the_fault_of_the_host(function):
    def frames(n):
        return [(0, False, read(1 + n % 2, function=function)[0][:-2] + b"\x12\x34")]

    assert causes(diagnosis_of(polling(frames, 20))) == [("bad-request", None)]


def test_a_reply_without_its_address_that_begins_with_another():
    def frames(n):
        request, reply = read((2, 7)[n % 2], function=2)
        return answered(request, reply[n % 2 :])

    assert causes(diagnosis_of(polling(frames, 20))) == [("turnaround", "7")]


def test_a_dead_bus_without_times_whose_requests_never_repeat():
    log = "".join(f"{wire.profibus(3 + n % 3, 2, 0x5D, bytes([n])).hex(' ')}\n" for n in range(30))
    assert causes(diagnosis_of(log.encode())) == [("bus-silent", None)]


def test_the_end_of_a_poll_is_no_request():
    def frames(n):
        poll = wire.x328_poll(f"0{1 + n % 2}", "M1")
        return answered(poll[-2:] if n == 0 else poll, wire.x328_block(f"M1{n:06}"))

    assert_healthy(polling(frames, 20, ("tx", "rx")), 38)


def test_a_capture_may_begin_and_end_inside_a_frame_on_each_line():
    def frames(n):
        request, reply = read(1 + n % 2, n)
        rest = [(0.001, True, reply[2:])] * (n == 0)
        start = [(0.02, False, request[:1])] * (n == 19)
        return [(0, False, request), *rest, *start, (0.021, True, reply)]

    assert_healthy(polling(frames, 20, ("tx", "rx")), 40)


def test_a_capture_may_end_inside_a_burst():
    burst = wire.hart(0x81, bytes.fromhex("e606000001"), 1, b"\0\0\x06" + wire.f32(1))
    log = polling(lambda n: [(0, True, burst if n < 9 else burst[:-3])], 10)
    assert decode(log)[-1]["suspect"]
    assert_healthy(log, 9)
