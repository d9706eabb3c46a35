"""Every command's --help is short and opens with what it is for; --help-all has the rest."""

import re
import shlex

import pytest

from tests.support import command
from unipol_tui import __version__
from unipol_tui.commands.shared.parser import Parser
from unipol_tui.commands.unipol import COMMANDS

NAMES = ["unipol", "sbnet", "sbnet design", *(f"unipol {name}" for name in COMMANDS)]


@pytest.fixture(autouse=True)
def _usual_terminal(monkeypatch):
    monkeypatch.setenv("COLUMNS", "80")


def listed_options(text):
    return set(re.findall(r"^  (?:-h, )?(--[\w-]+)", text, re.MULTILINE))


def parser_of(name, monkeypatch):
    """Return the parser that answers for a command."""
    asked = []
    with monkeypatch.context() as patch:
        patch.setattr(Parser, "print_help", lambda parser: asked.append(parser))
        command(f"{name} --help")
    return asked[0]


@pytest.mark.parametrize("name", NAMES)
def test_help_opens_with_the_purpose_and_an_example_and_fits_40_lines(name):
    done = command(f"{name} --help")
    purpose, examples, usage, *_ = done.stdout.split("\n\n")
    assert (done.returncode, done.stderr) == (0, "")
    assert purpose.endswith(".")
    assert examples.startswith("example")
    assert examples.splitlines()[1].startswith(f"  {name}")
    assert usage.startswith(f"usage: {name}")
    assert "\n" not in usage
    lines = done.stdout.splitlines()
    assert len(lines) <= 40
    assert max(len(line) for line in lines) < 80


@pytest.mark.parametrize("name", NAMES)
def test_help_all_lists_every_option_and_help_counts_those_it_leaves_out(name, monkeypatch):
    parser = parser_of(name, monkeypatch)
    every = {action.option_strings[-1] for action in parser._actions if action.option_strings}
    short = command(f"{name} --help").stdout
    whole = command(f"{name} --help-all")
    assert (whole.returncode, listed_options(whole.stdout)) == (0, every)
    assert listed_options(short) == set(parser.usual_options)
    left_out = every - listed_options(short) - {"--help", "--help-all"}
    counted = re.search(r"--help-all lists (\d+)", short)
    assert len(left_out) == (int(counted[1]) if counted else 0)


@pytest.mark.parametrize("name", COMMANDS)
def test_each_example_is_a_line_that_its_command_takes(name, monkeypatch):
    example = COMMANDS[name].example.replace("\\\n", "").partition(">")[0]
    _, unknown = parser_of(f"unipol {name}", monkeypatch).parse_known_args(shlex.split(example))
    assert unknown == []


@pytest.mark.parametrize("name", ["unipol", "sbnet"])
def test_version(name):
    assert __version__ in command(f"{name} --version").stdout
