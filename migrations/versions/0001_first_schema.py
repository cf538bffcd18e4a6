"""Curve sets, firms, netting sets, quotes, keys and runs."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0001"
down_revision = None

Id = sa.Text().with_variant(postgresql.TEXT(collation="C"), "postgresql")
Moment = sa.DateTime(timezone=True)


def text(*names: str, nullable: bool = False) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.Text, nullable=nullable) for name in names]


def record() -> list[sa.schema.SchemaItem]:
    created_at = sa.Column("created_at", Moment, nullable=False)
    return [sa.Column("id", Id, primary_key=True), created_at]


def upgrade() -> None:
    # `document` comes last everywhere, so that SQLite reads the other columns without reading it.
    for table in ("curve_sets", "firms", "netting_sets"):
        op.create_table(
            table,
            *record(),
            *text("created_by", "name"),
            sa.Column("version", sa.Integer, nullable=False),
            *text("summary", "document"),
            sa.UniqueConstraint("name", "version", name=f"{table}_name_version"),
        )
    figures = ["price", "risk_free_value", "cva", "dva", "fair_value", "fva_expected", "breakeven_price"]
    op.create_table(
        "quotes",
        *record(),
        *text("created_by", "kind"),
        *text("firm", "counterparty", "netting_set", "reference", "currency", nullable=True),
        sa.Column("firm_id", Id, sa.ForeignKey("firms.id")),
        sa.Column("netting_set_id", Id, sa.ForeignKey("netting_sets.id")),
        sa.Column("tags", sa.JSON, nullable=False),
        *text("funding"),
        *(sa.Column(name, sa.Double, nullable=False) for name in figures),
        sa.Column("solved_value", sa.Double),
        *text("document"),
    )
    filters = "firm firm_id counterparty netting_set netting_set_id kind created_by reference"
    for column in filters.split():
        present = None if column in ("kind", "created_by") else sa.text(f"{column} IS NOT NULL")
        op.create_index(
            f"quotes_by_{column}", "quotes", [column, "id"], sqlite_where=present, postgresql_where=present
        )
    op.create_table(
        "quote_tags",
        sa.Column("tag", sa.Text, primary_key=True),
        sa.Column("quote_id", Id, sa.ForeignKey("quotes.id"), primary_key=True),
    )
    op.create_table(
        "api_keys",
        *record(),
        *text("name", "role", "digest"),
        sa.Column("revoked_at", Moment),
        sa.UniqueConstraint("digest", name="api_keys_digest"),
    )
    op.create_table(
        "idempotency_keys",
        sa.Column("caller", sa.Text, primary_key=True),
        sa.Column("key", sa.Text, primary_key=True),
        *text("fingerprint"),
        sa.Column("record_id", Id, nullable=False),
    )
    op.create_table(
        "runs",
        *record(),
        *text("created_by", "status"),
        sa.Column("finished_at", Moment),
        *text("message", "owner", nullable=True),
        sa.Column("leased_until", Moment),
        *text("document"),
    )
    op.create_index("runs_by_status", "runs", ["status", "id"])
    op.create_table(
        "run_results",
        sa.Column("run_id", Id, sa.ForeignKey("runs.id"), primary_key=True),
        sa.Column("netting_set_id", Id, sa.ForeignKey("netting_sets.id"), primary_key=True),
        sa.Column("counterparty_curves_id", Id, sa.ForeignKey("curve_sets.id")),
        *text("status"),
        *text("document", nullable=True),
    )
