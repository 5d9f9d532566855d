# Select both arrays and run "Fourier: Convolve". The kernel rounds off the pulse; try the mode "same".
pulse = [0, 0, 0, 4, 4, 4, 4, 4, 0, 0, 0, 0]
kernel = [0.25, 0.5, 0.25]

fs = 48000

# Select both arrays and run "Fourier: Correlate". The echo is a Barker code, 5 samples late and under noise.
echo = [0.1, -0.2, 0.0, 0.2, -0.1, 0.7, 0.5, 0.6, -0.4, -0.7, 0.6, -0.5, 0.1, 0.0, -0.2, 0.1]
ping = [1, 1, 1, -1, -1, 1, -1]
