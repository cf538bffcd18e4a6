"""The commands that run the service, or work directly on its database."""

from typing import Any

from fvadesk.cli.arguments.common import add_group, add_local, count, positive


def add(commands: Any) -> None:
    _add_serve(commands)
    _add_keys(add_group(commands, "keys", "create, list and revoke API keys, directly in the database"))
    _add_idempotency_keys(add_group(commands, "idempotency-keys", "expire them, directly in the database"))


def _add_serve(commands: Any) -> None:
    command = add_local(commands, "serve", "serve:serve", "migrate the database, and run the service")
    command.epilog = "Other settings are FVADESK_* variables, such as FVADESK_DATABASE_URL."
    command.add_argument("--host", help="(127.0.0.1); any other than loopback needs a key to exist")
    command.add_argument("--port", type=count, help="(8000); 0 picks a free one")
    command.add_argument("--path-prefix", metavar="PATH", help="also serve under it, such as /risk/fvadesk")
    command.add_argument("--workers", type=count, metavar="N", help="processes (1)")
    command.add_argument("--examples", action="store_true", help="load made-up data into an empty database")


def _add_keys(commands: Any) -> None:
    create = add_local(
        commands, "create", "keys:create", "print a new key, once; the first one closes the service"
    )
    create.add_argument("name", help="stored with all that the key makes")
    create.add_argument("--role", required=True, choices=["read", "price", "admin"])
    add_local(commands, "list", "keys:show", "all keys, without their secrets").add_argument(
        "--json", action="store_true"
    )
    add_local(commands, "revoke", "keys:revoke", "revoke a key by id, or all keys of a name").add_argument(
        "name"
    )


def _add_idempotency_keys(commands: Any) -> None:
    command = add_local(commands, "expire", "idempotency_keys:expire", "forget old keys; their records stay")
    command.add_argument(
        "--older-than-days", required=True, type=positive, metavar="DAYS", help="a later retry stores anew"
    )
