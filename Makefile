PYTHON ?= $(shell python3 -c 'import sys; sys.exit(sys.version_info < (3, 11))' 2>/dev/null \
	&& echo python3 || echo python3.11)
BIN := .venv/bin

.PHONY: run test lint wheel snapshots benchmark accuracy screenshots

run: .venv/.app
	@$(BIN)/unipol $(ARGS)

# Neighbouring tests share solved towers, and worksteal keeps them in one process.
test: .venv/.dev
	$(BIN)/pytest -q -n auto --dist worksteal $(ARGS)

lint: .venv/.dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports

wheel: .venv/.dev
	$(BIN)/python -m build

snapshots: .venv/.dev
	$(BIN)/pytest -q tests/app/test_snapshots.py --snapshot-update

benchmark accuracy screenshots: .venv/.dev
	OPENBLAS_NUM_THREADS=1 $(BIN)/python -m tools.$@ $(ARGS)

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.app: pyproject.toml constraints.txt | $(BIN)/pip
	@echo "Setting up in .venv (once) ..."
	$(BIN)/pip install -q -c constraints.txt -e .
	@touch $@

.venv/.dev: pyproject.toml constraints.txt | $(BIN)/pip
	$(BIN)/pip install -q -c constraints.txt -e '.[dev,fullwave]'
	@touch $@ .venv/.app
