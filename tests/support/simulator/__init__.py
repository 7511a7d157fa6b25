"""Constructed serial buses, each healthy or with known faults, as hex logs for the blind trial."""

import random

from support.simulator import causes, tap
from support.simulator.bus import Bus, simulate
from support.simulator.dialects import DIALECTS


def make_case(seed, *names):
    """Gives the hex log, the (cause, address or None) of each fault, and a description."""
    rng = random.Random(seed)
    protocols = [p for p in DIALECTS if all(p in causes.FAULTS[name].protocols for name in names)]
    least_devices = max([causes.FAULTS[name].devices for name in names] + [len(names)])
    bus = Bus(rng, rng.choice(protocols), least_devices)
    victims = rng.sample(bus.addresses, min(len(names), len(bus.addresses)))
    bus.faults = [causes.FAULTS[name](bus, victim) for name, victim in zip(names, victims * 2)]
    log = tap.log(bus, simulate(bus))
    truth = [(name, fault.address_shown()) for name, fault in zip(names, bus.faults)]
    return log, truth, f"{bus}; " + "; ".join(map(str, bus.faults))
