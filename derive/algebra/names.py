"""Names of symbols: their parts, their order, and fresh ones."""

import re
from collections.abc import Container
from functools import cache, lru_cache
from itertools import count

from derive.limits import CACHED_SPELLINGS

# Neither mark can be typed in a name, so marked names never clash with a user's.
BAR = "~"
EIGENVALUE = "@lambda"
REPRODUCTION = "R0"

GREEK = frozenset(
    """alpha beta gamma delta epsilon varepsilon zeta eta theta vartheta iota kappa lambda mu nu xi pi varpi
    rho varrho sigma varsigma tau upsilon phi varphi chi psi omega ell
    Gamma Delta Theta Lambda Xi Pi Sigma Upsilon Phi Psi Omega""".split()  # noqa: SIM905
)


def bar(name: str) -> str:
    """The symbol for a variable's coordinate at an equilibrium."""
    return name + BAR


def unbar(name: str) -> str:
    return name.removesuffix(BAR)


def is_barred(name: str) -> bool:
    return name.endswith(BAR)


def is_generator(name: str) -> bool:
    """Whether it stands for an exp, log, tanh or power. Its name is then its definition: @exp{-a*N}."""
    return name.endswith("}")


@lru_cache(maxsize=CACHED_SPELLINGS)
def symbols_inside(generator: str) -> frozenset[str]:
    """At any depth, and apart from other generators."""
    pieces = re.split(r"@[a-z]+\{|[-+*/^;|}]", generator)
    return frozenset(piece for piece in pieces if piece and not piece.isdigit())


def stem_and_subscript(name: str) -> tuple[str, str]:
    match = re.fullmatch(r"(@?[A-Za-z]+)_?(.*)", unbar(name))
    return (match[1], match[2]) if match else (name, "")


@lru_cache(maxsize=CACHED_SPELLINGS)
def spelling_key(name: str) -> str:
    """The same for every spelling of one name: alpha12 and alpha_12."""
    return re.sub(r"(?<=[A-Za-z])_(?=\d)", "", name)


@cache
def order(name: str) -> tuple[object, ...]:
    """The order in which authors write factors: rates, then capitals, then coordinates. a2 comes before a10."""
    pieces = re.split(r"(\d+)", name)  # the digits are at the odd places
    return _rank(name), [_by_size(piece) if i % 2 else piece for i, piece in enumerate(pieces)], name


def _by_size(digits: str) -> tuple[int, str]:
    """Sorts as the number does, however long it is."""
    significant = digits.lstrip("0")
    return len(significant), significant


def _rank(name: str) -> int:
    if is_generator(name):
        return 5
    if name == EIGENVALUE:
        return 4
    if is_barred(name):
        return 3
    return 2 if name[0].isupper() else 1


def fresh(taken: Container[str], *wanted: str) -> str:
    """The first wanted name that is free, or else the first of them with a number."""
    for name in wanted:
        if name not in taken:
            return name
    numbered = (f"{wanted[0]}_{i}" for i in count(1))
    return next(name for name in numbered if name not in taken and spelling_key(name) not in taken)
