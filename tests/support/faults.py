"""Constructed healthy traffic for each protocol, as log rows into which a test can put a fault."""

from support import wire

PROTOCOLS = ["hart", "adam", "x328", "modbus", "profibus", "sai"]
CYCLE, ANSWER = 5.0, 0.03


def exchange(protocol, n, refuse=False, fault=False, other_device=False):
    """The nth request and its reply. Two devices take turns."""
    address = 1 + n % 2
    sender = 9 if other_device else address
    if protocol == "hart":
        asked, answering = (bytes.fromhex("a6060000") + bytes([end]) for end in (address, sender))
        data = b"" if refuse else b"\x06" + wire.f32(n)
        return wire.hart_request(asked, 1), wire.hart_reply(
            answering, 1, data, code=16 * refuse, status=0x80 * fault
        )
    if protocol == "adam":
        reply = f"?0{address}" if refuse else "!09080600" if other_device else f">+{n:06.3f}"
        return wire.adam(f"#0{address}", True), wire.adam(reply, True)
    if protocol == "x328":
        reply = wire.EOT if refuse else wire.x328_block(f"{'S' if other_device else 'M'}1{n:06}")
        return wire.x328_poll(f"0{address}", "M1"), reply
    if protocol == "modbus":
        reply = (
            wire.modbus(sender, 0x83, b"\2")
            if refuse
            else wire.modbus(sender, 3, b"\2" + wire.words(n))
        )
        return wire.modbus(address, 3, wire.words(0, 1)), reply
    inputs = (
        wire.sai_block(n, 0x10 if fault else 8, 0x8001 if refuse else 0)
        if protocol == "sai"
        else bytes([n])
    )
    reply = (
        wire.profibus(0, sender, 3)
        if refuse and protocol != "sai"
        else wire.profibus(0, sender, 8, inputs)
    )
    return wire.profibus(address, 0, (0x7D, 0x5D)[n // 2 % 2], bytes(8)), reply


def rows(protocol, n, **options):
    request, reply = exchange(protocol, n, **options)
    return [(n * CYCLE + 1, "bus", request), (n * CYCLE + 1 + ANSWER, "bus", reply)]


def traffic(protocol, inject=None, count=12, at=6):
    """A hex log, in which `inject` replaces the rows of one exchange."""
    each = [inject(protocol, n) if inject and n == at else rows(protocol, n) for n in range(count)]
    return wire.log(*(row for some in each for row in some))
