import json

from tests.support import ROOT, command


def test_a_stub_whose_upper_wires_resonate_is_not_advised_without_a_warning():
    path = ROOT / "tests" / "cases" / "half-wave-635.toml"
    answer = json.loads(command(f"unipol stub '{path}' --format json").stdout)
    assert any("resonate" in warning for warning in answer["warnings"])
