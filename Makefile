PYTHON ?= python3
BIN = .venv/bin
PEER = .venv-peer/bin/python
FUZZ_SECONDS ?= 1800
PLOT = $(BIN)/igpprove plot --quiet -o build/figures

.PHONY: run test lint fuzz mutants bench bench-quick bench-peer figures catalogue classification clean
.PHONY: outlines atlas atlas-again atlas-proofs coq notebook

run: .venv/ready
	@$(BIN)/igpprove run families/chen_4_slope.yaml

test: .venv/dev
	$(BIN)/python -m pytest -n auto --maxprocesses 4 --dist loadfile

lint: .venv/dev
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy

fuzz: .venv/dev
	$(BIN)/python -m tests.fuzz $(FUZZ_SECONDS)

mutants: .venv/dev
	$(BIN)/python -m tests.mutants

# FAMILIES may be "atlas 50", or files.
coq: .venv/dev
	$(BIN)/python -m tests.coq.sample $(or $(FAMILIES),bundled)

bench-quick: .venv/dev
	$(BIN)/python benchmarks/release.py $(ROWS)

bench: .venv/dev
	$(BIN)/python benchmarks/bench.py --page docs/performance.md

# This takes most of an hour. If it is interrupted, it goes on from there on the same day.
bench-peer: .venv/dev .venv-peer/ready
	$(BIN)/python benchmarks/bench.py --peer $(PEER)

figures: .venv/ready
	mkdir -p build/figures
	$(PLOT)/gj_forward_f.png gj_forward_3_slope --fix f=4/5
	$(PLOT)/gj_forward_lambda_2.png gj_forward_3_slope --fix lambda_2=2/3
	$(PLOT)/gj_forward_lambda_1.png gj_forward_3_slope --fix lambda_1=4/9
	$(PLOT)/drlm_backward.png drlm_backward_3_slope
	$(PLOT)/chen.png chen_4_slope
	$(PLOT)/chen_claim.png chen_4_slope --claim Chen
	$(PLOT)/kzh_1_sweep.png kzh_3_slope_param_extreme_1 --sweep f=$$(seq -s, -f %g/19 18)
	$(PLOT)/kzh_2_sweep.png kzh_3_slope_param_extreme_2 --sweep f=$$(seq -s, -f %g/9 8)
	$(BIN)/igpprove vertices cpl3 --for theta1,theta2 --quiet -o build/figures/cpl3.png >/dev/null
	cp build/figures/chen_claim.png docs/chen.png

notebook: .venv/dev
	$(BIN)/python -m tests.api.test_notebook

catalogue: .venv/ready
	$(BIN)/python docs/make_catalogue.py

classification: .venv/ready
	mkdir -p build
	$(BIN)/igpprove classify --pieces 6 -o docs/classification.png -o build/six.md >/dev/null
	sed '/^<!-- make classification/q' docs/classification.md >build/page.md
	awk '{ print } /^\*\*Theorem/ { print "\n![One function of each family](classification.png)" }' build/six.md >>build/page.md
	sed -n '/^<!-- end of the list/,$$p' docs/classification.md >>build/page.md
	mv build/page.md docs/classification.md

# After adding or changing a file in families/.
outlines: .venv/ready
	$(BIN)/python -m igpprove.discovery.identifying.outlining
	$(BIN)/python -m igpprove.discovery.atlas.indexing

# It goes on from build/atlas/. For a cluster, give ATLAS_FLAGS="--scheduler ADDRESS".
atlas: .venv/ready
	$(BIN)/igpprove atlas --grid 19 --checkpoint build/atlas/ -o families/atlas.json.gz $(ATLAS_FLAGS)

# The same families, with no search of the grids. It goes on from build/atlas-again/.
atlas-again: .venv/ready
	$(BIN)/igpprove atlas --again --checkpoint build/atlas-again/ -o families/atlas.json.gz $(ATLAS_FLAGS)

# All of them, or as many as SAMPLE says. A certificate in build/atlas-again/ saves the search.
atlas-proofs: .venv/ready
	$(BIN)/python -m tests.atlas_proofs $(SAMPLE)

clean:
	rm -rf .venv .venv-peer build dist *.egg-info

.venv/ready: pyproject.toml
	$(PYTHON) -m venv .venv
	$(BIN)/python -m pip install --quiet --only-binary :all: --editable .
	touch $@

.venv/dev: .venv/ready
	$(BIN)/python -m pip install --quiet --only-binary :all: --editable '.[dev]'
	touch $@

.venv-peer/ready:
	$(PYTHON) -m venv .venv-peer
	$(PEER) -m pip install --quiet 'cutgeneratingfunctionology[passagemath]==1.5.4' six
	touch $@
