"""Right-click a formula for the Fourier menu."""
import numpy as np

# Series: drag the degree, and watch the overshoot stay at 9% of the jump.
square = lambda x: np.sign(np.sin(x))

# Derivative: compare the three methods with the exact one. Set n to 16 to see them differ.
hill = lambda x: np.exp(np.sin(x))

# Integral: the mean of 2 becomes a ramp.
offset_wave = lambda x: 2 + np.cos(x)

# Interpolate: a smooth curve through twelve monthly temperatures.
temperature = [3.1, 3.9, 6.8, 10.2, 14.0, 17.1, 19.0, 18.6, 15.3, 11.1, 6.9, 4.0]
