# Needs only Python 3.11+ and make. Each target sets up what it uses.
PYTHON ?= python3
PORT ?= 8000
BIN := .venv/bin
INSTALL := $(BIN)/python -m pip install --quiet --disable-pip-version-check --no-compile

# Modules are compiled when first used, which is quicker than compiling all that is installed.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: run test lint openapi openapi-check bench lock

run: .venv/service.stamp
	$(BIN)/fvadesk serve --port $(PORT) --examples

test: .venv/dev.stamp
	$(BIN)/python -m pytest --numprocesses 2 --dist loadfile --no-loadscope-reorder $(ARGS)

lint: .venv/dev.stamp
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy --strict
	$(BIN)/lint-imports

openapi: .venv/dev.stamp
	$(BIN)/python openapi/generate.py

openapi-check: .venv/dev.stamp
	$(BIN)/python openapi/generate.py --check

bench: .venv/dev.stamp .venv-ore/stamp
	$(BIN)/python -m benchmarks --ore-python .venv-ore/bin/python $(ARGS)

# Pins the dependencies of pyproject.toml anew. Needs uv.
LOCK := uv pip compile pyproject.toml --quiet --universal --python-version 3.11 --no-header --no-annotate
lock:
	$(LOCK) --extra dask --group dev --upgrade --output-file requirements-dev.txt
	$(LOCK) --constraint requirements-dev.txt --upgrade --output-file requirements.txt

.venv/service.stamp: requirements.txt pyproject.toml
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "fvadesk needs Python 3.11+: set PYTHON")'
	test -x $(BIN)/python || $(PYTHON) -m venv .venv
	$(INSTALL) --no-deps --requirement requirements.txt
	$(INSTALL) --no-deps --editable .
	touch $@

.venv/dev.stamp: requirements-dev.txt .venv/service.stamp
	$(INSTALL) --no-deps --requirement requirements-dev.txt
	touch $@

# ORE gets an environment of its own, because it crashes beside the QuantLib wheel.
.venv-ore/stamp: benchmarks/requirements-ore.txt
	$(PYTHON) -m venv .venv-ore
	.venv-ore/bin/python -m pip install --quiet --disable-pip-version-check --requirement $<
	touch $@
