"""A name that a spec accepts for each SBML id."""

import re
from collections import Counter
from collections.abc import Mapping

from derive.algebra.names import fresh, spelling_key
from derive.importers.sbml.quantities import Quantity
from derive.parsing.scope import RESERVED
from derive.parsing.tokens import is_latex

# With a parameter dt, the quotient dx/dt would read as a derivative.
_UNUSABLE = RESERVED | {"exp", "log", "ln", "tanh", "t", "dt"}


def _well_formed(text: str) -> str:
    name = "_".join(re.findall("[A-Za-z0-9]+", text))
    name = name if name[:1].isalpha() else f"p{name}"
    return spelling_key(name) if is_latex(name) else name


def spec_names(quantities: Mapping[str, Quantity]) -> dict[str, str]:
    """An id is kept where it can be; a local parameter that shares its id takes its reaction's too."""
    uses = Counter(spelling_key(quantity.id) for quantity in quantities.values())
    wanted = {
        key: _well_formed(f"{q.id}_{q.reaction}" if q.reaction and uses[spelling_key(q.id)] > 1 else q.id)
        for key, q in quantities.items()
    }
    names: dict[str, str] = {}
    taken = set(_UNUSABLE)
    for key in sorted(wanted, key=lambda key: wanted[key] != quantities[key].id):
        if spelling_key(wanted[key]) not in taken:
            names[key] = wanted[key]
            taken.add(spelling_key(wanted[key]))
    for key in wanted:
        if key not in names:
            names[key] = _well_formed(fresh(taken | {wanted[key]}, wanted[key]))
            taken |= {names[key], spelling_key(names[key])}
    return names
