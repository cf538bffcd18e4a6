"""Sheets as people save them give the same result, or a message with row, column and cause."""

import csv
import datetime as dt
import io
import re
import zipfile

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvadesk.desk.examples import example
from fvadesk.readers.sheets.days import read_date
from fvadesk.readers.sheets.instruments import QuoteOptions
from fvadesk.readers.sheets.numbers import read_number
from fvadesk.readers.sheets.quotes import read_quotes
from fvadesk.solver import FvaError, InvalidInput
from fvadesk.solver.conventions.table import BUILT_IN
from tests.support.market import swap
from tests.support.server import ROOT
from tests.support.service import ok, refused

CLEAN = (ROOT / "examples/market.csv").read_text()
ROWS = list(csv.reader(io.StringIO(CLEAN)))
ISO = r"(\d{4})-(\d\d)-(\d\d)"


def send(api, sheet, **options):
    query = {"name": "sheet", "as_of": "2026-12-18", "currency": "USD", "recovery": 0.4} | options
    return api.post("/curves/import", params={k: v for k, v in query.items() if v is not None}, content=sheet)


def dated(form):
    return re.sub(ISO, lambda match: f"{dt.date.fromisoformat(match[0]):{form}}", CLEAN)


def as_cell(text):
    if re.fullmatch(ISO, text):
        return dt.datetime.fromisoformat(text)
    return float(text) if re.fullmatch(r"[\d.]+", text) else text or None


def workbook(rows=ROWS, *, tabs=("Quotes",), percent_format="0.00%"):
    book = openpyxl.Workbook()
    book.active.append(["Notes only"])
    for title in tabs:
        sheet = book.create_sheet(title)
        sheet["B1"] = "Made-up quotes"
        for r, row in enumerate(rows, start=3):
            for c, text in enumerate(row, start=2):
                cell = sheet.cell(r, c, as_cell(text))
                if text.endswith("%"):
                    cell.value, cell.number_format = float(text[:-1]) / 100, percent_format
    book.save(file := io.BytesIO())
    return file.getvalue()


