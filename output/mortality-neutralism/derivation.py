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

title = 'A prey and two neutral predators, all with mortality'
# The variables
N1, N2, N3 = sp.symbols('N1 N2 N3')
# The parameters. Their signs are under `assumptions`: SymPy is to take nothing for granted
d1, d2, d3, a11, a12, a13 = sp.symbols('d1 d2 d3 a11 a12 a13')
a21, a22, a31, a33 = sp.symbols('a21 a22 a31 a33')
# The coordinates of an equilibrium
N1_bar, N2_bar, N3_bar = sp.symbols('N1_bar N2_bar N3_bar')
# The eigenvalue, the slack symbols of the certificates, and any others
lam, u1, u2, u3, u10, u20 = sp.symbols('lam u1 u2 u3 u10 u20')
u30, exp1, exp2, exp3, t, exp4 = sp.symbols('u30 exp1 exp2 exp3 t exp4')
mode3, mode2, mode1 = sp.symbols('mode3 mode2 mode1')

# %% The model

# The time derivative of each variable
rates = {
    N1: -(d1*N1 + a11*N1**2 + a12*N1*N2 + a13*N1*N3),
    N2: -d2*N2 - a22*N2**2 + a21*N1*N2,
    N3: -d3*N3 - a33*N3**2 + a31*N1*N3,
}
assumptions = positive(d1, d2, d3, a11, a12, a13, a21, a22, a31, a33)
# The symbol for each coordinate of an equilibrium
bars = {N1: N1_bar, N2: N2_bar, N3: N3_bar}
# Zero at an equilibrium
steady = put(rates, bars)
# The Jacobian
J = put(jacobian_of(rates), bars)

# %% E1

E1 = Point({N1_bar: 0, N2_bar: 0, N3_bar: 0})
equal('E1 solves the equations', steady, 0, at=E1)
E1_J = sp.Matrix([[-d1, 0, 0], [0, -d2, 0], [0, 0, -d3]])
equal('the Jacobian at E1', J, E1_J, at=E1)
# Of the characteristic polynomial, block by block
E1_factors = [[lam + d1], [lam + d2], [lam + d3]]
equal('the characteristic polynomial at E1', characteristic(E1_J, lam), products(E1_factors), at=E1)
E1_admissible = sp.And()
prove('E1 always exists', given=[assumptions], then=put(E1_admissible, E1))
E1_equations = vanish(put(steady, {N1_bar: 0, N2_bar: 0, N3_bar: 0}))
E1_exists = sp.And(assumptions, E1_equations, E1_admissible)
E1_stable = hurwitz(E1_factors, lam)
prove('E1 is stable wherever it exists', given=[E1_exists], then=E1_stable)

# %% E2

E2 = Point({N1_bar: 0, N2_bar: 0, N3_bar: -d3/a33})
equal('E2 solves the equations', steady, 0, at=E2)
E2_J = sp.Matrix([[-a13*N3_bar - d1, 0, 0], [0, -d2, 0], [a31*N3_bar, 0, -a33*N3_bar]])
equal('the Jacobian at E2', J, E2_J, at=E2)
# Of the characteristic polynomial, block by block
E2_factors = [[lam + a13*N3_bar + d1], [lam + d2], [lam + a33*N3_bar]]
equal('the characteristic polynomial at E2', characteristic(E2_J, lam), products(E2_factors), at=E2)
E2_equations = vanish(put(steady, {N1_bar: 0, N2_bar: 0}))
E2_admissible = positive(N3_bar)
E2_exists = sp.And(assumptions, E2_equations, E2_admissible)
prove('E2 never exists', given=[E2_exists], then=sp.false)

# %% E3

E3 = Point({N1_bar: 0, N2_bar: -d2/a22, N3_bar: 0})
equal('E3 solves the equations', steady, 0, at=E3)
E3_J = sp.Matrix([[-a12*N2_bar - d1, 0, 0], [a21*N2_bar, -a22*N2_bar, 0], [0, 0, -d3]])
equal('the Jacobian at E3', J, E3_J, at=E3)
# Of the characteristic polynomial, block by block
E3_factors = [[lam + a12*N2_bar + d1], [lam + a22*N2_bar], [lam + d3]]
equal('the characteristic polynomial at E3', characteristic(E3_J, lam), products(E3_factors), at=E3)
E3_equations = vanish(put(steady, {N1_bar: 0, N3_bar: 0}))
E3_admissible = positive(N2_bar)
E3_exists = sp.And(assumptions, E3_equations, E3_admissible)
prove('E3 never exists', given=[E3_exists], then=sp.false)

# %% E4

E4 = Point({N1_bar: -d1/a11, N2_bar: 0, N3_bar: 0})
equal('E4 solves the equations', steady, 0, at=E4)
E4_J = sp.Matrix([[-a11*N1_bar, -a12*N1_bar, -a13*N1_bar], [0, a21*N1_bar - d2, 0], [0, 0, a31*N1_bar - d3]])
equal('the Jacobian at E4', J, E4_J, at=E4)
# Of the characteristic polynomial, block by block
E4_factors = [[lam + a11*N1_bar], [lam - a21*N1_bar + d2], [lam - a31*N1_bar + d3]]
equal('the characteristic polynomial at E4', characteristic(E4_J, lam), products(E4_factors), at=E4)
E4_equations = vanish(put(steady, {N2_bar: 0, N3_bar: 0}))
E4_admissible = positive(N1_bar)
E4_exists = sp.And(assumptions, E4_equations, E4_admissible)
prove('E4 never exists', given=[E4_exists], then=sp.false)

# %% E5

E5 = Point({N1_bar: 0, N2_bar: -d2/a22, N3_bar: -d3/a33})
equal('E5 solves the equations', steady, 0, at=E5)
E5_J = sp.Matrix([[-a12*N2_bar - a13*N3_bar - d1, 0, 0], [a21*N2_bar, -a22*N2_bar, 0], [a31*N3_bar, 0, -a33*N3_bar]])
equal('the Jacobian at E5', J, E5_J, at=E5)
# Of the characteristic polynomial, block by block
E5_factors = [[lam + a12*N2_bar + a13*N3_bar + d1], [lam + a22*N2_bar], [lam + a33*N3_bar]]
equal('the characteristic polynomial at E5', characteristic(E5_J, lam), products(E5_factors), at=E5)
E5_equations = vanish(put(steady, {N1_bar: 0}))
E5_admissible = positive(N2_bar, N3_bar)
E5_exists = sp.And(assumptions, E5_equations, E5_admissible)
prove('E5 never exists', given=[E5_exists], then=sp.false)

# %% E6

E6 = Point({N1_bar: (a13*d3 - a33*d1)/(a11*a33 + a13*a31), N2_bar: 0, N3_bar: (-a11*d3 - a31*d1)/(a11*a33 + a13*a31)})
equal('E6 solves the equations', steady, 0, at=E6)
E6_J = sp.Matrix([[-a11*N1_bar, -a12*N1_bar, -a13*N1_bar], [0, a21*N1_bar - d2, 0], [a31*N3_bar, 0, -a33*N3_bar]])
equal('the Jacobian at E6', J, E6_J, at=E6)
# Of the characteristic polynomial, block by block
E6_factors = [
    [lam**2 + (a11*N1_bar + a33*N3_bar)*lam + a11*a33*N1_bar*N3_bar + a13*a31*N1_bar*N3_bar], [lam - a21*N1_bar + d2],
]
equal('the characteristic polynomial at E6', characteristic(E6_J, lam), products(E6_factors), at=E6)
E6_equations = vanish(put(steady, {N2_bar: 0}))
E6_admissible = positive(N1_bar, N3_bar)
E6_exists = sp.And(assumptions, E6_equations, E6_admissible)
prove('E6 never exists', given=[E6_exists], then=sp.false)

# %% E7

E7 = Point({N1_bar: (a12*d2 - a22*d1)/(a11*a22 + a12*a21), N2_bar: (-a11*d2 - a21*d1)/(a11*a22 + a12*a21), N3_bar: 0})
equal('E7 solves the equations', steady, 0, at=E7)
E7_J = sp.Matrix([[-a11*N1_bar, -a12*N1_bar, -a13*N1_bar], [a21*N2_bar, -a22*N2_bar, 0], [0, 0, a31*N1_bar - d3]])
equal('the Jacobian at E7', J, E7_J, at=E7)
# Of the characteristic polynomial, block by block
E7_factors = [
    [lam**2 + (a11*N1_bar + a22*N2_bar)*lam + a11*a22*N1_bar*N2_bar + a12*a21*N1_bar*N2_bar], [lam - a31*N1_bar + d3],
]
equal('the characteristic polynomial at E7', characteristic(E7_J, lam), products(E7_factors), at=E7)
E7_equations = vanish(put(steady, {N3_bar: 0}))
E7_admissible = positive(N1_bar, N2_bar)
E7_exists = sp.And(assumptions, E7_equations, E7_admissible)
prove('E7 never exists', given=[E7_exists], then=sp.false)

