"""Messages, encodings, hostile XML, and the rule that no element is passed over."""

import copy
import random
import re
from xml.etree import ElementTree

import pytest

from fvadesk.desk.book.netting_sets import TradeChange
from fvadesk.desk.book.stored_trades import sizes_of
from fvadesk.readers.fpml import parsing
from fvadesk.readers.fpml.trades import read_fpml
from fvadesk.readers.validation import validate
from fvadesk.solver.conventions.table import BUILT_IN
from fvadesk.solver.errors import FvaError
from tests.support import fpml as f
from tests.support.fpml import tag

TRADE = f.trade(f.swap())
PLAIN = f.message(TRADE).replace("CLIENT-CODE", "Société")


def read(data, party="bank"):
    return read_fpml(data.encode() if isinstance(data, str) else data, party, BUILT_IN)


def declared(encoding):
    return f'<?xml version="1.0" encoding="{encoding}"?>\n{PLAIN}'


@pytest.mark.parametrize(
    "data",
    [
        declared("ISO-8859-1").encode("latin-1"),
        declared("UTF-16").encode("utf-16"),
        declared("UTF-16").encode("utf-16-be"),
        declared("UTF-16").encode(),
        declared("GB18030").encode("gb18030"),
        ("\n" + declared("utf-8")).encode("utf-8-sig"),
        re.sub("<(/?)", r"<\1fpml:", PLAIN).replace("xmlns=", "xmlns:fpml=").encode(),
        PLAIN.replace("confirmation", "recordkeeping").encode(),
        PLAIN.replace(f'xmlns="{f.NAMESPACE}"', "").encode(),
        PLAIN.replace("2027-03-15<", " 2027-03-15Z\n<!-- a note --><").encode(),
        tag('e:Envelope xmlns:e="urn:made-up"', tag("e:Header", "1"), tag("e:Body", PLAIN)).encode(),
        f.message(
            tag("header", messageId=1), tag("isCorrection", "false"), TRADE, root="executionNotification"
        ).encode(),
        f.message(tag("tradePackage", tag("packageHeader"), TRADE), root="requestClearing").encode(),
        f.message(
            tag("clearingStatusItem", TRADE, clearingStatusValue="Received"), root="clearingStatus"
        ).encode(),
        tag("batch", tag("note", trade="of no namespace"), PLAIN).encode(),
    ],
    ids=range(15),
)
def test_the_wrapping_and_the_encoding_change_nothing(data):
    assert parsing.is_fpml(data)
    assert read(data).trades == read(PLAIN).trades


@pytest.mark.parametrize("data", [b"id,kind\nfpml-1,swap", b"<Confidential>\nid,kind", b"PK\x03\x04", b""])
def test_a_sheet_is_not_taken_for_fpml(data):
    assert not parsing.is_fpml(data)


def test_the_firm_is_named_by_id_or_party_id_and_has_its_own_trade_id():
    assert [read(PLAIN, party).trades[0]["id"] for party in ("bank", "BANK-CODE", "Société")] == [
        "B1",
        "B1",
        "C1",
    ]


LOOP = tag("relativeDate", f.offset(1, "exercise"))
THIRD = f.trade(f.swap(), number=2).replace('href="client"', 'href="third"') + tag('party id="third"')


