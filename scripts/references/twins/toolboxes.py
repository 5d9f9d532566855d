# What MATLAB's documentation gives for test/fixtures/scripts/toolboxes.m, written out or in closed form.
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view
from scipy.linalg import convolution_matrix

x = np.array([0.3, 1.2, -0.7, 2.1, 0.4, -1.5, 0.9, 0.2, -0.3])
frames = np.r_[x, 0, 0, 0].reshape(3, 4).T
overlapping = sliding_window_view(np.r_[0, x], 4)[::3].T
undelayed = sliding_window_view(np.r_[x, 0], 4)[::2].T
tall = convolution_matrix([1.0, 2, 3], 2)
wide = tall.T
smoothed = np.r_[x[0], x[:3].mean(), np.convolve(x, np.ones(5) / 5, 'valid'), x[-3:].mean(), x[-1]]
even = np.r_[x[0], np.convolve(x, np.ones(3) / 3, 'valid'), x[-1]]
_phase = 2 * np.pi * 10 * np.arange(9) / 100
am = (x + 2) * np.cos(_phase + 0.5)
fm = np.cos(_phase + 2 * np.pi * 5 * np.cumsum(x) / 100)
pm = np.cos(_phase + 0.7 * x)
across, up = 2 * np.cos(x), 2 * np.sin(x)
n1, d1, n2, d2, n3, d3 = 147.0, 160.0, -355.0, 113.0, 22.0, 7.0
unit = 1.0 * (x >= 0)
_t = np.arange(9) / 4
stepped = 1 - np.cos(2 * _t)
struck = np.exp(-_t) * np.cos(2 * _t)
ramp = _t - 1 + np.exp(-_t)
