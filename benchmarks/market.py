"""The whole `POST /fva` beside ORE: speed, errors, and growth with trades and paths."""

import json
import subprocess
from pathlib import Path

import numpy as np

from benchmarks.measure import (
    CASES,
    Caller,
    case,
    made_up_swaps,
    ms,
    peak_memory,
    service,
    store,
    table,
    varied,
)
from tests.support.market import portfolio

# ORE's threads, how often it runs, and the goal.
GOALS = {"swap-one": (1, 3, 100), "swap-hundred": (2, 1, 1000)}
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


def run(options):
    speeds, errors = [], []
    for name, (threads, repeats, goal) in GOALS.items():
        given = case(name)
        with service(given) as server:
            caller = Caller(server.url)
            first = caller.timed("/fva", varied(given["request"], -1))
            warm = [caller.timed("/fva", varied(given["request"], i)) for i in range(1, 301)]
            after_curves = []
            for i in range(301, 311):
                store(server, given)
                after_curves.append(caller.timed("/fva", varied(given["request"], i + 1000)))
            answers = {"fvadesk": caller.post("/fva", given["request"])}
            memory = peak_memory(server)
        outside = [
            path
            for path, (figure, tolerance) in given["reference"].items()
            if abs(pick(answers["fvadesk"], path) - figure) > tolerance
        ]
        if outside:
            raise SystemExit(f"{name}: outside their tolerance: {outside}")
        p50, p99 = np.percentile(warm, [50, 99])
        theirs = ["not run"] * 3
        if options.ore_python:
            peer = answers["ORE AMC"] = min(
                (ore(options, name, "amc", threads) for _ in range(repeats)),
                key=lambda found: found["seconds"],
            )
            theirs = [
                f"{peer['seconds']:.2f} s",
                f"{peer['megabytes']} MB",
                f"{peer['seconds'] / p50:,.0f} (first call {peer['seconds'] / first:,.0f})",
            ]
            if options.classic and name == "swap-one":
                answers["ORE classic"] = ore(options, name, "classic", threads)
        speeds.append([name, ms(first), ms(np.median(after_curves)), ms(p50), ms(p99), memory, *theirs, goal])
        for engine, answer in answers.items():
            errors.append(
                [
                    name,
                    engine,
                    *(f"{pick(answer, path) / given['reference'][path][0] - 1:+.2%}" for path in FIGURES),
                ]
            )
    headers = [
        "case",
        "first call",
        "first after new curves",
        "warm p50",
        "warm p99",
        "peak memory",
        "ORE AMC",
        "its peak memory",
        "times faster",
        "goal",
    ]
    table("POST /fva beside ORE, 4,096 paths", headers, speeds)
    table("Errors against the reference", ["case", "engine", *FIGURES], errors)
    growth()


def growth():
    given, rows = case("swap-one"), []
    with service(given) as server:
        caller = Caller(server.url)
        for trades, paths in ((100, 4096), (1000, 4096), (100, 40960)):
            swaps = [
                trade | {"end": f"{2027 + int(trade['end'][:-1])}-06-15"} for trade in made_up_swaps(trades)
            ]
            request = given["request"] | {"project": portfolio(*swaps), "simulation": {"paths": paths}}
            times = [caller.timed("/fva", varied(request, i)) for i in range(21)]
            rows.append([f"{trades:,}", f"{paths:,}", np.median(times[1:])])
    table(
        "Growth, warm p50",
        ["swaps", "paths", "time", "ratio"],
        [[*row[:2], ms(row[2]), f"{row[2] / rows[0][2]:.1f}"] for row in rows],
    )
