"""An FTDI adapter that is unplugged, and watching it through usbmon."""

import time

import pytest

from support import parse
from support.faults import exchange

REQUEST, REPLY = exchange("hart", 0)


@pytest.fixture
def driver():
    return "ftdi"


def kinds(machine):
    return [record["kind"] for record in parse(machine.read("out"))]


def put_adapter_back(machine, pid):
    machine.end(pid)
    machine.run("killall socat; sleep 0.3", status=None)
    machine.unplug("other")
    machine.unplug("ftdi")
    machine.plug_in("ftdi", "FT0001", 1, "/dev/ttyUSB0")


def test_an_adapter_is_followed_by_its_serial_number(machine, bus):
    pid = machine.capture("-p hart -F json /dev/ttyUSB0")
    machine.unplug("ftdi")
    machine.wait_to_read("out", "port-lost")
    with machine.counting_rts_pulses("ftdi") as pulses:
        machine.plug_in("other", "FT0002", 1, "/dev/ttyUSB0")
        machine.wait_to_read("err", "another adapter, and is left alone")
    assert pulses == []
    with machine.counting_rts_pulses("ftdi") as pulses:
        machine.plug_in("ftdi", "FT0001", 2, "/dev/ttyUSB1")
        machine.wait_to_read("out", "is back")
    assert len(pulses) == 1 and "has come back as /dev/ttyUSB1" in machine.read("err")
    bus.send(REQUEST + REPLY)
    machine.wait_to_read("out", '"reply"')
    assert kinds(machine) == ["event", "event", "request", "reply"] and bus.sent_back() == b""
    put_adapter_back(machine, pid)


def test_adapters_with_one_serial_number_are_told_apart_by_their_position(machine, bus):
    machine.plug_in("other", "FT0001", 2, "/dev/ttyUSB1")
    pid = machine.capture("-p hart -F json /dev/ttyUSB0")
    machine.unplug("ftdi")
    machine.wait_to_read("out", "port-lost")
    time.sleep(1)
    assert kinds(machine) == ["event"]
    machine.plug_in("ftdi", "FT0001", 1, "/dev/ttyUSB0")
    machine.wait_to_read("out", "is back")
    bus.send(REQUEST + REPLY)
    machine.wait_to_read("out", '"reply"')
    put_adapter_back(machine, pid)


def poll_as_another_program(machine, wire, device):
    (machine.share / "request").write_bytes(REQUEST)
    machine.start(f"socat -t 600 {device},raw,echo=0 OPEN:request,ignoreeof!!/dev/null")
    assert wire.connection.makefile("rb").read(len(REQUEST)) == REQUEST
    wire.send(REPLY)


@pytest.mark.parametrize("source", ["usbmon1", "--usb /dev/ttyUSB0"])
def test_usb_traffic_is_watched_without_opening_the_port(machine, bus, source):
    with machine.counting_rts_pulses("ftdi") as pulses:
        pid = machine.capture(f"{source} -F json")
    assert pulses == []
    poll_as_another_program(machine, bus, "/dev/ttyUSB0")
    machine.wait_to_read("out", '"reply"')
    machine.end(pid)
    assert [record["bytes"] for record in parse(machine.read("out"))] == [
        REQUEST.hex(),
        REPLY.hex(),
    ]


def test_tcpdump_is_piped_in(machine, bus):
    machine.run("rm -f out err")
    machine.start(
        "tcpdump -Z root -U -i usbmon1 -w - 2>err | "
        "fieldtap capture - -F json --usb-chip ftdi >out 2>/dev/null"
    )
    machine.wait_to_read("err", "listening on usbmon1")
    poll_as_another_program(machine, bus, "/dev/ttyUSB0")
    machine.wait_to_read("out", '"reply"')
    assert kinds(machine) == ["request", "reply"]


def test_the_usb_watch_follows_its_adapter_and_leaves_out_others(machine, bus):
    pid = machine.capture("--usb /dev/ttyUSB0 -F json")
    machine.unplug("ftdi")
    machine.plug_in("other", "FT0002", 1, "/dev/ttyUSB0")
    machine.plug_in("ftdi", "FT0001", 2, "/dev/ttyUSB1")
    machine.wait_to_read("out", "is back")
    poll_as_another_program(machine, machine.wires["other"], "/dev/ttyUSB0")
    poll_as_another_program(machine, bus, "/dev/ttyUSB1")
    machine.wait_to_read("out", '"reply"')
    assert kinds(machine) == ["event", "event", "request", "reply"]
    put_adapter_back(machine, pid)


def test_a_port_that_is_not_on_usb_is_explained(machine):
    assert "no port of a USB adapter" in machine.run("fieldtap capture --usb /dev/ttyS0", status=1)
