PYTHON ?= python3
BIN := .venv/bin
GLASSLINE := $(BIN)/glassline

.PHONY: run test lint mutants plots bench clean

run: .venv/.run
	$(GLASSLINE) run scenarios/shift.yaml --out out/shift

test: .venv/.test
	$(BIN)/pytest -q -n auto --maxprocesses 4

lint: .venv/.lint
	$(BIN)/ruff check .
	$(BIN)/ruff format --check glassline_sim tests benchmarks
	$(BIN)/mypy

mutants: .venv/.mutants
	$(BIN)/python -m tests.mutants

bench: .venv/.test
	$(BIN)/python -m benchmarks

plots: .venv/.run
	$(GLASSLINE) plot scenarios/first.yaml -o plots/first-gantt.png
	$(GLASSLINE) plot scenarios/first.yaml --kind transition -o plots/first-transition.png
	$(GLASSLINE) plot scenarios/first.yaml --kind replay -o plots/first-replay.gif
	$(GLASSLINE) plot scenarios/shift.yaml -o plots/shift-gantt.png
	$(GLASSLINE) plot scenarios/shift.yaml --window 3h3min..3h6min -o plots/shift-window.png
	$(GLASSLINE) plot scenarios/plant-day.yaml -o plots/plant-day-gantt.png
	$(GLASSLINE) plot scenarios/plant-day.yaml --kind scrap -o plots/plant-day-scrap.png
	$(GLASSLINE) compare scenarios/plant-day.yaml --method listed,longest-first,search \
		--iterations 50000 --replications 10 --out plots/plant-day-compare.png
	$(GLASSLINE) plot scenarios/plates.yaml --kind layout -o plots/plates-layout.png
	$(GLASSLINE) plot scenarios/pair.yaml --kind layout -o plots/pair-layout.png
	$(GLASSLINE) plot scenarios/pair.yaml -o plots/pair-gantt.png
	$(GLASSLINE) plan scenarios/week.yaml --iterations 100000 -o out/week.yaml
	$(GLASSLINE) plot scenarios/week.yaml --schedule out/week.yaml -o plots/week-gantt.png
	$(GLASSLINE) explain scenarios/plant-day.yaml --iterations 2000 --replications 50 \
		--out plots/plant-day-explain.png
	rm -rf out/fifth-robot
	$(GLASSLINE) sweep scenarios/fifth-robot.yaml --vary line.machines=3..6 --method search \
		--iterations 2000 --replications 200 --out out/fifth-robot
	cp out/fifth-robot/sweep.png plots/fifth-robot.png

clean:
	rm -rf .venv out .mypy_cache .pytest_cache .ruff_cache

$(BIN)/pip:
	$(PYTHON) -m venv .venv

.venv/.run: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e .
	touch $@

.venv/.test .venv/.lint .venv/.mutants: .venv/.%: pyproject.toml | $(BIN)/pip
	$(BIN)/pip install -q -e '.[$*]'
	touch $@ .venv/.run
