from typing import Literal

Stub = Literal["long_back", "long_front", "short_back", "short_front"]

STUB_VALUES: set[Stub] = {
    "long_back",
    "long_front",
    "short_back",
    "short_front",
}


def check_stub(value: str) -> Stub:
    if value in STUB_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {STUB_VALUES!r}")
