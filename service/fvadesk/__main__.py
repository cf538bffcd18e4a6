"""`python -m fvadesk` is the `fvadesk` command."""

import sys

from fvadesk.cli.main import main

if __name__ == "__main__":
    sys.exit(main())
