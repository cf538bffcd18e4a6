"""Write openapi.json, and the Python client from it. `--check` only fails if either is stale."""

import json
import os
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from fvadesk.api.app import create_app

HERE = Path(__file__).resolve().parent
SPEC, PACKAGE = Path("openapi.json"), Path("client/fvadesk_client")
RELAXED = {"Swaption": (["position"], ["position", "expiry", "swap", "kind"])}


def keep_released_places(schemas: dict) -> None:
    """A generated class takes its required fields first, so one that became optional would lose its place."""
    for name, (required, order) in RELAXED.items():
        fields = schemas[name]["properties"]
        schemas[name] |= {"required": required, "properties": {key: fields[key] for key in order} | fields}


def generate(folder: Path) -> None:
    spec = create_app().openapi()
    (folder / SPEC).write_text(json.dumps(spec, indent=2, ensure_ascii=False) + "\n", "utf-8")
    keep_released_places(spec["components"]["schemas"])
    (folder / "for-client.json").write_text(json.dumps(spec))
    (folder / PACKAGE).parent.mkdir()
    shutil.copy(HERE / "client" / "pyproject.toml", folder / "client")
    command = [
        sys.executable,
        "-m",
        "openapi_python_client",
        "generate",
        "--meta",
        "none",
        "--fail-on-warning",
    ]
    paths = ["--path", "for-client.json", "--output-path", PACKAGE, "--config", HERE / "generator.yaml"]
    # The generator formats its output with the ruff that is installed beside it.
    search = os.pathsep.join([str(Path(sys.executable).parent), os.environ["PATH"]])
    subprocess.run([*command, *paths], cwd=folder, env=os.environ | {"PATH": search}, check=True)
    (folder / PACKAGE / "py.typed").touch()


def contents(folder: Path) -> dict[Path, bytes]:
    files = [folder / SPEC, *(folder / PACKAGE).rglob("*.py"), *(folder / PACKAGE).glob("py.typed")]
    return {file.relative_to(folder): file.read_bytes() for file in files if file.exists()}


def main() -> str | None:
    with tempfile.TemporaryDirectory() as name:
        generate(Path(name))
        new, old = contents(Path(name)), contents(HERE)
    stale = sorted(path for path in new.keys() | old.keys() if new.get(path) != old.get(path))
    if "--check" in sys.argv:
        return f"stale, so run `make openapi`: {', '.join(map(str, stale))}" if stale else None
    for path in stale:
        if path in new:
            (HERE / path).parent.mkdir(parents=True, exist_ok=True)
            (HERE / path).write_bytes(new[path])
        else:
            (HERE / path).unlink()
    return None


if __name__ == "__main__":
    sys.exit(main())
