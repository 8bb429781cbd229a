"""Proofs and witnesses with exp, log, tanh and powers, on inequalities from population models. Model-labelled."""

from fractions import Fraction

import pytest
from inequalities import condition, in_mpmath, irrational_parameters, meaning, orthant, value

from derive.expression.plain_text import python
from derive.logic.certificates.finding import certify
from derive.logic.certificates.statements import stated
from derive.logic.search import Proof, proves, search
from derive.logic.simplifying import simplified
from derive.logic.writing import written

GOMPERTZ = "r*log(K/x_) = q*E"
THETA = "r*(1 - (N_/K)^theta) = h"
NICHOLSON = "P*exp(-a*N_) = d"
HERD = "r*x_*(1 - x_/K) = a*sqrt(x_)*y_; c*a*sqrt(x_) = m"
MEDIA = "L = b*S_*I_*exp(-m*I_) + mu*S_; b*S_*exp(-m*I_) = mu + g; g*I_ = mu*R_"
GOODWIN = "a/(1 + z_^n) = b*x_; x_ = b*y_; y_ = b*z_"
AUTAPSE = "u_ = tanh(g*u_); u_ != 0"
REACTOR = "x_ = D*(1 - x_)*exp(y_); y_ + b*y_ = B*D*(1 - x_)*exp(y_)"
HOT = "x_ = 0.2*(1 - x_)*exp(y_); 4*y_ = 2.8*(1 - x_)*exp(y_)"
JUVENILE = "r*(1 - x_/K) = a*y_; c*a*exp(-mu*tau)*x_ = d"
IVLEV = "r*x_*(1 - x_/K) = b*y_*(1 - exp(-a*x_)); c*b*(1 - exp(-a*x_)) = d"
MACKEY = "b/(1 + x_^n) = g"
HASSELL = "r/(1 + a*N_)^b = d"
INCIDENCE = "L = b*S_^p*I_^q + mu*S_; b*S_^p*I_^q = (mu + g)*I_"
TOGGLE = "x_*(1 + y_^n) = a; y_*(1 + x_^n) = a"
WILSON = "E_ = 1/(1 + exp(4 - 12*E_ + 10*I_)); I_ = 1/(1 + exp(5 - 9*E_ + 2*I_))"
SEIR = "L = b*S_*I_*exp(-m*I_) + mu*S_; b*S_*I_*exp(-m*I_) = (mu + s)*E_; s*E_ = (mu + g)*I_"
THERAPY = "r*log(K/x_) = a*y_ + k*c/(h + c); s + p*x_*y_/(g + x_) = d*y_"
RICKER = "r*exp(-a*x_) = d + b*y_; e*b*x_ = m"
FINAL_SIZE = "z_ = 1 - exp(-R*z_)"
ARRHENIUS = "A*exp(-E/T_) = h*(T_ - c)"

