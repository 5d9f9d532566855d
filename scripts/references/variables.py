"""Runs the script that is named, and prints its numeric variables as the last line, for make-references.mjs."""
import json
import math
import sys
import warnings

import numpy as np


def plain(number):
    if isinstance(number, float):
        return number if math.isfinite(number) else json.dumps(number)
    return int(number) if abs(number) <= 2**53 else str(number)


def described(value):
    if not isinstance(value, (np.ndarray, np.generic, int, float, complex, list, tuple)):
        return None
    try:
        array = np.asarray(value)
    except ValueError:
        return None
    if array.dtype.kind not in 'biufc' and type(value) is not int:
        return None
    kind = 'list' if isinstance(value, (list, tuple)) else 'int' if type(value) is int else array.dtype.name
    flat = array.ravel().tolist()
    entry = {'shape': array.shape, 'type': kind, 're': [plain(each.real) for each in flat]}
    if array.dtype.kind == 'c':
        entry['im'] = [plain(each.imag) for each in flat]
    return entry


warnings.simplefilter('ignore')
scope = {'__name__': '__main__', '__file__': sys.argv[1]}
sys.path.insert(0, '.')
with open(sys.argv[1], encoding='utf8') as script:
    exec(compile(script.read(), sys.argv[1], 'exec'), scope)
entries = {name: described(value) for name, value in scope.items() if not name.startswith('_')}
print('\n' + json.dumps({name: entry for name, entry in entries.items() if entry}))
