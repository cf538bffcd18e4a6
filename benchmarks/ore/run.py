"""Price a benchmark case with ORE: `python run.py CASE.json amc|classic THREADS`.

It needs an environment without the QuantLib wheel. The XML files beside it are ORE's configuration, with
`$names` for what the case decides. `seconds` is ORE's own run, without starting Python or writing inputs.
"""

import csv
import json
import math
import os
import resource
import sys
import tempfile
import time
from datetime import date
from itertools import pairwise
from pathlib import Path
from string import Template

import ORE

TEMPLATES = {path.name: Template(path.read_text()) for path in Path(__file__).resolve().parent.glob("*.xml")}


class Case:
    """USD zero rates, flat credit and liquidity, and SOFR swaps that have not started."""

    def __init__(self, given):
        self.curves, request = given["curves"], given["request"]
        self.model = given["firm"]["model"]["rates_model"]
        self.paths = request["simulation"]["paths"]
        self.swaps = request["project"].get("trades") or [request["project"]]
        self.credit = {"firm": self.curves["credit"], "client": request["counterparty"]["credit"]}
        self.hazard = {name: credit["points"][0]["rate"] for name, credit in self.credit.items()}
        self.spread = (
            self.hazard["firm"] * (1 - self.credit["firm"]["recovery"])
            + self.curves["liquidity"]["points"][0]["rate"]
        )

    def years(self, day):
        return (date.fromisoformat(day) - date.fromisoformat(self.curves["as_of"])).days / 365

    def quotes(self):
        for point in self.curves["risk_free"]["points"]:
            for name, rate in (("sofr", point["rate"]), ("funding", point["rate"] + self.spread)):
                yield f"DISCOUNT/RATE/USD/{name}/{point['date']}", math.exp(-rate * self.years(point["date"]))
        for name, credit in self.credit.items():
            yield f"HAZARD_RATE/RATE/{name}/SR/USD/1Y", self.hazard[name]
            yield f"RECOVERY_RATE/RATE/{name}/SR/USD", credit["recovery"]
        yield "SWAPTION/RATE_NVOL/USD/1Y/1Y/ATM", 0.01  # Required, though nothing is calibrated to it.

    def write(self, engine, threads):
        quotes = dict(self.quotes())
        Path("quotes.txt").write_text(
            "".join(f"{self.curves['as_of']} {key} {value}\n" for key, value in quotes.items())
        )
        Path("fixings.txt").touch()
        sides = {
            "payer": {"fixed": "true", "floating": "false"},
            "receiver": {"fixed": "false", "floating": "true"},
        }
        trades = [
            TEMPLATES["swap.xml"].substitute(swap | sides[swap["direction"]], number=i)
            for i, swap in enumerate(self.swaps)
        ]
        Path("portfolio.xml").write_text(f"<Portfolio>{''.join(trades)}</Portfolio>")
        values = {
            **self.model,
            **{
                f"{name}_quotes": "".join(f"<Quote>{key}</Quote>" for key in quotes if f"/{name}/" in key)
                for name in ("sofr", "funding")
            },
            "as_of": self.curves["as_of"],
            "months": math.ceil(12 * max(self.years(swap["end"]) for swap in self.swaps)),
            "paths": self.paths,
            "amc": "Y" if engine == "amc" else "N",
            "threads": threads,
        }
        for name in TEMPLATES.keys() - {"swap.xml"}:
            Path(name).write_text(TEMPLATES[name].substitute(values))

    def adjustments(self):
        """The service's formulas on ORE's exposure. ORE's own CVA and DVA leave out the other's survival."""
        profile = [
            (self.years(row["Date"]), float(row["EPE"]), -float(row["ENE"]))
            for row in report("exposure_nettingset_set")
        ]
        positive = negative = 0.0
        for (start, *before), (end, *after) in pairwise(profile):
            weight = (end - start) * math.exp(-sum(self.hazard.values()) * (start + end) / 2) / 2
            positive, negative = (
                positive + weight * (before[0] + after[0]),
                negative + weight * (before[1] + after[1]),
            )
        loss = {name: self.hazard[name] * (1 - credit["recovery"]) for name, credit in self.credit.items()}
        return {
            "cva": -loss["client"] * positive,
            "dva": -loss["firm"] * negative,
            "fca": -self.spread * positive,
            "fba": -self.spread * negative,
        }


def report(name):
    path = Path("results", f"{name}.csv")
    if not path.exists():
        sys.exit(Path("results", "log.txt").read_text()[-3000:])
    return list(csv.DictReader(path.read_text().splitlines()))


def main(path, engine, threads):
    case = Case(json.loads(Path(path).read_text()))
    with tempfile.TemporaryDirectory() as folder:
        os.chdir(folder)
        case.write(engine, threads)
        parameters = ORE.Parameters()
        parameters.fromFile("ore.xml")
        started = time.perf_counter()
        ORE.OREApp(parameters).run()
        found = {"seconds": time.perf_counter() - started, "xva": case.adjustments()}
        found["risk_free_value"] = sum(float(row["NPV"]) for row in report("npv"))
    print(json.dumps(found | {"megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024}))


if __name__ == "__main__":
    main(*sys.argv[1:])
