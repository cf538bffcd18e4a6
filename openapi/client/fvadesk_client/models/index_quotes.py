from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, Literal, TypeVar, cast

from attrs import define as _attrs_define

from ..models.overnight_index import OvernightIndex, check_overnight_index
from ..types import UNSET, Unset

if TYPE_CHECKING:
    from ..models.basis_swap_quote import BasisSwapQuote
    from ..models.fra_quote import FraQuote
    from ..models.future_quote import FutureQuote
    from ..models.rate_point import RatePoint
    from ..models.swap_quote import SwapQuote


T = TypeVar("T", bound="IndexQuotes")


@_attrs_define
class IndexQuotes:
    """Any mix of an index's fixing, FRAs, futures, swaps and basis swaps."""

    kind: Literal["quotes"] = "quotes"
    index: None | OvernightIndex | str | Unset = UNSET
    """ Needed for a risk-free curve, which is then the index's curve too. """
    fixing: float | None | Unset = UNSET
    """ Today's, of a term rate. """
    fras: list[FraQuote] | Unset = UNSET
    futures: list[FutureQuote] | Unset = UNSET
    swaps: list[SwapQuote] | Unset = UNSET
    basis_swaps: list[BasisSwapQuote] | Unset = UNSET
    fixings: list[RatePoint] | Unset = UNSET
    """ A term rate's past fixings, or those that a running future on an overnight index needs. """

    def to_dict(self) -> dict[str, Any]:
        kind = self.kind

        index: None | str | Unset
        if isinstance(self.index, Unset):
            index = UNSET
        elif isinstance(self.index, str):
            index = self.index
        else:
            index = self.index

        fixing: float | None | Unset
        if isinstance(self.fixing, Unset):
            fixing = UNSET
        else:
            fixing = self.fixing

        fras: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fras, Unset):
            fras = []
            for fras_item_data in self.fras:
                fras_item = fras_item_data.to_dict()
                fras.append(fras_item)

        futures: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.futures, Unset):
            futures = []
            for futures_item_data in self.futures:
                futures_item = futures_item_data.to_dict()
                futures.append(futures_item)

        swaps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.swaps, Unset):
            swaps = []
            for swaps_item_data in self.swaps:
                swaps_item = swaps_item_data.to_dict()
                swaps.append(swaps_item)

        basis_swaps: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.basis_swaps, Unset):
            basis_swaps = []
            for basis_swaps_item_data in self.basis_swaps:
                basis_swaps_item = basis_swaps_item_data.to_dict()
                basis_swaps.append(basis_swaps_item)

        fixings: list[dict[str, Any]] | Unset = UNSET
        if not isinstance(self.fixings, Unset):
            fixings = []
            for fixings_item_data in self.fixings:
                fixings_item = fixings_item_data.to_dict()
                fixings.append(fixings_item)

        field_dict: dict[str, Any] = {}

        field_dict.update(
            {
                "kind": kind,
            }
        )
        if index is not UNSET:
            field_dict["index"] = index
        if fixing is not UNSET:
            field_dict["fixing"] = fixing
        if fras is not UNSET:
            field_dict["fras"] = fras
        if futures is not UNSET:
            field_dict["futures"] = futures
        if swaps is not UNSET:
            field_dict["swaps"] = swaps
        if basis_swaps is not UNSET:
            field_dict["basis_swaps"] = basis_swaps
        if fixings is not UNSET:
            field_dict["fixings"] = fixings

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.basis_swap_quote import BasisSwapQuote  # noqa: PLC0415
        from ..models.fra_quote import FraQuote  # noqa: PLC0415
        from ..models.future_quote import FutureQuote  # noqa: PLC0415
        from ..models.rate_point import RatePoint  # noqa: PLC0415
        from ..models.swap_quote import SwapQuote  # noqa: PLC0415

        d = dict(src_dict)
        kind = cast(Literal["quotes"], d.pop("kind"))
        if kind != "quotes":
            raise ValueError(f"kind must match const 'quotes', got '{kind}'")

        def _parse_index(data: object) -> None | OvernightIndex | str | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            try:
                if not isinstance(data, str):
                    raise TypeError()
                index_type_0 = check_overnight_index(data)

                return index_type_0
            except (TypeError, ValueError, AttributeError, KeyError):
                pass
            return cast(None | OvernightIndex | str | Unset, data)

        index = _parse_index(d.pop("index", UNSET))

        def _parse_fixing(data: object) -> float | None | Unset:
            if data is None:
                return data
            if isinstance(data, Unset):
                return data
            return cast(float | None | Unset, data)

        fixing = _parse_fixing(d.pop("fixing", UNSET))

        _fras = d.pop("fras", UNSET)
        fras: list[FraQuote] | Unset = UNSET
        if _fras is not UNSET:
            fras = []
            for fras_item_data in _fras:
                fras_item = FraQuote.from_dict(fras_item_data)

                fras.append(fras_item)

        _futures = d.pop("futures", UNSET)
        futures: list[FutureQuote] | Unset = UNSET
        if _futures is not UNSET:
            futures = []
            for futures_item_data in _futures:
                futures_item = FutureQuote.from_dict(futures_item_data)

                futures.append(futures_item)

        _swaps = d.pop("swaps", UNSET)
        swaps: list[SwapQuote] | Unset = UNSET
        if _swaps is not UNSET:
            swaps = []
            for swaps_item_data in _swaps:
                swaps_item = SwapQuote.from_dict(swaps_item_data)

                swaps.append(swaps_item)

        _basis_swaps = d.pop("basis_swaps", UNSET)
        basis_swaps: list[BasisSwapQuote] | Unset = UNSET
        if _basis_swaps is not UNSET:
            basis_swaps = []
            for basis_swaps_item_data in _basis_swaps:
                basis_swaps_item = BasisSwapQuote.from_dict(basis_swaps_item_data)

                basis_swaps.append(basis_swaps_item)

        _fixings = d.pop("fixings", UNSET)
        fixings: list[RatePoint] | Unset = UNSET
        if _fixings is not UNSET:
            fixings = []
            for fixings_item_data in _fixings:
                fixings_item = RatePoint.from_dict(fixings_item_data)

                fixings.append(fixings_item)

        index_quotes = cls(
            kind=kind,
            index=index,
            fixing=fixing,
            fras=fras,
            futures=futures,
            swaps=swaps,
            basis_swaps=basis_swaps,
            fixings=fixings,
        )

        return index_quotes
