"""A design's whole report, as a page and as text, for every kind of design."""

import copy
import re
import subprocess
import sys
import unicodedata
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from functools import cache
from html.parser import HTMLParser
from unittest import mock

import matplotlib
import numpy as np
import pytest

from unipol_engine import NetworkSpec
from unipol_engine.models import predictor
from unipol_engine.network.branches import branch_ohms, part_branches
from unipol_engine.tuning.hookup import Hookup
from unipol_tui.design.document import Design, Record
from unipol_tui.design.edits import change_tower
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.reading_edits import add_readings
from unipol_tui.design.readings import LoggedReading, points_of
from unipol_tui.jobs.match.unit import value_text
from unipol_tui.jobs.tune.advice import TuneAdvice
from unipol_tui.render import html as html_writer
from unipol_tui.render.html import html_of
from unipol_tui.render.text import text_of
from unipol_tui.report import first_page, report_html, report_text
from unipol_tui.report.outline import report_of
from unipol_tui.results.derived import Derived
from unipol_tui.units import Lengths

MARKUP = '</title></style><script>alert(1)</script> $\\frac{a$ "&amp;"'
HOSTILE = f"{MARKUP} \x1b[31m\u202e\udc80\n{'塔' * 60}"
BUILT = "series 1500pF 8.2uH, shunt 2000pF 3uH, series 20uH"
READ_AT_FT = 100


class Page(HTMLParser):
    """A page's tags, attributes and text, and the words in each of its drawings."""

    def __init__(self, html):
        super().__init__()
        self.tags = []
        self.attributes = []
        self.text = ""
        self.drawings = []
        self._in_svg = False
        self.feed(html)

    def handle_starttag(self, tag, attrs):
        self.tags.append(tag)
        self.attributes += attrs
        if tag == "svg":
            self._in_svg = True
            self.drawings.append([])

    def handle_endtag(self, tag):
        self._in_svg &= tag != "svg"
        self.text += "" if tag == "span" else " "

    def handle_data(self, data):
        if self.tags[-1:] != ["style"]:
            self.text += data
        if self._in_svg:
            self.drawings[-1].append(data.strip())


def reading_of(tower, khz):
    taller = replace(tower, height_ft=tower.height_ft + 9, lead_uh=2)
    ohms = predictor(taller, "full-wave").ohms(READ_AT_FT + 9, khz)
    return LoggedReading(points=points_of(khz, ohms), stub_ft=READ_AT_FT, name="bridge.csv")


@cache
def designs():
    tall = EXAMPLES["paper-1310"]
    tower = EXAMPLES["paper-730"].tower
    six_wires = replace(tower, height_ft=240, frequency_khz=1000, side_in=24, wires=6)
    am = Design(tower=six_wires, stub_ft=120, model="full-wave")
    gamma = replace(tower, height_ft=70, frequency_khz=1830, side_in=12, wires=1, upper_folds=False)
    ham = replace(am, tower=gamma, stub_ft=25, service="amateur", best_network=True)
    reading = reading_of(am.tower, np.linspace(980, 1020, 5))
    fitted = add_readings(am, reading)
    fitted = replace(fitted, stub_ft=Derived(fitted).tune.tuning.stub.from_top_ft)
    split = replace(tall.tower, skirt_top_ft=220, upper_skirt_ft=210)
    sweep = reading_of(am.tower, np.linspace(900, 1099.5, 400))
    return {
        **EXAMPLES,
        "fitted": fitted,
        "measured elsewhere": replace(fitted, load="measured", readings=(sweep,), stub_ft=60),
        "built": replace(fitted, built=BUILT),
        "amateur": change_tower(ham, boom_ft=20, element_ft=33),
        "split": replace(change_tower(tall, **vars(split)), stub_ft=270, readings=()),
        "hat": change_tower(am, hat_ft=12, pole_ft=20, section="round"),
        "line": replace(am, network=NetworkSpec(mode="tee-line")),
        "no network": replace(am, network=NetworkSpec(mode="sb")),
        "no fit": replace(tall, load="fitted"),
        "no field": change_tower(am, folds="side", spacing_in=1),
        "off the tower": replace(am, load="measured", readings=(replace(reading, stub_ft=999),)),
        "nothing read": Design(
            carrier_khz=1000, load="measured", readings=(LoggedReading(points=()),)
        ),
        "no tower": Design(
            name=HOSTILE,
            carrier_khz=1000,
            load="measured",
            readings=(replace(reading, stub_ft=None, name=HOSTILE, warning=HOSTILE),),
        ),
    }


