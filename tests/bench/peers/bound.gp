\\ The seconds, for each of `curves`, to take the gcd of the orders of J(F_p) at the good odd primes up to 61.

bound(f, h) =
{
    my(F = 4*Polrev(f) + Polrev(h)^2, bad = poldisc(F), least = (poldegree(F) - 1) \ 2 * 2 + 1, n = 0);
    forprime(p = 3, 61,
        if(n == 1, break);
        my(reduced = Mod(F, p));
        if(bad % p != 0 && poldegree(reduced) >= least, n = gcd(n, vecsum(Vec(hyperellcharpoly(reduced))))));
    n;
}

foreach(curves, curve, gettime(); bound(curve[1], curve[2]); printf("%.3f\n", gettime() / 1000));
