"""R0 by pyR0compute, for r0.py. It prints the formula's value at a point.

python benchmarks/peer_r0.py '{"text": "dS/dt = ...", "infected": [...], "simplify": true, "point": {...}}'
"""

import json
import sys

import sympy
from pyr0compute import R0Model

problem = json.loads(sys.argv[1])
r0 = R0Model(problem["text"], infected=problem["infected"], simplify=problem["simplify"]).R0
print(float(r0.xreplace({symbol: sympy.Rational(problem["point"][symbol.name]) for symbol in r0.free_symbols})))
