"""True steps from the usual chapters of a course in adjustment. A star marks those only checked."""

import pytest

from geoteach.symbolic import Given, derive

PD = "positive definite"
CONDITIONS = (
    Given(B="r x n", Q=f"n x n {PD}", y="n x 1", b="r x 1", v="n x 1", k="r x 1", mu="n x 1")
    .let(w="B*y - b", M="B*Q*B.T", v_hat="-Q*B.T*inv(M)*w", y_hat="y + v_hat")
    .let(Phi="v.T*inv(Q)*v - 2*k.T*(B*v + w)")
    .random("y", "mu", "Q")
)
CONSTRAINED = Given(N=f"m x m {PD}", K="d x m", c="m x 1", k="d x 1").let(
    x="inv(N)*c", S="K*inv(N)*K.T", x_c="x + inv(N)*K.T*inv(S)*(k - K*x)"
)
GROUPS = (
    Given(A="n x u", B="k x u", P=f"n x n {PD}", W=f"k x k {PD}", y="n x 1", z="k x 1")
    .let(N="A.T*P*A", M="N + B.T*W*B", x_1="inv(N)*A.T*P*y")
    .let(x_2="inv(M)*(A.T*P*y + B.T*W*z)")
)
TESTING = (
    Given("nabla", A="n x m", P=f"n x n {PD}", y="n x 1", x="m x 1", c="n x 1", lam="positive")
    .let(N="A.T*P*A", Q_v="inv(P) - A*inv(N)*A.T", v="Q_v*P*y", b="c.T*P*v/(c.T*P*Q_v*P*c)")
    .random("y", "A*x + c*nabla", "inv(P)")
)
DATUM = (
    Given(A="n x m", E="d x m", K="d x m", x="m x 1", t="d x 1")
    .assume("A*E.T = 0", solve_for="A")
    .let(S="I_m - E.T*inv(K*E.T)*K", S_0="I_m - E.T*inv(E*E.T)*E", N="A.T*A")
    .let(N_plus="inv(N + E.T*E) - E.T*inv(E*E.T*E*E.T)*E")
)
COLLOCATION = (
    Given(s="k x 1", e="n x 1", H="n x k", C=f"k x k {PD}", D=f"n x n {PD}")
    .random("s", "0", "C")
    .random("e", "0", "D")
    .let(y="H*s + e", s_hat="C*H.T*inv(H*C*H.T + D)*y")
)
LINE = (
    Given("alpha beta", x="sequence", y="sequence", s="positive")
    .random("y", "alpha + beta*x", "s**2")
    .let(x_bar="Sum(x)/n", y_bar="Sum(y)/n", S="Sum((x - x_bar)**2)")
    .let(b="Sum((x - x_bar)*y)/S", a="y_bar - b*x_bar", v="y - a - b*x")
)
PLANE = Given("x y t u q", s="positive", p="positive", r="positive").let(
    R="[[cos(t), -sin(t)], [sin(t), cos(t)]]", Q="[[p, q], [q, r]]", D="sqrt((p - r)**2 + 4*q**2)"
)
ELLIPSOID = (
    Given("phi", a="positive", f="positive")
    .where("0.003 < f < 0.004", "6.3e6 < a < 6.4e6", "-pi/2 < phi < pi/2")
    .let(b="a*(1 - f)", e="sqrt(f*(2 - f))", W="sqrt(1 - e**2*sin(phi)**2)")
    .let(N="a/W", M="a*(1 - e**2)/W**3")
)

