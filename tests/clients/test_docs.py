"""The docs' examples, run as a new user would: from wheels installed outside the checkout."""

import os
import re
import shutil
import subprocess
import sys
from importlib.metadata import Distribution

import pytest

from fvadesk.settings import Settings
from fvadesk.solver import limits
from tests.support.server import ROOT, Server

PAGES = [ROOT / "README.md", ROOT / "examples/README.md", *sorted((ROOT / "docs").glob("*.md"))]
BLOCK = re.compile(r"^```(sh|python)\n(.*?)^```", re.MULTILINE | re.DOTALL)


def run(*command, **options):
    done = subprocess.run(command, capture_output=True, text=True, check=False, timeout=300, **options)
    assert done.returncode == 0, f"{command}\n{done.stdout}\n{done.stderr}"
    return done.stdout


@pytest.fixture(scope="module")
def installed(tmp_path_factory):
    """The two packages come before the checkout on the path. Their dependencies are the tests' own."""
    folder = tmp_path_factory.mktemp("installed")
    for project in (ROOT, ROOT / "openapi/client"):
        run(sys.executable, "-m", "build", "--no-isolation", "--outdir", folder / "wheels", project)
    run(
        sys.executable,
        "-m",
        "pip",
        "install",
        "--no-deps",
        "--no-index",
        "--target",
        folder / "site",
        *folder.glob("wheels/*.whl"),
    )
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("PYTHONPATH", str(folder / "site"))
        patch.setenv(
            "PATH",
            os.pathsep.join([str(folder / "site/bin"), os.path.dirname(sys.executable), os.environ["PATH"]]),
        )
        patch.setenv("no_proxy", "127.0.0.1")
        assert run("python", "-c", "import fvadesk; print(fvadesk.__file__)", cwd=folder).startswith(
            str(folder)
        )
        yield folder / "site"


@pytest.fixture(scope="module")
def server(installed, tmp_path_factory):
    """One for all pages, as for a reader who goes from one to the next."""
    with Server(f"sqlite:///{tmp_path_factory.mktemp('docs') / 'test.db'}", program=["fvadesk"]) as started:
        yield started


# a-day.md starts from an empty database, so test_cli_day.py runs it.
@pytest.mark.skipif(
    not (shutil.which("curl") and shutil.which("bash")), reason="the examples need curl and bash"
)
@pytest.mark.parametrize(
    "page",
    [page for page in PAGES if BLOCK.search(page.read_text("utf-8")) and page.name != "a-day.md"],
    ids=lambda page: str(page.relative_to(ROOT)),
)
def test_the_examples_run(server, page, tmp_path):
    shutil.copytree(ROOT / "examples", tmp_path / "examples")
    assert server.http.get("/static/main.js").is_success
    printed = server.expect(r"\S+ quote pay .* --url \S+")[0]
    for language, code in [("sh", printed), *BLOCK.findall(page.read_text("utf-8"))]:
        strict = 'set -eo pipefail; curl() { command curl --fail-with-body "$@"; }\n' * (language == "sh")
        script = strict + code.replace("http://127.0.0.1:8000", server.url)
        assert run(
            "bash" if strict else "python",
            "-c",
            script,
            cwd=tmp_path,
            env=os.environ | {"FVADESK_URL": server.url},
        )


def test_the_readmes_first_answer_is_what_its_command_prints(installed, tmp_path):
    command, shown = re.search(
        r"(?s)```sh\n(.*?)```\n\n```text\n(.*?)```", PAGES[0].read_text("utf-8")
    ).groups()
    assert run(*command.split()[:6], "--demo", "--brief", cwd=tmp_path) == shown


def test_the_client_needs_only_attrs_and_httpx(installed):
    requirements = Distribution.at(next(installed.glob("fvadesk_client-*"))).requires
    assert [re.match(r"\w+", line)[0] for line in requirements] == ["attrs", "httpx"]
    loaded = run("python", "-c", "import sys, fvadesk_client.api.quotes.fva; print(*sys.modules)").split()
    assert not {"numpy", "scipy", "pydantic", "fvadesk"} & set(loaded)


@pytest.mark.parametrize("page", PAGES, ids=lambda page: str(page.relative_to(ROOT)))
def test_links_lead_somewhere(page):
    for target, anchor in re.findall(r"\]\(([^)#]+)#?([^)]*)\)", page.read_text("utf-8")):
        assert (page.parent / target).exists()
        headings = (
            re.findall(r"^#+ (.*)", (page.parent / target).read_text("utf-8"), re.MULTILINE) if anchor else []
        )
        assert not anchor or anchor in [heading.lower().replace(" ", "-") for heading in headings]


def test_every_setting_and_limit_is_documented():
    text = (ROOT / "docs/operations.md").read_text("utf-8")
    assert set(re.findall(r"FVADESK_(\w+)", text)) - {"URL"} == {
        name.upper() for name in Settings.model_fields
    }
    assert [name for name, limit in vars(limits).items() if name.isupper() and f"{limit:,}" not in text] == []
