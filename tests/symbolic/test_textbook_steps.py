"""Steps of a course in adjustment, each beside a false neighbour."""

import pytest

from geoteach.symbolic import DerivationError, Given, derive
from geoteach.symbolic.instances import Trials

PD = "positive definite"
MODEL = Given(A="n x m", P=f"n x n {PD}", y="n x 1", xi="m x 1", e="n x 1", sigma="positive").let(
    N="A.T*P*A", c="A.T*P*y", xi_hat="inv(N)*c", R="I_n - A*inv(N)*A.T*P", e_hat="R*y"
)
NOISY = MODEL.random("y", mean="A*xi", dispersion="sigma**2*inv(P)")
NORMAL = Given(z="n x 1", M="n x n symmetric", C=f"n x n {PD}", b="n x 1").random(
    "z", "0", "C", normal=True
)
SQUARE = Given("t", F="m x m", G="m x m", H="m x m", x="m x 1", a="m x 1", N=f"m x m {PD}")
SPECIAL = Given(U="n x n orthogonal", J="n x n idempotent", S="n x n selection", v="n x 1").also(
    W="n x n symmetric idempotent", D="n x n diagonal"
)
BLOCKS = Given(N=f"m x m {PD}", K="d x m", x="m x 1", t="d x 1", G=f"d x d {PD}").let(
    S="G - K*inv(N)*K.T", M="[[N, K.T], [K, G]]"
)
HELMERT = (
    Given(A="r x u", B="r x n", Q=f"n x n {PD}", w="r x 1")
    .where("n >= r >= u")
    .let(M="B*Q*B.T", x="inv(A.T*inv(M)*A)*A.T*inv(M)*w", e="Q*B.T*inv(M)*(w - A*x)")
)
KALMAN = Given(Q=f"u x u {PD}", R=f"k x k {PD}", H="k x u").let(
    S="H*Q*H.T + R", K="Q*H.T*inv(S)", Q_plus="(I_u - K*H)*Q"
)
SUMS = Given("x mu", y="sequence", p="positive sequence", s="positive").let(
    x_hat="Sum(p*y)/Sum(p)", v="y - x_hat"
)
SAMPLE = SUMS.random("y", "mu", "s**2/p")
CENTRED = Given("a b", x="sequence").assume("Sum(x) = 0", solve_for="x")
NUMBERS = Given("x y t", a="positive", b="positive")
PAIR = Given("y_1 y_2 w", s="positive").random("y_1", "0", "s**2").random("y_2", "0", "4*s**2")
RANGES = Given("e t").where("0 < e < 1", "-pi/2 < t < pi/2")

