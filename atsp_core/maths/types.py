"""The vocabulary of the solver: cities, arcs, flows and weighted families.

A city is its position in the instance. An arc is the pair of its ends in the input, and keeps
that identity through every contraction. A contracted vertex goes by the first city in it.
"""

from collections.abc import Mapping
from fractions import Fraction
from typing import Annotated, TypeAlias

City: TypeAlias = Annotated[int, "city"]
Vertex: TypeAlias = City
Arc: TypeAlias = tuple[City, City]
CitySet: TypeAlias = frozenset[City]
Flow: TypeAlias = Mapping[Arc, Fraction]
Multiset: TypeAlias = Mapping[Arc, int]
Family: TypeAlias = Mapping[CitySet, Fraction]

ZERO = Fraction(0)
HALF = Fraction(1, 2)
