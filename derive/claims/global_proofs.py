"""What a verdict says of a proof of global stability: derive's own in a sentence, and the paper's step by step."""

from derive.algebra.rational import ZERO
from derive.analysis.global_stability.contraction import Contraction
from derive.analysis.global_stability.integral import Integral
from derive.analysis.global_stability.limiting import Limiting
from derive.analysis.global_stability.methods import Proof, lyapunov_formula, system_at, uses_lasalle
from derive.analysis.global_stability.phase_line import PhaseLine
from derive.analysis.global_stability.planar import Planar
from derive.analysis.global_stability.proposed import Check, Gradient, Outcome, check
from derive.analysis.global_stability.separable import Separable
from derive.analysis.global_stability.volterra import NoFunction, Volterra
from derive.claims.context import Context
from derive.claims.findings import Confirmed, Method, Unjudged
from derive.errors import FormulaError
from derive.expression.forms import factored, value_of
from derive.expression.prose import Prose, listed, say
from derive.expression.tree import Expr, Symbol, equation
from derive.logic.region import Region


def confirmation(proof: Proof | None, context: Context) -> Confirmed | None:
    if proof is None:
        return None
    function = lyapunov_formula(proof, context.model, context.local.equilibrium.support, factored)
    method = (
        Method.COMPARISON
        if function is None and not isinstance(proof, Integral | Contraction)
        else Method.LYAPUNOV_FUNCTION
    )
    return Confirmed(say("By {}.", _grounds(proof, context)), proof=method, lyapunov_function=function)


def _grounds(proof: Proof | Planar | None, context: Context) -> Prose:
    match proof:
        case Volterra():
            weights = listed(equation(Symbol(f"c_{x}"), context.write(c)) for x, c in proof.weights.items())
            return say("a Volterra function with the weights {}{}", weights, _lasalle(proof))
        case Separable():
            return say("the Lyapunov function {}{}", proof.written_out(context.write), _lasalle(proof))
        case PhaseLine():
            return say(
                "the phase line of {}, whose rate has the sign that leads to the equilibrium", Symbol(proof.variable)
            )
        case Integral():
            slopes = listed(say("{} in {}", context.write(slope), Symbol(x)) for x, slope in proof.slopes.items())
            return say("a Lyapunov function that has the slopes {}{}", slopes, _lasalle(proof))
        case Contraction():
            return say("diagonal dominance: a weighted sum of the distances from the equilibrium falls exponentially")
        case Planar():
            cycles = "Dulac's criterion and " if proof.dulac else ""
            return say(f"{cycles}the Poincaré–Bendixson theorem")
        case Limiting():
            return _steps(proof, context)
    return say("the stable linear equations that remain")


def _lasalle(proof: Proof) -> str:
    return " and LaSalle's principle" if uses_lasalle(proof) else ""


def _steps(proof: Limiting, context: Context) -> Prose:
    steps = [
        say(
            "the {} {}",
            "limit" if each.decay else "level",
            equation(context.write(each.value), context.write(each.level)),
        )
        for each in proof.totals
    ]
    if proof.leading is not None:
        steps.append(say("{}, for {}", _grounds(proof.leading, context), listed(map(Symbol, proof.leaders))))
    for each in proof.extinctions:
        steps.append(say("the linear function {}, which tends to zero", each.formula(context.write)))
    if proof.rates:
        steps.append(_grounds(proof.core, context))
    return say("; then by ".join("{}" for _ in steps), *steps)


def by_given_function(context: Context, region: Region, function: Expr) -> tuple[Confirmed | None, Prose]:
    """The confirmation, if the function is a proof; and if it is not, a remark that says which step fails."""
    on_face = context.claim.on_face
    system = system_at(context.locus, region, on_face=on_face, may_add_conditions=False)
    if isinstance(system, NoFunction):
        return None, say("The given function was not checked, since {}.", system.reason)
    try:
        gradient = _gradient(context, function, system.variables)
    except (FormulaError, Unjudged, ZeroDivisionError):
        return None, say("The given function was not checked: it is undefined there, or its slopes are beyond derive.")
    if any(not slope.symbols.isdisjoint(context.claim.constants) for slope in gradient.values()):
        return None, say("The given function was not checked, since it leaves its constants open.")
    found = check(system, gradient, on_face=on_face)
    if found.outcome is not Outcome.PROVES:
        return None, _gap(found)
    if isinstance(found.proof, Limiting):
        reason = say(
            "By the given function, which never rises in a region that attracts all orbits, and tends to zero."
        )
        return Confirmed(
            say("{} In full: by {}.", reason, _steps(found.proof, context)), proof=Method.LYAPUNOV_FUNCTION
        ), ()
    reason = say(
        "By the given function: it is least at the equilibrium, its sublevel sets are bounded, it never rises, "
        "and no other orbit keeps it constant."
    )
    return Confirmed(reason, proof=Method.LYAPUNOV_FUNCTION, lyapunov_function=function), ()


def _gradient(context: Context, function: Expr, variables: tuple[str, ...]) -> Gradient:
    value = context.value(function)
    outside = {x: ZERO for x in context.model.variables if x not in variables}
    slopes = {x: context.partial(value, x).substitute(outside) for x in variables}
    gradient = {x: slope for x, slope in slopes.items() if slope}
    if not gradient or any(slope.symbols & {*context.logarithms, *context.radicals} for slope in gradient.values()):
        raise Unjudged
    return gradient


def _gap(found: Check) -> Prose:
    where = listed(value_of(Symbol(name), value) for name, value in (found.witness or {}).items() if name[0] != "@")
    match found.outcome:
        case Outcome.NOT_LEAST:
            return say("The given function is no proof of it: it has no minimum at the equilibrium when {}.", where)
        case Outcome.RISES:
            return say("The given function is no proof of it: its derivative is positive at {}.", where)
        case Outcome.NEVER_RISES:
            return say("The given function never rises, but the rest of its proof was not settled.")
    return say("Whether the given function ever rises was not settled.")