TRUE = {
    CONDITIONS: """
        B*y_hat = b
        diff(Phi, v) = 2*inv(Q)*v - 2*B.T*k
        diff(Phi, k) = -2*(B*v + w)
        v_hat.T*inv(Q)*v_hat = w.T*inv(M)*w
        Disp(w) = M
        Disp(y_hat) = Q - Q*B.T*inv(M)*B*Q
        Cov(y_hat, v_hat) = 0
        tr(Disp(v_hat)*inv(Q)) = r
    """,
    CONSTRAINED: """
        K*x_c = k
        (x_c - x).T*N*(x_c - x) = (k - K*x).T*inv(S)*(k - K*x)
        [[N, K.T], [K, 0]]*[x_c, inv(S)*(K*x - k)] = [c, k]
        inv([[N, K.T], [K, 0]])*[K.T*k, zeros(d, 1)] = [zeros(m, 1), k]
        * det([[N, K.T], [K, 0]]) = det(N)*det(-S)
    """,
    GROUPS: """
        [A, B].T*[[P, 0], [0, W]]*[A, B] = M
        x_2 = x_1 + inv(M)*B.T*W*(z - B*x_1)
        inv(M) = inv(N) - inv(N)*B.T*inv(inv(W) + B*inv(N)*B.T)*B*inv(N)
        inv(M)*B.T*W = inv(N)*B.T*inv(inv(W) + B*inv(N)*B.T)
        inv(N) - inv(M) = inv(N)*B.T*W*B*inv(M)
    """,
    TESTING: """
        Q_v*P*Q_v = Q_v
        Expect(v) = Q_v*P*c*nabla
        Expect(b) = nabla
        Disp(b) = 1/(c.T*P*Q_v*P*c)
        Expect(v.T*P*v) = n - m + nabla**2*c.T*P*Q_v*P*c
        inv(N + lam*I_m)*N - I_m = -lam*inv(N + lam*I_m)
        * diff(log(det(N + lam*I_m)), lam) = tr(inv(N + lam*I_m))
    """,
    DATUM: """
        S*S = S
        S*S_0 = S
        S_0*S = S_0
        K*S = 0
        A*S*(x + E.T*t) = A*x
        tr(S) = m - d
        N*N_plus*N = N
        N_plus*N = S_0
    """,
    COLLOCATION: """
        Disp(y) = H*C*H.T + D
        Cov(s - s_hat, y) = 0
        Disp(s - s_hat) = C - C*H.T*inv(H*C*H.T + D)*H*C
    """,
    LINE: """
        S = Sum(x**2) - n*x_bar**2
        Sum(v) = 0
        Sum(x*v) = 0
        Expect(b) = beta
        Disp(b) = s**2/S
        Cov(a, b) = -x_bar*s**2/S
        Expect(Sum(v**2)) = (n - 2)*s**2
        inv([[n, Sum(x)], [Sum(x), Sum(x**2)]])*[Sum(y), Sum(x*y)] = [a, b]
    """,
    PLANE: """
        R.T*R = I_2
        R*at(R, t, u) = at(R, t, t + u)
        det(R*Q*R.T) = p*r - q**2
        det(Q - (p + r + D)/2*I_2) = 0
        [1, 0].T*R.T*Q*R*[0, 1] = q*cos(2*t) - (p - r)*sin(2*t)/2
        first_order(sqrt((s + x)**2 + y**2), x, y) = s + x
        first_order(atan2(s*sin(t) + x, s*cos(t)), x) - atan2(s*sin(t), s*cos(t)) = x*cos(t)/s
        diff(log(exp(-x**2/(2*s**2))/sqrt(2*pi*s**2)), s) = x**2/s**3 - 1/s
    """,
    ELLIPSOID: """
        e**2 = (a**2 - b**2)/a**2
        diff(N*cos(phi), phi) = -M*sin(phi)
        (N*cos(phi)/a)**2 + (N*(1 - e**2)*sin(phi)/b)**2 = 1
        M*N = b**2/W**4
    """,
}
CASES = [(given, line.strip()) for given, text in TRUE.items() for line in text.splitlines()]


@pytest.mark.parametrize(
    ("given", "step"), [pytest.param(given, step, id=step) for given, step in CASES if step]
)
def test_it_gets_its_mark(given, step):
    [verified] = derive(given, (step.removeprefix("*"), "why")).steps
    assert verified.proved == (not step.startswith("*"))
