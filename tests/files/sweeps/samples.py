"""One small sweep, and ways to write it into a file."""

from pathlib import Path

import numpy as np
import pytest

from unipol_tui.files.sweeps import Answers, read_measured

KHZ = [720, 730, 740]
OHMS = [44.5 + 127.37j, 50 + 121.85j, 52.75 - 114.68j]
CSV = "Frequency (kHz),R,X\n720,44.5,127.37\n730,50,121.85\n740,52.75,-114.68\n"


def read(text, name="load", encoding="utf-8", unit=None, for_tuning=False, **answers):
    Path(name).write_bytes(text if isinstance(text, bytes) else text.encode(encoding))
    return read_measured(Path(name), Answers(unit, **answers), for_tuning=for_tuning)


def rows(template, reference_ohms=50):
    """The template names what it wants of each point."""
    lines = []
    for khz, z in zip(KHZ, OHMS, strict=True):
        s = (z - reference_ohms) / (z + reference_ohms)
        line = template.format(
            f=khz,
            hz=khz * 1000,
            mhz=khz / 1000,
            r=z.real,
            x=z.imag,
            jx=f"{'-' if z.imag < 0 else '+'}j{abs(z.imag)}",
            spaced_jx=f"{'-' if z.imag < 0 else '+'} j {abs(z.imag)}",
            z=z,
            z3=3 * z,
            zn=z / reference_ohms,
            yn=reference_ohms / z,
            size=abs(z),
            deg=np.angle(z, True),
            rad=np.angle(z),
            rp=abs(z) ** 2 / z.real,
            xp=abs(z) ** 2 / z.imag,
            s=s,
            rho=abs(s),
            db=20 * np.log10(abs(s)),
            loss=-20 * np.log10(abs(s)),
            s_deg=np.angle(s, True),
            swr=(1 + abs(s)) / (1 - abs(s)),
        )
        lines.append(line + "\n")
    return "".join(lines)


def check(file):
    assert file.frequencies_khz == pytest.approx(KHZ)
    assert file.impedances_ohms == pytest.approx(OHMS)
