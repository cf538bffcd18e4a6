"""A trade sheet gives the trades that JSON would, and a workbook is read as it is shown."""

import datetime as dt
import io
import zipfile

import openpyxl
import pytest
from openpyxl.utils.datetime import CALENDAR_MAC_1904

from fvadesk.desk.book.netting_sets import TradeChange
from fvadesk.desk.examples import example
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.readers.sheets.trades import read_trade_sheet
from fvadesk.readers.validation import validate
from fvadesk.solver import FvaError
from fvadesk.solver.conventions.indices import RateIndex
from fvadesk.solver.conventions.table import BUILT_IN, Conventions

HEADER = ["id", "currency", "direction", "notional", "start", "end", "fixed_rate"]
ROW = ["A", "USD", "pay", 25e6, "2026-12-22", "10Y", "3.8%"]
SWAP = {"direction": "pay", "notional": "10m", "start": "2027-01-15", "end": "5Y", "rate": "2.6%"}
TERMS = {"notional": 1e7, "start": "2027-01-15", "end": "5Y"}
JSON = TERMS | {"kind": "swap", "index": "EURIBOR6M", "direction": "payer", "fixed_rate": 0.026}
EUR, USD = {"currency": "EUR", "amount": 1e7}, {"currency": "USD", "amount": 1.1e7}


def read(data, conventions=BUILT_IN, **options):
    return read_trade_sheet(data, SheetOptions(**options), conventions)


def one_row(cells):
    return "\n".join(",".join(part) for part in (cells, cells.values())).encode()


def saved(change, rows=(ROW,), header=HEADER):
    book = openpyxl.Workbook()
    for row in (header, *rows):
        book.active.append(row)
    change(book.active)
    book.save(file := io.BytesIO())
    return file.getvalue()


def rewritten(data, old, new):
    with zipfile.ZipFile(io.BytesIO(data)) as source, zipfile.ZipFile(file := io.BytesIO(), "w") as target:
        assert any(old in source.read(name) for name in source.namelist())
        for name in source.namelist():
            target.writestr(name, source.read(name).replace(old, new))
    return file.getvalue()


