"""What a caller asks to have priced."""

from typing import Annotated

from pydantic import Field

from fvadesk.desk.market.counterparties import Counterparty
from fvadesk.desk.market.firms import FirmModel
from fvadesk.solver.adjustments.terms import QuoteTerms
from fvadesk.solver.base import Text, added
from fvadesk.solver.structural.inputs import PriceRange, StructuralProject
from fvadesk.solver.trades.kinds import MarketProject


class QuoteRequest(QuoteTerms):
    firm: Text | FirmModel
    """A stored firm's id, its name for its latest version, or a model."""
    project: Annotated[MarketProject | StructuralProject, Field(discriminator="kind")]
    """A trade or a portfolio for a market firm; a payoff or an exchange for a structural one."""
    counterparty: Counterparty | None = None
    """By default the netting set's. Without either, the counterparty never defaults."""
    netting_set: Text | None = None
    """Its id or name. The quote is then incremental, under the set's `csa` and `hedge`."""
    price_range: PriceRange | None = None
    """For a structural firm: the prices of `gains_by_price`."""
    reference: Text | None = None
    """The caller's own, for finding the quote."""
    tags: Annotated[list[Text], Field(max_length=20)] = []
    funding_set: Text | None = added()
    """Its id or name. Debt funding then costs what the trade changes in the bank's net position."""
