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
