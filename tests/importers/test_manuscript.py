"""Manuscripts in several styles give their own system and claims, and nothing that they do not say."""

# Manuscripts keep a formula on one line.
# ruff: noqa: E501

import time
from pathlib import Path

import pytest

from derive.claims.statement import Unread
from derive.errors import SpecError
from derive.expression.evaluation import evaluate
from derive.expression.plain_text import readable
from derive.importers import draft_spec
from derive.parsing.formulas import read_formula
from derive.parsing.scope import Scope
from derive.spec.spec_file import read_spec

SIR = r"""\documentclass{article}
\usepackage{amsmath}
\numberwithin{equation}{section}
\newcommand{\dt}[1]{\frac{\mathrm{d}#1}{\mathrm{d}t}}
\newcommand\Rz{\mathcal{R}_0}
\def\be{\begin{equation}}
\def\ee{\end{equation}}
\newcommand{\eq}[1]{#1^{*}}
\title{An SIR model: births, \emph{deaths} \& 100\% mixing}
\begin{document}
\section{Introduction}
Malthus wrote $P' = rP$, which costs \$5. % \dot z = z
\section{Model}
\begin{subequations}
\begin{align}
  \dt{S} &= \Lambda - \beta S(t) I(t) \nonumber \\
         &\quad - \mu S, \label{a}\\
  \dt{I} &= \beta S I - (\gamma + \mu) I, \\[2pt]
  \dt{R} &= \gamma I - \mu R.
\end{align}
\end{subequations}
The total $N = S + I + R$ obeys
\be \dt{N} = \Lambda - \mu N. \ee
\section{Equilibria}
The disease-free equilibrium is $E_0 = (S^0, 0, 0)$, where $S^0 = \Lambda/\mu$. Let
\[ \Rz = \frac{\beta\Lambda}{\mu(\gamma+\mu)}. \]
The endemic equilibrium $\eq{E} = (\eq{S}, \eq{I}, \eq{R})$ is given by
\be \eq{S} = \frac{\gamma+\mu}{\beta}, \qquad \eq{I} = \frac{\mu}{\beta}(\Rz - 1), \qquad \eq{R} = \frac{\gamma}{\mu} \eq{I}. \ee
\section{Stability}
The Jacobian is
\be J = \left(\begin{array}{ccc} -\beta I - \mu & -\beta S & 0\\ \beta I & \beta S - \gamma - \mu & 0 \\ 0 & \gamma & -\mu \end{array}\right). \ee
At the disease-free equilibrium it is
\[ J_0 = \begin{pmatrix} -\mu & -\beta\Lambda/\mu & 0 \\ 0 & (\gamma+\mu)(\Rz-1) & 0\\ 0 & \gamma & -\mu\end{pmatrix}. \]
The next-generation matrices are $F = \begin{pmatrix} \beta & 0 & 0\\ 0&0&0 \\ 0&0&0\end{pmatrix}$.
Likewise
\[ J(\eq{E}) = \begin{pmatrix} -\mu\Rz & -(\gamma+\mu) & 0 \\ \mu(\Rz-1) & 0 & 0\\ 0 & \gamma & -\mu\end{pmatrix}. \]
Its characteristic equation is
\be (\lambda+\mu)(\lambda^2 + a_1\lambda + a_2) = 0, \ee
where $a_1 = \mu\Rz$ and $a_2 = \mu(\gamma+\mu)(\Rz-1) > 0$.
With $V = S - S^0 \ln S + I$ we get $\dot V = -\mu (S-S^0)^2/S$.
\end{document}
"""

PREDATION = r"""---
title: "Rosenzweig: a #model"
output: html_document
---
```{r}
# $\dot q = q$
df$x <- df$y
```
# Model
$$
\left\{ \begin{array}{l}
\dot{x} = r x \left(1 - \frac{x}{K}\right) - f(x) y \\
\dot{y} = e f(x) y - m y
\end{array} \right. (\#eq:model)
$$
where $f(x) = \frac{a x}{1 + x}$.

# Equilibria
The equilibria are $(0, 0)$, $(K, 0)$ and $(x^*, y^*)$ with $x^* = \frac{m}{ea - m}$ and $y^* = \frac{r}{a}(1 + x^*)(1 - x^*/K)$.
We start from the initial point $(10, 5)$.

The Jacobian at $(0,0)$ is $\begin{pmatrix} r & 0 \\ 0 & -m \end{pmatrix}$, and
$$J(K, 0) = \begin{bmatrix} -r & -\frac{aK}{1+K} \\ 0 & \frac{eaK}{1+K} - m\end{bmatrix}.$$
At the other equilibrium the characteristic polynomial is $P(s) = s^2 + r s + m$.
"""

