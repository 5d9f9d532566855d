# Put the cursor in a list and run "Fourier: Reciprocal".
cosine = [1, 0, -1/2, 0, 1/24, 0, -1/720, 0] # gives the secant series, up to 61/720
fibonacci = [1, -1, -1] # gives exact integers, past 2^53 too

# Select a formula and run "Fourier: Taylor".
nested(z) = sin(sin(sin(z))) # z - z^3/2 + 11z^5/40 - ...
bernoulli(z) = z / (exp(z) - 1) # poles at ±2πi limit the radius of convergence
