"""UNIPOL's prompts, with the help for each."""

from unipol_engine.tower import LIMITS, TARGET_LIMIT
from unipol_tui.quantities import MOST_SWEEP_ROWS
from unipol_tui.replica.session import Question

BANNER = "OPTIONS AVAILABLE"

FOLDS = Question(
    key="folds",
    prompt="OPTION DESIRED",
    meaning="Where the three fold wires hang: off the tower's corners (1) or off its faces (2).",
    allowed="1 or 2",
    paper="1",
    preamble=(
        BANNER,
        "",
        "  1 - TRIANGULAR CROSS SECTION, FOLDS NEAR APEXES OF TRIANGLE",
        "  2 - TRIANGULAR CROSS SECTION, FOLDS NEAR SIDES OF TRIANGLE",
        "",
    ),
)
SIDE = Question(
    key="side_in",
    prompt="SIDE OF TOWER IN INCHES",
    meaning="The width of one face of the tower, or a round mast's diameter.",
    allowed=f"{LIMITS['side_in'].allowed}, or with a unit: 0.9m, 3ft",
    paper="36",
    preamble=("",),
)
SPACING = Question(
    key="spacing_in",
    prompt="SEPARATION OF FOLDS FROM TOWER IN INCHES",
    meaning="The gap between the tower's steel and each fold wire.",
    allowed=f"{LIMITS['spacing_in'].allowed}, or with a unit: 60cm, 2ft",
    paper="24",
)
RADIUS = Question(
    key="radius_in",
    prompt="RADIUS OF FOLD IN INCHES",
    meaning="Half the thickness of one fold wire.",
    allowed=(
        f"{LIMITS['radius_in'].allowed} and less than the separation, or with a unit: 3mm, 4 AWG"
    ),
    paper="0.125",
)
HEIGHT = Question(
    key="height_ft",
    prompt="HEIGHT OF TOWER IN FEET",
    meaning="From the ground to the top of the tower.",
    allowed=f"{LIMITS['height_ft'].allowed}, or with a unit: 91.4m, 80deg",
    paper="300",
)
FREQUENCY = Question(
    key="frequency_khz",
    prompt="FREQUENCY IN KHZ",
    meaning="The carrier frequency.",
    allowed=f"{LIMITS['frequency_khz'].allowed}, or with a unit: 1.83MHz",
    paper="730",
)
LOSS = Question(
    key="loss_ohms",
    prompt="LOSS RESISTANCE OF TOWER IN OHMS",
    meaning="The ground system's loss, in series with the radiation resistance.",
    allowed=LIMITS["loss_ohms"].allowed,
    paper="3.5",
)
INDUCTANCE = Question(
    key="inductance_uh",
    prompt="BASE INDUCTANCE IN MICRO HENRIES",
    meaning="The straps that short out an old base insulator; 0 if there is none.",
    allowed=LIMITS["inductance_uh"].allowed,
    paper="2",
)
TOWER_QUESTIONS = (FOLDS, SIDE, SPACING, RADIUS, HEIGHT, FREQUENCY, LOSS, INDUCTANCE)

RESISTANCE = Question(
    key="resistance",
    prompt="DESIRED RESISTANCE IN OHMS",
    meaning="The stub is moved to the first inductive point from the top that gives this.",
    allowed=TARGET_LIMIT.allowed,
    preamble=("",),
)
SWEEP = Question(
    key="sweep",
    prompt="SWEEP FREQUENCIES IN KHZ(START,STOP,STEP)",
    meaning="The frequencies at which to tabulate the impedance, with the stub where it is.",
    allowed=f"three numbers in kHz, giving at most {MOST_SWEEP_ROWS:,} rows",
    paper="700,790,5,",
    preamble=("",),
)
PROFILE = Question(
    key="profile",
    prompt="STUB DISTANCES FROM TOP IN FEET(START,STOP,STEP)",
    meaning="The stub positions at which to tabulate the impedance, such as 0,300,10.",
    allowed=f"three numbers in feet within the tower, giving at most {MOST_SWEEP_ROWS:,} rows",
    preamble=("",),
)


def menu(stub_ft: float) -> Question:
    """Return the menu, whose second entry names the present stub."""
    return Question(
        key="menu",
        prompt="SPECIFY (1,2 OR 3)",
        meaning="1 moves the stub, 2 sweeps the frequency, 3 sweeps the stub.",
        allowed="1, 2 or 3",
        paper="2",
        preamble=(
            "",
            "SELECT :",
            "",
            "  1 - FIND LOCATION OF A SPECIFIC RESISTANCE",
            f"  2 - SWEEP THE STUB HEIGHT OF {stub_ft:.1f} FEET",
            "  3 - DISPLAY ANTENNA DRIVE POINT AS A FUNCTION OF STUB HEIGHT",
            "",
        ),
    )
