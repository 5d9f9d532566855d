/** Scripts in the languages and libraries that make-references.mjs cannot run, with the value of `y` by their manuals. */
type Case = [script: string, y: number | number[]];

const inRust = (body: string) => `fn main() {\n${body}\n}`;
const inGo = (body: string) => `package main\nfunc main() {\n${body}\n}`;
const inClass = (main: string) => (body: string) => `class A {\nstatic void ${main}() {\n${body}\n}\n}`;
const wrapped = (wrap: (body: string) => string, cases: Case[]): Case[] => cases.map(([body, y]) => [wrap(body), y]);

// prettier-ignore
export const closedForms: Record<string, Case[]> = {
  jl: [
    ['y = range(0, 1, length=3)', [0, 0.5, 1]], ['y = range(0, step=2, length=3)', [0, 2, 4]], ['y = range(0, 0.3, step=0.1)', [0, 0.1, 0.2, 0.3]],
    ['y = range(stop=10, length=3)', [8, 9, 10]], ['y = collect(LinRange(1, 2, 3))', [1, 1.5, 2]],
    ['y = vcat(zeros(2), ones(Int16, 1), fill(2.5, 2), 7)', [0, 0, 1, 2.5, 2.5, 7]], ['y = vec(hcat([1, 2], [3, 4]))', [1, 2, 3, 4]],
    ['y = vec(transpose(reshape(1:4, 2, 2)))', [1, 3, 2, 4]], ['y = float(SVector(1, 2))', [1, 2]], ['y = zero([1, 2])\nfill!(y, 3)', [3, 3]],
    ['y = repeat([1, 2], 2)', [1, 2, 1, 2]], ['y = repeat([1, 2], inner=2)', [1, 1, 2, 2]],
    ['y = map(x -> x^2, 1:3)', [1, 4, 9]], ['y = filter(x -> x > 1, [1, 2, 3])', [2, 3]],
    ['y = [a * b for (a, b) in zip([1, 2], [3, 4])]', [3, 8]], ['y = [i * v for (i, v) in enumerate([5, 6])]', [5, 12]],
    ['x = [1, 2, 6]\ny = [length(x), size(x, 1), first(x), last(eachindex(x)), sum(x), sum(abs2, x), prod(x), maximum(x), minimum(x)]', [3, 3, 1, 3, 9, 41, 12, 6, 1]],
    ['x = [1, 2, 6]\ny = [mean(x), median(x), var(x), std(x)^2, dot(x, x), norm([3, 4])]', [3, 2, 7, 7, 41, 5]],
    ['x = [1, 6, 2]\ny = vcat(reverse(x), circshift(x, 1), sort(x), diff(x), cumsum(x), cumprod(x))', [2, 6, 1, 2, 1, 6, 1, 2, 6, 5, -4, 1, 7, 9, 1, 6, 12]],
    ['y = round.(Int, [0.5, 1.5, 2.6])', [0, 2, 3]], ['y = [floor(Int, -1.5), ceil(1.5), trunc(Int, -1.5), round(1.26, digits=1)]', [-2, 2, -1, 1.3]],
    ['using DSP\ny = vcat(hanning(3), hamming(3), blackman(3), bartlett(5))', [0, 1, 0, 0.08, 1, 0.08, 0, 1, 0, 0, 0.5, 1, 0.5, 0]],
    ['y = Float64[]\nfor k in 1:3\n  push!(y, k / 2)\nend\nappend!(y, [7, 8])\nprintln(y)', [0.5, 1, 1.5, 7, 8]],
  ],
  r: [
    ['y <- seq(to=10, length.out=4)', [7, 8, 9, 10]], ['y <- seq(0, 1, length=3)', [0, 0.5, 1]], ['y <- seq(0, 0.3, 0.1)', [0, 0.1, 0.2, 0.3]],
    ['y <- c(seq(3), seq(3, 1), seq(5, by=2, length.out=2), seq_len(2), seq_along(c(7, 8)))', [1, 2, 3, 3, 2, 1, 5, 7, 1, 2, 1, 2]],
    ['y <- c(rep(1:2, 2), rep(1:2, each=2), rep(1:2, c(1, 2)), rep_len(1:2, 3))', [1, 2, 1, 2, 1, 1, 2, 2, 1, 2, 2, 1, 2, 1]],
    ['x <- c(1, 6, 2)\ny <- c(rev(x), sort(x), diff(x), append(x, 0), head(x, 1), tail(x, -1), which(x > 1))', [2, 6, 1, 1, 2, 6, 5, -4, 1, 6, 2, 0, 1, 6, 2, 2, 3]],
    ['x <- c(1, 2, 6)\ny <- c(length(x), sum(x, 1), prod(x), max(x, 4), min(x), mean(x), median(x), var(x), sd(x)^2)', [3, 10, 12, 6, 1, 3, 2, 7, 7]],
    ['y <- c(sum(c(1, NA)), sum(c(1, NA), na.rm=TRUE))', [NaN, 1]], ['y <- pmax(0, 1:3, 2)', [2, 2, 3]],
    ['y <- as.vector(matrix(1:4, nrow=2, byrow=TRUE))', [1, 3, 2, 4]], ['y <- c(numeric(2), as.numeric(TRUE), as.integer(-2.7), unlist(list(4, 5)))', [0, 0, 1, -2, 4, 5]],
    ['y <- c(sapply(1:2, function(k) k^2), vapply(1:2, sqrt, numeric(1))^2, unlist(lapply(1:2, function(k) -k)))', [1, 4, 1, 2, -1, -2]],
    ['f <- function() {\n  library(signal)\n  hanning(3)\n}\ny <- print(f())\nplot(y)', [0, 1, 0]],
  ],
  f90: [
    ['real :: x(3) = [1., 2., 6.], y(6)\ny = [real(size(x)), sum(x), product(x), maxval(x), minval(x), dot_product(x, x)]', [3, 9, 12, 6, 1, 41]],
    ['integer :: y(3)\ny = cshift([1, 2, 3], 1)', [2, 3, 1]], ['integer :: m(2, 2), y(2)\nm = reshape([1, 2, 3, 4], [2, 2])\ny = m(1, :)', [1, 3]],
    ['integer, parameter :: dp = kind(1.0d0)\nreal(dp) :: y\ny = real(dp, dp) / 16', 0.5],
  ],
  txt: [['y = [sum([1, 2, 6]), prod([2, 3]), max([1, 6, 2]), min(4, 3, 5)]', [9, 6, 6, 3]]],
  rs: wrapped(inRust, [
    ['let y: Vec<f64> = (0..6).step_by(2).rev().map(|i| i as f64 / 4.0).collect();', [1, 0.5, 0]],
    ['let x = vec![1.0, 2.0, 6.0];\nlet y = vec![x.len() as f64, x.iter().sum::<f64>(), x.iter().product::<f64>(), x.iter().fold(0.0, |a, b| 2.0 * a + b)];', [3, 9, 12, 14]],
    ['let x = [1, 2, 3];\nlet y: Vec<i32> = x.iter().skip(1).chain(x.iter().take(1)).cloned().filter(|v| *v != 3).collect();', [2, 1]],
    ['let x = [1, 2];\nlet y: Vec<i32> = x.iter().zip(x.repeat(2)).enumerate().map(|(i, (a, b))| a * b + i as i32).collect();', [1, 5]],
    ['let mut y = Vec::new();\ny.push(1.0);\ny.extend(vec![2.0, 3.0]);\ny.reverse();\nprintln!("{:?}", y);', [3, 2, 1]],
    ['let mut x = [0; 2];\nx.fill(4);\nlet mut y = vec![0; 2];\ny.copy_from_slice(&x);', [4, 4]],
    ['let y = Array::linspace(0.0, 1.0, 3).mapv(|t| 2.0 * t) + Array1::zeros(3) + arr1(&[1.0, 0.0, 0.0]);', [1, 1, 2]],
  ]),
  go: wrapped(inGo, [
    ['var y []float64\nfor i := 0; i < 3; i++ {\ny = append(y, float64(i+len(y))/4)\n}\nfmt.Println(y)', [0, 0.5, 1]],
    ['y := []int{1, 2}\nx := append(y, 3)\ny = append(y, len(x), len(y))', [1, 2, 3, 2]],
    ['y := make([]int, 3)\ncopy(y, []int{1, 2})\nslices.Reverse(y)', [0, 2, 1]],
  ]),
  java: wrapped(inClass('main'), [
    ['double[] y = IntStream.range(0, 3).mapToDouble(i -> i / 2 + 0.5).toArray();', [0.5, 0.5, 1.5]],
    ['double[] y = IntStream.rangeClosed(1, 5).skip(1).limit(3).filter(i -> i != 3).map(i -> -i).mapToDouble(i -> i).toArray();', [-2, -4]],
    ['double[] x = DoubleStream.of(1, 2).toArray();\ndouble[] y = {x.length, Arrays.stream(x).sum(), Arrays.stream(x).reduce(0, (a, b) -> 2 * a + b)};', [2, 3, 4]],
    ['List<Double> y = new ArrayList<>();\ny.add(1.0);\ny.addAll(Arrays.asList(2.0, 3.0));\ny.set(0, y.get(1) + y.size());\nCollections.reverse(y);', [3, 2, 5]],
    ['int[] x = new int[2];\nArrays.fill(x, 7);\nint[] y = Arrays.copyOf(x.clone(), 4);\nSystem.arraycopy(Arrays.copyOfRange(x, 1, 3), 0, y, 1, 2);\nSystem.out.println(y);', [7, 7, 0, 0]],
    ...['double', 'float', 'int', 'short', 'byte'].flatMap((type): Case[] => [
      [`var y = ${type}ArrayOf(1, 2);`, [1, 2]], [`var y = ${type[0].toUpperCase()}${type.slice(1)}Array(2, i -> 3 * i);`, [0, 3]],
    ]),
  ]),
  cs: wrapped(inClass('Main'), [
    ['var y = Enumerable.Range(1, 4).Select(i => i / 2.0).Where(v => v != 1).Skip(1).Take(2).Concat(Enumerable.Repeat(7.0, 1)).ToArray();', [1.5, 2, 7]],
    ['var y = new[] { 5.0, 6.0 }.Select((v, i) => v * i).ToList();', [0, 6]],
    ['double[] x = { 1, 2, 6 };\ndouble[] y = { x.Length, x.Count(), x.Sum(), x.Average(), x.Max(), x.Min(), x.Aggregate(0.0, (a, b) => 2 * a + b) };', [3, 3, 9, 3, 6, 1, 14]],
    ['var y = new List<int>();\ny.Add(4);\ny.AddRange(new[] { y.Count, 2 });\nConsole.WriteLine(y);', [4, 1, 2]],
    ['var y = new int[3];\nArray.Fill(y, 1);\nArray.Copy(new[] { 5, 6 }, 1, y, 0, 1);\nArray.Reverse(y);', [1, 1, 6]],
  ]),
  c: [
    ['long y[] = {map(512, 0, 1023, -100, 100), map(-1, 0, 3, 0, 2), constrain(7, 0, 5), sq(3)};', [0, 0, 5, 9]],
    ['const int8_t table[] = {-1, 2};\nint y = pgm_read_byte(&table[0]) + pgm_read_byte(table + 1);', 257],
    [`float a[] = {1, -2}, b[] = {3, 5}, y[20];
      int main() { arm_add_f32(a, b, y, 2); arm_sub_f32(a, b, y + 2, 2); arm_mult_f32(a, b, y + 4, 2); arm_scale_f32(a, 2, y + 6, 2);
      arm_offset_f32(a, 1, y + 8, 2); arm_negate_f32(a, y + 10, 2); arm_abs_f32(a, y + 12, 2); arm_copy_f32(b, y + 14, 2);
      arm_fill_f32(7, y + 16, 2); arm_dot_prod_f32(a, b, 2, &y[18]); arm_mean_f32(b, 2, &y[19]); }`,
      [4, 3, -2, -7, 3, -10, 2, -4, 2, -1, -1, 2, 1, 2, 3, 5, 7, 7, -7, 4]],
  ],
  cpp: [['std::string word = "ab";\nstd::vector<int> v{4, 5, 6};\nint y[] = {v.at(1), v.back(), (int)word.size()};', [5, 6, 2]]],
  py: [['import sympy as sp\ny = [sp.Piecewise((1, sp.And(v > 0, v < 2)), (sp.Abs(v), sp.Or(v < -2, v > 4)), (sp.Rational(1, 4), True)) for v in (1, -3, 3)]', [1, 3, 0.25]],
    ['from tqdm import tqdm, trange\ny = [k for k in tqdm([1, 2], desc="a")] + list(trange(2, leave=False))', [1, 2, 0, 1]]],
  m: [['y = [1 2];\ny = y + numel({plot(y, "r"), toc}); hold on; title(unknown_name);', [3, 4]]],
};