CASES = [
    *EXAMPLES,
    *("fitted", "measured elsewhere", "built", "amateur", "split", "hat", "line", "no network"),
    *("no fit", "no field", "off the tower", "nothing read", "no tower"),
]


@cache
def derived_of(case):
    return Derived(designs()[case])


@cache
def report_for(case):
    return report_of(derived_of(case))


@cache
def text_for(case):
    return text_of(report_for(case))


@cache
def page_of(case):
    return html_of(report_for(case))


@cache
def metric_report_for(case):
    """The units change no result, so this shares all that has been worked out in feet."""
    report_for(case)
    derived = copy.copy(derived_of(case))
    derived.lengths = Lengths("metric")
    return report_of(derived)


@cache
def metric_page_of(case):
    return html_of(metric_report_for(case))


def without_drawings(report):
    """Return a report's page with its figures' captions alone. Drawing is most of a page's cost."""
    with mock.patch.object(html_writer, "_inline_svg", return_value=""):
        return html_of(report)


@cache
def both(case):
    """Return what the page's prose and the text say, without their line breaks."""
    texts = Page(without_drawings(report_for(case))).text, text_for(case)
    return [" ".join(text.split()) for text in texts]


def warnings_of(design):
    return [warning.title for warning in first_page.warnings_of(Derived(design))]


@pytest.mark.parametrize("case", CASES)
def test_the_page_stands_alone(case):
    html = metric_page_of(case)
    page = Page(html)
    assert not {"script", "link", "img", "image", "iframe", "a"} & set(page.tags)
    assert page.tags.count("style") == 1
    assert "://" not in html
    ids = [value for name, value in page.attributes if name == "id"]
    assert len(ids) == len(set(ids))
    targets = [value for name, value in page.attributes if name.endswith(("href", "src"))]
    assert set(targets + re.findall(r"url\((.*?)\)", html)) <= {f"#{each}" for each in ids}


@pytest.mark.parametrize("case", CASES)
def test_the_text_fits_a_plain_terminal(case):
    text = text_for(case)
    assert re.fullmatch("[ -~\n塔]*", text)
    for line in text.splitlines():
        assert sum(1 + (unicodedata.east_asian_width(c) == "W") for c in line) <= 78


@pytest.mark.parametrize("case", CASES)
def test_a_metric_reader_sees_no_feet(case):
    for text in (text_of(metric_report_for(case)), Page(metric_page_of(case)).text):
        assert not re.findall(r"\bft\b|\bfeet\b|\binch|\d in\b(?! [A-Z]\d)", text)


def test_a_users_text_stays_text():
    page = " ".join(Page(metric_page_of("no tower")).text.split())
    text = " ".join(text_for("no tower").split())
    assert page.count(MARKUP) == 8  # title, heading, two warnings, source and site sheet
    assert text.count("<script>alert(1)</script>") == 7
    assert not re.search("[\x1b\u202e\udc80]", metric_page_of("no tower"))


def test_the_page_is_the_same_from_any_thread_and_under_any_settings(capfd):
    expected = page_of("paper-730")
    with matplotlib.rc_context({"text.usetex": True, "font.size": 30}):
        with ThreadPoolExecutor(2) as pool:
            pages = list(pool.map(report_html, [Derived(EXAMPLES["paper-730"])] * 2))
        assert matplotlib.rcParams["font.size"] == 30
    assert pages == [expected] * 2
    assert capfd.readouterr() == ("", "")


