"""What a tap writes down: the reads of one or two adapters, as a hex log."""

USB_PERIOD = 0.016


def reads_of(bus, sendings):
    """(time, line, bytes), with the time at which the computer gets the last byte."""
    reads = {}
    phases = {line: bus.rng.uniform(0, USB_PERIOD) for line in ("TX", "RX", "bus")}
    for index, sending in enumerate(sendings):
        line = {"host": "TX", "device": "RX"}[sending.sender] if bus.lines == 2 else "bus"
        for place, byte in enumerate(sending.data):
            time = sending.time + bus.duration(sending.data[: place + 1])
            if bus.reads == "usb" and (bus.is_timed or bus.lines == 1):
                phase = phases[line]
                key = ((time - phase) // USB_PERIOD + 1) * USB_PERIOD + phase, line, 0
            else:
                key = sending.time + bus.duration(sending.data), line, index
            reads.setdefault(key, bytearray()).append(byte)
    return [(time, line, bytes(data)) for (time, line, _), data in sorted(reads.items())]


def log(bus, sendings):
    for fault in bus.faults:
        sendings = fault.hear(sendings)
    if bus.is_cut:
        sendings[0].data = sendings[0].data[bus.rng.randrange(len(sendings[0].data)) :]
    rows = [
        f"{f'{time:.6f} ' * bus.is_timed}{line} {data.hex(' ')}\n"
        for time, line, data in reads_of(bus, sendings)
    ]
    return "".join(rows).encode()
