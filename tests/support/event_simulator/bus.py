"""The state of one constructed bus, and the wire that carries its frames."""

from support.event_simulator import damage, parameters, uart
from support.event_simulator.faults import Fault, draw_fault
from support.event_simulator.frame import Frame


class Bus:
    def __init__(self, rng, cause, protocol, longest):
        self.rng, self.cause = rng, cause
        self.drawn = {"protocol": protocol.name}  # the parameters, for the description
        self.now = 0.0
        self.requests = 0
        self.frames = []
        self.open_exchanges = {}  # host number: its last (request, reply), if there was a reply
        self.victim = None  # the device at fault, if the fault belongs to one
        self.fault = Fault(self)

        self.protocol = protocol(self)
        bits = uart.char_bits(self.protocol.fmt)
        self.char_time = bits / self.protocol.baud
        self.char_samples = bits * uart.SAMPLES_PER_BIT
        length = min(longest, self.pick("exchanges", parameters.LENGTHS))
        parameters.draw_devices(self)
        self.host = parameters.HostSettings(self)
        self.tap = parameters.TapSettings(self)
        self.length, self.max_length = parameters.limit_length(self, length)
        if cause:
            draw_fault(self)

    def pick(self, name, choices):
        """Draws a parameter, and notes it for the description."""
        return self.note(name, self.rng.choice(choices))

    def note(self, name, value):
        self.drawn[name] = value
        return value

    def truth(self):
        """Stray bytes are put down to the bus's bias, even if one device's driver starts them."""
        is_of_device = self.victim and self.cause != "stray-bytes"
        names = (self.victim.label, *self.victim.other_labels) if is_of_device else (None,)
        return [(self.cause, name) for name in names if self.cause]

    def description(self):
        return " ".join(
            f"{name}={value:.6g}" if isinstance(value, float) else f"{name}={value}"
            for name, value in self.drawn.items()
        )

    def finished(self):
        """Whether the hosts have sent enough requests, and the fault has appeared enough."""
        fault = self.fault
        if self.requests >= self.max_length:
            return True
        if self.cause in (None, "tap-settings", "tap-wiring", "echo"):
            return self.requests >= self.length
        wanted = fault.least_events + (len(self.devices) if self.cause == "bus-silent" else 0)
        if fault.enough_at is None and len(fault.events) >= wanted:
            fault.enough_at = self.requests
        if fault.enough_at is None:
            return False
        tail = fault.tail + (3 * len(self.devices) if fault.recovers else 0)
        return self.requests >= max(self.length, fault.enough_at + tail)

    def send(self, start, side, data, device, pause=False):
        """Puts a frame on the wire. With `pause`, the sender stops in the middle of it."""
        frame = Frame(start, side, data, device, self.char_samples)
        if pause:
            damage.insert_pause(self, frame)
        elif self.fault.active():
            damage.apply_fault(self, frame)
        damage.add_dribble(self, frame)
        frame.end = start + frame.span / self.char_samples * self.char_time
        for other in self.frames[-12:]:
            overlaps = other.start < frame.end - 1e-9 and frame.start < other.end - 1e-9
            if overlaps and (self.tap.lines == 1 or other.side == side):
                other.collided = frame.collided = True
        self.frames.append(frame)
        return frame