def test_text_loads_no_drawing_library():
    script = (
        "import sys\n"
        "from unipol_tui.results.derived import Derived\n"
        "from unipol_tui.design.examples import EXAMPLES\n"
        "from unipol_tui.report import report_text\n"
        "report_text(Derived(EXAMPLES['paper-730']))\n"
        "print({'matplotlib', 'schemdraw'} & set(sys.modules))"
    )
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True)
    assert (done.stdout, done.stderr) == ("set()\n", "")


def test_the_stub_is_given_from_both_ends():
    places = ["139.9 ft above the ground", "160.1 ft from the top"]
    assert all(" ".join(places) in text for text in both("paper-730"))
    assert {*places, "300.0 ft"} <= set(Page(page_of("paper-730")).drawings[0])


def test_a_measured_load_draws_the_stub_where_it_was_measured():
    metric = Page(metric_page_of("measured elsewhere"))
    assert f"{Lengths('metric').place(READ_AT_FT)} from the top" in metric.drawings[0]
    assert not re.search(rf"\b{Lengths('metric').place(60)}", metric.text)
    for text in both("measured elsewhere"):
        assert "Measured at another stub" in text
        assert "The stub is 100.0 ft from the top" in text
        assert not re.search(r"\b60.0 ft", text)
        assert "Move the stub" not in text


def test_the_figures_are_of_the_real_parts():
    derived = derived_of("paper-730")
    assert len(derived.match.network.parts) > len(derived.match.ideal.parts)
    schematic = Page(page_of("paper-730")).drawings[2]
    assert all(
        {part.name, value_text(part)} <= set(schematic) for part in derived.match.network.parts
    )
    capacitor, coil = derived.match.network.parts[:2]
    omega = 2 * np.pi * 730e3
    arm_ohms = omega * coil.value * 1e-6 - 1 / (omega * capacitor.value * 1e-12)
    amps = np.sqrt(1000 * derived.match.figures.efficiency / derived.drive_ohms.real)
    for text in both("paper-730"):
        assert f"series C1 {value_text(capacitor)} + L1 {value_text(coil)} {arm_ohms:+.2f}" in text
        assert f"Current at the authorised transmitter power {amps:.2f} A" in text


def test_the_licensed_current_is_from_the_measured_resistance():
    design = replace(designs()["fitted"], stub_ft=READ_AT_FT, night_power_watts=250)
    derived = Derived(design)
    ohms = design.readings[0].sweep.impedance_at(1000).real
    assert ohms != derived.match.job.load.carrier_ohms.real
    text = " ".join(report_text(derived).split())
    assert f"Licensed current {(1000 / ohms) ** 0.5:.2f} A {(250 / ohms) ** 0.5:.2f} A" in text
    assert (
        f"Transmitter power that it needs {1000 / derived.match.figures.efficiency:.0f} W" in text
    )
    assert f"Resistance measured at the feed, 1000 kHz {ohms:.2f} ohms" in text


def test_a_reading_through_coax_is_not_filed_as_one_at_the_feed():
    (reading,) = designs()["no tower"].readings
    reading = replace(reading, name="bridge", hookup=Hookup(coax_ft=20))
    text = report_text(Derived(replace(designs()["no tower"], readings=(reading,))))
    assert re.search("^Resistance measured .*kHz +_+$", text, re.M)
    assert "worked back to the feed" in " ".join(text.split())


def test_what_was_not_supplied_is_a_blank():
    text = text_for("paper-730")
    for label in ("Station", "Site", "Engineer", "Date", "Method", "Resistance measured .*kHz"):
        assert re.search(f"^{label} +_+$", text, re.M)
    assert "Do not file these" in " ".join(text.split())
    assert "<dt>Engineer</dt><dd></dd>" in page_of("paper-730")


def test_the_record_is_printed_as_it_was_typed():
    record = Record(call_sign="=1+1", engineer=MARKUP, method=HOSTILE)
    report = report_of(Derived(replace(EXAMPLES["paper-730"], record=record)))
    page = Page(without_drawings(report))
    assert "script" not in page.tags
    assert (page.text.count(MARKUP), page.text.count("=1+1")) == (3, 1)
    assert re.search(r"^Station +=1\+1$", text_of(report), re.M)


