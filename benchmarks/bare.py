"""The peer for throughput: a FastAPI route that inserts one row, with the service's database settings."""

import json
import os

import sqlalchemy as sa
from fastapi import FastAPI

from fvadesk.store.database import Database

database = Database(os.environ["FVADESK_DATABASE_URL"], timeout=5, connections=16)
rows = sa.Table(
    "bare", sa.MetaData(), sa.Column("id", sa.Integer, primary_key=True), sa.Column("body", sa.Text)
)
rows.create(database.engine)
insert = rows.insert()
app = FastAPI()


@app.post("/project/quote", status_code=201)
def store(body: dict) -> dict:
    with database.write() as connection:
        return {"id": connection.execute(insert, {"body": json.dumps(body)}).inserted_primary_key[0]}
