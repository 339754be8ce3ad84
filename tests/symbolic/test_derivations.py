import pytest

from geoteach.classroom.kit.stepping import Buttons
from geoteach.symbolic import DerivationError, Given, derive
from geoteach.symbolic.latex import formula
from geoteach.symbolic.typesetting import words

MODEL = Given(A="n x m", E="d x m", P="n x n positive definite", y="n x 1", F="m x m", G="m x m")
MODEL = MODEL.let(N="A.T*P*A", c="A.T*P*y")
FREE = MODEL.assume("A*E.T = 0", solve_for="A")
SCALARS = Given("x t", y="sequence", p="positive sequence")
FIRST = ("N.T = N", "symmetry")


@pytest.mark.parametrize(
    ("given", "right", "wrong"),
    [
        (MODEL, "A.T*P*(y - A*inv(N)*c) = c - c", "A.T*P*(y + A*inv(N)*c) = c - c"),
        (MODEL, "c.T = y.T*P*A", "c.T = y*P*A"),
        (MODEL, "(F*G).T = G.T*F.T", "(F*G).T = G*F.T"),
        (MODEL, "(F + G)*F = F*F + G*F", "(F + G)*F = F*F + F*G"),
        (MODEL, "tr(A*inv(N)*A.T*P) = m", "tr(A*inv(N)*A.T*P) = n - 2"),
        (FREE, "inv(N + E.T*E)*N*E.T = 0", "inv(N)*N = I_m"),
        (MODEL, "N = A.T*P*A", "N = A.T*W*A"),
    ],
    ids=["sign", "transpose", "square transpose", "order", "size", "no inverse", "unknown name"],
)
def test_a_wrong_step_is_caught_and_named(given, right, wrong):
    assert len(derive(given, FIRST, (right, "why")).steps) == 2
    with pytest.raises(DerivationError, match=r"Step 2, .*\(my reason\)"):
        derive(given, FIRST, (wrong, "my reason"))


def test_a_missing_assumption_is_caught():
    assert derive(FREE, ("N*E.T = 0", "why")).steps[0].proved
    with pytest.raises(DerivationError, match="Step 1"):
        derive(MODEL, ("N*E.T = 0", "why"))
    assert derive(Given(s="positive"), ("sqrt(s**2) = s", "why")).steps[0].proved
    with pytest.raises(DerivationError, match="Step 1"):
        derive(Given("s"), ("sqrt(s**2) = s", "why"))


@pytest.mark.parametrize(
    "wrong",
    [
        "diff(Sum(p*(y - x)**2), x) = 2*Sum(p*(y - x))",
        "Sum(p*y) = Sum(p)*Sum(y)",
        "diff(Sum(sin(y*x)), x) = 0",
        "cos(2*t) = cos(t)**2 + sin(t)**2",
        "x = x + 1/10**40",
        "sqrt(1 - cos(t)**2) = sin(t)",
        "sqrt(x**2 + t**2) = x + t",
        "x = __import__('os')",
        "= x",
    ],
)
def test_wrong_scalar_steps(wrong):
    with pytest.raises(DerivationError, match="Step 1"):
        derive(SCALARS, (wrong, "why"))


def test_scalar_assumptions_are_used():
    given = Given("a b").assume("a + b = 1", solve_for="a")
    assert derive(given, ("a**2 - b**2 = a - b", "why")).steps[0].proved


def test_the_display_says_how_each_step_was_verified():
    derivation = derive(MODEL, FIRST, ("det(F*G) = det(G*F)", "swap"), ("= det(F)*det(G)", "split"))
    assert [step.proved for step in derivation.steps] == [True, False, False]
    latex = derivation.latex()
    assert latex.count("checkmark") == 2 and "not a proof" in latex
    assert r"\begin{aligned}" in latex and "positive definite" in latex


def test_a_proof_cannot_borrow_from_other_premises():
    with pytest.raises(DerivationError, match="other premises"):
        derive(MODEL, FIRST, using=[derive(FREE, ("N*E.T = 0", "why"))])


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("y - A*xi_hat", r"y - A\,\hat{\xi}"),
        ("z + a - (b - c)", "z + a - (b - c)"),
        ("(A*E.T)*t", r"(A\,E^{\mathsf{T}})\,t"),
        ("(-a)**2 + b*(-c)", r"(-a)^{2} + b\,(-c)"),
        ("-(a + b)/2", r"-\frac{(a + b)}{2}"),
        ("inv(N_plus)", "(N^{+})^{-1}"),
    ],
)
def test_formulas_print_as_written(text, latex):
    assert formula(text) == latex


def test_reasons_stay_text():
    assert words("5% of $x_1$") == r"\text{5}\%\text{ of }\$\text{x}\_\text{1}\$"


def test_steps_are_revealed_one_by_one():
    buttons = Buttons(derive(SCALARS, ("2*x = x + x", "one"), ("= 3*x - x", "two")))
    buttons.restart.click()
    steps = [line for line in buttons.formulas.value.split("\n") if line.startswith("{}")]
    assert ["phantom" in line for line in steps] == [False, True]
    buttons.next.click()
    assert buttons.formulas.value == "" and buttons.next.disabled