# %% E8

E8 = Point(
    {
        N1_bar: (a12*a33*d2 + a13*a22*d3 - a22*a33*d1)/(a11*a22*a33 + a12*a21*a33 + a13*a22*a31),
        N2_bar: (-a11*a33*d2 + a13*a21*d3 - a13*a31*d2 - a21*a33*d1)/(a11*a22*a33 + a12*a21*a33 + a13*a22*a31),
        N3_bar: (-a11*a22*d3 - a12*a21*d3 + a12*a31*d2 - a22*a31*d1)/(a11*a22*a33 + a12*a21*a33 + a13*a22*a31),
    },
)
equal('E8 solves the equations', steady, 0, at=E8)
E8_J = sp.Matrix([[-a11*N1_bar, -a12*N1_bar, -a13*N1_bar], [a21*N2_bar, -a22*N2_bar, 0], [a31*N3_bar, 0, -a33*N3_bar]])
equal('the Jacobian at E8', J, E8_J, at=E8)
# Of the characteristic polynomial, block by block
E8_factors = [
    [
        lam**3 + (a11*N1_bar + a22*N2_bar + a33*N3_bar)*lam**2 + (a11*a22*N1_bar*N2_bar + a11*a33*N1_bar*N3_bar
            + a12*a21*N1_bar*N2_bar + a13*a31*N1_bar*N3_bar + a22*a33*N2_bar*N3_bar)*lam
            + a11*a22*a33*N1_bar*N2_bar*N3_bar + a12*a21*a33*N1_bar*N2_bar*N3_bar + a13*a22*a31*N1_bar*N2_bar*N3_bar,
    ],
]
equal('the characteristic polynomial at E8', characteristic(E8_J, lam), products(E8_factors), at=E8)
E8_equations = vanish(steady)
E8_admissible = positive(N1_bar, N2_bar, N3_bar)
E8_exists = sp.And(assumptions, E8_equations, E8_admissible)
prove('E8 never exists', given=[E8_exists], then=sp.false)
not_replayed('there is no other equilibrium', "it rests on derive's elimination")

# %% Positivity and bounds

equal('the rate of N1 where it is zero', put(rates[N1], {N1: 0}), 0)
equal('the rate of N2 where it is zero', put(rates[N2], {N2: 0}), 0)
equal('the rate of N3 where it is zero', put(rates[N3], {N3: 0}), 0)
prove(
    'the differential inequality for bound 1',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0],
    then=non_negative(differences([-a11*N1**2 - d1*N1], [rate_of(N1, rates)])),
)
prove('it falls beyond bound 1', given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, N1 > 0], then=-a11*N1**2 - d1*N1 < 0)
prove(
    'the differential inequality for bound 2',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, -N1 >= 0],
    then=non_negative(differences([-a22*N2**2 - d2*N2], [rate_of(N2, rates)])),
)
prove(
    'it falls beyond bound 2',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, -N1 >= 0, N2 > 0],
    then=-a22*N2**2 - d2*N2 < 0,
)
prove(
    'the differential inequality for bound 3',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, -N1 >= 0, -N2 >= 0],
    then=non_negative(differences([-a33*N3**2 - d3*N3], [rate_of(N3, rates)])),
)
prove(
    'it falls beyond bound 3',
    given=[assumptions, N1 >= 0, N2 >= 0, N3 >= 0, -N1 >= 0, -N2 >= 0, N3 > 0],
    then=-a33*N3**2 - d3*N3 < 0,
)
not_replayed('the bounds follow from these inequalities by comparison', 'it is an argument about orbits')

# %% The global stability of E1

E1_weights = {N1: 1, N2: a12/a21, N3: a13/a31}
E1_V = E1_weights[N1]*N1 + E1_weights[N2]*N2 + E1_weights[N3]*N3
E1_pivots = [a11, a12*a22/a21, a13*a33/a31]
E1_losses = [d1, a12*d2/a21, a13*d3/a31]
equal(
    'dV/dt for E1',
    rate_of(E1_V, rates),
    descent(E1_pivots, [[a11, 0, 0], [0, a12*a22/a21, 0], [0, 0, a13*a33/a31]], [N1, N2, N3], E1_losses, [N1, N2, N3]),
    at=E1,
)
prove(
    'V is positive and never rises, for E1',
    given=[E1_exists],
    then=sp.And(positive(E1_weights, E1_pivots), non_negative(E1_losses)),
)

# %% The confirmed claims

