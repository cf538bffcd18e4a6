"""`fvadesk idempotency-keys`"""

from argparse import Namespace

from fvadesk.cli import output
from fvadesk.cli.local import migrated, read_settings
from fvadesk.desk.records import expiry


def expire(args: Namespace) -> None:
    with migrated(read_settings()) as database:
        count = expiry.expire_idempotency_keys(database, args.older_than_days)
    output.line(f"Expired {count:,} idempotency key{'s' * (count != 1)}.")
