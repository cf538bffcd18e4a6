"""Fixings, conventions, and trades that the versions of a netting set share.

The versions that are already stored keep their trades in their own documents.
"""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0002"
down_revision = "0001"

Id = sa.Text().with_variant(postgresql.TEXT(collation="C"), "postgresql")


def text(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=False) for name in names]


def upgrade() -> None:
    for table in ("fixings", "conventions"):
        op.create_table(
            table,
            sa.Column("id", Id, primary_key=True),
            sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
            *text("created_by", "name"),
            sa.Column("version", sa.Integer, nullable=False),
            *text("summary", "document"),
            sa.UniqueConstraint("name", "version", name=f"{table}_name_version"),
        )
    op.create_table(
        "netting_set_trades",
        sa.Column("netting_set", sa.Text, primary_key=True),
        sa.Column("added_in", sa.Integer, primary_key=True),
        sa.Column("place", sa.Integer, primary_key=True),
        sa.Column("removed_in", sa.Integer),
        *text("trade_id", "size", "document"),
    )
    op.create_index("netting_set_trades_by_id", "netting_set_trades", ["netting_set", "trade_id"])
    op.create_table(
        "netting_set_contents",
        sa.Column("netting_set_id", Id, primary_key=True),
        sa.Column("extends", Id),
        *text("size"),
    )
