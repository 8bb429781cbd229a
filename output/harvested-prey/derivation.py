"""The algebra and the proofs for one model, replayed in plain SymPy.

Run it with `python derivation.py`. It prints a line for each check, and exits with an error if any fails.
In a notebook, `%run derivation.py` leaves every object below to carry on with. The model starts at "The symbols",
after the checker.

equal(title, left, right, at)   checks an identity, for generic parameters.
prove(title, given, then, ...)  checks an implication, or an equivalence, by following its certificate: the steps
                                after which its denial contradicts the signs of the terms.
not_replayed(title, reason)     counts a result of derive's that has no such certificate.

Taken as known: the criterion of Lienard and Chipart, the next-generation theorem, Lyapunov's and LaSalle's theorems.
A claim of the paper's is replayed as derive read it, and for generic parameters.
Neither replayed nor counted: witnesses, thresholds, yields and numerical examples.
"""

from collections import Counter, namedtuple
from functools import cache
from math import prod

import sympy as sp

# %% The checker: algebra. It is the same for every model, and the model follows it.

results = []  # (outcome, title) for each check so far
# `roots` has the polynomial of each symbol that is a root. The `equations` are zero, and the `positive` symbols are so.
Point = namedtuple("Point", "values roots equations positive", defaults=[{}, (), ()])


def record(outcome, title):
    results.append((outcome, title))
    print(f"{outcome:>12}  {title}".encode("ascii", "backslashreplace").decode())


def not_replayed(title, reason):
    record("not replayed", f"{title}: {reason}")


def finish():
    count = Counter(outcome for outcome, _ in results)
    if count["FAILED"]:
        raise SystemExit(f"{count['FAILED']} FAILED")
    print(f"{count['checked']} checked, {count['not replayed']} not replayed")


def flat(values):
    """The formulas in a matrix, or in nested lists and dictionaries."""
    if isinstance(values, dict):
        values = list(values.values())
    if isinstance(values, (list, tuple, sp.MatrixBase)):
        return [formula for value in values for formula in flat(value)]
    return [sp.sympify(values, strict=True)]


def ring_of(*values):
    symbols = set().union(*(formula.free_symbols for formula in flat(values)))
    return sp.ring(sorted(symbols, key=str) or [sp.Dummy()], sp.ZZ)[0]


@cache
def fraction(formula, ring):
    """A numerator and a denominator, as polynomials."""
    if formula.is_Rational:
        return ring(formula.p), ring(formula.q)
    if formula.is_Pow and formula.exp.is_Integer:
        top, bottom = fraction(formula.base, ring)[:: 1 if formula.exp > 0 else -1]
        return top ** abs(int(formula.exp)), bottom ** abs(int(formula.exp))
    if formula.is_Mul:
        tops, bottoms = zip(*(fraction(factor, ring) for factor in formula.args), strict=True)
        return prod(tops), prod(bottoms)
    if formula.is_Add:
        top, bottom = ring.zero, ring.one
        for above, below in (fraction(term, ring) for term in formula.args):
            mine, theirs = (1, 1) if below == bottom else bottom.cofactors(below)[1:]
            top, bottom = top * theirs + above * mine, bottom * theirs
        return top, bottom
    return ring(formula), ring.one


def cleared(polynomial, x, top, bottom):
    """The polynomial at x = top/bottom, times bottom to the power of its degree."""
    degree, result = max(polynomial.degree(x), 0), polynomial.ring.zero
    for k in range(degree + 1):
        result = result * top + polynomial.coeff_wrt(x, degree - k) * bottom**k
    return result


def is_zero(formula, point):
    """Whether it is defined and zero at the point, for generic parameters and at every root."""
    ring = ring_of(formula, list(point.values), point.values, point.roots)

    def reduced(polynomial):
        for x, its in point.roots.items():
            polynomial = polynomial.prem(fraction(its, ring)[0], ring(x))
        return polynomial

    def there(polynomial):
        polynomial = reduced(polynomial)
        for x, value in sorted(point.values.items(), key=lambda pair: sp.count_ops(pair[1])):
            polynomial = cleared(polynomial, ring(x), *fraction(sp.S(value), ring))
        return reduced(polynomial)

    divisors = {power.base for power in formula.atoms(sp.Pow) if power.exp.is_negative}
    if not all(there(fraction(divisor, ring)[0]) for divisor in divisors):
        return False
    top, bottom = fraction(formula, ring)
    return not top or not there(top.cancel(bottom)[0])


def is_rational(*values):
    parts = set().union(*(formula.atoms(sp.Function, sp.Pow, sp.NumberSymbol) for formula in flat(values)))
    return all(part.is_Pow and part.exp.is_Integer for part in parts)


def simplifies_to_zero(formula, point):
    """With exp, log, tanh or powers. True is a proof, wherever the formula is defined. False is not."""
    signed = {x: sp.Dummy(positive=True) for x in point.positive}
    formula = put(put(formula, point), signed)
    equations = put([*point.equations, *point.roots.values()], signed)
    for rewritten in (lambda each: each, by_laws):
        top, *divisors = (sp.expand(sp.numer(sp.together(rewritten(each)))) for each in (formula, *equations))
        divisors = [divisor for divisor in divisors if not divisor.is_number]
        if top == 0 or (divisors and not top.has(sp.nan, sp.zoo) and sp.reduced(top, divisors)[1] == 0):
            return True
    return False


def by_laws(formula):
    """A base under a power that is not whole is not negative, so its powers multiply and its factors part."""
    bases = {power.base for power in formula.atoms(sp.Pow) if not power.exp.is_Integer and not power.base.is_Symbol}
    named = {base: sp.Dummy(positive=True) for base in bases if not base.is_positive and not base.atoms(sp.Pow) & bases}
    formula = formula.replace(
        lambda p: p.is_Pow and p.base in named and not p.exp.is_Integer, lambda p: named[p.base] ** p.exp
    )
    formula = sp.expand_power_base(sp.expand_log(sp.powdenest(formula)))
    formula = sp.powsimp(sp.expand(formula)).replace(lambda p: p.is_Pow, lambda p: p.base ** sp.cancel(p.exp))
    return sp.expand_power_exp(formula).xreplace({name: base for base, name in named.items()})


def characteristic_of(jacobian, z):
    return (z * sp.eye(jacobian.rows) - jacobian).det(method="laplace")


def with_roots(point, roots):
    return point._replace(roots=roots | point.roots)


def differences(left, right):
    """Entry by entry. A lone 0 on the right stands for as many zeros as it takes."""
    left, right = flat(left), flat(right)
    return [a - b for a, b in zip(left, right * len(left) if right == [0] else right, strict=True)]


def equal(title, left, right, at=None):
    """Checks an identity between formulas, or between lists or matrices of them."""
    point, formulas = at or Point({}), differences(left, right)
    if not point.equations and is_rational(formulas, point.values, point.roots):
        record("checked" if all(is_zero(each, point) for each in formulas) else "FAILED", title)
    elif all(simplifies_to_zero(each, point) for each in formulas):
        record("checked", title)
    else:
        not_replayed(title, "SymPy's laws of exponents do not show it")


def put(formula, values):
    """With values, or those of a point, in place of symbols."""
    values = values.values if isinstance(values, Point) else values
    if isinstance(formula, dict):
        return {x: put(each, values) for x, each in formula.items()}
    if isinstance(formula, list):
        return [put(each, values) for each in formula]
    if isinstance(formula, sp.MatrixBase):
        return formula.applyfunc(lambda entry: put(entry, values))
    result = sp.S(formula).xreplace({x: sp.S(value) for x, value in values.items()})
    return sp.cancel(formula).subs(values) if result.has(sp.nan, sp.zoo) else result


def jacobian_of(rates):
    return sp.Matrix([[sp.diff(rate, x) for x in rates] for rate in rates.values()])


def shortened(jacobian, steady, divisors):
    """Less rate/divisor on the diagonal, for each divisor that is not 0. At an equilibrium that changes nothing."""
    return jacobian - sp.diag(*(rate / x if x != 0 else 0 for rate, x in zip(flat(steady), divisors, strict=False)))


def transitions_of(rates, new):
    """What leaves each infected class, apart from its new infections."""
    return {x: new[x] - rates[x] for x in new}


def rate_of(function, rates):
    """Its derivative along the flow."""
    return sum(sp.diff(function, x) * rate for x, rate in rates.items())


def index_of(value, p):
    """The relative change of a value for a relative change of a parameter."""
    return p * sp.diff(value, p) / value


def index_of_root(polynomial, x, p):
    """The same for a simple root x of a polynomial, by the implicit function theorem."""
    return -p * sp.diff(polynomial, p) / (x * sp.diff(polynomial, x))


def dot(weights, values):
    return sum(weight * value for weight, value in zip(weights, values, strict=True))


def along(rates, *vectors):
    """The derivative of the rates along each constant vector in turn."""
    for vector in vectors:
        rates = {x: dot(vector, [sp.diff(rate, y) for y in rates]) for x, rate in rates.items()}
    return sp.Matrix(flat(rates))


def crossing_residuals(rates, w, v, a):
    """Zero if w and v are right and left null vectors of the Jacobian, and a is the quadratic coefficient."""
    return [along(rates, w), jacobian_of(rates).T * sp.Matrix(v), dot(v, along(rates, w, w)) - a]


def hopf_residuals(rates, z, q, p, mean, harmonic, value):
    """Zero if q and p are eigenvectors for z = i*omega, and value is 2*omega times the first Lyapunov coefficient."""
    q, p, harmonic, conjugate = sp.Matrix(q), sp.Matrix(p), sp.Matrix(harmonic), put(q, {z: -z})
    cubic = dot(p, along(rates, q, q, conjugate) + 2 * along(rates, q, mean) + along(rates, conjugate, harmonic))
    return [
        [along(rates, q) - z * q, jacobian_of(rates).T * p - z * p, dot(p, q) - 1],
        along(rates, mean) + along(rates, q, conjugate),
        along(rates, harmonic) - 2 * z * harmonic + along(rates, q, q),
        cubic + put(cubic, {z: -z}) - 2 * value,
    ]


def descent(pivots, rows, z, losses, monomials):
    """It is not positive if the pivots are positive, and no loss or monomial is negative."""
    return -sum(dot(row, z) ** 2 / pivot for pivot, row in zip(pivots, rows, strict=True)) - dot(losses, monomials)


def logarithms(coefficients, ratios, nearer, centre):
    """Zero if the ratios are 1 at the centre, and sum(coefficient*log(ratio/nearer)) is the same everywhere.

    Then sum(coefficient*(ratio - nearer)) is a sum of multiples of g(ratio) - g(nearer), with g(r) = r - 1 - log(r).
    """
    slopes = [[sp.diff(r, x) / r - sp.diff(s, x) / s for r, s in zip(ratios, nearer, strict=True)] for x in centre]
    return [*(put(r, centre) - 1 for r in (*ratios, *nearer)), *(dot(coefficients, row) for row in slopes)]


def residuals(jacobian, exponents, amplitudes, start):
    """Zero if the sum of amplitudes[:, k]*exp(exponents[k]*t) solves du/dt = jacobian*u from this start."""
    at_zero = amplitudes * sp.ones(len(exponents), 1) - sp.Matrix(start)
    return [jacobian * amplitudes - amplitudes * sp.diag(*exponents), at_zero]


def determinant(rows):
    """By cofactors, and not multiplied out."""
    if not rows:
        return sp.S.One
    minors = ((j, [row[:j] + row[j + 1 :] for row in rows[1:]]) for j, entry in enumerate(rows[0]) if entry != 0)
    return sp.Add(*((-1) ** j * rows[0][j] * determinant(minor) for j, minor in minors))


def characteristic(matrix, lam):
    """The characteristic polynomial of each irreducible diagonal block. That of the matrix is their product."""
    blocks = sorted(map(sorted, matrix.strongly_connected_components()))
    return [determinant((lam * sp.eye(len(block)) - matrix[block, block]).tolist()) for block in blocks]


def products(lists):
    return [sp.Mul(*factors) for factors in lists]


def coefficients(polynomial, lam):
    """b1, ..., bn, where it is a multiple of lam**n + b1*lam**(n - 1) + ... + bn."""
    if not is_rational(polynomial):
        lead, *rest = sp.Poly(polynomial, lam).all_coeffs()
        return [each / lead for each in rest]
    top, _ = fraction(polynomial, ring := ring_of(polynomial))
    lead, *rest = (top.coeff_wrt(ring(lam), k) for k in range(top.degree(ring(lam)), -1, -1))
    return [above.as_expr() / below.as_expr() for above, below in (each.cancel(lead) for each in rest)]


def hurwitz(factors, lam, zeros=0):
    """That every root has a negative real part (Lienard and Chipart), with so many zero roots set aside."""
    factors, tests = flat(factors), []
    for _ in range(zeros):
        factors.remove(lam)
    for factor in factors:
        b = dict(enumerate([1, *coefficients(factor, lam)]))
        n = len(b) - 1
        tests += [b[k] for k in {1, *range(n, 0, -2)}]
        for order in range(n - 1, 1, -2):
            tests.append(determinant([[b.get(2 * j - i + 1, 0) for j in range(order)] for i in range(order)]))
    return positive(tests)


def largest_root(factors, lam):
    """Of linear and quadratic factors whose roots are real."""
    roots = [coefficients(factor, lam) for factor in factors]
    roots = [-b[0] if len(b) == 1 else -b[0] / 2 + sp.sqrt(b[0] ** 2 / 4 - b[1]) for b in roots]
    return roots[0] if len(roots) == 1 else sp.Max(*roots, evaluate=False)


def is_splitting(new, transitions):
    """The hypotheses of the next-generation theorem: F >= 0, and V is a non-singular M-matrix."""
    n = transitions.rows
    across = [-transitions[i, j] for i in range(n) for j in range(n) if i != j]
    minors = [determinant(transitions[:k, :k].tolist()) for k in range(1, n + 1)]
    return sp.And(non_negative(new, across), positive(minors))


def positive(*values):
    return sp.And(*(value > 0 for value in flat(values)))


def vanish(*values):
    return sp.And(*(sp.Eq(value, 0) for value in flat(values)))


def non_negative(*values):
    return sp.And(*(value >= 0 for value in flat(values)))


def changes_sign(point, x, low, high=None):
    """That the polynomial of the root x has opposite signs at two bounds, of which the second may be infinite."""
    polynomial = point.roots[x]
    return put(polynomial, {x: low}) * (sp.LC(polynomial, x) if high is None else put(polynomial, {x: high})) < 0


def grows_from(centre, function):
    """That it is zero at the centre, and grows as any one variable moves away from there."""
    rises = (sp.Or(sp.Eq(x - there, 0), sp.diff(function, x) * (x - there) > 0) for x, there in centre.items())
    return sp.And(sp.Eq(put(function, centre), 0), *rises)


def lies_at(point):
    return vanish([x - value for x, value in point.values.items()], point.roots)


# %% The checker: signs. A certificate leads from the hypotheses and the denial of the conclusion to a contradiction.

# Its steps:
Solve = namedtuple("Solve", "symbol polynomial slack", defaults=[0])  # polynomial = slack, solved for the symbol
Split = namedtuple("Split", "relation then otherwise")  # two cases, each with its steps
Sum = namedtuple("Sum", "products")  # lists of factors; the products have one sign, and so has their sum
Gap = namedtuple("Gap", "terms mean")  # as a factor: sum(terms) - len(terms)*mean, which by AM-GM is not negative

# What is known is a list of facts, each True, False or one of these:
Product = namedtuple("Product", "powers signs")  # the product of these powers of polynomials has one of the signs
Junction = namedtuple("Junction", "needs_all parts")
ANY = {-1, 0, 1}
SIGNS = {">": {1}, ">=": {0, 1}, "==": {0}, "!=": {-1, 1}, "<=": {-1, 0}, "<": {-1}}


class InvalidStep(Exception):
    pass


def require(is_met):
    if not is_met:
        raise InvalidStep


def times(powers):
    """The signs that a product can have, given those of its factors with their exponents."""
    result = {1}
    for signs, exponent in powers:
        result = {a * b**exponent for a in result for b in signs}
    return result


def plus(terms):
    """The signs that a sum can have, given those of its terms."""
    seen = set().union(*terms)
    if seen >= {-1, 1}:
        return ANY
    return seen - {0} if any(0 not in signs for signs in terms) else seen