not_replayed('claim count', 'it rests on the list of equilibria being whole')
equal('claim E1-point', [N1_bar, N2_bar, N3_bar], [0, 0, 0], at=E1)
e3 = d3/a33
equal('claim E2-point', [N1_bar, N2_bar, N3_bar], [0, 0, -e3], at=E2)
e2 = d2/a22
equal('claim E3-point', [N1_bar, N2_bar, N3_bar], [0, -e2, 0], at=E3)
e1 = d1/a11
equal('claim E4-point', [N1_bar, N2_bar, N3_bar], [-e1, 0, 0], at=E4)
equal('claim E5-point', [N1_bar, N2_bar, N3_bar], [0, -e2, -e3], at=E5)
mu_1 = (d3*a13 - d1*a33)/(a13*a31 + a33*a11)
equal('claim E6-N1', [N1_bar, N2_bar], [mu_1, 0], at=E6)
mu_2 = -(d1*a31 + d3*a11)/(a13*a31 + a33*a11)
equal('claim E6-N3-as-meant', N3_bar, mu_2, at=E6)
mu_3 = (d2*a12 - d1*a22)/(a11*a22 + a21*a12)
mu_4 = -(d1*a21 + d2*a11)/(a11*a22 + a21*a12)
equal('claim E7-point', [N1_bar, N2_bar, N3_bar], [mu_3, mu_4, 0], at=E7)
mu_5 = (d2*a12*a33 + d3*a13*a22 - d1*a22*a33)/(a11*a22*a33 + a12*a21*a33 + a13*a31*a22)
mu_6 = (d3*a13*a21 - d2*a11*a33 - d1*a21*a33 - d2*a13*a31)/(a11*a22*a33 + a12*a21*a33 + a13*a31*a22)
mu_7 = (d2*a12*a31 - d3*a11*a22 - a12*a21*d3 - d1*a22*a31)/(a11*a22*a33 + a12*a21*a33 + a13*a31*a22)
equal('claim E8-point', [N1_bar, N2_bar, N3_bar], [mu_5, mu_6, mu_7], at=E8)
not_replayed('claim E1-exists', 'its proof is a witness')
equal(
    'claim linearised',
    [J[0, 0], J[0, 1], J[0, 2], J[1, 0], J[1, 1], J[1, 2], J[2, 0], J[2, 1], J[2, 2]],
    [
        -(d1 + 2*a11*N1_bar + a12*N2_bar + a13*N3_bar),
        -a12*N1_bar,
        -a13*N1_bar,
        a21*N2_bar,
        -d2 - 2*a22*N2_bar + a21*N1_bar,
        0,
        a31*N3_bar,
        0,
        -d3 - 2*a33*N3_bar + a31*N1_bar,
    ],
)
equal(
    'claim jacobian',
    [J[0, 0], J[0, 1], J[0, 2], J[1, 0], J[1, 1], J[1, 2], J[2, 0], J[2, 1], J[2, 2]],
    [
        -d1 - 2*a11*N1_bar - a12*N2_bar - a13*N3_bar,
        -a12*N1_bar,
        -a13*N1_bar,
        a21*N2_bar,
        -d2 - 2*a22*N2_bar + a21*N1_bar,
        0,
        a31*N3_bar,
        0,
        -d3 - 2*a33*N3_bar + a31*N1_bar,
    ],
)
linearised = prod([J, sp.Matrix([u1, u2, u3])])
equal('claim E1-linearised', [linearised[0], linearised[1], linearised[2]], [-d1*u1, -d2*u2, -d3*u3], at=E1)
equal(
    'claim E1-charpoly', (E1_factors[0][0]*E1_factors[1][0])*E1_factors[2][0], (lam + d1)*(lam + d2)*(lam + d3), at=E1,
)
equal(
    'claim E1-eigenvalues',
    (E1_factors[0][0]*E1_factors[1][0])*E1_factors[2][0],
    ((lam - (-d1))*(lam - (-d2)))*(lam - (-d3)),
    at=E1,
)
prove('the signs behind claim E1-signs', given=[E1_exists, sp.Or(-d1 >= 0, -d2 >= 0, -d3 >= 0)], then=sp.false)
prove('claim E1-stable', given=[E1_exists], then=E1_stable)
E1_exponents = [-d1, -d2, -d3]
E1_amplitudes = sp.Matrix([[u10, 0, 0], [0, u20, 0], [0, 0, u30]])
equal('the linearised solution at E1', residuals(E1_J, E1_exponents, E1_amplitudes, [u10, u20, u30]), 0, at=E1)
# exp1 stands for exp(t times the first exponent), and so on
E1_solution = prod([E1_amplitudes, sp.Matrix([exp1, exp2, exp3])])
equal(
    'claim E1-solution',
    [E1_solution[0], E1_solution[1], E1_solution[2], (-d1*t)/t, (-d2*t)/t, (-d3*t)/t],
    [u10*exp1, u20*exp2, u30*exp3, E1_exponents[0], E1_exponents[1], E1_exponents[2]],
    at=E1,
)
equal(
    'claim E1-trajectory-12',
    [exp4, E1_solution[0]/u10, E1_solution[1]/u20, E1_exponents[1]*d1],
    [exp4, exp1, exp2, E1_exponents[0]*d2],
    at=E1,
)
equal(
    'claim E1-trajectory-13',
    [exp4, E1_solution[0]/u10, E1_solution[2]/u30, E1_exponents[2]*d1],
    [exp4, exp1, exp3, E1_exponents[0]*d3],
    at=E1,
)
equal(
    'claim E1-trajectory-23',
    [exp4, E1_solution[1]/u20, E1_solution[2]/u30, E1_exponents[2]*d2],
    [exp4, exp2, exp3, E1_exponents[1]*d3],
    at=E1,
)
beta = e3*a13 - d1
alpha = -e3*a31
equal('claim E2-linearised', [linearised[0], linearised[1], linearised[2]], [beta*u1, -d2*u2, d3*u3 + alpha*u1], at=E2)
E2_formal = sp.And(assumptions, E2_equations, sp.Ne(N3_bar, 0))
E2_stable = hurwitz(E2_factors, lam)
prove('claim E2-unstable', given=[E2_formal, E2_stable], then=sp.false)
E2_exponents = [-a13*N3_bar - d1, -d2, -a33*N3_bar]
E2_amplitudes = sp.Matrix(
    [
        [u10, 0, 0],
        [0, u20, 0],
        [
            -a31*u10*N3_bar/(a13*N3_bar - a33*N3_bar + d1),
            0,
            (a13*u30*N3_bar + a31*u10*N3_bar - a33*u30*N3_bar + d1*u30)/(a13*N3_bar - a33*N3_bar + d1),
        ],
    ],
)
equal('the linearised solution at E2', residuals(E2_J, E2_exponents, E2_amplitudes, [u10, u20, u30]), 0, at=E2)
# exp1 stands for exp(t times the first exponent), and so on
E2_solution = prod([E2_amplitudes, sp.Matrix([exp1, exp2, exp3])])
gamma = -a31*u10*N3_bar/(a13*N3_bar - a33*N3_bar + d1)
equal(
    'claim E2-solution',
    [E2_solution[0], E2_solution[1], E2_solution[2], (beta*t)/t, (-d2*t)/t, (d3*t)/t],
    [u10*exp1, u20*exp2, u30*exp3 + gamma*(exp1 - exp3), E2_exponents[0], E2_exponents[1], E2_exponents[2]],
    at=E2,
)
equal(
    'claim E2-trajectory-12',
    [exp4, E2_solution[0]/u10, E2_solution[1]/u20, E2_exponents[1]*beta],
    [exp4, exp1, exp2, E2_exponents[0]*(-d2)],
    at=E2,
)
A = a12*e2 - d1
equal('claim E3-linearised', [linearised[0], linearised[1], linearised[2]], [A*u1, d2*u2 - a21*e2*u1, -d3*u3], at=E3)
equal(
    'claim E3-charpoly', (E3_factors[0][0]*E3_factors[1][0])*E3_factors[2][0], (lam - A)*(lam - d2)*(lam + d3), at=E3,
)
equal(
    'claim E3-eigenvalues',
    (E3_factors[0][0]*E3_factors[1][0])*E3_factors[2][0],
    ((lam - A)*(lam - d2))*(lam - (-d3)),
    at=E3,
)
E3_formal = sp.And(assumptions, E3_equations, sp.Ne(N2_bar, 0))
E3_stable = hurwitz(E3_factors, lam)
prove('claim E3-unstable', given=[E3_formal, E3_stable], then=sp.false)
E3_exponents = [-a12*N2_bar - d1, -a22*N2_bar, -d3]
E3_amplitudes = sp.Matrix(
    [
        [u10, 0, 0],
        [
            -a21*u10*N2_bar/(a12*N2_bar - a22*N2_bar + d1),
            (a12*u20*N2_bar + a21*u10*N2_bar - a22*u20*N2_bar + d1*u20)/(a12*N2_bar - a22*N2_bar + d1),
            0,
        ],
        [0, 0, u30],
    ],
)
equal('the linearised solution at E3', residuals(E3_J, E3_exponents, E3_amplitudes, [u10, u20, u30]), 0, at=E3)
# exp1 stands for exp(t times the first exponent), and so on
E3_solution = prod([E3_amplitudes, sp.Matrix([exp1, exp2, exp3])])
delta = -a21*u10*N2_bar/(a12*N2_bar - a22*N2_bar + d1)
equal(
    'claim E3-solution',
    [E3_solution[0], E3_solution[1], E3_solution[2], (A*t)/t, (d2*t)/t, (-d3*t)/t],
    [u10*exp1, u20*exp2 + delta*(exp1 - exp2), u30*exp3, E3_exponents[0], E3_exponents[1], E3_exponents[2]],
    at=E3,
)
equal(
    'claim E3-trajectory-13',
    [exp4, E3_solution[0]/u10, E3_solution[2]/u30, E3_exponents[2]*A],
    [exp4, exp1, exp3, E3_exponents[0]*(-d3)],
    at=E3,
)
eta = -a21*N2_bar/(a12*N2_bar - a22*N2_bar + d1)
tau = -a21*u10*N2_bar/(a12*N2_bar - a22*N2_bar + d1)
equal(
    'claim E3-trajectory-12',
    [exp4, E3_solution[0]/u10, (E3_solution[1] - eta*E3_solution[0])/(u20 - tau), E3_exponents[1]*A],
    [exp4, exp1, exp2, E3_exponents[0]*d2],
    at=E3,
)
equal(
    'claim E3-trajectory-23',
    [exp4, E3_solution[2]/u30, (E3_solution[1] - eta*E3_solution[0])/(u20 - tau), E3_exponents[1]*(-d3)],
    [exp4, exp3, exp2, E3_exponents[2]*d2],
    at=E3,
)
D = -d3 - a31*e1
equal(
    'claim E4-linearised',
    [linearised[0], linearised[1], linearised[2]],
    [d1*u1 + a12*e1*u2 + a13*e1*u3, -(d2 + a21*e1)*u2, D*u3],
    at=E4,
)
equal(
    'claim E4-eigenvalues',
    (E4_factors[0][0]*E4_factors[1][0])*E4_factors[2][0],
    ((lam - d1)*(lam - (-d2 - a21*e1)))*(lam - (-d3 - a31*e1)),
    at=E4,
)
E4_formal = sp.And(assumptions, E4_equations, sp.Ne(N1_bar, 0))
prove(
    'the signs behind claim E4-signs',
    given=[
        E4_formal,
        sp.And(
            sp.Or(sp.Ne(a11*N1_bar, 0), sp.Ne(-a21*N1_bar + d2, 0), a31*N1_bar - d3 <= 0),
            sp.Or(sp.Ne(a11*N1_bar, 0), -a21*N1_bar + d2 <= 0, a31*N1_bar - d3 <= 0),
            sp.Or(sp.Ne(a11*N1_bar, 0), a21*N1_bar - d2 <= 0, sp.Ne(-a31*N1_bar + d3, 0)),
            sp.Or(sp.Ne(a11*N1_bar, 0), a21*N1_bar - d2 <= 0, -a31*N1_bar + d3 <= 0),
            sp.Or(a11*N1_bar <= 0, sp.Ne(-a21*N1_bar + d2, 0), a31*N1_bar - d3 <= 0),
            sp.Or(a11*N1_bar <= 0, -a21*N1_bar + d2 <= 0, a31*N1_bar - d3 <= 0),
            sp.Or(a11*N1_bar <= 0, a21*N1_bar - d2 <= 0, sp.Ne(-a31*N1_bar + d3, 0)),
            sp.Or(a11*N1_bar <= 0, a21*N1_bar - d2 <= 0, -a31*N1_bar + d3 <= 0),
            sp.Or(-a11*N1_bar <= 0, sp.Ne(-a21*N1_bar + d2, 0), sp.Ne(-a31*N1_bar + d3, 0)),
            sp.Or(-a11*N1_bar <= 0, sp.Ne(-a21*N1_bar + d2, 0), -a31*N1_bar + d3 <= 0),
            sp.Or(-a11*N1_bar <= 0, -a21*N1_bar + d2 <= 0, sp.Ne(-a31*N1_bar + d3, 0)),
            sp.Or(-a11*N1_bar <= 0, -a21*N1_bar + d2 <= 0, -a31*N1_bar + d3 <= 0),
        ),
    ],
    then=sp.false,
    by=[Solve(N1_bar, a11*N1_bar + d1)],
)
E4_stable = hurwitz(E4_factors, lam)
prove('claim E4-unstable', given=[E4_formal, E4_stable], then=sp.false)
E4_exponents = [-a11*N1_bar, a21*N1_bar - d2, a31*N1_bar - d3]
E4_amplitudes = sp.Matrix(
    [
        [
            (a11**2*u10*N1_bar**2 + a11*a12*u20*N1_bar**2 + a11*a13*u30*N1_bar**2 + a11*a21*u10*N1_bar**2
                + a11*a31*u10*N1_bar**2 - a11*d2*u10*N1_bar - a11*d3*u10*N1_bar + a12*a31*u20*N1_bar**2
                - a12*d3*u20*N1_bar + a13*a21*u30*N1_bar**2 - a13*d2*u30*N1_bar + a21*a31*u10*N1_bar**2
                - a21*d3*u10*N1_bar - a31*d2*u10*N1_bar + d2*d3*u10)/(a11**2*N1_bar**2 + a11*a21*N1_bar**2
                + a11*a31*N1_bar**2 - a11*d2*N1_bar - a11*d3*N1_bar + a21*a31*N1_bar**2 - a21*d3*N1_bar - a31*d2*N1_bar
                + d2*d3),
            -a12*u20*N1_bar/(a11*N1_bar + a21*N1_bar - d2),
            -a13*u30*N1_bar/(a11*N1_bar + a31*N1_bar - d3),
        ],
        [0, u20, 0],
        [0, 0, u30],
    ],
)
equal('the linearised solution at E4', residuals(E4_J, E4_exponents, E4_amplitudes, [u10, u20, u30]), 0, at=E4)
# exp1 stands for exp(t times the first exponent), and so on
E4_solution = prod([E4_amplitudes, sp.Matrix([exp1, exp2, exp3])])
beta_1 = ((a11**2*u10*N1_bar**2 + a11*a12*u20*N1_bar**2 + a11*a13*u30*N1_bar**2 + a11*a21*u10*N1_bar**2
    + a11*a31*u10*N1_bar**2 - a11*d2*u10*N1_bar - a11*d3*u10*N1_bar + a12*a31*u20*N1_bar**2 - a12*d3*u20*N1_bar
    + a13*a21*u30*N1_bar**2 - a13*d2*u30*N1_bar + a21*a31*u10*N1_bar**2 - a21*d3*u10*N1_bar - a31*d2*u10*N1_bar
    + d2*d3*u10)/(a11**2*N1_bar**2 + a11*a21*N1_bar**2 + a11*a31*N1_bar**2 - a11*d2*N1_bar - a11*d3*N1_bar
    + a21*a31*N1_bar**2 - a21*d3*N1_bar - a31*d2*N1_bar + d2*d3))
