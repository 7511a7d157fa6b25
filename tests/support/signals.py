"""Constructed signals, made from the rules of each wire and independently of fieldtap's code.

A logic signal is a list of (time, level) changes. An analog one is an array of samples.
"""

import numpy as np

from . import wire


def character_bits(byte, mode):
    data = [byte >> bit & 1 for bit in range(int(mode[0]))]
    parity = {"N": [], "E": [sum(data) % 2], "O": [1 - sum(data) % 2]}[mode[1]]
    return [0, *data, *parity] + [1] * int(mode[2])


def bits_of(data, mode):
    return [bit for byte in data for bit in character_bits(byte, mode)]


class Line:
    """A UART line that is high when idle. `driven` holds the times at which a sender is on."""

    def __init__(self, baud=9600, mode="8N1"):
        self.baud, self.mode = baud, mode
        self.changes, self.driven = [(0.0, 1)], []
        self.now = 0.0
        self.wait(5)

    def wait(self, characters):
        self.now += characters * len(character_bits(0, self.mode)) / self.baud
        return self

    def send_bits(self, bits, baud=None):
        start = self.now
        for bit in [*bits, 1]:
            if bit != self.changes[-1][1]:
                self.changes.append((self.now, bit))
            self.now += 1 / (baud or self.baud)
        self.now -= 1 / (baud or self.baud)
        self.driven.append((start, self.now))
        return self

    def send(self, data, gap=8, baud=None, mode=None):
        return self.send_bits(bits_of(data, mode or self.mode), baud).wait(gap)

    def levels(self, rate):
        return levels(self.changes, self.now, rate)

    def volts(self, rate, low=0.0, high=3.3, idle=None, noise=0.02):
        """With `idle`, the line goes to that voltage while nobody drives it."""
        samples = low + (high - low) * self.levels(rate)
        if idle is not None:
            is_driven = np.zeros(len(samples), bool)
            for start, end in self.driven:
                is_driven[int((start - 1 / self.baud) * rate) : int(end * rate)] = True
            samples = np.where(is_driven, samples, idle)
        return with_noise(smooth(samples, 3), noise)


def levels(changes, end, rate):
    times, values = np.array(changes).T
    return values[np.searchsorted(times, np.arange(int(end * rate)) / rate, "right") - 1]


def inverted(changes):
    return [(time, 1 - level) for time, level in changes]


def smooth(samples, length):
    padded = np.pad(samples, (length // 2, (length - 1) // 2), "edge")
    return np.convolve(padded, np.ones(length) / length, "valid")


def with_noise(samples, deviation, seed=1):
    return samples + np.random.default_rng(seed).normal(0, deviation, len(samples))


def modbus_exchanges(count=12, addresses=(1, 2, 3)):
    """(address, request, reply) of a host that reads four registers from each address in turn."""
    for n in range(count):
        address = addresses[n % len(addresses)]
        both = wire.modbus_read(address, 100, 1000 + 7 * n, 0x1234 + n, 517 * n, 0xFFFE - n)
        yield address, both[:8], both[8:]


def hart_exchanges(count=10):
    """Each reply has 35 bytes behind its preamble."""
    address = bytes.fromhex("a606000001")
    for n in range(count):
        values = b"".join(bytes([7]) + wire.f32(1.37 * n + 11.3 * i) for i in range(4))
        yield wire.hart_request(address, 3), wire.hart_reply(address, 3, wire.f32(12) + values)


def tones(bits, rate, amplitude=0.5, error=0.0, lead=5):
    """Bell 202 with a continuous phase. The amplitude is peak to peak."""
    bits = np.array([1] * lead + list(bits) + [1])
    baud = 1200 * (1 + error)
    steps = np.arange(int(len(bits) * rate * 8 / baud))
    frequency = np.where(bits[(steps * baud / rate / 8).astype(int)], 1200, 2200) * (1 + error)
    return amplitude / 2 * np.sin(2 * np.pi * np.cumsum(frequency)[::8] / rate / 8)


def loop(frames, rate, amplitudes=(0.5,), gap=0.06, mode="8O1", **options):
    """The frames one after the other. The amplitudes are used in turn."""
    silence = np.zeros(int(gap * rate))
    parts = [silence]
    for n, frame in enumerate(frames):
        amplitude = amplitudes[n % len(amplitudes)]
        parts += [tones(bits_of(frame, mode), rate, amplitude, **options), silence]
    return np.concatenate(parts)


def h1_frame(data):
    """With its FCS, by long division."""
    remainder = int.from_bytes(data + b"\0\0", "big") ^ 0xFFFF << 8 * len(data)
    for shift in reversed(range(8 * len(data))):
        remainder ^= 0x11DCF << shift if remainder >> shift + 16 & 1 else 0
    return data + (remainder ^ 0xFFFF).to_bytes(2, "big")


def h1_wire(frames, rate, amplitude=0.9, supply=24.0, jitter=0.0, noise=0.005, gap=1.5e-3):
    """Trapezoids on a supply voltage. A negative amplitude swaps the wires."""
    random = np.random.default_rng(2)
    changes, now = [(0.0, 0)], gap
    for frame in frames:
        octets = "".join(f"{octet:08b}" for octet in frame).replace("1", "HL").replace("0", "LH")
        halves = "HLLH" * 4 + "HLHHLLHLLHLLHHLH" + octets + "HLHHLLHHLLHLLHHL"
        for n, half in enumerate(halves):
            if n == 0 or half != halves[n - 1]:
                changes.append((now + random.uniform(-jitter, jitter), 1 if half == "H" else -1))
            now += 16e-6
        changes.append((now, 0))
        now += gap
    fine = smooth(levels(changes, now, 8 * rate), int(8 * rate * 6e-6))
    return with_noise(supply + amplitude / 2 * fine[::8], noise)
