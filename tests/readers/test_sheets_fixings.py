"""Fixings read as they are published. The layouts are the publishers'; the numbers are made up."""

import datetime as dt

import pytest
from hypothesis import given
from hypothesis import strategies as st

from fvadesk.readers.sheets.fixings import read_fixings
from fvadesk.readers.sheets.options import SheetOptions
from fvadesk.solver import FvaError
from fvadesk.solver.conventions.table import BUILT_IN

NEW_YORK_FED = """Effective Date,Rate Type,Rate (%),1st Percentile (%),Volume ($Billions),30-Day Average SOFR,SOFR Index,Footnote ID
03/03/2021,EFFR,0.07,0.04,70,,,
03/03/2021,SOFR,0.05,0.01,900,,,
03/03/2021,SOFRAI,,,,0.03,1.04,
03/02/2021,TGCR,0.01,0,300,,,
03/02/2021,SOFR,0.04,0.01,910,,,
"""
SIX = """ISIN;CH0049613687;;;CH0049613901;CH0100517157
SYMBOL;SARON;;;SCRON;SAION
NAME;Swiss Average Rate ON;;;Swiss Current Rate ON;SARON Index
Date;Close;Fixing 12:00;Fixing 16:00;Close;Close;Rate Volume
03.03.2021; 0.05; 0.06; 0.07; 0.08; 10900.1; 9000
02.03.2021; 0.04; 0.06; 0.07; 0.08; 10900.2; 8000
"""
EURIBOR_TENORS = (
    "Date,1 week,1 month,3 months,6 months\n2021-03-02,0.01,0.02,0.04,0.31\n2021-03-03,0.01,0.02,0.05,0.32"
)
PUBLISHED = {
    "New York Fed": ("SOFR", NEW_YORK_FED),
    "FRED": ("SOFR", "observation_date,SOFR\n2021-03-01,\n2021-03-02,0.04\n2021-03-03,0.05\n"),
    "FRED before": ("SOFR", "DATE,SOFR\n2021-03-01,.\n2021-03-02,0.04\n2021-03-03,0.05\n"),
    "FRED, several": (
        "EFFR",
        "observation_date,SOFR,DFF,SOFR30DAYAVG\n2021-03-02,1,0.04,1\n2021-03-03,1,0.05,1\n",
    ),
    "ECB": (
        "ESTR",
        '"DATE","TIME PERIOD","Euro short-term rate (EST.B.EU000A2X2A25.WT)"\n'
        '"2021-03-02","02 Mar 2021","0.04"\n"2021-03-03","03 Mar 2021","0.05"',
    ),
    "ECB's service": (
        "ESTR",
        "KEY,FREQ,TIME_PERIOD,OBS_VALUE,OBS_STATUS,DECIMALS,TITLE,UNIT_MULT\n"
        "EST.B.EU000A2X2A25.WT,B,2021-03-02,0.04,A,3,Euro short-term rate - Volume-weighted trimmed mean rate,0\n"
        "EST.B.EU000A2X2A25.TT,B,2021-03-02,41000,A,0,Euro short-term rate - Total volume,6\n"
        "EST.B.EU000A2X2A25.WT,B,2021-03-03,0.05,A,3,Euro short-term rate - Volume-weighted trimmed mean rate,0\n",
    ),
    "Bank of England": (
        "SONIA",
        '"Date","Daily Sterling overnight index average (SONIA) rate  [a]  IUDSOIA"\n'
        '"03 Mar 21","0.05"\n"02 Mar 21","0.04"',
    ),
    "SIX": ("SARON", SIX),
    "Bank of Japan": (
        "TONA",
        (
            "主要時系列統計データ表\n2021/03/04 15:00\n,無担保コールＯ／Ｎ物レート,最高\n"
            "データコード,FM01'STRDCLUCON,FM01'STRDCLUCONH\n単位,年％,年％\n収録開始期,1998/01/05,1998/01/05\n"
            "2021/02/28,NA,NA\n2021/03/02,0.04,0.1\n2021/03/03,0.05,0.1\n"
        ).encode("shift_jis"),
    ),
    "Bank of Canada": (
        "CORRA",
        '"TERMS AND CONDITIONS"\n"See the site"\n\n"SERIES"\n"id","label","description"\n'
        '"AVG.INTWO","CORRA (%)","Canadian Overnight Repo Rate Average"\n"CORRA_TOTAL_VOLUME","Volume","Volume"\n\n'
        '"OBSERVATIONS"\n"date","AVG.INTWO","CORRA_TOTAL_VOLUME","CORRA_RATE_AT_TRIM"\n'
        '"2021-03-02","0.0400","15000000000","0.01"\n"2021-03-03","0.0500","14000000000","0.01"\n\n"ERRORS"\n',
    ),
    "Reserve Bank of Australia": (
        "AONIA",
        "F1 INTEREST RATES\nTitle,Cash Rate Target,Interbank Overnight Cash Rate\nUnits,Per cent,Per cent\n"
        "Publication date,04-Mar-2021,04-Mar-2021\nSeries ID,FIRMMCRTD,FIRMMCRID\n"
        "02-Mar-2021,0.10,0.04\n03-Mar-2021,0.10,0.05\n04-Mar-2021,0.10,\n",
    ),
    "Riksbank": (
        "STIBOR3M",
        "Date;Group;Series;Value\n2021-03-02;Swedish Market Rates;STIBOR 3M;0,04\n"
        "2021-03-02;Swedish Market Rates;STIBOR 6M;0,09\n2021-03-03;Swedish Market Rates;STIBOR 3M;0,05\n",
    ),
    "dates across": ("EURIBOR3M", ",02/03/2021,03/03/2021,15/03/2021\n1m,0.01,0.02,\n3m,0.04,0.05,\n"),
    "tenors across": ("EURIBOR3M", "Euribor in %\n" + EURIBOR_TENORS),
    "tenors down": (
        "NIBOR3M",
        "Date,Tenor,Fixing Rate (%)\n2021-03-02,1 Month,0.3\n2021-03-02,3 Months,0.04\n2021-03-03,3 Months,0.05",
    ),
    "two header rows": (
        "PRIBOR3M",
        "Date|1 month||3 months|\n|PRIBID|PRIBOR|PRIBID|PRIBOR (%)\n02.03.2021|1|2|3|0,04\n03.03.2021|1|2|3|0,05",
    ),
    "Federal Reserve Board": (
        "EFFR",
        '"Series Description","Federal funds effective rate"\n"Unit:","Percent:_Per_Year"\n"Multiplier:","1"\n'
        '"Time Period","RIFSPFF_N.B"\n2021-03-01,ND\n2021-03-02,0.04\n2021-03-03,0.05',
    ),
    "no header": (
        "ESTR",
        "Tagesgeldsatz\nEinheit: Prozent\n01.03.2021;-\n02.03.2021;0,04\n03.03.2021;0,05\nQuelle: eigene Angaben\n",
    ),
}