# Hypotheses, and what cannot hold with them.
IMPOSSIBLE = [
    ("", "exp(1) > 3"),
    ("", "exp(1)*x < 2.718*x"),
    ("", "log(2) + log(3) != log(6)"),
    ("", "exp(u)*exp(-u) > 1"),
    ("", "exp(u) < 1 + u"),
    ("", "log(x) > x - 1"),
    ("", "x - a - a*log(x/a) < 0"),
    ("x != a", "(x - a)*(log(x) - log(a)) <= 0"),
    ("", "log(1 + x) <= x/(1 + x)"),
    ("", "log(1 + x) <= x - x^2/2"),
    ("", "log(1 + x) >= x - x^2/2 + x^3/3"),
    ("", "exp(x) <= 1 + x + x^2/2 + x^3/6 + x^4/24"),
    ("", "tanh(x) >= x"),
    ("", "tanh(x) <= x - x^3/3"),
    ("", "tanh(u)^2 >= 1"),
    ("n > 1", "(1 + x)^n <= 1 + n*x"),
    ("n < 1", "z0^n > 1 + n*(z0 - 1)"),
    ("", "sqrt(x*y) > (x + y)/2"),
    ("", "x^0.37 > 0.37*x + 0.63"),
    ("x < y", "x^n >= y^n"),
    ("", "log(x) >= sqrt(x)"),
    ("", "x^x < 0.69"),
    ("", "exp(x) - log(x) < 2.3"),
    ("", "x^2*exp(-x) > 0.55"),
    ("", "log(x - 2) > y; x < 1"),
    ("x < 1", "log(x - 2)^2 + 1 > 0"),
    (GOMPERTZ, "q*E*x_ > r*K*exp(-1)"),
    (GOMPERTZ, "x_ != K*exp(-q*E/r)"),
    (GOMPERTZ, "x_ >= K"),
    (THETA, "h >= r"),
    (THETA, "N_ != K*(1 - h/r)^(1/theta)"),
    (THETA + "; theta > 1", "N_ <= K*(1 - h/r)"),
    ("h < r; theta > 1", "(1 - h/r)^(1/theta) <= 1 - h/r"),
    (NICHOLSON, "P <= d"),
    (NICHOLSON, "N_ != log(P/d)/a"),
    (NICHOLSON, "P*exp(-a*N_)*(1 - a*N_) >= d"),
    (NICHOLSON + "; P < d*exp(2)", "a*N_ >= 2"),
    (NICHOLSON, "a*d*N_ > P*exp(-1)"),
    (HERD + "; K*c^2*a^2 < 3*m^2", "r*(1 - 2*x_/K) >= a*y_/(2*sqrt(x_))"),
    (HERD + "; K*c^2*a^2 >= 3*m^2", "r*(1 - 2*x_/K) < a*y_/(2*sqrt(x_))"),
    (MEDIA, "b*L <= mu*(mu + g)"),
    (MEDIA, "b*S_*exp(-m*I_)*(1 - m*I_) - 2*mu - g - b*I_*exp(-m*I_) >= 0"),
    (GOODWIN + "; n <= 8", "n*a*z_^(n - 1)/(1 + z_^n)^2 >= 8*b^3"),
    (AUTAPSE, "g <= 1"),
    (AUTAPSE, "g*(1 - tanh(g*u_)^2) >= 1"),
    ("u_ = tanh(0.8*u_)", "u_ != 0"),
    (REACTOR, "y_ >= B/(1 + b)"),
    (REACTOR + "; B < 4*(1 + b)", "B*x_*(1 - x_) >= 1 + b"),
    (HOT, "x_ < 0.69 | x_ > 0.7"),
    (HOT, "-5 - 0.2*exp(y_) + 2.8*(1 - x_)*exp(y_) <= 0"),
    ("0.125*z_*(1 + z_^10.5) = 3", "10.5*z_^10.5/(1 + z_^10.5) <= 8"),
    (JUVENILE, "tau >= log(c*a*K/d)/mu"),
    (JUVENILE, "x_ <= d/(c*a)"),
    ("tau < log(c*a*K/d)/mu", "c*a*K*exp(-mu*tau) <= d"),
    (IVLEV, "c*b <= d"),
    (IVLEV, "c*b*(1 - exp(-a*K)) <= d"),
    (IVLEV, "x_ <= d/(a*b*c)"),
    (IVLEV + "; 2*x_ >= K", "r*(1 - 2*x_/K) >= a*b*y_*exp(-a*x_)"),
    (IVLEV + "; a*K <= 2", "r*(1 - 2*x_/K) >= a*b*y_*exp(-a*x_)"),
    (MACKEY, "b <= g"),
    (MACKEY, "x_ != (b/g - 1)^(1/n)"),
    (MACKEY + "; b > 2*g", "x_ <= 1"),
    (HASSELL, "r <= d"),
    (HASSELL + "; b > 1", "N_ >= (r/d - 1)/(a*b)"),
    (INCIDENCE + "; q <= 1", "q*b*S_^p*I_^(q - 1) - 2*mu - g - p*b*S_^(p - 1)*I_^q >= 0"),
    ("L = b*S_^p*I_ + mu*S_; b*S_^p = mu + g", "b*(L/mu)^p <= mu + g"),
    (TOGGLE + "; n <= 1", "n^2*x_^n*y_^n >= (1 + x_^n)*(1 + y_^n)"),
    (TOGGLE + "; n = 1", "x_ != y_"),
    (WILSON, "E_ > 0.9"),
    ("u_ = 1/(1 + exp(w - a*u_)); a < 4", "a*u_*(1 - u_) >= 1"),
    (ARRHENIUS, "T_ >= c + A/h"),
    (ARRHENIUS + "; E < 4*c", "A*E*exp(-E/T_)/T_^2 >= h"),
    (SEIR, "b*L*s <= mu*(mu + s)*(mu + g)"),
    (THERAPY, "x_ >= K*exp(-a*s/(d*r))"),
    (RICKER, "m >= e*b*log(r/d)/a"),
    (RICKER, "a*m >= e*b*(r/d - 1)"),
    (FINAL_SIZE, "R*(1 - z_) >= 1"),
    ("x_*exp(a*x_) = b; y_*exp(a*y_) = b", "x_ != y_"),
    ("u_ = tanh(1.2*u_ - v_ + 0.3); v_ = tanh(0.8*u_ - 0.2*v_ + 0.1)", "u_ < 0"),
    ("x <= log(2*a)", "2*a < ((2*a)^0.37)^2"),
    ("", "x*log(x) + y*log(y) < (x + y)*log((x + y)/2)"),
    ("p < 1", "x^p*y^(1 - p) > p*x + (1 - p)*y"),
    ("p < 1", "(x + y)^p >= x^p + y^p"),
]

