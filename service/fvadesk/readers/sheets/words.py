"""The spellings of values that several kinds of sheet share."""

from fvadesk.readers.sheets.layout import spellings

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
INDICES = spellings({"SOFR": "", "ESTR": "€STR,ESTER", "SONIA": ""})
