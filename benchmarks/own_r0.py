"""R0 by derive, without its other analyses, for r0.py. It prints the formula.

python benchmarks/own_r0.py SPEC ID
"""

import sys
from dataclasses import replace
from pathlib import Path

from derive.analysis.epidemic.r0 import reproduction_numbers
from derive.expression.plain_text import python
from derive.spec.spec_file import read_spec

(model,) = [entry.model for entry in read_spec(Path(sys.argv[1])).entries if entry.model.id == sys.argv[2]]
(reproduction,) = reproduction_numbers(model, None).found
print(python(reproduction.radius.formula(replace(model, definitions={}))))
