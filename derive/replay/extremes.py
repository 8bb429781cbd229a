"""Points at which the replay's digits may not be enough: 1 - exp(-500) is below 1, but by less than its noise."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager, suppress

from derive.expression.tree import Expr, Op, op_of, parts_of, renamed, walk
from derive.replay.affine import known
from derive.replay.evaluation import is_transcendental
from derive.replay.numbers import is_exact, is_extreme, saturates
from derive.replay.outcomes import Beyond, Disagreement
from derive.replay.subject import About
from derive.replay.trial import Trial


@contextmanager
def unless_extreme(*trials: Trial) -> Iterator[None]:
    """A disagreement at such a point is no more than a limit of the replay."""
    try:
        yield
    except Disagreement:
        if any(_has_extreme_part(there) for trial in trials for there in _with_equilibria(trial)):
            raise Beyond("an exponential or a power is too large or too small there for the replay's digits") from None
        raise


def _with_equilibria(trial: Trial) -> Iterator[Trial]:
    subject = trial.subject
    yield trial
    if subject.replay.about is About.FACE and not subject.system.is_rational:
        yield from (trial.at(state) for support in subject.supports for state in trial.face(support).admissible)


def _formulas(trial: Trial) -> Iterable[Expr]:
    subject = trial.subject
    rates = subject.system.rates.values()
    yield from rates
    yield from (renamed(rate, lambda name: subject.model.bars.get(name, name)) for rate in rates)
    if not subject.claim.statement.in_perturbations:  # whose exponentials are of times that the replay chooses
        yield from subject.claim.formulas


def _has_extreme_part(trial: Trial) -> bool:
    for part in (part for formula in _formulas(trial) for _, part in walk(formula) if is_transcendental(part)):
        with suppress(Beyond):
            value = known(trial.value(part))
            if op_of(part) is Op.TANH and saturates(known(trial.value(parts_of(part)[0]))):
                return True
            if not is_exact(value) and is_extreme(value):
                return True
    return False