alpha_1 = -a12*u20*N1_bar/(a11*N1_bar + a21*N1_bar - d2)
alpha_2 = -a13*u30*N1_bar/(a11*N1_bar + a31*N1_bar - d3)
equal(
    'claim E4-solution-u1-as-meant',
    [E4_solution[0], (d1*t)/t, (-(d2 + a21*e1)*t)/t, (D*t)/t],
    [beta_1*exp1 + alpha_1*exp2 + alpha_2*exp3, E4_exponents[0], E4_exponents[1], E4_exponents[2]],
    at=E4,
)
equal('claim E4-solution-u2', [E4_solution[1], (-(d2 + a21*e1)*t)/t], [u20*exp2, E4_exponents[1]], at=E4)
equal('claim E4-solution-u3', [E4_solution[2], (D*t)/t], [u30*exp3, E4_exponents[2]], at=E4)
equal(
    'claim E4-trajectory-23',
    [exp4, E4_solution[1]/u20, E4_solution[2]/u30, E4_exponents[2]*(-d2 - a21*e1)],
    [exp4, exp2, exp3, E4_exponents[1]*D],
    at=E4,
)
delta_1 = a12*e2 + a13*e3 - d1
equal(
    'claim E5-linearised',
    [linearised[0], linearised[1], linearised[2]],
    [delta_1*u1, d2*u2 - a21*e2*u1, d3*u3 - a31*e3*u1],
    at=E5,
)
equal(
    'claim E5-charpoly',
    (E5_factors[0][0]*E5_factors[1][0])*E5_factors[2][0],
    (lam - delta_1)*(lam - d2)*(lam - d3),
    at=E5,
)
E5_formal = sp.And(assumptions, E5_equations, sp.And(sp.Ne(N2_bar, 0), sp.Ne(N3_bar, 0)))
prove('the signs behind claim E5-signs', given=[E5_formal, sp.Or(d2 + d3 <= 0, d2*d3 <= 0)], then=sp.false)
E5_stable = hurwitz(E5_factors, lam)
prove('claim E5-unstable', given=[E5_formal, E5_stable], then=sp.false)
E5_exponents = [-a12*N2_bar - a13*N3_bar - d1, -a22*N2_bar, -a33*N3_bar]
E5_amplitudes = sp.Matrix(
    [
        [u10, 0, 0],
        [
            -a21*u10*N2_bar/(a12*N2_bar + a13*N3_bar - a22*N2_bar + d1),
            (a12*u20*N2_bar + a13*u20*N3_bar + a21*u10*N2_bar - a22*u20*N2_bar + d1*u20)/(a12*N2_bar + a13*N3_bar
                - a22*N2_bar + d1),
            0,
        ],
        [
            -a31*u10*N3_bar/(a12*N2_bar + a13*N3_bar - a33*N3_bar + d1),
            0,
            (a12*u30*N2_bar + a13*u30*N3_bar + a31*u10*N3_bar - a33*u30*N3_bar + d1*u30)/(a12*N2_bar + a13*N3_bar
                - a33*N3_bar + d1),
        ],
    ],
)
equal('the linearised solution at E5', residuals(E5_J, E5_exponents, E5_amplitudes, [u10, u20, u30]), 0, at=E5)
# exp1 stands for exp(t times the first exponent), and so on
E5_solution = prod([E5_amplitudes, sp.Matrix([exp1, exp2, exp3])])
sigma_1 = -a21*u10*N2_bar/(a12*N2_bar + a13*N3_bar - a22*N2_bar + d1)
sigma_2 = -a31*u10*N3_bar/(a12*N2_bar + a13*N3_bar - a33*N3_bar + d1)
equal(
    'claim E5-solution',
    [E5_solution[0], E5_solution[1], E5_solution[2], (delta_1*t)/t, (d2*t)/t, (d3*t)/t],
    [
        u10*exp1,
        (u20 - sigma_1)*exp2 + sigma_1*exp1,
        (u30 - sigma_2)*exp3 + sigma_2*exp1,
        E5_exponents[0],
        E5_exponents[1],
        E5_exponents[2],
    ],
    at=E5,
)
psi_1 = a21*mu_1 - d2
equal('claim E6-linearised-u2', linearised[1], psi_1*u2, at=E6)
E_1 = -d1 - 2*a11*mu_1 - a13*mu_2
E_2 = a13*mu_1
equal('claim E6-linearised-u1', linearised[0], E_1*u1 - E_2*u3 - a12*mu_1*u2, at=E6)
roots = {
    mode3: mode2 + mode3 + a11*N1_bar + a33*N3_bar,
    mode2: mode2**2 + mode2*a11*N1_bar + mode2*a33*N3_bar + a11*a33*N1_bar*N3_bar + a13*a31*N1_bar*N3_bar,
}
E6_exponents = [a21*N1_bar - d2, mode2, mode3]
E6_amplitudes = sp.Matrix(
    [
        [
            (-a12*a21*u20*N1_bar**2 - a12*a33*u20*N1_bar*N3_bar + a12*d2*u20*N1_bar)/(mode2*mode3 - mode2*a21*N1_bar
                + mode2*d2 - mode3*a21*N1_bar + mode3*d2 + a21**2*N1_bar**2 - 2*a21*d2*N1_bar + d2**2),
            (mode2**2*u10 - mode2*a12*u20*N1_bar - mode2*a13*u30*N1_bar - mode2*a21*u10*N1_bar
                + mode2*a33*u10*N3_bar + mode2*d2*u10 - a12*a33*u20*N1_bar*N3_bar + a13*a21*u30*N1_bar**2
                - a13*d2*u30*N1_bar - a21*a33*u10*N1_bar*N3_bar + a33*d2*u10*N3_bar)/(mode2**2 - mode2*mode3
                - mode2*a21*N1_bar + mode2*d2 + mode3*a21*N1_bar - mode3*d2),
            (-mode3**2*u10 + mode3*a12*u20*N1_bar + mode3*a13*u30*N1_bar + mode3*a21*u10*N1_bar
                - mode3*a33*u10*N3_bar - mode3*d2*u10 + a12*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar**2
                + a13*d2*u30*N1_bar + a21*a33*u10*N1_bar*N3_bar - a33*d2*u10*N3_bar)/(mode2*mode3 - mode2*a21*N1_bar
                + mode2*d2 - mode3**2 + mode3*a21*N1_bar - mode3*d2),
        ],
        [u20, 0, 0],
        [
            -a12*a31*u20*N1_bar*N3_bar/(mode2*mode3 - mode2*a21*N1_bar + mode2*d2 - mode3*a21*N1_bar + mode3*d2
                + a21**2*N1_bar**2 - 2*a21*d2*N1_bar + d2**2),
            (mode2**2*u30 + mode2*a11*u30*N1_bar - mode2*a21*u30*N1_bar + mode2*a31*u10*N3_bar + mode2*d2*u30
                - a11*a21*u30*N1_bar**2 + a11*d2*u30*N1_bar - a12*a31*u20*N1_bar*N3_bar - a21*a31*u10*N1_bar*N3_bar
                + a31*d2*u10*N3_bar)/(mode2**2 - mode2*mode3 - mode2*a21*N1_bar + mode2*d2 + mode3*a21*N1_bar
                - mode3*d2),
            (-mode3**2*u30 - mode3*a11*u30*N1_bar + mode3*a21*u30*N1_bar - mode3*a31*u10*N3_bar - mode3*d2*u30
                + a11*a21*u30*N1_bar**2 - a11*d2*u30*N1_bar + a12*a31*u20*N1_bar*N3_bar + a21*a31*u10*N1_bar*N3_bar
                - a31*d2*u10*N3_bar)/(mode2*mode3 - mode2*a21*N1_bar + mode2*d2 - mode3**2 + mode3*a21*N1_bar
                - mode3*d2),
        ],
    ],
)
equal(
    'the linearised solution at E6',
    residuals(E6_J, E6_exponents, E6_amplitudes, [u10, u20, u30]),
    0,
    at=with_roots(E6, roots),
)
E_3 = a12*mu_1*u20
# exp1 stands for exp(t times the first exponent), and so on
E6_solution = prod([E6_amplitudes, sp.Matrix([exp1, exp2, exp3])])
equal(
    'claim E6-forcing', [E_3*exp1, (psi_1*t)/t], [a12*mu_1*E6_solution[1], E6_exponents[0]], at=with_roots(E6, roots),
)
E_4 = -d3 - 2*a33*mu_2 + a31*mu_1
E_5 = a31*mu_2
equal('claim E6-linearised-u3', linearised[2], E_4*u3 + E_5*u1, at=E6)
equal('claim E6-eigenvalue', put(E6_factors[1][0], {lam: a21*mu_1 - d2}), 0, at=E6)
equal('claim E6-quadratic', E6_factors[0][0], lam**2 - lam*(E_1 + E_4) + E_1*E_4 + E_2*E_5, at=E6)
E6_formal = sp.And(assumptions, E6_equations, sp.And(sp.Ne(N1_bar, 0), sp.Ne(N3_bar, 0)))
E6_stable = hurwitz(E6_factors, lam)
prove(
    'claim E6-unstable',
    given=[E6_formal, E6_stable],
    then=sp.false,
    by=[Solve(d1, a11*N1_bar + a13*N3_bar + d1), Solve(d3, a31*N1_bar - a33*N3_bar - d3), Split(N1_bar > 0, [], [])],
)
F_3 = mode2
F_5 = mode3
tau_4 = ((mode2**2*u10 - mode2*a12*u20*N1_bar - mode2*a13*u30*N1_bar - mode2*a21*u10*N1_bar + mode2*a33*u10*N3_bar
    + mode2*d2*u10 - a12*a33*u20*N1_bar*N3_bar + a13*a21*u30*N1_bar**2 - a13*d2*u30*N1_bar - a21*a33*u10*N1_bar*N3_bar
    + a33*d2*u10*N3_bar)/(mode2**2 - mode2*mode3 - mode2*a21*N1_bar + mode2*d2 + mode3*a21*N1_bar - mode3*d2))
