"""`sbnet design` with losses, stock parts and the ranking."""

import json
from pathlib import Path

import pytest

from tests.network_support import LOSSY, paper_job
from tests.support import command, words
from unipol_engine.network.job import Practice
from unipol_tui.commands.network_output import write_design
from unipol_tui.design.built import EXAMPLE, read_parts

DESIGN = "sbnet design --load load.csv --carrier 1240"


def write_load(ohms):
    low, high = ohms - 2 + 1j, ohms + 2 - 1j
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
    assert "a series capacitor of 1296 pF gives VSWR 1.001. See --mode one" in words(done.stderr)


def test_rp_gives_way_where_every_l_network_is_absurd():
    write_load(50.06 + 1j)
    assert first_network("--mode rp")["parts"] == []


def test_losses_leave_sbnets_figures_alone():
    ideal, lossy = first_network(""), first_network("--coil-q 200 --capacitor-q 1000")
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
    assert "1296 pF in series, 766 V peak" in words(done.stderr)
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


def test_parts_as_built_are_printed_with_their_settings(capsys):
    job, built = paper_job(**LOSSY), read_parts(EXAMPLE, 730)
    write_design("json", job, Practice(), built)
    (network,) = json.loads(capsys.readouterr().out)["networks"]
    assert (network["mode"], network["stock"]["text"]) == ("built", EXAMPLE)
    assert network["carrier_vswr"] > 2 > network["settings"][0]["carrier_vswr"]
    write_design("table", job, Practice(), built)
    assert "SETTINGS" in capsys.readouterr().out
