"""A device on the bus, and when it replies."""

from support.event_simulator.frame import DEVICE


class Device:
    """The protocol's `equip` adds the state that only that protocol needs."""

    def __init__(self, address):
        self.address, self.label, self.other_labels = address, str(address), ()
        self.ops = []  # the operations that the host asks of it
        self.latency = None
        self.busy_until = 0.0


def answer(bus, device, ask, reply, op):
    """Sends what the devices at this address return. Gives the first reply's frame, or None."""
    fault = bus.fault
    latency = device.latency * (1 + bus.rng.random() * bus.latency_jitter)
    start, late = ask.end + latency, False
    if device is bus.victim and bus.cause == "slow-reply":
        if device.busy_until > ask.start:
            if not fault.queues or device.busy_until > ask.end + fault.slow_latency:
                return None
            start = max(ask.end, device.busy_until) + latency
        elif late := fault.strikes("slow-reply"):
            start = ask.end + fault.slow_latency * (1 + bus.rng.random() * bus.latency_jitter / 2)
    frame = bus.send(start, DEVICE, reply, device)
    frame.request, device.busy_until = ask.data, frame.end
    if late:
        fault.appears(ask, frame)
    if device is bus.victim and fault.mode == "twin" and fault.active():
        answer_as_twin(bus, device, ask, frame, op)
    return frame


def answer_as_twin(bus, device, ask, first, op):
    """A second device with the same address replies too, with its own values."""
    reply = first.data
    if op in device.ops and reply != ask.data:
        reply = bus.protocol.exchange(device, op, device)[1]
    start = first.start + bus.fault.twin_delay * bus.rng.uniform(0.85, 1.15)
    bus.fault.appears(ask, first, bus.send(start, DEVICE, reply, device))
