"""What only a waveform can tell: in fields, findings, the verdict, the report and the pcap."""

import re
from pathlib import Path

import numpy as np
import pytest

from support import alarms, assert_valid_xml, causes, decode, diagnosis_of, recordings, run
from support import value, wire
from support.signals import Line, bits_of, modbus_exchanges

RATE = 200000


def polled(mode="8N1", host=None, second=None, reply_gap=8):
    """The keywords of `host` and `second` change how the host and the device at address 2 send."""
    line = Line(9600, mode)
    for address, request, reply in modbus_exchanges():
        line.send(request, gap=reply_gap if address == 2 else 8, **host or {})
        line.send(reply, **(second or {} if address == 2 else {}))
    return line


def as_logic(line):
    Path("bus.vcd").write_bytes(recordings.vcd({"RX": line.changes}, line.now))
    return "bus.vcd"


def as_analog(samples):
    Path("bus.sr").write_bytes(recordings.sigrok(RATE, analog={"A-B": samples}))
    return "bus.sr"


def assert_only_cause(path, cause, address, finding):
    diagnosis = diagnosis_of(path)
    assert causes(diagnosis) == [(cause, address)]
    assert (finding, cause) in [(item["code"], item["cause"]) for item in diagnosis["problems"]]
    run("decode", "--fail-on", "warning", path, status=3)
    return diagnosis["causes"][0]


@pytest.mark.parametrize("error", [-1.5, 0, 1.5])
def test_a_healthy_bus_has_each_senders_figures(error):
    line = polled(second={"baud": 9600 * (1 + error / 100)})
    diagnosis = diagnosis_of(as_analog(line.volts(RATE, -2, 2, idle=0.3)))
    assert diagnosis["verdict"] == "healthy" and diagnosis["frames"] == 24
    senders = {sender["name"]: sender for sender in diagnosis["senders"]}
    errors = {name: sender["baud_error_percent"] for name, sender in senders.items()}
    assert errors == pytest.approx({"host": 0, "1": 0, "2": error, "3": 0}, abs=0.15)
    assert senders["2"]["amplitude_v"] == pytest.approx(4, abs=0.1)


@pytest.mark.parametrize("error", [-6, -3, 2.7, 4.5, 7])
def test_a_device_whose_rate_is_off(error):
    path = as_logic(polled(second={"baud": 9600 * (1 + error / 100)}))
    assert_only_cause(path, "device-signal", "2", "baud-error")
    assert value(decode(path)[3], "signal.baud_error") == pytest.approx(error, abs=0.1)


def test_a_host_whose_rate_is_off():
    path = as_logic(polled(host={"baud": 9250}))
    assert "the host" in assert_only_cause(path, "bad-request", None, "baud-error")["text"]


def test_senders_that_agree_on_an_odd_rate_are_healthy():
    line = Line(10000)
    for _, request, reply in modbus_exchanges():
        line.send(request).send(reply)
    diagnosis = diagnosis_of(as_logic(line))
    assert diagnosis["verdict"] == "healthy" and diagnosis["frames"] == 24
    assert "sent at 10000 baud" in run("decode", "bus.vcd").stderr


@pytest.mark.parametrize(
    "mode, second, words",
    [
        ("8N1", {"mode": "8E1"}, "9600 8E1"),
        ("8E1", {"mode": "8N1"}, "9600 8N1"),
        ("8E1", {"mode": "8O1"}, "9600 8O1"),
        ("8N1", {"baud": 19200}, "19200 8N1"),
        ("8E1", {"baud": 4800}, "4800 8E1"),
        ("8N1", {"baud": 115200}, "115200 8N1"),
    ],
)
def test_a_device_with_other_settings_than_its_host(mode, second, words):
    cause = assert_only_cause(
        as_logic(polled(mode, second=second)), "device-garbled", "2", "other-settings"
    )
    assert f"sent at {words}, and the request at 9600 {mode}" in cause["evidence"]


def test_a_second_stop_bit_is_no_other_setting():
    diagnosis = diagnosis_of(as_logic(polled(second={"mode": "8N2"})))
    assert diagnosis["verdict"] == "healthy" and diagnosis["frames"] == 24


@pytest.mark.parametrize("gap", [0.5, 2, 3.2])
def test_a_modbus_reply_that_comes_too_soon(gap):
    path = as_logic(polled(reply_gap=gap))
    assert_only_cause(path, "turnaround", "2", "short-gap")
    assert value(decode(path)[3], "signal.gap") == pytest.approx(gap * 10 / 9.6, abs=0.005)


