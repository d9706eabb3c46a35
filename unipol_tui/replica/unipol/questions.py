"""UNIPOL's prompts, with the help for each."""

from unipol_engine.tower import LIMITS, TARGET_LIMIT
from unipol_tui.quantities import MOST_SWEEP_ROWS
from unipol_tui.replica.session import Question

BANNER = "OPTIONS AVAILABLE"

FOLDS = Question(
    "folds",
    "OPTION DESIRED",
    "Where the three fold wires hang: off the tower's corners (1) or off its faces (2).",
    "1 or 2",
    "1",
    (
        BANNER,
        "",
        "  1 - TRIANGULAR CROSS SECTION, FOLDS NEAR APEXES OF TRIANGLE",
        "  2 - TRIANGULAR CROSS SECTION, FOLDS NEAR SIDES OF TRIANGLE",
        "",
    ),
)
SIDE = Question(
    "side_in",
    "SIDE OF TOWER IN INCHES",
    "The width of one face of the tower, or a round mast's diameter.",
    f"{LIMITS['side_in'].allowed}, or with a unit: 0.9m, 3ft",
    "36",
    ("",),
)
SPACING = Question(
    "spacing_in",
    "SEPARATION OF FOLDS FROM TOWER IN INCHES",
    "The gap between the tower's steel and each fold wire.",
    f"{LIMITS['spacing_in'].allowed}, or with a unit: 60cm, 2ft",
    "24",
)
RADIUS = Question(
    "radius_in",
    "RADIUS OF FOLD IN INCHES",
    "Half the thickness of one fold wire.",
    f"{LIMITS['radius_in'].allowed} and less than the separation, or with a unit: 3mm, 4 AWG",
    "0.125",
)
HEIGHT = Question(
    "height_ft",
    "HEIGHT OF TOWER IN FEET",
    "From the ground to the top of the tower.",
    f"{LIMITS['height_ft'].allowed}, or with a unit: 91.4m, 80deg",
    "300",
)
FREQUENCY = Question(
    "frequency_khz",
    "FREQUENCY IN KHZ",
    "The carrier frequency.",
    f"{LIMITS['frequency_khz'].allowed}, or with a unit: 1.83MHz",
    "730",
)
LOSS = Question(
    "loss_ohms",
    "LOSS RESISTANCE OF TOWER IN OHMS",
    "The ground system's loss, in series with the radiation resistance.",
    LIMITS["loss_ohms"].allowed,
    "3.5",
)
INDUCTANCE = Question(
    "inductance_uh",
    "BASE INDUCTANCE IN MICRO HENRIES",
    "The straps that short out an old base insulator; 0 if there is none.",
    LIMITS["inductance_uh"].allowed,
    "2",
)
TOWER_QUESTIONS = (FOLDS, SIDE, SPACING, RADIUS, HEIGHT, FREQUENCY, LOSS, INDUCTANCE)

RESISTANCE = Question(
    "resistance",
    "DESIRED RESISTANCE IN OHMS",
    "The stub is moved to the first inductive point from the top that gives this.",
    TARGET_LIMIT.allowed,
    preamble=("",),
)
SWEEP = Question(
    "sweep",
    "SWEEP FREQUENCIES IN KHZ(START,STOP,STEP)",
    "The frequencies at which to tabulate the impedance, with the stub where it is.",
    f"three numbers in kHz, giving at most {MOST_SWEEP_ROWS:,} rows",
    "700,790,5,",
    ("",),
)
PROFILE = Question(
    "profile",
    "STUB DISTANCES FROM TOP IN FEET(START,STOP,STEP)",
    "The stub positions at which to tabulate the impedance, such as 0,300,10.",
    f"three numbers in feet within the tower, giving at most {MOST_SWEEP_ROWS:,} rows",
    preamble=("",),
)


def menu(stub_ft: float) -> Question:
    return Question(
        "menu",
        "SPECIFY (1,2 OR 3)",
        "1 moves the stub, 2 sweeps the frequency, 3 sweeps the stub.",
        "1, 2 or 3",
        "2",
        (
            "",
            "SELECT :",
            "",
            "  1 - FIND LOCATION OF A SPECIFIC RESISTANCE",
            f"  2 - SWEEP THE STUB HEIGHT OF {stub_ft:.1f} FEET",
            "  3 - DISPLAY ANTENNA DRIVE POINT AS A FUNCTION OF STUB HEIGHT",
            "",
        ),
    )
