"""The spellings of values that several kinds of sheet share."""

import re
from typing import Any

from fvadesk.readers.sheets.layout import plain, spellings
from fvadesk.solver.errors import InvalidInput

FREQUENCIES = spellings(
    {
        0: "once,zero,at maturity",
        1: "annual,annually,yearly,A,1Y,12M",
        2: "semiannual,semiannually,semi,S,SA,6M",
        3: "4M",
        4: "quarterly,Q,3M",
        6: "2M",
        12: "monthly,M,1M",
    }
)
DAY_COUNTS = spellings(
    {
        "ACT/360": "Actual/360,A/360",
        "ACT/365F": "ACT/365,Actual/365,Actual/365F,ACT/365 Fixed,Actual/365 Fixed,A/365F",
        "ACT/ACT ICMA": "Actual/Actual ICMA,ACT/ACT ISMA",
        "ACT/ACT ISDA": "Actual/Actual ISDA",
        "30/360": "30/360 Bond Basis,Bond Basis",
        "30/360 US": "30U/360",
        "30E/360": "Eurobond Basis",
        "30E/360 ISDA": "",
    }
)
YES_OR_NO = spellings({True: "yes,y,1", False: "no,n,0"})
DIRECTIONS = spellings({"payer": "pay,pay fixed,P", "receiver": "receive,rec,receive fixed,rec fixed,R"})
POSITIONS = spellings({"bought": "buy,long,B", "sold": "sell,short,S"})


def given(fields: dict[str, Any]) -> dict[str, Any]:
    """Without what the sheet left empty."""
    pruned = {name: given(value) if isinstance(value, dict) else value for name, value in fields.items()}
    return {name: value for name, value in pruned.items() if value is not None and value != {}}


def read_pair(value: object) -> str:
    """EUR/USD, eurusd and `EURUSD Curncy` are EURUSD."""
    pair = plain(value).upper().removesuffix("CURNCY")
    if not re.fullmatch("[A-Z]{6}", pair) or pair[:3] == pair[3:]:
        raise InvalidInput("", "is not a currency pair", str(value), "a pair such as EURUSD")
    return pair
