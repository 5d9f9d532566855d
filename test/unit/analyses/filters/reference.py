"""Makes reference.json anew: python3 reference.py"""
import json
from pathlib import Path

import numpy as np
from scipy import signal

rng = np.random.default_rng(14)

sos = signal.ellip(6, 0.5, 60, 0.2, output="sos")
zeros, poles, _ = signal.sos2zpk(sos)
step = signal.sosfilt(sos, np.ones(4000))
rounded = np.round(sos * 2**8) / 2**8
elliptic = {
    "sos": sos.tolist(),
    "poles": sorted(np.abs(poles)),
    "zeroAngles": sorted(np.abs(np.angle(zeros))),
    "impulse": signal.sosfilt(sos, signal.unit_impulse(24)).tolist(),
    "overshoot": 100 * (step.max() / step[-1] - 1),
    "settling": int(np.flatnonzero(np.abs(step / step[-1] - 1) > 0.02)[-1] + 1),
    "atTenBits": np.abs(signal.sosfreqz(rounded, 8)[1]).tolist(),
}


def measured(x, y, **how):
    order = np.fft.fftshift if np.iscomplexobj(x) else np.asarray
    h = order(signal.csd(x, y, **how)[1] / signal.welch(x, **how)[1])
    parts = lambda v: {"re": v.real.tolist(), **({"im": v.imag.tolist()} if np.iscomplexobj(v) else {})}
    return {
        "records": [parts(x), parts(y)],
        "magnitude": np.abs(h).tolist(),
        "phase": np.degrees(np.angle(h)).tolist(),
        "coherence": order(signal.coherence(x, y, **how)[1]).tolist(),
    }


noise = lambda: rng.normal(size=70)
system = lambda x: (signal.lfilter([0.4, 0.2], [1, -0.5], x) + 0.2 * noise()).round(3)
x, z = noise().round(3), (noise() + 1j * noise()).round(3)
transfer = {
    "real": measured(x, system(x), nperseg=13, noverlap=3, window="hamming", detrend="linear"),
    "complex": measured(z, system(z), nperseg=9),
}

Path(__file__).with_suffix(".json").write_text(json.dumps({"elliptic": elliptic, "transfer": transfer}) + "\n")
