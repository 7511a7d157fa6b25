"""One class for each cause, with a strength and a start that are drawn at random."""

from support import uart, wire
from support.simulator.dialects import DIALECTS


def received(bus, data, spoil=lambda levels: levels, ratio=1):
    """The bytes that a UART reads from the spoiled waveform, sent at `ratio` times its rate."""
    levels = spoil(uart.waveform([data], bus.dialect.mode, gap=3)) + [1] * 200
    fine = [level for level in levels for _ in range(8)]
    return bytes(byte for byte, _ in uart.receive(fine, 8 * ratio, 1, bus.dialect.mode))


def with_spikes(bus, data):
    """One to three neighbouring bits are turned over."""

    def spoil(levels):
        at = bus.rng.randrange(3, len(levels) - 5)
        width = bus.rng.choice([1, 1, 2, 3])
        return [level ^ (at <= place < at + width) for place, level in enumerate(levels)]

    return received(bus, data, spoil)


class Fault:
    protocols = tuple(DIALECTS)
    devices = 1  # that the bus must have
    names_address = True
    strengths = (1,)
    ways = ("",)

    def __init__(self, bus, address):
        self.bus, self.address, self.rng, self.chances = bus, address, bus.rng, 0
        self.strength = self.rng.choice(self.strengths)
        self.way = self.rng.choice(self.ways)
        self.onset = self.rng.choice([0, self.rng.uniform(0.2, 0.6)])

    def __str__(self):
        return f"{type(self).__name__} {self.way} at {self.strength} from {self.onset:.2f}"

    def address_shown(self):
        return self.bus.dialect.shown(self.address) if self.names_address else None

    def strikes(self):
        """Three chances are always taken, so that no run is without its fault."""
        self.chances += 1
        return self.chances in (3, 5, 7) or self.rng.random() < self.strength

    def change(self, poll):
        if poll.address == self.address and poll.replies and self.strikes():
            poll.replies = self.replies(poll, *poll.replies[0])

    def hear(self, sendings):
        return sendings


class BusFault(Fault):
    names_address = False

    def change(self, poll):
        pass


class DeviceSilent(Fault):
    strengths = (0.4, 1, 1)

    def replies(self, poll, delay, data):
        return []


class BusSilent(BusFault):
    devices = 2

    def change(self, poll):
        poll.replies = []


class DeviceGarbled(Fault):
    ways = (0.25, 0.5, 2, "inverted")

    def replies(self, poll, delay, data):
        if self.way == "inverted":
            inverted = received(self.bus, data, lambda v: [1, *(1 - level for level in v[3:])])
            return [(delay, inverted)]
        return [(delay, received(self.bus, data, ratio=self.way))]


class DeviceSignal(Fault):
    strengths = (0.3, 0.5, 0.8)

    def __init__(self, bus, address):
        super().__init__(bus, address)
        bus.dialect.checksum = True  # without one, ADAM hides most damage from everyone

    def replies(self, poll, delay, data):
        return [(delay, with_spikes(self.bus, data))]


class BusSignal(BusFault):
    strengths = (0.08, 0.15, 0.3)

    def change(self, poll):
        if self.strikes():
            damaged = with_spikes(self.bus, poll.request)
            poll.request, poll.is_understood = damaged, damaged == poll.request
        poll.replies = [
            (delay, with_spikes(self.bus, data) if self.strikes() else data)
            for delay, data in poll.replies
        ]


class StrayBytes(BusFault):
    protocols = ("modbus", "adam", "x328", "profibus")
    strengths = (0.3, 1)
    ways = ("00 before", "FF before", "00 after")

    def hear(self, sendings):
        stray = bytes.fromhex(self.way[:2])
        for sending in sendings[int(self.onset * len(sendings)) :]:
            if sending.sender == "device" and self.strikes():
                is_before = "before" in self.way
                sending.data = stray + sending.data if is_before else sending.data + stray
        return sendings


