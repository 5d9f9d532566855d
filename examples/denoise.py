# Right-click the last line, and choose Fourier > Spectrum.
import numpy as np
from scipy import signal

fs = 1000
t = np.arange(4000) / fs
x = np.sin(2*np.pi*35*t) + 0.8*np.sin(2*np.pi*310*t)
noisy = x + 0.3*np.random.default_rng(1).standard_normal(t.size)
sos = signal.butter(6, 120, fs=fs, output='sos')
filtered = signal.sosfiltfilt(sos, noisy)
