"""Hosts that poll, time out and retry, and the event loop that runs them."""

import heapq

from support.event_simulator.device import Device, answer
from support.event_simulator.frame import HOST


def run(bus):
    """Fills `bus.frames`. Each host is a generator that yields the time at which it next acts."""
    queue = [(0.0, 0, bus.protocol.run_host(Host(bus, 0)))]
    if bus.cause == "two-masters":
        queue.append((0.0, 1, Host(bus, 1).poll_as_rival()))
    while queue:
        bus.now, number, steps = heapq.heappop(queue)
        if (wake := next(steps, None)) is not None:
            heapq.heappush(queue, (max(wake, bus.now), number, steps))
    bus.frames.sort(key=lambda frame: frame.start)


class Host:
    def __init__(self, bus, number):
        self.bus, self.number = bus, number
        self.rng, self.protocol, self.fault = bus.rng, bus.protocol, bus.fault
        self.settings = bus.host
        self.scheduled_op = None

    def poll_devices(self):
        yield from self.scan()
        for job in self.schedule():
            if not isinstance(job, float):
                yield from self.poll(*job)
                continue
            if self.settings.broadcasts and self.rng.random() < 0.3:
                if data := self.protocol.broadcast():
                    yield from self.tell(data, wait=0.1)
            yield job

    def poll_as_rival(self):
        """A second host, which does not know of the first."""
        bus, rng = self.bus, self.rng
        devices = rng.sample(bus.devices, min(3, len(bus.devices)))
        jobs = [(device, rng.choice(device.ops)) for device in devices]
        while not bus.finished():
            yield bus.now + self.fault.rival_period * rng.uniform(0.9, 1.1)
            if self.fault.active():
                yield from self.poll(*rng.choice(jobs))

    def schedule(self):
        """Yields (device, op) to poll, and between cycles the time to wait for, as a float."""
        bus, rng, period = self.bus, self.rng, self.settings.period
        jobs = [(device, op) for device in bus.devices for op in device.ops]
        intervals = [1] * len(jobs)  # in cycles
        if self.settings.style == "rates":
            intervals[1:] = [rng.choice((1, 2, 5, 10)) for _ in jobs[1:]]
        skip, cycle = rng.randrange(len(jobs)), 0
        while True:
            began = bus.now
            for (device, op), interval in zip(jobs[skip:], intervals[skip:]):
                if bus.finished():
                    return
                if cycle % interval == 0:
                    self.scheduled_op = op
                    yield device, op
            skip, cycle = 0, cycle + 1
            yield float(max(bus.now, began + period + rng.random() * 0.001 * bool(period)))

    def scan(self):
        """Tries the lowest addresses. This counts towards neither the length nor the fault."""
        bus, protocol, fault = self.bus, self.protocol, self.fault
        if not self.settings.scans:
            return
        present = {device.address: device for device in bus.devices}
        size = bus.pick("scan_size", (16, 16, 32))
        retries = bus.pick("scan_retries", (0, 0, min(1, self.settings.retries)))
        requests, onset = bus.requests, fault.onset
        fault.onset = 1 << 30 if onset else 0  # a fault that starts later must not start now
        for address in protocol.addresses[:size]:
            if not (device := present.get(address)):
                device = Device(address)
                protocol.equip(device)
            request, reply, _ = protocol.exchange(device, protocol.probe, device)
            yield from self.transact(present.get(address), request, reply, retries)
        bus.requests, fault.onset = requests, onset
        fault.events.clear()

    def wait_for_idle(self):
        bus = self.bus
        while self.settings.waits_for_idle:
            ends = [frame.end for frame in bus.frames[-6:] if frame.start < bus.now < frame.end]
            if not ends:
                return
            yield max(ends) + self.settings.gap

    def tell(self, data, wait=0):
        """Sends a frame that has no reply."""
        yield from self.wait_for_idle()
        yield self.bus.send(self.bus.now, HOST, data, None).end + self.settings.gap + wait

    def poll(self, device, op, retries=None):
        """Asks a device for one operation. Gives the outcome, as `transact` does."""
        protocol, fault = self.protocol, self.fault
        as_stranger = fault.mode == "other-address" and device is self.bus.victim and fault.active()
        sender = fault.stranger if as_stranger else device
        request, reply, refusal = protocol.exchange(device, op, sender)
        misaddressed = as_stranger and protocol.names_sender(op, reply, sender)
        if not (refusal and self.is_refused(device, op)):
            refusal = None
        request, spoiled = self.spoil(request, op)
        if spoiled:
            reply = protocol.complaint if fault.mode == "wrong-check" else None
        if retries is None:
            retries = self.settings.retries
        outcome = yield from self.transact(
            device, request, reply, retries, refusal, spoiled, misaddressed
        )
        if protocol.closing and outcome:
            yield from self.tell(protocol.closing)
        return outcome

    def is_refused(self, device, op):
        if self.bus.cause != "device-report" or device is not self.bus.victim:
            return False
        in_scope = self.fault.scope == "all" or op == device.ops[-1]
        return in_scope and self.fault.strikes("device-report")

    def spoil(self, request, op):
        """Gives the request as this host sends it, and whether it has a mistake."""
        fault = self.fault
        if self.bus.cause != "bad-request" or fault.scope != "all" and op != fault.spoiled_op:
            return request, False
        if fault.mode == "gap":
            return request, True
        sent = self.protocol.spoil(request, fault.mode)
        return sent, sent != request

    def transact(
        self, device, request, reply, retries, refusal=None, spoiled=False, misaddressed=False
    ):
        """Sends a request until it has a usable reply. Gives "answered", "refused" or None.

        `device` is None if no device has the address.
        """
        bus, fault = self.bus, self.fault
        for attempt in range(retries + 1):
            yield from self.wait_for_idle()
            silent = self.is_silent(device)
            ask = self.send_request(device, request, pause=spoiled and fault.mode == "gap")
            yield ask.end
            frame = None
            if device and reply and ask.good and not ask.collided and not silent:
                frame = answer(bus, device, ask, refusal or reply, self.scheduled_op)
            bus.open_exchanges[self.number] = (ask, frame) if frame else None
            if spoiled or silent and device and attempt == retries:
                fault.appears(ask)
            elif frame and (refusal or misaddressed):
                fault.appears(ask, frame)
            elif frame and len(reply) > 1 and fault.strikes("tap-loss"):
                fault.appears(ask, frame)
            if (yield from self.await_reply(ask, frame, usable=not (spoiled or misaddressed))):
                return "refused" if refusal else "answered"
        return None

    def is_silent(self, device):
        bus = self.bus
        silent = bus.cause == "bus-silent" or bus.cause == "device-silent" and device is bus.victim
        return silent and self.fault.active()

    def send_request(self, device, request, pause):
        bus = self.bus
        ask = bus.send(bus.now, HOST, request, device, pause)
        bus.requests += 1
        if other := bus.open_exchanges.get(1 - self.number):
            other_ask, other_reply = other
            if ask.end < other_reply.start:  # two requests in a row, from two hosts
                self.fault.appears(other_ask, ask)
        return ask

    def await_reply(self, ask, frame, usable):
        """Waits for the reply or the timeout, and then for the gap. Gives whether it succeeded."""
        deadline = ask.end + self.settings.timeout
        if self.bus.cause == "slow-reply":  # a late reply to the same request will do
            recent = self.bus.frames[-8:]
            replies = [f for f in recent if f.request == ask.data and f.start >= ask.end]
            frame = min(replies, key=lambda f: f.start, default=None)
        accepted = False
        if frame and frame.start < deadline:
            yield frame.end
            accepted = usable and frame.good and not frame.collided
            waits = self.settings.waits_out_damage and not accepted
            deadline = max(deadline, frame.end) if waits else frame.end
        yield deadline + self.settings.gap * self.rng.uniform(1, 1.15)
        return accepted
