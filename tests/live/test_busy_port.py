"""A pty that another program has locked. tests/drivers has the same for real ports."""

import fcntl
import os
import subprocess
import termios
from pathlib import Path

import pytest

from support import run, wire
from support.taps import Pty, capture

REQUEST = wire.hart_request(b"\x80", 1)
OUR_NAME = Path("/proc/self/comm").read_text().strip()


@pytest.fixture
def lock_file():
    made = []

    def make(bus, pid):
        made.append(Path("/run/lock") / f"LCK..pts_{os.path.basename(bus.path)}")
        made[-1].write_text(f"{pid:10}\n")

    if not os.access("/run/lock", os.W_OK):
        pytest.skip("lock files cannot be made here")
    yield make
    for path in made:
        path.unlink()


@pytest.mark.parametrize("command", ["capture", "scan"])
@pytest.mark.parametrize("lock", ["flock", "lockf", "TIOCEXCL", "file"])
def test_a_locked_pty_is_refused_untouched_and_its_holder_named(command, lock, lock_file):
    bus = Pty()
    {
        "flock": lambda: fcntl.flock(bus.slave, fcntl.LOCK_EX),
        "lockf": lambda: fcntl.lockf(bus.slave, fcntl.LOCK_EX),
        "TIOCEXCL": lambda: fcntl.ioctl(bus.slave, termios.TIOCEXCL),
        "file": lambda: lock_file(bus, os.getpid()),
    }[lock]()
    before = bus.settings()
    said = run(command, bus.path, "-b", 1200, status=1).stderr
    assert f"is in use: {OUR_NAME} (process {os.getpid()})" in said
    assert f"-p {os.getpid()} 2>&1 | fieldtap capture -" in said and "--even-if-busy" in said
    assert bus.settings() == before


def test_a_dead_programs_lock_file_is_ignored(lock_file):
    bus, dead = Pty(), subprocess.Popen(["true"])
    dead.wait(timeout=30)
    lock_file(bus, dead.pid)
    assert "listening" in run("capture", bus.path, "--duration", 0.05).stderr


def test_an_option_goes_ahead_anyway():
    bus = Pty()
    fcntl.flock(bus.slave, fcntl.LOCK_EX)
    tap = capture("--even-if-busy", bus.path)
    bus.send(REQUEST)
    assert "Read primary variable" in tap.row()


@pytest.mark.parametrize("options", [[], ["--even-if-busy"]])
def test_two_fieldtaps_never_share_a_port(options):
    bus = Pty()
    first = capture("-p", "hart", bus.path)
    said = run("capture", *options, bus.path, "-w", "second.pcap", status=1).stderr
    assert f"fieldtap (process {first.process.pid})" in said
    assert bus.baud() == 1200 and not Path("second.pcap").exists()
    bus.send(REQUEST)
    assert "Read primary variable" in first.row()


def test_the_second_port_is_checked_before_the_first_is_changed():
    free, busy = Pty(), Pty()
    fcntl.flock(busy.slave, fcntl.LOCK_EX)
    before = free.settings()
    assert f"{busy.path} is in use" in run("capture", free.path, busy.path, status=1).stderr
    assert free.settings() == before