class Case:
    """Facts, and the signs that they and the terms leave to each factor."""

    def __init__(self, ring, divisors, facts=(), signs=()):
        self.ring, self.divisors, self.facts, self.signs = ring, divisors, list(facts), dict(signs)
        before = None
        while before != self.signs and False not in self.facts:
            before = dict(self.signs)
            self.narrow()

    def given(self, *facts):
        return Case(self.ring, self.divisors, [*facts, *self.facts], self.signs)

    def signs_of(self, factor):
        if len(self.signs.get(factor, ANY)) > 1 and len(factor) > 1:
            self.signs[factor] = self.signs.get(factor, ANY) & self.termwise(factor)
        return self.signs.get(factor, ANY)

    def termwise(self, polynomial):
        symbols = [(i, self.signs.get(x, ANY)) for i, x in enumerate(self.ring.gens) if self.signs.get(x) != {1}]
        kinds = {(1 if c > 0 else -1, *(powers[i] for i, _ in symbols)) for powers, c in polynomial.items()}
        return plus([times([({c}, 1), *zip((its for _, its in symbols), rest, strict=True)]) for c, *rest in kinds])

    def factored(self, powers):
        """A sign and the factors: symbols, those of the certificate's divisors that divide, and what is left."""
        sign, factors = 1, Counter()
        for polynomial, exponent in powers:
            if not polynomial:
                return 0, {}
            lowest = tuple(map(min, zip(*polynomial, strict=True)))
            factors.update({x: k * exponent for x, k in zip(self.ring.gens, lowest, strict=True) if k})
            rest = polynomial.quo_term((lowest, 1)).primitive()[1]
            for divisor in self.divisors if min(rest.values()) < 0 < max(rest.values()) else ():
                while all(map(int.__le__, divisor.degrees(), rest.degrees())) and not rest.rem(divisor):
                    rest = rest.exquo(divisor)
                    factors[divisor] += exponent
            if rest.LC < 0:
                sign, rest = sign * (-1) ** exponent, -rest
            if rest != 1:
                factors[rest.copy()] += exponent  # SymPy leaves a quotient with a stale hash
        return sign, factors

    def product(self, powers, signs):
        sign, factors = self.factored(powers)
        return Product(list(factors.items()), {sign * s for s in signs}) if sign else 0 in signs

    def fact(self, statement, *, is_true=True):
        """A relation is false where it is undefined."""
        if statement in (sp.true, sp.false):
            return bool(statement) == is_true
        if isinstance(statement, (sp.And, sp.Or)):
            parts = [self.fact(part, is_true=is_true) for part in statement.args]
            return Junction(isinstance(statement, sp.And) == is_true, parts)
        return self.having(statement.lhs - statement.rhs, SIGNS[statement.rel_op], is_true=is_true)

    def having(self, formula, signs, *, is_true=True):
        top, bottom = self.lowest_terms(formula)
        signed = self.product([(top, 1), (bottom, 1)], signs if is_true else ANY - signs)
        return Junction(is_true, [signed, self.product([(bottom, 1)], {-1, 1} if is_true else {0})])

    def lowest_terms(self, formula):
        top, bottom = fraction(sp.S(formula), self.ring)
        require(bottom)
        return top.cancel(bottom)

    def residue(self, fact):
        """What is left of it once the known signs are put in."""
        if isinstance(fact, Product):
            each = [(f, k, times([(self.signs_of(f), k)])) for f, k in fact.powers]
            possible = times((signs, 1) for _, _, signs in each)
            if not possible & fact.signs or possible <= fact.signs:
                return bool(possible & fact.signs)
            sign = prod(min(signs) for _, _, signs in each if signs in ({1}, {-1}))
            return Product([(f, k) for f, k, signs in each if signs not in ({1}, {-1})], {sign * s for s in fact.signs})
        if isinstance(fact, Junction):
            parts = [part for part in map(self.residue, fact.parts) if part is not fact.needs_all]
            if not parts or (not fact.needs_all) in parts:
                return fact.needs_all != bool(parts)
            return parts[0] if len(parts) == 1 else Junction(fact.needs_all, parts)
        return fact

    def narrow(self):
        """Takes from each factor the signs that some fact, or its terms, forbid."""
        waiting, self.facts = self.facts, []
        while waiting:
            fact = self.residue(waiting.pop())
            if isinstance(fact, Junction) and fact.needs_all:
                waiting += fact.parts
            elif fact is not True:
                self.facts.append(fact)
            for factor, k in fact.powers if isinstance(fact, Product) else ():
                others = times((self.signs_of(f), j) for f, j in fact.powers if f != factor)
                self.signs[factor] = {s for s in self.signs_of(factor) if times([(others, 1), ({s}, k)]) & fact.signs}
        if not all(signs & self.termwise(factor) for factor, signs in self.signs.items()):
            self.facts = [False]

    def undecided(self, facts):
        for fact in facts:
            if isinstance(fact, Junction):
                yield from self.undecided(fact.parts)
            else:
                yield from (factor for factor, _ in fact.powers if len(self.signs_of(factor)) > 1)

    def is_impossible(self):
        """Whether no choice of signs for the factors meets the facts."""
        if False in self.facts:
            return True
        for factor in self.undecided(self.facts):
            return all(self.given(Product([(factor, 1)], {sign})).is_impossible() for sign in self.signs_of(factor))
        return False

    def signs_of_value(self, value):
        if isinstance(value, Gap):
            require(all(self.signs_of_value(term) <= {0, 1} for term in value.terms))
            require(is_zero(sp.Mul(*value.terms) - sp.S(value.mean) ** len(value.terms), Point({})))
            return {0, 1}
        top, bottom = map(self.signs_of_polynomial, self.lowest_terms(value))
        require(0 not in bottom)
        return times([(top, 1), (bottom, 1)])

    def signs_of_polynomial(self, polynomial):
        sign, factors = self.factored([(polynomial, 1)])
        return times([({sign}, 1), *((self.signs_of(factor), k) for factor, k in factors.items())])

    def after_sum(self, products):
        powers = ([(f, fs.count(f)) for i, f in enumerate(fs) if fs.index(f) == i] for fs in products)
        signs = plus([times((self.signs_of_value(f), k) for f, k in each) for each in powers])
        values = ([sum(f.terms) - len(f.terms) * f.mean if isinstance(f, Gap) else f for f in fs] for fs in products)
        return self.given(self.having(sum(map(prod, values)), signs))

    def after_solving(self, symbol, polynomial, slack):
        """The slack is a new symbol with the sign of the polynomial; or 0, if the polynomial is zero."""
        x, polynomial = self.ring(symbol), self.ring(polynomial)
        slope, signs = polynomial.coeff_wrt(x, 1), self.signs_of_polynomial(polynomial)
        require(polynomial.degree(x) == 1 and 0 not in self.signs_of_polynomial(slope))
        require(signs == {0} if slack == 0 else slack.is_Symbol and polynomial.degree(self.ring(slack)) == 0)
        top = self.ring(slack) - polynomial.coeff_wrt(x, 0)

        def rewritten(fact):
            if isinstance(fact, Junction):
                return Junction(fact.needs_all, [rewritten(part) for part in fact.parts])
            require(slack == 0 or all(f.degree(self.ring(slack)) == 0 for f, _ in fact.powers))
            powers = [(cleared(f, x, top, slope), k) for f, k in fact.powers]
            return self.product(
                [*powers, *((slope, k * f.degree(x)) for f, k in fact.powers if f.degree(x))], fact.signs
            )

        known = [Product([(factor, 1)], its) for factor, its in self.signs.items() if its != ANY]
        facts = [*map(rewritten, self.facts + known), self.product([(self.ring(slack), 1)], signs)]
        return Case(self.ring, self.divisors, facts)

    def is_refuted_by(self, steps):
        if not steps or False in self.facts:
            return self.is_impossible()
        step, *rest = steps
        if isinstance(step, Split):
            sides = (step.then, True), (step.otherwise, False)
            return all(self.given(self.fact(step.relation, is_true=so)).is_refuted_by(side) for side, so in sides)
        return (self.after_solving(*step) if isinstance(step, Solve) else self.after_sum(*step)).is_refuted_by(rest)


def follows(given, conclusion, steps, factors):
    ring = ring_of(given, conclusion, steps, factors)
    divisors = [ring(factor) for factor in factors if sp.S(factor).free_symbols]
    case = Case(ring, [divisor if divisor.LC > 0 else -divisor for divisor in divisors if len(divisor) > 1])
    try:
        return case.given(case.fact(conclusion, is_true=False), *map(case.fact, given)).is_refuted_by(steps)
    except InvalidStep:
        return False


def prove(title, given, then, exactly_when=None, by=(), conversely=None, factors=()):
    """Checks that a statement holds wherever the given ones do; or that there it holds exactly when another does."""
    if exactly_when is None:
        holds = follows(given, then, by, factors)
    else:
        holds = follows([*given, exactly_when], then, by, factors)
        holds = holds and follows([*given, then], exactly_when, by if conversely is None else conversely, factors)
    record("checked" if holds else "FAILED", title)


# %% The symbols

title = 'A harvested prey, its predator and a competitor of the predator'
# The variables
N1, N2, N3 = sp.symbols('N1 N2 N3')
# The parameters. Their signs are under `assumptions`: SymPy is to take nothing for granted
a1, a2, a3, alpha11, alpha12, alpha21 = sp.symbols('a1 a2 a3 alpha11 alpha12 alpha21')
alpha22, alpha23, alpha32, alpha33, q, E = sp.symbols('alpha22 alpha23 alpha32 alpha33 q E')
# The coordinates of an equilibrium
N1_bar, N2_bar, N3_bar = sp.symbols('N1_bar N2_bar N3_bar')
# The eigenvalue, the slack symbols of the certificates, and any others
lam, s1, s2, s3, delta, p1 = sp.symbols('lam s1 s2 s3 delta p1')
c, P, p2, p3, s_3, s_2 = sp.symbols('c P p2 p3 s_3 s_2')
u30, u10, u20, exp1, exp2, exp3 = sp.symbols('u30 u10 u20 exp1 exp2 exp3')
t, s_1_2 = sp.symbols('t s_1_2')

# %% The model

# The time derivative of each variable
rates = {
    N1: a1*N1 - alpha11*N1**2 - alpha12*N1*N2 - q*E*N1,
    N2: a2*N2 - alpha22*N2**2 + alpha21*N1*N2 - alpha23*N2*N3,
    N3: a3*N3 - alpha33*N3**2 - alpha32*N2*N3,
}
assumptions = sp.And(
    positive(a1, a2, a3, alpha11, alpha12, alpha21, alpha22, alpha23, alpha32, alpha33, q, E), a1 - q*E > 0,
)
# The symbol for each coordinate of an equilibrium
bars = {N1: N1_bar, N2: N2_bar, N3: N3_bar}
# Zero at an equilibrium
steady = put(rates, bars)
# The Jacobian
J = put(jacobian_of(rates), bars)

# %% E1

E1 = Point({N1_bar: 0, N2_bar: 0, N3_bar: 0})
equal('E1 solves the equations', steady, 0, at=E1)
E1_J = sp.Matrix([[a1 - q*E, 0, 0], [0, a2, 0], [0, 0, a3]])
equal('the Jacobian at E1', J, E1_J, at=E1)
# Of the characteristic polynomial, block by block
E1_factors = [[lam - a1 + q*E], [lam - a2], [lam - a3]]
equal('the characteristic polynomial at E1', characteristic(E1_J, lam), products(E1_factors), at=E1)
E1_admissible = sp.And()
prove('E1 always exists', given=[assumptions], then=put(E1_admissible, E1))
E1_equations = vanish(put(steady, {N1_bar: 0, N2_bar: 0, N3_bar: 0}))
E1_exists = sp.And(assumptions, E1_equations, E1_admissible)
E1_stable = hurwitz(E1_factors, lam)
prove('E1 never passes the Routh-Hurwitz tests', given=[E1_exists, E1_stable], then=sp.false)

# %% E2

E2 = Point({N1_bar: 0, N2_bar: a2/alpha22, N3_bar: 0})
equal('E2 solves the equations', steady, 0, at=E2)
E2_J = sp.Matrix(
    [
        [a1 - alpha12*N2_bar - q*E, 0, 0],
        [alpha21*N2_bar, -alpha22*N2_bar, -alpha23*N2_bar],
        [0, 0, a3 - alpha32*N2_bar],
    ],
)
equal('the Jacobian at E2', J, E2_J, at=E2)
# Of the characteristic polynomial, block by block
E2_factors = [[lam - a1 + alpha12*N2_bar + q*E], [lam + alpha22*N2_bar], [lam - a3 + alpha32*N2_bar]]
equal('the characteristic polynomial at E2', characteristic(E2_J, lam), products(E2_factors), at=E2)
E2_admissible = positive(N2_bar)
prove('E2 always exists', given=[assumptions], then=put(E2_admissible, E2))
E2_equations = vanish(put(steady, {N1_bar: 0, N3_bar: 0}))
E2_exists = sp.And(assumptions, E2_equations, E2_admissible)
E2_stable = hurwitz(E2_factors, lam)
prove(
    'when E2 is stable',
    given=[E2_exists],
    then=E2_stable,
    exactly_when=sp.And(a1 - alpha12*N2_bar - q*E < 0, a3 - alpha32*N2_bar < 0),
)
prove(
    'when E2 is stable, in the parameters',
    given=[E2_exists, lies_at(E2)],
    then=sp.And(a1 - alpha12*N2_bar - q*E < 0, a3 - alpha32*N2_bar < 0),
    exactly_when=sp.And(a1*alpha22 - a2*alpha12 - alpha22*q*E < 0, -a2*alpha32 + a3*alpha22 < 0),
    by=[Solve(N1_bar, N1_bar), Solve(N3_bar, N3_bar), Solve(N2_bar, a2 - alpha22*N2_bar)],
)

# %% E3

E3 = Point({N1_bar: 0, N2_bar: 0, N3_bar: a3/alpha33})
equal('E3 solves the equations', steady, 0, at=E3)
E3_J = sp.Matrix([[a1 - q*E, 0, 0], [0, a2 - alpha23*N3_bar, 0], [0, -alpha32*N3_bar, -alpha33*N3_bar]])
equal('the Jacobian at E3', J, E3_J, at=E3)
# Of the characteristic polynomial, block by block
E3_factors = [[lam - a1 + q*E], [lam - a2 + alpha23*N3_bar], [lam + alpha33*N3_bar]]
equal('the characteristic polynomial at E3', characteristic(E3_J, lam), products(E3_factors), at=E3)
E3_admissible = positive(N3_bar)
prove('E3 always exists', given=[assumptions], then=put(E3_admissible, E3))
E3_equations = vanish(put(steady, {N1_bar: 0, N2_bar: 0}))
E3_exists = sp.And(assumptions, E3_equations, E3_admissible)
E3_stable = hurwitz(E3_factors, lam)
prove('E3 never passes the Routh-Hurwitz tests', given=[E3_exists, E3_stable], then=sp.false)

# %% E4

E4 = Point({N1_bar: (a1 - q*E)/alpha11, N2_bar: 0, N3_bar: 0})
equal('E4 solves the equations', steady, 0, at=E4)
E4_J = sp.Matrix([[-alpha11*N1_bar, -alpha12*N1_bar, 0], [0, a2 + alpha21*N1_bar, 0], [0, 0, a3]])
equal('the Jacobian at E4', J, E4_J, at=E4)
# Of the characteristic polynomial, block by block
E4_factors = [[lam + alpha11*N1_bar], [lam - a2 - alpha21*N1_bar], [lam - a3]]
equal('the characteristic polynomial at E4', characteristic(E4_J, lam), products(E4_factors), at=E4)
E4_admissible = positive(N1_bar)
prove('E4 always exists', given=[assumptions], then=put(E4_admissible, E4))
E4_equations = vanish(put(steady, {N2_bar: 0, N3_bar: 0}))
E4_exists = sp.And(assumptions, E4_equations, E4_admissible)
E4_stable = hurwitz(E4_factors, lam)
prove('E4 never passes the Routh-Hurwitz tests', given=[E4_exists, E4_stable], then=sp.false)

# %% E5

E5 = Point(
    {
        N1_bar: (a1*alpha22 - a2*alpha12 - alpha22*q*E)/(alpha11*alpha22 + alpha12*alpha21),
        N2_bar: (a1*alpha21 + a2*alpha11 - alpha21*q*E)/(alpha11*alpha22 + alpha12*alpha21),
        N3_bar: 0,
    },
)
equal('E5 solves the equations', steady, 0, at=E5)
E5_J = sp.Matrix(
    [
        [-alpha11*N1_bar, -alpha12*N1_bar, 0],
        [alpha21*N2_bar, -alpha22*N2_bar, -alpha23*N2_bar],
        [0, 0, a3 - alpha32*N2_bar],
    ],
)
equal('the Jacobian at E5', J, E5_J, at=E5)
# Of the characteristic polynomial, block by block
E5_factors = [
    [lam**2 + (alpha11*N1_bar + alpha22*N2_bar)*lam + alpha11*alpha22*N1_bar*N2_bar + alpha12*alpha21*N1_bar*N2_bar],
    [lam - a3 + alpha32*N2_bar],
]
equal('the characteristic polynomial at E5', characteristic(E5_J, lam), products(E5_factors), at=E5)
E5_admissible = positive(N1_bar, N2_bar)
prove(
    'when E5 exists',
    given=[assumptions],
    then=put(E5_admissible, E5),
    exactly_when=a1*alpha22 - a2*alpha12 - alpha22*q*E > 0,
    by=[Solve(a1, a1 - q*E, s1)],
    conversely=[],
)
E5_equations = vanish(put(steady, {N3_bar: 0}))
E5_exists = sp.And(assumptions, E5_equations, E5_admissible)
E5_stable = hurwitz(E5_factors, lam)
prove('when E5 is stable', given=[E5_exists], then=E5_stable, exactly_when=a3 - alpha32*N2_bar < 0)
prove(
    'when E5 is stable, in the parameters',
    given=[E5_exists, lies_at(E5)],
    then=a3 - alpha32*N2_bar < 0,
    exactly_when=-a1*alpha21*alpha32 - a2*alpha11*alpha32 + a3*alpha11*alpha22 + a3*alpha12*alpha21
        + alpha21*alpha32*q*E < 0,
    by=[
        Solve(N3_bar, N3_bar),
        Solve(N1_bar, a1*alpha22 - a2*alpha12 - alpha11*alpha22*N1_bar - alpha12*alpha21*N1_bar - alpha22*q*E),
        Solve(N2_bar, a1*alpha21 + a2*alpha11 - alpha11*alpha22*N2_bar - alpha12*alpha21*N2_bar - alpha21*q*E),
    ],
)

# %% E6

E6 = Point({N1_bar: (a1 - q*E)/alpha11, N2_bar: 0, N3_bar: a3/alpha33})
equal('E6 solves the equations', steady, 0, at=E6)
E6_J = sp.Matrix(
    [
        [-alpha11*N1_bar, -alpha12*N1_bar, 0],
        [0, a2 + alpha21*N1_bar - alpha23*N3_bar, 0],
        [0, -alpha32*N3_bar, -alpha33*N3_bar],
    ],
)
equal('the Jacobian at E6', J, E6_J, at=E6)
# Of the characteristic polynomial, block by block
E6_factors = [[lam + alpha11*N1_bar], [lam - a2 - alpha21*N1_bar + alpha23*N3_bar], [lam + alpha33*N3_bar]]
equal('the characteristic polynomial at E6', characteristic(E6_J, lam), products(E6_factors), at=E6)
E6_admissible = positive(N1_bar, N3_bar)
prove('E6 always exists', given=[assumptions], then=put(E6_admissible, E6))
E6_equations = vanish(put(steady, {N2_bar: 0}))
E6_exists = sp.And(assumptions, E6_equations, E6_admissible)
E6_stable = hurwitz(E6_factors, lam)
prove('when E6 is stable', given=[E6_exists], then=E6_stable, exactly_when=a2 + alpha21*N1_bar - alpha23*N3_bar < 0)
prove(
    'when E6 is stable, in the parameters',
    given=[E6_exists, lies_at(E6)],
    then=a2 + alpha21*N1_bar - alpha23*N3_bar < 0,
    exactly_when=a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E < 0,
    by=[Solve(N2_bar, N2_bar), Solve(N1_bar, a1 - alpha11*N1_bar - q*E), Solve(N3_bar, a3 - alpha33*N3_bar)],
)

# %% E7

