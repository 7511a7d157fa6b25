"""A host that polls its devices in turn, and what then is on the wire."""

from dataclasses import dataclass

from support.simulator.dialects import DIALECTS


@dataclass
class Sending:
    time: float
    sender: str  # "host" or "device"
    data: bytes


@dataclass
class Poll:
    """One request and its replies, which each fault may change."""

    address: int
    turn: int
    progress: float  # through the run, from 0 to 1
    request: bytes
    replies: list  # of (delay after the request's end, bytes)
    is_understood: bool = True
    is_heard: bool = True  # the request, by the tap
    echo: bool = False
    intruder: tuple = None  # (delay, request, its reply) of a second master


class Bus:
    def __init__(self, rng, protocol, least_devices):
        self.rng, self.protocol, self.faults = rng, protocol, []
        self.dialect = dialect = DIALECTS[protocol](rng)
        count = max(least_devices, rng.choice([1, 2, 3, 4, 6, 9, 14, dialect.most_devices]))
        self.addresses = sorted(rng.sample(dialect.address_range, count))
        self.baud = rng.choice(dialect.bauds)
        self.latencies = {a: rng.uniform(*dialect.latency) for a in dialect.address_range}
        self.timeout = rng.uniform(*dialect.timeout)
        self.retries = rng.choice([0, 0, 1, 2])
        self.idle = rng.choice([0.005, 0.02, 0.1, 0.5])
        self.rounds = max(rng.randint(20, 40), 90 // count)
        self.scan = protocol != "hart" and rng.random() < 0.15
        self.lines = 1 if protocol == "hart" else rng.choice([1, 1, 2])
        self.is_timed = rng.random() < 0.8
        self.reads = rng.choice(["frames", "usb", "usb"])
        self.is_cut = rng.random() < 0.3

    def __str__(self):
        return (
            f"{self.protocol}, {len(self.addresses)} devices, {self.lines} lines, {self.reads}, "
            f"timed {self.is_timed}, {self.retries} retries, scan {self.scan}"
        )

    def duration(self, data):
        return len(data) * (10 + (self.dialect.mode[1] != "N")) / self.baud


def run_poll(bus, wire, now, poll):
    """Appends what is sent. Gives the time when the host goes on, and whether it is content."""
    good = [data for _, data in poll.replies]
    for fault in bus.faults:
        if poll.progress >= fault.onset:
            fault.change(poll)
    end = now + bus.duration(poll.request)
    wire += [Sending(now, "host", poll.request)] * poll.is_heard
    if poll.echo:
        echo_time = now if bus.lines == 2 else end
        wire.append(Sending(echo_time + 1e-4, "device", poll.request))
        end = echo_time + bus.duration(poll.request)
    if poll.intruder:
        delay, request, reply = poll.intruder
        wire.append(Sending(end + delay, "host", request))
        end += delay + bus.duration(request)
        poll.replies = [(0.001, poll.replies[0][1]), (poll.replies[0][0], reply)]
    free, is_content = end, False
    for delay, data in poll.replies * poll.is_understood:
        start = max(end + delay, free)
        wire.append(Sending(start, "device", data))
        if delay < bus.timeout:
            free, is_content = start + bus.duration(data), is_content or data in good
    return (free if is_content else max(free, end + bus.timeout)), is_content


def without_overlap(bus, wire):
    """On one wire, a sender that would overlap another is put behind it."""
    free = {}
    for sending in sorted(wire, key=lambda sending: sending.time):
        line = sending.sender if bus.lines == 2 else ""
        sending.time = max(sending.time, free.get(line, 0))
        free[line] = sending.time + bus.duration(sending.data) + 2e-4
    return sorted(wire, key=lambda sending: sending.time)


def simulate(bus):
    rng, dialect, wire, now = bus.rng, bus.dialect, [], 1.0
    for address in dialect.address_range[:12] if bus.scan else []:
        replies = [(bus.latencies[address], dialect.reply(address, 0))] * (address in bus.addresses)
        poll = Poll(address, 0, 0, dialect.request(address, 0), replies)
        now = run_poll(bus, wire, now, poll)[0] + 0.01
    for turn in range(1, bus.rounds + 1):
        for address in bus.addresses:
            for _ in range(1 + bus.retries):
                reply = bus.latencies[address] * rng.uniform(0.9, 1.2), dialect.reply(address, turn)
                progress = (turn - 1 + bus.addresses.index(address) / 99) / bus.rounds
                poll = Poll(address, turn, progress, dialect.request(address, turn), [reply])
                now, is_content = run_poll(bus, wire, now, poll)
                now += bus.idle * rng.uniform(0.9, 1.1) if is_content else 0.003
                if is_content:
                    break
        for sender, data in dialect.between_rounds():
            poll = Poll(None, turn, (turn - 1) / bus.rounds, data, [])
            now = run_poll(bus, wire, now, poll)[0]
    return without_overlap(bus, wire)
