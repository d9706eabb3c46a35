"""A network as a builder sees it: branches, each of one or more parts in series."""

from collections.abc import Sequence
from dataclasses import replace

from unipol_engine.network.circuit import Line, Network, Part

Branch = tuple[Part, ...]

# SBNET's numbers for the shapes that it knows: 1 at the input, 3 between and 2 at the load.
# A shape says of each branch, from the transmitter on, whether it is a shunt.
_SBNET_NUMBERS: dict[tuple[bool, ...], tuple[int, ...]] = {
    (True,): (3,),
    (False, True): (1, 3),
    (True, False): (3, 2),
    (False, True, False): (1, 3, 2),
    (True, False, True): (1, 3, 2),
    (False, True, False, True): (4, 1, 3, 2),
}


def _joins(one: Part, other: Part) -> bool:
    """Return whether two neighbouring parts are in one branch."""
    if one.shunt:
        return other.shunt and one.number == other.number
    return not other.shunt


def branches(network: Network) -> list[Branch | Line]:
    """Return each run of series parts, each leg to ground and each line, from the transmitter."""
    found: list[Branch | Line] = []
    for element in network.elements:
        last = found[-1] if found else None
        if isinstance(element, Line):
            found.append(element)
        elif isinstance(last, tuple) and _joins(last[-1], element):
            found[-1] = (*last, element)
        else:
            found.append((element,))
    return found


def part_branches(network: Network) -> list[Branch]:
    """Return the network's branches, without its lines."""
    return [each for each in branches(network) if isinstance(each, tuple)]


def branch_ohms(branch: Branch) -> float:
    """Return the reactance that a bridge reads across a branch, with the rest disconnected."""
    return sum(part.reactance_ohms for part in branch)


def numbered_elements(pieces: Sequence[Branch | Line]) -> tuple[Part | Line, ...]:
    """Return the parts and lines in order, with each part given the number of its branch.

    The numbers are SBNET's if the shape is one of its own. Otherwise they count up from 1.
    """
    shape = tuple(each[0].shunt for each in pieces if isinstance(each, tuple))
    numbers = iter(_SBNET_NUMBERS.get(shape, range(1, len(shape) + 1)))
    elements: list[Part | Line] = []
    for piece in pieces:
        if isinstance(piece, Line):
            elements.append(piece)
        else:
            number = next(numbers)
            elements += [replace(part, number=number) for part in piece]
    return tuple(elements)