E7 = Point(
    {
        N1_bar: 0,
        N2_bar: (a2*alpha33 - a3*alpha23)/(alpha22*alpha33 - alpha23*alpha32),
        N3_bar: (-a2*alpha32 + a3*alpha22)/(alpha22*alpha33 - alpha23*alpha32),
    },
)
equal('E7 solves the equations', steady, 0, at=E7)
E7_J = sp.Matrix(
    [
        [a1 - alpha12*N2_bar - q*E, 0, 0],
        [alpha21*N2_bar, -alpha22*N2_bar, -alpha23*N2_bar],
        [0, -alpha32*N3_bar, -alpha33*N3_bar],
    ],
)
equal('the Jacobian at E7', J, E7_J, at=E7)
# Of the characteristic polynomial, block by block
E7_factors = [
    [lam - a1 + alpha12*N2_bar + q*E],
    [lam**2 + (alpha22*N2_bar + alpha33*N3_bar)*lam + alpha22*alpha33*N2_bar*N3_bar - alpha23*alpha32*N2_bar*N3_bar],
]
equal('the characteristic polynomial at E7', characteristic(E7_J, lam), products(E7_factors), at=E7)
E7_admissible = sp.And(positive(N2_bar, N3_bar), sp.Ne(alpha22*alpha33 - alpha23*alpha32, 0))
prove(
    'when E7 exists',
    given=[assumptions],
    then=put(E7_admissible, E7),
    exactly_when=sp.Or(
        sp.And(a2*alpha33 - a3*alpha23 > 0, -a2*alpha32 + a3*alpha22 > 0),
        sp.And(-a2*alpha33 + a3*alpha23 > 0, a2*alpha32 - a3*alpha22 > 0),
    ),
    by=[
        Solve(a1, a1 - q*E, s1),
        Split(
            a2*alpha33 - a3*alpha23 > 0,
            [
                Solve(a2, a2*alpha33 - a3*alpha23, s2),
                Solve(alpha22, -s2*alpha32 + a3*alpha22*alpha33 - a3*alpha23*alpha32, s3),
            ],
            [
                Solve(a3, -a2*alpha33 + a3*alpha23, s2),
                Solve(alpha23, -s2*alpha22 - a2*alpha22*alpha33 + a2*alpha23*alpha32, s3),
            ],
        ),
    ],
    conversely=[],
)
E7_equations = vanish(put(steady, {N1_bar: 0}))
E7_exists = sp.And(assumptions, E7_equations, E7_admissible)
E7_stable = hurwitz(E7_factors, lam)
prove(
    'when E7 is stable',
    given=[E7_exists],
    then=E7_stable,
    exactly_when=sp.And(a1 - alpha12*N2_bar - q*E < 0, alpha22*alpha33 - alpha23*alpha32 > 0),
)
prove(
    'when E7 is stable, in the parameters',
    given=[E7_exists, lies_at(E7)],
    then=sp.And(a1 - alpha12*N2_bar - q*E < 0, alpha22*alpha33 - alpha23*alpha32 > 0),
    exactly_when=sp.And(
        alpha22*alpha33 - alpha23*alpha32 > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E < 0,
    ),
    by=[
        Solve(N1_bar, N1_bar), Solve(N2_bar, a2*alpha33 - a3*alpha23 - alpha22*alpha33*N2_bar + alpha23*alpha32*N2_bar),
    ],
)

# %% E8

E8 = Point(
    {
        N1_bar: (a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23
            - alpha22*alpha33*q*E + alpha23*alpha32*q*E)/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32
            + alpha12*alpha21*alpha33),
        N2_bar: (a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23
            - alpha21*alpha33*q*E)/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        N3_bar: (-a1*alpha21*alpha32 - a2*alpha11*alpha32 + a3*alpha11*alpha22 + a3*alpha12*alpha21
            + alpha21*alpha32*q*E)/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
    },
)
equal('E8 solves the equations', steady, 0, at=E8)
E8_J = sp.Matrix(
    [
        [-alpha11*N1_bar, -alpha12*N1_bar, 0],
        [alpha21*N2_bar, -alpha22*N2_bar, -alpha23*N2_bar],
        [0, -alpha32*N3_bar, -alpha33*N3_bar],
    ],
)
equal('the Jacobian at E8', J, E8_J, at=E8)
# Of the characteristic polynomial, block by block
E8_factors = [
    [
        lam**3 + (alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar)*lam**2 + (alpha11*alpha22*N1_bar*N2_bar
            + alpha11*alpha33*N1_bar*N3_bar + alpha12*alpha21*N1_bar*N2_bar + alpha22*alpha33*N2_bar*N3_bar
            - alpha23*alpha32*N2_bar*N3_bar)*lam + alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar
            - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar,
    ],
]
equal('the characteristic polynomial at E8', characteristic(E8_J, lam), products(E8_factors), at=E8)
E8_admissible = sp.And(
    positive(N1_bar, N2_bar, N3_bar),
    sp.Ne(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33, 0),
)
prove(
    'when E8 exists',
    given=[assumptions],
    then=put(E8_admissible, E8),
    exactly_when=sp.Or(
        sp.And(
            a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
                + alpha23*alpha32*q*E > 0,
            a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E > 0,
            -a1*alpha21*alpha32 - a2*alpha11*alpha32 + a3*alpha11*alpha22 + a3*alpha12*alpha21
                + alpha21*alpha32*q*E > 0,
        ),
        sp.And(
            -a1*alpha22*alpha33 + a1*alpha23*alpha32 + a2*alpha12*alpha33 - a3*alpha12*alpha23 + alpha22*alpha33*q*E
                - alpha23*alpha32*q*E > 0,
            -a1*alpha21*alpha33 - a2*alpha11*alpha33 + a3*alpha11*alpha23 + alpha21*alpha33*q*E > 0,
            a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22 - a3*alpha12*alpha21 - alpha21*alpha32*q*E > 0,
        ),
    ),
    by=[
        Solve(a1, a1 - q*E, s1),
        Split(
            s1*alpha22*alpha33 - s1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 > 0,
            [
                Solve(alpha33, s1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23, s2),
                Solve(a3, -s1*alpha21*alpha32 - a2*alpha11*alpha32 + a3*alpha11*alpha22 + a3*alpha12*alpha21, s3),
            ],
            [
                Solve(a3, -s1*alpha21*alpha33 - a2*alpha11*alpha33 + a3*alpha11*alpha23, s2),
                Solve(
                    alpha23,
                    -s1*alpha11*alpha22*alpha33 + s1*alpha11*alpha23*alpha32 - s1*alpha12*alpha21*alpha33 - s2*alpha12,
                    s3,
                ),
            ],
        ),
    ],
    conversely=[],
    factors=[alpha11*alpha22 + alpha12*alpha21],
)
E8_equations = vanish(steady)
E8_exists = sp.And(assumptions, E8_equations, E8_admissible)
E8_stable = hurwitz(E8_factors, lam)
E8_b1 = alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar
E8_b2 = (alpha11*alpha22*N1_bar*N2_bar + alpha11*alpha33*N1_bar*N3_bar + alpha12*alpha21*N1_bar*N2_bar
    + alpha22*alpha33*N2_bar*N3_bar - alpha23*alpha32*N2_bar*N3_bar)
E8_b3 = (alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar
    + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar)
prove(
    'when E8 is stable',
    given=[E8_exists],
    then=E8_stable,
    exactly_when=sp.And(
        alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33 > 0, E8_b1*E8_b2 - E8_b3 > 0,
    ),
)
not_replayed('there is no other equilibrium', "it rests on derive's elimination")

# %% Positivity and bounds

equal('the rate of N1 where it is zero', put(rates[N1], {N1: 0}), 0)
equal('the rate of N2 where it is zero', put(rates[N2], {N2: 0}), 0)
equal('the rate of N3 where it is zero', put(rates[N3], {N3: 0}), 0)
prove(
    'the differential inequality for bound 1',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0],
    then=non_negative(differences([a1*N1 - alpha11*N1**2 - q*E*N1], [rate_of(N1, rates)])),
)
prove(
    'it falls beyond bound 1',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, (-a1 + alpha11*N1 + q*E)/alpha11 > 0],
    then=a1*N1 - alpha11*N1**2 - q*E*N1 < 0,
    by=[Solve(N1, N1)],
)
prove(
    'the differential inequality for bound 2',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, (a1 - alpha11*N1 - q*E)/alpha11 >= 0],
    then=non_negative(
        differences(
            [(a1*alpha21*N2 + a2*alpha11*N2 - alpha11*alpha22*N2**2 - alpha21*q*E*N2)/alpha11], [rate_of(N2, rates)],
        ),
    ),
    by=[Solve(a1, a1 - q*E, s1), Solve(N1, -s1*alpha21 + alpha11*alpha21*N1 - alpha11*alpha23*N3, s2)],
)
prove(
    'it falls beyond bound 2',
    given=[
        assumptions,
        N1 >= 0,
        N2 >= 0,
        N3 >= 0,
        (a1 - alpha11*N1 - q*E)/alpha11 >= 0,
        (-a1*alpha21 - a2*alpha11 + alpha11*alpha22*N2 + alpha21*q*E)/(alpha11*alpha22) > 0,
    ],
    then=(a1*alpha21*N2 + a2*alpha11*N2 - alpha11*alpha22*N2**2 - alpha21*q*E*N2)/alpha11 < 0,
    by=[Solve(N2, N2), Solve(a1, a1 - q*E, s1)],
)
prove(
    'the differential inequality for bound 3',
    given=[
        assumptions,
        N1 >= 0,
        N2 >= 0,
        N3 >= 0,
        (a1 - alpha11*N1 - q*E)/alpha11 >= 0,
        (a1*alpha21 + a2*alpha11 - alpha11*alpha22*N2 - alpha21*q*E)/(alpha11*alpha22) >= 0,
    ],
    then=non_negative(differences([a3*N3 - alpha33*N3**2], [rate_of(N3, rates)])),
)
prove(
    'it falls beyond bound 3',
    given=[
        assumptions,
        N1 >= 0,
        N2 >= 0,
        N3 >= 0,
        (a1 - alpha11*N1 - q*E)/alpha11 >= 0,
        (a1*alpha21 + a2*alpha11 - alpha11*alpha22*N2 - alpha21*q*E)/(alpha11*alpha22) >= 0,
        (-a3 + alpha33*N3)/alpha33 > 0,
    ],
    then=a3*N3 - alpha33*N3**2 < 0,
)
not_replayed('the bounds follow from these inequalities by comparison', 'it is an argument about orbits')
not_replayed('the direction of the Hopf bifurcation of E8 at one point', 'it rests on interval arithmetic')

# %% The global stability of E2

E2_weights = {N1: 1, N2: alpha12/alpha21, N3: alpha12*alpha23/(alpha21*alpha32)}
E2_V = E2_weights[N1]*N1 + E2_weights[N2]*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)) + E2_weights[N3]*N3
E2_pivots = [
    alpha11,
    alpha12*alpha22/alpha21,
    (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32),
]
E2_losses = [-a1 + alpha12*N2_bar + q*E, (-a3*alpha12*alpha23 + alpha12*alpha23*alpha32*N2_bar)/(alpha21*alpha32)]
equal(
    'dV/dt for E2',
    rate_of(E2_V, rates),
    descent(
        E2_pivots,
        [
            [alpha11, 0, 0],
            [0, alpha12*alpha22/alpha21, alpha12*alpha23/alpha21],
            [0, 0, (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32)],
        ],
        [N1, N2 - N2_bar, N3],
        E2_losses,
        [N1, N3],
    ),
    at=E2,
)
prove(
    'V is positive and never rises, for E2',
    given=[
        E2_exists,
        sp.And(alpha22*alpha33 - alpha23*alpha32 > 0, a1 - alpha12*N2_bar - q*E <= 0, a3 - alpha32*N2_bar <= 0),
    ],
    then=sp.And(positive(E2_weights, E2_pivots), non_negative(E2_losses)),
)

# %% The global stability of E2 on its face

E2_face_weights = {N2: 1}
E2_face_V = E2_face_weights[N2]*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar))
E2_face_pivots = [alpha22]
E2_face_losses = []
equal(
    'dV/dt for E2 on its face',
    rate_of(E2_face_V, put(rates, {N1: 0, N3: 0})),
    descent(E2_face_pivots, [[alpha22]], [N2 - N2_bar], E2_face_losses, []),
    at=E2,
)
prove(
    'V is positive and never rises, for E2 on its face',
    given=[E2_exists],
    then=sp.And(positive(E2_face_weights, E2_face_pivots), non_negative(E2_face_losses)),
)

# %% The global stability of E3 on its face

E3_face_weights = {N3: 1}
E3_face_V = E3_face_weights[N3]*(N3 - N3_bar - N3_bar*sp.log(N3/N3_bar))
E3_face_pivots = [alpha33]
E3_face_losses = []
equal(
    'dV/dt for E3 on its face',
    rate_of(E3_face_V, put(rates, {N1: 0, N2: 0})),
    descent(E3_face_pivots, [[alpha33]], [N3 - N3_bar], E3_face_losses, []),
    at=E3,
)
prove(
    'V is positive and never rises, for E3 on its face',
    given=[E3_exists],
    then=sp.And(positive(E3_face_weights, E3_face_pivots), non_negative(E3_face_losses)),
)

# %% The global stability of E4 on its face

E4_face_weights = {N1: 1}
E4_face_V = E4_face_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar))
E4_face_pivots = [alpha11]
E4_face_losses = []
equal(
    'dV/dt for E4 on its face',
    rate_of(E4_face_V, put(rates, {N2: 0, N3: 0})),
    descent(E4_face_pivots, [[alpha11]], [N1 - N1_bar], E4_face_losses, []),
    at=E4,
)
prove(
    'V is positive and never rises, for E4 on its face',
    given=[E4_exists],
    then=sp.And(positive(E4_face_weights, E4_face_pivots), non_negative(E4_face_losses)),
)

# %% The global stability of E5

E5_weights = {N1: 1, N2: alpha12/alpha21, N3: alpha12*alpha23/(alpha21*alpha32)}
E5_V = (E5_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar)) + E5_weights[N2]*(N2 - N2_bar
    - N2_bar*sp.log(N2/N2_bar)) + E5_weights[N3]*N3)
E5_pivots = [
    alpha11,
    alpha12*alpha22/alpha21,
    (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32),
]
E5_losses = [(-a3*alpha12*alpha23 + alpha12*alpha23*alpha32*N2_bar)/(alpha21*alpha32)]
equal(
    'dV/dt for E5',
    rate_of(E5_V, rates),
    descent(
        E5_pivots,
        [
            [alpha11, 0, 0],
            [0, alpha12*alpha22/alpha21, alpha12*alpha23/alpha21],
            [0, 0, (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32)],
        ],
        [N1 - N1_bar, N2 - N2_bar, N3],
        E5_losses,
        [N3],
    ),
    at=E5,
)
prove(
    'V is positive and never rises, for E5',
    given=[E5_exists, sp.And(alpha22*alpha33 - alpha23*alpha32 > 0, a3 - alpha32*N2_bar <= 0)],
    then=sp.And(positive(E5_weights, E5_pivots), non_negative(E5_losses)),
)

# %% The global stability of E5 on its face

E5_face_weights = {N1: 1, N2: alpha12/alpha21}
E5_face_V = (E5_face_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar)) + E5_face_weights[N2]*(N2 - N2_bar
    - N2_bar*sp.log(N2/N2_bar)))
E5_face_pivots = [alpha11, alpha12*alpha22/alpha21]
E5_face_losses = []
equal(
    'dV/dt for E5 on its face',
    rate_of(E5_face_V, put(rates, {N3: 0})),
    descent(
        E5_face_pivots, [[alpha11, 0], [0, alpha12*alpha22/alpha21]], [N1 - N1_bar, N2 - N2_bar], E5_face_losses, [],
    ),
    at=E5,
)
prove(
    'V is positive and never rises, for E5 on its face',
    given=[E5_exists],
    then=sp.And(positive(E5_face_weights, E5_face_pivots), non_negative(E5_face_losses)),
)

# %% The global stability of E6

E6_weights = {N1: 1, N2: alpha12/alpha21, N3: alpha12*alpha23/(alpha21*alpha32)}
E6_V = (E6_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar)) + E6_weights[N2]*N2 + E6_weights[N3]*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
E6_pivots = [
    alpha11,
    alpha12*alpha22/alpha21,
    (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32),
]
E6_losses = [(-a2*alpha12 - alpha12*alpha21*N1_bar + alpha12*alpha23*N3_bar)/alpha21]
equal(
    'dV/dt for E6',
    rate_of(E6_V, rates),
    descent(
        E6_pivots,
        [
            [alpha11, 0, 0],
            [0, alpha12*alpha22/alpha21, alpha12*alpha23/alpha21],
            [0, 0, (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32)],
        ],
        [N1 - N1_bar, N2, N3 - N3_bar],
        E6_losses,
        [N2],
    ),
    at=E6,
)
prove(
    'V is positive and never rises, for E6',
    given=[E6_exists, sp.And(alpha22*alpha33 - alpha23*alpha32 > 0, a2 + alpha21*N1_bar - alpha23*N3_bar <= 0)],
    then=sp.And(positive(E6_weights, E6_pivots), non_negative(E6_losses)),
)

# %% The global stability of E6 on its face

E6_face_weights = {N1: 1, N3: 1}
E6_face_V = (E6_face_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar)) + E6_face_weights[N3]*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
E6_face_pivots = [alpha11, alpha33]
E6_face_losses = []
equal(
    'dV/dt for E6 on its face',
    rate_of(E6_face_V, put(rates, {N2: 0})),
    descent(E6_face_pivots, [[alpha11, 0], [0, alpha33]], [N1 - N1_bar, N3 - N3_bar], E6_face_losses, []),
    at=E6,
)
prove(
    'V is positive and never rises, for E6 on its face',
    given=[E6_exists],
    then=sp.And(positive(E6_face_weights, E6_face_pivots), non_negative(E6_face_losses)),
)

# %% The global stability of E7

E7_weights = {N1: 1, N2: alpha12/alpha21, N3: alpha12*alpha23/(alpha21*alpha32)}
E7_V = (E7_weights[N1]*N1 + E7_weights[N2]*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)) + E7_weights[N3]*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
E7_pivots = [
    alpha11,
    alpha12*alpha22/alpha21,
    (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32),
]
E7_losses = [-a1 + alpha12*N2_bar + q*E]
equal(
    'dV/dt for E7',
    rate_of(E7_V, rates),
    descent(
        E7_pivots,
        [
            [alpha11, 0, 0],
            [0, alpha12*alpha22/alpha21, alpha12*alpha23/alpha21],
            [0, 0, (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32)],
        ],
        [N1, N2 - N2_bar, N3 - N3_bar],
        E7_losses,
        [N1],
    ),
    at=E7,
)
prove(
    'V is positive and never rises, for E7',
    given=[E7_exists, sp.And(alpha22*alpha33 - alpha23*alpha32 > 0, a1 - alpha12*N2_bar - q*E <= 0)],
    then=sp.And(positive(E7_weights, E7_pivots), non_negative(E7_losses)),
)
prove(
    'The proof serves whenever E7 is locally stable',
    given=[E7_exists, sp.And(a1 - alpha12*N2_bar - q*E < 0, alpha22*alpha33 - alpha23*alpha32 > 0)],
    then=sp.And(alpha22*alpha33 - alpha23*alpha32 > 0, a1 - alpha12*N2_bar - q*E <= 0),
)

