import doctest
import re
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

import unipol_engine
from tests.support import ROOT, command
from unipol_tui.files.designs import read_design


def test_a_built_wheel_works_outside_the_checkout(tmp_path):
    unwanted = shutil.ignore_patterns(".*", "build", "dist", "*.egg-info", "tests")
    shutil.copytree(ROOT, "source", ignore=unwanted)
    build = [sys.executable, "-m", "build", "--no-isolation", "--outdir", "dist", "source"]
    subprocess.run(build, check=True, capture_output=True)
    shutil.unpack_archive(next((tmp_path / "dist").glob("*.whl")), "site", "zip")
    assert (tmp_path / "site/unipol_tui/app/app.tcss").exists()
    # -S keeps the editable install's import hook out, so only the wheel can supply our code.
    libraries = [path for path in sys.path if path.endswith("site-packages")]
    script = (
        "import sys; sys.path[:0] = sys.argv[1:];"
        "from unipol_tui.commands import unipol;"
        "assert unipol.__file__.startswith(sys.argv[1]);"
        "sys.exit(unipol.main(['verify']))"
    )
    line = [sys.executable, "-S", "-c", script, tmp_path / "site", *libraries]
    done = subprocess.run(line, capture_output=True, text=True)
    packages = {path.parent.relative_to("site") for path in Path("site").rglob("__init__.py")}
    for top in (ROOT, ROOT / "engine"):
        assert {
            path.parent.relative_to(top) for path in top.glob("unipol_*/**/__init__.py")
        } <= packages
    assert done.returncode == 0, done.stderr
    assert "174 of 177" in done.stdout


def test_the_api_page_runs_and_names_the_whole_api():
    text = (ROOT / "docs/reference/api.md").read_text(encoding="utf-8")
    examples = doctest.DocTestParser().get_doctest(text.replace("```", ""), {}, "api", None, 0)
    failed, attempted = doctest.DocTestRunner().run(examples)
    assert (failed, attempted > 10) == (0, True)
    assert all(f"`{name}" in text for name in unipol_engine.__all__)


@pytest.mark.parametrize("page", ["guide.md", "reference/commands.md"])
def test_the_documented_commands_run(page):
    text = (ROOT / "docs" / page).read_text(encoding="utf-8")
    block = text.partition("```sh\n")[2].partition("```")[0]
    lines = block.replace("\\\n", "").splitlines()
    assert len(lines) > 3
    for line in lines:
        arguments, _, file = line.partition("#")[0].partition(">")
        done = command(arguments)
        assert done.returncode == 0, line
        if file:
            with open(file.strip(), "w") as output:
                output.write(done.stdout)


def test_the_documented_design_opens(tmp_path):
    text = (
        (ROOT / "docs/reference/files.md")
        .read_text(encoding="utf-8")
        .partition("```toml\n")[2]
        .partition("```")[0]
    )
    (tmp_path / "d.toml").write_text(text)
    assert read_design(tmp_path / "d.toml").design.tower.height_ft == 300


def test_links_in_the_docs_lead_somewhere():
    for page in (ROOT / "README.md", *(ROOT / "docs").rglob("*.md")):
        for name, anchor in re.findall(
            r"\]\((?!http)([^)#]*)#?([^)]*)\)", page.read_text(encoding="utf-8")
        ):
            target = page.parent / name if name else page
            assert target.exists(), (page.name, name)
            if anchor:
                headings = re.findall(r"^#+ (.*)", target.read_text(encoding="utf-8").lower(), re.M)
                anchors = [re.sub(r"[^\w -]", "", each).replace(" ", "-") for each in headings]
                assert anchor in anchors, (page.name, name, anchor)
