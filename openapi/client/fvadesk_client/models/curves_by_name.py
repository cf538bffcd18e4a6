from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, Any, TypeVar

from attrs import define as _attrs_define
from attrs import field as _attrs_field

if TYPE_CHECKING:
    from ..models.discount_factors import DiscountFactors
    from ..models.index_quotes import IndexQuotes
    from ..models.ois_curve import OisCurve
    from ..models.zero_rates import ZeroRates


T = TypeVar("T", bound="CurvesByName")


@_attrs_define
class CurvesByName:
    additional_properties: dict[str, DiscountFactors | IndexQuotes | OisCurve | ZeroRates] = _attrs_field(
        init=False, factory=dict
    )

    def to_dict(self) -> dict[str, Any]:
        from ..models.discount_factors import DiscountFactors  # noqa: PLC0415
        from ..models.ois_curve import OisCurve  # noqa: PLC0415
        from ..models.zero_rates import ZeroRates  # noqa: PLC0415

        field_dict: dict[str, Any] = {}
        for prop_name, prop in self.additional_properties.items():
            if isinstance(prop, OisCurve):
                field_dict[prop_name] = prop.to_dict()
            elif isinstance(prop, ZeroRates):
                field_dict[prop_name] = prop.to_dict()
            elif isinstance(prop, DiscountFactors):
                field_dict[prop_name] = prop.to_dict()
            else:
                field_dict[prop_name] = prop.to_dict()

        return field_dict

    @classmethod
    def from_dict(cls: type[T], src_dict: Mapping[str, Any]) -> T:
        from ..models.discount_factors import DiscountFactors  # noqa: PLC0415
        from ..models.index_quotes import IndexQuotes  # noqa: PLC0415
        from ..models.ois_curve import OisCurve  # noqa: PLC0415
        from ..models.zero_rates import ZeroRates  # noqa: PLC0415

        d = dict(src_dict)
        curves_by_name = cls()

        additional_properties = {}
        for prop_name, prop_dict in d.items():

            def _parse_additional_property(
                data: object,
            ) -> DiscountFactors | IndexQuotes | OisCurve | ZeroRates:
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    additional_property_type_0 = OisCurve.from_dict(data)

                    return additional_property_type_0
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    additional_property_type_1 = ZeroRates.from_dict(data)

                    return additional_property_type_1
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                try:
                    if not isinstance(data, dict):
                        raise TypeError()
                    additional_property_type_2 = DiscountFactors.from_dict(data)

                    return additional_property_type_2
                except (TypeError, ValueError, AttributeError, KeyError):
                    pass
                if not isinstance(data, dict):
                    raise TypeError()
                additional_property_type_3 = IndexQuotes.from_dict(data)

                return additional_property_type_3

            additional_property = _parse_additional_property(prop_dict)

            additional_properties[prop_name] = additional_property

        curves_by_name.additional_properties = additional_properties
        return curves_by_name

    @property
    def additional_keys(self) -> list[str]:
        return list(self.additional_properties.keys())

    def __getitem__(self, key: str) -> DiscountFactors | IndexQuotes | OisCurve | ZeroRates:
        return self.additional_properties[key]

    def __setitem__(self, key: str, value: DiscountFactors | IndexQuotes | OisCurve | ZeroRates) -> None:
        self.additional_properties[key] = value

    def __delitem__(self, key: str) -> None:
        del self.additional_properties[key]

    def __contains__(self, key: str) -> bool:
        return key in self.additional_properties
