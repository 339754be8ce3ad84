"""Slips that a lecturer might make. The instances must refuse them, and the provers prove none."""

import pytest

from geoteach.symbolic import DerivationError, Given, derive
from geoteach.symbolic.instances import Trials

PD = "positive definite"
NUMBERS = Given("x y z", a="positive", b="positive").let(s="x*y", r="sqrt(x**2 + y**2)")
SUMS = Given("x", y="sequence", v="sequence", p="positive sequence").let(
    mean="Sum(p*y)/Sum(p)", e="y - mean", Omega="Sum(p*e**2)"
)
CENTRED = Given(v="sequence", y="sequence", p="positive sequence").assume(
    "Sum(p*v) = 0", solve_for="v"
)
SQUARE = Given("t", F="m x m", G="m x m", H="m x m", u="m x 1", w="m x 1").also(
    M="m x m symmetric", Q=f"m x m {PD}", D="m x m diagonal"
)
MODEL = Given(A="n x m", B="m x n", P=f"n x n {PD}", y="n x 1", x="m x 1").let(
    N="A.T*P*A", H="A*inv(N)*A.T*P", e="y - A*x", Omega="e.T*P*e"
)
FREE = MODEL.also(E="d x m").assume("A*E.T = 0", solve_for="A").let(R="inv(N + E.T*E)")
SPECIAL = Given(S="n x n selection", J="n x n idempotent", K="n x n idempotent", v="n x 1").also(
    U="n x n orthogonal", W="n x n symmetric idempotent"
)
RANDOM = (
    Given(y="n x 1", z="n x 1", mu="n x 1", c="n x 1", F="n x n", C=f"n x n {PD}")
    .random("y", "mu", "C", normal=True)
    .random("z", "0", "I_n", normal=True)
    .let(w="F*y + z", twin="y")
)
SAMPLE = (
    Given("mu t", y="sequence", p="positive sequence", sigma="positive")
    .random("y", "mu", "sigma**2/p")
    .random("t", "1", "sigma**2")
    .let(mean="Sum(p*y)/Sum(p)", e="y - mean")
)

