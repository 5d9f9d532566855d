import numpy as np

fs = 8000  # samples per second
f0 = 440  # Hz
t = np.arange(0, 0.5, 1 / fs)

# Put the cursor on a line below, right-click, and choose Fourier > Spectrum.
y = 2 * np.sin(2 * np.pi * f0 * t)
two_tones = y + 0.5 * np.sin(2 * np.pi * 1200 * t)
