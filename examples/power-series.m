% Put the cursor in a list and run "Fourier: Reciprocal".
cosine = [1, 0, -1/2, 0, 1/24, 0, -1/720, 0]; % with 8 terms, the secant series up to 61/720
fibonacci = [1, -1, -1]; % exact at any number of terms

% Select a formula and run "Fourier: Taylor".
nested = sin(sin(sin(z))); % z - z^3/2 + 11*z^5/40 - ...
bernoulli = z / (exp(z) - 1); % its poles at 2*pi*i and -2*pi*i limit the radius of convergence
