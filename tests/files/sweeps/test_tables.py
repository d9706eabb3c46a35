import pytest

from tests.files.sweeps.samples import CSV, check, read, rows
from unipol_engine import InputError
from unipol_tui.files.questions import QuestionError

RX = rows("{f},{r},{x}")
SPACED = rows("{f} {r} {x}").splitlines()
POLAR = rows("{f},{size},{deg}")
EZNEC = '"EZNEC+ ver. 5.0"\n"Tower","1.2.2020"\n"Alt Z0: ",75\n"Freq MHz","Src #","R","X","SWR"\n'
SOURCES = "\n".join(f"{{mhz}},{n},{{z3.real}},{{z3.imag}},9" for n in (1, 2, 3))
TABLES = {
    "plain": CSV,
    "our own": "frequency_khz,resistance_ohms,reactance_ohms,model\n" + rows("{f},{r},{x},1985"),
    "title and blank rows": "Tower 1, north\n\n" + CSV.replace("\n", "\r\n,,\r\n"),
    "title with the names": "Frequency against R and X\n1230 kHz tower\n2020,5\n" + CSV,
    "decimal commas": "sep=;\n" + CSV.replace(",", ";").replace(".", ","),
    "decimal commas and spaces": CSV.replace(",", " ").replace(".", ","),
    "tabs, Unicode minus": CSV.replace(",", "\t").replace("-", "\u2212"),
    "uneven tabs": "kHz\tR\tX\n" + rows("{f}\t\t{r} \t{x}"),
    "spaces": CSV.replace(",", "  "),
    "other order": "X (ohms),R (ohms),f_MHz\n" + rows("{x},{r},{mhz}"),
    "thousands": "Hz,R,X\n" + rows('"{hz:,}",{r},{x}'),
    "spaced thousands": "Hz,R,X\n" + rows("{f} 000,{r},{x}"),
    "a row of units": CSV.replace(" (kHz),R,X", ",R,X\nkHz,(ohms),Ω"),
    "units twice": CSV.replace(",X", ",X\nkHz,ohms,ohms"),
    "units that name": "Freq,S11,S11\nkHz,dB,deg\n" + rows("{f},{db},{s_deg}"),
    "two rows of names": ",Parallel,Parallel\nkHz,R,X\n" + rows("{f},{rp},{xp}"),
    "units in cells": "Frequency,R,X\n" + rows("{f} kHz,{r} ohms,{x}Ω"),
    "units in spaced cells": "f R X\n" + rows("{mhz} MHz {r} ohms {spaced_jx} Ω"),
    "kilohms": "kHz,R (kΩ),X\n" + rows("{f},{r}e-3,{x}"),
    "a label first": "point,kHz,R,X\n" + rows("side band,{f},{r},{x}"),
    "j": "kHz R X\n" + rows("{f} {r} {jx}"),
    "j apart": "kHz R X\n" + rows("{f} {r} j {x}"),
    "a remark on the hookup": "kHz R X\n" + rows("{f} {r} {x} # cap 5"),
    "j after": "kHz,R,X\n" + rows("{f},{r},{x}j"),
    "R and X in one cell": "kHz,R,X\n" + rows("{f},{r}{jx}"),
    "a rule": CSV.replace("X\n", "X\n-------  ===\n"),
    "Markdown": "| kHz | R | X |\n|---|:-:|---|\n" + rows("| {f} | {r} | {x} |"),
    "notes": "kHz R X\n" + rows("{f} {r} {x} dry, 2 men"),
    "notes in a cell": "kHz,R,X\n" + rows("{f},{r},{x},dry"),
    "notes after a mark": "kHz,R,X\n" + rows("{f},{r},{x} # dry, 5 C; 3 May"),
    "a note that is not inches": "kHz,R,X\n" + rows("{f},{r},{x} in rain"),
    "notes in brackets": "kHz,R,X\n" + rows("{f}, {r}, {x} (carrier)"),
    "a two-line note": "kHz,note,R,X\n" + rows('{f},"dry,\n12 ""men""",{r},{x}'),
    "a two-line name": '"Frequency\n(kHz)","R\n(ohms)",X\n' + RX,
    "ditto marks": "kHz,R,X,note\n" + rows('{f},{r},{x},"'),
    "remarks": "kHz,R,X\n" + rows("# R and X at 730 kHz, phase 2\n#1,2,3\n{f},{r},{x}"),
    "the heading again": rows("kHz,R,X\n{f},{r},{x}"),
    "not Touchstone": "# MHz R X\n" + rows("{mhz} {r} {x}"),
    "numbered rows": "# kHz R X\n" + "".join(f"{n} {row}\n" for n, row in enumerate(SPACED, 1)),
    "a title over names": "Freq,730\nR,Theta,X,kHz,|Z|,phase\n" + rows("{r},1,{x},{f},1,1"),
    "a name of two words": "kHz Series R X Theta\n" + rows("{f} {r} {x} 5 dry"),
    "commas and spaces": "kHz, note, R, X\n" + rows("{f}, dry, {r}, {x}"),
    "a code fence": f"```csv\n{CSV}```\n",
    "a lead": "! Columns: kHz, R, X\n" + RX,
    "an older heading": "# kHz, |Z|, phase\n" + CSV,
    "polar": "# kHz, |Z|, phase\n" + POLAR,
    "polar, spaced": "! kHz |Z| deg\n" + rows("{f} {size} {deg}°"),
    "polar, plain Z": "kHz,Z (ohms),Angle\n" + POLAR,
    "polar, radians": "kHz,Zmag,Theta (rad)\n" + rows("{f},{size},{rad}"),
    "polar beside S11": "kHz,RL,Phase,|Z|,θ\n" + rows("{f},{loss},{s_deg},{size},{deg}"),
    "parallel": "kHz,Rp,Xp\n" + rows("{f},{rp},{xp}"),
    "parallel, in words": "kHz R parallel X parallel\n" + rows("{f} {rp} {xp}"),
    "series beside parallel": "kHz,Rp,Xp,Rs,Xs\n" + rows("{f},1,1,{r},{x}"),
    "parts of Z": "Freq kHz Z real Z imag\n" + rows("{f} {r} {x}"),
    "complex": "kHz,Z\n" + rows("{f},{r} {spaced_jx} ohms"),
    "complex, spaced": "kHz Impedance SWR\n" + rows("{f} {r} {spaced_jx} {swr}"),
    "complex, Python's": "kHz,R+jX\n" + rows("{f},{z}"),
    "complex, Excel's": "kHz,Z\n" + rows("{f},{r}{x:+}i"),
    "complex, polar": "kHz Z\n" + rows("{f} {size} ∠ {deg}°"),
    "S11 complex": "kHz,S11\n" + rows("{f},{s}"),
    "S11 parts": "freq[Hz];re:Trc1_S11;im:Trc1_S11;\n" + rows("{hz};{s.real};{s.imag};"),
    "S11 linear": "kHz,|S11|,Phase\n" + rows("{f},{rho},{s_deg}"),
    "S11 dB": "BEGIN CH1_DATA\nFreq(Hz),S11(DB),S11(DEG)\n" + rows("{hz},{db},{s_deg}") + "END\n",
    "S11 at 75 ohms": "# Z0 = 75\nkHz,Re(Γ),Im(Γ)\n" + rows("{f},{s.real},{s.imag}", 75),
    "a column of Z0": "kHz,S11 re,S11 im,Z0\n" + rows("{f},{s.real},{s.imag},75", 75),
    "return loss": "kHz,Return Loss (dB),Phase\n" + rows("{f},{loss},{s_deg}"),
    "negative return loss": "kHz,Return Loss (dB),Phase\n" + rows("{f},{db},{s_deg}"),
    "AntScope2": "#Frequency(MHz);R;X\n" + rows("{mhz},{r},{x}"),
    "AntScope2 nwl": '/"Freq(MHz)" "Rs" "Xs"/\n' + rows("{mhz} {r} {x}"),
    "vna/J": "Frequency(Hz),Phase(deg),Rs,SWR,Xs,|Z|\n" + rows("{hz},1,{r},?,{x},9"),
    "NanoVNA-App, three": rows('" {hz}";  {s.real};  {s.imag}'),
    "NanoVNA-App, nine": rows("  {hz};  {s.real};  {s.imag}" + ";  0.0e+00" * 6),
    "AIM": rows("{mhz},{swr},{r},{x},{size},{deg},{rho},{loss},50"),
    "AIM, with a title": "North tower,,\n" + rows("{mhz},{swr},{r},{x},{size},{deg},1,1,1"),
    "EZNEC, one source": EZNEC + rows("{mhz},1,{r},{x},9"),
    "EZNEC, three sources": EZNEC + rows(SOURCES),
}
# What those tables hold besides their readings, which a warning must name.
LEFT_OVER = {
    "a label first": '"point"',
    "notes": "dry",
    "notes in a cell": "dry",
    "a note that is not inches": "in rain",
    "notes in brackets": "(carrier)",
    "a two-line note": '"note"',
    "ditto marks": '"note"',
    "numbered rows": '"No."',
    "a name of two words": "dry",
    "commas and spaces": '"note"',
}


