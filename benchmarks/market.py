"""The whole `POST /fva` beside ORE: speed, errors, and growth with trades and paths."""

import copy
import itertools
import json
import subprocess
from pathlib import Path

import numpy as np

from benchmarks import books
from benchmarks.measure import (
    CASES,
    Caller,
    case,
    ms,
    peak_memory,
    service,
    store,
    table,
    varied,
)
from tests.support.market import portfolio

FIRST, NEW_MODEL, NEW_CURVES = "first call", "first on a new rates model", "first after new curves"
WARM, SLOWEST = "warm p50", "warm p99"
CALLS = [FIRST, NEW_MODEL, NEW_CURVES, WARM, SLOWEST]
# ORE's threads, how often it runs, and how many times faster each kind of call should be.
GOALS = {
    "swap-one": (1, 3, {WARM: 100, NEW_MODEL: 100}),
    "swap-hundred": (2, 1, {WARM: 1000}),
    "fx-book": (2, 1, {WARM: 1000, FIRST: 200}),
}
FIGURES = ["risk_free_value", "xva.cva", "xva.dva", "xva.fca", "xva.fba"]


def pick(answer, path):
    for step in path.split("."):
        answer = answer[int(step) if step.isdigit() else step]
    return answer


def ore(options, name, engine, threads):
    command = [
        options.ore_python,
        Path(__file__).parent / "ore" / "run.py",
        CASES / f"{name}.json",
        engine,
        str(threads),
    ]
    return json.loads(subprocess.run(command, check=True, stdout=subprocess.PIPE).stdout.splitlines()[-1])


def with_new_volatilities(firm, number):
    """The firm with another volatility in every currency's rates model, so that no kept paths can serve."""
    firm = copy.deepcopy(firm)
    for currency in (firm["model"], *firm["model"].get("currencies", {}).values()):
        currency["rates_model"]["volatility"] *= 1 + number / 100
    return firm


def measure(given):
    """A fresh service's seconds for each kind of call, its answer to the case, and its peak memory on one model."""
    with service(given) as server:
        caller, numbers = Caller(server.url), itertools.count()

        def quote():
            return caller.timed("/fva", varied(given["request"], next(numbers)))

        times = {FIRST: quote()}
        times[WARM], times[SLOWEST] = np.percentile([quote() for _ in range(300)], [50, 99])
        after_curves, after_model = [], []
        for _ in range(10):
            store(server, given)
            after_curves.append(quote())
        answer, memory = caller.post("/fva", given["request"]), peak_memory(server)
        for number in range(1, 11):
            caller.post("/firm", with_new_volatilities(given["firm"], number))
            after_model.append(quote())
    return times | {NEW_CURVES: np.median(after_curves), NEW_MODEL: np.median(after_model)}, answer, memory


def run(options):
    speeds, ratios, errors = [], [], []
    for name, (threads, repeats, goals) in GOALS.items():
        given = case(name)
        times, ours, memory = measure(given)
        outside = [
            path
            for path, (figure, tolerance) in given["reference"].items()
            if abs(pick(ours, path) - figure) > tolerance
        ]
        if outside:
            raise SystemExit(f"{name}: outside their tolerance: {outside}")
        answers, theirs = {"fvadesk": ours}, ["not run"] * 2
        if options.ore_python:
            peer = answers["ORE AMC"] = min(
                (ore(options, name, "amc", threads) for _ in range(repeats)),
                key=lambda found: found["seconds"],
            )
            theirs = [f"{peer['seconds']:.2f} s", f"{peer['megabytes']} MB"]
            ratios += [
                [
                    name,
                    call,
                    f"{peer['seconds'] / times[call]:,.0f}",
                    f"{goals[call]:,}" if call in goals else "none",
                ]
                for call in (FIRST, NEW_MODEL, WARM)
            ]
            if options.classic and name == "swap-one":
                answers["ORE classic"] = ore(options, name, "classic", threads)
        speeds.append([name, *(ms(times[call]) for call in CALLS), memory, *theirs])
        for engine, answer in answers.items():
            errors.append(
                [
                    name,
                    engine,
                    *(f"{pick(answer, path) / given['reference'][path][0] - 1:+.2%}" for path in FIGURES),
                ]
            )
    headers = ["case", *CALLS, "peak memory", "ORE AMC", "its peak memory"]
    table("POST /fva beside ORE, 4,096 paths", headers, speeds)
    if ratios:
        table("Times faster than ORE's AMC engine", ["case", "call", "times faster", "goal"], ratios)
    table("Errors against the reference", ["case", "engine", *FIGURES], errors)
    growth()


def growth():
    given, rows = case("swap-one"), []
    with service(given) as server:
        caller = Caller(server.url)
        for trades, paths in ((100, 4096), (1000, 4096), (100, 40960)):
            swaps = [
                trade | {"end": f"{2027 + int(trade['end'][:-1])}-06-15"} for trade in books.swaps(trades)
            ]
            request = given["request"] | {"project": portfolio(*swaps), "simulation": {"paths": paths}}
            times = [caller.timed("/fva", varied(request, i)) for i in range(21)]
            rows.append([f"{trades:,}", f"{paths:,}", np.median(times[1:])])
    table(
        "Growth, warm p50",
        ["swaps", "paths", "time", "ratio"],
        [[*row[:2], ms(row[2]), f"{row[2] / rows[0][2]:.1f}"] for row in rows],
    )
