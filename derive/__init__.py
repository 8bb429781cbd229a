"""Exact equilibria and stability of ODE models, and checks of what papers print.

These names are the whole public API; every submodule is private.
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from derive.errors import SpecError

if TYPE_CHECKING:
    from derive.api.functions import Model, analyse, check, load, render
    from derive.api.results import Analysis, Answer, Equilibrium, State, Verdict

__all__ = [
    "Analysis",
    "Answer",
    "Equilibrium",
    "Model",
    "SpecError",
    "State",
    "Verdict",
    "analyse",
    "check",
    "load",
    "render",
]


def __getattr__(name: str) -> Any:
    # On first use, since the command line has no need of SymPy.
    if name in __all__:
        return getattr(import_module("derive.api.functions"), name, None) or getattr(
            import_module("derive.api.results"), name
        )
    raise AttributeError(f"module 'derive' has no attribute '{name}'")


def __dir__() -> list[str]:
    return list(__all__)