FALSE = {
    NUMBERS: """
        sqrt(x**2*y**2) = x*y
        sqrt(x**4)*sqrt(y**2) = x**2*y
        sqrt((a - b)**2) = a - b
        sqrt(a**2 - 2*a*b + b**2) = b - a
        sqrt(a + b) = sqrt(a) + sqrt(b)
        (x**2)**(1/2) = x
        (x**2)**1.5 = x**3
        x*sqrt(1 + y**2/x**2) = r
        x/abs(x) = 1
        abs(x + y) = abs(x) + abs(y)
        abs(abs(x) - abs(y)) = abs(x - y)
        abs(sin(a)) = sin(a)
        abs(log(a)) = log(a)
        abs(a - 1e6*b) = 1e6*b - a
        log(a + b) = log(a) + log(b)
        log(a)/log(b) = log(a/b)
        log(a)**2 = 2*log(a)
        exp(x*y) = exp(x)*exp(y)
        a**x*b**y = (a*b)**(x + y)
        (a**x)**y = a**(x**2)
        atan(x) + atan(1/x) = pi/2
        atan2(-y, -x) = atan2(y, x) + pi
        atan2(x*z, y*z) = atan2(x, y)
        atan2(x, y) = pi/2 - atan2(y, x)
        atan2(sin(x), cos(x)) = x
        atan2(0, x) = 0
        atan2(a, x) = atan(a/x)
        2*atan(x) = atan(2*x/(1 - x**2))
        acos(cos(x)) = abs(x)
        acos(x/r) = atan2(y, x)
        asin(y/r) = atan2(y, x)
        cos(atan(y/x)) = x/r
        sin(x/2) = sqrt((1 - cos(x))/2)
        sqrt(1 + tan(x)**2) = 1/cos(x)
        diff(s, x) = 0
        diff(r, x) = x
        diff(abs(x), x) = 1
        diff(atan2(x, y), x) = -y/r**2
        diff(a**x, x) = x*a**(x - 1)
        diff(diff(s**2, x), y) = 2*s
        diff(at(s, y, x), x) = at(diff(s, x), y, x)
        at(s, x, 0) = s
        at(at(s, x, y), y, z) = y*z
        at(at(x - y, x, y), y, x) = y - x
        at(abs(a), a, x) = x
        at(diff(r, x), y, 0) = 1
        first_order(s, x, y) = s
        first_order(s, x) = 0
        first_order(r, x) = y
        first_order(1/(1 + x), x) = 1 + x
        first_order(first_order(exp(x + y), x), y) = 1 + x + y
        diff(first_order(sin(x), x), x) = cos(x)
        inv([[x, y], [z, a]]) = [[a, -z], [-y, x]]/(x*a - y*z)
    """,
    SUMS: """
        Sum(x) = x
        Sum(y + x) = Sum(y) + x
        Sum(y)**2 = Sum(y**2)
        Sum(y/p) = Sum(y)/Sum(p)
        Sum(y*Sum(v)) = Sum(y*v)
        Sum(Sum(y)) = Sum(y)
        Sum(y*v) = y*Sum(v)
        Sum(y) = n*y
        Sum(sqrt(p)) = sqrt(Sum(p))
        Sum(log(p)) = log(Sum(p))
        Sum(abs(x*y)) = x*Sum(abs(y))
        Sum(e) = 0
        (n - 1)*(n - 2)*(n - 3) = 0
        Omega = Sum(p*y**2) - n*mean**2
        diff(mean, y) = 0
        diff(e, y) = 1
        diff(Omega, y) = 2*p*y
        diff(mean, p) = y/Sum(p)
        diff(Sum(v), v) = n
        diff(v*Sum(v), v) = 2*Sum(v)
        diff(Sum(v*Sum(v)), v) = Sum(v) + v
        diff(Sum(sin(v*Sum(v))), v) = cos(v*Sum(v))*(Sum(v) + v)
        diff(diff(Sum(v)**2, v), v) = 2*n
        Sum(diff(Sum(v**2), v)) = 2*v
        at(Sum(v), v, x) = x
        at(mean, p, 1) = mean
        at(Sum(p*v), v, Sum(y)) = Sum(p*y)
        first_order(Sum(p*(y + v)**2), v) = Sum(p*y**2)
    """,
    CENTRED: """
        Sum(v) = 0
        p*v = 0
        Sum(p*v*y) = 0
        at(Sum(p*v), v, y) = 0
        diff(Sum(p*v), v) = 0
    """,
    SQUARE: """
        inv(F*G) = inv(F)*inv(G)
        inv(F + G) = inv(F) + inv(G)
        inv(t*F) = t*inv(F)
        inv(F).T = inv(F)
        (F + G)**2 = F**2 + 2*F*G + G**2
        (M*Q).T = M*Q
        D*M = M*D
        tr(F*G*H) = tr(G*F*H)
        tr(F*G) = tr(F)*tr(G)
        tr(F*G.T) = tr(F*G)
        tr(inv(Q)) = 1/tr(Q)
        tr(t*I_m) = t
        tr(u*u.T*F)*G = u*u.T*F*G
        det(t*F) = t*det(F)
        det(-F) = -det(F)
        det(F + G) = det(F) + det(G)
        abs(det(M)) = det(M)
        sqrt((u.T*M*u)**2) = u.T*M*u
        u.T*F*w = w.T*F*u
        u*w.T = w*u.T
        u*u.T*w = u.T*u*w
        u*u.T/(u.T*u) = I_m
        (u.T*w)**2 = u.T*u*w.T*w
        diff(u.T*F*u, u) = 2*F*u
        diff(F*u, u) = F.T
        diff(u*u.T*w, u) = 2*u*w.T
        diff((F + t*G)**2, t) = 2*(F + t*G)*G
        diff(inv(F + t*G), t) = 0
        diff(sqrt(u.T*u), u) = 0
        at(M.T, M, F) = F
        first_order(inv(I_m + F), F) = I_m + F
        first_order(det(I_m + F), F) = 1
        [[F, G], [H, M]].T = [[F, H], [G, M]]
        [[F, G], [H, M]].T = [[F.T, G.T], [H.T, M]]
        inv([[F, G], [0, H]]) = [[inv(F), -inv(H)*G*inv(F)], [0, inv(H)]]
        det([[F, G], [H, M]]) = det(F*M - G*H)
        tr([[F, u], [w.T, t]]) = tr(F) + m*t
        [[u, F]]*[[t], [w]] = [[F, u]]*[[t], [w]]
        [[u, F]] = [[F, u]]
    """,
    MODEL: """
        H = I_n
        H.T = H
        tr(H) = n
        tr(A*B) = tr(A.T*A)
        det(A*B) = det(B*A)
        A*inv(B*A)*B = I_n
        inv(N) = inv(A.T*A)*A.T*inv(P)*A*inv(A.T*A)
        inv(B*A)*B = inv(A.T*A)*A.T
        det(I_n - A*B) = det(B*A - I_m)
        diff(Omega, x) = 2*A.T*P*e
        diff(Omega, y) = 0
        at(Omega, x, 0) = Omega
        at(N, P, I_n) = N
    """,
    FREE: """
        R*N = I_m
        N*R*N = N + E.T*E
        R*N*R = R
        tr(R*N) = m
        tr(R*N) = m - 1
        at(A*E.T, A, B.T) = 0
    """,
    SPECIAL: """
        J.T = J
        J.T*J = J
        J*K*J*K = J*K
        (J + K)**2 = J + K
        S*W = W*S
        S = I_n
        S*v = 0
        tr(S)**2 = tr(S)
        tr(J*J.T) = tr(J)
        det(I_n - W) = 0
        U*U = I_n
        U*W*U.T = W
        det(U + I_n) = 0
    """,
    RANDOM: """
        Expect(y*y.T) = C
        Expect(y.T*F*y) = mu.T*F*mu
        Expect(y.T*twin) = mu.T*mu
        Expect(y*c.T*y) = mu*c.T*mu + c*tr(C)
        Expect(y*y.T*F) = mu*mu.T*F + F*C
        Expect(w.T*z) = 0
        Cov(y, twin) = 0
        Cov(w, y) = C*F.T
        Cov(y, z) = C
        Disp(w) = F*C*F.T
        Disp(w - z) = F*C*F.T + 2*I_n
        Disp(y + twin) = 2*C
        Disp(Expect(y)) = C
        Disp(z.T*F*z) = 2*tr(F*F)
        Disp(y.T*y) = 2*tr(C*C)
        Cov(y, y.T*y) = 0
        diff(Expect(y), mu) = 0
    """,
    SAMPLE: """
        Disp(e) = sigma**2/p
        Disp(e) = sigma**2/p + sigma**2/Sum(p)
        Cov(y, mean) = 0
        Disp(mean) = sigma**2/n
        Disp(Sum(t)) = n*sigma**2
        Disp(Sum(y + t)) = Sum(Disp(y + t))
        Expect(Sum(p*e**2)) = n*sigma**2
        Expect(mean**2) = mu**2
        Expect(y*Sum(y)) = n*mu**2
        Expect(t**2) = 1
    """,
}
CASES = [(given, line.strip()) for given, text in FALSE.items() for line in text.splitlines()]
each_false_step = pytest.mark.parametrize(
    ("given", "step"), [pytest.param(given, step, id=step) for given, step in CASES if step]
)


@each_false_step
def test_the_instances_refuse_it(given, step):
    with pytest.raises(DerivationError, match="its two sides differ"):
        derive(given, (step, "why"))


@each_false_step
def test_the_provers_alone_find_no_proof(given, step, monkeypatch):
    monkeypatch.setattr(Trials, "check", lambda *_: None)
    assert not derive(given, (step, "why")).steps[0].proved
