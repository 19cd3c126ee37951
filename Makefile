PYTHON ?= python3
BIN := .venv/bin
PACKAGES := analytic girdermodel fem girdercheck

.PHONY: results setup test validate slurm versions lint audit maps cranes bench docs lock

results: setup  ## the shipped cases, the claims ledger and results/index.html
	$(BIN)/snakemake --profile none --quiet rules reason
	@echo "Open results/index.html"

setup: .venv/installed
	@scripts/system-packages
	@$(BIN)/python -m compileall -q $(PACKAGES)

.venv/installed: requirements.lock pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps -r requirements.lock
	$(BIN)/pip install --quiet --disable-pip-version-check --no-deps --no-build-isolation -e .
	touch $@

test: setup
	@scripts/system-packages chromium calculix-ccx
	$(BIN)/pytest -q -n auto --dist worksteal -m "not (slow or slurm or versions)"

validate: setup  ## the slower checks
	@scripts/system-packages chromium calculix-ccx
	$(BIN)/pytest -q -n auto --dist worksteal -m slow

slurm: setup  ## the SLURM profile against a SLURM of one node, in a network that has only loopback; needs root
	@scripts/system-packages slurmctld slurmd slurm-client munge iproute2
	$(PYTHON) -m venv .venv/slurm
	.venv/slurm/bin/pip install --quiet --disable-pip-version-check -c requirements.lock -e ".[slurm]" pytest hypothesis
	unshare --net sh -c 'ip link set lo up && ip address add 127.0.0.2/8 dev lo && .venv/slurm/bin/pytest -q tests/slurm'

versions: setup  ## on the lowest declared versions, and on the newest Python that uv finds or NEWEST_PYTHON names
	$(BIN)/pytest -q -rP tests/versions

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache
	$(BIN)/snakefmt --check Snakefile girdercheck/workflow/rules.smk
	$(BIN)/snakemake --lint

audit: setup  ## wrong verdicts on random girders, for docs/validation.md; ONLY="formulas=20" asks less
	$(BIN)/python -m studies.audit $(ONLY)

maps: setup  ## the validity maps and docs/maps.md
	$(BIN)/python -m studies.maps
	$(BIN)/python -m studies.safety_map

cranes: setup  ## the eight cranes of docs/claims.md
	$(BIN)/python -m studies.cranes

bench: setup  ## the table of docs/performance.md; ONLY="statics sweep" and AGAINST=COMMIT only print
	@scripts/system-packages calculix-ccx libblas3 liblapack3
	$(BIN)/pip install --quiet --disable-pip-version-check -r benchmarks/requirements.txt
	$(BIN)/python -m $(if $(AGAINST)$(ONLY),benchmarks.run,studies.performance) $(if $(AGAINST),--against $(AGAINST)) $(ONLY)

docs: setup  ## the key reference, the JSON Schema and the validation table
	@scripts/system-packages calculix-ccx
	$(BIN)/python -m studies.docs

lock:
	$(BIN)/uv pip compile pyproject.toml --extra dev --group oracles --universal --python-version 3.11 --no-header --no-annotate -o requirements.lock
