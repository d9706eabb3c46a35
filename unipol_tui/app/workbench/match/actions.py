"""What the Match step's keys do."""

from unipol_engine import InputError, NetworkSpec
from unipol_tui.app.desk import Desk
from unipol_tui.app.screens.dialog import Query, ask
from unipol_tui.app.screens.ranking import ranking_query
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.app.workbench.match.view import LOADS
from unipol_tui.design import edits
from unipol_tui.design import edits as network_edits
from unipol_tui.design.document import Design
from unipol_tui.design.fields import Field
from unipol_tui.design.typed.parts import GRAMMAR, parts_text, read_parts
from unipol_tui.jobs.match.built import moves_text, retune_finding
from unipol_tui.jobs.match.ranking import reason
from unipol_tui.quantities import printable
from unipol_tui.render.tables import vswr_text
from unipol_tui.report.record_fields import record_fields
from unipol_tui.results.derived import Derived

_RECORD_WIDTH = 48


def _take_network(screen: LiveScreen, design: Design, report: str = "") -> None:
    if screen.design.built:
        report += " The parts as built are let go; u brings them back."
    screen.go_to("Match")
    screen.change(design, report.strip())


async def pick_best(screen: LiveScreen) -> None:
    first = await screen.work_out(lambda derived: derived.match.ranking[0])
    design = network_edits.use_network(screen.design, first.spec)
    report = f"{reason(first)} Press n for others."
    _take_network(screen, network_edits.use_best_network(design), report)


async def choose_network(screen: LiveScreen) -> None:
    def chosen(spec: NetworkSpec) -> None:
        _take_network(screen, network_edits.use_network(screen.design, spec))

    query = await screen.work_out(lambda derived: ranking_query(derived.match.ranking))
    await ask(screen, query, chosen)


def _retuned(derived: Derived) -> tuple[str, str]:
    """The parts after retuning, and what to say of that. It refuses if nothing would move."""
    setting, finding = derived.match.settings[0], retune_finding(derived.match)
    if not setting.moves:
        raise InputError(finding.text)
    moved = f"{moves_text(setting.moves)}, for a VSWR of {vswr_text(setting.carrier_vswr)}."
    if finding.warning:
        return parts_text(setting.network), f"That is no match, only the nearest: {moved}"
    return parts_text(setting.network), f"Retuned: {moved}"


def _as_built_query(desk: Desk, derived: Derived) -> Query[str]:
    design = derived.design
    try:
        present = design.built or parts_text(derived.match.unit.frozen())
    except InputError:
        present = ""

    def keep(parts: str, report: str) -> str:
        desk.history.change(network_edits.keep_parts(design, parts))
        return report

    def take_typed(text: str) -> str:
        return keep(parts_text(read_parts(text, design.frequency_khz)), "These are the parts now.")

    def accept(reply: str) -> Query[str] | str:
        match reply:
            case "f":
                return keep(present, "Frozen. These parts stay, with their ranges and ratings.")
            case "r":
                return keep(*_retuned(derived))
            case "d":
                return keep("", "The parts follow the load again.")
        return Query(
            "Parts on hand", f"{GRAMMAR} Tab edits the faint line.", take_typed, default=present
        )

    choices = [("t", "t  Type in the parts on hand")]
    if design.built:
        choices.insert(0, ("r", "r  Retune, within the parts' ranges"))
        choices.append(("d", "d  Design afresh"))
    elif present:
        choices.insert(0, ("f", "f  Freeze these parts"))
    listed = present.replace(", ", ",\n") or "There are no parts yet."
    return Query("As built", listed, accept, choices=choices)


async def keep_parts(screen: LiveScreen) -> None:
    def kept(report: str) -> None:
        screen.go_to("Match")
        if screen.design.built:
            screen.show_picture(LOADS)
        screen.changed(report)

    query = await screen.work_out(lambda derived: _as_built_query(screen.desk, derived))
    await ask(screen, query, kept)


def _record_line(key: str, field: Field, design: Design) -> str:
    text = printable(field.value_in(design))
    if len(text) > _RECORD_WIDTH:
        text = f"{text[: _RECORD_WIDTH - 3]}..."
    return f"{key}  {field.label:<14}{text}"


def _record_query(design: Design) -> Query[Design]:
    """Lists the record, and asks for the entry that is chosen. Its result is the edited design."""
    fields = {str(number): field for number, field in enumerate(record_fields(design), 1)}

    def ask_for(key: str) -> Query[Design]:
        field = fields[key]

        def take(text: str) -> Design:
            return edits.set_field(design, field.name, "" if text == "-" else field.read(text))

        text = f"{field.help} Type - to leave it blank."
        return Query(field.label, text, take, default=field.value_in(design), back=form)

    form: Query[Design] = Query(
        "For the report",
        "What is left empty is printed as a blank to fill in. Esc when done.",
        ask_for,
        choices=[(key, _record_line(key, field, design)) for key, field in fields.items()],
    )
    return form


async def edit_record(screen: LiveScreen) -> None:
    async def edited(design: Design) -> None:
        screen.change(design, "That is in the report now: press p.")
        await edit_record(screen)

    await ask(screen, _record_query(screen.design), edited)
