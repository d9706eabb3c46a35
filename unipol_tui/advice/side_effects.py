"""What a change to the tower does to the rest of the design, which must not pass unsaid."""

from unipol_tui.design.document import Design
from unipol_tui.design.edits import stub_on_ft
from unipol_tui.design.places import Place
from unipol_tui.units import Lengths


def _moved_readings_text(before: Design, after: Design, lengths: Lengths) -> str:
    old_height_ft, new_height_ft = before.described_tower.height_ft, after.described_tower.height_ft
    from_top_ft = [
        reading.stub_ft
        for reading in after.readings
        if reading.used and reading.stub_ft is not None and not reading.from_ground
    ]
    if not from_top_ft:
        return "The readings were given from the ground, and keep their height above it."
    was = lengths.up(from_top_ft[-1], old_height_ft)
    now = lengths.up(from_top_ft[-1], new_height_ft)
    return (
        f"Readings given from the top keep their distance from it: the last was {was} up, and is "
        f'now {now} up. If you measured from the ground, give them again with "up".'
    )


def moved_stubs_text(before: Design, after: Design, lengths: Lengths) -> str:
    """What a change to the tower has done to the stub and the readings. It is empty if nothing."""
    if before.tower is None or after.tower is None or before.tower == after.tower:
        return ""
    if after.tower.height_ft != before.tower.height_ft and after.read_stubs_ft:
        return _moved_readings_text(before, after, lengths)
    if abs(after.stub_ft - stub_on_ft(before, after.tower)) > 1e-6 and after.kind != "neighbour":
        place = lengths.stub(after.stub_ft, after.tower.height_ft)
        return f"To stay on the wires, the stub has moved to {place}."
    return ""


def unstated_end_text(place: Place, height_ft: float, lengths: Lengths) -> str:
    """Riggers measure from the ground, so a bare number's meaning is spelt out."""
    if place.end_given:
        return ""
    number = f"{lengths.number(place.from_top_ft):g}"
    return (
        f"That is {lengths.stub(place.from_top_ft, height_ft)}. If you measured from the ground, "
        f'type "{number} up".'
    )
