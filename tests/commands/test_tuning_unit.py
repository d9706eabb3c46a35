"""`sbnet design` with losses, stock parts and the ranking."""

import json
import re
from pathlib import Path

import pytest

from tests.support import command, words
from unipol_tui.design.edits import keep_parts
from unipol_tui.design.examples import EXAMPLES
from unipol_tui.design.typed.parts import EXAMPLE
from unipol_tui.files.designs import design_text
from unipol_tui.results.derived import Derived

DESIGN = "sbnet design --load load.csv --carrier 1240"


def write_load(ohms):
    low = ohms - 2 + 1j
    high = ohms + 2 - 1j
    rows = [f"{khz},{z.real},{z.imag}" for khz, z in ((1230, low), (1240, ohms), (1250, high))]
    Path("load.csv").write_text("\n".join(["kHz,R,X", *rows]))


@pytest.fixture(autouse=True)
def _tuned_tower():
    write_load(50.06 + 99j)


def first_network(options):
    return json.loads(command(f"{DESIGN} {options} --format json").stdout)["networks"][0]


def test_best_puts_the_one_capacitor_first():
    network = first_network("--mode best")
    assert [(part["part"], round(part["value"])) for part in network["parts"]] == [("C1", 1296)]
    assert (network["efficiency"], network["warnings"]) == (1, [])
    table = command(f"{DESIGN} --mode best").stdout
    assert table.index("1296.5 PF") < table.index("PARTS TO ORDER")


def test_rp_points_to_the_one_part_match():
    done = command(f"{DESIGN} --mode rp --format json")
    parts = json.loads(done.stdout)["networks"][0]["parts"]
    assert all(5 <= abs(part["reactance_ohms"]) <= 2000 for part in parts)
    assert re.search(
        r"a series capacitor \(.*\) gives VSWR 1.00\d. See --mode one", words(done.stderr)
    )


def test_rp_gives_way_where_every_l_network_is_absurd():
    write_load(50.06 + 1j)
    assert first_network("--mode rp")["parts"] == []


def test_losses_leave_sbnets_figures_alone():
    ideal = first_network("")
    lossy = first_network("--coil-q 200 --capacitor-q 1000")
    assert lossy["high"] == ideal["high"]
    lost_watts = sum(part["carrier_loss_watts"] for part in lossy["parts"])
    assert 0.9 < lossy["efficiency"] == pytest.approx(1 - lost_watts / 1000)
    assert lossy["stock"]["efficiency"] < lossy["efficiency"] < ideal["efficiency"] == 1
    tables = [command(f"{DESIGN} {q}").stdout.partition("\nPARTS")[0] for q in ("", "--coil-q 200")]
    assert tables[0] == tables[1]


def test_the_options_reach_the_parts_list():
    stock = first_network("--mode one --capacitors variable --voltage-margin 100")["stock"]
    (part,) = stock["parts"]
    assert (part["kind"], stock["modulation_percent"]) == ("variable", 125)
    assert 2 <= part["order_peak_volts"] / part["peak_volts"] < 2.1


def test_amateurs_hear_nothing_of_am():
    done = command(f"{DESIGN} --mode gamma --service amateur --power 1500")
    assert "1296 pF in series, rated 1.1 kV and 6.6 A" in words(done.stderr)
    assert not any(word in done.stderr for word in ("digital", "modulat", "ideband"))


@pytest.mark.parametrize(
    ("options", "cause"),
    [
        ("--coil-q 0", "--coil-q: The Q of the coils must be"),
        ("--capacitor-q high", '--capacitor-q: "high" is not a number'),
        ("--current-margin=-5", "margin on current must be from 0"),
        ("--mode omega", "only to a resistance from 50.06"),
    ],
)
def test_bad_options_are_refused(options, cause):
    done = command(f"{DESIGN} {options}")
    assert (done.returncode, done.stdout) == (2, "")
    assert cause in done.stderr


def json_of(line):
    return json.loads(command(f"{line} --format json").stdout)


def save_built(parts):
    Path("built.toml").write_text(design_text(keep_parts(EXAMPLES["paper-730"], parts)))


def test_parts_as_built_are_printed_with_their_settings():
    save_built(EXAMPLE)
    (network,) = json_of("sbnet design built.toml")["networks"]
    assert (network["mode"], network["stock"]["text"]) == ("built", EXAMPLE)
    assert network["carrier_vswr"] > 2 > network["settings"][0]["carrier_vswr"]
    assert "SETTINGS" in command("sbnet design built.toml").stdout


def test_the_command_and_the_report_order_the_same_parts():
    table = command("sbnet design paper-1310").stdout.partition("PARTS TO ORDER")[2]
    report = words(command("unipol report paper-1310 --format text").stdout)
    rows = re.findall(r"^[CL]\d .* kV .*", table, re.M)
    assert "160 pF fixed" in rows[0]
    half = len(rows) // 2
    for ordered, borne in zip(rows[:half], rows[half:], strict=True):
        name, kind, _setting, *ratings = re.split(r"  +", ordered)
        assert f"{name} {kind} needs {' '.join(ratings)}" in report
        assert f"bears {' '.join(borne.split()[2:])}" in report
    assert "SBNET'S, OF IDEAL PARTS" in table
    stock = json_of("sbnet design paper-1310")["networks"][0]["stock"]
    parts = Derived(EXAMPLES["paper-1310"]).match.parts
    assert stock["feed_peak_volts"] == parts.feed.peak_volts
    assert [each["peak_volts_to_ground"] for each in stock["parts"]] == [
        item.peak_volts_to_ground for item in parts.items
    ]


def test_a_load_is_given_the_usual_losses_too():
    assert first_network("")["stock"] == first_network("--coil-q 300 --capacitor-q 2000")["stock"]


def test_parts_are_rated_for_the_night_if_its_power_is_the_higher():
    stock = first_network("--power 250 --night-power 4000")["stock"]
    assert stock["parts"] == first_network("--power 4000")["stock"]["parts"]
    amps = [reading["licensed_amps"] for reading in stock["ammeter"]]
    assert amps == pytest.approx([(250 / 50.06) ** 0.5, (4000 / 50.06) ** 0.5])


def test_what_cannot_be_built_is_never_passed_in_silence():
    write_load(10 + 1500j)
    assert "Too much voltage to build" in command(f"{DESIGN} --power 5000").stderr
    document = json_of(f"{DESIGN} --power 5000 --mode best")
    assert not any(network["stock"]["buildable"] for network in document["networks"])
    watts = re.search(r"What would do. A power of (\d+) W", " ".join(document["warnings"]))[1]
    assert first_network(f"--power {watts} --mode best")["stock"]["buildable"]
    raised = "--power 5000 --mode best --most-kv 900 --most-heat 50kW --most-amps 500"
    assert first_network(raised)["stock"]["buildable"]


def test_frozen_parts_are_checked_at_a_new_power():
    save_built(json_of("sbnet design paper-730")["networks"][0]["stock"]["built"])
    assert json_of("sbnet design built.toml")["warnings"] == []
    warnings = " ".join(json_of("sbnet design built.toml --power 5000")["warnings"])
    assert "is over its voltage rating" in warnings
    assert "is over its current rating" in warnings
