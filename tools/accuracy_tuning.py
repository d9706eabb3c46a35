"""How well tuning does on the simulated towers."""

from collections.abc import Sequence
from pathlib import Path

import numpy as np

from tools import rigger
from tools.accuracy_figures import Figures, keep, table
from tools.rigger import MISTAKES, NEAR_OHMS, TARGET_OHMS, RiggedJob, first_stub_ft, job, read
from tools.simulated import FILES, ROUGH_FILE, SimulatedTower, simulated_towers
from unipol_engine import find_stub, tune

_SETS = {"Rough": ROUGH_FILE, "Tidy": FILES[0], "Tidy, held out": FILES[1]}
_WAYS = {
    "feed": "At the feed",
    "coax": "Through 25 ft of coax",
    "exact coax": "... its length and loss given exactly",
    "noiseless coax": "... and with no noise",
    "capacitor": "Through a known capacitor",
    "unknown capacitor": "Through an unknown capacitor",
    "no sign": "With no sign for X",
    "one frequency": "At one frequency only",
}
_MISTAKES = {
    "sign": "The sign of X reversed",
    "end": "The stub from the wrong end",
    "point": "One R 30 ohms out, or one X 100",
    "cable": "An unmentioned 15 to 100 ft of coax",
    "jumper": "An unmentioned 6 ft of coax",
    "capacitor": "An unmentioned series capacitor",
}


def _numbered(*files: Path) -> list[tuple[int, SimulatedTower]]:
    """Return the towers of these files, each with a number that seeds its noise."""
    return list(enumerate(each for file in files for each in simulated_towers(file)))


def _starts_high(number: int) -> bool:
    """Return whether a tower's first reading is taken above its true stub.

    The rough towers come in fours, one of each kind, so every kind is read from both sides.
    """
    return number // 4 % 2 == 0


def _near(ohms: float) -> bool:
    return abs(ohms - TARGET_OHMS) <= NEAR_OHMS


def _cells(jobs: Sequence[RiggedJob]) -> list[str]:
    """Return the figures of these jobs, in the order of _HEADINGS."""
    return [
        str(sum(each.refused for each in jobs)),
        str(sum(_near(each.after_one_ohms) for each in jobs)),
        str(sum(_near(each.after_two_ohms) for each in jobs)),
        str(sum(each.held for each in jobs)),
        f"{np.nanmedian([each.width_ft for each in jobs]):.1f} ft",
    ]


_HEADINGS = ("Refused", "Near after one", "After two", "First range holds", "Its median width")


def _blind_error_ft(simulated: SimulatedTower) -> float:
    """Return how far the predicted stub is from the true one, before any reading."""
    stub = find_stub(simulated.tower, model="full-wave")
    return abs(stub.from_top_ft - simulated.true_stub_ft) if stub else np.inf


def at_the_feed() -> Figures:
    """Return the figures for readings at the feed, begun from each side of the true stub."""
    rows = []
    blind = []
    warned = 0
    count = 0
    for name, file in _SETS.items():
        towers = simulated_towers(file)
        chance = np.random.default_rng(0)
        both = [[job(each, high, chance) for high in (False, True)] for each in towers]
        for simulated, jobs in zip(towers, both, strict=True):
            for each in jobs:
                keep(
                    file.stem,
                    simulated.tower,
                    true_stub_ft=simulated.true_stub_ft,
                    **each._asdict(),
                )
                warned += each.warned
                count += 1
        for side, jobs_of_side in zip(("low", "high"), zip(*both, strict=True), strict=True):
            rows.append([f"{name} ({len(towers)})", side, *_cells(jobs_of_side)])
        if file != ROUGH_FILE:  # "Describing the shape" has their figure
            blind.append(np.median([_blind_error_ft(each) for each in towers]))
    jobs_table = table(rows, "Towers", "First read", *_HEADINGS)
    return {"jobs": jobs_table, "blind_ft": blind, "warned": warned, "job_count": count}


def other_ways() -> Figures:
    """Return the figures for each way of reading. All ways have the same noise on one tower."""
    jobs: dict[str, list[RiggedJob]] = {way: [] for way in _WAYS}
    for number, simulated in _numbered(ROUGH_FILE, FILES[0]):
        for way in _WAYS:
            jobs[way].append(
                job(simulated, _starts_high(number), np.random.default_rng(number), way)
            )
    rows = [[label, *_cells(jobs[way])] for way, label in _WAYS.items()]
    return {"ways": table(rows, "Read", *_HEADINGS), "way_count": len(jobs["feed"])}


def swr_alone() -> Figures:
    """Return the figures for a rigger who has only an SWR meter."""
    jobs = [
        rigger.swr_job(simulated, _starts_high(number), np.random.default_rng(number))
        for number, simulated in _numbered(ROUGH_FILE, FILES[0])
    ]
    needed = [each.readings for each in jobs]
    counts = sorted(set(filter(None, needed)))
    spread = [f"{count} on {needed.count(count)}" for count in counts]
    if None in needed:
        spread.append(f"over {rigger.MOST_SWR_READINGS} on {needed.count(None)}")
    return {
        "swr_first_held": sum(each.first_held for each in jobs),
        "swr_held": sum(each.held for each in jobs),
        "swr_ranges": sum(each.ranges for each in jobs),
        "swr_needed": ", ".join(spread),
    }


def mistakes() -> Figures:
    """Return the figures for how often each of the usual mistakes is noticed and mended."""
    verdicts: dict[str, list[rigger.MistakeOutcome]] = {kind: [] for kind in MISTAKES}
    warned = 0
    withheld = 0
    towers = _numbered(ROUGH_FILE, FILES[0])
    for number, simulated in towers:
        stub_ft = first_stub_ft(simulated, _starts_high(number))
        reading = read(simulated, stub_ft, np.random.default_rng(number))
        sound = tune(simulated.tower, [reading])
        warned += sound.suspicion is not None
        withheld += not sound.fits
        for kind in MISTAKES:
            wrong = rigger.mistaken(simulated, reading, kind, number)
            if wrong is not None:
                verdicts[kind].append(rigger.verdict(simulated, sound, wrong, kind))
    rows = []
    for kind, label in _MISTAKES.items():
        mattering = [verdict for verdict in verdicts[kind] if verdict.matters]
        rows.append([label, *(str(sum(column)) for column in zip(*mattering, strict=True))])
    headings = ("Mistake", "Matters", "Noticed", "Named", "Move withheld", "Mended range holds")
    return {
        "mistakes": table(rows, *headings),
        "sound": len(towers),
        "sound_warned": warned,
        "sound_withheld": withheld,
    }