@pytest.mark.parametrize("form", TABLES)
def test_tables(form):
    check(file := read(TABLES[form]))
    assert file.stubs_ft is None
    assert len(file.warnings) == (form in LEFT_OVER)
    assert LEFT_OVER.get(form, "") in "".join(file.warnings)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "utf-16-le", "utf-32", "cp1252"])
def test_encodings(encoding):
    check(read("kHz,|Z|,Phase (°)\r" + POLAR.replace("\n", "\r\n"), encoding=encoding))


@pytest.mark.parametrize(
    "remark",
    [
        *(
            "# Tower 1, north",
            "# Measured by Bob",
            "# impedance vs frequency",
            "! 90 deg tower",
            "#",
        ),
        *("# bridge readings, SWR high", "# bridge, dry day, SWR high", "# SWR against frequency"),
        *("# three wires in parallel", "# R and X with the parallel skirt", "# phase 2, SWR 1.5"),
    ],
)
def test_a_remark_over_three_columns_is_no_heading(remark):
    check(read(f"{remark}\n{RX}", unit="kHz"))


def test_rows_with_a_j_need_no_heading():
    check(read("North tower\n" + rows("{f} kHz  {r} {spaced_jx}")))


@pytest.mark.parametrize("mark", ["", "# ", "!", "// "])
@pytest.mark.parametrize(
    "heading",
    [
        "Stimulus(Hz), S11(SWR)",
        "kHz, SWR, phase",
        "kHz SWR RL",
        "kHz, R, C (pF)",
        "kHz, R, X (pF)",
        "kHz, R, -X",
        "kHz, R, Xp",
        "kHz, G, B",
        "kHz, S21 dB, S21 phase",
        "frequency foo bar",
        "Taajuus, Itseisarvo, Kulma",
        "values are magnitude and angle",
        "X, R",
        "parallel R and X",
        "SWR and return loss",
    ],
)
def test_a_heading_that_is_not_understood_is_never_skipped(mark, heading):
    with pytest.raises(InputError, match=r"Line 2, .* cannot be read as a heading"):
        read(f"# North tower\n{mark}{heading}\n{POLAR}", unit="kHz")