# %% The global stability of E7 on its face

E7_face_weights = {N2: 1, N3: alpha23/alpha32}
E7_face_V = (E7_face_weights[N2]*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)) + E7_face_weights[N3]*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
E7_face_pivots = [alpha22, (alpha22*alpha23*alpha33 - alpha23**2*alpha32)/(alpha22*alpha32)]
E7_face_losses = []
equal(
    'dV/dt for E7 on its face',
    rate_of(E7_face_V, put(rates, {N1: 0})),
    descent(
        E7_face_pivots,
        [[alpha22, alpha23], [0, (alpha22*alpha23*alpha33 - alpha23**2*alpha32)/(alpha22*alpha32)]],
        [N2 - N2_bar, N3 - N3_bar],
        E7_face_losses,
        [],
    ),
    at=E7,
)
prove(
    'V is positive and never rises, for E7 on its face',
    given=[E7_exists, alpha22*alpha33 - alpha23*alpha32 > 0],
    then=sp.And(positive(E7_face_weights, E7_face_pivots), non_negative(E7_face_losses)),
)

# %% The global stability of E8

E8_weights = {N1: 1, N2: alpha12/alpha21, N3: alpha12*alpha23/(alpha21*alpha32)}
E8_V = (E8_weights[N1]*(N1 - N1_bar - N1_bar*sp.log(N1/N1_bar)) + E8_weights[N2]*(N2 - N2_bar
    - N2_bar*sp.log(N2/N2_bar)) + E8_weights[N3]*(N3 - N3_bar - N3_bar*sp.log(N3/N3_bar)))
E8_pivots = [
    alpha11,
    alpha12*alpha22/alpha21,
    (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32),
]
E8_losses = []
equal(
    'dV/dt for E8',
    rate_of(E8_V, rates),
    descent(
        E8_pivots,
        [
            [alpha11, 0, 0],
            [0, alpha12*alpha22/alpha21, alpha12*alpha23/alpha21],
            [0, 0, (alpha12*alpha22*alpha23*alpha33 - alpha12*alpha23**2*alpha32)/(alpha21*alpha22*alpha32)],
        ],
        [N1 - N1_bar, N2 - N2_bar, N3 - N3_bar],
        E8_losses,
        [],
    ),
    at=E8,
)
prove(
    'V is positive and never rises, for E8',
    given=[E8_exists, alpha22*alpha33 - alpha23*alpha32 > 0],
    then=sp.And(positive(E8_weights, E8_pivots), non_negative(E8_losses)),
)

# %% Optimal control

hamiltonian = put(sp.Add(-c*E + q*E*N1*P, dot([p1, p2, p3], flat(rates))), bars)
equal(
    'the adjoint equations',
    [
        sp.Add(delta*p1, sp.Mul(-1, sp.diff(hamiltonian, N1_bar))),
        sp.Add(delta*p2, sp.Mul(-1, sp.diff(hamiltonian, N2_bar))),
        sp.Add(delta*p3, sp.Mul(-1, sp.diff(hamiltonian, N3_bar))),
    ],
    [
        -a1*p1 + 2*alpha11*p1*N1_bar + alpha12*p1*N2_bar - alpha21*p2*N2_bar + delta*p1 + p1*q*E - q*E*P,
        -a2*p2 + alpha12*p1*N1_bar - alpha21*p2*N1_bar + 2*alpha22*p2*N2_bar + alpha23*p2*N3_bar + alpha32*p3*N3_bar
            + delta*p2,
        -a3*p3 + alpha23*p2*N2_bar + alpha32*p3*N2_bar + 2*alpha33*p3*N3_bar + delta*p3,
    ],
)
equal('the derivative of the Hamiltonian by E', sp.diff(hamiltonian, E), -c - p1*q*N1_bar + q*P*N1_bar)
not_replayed('the conditions are necessary', "it is Pontryagin's principle")
# Their values at rest
E4_adjoints = {
    p1: q*E*P/(alpha11*N1_bar + delta),
    p2: alpha12*q*E*P*N1_bar/(a2*alpha11*N1_bar + a2*delta + alpha11*alpha21*N1_bar**2 - alpha11*delta*N1_bar
        + alpha21*delta*N1_bar - delta**2),
    p3: 0,
}
equal(
    'the adjoints are at rest at E4',
    put(
        [
            sp.Add(delta*p1, sp.Mul(-1, sp.diff(hamiltonian, N1_bar))),
            sp.Add(delta*p2, sp.Mul(-1, sp.diff(hamiltonian, N2_bar))),
            sp.Add(delta*p3, sp.Mul(-1, sp.diff(hamiltonian, N3_bar))),
        ],
        E4_adjoints,
    ),
    0,
    at=E4,
)
equal(
    'the optimal equilibrium at E4',
    put([sp.diff(hamiltonian, E)], E4_adjoints),
    [
        (-alpha11*c*N1_bar + alpha11*q*P*N1_bar**2 - c*delta + delta*q*P*N1_bar - q**2*E*P*N1_bar)/(alpha11*N1_bar
            + delta),
    ],
    at=E4,
)
# Their values at rest
E5_adjoints = {
    p1: (alpha22*q*E*P*N2_bar + delta*q*E*P)/(alpha11*alpha22*N1_bar*N2_bar + alpha11*delta*N1_bar
        + alpha12*alpha21*N1_bar*N2_bar + alpha22*delta*N2_bar + delta**2),
    p2: -alpha12*q*E*P*N1_bar/(alpha11*alpha22*N1_bar*N2_bar + alpha11*delta*N1_bar + alpha12*alpha21*N1_bar*N2_bar
        + alpha22*delta*N2_bar + delta**2),
    p3: -alpha12*alpha23*q*E*P*N1_bar*N2_bar/(a3*alpha11*alpha22*N1_bar*N2_bar + a3*alpha11*delta*N1_bar
        + a3*alpha12*alpha21*N1_bar*N2_bar + a3*alpha22*delta*N2_bar + a3*delta**2
        - alpha11*alpha22*alpha32*N1_bar*N2_bar**2 - alpha11*alpha22*delta*N1_bar*N2_bar
        - alpha11*alpha32*delta*N1_bar*N2_bar - alpha11*delta**2*N1_bar - alpha12*alpha21*alpha32*N1_bar*N2_bar**2
        - alpha12*alpha21*delta*N1_bar*N2_bar - alpha22*alpha32*delta*N2_bar**2 - alpha22*delta**2*N2_bar
        - alpha32*delta**2*N2_bar - delta**3),
}
equal(
    'the adjoints are at rest at E5',
    put(
        [
            sp.Add(delta*p1, sp.Mul(-1, sp.diff(hamiltonian, N1_bar))),
            sp.Add(delta*p2, sp.Mul(-1, sp.diff(hamiltonian, N2_bar))),
            sp.Add(delta*p3, sp.Mul(-1, sp.diff(hamiltonian, N3_bar))),
        ],
        E5_adjoints,
    ),
    0,
    at=E5,
)
equal(
    'the optimal equilibrium at E5',
    put([sp.diff(hamiltonian, E)], E5_adjoints),
    [
        (-alpha11*alpha22*c*N1_bar*N2_bar + alpha11*alpha22*q*P*N1_bar**2*N2_bar - alpha11*c*delta*N1_bar
            + alpha11*delta*q*P*N1_bar**2 - alpha12*alpha21*c*N1_bar*N2_bar + alpha12*alpha21*q*P*N1_bar**2*N2_bar
            - alpha22*c*delta*N2_bar + alpha22*delta*q*P*N1_bar*N2_bar - alpha22*q**2*E*P*N1_bar*N2_bar - c*delta**2
            + delta**2*q*P*N1_bar - delta*q**2*E*P*N1_bar)/(alpha11*alpha22*N1_bar*N2_bar + alpha11*delta*N1_bar
            + alpha12*alpha21*N1_bar*N2_bar + alpha22*delta*N2_bar + delta**2),
    ],
    at=E5,
)
# Their values at rest
E6_adjoints = {
    p1: q*E*P/(alpha11*N1_bar + delta),
    p2: alpha12*q*E*P*N1_bar/(a2*alpha11*N1_bar + a2*delta + alpha11*alpha21*N1_bar**2
        - alpha11*alpha23*N1_bar*N3_bar - alpha11*delta*N1_bar + alpha21*delta*N1_bar - alpha23*delta*N3_bar
        - delta**2),
    p3: 0,
}
equal(
    'the adjoints are at rest at E6',
    put(
        [
            sp.Add(delta*p1, sp.Mul(-1, sp.diff(hamiltonian, N1_bar))),
            sp.Add(delta*p2, sp.Mul(-1, sp.diff(hamiltonian, N2_bar))),
            sp.Add(delta*p3, sp.Mul(-1, sp.diff(hamiltonian, N3_bar))),
        ],
        E6_adjoints,
    ),
    0,
    at=E6,
)
equal(
    'the optimal equilibrium at E6',
    put([sp.diff(hamiltonian, E)], E6_adjoints),
    [
        (-alpha11*c*N1_bar + alpha11*q*P*N1_bar**2 - c*delta + delta*q*P*N1_bar - q**2*E*P*N1_bar)/(alpha11*N1_bar
            + delta),
    ],
    at=E6,
)
# Their values at rest
E8_adjoints = {
    p1: (alpha22*alpha33*q*E*P*N2_bar*N3_bar + alpha22*delta*q*E*P*N2_bar - alpha23*alpha32*q*E*P*N2_bar*N3_bar
        + alpha33*delta*q*E*P*N3_bar + delta**2*q*E*P)/(alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar
        + alpha11*alpha22*delta*N1_bar*N2_bar - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar
        + alpha11*alpha33*delta*N1_bar*N3_bar + alpha11*delta**2*N1_bar + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar
        + alpha12*alpha21*delta*N1_bar*N2_bar + alpha22*alpha33*delta*N2_bar*N3_bar + alpha22*delta**2*N2_bar
        - alpha23*alpha32*delta*N2_bar*N3_bar + alpha33*delta**2*N3_bar + delta**3),
    p2: (-alpha12*alpha33*q*E*P*N1_bar*N3_bar
        - alpha12*delta*q*E*P*N1_bar)/(alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar
        + alpha11*alpha22*delta*N1_bar*N2_bar - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar
        + alpha11*alpha33*delta*N1_bar*N3_bar + alpha11*delta**2*N1_bar + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar
        + alpha12*alpha21*delta*N1_bar*N2_bar + alpha22*alpha33*delta*N2_bar*N3_bar + alpha22*delta**2*N2_bar
        - alpha23*alpha32*delta*N2_bar*N3_bar + alpha33*delta**2*N3_bar + delta**3),
    p3: alpha12*alpha23*q*E*P*N1_bar*N2_bar/(alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar
        + alpha11*alpha22*delta*N1_bar*N2_bar - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar
        + alpha11*alpha33*delta*N1_bar*N3_bar + alpha11*delta**2*N1_bar + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar
        + alpha12*alpha21*delta*N1_bar*N2_bar + alpha22*alpha33*delta*N2_bar*N3_bar + alpha22*delta**2*N2_bar
        - alpha23*alpha32*delta*N2_bar*N3_bar + alpha33*delta**2*N3_bar + delta**3),
}
equal(
    'the adjoints are at rest at E8',
    put(
        [
            sp.Add(delta*p1, sp.Mul(-1, sp.diff(hamiltonian, N1_bar))),
            sp.Add(delta*p2, sp.Mul(-1, sp.diff(hamiltonian, N2_bar))),
            sp.Add(delta*p3, sp.Mul(-1, sp.diff(hamiltonian, N3_bar))),
        ],
        E8_adjoints,
    ),
    0,
    at=E8,
)
equal(
    'the optimal equilibrium at E8',
    put([sp.diff(hamiltonian, E)], E8_adjoints),
    [
        (-alpha11*alpha22*alpha33*c*N1_bar*N2_bar*N3_bar + alpha11*alpha22*alpha33*q*P*N1_bar**2*N2_bar*N3_bar
            - alpha11*alpha22*c*delta*N1_bar*N2_bar + alpha11*alpha22*delta*q*P*N1_bar**2*N2_bar
            + alpha11*alpha23*alpha32*c*N1_bar*N2_bar*N3_bar - alpha11*alpha23*alpha32*q*P*N1_bar**2*N2_bar*N3_bar
            - alpha11*alpha33*c*delta*N1_bar*N3_bar + alpha11*alpha33*delta*q*P*N1_bar**2*N3_bar
            - alpha11*c*delta**2*N1_bar + alpha11*delta**2*q*P*N1_bar**2
            - alpha12*alpha21*alpha33*c*N1_bar*N2_bar*N3_bar + alpha12*alpha21*alpha33*q*P*N1_bar**2*N2_bar*N3_bar
            - alpha12*alpha21*c*delta*N1_bar*N2_bar + alpha12*alpha21*delta*q*P*N1_bar**2*N2_bar
            - alpha22*alpha33*c*delta*N2_bar*N3_bar + alpha22*alpha33*delta*q*P*N1_bar*N2_bar*N3_bar
            - alpha22*alpha33*q**2*E*P*N1_bar*N2_bar*N3_bar - alpha22*c*delta**2*N2_bar
            + alpha22*delta**2*q*P*N1_bar*N2_bar - alpha22*delta*q**2*E*P*N1_bar*N2_bar
            + alpha23*alpha32*c*delta*N2_bar*N3_bar - alpha23*alpha32*delta*q*P*N1_bar*N2_bar*N3_bar
            + alpha23*alpha32*q**2*E*P*N1_bar*N2_bar*N3_bar - alpha33*c*delta**2*N3_bar
            + alpha33*delta**2*q*P*N1_bar*N3_bar - alpha33*delta*q**2*E*P*N1_bar*N3_bar - c*delta**3
            + delta**3*q*P*N1_bar - delta**2*q**2*E*P*N1_bar)/(alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar
            + alpha11*alpha22*delta*N1_bar*N2_bar - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar
            + alpha11*alpha33*delta*N1_bar*N3_bar + alpha11*delta**2*N1_bar
            + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar + alpha12*alpha21*delta*N1_bar*N2_bar
            + alpha22*alpha33*delta*N2_bar*N3_bar + alpha22*delta**2*N2_bar - alpha23*alpha32*delta*N2_bar*N3_bar
            + alpha33*delta**2*N3_bar + delta**3),
    ],
    at=E8,
)

# %% The sensitivity of the equilibria