tau_5 = ((-mode3**2*u10 + mode3*a12*u20*N1_bar + mode3*a13*u30*N1_bar + mode3*a21*u10*N1_bar - mode3*a33*u10*N3_bar
    - mode3*d2*u10 + a12*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar**2 + a13*d2*u30*N1_bar + a21*a33*u10*N1_bar*N3_bar
    - a33*d2*u10*N3_bar)/(mode2*mode3 - mode2*a21*N1_bar + mode2*d2 - mode3**2 + mode3*a21*N1_bar - mode3*d2))
tau_6 = ((-a12*a21*u20*N1_bar**2 - a12*a33*u20*N1_bar*N3_bar + a12*d2*u20*N1_bar)/(mode2*mode3 - mode2*a21*N1_bar
    + mode2*d2 - mode3*a21*N1_bar + mode3*d2 + a21**2*N1_bar**2 - 2*a21*d2*N1_bar + d2**2))
equal(
    'claim E6-solution-u1',
    [E6_solution[0], (F_3*t)/t, (F_5*t)/t, (psi_1*t)/t],
    [tau_4*exp2 + tau_5*exp3 + tau_6*exp1, E6_exponents[1], E6_exponents[2], E6_exponents[0]],
    at=with_roots(E6, roots),
)
equal(
    'claim E6-solution-u2-as-meant',
    [E6_solution[1], (psi_1*t)/t],
    [u20*exp1, E6_exponents[0]],
    at=with_roots(E6, roots),
)
F_1 = mode2
F_2 = mode3
tau_1 = ((mode2**2*u30 + mode2*a11*u30*N1_bar - mode2*a21*u30*N1_bar + mode2*a31*u10*N3_bar + mode2*d2*u30
    - a11*a21*u30*N1_bar**2 + a11*d2*u30*N1_bar - a12*a31*u20*N1_bar*N3_bar - a21*a31*u10*N1_bar*N3_bar
    + a31*d2*u10*N3_bar)/(mode2**2 - mode2*mode3 - mode2*a21*N1_bar + mode2*d2 + mode3*a21*N1_bar - mode3*d2))
tau_2 = ((-mode3**2*u30 - mode3*a11*u30*N1_bar + mode3*a21*u30*N1_bar - mode3*a31*u10*N3_bar - mode3*d2*u30
    + a11*a21*u30*N1_bar**2 - a11*d2*u30*N1_bar + a12*a31*u20*N1_bar*N3_bar + a21*a31*u10*N1_bar*N3_bar
    - a31*d2*u10*N3_bar)/(mode2*mode3 - mode2*a21*N1_bar + mode2*d2 - mode3**2 + mode3*a21*N1_bar - mode3*d2))
