"""Right-click a formula for the Fourier menu."""
import numpy as np

# Convergence: one function of each class.
poles = lambda x: 1 / (2 + np.cos(x))  # geometric
entire = lambda x: np.exp(np.sin(x))  # supergeometric
kinked = lambda x: np.abs(np.sin(x)) ** 3  # k^-4
polynomial = lambda x: np.cos(x) ** 8  # finite

# Solve, with Given set to "solution": order 2.
u = lambda x: np.cosh(np.sin(x))