SAME = {
    "clean": CLEAN,
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.replace(",", "\t").encode("utf-16"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-be"),
    "code page": ("Données du marché – € \n" + CLEAN.replace("%", "\xa0%")).encode("cp1252"),
    "semicolons and decimal commas": "sep=;\r\n"
    + CLEAN.replace(",", ";").replace(".", ",").replace("\n", "\r\n"),
    "quoted decimal commas": "\n".join(
        ",".join(f'"{cell.replace(".", ",")}"' for cell in row) for row in ROWS
    ),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "upper case": CLEAN.upper(),
    "lower case": CLEAN.lower(),
    "spaces": CLEAN.replace("_", " ").replace(",", " , "),
    "title and empty rows": "Quotes, as of Friday\n\n,,,\n"
    + CLEAN.replace("\nCDS,1Y", "\n\n,,,\n# credit\nCDS,1Y"),
    "repeated header": CLEAN.replace("\nCDS,1Y", "\n" + CLEAN.partition("\n")[0] + "\nCDS,1Y"),
    "other column order and remarks": "\n".join(",".join([*row[::-1], "note"]) for row in ROWS),
    "units spelled out": CLEAN.replace("bp", " bps").replace("%", " pct"),
    "tenors spelled out": re.sub(r",(\d+)Y,", r",\1 years,", CLEAN),
    "months spelled out": re.sub(r",(\d+)M,", r",\1 months,", CLEAN),
    "frequency by name": CLEAN.replace(",2,30", ",Semi-annual,30"),
    "frequency as a float": CLEAN.replace(",2,30/360,1", ",2E+00,30/360,1.0"),
    "day first": dated("%d/%m/%Y"),
    "month first": dated("%m/%d/%y"),
    "dots": dated("%d.%m.%Y"),
    "month names": dated("%d-%b-%y"),
    "long dates": dated('"%A, %B %d, %Y"'),
    "with a time": dated("%Y/%m/%d 00:00:00"),
    "Excel serials": re.sub(
        ISO, lambda match: str((dt.date.fromisoformat(match[0]) - dt.date(1899, 12, 30)).days), CLEAN
    ),
    "XLSX": workbook(),
}


@pytest.mark.parametrize("form", SAME)
def test_the_sheet_gives_the_curves_of_the_json_request(shared_api, form):
    imported, posted = ok(send(shared_api, SAME[form])), ok(shared_api.get("/curves/demo-bank"))
    for part in ("risk_free", "credit", "liquidity", "pillars"):
        assert imported[part] == posted[part]
    assert imported["warnings"] == ["sheet: these columns are ignored: note"] * ("remarks" in form)


NO_DAY_ABOVE_12 = "\n".join(line for line in dated("%d/%m/%Y").splitlines() if "15/05" not in line)


@pytest.mark.parametrize(
    ("sheet", "place", "option", "settled"),
    [
        (
            CLEAN.replace("66bp", "0.66"),
            "row 16, column C (quote)",
            {"spread_unit": "percent"},
            '"spread":0.0066',
        ),
        (
            CLEAN.replace("3.91%", "3.91"),
            "row 2, column C (quote)",
            {"rate_unit": "percent"},
            '"rate":0.0391',
        ),
        (NO_DAY_ABOVE_12, "row 19, column D (issue_date)", {"date_order": "dmy"}, '"maturity":"2032-03-10"'),
        (
            "type;tenor;quote\nOIS;1Y;4%\nCDS;5Y;1,250bp",
            "row 3, column C (quote)",
            {"decimal_mark": "point"},
            '"spread":0.125',
        ),
        (
            "type,tenor,quote,shift\nOIS,1Y,4%,3.9%",
            "row 1, column D (shift)",
            {"other_columns": "ignore"},
            '"rate":0.04',
        ),
        (workbook(tabs=("Monday", "Friday")), "worksheet", {"worksheet": "Friday"}, '"rate":0.0391'),
    ],
    ids=["bare spread", "bare rates", "date order", "thousands", "other column", "two tabs"],
)
def test_what_is_ambiguous_is_refused_with_the_option_that_settles_it(
    shared_api, sheet, place, option, settled
):
    problem = refused(send(shared_api, sheet), 422, "invalid_request", place)
    assert next(iter(option)) in problem["detail"]
    assert settled in send(shared_api, sheet, **option).text


def test_a_column_of_small_bare_numbers_is_read_as_decimals_and_says_so(shared_api):
    curves = ok(send(shared_api, "type,tenor,quote\nOIS,1Y,0.0357\nOIS,5Y,0.036"))
    assert curves["risk_free"]["quotes"][0]["rate"] == 0.0357
    assert "read as decimals" in curves["warnings"][0]


def test_a_header_can_state_the_unit(shared_api):
    assert (
        ok(send(shared_api, "Type;Tenor;Quote (%)\nOIS;1Y;0,035"))["risk_free"]["quotes"][0]["rate"]
        == 0.00035
    )


@pytest.mark.parametrize(
    ("sheet", "place", "words"),
    [
        (CLEAN.replace("3.62%", "3,62%"), "row 5, column C (quote)", "has no unit"),
        (CLEAN.replace("101.5,", "101,5,"), "row 20, column J", "shifted the row"),
        (CLEAN.replace("3.62%", "#N/A"), "row 5, column C (quote)", "is not a number"),
        (CLEAN.replace("3.62%", ""), "row 5, column C (quote)", "is missing"),
        (CLEAN.replace("3.62%", "362%"), "row 5, column C (quote)", "means 362%"),
        (CLEAN.replace("101.5,", "4.6%,"), "row 20, column C (quote)", "a price or a yield"),
        (CLEAN.replace("2032-03-10", "2032-02-30"), "row 20, column E (maturity)", "is not a date"),
        (CLEAN.replace("2032-03-10", "2026-03-10"), "row 20, column E (maturity)", "has matured"),
        (CLEAN.replace("30/360", "ACT/ACT"), "row 19, column H (day_count)", "ACT/ACT ICMA"),
        (CLEAN.replace("OIS,2Y", "OIS,12M"), "row 6, column C (quote)", "same date"),
        (CLEAN.replace("66bp,,,", "66bp,,,1%"), "row 16, column C (quote)", "quote_type"),
        (CLEAN.replace("3.62%,", "3.62%,2020-01-01"), "row 5, column D (issue_date)", "does not apply"),
        (
            CLEAN.replace("settlement_days", "setlement_days"),
            "row 1, column I (setlement_days)",
            "`settlement_days`",
        ),
        ("type,tenor,quote (bp)\nCDS,5Y,62\ntype,tenor,quote (%)\nOIS,1Y,3.57", "row 3", "differs from"),
        ('type,tenor,quote,note\nOIS,1Y,4%,"firm\nOIS,5Y,4%,\nOIS,9Y,4%,', "row 2", "quotation mark"),
        ("type,tenor,quote (%),source\nOIS,1Y,3,57", "row 2, column C (quote (%))", "split at a comma"),
        (CLEAN + "Total,,12", "row 22, column A (type)", "is not known"),
        (workbook([ROWS[0], ["OIS", "1Y", "=A1"]]), "row 4, column D (quote)", "a formula without its value"),
        (CLEAN.partition("\n")[0], "body", "no rows"),
        ("a,b\n1,2", "body", "no header"),
        (b"", "body", "is empty"),
        (workbook()[:2000], "body", "not a readable XLSX"),
        (b"\xd0\xcf\x11\xe0" + bytes(600), "body", "XLS"),
    ],
    ids=lambda value: value if isinstance(value, str) and len(value) < 30 else "",
)
def test_a_fault_is_placed_and_nothing_is_stored(shared_api, sheet, place, words):
    assert words in refused(send(shared_api, sheet, name="faulty"), 422, "invalid_request", place)["detail"]
    refused(shared_api.get("/curves/faulty"), 404, "not_found")


def test_a_curve_that_cannot_be_built_points_at_its_row(shared_api):
    refused(send(shared_api, CLEAN.replace("81bp", "8bp")), 422, "no_solution", "row 17, column C (quote)")


def test_cds_rows_need_a_recovery(shared_api):
    refused(send(shared_api, CLEAN, recovery=None), 422, "invalid_request", "recovery")


def test_a_small_file_that_unzips_to_a_large_one_is_refused(shared_api):
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(70 * 2**20))
    assert "after unzipping" in refused(send(shared_api, file.getvalue()), 413, "too_large")["detail"]