tau_3 = (a12*a31*u20*N1_bar*N3_bar/(mode2*mode3 - mode2*a21*N1_bar + mode2*d2 - mode3*a21*N1_bar + mode3*d2
    + a21**2*N1_bar**2 - 2*a21*d2*N1_bar + d2**2))
equal(
    'claim E6-solution-u3',
    [E6_solution[2], (F_1*t)/t, (F_2*t)/t, (psi_1*t)/t],
    [tau_1*exp2 + tau_2*exp3 - tau_3*exp1, E6_exponents[1], E6_exponents[2], E6_exponents[0]],
    at=with_roots(E6, roots),
)
rho_1 = mode2/(a21*N1_bar - d2)
rho_2 = mode3/(a21*N1_bar - d2)
equal(
    'claim E6-trajectory-23',
    [E6_solution[2] + tau_3*E6_solution[1]/u20, E6_solution[1]/u20, E6_exponents[0]*rho_1, E6_exponents[0]*rho_2],
    [tau_1*exp2 + tau_2*exp3, exp1, E6_exponents[1], E6_exponents[2]],
    at=with_roots(E6, roots),
)
rho_3 = mode2/(a21*N1_bar - d2)
rho_4 = mode3/(a21*N1_bar - d2)
equal(
    'claim E6-trajectory-12',
    [E6_solution[0] - tau_6*E6_solution[1]/u20, E6_solution[1]/u20, E6_exponents[0]*rho_3, E6_exponents[0]*rho_4],
    [tau_4*exp2 + tau_5*exp3, exp1, E6_exponents[1], E6_exponents[2]],
    at=with_roots(E6, roots),
)
E_6 = -(d1 + 2*a11*mu_3 + a12*mu_4)
E_7 = a12*mu_3
E_8 = a13*mu_3
E_9 = -(d2 + 2*a22*mu_4) + a21*mu_3
E_10 = a21*mu_4
psi_2 = a31*mu_3 - d3
equal(
    'claim E7-linearised',
    [linearised[0], linearised[1], linearised[2]],
    [E_6*u1 - E_7*u2 - E_8*u3, E_9*u2 + E_10*u1, psi_2*u3],
    at=E7,
)
equal('claim E7-eigenvalue', put(E7_factors[1][0], {lam: psi_2}), 0, at=E7)
E7_formal = sp.And(assumptions, E7_equations, sp.And(sp.Ne(N1_bar, 0), sp.Ne(N2_bar, 0)))
E7_stable = hurwitz(E7_factors, lam)
prove(
    'claim E7-unstable',
    given=[
        E7_formal,
        -a11**2*a22**2*d3 - 2*a11*a12*a21*a22*d3 + a11*a12*a22*a31*d2 - a11*a22**2*a31*d1 - a12**2*a21**2*d3
            + a12**2*a21*a31*d2 - a12*a21*a22*a31*d1 > 0,
        E7_stable,
    ],
    then=sp.false,
    by=[Solve(d1, a11*N1_bar + a12*N2_bar + d1), Solve(d2, a21*N1_bar - a22*N2_bar - d2)],
    factors=[a11*a22 + a12*a21],
)
roots_ = {
    mode3: mode2 + mode3 + a11*N1_bar + a22*N2_bar,
    mode2: mode2**2 + mode2*a11*N1_bar + mode2*a22*N2_bar + a11*a22*N1_bar*N2_bar + a12*a21*N1_bar*N2_bar,
}
E7_exponents = [a31*N1_bar - d3, mode2, mode3]
E7_amplitudes = sp.Matrix(
    [
        [
            (-a13*a22*u30*N1_bar*N2_bar - a13*a31*u30*N1_bar**2 + a13*d3*u30*N1_bar)/(mode2*mode3 - mode2*a31*N1_bar
                + mode2*d3 - mode3*a31*N1_bar + mode3*d3 + a31**2*N1_bar**2 - 2*a31*d3*N1_bar + d3**2),
            (mode2**2*u10 - mode2*a12*u20*N1_bar - mode2*a13*u30*N1_bar + mode2*a22*u10*N2_bar
                - mode2*a31*u10*N1_bar + mode2*d3*u10 + a12*a31*u20*N1_bar**2 - a12*d3*u20*N1_bar
                - a13*a22*u30*N1_bar*N2_bar - a22*a31*u10*N1_bar*N2_bar + a22*d3*u10*N2_bar)/(mode2**2 - mode2*mode3
                - mode2*a31*N1_bar + mode2*d3 + mode3*a31*N1_bar - mode3*d3),
            (-mode3**2*u10 + mode3*a12*u20*N1_bar + mode3*a13*u30*N1_bar - mode3*a22*u10*N2_bar
                + mode3*a31*u10*N1_bar - mode3*d3*u10 - a12*a31*u20*N1_bar**2 + a12*d3*u20*N1_bar
                + a13*a22*u30*N1_bar*N2_bar + a22*a31*u10*N1_bar*N2_bar - a22*d3*u10*N2_bar)/(mode2*mode3
                - mode2*a31*N1_bar + mode2*d3 - mode3**2 + mode3*a31*N1_bar - mode3*d3),
        ],
        [
            -a13*a21*u30*N1_bar*N2_bar/(mode2*mode3 - mode2*a31*N1_bar + mode2*d3 - mode3*a31*N1_bar + mode3*d3
                + a31**2*N1_bar**2 - 2*a31*d3*N1_bar + d3**2),
            (mode2**2*u20 + mode2*a11*u20*N1_bar + mode2*a21*u10*N2_bar - mode2*a31*u20*N1_bar + mode2*d3*u20
                - a11*a31*u20*N1_bar**2 + a11*d3*u20*N1_bar - a13*a21*u30*N1_bar*N2_bar - a21*a31*u10*N1_bar*N2_bar
                + a21*d3*u10*N2_bar)/(mode2**2 - mode2*mode3 - mode2*a31*N1_bar + mode2*d3 + mode3*a31*N1_bar
                - mode3*d3),
            (-mode3**2*u20 - mode3*a11*u20*N1_bar - mode3*a21*u10*N2_bar + mode3*a31*u20*N1_bar - mode3*d3*u20
                + a11*a31*u20*N1_bar**2 - a11*d3*u20*N1_bar + a13*a21*u30*N1_bar*N2_bar + a21*a31*u10*N1_bar*N2_bar
                - a21*d3*u10*N2_bar)/(mode2*mode3 - mode2*a31*N1_bar + mode2*d3 - mode3**2 + mode3*a31*N1_bar
                - mode3*d3),
        ],
        [u30, 0, 0],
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
F_7 = mode2
F_8 = mode3
omega_4 = ((mode2**2*u10 - mode2*a12*u20*N1_bar - mode2*a13*u30*N1_bar + mode2*a22*u10*N2_bar - mode2*a31*u10*N1_bar
    + mode2*d3*u10 + a12*a31*u20*N1_bar**2 - a12*d3*u20*N1_bar - a13*a22*u30*N1_bar*N2_bar - a22*a31*u10*N1_bar*N2_bar
    + a22*d3*u10*N2_bar)/(mode2**2 - mode2*mode3 - mode2*a31*N1_bar + mode2*d3 + mode3*a31*N1_bar - mode3*d3))
omega_5 = ((-mode3**2*u10 + mode3*a12*u20*N1_bar + mode3*a13*u30*N1_bar - mode3*a22*u10*N2_bar
    + mode3*a31*u10*N1_bar - mode3*d3*u10 - a12*a31*u20*N1_bar**2 + a12*d3*u20*N1_bar + a13*a22*u30*N1_bar*N2_bar
    + a22*a31*u10*N1_bar*N2_bar - a22*d3*u10*N2_bar)/(mode2*mode3 - mode2*a31*N1_bar + mode2*d3 - mode3**2
    + mode3*a31*N1_bar - mode3*d3))
omega_6 = ((-a13*a22*u30*N1_bar*N2_bar - a13*a31*u30*N1_bar**2 + a13*d3*u30*N1_bar)/(mode2*mode3 - mode2*a31*N1_bar
    + mode2*d3 - mode3*a31*N1_bar + mode3*d3 + a31**2*N1_bar**2 - 2*a31*d3*N1_bar + d3**2))
equal(
    'claim E7-solution-u1',
    [E7_solution[0], (F_7*t)/t, (F_8*t)/t, (psi_2*t)/t],
    [omega_4*exp2 + omega_5*exp3 + omega_6*exp1, E7_exponents[1], E7_exponents[2], E7_exponents[0]],
    at=with_roots(E7, roots_),
)
F_5_ = mode2
F_6 = mode3
omega_1 = ((mode2**2*u20 + mode2*a11*u20*N1_bar + mode2*a21*u10*N2_bar - mode2*a31*u20*N1_bar + mode2*d3*u20
    - a11*a31*u20*N1_bar**2 + a11*d3*u20*N1_bar - a13*a21*u30*N1_bar*N2_bar - a21*a31*u10*N1_bar*N2_bar
    + a21*d3*u10*N2_bar)/(mode2**2 - mode2*mode3 - mode2*a31*N1_bar + mode2*d3 + mode3*a31*N1_bar - mode3*d3))
omega_2 = ((-mode3**2*u20 - mode3*a11*u20*N1_bar - mode3*a21*u10*N2_bar + mode3*a31*u20*N1_bar - mode3*d3*u20
    + a11*a31*u20*N1_bar**2 - a11*d3*u20*N1_bar + a13*a21*u30*N1_bar*N2_bar + a21*a31*u10*N1_bar*N2_bar
    - a21*d3*u10*N2_bar)/(mode2*mode3 - mode2*a31*N1_bar + mode2*d3 - mode3**2 + mode3*a31*N1_bar - mode3*d3))
omega_3 = (a13*a21*u30*N1_bar*N2_bar/(mode2*mode3 - mode2*a31*N1_bar + mode2*d3 - mode3*a31*N1_bar + mode3*d3
    + a31**2*N1_bar**2 - 2*a31*d3*N1_bar + d3**2))
equal(
    'claim E7-solution-u2',
    [E7_solution[1], (F_5_*t)/t, (F_6*t)/t, (psi_2*t)/t],
    [omega_1*exp2 + omega_2*exp3 - omega_3*exp1, E7_exponents[1], E7_exponents[2], E7_exponents[0]],
    at=with_roots(E7, roots_),
)
equal(
    'claim E7-solution-u3-as-meant',
    [E7_solution[2], (psi_2*t)/t],
    [u30*exp1, E7_exponents[0]],
    at=with_roots(E7, roots_),
)
theta_1 = mode2/(a31*N1_bar - d3)
theta_2 = mode3/(a31*N1_bar - d3)
equal(
    'claim E7-trajectory-23',
    [E7_solution[1] + omega_3*E7_solution[2]/u30, E7_solution[2]/u30, E7_exponents[0]*theta_1, E7_exponents[0]*theta_2],
    [omega_1*exp2 + omega_2*exp3, exp1, E7_exponents[1], E7_exponents[2]],
    at=with_roots(E7, roots_),
)
theta_3 = mode2/(a31*N1_bar - d3)
theta_4 = mode3/(a31*N1_bar - d3)
equal(
    'claim E7-trajectory-13',
    [E7_solution[0] - omega_6*E7_solution[2]/u30, E7_solution[2]/u30, E7_exponents[0]*theta_3, E7_exponents[0]*theta_4],
    [omega_4*exp2 + omega_5*exp3, exp1, E7_exponents[1], E7_exponents[2]],
    at=with_roots(E7, roots_),
)
mu_5_ = N1_bar
A_ = a11*mu_5_
B = a12*mu_5_
C = a13*mu_5_
equal('claim E8-linearised-u1', linearised[0], -A_*u1 - B*u2 - C*u3, at=E8)
mu_6_ = N2_bar
E = a21*mu_6_
F = a22*mu_6_
equal('claim E8-linearised-u2', linearised[1], E*u1 - F*u2, at=E8)
mu_7_ = N3_bar
G = a31*mu_7_
H = a33*mu_7_
equal('claim E8-linearised-u3-as-meant', linearised[2], G*u1 - H*u3, at=E8)
not_replayed('claim E8-b1', 'it is no product of the general factors')
not_replayed('claim E8-b3', 'it is no product of the general factors')
roots_2 = {
    mode3: mode1 + mode2 + mode3 + a11*N1_bar + a22*N2_bar + a33*N3_bar,
    mode2: mode1**2 + mode1*mode2 + mode1*a11*N1_bar + mode1*a22*N2_bar + mode1*a33*N3_bar + mode2**2
        + mode2*a11*N1_bar + mode2*a22*N2_bar + mode2*a33*N3_bar + a11*a22*N1_bar*N2_bar + a11*a33*N1_bar*N3_bar
        + a12*a21*N1_bar*N2_bar + a13*a31*N1_bar*N3_bar + a22*a33*N2_bar*N3_bar,
    mode1: mode1**3 + mode1**2*a11*N1_bar + mode1**2*a22*N2_bar + mode1**2*a33*N3_bar + mode1*a11*a22*N1_bar*N2_bar
        + mode1*a11*a33*N1_bar*N3_bar + mode1*a12*a21*N1_bar*N2_bar + mode1*a13*a31*N1_bar*N3_bar
        + mode1*a22*a33*N2_bar*N3_bar + a11*a22*a33*N1_bar*N2_bar*N3_bar + a12*a21*a33*N1_bar*N2_bar*N3_bar
        + a13*a22*a31*N1_bar*N2_bar*N3_bar,
}
E8_exponents = [mode1, mode2, mode3]
E8_amplitudes = sp.Matrix(
    [
        [
            (mode1**2*u10 - mode1*a12*u20*N1_bar - mode1*a13*u30*N1_bar + mode1*a22*u10*N2_bar
                + mode1*a33*u10*N3_bar - a12*a33*u20*N1_bar*N3_bar - a13*a22*u30*N1_bar*N2_bar
                + a22*a33*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2 - mode1*mode3 + mode2*mode3),
            (-mode2**2*u10 + mode2*a12*u20*N1_bar + mode2*a13*u30*N1_bar - mode2*a22*u10*N2_bar
                - mode2*a33*u10*N3_bar + a12*a33*u20*N1_bar*N3_bar + a13*a22*u30*N1_bar*N2_bar
                - a22*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2**2 + mode2*mode3),
            (mode3**2*u10 - mode3*a12*u20*N1_bar - mode3*a13*u30*N1_bar + mode3*a22*u10*N2_bar
                + mode3*a33*u10*N3_bar - a12*a33*u20*N1_bar*N3_bar - a13*a22*u30*N1_bar*N2_bar
                + a22*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2*mode3 + mode3**2),
        ],
        [
            (mode1**2*u20 + mode1*a11*u20*N1_bar + mode1*a21*u10*N2_bar + mode1*a33*u20*N3_bar
                + a11*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar*N2_bar + a13*a31*u20*N1_bar*N3_bar
                + a21*a33*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2 - mode1*mode3 + mode2*mode3),
            (-mode2**2*u20 - mode2*a11*u20*N1_bar - mode2*a21*u10*N2_bar - mode2*a33*u20*N3_bar
                - a11*a33*u20*N1_bar*N3_bar + a13*a21*u30*N1_bar*N2_bar - a13*a31*u20*N1_bar*N3_bar
                - a21*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2**2 + mode2*mode3),
            (mode3**2*u20 + mode3*a11*u20*N1_bar + mode3*a21*u10*N2_bar + mode3*a33*u20*N3_bar
                + a11*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar*N2_bar + a13*a31*u20*N1_bar*N3_bar
                + a21*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2*mode3 + mode3**2),
        ],
        [
            (mode1**2*u30 + mode1*a11*u30*N1_bar + mode1*a22*u30*N2_bar + mode1*a31*u10*N3_bar
                + a11*a22*u30*N1_bar*N2_bar + a12*a21*u30*N1_bar*N2_bar - a12*a31*u20*N1_bar*N3_bar
                + a22*a31*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2 - mode1*mode3 + mode2*mode3),
            (-mode2**2*u30 - mode2*a11*u30*N1_bar - mode2*a22*u30*N2_bar - mode2*a31*u10*N3_bar
                - a11*a22*u30*N1_bar*N2_bar - a12*a21*u30*N1_bar*N2_bar + a12*a31*u20*N1_bar*N3_bar
                - a22*a31*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2**2 + mode2*mode3),
            (mode3**2*u30 + mode3*a11*u30*N1_bar + mode3*a22*u30*N2_bar + mode3*a31*u10*N3_bar
                + a11*a22*u30*N1_bar*N2_bar + a12*a21*u30*N1_bar*N2_bar - a12*a31*u20*N1_bar*N3_bar
                + a22*a31*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2*mode3 + mode3**2),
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
lambda_1 = -mode1
lambda_2 = -mode2
lambda_3 = -mode3
l_4 = sp.S(0)
l_1 = ((-mode1**2*u10 + mode1*a12*u20*N1_bar + mode1*a13*u30*N1_bar - mode1*a22*u10*N2_bar - mode1*a33*u10*N3_bar
    + a12*a33*u20*N1_bar*N3_bar + a13*a22*u30*N1_bar*N2_bar - a22*a33*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2
    - mode1*mode3 + mode2*mode3))
l_2 = ((mode2**2*u10 - mode2*a12*u20*N1_bar - mode2*a13*u30*N1_bar + mode2*a22*u10*N2_bar + mode2*a33*u10*N3_bar
    - a12*a33*u20*N1_bar*N3_bar - a13*a22*u30*N1_bar*N2_bar + a22*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3
    - mode2**2 + mode2*mode3))
l_3 = ((-mode3**2*u10 + mode3*a12*u20*N1_bar + mode3*a13*u30*N1_bar - mode3*a22*u10*N2_bar - mode3*a33*u10*N3_bar
    + a12*a33*u20*N1_bar*N3_bar + a13*a22*u30*N1_bar*N2_bar - a22*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3
    - mode2*mode3 + mode3**2))
w_1 = ((mode1**2*u20 + mode1*a11*u20*N1_bar + mode1*a21*u10*N2_bar + mode1*a33*u20*N3_bar
    + a11*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar*N2_bar + a13*a31*u20*N1_bar*N3_bar
    + a21*a33*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2 - mode1*mode3 + mode2*mode3))
w_2 = ((-mode2**2*u20 - mode2*a11*u20*N1_bar - mode2*a21*u10*N2_bar - mode2*a33*u20*N3_bar
    - a11*a33*u20*N1_bar*N3_bar + a13*a21*u30*N1_bar*N2_bar - a13*a31*u20*N1_bar*N3_bar
    - a21*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2**2 + mode2*mode3))
w_3 = ((mode3**2*u20 + mode3*a11*u20*N1_bar + mode3*a21*u10*N2_bar + mode3*a33*u20*N3_bar
    + a11*a33*u20*N1_bar*N3_bar - a13*a21*u30*N1_bar*N2_bar + a13*a31*u20*N1_bar*N3_bar
    + a21*a33*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2*mode3 + mode3**2))
z_1 = ((mode1**2*u30 + mode1*a11*u30*N1_bar + mode1*a22*u30*N2_bar + mode1*a31*u10*N3_bar
    + a11*a22*u30*N1_bar*N2_bar + a12*a21*u30*N1_bar*N2_bar - a12*a31*u20*N1_bar*N3_bar
    + a22*a31*u10*N2_bar*N3_bar)/(mode1**2 - mode1*mode2 - mode1*mode3 + mode2*mode3))
z_2 = ((-mode2**2*u30 - mode2*a11*u30*N1_bar - mode2*a22*u30*N2_bar - mode2*a31*u10*N3_bar
    - a11*a22*u30*N1_bar*N2_bar - a12*a21*u30*N1_bar*N2_bar + a12*a31*u20*N1_bar*N3_bar
    - a22*a31*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2**2 + mode2*mode3))
z_3 = ((mode3**2*u30 + mode3*a11*u30*N1_bar + mode3*a22*u30*N2_bar + mode3*a31*u10*N3_bar
    + a11*a22*u30*N1_bar*N2_bar + a12*a21*u30*N1_bar*N2_bar - a12*a31*u20*N1_bar*N3_bar
    + a22*a31*u10*N2_bar*N3_bar)/(mode1*mode2 - mode1*mode3 - mode2*mode3 + mode3**2))
equal(
    'claim E8-solution',
    [E8_solution[0], E8_solution[1], E8_solution[2], (-lambda_1*t)/t, (-lambda_2*t)/t, (-lambda_3*t)/t],
    [
        l_4*exp4 - (l_1*exp1 + l_2*exp2 + l_3*exp3),
        w_1*exp1 + w_2*exp2 + w_3*exp3,
        z_1*exp1 + z_2*exp2 + z_3*exp3,
        E8_exponents[0],
        E8_exponents[1],
        E8_exponents[2],
    ],
    at=with_roots(E8, roots_2),
)
l_1_ = a12/a21
L = N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + l_1_*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar))
equal(
    'claim E7-chain-rule-as-meant',
    (rate_of(L, put(rates, {N3: 0}))),
    (N1 - N1_bar)/N1*(rate_of(N1, put(rates, {N3: 0}))) + l_1_*(N2 - N2_bar)/N2*(rate_of(N2, put(rates, {N3: 0}))),
    at=E7,
)
equal(
    'claim E7-dL-substituted',
    (rate_of(L, put(rates, {N3: 0}))),
    (N1 - N1_bar)*(-d1 - a11*N1 - a12*N2) + l_1_*(N2 - N2_bar)*(-d2 - a22*N2 + a21*N1),
    at=E7,
)
equal(
    'claim E7-dL-face',
    (rate_of(L, put(rates, {N3: 0}))),
    -a11*(N1 - N1_bar)**2 - l_1_*a22*(N2 - N2_bar)**2 + (-a12 + l_1_*a21)*(N1 - N1_bar)*(N2 - N2_bar),
    at=E7,
)
l_1_2 = sp.S(1)
L_ = N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + l_1_2*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar))
equal(
    'claim E7-dL-face-unit-weight',
    (rate_of(L_, put(rates, {N3: 0}))),
    -a11*(N1 - N1_bar)**2 - l_1_2*a22*(N2 - N2_bar)**2 + (-a12 + l_1_2*a21)*(N1 - N1_bar)*(N2 - N2_bar),
    at=E7,
)
equal('claim E7-l1', -a12 + l_1_*a21, 0, at=E7)
not_replayed('claim E7-dL-negative', 'only z3 settled it')
l_2_ = a13/a31
L_2 = (N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + l_1_*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)) + l_2_*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
equal(
    'claim E8-chain-rule-as-meant',
    (rate_of(L_2, rates)),
    (N1 - N1_bar)/N1*(rate_of(N1, rates)) + l_1_*(N2 - N2_bar)/N2*(rate_of(N2, rates)) + l_2_*(N3
        - N3_bar)/N3*(rate_of(N3, rates)),
    at=E8,
)
equal(
    'claim E8-dL-substituted-as-meant',
    (rate_of(L_2, rates)),
    (N1 - N1_bar)*(-d1 - a11*N1 - a12*N2 - a13*N3) + l_1_*(N2 - N2_bar)*(-d2 - a22*N2 + a21*N1) + l_2_*(N3
        - N3_bar)*(-d3 - a33*N3 + a31*N1),
    at=E8,
)
l_2_2 = sp.S(1)
L_3 = (N1 - N1_bar - N1_bar*sp.log(N1/N1_bar) + l_1_2*(N2 - N2_bar - N2_bar*sp.log(N2/N2_bar)) + l_2_2*(N3 - N3_bar
    - N3_bar*sp.log(N3/N3_bar)))
