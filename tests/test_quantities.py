import pytest

from unipol_engine import InputError
from unipol_tui import quantities as typed


@pytest.mark.parametrize(
    ("text", "units", "value"),
    [
        (" 36, \r", typed.INCHES, 36),
        (".125", typed.INCHES, 0.125),
        ("700.", typed.KHZ, 700),
        ("1e3", typed.KHZ, 1000),
        ("1D3", typed.KHZ, 1000),
        ("\u221220.05°", typed.DEGREES, -20.05),
        ("91.44m", typed.FEET, 300),
        ("91.44\xa0m", typed.FEET, 300),
        ("3'", typed.INCHES, 36),
        ("1.83MHz", typed.KHZ, 1830),
        ("2 µH", typed.MICROHENRIES, 2),
        ("50 Ω", typed.OHMS, 50),
        ("3/8 in", typed.INCHES, 0.375),
        ('1-1/2"', typed.INCHES, 1.5),
        ("2 3/4", typed.INCHES, 2.75),
        ("19 ft 4 in", typed.INCHES, 232),
        ("19'4 1/2\"", typed.INCHES, 232.5),
        ("95 feet 6 inches", typed.FEET, 95.5),
        ("5kW", typed.WATTS, 5000),
    ],
)
def test_one_number(text, units, value):
    assert typed.read_number(text, units) == value


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("0,125", "write 0.125 with a point"),
        ("1,000", "2 numbers"),
        ("1 000", "2 numbers"),
        ("", "no number"),
        ("nan", "not a number"),
        ("inf", "not a number"),
        ("1_0", "not a number"),
        ("3²", "not a number"),
        ("1/0", "divides by zero"),
        ("1/8/2", "not a number"),
        ("1e999", "too large"),
        ("36 kHz", 'unit "khz" does not fit'),
        ("1" * 300, "at most 200"),
    ],
)
def test_refusals_name_the_cause(text, cause):
    with pytest.raises(InputError, match=cause):
        typed.read_number(text, typed.INCHES)


@pytest.mark.parametrize("text", ["700,790,5,", "700 790 5", "700, 790, 5", "0.7MHz;790;5 kHz"])
def test_a_range_includes_both_ends(text):
    assert typed.read_range(text, typed.KHZ).tolist() == list(range(700, 791, 5))


def test_a_range_survives_binary_fractions_and_may_descend():
    assert typed.read_range("0,0.3,0.1", typed.FEET)[-1] == 0.3
    assert typed.read_range("3,1,-1", typed.FEET).tolist() == [3, 2, 1]


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("700,790,0", "must not be zero"),
        ("790,700,5", "must be negative"),
        ("700,790", "three: start, stop, step"),
        ("700-790", "start, stop and step"),
        ("700,,5", "missing"),
        ("700,5 790", "decimal comma"),
        ("1,250001,1", "250,001 rows and the limit is 250,000"),
        ("-1e308,1e308,1e-308", "the limit is 250,000"),
    ],
)
def test_bad_ranges(text, cause):
    with pytest.raises(InputError, match=cause):
        typed.read_range(text, typed.KHZ)


@pytest.mark.parametrize("text", ["1310,13.2,-360", "1.31MHz 13.2 - j360", "1310, 13.2-j360"])
def test_a_load_point(text):
    assert typed.read_load_point(text) == (1310, 13.2 - 360j)


@pytest.mark.parametrize(
    "text", ["1240,50.25,+j118", "1240,50.25,j118", "1240,50.25+j118", "1240,50.25 ohms + j118"]
)
def test_a_j_is_not_a_second_kind_of_separator(text):
    assert typed.read_load_point(text) == (1240, 50.25 + 118j)


@pytest.mark.parametrize("text", ["1240 50,25 +j118", "50+j118,5", "1240;50,25;j118"])
def test_a_decimal_comma_beside_a_j_is_refused(text):
    with pytest.raises(InputError, match="decimal comma"):
        typed.read_load_point(text)


def test_a_unit_with_no_table_takes_a_bare_number_or_its_own_name():
    assert typed.read_number("3", typed.units_for("mS/m")) == 3
    assert typed.read_number("3 dB", typed.units_for("dB")) == 3
    with pytest.raises(InputError, match='"ft" does not fit'):
        typed.read_number("3 ft", typed.units_for("dB"))


def test_escape_sequences_are_disarmed():
    assert typed.printable("a\x1b[2J\tb") == "a\ufffd[2J b"
