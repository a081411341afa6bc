//! The second step: B is the whole algebra E of endomorphisms.

use super::factors::Algebra;
use super::frobenius::Frobenius;
use crate::algebra::ring::Fp;
use crate::algebra::univariate::Quotient;
use crate::rejection::{Checked, Rule, require};
use crate::rules::number_field::modulo;
use rug::Rational;

/// Rule `centre`: B = E. If each π has as many eigenvalues as B allows, an algebra larger than B would have
/// a larger centre, which lies in both rings Q[π]. A prime q shows that these share nothing so large.
pub fn centre(algebra: &Algebra, powers: &[Frobenius], splitting_prime: u32) -> Checked<()> {
    let [first, second] = powers else {
        return Err(Rule::Format.broken("there must be two Frobenius elements"));
    };

    // Each π generates a maximal torus in the centraliser of B, whose dimension is Σ 2d_i/m_i. The centre
    // of E commutes with B and with π, so it lies in Q[π].
    let mut torus_dimension = Rational::new();
    for factor in algebra.factors() {
        torus_dimension += Rational::from((2 * factor.dimension(), factor.matrix_size()));
    }
    for power in powers {
        require!(
            torus_dimension == power.distinct_eigenvalues(),
            Centre,
            "each Frobenius must have {torus_dimension} distinct eigenvalues"
        );
    }

    // q splits completely in the first Q[π], and so in the centre of E.
    let prime_field = Fp::new(splitting_prime, Rule::Centre)?;
    require!(
        distinct_factors(first, prime_field) == Some(first.distinct_eigenvalues()),
        Centre,
        "the first Frobenius must have distinct eigenvalues in F_{splitting_prime}"
    );

    // So the dimension of that centre is at most the number of places above q in the second Q[π].
    let centre_dimension = algebra.centre_dimension();
    require!(
        distinct_factors(second, prime_field) == Some(centre_dimension),
        Centre,
        "the second Frobenius must have {centre_dimension} distinct factors modulo {splitting_prime}"
    );
    Ok(())
}

/// The number of irreducible factors of the minimal polynomial modulo a prime, unless one repeats.
fn distinct_factors(power: &Frobenius, prime_field: Fp) -> Option<usize> {
    let polynomial = modulo(prime_field, power.minimal_polynomial());
    Quotient::new(prime_field, &polynomial).count_factors()
}
