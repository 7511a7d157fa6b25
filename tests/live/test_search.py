"""capture with no options, on a bus whose UART model samples at the rate the port is set to."""

import os
import time

import pytest

from support import alarms, decode, parse, tshark, uart, value, wire_bytes
from support.faults import exchange
from support.taps import TIME_LIMIT, Pty, capture


class Bus:
    def __init__(self, folder, baud, mode, *options):
        (folder / "counters").write_text("0 0 0 0")
        self.folder, self.baud, self.mode = folder, baud, mode
        self.pty, self.heard = Pty(), b""
        self.tap = capture(self.pty.path, "-q", "-w", "a.json", *options, shim=folder)
        os.set_blocking(self.tap.process.stderr.fileno(), False)

    def setting(self):
        return (self.folder / "line").read_text().split()

    def hear(self, frames, baud, mode, invert=False):
        levels = [level ^ invert for level in uart.waveform(frames, self.mode, gap=300)]
        return list(uart.receive(levels, self.baud, int(baud), mode))[:700]

    def hand_over(self, characters):
        self.pty.send(uart.as_the_kernel_marks(characters))
        self.heard += bytes(byte for byte, _ in characters)

    def poll(self, frames, invert=False):
        """The model is slower than any adapter, so a poll is left out if the port has changed."""
        setting = self.setting()
        if len(setting) == 2:
            characters = self.hear(frames, *setting, invert)
            if self.setting() == setting:
                self.hand_over(characters)

    def poll_until_it_says(self, words, frames_of, period, polls, **options):
        for n in range(polls):
            self.poll(frames_of(n), **options)
            time.sleep(period)
            self.tap.said += (self.tap.process.stderr.read() or b"").decode()
            if words in self.tap.said:
                return
        pytest.fail(f"after {polls} polls it has said only: {self.tap.said}")

    def finish(self, status=0):
        self.pty.wait_until_read()
        os.set_blocking(self.tap.process.stderr.fileno(), True)
        self.tap.stop(status=status)
        return parse((self.folder / "a.json").read_text())


def settings_events(records):
    return [
        (value(record, "tap.baud"), value(record, "tap.mode"))
        for record in records
        if record["kind"] == "event" and "tap.baud" in str(record)
    ]


@pytest.mark.parametrize(
    "protocol, baud, mode",
    [("hart", 1200, "8O1"), ("modbus", 9600, "8E1"), ("adam", 38400, "8N1")],
)
def test_a_bus_polled_once_a_second_is_found_and_the_search_is_no_fault(
    tmp_path, protocol, baud, mode
):
    bus = Bus(tmp_path, baud, mode, "--fail-on", "warning", "-w", "a.pcapng", "--summary")
    found = f"found {protocol} at {baud} {mode}"
    bus.poll_until_it_says(found, lambda n: exchange(protocol, n), period=1, polls=60)
    bus.poll(exchange(protocol, 70))
    *records, summary = bus.finish()
    assert wire_bytes(records) == bus.heard
    assert settings_events(records)[-1] == (baud, mode)
    assert [record["kind"] for record in records[-4:]] == ["request", "reply"] * 2
    assert alarms(records) == [] and summary["diagnosis"]["noise_bytes"] == 0
    assert decode("a.pcapng") == records
    assert tshark("a.pcapng", "frame.interface_description")[-1][0].endswith(f"{baud} {mode}")


def test_bytes_heard_at_the_old_setting_do_not_spoil_the_right_one(tmp_path):
    bus = Bus(tmp_path, 1200, "8O1")
    with_wrong_parity = bus.hear(exchange("hart", 0), 1200, "8N1")
    deadline = time.monotonic() + TIME_LIMIT
    while bus.setting() != ["1200", "8O1"]:
        assert time.monotonic() < deadline
        bus.poll(exchange("hart", 0))
        time.sleep(0.02)
    bus.hand_over(with_wrong_parity)
    words = "found hart at 1200 8O1"
    bus.poll_until_it_says(words, lambda n: exchange("hart", n), period=0.7, polls=30)
    assert wire_bytes(bus.finish()) == bus.heard


@pytest.mark.parametrize(
    "protocol, baud, mode", [("profibus", 1500000, "8E1"), ("x328", 4800, "7E1")]
)
def test_a_busy_bus_is_found(tmp_path, protocol, baud, mode):
    bus = Bus(tmp_path, baud, mode)

    def frames(n):
        return [frame for i in range(8) for frame in exchange(protocol, (8 * n + i) % 256)]

    bus.poll_until_it_says(f"found {protocol} at {baud} {mode}", frames, period=0.02, polls=2000)
    assert wire_bytes(bus.finish()) == bus.heard


@pytest.mark.parametrize(
    "repeated", [b"\xb7kkoo", b"\xfd\xe5\xfd\xc8", b"\xc8)\xfe\xc8+\xfe", b',y"],y"},y"m,y"M']
)
def test_letters_that_a_faster_bus_makes_are_not_taken_for_text(tmp_path, repeated):
    bus = Bus(tmp_path, 9600, "8N1")
    bus.poll([repeated[:1]])
    bus.poll_until_it_says("searching", lambda n: [repeated[1:] * 8], period=0.02, polls=2000)
    assert wire_bytes(bus.finish()) == bus.heard and "readable text" not in bus.tap.said


@pytest.mark.parametrize("text", [b"ST,GS,+   0.00kg\r\n", b"Waiting-for-a-command;"])
def test_text_is_found_at_another_rate(tmp_path, text):
    bus = Bus(tmp_path, 1200, "8N1")
    words = "found readable text at 1200 8N1"
    bus.poll_until_it_says(words, lambda n: [text] * 4, period=0.02, polls=2000)
    assert wire_bytes(bus.finish()) == bus.heard


def test_when_nothing_fits_it_goes_back_and_the_noise_counts(tmp_path):
    bus = Bus(tmp_path, 9600, "8N1", "--fail-on", "error")
    frames = [frame for n in range(40) for frame in exchange("modbus", n)]
    words = "no setting gave frames, so the capture goes on at 9600 8N1"
    bus.poll_until_it_says(words, lambda n: frames, period=0.02, polls=2000, invert=True)
    time.sleep(0.2)  # the first bytes at a setting are never judged
    bus.poll(frames, invert=True)
    records = bus.finish(status=3)
    events = settings_events(records)
    assert len(set(events)) == 17 * 3 and events[-1] == (9600, "8N1") and bus.pty.sent_back() == b""
    assert "wrong-settings" in alarms(records)


@pytest.mark.parametrize(
    "opening", [b"".join(exchange("modbus", 0)), b"$GPGLL,4916.45,N,12311.12,W,225444,A\r\n"]
)
def test_good_frames_or_text_keep_the_setting_whatever_follows(tmp_path, opening):
    bus = Bus(tmp_path, 9600, "8N1")
    bus.poll([opening])
    time.sleep(0.8)
    bus.poll([bytes(range(128, 250))] * 5)
    time.sleep(0.3)
    records = bus.finish()
    assert wire_bytes(records) == bus.heard and settings_events(records) == []
    assert "searching" not in bus.tap.said


@pytest.mark.parametrize("options", [["-b", 9600], ["-m", "8N1"], ["-p", "adam"]])
def test_any_of_the_three_options_turns_the_search_off(tmp_path, options):
    bus = Bus(tmp_path, 1200, "8O1", *options)
    for n in range(8):
        bus.poll(exchange("hart", n))
    records = bus.finish()
    assert wire_bytes(records) == bus.heard and settings_events(records) == []
