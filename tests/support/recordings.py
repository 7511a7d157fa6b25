"""Writes signals in the file formats of logic analysers, oscilloscopes and sound cards."""

import io
import struct
import wave
import zipfile

import numpy as np


def merged(channels):
    """(time, index of the channel, level), in order."""
    changes = enumerate(channels.values())
    return sorted((time, n, level) for n, own in changes for time, level in own)


def vcd(channels, end):
    rows = ["$timescale 10 ns $end", "$scope module bus $end"]
    rows += [f"$var wire 1 {chr(33 + n)} {name} $end" for n, name in enumerate(channels)]
    rows += ["$upscope $end", "$enddefinitions $end"]
    rows += [f"#{round(time * 1e8)} {level}{chr(33 + n)}" for time, n, level in merged(channels)]
    return "\n".join([*rows, f"#{round(end * 1e8)}", ""]).encode()


def saleae_csv(channels, end, start=-0.01):
    rows, levels = {}, [0] * len(channels)
    for time, n, level in merged(channels):
        levels[n] = level
        rows[time] = ",".join(map(str, levels))
    rows[end] = rows[time]
    body = "".join(f"{start + time:.9f},{cells}\n" for time, cells in rows.items())
    return f"Time [s],{','.join(channels)}\n{body}".encode()


def saleae_binary(changes, end, version=0):
    times = [time for time, _ in changes[1:]]
    head = (
        struct.pack("<IddQ", changes[0][1], 0, end, len(times))
        if version == 0
        else struct.pack("<QIdddQ", 1, changes[0][1], 1e7, 0, end, len(times))
    )
    return b"<SALEAE>" + struct.pack("<ii", version, 0) + head + np.array(times, "<f8").tobytes()


def saleae_analog(samples, rate):
    head = struct.pack("<iidQQQ", 0, 1, 0, rate, 1, len(samples))
    return b"<SALEAE>" + head + samples.astype("<f4").tobytes()


def sigrok(rate, logic=None, analog=None, version=2, part=50000):
    """The channels are arrays of samples, by name."""
    logic, analog = logic or {}, analog or {}
    keys = {"samplerate": f"{rate / 1000:g} kHz"}
    streams = {}
    if logic:
        keys.update({"capturefile": "logic-1", "total probes": len(logic), "unitsize": 1})
        keys.update({f"probe{n}": name for n, name in enumerate(logic, 1)})
        bits = sum(own.astype("u1") << n for n, own in enumerate(logic.values()))
        streams["logic-1"] = bits.astype("u1").tobytes()
    for n, (name, samples) in enumerate(analog.items(), len(logic) + 1):
        keys[f"analog{n}"] = name
        streams[f"analog-1-{n}"] = samples.astype("<f4").tobytes()
    equals = " = " if version == 1 else "="
    file = io.BytesIO()
    with zipfile.ZipFile(file, "w") as archive:
        entries = {"version": str(version), "metadata": "[device 1]\n"}
        entries["metadata"] += "".join(f"{key}{equals}{value}\n" for key, value in keys.items())
        for name, data in streams.items():
            parts = range(0, len(data), part)
            numbered = {f"{name}-{n}": data[at : at + part] for n, at in enumerate(parts, 1)}
            entries.update(numbered if version == 2 else {name: data})
        for name, data in entries.items():
            archive.writestr(zipfile.ZipInfo(name), data, zipfile.ZIP_DEFLATED)
    return file.getvalue()


def wav(rate, *channels):
    file = io.BytesIO()
    with wave.open(file, "wb") as sound:
        sound.setparams((len(channels), 2, rate, 0, "NONE", ""))
        samples = np.clip(np.column_stack(channels), -1, 1) * 32767
        sound.writeframes(samples.round().astype("<i2").tobytes())
    return file.getvalue()


# What stands before the data, and the form of a row. They follow the makers' real exports.
SCOPES = {
    "plain": ("", "{t:.9f},{v:.4f}"),
    "plain with blanks": ("time volts\n", "{t:.6e} {v:.4f}"),
    "rigol": ("X,CH1,Start,Increment,\nSequence,Volt,-1.0e-02,{step:e}\n", "{n},{v:.4e},"),
    "old rigol": ("X,CH1,\nSecond,Volt,\n", "{t:.7e},{v:.4e},"),
    "siglent": (
        "Record Length,Analog:14000\nSample Interval,CH1:{step:e}\nVertical Units,CH1:V,,\n"
        "Source,CH1\nSecond,Volt\n",
        " {t:.11f},{v:.4f}",
    ),
    "tektronix": (
        "Model,MDO4104C\n\nHorizontal Units,s\nSample Interval,{step:e}\nLabel,\nTIME,CH1\n",
        "{t:.7e},{v:.4f}",
    ),
    "keysight": ("x-axis,1\nsecond,Volt\n", "{t:+.6E},{v:+.5E}"),
    "picoscope": ("Time,Channel A\n(ms),(mV)\n\n", "{ms:.6f},{mv:.2f}"),
    "german picoscope": ("Zeit;Kanal A\n(ms);(V)\n\n", "{ms:.6f};{v:.4f}"),
}


def scope_csv(samples, rate, scope="plain"):
    head, row = SCOPES[scope]
    times = np.arange(len(samples)) / rate - 0.01
    body = "".join(
        row.format(n=n, t=t, ms=1000 * t, v=v, mv=1000 * v) + "\n"
        for n, (t, v) in enumerate(zip(times.tolist(), samples.tolist()))
    )
    return (head.format(step=1 / rate) + (body.replace(".", ",") if ";" in row else body)).encode()
