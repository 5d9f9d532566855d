/** Σ amplitude·cos(2π·bin·j/length + phase); with `complex`, the exponentials instead. */
export function tones(length, components, complex = false) {
  const part = (wave) =>
    Float64Array.from({ length }, (_, j) =>
      components.reduce(
        (sum, { bin, amplitude = 1, phase = 0 }) => sum + amplitude * wave((2 * Math.PI * bin * j) / length + phase),
        0,
      ),
    );
  return { re: part(Math.cos), im: complex ? part(Math.sin) : undefined };
}

export function added(signal, valueAt) {
  return { ...signal, re: signal.re.map((value, j) => value + valueAt(j)) };
}