def test_upfronts_yields_odd_coupons_and_fixings_can_stand_in_one_sheet(shared_api):
    sheet = """type,tenor,quote,quote type,coupon,issue date,maturity,frequency,day count,settlement days,first coupon date,date
OIS,5Y,−0.25%
CDS,3Y,2.5 pts,upfront,100bp
CDS,5Y,210bp,conventional spread,5%
Bond,,3.1%,yield,2%,2026-05-02,2031-09-15,1,Act/Act ICMA,T+2,2027-09-15
Fixing,,-0.3%,,,,,,,,,17 Dec 2026"""
    curves = ok(send(shared_api, sheet, currency="EUR"))
    assert curves["risk_free"] == {
        "kind": "ois",
        "index": "ESTR",
        "quotes": [{"tenor": "5Y", "rate": -0.0025}],
    }
    assert [(q["upfront"], q["conventional_spread"], q["coupon"]) for q in curves["credit"]["quotes"]] == [
        (0.025, None, 0.01),
        (None, 0.021, 0.05),
    ]
    assert {"yield": 0.031, "settlement_days": 2, "first_coupon_date": "2027-09-15"}.items() <= curves[
        "liquidity"
    ]["bonds"][0].items()
    assert curves["fixings"] == [{"date": "2026-12-17", "rate": -0.003}]


def test_imported_fixings_let_a_seasoned_swap_be_priced(api):
    request = example("swap") | {
        "firm": example("data/bank-firm")["model"],
        "project": swap(start="2026-12-15"),
    }
    refused(api.post("/fva", json=request), 422, "invalid_request", "project.start")
    path = "/curves/demo-bank/fixings/import"
    ok(api.post(path, content=(ROOT / "examples/fixings.csv").read_bytes()))
    curves = ok(api.post(path, content="Effective Date\tRate (%)\n12/17/2026\t3.95"))
    assert sorted(fixing["rate"] for fixing in curves["fixings"]) == [0.0392, 0.0393, 0.0395]
    assert ok(api.post("/fva", json=request))
    refused(
        api.post(path, content="date,rate\n2027-01-04,4%"), 422, "invalid_request", "row 2, column A (date)"
    )


