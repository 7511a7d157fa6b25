"""A bit-level model of a serial line: a sender's waveform, and a UART that samples it."""


def parity_bit(value, parity):
    return [] if parity == "N" else [(bin(value).count("1") + (parity == "O")) % 2]


def waveform(frames, mode, gap=30):
    """The line's level in each bit time, with some idle ones between frames."""
    levels = [1] * gap
    for frame in frames:
        for byte in frame:
            levels += [
                0,
                *(byte >> bit & 1 for bit in range(int(mode[0]))),
                *parity_bit(byte, mode[1]),
                *[1] * int(mode[2]),
            ]
        levels += [1] * gap
    return levels


def receive(levels, sent_baud, baud, mode):
    """Yields (byte, error), where error is None, "parity", "framing" or "break"."""
    bit_time, width = sent_baud / baud, 9 + (mode[1] != "N")
    edge = 1
    while edge + (width + 1) * bit_time < len(levels):
        if levels[edge] or not levels[edge - 1] or levels[int(edge + bit_time / 2)]:
            edge += 1
            continue
        bits = [levels[int(edge + (bit + 0.5) * bit_time)] for bit in range(1, width + 1)]
        byte = sum(bit << place for place, bit in enumerate(bits[:8]))
        wrong_parity = bits[8:-1] != parity_bit(byte, mode[1])
        yield byte, (
            "break"
            if not any(bits)
            else "framing"
            if not bits[-1]
            else "parity"
            if wrong_parity
            else None
        )
        edge = int(edge + (width + 0.5) * bit_time) + 1


def as_the_kernel_marks(characters):
    return b"".join(
        b"\xff\0" + bytes([byte]) if error else bytes([byte]) * (1 + (byte == 0xFF))
        for byte, error in characters
    )