def read(file, index, history=None, **options):
    data = file if isinstance(file, bytes) else file.encode()
    return read_fixings(data, SheetOptions(**options), index, BUILT_IN, history)


def rates(*arguments, **options):
    return {fixing["date"]: fixing["rate"] for fixing in read(*arguments, **options).fixings}


@pytest.mark.parametrize("publisher", PUBLISHED)
def test_a_published_file_is_read_in_percent_even_near_zero(publisher):
    index, file = PUBLISHED[publisher]
    assert rates(file, index) == {"2021-03-02": 0.0004, "2021-03-03": 0.0005}


@pytest.mark.parametrize("publisher", sorted(PUBLISHED.keys() - {"no header"}))
@pytest.mark.parametrize("other", ["WIBOR12M", "EURUSD"])
def test_a_file_of_another_series_is_refused(publisher, other):
    with pytest.raises(FvaError, match=other):
        read(PUBLISHED[publisher][1], other)


@pytest.mark.parametrize(
    "header", ["SOFR30DAYAVG", "SOFRINDEX", "SOFR99", "Term SOFR 3M", "DGS10", "OBFR", "EFFR", "3M"]
)
def test_a_series_that_only_resembles_the_index_is_refused(header):
    with pytest.raises(FvaError, match="not SOFR"):
        read(f"observation_date,{header}\n2024-03-04,5.31", "SOFR")


