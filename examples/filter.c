/* Right-click the taps: Fourier > Filter Response.
 * Then select both arrays, and choose Convolve. */
#include <stdint.h>

#define FS 48000
#define TAP_COUNT 31

typedef int16_t q15_t;

/* A 6 kHz low-pass: a Hamming-windowed sinc. */
static const float taps[TAP_COUNT] = {
    -0.00120388f, -0.00205336f, -0.00207963f,  0.00000000f,  0.00476490f,  0.00989603f,
     0.00997846f,  0.00000000f, -0.01896379f, -0.03629332f, -0.03476203f,  0.00000000f,
     0.06863228f,  0.15326576f,  0.22345846f,  0.25072021f,  0.22345846f,  0.15326576f,
     0.06863228f,  0.00000000f, -0.03476203f, -0.03629332f, -0.01896379f,  0.00000000f,
     0.00997846f,  0.00989603f,  0.00476490f,  0.00000000f, -0.00207963f, -0.00205336f,
    -0.00120388f,
};

/* 1 ms of 2 kHz at 0.5, plus 15 kHz at 0.25. */
static const q15_t test_signal[] = {
    0x0000, 0x2E21, 0x095F, 0x2102, 0x576D, 0x3193, 0x295F, 0x5B62,
    0x376D, 0x0FB1, 0x36A1, 0x1CCF, 0xE000, 0xFBAE, 0xF6A1, 0xB52E,
    0xC893, 0xDFBF, 0xA95F, 0xB5EF, 0xE893, 0xC680, 0xC95F, 0x0D00,
    0x0000, 0xF300, 0x36A1, 0x3980, 0x176D, 0x4A11, 0x56A1, 0x2041,
    0x376D, 0x4AD2, 0x095F, 0x0452, 0x2000, 0xE331, 0xC95F, 0xF04F,
    0xC893, 0xA49E, 0xD6A1, 0xCE6D, 0xA893, 0xDEFE, 0xF6A1, 0xD1DF,
};

float filtered(int n) {
    float sum = 0;
    for (int k = 0; k < TAP_COUNT && k <= n; k++) sum += taps[k] * test_signal[n - k] / 32768.0f;
    return sum;
}
