y = 2 Sin[x]^2 + Pi x
