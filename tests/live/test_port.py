"""How capture sets up a port, and how it reports the port's errors and loss."""

import os
import signal
import termios
import time
from pathlib import Path

import pytest

from support import FIELDTAP, SAMPLES, codes, decode, field, parse, run, value, wire, wire_bytes
from support.taps import Pty, Running, capture

REQUEST = wire.hart_request(b"\x80", 1)
REPLY = wire.hart_reply(b"\x80", 1, b"\x06" + wire.f32(5.5))


@pytest.fixture(params=["pty", "uart"])
def shim(request, tmp_path):
    """A plain pty, and one that counts line errors like a UART and so escapes its bytes."""
    (tmp_path / "escapes").touch()
    return tmp_path if request.param == "uart" else None


def test_all_byte_values_arrive_and_none_is_echoed(shim):
    bus = Pty()
    tap = capture("-p", "hart", "-F", "json", bus.path, shim=shim)
    bus.send(bytes(range(256)) * 2)
    bus.wait_until_read()
    assert wire_bytes(parse(tap.stop())) == bytes(range(256)) * 2
    assert bus.sent_back() == b""


@pytest.mark.parametrize("how", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_flow_control_is_off_and_old_settings_come_back_without_echo(shim, how):
    bus = Pty()
    modes = termios.tcgetattr(bus.slave)
    modes[0] |= termios.IXON | termios.IXOFF
    modes[2] |= termios.CRTSCTS
    termios.tcsetattr(
        bus.slave, termios.TCSANOW, [*modes[:3], modes[3] & ~termios.ECHO, *modes[4:]]
    )
    without_echo = bus.settings()
    termios.tcsetattr(bus.slave, termios.TCSANOW, modes)
    assert bus.settings() != without_echo

    tap = capture("-p", "hart", bus.path, shim=shim)
    inputs, _, controls, local, *_ = termios.tcgetattr(bus.slave)
    assert not inputs & (termios.IXON | termios.IXOFF | termios.IXANY)
    assert not controls & termios.CRTSCTS
    assert not local & (termios.ECHO | termios.ECHONL | termios.ICANON)
    assert controls & termios.PARODD and bus.baud() == 1200
    tap.stop(how)
    assert bus.settings() == without_echo


def test_the_port_is_open_once_and_only_for_reading(shim):
    bus = Pty()
    tap = capture(bus.path, shim=shim)
    process = Path(f"/proc/{tap.process.pid}")
    held = [link.name for link in (process / "fd").iterdir() if os.readlink(link) == bus.path]
    assert len(held) == 1
    for number in held:
        flags = int((process / "fdinfo" / number).read_text().split()[3], 8)
        assert flags & os.O_ACCMODE == os.O_RDONLY


def test_a_port_is_reached_through_a_symlink_and_rts_is_only_dropped(tmp_path):
    bus = Pty()
    os.symlink(bus.path, "usb-Adapter-if00")
    tap = capture("-p", "hart", "-F", "json", "usb-Adapter-if00", shim=tmp_path)
    bus.send(REQUEST)
    assert tap.record()["line"] == "usb-Adapter-if00"
    tap.stop()
    assert set((tmp_path / "calls").read_text().splitlines()) == {"RTS off"}


@pytest.mark.parametrize("baud", [45450, 93750, 187500])
def test_any_baud_rate(shim, baud):
    bus = Pty()
    tap = capture("-b", baud, bus.path, shim=shim)
    assert bus.baud() == baud
    tap.stop()
    assert "warning" not in tap.said


def test_an_adapter_that_chooses_another_rate_is_reported(tmp_path):
    (tmp_path / "baud").write_text("51200")
    assert "51200 baud, not 45450" in capture("-b", 45450, Pty().path, shim=tmp_path).said
    (tmp_path / "baud").write_text("46153")
    assert "warning" not in capture("-b", 45450, Pty().path, shim=tmp_path).said


@pytest.mark.parametrize(
    "counters, escaped, words",
    [
        ("1 0 0 0", b"\xff\x00\x80", "parity error at byte 6"),
        ("0 1 0 0", b"\xff\x00\x80", "framing error at byte 6"),
        ("0 0 0 0", b"\xff\x00\x80", "parity or framing error at byte 6"),
        ("0 0 1 0", b"\xff\x00\x00", "break at byte 6"),
        ("0 0 0 1", b"\x80", "overrun at byte"),
    ],
)
def test_line_errors_become_findings_and_survive_in_the_pcap(tmp_path, counters, escaped, words):
    (tmp_path / "counters").write_text("0 0 0 0")
    bus = Pty()
    tap = capture("-p", "hart", "-F", "json", bus.path, "-w", "a.pcap", shim=tmp_path)
    (tmp_path / "counters").write_text(counters)
    bus.send(b"\xff" * 10 + b"\x02" + escaped + b"\x01\x00\x83")
    record = tap.record()
    tap.stop()
    assert codes(record)[-1] == "line-error" and record["suspect"]
    assert words in record["findings"][-1]["text"]
    assert field(record, "tap.line_error")["length"] == 1
    assert decode("a.pcap") == [record]


def test_two_ports_are_two_lines_of_one_bus():
    host, device = Pty(), Pty()
    tap = capture("-p", "hart", "-F", "json", host.path, device.path)
    host.send(REQUEST)
    request = tap.record()
    device.send(REPLY)
    reply = tap.record()
    assert (request["line"], reply["line"]) == (host.path[5:], device.path[5:])
    assert reply["request"] == 1 and reply["latency_ms"] > 0
    assert value(reply, "hart.pv") == 5.5
    assert host.sent_back() == device.sent_back() == b""


def test_an_unplugged_adapter_is_waited_for(shim):
    bus = Pty()
    os.symlink(bus.path, "adapter")
    tap = capture("-p", "hart", "-F", "json", "adapter", "-w", "a.pcap", shim=shim)
    bus.send(REQUEST + REPLY[:9])
    bus.wait_until_read()
    replacement = Pty()
    os.unlink("adapter")
    bus.close()
    records = [tap.record() for _ in range(3)]
    assert codes(*records) == ["truncated", "port-lost"]

    os.symlink(replacement.path, "adapter")
    records.append(tap.record())
    assert records[-1]["summary"] == "port adapter is back"
    replacement.send(REQUEST)
    records.append(tap.record())
    assert records[-1]["check"] == "ok"
    assert replacement.sent_back() == b""
    tap.stop()
    assert decode("a.pcap") == records


def test_a_closed_pty_ends_the_capture_since_its_number_will_be_reused():
    bus = Pty()
    tap = capture("-F", "json", bus.path)
    bus.close()
    assert codes(*parse(tap.finish())) == ["port-lost"]


@pytest.mark.skipif(
    b"__tsan_init" in Path(FIELDTAP).read_bytes(), reason="ThreadSanitizer has a thread that wakes"
)
def test_an_idle_bus_wakes_no_thread():
    def switches():
        tasks = Path(f"/proc/{tap.process.pid}/task").iterdir()
        rows = [row for task in tasks for row in (task / "status").read_text().splitlines()]
        return [row for row in rows if "ctxt_switches" in row or row.startswith("State")]

    bus = Pty()
    tap = capture("-p", "hart", bus.path)
    bus.send(REQUEST + REPLY)
    tap.row(), tap.row()
    time.sleep(0.5)
    before = switches()
    time.sleep(1)
    assert switches() == before
    assert not any("running" in row for row in before)


def test_a_missing_port_lists_those_that_exist():
    said = run("capture", "/dev/ttyMissing9", "-w", "a.pcap", status=1).stderr
    assert "no port /dev/ttyMissing9" in said
    existing = [row.split()[0] for row in run("list", "ports").stdout.decode().splitlines()]
    assert all(port in said for port in existing if "by-id" not in port)
    assert existing or "none was found" in said
    assert not os.path.exists("a.pcap")


def test_a_refused_port_mentions_the_dialout_group():
    bus = Pty()
    os.chmod(bus.path, 0)
    if os.geteuid() == 0:
        tap = Running(
            "--bounding-set=-dac_override,-dac_read_search",
            FIELDTAP,
            "capture",
            bus.path,
            program="setpriv",
        )
    else:
        tap = Running("capture", bus.path)
    tap.finish(status=1)
    assert "dialout" in tap.said


def test_wrong_kinds_of_source_are_explained():
    Path("file").write_text("")
    assert "not a serial port" in run("capture", "file", status=1).stderr
    bus = Pty()
    assert "fieldtap capture" in run("decode", bus.path, status=1).stderr
    assert "same port" in run("capture", bus.path, bus.path, status=2).stderr


def test_no_output_can_be_aimed_at_any_other_port():
    other = Pty()
    os.symlink(other.path, "out.txt")
    for name in other.path, "out.txt":
        said = run("decode", SAMPLES / "hart.log", "--force", "-w", name, status=2).stderr
        assert "is a serial port" in said
    assert other.sent_back() == b""


def test_no_output_can_be_aimed_at_the_port():
    bus = Pty()
    os.symlink(bus.path, "out.txt")
    assert "over the input" in run("capture", bus.path, "--force", "-w", "out.txt", status=2).stderr
    Running("capture", bus.path, stdout=bus.slave).finish(status=2)
    assert bus.sent_back() == b""
