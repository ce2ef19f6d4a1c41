"""How a check is declared and run."""

import operator
import re
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from fractions import Fraction
from typing import Any, NamedTuple, TypeAlias, TypeVar

from atsp_core.checks.context import Context
from atsp_core.maths.types import City
from atsp_core.snapshots.base import Snapshot
from atsp_core.snapshots.frozen import Frozen

_RELATIONS = {
    "=": operator.eq,
    "<=": operator.le,
    "<": operator.lt,
    ">=": operator.ge,
    ">": operator.gt,
}


@dataclass(frozen=True)
class Check(Frozen):
    """One claim of the paper, evaluated: `left relation right`.

    A claim about every arc, vertex or set records its tightest case, and `where` has its cities.
    """

    name: str
    statement: str
    claim: str
    formula: str
    left: Fraction
    relation: str
    right: Fraction
    where: Sequence[City] = ()

    @property
    def passed(self) -> bool:
        return bool(_RELATIONS[self.relation](self.left, self.right))


class Case(NamedTuple):
    left: Fraction | int
    right: Fraction | int = 0
    where: Iterable[City] = ()


Cases: TypeAlias = Iterator[Case]
Measure = TypeVar("Measure", bound=Callable[[Any, Context], Cases])

_RELATION = re.compile(r" (<=|>=|<|>|=) ")


@dataclass(frozen=True)
class Rule:
    statements: Mapping[type[Snapshot], str]  # For each kind that it checks, what claims this.
    claim: str
    formula: str
    measure: Callable[[Any, Context], Cases]

    def evaluate(self, snapshot: Snapshot, seen: Context) -> Check | None:
        """Return the tightest case, or None if the claim is about nothing here."""
        (relation,) = _RELATION.findall(self.formula)

        case = _tightest(self.measure(snapshot, seen), relation)
        if case is None:
            return None
        where = sorted(case.where) if isinstance(case.where, frozenset) else list(case.where)
        left, right = Fraction(case.left), Fraction(case.right)
        name, statement = self.measure.__name__, self.statements[type(snapshot)]
        return Check(name, statement, self.claim, self.formula, left, relation, right, where)


def _tightest(cases: Cases, relation: str) -> Case | None:
    """The first case with the greatest excess, found in integers as there are very many."""
    sign = -1 if relation[0] == ">" else 1
    tightest, most, per = None, 0, 0
    for case in cases:
        (a, b), (c, d) = case.left.as_integer_ratio(), case.right.as_integer_ratio()
        excess = abs(a * d - c * b) if relation == "=" else sign * (a * d - c * b)
        if tightest is None or excess * per > most * b * d:
            tightest, most, per = case, excess, b * d
    return tightest


RULES: dict[str, Rule] = {}


def check(
    statements: Mapping[type[Snapshot], str], claim: str, formula: str
) -> Callable[[Measure], Measure]:
    """Declare that the cases which a function yields obey the relation in `formula`."""

    def register(measure: Measure) -> Measure:
        if measure.__name__ in RULES:
            raise ValueError(f"Two checks are named {measure.__name__}.")
        RULES[measure.__name__] = Rule(statements, claim, formula, measure)
        return measure

    return register


def run_checks(snapshot: Snapshot, seen: Context) -> tuple[Check, ...]:
    rules = (rule for rule in RULES.values() if type(snapshot) in rule.statements)
    return tuple(filter(None, (rule.evaluate(snapshot, seen) for rule in rules)))


def none_of(offenders: Iterable[Iterable[City]]) -> Case:
    """The case "there are 0 of these", which points at the first if there is one."""
    found = list(offenders)
    return Case(len(found), 0, found[0] if found else ())
