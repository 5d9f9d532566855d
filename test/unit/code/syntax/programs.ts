/** For each language, a program with most of its forms. */
export const programs = {
  python: `import numpy as np, os.path
from math import (pi, sin as s)
@dataclass
class Tone(Base):
    f: float = 440
    def __init__(self, *args, gain=1, **rest): self.gain = gain
def taps(n):
    for k, (a, *b) in enumerate(zip(x[::2], y[1:, ...])):
        if 0 < k <= n and a is not None: continue
        elif (m := k // 2): break
    else:
        pass
    try:
        with open(f"{n:3d}.csv") as file: del x[0]
    except (A, B) as error: raise
    return {**d, 'a': [1, 2, 3j], k: lambda t, w=2: t if w else -t}, [v for v in x if v]
`,
  matlab: `%{
notes
%}
clear all; format -long
global fs
x = [1 -2, 3 - 1; a' b.' (2)]; c = {'it''s', "b"};
[~, k] = max(x(end:-1:1, :)); s.(name){2} = @(t, ~) 1./t.^-2;
for k = 1:3, if k ~= 2, y(k) += 1; elseif !k, break; else, k++; endif, end
switch k
  case {1, 2}
    do k--; until k < 0
  otherwise
    try, z = @sin; catch err
    end
end
function [a, b] = f(n, varargin)
  arguments
    n (1,1) double = 3
  end
  persistent p
  a = n + ... more
    1;
end
`,
  c: `#include <math.h>
#define N 4
#define SQ(x) ((x) * (x))
#define JOIN(a, b) a##b
#if defined(N) && N > 3
static const float JOIN(h, 1)[N] PROGMEM = {SQ(N), 0.5f, 1.f, [3] = 0x10};
#else
int h1;
#endif
typedef struct { float re, im; } pair_t;
enum mode { A, B = 4 };
namespace dsp { template <typename T> class Filter : public Base {
 public:
  Filter(int n) : taps(n), gain{2} {}
  std::vector<std::complex<T>> taps; float gain;
}; }
void fill(float *x, size_t n, float (*f)(float)) {
  for (int i = 0; i < n; i++) *x++ = i & 1 ? (float)i / sizeof(int) : static_cast<float>(-i);
  auto g = [=](double t) -> double { return t; };
  for (auto &v : taps) switch (v) { case 1: break; default: do v--; while (v); }
}
`,
  javascript: `import fft, { a as b } from 'fft';
interface Tone { f: number }
export const { re, im = 0 } = z, [, second, ...rest] = new Float32Array(n) as number[]
class Filter extends Base { static n = 2; constructor(private gain: number) { super() } get size() { return 1 } }
function* tones<T>(n = 3): Iterable<T> {
  for (const k of list) yield k?.f ?? \`\${k}\`.replace(/[(]/g, '');
  try { x = y.map((v, i) => ({ v, [i]: v ** 2 >>> 0 })) } catch { throw 1n }
}
`,
  java: `package dsp;
public class Taps extends Base {
  private static final double[] H = {1d, 2.5, 1_000L};
  @Override static short[] f(double t, int... more) throws Error {
    for (double h : H) list.forEach(v -> Math.sin((byte) v));
    return new short[] {(short) 0xC000, 1};
  }
}
`,
  csharp: `using System;
namespace Dsp;
static class Taps {
  const int N = 3;
  static double[,] x = new double[2, N];
  static double F(double t) => Math.Sin(t);
  void G() { foreach (var v in new List<double>() { 1.5m, 2f }) y = unchecked((short)v); double[] z = [1, 2]; }
}
`,
  go: `package main
import "math"
const (
  n = 8
)
var h = [...]float64{1, 2: 5}
func tone(f, fs float64) []float64 {
  x := make([]float64, n)
  for i := range x { x[i] = math.Sin(float64(i)) }
  for i := 0; i < n; i++ { if v := x[i]; v > 0 { break } else { a, b = b, a } }
  return append(x[1:], h...)
}
`,
  rust: `use std::f64::consts::PI;
pub const H: &'static [i16] = &[0x4000, 0xC000u16 as i16];
fn tone(f: f64, x: &mut [f64; 4]) -> Vec<f64> {
    let mut y = vec![0.0_f32; 8];
    for (i, v) in x.iter_mut().enumerate() { *v += if i < 2 { 1. } else { 2.0.sin() }; }
    println!("{}", Complex { re: 1.0, im }.re);
    (0..=8).map(|i| i as f64 * PI).collect::<Vec<_>>()
}
`,
  julia: `using DSP
f(x, a=2) = 2x^2 + 1f-3
h = Float32[1 2; 3 4]'
function g(t::Float64; n=3)
    for k in 1:n, j = 1:2
        if k > 1 y[end] += 2im elseif j ≤ 1 break else y .*= 2 end
    end
    [sin.(2π * k) for k in t if k > 0], x -> x > 0 ? 1 : 0
end
y = @. t^2
`,
  r: `my.x <- c(1L, -2.5, 3:5, a = 1)
f <- function(t, n = 2) {
  for (k in 1:n) if (k %% 2 == 0) next else y[[k]] <<- m[, 1]
  while (TRUE) break
  if (t > 0) t else return(-t$re)
}
`,
  fortran: `program tones
  implicit none
  real(8), parameter :: h(3) = (/ 1.0d0, -2.5_8, & ! taps
    & 3.0_dp /)
  complex, dimension(0:2) :: z = [complex :: (1.0, 2.0), (k, k = 1, 2)]
  DATA X /1.0, 3*0.5/
  do k = 1, 8, 2
    if (k .lt. 3) then
      x(k) = h(1:2) ** 2
    else if (k > 5) then
      exit
    end if
  end do
contains
  real function f(t)
    real, intent(in) :: t
    f = sin(t)
  end function f
end program
`,
  plain: `f(x) = x(1 - x)² + sin 2x + 2|x| + √x
g = t -> 1 if 0 < t < 1 else sum(k! for k in 1:3)
h = [1 -2 3; 4 5 6]; z = [1+2j, (3, 4)]; d = {"a": [1, 2]}
`,
  latex: String.raw`$f(x) = \sum_{k=1}^{3} \frac{\sin^2 kx}{\sqrt[3]{k}} + \begin{cases} 1 & x < 0 \\ \left|x_0\right| & \text{otherwise} \end{cases}$`,
};
