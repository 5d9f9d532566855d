Fs = 1000;            % samples per second
L = 2000;
t = (0:L-1)/Fs;
tone = @(f) sin(2*pi*f*t);

% Right-click a line below: Fourier > Spectrum.
beats = 0.7*tone(50) + tone(54);
noisy = beats + 0.5*randn(size(t));