SCALED = r"""\section{Model}
\begin{eqnarray}
N' & = & rN(1-N/K) - aNP \\
P' & = & bNP - mP
\end{eqnarray}
Scaling with $u = N/K$, $v = aP/r$, $c = bK/r$, $d = m/(bK)$ gives
\begin{equation}\begin{cases} \dfrac{du}{d\tau} = u(1-u-v), & \\ \dfrac{dv}{d\tau} = cv(u-d), & \tau > 0.\end{cases}\end{equation}
\section{Steady states}
\begin{itemize}
\item the trivial one $E_0(0,0)$;
\item $E_1 = (1, 0)$;
\item $E_2=\left(d,\,1-d\right)$ if $d<1$.
\end{itemize}
The characteristic equation is $\lambda^2 + d\lambda + cd(1-d) = 0$.
\subsection{Stability of $E_2$}
The linearised system is $\dot p = -dp - dq$, $\dot q = c(1-d)p$, so $\det(J - \lambda I) = \lambda^2 + d\lambda + cd(1-d) = 0$.
When $d = 1$, the characteristic equation is $\lambda^2 + \lambda = 0$.
"""

COMPETITION = r"""$$\dot N_1 = N_1(a_1 - b_{11} N_1 - b_{12} N_2), \quad \dot N_2 = N_2(a_2 - b_{22} N_2)$$

"""


class Imported:
    def __init__(self, folder: Path, text: str, name: str = "paper.md") -> None:
        (folder / name).write_text(text, encoding="utf-8")
        self.draft = draft_spec(folder / name)
        (folder / "spec.yaml").write_text(self.draft.text, encoding="utf-8")
        (entry,) = read_spec(folder / "spec.yaml").entries
        self.model, self.claims = entry.model, {claim.id: claim for claim in entry.claims}
        assert not any(isinstance(claim.statement, Unread) for claim in entry.claims)

    def assert_rates(self, **rates: str) -> None:
        scope = Scope((*self.model.variables, *self.model.parameters))
        assert self.model.rates == {x: evaluate(read_formula(rate, scope), {}) for x, rate in rates.items()}

    def places(self) -> dict[str, str | None]:
        return {key: None if c.at is None else " ".join(sorted(c.at)) for key, c in self.claims.items()}

    def formulas(self, key: str) -> dict[str, str]:
        claim = self.claims[key]
        point = getattr(claim.statement, "point", {})
        return {name: readable(expr) for name, expr in {**point, **claim.let}.items()}


@pytest.mark.parametrize(
    "text",
    [
        r"$$\frac{dx}{dt} = ax - bxy$$ and, for the predator, $$\frac{dy}{dt} = cxy - y.$$",
        r"\begin{align*} \dot x &= ax \\ &\quad - bxy & \dot{y} &= cxy - y \end{align*}",
        r"\begin{align} x'(t) &= ax(t) - \\&bx(t)y(t), \\ y^{\prime} &= y \left( cx \right. \\ &\left. - 1\right) \end{align}",
        r"\[\begin{cases} dx/dt = ax - bxy, & x(0) = 1, \\ dy/dt = cxy - y, & y(0) = 2. \end{cases}\]",
        r"\[\left\{\begin{array}{rcl} \dv{x}{t} &=& ax - bxy =: f(x,y) \\ \dv{y}{t} &=& cxy - y \end{array}\right.\]",
        r"$$\frac{1}{x}\frac{dx}{dt} = a - by$$ $$\frac{d}{dt} y = g(x, y) = cxy - y$$",
        "$$x' = ax$$\n\n$$- bxy$$\n\n$$y' = cxy - y$$",
        "```math\n\\dot x = ax - bxy \\\\ \\dot y = cxy - y\n```\n<!-- $\\dot z = x$ -->",
        r"Recall $x' = rx(1 - x)$. We study $$x' = ax - bxy, \; y' = cxy - y.$$ Now $\dot V = (x - x^*)\dot x$.",
        r"$$x' = ax - bxy; y' = cxy - y$$ Near $(0,0)$, an equilibrium, $$x' = ax; y' = -y$$",
    ],
)
def test_ways_of_printing_a_system(tmp_path: Path, text: str) -> None:
    Imported(tmp_path, text).assert_rates(x="a*x - b*x*y", y="c*x*y - y")


