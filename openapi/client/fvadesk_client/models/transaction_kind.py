from typing import Literal

TransactionKind = Literal["deposit", "loan", "repo", "reverse_repo"]

TRANSACTION_KIND_VALUES: set[TransactionKind] = {
    "deposit",
    "loan",
    "repo",
    "reverse_repo",
}


def check_transaction_kind(value: str) -> TransactionKind:
    if value in TRANSACTION_KIND_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {TRANSACTION_KIND_VALUES!r}")
