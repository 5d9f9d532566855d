"""Serves scipy, numpy and FFTW to the benchmark: a JSON call on each line in, a JSON answer on each line out."""

import ctypes
import ctypes.util
import json
import os
import sys
import time

import numpy as np
import scipy
import scipy.fft
import scipy.signal

FFTW_FORWARD, FFTW_MEASURE = -1, 0
# Measuring the largest plans takes minutes, so each gets this long, and what it finds is kept for later runs.
PLANNING_SECONDS = 10
WISDOM = os.fsencode(sys.argv[1])

library = ctypes.util.find_library("fftw3")
fftw = library and ctypes.CDLL(library)
if fftw:
    fftw.fftw_plan_dft_1d.restype = ctypes.c_void_p
    fftw.fftw_set_timelimit(ctypes.c_double(PLANNING_SECONDS))
    fftw.fftw_import_wisdom_from_filename(WISDOM)


def aligned(length):
    room = np.zeros(16 * length + 64, np.uint8)
    start = -room.ctypes.data % 64
    return room[start : start + 16 * length].view(complex)


def fftw_transform(re, im):
    if not fftw:
        return None
    source, out = aligned(len(re)), aligned(len(re))
    pointers = [ctypes.c_void_p(array.ctypes.data) for array in (source, out)]
    plan = ctypes.c_void_p(fftw.fftw_plan_dft_1d(len(re), *pointers, FFTW_FORWARD, FFTW_MEASURE))
    fftw.fftw_export_wisdom_to_filename(WISDOM)
    source[:] = re + 1j * im

    def run(_keep_alive=source):
        fftw.fftw_execute(plan)
        return out

    return run


def scipy_transform(re, im):
    values = re + 1j * im
    return lambda: scipy.fft.fft(values, workers=1)


PEERS = {
    "fftw": fftw_transform,
    "fft": scipy_transform,
    "rfft": lambda x: lambda: scipy.fft.rfft(x, workers=1),
    "fftconvolve": lambda a, b: lambda: scipy.signal.fftconvolve(a, b),
    "oaconvolve": lambda a, b: lambda: scipy.signal.oaconvolve(a, b),
    "loadtxt": lambda path: lambda: np.loadtxt(path, delimiter=",", skiprows=1)[:, 1],
}
prepared, results = {}, {}


def versions():
    built = fftw and ctypes.string_at(ctypes.addressof(ctypes.c_char.in_dll(fftw, "fftw_version"))).decode()
    return {"scipy": scipy.__version__, "numpy": np.__version__, "fftw": built}


def prepare(peer, *arguments):
    prepared[peer] = PEERS[peer](*arguments)
    return prepared[peer] is not None


def time_calls(peer, calls):
    run = prepared[peer]
    start = time.perf_counter()
    for _ in range(calls):
        results[peer] = run()
    return 1000 * (time.perf_counter() - start)


def save_result(peer, folder):
    result = results[peer]
    parts = [result.real, result.imag] if np.iscomplexobj(result) else [result]
    paths = [os.path.join(folder, f"result-{index}") for index in range(len(parts))]
    for part, path in zip(parts, paths):
        np.ascontiguousarray(part).tofile(path)
    return paths


def errors(name, our_re, our_im, re, im=None):
    """Our relative L2 error and scipy's, against a transform in long double. None where that is no wider."""
    if np.finfo(np.longdouble).eps > 1e-18:
        return None
    transform = getattr(scipy.fft, name)
    values = re if im is None else re + 1j * im
    exact = transform(values.astype(np.longdouble if im is None else np.clongdouble))
    candidates = (our_re + 1j * our_im, transform(values))
    return [float(np.linalg.norm(each - exact) / np.linalg.norm(exact)) for each in candidates]


CALLS = {call.__name__: call for call in (versions, prepare, time_calls, save_result, errors)}
for line in sys.stdin:
    name, *given = json.loads(line)
    answer = CALLS[name](*(np.fromfile(each["path"]) if isinstance(each, dict) else each for each in given))
    print(json.dumps(answer), flush=True)