def test_a_title_that_names_another_index_refuses_the_file():
    with pytest.raises(FvaError, match="another series"):
        read("SONIA history\ndate,rate\n2024-03-04,5.19", "SOFR")


@pytest.mark.parametrize(
    "top", ["Datum;EURIBOR Dreimonatsgeld", "date;Euribor 3 mois", "Three-month rates\ndate;Euribor"]
)
def test_a_tenor_in_words_is_held_against_the_index(top):
    assert rates(f"{top}\n04.03.2024;3,9", "EURIBOR3M") == {"2024-03-04": 0.039}
    with pytest.raises(FvaError, match="EURIBOR6M"):
        read(f"{top}\n04.03.2024;3,9", "EURIBOR6M")


def test_two_columns_that_could_both_be_the_rate_are_refused():
    with pytest.raises(FvaError, match="several columns"):
        read("date,a,b\n2024-03-04,5.19,5.31", "SOFR")


def test_small_bare_numbers_need_evidence_of_their_unit():
    file, day = "date,rate\n2024-03-04,0.0531", dt.date(2024, 3, 1).toordinal()
    with pytest.raises(FvaError, match="rate_unit"):
        read(file, "SOFR")
    assert rates(file, "SOFR", {day: 0.053}) == {"2024-03-04": 0.0531}
    assert rates(file, "SOFR", {day: 0.0005}) == {"2024-03-04": 0.000531}
    assert rates(file, "SOFR", rate_unit="decimal") == {"2024-03-04": 0.0531}


def test_what_was_assumed_or_skipped_is_said():
    said = " ".join(
        read("day,x\n04/03/2024,5.3\n05/03/2024,5.3\n06/03/2024,5.3\n07/03/2024,ND", "SOFR").warnings
    )
    for words in ("as percent", "day first", "1 rows without a rate", "does not name its series"):
        assert words in said


def test_a_date_that_nothing_settles_is_refused():
    with pytest.raises(FvaError, match="date_order"):
        read("date,rate\n04/03/2024,5.3%", "SOFR")


@pytest.mark.parametrize(
    "row", ["2024-03-32,5.3", "2024-03-05,5.3x", "2024-03-05,#REF!", ",5.3", "2024-03-05,5,3"]
)
def test_a_damaged_row_is_never_skipped(row):
    with pytest.raises(FvaError, match="row 3"):
        read(f"date,SOFR\n2024-03-04,5.3\n{row}\n2024-03-06,5.3", "SOFR")


@pytest.mark.parametrize(
    "file",
    [
        "Date,USD,JPY,\n2024-03-04,1.085,163.2,\n2024-03-01,N/A,162.8,",
        "observation_date,DEXUSEU\n2024-03-04,1.085",
        "DATE,TIME PERIOD,US dollar/Euro (EXR.D.USD.EUR.SP00.A)\n2024-03-04,04 Mar 2024,1.085",
        "date,EUR/USD,GBP/USD\n2024-03-04,1.085,1.27",
    ],
)
def test_a_pair_is_read_as_it_is_and_never_turned_round(file):
    assert rates(file, "EURUSD") == {"2024-03-04": 1.085}
    for other in ("USDEUR", "USDJPY"):
        with pytest.raises(FvaError, match=other):
            read(file, other)


@given(st.sampled_from(sorted(PUBLISHED)), st.integers(0, 2000), st.binary(max_size=4))
def test_a_damaged_file_is_read_or_refused_but_never_crashes(publisher, place, damage):
    index, file = PUBLISHED[publisher]
    data = file if isinstance(file, bytes) else file.encode()
    place %= len(data)
    try:
        outcome = read(data[:place] + damage + data[place + 1 :], index).fixings
    except FvaError as refusal:
        outcome = refusal.field
    assert outcome
