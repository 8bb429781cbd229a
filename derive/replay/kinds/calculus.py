"""`sensitivity`, `rescaled`, `adjoint` and `optimal`: each is a derivative of formulas as typed."""

from derive.claims.kinds.control import Adjoint, ControlStatement, Optimal
from derive.claims.kinds.rescaled import Rescaled
from derive.claims.kinds.sensitivity import Sensitivity
from derive.expression.tree import TIME, Derivative, Expr, Op, Symbol, joined, negated, node
from derive.model.control_problem import ControlProblem
from derive.replay.affine import known
from derive.replay.evaluation import UNIT, at_point, product
from derive.replay.feasibility import Constraint, equal
from derive.replay.linear_algebra import solution_of
from derive.replay.numbers import ONE, ZERO, minus
from derive.replay.outcomes import Beyond
from derive.replay.requirements import Options, Reading, by_options
from derive.replay.subject import Replay
from derive.replay.system import Point, partial
from derive.replay.trial import Trial


def _sensitivity(statement: Sensitivity, reading: Reading) -> Options:
    trial, quantity = reading.trial, statement.quantity
    change = product(Symbol(statement.parameter), trial.slope_of(quantity, statement.parameter))
    yield [equal(reading.number(statement.index), trial.value(node(Op.QUOTIENT, change, quantity)))]


def _rescaled(statement: Rescaled, reading: Reading) -> Options:
    trial = reading.trial.with_values({TIME: ONE})
    speed = trial.slope_of(statement.time, TIME)
    yield [
        equal(trial.value(printed), trial.value(node(Op.QUOTIENT, Derivative(u), speed)))
        for u, printed in statement.rates.items()
    ]


def _problem(trial: Trial) -> ControlProblem:
    problem = trial.subject.model.control
    assert problem is not None
    return problem


def _hamiltonian(statement: ControlStatement, trial: Trial) -> tuple[Expr, Point]:
    """With the value of each name in it."""
    model, system, problem = trial.subject.model, trial.subject.system, _problem(trial)
    multiplier = Symbol(statement.discount_factor) if statement.discount_factor else UNIT
    priced = (product(Symbol(p), rate) for p, rate in zip(problem.adjoints, system.rates.values(), strict=True))
    hamiltonian = joined(Op.SUM, [product(multiplier, system.written_out(problem.written_integrand)), *priced])
    point = {name: known(trial.named(name)) for name in (*model.parameters, *statement.further_names(model))}
    return hamiltonian, point | {x: known(trial.named(coordinate)) for x, coordinate in model.bars.items()}


def _adjoint(statement: Adjoint, reading: Reading) -> Options:
    trial, problem = reading.trial, _problem(reading.trial)
    hamiltonian, point = _hamiltonian(statement, trial)
    variables = dict(zip(problem.adjoints, trial.subject.model.variables, strict=True))

    def rate(adjoint: str) -> Expr:
        terms = [negated(partial(hamiltonian, variables[adjoint]))]
        if problem.written_discount is not None and statement.discount_factor is None:
            terms.append(product(trial.subject.system.written_out(problem.written_discount), Symbol(adjoint)))
        return joined(Op.SUM, terms)

    yield [equal(trial.value(printed), at_point(rate(p), point)) for p, printed in statement.printed.items()]


def _optimal(statement: Optimal, reading: Reading) -> Options:
    trial, controls = reading.trial, _problem(reading.trial).controls
    hamiltonian, point = _hamiltonian(statement, trial)
    slopes = {u: partial(hamiltonian, u) for u in controls}

    def constraint(control: str, printed: Expr) -> Constraint:
        value = known(trial.value(printed))
        is_coupled = any(at_point(partial(slopes[control], u), point) for u in controls if u != control)
        if not is_coupled or not trial.subject.uses(printed).isdisjoint(controls):
            return equal(at_point(slopes[control], {**point, control: value}), ZERO)
        # One step of Newton's method solves linear equations.
        hessian = [[at_point(partial(slope, u), point) for u in controls] for slope in slopes.values()]
        steps = solution_of(hessian, [at_point(slope, point) for slope in slopes.values()])
        if steps is None:
            raise Beyond("the controls are not settled there")
        solved = {u: minus(point[u], step) for u, step in zip(controls, steps, strict=True)}
        if any(at_point(slope, {**point, **solved}) for slope in slopes.values()):
            raise Beyond("the equations for the controls are not linear")
        return equal(value, solved[control])

    yield [constraint(control, printed) for control, printed in statement.printed.items()]


SENSITIVITY = Replay(by_options(_sensitivity))
RESCALED = Replay(by_options(_rescaled))
ADJOINT = Replay(by_options(_adjoint))
OPTIMAL = Replay(by_options(_optimal))
