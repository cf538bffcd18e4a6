"""`fvadesk keys`"""

from argparse import Namespace

from fvadesk.cli import output
from fvadesk.cli.local import migrated, read_settings
from fvadesk.desk import keys
from fvadesk.readers.validation import validate


def create(args: Namespace) -> None:
    request = validate(keys.KeyRequest, {"name": args.name, "role": args.role})
    with migrated(read_settings()) as database:
        print(keys.create(database, request))


def show(args: Namespace) -> None:
    with migrated(read_settings()) as database:
        found = [key.model_dump(mode="json") for key in keys.every(database)]
    if args.json:
        output.as_json(found)
        return
    rows = [
        [k["id"], k["name"], k["role"], output.moment(k["created_at"]), output.moment(k["revoked_at"])]
        for k in found
    ]
    output.table(["id", "name", "role", "created", "revoked"], rows, texts=5)


def revoke(args: Namespace) -> None:
    with migrated(read_settings()) as database:
        count = keys.revoke(database, args.name)
    output.line(f"Revoked {count} key{'s' * (count > 1)}.")
