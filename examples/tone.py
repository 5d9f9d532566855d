import numpy as np

fs = 8000  # samples per second
f0 = 440  # Hz
t = np.arange(0, 0.5, 1 / fs)

# Right-click a line below: Fourier > Spectrum.
y = 2 * np.sin(2 * np.pi * f0 * t)
two_tones = y + 0.5 * np.sin(2 * np.pi * 1200 * t)