@pytest.mark.parametrize(
    ("text", "warning"),
    [
        ("kHz,magnitude,angle\n" + POLAR, "read as Z in ohms"),
        ("kHz,|Z|,phase\n" + rows("{f},{size},{rad}"), "radians"),
        ("Bridge in parallel mode\n" + CSV, 'Line 1 says "parallel"'),
        ("710,40,130\n" + CSV, "Line 1 looks like a reading"),
        ("# dry day\n" + rows("{f}kHz,{r},{x}"), "Line 1 was taken for a remark"),
        ("kHz;R;X\n1.230;48.5;112\n", "below 10 kHz"),
        ("kHz R X SWR\n" + rows("{f} {r} {x}"), "Line 2 has fewer cells"),
        ("kHz,R,X\n" + rows("{f},-{r},{x}"), "resistances are negative"),
        (EZNEC + "1,1,100,0,2\n1,2,300,0,6\n", "2 sources differ"),
    ],
)
def test_doubts_are_voiced(text, warning):
    (found,) = read(text).warnings
    assert warning in found


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("", "no data rows"),
        ("kHz,R,X\n", "no data rows"),
        (CSV.replace("121.85", "n/a"), 'Line 3, column 3: "n/a"'),
        (CSV.replace("730", "#REF!"), 'Line 3, column 1: "#REF!"'),
        (CSV.replace("720", "#N/A"), 'Line 2, column 1: "#N/A"'),
        (CSV.replace("730", "#BEZUG!"), "Line 3, column 1"),
        (CSV.replace("730", "#####"), "Line 3, column 1"),
        (RX.replace("720", "#REF!"), "Line 1"),
        (CSV.replace(",121.85", ""), "Line 3, column 3: a number is missing"),
        ("kHz\tSWR\tR\tX\tZ\n720\t2\t\t100\t110\n", "column 3: a number is missing"),
        (CSV.replace(".", ","), "Line 2 has 5 columns"),
        (CSV.replace("121.85", "121.85 cap"), "Line 3, column 3"),
        (CSV.replace("121.85", "121.85 pF"), "Line 3, column 3"),
        (CSV.replace("121.85", "121.85°"), "unit that does not fit"),
        (CSV.replace("121.85", "1.2.3"), "Line 3, column 3"),
        (CSV.replace("121.85", "1e999"), "too large"),
        (CSV.replace(",50", ",j50"), "has a j"),
        (CSV.replace("730", "-730"), "Line 3: the frequency is negative"),
        ("kHz R X\n730 50 1.2 k\n", '"k" has no heading'),
        ("kHz R X\n1 230 50 120\n", "4 columns"),
        ("kHz air temp R X SWR\n730 20 50 120 3\n", "cannot be matched"),
        (CSV + "# kHz,|Z|,phase\n750,120,60\n", "Line 5, .* second heading"),
        (CSV + "MHz,R,X\n0.75,50,60\n", "Line 5, .* second heading"),
        ("# kHz,R,X\n# kHz,SWR,phase\n" + POLAR, "Line 2, .* heading"),
        ("# kHz,R,X\nkHz,SWR,phase\n" + POLAR, "Line 2, .* heading"),
        ("kHz,R,X\n# kHz,ohm,pF\n" + POLAR, "Line 2, .* heading"),
        ("kHz R X pF\n730 50 330\n", "Line 1, .* heading"),
        (",Parallel,\n" + CSV, "Rp and Xp"),
        ("kHz,R,X,R\n730,1,2,3\n", "same thing"),
        ("kHz,R,X,sign\n730,1,2,-\n", "column of its own"),
        ("kHz,|Z|,S11 dB,phase\n730,1,2,3\n", "of Z or of S11"),
        ("kHz,Z\n730,122\n", "not a complex number"),
        ("kHz,|Z|,phase\n730,122,150\n", "beyond 90"),
        ("kHz,Rp,Xp\n730,122,0\n", "short circuit"),
        ("kHz,re,im\n730,0.5,0.2\n", "S11 or ohms"),
        ("kHz,S11,phase\n730,-3,20\n", "decibels"),
        ("kHz,S11 dB,phase\n730,3,20\n", "reflection above 1"),
        ("kHz;R;X\n1,310;13;-360\n", "decimals or thousands"),
        ("kHz;R;X\n730;13,2;-36.5\n", "one of them throughout"),
        ("f,R,X\n720kHz,1,2\n0.73MHz,1,2\n740,1,2\n", "Line 4, column 1: .* no unit"),
        ("730000,0.5,0.2\n", "S11 or ohms"),
        ("0.73,7,50,120,99,10,1,2,3\n", "Line 1 has 9 columns"),
        (EZNEC + rows(SOURCES).replace("0.73,2", "0.73,1"), "Line 8: .* each of the 3 sources"),
        (EZNEC + rows(SOURCES) + "0.75,1,5,5,9\n", "Line 14: .* each of the 3 sources"),
    ],
)
def test_refusals_name_the_file_and_the_cause(text, cause):
    with pytest.raises(InputError, match=f"load: .*{cause}"):
        read(text)


