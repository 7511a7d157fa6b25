"""The causes of faults, the state of a fault, and the drawing of its parameters."""

from support.event_simulator.adam import Adam
from support.event_simulator.device import Device
from support.event_simulator.hart import Hart
from support.event_simulator.modbus_rtu import ModbusRtu
from support.event_simulator.profibus import Profibus
from support.event_simulator.x328 import X328

PERMANENT_CAUSES = ("tap-settings", "tap-wiring", "echo", "bad-request")


class Fault:
    """The draw function of each cause adds the parameters that only that cause needs."""

    def __init__(self, bus):
        self.bus = bus
        self.mode = None
        self.onset = 0  # the number of requests before it starts
        self.chance = 1  # the share of the possible frames that it strikes
        self.events = []  # each is the frames of one appearance
        self.least_events = None
        self.enough_at = None  # the number of requests when it had appeared often enough
        self.tail = None  # how many more requests follow then
        self.recovers = False  # it ends then

    def active(self):
        if self.bus.cause is None or self.bus.requests < self.onset:
            return False
        return not (self.recovers and self.enough_at)

    def strikes(self, cause):
        return self.bus.cause == cause and self.active() and self.bus.rng.random() < self.chance

    def appears(self, *frames):
        self.events.append(frames)


def draw_fault(bus):
    fault = bus.fault
    if bus.cause not in PERMANENT_CAUSES:
        fault.onset = int(bus.length * bus.rng.choice((0, 0, 0, 0.2, 0.5, 0.8)))
    bus.note("onset", fault.onset)
    fault.least_events = bus.pick("least_events", (3, 4, 6))
    fault.tail = bus.rng.randint(2, 12)
    if draw := DRAWS[bus.cause]:
        draw(bus, fault)


def draw_silence(bus, fault):
    fault.recovers = bus.pick("recovers", (False, False, True))


def draw_wrong_settings(bus, fault):
    fmt, hart = bus.protocol.fmt, isinstance(bus.protocol, Hart)
    in_device = bus.cause == "device-garbled"
    modes = ("baud", "baud", "parity") + ("inverted", "inverted") * (not hart)
    fault.mode = bus.pick("mode", modes + ("weak-driver",) * in_device)
    fault.speed, fault.other_fmt = 1, fmt
    if fault.mode == "baud":
        speeds = (0.25, 0.5, 0.5, 2, 2, 4, 1.5, 2 / 3)
        if hart:
            speeds = (0.85, 0.9, 1.12) if in_device else (0.125, 0.25)
        fault.speed = bus.pick("sender_speed", speeds)
    elif fault.mode == "parity":
        formats = [fmt[0] + parity + "1" for parity in "EO" if parity != fmt[1]]
        fault.other_fmt = bus.pick("other_format", formats)
        # If the driver passed the bytes through, they would be right.
        bus.tap.bad_chars = bus.pick("bad_chars", ("zero", "drop"))


def draw_noise(bus, fault):
    fault.mode = bus.pick("mode", ("flips", "flips", "bursts"))
    if bus.cause == "device-signal":
        fault.chance = bus.pick("share", (0.05, 0.1, 0.25, 0.5, 0.8))
    else:
        fault.bit_error_rate = bus.pick("bit_error_rate", (1e-4, 3e-4, 1e-3, 3e-3))


def draw_stray_bytes(bus, fault):
    fault.mode = bus.pick("mode", ("before", "after", "both"))
    fault.chance = bus.pick("share", (0.1, 0.3, 0.7, 1, 1))
    fault.senders = bus.pick("senders", ("all", "all", "devices", "host", "one"))
    fault.strays = bus.pick("strays", ((0,), (0,), (255,), (255, 254, 252, 248), (0, 128, 255)))
    if fault.senders != "one" and (fault.senders != "devices" or len(bus.devices) > 1):
        bus.victim = None


def draw_turnaround(bus, fault):
    by_host = bus.pick("sender", ("device", "device", "host")) == "host"
    # A lost preamble or EOT does no harm.
    only_last = isinstance(bus.protocol, Hart) or by_host and isinstance(bus.protocol, X328)
    fault.mode = bus.pick("mode", ("last",) if only_last else ("first", "last"))
    # A host that always loses a byte would be a case of bad-request.
    fault.chance = bus.pick("share", (0.15, 0.3, 0.6) if by_host else (0.15, 0.4, 0.8, 1))
    if by_host:
        bus.victim = None