@pytest.mark.parametrize(
    ("cells", "trade"),
    [
        (SWAP | {"Floating Rate Index": "EUR-EURIBOR-Reuters", "Index Tenor": "6M"}, JSON),
        (SWAP | {"index": "6m Euribor", "Trade Date": "2026-12-10", "Trader": "x", "Book": "y"}, JSON),
        (
            SWAP
            | {
                "index": "EURIBOR6M",
                "notional_steps": "2028-01-15: 8m; 15 Jan 2029: 6m",
                "rate_steps": "2029-01-15=2.8%",
                "call dates": "2029-01-11; 2030-01-11",
                "cancellation_position": "sold",
                "mandatory_break": "2031-01-15",
                "fee": "-5000",
                "fee_date": "2027-01-15",
                "roll_day": "15",
            },
            JSON
            | {
                "notional_steps": [
                    {"date": "2028-01-15", "notional": 8e6},
                    {"date": "2029-01-15", "notional": 6e6},
                ],
                "rate_steps": [{"date": "2029-01-15", "rate": 0.028}],
                "cancellation": {"position": "sold", "dates": ["2029-01-11", "2030-01-11"]},
                "mandatory_break": "2031-01-15",
                "fees": [{"date": "2027-01-15", "amount": -5000}],
                "roll_day": 15,
            },
        ),
        (SWAP | {"index": "EURIBOR6M", "kind": "Zero coupon swap"}, JSON | {"zero_coupon": True}),
        (
            SWAP
            | {"index": "EURIBOR6M", "kind": "Bermudan", "position": "long"}
            | {"exercise_dates": "2027-01-13 2028-01-13", "premium": "90k", "premium date": "2026-12-22"},
            {
                "kind": "swaption",
                "position": "bought",
                "swap": JSON,
                "exercise_dates": ["2027-01-13", "2028-01-13"],
                "fees": [{"date": "2026-12-22", "amount": -90000}],
            },
        ),
        (
            {"kind": "loan", "ccy": "GBP", "notional": "10m", "start": "2027-01-15", "end": "5Y"}
            | {"margin": "175bp", "index_floor": "0", "lookback": "5", "observation_shift": "yes"},
            TERMS
            | {"kind": "loan", "index": "SONIA", "floating_spread": 0.0175}
            | {"leg": {"index_floor": 0, "lookback_days": 5, "observation_shift": True}},
        ),
        (
            {"kind": "FRA", "ccy": "EUR", "side": "buy", "notional": "10m", "tenor": "3x9", "rate": "2.6%"},
            JSON | {"kind": "fra", "start": "3M", "end": "6M"},
        ),
        (
            {"kind": "basis", "notional": "10m", "start": "2027-01-15", "end": "5Y"}
            | {"receive_index": "EURIBOR 3M", "rec spread": "7bp", "pay_index": "€STR"},
            TERMS
            | {"kind": "basis_swap", "pay": {"index": "ESTR"}}
            | {"receive": {"index": "EURIBOR3M", "floating_spread": 0.0007}},
        ),
        (
            {
                "kind": "NDF",
                "pair": "EUR/USD",
                "side": "sell",
                "notional": "10m",
                "rate": "1.1",
                "date": "1Y",
            },
            {"kind": "fx_forward", "buy": USD, "sell": EUR, "date": "1Y", "settlement_currency": "USD"},
        ),
        (
            {"kind": "FX forward", "buy ccy": "EUR", "buy amount": "10m", "sell ccy": "usd"}
            | {"sell amount": "$11m", "value date": "2027-06-22"},
            {"kind": "fx_forward", "buy": EUR, "sell": USD, "date": "2027-06-22"},
        ),
        (
            {"kind": "fx swap", "pair": "EURUSD", "side": "buy", "notional": "10m", "near rate": "1.1"}
            | {"far rate": "1.12", "far date": "1Y"},
            {
                "kind": "fx_swap",
                "near": {"buy": EUR, "sell": USD},
                "far": {"buy": USD | {"amount": 1.12e7}, "sell": EUR, "date": "1Y"},
            },
        ),
        (
            {"kind": "fx option", "pair": "EURUSD", "side": "sell", "call/put": "put", "notional": "10m"}
            | {"strike": "1.1", "expiry": "1Y"},
            {"kind": "fx_option", "position": "sold", "buy": USD, "sell": EUR, "expiry": "1Y"},
        ),
        (
            {
                "kind": "xccy",
                "end": "5Y",
                "receive ccy": "EUR",
                "receive notional": "10m",
                "receive rate": "2%",
            }
            | {"pay index": "SOFR", "pay notional": "11m", "pay resets": "y"},
            {
                "kind": "cross_currency_swap",
                "end": "5Y",
                "receive": {"currency": "EUR", "notional": 1e7, "fixed_rate": 0.02},
                "pay": {"currency": "USD", "notional": 1.1e7, "index": "SOFR", "resets": True},
            },
        ),
    ],
)
def test_a_row_gives_the_trade_that_json_would(cells, trade):
    trades = read(one_row(cells)).trades
    assert validate(TradeChange, {"add": trades}) == validate(TradeChange, {"add": [trade]})


def test_a_user_s_own_index_is_a_choice():
    own = validate(RateIndex, example("index"))
    sheet = read(one_row(SWAP | {"index": own.name.lower()}), Conventions(indices=[own]))
    assert sheet.trades[0]["index"] == own.name


def test_a_currency_alone_keeps_its_overnight_index_and_says_so():
    sheet = read(one_row(SWAP | {"currency": "EUR", "Status": "live"}))
    assert sheet.trades[0]["index"] == "ESTR"
    assert ["Status" in sheet.warnings[0], "ESTR" in sheet.warnings[1]] == [True, True]


