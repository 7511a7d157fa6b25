"""What the host and the devices say in each protocol, and the ways in which hosts get it wrong."""

from support import wire


class Dialect:
    address_range = range(1, 100)
    most_devices = 30
    bauds = (9600, 19200)
    mode = "8N1"
    latency = (0.005, 0.04)
    timeout = (0.15, 0.4)

    def __init__(self, rng):
        self.rng = rng

    def shown(self, address):
        return str(address)

    def between_rounds(self):
        """Frames that need no reply, as (sender, bytes)."""
        return []


class Modbus(Dialect):
    address_range = range(1, 248)
    bauds = (9600, 19200, 38400, 115200)

    def request(self, address, turn):
        if turn % 7 == 5:
            return wire.modbus(address, 16, wire.words(40, 1) + b"\2" + wire.words(turn))
        return wire.modbus(address, 3 + address % 2, wire.words(address * 3, 1 + address % 9))

    def reply(self, address, turn, refuse=False):
        function = 16 if turn % 7 == 5 else 3 + address % 2
        if refuse:
            return wire.modbus(address, function | 0x80, b"\2")
        if function == 16:
            return wire.modbus(address, 16, wire.words(40, 1))
        data = self.rng.randbytes(2 + 2 * (address % 9))
        return wire.modbus(address, function, bytes([len(data)]) + data)

    mistakes = {
        "swapped CRC": lambda frame: frame[:-2] + frame[:-3:-1],
        "wrong CRC": lambda frame: frame[:-2] + bytes([frame[-2] ^ 0x5A, frame[-1] ^ 0x33]),
    }


class Hart(Dialect):
    address_range = range(0x100001, 0x100100)
    most_devices = 15
    bauds = (1200,)
    mode = "8O1"
    latency = (0.02, 0.12)
    timeout = (0.35, 0.6)

    def shown(self, address):
        return f"2606:{address:06X}"

    def request(self, address, turn):
        return wire.hart_request(b"\xa6\x06" + address.to_bytes(3, "big"), 1 + turn % 2)

    def reply(self, address, turn, refuse=False):
        value = wire.f32(self.rng.uniform(4, 20))
        data = b"" if refuse else value * 2 if turn % 2 else b"\x0c" + value
        named = b"\xa6\x06" + address.to_bytes(3, "big")
        return wire.hart_reply(named, 1 + turn % 2, data, code=64 * refuse)

    mistakes = {
        "wrong check byte": lambda frame: frame[:-1] + bytes([frame[-1] ^ 0xFF]),
        "command and count swapped": lambda frame: frame[:-3] + frame[-2:-4:-1] + frame[-1:],
    }


class Adam(Dialect):
    def __init__(self, rng):
        super().__init__(rng)
        self.checksum = rng.random() < 0.6

    def shown(self, address):
        return f"{address:02X}"

    def request(self, address, turn):
        return wire.adam(f"${address:02X}2" if turn % 4 == 3 else f"#{address:02X}", self.checksum)

    def reply(self, address, turn, refuse=False):
        settings = f"!{address:02X}0806{0x40 * self.checksum:02X}"
        value = f">{self.rng.uniform(-9, 9):+07.3f}"
        text = f"?{address:02X}" if refuse else settings if turn % 4 == 3 else value
        return wire.adam(text, self.checksum)

    mistakes = {"no CR": lambda frame: frame[:-1], "LF": lambda frame: frame[:-1] + b"\n"}


class X328(Dialect):
    def shown(self, address):
        return f"{address:02}"

    def request(self, address, turn):
        if turn % 7 == 5:
            return wire.x328_select(f"{address:02}", f"S1{turn % 100:04}.0")
        return wire.x328_poll(f"{address:02}", "M1")

    def reply(self, address, turn, refuse=False):
        if turn % 7 == 5:
            return wire.NAK if refuse else wire.ACK
        return wire.EOT if refuse else wire.x328_block(f"M1{self.rng.uniform(0, 900):06.1f}")

    mistakes = {}


class Profibus(Dialect):
    address_range = range(3, 126)
    bauds = (9600, 19200, 93750)
    mode = "8E1"
    latency = (0.002, 0.008)
    timeout = (0.015, 0.08)

    def __init__(self, rng):
        super().__init__(rng)
        self.has_token = rng.random() < 0.7

    def request(self, address, turn):
        return wire.profibus(address, 2, (0x7D, 0x5D)[turn % 2], bytes(1 + address % 6))

    def reply(self, address, turn, refuse=False):
        data = self.rng.randbytes(1 + address % 7)
        return wire.profibus(2, address, 3) if refuse else wire.profibus(2, address, 8, data)

    def between_rounds(self):
        search = wire.profibus(self.rng.choice((0, 1, 126)), 2, 0x49)
        return [("host", search), ("host", b"\xdc\2\2")] * self.has_token

    mistakes = {"wrong sum": lambda frame: frame[:-2] + bytes([frame[-2] ^ 0x21, 0x16])}


DIALECTS = {"modbus": Modbus, "hart": Hart, "adam": Adam, "x328": X328, "profibus": Profibus}
