"""What the Tower step's keys do."""

from unipol_tui.app.screens.base import Action
from unipol_tui.app.screens.dialog import ask
from unipol_tui.app.screens.file_names import save_query, saved_text
from unipol_tui.app.workbench.live import LiveScreen
from unipol_tui.app.workbench.tower.check_page import CheckScreen
from unipol_tui.app.workbench.tower.view import PATTERN
from unipol_tui.design.edits import move_stub, take_skirts
from unipol_tui.files.file_kinds import Kind
from unipol_tui.files.nec import design_deck
from unipol_tui.jobs.split.advice import stale_readings_findings, verdict
from unipol_tui.jobs.tower.stubs import stub_or_refusal
from unipol_tui.render.findings import run_in_title
from unipol_tui.results.derived import Derived


def _stub_and_report(derived: Derived) -> tuple[float, str]:
    """Return the predicted stub, in feet from the top, and what to say of it."""
    prediction = derived.prediction
    lengths = derived.lengths
    stub = prediction.first_stub or stub_or_refusal(prediction, lengths)
    stub_ft = stub.from_top_ft
    report = f"The stub is {lengths.stub(stub_ft, prediction.tower.height_ft)}."
    if prediction.stub is None:
        report += f" That comes nearest to {prediction.target_ohms:g} ohms: e says what to expect."
    if prediction.model == "full-wave" and len(prediction.exact_stubs) > 1:
        report += f" It is the best of {len(prediction.exact_stubs)}: e lists them."
    if derived.design.read_stubs_ft:
        report += " That ignores your readings; f in Tune does not."
    return stub_ft, report


async def find_stub(screen: LiveScreen) -> None:
    """Move the stub to where the model predicts the target resistance, or comes nearest."""
    stub_ft, report = await screen.work_out(_stub_and_report)
    screen.change(move_stub(screen.design, stub_ft), report)


async def split_skirt(screen: LiveScreen) -> None:
    """Search for the best skirts, and take them if they are worth it."""
    design = screen.design
    search = await screen.work_out(lambda derived: derived.split.search, "Searching for a split")
    found = verdict(search, design.network.resistance_ohms)
    report = f"{run_in_title(found)} {found.text}"
    if search.best is search.before:
        screen.say(f"{report} Nothing is changed.")
        return
    split = take_skirts(design, search.best)
    if stale_readings_findings(design, split):
        report += " Your readings are of the old skirt, so they are left out; u undoes."
    else:
        report += " Press e for the details, or u to undo."
    screen.go_to("Tower")
    screen.show_picture(PATTERN)
    screen.set_bench(screen.bench._replace(design=split))
    screen.changed(report, select="upper_pf" if search.split_gains else "skirt_top_ft")


async def check_models(screen: LiveScreen) -> None:
    """Solve the tower by all three models, and open the page that compares them."""
    derived, result = await screen.work_out(lambda derived: (derived, derived.comparisons.check))
    await screen.app.push_screen(CheckScreen(derived, result))


async def export_nec(screen: LiveScreen) -> None:
    """Ask for a file's name, and save the tower there as a NEC deck."""
    deck = await screen.work_out(design_deck)
    query = save_query(screen.desk, "NEC deck", Kind.NEC_DECK, "tower.nec", lambda _: deck)
    await ask(screen, query, lambda path: screen.say(saved_text(path)))


ACTIONS: dict[str, Action] = {
    "find_stub": find_stub,
    "split": split_skirt,
    "check": check_models,
    "export_nec": export_nec,
}