@pytest.mark.parametrize(
    "mark", ["nan", "-nan(ind)", "1.#QNAN", "?", "---", "OL", "9.91E37", ">650"]
)
@pytest.mark.parametrize("delimiter", [",", " "])
def test_a_row_that_the_instrument_did_not_read_is_left_out(mark, delimiter):
    text = f"kHz,R,X\n710,{mark},{mark}\n{RX}750,50,{mark}\n"
    check(file := read(text.replace(",", delimiter)))
    assert file.warnings == ("Line 2 and 1 more are marked as not read, and were left out.",)


def test_a_table_of_unread_rows_is_refused():
    with pytest.raises(InputError, match="Line 2 is marked as not read, and no other row"):
        read("kHz,R,X\n730,nan,nan\n")


@pytest.mark.parametrize(
    "title", ["Taajuus,Itseisarvo,Kulma", "# kHz,Betrag,Winkel", "North tower"]
)
def test_the_user_names_columns_that_are_not_understood(title):
    with pytest.raises(QuestionError, match="--columns") as refusal:
        read(f"{title}\n{POLAR}")
    assert refusal.value.wanted == "columns"
    check(file := read(f"{title}\n{POLAR}", columns="kHz,|Z|,phase"))
    assert "the columns that you named" in file.how_read


