"""scan and wrong-settings, against a UART model that samples at the rate the port is set to."""

import time

import pytest

from support import run, uart
from support.faults import exchange
from support.taps import TIME_LIMIT, Pty, Running, capture


def frames_of(protocol):
    return [frame for n in range(16) for frame in exchange(protocol, n)]


def scan(tmp_path, levels, baud, status=0, options=()):
    (tmp_path / "counters").write_text("0 0 0 0")
    bus = Pty()
    tap = Running("scan", bus.path, "--dwell", 0.5, *options, shim=tmp_path).wait_to_say("scanning")
    deadline = time.monotonic() + 4 * TIME_LIMIT
    while tap.process.poll() is None:
        assert time.monotonic() < deadline, "the scan did not end"
        setting = (tmp_path / "line").read_text().split()
        time.sleep(0.02)
        if len(setting) == 2:
            characters = list(uart.receive(levels, baud, int(setting[0]), setting[1]))[:500]
            if setting == (tmp_path / "line").read_text().split():
                bus.send(uart.as_the_kernel_marks(characters))
                time.sleep(0.03)
    calls = (tmp_path / "calls").read_text()
    assert "RTS off" in calls and "RTS on" not in calls
    return tap.finish(status).replace(bus.path, "PORT"), tap.said


@pytest.mark.parametrize(
    "protocol, baud, mode",
    [
        ("hart", 1200, "8O1"),
        ("adam", 38400, "8N1"),
        ("x328", 9600, "7E1"),
        ("modbus", 19200, "8E1"),
        ("profibus", 19200, "8E1"),
    ],
)
def test_scan_finds_the_settings(tmp_path, protocol, baud, mode):
    printed, _ = scan(tmp_path, uart.waveform(frames_of(protocol), mode), baud)
    assert printed == f"fieldtap capture -p {protocol} -b {baud} -m {mode} PORT\n"


def test_scan_with_swapped_wires_finds_nothing_and_says_why(tmp_path):
    levels = [1 - level for level in uart.waveform(frames_of("adam"), "8N1")]
    printed, said = scan(tmp_path, levels, 9600, status=1, options=["-b", 9600])
    assert printed == "" and "swap the A and B wires" in said


def test_scan_of_a_silent_port():
    assert "nothing was heard" in run("scan", Pty().path, "--dwell", 0.02, status=1).stderr


@pytest.mark.parametrize(
    "sent, inverted, heard, words",
    [
        ((2400, "8E1"), False, (19200, "8E1"), "too high"),
        ((9600, "8E1"), False, (19200, "8E1"), "too high"),
        ((38400, "8E1"), False, (19200, "8E1"), "too low"),
        ((19200, "8E1"), False, (19200, "8O1"), "parity is wrong"),
        ((19200, "8E1"), True, (19200, "8E1"), "swap the A and B"),
    ],
)
def test_wrong_settings_says_what_the_bytes_suggest(tmp_path, sent, inverted, heard, words):
    (tmp_path / "counters").write_text("0 0 0 0")
    levels = [level ^ inverted for level in uart.waveform(frames_of("profibus"), sent[1])]
    bus = Pty()
    tap = capture(
        bus.path,
        "-b",
        heard[0],
        "-m",
        heard[1],
        "-Y",
        "finding == wrong-settings",
        "-c",
        1,
        shim=tmp_path,
    )
    bus.send(uart.as_the_kernel_marks(uart.receive(levels, sent[0], *heard))[:2000])
    assert words in tap.finish()


@pytest.mark.parametrize(
    "repeated, words",
    [
        (b"kkoo", "or a baud rate that is far too low"),
        (b"\xfd\xe5\xfd\xc8", "try a much higher -b"),
        (b"  12.5 kg\r\n", "the baud rate is right"),
    ],
)
def test_only_varied_text_proves_the_baud_rate(repeated, words):
    bus = Pty()
    tap = capture(bus.path, "-b", 9600, "-Y", "finding == wrong-settings", "-c", 1, "-v")
    bus.send(repeated * 20)
    assert words in tap.finish()


def test_the_wrong_protocol_is_named():
    assert (
        "try -p hart"
        in run("decode", "-p", "profibus", "-", stdin=b"".join(frames_of("hart"))).stdout.decode()
    )


def test_a_silent_port_gets_a_hint_and_a_silent_device_an_event():
    idle, bus = Pty(), Pty()
    waiting, tap = capture(idle.path), capture("-p", "adam", bus.path, "-F", "json")
    bus.send(b"".join(exchange("adam", 0)) + exchange("adam", 0)[0])
    assert [tap.record()["kind"] for _ in range(4)] == ["request", "reply", "request", "event"]
    assert "check the wiring" in waiting.wait_to_say("nothing heard").said
