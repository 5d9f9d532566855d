# Select both lines and run "Fourier: Multiply". The lists start with the constant term.
p = [1, 2, 3, 4]
q = [2, -3, 5]

# Select both lines and run "Fourier: Divide". The quotient is p again, and the remainder is 1.
dividend = [3, 1, 5, 9, 3, 20]
divisor = [2, -3, 5]