def test_latex_with_macros(tmp_path: Path) -> None:
    paper = Imported(tmp_path, SIR, "SIR (final).TEX")
    paper.assert_rates(S="Lambda - beta*S*I - mu*S", I="beta*S*I - (gamma + mu)*I", R="gamma*I - mu*R")
    assert (paper.model.id, paper.model.title) == ("SIR-final", "An SIR model: births, deaths & 100% mixing")
    assert paper.places() == {
        "equilibrium-E0": "S",
        "r0": None,
        "equilibrium-Estar": "I R S",
        "jacobian": None,
        "jacobian-E0": "S",
        "jacobian-Estar": "I R S",
        "charpoly-Estar": "I R S",
        "flow": None,
    }
    assert [claim.where for claim in paper.claims.values()] == [
        "line 25",
        "line 26",
        "(3.1)",
        "(4.1)",
        "line 33",
        "line 36",
        "(4.2)",
        "line 40",
    ]
    assert paper.formulas("equilibrium-E0") == {"S": "Lambda/mu", "I": "0", "R": "0"}
    assert paper.formulas("charpoly-Estar")["a2"] == "mu*(gamma + mu)*(R0 - 1)"


def test_r_markdown(tmp_path: Path) -> None:
    paper = Imported(tmp_path, PREDATION, "paper.Rmd")
    paper.assert_rates(x="r*x*(1 - x/K) - a*x*y/(1 + x)", y="e*a*x*y/(1 + x) - m*y")
    assert paper.model.title == "Rosenzweig: a #model"
    assert list(paper.places().values()) == ["", "x", "x y", "", "x"]
    assert paper.formulas("equilibrium-x-y")["x"] == "m/(e*a - m)"
    assert "# Candidate, line 24: the text does not make clear" in paper.draft.text


def test_the_system_is_the_one_that_the_equilibria_solve(tmp_path: Path) -> None:
    paper = Imported(tmp_path, SCALED, "paper.tex")
    paper.assert_rates(u="u*(1 - u - v)", v="c*v*(u - d)")
    assert paper.places() == {
        "equilibrium-E0": "",
        "equilibrium-E1": "u",
        "equilibrium-E2": "u v",
        "charpoly-E2": "u v",
    }
    assert "line 3: another system, for N, P, was not used" in paper.draft.notes
    assert "left 2 commented candidates to complete, from lines 14, 17" in paper.draft.notes


def test_shorthand_that_moves(tmp_path: Path) -> None:
    text = r"$$S' = -\lambda(t) S, \quad I' = \lambda(t) S - gI$$ where $\lambda(t) = bI/N$ and $N = S + I$."
    Imported(tmp_path, text).assert_rates(S="-b*S*I/(S + I)", I="b*S*I/(S + I) - g*I")


def test_lists_of_coordinates_with_shorthand(tmp_path: Path) -> None:
    text = r"""Let $K_i = a_i/b_{ii}$ and $P (= b_{12}/b_{11})$.

# Equilibria

E<sub>1</sub>: $\bar N_1 = \bar N_2 = 0$ (3.1)

$$E_2: \overline{N_1} = K_1 - pK_2 (K_1 > pK_2), \overline{N_2} = \mu \text{ where } \mu = K_2 > 0 \tag{3.2}$$

$$(E_3) \quad \bar N_1 = 0; \bar N_2 = q K_2 \quad (3.3)$$

When $K_2 = 2K_1$ nothing changes, and $\bar N_1 = 0, \bar N_2 = 0$ is unstable.
"""
    paper = Imported(tmp_path, COMPETITION + text)
    assert [(c.id, c.where) for c in paper.claims.values()] == [
        ("equilibrium-E1", "(3.1)"),
        ("equilibrium-E2", "(3.2)"),
        ("not-stable-E1", "line 13"),
    ]
    assert paper.formulas("equilibrium-E2") == {"N1": "K1 - p*K2", "N2": "mu", "mu": "K2"}
    assert {name: readable(paper.model.written[name]) for name in paper.model.definitions} == {
        "K1": "a1/b11",
        "K2": "a2/b22",
        "p": "b12/b11",
    }
    assert paper.model.labels == {"E1": set(), "E2": {"N1", "N2"}, "E3": {"N2"}}
    assert "P is taken to mean p" in paper.draft.text
    assert "# Candidate, line 11: q is not in the model" in paper.draft.text


def test_a_wrong_formula_is_drafted_as_printed(tmp_path: Path) -> None:
    paper = Imported(tmp_path, COMPETITION + r"In the order $(N_2, N_1)$, $E_1 = (0, a_1/b_{12})$.")
    assert paper.formulas("equilibrium-E1") == {"N1": "a1/b12", "N2": "0"}


