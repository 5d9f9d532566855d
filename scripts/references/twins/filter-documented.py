"""What MATLAB's documentation says that filter-documented.m gives, from scipy and from closed forms."""
import numpy as np
from scipy import integrate, signal


def _column(values):
    return np.reshape(values, (-1, 1))


def _unit(values):
    return np.array(values) / np.linalg.norm(values)


def _pulse(beta, power, times):
    """The inverse transform of a power of the raised-cosine spectrum."""
    flat = (1 - beta) / 2
    gain = lambda f: np.cos(np.pi / (2 * beta) * max(f - flat, 0)) ** (2 * power)
    at = lambda t: integrate.quad(lambda f: gain(f) * np.cos(2 * np.pi * f * t), 0, 1 - flat, points=[flat])[0]
    return _unit([at(t) for t in times])


x = np.array([0.3, 1.2, -0.7, 2.1, 0.4, -1.5, 0.9, 0.2, -0.3, 1.7, -2.2, 0.6, 1.1, -0.8, 0.5, 1.9, -1.3, 0.1, 0.8, -0.4, 2.4, -0.9, 0.7, 1.4, -1.8, 0.25, 1.6, -0.6, 0.35, 1.05])
h1 = signal.firwin(11, 0.3)
h2 = signal.firwin(11, 0.3, pass_zero=False)
h3 = signal.firwin(13, [0.2, 0.5], pass_zero=False, window='hann', scale=False)
h4 = signal.firwin(13, [0.2, 0.5])
h5 = signal.unit_impulse(11, 'mid')
h6 = 0.3 * np.sinc(0.3 * (np.arange(10) - 4.5))
h7 = _pulse(0.25, 0.5, np.arange(-8, 9) / 4)
h8 = _pulse(0.5, 1, np.arange(-4, 5) / 2)
b1, a1 = signal.ellip(4, 1, 40, 0.3)
b2, a2 = [0, 0, 0, 1000], signal.bessel(3, 10, analog=True)[1]
b3, a3 = [0, 0, 100], [1, 10 * np.sqrt(2), 100]
b4, a4 = signal.iirnotch(0.2, 4)
b5, a5 = signal.iirpeak(0.2, 4)
_prototype = signal.ellipap(3, 1, 40)
z1, p1, k1 = map(_column, _prototype)
p2, k2 = map(_column, signal.besselap(3)[1:])
z3, p3, k3 = -0.5, 0.5, 2
b6, a6 = signal.lp2lp([1, 2], [1, 3, 5], 4)
b7, a7 = signal.lp2hp([2], [1, 3, 5], 4)
b8, a8 = signal.lp2bp([1, 2], [1, 3, 5], 4, 2)
b9, a9 = signal.lp2bs([1], [1, 3, 5], 4, 2)
b10, a10 = signal.bilinear([1, 0], [1, 30, 500], 100)
b11, a11 = signal.bilinear([1], [1, 1], 2 * np.pi / np.tan(np.pi / 5))
z4, p4, k4 = map(_column, signal.bilinear_zpk(*_prototype, 10))
b12, a12 = [0, (np.exp(-0.1) - np.exp(-0.2)) / 10], np.poly(np.exp([-0.1, -0.2]))
s1, g1 = [[1, 1, 0, 1, -0.5, 0], [1, 2, 1, 1, -1.2, 0.45]], 2
s2 = [0, 2, 0, 1, -0.5, 0]
n1, w1 = 5, 2 / np.pi * np.arctan(np.tan(0.15 * np.pi) / (1e6 - 1) ** 0.1)
n2, w2 = signal.cheb2ord(0.2, 0.3, 1, 40)[0], 0.3
n3, w3, beta3 = 36, 0.3125, signal.kaiser_beta(40)
f4, m4, w4 = map(_column, ([0, 0.5, 0.6, 1], [1, 1, 0, 0], [1, 17.1]))
G = np.linalg.pinv(np.vander(np.arange(-2, 3), 3, increasing=True)).T
r1 = signal.resample_poly(x, 3, 2)
r2 = _column(signal.resample_poly(x, 1, 2, window=signal.firwin(13, 0.5, window=('kaiser', 8))))
d1 = signal.filtfilt(*signal.cheby1(8, 0.05, 0.4), x, padlen=24)[1::2]
d2 = np.convolve(np.pad(x, 4, 'reflect', reflect_type='odd'), signal.firwin(9, 1 / 3), 'valid')[::3]
i1 = x
f1 = signal.filtfilt([2, 4, 2], [1, -0.5, 0.25], x, padlen=6)
v1 = _column(np.arange(8) * np.pi / 8)
q1 = -3 * v1
t1, v2 = _column(2 - 0.5 ** np.arange(5)), _column(np.arange(5) / 10)
t2 = _column(0.5 ** np.arange(14))
e1 = _column(signal.freqz_sos([[1, 2, 1, 1, -0.5, 0.25], [1, -1, 0.5, 1, 0.1, 0.3]], 8)[1])
k5 = signal.remez(19, [0, 0.1, 0.18, 0.5], [1, 0], weight=[1, 3])
k6 = -signal.remez(21, [0.05, 0.45], [1], type='hilbert')