# Each has a witness with rational parameters.
POSSIBLE = [
    ("", "exp(1) < 3"),
    ("", "exp(u)*exp(-u) >= 1"),
    ("", "exp(u) <= 1 + u"),
    ("", "x^x < 0.6923"),
    ("", "z0^n <= 0"),
    ("", "z0^(b - a) + y < 2*y; b > a; z0 <= 0"),
    ("", "log(x) > 7; log(x) < 7.001"),
    ("", "x^2*exp(-x) > 0.5413"),
    (GOMPERTZ, "q*E > r"),
    (GOMPERTZ, "q*E*x_ >= r*K*exp(-1)"),
    (THETA, "N_ != K*(1 - h/r)^theta"),
    (THETA, "N_ < K*(1 - h/r)"),
    (NICHOLSON, ""),
    (NICHOLSON, "P > d*exp(2)"),
    (NICHOLSON, "P = 3*d"),
    ("", "P > d*exp(2)"),
    (HERD, "3*x_ < K"),
    (HERD, "3*x_ = K"),
    (MEDIA, "S_ != (mu + g)*exp(-m*I_)/b"),
    (MEDIA, "I_ > 10*S_"),
    (GOODWIN, "n*z_^n/(1 + z_^n) > 8"),
    (GOODWIN + "; n > 8", "n*z_^n/(1 + z_^n) < 8"),
    (AUTAPSE, ""),
    (AUTAPSE, "u_ < 0; g < 1.01"),
    ("u_ = tanh(2*u_)", "u_ > 0"),
    (REACTOR + "; B < 4*(1 + b)", "B*x_ - 1/(1 - x_) - 1 - b > 0"),
    (REACTOR, "B*x_*(1 - x_) > 1 + b"),
    (HOT, ""),
    ("8*exp(-0.002*N_) = 0.175", ""),
    (JUVENILE, ""),
    ("c*a*K > d", "c*a*K*exp(-mu*tau) < d"),
    (IVLEV, "r*(1 - 2*x_/K) > a*b*y_*exp(-a*x_)"),
    (MACKEY, "n*(1 - g/b) > 2"),
    (HASSELL, "N_ > (r/d - 1)/(a*b)"),
    (INCIDENCE, "q*b*S_^p*I_^(q - 1) - 2*mu - g - p*b*S_^(p - 1)*I_^q > 0"),
    (TOGGLE, "x_ > y_"),
    (TOGGLE, "x_ = y_; n*x_^n > 1 + x_^n"),
    (WILSON, ""),
    (ARRHENIUS, "A*E*exp(-E/T_)/T_^2 > h"),
    (SEIR, "I_ > E_; E_ > S_"),
    (THERAPY, "x_ < K/100"),
    (MEDIA + "; S_ + I_ + R_ = L/mu", ""),
    (NICHOLSON + "; N_ = log(P/d)/a", ""),
    ("x_ = a*x_^n/(1 + x_^n); y_ = a*y_^n/(1 + y_^n)", "x_ < y_"),
    ("7200000000*exp(-8750/T_)*C_ = 1 - C_; 350 - T_ + 209*(1 - C_) = 2.09*(T_ - 300)", ""),
]

# More equations than coordinates.
THRESHOLDS = [
    (NICHOLSON, "a*N_ = 2"),
    (GOODWIN, "n*z_^n/(1 + z_^n) = 8"),
    (REACTOR, "B*x_*(1 - x_) = 1 + b"),
    (IVLEV, "r*(1 - 2*x_/K) = a*b*y_*exp(-a*x_)"),
    ("x_ = D*(1 - x_)*exp(7.2*x_)", "7.2*x_*(1 - x_) = 1"),
    (ARRHENIUS, "A*E*exp(-E/T_)/T_^2 = h"),
    ("", "c*a*K*exp(-mu*tau) = d"),
]


def outcome_of(hypotheses, goal):
    return search(orthant(f"{hypotheses};{goal}").given(condition(hypotheses)), condition(goal))


@pytest.mark.parametrize(("hypotheses", "goal"), IMPOSSIBLE)
def test_what_cannot_hold_is_proved_impossible(hypotheses, goal):
    assert outcome_of(hypotheses, goal).proof