@pytest.mark.parametrize(
    "text",
    [
        r"Unlike $E_1$, $E_2$ has the characteristic equation $\lambda^2 + a_1\lambda = 0$.",
        r"At $E_7$ the characteristic equation is $\lambda^2 + a_1\lambda = 0$.",
        "\n## On $E_1$\n" + r"As for $E_2$, the characteristic equation is $\lambda^2 + a_1\lambda = 0$.",
        r"At $E_1$ all is well. At the other equilibrium the eigenvalues solve $\lambda^2 + a_1\lambda = 0$.",
        r"At $E_1$ the characteristic equation is $\lambda^2 + c\lambda = 0$. Let $c = a_1$. Let $c = a_2$.",
        r"The Jacobian is $J = \begin{pmatrix} -a_1 & 0 \\ 0 & a_2 \end{pmatrix}$.",
        r"The solution tends to $E_3 = (1.5, 2.25)$.",
        r"Another equilibrium has $N_2^* = a_2/b_{22}$.",
        r"With harvesting, $\dot N_1 = N_1(1 - N_1 N_2), \dot N_2 = -N_2$, and $E_3 = (a_1, 0)$.",
    ],
)
def test_what_is_in_doubt_is_only_a_candidate(tmp_path: Path, text: str) -> None:
    points = "The equilibria are $E_1 = (a_1/b_{11}, 0)$ and $E_2 = (0, a_2/b_{22})$.\n\n"
    paper = Imported(tmp_path, COMPETITION + points + text)
    assert list(paper.claims) == ["equilibrium-E1", "equilibrium-E2"]
    assert paper.draft.text.count("# Candidate, line") == 1


def test_a_piece_that_is_left_out_is_reported(tmp_path: Path) -> None:
    paper = Imported(tmp_path, r"$$x' = ax \text{ (growth) } - bx^2$$")
    assert "line 1: '- bx^2' is not used in the equations" in paper.draft.notes


@pytest.mark.parametrize("name", ["con.md", "...md", "no.md", "a\n    real: [a].md"])
def test_text_stays_text(tmp_path: Path, name: str) -> None:
    text = "# it's: \x1b[2J\u2028    real: [a]\n\n$x' = a - x$ and $x^* = b \u2028\x85 real: '$"
    paper = Imported(tmp_path, text, name)
    assert paper.model.title == "it's: ?[2J real: [a]"
    assert not paper.model.real


@pytest.mark.parametrize(
    ("name", "text", "words"),
    [
        ("a.md", "No mathematics, for $5.", "found no differential equations"),
        ("a.md", "\n$x' = 1 - x$,\n$y' = \\sin(x)$", "a.md:3: the equation for y: sin is not supported"),
        ("a.md", "$x' = x(t - 1) - x$", "delay"),
        ("a.md", "$x' = 1 - f(x, y), y' = x - y$", "does not settle what the function f(x, y) is"),
        (
            "a.tex",
            "\\def\\a{\\a\\a}\n$\\a$",
            "a.tex:2: the macro \\a is recursive or expands beyond the limit",
        ),
        ("a.tex", "\\def\\a#1{#1#1#1#1}" + "\\a{" * 20 + "x" + "}" * 20, "limit"),
        ("a.md", "$x$ " * 30_000, "limit"),
        ("a.pdf", "", "convert it to Markdown"),
    ],
    ids=lambda value: value[:12],
)
def test_refusals(tmp_path: Path, name: str, text: str, words: str) -> None:
    (tmp_path / name).write_text(text)
    start = time.process_time()
    with pytest.raises(SpecError) as caught:
        draft_spec(tmp_path / name)
    assert words in str(caught.value)
    assert time.process_time() - start < 10  # no input makes it work without bound


CHEMOSTAT = r"\begin{align} \dot S &= D(S^0 - S) - bSx \\ \dot x &= bSx - Dx \end{align} "


def test_a_superscript_zero_in_the_system_is_a_name_and_is_said_to_be(tmp_path: Path) -> None:
    paper = Imported(tmp_path, CHEMOSTAT + "The equilibrium is $E_0 = (S^{0}, 0)$.", "paper.tex")
    paper.assert_rates(S="D*(S0 - S) - b*S*x", x="b*S*x - D*x")
    assert paper.formulas("equilibrium-E0") == {"S": "S0", "x": "0"}
    assert "S^0 is taken for a parameter, S0, and not for a power" in paper.draft.notes


def test_a_subscript_zero_is_not_drafted_as_the_systems_superscript(tmp_path: Path) -> None:
    paper = Imported(tmp_path, CHEMOSTAT + "Let $S_0 = 2D/b$. The equilibrium is $E_0 = (S_0, 0)$.", "paper.tex")
    assert not paper.claims and "would be read as the S^0 of the equations" in paper.draft.text


def test_a_system_with_both_zeros_is_refused(tmp_path: Path) -> None:
    with pytest.raises(SpecError, match=r"S\^0 may be a power"):
        Imported(tmp_path, CHEMOSTAT.replace("- bSx", "- kS_0"), "paper.tex")
