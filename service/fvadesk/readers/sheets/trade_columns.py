"""The columns of a trade sheet."""

from fvadesk.readers.sheets.layout import Layout, spellings

# A trade with two legs of its own has each of these twice, after `receive_` and after `pay_`.
LEG_COLUMNS = {
    "index": "floating index,floating rate index,float index,rate index,reference rate,floating rate option",
    "index_tenor": "designated maturity,floating tenor",
    "currency": "ccy,notional currency,notional ccy",
    "notional": "nominal,principal,notional amount",
    "fixed_rate": "rate,coupon",
    "floating_spread": "spread,margin",
    "frequency": "",
    "day_count": "",
    "notional_steps": "notional schedule,amortisation,amortization",
    "rate_steps": "",
    "spread_steps": "",
    "payment_frequency": "",
    "compounding": "",
    "multiplier": "gearing",
    "coupon_cap": "cap",
    "coupon_floor": "floor",
    "index_floor": "",
    "fixing_lag": "",
    "first_fixing": "",
    "lookback_days": "lookback",
    "observation_shift": "",
    "lockout_days": "lockout",
    "averaging": "",
    "resets": "mark to market resets",
}
_SIDES = {"receive": ("receive", "rec"), "pay": ("pay",)}
COLUMNS = {
    **LEG_COLUMNS,
    **{
        f"{side}_{name}": ",".join(
            f"{word} {other}" for word in words for other in (name, *others.split(",")) if other
        )
        for side, words in _SIDES.items()
        for name, others in LEG_COLUMNS.items()
    },
    "id": "trade id,trade,deal id,trade ref,trade number",
    "kind": "type,product,product type,trade type,instrument",
    "direction": "side,pay receive,pay rec,pay or receive,payer receiver",
    "position": "buy sell,long short",
    "start": "start date,effective date,near date",
    "end": "end date,maturity,maturity date,termination date,far date",
    "tenor": "",
    "fixed_rate": "rate,coupon,forward rate,near rate",
    "strike": "strike rate",
    "expiry": "expiry date",
    "exercise_dates": "",
    "cancellation_dates": "call dates",
    "cancellation_position": "",
    "settlement": "",
    "zero_coupon": "",
    "discounting": "",
    "fixed_frequency": "",
    "fixed_day_count": "",
    "floating_frequency": "float frequency",
    "floating_day_count": "float day count",
    "stub": "",
    "end_of_month": "eom",
    "payment_lag": "",
    "roll_day": "",
    "first_regular_date": "",
    "last_regular_date": "",
    "calendars": "calendar,business centres,business centers",
    "adjustment": "business day convention",
    "mandatory_break": "",
    "fee": "",
    "premium": "",
    "fee_date": "premium date",
    "fee_currency": "premium currency,fee ccy,premium ccy",
    "repo_haircut": "haircut",
    "repo_spread": "",
    "date": "payment date",
    "value_date": "delivery,delivery date",
    "amount": "",
    "pair": "currency pair,ccy pair",
    "option_type": "call put,put call",
    "buy_currency": "buy ccy,bought currency",
    "buy_amount": "bought amount",
    "sell_currency": "sell ccy,sold currency",
    "sell_amount": "sold amount",
    "far_rate": "",
    "far_buy_amount": "",
    "far_sell_amount": "",
    "settlement_currency": "settlement ccy",
    "fixing_date": "",
    "fixing": "",
    "initial_exchange": "",
    "final_exchange": "",
}
_HARMLESS = spellings(
    {
        "trade date": "deal date,execution date,entry date,booking date,trade time,execution time",
        "trader": "dealer,sales,salesperson,broker,user,venue,desk,book,portfolio,strategy,legal entity",
        "counterparty": "counterparty name,counterparty id,cpty,client,customer,trade status,confirmed",
        "mtm": "npv,pv,market value,dv01,pv01",
    }
)
TRADE_SHEET = Layout(
    spellings(COLUMNS),
    [
        *(("notional", other) for other in ("end", "tenor", "start", "pair")),
        ("date", "amount"),
        ("buy_currency", "sell_currency"),
        ("receive_notional", "pay_notional"),
    ],
    _HARMLESS,
    ("fee", "premium", "fee_date", "value_date", "fixing", "fixing_date", "discounting", "index_tenor"),
)
