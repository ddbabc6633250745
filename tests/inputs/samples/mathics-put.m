Sqrt[x]*(x^4 + 8*x^3*z/3 + 8*x^2*z^2/3 + 32*x*z^3/27 + 16*z^4/81) + Pi*E^(-x^2)/x^(2/3) - E*Abs[Sin[z]] + Max[x, z] + 1.5*^-7*ArcTan[z, x]
