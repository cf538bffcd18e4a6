import csv
import io

import pytest
import sqlalchemy as sa

from fvadesk.desk.examples import example
from tests.support.service import new_key, ok

STATES = example("states")


def references(api, **query):
    return [quote["reference"] for quote in ok(api.get("/quotes", params=query))["items"]]


def test_each_filter_finds_its_quotes_newest_first(any_api):
    def store(reference, body, **more):
        return ok(any_api.post("/project/quote", json=body | {"reference": reference, **more}))

    a, b = store("a", STATES, tags=["x", "y", "x"]), store("b", example("swap"), tags=["x"])
    c = store("c", example("incremental"), tags=["y"])
    ok(any_api.post("/firm", json=example("data/states-firm")))
    any_api.headers.update(new_key(any_api, "rates desk", "price"))
    store("d", STATES)
    expected = [
        ({}, "dcba"),
        ({"firm": "demo-states"}, "da"),
        ({"firm": a["pinned"]["firm"]}, "a"),
        ({"counterparty": "demo-client"}, "cb"),
        ({"netting_set": "demo-client"}, "c"),
        ({"netting_set": c["pinned"]["netting_set"]}, "c"),
        ({"kind": "payoff"}, "da"),
        ({"caller": "rates desk"}, "d"),
        ({"reference": "b"}, "b"),
        ({"reference": "%"}, ""),
        ({"tag": "x"}, "ba"),
        ({"tag": ["x", "y"]}, "a"),
        ({"tag": "y", "counterparty": "demo-client"}, "c"),
        ({"tag": "y", "kind": "payoff"}, "a"),
        ({"since": b["created_at"]}, "dcb"),
        ({"since": b["created_at"], "until": c["created_at"].removesuffix("Z")}, "b"),
        ({"until": b["created_at"].replace("Z", "+01:00")}, ""),
        ({"since": "2001-01-01", "until": "9999-01-01"}, "dcba"),
    ]
    for query, found in expected:
        assert references(any_api, **query) == list(found), query
    summary = ok(any_api.get("/quotes?reference=c"))["items"][0]
    assert (summary["created_at"], summary["solved_value"]) == (c["created_at"], c["solution"]["value"])


@pytest.mark.parametrize("query", [{}, {"tag": "t"}])
def test_paging_neither_skips_nor_repeats_while_quotes_arrive(any_api, query):
    def store(reference):
        ok(any_api.post("/project/quote", json=STATES | {"reference": reference, "tags": ["t"]}))

    for reference in "123456":
        store(reference)
    pages, cursor = [], {}
    while cursor is not None:
        page = ok(any_api.get("/quotes", params={"limit": 2, **query, **cursor}))
        pages.append("".join(quote["reference"] for quote in page["items"]))
        cursor = page["next_cursor"] and {"cursor": page["next_cursor"]}
        store("new")
    assert pages == ["65", "43", "21"]


def test_the_export_has_every_page_and_no_text_can_become_a_formula(any_api, monkeypatch):
    monkeypatch.setattr("fvadesk.desk.quotes.blotter._EXPORT_PAGE", 3)
    texts = {
        "=1+1": "'=1+1",
        "+A1": "'+A1",
        "-2": "'-2",
        "@x": "'@x",
        " =1": "' =1",
        "a;=1": "a;'=1",
        'q",=1': 'q",=1',
        "Zürich": "Zürich",
    }
    for text in texts:
        stored = ok(
            any_api.post(
                "/project/quote",
                json=STATES | {"reference": text, "project": {"kind": "payoff", "payoff": -1}},
            )
        )
    response = any_api.get("/quotes/export")
    rows = list(csv.DictReader(io.StringIO(response.content.decode("utf-8-sig"))))
    assert response.headers["content-type"].startswith("text/csv")
    assert [row["reference"] for row in reversed(rows)] == list(texts.values())
    assert float(rows[0]["breakeven_price"]) == stored["breakeven_price"] < 0
    assert len(any_api.get("/quotes/export?kind=swap").text.splitlines()) == 1


@pytest.mark.parametrize(
    "name", ["firm", "counterparty", "netting_set", "kind", "caller", "reference", "tag"]
)
def test_a_filter_reads_its_own_index_in_order(shared_api, name):
    engine, statements = shared_api.app.state.desk.database.engine, []

    def note(_connection, _cursor, statement, parameters, *_):
        if "FROM quotes" in statement:
            statements.append((statement, parameters))

    sa.event.listen(engine, "before_cursor_execute", note)
    ok(shared_api.get("/quotes", params={name: "x"}))
    sa.event.remove(engine, "before_cursor_execute", note)
    ((statement, parameters),) = statements
    with engine.connect() as connection:
        plan = [step[3] for step in connection.exec_driver_sql(f"EXPLAIN QUERY PLAN {statement}", parameters)]
    assert all(step.startswith("SEARCH") for step in plan), plan