def draw_address_conflict(bus, fault):
    protocol = bus.protocol
    unique_addresses = isinstance(protocol, Hart) and not protocol.short
    twins = not isinstance(protocol, Profibus) and not unique_addresses
    modes = ("twin",) * 3 * twins + ("other-address",) * (not isinstance(protocol, X328))
    fault.mode = bus.pick("mode", modes)
    if fault.mode == "twin":
        draw_twin(bus, fault)
    else:
        draw_other_address(bus, fault)


def draw_twin(bus, fault):
    """Two devices have the victim's address."""
    victim = bus.victim
    replies = [bus.protocol.exchange(victim, op, victim)[1] for op in victim.ops]
    longest = max(map(len, replies)) * bus.char_time
    delay = longest * bus.rng.uniform(0.9, 1.5) + 3 * bus.char_time
    fault.twin_delay = bus.note("twin_delay", round(delay, 5))
    bus.host.gap = max(bus.host.gap, fault.twin_delay * bus.rng.choice((0.7, 1.3, 2)))
    bus.note("host_gap", round(bus.host.gap, 5))


def draw_other_address(bus, fault):
    """The victim replies with an address that is not its own."""
    taken = {device.address for device in bus.devices}
    fault.stranger = Device(bus.rng.choice([a for a in range(3, 60) if a not in taken]))
    bus.protocol.equip(fault.stranger)
    bus.note("answers_as", fault.stranger.label)
    if isinstance(bus.protocol, Adam):  # a reply with readings has no address
        bus.victim.ops.append("config")


def draw_slow_reply(bus, fault):
    rng, host = bus.rng, bus.host
    fault.chance = bus.pick("share", (0.15, 0.5, 1, 1))
    # If most replies are late, one reply to two requests would look like a missed request.
    fault.queues = bus.pick("answers_retries_too", (True, fault.chance < 0.5))
    latency = host.timeout * rng.uniform(1.05, 1.8) + host.gap + rng.uniform(8, 25) * bus.char_time
    fault.slow_latency = bus.note("slow_latency", round(latency, 5))


def draw_bad_request(bus, fault):
    protocol = bus.protocol
    fault.mode = bus.pick("mode", protocol.bad_requests)
    fault.scope = bus.pick("scope", ("all", "all", "one-request"))
    device = bus.rng.choice(bus.devices)
    if fault.mode in ("wrong-count", "wrong-check"):  # these mistakes may need a write
        if type(protocol) is ModbusRtu:
            device.ops.append((16, 40, 4))
        elif type(protocol) is X328:
            device.ops.append("=S1" if protocol.rkc else "=SL")
    fault.spoiled_op = device.ops[-1]
    if fault.mode == "gap":
        bus.tap.clock = bus.note("times", bus.tap.clock or "seconds")
        pause = max(bus.rng.choice((6, 15)) * bus.char_time, 3 * bus.tap.time_error, 0.005)
        fault.pause = bus.note("pause", round(pause, 5))


def draw_two_masters(bus, fault):
    period = bus.rng.choice((0.13, 0.37, 1.03)) + 40 * bus.char_time
    fault.rival_period = bus.note("rival_period", round(period, 4))
    bus.host.waits_for_idle = bus.note("waits_for_idle", False)


def draw_device_report(bus, fault):
    scopes = ("all",) if isinstance(bus.protocol, Profibus) else ("all", "one-request")
    fault.scope = bus.pick("scope", scopes)
    fault.chance = bus.pick("share", (0.2, 1, 1))


def draw_tap_loss(bus, fault):
    fault.mode = bus.pick("mode", ("stalls", "frames", "overruns"))
    fault.chance = bus.pick("share", (0.02, 0.05, 0.15))


DRAWS = {
    "device-silent": draw_silence,
    "bus-silent": draw_silence,
    "device-garbled": draw_wrong_settings,
    "device-signal": draw_noise,
    "bus-signal": draw_noise,
    "stray-bytes": draw_stray_bytes,
    "turnaround": draw_turnaround,
    "address-conflict": draw_address_conflict,
    "slow-reply": draw_slow_reply,
    "bad-request": draw_bad_request,
    "two-masters": draw_two_masters,
    "echo": None,
    "device-report": draw_device_report,
    "tap-settings": draw_wrong_settings,
    "tap-wiring": None,
    "tap-loss": draw_tap_loss,
}
