import pytest

from support.machine import Machine


@pytest.fixture(scope="session")
def booted_machine(tmp_path_factory):
    machine = Machine(tmp_path_factory.mktemp("machine"))
    try:
        machine.wait_until_booted()
        yield machine
    finally:
        machine.stop()


@pytest.fixture
def machine(booted_machine):
    yield booted_machine
    booted_machine.run(
        "killall -9 fieldtap mbpoll socat sleep strace tcpdump; wait; rm -f /share/* /run/lock/*",
        status=None,
    )


@pytest.fixture(params=["16550", "ftdi"])
def driver(request):
    return request.param


@pytest.fixture
def bus(machine, driver):
    """Its port has a terminal's default settings, echo included, and no bytes are waiting."""
    bus = machine.wires[driver]
    machine.run(
        f"stty -F {bus.device} sane raw -echo; timeout 0.3 cat {bus.device} >/dev/null", None
    )
    machine.run(f"stty -F {bus.device} sane 9600")
    bus.sent_back()
    return bus