/** Scripts whose `y` is refused, and a part of the reason. */
// prettier-ignore
export const refusals: [extension: string, script: string, reason: string][] = [
  ['m', "function r = f(x)\nif x > 0, error('a:b', 'x is %d', x); end\nr = x;\nend\ny = f(1);", 'stops here'],
  ['m', "f = @() error('a:b', 'x is %d', 1);\ny = f();", 'x is 1'],
  ['m', "y = cellfun(@(v) [v v], {1});", 'UniformOutput'],
  ['c', 'struct S { unsigned a : 2; } s;\nint y = s.a = 6;', 'declaration of the field'],
  ['cpp', 'template <int N> float f() { return 1.0 / N; }\nfloat y = f<4>();', 'template'],
  ['jl', 'x = [1.0]\ny = x\npush!(x, 2)', 'another name'],
  ['c', 'int f(int x) { if (x < 0) exit(1); return x; }\nint y = f(-1);', 'stops here'],
  ['c', 'int y = exit(0);', 'calls exit'],
  ['c', 'float y[2];\nint main() { memset(y, 0, 12); }', 'only 8 bytes'],
  ['py', 'y = int("1.5")', 'not a whole number'],
  ['py', 'import itertools\ny = list(itertools.count())', 'past the limit'],
  ['py', 'y = max([])', 'no values'],
  ['js', 'const y = Array.from({ length: 1e12 }, () => 0);', 'past the limit'],
];
