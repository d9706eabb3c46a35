"""Compare readings through an omega match with those through one capacitor, on simulated towers.

Run it with `python -m tools.omega_readings`. docs/reference/tuning.md has its figures.
"""

import numpy as np

from tools.rigger import TARGET_OHMS, dipped_pf, first_stub_ft, half_set_omega, read
from tools.simulated import FILES, SimulatedTower, simulated_towers
from unipol_engine import Hookup, tune

_EVERY_NTH_TOWER = 6


def _outcome(
    simulated: SimulatedTower, seed: int, *, high: bool, omega: bool, swr_alone: bool
) -> tuple[float, bool]:
    """Return the error in R at the stub advised for one capacitor, and if its range held."""
    stub_ft = first_stub_ft(simulated, high)
    hookup = Hookup(capacitor_pf=dipped_pf(simulated, stub_ft))
    if omega:
        hookup = half_set_omega(simulated, stub_ft)
    reading = read(simulated, stub_ft, np.random.default_rng(seed), hookup, swr_alone)
    outlook = tune(simulated.tower, [reading]).outlook
    move = outlook.without_omega or outlook.move
    if move is None:
        return np.inf, False
    advised_ft = float(np.clip(move.stub.from_top_ft, *simulated.span_ft))
    error_ohms = abs(simulated.ohms(advised_ft).real - TARGET_OHMS)
    return error_ohms, move.range_ft[0] <= simulated.true_stub_ft <= move.range_ft[1]


def main() -> None:
    """Print a row for each way of reading."""
    towers = [tower for file in FILES[:2] for tower in simulated_towers(file)[::_EVERY_NTH_TOWER]]
    for swr_alone in (False, True):
        for omega in (False, True):
            outcomes = [
                _outcome(tower, seed, high=high, omega=omega, swr_alone=swr_alone)
                for seed, tower in enumerate(towers)
                for high in (True, False)
            ]
            errors_ohms, held = zip(*outcomes, strict=True)
            shown = "SWR alone" if swr_alone else "R and X"
            through = "omega match" if omega else "series capacitor"
            print(
                f"| {shown}, {through} | {np.median(errors_ohms):.1f} and {max(errors_ohms):.1f} "
                f"| {sum(held)} of {len(held)} |"
            )


if __name__ == "__main__":
    main()
