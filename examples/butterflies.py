# Put the cursor in a list and run "Fourier: Explain FFT". Hover an output to light up its paths.
radix2 = [1, 2, 3, 4, 5, 6, 7, 8]
radix3 = [1, 2, 3, 4, 5, 6, 7, 8, 9]
mixed = [1, 0, 0, 2, 0, 0, 1, 0, 0, -1, 0, 0]
