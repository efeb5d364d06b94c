PYTHON ?= python3
VENV := .venv
BIN := $(VENV)/bin

# The tests start hundreds of commands, each of which would compile the package again.
unexport PYTHONDONTWRITEBYTECODE

.PHONY: help run test test-all sanitize fuzz lint setup check install

help:
	@echo "make run       set up, then derive, choose and check a break, and add it to a formula"
	@echo "make test      set up, then run pytest and plunit"
	@echo "make test-all  the same, then the slow tests"
	@echo "make sanitize  set up, then run the kernel's tests under AddressSanitizer and UBSan"
	@echo "make fuzz      the same for the DIMACS reader alone, on a million new files"
	@echo "make lint      set up, then run ruff and mypy"

run: setup
	@mkdir -p build
	$(BIN)/python examples/tour.py build/triangle-free-6.cnf

test: setup check
	@sh scripts/need.sh cadical nauty-geng minizinc
	$(BIN)/pytest -q -n 2 --dist worksteal

test-all: test
	$(BIN)/pytest -q -n 2 -m slow

sanitize: setup
	sh scripts/sanitized/run.sh -n 2 -m 'kernel and not slow'

# make shows the seed. To repeat a run, give it as FUZZ_SEED.
FUZZ_SEED ?= $(shell date +%s)
FUZZ_BATCHES ?= 1000
fuzz: setup
	FUZZ_SEED=$(FUZZ_SEED) FUZZ_BATCHES=$(FUZZ_BATCHES) \
		sh scripts/sanitized/run.sh -n 2 -x tests/formats/test_dimacs_reference.py

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

setup: $(VENV)/installed
	@sh scripts/need.sh swipl

$(VENV)/installed: pyproject.toml $(wildcard bindings/kernel/*.* bindings/kernel/*/*.*)
	@PYTHON=$(PYTHON) sh scripts/need.sh c++ python-dev
	test -x $(BIN)/pip || $(PYTHON) -m venv $(VENV)
	$(BIN)/pip install --quiet --editable '.[dev]'
	@touch $@

# SWI-Prolog's pack_install/1 runs `make`, `make check` and `make install`.
# They need no Python, and the pack has nothing to install.
check:
	@sh scripts/need.sh swipl
	swipl -f none --on-error=status --on-warning=status -g run_tests -t halt tests/prolog/all.pl </dev/null

install:
	@:
