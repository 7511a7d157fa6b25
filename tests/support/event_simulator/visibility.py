"""The check that the log of a bus really shows its fault."""

import collections

from support.event_simulator.frame import DEVICE, HOST


def fault_is_visible(bus, window):
    """`window` is the times at which the capture starts and stops."""
    if not bus.cause:
        if any(frame.collided or not frame.good for frame in bus.frames):
            raise AssertionError("a healthy bus has a damaged frame")
        return True
    begin, stop = window

    def captured(frame):
        return begin < frame.start and frame.end < stop

    frames = list(filter(captured, bus.frames))
    if bus.cause in ("echo", "tap-wiring"):
        return sum(len(frame.data) > 3 for frame in replies(frames)) >= 3
    if bus.cause == "tap-settings":
        return nothing_is_readable(bus, frames)
    events = [e for e in bus.fault.events if all(captured(f) and not f.collided for f in e)]
    events = clear_events(bus, frames, events)
    if len(events) < 3:
        return False
    bus.note("appearances", len(events))
    check = PATTERN_CHECKS.get(bus.cause)
    return check is None or check(bus, frames, events)


def replies(frames):
    return [frame for frame in frames if frame.side == DEVICE]


def requests(frames):
    """The host's frames, without tokens and closing characters."""
    return [frame for frame in frames if frame.side == HOST and len(frame.data) > 3]


def nothing_is_readable(bus, frames):
    def readable(frame):
        return bus.protocol.core(frame.data) in frame.heard() or frame.likeness() > 0.7

    if sum(len(frame.received) for frame in frames) < 60:
        return False
    return not any(len(frame.data) > 3 and readable(frame) for frame in frames)


def clear_events(bus, frames, events):
    """The appearances that a reader of the log could not take for something else."""
    if bus.cause == "slow-reply":
        return replies_after_next_request(bus, requests(frames), events[:40])
    if bus.cause == "two-masters":  # the second request is too early to be a retry
        limit = bus.host.timeout - bus.tap.time_error
        return [(first, second) for first, second in events if second.start - first.end < limit]
    if bus.fault.mode == "twin":
        return two_replies_to_one_request(requests(frames), events[:40])
    if bus.cause == "tap-loss":  # the proof is a whole reply to a request that the log lacks
        return [(ask, reply) for ask, reply in events if ask.lost and not reply.lost]
    return events


def replies_after_next_request(bus, asks, events):
    margin = bus.tap.time_error if bus.tap.lines == 2 else 0
    return [
        (ask, reply)
        for ask, reply in events
        if any(ask.end < f.start and f.end + margin < reply.end and not f.collided for f in asks)
    ]


def two_replies_to_one_request(asks, events):
    return [
        (ask, first, second)
        for ask, first, second in events
        if not any(ask.end < other.start < second.end for other in asks)
    ]


def others_still_reply(bus, frames, events):
    first, last = events[0][0].start, events[-1][0].start
    return len(bus.devices) == 1 or any(
        frame.device is not bus.victim and first < frame.start < last for frame in replies(frames)
    )


def several_devices_affected(bus, frames, events):
    return len({event[0].device.address for event in events}) >= 2


def most_replies_garbled(bus, frames, events):
    first = events[0][0].start
    sent = sum(frame.device is bus.victim and frame.start >= first for frame in replies(frames))
    return len(events) >= 0.6 * sent


def victim_is_not_chance(bus, frames, events):
    """Noise on the whole bus would hardly strike only this device."""
    victim_bytes = sum(len(frame.data) for frame in replies(frames) if frame.device is bus.victim)
    share = victim_bytes / sum(len(frame.data) for frame in frames)
    return share ** len(events) * len(bus.devices) < 0.01


def noise_is_spread(bus, frames, events):
    senders = collections.Counter(
        frame.device.address if frame.side == DEVICE else HOST for (frame,) in events
    )
    return senders[HOST] >= 2 or len(senders) >= 2 and max(senders.values()) <= 0.7 * len(events)


def strays_match_truth(bus, frames, events):
    if bus.fault.senders == "devices" and not bus.victim:
        return several_devices_affected(bus, frames, events)
    return True


# What tells a cause from a similar one, once it has appeared often enough.
PATTERN_CHECKS = {
    "device-silent": others_still_reply,
    "bus-silent": several_devices_affected,
    "device-garbled": most_replies_garbled,
    "device-signal": victim_is_not_chance,
    "bus-signal": noise_is_spread,
    "stray-bytes": strays_match_truth,
}