@pytest.mark.parametrize(
    "column",
    [
        {"Leg 2": "EURIBOR 6M"},
        {"FloatIdx": "E6"},
        {"Denominated": "GBP"},
        {"Our leg": "Receive"},
        {"B/S": "1"},
    ],
)
def test_a_column_that_names_an_index_a_currency_or_a_side_is_never_ignored(column):
    with pytest.raises(FvaError, match="cannot be ignored"):
        read(one_row(SWAP | {"currency": "EUR"} | column), other_columns="ignore")


@pytest.mark.parametrize(
    ("header", "hint"), [("fixed_frequncy", "`fixed_frequency`"), ("Trade Area", "a known")]
)
def test_a_hint_is_given_only_when_it_is_close(header, hint):
    with pytest.raises(FvaError, match=f"expected {hint}"):
        read(one_row(SWAP | {header: "2"}))


def test_columns_that_release_1_0_ignored_on_request_still_refuse_no_sheet():
    plain = SWAP | {"currency": "USD", "type": "swap"}
    more = {"Instrument": "USD 5Y", "Value Date": "2027-01-15", "Fee": "100", "Premium": "0"}
    sheet = read(one_row(more | plain), other_columns="ignore")
    assert sheet.trades == read(one_row(plain)).trades
    assert all(word in " ".join(sheet.warnings) for word in ("Instrument", "value_date", "fee"))


def test_a_formula_that_was_never_calculated_is_refused_but_a_calculated_zero_is_read():
    empty = saved(lambda sheet: sheet.cell(2, 7, "=0.0375+0.0005"))
    placeholder = rewritten(empty, _empty_value(empty), b"</f><v>0</v>")
    with pytest.raises(FvaError, match="a formula without its value"):
        read(placeholder)
    assert read(rewritten(placeholder, b'fullCalcOnLoad="1"', b"")).trades[0]["fixed_rate"] == 0


def _empty_value(data):
    text = zipfile.ZipFile(io.BytesIO(data)).read("xl/worksheets/sheet1.xml")
    return text[text.index(b"</f>") : text.index(b"</c>", text.index(b"</f>"))]


def test_a_merged_cell_counts_for_each_of_its_rows():
    rows = [["bond", "USD", 1e7, "2026-12-22", "5Y", "4%", side] for side in ("sold", None, None, None)]
    header = ["kind", "currency", "notional", "start", "end", "fixed_rate", "position"]
    sheet = read(saved(lambda tab: tab.merge_cells("G2:G4"), rows, header))
    assert [trade.get("position") for trade in sheet.trades] == ["sold", "sold", "sold", None]
    assert "G2:G4" in sheet.warnings[0]


def test_a_serial_number_counts_from_the_workbook_s_own_epoch():
    def change(sheet):
        sheet.parent.epoch = CALENDAR_MAC_1904
        sheet["E2"], sheet["E3"] = dt.date(2031, 12, 22), (dt.date(2031, 12, 22) - dt.date(1904, 1, 1)).days

    assert [trade["start"] for trade in read(saved(change, [ROW, ROW])).trades] == ["2031-12-22"] * 2


@pytest.mark.parametrize(
    ("value", "shown"),
    [
        (0.25, r"#,##0.00_%_);\(#,##0.00\)_%"),
        (0.25, "0.00*%"),
        (0.25, '0.00"%"'),
        (0.25, r"0.00\%"),
        (0.25, "0.00;-0.00%"),
        (0.25, "[$%-409]0.00"),
        (0.0025, "[Blue]0.00%_)"),
    ],
)
def test_only_a_true_percent_format_scales_a_number(value, shown):
    def change(sheet):
        sheet["H1"], sheet["H2"] = "floating_spread (%)", value
        sheet["H2"].number_format = shown

    assert read(saved(change)).trades[0]["floating_spread"] == 0.0025


def test_hidden_rows_and_columns_are_read_with_a_warning():
    def change(sheet):
        sheet.row_dimensions[3].hidden = sheet.column_dimensions["C"].hidden = True

    sheet = read(saved(change, [ROW, ROW]))
    assert len(sheet.trades) == 2
    assert [warning.rpartition(": ")[2] for warning in sheet.warnings] == ["3", "C"]