def test_named_columns_must_give_an_impedance():
    with pytest.raises(InputError, match=r'The columns "kHz,R,Q" cannot be used: "Q" is not'):
        read(RX, columns="kHz,R,Q")


def test_a_message_holds_no_escape_sequence():
    with pytest.raises(InputError, match="heading") as refusal:
        read("# kHz,\x1b[2J,b\n" + RX)
    assert "\x1b" not in str(refusal.value)


def bridge(name, stubs=(150, 150, 160), delimiter=","):
    lines = [f"{name},kHz,R,X", *(f"{stub},730,{50 + n},120" for n, stub in enumerate(stubs))]
    return "\n".join(lines).replace(",", delimiter)


@pytest.mark.parametrize("delimiter", [",", " ", "\t"])
@pytest.mark.parametrize(
    ("name", "stubs", "from_ground"),
    [
        ("stub_ft", (150, 150, 160), False),
        ("Stub (ft)", (150, 150, 160), False),
        ("StubFt", (150, 150, 160), False),
        ("stub_m", (45.72, 45.72, 48.768), False),
        ("stub from top (m)", (45.72, 45.72, 48.768), False),
        ("stub", ("150 ft", "45.72m", "160'"), False),
        ("stub height above ground (ft)", (150, 150, 160), True),
        ("tap height", ("150ft", 150, 160), True),
    ],
)
def test_stubs(name, stubs, from_ground, delimiter):
    file = read(bridge(name, stubs, delimiter))
    assert (file.stubs_ft.tolist(), file.stubs_from_ground) == ([150, 150, 160], from_ground)
    assert file.impedances_ohms.real.tolist() == [50, 51, 52]
    assert ("above the ground" if from_ground else "below the top") in file.how_read


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        (bridge("height (ft)"), "from the top or its height .* Head it like"),
        (bridge("tap (ft)"), "from the top or its height"),
        (bridge("stub height (ft)"), "from the top or its height"),
        (bridge("stub"), "no unit of length. Head it like"),
        (bridge("tap height", [150]), "no unit of length"),
        (bridge("stub_ft", (150, "")), 'Line 3 has nothing in the column "stub_ft"'),
        (bridge("stub_ft", (150, "40pF")), '"pf" does not fit'),
        (bridge("stub_ft", (150, -1)), "Line 3: the stub position is negative"),
        ("height,kHz,R,X\n" + rows("{r},{f},{r},{x}"), "from the top or its height"),
    ],
)
def test_unclear_stubs_are_refused(text, cause):
    with pytest.raises(InputError, match=cause):
        read(text, for_tuning=True)


def test_a_sweep_is_of_one_stub():
    check(read("kHz,R,X,stub_ft\n" + rows("{f},{r},{x},150")).sweep())
    with pytest.raises(InputError, match="2 stub positions, 150 to 160 ft"):
        read(bridge("stub_ft")).sweep()
    with pytest.raises(InputError, match="two different impedances for 730 kHz"):
        read(bridge("stub_ft", (150, 150))).sweep()


def test_a_sweep_at_one_unclear_stub_is_still_a_sweep():
    check(file := read("kHz,R,X,height\n" + rows("{f},{r},{x},150")))
    assert file.stubs_ft is None
    assert "no stub position" in file.warnings[0]


def test_a_stub_written_once_holds_for_the_rows_below():
    file = read("stub ft,kHz,R,X\n80,1230,44,93\n,1240,43,96\n70,1230,51,95\n,1240,50,98\n")
    assert list(file.stubs_ft) == [80, 80, 70, 70]
    assert "first on line 3" in file.warnings[0]


def test_the_height_of_the_tower_is_not_the_stub():
    file = read("tower height (ft),kHz,R,X\n" + rows("300,{f},{r},{x}"))
    assert file.stubs_ft is None
    assert '"tower height (ft)"' in file.warnings[0]


@pytest.mark.parametrize("delimiter", [",", ";", " ", "\t"])
def test_bare_rows_are_read_at_once_just_as_line_by_line(delimiter):
    text = "Title\n\nX,SWR,kHz,R\n\n1,1,710,9.91e37\n" + rows("{x},{swr},{f},{r}")
    text = text.replace(",", delimiter)
    at_once = read(text)
    line_by_line = read(text + "# the end\n")
    check(at_once)
    check(line_by_line)
    assert at_once.warnings == line_by_line.warnings
    assert at_once.warnings[0].startswith("Line 5 ")
