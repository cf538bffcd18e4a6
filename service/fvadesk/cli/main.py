"""Run the command that the arguments name, and turn its failure into a message and an exit code."""

import importlib
import json
import os
import sys
from collections.abc import Sequence

from fvadesk.cli.arguments import parser
from fvadesk.cli.exits import Exit, Failure


def main(argv: Sequence[str] | None = None) -> int:
    # Requests already run side by side, and a linear-algebra pool under each only spins.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    args = parser().parse_args(argv)
    module, function = args.command.split(":")
    try:
        return int(getattr(importlib.import_module(f"fvadesk.cli.{module}"), function)(args) or Exit.OK)
    except KeyboardInterrupt:
        return Exit.INTERRUPTED
    except BrokenPipeError:  # The reader has seen enough, as `head` does.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
        return Exit.OK
    except Exception as error:
        failure = _as_failure(error)
    if getattr(args, "json", False):
        print(json.dumps(failure.problem))
    from fvadesk.cli import agreements, output

    for line in str(failure).splitlines():
        output.notice(f"fvadesk: {agreements.with_option(output.plainly(line))}")
    return failure.code


def _as_failure(error: Exception) -> Failure:
    from fvadesk.solver.errors import FvaError

    if isinstance(error, Failure):
        return error
    if isinstance(error, FvaError):
        return Failure(Exit.REFUSED, "\n".join(map(str, getattr(error, "faults", [error]))))
    if isinstance(error, OSError) and error.filename:
        return Failure(Exit.REFUSED, f"{error.filename}: {error.strerror}")
    from fvadesk.store.database import StoreError

    if isinstance(error, StoreError):
        return Failure(Exit.UNAVAILABLE, f"database: {error}")
    raise error