class Turnaround(Fault):
    strengths = (0.5, 1)
    ways = ("first", "last")

    def replies(self, poll, delay, data):
        loses_first = self.way == "first" and self.bus.protocol != "hart"
        return [(delay, data[1:] if loses_first else data[:-1])]


class AddressConflict(Fault):
    ways = ("two replies", "other address")

    def replies(self, poll, delay, data):
        dialect = self.bus.dialect
        if self.way == "two replies" or self.bus.protocol in ("adam", "x328"):
            return [(delay, data), (delay + 0.004, dialect.reply(poll.address, poll.turn))]
        other = next(a for a in dialect.address_range[::-1] if a not in self.bus.addresses)
        return [(delay, readdressed(self.bus.protocol, data, other))]


def readdressed(protocol, data, address):
    if protocol == "modbus":
        return wire.modbus(address, data[1], data[2:-2])
    if protocol == "hart":
        return wire.hart(6, b"\xa6\x06" + address.to_bytes(3, "big"), data[11], data[13:-1])
    return wire.profibus(2, address, 8, data[7:-2])


class SlowReply(Fault):
    protocols = ("modbus", "hart", "profibus")  # the others' replies do not say who sent them
    strengths = (0.4, 1)

    def replies(self, poll, delay, data):
        return [(self.bus.timeout * 1.02 + self.bus.duration(poll.request) + 0.005, data)]


class BadRequest(BusFault):
    protocols = tuple(name for name, dialect in DIALECTS.items() if dialect.mistakes)

    def __init__(self, bus, address):
        super().__init__(bus, address)
        self.way = self.rng.choice(list(bus.dialect.mistakes))

    def change(self, poll):
        if len(poll.request) > 3:
            poll.request = self.bus.dialect.mistakes[self.way](poll.request)
            poll.is_understood = False


class TwoMasters(BusFault):
    protocols = ("modbus", "adam", "x328")
    devices = 3
    strengths = (0.1, 0.3)

    def change(self, poll):
        if poll.replies and self.strikes():
            other = self.rng.choice([a for a in self.bus.addresses if a != poll.address])
            dialect = self.bus.dialect
            delay = poll.replies[0][0] * self.rng.uniform(0.1, 0.9)
            poll.intruder = delay, dialect.request(other, 1), dialect.reply(other, 1)


class Echo(BusFault):
    def change(self, poll):
        poll.echo = True


class DeviceReport(Fault):
    strengths = (0.3, 1)

    def replies(self, poll, delay, data):
        return [(delay, self.bus.dialect.reply(poll.address, poll.turn, refuse=True))]


class TapSettings(BusFault):
    ways = (0.25, 0.5, 2, 4)

    def hear(self, sendings):
        for sending in sendings:
            sending.data = received(self.bus, sending.data, ratio=self.way)
        return [sending for sending in sendings if sending.data]


class TapWiring(BusFault):
    def hear(self, sendings):
        return [sending for sending in sendings if sending.sender == "device"]


class TapLoss(BusFault):
    protocols = ("modbus", "hart", "profibus")
    devices = 2
    strengths = (0.05, 0.15)

    def change(self, poll):
        poll.is_heard = not (poll.replies and poll.turn > 2 and self.strikes())


FAULTS = {
    "device-silent": DeviceSilent,
    "bus-silent": BusSilent,
    "device-garbled": DeviceGarbled,
    "device-signal": DeviceSignal,
    "bus-signal": BusSignal,
    "stray-bytes": StrayBytes,
    "turnaround": Turnaround,
    "address-conflict": AddressConflict,
    "slow-reply": SlowReply,
    "bad-request": BadRequest,
    "two-masters": TwoMasters,
    "echo": Echo,
    "device-report": DeviceReport,
    "tap-settings": TapSettings,
    "tap-wiring": TapWiring,
    "tap-loss": TapLoss,
}