E8_coordinates = put(bars, E8)
equal(
    'the indices of E8',
    [
        index_of(E8_coordinates[N1], a1),
        index_of(E8_coordinates[N1], a2),
        index_of(E8_coordinates[N1], a3),
        index_of(E8_coordinates[N1], alpha11),
        index_of(E8_coordinates[N1], alpha12),
        index_of(E8_coordinates[N1], alpha21),
        index_of(E8_coordinates[N1], alpha22),
        index_of(E8_coordinates[N1], alpha23),
        index_of(E8_coordinates[N1], alpha32),
        index_of(E8_coordinates[N1], alpha33),
        index_of(E8_coordinates[N1], q),
        index_of(E8_coordinates[N1], E),
        index_of(E8_coordinates[N2], a1),
        index_of(E8_coordinates[N2], a2),
        index_of(E8_coordinates[N2], a3),
        index_of(E8_coordinates[N2], alpha11),
        index_of(E8_coordinates[N2], alpha12),
        index_of(E8_coordinates[N2], alpha21),
        index_of(E8_coordinates[N2], alpha22),
        index_of(E8_coordinates[N2], alpha23),
        index_of(E8_coordinates[N2], alpha32),
        index_of(E8_coordinates[N2], alpha33),
        index_of(E8_coordinates[N2], q),
        index_of(E8_coordinates[N2], E),
        index_of(E8_coordinates[N3], a1),
        index_of(E8_coordinates[N3], a2),
        index_of(E8_coordinates[N3], a3),
        index_of(E8_coordinates[N3], alpha11),
        index_of(E8_coordinates[N3], alpha12),
        index_of(E8_coordinates[N3], alpha21),
        index_of(E8_coordinates[N3], alpha22),
        index_of(E8_coordinates[N3], alpha23),
        index_of(E8_coordinates[N3], alpha32),
        index_of(E8_coordinates[N3], alpha33),
        index_of(E8_coordinates[N3], q),
        index_of(E8_coordinates[N3], E),
    ],
    [
        (a1*alpha22*alpha33 - a1*alpha23*alpha32)/(a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33
            + a3*alpha12*alpha23 - alpha22*alpha33*q*E + alpha23*alpha32*q*E),
        -a2*alpha12*alpha33/(a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23
            - alpha22*alpha33*q*E + alpha23*alpha32*q*E),
        a3*alpha12*alpha23/(a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23
            - alpha22*alpha33*q*E + alpha23*alpha32*q*E),
        (-alpha11*alpha22*alpha33 + alpha11*alpha23*alpha32)/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32
            + alpha12*alpha21*alpha33),
        (-a1*alpha12*alpha21*alpha22*alpha33**2 + a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            + a3*alpha11*alpha12*alpha22*alpha23*alpha33 - a3*alpha11*alpha12*alpha23**2*alpha32
            + alpha12*alpha21*alpha22*alpha33**2*q*E
            - alpha12*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha22**2*alpha33**2
            - 2*a1*alpha11*alpha22*alpha23*alpha32*alpha33 + a1*alpha11*alpha23**2*alpha32**2
            + a1*alpha12*alpha21*alpha22*alpha33**2 - a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a2*alpha12**2*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - a3*alpha11*alpha12*alpha23**2*alpha32 + a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha11*alpha22**2*alpha33**2*q*E + 2*alpha11*alpha22*alpha23*alpha32*alpha33*q*E
            - alpha11*alpha23**2*alpha32**2*q*E - alpha12*alpha21*alpha22*alpha33**2*q*E
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E),
        -alpha12*alpha21*alpha33/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        (a1*alpha12*alpha21*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha22*alpha33**2
            - a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - alpha12*alpha21*alpha22*alpha33**2*q*E)/(a1*alpha11*alpha22**2*alpha33**2
            - 2*a1*alpha11*alpha22*alpha23*alpha32*alpha33 + a1*alpha11*alpha23**2*alpha32**2
            + a1*alpha12*alpha21*alpha22*alpha33**2 - a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a2*alpha12**2*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - a3*alpha11*alpha12*alpha23**2*alpha32 + a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha11*alpha22**2*alpha33**2*q*E + 2*alpha11*alpha22*alpha23*alpha32*alpha33*q*E
            - alpha11*alpha23**2*alpha32**2*q*E - alpha12*alpha21*alpha22*alpha33**2*q*E
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E),
        (-a1*alpha12*alpha21*alpha23*alpha32*alpha33 - a2*alpha11*alpha12*alpha23*alpha32*alpha33
            + a3*alpha11*alpha12*alpha22*alpha23*alpha33 + a3*alpha12**2*alpha21*alpha23*alpha33
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha22**2*alpha33**2
            - 2*a1*alpha11*alpha22*alpha23*alpha32*alpha33 + a1*alpha11*alpha23**2*alpha32**2
            + a1*alpha12*alpha21*alpha22*alpha33**2 - a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a2*alpha12**2*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - a3*alpha11*alpha12*alpha23**2*alpha32 + a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha11*alpha22**2*alpha33**2*q*E + 2*alpha11*alpha22*alpha23*alpha32*alpha33*q*E
            - alpha11*alpha23**2*alpha32**2*q*E - alpha12*alpha21*alpha22*alpha33**2*q*E
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E),
        (-a1*alpha12*alpha21*alpha23*alpha32*alpha33 - a2*alpha11*alpha12*alpha23*alpha32*alpha33
            + a3*alpha11*alpha12*alpha23**2*alpha32
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha22**2*alpha33**2
            - 2*a1*alpha11*alpha22*alpha23*alpha32*alpha33 + a1*alpha11*alpha23**2*alpha32**2
            + a1*alpha12*alpha21*alpha22*alpha33**2 - a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a2*alpha12**2*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - a3*alpha11*alpha12*alpha23**2*alpha32 + a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha11*alpha22**2*alpha33**2*q*E + 2*alpha11*alpha22*alpha23*alpha32*alpha33*q*E
            - alpha11*alpha23**2*alpha32**2*q*E - alpha12*alpha21*alpha22*alpha33**2*q*E
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E),
        (a1*alpha12*alpha21*alpha23*alpha32*alpha33 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a3*alpha11*alpha12*alpha22*alpha23*alpha33 - a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha12*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha22**2*alpha33**2
            - 2*a1*alpha11*alpha22*alpha23*alpha32*alpha33 + a1*alpha11*alpha23**2*alpha32**2
            + a1*alpha12*alpha21*alpha22*alpha33**2 - a1*alpha12*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha22*alpha33**2 + a2*alpha11*alpha12*alpha23*alpha32*alpha33
            - a2*alpha12**2*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha22*alpha23*alpha33
            - a3*alpha11*alpha12*alpha23**2*alpha32 + a3*alpha12**2*alpha21*alpha23*alpha33
            - alpha11*alpha22**2*alpha33**2*q*E + 2*alpha11*alpha22*alpha23*alpha32*alpha33*q*E
            - alpha11*alpha23**2*alpha32**2*q*E - alpha12*alpha21*alpha22*alpha33**2*q*E
            + alpha12*alpha21*alpha23*alpha32*alpha33*q*E),
        (-alpha22*alpha33*q*E + alpha23*alpha32*q*E)/(a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33
            + a3*alpha12*alpha23 - alpha22*alpha33*q*E + alpha23*alpha32*q*E),
        (-alpha22*alpha33*q*E + alpha23*alpha32*q*E)/(a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33
            + a3*alpha12*alpha23 - alpha22*alpha33*q*E + alpha23*alpha32*q*E),
        a1*alpha21*alpha33/(a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E),
        a2*alpha11*alpha33/(a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E),
        -a3*alpha11*alpha23/(a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E),
        (-a1*alpha11*alpha21*alpha22*alpha33**2 + a1*alpha11*alpha21*alpha23*alpha32*alpha33
            + a2*alpha11*alpha12*alpha21*alpha33**2 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            + alpha11*alpha21*alpha22*alpha33**2*q*E
            - alpha11*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha33**2
            - a1*alpha11*alpha21*alpha23*alpha32*alpha33 + a1*alpha12*alpha21**2*alpha33**2
            + a2*alpha11**2*alpha22*alpha33**2 - a2*alpha11**2*alpha23*alpha32*alpha33
            + a2*alpha11*alpha12*alpha21*alpha33**2 - a3*alpha11**2*alpha22*alpha23*alpha33
            + a3*alpha11**2*alpha23**2*alpha32 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha22*alpha33**2*q*E + alpha11*alpha21*alpha23*alpha32*alpha33*q*E
            - alpha12*alpha21**2*alpha33**2*q*E),
        -alpha12*alpha21*alpha33/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        (a1*alpha11*alpha21*alpha22*alpha33**2 - a1*alpha11*alpha21*alpha23*alpha32*alpha33
            - a2*alpha11*alpha12*alpha21*alpha33**2 + a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha22*alpha33**2*q*E
            + alpha11*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha33**2
            - a1*alpha11*alpha21*alpha23*alpha32*alpha33 + a1*alpha12*alpha21**2*alpha33**2
            + a2*alpha11**2*alpha22*alpha33**2 - a2*alpha11**2*alpha23*alpha32*alpha33
            + a2*alpha11*alpha12*alpha21*alpha33**2 - a3*alpha11**2*alpha22*alpha23*alpha33
            + a3*alpha11**2*alpha23**2*alpha32 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha22*alpha33**2*q*E + alpha11*alpha21*alpha23*alpha32*alpha33*q*E
            - alpha12*alpha21**2*alpha33**2*q*E),
        -alpha11*alpha22*alpha33/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        (a1*alpha11*alpha21*alpha23*alpha32*alpha33 + a2*alpha11**2*alpha23*alpha32*alpha33
            - a3*alpha11**2*alpha22*alpha23*alpha33 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha33**2
            - a1*alpha11*alpha21*alpha23*alpha32*alpha33 + a1*alpha12*alpha21**2*alpha33**2
            + a2*alpha11**2*alpha22*alpha33**2 - a2*alpha11**2*alpha23*alpha32*alpha33
            + a2*alpha11*alpha12*alpha21*alpha33**2 - a3*alpha11**2*alpha22*alpha23*alpha33
            + a3*alpha11**2*alpha23**2*alpha32 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha22*alpha33**2*q*E + alpha11*alpha21*alpha23*alpha32*alpha33*q*E
            - alpha12*alpha21**2*alpha33**2*q*E),
        alpha11*alpha23*alpha32/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        (-a1*alpha11*alpha21*alpha23*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha33 + a3*alpha11*alpha12*alpha21*alpha23*alpha33
            + alpha11*alpha21*alpha23*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha33**2
            - a1*alpha11*alpha21*alpha23*alpha32*alpha33 + a1*alpha12*alpha21**2*alpha33**2
            + a2*alpha11**2*alpha22*alpha33**2 - a2*alpha11**2*alpha23*alpha32*alpha33
            + a2*alpha11*alpha12*alpha21*alpha33**2 - a3*alpha11**2*alpha22*alpha23*alpha33
            + a3*alpha11**2*alpha23**2*alpha32 - a3*alpha11*alpha12*alpha21*alpha23*alpha33
            - alpha11*alpha21*alpha22*alpha33**2*q*E + alpha11*alpha21*alpha23*alpha32*alpha33*q*E
            - alpha12*alpha21**2*alpha33**2*q*E),
        -alpha21*alpha33*q*E/(a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E),
        -alpha21*alpha33*q*E/(a1*alpha21*alpha33 + a2*alpha11*alpha33 - a3*alpha11*alpha23 - alpha21*alpha33*q*E),
        a1*alpha21*alpha32/(a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22 - a3*alpha12*alpha21
            - alpha21*alpha32*q*E),
        a2*alpha11*alpha32/(a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22 - a3*alpha12*alpha21
            - alpha21*alpha32*q*E),
        (-a3*alpha11*alpha22 - a3*alpha12*alpha21)/(a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22
            - a3*alpha12*alpha21 - alpha21*alpha32*q*E),
        (-a1*alpha11*alpha21*alpha22*alpha32*alpha33 + a1*alpha11*alpha21*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11*alpha12*alpha21*alpha23*alpha32
            + alpha11*alpha21*alpha22*alpha32*alpha33*q*E
            - alpha11*alpha21*alpha23*alpha32**2*q*E)/(a1*alpha11*alpha21*alpha22*alpha32*alpha33
            - a1*alpha11*alpha21*alpha23*alpha32**2 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11**2*alpha22**2*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32 - 2*a3*alpha11*alpha12*alpha21*alpha22*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32 - a3*alpha12**2*alpha21**2*alpha33
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E + alpha11*alpha21*alpha23*alpha32**2*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E),
        (-a1*alpha12*alpha21**2*alpha32*alpha33 - a2*alpha11*alpha12*alpha21*alpha32*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32
            + alpha12*alpha21**2*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha32*alpha33
            - a1*alpha11*alpha21*alpha23*alpha32**2 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11**2*alpha22**2*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32 - 2*a3*alpha11*alpha12*alpha21*alpha22*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32 - a3*alpha12**2*alpha21**2*alpha33
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E + alpha11*alpha21*alpha23*alpha32**2*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E),
        (a1*alpha11*alpha21*alpha22*alpha32*alpha33 - a1*alpha11*alpha21*alpha23*alpha32**2
            - a2*alpha11*alpha12*alpha21*alpha32*alpha33 + a3*alpha11*alpha12*alpha21*alpha23*alpha32
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E
            + alpha11*alpha21*alpha23*alpha32**2*q*E)/(a1*alpha11*alpha21*alpha22*alpha32*alpha33
            - a1*alpha11*alpha21*alpha23*alpha32**2 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11**2*alpha22**2*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32 - 2*a3*alpha11*alpha12*alpha21*alpha22*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32 - a3*alpha12**2*alpha21**2*alpha33
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E + alpha11*alpha21*alpha23*alpha32**2*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E),
        (-a1*alpha11*alpha21*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha22*alpha32*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32
            + alpha11*alpha21*alpha22*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha32*alpha33
            - a1*alpha11*alpha21*alpha23*alpha32**2 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11**2*alpha22**2*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32 - 2*a3*alpha11*alpha12*alpha21*alpha22*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32 - a3*alpha12**2*alpha21**2*alpha33
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E + alpha11*alpha21*alpha23*alpha32**2*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E),
        alpha11*alpha23*alpha32/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33),
        (a1*alpha11*alpha21*alpha22*alpha32*alpha33 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 + a2*alpha11*alpha12*alpha21*alpha32*alpha33
            - a3*alpha11**2*alpha22*alpha23*alpha32 - a3*alpha11*alpha12*alpha21*alpha23*alpha32
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E)/(a1*alpha11*alpha21*alpha22*alpha32*alpha33
            - a1*alpha11*alpha21*alpha23*alpha32**2 + a1*alpha12*alpha21**2*alpha32*alpha33
            + a2*alpha11**2*alpha22*alpha32*alpha33 - a2*alpha11**2*alpha23*alpha32**2
            + a2*alpha11*alpha12*alpha21*alpha32*alpha33 - a3*alpha11**2*alpha22**2*alpha33
            + a3*alpha11**2*alpha22*alpha23*alpha32 - 2*a3*alpha11*alpha12*alpha21*alpha22*alpha33
            + a3*alpha11*alpha12*alpha21*alpha23*alpha32 - a3*alpha12**2*alpha21**2*alpha33
            - alpha11*alpha21*alpha22*alpha32*alpha33*q*E + alpha11*alpha21*alpha23*alpha32**2*q*E
            - alpha12*alpha21**2*alpha32*alpha33*q*E),
        (-alpha11*alpha22*alpha33 - alpha12*alpha21*alpha33)/(alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32
            + alpha12*alpha21*alpha33),
        -alpha21*alpha32*q*E/(a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22 - a3*alpha12*alpha21
            - alpha21*alpha32*q*E),
        -alpha21*alpha32*q*E/(a1*alpha21*alpha32 + a2*alpha11*alpha32 - a3*alpha11*alpha22 - a3*alpha12*alpha21
            - alpha21*alpha32*q*E),
    ],
)

# %% The confirmed claims

not_replayed('claim count', 'it rests on the list of equilibria being whole')
equal('claim E1', [N1_bar, N2_bar, N3_bar], [0, 0, 0], at=E1)
equal('claim E2', [N1_bar, N2_bar, N3_bar], [0, a2/alpha22, 0], at=E2)
equal('claim E3', [N1_bar, N2_bar, N3_bar], [0, 0, a3/alpha33], at=E3)
equal('claim E4', [N1_bar, N2_bar, N3_bar], [(a1 - q*E)/alpha11, 0, 0], at=E4)
equal(
    'claim E5',
    [N1_bar, N2_bar, N3_bar],
    [
        ((a1 - q*E)*alpha22 - a2*alpha12)/(alpha11*alpha22 + alpha12*alpha21),
        (a2*alpha11 + (a1 - q*E)*alpha21)/(alpha11*alpha22 + alpha12*alpha21),
        0,
    ],
    at=E5,
)
prove(
    'claim E5-exists',
    given=[assumptions, sp.Ne(alpha11*alpha22 + alpha12*alpha21, 0), put(E5_admissible, E5)],
    then=put(a1*alpha22 - a2*alpha12 - alpha22*q*E > 0, E5),
)
equal('claim E6', [N1_bar, N2_bar, N3_bar], [(a1 - q*E)/alpha11, 0, a3/alpha33], at=E6)
equal(
    'claim E7',
    [N1_bar, N2_bar, N3_bar],
    [
        0,
        (a2*alpha33 - a3*alpha23)/(alpha22*alpha33 - alpha23*alpha32),
        (a3*alpha22 - a2*alpha32)/(alpha22*alpha33 - alpha23*alpha32),
    ],
    at=E7,
)
equal(
    'claim E8',
    [N1_bar, N2_bar, N3_bar],
    [
        ((a1 - q*E)*(alpha22*alpha33 - alpha23*alpha32) - alpha12*(a2*alpha33
            - a3*alpha23))/(alpha11*(alpha22*alpha33 - alpha23*alpha32) + alpha12*alpha21*alpha33),
        (alpha11*(a2*alpha33 - a3*alpha23) + (a1 - q*E)*alpha21*alpha33)/(alpha11*(alpha22*alpha33
            - alpha23*alpha32) + alpha12*alpha21*alpha33),
        (alpha11*(a3*alpha22 - a2*alpha32) + alpha21*(a3*alpha12 - (a1 - q*E)*alpha32))/(alpha11*(alpha22*alpha33
            - alpha23*alpha32) + alpha12*alpha21*alpha33),
    ],
    at=E8,
)
prove('claim E1-unstable', given=[E1_exists, E1_stable], then=sp.false)
prove('claim E3-unstable', given=[E3_exists, E3_stable], then=sp.false)
prove('claim E4-unstable', given=[E4_exists, E4_stable], then=sp.false)
not_replayed('claim E5-remaining-stable', 'its proof is a witness')
not_replayed('claim E6-remaining-stable', 'its proof is a witness')
not_replayed('claim E7-remaining-stable', 'its proof is a witness')
not_replayed('claim E8-remaining-stable', 'its proof is a witness')
equal('claim E5-eigenvalue', put(E5_factors[1][0], {lam: a3 - alpha32*N2_bar}), 0, at=E5)
equal(
    'claim E5-quadratic',
    E5_factors[0][0],
    lam**2 + (alpha11*N1_bar + alpha22*N2_bar)*lam + (alpha11*alpha22 + alpha12*alpha21)*N1_bar*N2_bar,
    at=E5,
)
prove(
    'the signs behind claim E5-sum-product',
    given=[
        E5_exists,
        sp.Or(
            -alpha11*N1_bar - alpha22*N2_bar >= 0, alpha11*alpha22*N1_bar*N2_bar + alpha12*alpha21*N1_bar*N2_bar <= 0,
        ),
    ],
    then=sp.false,
)
prove(
    'the signs behind claim E5-roots',
    given=[
        E5_exists,
        sp.Or(alpha11*N1_bar + alpha22*N2_bar <= 0, alpha11*alpha22*N1_bar*N2_bar + alpha12*alpha21*N1_bar*N2_bar <= 0),
    ],
    then=sp.false,
)
prove('claim E5-stable', given=[E5_exists, a3 - alpha32*N2_bar < 0], then=E5_stable)
roots = {
    s_3: alpha11*N1_bar + alpha22*N2_bar + s_2 + s_3,
    s_2: alpha11*alpha22*N1_bar*N2_bar + alpha11*s_2*N1_bar + alpha12*alpha21*N1_bar*N2_bar + alpha22*s_2*N2_bar
        + s_2**2,
}
E5_exponents = [a3 - alpha32*N2_bar, s_2, s_3]
E5_amplitudes = sp.Matrix(
    [
        [
            alpha12*alpha23*u30*N1_bar*N2_bar/(a3**2 - 2*a3*alpha32*N2_bar - a3*s_2 - a3*s_3 + alpha32**2*N2_bar**2
                + alpha32*s_2*N2_bar + alpha32*s_3*N2_bar + s_2*s_3),
            (-a3*alpha12*u20*N1_bar + a3*alpha22*u10*N2_bar + a3*s_2*u10 - alpha12*alpha23*u30*N1_bar*N2_bar
                + alpha12*alpha32*u20*N1_bar*N2_bar + alpha12*s_2*u20*N1_bar - alpha22*alpha32*u10*N2_bar**2
                - alpha22*s_2*u10*N2_bar - alpha32*s_2*u10*N2_bar - s_2**2*u10)/(a3*s_2 - a3*s_3 - alpha32*s_2*N2_bar
                + alpha32*s_3*N2_bar - s_2**2 + s_2*s_3),
            (a3*alpha12*u20*N1_bar - a3*alpha22*u10*N2_bar - a3*s_3*u10 + alpha12*alpha23*u30*N1_bar*N2_bar
                - alpha12*alpha32*u20*N1_bar*N2_bar - alpha12*s_3*u20*N1_bar + alpha22*alpha32*u10*N2_bar**2
                + alpha22*s_3*u10*N2_bar + alpha32*s_3*u10*N2_bar + s_3**2*u10)/(a3*s_2 - a3*s_3 - alpha32*s_2*N2_bar
                + alpha32*s_3*N2_bar - s_2*s_3 + s_3**2),
        ],
        [
            (-a3*alpha23*u30*N2_bar - alpha11*alpha23*u30*N1_bar*N2_bar + alpha23*alpha32*u30*N2_bar**2)/(a3**2
                - 2*a3*alpha32*N2_bar - a3*s_2 - a3*s_3 + alpha32**2*N2_bar**2 + alpha32*s_2*N2_bar
                + alpha32*s_3*N2_bar + s_2*s_3),
            (a3*alpha11*u20*N1_bar + a3*alpha21*u10*N2_bar + a3*s_2*u20 + alpha11*alpha23*u30*N1_bar*N2_bar
                - alpha11*alpha32*u20*N1_bar*N2_bar - alpha11*s_2*u20*N1_bar - alpha21*alpha32*u10*N2_bar**2
                - alpha21*s_2*u10*N2_bar + alpha23*s_2*u30*N2_bar - alpha32*s_2*u20*N2_bar - s_2**2*u20)/(a3*s_2
                - a3*s_3 - alpha32*s_2*N2_bar + alpha32*s_3*N2_bar - s_2**2 + s_2*s_3),
            (-a3*alpha11*u20*N1_bar - a3*alpha21*u10*N2_bar - a3*s_3*u20 - alpha11*alpha23*u30*N1_bar*N2_bar
                + alpha11*alpha32*u20*N1_bar*N2_bar + alpha11*s_3*u20*N1_bar + alpha21*alpha32*u10*N2_bar**2
                + alpha21*s_3*u10*N2_bar - alpha23*s_3*u30*N2_bar + alpha32*s_3*u20*N2_bar + s_3**2*u20)/(a3*s_2
                - a3*s_3 - alpha32*s_2*N2_bar + alpha32*s_3*N2_bar - s_2*s_3 + s_3**2),
        ],
        [u30, 0, 0],
    ],
)
equal(
    'the linearised solution at E5',
    residuals(E5_J, E5_exponents, E5_amplitudes, [u10, u20, u30]),
    0,
    at=with_roots(E5, roots),
)
# exp1 stands for exp(t times the first exponent), and so on
E5_solution = prod([E5_amplitudes, sp.Matrix([exp1, exp2, exp3])])
s_1 = a3 - alpha32*N2_bar
A_1 = (alpha12*alpha23*u30*N1_bar*N2_bar/(a3**2 - 2*a3*alpha32*N2_bar - a3*s_2 - a3*s_3 + alpha32**2*N2_bar**2
    + alpha32*s_2*N2_bar + alpha32*s_3*N2_bar + s_2*s_3))
