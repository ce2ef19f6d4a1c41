"""Turn the solver's dataclasses into JSON values, guided by their type annotations.

Cities become labels and fractions become strings. A mapping from cities becomes an object; any
other mapping becomes a list of rows, `[from, to, value]` for arcs and `[[cities], value]` for sets.
"""

from collections.abc import Mapping, Sequence
from dataclasses import is_dataclass
from fractions import Fraction
from functools import cache
from types import NoneType, UnionType
from typing import Any, ClassVar, Union, get_args, get_origin, get_type_hints

from atsp_core.maths.types import City


def encode(value: Any, labels: Sequence[str], hint: Any = None) -> Any:
    if value is None:
        return None
    if is_dataclass(value):
        hints = _hints(value.__class__)
        return {name: encode(getattr(value, name), labels, hints[name]) for name in hints}
    if get_origin(hint) in (Union, UnionType):
        (hint,) = (option for option in get_args(hint) if option is not NoneType)
    if hint == City:
        return labels[value]
    if hint is Fraction:
        return str(value)
    if isinstance(value, Mapping):
        return _encode_mapping(value, labels, *get_args(hint))
    if isinstance(value, frozenset):
        return [labels[city] for city in sorted(value)]
    if isinstance(value, tuple):
        if hasattr(value, "_fields"):
            item_hints = tuple(_hints(value.__class__).values())
        else:
            item_hints = get_args(hint) * (1 if get_origin(hint) is tuple else len(value))
        return [encode(item, labels, h) for item, h in zip(value, item_hints, strict=True)]
    return value


def _encode_mapping(mapping: Mapping[Any, Any], labels: Sequence[str], key: Any, item: Any) -> Any:
    pairs = [(encode(k, labels, key), encode(v, labels, item)) for k, v in mapping.items()]
    if key == City:
        return dict(pairs)
    if get_origin(key) is frozenset:
        return [[k, v] for k, v in pairs]
    return [[*k, v] for k, v in pairs]


@cache
def _hints(cls: Any) -> dict[str, Any]:
    hints = get_type_hints(cls, include_extras=True)
    return {name: hint for name, hint in hints.items() if get_origin(hint) is not ClassVar}
