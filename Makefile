PYTHON ?= python3
BIN := .venv/bin
# In the order of their folders, so that no slow browser file starts last and runs alone.
IN_PARALLEL := -n 2 --dist loadfile --no-loadscope-reorder
# The tests start hundreds of processes. None should compile its imports anew, or take more than one core.
TEST_ENV := PYTHONDONTWRITEBYTECODE= OPENBLAS_NUM_THREADS=1

.PHONY: run test lint bench smoke floors fuzz

run: .venv/has-app
	$(BIN)/cesviz app $(ARGS)

test: .venv/has-dev
	scripts/ensure-chromium $(BIN)/python
	$(TEST_ENV) $(BIN)/pytest -q $(IN_PARALLEL) $(ARGS)

lint: .venv/has-dev node_modules/.package-lock.json
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	npm run --silent check

bench: .venv/has-dev .venv/has-bench
	scripts/ensure-chromium $(BIN)/python
	$(BIN)/python -m benchmarks $(ARGS)

smoke: .venv/has-dev .venv/has-smoke
	scripts/ensure-chromium $(BIN)/python
	scripts/ensure-other-browsers
	xvfb-run -a $(BIN)/pytest -q tests/smoke/smoke_*.py $(ARGS)

floors: .venv/floors/is-ready
	scripts/ensure-chromium .venv/floors/bin/python
	$(TEST_ENV) .venv/floors/bin/python -m pytest -q $(IN_PARALLEL) $(ARGS)

fuzz: .venv/has-dev
	$(BIN)/python scripts/fuzz_problems.py $(ARGS)

$(BIN)/python:
	@$(PYTHON) -c 'import sys; sys.exit(sys.version_info < (3, 11) and "cesviz needs Python 3.11 or later: make PYTHON=python3.11")'
	$(PYTHON) -m venv .venv

.venv/has-app: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --disable-pip-version-check -e .
	touch $@

.venv/has-smoke: tests/smoke/requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --disable-pip-version-check -q -r $<
	touch $@

.venv/floors/is-ready: pyproject.toml requirements.txt | $(BIN)/python
	scripts/install-floors $(BIN)/python $(@D)
	touch $@

.venv/has-%: pyproject.toml requirements.txt | $(BIN)/python
	$(BIN)/python -m pip install --disable-pip-version-check -q --no-compile -e ".[$*]"
	@# pip would compile on one core. Like pip, pass over the files that are not meant to compile.
	$(BIN)/python -W ignore -m compileall -qq -j 0 .venv/lib || true
	touch $@ .venv/has-app

node_modules/.package-lock.json: package-lock.json
	npm ci --silent
