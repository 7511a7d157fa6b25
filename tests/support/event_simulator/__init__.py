"""Constructed serial buses, in which hosts time out, retry and collide, as hex logs."""

import random

from support.event_simulator import hex_log, hosts
from support.event_simulator.adam import Adam
from support.event_simulator.bus import Bus
from support.event_simulator.hart import Hart
from support.event_simulator.modbus_ascii import ModbusAscii
from support.event_simulator.modbus_rtu import ModbusRtu
from support.event_simulator.parameters import MAX_EXCHANGES
from support.event_simulator.profibus import Profibus
from support.event_simulator.tap import capture_window, lose_bytes, received_bursts
from support.event_simulator.visibility import fault_is_visible
from support.event_simulator.x328 import X328

# A protocol that is listed more often is drawn more often.
PROTOCOLS = [ModbusRtu] * 3 + [ModbusAscii] + [Adam] * 2 + [X328] * 2 + [Hart] * 2 + [Profibus] * 2
EXCLUDED_PROTOCOLS = {"two-masters": (Hart, Profibus), "stray-bytes": (Hart,)}


def make(seed, cause=None):
    """Gives (log, truth, description).

    `cause` is one of the verdict's causes, or None for a healthy bus. The truth lists the pairs of
    cause and address that name the fault. A bus is drawn again until its fault shows at least three
    times in the log.

    The result depends on the order of all random draws in this package. A draw that is added,
    removed or moved changes the bus that a seed gives.
    """
    rng = random.Random(f"bus {seed}")
    allowed = [p for p in PROTOCOLS if p not in EXCLUDED_PROTOCOLS.get(cause, ())]
    for attempt in range(300):
        if attempt % 10 == 0:
            protocol = rng.choice(allowed)
        longest = 300 if attempt else MAX_EXCHANGES
        bus = Bus(random.Random(f"bus {seed} {cause} {attempt}"), cause, protocol, longest)
        hosts.run(bus)
        log = record(bus)
        if log is not None:
            bus.drawn.update(requests=bus.requests, draw=attempt)
            return log, bus.truth(), bus.description()
    raise RuntimeError(f"seed {seed}: no bus shows {cause}")


def record(bus):
    """Gives the log of a bus that has run, or None if the log would not show the fault."""
    if bus.cause == "tap-loss":
        lose_bytes(bus)
    window = capture_window(bus)
    # Wrong tap settings can be judged only after the tap has read the frames with them.
    lines = received_bursts(bus) if bus.cause == "tap-settings" else None
    if not fault_is_visible(bus, window):
        return None
    return hex_log.write(bus, lines or received_bursts(bus), window)
