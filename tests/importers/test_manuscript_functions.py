"""Manuscripts whose models hold exp, log or powers; and superscripts that are labels."""

# Manuscripts keep a formula on one line.
# ruff: noqa: E501

import pytest
import yaml
from manuscripts import Paper, written

from derive.errors import SpecError
from derive.importers import draft_spec


@pytest.mark.parametrize(
    ("text", "rate"),
    [
        (r"\[\dot x = p x e^{-a x} - \delta x\]", "p*x*exp(-a*x) - delta*x"),
        (r"\[\frac{dx(t)}{dt} = p x(t) {\mathrm{e}}^{- a x(t)} - d x(t)\]", "p*x*exp(-a*x) - d*x"),
        (r"\newcommand{\e}{{\rm e}} \[\dot x = e (1 - \e^{-ax}) - x\]", "e*(1 - exp(-a*x)) - x"),
        (r"\[\dot x = r x \ln\left(\frac{K}{x}\right) - qEx\]", "r*x*log(K/x) - q*E*x"),
        (r"\[\dot x = r x \left[1 - \left(\frac{x}{K}\right)^{\theta}\right]\]", "r*x*(1 - (x/K)^theta)"),
        (r"\[\dot x = \frac{v x^n}{K^n + x^n} - x\]", "v*x^n/(K^n + x^n) - x"),
        (r"\[\dot x = \frac{v x^{n}(t)}{K^n_1 + x(t)^n} - x\]", "v*x^n/(K1^n + x^n) - x"),
        (r"\[\dot x = f(x) - x\] where $f(u) = \frac{u^h}{K^h + u^h}$ and $h > 1$.", "x^h/(K^h + x^h) - x"),
        (r"\[\dot x = g(2x) - x\] where $g(u) = \tanh u + e^{-u} + 3^u$.", "tanh(2*x) + exp(-2*x) + 3^(2*x) - x"),
        (r"\[\dot x = a x^{2/3} - b\sqrt{x} - s x\] where $s = e^{-b\tau}$.", "a*x^(2/3) - b*sqrt(x) - exp(-b*tau)*x"),
        (r"\[\dot x = \Lambda^h - \mu^h_1 x\]", "Lambda_h - mu1_h*x"),
        (r"\[\dot x = k^{on} - d^x x\]", "k_on - d_x*x"),
        (r"\[\dot x = a (x^c - x)\] Here $x^c$ is the ambient level.", "a*(x_c - x)"),
        (r"\[\dot x = h - \beta^h x\] Here $\beta^h$ is the rate of loss.", "h - beta_h*x"),
    ],
)
def test_rates(tmp_path, text, rate):
    Paper(written(tmp_path, text)).assert_rates(x=rate)


def test_the_notes_say_how_each_superscript_is_read(tmp_path):
    notes = Paper(written(tmp_path, r"\[\dot x = \beta^h - x^n\]")).notes
    assert r"\beta^h is taken for one name, beta_h" in notes
    assert "taken for exponents, and not for labels: x^n" in notes


@pytest.mark.parametrize("rate", [r"h - \beta^h x", "a x^{gx} - x"])
def test_a_superscript_that_the_text_leaves_open_is_not_guessed(tmp_path, rate):
    with pytest.raises(SpecError, match="may be a label or an exponent"):
        draft_spec(written(tmp_path, rf"\[\dot x = {rate}\]"))


PAPER = r"""
\begin{align}
\dot S &= \Lambda - \beta S I e^{-mI} - \mu S \\
\dot I &= \beta S I e^{-mI} - (\mu + \gamma) I
\end{align}
The disease-free equilibrium is $E_0 = (\Lambda/\mu, 0)$. The basic reproduction number is
$R_0 = \frac{\beta\Lambda}{\mu(\mu + \gamma)}$. The Jacobian matrix is
\[ J = \begin{pmatrix} -\beta I e^{-mI} - \mu & -\beta S (1 - mI) e^{-mI} \\ \beta I e^{-mI} & \beta S (1 - mI) e^{-mI} - \mu - \gamma \end{pmatrix}. \]
With a delay, the characteristic equation would be $\lambda^2 + \mu\lambda + \gamma e^{-\lambda} = 0$.
\begin{theorem} $E_0$ is locally asymptotically stable if $R_0 < 1$. \end{theorem}
Without the media, $m = 0$ and
\begin{align} \dot S &= \Lambda - \beta S I - \mu S \\ \dot I &= \beta S I - (\mu + \gamma) I \end{align}
"""


def test_the_claims_of_such_a_paper_are_drafted(tmp_path):
    model = yaml.safe_load(draft_spec(written(tmp_path, PAPER)).text)["models"][0]
    assert "e^{-mI}" in model["equations"]["S"]
    assert model["infected"] == ["I"]
    kinds = {
        kind: claim.get("at")
        for claim in model["claims"]
        for kind in claim.keys() & {"equilibrium", "jacobian", "stable", "charpoly"}
    }
    assert kinds == {"equilibrium": ["S"], "jacobian": None, "stable": ["S"]}
