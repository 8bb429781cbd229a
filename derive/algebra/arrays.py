"""Arrays of floats. They propose points and draw figures, and prove nothing."""

import numpy as np
from numpy.typing import NDArray

from derive.algebra.generators import Function

Floats = NDArray[np.float64]
Mask = NDArray[np.bool_]

# Each takes a generator's `parts`, and gives no finite number where the generator is undefined.
ON_ARRAYS: dict[Function, np.ufunc] = {
    Function.EXP: np.exp,
    Function.LOG: np.log,
    Function.TANH: np.tanh,
    Function.POWER: np.power,
}