B_1 = ((-a3*alpha12*u20*N1_bar + a3*alpha22*u10*N2_bar + a3*s_2*u10 - alpha12*alpha23*u30*N1_bar*N2_bar
    + alpha12*alpha32*u20*N1_bar*N2_bar + alpha12*s_2*u20*N1_bar - alpha22*alpha32*u10*N2_bar**2
    - alpha22*s_2*u10*N2_bar - alpha32*s_2*u10*N2_bar - s_2**2*u10)/(a3*s_2 - a3*s_3 - alpha32*s_2*N2_bar
    + alpha32*s_3*N2_bar - s_2**2 + s_2*s_3))
C_1 = ((a3*alpha12*u20*N1_bar - a3*alpha22*u10*N2_bar - a3*s_3*u10 + alpha12*alpha23*u30*N1_bar*N2_bar
    - alpha12*alpha32*u20*N1_bar*N2_bar - alpha12*s_3*u20*N1_bar + alpha22*alpha32*u10*N2_bar**2
    + alpha22*s_3*u10*N2_bar + alpha32*s_3*u10*N2_bar + s_3**2*u10)/(a3*s_2 - a3*s_3 - alpha32*s_2*N2_bar
    + alpha32*s_3*N2_bar - s_2*s_3 + s_3**2))
equal(
    'claim E5-u1-form',
    [E5_solution[0], (s_1*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_1*exp1 + B_1*exp2 + C_1*exp3, E5_exponents[0], E5_exponents[1], E5_exponents[2]],
    at=with_roots(E5, roots),
)
A_2 = ((-a3*alpha23*u30*N2_bar - alpha11*alpha23*u30*N1_bar*N2_bar + alpha23*alpha32*u30*N2_bar**2)/(a3**2
    - 2*a3*alpha32*N2_bar - a3*s_2 - a3*s_3 + alpha32**2*N2_bar**2 + alpha32*s_2*N2_bar + alpha32*s_3*N2_bar
    + s_2*s_3))
B_2 = ((a3*alpha11*u20*N1_bar + a3*alpha21*u10*N2_bar + a3*s_2*u20 + alpha11*alpha23*u30*N1_bar*N2_bar
    - alpha11*alpha32*u20*N1_bar*N2_bar - alpha11*s_2*u20*N1_bar - alpha21*alpha32*u10*N2_bar**2
    - alpha21*s_2*u10*N2_bar + alpha23*s_2*u30*N2_bar - alpha32*s_2*u20*N2_bar - s_2**2*u20)/(a3*s_2 - a3*s_3
    - alpha32*s_2*N2_bar + alpha32*s_3*N2_bar - s_2**2 + s_2*s_3))
C_2 = ((-a3*alpha11*u20*N1_bar - a3*alpha21*u10*N2_bar - a3*s_3*u20 - alpha11*alpha23*u30*N1_bar*N2_bar
    + alpha11*alpha32*u20*N1_bar*N2_bar + alpha11*s_3*u20*N1_bar + alpha21*alpha32*u10*N2_bar**2
    + alpha21*s_3*u10*N2_bar - alpha23*s_3*u30*N2_bar + alpha32*s_3*u20*N2_bar + s_3**2*u20)/(a3*s_2 - a3*s_3
    - alpha32*s_2*N2_bar + alpha32*s_3*N2_bar - s_2*s_3 + s_3**2))
equal(
    'claim E5-u2-form',
    [E5_solution[1], (s_1*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_2*exp1 + B_2*exp2 + C_2*exp3, E5_exponents[0], E5_exponents[1], E5_exponents[2]],
    at=with_roots(E5, roots),
)
equal(
    'claim E5-u3', [E5_solution[2], ((a3 - alpha32*N2_bar)*t)/t], [u30*exp1, E5_exponents[0]], at=with_roots(E5, roots),
)
equal(
    'claim E6-eigenvalues',
    (E6_factors[0][0]*E6_factors[1][0])*E6_factors[2][0],
    ((lam - (-(a1 - q*E)))*(lam - (-a3)))*(lam - (a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3)),
    at=E6,
)
prove(
    'claim E6-stable',
    given=[
        E6_exists,
        a1*alpha11*alpha21*alpha33**2 + a2*alpha11**2*alpha33**2 - a3*alpha11**2*alpha23*alpha33
            - alpha11*alpha21*alpha33**2*q*E < 0,
    ],
    then=E6_stable,
    by=[Solve(a3, a3 - alpha33*N3_bar), Solve(a1, a1 - alpha11*N1_bar - q*E)],
)
E6_exponents = [-alpha11*N1_bar, a2 + alpha21*N1_bar - alpha23*N3_bar, -alpha33*N3_bar]
E6_amplitudes = sp.Matrix(
    [
        [
            (a2*u10 + alpha11*u10*N1_bar + alpha12*u20*N1_bar + alpha21*u10*N1_bar - alpha23*u10*N3_bar)/(a2
                + alpha11*N1_bar + alpha21*N1_bar - alpha23*N3_bar),
            -alpha12*u20*N1_bar/(a2 + alpha11*N1_bar + alpha21*N1_bar - alpha23*N3_bar),
            0,
        ],
        [0, u20, 0],
        [
            0,
            -alpha32*u20*N3_bar/(a2 + alpha21*N1_bar - alpha23*N3_bar + alpha33*N3_bar),
            (a2*u30 + alpha21*u30*N1_bar - alpha23*u30*N3_bar + alpha32*u20*N3_bar + alpha33*u30*N3_bar)/(a2
                + alpha21*N1_bar - alpha23*N3_bar + alpha33*N3_bar),
        ],
    ],
)
equal('the linearised solution at E6', residuals(E6_J, E6_exponents, E6_amplitudes, [u10, u20, u30]), 0, at=E6)
# exp1 stands for exp(t times the first exponent), and so on
E6_solution = prod([E6_amplitudes, sp.Matrix([exp1, exp2, exp3])])
A_3 = ((-u20*(a1 - q*E)*alpha33*alpha12)/(a2*alpha11*alpha33 + alpha33*(alpha11 + alpha21)*(a1 - q*E)
    - alpha11*alpha23*a3))
B_3 = (u10 + u20*(a1 - q*E)*alpha33*alpha12/(a2*alpha11*alpha33 + alpha33*(alpha11 + alpha21)*(a1 - q*E)
    - alpha11*alpha23*a3))
equal(
    'claim E6-u1',
    [E6_solution[0], ((a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3)*t)/t, (-(a1 - q*E)*t)/t],
    [A_3*exp2 + B_3*exp1, E6_exponents[1], E6_exponents[0]],
    at=E6,
)
equal(
    'claim E6-u2',
    [E6_solution[1], ((a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3)*t)/t],
    [u20*exp2, E6_exponents[1]],
    at=E6,
)
A_4 = (-u20*a3*alpha32*alpha11)/(a2*alpha11*alpha33 + alpha21*alpha33*(a1 - q*E) + (alpha33 - alpha23)*alpha11*a3)
B_4 = u30 + u20*a3*alpha32*alpha11/(a2*alpha11*alpha33 + alpha21*alpha33*(a1 - q*E) + (alpha33 - alpha23)*alpha11*a3)
equal(
    'claim E6-u3',
    [E6_solution[2], ((a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3)*t)/t, (-a3*t)/t],
    [A_4*exp2 + B_4*exp3, E6_exponents[1], E6_exponents[2]],
    at=E6,
)
equal(
    'claim E6-A3',
    [E6_amplitudes[0, 1], a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3],
    [A_3, E6_exponents[1]],
    at=E6,
)
equal('claim E6-B3', [E6_amplitudes[0, 0], -(a1 - q*E)], [B_3, E6_exponents[0]], at=E6)
equal(
    'claim E6-A4',
    [E6_amplitudes[2, 1], a2 + alpha21/alpha11*(a1 - q*E) - alpha23/alpha33*a3],
    [A_4, E6_exponents[1]],
    at=E6,
)
equal('claim E6-B4', [E6_amplitudes[2, 2], -a3], [B_4, E6_exponents[2]], at=E6)
equal('claim E7-eigenvalue', put(E7_factors[0][0], {lam: a1 - q*E - alpha12*N2_bar}), 0, at=E7)
equal(
    'claim E7-quadratic',
    E7_factors[1][0],
    lam**2 + (alpha22*N2_bar + alpha33*N3_bar)*lam + (alpha22*alpha33 - alpha23*alpha32)*N2_bar*N3_bar,
    at=E7,
)
prove(
    'the signs behind claim E7-sum-product',
    given=[
        E7_exists,
        a2*alpha33 - a3*alpha23 > 0,
        -a2*alpha32 + a3*alpha22 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
        sp.Or(
            -alpha22*N2_bar - alpha33*N3_bar >= 0, alpha22*alpha33*N2_bar*N3_bar - alpha23*alpha32*N2_bar*N3_bar <= 0,
        ),
    ],
    then=sp.false,
)
prove(
    'the signs behind claim E7-roots',
    given=[
        E7_exists,
        a2*alpha33 - a3*alpha23 > 0,
        -a2*alpha32 + a3*alpha22 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
        sp.Or(alpha22*N2_bar + alpha33*N3_bar <= 0, alpha22*alpha33*N2_bar*N3_bar - alpha23*alpha32*N2_bar*N3_bar <= 0),
    ],
    then=sp.false,
)
prove(
    'claim E7-stable',
    given=[
        E7_exists,
        a2*alpha33 - a3*alpha23 > 0,
        -a2*alpha32 + a3*alpha22 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
        a1 - alpha12*N2_bar - q*E < 0,
    ],
    then=E7_stable,
)
roots_ = {
    s_3: alpha22*N2_bar + alpha33*N3_bar + s_2 + s_3,
    s_2: alpha22*alpha33*N2_bar*N3_bar + alpha22*s_2*N2_bar - alpha23*alpha32*N2_bar*N3_bar + alpha33*s_2*N3_bar
        + s_2**2,
}
E7_exponents = [a1 - alpha12*N2_bar - q*E, s_2, s_3]
E7_amplitudes = sp.Matrix(
    [
        [u10, 0, 0],
        [
            (a1*alpha21*u10*N2_bar - alpha12*alpha21*u10*N2_bar**2 + alpha21*alpha33*u10*N2_bar*N3_bar
                - alpha21*q*u10*E*N2_bar)/(a1**2 - 2*a1*alpha12*N2_bar - 2*a1*q*E - a1*s_2 - a1*s_3
                + alpha12**2*N2_bar**2 + 2*alpha12*q*E*N2_bar + alpha12*s_2*N2_bar + alpha12*s_3*N2_bar + q**2*E**2
                + q*s_2*E + q*s_3*E + s_2*s_3),
            (-a1*alpha23*u30*N2_bar + a1*alpha33*u20*N3_bar + a1*s_2*u20 + alpha12*alpha23*u30*N2_bar**2
                - alpha12*alpha33*u20*N2_bar*N3_bar - alpha12*s_2*u20*N2_bar - alpha21*alpha33*u10*N2_bar*N3_bar
                - alpha21*s_2*u10*N2_bar + alpha23*q*u30*E*N2_bar + alpha23*s_2*u30*N2_bar - alpha33*q*u20*E*N3_bar
                - alpha33*s_2*u20*N3_bar - q*s_2*u20*E - s_2**2*u20)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar
                + alpha12*s_3*N2_bar - q*s_2*E + q*s_3*E - s_2**2 + s_2*s_3),
            (a1*alpha23*u30*N2_bar - a1*alpha33*u20*N3_bar - a1*s_3*u20 - alpha12*alpha23*u30*N2_bar**2
                + alpha12*alpha33*u20*N2_bar*N3_bar + alpha12*s_3*u20*N2_bar + alpha21*alpha33*u10*N2_bar*N3_bar
                + alpha21*s_3*u10*N2_bar - alpha23*q*u30*E*N2_bar - alpha23*s_3*u30*N2_bar + alpha33*q*u20*E*N3_bar
                + alpha33*s_3*u20*N3_bar + q*s_3*u20*E + s_3**2*u20)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar
                + alpha12*s_3*N2_bar - q*s_2*E + q*s_3*E - s_2*s_3 + s_3**2),
        ],
        [
            -alpha21*alpha32*u10*N2_bar*N3_bar/(a1**2 - 2*a1*alpha12*N2_bar - 2*a1*q*E - a1*s_2 - a1*s_3
                + alpha12**2*N2_bar**2 + 2*alpha12*q*E*N2_bar + alpha12*s_2*N2_bar + alpha12*s_3*N2_bar + q**2*E**2
                + q*s_2*E + q*s_3*E + s_2*s_3),
            (a1*alpha22*u30*N2_bar - a1*alpha32*u20*N3_bar + a1*s_2*u30 - alpha12*alpha22*u30*N2_bar**2
                + alpha12*alpha32*u20*N2_bar*N3_bar - alpha12*s_2*u30*N2_bar + alpha21*alpha32*u10*N2_bar*N3_bar
                - alpha22*q*u30*E*N2_bar - alpha22*s_2*u30*N2_bar + alpha32*q*u20*E*N3_bar + alpha32*s_2*u20*N3_bar
                - q*s_2*u30*E - s_2**2*u30)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar - q*s_2*E
                + q*s_3*E - s_2**2 + s_2*s_3),
            (-a1*alpha22*u30*N2_bar + a1*alpha32*u20*N3_bar - a1*s_3*u30 + alpha12*alpha22*u30*N2_bar**2
                - alpha12*alpha32*u20*N2_bar*N3_bar + alpha12*s_3*u30*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar
                + alpha22*q*u30*E*N2_bar + alpha22*s_3*u30*N2_bar - alpha32*q*u20*E*N3_bar - alpha32*s_3*u20*N3_bar
                + q*s_3*u30*E + s_3**2*u30)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar - q*s_2*E
                + q*s_3*E - s_2*s_3 + s_3**2),
        ],
    ],
)
equal(
    'the linearised solution at E7',
    residuals(E7_J, E7_exponents, E7_amplitudes, [u10, u20, u30]),
    0,
    at=with_roots(E7, roots_),
)
# exp1 stands for exp(t times the first exponent), and so on
E7_solution = prod([E7_amplitudes, sp.Matrix([exp1, exp2, exp3])])
s_1_ = a1 - q*E - alpha12*N2_bar
equal('claim E7-u1', [E7_solution[0], (s_1_*t)/t], [u10*exp1, E7_exponents[0]], at=with_roots(E7, roots_))
A_5 = ((a1*alpha21*u10*N2_bar - alpha12*alpha21*u10*N2_bar**2 + alpha21*alpha33*u10*N2_bar*N3_bar
    - alpha21*q*u10*E*N2_bar)/(a1**2 - 2*a1*alpha12*N2_bar - 2*a1*q*E - a1*s_2 - a1*s_3 + alpha12**2*N2_bar**2
    + 2*alpha12*q*E*N2_bar + alpha12*s_2*N2_bar + alpha12*s_3*N2_bar + q**2*E**2 + q*s_2*E + q*s_3*E + s_2*s_3))
B_5 = ((-a1*alpha23*u30*N2_bar + a1*alpha33*u20*N3_bar + a1*s_2*u20 + alpha12*alpha23*u30*N2_bar**2
    - alpha12*alpha33*u20*N2_bar*N3_bar - alpha12*s_2*u20*N2_bar - alpha21*alpha33*u10*N2_bar*N3_bar
    - alpha21*s_2*u10*N2_bar + alpha23*q*u30*E*N2_bar + alpha23*s_2*u30*N2_bar - alpha33*q*u20*E*N3_bar
    - alpha33*s_2*u20*N3_bar - q*s_2*u20*E - s_2**2*u20)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar
    - q*s_2*E + q*s_3*E - s_2**2 + s_2*s_3))
C_5 = ((a1*alpha23*u30*N2_bar - a1*alpha33*u20*N3_bar - a1*s_3*u20 - alpha12*alpha23*u30*N2_bar**2
    + alpha12*alpha33*u20*N2_bar*N3_bar + alpha12*s_3*u20*N2_bar + alpha21*alpha33*u10*N2_bar*N3_bar
    + alpha21*s_3*u10*N2_bar - alpha23*q*u30*E*N2_bar - alpha23*s_3*u30*N2_bar + alpha33*q*u20*E*N3_bar
    + alpha33*s_3*u20*N3_bar + q*s_3*u20*E + s_3**2*u20)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar
    - q*s_2*E + q*s_3*E - s_2*s_3 + s_3**2))
