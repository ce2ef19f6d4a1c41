"""Python's values as `parse_json` would give them. Numbers become text, and so stay exact."""

import sys
from collections.abc import Mapping
from decimal import Decimal
from fractions import Fraction
from typing import Any

import numpy as np

from atsp_core.errors import InputError, quoted
from atsp_core.formats.limits import Limits, check_nesting


def text_of(value: object) -> str:
    """A float has the fewest digits that tell it from its neighbours, so 0.1 is 1/10."""
    if type(value) is int:
        return str(Decimal(value))  # `str` refuses a long int, which is for our limits to do.
    if type(value) is Fraction:
        whole = text_of(value.numerator)
        return whole if value.denominator == 1 else f"{whole}/{text_of(value.denominator)}"
    return str(value)


def is_missing(value: object) -> bool:
    pandas = sys.modules.get("pandas")
    return value is None or value is np.ma.masked or value is getattr(pandas, "NA", None)


def as_parsed(data: object, limits: Limits) -> Any:
    """A copy made of lists, dicts, text, booleans and None."""
    containers = 0

    def copy(value: Any, depth: int) -> Any:
        nonlocal containers
        if type(value) in (str, int, float):  # By far the commonest, and the other tests are slow.
            return text_of(value)
        if isinstance(value, np.ndarray) and not is_missing(value):
            value = items_of(value) if value.ndim else value[()]
        if isinstance(value, bool | np.bool_):
            return bool(value)
        if not isinstance(value, list | tuple | Mapping):
            return None if is_missing(value) else text_of(value)
        check_nesting(depth)
        limits.check_containers(containers := containers + 1)
        if not isinstance(value, Mapping):
            return [copy(item, depth + 1) for item in value]
        found = {}
        for key, item in value.items():
            if (text := text_of(key)) in found:
                raise InputError(f"Two keys of one dict both read {quoted(text)}.")
            found[text] = copy(item, depth + 1)
        return found

    return copy(data, 1)


def items_of(array: np.ndarray[Any, Any]) -> list[Any]:
    """Like `tolist`, which would give a float32 digits that it does not have."""
    data = np.asarray(array)
    if data.dtype.kind in "fcmM" and data.dtype != np.float64:
        data = data.astype(str)
    items: list[Any] = np.ma.array(data, mask=np.ma.getmask(array)).tolist()
    return items
