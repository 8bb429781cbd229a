"""What a user would write in plain SymPy: solve, substitute, and factor each characteristic polynomial."""

import json
import re
import sys

import sympy

equations = json.loads(sys.argv[1])
symbols = {name: sympy.Symbol(name) for name in re.findall(r"[A-Za-z]\w*", " ".join(equations.values()))}
variables = [symbols[name] for name in equations]
rates = sympy.Matrix([sympy.sympify(rate, symbols) for rate in equations.values()])
points = sympy.solve(rates, variables, dict=True)
for point in points:
    jacobian = rates.jacobian(variables).subs(point).applyfunc(sympy.cancel)
    sympy.factor(jacobian.charpoly(sympy.Symbol("z")).as_expr())
print("FINISHED", len(points))
