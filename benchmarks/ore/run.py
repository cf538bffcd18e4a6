"""Price a benchmark case with ORE: `python run.py CASE.json amc|classic THREADS`.

It needs an environment without the QuantLib wheel. The XML files beside it are ORE's configuration, with
`$names` for what the case decides, and `<each-name>` around what is repeated for every row of a list.
`seconds` is ORE's own run, without starting Python or writing inputs.
"""

import csv
import json
import math
import os
import re
import resource
import sys
import tempfile
import time
from datetime import date
from itertools import combinations, pairwise
from pathlib import Path
from string import Template

import ORE
from trades import CALENDARS, INDICES, OVERNIGHT, portfolio

TEMPLATES = {path.name: path.read_text() for path in Path(__file__).resolve().parent.glob("*.xml")}
# The degree of AMC's regressions. A trade in two currencies has three factors, so a high one would slow ORE down.
ORDERS = {"Swap": 4, "CrossCurrencySwap": 2, "FxForward": 2}


def filled(template, values):
    def repeated(block):
        return "".join(filled(block["body"], values | row) for row in values[block["name"]])

    blocks = r"(?s)<each-(?P<name>\w+)>(?P<body>.*?)</each-(?P=name)>"
    return Template(re.sub(blocks, repeated, template)).substitute(values)


def factor(name):
    return name.replace("rate:", "IR:").replace("fx:", "FX:")


class Case:
    """A firm in USD, with zero rates, flat credit and liquidity, and constant volatilities."""

    def __init__(self, given):
        self.curves, request = given["curves"], given["request"]
        self.model = given["firm"]["model"]
        self.foreign = self.model.get("currencies", {})
        if any(
            "basis" in terms["fx"] or terms["fx"].get("spot_days") != 0 for terms in self.foreign.values()
        ):
            sys.exit("Each exchange rate needs `spot_days` of 0, and no `basis`.")
        self.currencies = {"USD": self.model} | self.foreign
        self.curve_sets = {curves["name"]: curves for curves in (self.curves, *given.get("more_curves", []))}
        self.paths = request["simulation"]["paths"]
        self.portfolio = portfolio(request["project"])
        self.credit = {"firm": self.curves["credit"], "client": request["counterparty"]["credit"]}
        self.hazard = {name: credit["points"][0]["rate"] for name, credit in self.credit.items()}
        self.spread = (
            self.hazard["firm"] * (1 - self.credit["firm"]["recovery"])
            + self.curves["liquidity"]["points"][0]["rate"]
        )

    def years(self, day):
        return (date.fromisoformat(day) - date.fromisoformat(self.curves["as_of"])).days / 365

    def curve(self, currency, name, zero_rates, spread=0.0):
        points = [
            {
                "quote": f"DISCOUNT/RATE/{currency}/{name}/{point['date']}",
                "value": math.exp(-(point["rate"] + spread) * self.years(point["date"])),
            }
            for point in zero_rates["points"]
        ]
        return {"currency": currency, "curve": name, "points": points}

    def index_curves(self):
        """Each currency's overnight curve, which also discounts, and its projections."""
        for currency, terms in self.currencies.items():
            curves = self.curve_sets[terms["curves"]]
            by_index = {OVERNIGHT[currency]: curves["risk_free"]} | curves.get("projections", {})
            for index, zero_rates in by_index.items():
                yield self.curve(currency, INDICES[index].ore_index, zero_rates)

    def quotes(self, curves):
        for curve in curves:
            yield from ((point["quote"], point["value"]) for point in curve["points"])
        for name, credit in self.credit.items():
            yield f"HAZARD_RATE/RATE/{name}/SR/USD/1Y", self.hazard[name]
            yield f"RECOVERY_RATE/RATE/{name}/SR/USD", credit["recovery"]
        for currency, terms in self.foreign.items():
            yield f"FX/RATE/{currency}/USD", terms["fx"]["spot"]
        # Required, though nothing is calibrated to them.
        yield from ((f"SWAPTION/RATE_NVOL/{currency}/1Y/1Y/ATM", 0.01) for currency in self.currencies)
        yield from ((f"FX_OPTION/RATE_LNVOL/{currency}/USD/1Y/ATM", 0.1) for currency in self.foreign)

    def factors(self):
        return {
            "currencies": [
                {
                    "currency": currency,
                    "overnight": INDICES[OVERNIGHT[currency]].ore_index,
                    "calendar": CALENDARS[currency],
                    **terms["rates_model"],
                }
                for currency, terms in self.currencies.items()
            ],
            "foreign": [{"currency": currency, **terms["fx"]} for currency, terms in self.foreign.items()],
            "pairs": [
                {"source": source, "target": target} for target, source in combinations(self.currencies, 2)
            ],
            "correlations": [
                {
                    "first": factor(entry["between"][0]),
                    "second": factor(entry["between"][1]),
                    "value": entry["value"],
                }
                for entry in self.model.get("correlations", [])
            ],
        }

    def write(self, engine, threads):
        indices = list(self.index_curves())
        curves = [*indices, self.curve("USD", "funding", self.curves["risk_free"], self.spread)]
        Path("quotes.txt").write_text(
            "".join(f"{self.curves['as_of']} {key} {value}\n" for key, value in self.quotes(curves))
        )
        Path("fixings.txt").touch()
        last = max(trade["end"] for trades in self.portfolio.values() for trade in trades)
        values = {
            **self.factors(),
            **self.portfolio,
            "indices": indices,
            "curves": curves,
            "products": [{"product": product, "order": order} for product, order in ORDERS.items()],
            "as_of": self.curves["as_of"],
            "months": math.ceil(12 * self.years(last)),
            "paths": self.paths,
            "amc": "Y" if engine == "amc" else "N",
            "threads": threads,
        }
        for name, template in TEMPLATES.items():
            Path(name).write_text(filled(template, values))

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
    """One of ORE's reports. A trade that ORE cannot price counts as nothing in it, and shows only in the log."""
    path, log = Path("results", f"{name}.csv"), Path("results", "log.txt").read_text()
    errors = re.findall(r"(?m)^(?:ALERT|CRITICAL|ERROR).*", log)
    if errors or not path.exists():
        sys.exit(("\n".join(errors) or log)[-3000:])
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
        found["risk_free_value"] = sum(float(row["NPV(Base)"]) for row in report("npv"))
    print(json.dumps(found | {"megabytes": resource.getrusage(resource.RUSAGE_SELF).ru_maxrss // 1024}))


if __name__ == "__main__":
    main(*sys.argv[1:])