equal(
    'claim E7-u2-form',
    [E7_solution[1], (s_1_*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_5*exp1 + B_5*exp2 + C_5*exp3, E7_exponents[0], E7_exponents[1], E7_exponents[2]],
    at=with_roots(E7, roots_),
)
A_6 = (-alpha21*alpha32*u10*N2_bar*N3_bar/(a1**2 - 2*a1*alpha12*N2_bar - 2*a1*q*E - a1*s_2 - a1*s_3
    + alpha12**2*N2_bar**2 + 2*alpha12*q*E*N2_bar + alpha12*s_2*N2_bar + alpha12*s_3*N2_bar + q**2*E**2 + q*s_2*E
    + q*s_3*E + s_2*s_3))
B_6 = ((a1*alpha22*u30*N2_bar - a1*alpha32*u20*N3_bar + a1*s_2*u30 - alpha12*alpha22*u30*N2_bar**2
    + alpha12*alpha32*u20*N2_bar*N3_bar - alpha12*s_2*u30*N2_bar + alpha21*alpha32*u10*N2_bar*N3_bar
    - alpha22*q*u30*E*N2_bar - alpha22*s_2*u30*N2_bar + alpha32*q*u20*E*N3_bar + alpha32*s_2*u20*N3_bar - q*s_2*u30*E
    - s_2**2*u30)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar - q*s_2*E + q*s_3*E - s_2**2 + s_2*s_3))
C_6 = ((-a1*alpha22*u30*N2_bar + a1*alpha32*u20*N3_bar - a1*s_3*u30 + alpha12*alpha22*u30*N2_bar**2
    - alpha12*alpha32*u20*N2_bar*N3_bar + alpha12*s_3*u30*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar
    + alpha22*q*u30*E*N2_bar + alpha22*s_3*u30*N2_bar - alpha32*q*u20*E*N3_bar - alpha32*s_3*u20*N3_bar + q*s_3*u30*E
    + s_3**2*u30)/(a1*s_2 - a1*s_3 - alpha12*s_2*N2_bar + alpha12*s_3*N2_bar - q*s_2*E + q*s_3*E - s_2*s_3 + s_3**2))
equal(
    'claim E7-u3-form',
    [E7_solution[2], (s_1_*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_6*exp1 + B_6*exp2 + C_6*exp3, E7_exponents[0], E7_exponents[1], E7_exponents[2]],
    at=with_roots(E7, roots_),
)
b_1 = alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar
b_2 = (alpha11*alpha33*N1_bar*N3_bar + (alpha22*alpha33 - alpha23*alpha32)*N2_bar*N3_bar + (alpha11*alpha22
    + alpha12*alpha21)*N1_bar*N2_bar)
b_3 = (alpha12*alpha21*alpha33 + alpha22*alpha11*alpha33 - alpha11*alpha23*alpha32)*N1_bar*N2_bar*N3_bar
equal('claim E8-cubic', E8_factors[0][0], lam**3 + b_1*lam**2 + b_2*lam + b_3, at=E8)
equal('claim E8-b1', E8_factors[0][0], lam**3 + b_1*lam**2 + b_2*lam + b_3, at=E8)
equal('claim E8-b2', E8_factors[0][0], lam**3 + b_1*lam**2 + b_2*lam + b_3, at=E8)
equal('claim E8-b3', E8_factors[0][0], lam**3 + b_1*lam**2 + b_2*lam + b_3, at=E8)
equal('claim E8-D1', b_1, alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar, at=E8)
prove(
    'the signs behind claim E8-D1',
    given=[E8_exists, alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar <= 0],
    then=sp.false,
)
prove(
    'the signs behind claim E8-D2',
    given=[
        E8_exists,
        -a2*alpha32 + a3*alpha22 > 0,
        -a1*alpha32 + a3*alpha12 + alpha32*q*E > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E > 0,
        a2*alpha33 - a3*alpha23 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
        alpha11**2*alpha22*N1_bar**2*N2_bar + alpha11**2*alpha33*N1_bar**2*N3_bar
            + alpha11*alpha12*alpha21*N1_bar**2*N2_bar + alpha11*alpha22**2*N1_bar*N2_bar**2
            + 2*alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar + alpha11*alpha33**2*N1_bar*N3_bar**2
            + alpha12*alpha21*alpha22*N1_bar*N2_bar**2 + alpha22**2*alpha33*N2_bar**2*N3_bar
            - alpha22*alpha23*alpha32*N2_bar**2*N3_bar + alpha22*alpha33**2*N2_bar*N3_bar**2
            - alpha23*alpha32*alpha33*N2_bar*N3_bar**2 <= 0,
    ],
    then=sp.false,
    by=[
        Solve(a3, a3 - alpha32*N2_bar - alpha33*N3_bar),
        Solve(a1, a1 - alpha11*N1_bar - alpha12*N2_bar - q*E),
        Solve(a2, a2 + alpha21*N1_bar - alpha22*N2_bar - alpha23*N3_bar),
        Solve(alpha22, alpha22*alpha33 - alpha23*alpha32, s1),
    ],
)
prove(
    'the signs behind claim E8-D3',
    given=[
        E8_exists,
        -a2*alpha32 + a3*alpha22 > 0,
        -a1*alpha32 + a3*alpha12 + alpha32*q*E > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E > 0,
        a2*alpha33 - a3*alpha23 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
        alpha11**3*alpha22**2*alpha33*N1_bar**3*N2_bar**2*N3_bar
            - alpha11**3*alpha22*alpha23*alpha32*N1_bar**3*N2_bar**2*N3_bar
            + alpha11**3*alpha22*alpha33**2*N1_bar**3*N2_bar*N3_bar**2
            - alpha11**3*alpha23*alpha32*alpha33*N1_bar**3*N2_bar*N3_bar**2
            + 2*alpha11**2*alpha12*alpha21*alpha22*alpha33*N1_bar**3*N2_bar**2*N3_bar
            - alpha11**2*alpha12*alpha21*alpha23*alpha32*N1_bar**3*N2_bar**2*N3_bar
            + alpha11**2*alpha12*alpha21*alpha33**2*N1_bar**3*N2_bar*N3_bar**2
            + alpha11**2*alpha22**3*alpha33*N1_bar**2*N2_bar**3*N3_bar
            - alpha11**2*alpha22**2*alpha23*alpha32*N1_bar**2*N2_bar**3*N3_bar
            + 2*alpha11**2*alpha22**2*alpha33**2*N1_bar**2*N2_bar**2*N3_bar**2
            - 2*alpha11**2*alpha22*alpha23*alpha32*alpha33*N1_bar**2*N2_bar**2*N3_bar**2
            + alpha11**2*alpha22*alpha33**3*N1_bar**2*N2_bar*N3_bar**3
            - alpha11**2*alpha23*alpha32*alpha33**2*N1_bar**2*N2_bar*N3_bar**3
            + alpha11*alpha12**2*alpha21**2*alpha33*N1_bar**3*N2_bar**2*N3_bar
            + 2*alpha11*alpha12*alpha21*alpha22**2*alpha33*N1_bar**2*N2_bar**3*N3_bar
            - alpha11*alpha12*alpha21*alpha22*alpha23*alpha32*N1_bar**2*N2_bar**3*N3_bar
            + 2*alpha11*alpha12*alpha21*alpha22*alpha33**2*N1_bar**2*N2_bar**2*N3_bar**2
            + alpha11*alpha12*alpha21*alpha33**3*N1_bar**2*N2_bar*N3_bar**3
            + alpha11*alpha22**3*alpha33**2*N1_bar*N2_bar**3*N3_bar**2
            - 2*alpha11*alpha22**2*alpha23*alpha32*alpha33*N1_bar*N2_bar**3*N3_bar**2
            + alpha11*alpha22**2*alpha33**3*N1_bar*N2_bar**2*N3_bar**3
            + alpha11*alpha22*alpha23**2*alpha32**2*N1_bar*N2_bar**3*N3_bar**2
            - 2*alpha11*alpha22*alpha23*alpha32*alpha33**2*N1_bar*N2_bar**2*N3_bar**3
            + alpha11*alpha23**2*alpha32**2*alpha33*N1_bar*N2_bar**2*N3_bar**3
            + alpha12**2*alpha21**2*alpha22*alpha33*N1_bar**2*N2_bar**3*N3_bar
            + alpha12*alpha21*alpha22**2*alpha33**2*N1_bar*N2_bar**3*N3_bar**2
            - alpha12*alpha21*alpha22*alpha23*alpha32*alpha33*N1_bar*N2_bar**3*N3_bar**2
            + alpha12*alpha21*alpha22*alpha33**3*N1_bar*N2_bar**2*N3_bar**3
            - alpha12*alpha21*alpha23*alpha32*alpha33**2*N1_bar*N2_bar**2*N3_bar**3 <= 0,
    ],
    then=sp.false,
    by=[
        Solve(a3, a3 - alpha32*N2_bar - alpha33*N3_bar),
        Solve(a1, a1 - alpha11*N1_bar - alpha12*N2_bar - q*E),
        Solve(a2, a2 + alpha21*N1_bar - alpha22*N2_bar - alpha23*N3_bar),
        Solve(alpha22, alpha22*alpha33 - alpha23*alpha32, s1),
    ],
    factors=[alpha11*alpha22*alpha33 - alpha11*alpha23*alpha32 + alpha12*alpha21*alpha33],
)
prove(
    'claim E8-stable',
    given=[
        E8_exists,
        -a2*alpha32 + a3*alpha22 > 0,
        -a1*alpha32 + a3*alpha12 + alpha32*q*E > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E > 0,
        a2*alpha33 - a3*alpha23 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
    ],
    then=E8_stable,
    by=[
        Solve(a3, a3 - alpha32*N2_bar - alpha33*N3_bar),
        Solve(a1, a1 - alpha11*N1_bar - alpha12*N2_bar - q*E),
        Solve(a2, a2 + alpha21*N1_bar - alpha22*N2_bar - alpha23*N3_bar),
        Solve(alpha22, alpha22*alpha33 - alpha23*alpha32, s1),
    ],
)
roots_2 = {
    s_3: alpha11*N1_bar + alpha22*N2_bar + alpha33*N3_bar + s_1_2 + s_2 + s_3,
    s_2: alpha11*alpha22*N1_bar*N2_bar + alpha11*alpha33*N1_bar*N3_bar + alpha11*s_1_2*N1_bar + alpha11*s_2*N1_bar
        + alpha12*alpha21*N1_bar*N2_bar + alpha22*alpha33*N2_bar*N3_bar + alpha22*s_1_2*N2_bar + alpha22*s_2*N2_bar
        - alpha23*alpha32*N2_bar*N3_bar + alpha33*s_1_2*N3_bar + alpha33*s_2*N3_bar + s_1_2**2 + s_1_2*s_2 + s_2**2,
    s_1_2: alpha11*alpha22*alpha33*N1_bar*N2_bar*N3_bar + alpha11*alpha22*s_1_2*N1_bar*N2_bar
        - alpha11*alpha23*alpha32*N1_bar*N2_bar*N3_bar + alpha11*alpha33*s_1_2*N1_bar*N3_bar + alpha11*s_1_2**2*N1_bar
        + alpha12*alpha21*alpha33*N1_bar*N2_bar*N3_bar + alpha12*alpha21*s_1_2*N1_bar*N2_bar
        + alpha22*alpha33*s_1_2*N2_bar*N3_bar + alpha22*s_1_2**2*N2_bar - alpha23*alpha32*s_1_2*N2_bar*N3_bar
        + alpha33*s_1_2**2*N3_bar + s_1_2**3,
}
E8_exponents = [s_1_2, s_2, s_3]
E8_amplitudes = sp.Matrix(
    [
        [
            (alpha12*alpha23*u30*N1_bar*N2_bar - alpha12*alpha33*u20*N1_bar*N3_bar - alpha12*s_1_2*u20*N1_bar
                + alpha22*alpha33*u10*N2_bar*N3_bar + alpha22*s_1_2*u10*N2_bar - alpha23*alpha32*u10*N2_bar*N3_bar
                + alpha33*s_1_2*u10*N3_bar + s_1_2**2*u10)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3),
            (-alpha12*alpha23*u30*N1_bar*N2_bar + alpha12*alpha33*u20*N1_bar*N3_bar + alpha12*s_2*u20*N1_bar
                - alpha22*alpha33*u10*N2_bar*N3_bar - alpha22*s_2*u10*N2_bar + alpha23*alpha32*u10*N2_bar*N3_bar
                - alpha33*s_2*u10*N3_bar - s_2**2*u10)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3),
            (alpha12*alpha23*u30*N1_bar*N2_bar - alpha12*alpha33*u20*N1_bar*N3_bar - alpha12*s_3*u20*N1_bar
                + alpha22*alpha33*u10*N2_bar*N3_bar + alpha22*s_3*u10*N2_bar - alpha23*alpha32*u10*N2_bar*N3_bar
                + alpha33*s_3*u10*N3_bar + s_3**2*u10)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2),
        ],
        [
            (-alpha11*alpha23*u30*N1_bar*N2_bar + alpha11*alpha33*u20*N1_bar*N3_bar + alpha11*s_1_2*u20*N1_bar
                + alpha21*alpha33*u10*N2_bar*N3_bar + alpha21*s_1_2*u10*N2_bar - alpha23*s_1_2*u30*N2_bar
                + alpha33*s_1_2*u20*N3_bar + s_1_2**2*u20)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3),
            (alpha11*alpha23*u30*N1_bar*N2_bar - alpha11*alpha33*u20*N1_bar*N3_bar - alpha11*s_2*u20*N1_bar
                - alpha21*alpha33*u10*N2_bar*N3_bar - alpha21*s_2*u10*N2_bar + alpha23*s_2*u30*N2_bar
                - alpha33*s_2*u20*N3_bar - s_2**2*u20)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3),
            (-alpha11*alpha23*u30*N1_bar*N2_bar + alpha11*alpha33*u20*N1_bar*N3_bar + alpha11*s_3*u20*N1_bar
                + alpha21*alpha33*u10*N2_bar*N3_bar + alpha21*s_3*u10*N2_bar - alpha23*s_3*u30*N2_bar
                + alpha33*s_3*u20*N3_bar + s_3**2*u20)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2),
        ],
        [
            (alpha11*alpha22*u30*N1_bar*N2_bar - alpha11*alpha32*u20*N1_bar*N3_bar + alpha11*s_1_2*u30*N1_bar
                + alpha12*alpha21*u30*N1_bar*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar + alpha22*s_1_2*u30*N2_bar
                - alpha32*s_1_2*u20*N3_bar + s_1_2**2*u30)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3),
            (-alpha11*alpha22*u30*N1_bar*N2_bar + alpha11*alpha32*u20*N1_bar*N3_bar - alpha11*s_2*u30*N1_bar
                - alpha12*alpha21*u30*N1_bar*N2_bar + alpha21*alpha32*u10*N2_bar*N3_bar - alpha22*s_2*u30*N2_bar
                + alpha32*s_2*u20*N3_bar - s_2**2*u30)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3),
            (alpha11*alpha22*u30*N1_bar*N2_bar - alpha11*alpha32*u20*N1_bar*N3_bar + alpha11*s_3*u30*N1_bar
                + alpha12*alpha21*u30*N1_bar*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar + alpha22*s_3*u30*N2_bar
                - alpha32*s_3*u20*N3_bar + s_3**2*u30)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2),
        ],
    ],
)
equal(
    'the linearised solution at E8',
    residuals(E8_J, E8_exponents, E8_amplitudes, [u10, u20, u30]),
    0,
    at=with_roots(E8, roots_2),
)
# exp1 stands for exp(t times the first exponent), and so on
E8_solution = prod([E8_amplitudes, sp.Matrix([exp1, exp2, exp3])])
A_7 = ((alpha12*alpha23*u30*N1_bar*N2_bar - alpha12*alpha33*u20*N1_bar*N3_bar - alpha12*s_1_2*u20*N1_bar
    + alpha22*alpha33*u10*N2_bar*N3_bar + alpha22*s_1_2*u10*N2_bar - alpha23*alpha32*u10*N2_bar*N3_bar
    + alpha33*s_1_2*u10*N3_bar + s_1_2**2*u10)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3))
B_7 = ((-alpha12*alpha23*u30*N1_bar*N2_bar + alpha12*alpha33*u20*N1_bar*N3_bar + alpha12*s_2*u20*N1_bar
    - alpha22*alpha33*u10*N2_bar*N3_bar - alpha22*s_2*u10*N2_bar + alpha23*alpha32*u10*N2_bar*N3_bar
    - alpha33*s_2*u10*N3_bar - s_2**2*u10)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3))
C_7 = ((alpha12*alpha23*u30*N1_bar*N2_bar - alpha12*alpha33*u20*N1_bar*N3_bar - alpha12*s_3*u20*N1_bar
    + alpha22*alpha33*u10*N2_bar*N3_bar + alpha22*s_3*u10*N2_bar - alpha23*alpha32*u10*N2_bar*N3_bar
    + alpha33*s_3*u10*N3_bar + s_3**2*u10)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2))
equal(
    'claim E8-u1-form',
    [E8_solution[0], (s_1_2*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_7*exp1 + B_7*exp2 + C_7*exp3, E8_exponents[0], E8_exponents[1], E8_exponents[2]],
    at=with_roots(E8, roots_2),
)
A_8 = ((-alpha11*alpha23*u30*N1_bar*N2_bar + alpha11*alpha33*u20*N1_bar*N3_bar + alpha11*s_1_2*u20*N1_bar
    + alpha21*alpha33*u10*N2_bar*N3_bar + alpha21*s_1_2*u10*N2_bar - alpha23*s_1_2*u30*N2_bar
    + alpha33*s_1_2*u20*N3_bar + s_1_2**2*u20)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3))
B_8 = ((alpha11*alpha23*u30*N1_bar*N2_bar - alpha11*alpha33*u20*N1_bar*N3_bar - alpha11*s_2*u20*N1_bar
    - alpha21*alpha33*u10*N2_bar*N3_bar - alpha21*s_2*u10*N2_bar + alpha23*s_2*u30*N2_bar - alpha33*s_2*u20*N3_bar
    - s_2**2*u20)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3))
C_8 = ((-alpha11*alpha23*u30*N1_bar*N2_bar + alpha11*alpha33*u20*N1_bar*N3_bar + alpha11*s_3*u20*N1_bar
    + alpha21*alpha33*u10*N2_bar*N3_bar + alpha21*s_3*u10*N2_bar - alpha23*s_3*u30*N2_bar + alpha33*s_3*u20*N3_bar
    + s_3**2*u20)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2))
