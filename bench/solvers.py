"""SciPy's side of solvers.mjs: reads problems and tolerances as JSON, and prints a run for each pair."""
import json
import math
import sys
import time
import warnings

import numpy as np
from scipy import integrate, optimize, sparse

warnings.simplefilter("ignore")
calls = 0


def compiled(problem, key):
    return eval(f"lambda {problem['unknowns']}: {problem[key]}", {**vars(math), "PI": math.pi})


def counted(f):
    def call(*args):
        global calls
        calls += 1
        return f(*args)

    return call


def solver_for(problem):
    f = counted(compiled(problem, "values"))
    start = [float(x) for x in problem["start"]]
    vector = lambda x: f(*x)
    squares = lambda x: sum(r * r for r in f(*x))
    constraints = [
        {"type": kind, "fun": lambda x, c=compiled(problem, key): c(*x)}
        for key, kind in (("g", "eq"), ("h", "ineq"))
        if key in problem
    ]

    def ode(method):
        rate = lambda t, y: f(*y)
        return lambda tol: integrate.solve_ivp(rate, (0, problem["end"]), start, method, rtol=tol, atol=tol / 100).y[:, -1]

    simplex = lambda tol: {"xatol": tol, "fatol": tol, "adaptive": True, "maxfev": 10**5, "maxiter": 10**5}
    return {
        "fzero": lambda tol: [optimize.brentq(f, *start, xtol=tol)],
        "fminbnd": lambda tol: [optimize.fminbound(f, *start, xtol=tol)],
        "fminsearch": lambda tol: optimize.minimize(squares, start, method="Nelder-Mead", options=simplex(tol)).x,
        "fminunc": lambda tol: optimize.minimize(squares, start, method="BFGS", tol=tol).x,
        "fsolve": lambda tol: optimize.fsolve(vector, start, xtol=tol),
        "lsqnonlin": lambda tol: optimize.least_squares(vector, start, xtol=tol, ftol=tol, gtol=tol).x,
        "sqp": lambda tol: optimize.minimize(vector, start, method="SLSQP", constraints=constraints, tol=tol).x,
        "quadgk": lambda tol: integrate.quad(f, *start, epsabs=0, epsrel=tol, limit=650)[:1],
        "ode45": ode("RK45"),
        "ode15s": ode("BDF"),
        "ode23s": ode("BDF"),
        "reference": ode("Radau"),
    }[problem["solver"]]


def run(solve, tol):
    global calls
    seconds = []
    while len(seconds) < 3 and sum(seconds) < 0.05:
        calls = 0
        begun = time.perf_counter()
        x = solve(tol)
        seconds.append(time.perf_counter() - begun)
    return {"x": [float(v) for v in x], "calls": calls, "seconds": min(seconds)}


def fisher(m):
    """The reaction and diffusion of solvers.mjs, on a grid of m by m."""
    line = sparse.diags([1.0, -2.0, 1.0], [-1, 0, 1], (m, m)) * (0.01 * (m + 1) ** 2)
    L = sparse.kronsum(line, line).tocsr()
    bump = np.exp(-50 * (np.arange(1, m + 1) / (m + 1) - 0.5) ** 2)
    rate = counted(lambda t, u: L @ u + 5 * u * (1 - u))
    solve = lambda tol: integrate.solve_ivp(rate, (0, 2), np.kron(bump, bump), "BDF", [2], rtol=tol, atol=tol / 100, jac_sparsity=L)
    return run(lambda tol: solve(tol).y[:, -1], 1e-5)


request = json.load(sys.stdin)
answers = [
    {
        "runs": [run(solver_for(problem), tol) for tol in problem["tolerances"]],
        "exact": problem.get("exact") or run(solver_for({**problem, "solver": "reference"}), 1e-10)["x"],
    }
    for problem in request["problems"]
]
json.dump({"answers": answers, "fisher": request["grid"] and fisher(request["grid"])}, sys.stdout)