# The premises, the left side, the true right side and a false one.
PROVED = [
    (MODEL, "(A@xi).T", "xi.T@A.T", "-xi.T@A.T"),
    (MODEL, "R*A", "0", "A"),
    (MODEL, "P*R", "R.T*P", "R*P"),
    (MODEL, "R*inv(P)*R.T", "inv(P) - A*inv(N)*A.T", "inv(P) - A*N*A.T"),
    (MODEL, "tr(R)", "n - m", "n - m + 1"),
    (MODEL, "tr(A*inv(N)*A.T*P)", "m", "n"),
    (MODEL, "e.T*P*e", "tr(P*e*e.T)", "tr(P)*e.T*e"),
    (MODEL, "e_hat.T*P*e_hat", "y.T*P*y - c.T*xi_hat", "y.T*P*y - xi_hat.T*xi_hat"),
    (MODEL, "inv(A.T*(P/sigma**2)*A)", "sigma**2*inv(N)", "inv(N)/sigma**2"),
    (MODEL, "diff((y - A*xi).T*P*(y - A*xi), xi)", "2*N*xi - 2*c", "N*xi - 2*c"),
    (MODEL, "diff(diff(xi.T*N*xi, xi), xi)", "2*N", "N"),
    (MODEL, "diff(xi_hat, y)", "inv(N)*A.T*P", "inv(N)*A.T"),
    (MODEL, "at(diff((y - A*xi).T*P*(y - A*xi), xi), xi, xi_hat)", "0", "-2*c"),
    (NOISY, "Expect(xi_hat)", "xi", "xi_hat"),
    (NOISY, "Disp(xi_hat)", "sigma**2*inv(N)", "sigma*inv(N)"),
    (NOISY, "Cov(xi_hat, e_hat)", "0", "sigma**2*inv(N)*A.T"),
    (NOISY, "Expect(e_hat.T*P*e_hat)", "sigma**2*(n - m)", "sigma**2*n"),
    (NOISY, "Expect(y*y.T)", "Disp(y) + Expect(y)*Expect(y).T", "Disp(y)"),
    (NOISY, "Expect((y - Expect(y))*(y - Expect(y)).T)", "sigma**2*inv(P)", "sigma**2*P"),
    (NOISY, "Expect((e.T*y)*y)", "(Disp(y) + A*xi*xi.T*A.T)*e", "Disp(y)*e"),
    (NOISY, "Disp([xi_hat, e_hat])", "[[Disp(xi_hat), 0], [0, Disp(e_hat)]]", "0"),
    (NORMAL, "Expect(z.T*M*z)", "tr(M*C)", "tr(M)*tr(C)"),
    (NORMAL, "Disp(b.T*z)", "b.T*C*b", "b.T*b*tr(C)"),
    (PAIR, "Disp(w*y_1 + (1 - w)*y_2)", "s**2*(w**2 + 4*(1 - w)**2)", "s**2*(w + 4*(1 - w))"),
    (SQUARE, "tr(F*G*H)", "tr(H*F*G)", "tr(G*F*H)"),
    (SQUARE, "tr(F*G.T)", "tr(F.T*G)", "tr(F*G)"),
    (SQUARE, "tr(inv(F)*G*F)", "tr(G)", "tr(F)"),
    (SQUARE, "inv(F*G)", "inv(G)*inv(F)", "inv(F)*inv(G)"),
    (SQUARE, "inv(F).T", "inv(F.T)", "inv(F)"),
    (SQUARE, "inv(inv(F))", "F", "F.T"),
    (SQUARE, "(F + G)**2", "F**2 + F*G + G*F + G**2", "F**2 + 2*F*G + G**2"),
    (SQUARE, "(a.T*x)*a", "a*a.T*x", "a.T*a*x"),
    (SQUARE, "diff(x.T*F*x, x)", "(F + F.T)*x", "2*F*x"),
    (SQUARE, "diff(a.T*x, x)", "a", "x"),
    (SQUARE, "diff((a.T*x)*x, x)", "x*a.T + (a.T*x)*I_m", "a*x.T + (a.T*x)*I_m"),
    (SQUARE, "diff((x + t*a).T*N*(x + t*a), t)", "2*a.T*N*(x + t*a)", "2*a.T*N*x"),
    (SQUARE, "first_order((I_m + F)*(I_m + G), F, G)", "I_m + F + G", "I_m + F + G + F*G"),
    (
        SQUARE,
        "inv(N + a*a.T)",
        "inv(N) - inv(N)*a*a.T*inv(N)/(1 + a.T*inv(N)*a)",
        "inv(N) - inv(N)*a*a.T*inv(N)/(1 + a.T*N*a)",
    ),
    (SPECIAL, "(U*v).T*(U*v)", "v.T*v", "v.T*U*v"),
    (SPECIAL, "inv(U)", "U.T", "U"),
    (SPECIAL, "(I_n - J)**2", "I_n - J", "I_n - J.T"),
    (SPECIAL, "(W*v).T*(W*v)", "v.T*W*v", "v.T*v"),
    (SPECIAL, "tr(S*S.T)", "tr(S)", "n - 1"),
    (BLOCKS, "[[N, K.T], [K, 0]]*[x, t]", "[N*x + K.T*t, K*x]", "[N*x + K.T*t, K*x + t]"),
    (BLOCKS, "[x, t].T*M*[x, t]", "x.T*N*x + 2*t.T*K*x + t.T*G*t", "x.T*N*x + t.T*G*t"),
    (BLOCKS, "[[I_m, 0], [-K*inv(N), I_d]]*M", "[[N, K.T], [0, S]]", "[[N, K.T], [0, G]]"),
    (BLOCKS, "inv([[N, 0], [0, G]])", "[[inv(N), 0], [0, inv(G)]]", "[[inv(N), 0], [0, G]]"),
    (BLOCKS, "[[I_m, zeros(m, d)]]*[x, t]", "x", "x + K.T*t"),
    (BLOCKS, "tr(M)", "tr(N) + tr(G)", "tr(N) + tr(S)"),
    (HELMERT, "A*x + B*e", "w", "-w"),
    (HELMERT, "e.T*inv(Q)*e", "(w - A*x).T*inv(M)*(w - A*x)", "w.T*inv(M)*w"),
    (KALMAN, "Q_plus", "(I_u - K*H)*Q*(I_u - K*H).T + K*R*K.T", "(I_u - K*H)*Q*(I_u - K*H).T"),
    (KALMAN, "K", "Q_plus*H.T*inv(R)", "Q*H.T*inv(R)"),
    (KALMAN, "inv(inv(Q) + H.T*inv(R)*H)", "Q_plus", "Q + K*H*Q"),
    (SUMS, "diff(Sum(p*y**2), y)", "2*p*y", "0"),
    (SUMS, "diff(x_hat, y)", "p/Sum(p)", "1"),
    (SUMS, "diff(Sum(p*v**2), y)", "2*p*v", "2*p*y"),
    (SUMS, "diff(Sum(sin(x*y)), x)", "Sum(y*cos(x*y))", "0"),
    (SUMS, "Sum(diff(x_hat, y)**2/p)", "1/Sum(p)", "n/Sum(p)"),
    (SUMS, "at(x_hat, p, 1)", "Sum(y)/n", "x_hat"),
    (SUMS, "first_order(Sum(p*(1 + y)**2), y)", "Sum(p) + 2*Sum(p*y)", "Sum(p)"),
    (SUMS, "Sum(p*v**2)", "gauss(p*y**2) - gauss(p*y)**2/gauss(p)", "gauss(p*y**2) - x_hat**2"),
    (SUMS, "sqrt(s**2/Sum(p))", "s/sqrt(Sum(p))", "s/Sum(sqrt(p))"),
    (SUMS, "diff(v**2, v)", "2*v", "0"),
    (SAMPLE, "Expect(y**2)", "mu**2 + s**2/p", "mu**2"),
    (SAMPLE, "Disp(x_hat)", "s**2/Sum(p)", "s**2/n"),
    (SAMPLE, "Expect(Sum(p*v**2))", "(n - 1)*s**2", "n*s**2"),
    (CENTRED, "Sum((a + b*x)**2)", "n*a**2 + b**2*Sum(x**2)", "n*a**2"),
    (NUMBERS, "tan(x)", "sin(x)/cos(x)", "cos(x)/sin(x)"),
    (NUMBERS, "diff(atan(x/y), y)", "-x/(x**2 + y**2)", "x/(x**2 + y**2)"),
    (NUMBERS, "diff(tan(t), t)", "1 + tan(t)**2", "1 - tan(t)**2"),
    (NUMBERS, "atan2(x, a)", "atan(x/a)", "atan(a/x)"),
    (NUMBERS, "sqrt(x**2)", "abs(x)", "x"),
    (NUMBERS, "log(a*b**2)", "log(a) + 2*log(b)", "log(a)*2*log(b)"),
    (NUMBERS, "1 - cos(t)", "2*sin(t/2)**2", "2*sin(t/2)"),
    (NUMBERS, "(a**3)**(1/3)", "a", "a**(1/3)"),
    (NUMBERS, "first_order(1/(1 + x) + sin(y)**3, x, y)", "1 - x", "1 - x + y"),
    (NUMBERS, "diff(x**2*y, x)*x", "2*x**2*y", "3*x**2*y"),
    (RANGES, "sqrt(1 - e**2)**2", "1 - e**2", "(1 - e)**2"),
]
# True, but beyond the provers.
CHECKED = [
    (NORMAL, "Disp(z.T*M*z)", "2*tr(M*C*M*C)", "2*tr(M*M*C*C)"),
    (SQUARE, "det(F*G)", "det(F)*det(G)", "det(F + G)"),
    (SQUARE, "det(t*F)", "det(t*I_m)*det(F)", "t*det(F)"),
    (SQUARE, "diff(inv(N + t*F), t)", "-inv(N + t*F)*F*inv(N + t*F)", "-inv(N + t*F)**2*F"),
    (SQUARE, "diff(sqrt(x.T*x), x)", "x/sqrt(x.T*x)", "x/(2*sqrt(x.T*x))"),
    (SPECIAL, "det(U)**2", "1", "det(U)"),
    (SPECIAL, "D*S", "S*D", "D"),
    (BLOCKS, "det(M)", "det(N)*det(S)", "det(N)*det(G)"),
    (RANGES, "atan(tan(t))", "t", "abs(t)"),
    (RANGES, "sqrt(1 - sin(t)**2)", "cos(t)", "cos(t)**2"),
]


def named(cases):
    return pytest.mark.parametrize(
        ("given", "left", "true", "false"), cases, ids=[case[1] for case in cases]
    )


@named(PROVED)
def test_a_true_step_is_proved(given, left, true, false):
    assert derive(given, (f"{left} = {true}", "why")).steps[0].proved


@named(CHECKED)
def test_a_true_step_is_accepted(given, left, true, false):
    assert len(derive(given, (f"{left} = {true}", "why")).steps) == 1


@named(PROVED + CHECKED)
def test_its_false_neighbour_is_refused(given, left, true, false):
    with pytest.raises(DerivationError, match="its two sides differ"):
        derive(given, (f"{left} = {false}", "why"))


@named(PROVED)
def test_the_provers_alone_do_not_prove_it_either(given, left, true, false, monkeypatch):
    monkeypatch.setattr(Trials, "check", lambda *_: None)
    steps = derive(given, (f"{left} = {true}", "why"), (f"{left} = {false}", "why")).steps
    assert not steps[1].proved
