# The seconds for a guess at the endomorphisms, from periods of 100 bits, for each curve on standard input.

import sys
from sage.schemes.riemann_surfaces.riemann_surface import RiemannSurface

x, y = PolynomialRing(QQ, "x, y").gens()
for f, h in sage_eval(sys.stdin.read()):
    F = 4*QQ["t"](f)(x) + QQ["t"](h)(x)**2
    start = cputime()
    try:
        alarm(60)
        RiemannSurface(y**2 - F, prec=100).endomorphism_basis()
        cancel_alarm()
        print(cputime(start))
    except (Exception, AlarmInterrupt):
        cancel_alarm()
        print("failed")