equal(
    'claim E8-dL-as-meant',
    (rate_of(L_3, rates)),
    -a11*(N1 - N1_bar)**2 - l_1_2*a22*(N2 - N2_bar)**2 - l_2_2*a33*(N3 - N3_bar)**2 + (N1 - N1_bar)*(N2
        - N2_bar)*(-a12 + l_1_2*a21) + (N1 - N1_bar)*(N3 - N3_bar)*(-a13 + l_2_2*a31),
    at=E8,
)
equal('claim E8-l1', -a12 + l_1_*a21, 0, at=E8)
equal('claim E8-l2', -a13 + l_2_*a31, 0, at=E8)
E8_formal = sp.And(assumptions, E8_equations, sp.And(sp.Ne(N1_bar, 0), sp.Ne(N2_bar, 0), sp.Ne(N3_bar, 0)))
prove(
    'the signs behind claim E8-weights-positive',
    given=[E8_formal, sp.Or(sp.And(a12*a21*a22 <= 0, sp.Ne(a21, 0)), sp.And(a13*a31*a33 <= 0, sp.Ne(a31, 0)))],
    then=sp.false,
)
equal(
    'claim E8-dL-final',
    (rate_of(L_2, rates)),
    -(a11*(N1 - N1_bar)**2 + l_1_*a22*(N2 - N2_bar)**2 + l_2_*a33*(N3 - N3_bar)**2),
    at=E8,
)
not_replayed('claim E8-dL-negative', 'only z3 settled it')

finish()

# Written by derive. The next run replaces this file.