@pytest.mark.parametrize(("hypotheses", "goal"), POSSIBLE)
def test_a_witness_has_short_rational_parameters_and_mpmath_bears_it_out(hypotheses, goal):
    witness = outcome_of(hypotheses, goal).witness
    assert meaning(f"{hypotheses};{goal}")(in_mpmath(witness))
    assert not irrational_parameters(witness)
    assert all(len(str(number)) <= 9 for name, number in witness.items() if not name.endswith("~"))
    assert orthant(f"{hypotheses};{goal}").given(condition(hypotheses)).contains(witness, condition(goal))


@pytest.mark.parametrize(("hypotheses", "goal"), THRESHOLDS)
def test_at_a_threshold_at_most_one_parameter_is_irrational(hypotheses, goal):
    witness = outcome_of(hypotheses, goal).witness
    assert meaning(f"{hypotheses};{goal}")(in_mpmath(witness))
    assert len(irrational_parameters(witness)) <= 1


@pytest.mark.parametrize(
    ("given", "text", "expected"),
    [
        ("", "log(P/d)/a > 0", "P > d"),
        ("", "log(P) > log(d)", "P > d"),
        ("", "log(P/d) < 2", "P < d*exp(2)"),
        ("", "d*log(P/d)*(2 - log(P/d)) > 0", "P > d and P < d*exp(2)"),
        ("", "x^n < y^n", "x < y"),
        ("", "(N/K)^theta < 1", "N < K"),
        ("", "K*(1 - h/r)^(1/theta) > 0", "r > h"),
        ("", "exp(-a*x) > exp(-a*y)", "y > x"),
        ("", "tanh(u) > tanh(v)", "u > v"),
        ("", "c*sqrt(K) > m", "c**2*K > m**2"),
        ("", "tau < log(c*K/d)/mu", "d*exp(mu*tau) < c*K"),
        ("", "c*K*exp(-mu*tau) > d; c*K > d", "c*K*exp(-mu*tau) > d"),
        ("", "1 - exp(-a*x) > 0", "True"),
        ("", "exp(x) < 1 + x", "False"),
        ("", "log(x - 1)^2 + 1 > 0", "x > 1"),
        ("", "log(x - 1) > 0", "x > 2"),
        ("", "log(x - 1) > 0 | log(x - 1) <= 0", "x > 1"),
        ("", "-log(1 - d/b)/a > 0", "b > d"),
        ("P > d", "log(P/d) > 0", "True"),
    ],
)
def test_conditions_are_written_as_an_author_would(given, text, expected):
    region = orthant(f"{given};{text}").given(condition(given))
    assert python(written(simplified(condition(text), region))) == expected


def test_a_proof_that_something_holds_shows_that_it_is_defined():
    assert not proves(orthant("x"), condition("log(x - 1)^2 >= 0"))
    assert proves(orthant("x").given(condition("x > 1")), condition("log(x - 1)^2 >= 0"))


def test_a_domain_outlasts_the_equation_that_brought_it():
    region = orthant("x u").given(condition("u = log(x - 5)"))
    assert proves(region, condition("x > 5"))
    assert search(region).witness["x"] > Fraction(5)


def test_a_slope_that_vanishes_identically_is_no_pivot():
    assert outcome_of("(exp(a)*exp(-a) - 1)*u = 0", "u > 1").witness


def test_a_value_vanishes_by_equations_that_were_not_solved():
    region = orthant("x_ m").given(condition("x_*exp(m*x_) + x_^2 = 2"))
    assert region.equations
    assert region.is_zero(value("exp(-m*x_)*(2 - x_^2) - x_"))
    assert not region.is_zero(value("exp(m*x_)*(2 - x_^2) - x_"))


def test_named_quantities_may_hold_generators():
    region = orthant(NICHOLSON).given(condition(NICHOLSON)).naming({"k": value("P*exp(-a*N_)*(a*N_ - 1) + d")})
    assert search(region, condition("k <= 0")).proof
    for goal, meant in (("k > 3*d", "a*N_ > 3"), ("k = 3*d", "a*N_ = 3")):
        witness = search(region, condition(goal)).witness
        assert meaning(f"{NICHOLSON};{meant}")(in_mpmath(witness))


def test_a_number_too_near_zero_to_tell_leaves_the_question_open():
    # Both sides are 1 + sqrt(2), which the laws of exponents do not show.
    assert outcome_of("", "sqrt(3 + 2*sqrt(2)) > 1 + sqrt(2)").witness is None


def test_these_proofs_are_named_and_have_no_certificate():
    assert outcome_of("", "exp(u) < 1 + u").proof is Proof.ELEMENTARY
    assert outcome_of("x*exp(x) = 2", "x^3 > 0.63").proof is Proof.INTERVALS
    assert certify([], stated(condition("exp(u)^2 + 1 > 0"))) is None
