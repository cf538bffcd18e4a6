from typing import Literal

MarketMovePart = Literal["credit_spread", "liquidity_spread", "rate", "spot"]

MARKET_MOVE_PART_VALUES: set[MarketMovePart] = {
    "credit_spread",
    "liquidity_spread",
    "rate",
    "spot",
}


def check_market_move_part(value: str) -> MarketMovePart:
    if value in MARKET_MOVE_PART_VALUES:
        return value
    raise TypeError(f"Unexpected value {value!r}. Expected one of {MARKET_MOVE_PART_VALUES!r}")
