"""Makes the binary files that the fixtures named files-* read. It needs numpy, scipy and soundfile."""
import os

import numpy as np
import soundfile
from scipy.io import savemat

os.chdir(os.path.join(os.path.dirname(__file__), '../../test/fixtures/scripts/data'))
x = np.sin(0.9 * np.arange(6)) * 0.9
pair = np.column_stack([x, -0.5 * x[::-1]])
for name, values, subtype in [('u8', x, 'PCM_U8'), ('stereo', pair, 'PCM_16'), ('i24', x, 'PCM_24'), ('f32', x, 'FLOAT')]:
    soundfile.write(f'{name}.wav', values, 8000, subtype)
np.save('matrix.npy', np.asfortranarray(pair.astype('>f4')))
np.savez_compressed('several.npz', z=x * (1 + 2j), fs=250, counts=np.arange(4, dtype='u2'))
(1000 * x).astype('<i2').tofile('raw.bin')
record = {'x': x, 'fs': 100.0, 'inner': {'gain': 3.0}}
parts = np.array([x[:2], x[:3]], dtype=object)
savemat('record.mat', {'ecg': x, 'pair': pair, 'n': np.int16([1, -2]), 'on': x > 0, 'z': 1j * x, 'record': record, 'parts': parts})