@pytest.mark.parametrize(
    ("data", "words"),
    [
        ('<!DOCTYPE a [<!ENTITY b "c">]>' + PLAIN, "DOCTYPE"),
        (("<!DOCTYPE a>" + PLAIN).encode("utf-16"), "DOCTYPE"),
        (PLAIN.replace("BANK-CODE", "&b;"), "undefined entity"),
        (PLAIN[:-5], "not well-formed"),
        (declared("punycode"), "unknown encoding"),
        (PLAIN.encode("latin-1"), "not utf-8 text"),
        ("<a>" * 100_000, "nested too deeply"),
        (PLAIN.replace("FpML-5/confirmation", "2007/FpML-4-4"), "is FpML 4"),
        (f.message(), "holds no `trade`"),
        (f.message(tag("termination", tag("originalTrade")), TRADE), "dataDocument/termination"),
        (f.message(tag("amendment", TRADE)), "dataDocument/amendment"),
        (f.message(TRADE, root="executionRetracted"), "takes a trade back"),
        (f.message(TRADE, THIRD), "one counterparty"),
        (
            f.document(f.swaption(exercise=tag('europeanExercise id="exercise"', expirationDate=LOOP))),
            "relative to itself",
        ),
        (PLAIN.replace('href="client-resets"', 'href="nowhere"'), "`nowhere`"),
    ],
    ids=range(15),
)
def test_a_bad_document_is_refused_with_its_cause(data, words):
    with pytest.raises(FvaError, match=words):
        read(data)


def test_the_elements_are_counted(monkeypatch):
    monkeypatch.setattr(parsing, "MOST_ELEMENTS", 50)
    with pytest.raises(FvaError, match="too many elements"):
        read(PLAIN)


def test_a_warning_is_given_once_for_all_its_trades():
    rounded = f.swap(rate=f.floating(tag("finalRateRounding", precision=7)))
    assert read(f.document(*[rounded] * 5)).warnings == [
        "trades `B1`, `B2`, `B3` and 2 more: `finalRateRounding`: rates are not rounded"
    ]


@pytest.mark.parametrize("name", f.PRODUCTS)
def test_an_unknown_element_anywhere_in_a_product_refuses_it(name):
    product = f.PRODUCTS[name]
    for closing in re.finditer("</", product):
        with pytest.raises(FvaError, match="surprise"):
            f.read(product[: closing.start()] + tag("surprise", 1) + product[closing.start() :])


ODD_TEXTS = [
    "", "0", "-1", "1", "2", "12", "9999", "-9999", "1e99", "1e-30", "NaN", "0.5", "T", "D", "W", "Y", "NONE", "IMM",
    "EOM", "PRECEDING", "true", "USD", "1950-01-01", "2135-12-31", "0001-01-01", "2027-02-30", "2027-03-13",
    "2027-03-16", "2032-03-14", "Calendar", "x" * 500,
]  # fmt: skip


def mutate(root, donors, chance):
    parent, element = chance.choice([(parent, child) for parent in root.iter() for child in parent])
    leaves = [leaf for leaf in root.iter() if leaf.text]
    action = chance.randrange(7)
    if action == 0:
        parent.remove(element)
    elif action == 1:
        parent.append(copy.deepcopy(element))
    elif action == 2:
        kin = [donor for donor in donors if donor.tag == parent.tag and len(donor)] or [parent]
        parent.insert(0, copy.deepcopy(chance.choice(list(chance.choice(kin)))))
    elif action == 3:
        references = [other for other in root.iter() if other.get("href")]
        element.set("id", "moved")
        chance.choice(references).set("href", chance.choice(["moved", "bank", "client-dates", "exercise"]))
    else:
        chance.choice(leaves).text = chance.choice(ODD_TEXTS)


def test_a_mutated_document_is_stored_or_refused_and_never_crashes():
    chance, outcomes = random.Random(11), set()
    originals = [ElementTree.fromstring(f.document(product)) for product in f.PRODUCTS.values()]
    donors = [element for root in originals for element in root.iter()]
    for _ in range(2000):
        root = copy.deepcopy(chance.choice(originals))
        for _ in range(chance.randint(1, 2)):
            mutate(root, donors, chance)
        data = bytearray(ElementTree.tostring(root))
        if chance.random() < 0.05:
            data[chance.randrange(len(data))] = chance.randrange(256)
        try:
            sizes_of(validate(TradeChange, {"add": read(bytes(data)).trades}).add, BUILT_IN, "add")
            outcomes.add("stored")
        except FvaError:
            outcomes.add("refused")
    assert outcomes == {"stored", "refused"}
