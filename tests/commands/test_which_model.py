"""Every command that answers for a tower says by which model, and why."""

import json

import pytest

from tests.support import SIX_WIRES, command, words

THREE_WIRES = SIX_WIRES.replace("--wires 6", "")


@pytest.mark.parametrize(
    ("tower", "model", "why"),
    [
        ("paper-730", "1985", "the design names"),
        ("paper-730 --height 320", "1985", "The workbench solves a changed one"),
        ("paper-730 --model corrected", "corrected", "--model asks"),
        (THREE_WIRES, "1985", "the default"),
        (SIX_WIRES, "full-wave", "cannot describe"),
    ],
)
def test_the_reason_is_said_and_is_in_the_json(tower, model, why):
    done = command(f"unipol stub {tower} --format json")
    answer = json.loads(done.stdout)
    assert answer["model"] == model
    assert model in answer["model_reason"]
    assert why in answer["model_reason"]
    assert "".join(answer["model_reason"].split()) in "".join(done.stderr.split())


@pytest.mark.parametrize(
    ("line", "model"),
    [
        ("unipol stub paper-730 --height 320", "1985"),
        ("unipol sweep paper-730 --height 320 --khz 730", "1985"),
        ("unipol profile paper-730 --height 320 --format csv", "1985"),
        ("unipol study paper-730 --sides 36 --spacings 24", "1985"),
        ("sbnet design paper-730", "1985"),
        ("unipol detune paper-730", "full-wave"),
    ],
)
def test_the_model_is_named_beside_the_output_and_never_in_it(line, model):
    done = command(line)
    assert f"Answered by the {model} model" in words(done.stderr)
    assert "Answered" not in done.stdout
