"""The traffic and the debug output of the real mbpoll and pymodbus, on loopback and on ptys."""

import os
import select
import shutil
import socket
import subprocess
import sys

import pytest
from support import alarms, decode, values, wire
from support.packets import pcap, tcp
from support.taps import wait_for

pytest.importorskip("pymodbus")

SERVER = """
import sys
from pymodbus.datastore import ModbusSequentialDataBlock, ModbusServerContext, ModbusSlaveContext
from pymodbus.server import StartTcpServer
store = ModbusSlaveContext(hr=ModbusSequentialDataBlock(1, list(range(100, 200))))
StartTcpServer(context=ModbusServerContext(store), address=("127.0.0.1", int(sys.argv[1])))
"""


@pytest.fixture
def server():
    with socket.create_server(("127.0.0.1", 0)) as free:
        port = free.getsockname()[1]
    with subprocess.Popen([sys.executable, "-c", SERVER, str(port)]) as process:
        with socket.socket() as connection:
            try:
                wait_for(lambda: connection.connect_ex(("127.0.0.1", port)) == 0)
                connection.settimeout(30)
                yield connection
            finally:
                process.kill()


def relayed(server, *arguments):
    """The request that mbpoll sends with these arguments, and the server's reply."""
    with socket.create_server(("127.0.0.1", 0)) as relay:
        relay.settimeout(30)
        command = ["mbpoll", "-1", "-o", "10", "-p", str(relay.getsockname()[1]), *arguments]
        with subprocess.Popen(command, stdout=subprocess.DEVNULL), relay.accept()[0] as client:
            client.settimeout(30)
            request = client.recv(300)
            server.sendall(request)
            reply = server.recv(300)
            client.sendall(reply)
    return request, reply


@pytest.mark.skipif(not shutil.which("mbpoll"), reason="mbpoll is not installed")
def test_mbpoll_and_a_pymodbus_server(server):
    calls = [("-r", "5", "-c", "3"), ("-r", "6", "127.0.0.1", "42"), ("-r", "500")]
    packets = []
    for n, arguments in enumerate(calls):
        host = () if "127.0.0.1" in arguments else ("127.0.0.1",)
        request, reply = relayed(server, *arguments, *host)
        ends = ("10.0.0.1", 40000 + n), ("10.0.0.2", 1502)
        packets += [tcp(*ends, 1, request), tcp(*ends[::-1], 1, reply)]
    records = decode(pcap(packets, 101))
    assert [record.get("request") for record in records[1::2]] == [1, 3, 5]
    assert values(records[1], "modbus.register") == [104, 105, 106]
    assert "written: 40006 = 42" in records[3]["summary"] and alarms(records) == ["refused"]


def test_the_ascii_frames_of_pymodbus():
    from pymodbus import register_read_message as messages
    from pymodbus.framer.ascii_framer import ModbusAsciiFramer

    sent = [
        messages.ReadHoldingRegistersRequest(4, 2, unit=9),
        messages.ReadHoldingRegistersResponse([7, 65535], unit=9),
    ]
    records = decode(wire.conversation(*map(ModbusAsciiFramer(None).buildPacket, sent)))
    assert [record["check"] for record in records] == ["ok", "ok"]
    assert (records[1]["address"], records[1]["summary"]) == ("9", "3 40005 = 7, 40006 = 65535")


CLIENT = """
import logging, sys
from pymodbus.client import ModbusSerialClient
logging.basicConfig(level=logging.DEBUG, format="%(asctime)s %(levelname)s %(module)s %(message)s")
logging.getLogger("pymodbus").setLevel(logging.DEBUG)
client = ModbusSerialClient(sys.argv[1], baudrate=19200, timeout=10)
for _ in range(3):
    client.read_holding_registers(16, 2, slave=7)
"""
MBPOLL = ["mbpoll", "-v", "-1", "-m", "rtu", "-P", "none", "-o", "10", "-a", "7", "-r", "17", "-c2"]


@pytest.mark.parametrize("command, polls", [([sys.executable, "-c", CLIENT], 3), (MBPOLL, 1)])
def test_debug_output(command, polls):
    if not shutil.which(command[0]):
        pytest.skip("mbpoll is not installed")
    request, reply = wire.modbus(7, 3, wire.words(16, 2)), wire.modbus(7, 3, b"\4\0\x2a\1\0")
    device, port = os.openpty()
    output = {"stdout": subprocess.PIPE, "stderr": subprocess.STDOUT}
    with subprocess.Popen([*command, os.ttyname(port)], **output) as client:
        for _ in range(polls):
            assert select.select([device], [], [], 30)[0] and os.read(device, 99) == request
            os.write(device, reply)
        log = client.communicate(timeout=30)[0]
    os.close(device)
    os.close(port)
    assert [r["bytes"] for r in decode(log)] == [request.hex(), reply.hex()] * polls, log