def test_the_schematic_marks_the_ammeter_for_a_station_alone():
    assert {"Ammeter", "measurement"} <= set(Page(page_of("paper-730")).drawings[2])
    assert "(A)-*-o ANT" in text_for("paper-730")
    assert "Ammeter" not in metric_page_of("amateur")


def test_the_page_for_the_site_has_the_stub_the_arms_and_room_to_write():
    derived = derived_of("built")
    sheet = text_for("built").partition("AT THE SITE")[2]
    assert re.search(
        f"above the ground .*\n.* {240 - derived.design.stub_ft:.1f} ft +_+$", sheet, re.M
    )
    for branch in part_branches(derived.match.settings[0].network):
        assert re.search(re.escape(f"{branch_ohms(branch):+.2f}") + " +_+$", sheet, re.M)
    assert metric_page_of("built").count('class="own-page"') == 1


def test_the_first_page_gives_the_highest_voltage():
    volts = max(item.peak_volts for item in derived_of("paper-1310").match.parts.items)
    for text in both("paper-1310"):
        assert f"one part {volts / 1e3:.1f} kV" in text


def test_warnings_come_before_what_to_build():
    for text in both("paper-1310"):
        before = text[: text.lower().index("what to build")]
        for title in ("Predicted, not measured", "The readings do not fit", "Negative reactance"):
            assert title in before


def test_readings_replace_the_warnings_of_a_blind_prediction():
    tall = EXAMPLES["paper-1310"]
    assert "Negative reactance" in warnings_of(replace(tall, load="measured"))
    inductive = (tall.readings[0].with_x_reversed(),)
    titles = warnings_of(replace(tall, load="measured", readings=inductive))
    assert not {"Negative reactance", "Predicted, not measured"} & set(titles)
    assert "Over 130 degrees" in titles


def test_a_fit_gives_the_move_and_its_caveat():
    for text in both("fitted"):
        assert TuneAdvice(derived_of("fitted")).answer().title in text
        assert "fitted to the readings" in text
        assert "No real tower has confirmed it" in text


def test_an_amateur_hears_of_no_broadcast_rule():
    for text in (*both("amateur"), " ".join(Page(metric_page_of("amateur")).text.split())):
        assert not re.findall("FCC|CFR|sideband|digital|modulat|licen|authoris|night", text, re.I)
        assert "stands in for each beam" in text


def test_parts_as_built_are_retuned_and_rated_again():
    moves = derived_of("built").match.settings[0].moves
    assert moves
    for text in both("built"):
        retuned = text[text.index("the smallest move first") :]
        assert all(value_text(move.after) in retuned for move in moves)
        assert re.search(r"predicted \d.* fitted \d.* measured \d", retuned)


def test_a_long_sweep_is_not_listed_in_full():
    rows = re.findall(r"^\[1\] +100\.0 +140\.0 +(\S+)", text_for("measured elsewhere"), re.M)
    assert rows == ["980", "990", "1000", "1010", "1020"]


def test_a_long_log_is_cut_into_tables_that_fit_a_page():
    readings = tuple(LoggedReading(points=((960.0 + step, 50 + 20j),)) for step in range(80))
    design = Design(carrier_khz=1000, load="measured", readings=readings)
    html = without_drawings(report_of(Derived(design)))
    counts = [table.count("<td>[1]</td>") for table in html.split("<table>")]
    assert [count for count in counts if count] == [30, 30, 20]


@pytest.mark.parametrize(
    ("case", "why", "stands"),
    [
        ("no fit", "There is no network. The readings do not fit", "Elevation pattern"),
        ("no field", "The field is not known. The folds are too close", "above the ground"),
        ("off the tower", "The tower is not drawn. The stub of the reading", "Parts to order"),
    ],
)
def test_a_section_that_cannot_be_solved_says_why(case, why, stands):
    for text in both(case):
        assert why in text
        assert stands in text


def test_a_capacitor_on_the_tower_gets_its_voltage():
    for text in both("split"):
        assert re.search(r"upper C [\d-]+ pF variable needs [\d.]+ kV", text)
