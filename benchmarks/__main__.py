"""Run the benchmarks, and print their tables as Markdown."""

import argparse
import importlib
import os

SECTIONS = ["market", "bootstrap", "throughput", "lanes", "sensitivities", "book", "bank", "states", "paging"]

if __name__ == "__main__":
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("sections", nargs="*", help=f"some of {', '.join(SECTIONS)}; by default all")
    parser.add_argument(
        "--ore-python", help="a Python that has open-source-risk-engine; without it ORE is left out"
    )
    parser.add_argument(
        "--classic", action="store_true", help="also run ORE's classic engine on swap-one, for a minute"
    )
    options = parser.parse_args()
    if unknown := set(options.sections) - set(SECTIONS):
        parser.error(f"unknown sections: {', '.join(unknown)}")
    for section in options.sections or SECTIONS:
        importlib.import_module(f"benchmarks.{section}").run(options)