def test_a_gap_of_exactly_three_and_a_half_characters_is_enough():
    diagnosis = diagnosis_of(as_logic(polled(reply_gap=3.5)))
    assert diagnosis["verdict"] == "healthy" and diagnosis["frames"] == 24


@pytest.mark.parametrize("bits, expected", [(11, []), (6, ["short-gap"] * 6)])
def test_a_profibus_reply_needs_11_bit_times(bits, expected):
    line = Line(187500, "8E1")
    for n in range(6):
        line.send(wire.profibus(5, 2, 0x5D ^ n % 2 << 5, bytes([n, 7])), gap=bits / 11)
        line.send(wire.profibus(2, 5, 0x08, bytes([9, n, 3])), gap=3)
    records = decode(as_logic(line))
    assert alarms(records) == expected and len(records) == 12


@pytest.mark.parametrize("pause, expected", [(1.2, []), (2, ["pause-in-frame"])])
def test_a_pause_inside_a_modbus_frame(pause, expected):
    line = polled()
    _, request, reply = next(modbus_exchanges())
    records = decode(as_logic(line.send(request[:4], gap=pause).send(request[4:]).send(reply)))
    assert alarms(records) == expected and len(records) == 26


def test_unanswered_requests_with_a_pause_inside_are_the_hosts_fault():
    line = Line()
    for _, request, _ in modbus_exchanges():
        line.send(request[:4], gap=2.5).send(request[4:], gap=100)
    assert causes(diagnosis_of(as_logic(line))) == [("bad-request", None)]


@pytest.mark.parametrize("idle", [0.0, 0.05, -0.05])
def test_a_missing_bias(idle):
    path = as_analog(polled().volts(RATE, -2, 2, idle=idle))
    assert_only_cause(path, "stray-bytes", None, "no-bias")
    assert diagnosis_of(path)["devices"][0]["outcomes"]["answered"] == 4


def test_a_console_on_another_channel_is_no_fault_of_the_bus():
    line, console = polled(), Line(115200).wait(500).send(b"booting, please wait\r\n" * 30)
    Path("bus.vcd").write_bytes(
        recordings.vcd({"RX": line.changes, "console": console.changes}, line.now)
    )
    diagnosis = diagnosis_of("bus.vcd")
    assert diagnosis["verdict"] == "healthy" and diagnosis["frames"] == 24


def collided():
    """A second device answers at address 2. Where two drivers disagree, they cancel."""
    first, second = Line(), Line()
    for address, request, reply in modbus_exchanges():
        second.now = first.send(request).now + 2.3 / 960
        first.send(reply)
        if address == 2:
            second.send(wire.modbus_read(2, 100, 9, 0x7171, 88, 3)[8:])
    second.now = first.now
    one, other = (line.volts(RATE, -2, 2, idle=0, noise=0.01) for line in (first, second))
    return np.clip(one + 0.85 * other, -2.1, 2.1) + 0.3 * (abs(one) + abs(other) < 0.2)


def test_two_devices_that_send_at_once():
    assert_only_cause(as_analog(collided()), "address-conflict", "2", "collision")


def test_the_report_draws_the_first_faults_with_their_bytes():
    line = polled("8E1")
    _, request, reply = next(modbus_exchanges())
    bits = bits_of(reply, "8E1")
    bits[4 * 11 + 9] ^= 1
    line.send(request).send_bits(bits).wait(8).send(request).send(reply)
    for path in as_logic(line), as_analog(line.volts(RATE)):
        run("decode", "-q", path, "-w", "report.html")
        (trace,) = re.findall(r'<svg class="trace".*?</svg>', Path("report.html").read_text())
        labels = [f"{byte:02X}" + " P" * (n == 4) for n, byte in enumerate(reply)]
        assert re.findall(r'class="byte"[^>]*>([^<]*)<', trace) == labels
        assert trace.count("L") > 48 * len(reply)


@pytest.mark.parametrize("extension", ["pcap", "pcapng"])
def test_our_pcap_keeps_the_measurements(extension):
    path = as_analog(polled(second={"baud": 9950}, reply_gap=2).volts(RATE, -2, 2, idle=0))
    records = decode(path, "--summary", "-w", f"bus.{extension}", "-w", "bus.xml")
    assert decode(f"bus.{extension}", "--summary") == records
    assert set(alarms(records)) == {"baud-error", "short-gap", "no-bias"}
    assert_valid_xml("bus.xml")


def test_a_filter_can_ask_for_a_measurement():
    path = as_logic(polled(second={"baud": 9700}))
    records = decode(path, "-Y", "signal.baud_error > 0.5", "--context", "1", "-w", "some.pcap")
    assert [record["n"] for record in records][:3] == [3, 4, 5] and len(records) == 12
