# Interleaved I and Q from a receiver: a tone 3 kHz below the centre frequency.
# Choose Fourier > Spectrum on the list, then "Read as I/Q pairs" in the panel.
SAMPLE_RATE = 32_000

capture = [
     1000,     0,   831,  -556,   383,  -924,  -195,  -981,
     -707,  -707,  -981,  -195,  -924,   383,  -556,   831,
        0,  1000,   556,   831,   924,   383,   981,  -195,
      707,  -707,   195,  -981,  -383,  -924,  -831,  -556,
    -1000,     0,  -831,   556,  -383,   924,   195,   981,
      707,   707,   981,   195,   924,  -383,   556,  -831,
        0, -1000,  -556,  -831,  -924,  -383,  -981,   195,
     -707,   707,  -195,   981,   383,   924,   831,   556,
]
