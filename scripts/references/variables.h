/* Prints a variable of C or C++ as an entry of JSON, for compiled.mjs. */
#include <math.h>
#include <stdio.h>

static void print_number_(long double x, int is_integer) {
  if (isnan(x)) printf("\"NaN\"");
  else if (isinf(x)) printf(x > 0 ? "\"Infinity\"" : "\"-Infinity\"");
  else if (is_integer) printf(fabsl(x) > 0x1p53L ? "\"%.0Lf\"" : "%.0Lf", x);
  else printf("%.17g", (double)x);
}

#ifdef __cplusplus
#include <complex>
#include <type_traits>
template <class T> using part_ = std::conditional_t<std::is_arithmetic_v<T>, T, decltype(std::real(T()))>;
#define PART_(x) part_<std::decay_t<decltype(x)>>
#define RE_(x) (static_cast<PART_(x)>(real_(x)))
#define IM_(x) std::imag(x)
template <class T> T real_(T x) { return x; }
template <class T> T real_(std::complex<T> x) { return x.real(); }
#define LENGTH_(x) std::size(x)
#else
#define PART_(x) __typeof__(__real__(x))
#define RE_(x) __real__(x)
#define IM_(x) __imag__(x)
#define LENGTH_(x) (sizeof(x) / sizeof((x)[0]))
#endif

#define IS_INTEGER_(x) ((PART_(x))0.5 == 0)
#define IS_COMPLEX_(x) (sizeof(x) > sizeof(PART_(x)))
#define PRINT_TYPE_(x)                                                                                               \
  printf("\"type\":\"%s%d\"",                                                                                        \
         IS_COMPLEX_(x) ? "complex" : !IS_INTEGER_(x) ? "float" : (PART_(x))-1 < 0 ? "int" : "uint", 8 * (int)sizeof(x))
