"""The trapezoidal rule, for the linter. An export has the user's method in place of this file."""

import numpy as np

ORDER = 2
EMBEDDED_ORDER = 1
A = np.array([[0, 0], [0.5, 0.5]])
ALPHA = np.zeros((2, 2))
B = np.array([0.5, 0.5])
C = np.array([0.0, 1.0])
B_HAT = np.array([1.0, 0.0])
DENSE = np.array([[1, -0.5], [0, 0.5]])
COMPANIONS = [(np.array([0, 0.5, 1]), np.array([[1.0, 0, 0], [0, 0, 1]]))]
DEFECTS = np.zeros((2, 3))
JACOBIAN_DEFECTS = None
GROWTH = 1.5
MISS_FACTOR = 0.1
