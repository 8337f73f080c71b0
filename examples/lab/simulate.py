"""Writes simulated-powers.csv: what a lab might measure with four one-bit boards. Nothing in it was measured.

Each board has 16 x 16 elements, half a wavelength apart at 28 GHz, and hangs on a wall of a room of 6 x 5 m. Its beams
are numbered from 1, and steer from -60 to 60 degrees. A horn of 20 dBi at each end points at the board, and the meter
adds its own noise to every reading.

    python simulate.py > simulated-powers.csv
"""

import cmath
import math
from typing import NamedTuple

WAVELENGTH_M = 0.0107
SIDE = 16
STEERING_DEG = range(-60, 61, 6)
TRANSMIT_DBM = 0
HORN_DBI = 20
NOISE_DBM = -90


class Board(NamedTuple):
    """Places in the room are complex numbers, x + jy, and so is the direction in which a board faces."""

    name: str
    centre: complex
    normal: complex


STATION = 2.6 + 2.8j
BOARDS = [Board("south", 3.4, 1j), Board("east", 6 + 2j, -1), Board("north", 2 + 5j, -1j), Board("west", 2.3j, 1)]
POSITIONS = {
    "desk-a": 2.0 + 1.7j, "desk-b": 4.2 + 3.1j, "desk-c": 3.1 + 3.7j, "desk-d": 4.0 + 1.5j, "bench": 1.3 + 3.2j,
    "shelf": 1.0 + 1.0j, "printer": 5.0 + 4.0j, "window": 3.2 + 2.2j, "sofa": 5.1 + 0.9j, "door": 0.8 + 4.1j,
}


def power_dbm(board: Board, steering_deg: float, position: complex) -> float:
    """Every row of the board has the same pattern, since all antennas are at its height."""
    wavenumber = 2 * math.pi / WAVELENGTH_M
    field = 0j
    for column in range(SIDE):
        offset = (column - (SIDE - 1) / 2) * WAVELENGTH_M / 2
        element = board.centre + offset * 1j * board.normal
        inward, outward = abs(element - STATION), abs(position - element)
        wanted = wavenumber * (offset * math.sin(math.radians(steering_deg)) - inward)
        state = 1 if math.cos(wanted) >= 0 else -1
        field += SIDE * state * cmath.exp(1j * wavenumber * (inward + outward)) / (inward * outward)

    # Each element catches and sends with an area of a quarter of a square wavelength, as seen from either end.
    slant = math.prod(math.cos(cmath.phase((end - board.centre) / board.normal)) for end in (STATION, position))
    gain = slant * abs(field * WAVELENGTH_M**2 / (16 * math.pi)) ** 2
    return 10 * math.log10(10 ** ((TRANSMIT_DBM + 2 * HORN_DBI) / 10) * gain + 10 ** (NOISE_DBM / 10))


def main() -> None:
    print("# Simulated by simulate.py and not measured")
    print("surface,beam,position,power_dbm")
    for board in BOARDS:
        for beam, steering_deg in enumerate(STEERING_DEG, start=1):
            for label, position in POSITIONS.items():
                print(f"{board.name},{beam},{label},{power_dbm(board, steering_deg, position):.1f}")


if __name__ == "__main__":
    main()