TRADES = """Trade ID;Type;Ccy;Side;Position;Notional;Start date;Maturity;Fixed rate;Spread;Expiry;Fixed frequency;Haircut;Repo spread;Date;Amount
Zürich;Swap;USD;Pay;;25.000.000;22.12.2026;10y;3,8%;;;semi-annual
B;swaption;USD;receive;sold;1,5bn;22.12.2027;22.12.2032;4%;;20.12.2027
C;bond;USD;;long;5 000 000,50;15.01.2027;3Y;;40bp;;;2%;5bp
D;cash flow;USD;;;;;;;;;;;;01.06.2028;(250k)"""


def test_trades_are_imported_through_the_same_reader(api):
    path = "/netting-sets/demo-client/trades/import"
    refused(
        api.post(path, content=TRADES.encode("cp1252")), 422, "invalid_request", "row 2, column A (Trade ID)"
    )
    refused(
        api.post(path, content=TRADES.replace("B;", "T1;")), 409, "conflict", "row 3, column A (Trade ID)"
    )
    refused(
        api.post(path, content=TRADES.replace("22.12.2032", "22.12.2026")),
        422,
        "invalid_request",
        "row 3, column H (Maturity)",
    )
    stored = ok(api.post(f"{path}?encoding=cp1252", content=TRADES.encode("cp1252")))
    plain, option, bond, flows = stored["trades"][2:]
    assert (stored["version"], plain["id"], plain["notional"], plain["fixed_leg"]["frequency"]) == (
        2,
        "Zürich",
        25e6,
        2,
    )
    assert (option["position"], option["swap"]["notional"], option["expiry"]) == ("sold", 1.5e9, "2027-12-20")
    assert (bond["notional"], bond["floating_spread"], bond["repo"]) == (
        5000000.5,
        0.004,
        {"haircut": 0.02, "spread": 0.0005},
    )
    assert flows["flows"] == [{"date": "2028-06-01", "amount": -250000}]


@pytest.mark.parametrize(("notional", "words"), [("500.000", "decimal_mark"), ("€25,000,000", "not in USD")])
def test_a_doubtful_notional_is_refused(shared_api, notional, words):
    sheet = f"currency;side;start;end;notional;rate\nUSD;pay;22.12.2026;10Y;{notional};3.80%"
    response = shared_api.post("/netting-sets/demo-client/trades/import", content=sheet)
    assert words in refused(response, 422, "invalid_request", "row 2, column E (notional)")["detail"]


def test_fixings_of_another_index_are_refused(shared_api):
    response = shared_api.post("/curves/demo-bank/fixings/import", content="date,SONIA (%)\n2026-12-17,4")
    refused(response, 422, "invalid_request", "row 1, column B (SONIA (%))")


@given(st.integers(-(10**12), 10**12), st.sampled_from([",.", ".,", " ,", "'."]))
def test_a_number_in_any_convention_reads_back(cents, marks):
    text = f"{cents / 100:,.2f}".translate(str.maketrans(",.", marks))
    assert read_number(text, None).scaled() == cents / 100


@given(
    st.dates(dt.date(1980, 1, 1), dt.date(2079, 12, 31)),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d-%m-%y", "%d %B %Y", "%b %d, %y", "%Y%m%d"]),
)
def test_a_date_reads_back_or_is_refused_but_is_never_misread(date, form):
    if date.day <= 12 and date.day != date.month and "%m" in form and form[1] != "Y":
        with pytest.raises(InvalidInput, match="date_order"):
            read_date(f"{date:{form}}", None)
    else:
        assert read_date(f"{date:{form}}", None) == date


@given(st.sampled_from([CLEAN.encode(), workbook()]), st.integers(0, 5000), st.binary(max_size=6))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(file, place, damage):
    place %= len(file)
    options = QuoteOptions(as_of="2026-12-18", currency="USD", recovery=0.4)
    try:
        outcome = read_quotes(file[:place] + damage + file[place + 1 :], options, BUILT_IN).rows
    except FvaError as refusal:
        outcome = refusal.field
    assert outcome
