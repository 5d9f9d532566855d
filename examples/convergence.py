"""Put the cursor on a formula, right-click, and choose the analysis named above it."""
import numpy as np

# Convergence: one function of each class.
poles = lambda x: 1 / (2 + np.cos(x))  # geometric, at the rate acosh(2) = 1.317
entire = lambda x: np.exp(np.sin(x))  # supergeometric
kinked = lambda x: np.abs(np.sin(x)) ** 3  # algebraic, like k^-4
polynomial = lambda x: np.cos(x) ** 8  # finite, of degree 8

# Solve, with Given set to "solution": order 2, which the unscaled norm reads as 1.5.
u = lambda x: np.cosh(np.sin(x))