equal(
    'claim E8-u2-form',
    [E8_solution[1], (s_1_2*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_8*exp1 + B_8*exp2 + C_8*exp3, E8_exponents[0], E8_exponents[1], E8_exponents[2]],
    at=with_roots(E8, roots_2),
)
A_9 = ((alpha11*alpha22*u30*N1_bar*N2_bar - alpha11*alpha32*u20*N1_bar*N3_bar + alpha11*s_1_2*u30*N1_bar
    + alpha12*alpha21*u30*N1_bar*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar + alpha22*s_1_2*u30*N2_bar
    - alpha32*s_1_2*u20*N3_bar + s_1_2**2*u30)/(s_1_2**2 - s_1_2*s_2 - s_1_2*s_3 + s_2*s_3))
B_9 = ((-alpha11*alpha22*u30*N1_bar*N2_bar + alpha11*alpha32*u20*N1_bar*N3_bar - alpha11*s_2*u30*N1_bar
    - alpha12*alpha21*u30*N1_bar*N2_bar + alpha21*alpha32*u10*N2_bar*N3_bar - alpha22*s_2*u30*N2_bar
    + alpha32*s_2*u20*N3_bar - s_2**2*u30)/(s_1_2*s_2 - s_1_2*s_3 - s_2**2 + s_2*s_3))
C_9 = ((alpha11*alpha22*u30*N1_bar*N2_bar - alpha11*alpha32*u20*N1_bar*N3_bar + alpha11*s_3*u30*N1_bar
    + alpha12*alpha21*u30*N1_bar*N2_bar - alpha21*alpha32*u10*N2_bar*N3_bar + alpha22*s_3*u30*N2_bar
    - alpha32*s_3*u20*N3_bar + s_3**2*u30)/(s_1_2*s_2 - s_1_2*s_3 - s_2*s_3 + s_3**2))
equal(
    'claim E8-u3-form',
    [E8_solution[2], (s_1_2*t)/t, (s_2*t)/t, (s_3*t)/t],
    [A_9*exp1 + B_9*exp2 + C_9*exp3, E8_exponents[0], E8_exponents[1], E8_exponents[2]],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-A8-as-meant',
    [E8_amplitudes[1, 0], s_1_2],
    [
        (u20*(s_1_2 + alpha11*N1_bar)*(s_1_2 + alpha33*N3_bar) - u30*alpha23*N2_bar*(s_1_2 + alpha11*N1_bar)
            + u10*alpha21*N2_bar*(s_1_2 + alpha33*N3_bar))/((s_1_2 - s_2)*(s_1_2 - s_3)),
        E8_exponents[0],
    ],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-B8-as-meant',
    [E8_amplitudes[1, 1], s_2],
    [
        (u20*(s_2 + alpha11*N1_bar)*(s_2 + alpha33*N3_bar) - u30*alpha23*N2_bar*(s_2 + alpha11*N1_bar)
            + u10*alpha21*N2_bar*(s_2 + alpha33*N3_bar))/((s_2 - s_1_2)*(s_2 - s_3)),
        E8_exponents[1],
    ],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-C8-as-meant',
    [E8_amplitudes[1, 2], s_3],
    [
        (u20*(s_3 + alpha11*N1_bar)*(s_3 + alpha33*N3_bar) - u30*alpha23*N2_bar*(s_3 + alpha11*N1_bar)
            + u10*alpha21*N2_bar*(s_3 + alpha33*N3_bar))/((s_3 - s_1_2)*(s_3 - s_2)),
        E8_exponents[2],
    ],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-A9-as-meant',
    [E8_amplitudes[2, 0], s_1_2],
    [
        (u30*(s_1_2 + alpha11*N1_bar)*(s_1_2 + alpha22*N2_bar) - u20*alpha32*N3_bar*(s_1_2 + alpha11*N1_bar)
            + u30*alpha12*alpha21*N1_bar*N2_bar - u10*alpha21*alpha32*N2_bar*N3_bar)/((s_1_2 - s_2)*(s_1_2 - s_3)),
        E8_exponents[0],
    ],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-B9-as-meant',
    [E8_amplitudes[2, 1], s_2],
    [
        (u30*(s_2 + alpha11*N1_bar)*(s_2 + alpha22*N2_bar) - u20*alpha32*N3_bar*(s_2 + alpha11*N1_bar)
            + u30*alpha12*alpha21*N1_bar*N2_bar - u10*alpha21*alpha32*N2_bar*N3_bar)/((s_2 - s_1_2)*(s_2 - s_3)),
        E8_exponents[1],
    ],
    at=with_roots(E8, roots_2),
)
equal(
    'claim E8-C9-as-meant',
    [E8_amplitudes[2, 2], s_3],
    [
        (u30*(s_3 + alpha11*N1_bar)*(s_3 + alpha22*N2_bar) - u20*alpha32*N3_bar*(s_3 + alpha11*N1_bar)
            + u30*alpha12*alpha21*N1_bar*N2_bar - u10*alpha21*alpha32*N2_bar*N3_bar)/((s_3 - s_1_2)*(s_3 - s_2)),
        E8_exponents[2],
    ],
    at=with_roots(E8, roots_2),
)
V = N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)
prove(
    'claim E5-V',
    given=[E5_exists, positive(N1, N2)],
    then=sp.And(sp.And(N1/N1_bar > 0, N2/N2_bar > 0), grows_from({N1: N1_bar, N2: N2_bar}, V)),
    factors=[N1 - N1_bar, N2 - N2_bar],
)
equal(
    'claim E5-chain-rule',
    (rate_of(V, rates)),
    (N1 - N1_bar)/N1*(rate_of(N1, rates)) + (N2 - N2_bar)/N2*(rate_of(N2, rates)),
    at=E5,
)
prove('claim E5-global-face', given=[E5_exists], then=sp.true)
V_ = N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + N3 - N3_bar - N3_bar*sp.log(N3/N3_bar)
prove(
    'claim E6-V',
    given=[E6_exists, positive(N1, N3)],
    then=sp.And(sp.And(N1/N1_bar > 0, N3/N3_bar > 0), grows_from({N1: N1_bar, N3: N3_bar}, V_)),
    factors=[N1 - N1_bar, N3 - N3_bar],
)
equal(
    'claim E6-chain-rule',
    (rate_of(V_, rates)),
    (N1 - N1_bar)/N1*(rate_of(N1, rates)) + (N3 - N3_bar)/N3*(rate_of(N3, rates)),
    at=E6,
)
equal(
    'claim E6-dV-face', (rate_of(V_, put(rates, {N2: 0}))), -alpha11*(N1 - N1_bar)**2 - alpha33*(N3 - N3_bar)**2, at=E6,
)
not_replayed('claim E6-dV-negative', 'only z3 settled it')
prove('claim E6-global-face', given=[E6_exists], then=sp.true)
V_2 = N2 - N2_bar - N2_bar*sp.log(N2/N2_bar) + N3 - N3_bar - N3_bar*sp.log(N3/N3_bar)
prove(
    'claim E7-V',
    given=[
        E7_exists,
        positive(N2, N3),
        a2*alpha33 - a3*alpha23 > 0,
        -a2*alpha32 + a3*alpha22 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
    ],
    then=sp.And(sp.And(N2/N2_bar > 0, N3/N3_bar > 0), grows_from({N2: N2_bar, N3: N3_bar}, V_2)),
    factors=[N2 - N2_bar, N3 - N3_bar],
)
equal(
    'claim E7-chain-rule',
    (rate_of(V_2, rates)),
    (N2 - N2_bar)/N2*(rate_of(N2, rates)) + (N3 - N3_bar)/N3*(rate_of(N3, rates)),
    at=E7,
)
prove(
    'claim E7-global-face',
    given=[E7_exists, a2*alpha33 - a3*alpha23 > 0, -a2*alpha32 + a3*alpha22 > 0, alpha22*alpha33 - alpha23*alpha32 > 0],
    then=alpha22*alpha33 - alpha23*alpha32 > 0,
)
V_3 = (N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + N2 - N2_bar - N2_bar*sp.log(N2/N2_bar) + N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar))
prove(
    'claim E8-V',
    given=[
        E8_exists,
        positive(N1, N2, N3),
        -a2*alpha32 + a3*alpha22 > 0,
        -a1*alpha32 + a3*alpha12 + alpha32*q*E > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E > 0,
        a2*alpha33 - a3*alpha23 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
    ],
    then=sp.And(
        sp.And(N1/N1_bar > 0, N2/N2_bar > 0, N3/N3_bar > 0), grows_from({N1: N1_bar, N2: N2_bar, N3: N3_bar}, V_3),
    ),
    factors=[N1 - N1_bar, N2 - N2_bar, N3 - N3_bar],
)
equal(
    'claim E8-chain-rule',
    (rate_of(V_3, rates)),
    (N1 - N1_bar)/N1*(rate_of(N1, rates)) + (N2 - N2_bar)/N2*(rate_of(N2, rates)) + (N3
        - N3_bar)/N3*(rate_of(N3, rates)),
    at=E8,
)
prove(
    'claim E8-global',
    given=[
        E8_exists,
        -a2*alpha32 + a3*alpha22 > 0,
        -a1*alpha32 + a3*alpha12 + alpha32*q*E > 0,
        a1*alpha22*alpha33 - a1*alpha23*alpha32 - a2*alpha12*alpha33 + a3*alpha12*alpha23 - alpha22*alpha33*q*E
            + alpha23*alpha32*q*E > 0,
        a2*alpha33 - a3*alpha23 > 0,
        alpha22*alpha33 - alpha23*alpha32 > 0,
    ],
    then=alpha22*alpha33 - alpha23*alpha32 > 0,
)
not_replayed('claim ex1-exists', 'it is about a numerical example, which derive solved afresh')
not_replayed('claim ex1-stable', 'it is about a numerical example, which derive solved afresh')
not_replayed('claim ex1-complex-roots', 'it is about a numerical example, which derive solved afresh')
not_replayed('claim ex2-exists', 'it is about a numerical example, which derive solved afresh')
not_replayed('claim ex2-stable', 'it is about a numerical example, which derive solved afresh')
not_replayed('claim ex2-conditions', 'it is about a numerical example, which derive solved afresh')
prove(
    'the signs behind claim ex2-real-roots-some-effort',
    given=[
        E8_exists,
        sp.Eq(a1 - 2, 0),
        sp.Eq(a2 - 3, 0),
        sp.Eq(a3 - 4, 0),
        sp.Eq(10*alpha11 - 1, 0),
        sp.Eq(25*alpha12 - 3, 0),
        sp.Eq(5*alpha22 - 1, 0),
        sp.Eq(100*alpha21 - 13, 0),
        sp.Eq(50*alpha23 - 7, 0),
        sp.Eq(10*alpha33 - 3, 0),
        sp.Eq(20*alpha32 - 3, 0),
        sp.Eq(q - 1, 0),
        sp.Eq(5*E - 4, 0),
        alpha11**4*alpha22**2*N1_bar**4*N2_bar**2 - 2*alpha11**4*alpha22*alpha33*N1_bar**4*N2_bar*N3_bar
            + 4*alpha11**4*alpha23*alpha32*N1_bar**4*N2_bar*N3_bar + alpha11**4*alpha33**2*N1_bar**4*N3_bar**2
            + 2*alpha11**3*alpha12*alpha21*alpha22*N1_bar**4*N2_bar**2
            - 2*alpha11**3*alpha12*alpha21*alpha33*N1_bar**4*N2_bar*N3_bar
            - 2*alpha11**3*alpha22**3*N1_bar**3*N2_bar**3 + 2*alpha11**3*alpha22**2*alpha33*N1_bar**3*N2_bar**2*N3_bar
            - 8*alpha11**3*alpha22*alpha23*alpha32*N1_bar**3*N2_bar**2*N3_bar
            + 2*alpha11**3*alpha22*alpha33**2*N1_bar**3*N2_bar*N3_bar**2
            - 8*alpha11**3*alpha23*alpha32*alpha33*N1_bar**3*N2_bar*N3_bar**2
            - 2*alpha11**3*alpha33**3*N1_bar**3*N3_bar**3 + alpha11**2*alpha12**2*alpha21**2*N1_bar**4*N2_bar**2
            - 8*alpha11**2*alpha12*alpha21*alpha22**2*N1_bar**3*N2_bar**3
            + 10*alpha11**2*alpha12*alpha21*alpha22*alpha33*N1_bar**3*N2_bar**2*N3_bar
            - 20*alpha11**2*alpha12*alpha21*alpha23*alpha32*N1_bar**3*N2_bar**2*N3_bar
            - 2*alpha11**2*alpha12*alpha21*alpha33**2*N1_bar**3*N2_bar*N3_bar**2
            + alpha11**2*alpha22**4*N1_bar**2*N2_bar**4 + 2*alpha11**2*alpha22**3*alpha33*N1_bar**2*N2_bar**3*N3_bar
            + 2*alpha11**2*alpha22**2*alpha23*alpha32*N1_bar**2*N2_bar**3*N3_bar
            - 6*alpha11**2*alpha22**2*alpha33**2*N1_bar**2*N2_bar**2*N3_bar**2
            + 20*alpha11**2*alpha22*alpha23*alpha32*alpha33*N1_bar**2*N2_bar**2*N3_bar**2
            + 2*alpha11**2*alpha22*alpha33**3*N1_bar**2*N2_bar*N3_bar**3
            - 8*alpha11**2*alpha23**2*alpha32**2*N1_bar**2*N2_bar**2*N3_bar**2
            + 2*alpha11**2*alpha23*alpha32*alpha33**2*N1_bar**2*N2_bar*N3_bar**3
            + alpha11**2*alpha33**4*N1_bar**2*N3_bar**4 - 10*alpha11*alpha12**2*alpha21**2*alpha22*N1_bar**3*N2_bar**3
            + 8*alpha11*alpha12**2*alpha21**2*alpha33*N1_bar**3*N2_bar**2*N3_bar
            + 2*alpha11*alpha12*alpha21*alpha22**3*N1_bar**2*N2_bar**4
            + 10*alpha11*alpha12*alpha21*alpha22**2*alpha33*N1_bar**2*N2_bar**3*N3_bar
            + 2*alpha11*alpha12*alpha21*alpha22*alpha23*alpha32*N1_bar**2*N2_bar**3*N3_bar
            - 20*alpha11*alpha12*alpha21*alpha22*alpha33**2*N1_bar**2*N2_bar**2*N3_bar**2
            + 38*alpha11*alpha12*alpha21*alpha23*alpha32*alpha33*N1_bar**2*N2_bar**2*N3_bar**2
            + 8*alpha11*alpha12*alpha21*alpha33**3*N1_bar**2*N2_bar*N3_bar**3
            - 2*alpha11*alpha22**4*alpha33*N1_bar*N2_bar**4*N3_bar
            + 2*alpha11*alpha22**3*alpha23*alpha32*N1_bar*N2_bar**4*N3_bar
            + 2*alpha11*alpha22**3*alpha33**2*N1_bar*N2_bar**3*N3_bar**2
            - 10*alpha11*alpha22**2*alpha23*alpha32*alpha33*N1_bar*N2_bar**3*N3_bar**2
            + 2*alpha11*alpha22**2*alpha33**3*N1_bar*N2_bar**2*N3_bar**3
            + 8*alpha11*alpha22*alpha23**2*alpha32**2*N1_bar*N2_bar**3*N3_bar**2
            - 10*alpha11*alpha22*alpha23*alpha32*alpha33**2*N1_bar*N2_bar**2*N3_bar**3
            - 2*alpha11*alpha22*alpha33**4*N1_bar*N2_bar*N3_bar**4
            + 8*alpha11*alpha23**2*alpha32**2*alpha33*N1_bar*N2_bar**2*N3_bar**3
            + 2*alpha11*alpha23*alpha32*alpha33**3*N1_bar*N2_bar*N3_bar**4
            - 4*alpha12**3*alpha21**3*N1_bar**3*N2_bar**3 + alpha12**2*alpha21**2*alpha22**2*N1_bar**2*N2_bar**4
            + 8*alpha12**2*alpha21**2*alpha22*alpha33*N1_bar**2*N2_bar**3*N3_bar
            + 12*alpha12**2*alpha21**2*alpha23*alpha32*N1_bar**2*N2_bar**3*N3_bar
            - 8*alpha12**2*alpha21**2*alpha33**2*N1_bar**2*N2_bar**2*N3_bar**2
            - 2*alpha12*alpha21*alpha22**3*alpha33*N1_bar*N2_bar**4*N3_bar
            - 2*alpha12*alpha21*alpha22**2*alpha23*alpha32*N1_bar*N2_bar**4*N3_bar
            - 2*alpha12*alpha21*alpha22**2*alpha33**2*N1_bar*N2_bar**3*N3_bar**2
            + 2*alpha12*alpha21*alpha22*alpha23*alpha32*alpha33*N1_bar*N2_bar**3*N3_bar**2
            + 8*alpha12*alpha21*alpha22*alpha33**3*N1_bar*N2_bar**2*N3_bar**3
            - 12*alpha12*alpha21*alpha23**2*alpha32**2*N1_bar*N2_bar**3*N3_bar**2
            - 20*alpha12*alpha21*alpha23*alpha32*alpha33**2*N1_bar*N2_bar**2*N3_bar**3
            - 4*alpha12*alpha21*alpha33**4*N1_bar*N2_bar*N3_bar**4 + alpha22**4*alpha33**2*N2_bar**4*N3_bar**2
            - 2*alpha22**3*alpha23*alpha32*alpha33*N2_bar**4*N3_bar**2 - 2*alpha22**3*alpha33**3*N2_bar**3*N3_bar**3
            + alpha22**2*alpha23**2*alpha32**2*N2_bar**4*N3_bar**2
            + 8*alpha22**2*alpha23*alpha32*alpha33**2*N2_bar**3*N3_bar**3 + alpha22**2*alpha33**4*N2_bar**2*N3_bar**4
            - 10*alpha22*alpha23**2*alpha32**2*alpha33*N2_bar**3*N3_bar**3
            - 2*alpha22*alpha23*alpha32*alpha33**3*N2_bar**2*N3_bar**4 + 4*alpha23**3*alpha32**3*N2_bar**3*N3_bar**3
            + alpha23**2*alpha32**2*alpha33**2*N2_bar**2*N3_bar**4 < 0,
    ],
    then=sp.false,
    by=[
        Solve(a1, a1 - 2),
        Solve(a2, a2 - 3),
        Solve(a3, a3 - 4),
        Solve(alpha11, 10*alpha11 - 1),
        Solve(alpha12, 25*alpha12 - 3),
        Solve(alpha22, 5*alpha22 - 1),
        Solve(alpha21, 100*alpha21 - 13),
        Solve(alpha23, 50*alpha23 - 7),
        Solve(alpha33, 10*alpha33 - 3),
        Solve(alpha32, 20*alpha32 - 3),
        Solve(q, q - 1),
        Solve(E, 5*E - 4),
        Solve(N2_bar, 3*N2_bar + 6*N3_bar - 80),
        Solve(N1_bar, 39*N1_bar + 78*N3_bar - 700),
        Solve(N3_bar, 429*N3_bar - 3700),
    ],
)

finish()

# Written by derive. The next run replaces this file.
