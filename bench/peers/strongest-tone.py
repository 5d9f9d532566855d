"""The script that one would write instead: prints the strongest frequency in a CSV of time and value."""

import sys

import numpy as np

time, value = np.loadtxt(sys.argv[1], delimiter=",", skiprows=1, unpack=True)
amplitude = np.abs(np.fft.rfft(value))
print(np.fft.rfftfreq(len(value), time[1] - time[0])[1 + np.argmax(amplitude[1:])])
