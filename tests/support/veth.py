"""Run in a new network namespace: makes a veth pair, and sends a capture through it to fieldtap.

Arguments: the pcap, how often to send it, and fieldtap's own. It prints fieldtap's output, and
last how many packets the tapped end has sent.
"""

import select
import signal
import socket
import struct
import subprocess
import sys
from pathlib import Path


def packets_of(path):
    data, at = Path(path).read_bytes(), 24
    while at < len(data):
        length = struct.unpack_from("<I", data, at + 8)[0]
        yield data[at + 16 : at + 16 + length]
        at += 16 + length


def main(path, times, *command):
    subprocess.run(
        "ip link add name plant type veth peer name mirror".split(), check=True, timeout=120
    )
    for name in "plant", "mirror":
        subprocess.run(["ip", "link", "set", name, "addrgenmode", "none"], check=True, timeout=120)
        subprocess.run(["ip", "link", "set", name, "up"], check=True, timeout=120)
    tap = subprocess.Popen(command, stderr=subprocess.PIPE)
    assert select.select([tap.stderr], [], [], 60)[0], "fieldtap printed nothing"
    assert b"listening on mirror" in tap.stderr.readline()
    tap.send_signal(signal.SIGSTOP)
    with socket.socket(socket.AF_PACKET, socket.SOCK_RAW) as sender:
        sender.bind(("plant", 0))
        for packet in list(packets_of(path)) * int(times):
            sender.send(packet)
    tap.send_signal(signal.SIGCONT)
    tap.send_signal(signal.SIGINT)
    assert tap.wait(60) == 0, tap.stderr.read()
    counters = next(
        row for row in Path("/proc/net/dev").read_text().splitlines() if "mirror" in row
    )
    print(counters.split()[10])


if __name__ == "__main__":
    main(*sys.argv[1:])
