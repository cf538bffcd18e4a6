"""The report of each morning, which a retry gets again."""

import sqlalchemy as sa
from alembic import op
from sqlalchemy.dialects import postgresql

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.create_table(
        "mornings",
        sa.Column(
            "id", sa.Text().with_variant(postgresql.TEXT(collation="C"), "postgresql"), primary_key=True
        ),
        sa.Column("created_at", sa.DateTime(timezone=True), nullable=False),
        sa.Column("created_by", sa.Text, nullable=False),
        sa.Column("document", sa.Text, nullable=False),
    )
