"""A network as a builder sees it: arms, each of one or more parts in series."""

from collections.abc import Sequence
from dataclasses import replace

from unipol_engine.network.networks import Line, Network, Part

Branch = tuple[Part, ...]


def _joins(one: Part, other: Part) -> bool:
    return one.shunt == other.shunt and (not one.shunt or one.number == other.number)


def branches(network: Network) -> list[Branch | Line]:
    """Each run of series parts, each leg to ground and each line, from the transmitter."""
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
    return [each for each in branches(network) if isinstance(each, tuple)]


def branch_ohms(branch: Branch) -> float:
    """The reactance that a bridge reads across it, with the rest disconnected."""
    return sum(part.reactance_ohms for part in branch)


def _numbers(shunts: tuple[bool, ...]) -> Sequence[int]:
    """SBNET's, where the shape is one of its own: 1 at the input, 3 between, 2 at the load."""
    known: dict[tuple[bool, ...], tuple[int, ...]] = {
        (True,): (3,),
        (False, True): (1, 3),
        (True, False): (3, 2),
        (False, True, False): (1, 3, 2),
        (True, False, True): (1, 3, 2),
        (False, True, False, True): (4, 1, 3, 2),
    }
    return known.get(shunts, range(1, len(shunts) + 1))


def numbered_elements(pieces: Sequence[Branch | Line]) -> tuple[Part | Line, ...]:
    """Give the parts of each branch its number, which depends on the shape alone."""
    numbers = iter(_numbers(tuple(each[0].shunt for each in pieces if isinstance(each, tuple))))
    elements: list[Part | Line] = []
    for piece in pieces:
        if isinstance(piece, Line):
            elements.append(piece)
        else:
            number = next(numbers)
            elements += [replace(part, number=number) for part in piece]
    return tuple(elements)
