"""Immutable containers, so that a snapshot cannot change after it is recorded."""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any, NoReturn, TypeVar

K = TypeVar("K")
V = TypeVar("V")


class FrozenMap(dict[K, V]):
    """A dict that refuses changes. Unlike `MappingProxyType`, it can be pickled."""

    def _refuse(self, *_args: object, **_kwargs: object) -> NoReturn:
        raise TypeError("this mapping is immutable")

    __setitem__ = __delitem__ = __ior__ = _refuse
    clear = pop = popitem = setdefault = update = _refuse

    @classmethod
    def joined(cls, large: Mapping[K, V], more: Mapping[K, V]) -> "FrozenMap[K, V]":
        """Both in one, with a single copy of the first."""
        both = cls(large)
        dict.update(both, more)
        return both

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (dict(self),)


def freeze(value: Any) -> Any:
    """Copy a dict, set or (nested) list to its immutable counterpart."""
    if isinstance(value, dict) and not isinstance(value, FrozenMap):
        return FrozenMap(value)
    if isinstance(value, list):
        return tuple(freeze(item) for item in value)
    return frozenset(value) if isinstance(value, set) else value


@dataclass(frozen=True)
class Frozen:
    """Base of the frozen dataclasses whose container fields are frozen too."""

    def __post_init__(self) -> None:
        for field in fields(self):
            object.__setattr__(self, field.name, freeze(getattr(self, field.name)))
