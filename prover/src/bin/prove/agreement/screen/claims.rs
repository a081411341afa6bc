//! The limits and the prices of each claim's witnesses.

use super::{Doubt, Field, Screen, Screened, UNKNOWN, weight, within};
use jacert_schema::grammar::terms;
use jacert_schema::{
    Certificate, Completeness, Correspondences, EndomorphismsClaim, EndomorphismsProof, Exclusion,
    NumberField, PacketClaim, PacketProof, Thetas, TorsionPoint, TorsionProof, limits,
};

pub(super) const DISCRIMINANT: Doubt = Doubt("a discriminant");
/// Trial division within its limit factors each number of this many bits.
const FACTORED_BITS: f64 = 2.0 * limits::TRIAL_DIVISOR.most.ilog2() as f64;

impl Screen {
    pub(super) fn claims(&mut self, certificate: &Certificate) -> Screened {
        let Certificate { statement, proof, .. } = certificate;
        if let (Some(claim), Some(proof)) = (&statement.torsion, &proof.torsion) {
            let orders: Vec<u64> = claim.invariants.iter().map(|order| order.0).collect();
            self.subgroup(&orders, proof)?;
        }
        if let Some(proof) = &proof.two_torsion {
            self.subgroup(&vec![2; proof.rational.generators.len()], &proof.rational)?;
            if let Some(thetas) = &proof.thetas {
                self.thetas(thetas)?;
            }
        }
        if let (Some(claim), Some(proof)) = (&statement.endomorphisms, &proof.endomorphisms) {
            self.endomorphisms(claim, proof)?;
        }
        if let (Some(claim), Some(proof)) = (&statement.packet, &proof.packet) {
            self.packet(claim, proof)?;
        }
        Ok(())
    }

    fn subgroup(&mut self, orders: &[u64], proof: &TorsionProof) -> Screened {
        for point in proof.generators.iter().chain(&proof.irrational) {
            self.torsion_point(point)?;
        }
        if let Some(independence) = &proof.independence {
            self.prime(independence.prime)?;
            self.independence(orders)?;
        }
        for reduction in &proof.reductions {
            self.counts(reduction.prime, reduction.counted)?;
            self.basis(&reduction.basis)?;
        }
        for exclusion in &proof.exclusions {
            let reduction = proof.reductions.iter().find(|given| given.prime == exclusion.prime);
            self.exclusion(exclusion, reduction.ok_or(UNKNOWN)?.order.0)?;
        }
        Ok(())
    }

    fn torsion_point(&mut self, point: &TorsionPoint) -> Screened {
        let field = self.field(point.field.as_ref())?;
        self.prime(point.prime)?;
        self.operations(4.0 * (point.roots.len() + point.chain.len()) as f64);
        let mut divisors = vec![self.forms(&point.divisor)?];
        for step in &point.chain {
            let mut total = self.forms(std::slice::from_ref(&step.form))?;
            total += self.forms(&step.cofactors)?;
            if let Some(residual) = &step.residual {
                divisors.push(self.forms(residual)?);
                total += weight(residual);
            }
            let mut summands = 0;
            for &(number, multiplicity) in &step.sum {
                total += f64::from(multiplicity) * divisors.get(number as usize).ok_or(UNKNOWN)?;
                summands += u64::from(multiplicity);
            }
            within(limits::SUMMANDS, summands)?;
            self.identities(field, total);
        }
        Ok(())
    }

    /// The checker lists the ℓ-part of a group of this order.
    fn exclusion(&mut self, given: &Exclusion, order: u64) -> Screened {
        let ell = u64::from(given.ell);
        let mut size = 1;
        while ell > 1 && size <= order / ell && order.is_multiple_of(size * ell) {
            size *= ell;
        }
        within(limits::SYLOW, size.max(ell))?;
        // The first price is far above the work, so as to cover the memory that the list takes.
        let images = given.generators.len() + given.irrational.len();
        self.steps += size as f64 * (200_000.0 + 1000.0 * images as f64);
        self.operations(images as f64 * (20.0 + 4.0 * (order as f64).log2()));
        Ok(())
    }

    fn thetas(&mut self, given: &Thetas) -> Screened {
        within(limits::PRIME, given.prime)?;
        let mut count = 0.0;
        for orbit in &given.orbits {
            let field = self.field(orbit.field.as_ref())?;
            self.prime(orbit.prime)?;
            let cofactor = self.forms(std::slice::from_ref(&orbit.cofactor))?;
            self.identities(field, self.forms(&orbit.divisor)? + cofactor);
            count += field.degree;
        }
        // A Vandermonde matrix, with a row for each.
        self.steps += 100.0 * count.powi(3);
        Ok(())
    }

    fn endomorphisms(
        &mut self,
        claim: &EndomorphismsClaim,
        proof: &EndomorphismsProof,
    ) -> Screened {
        let field = self.field(proof.field.as_ref())?;
        let (genus, rank) = (f64::from(self.genus), claim.basis.len() as f64 + 1.0);
        // The products of each two matrices, and linear algebra in the ring.
        self.identities(field, 2.0 * weight(claim.basis.iter().flatten().flatten().flatten()));
        self.steps += 1e5 * rank.powi(4) + 1e4 * (rank * genus * field.degree).powi(2);
        for frobenius in &proof.frobenius {
            within(limits::FROBENIUS_POWER, frobenius.power)?;
            self.counts(frobenius.prime, self.genus)?;
            // The eigenvalues of a power are long, and are compared with many roots of unity.
            self.steps += 1e4 * genus.powi(5) * f64::from(frobenius.power + 4);
        }
        let mut bits = 0.0;
        if let Some(given) = &proof.correspondences {
            bits = self.correspondences(given)?;
        }
        match &proof.completeness {
            Some(given) => self.completeness(given, bits),
            None => Ok(()),
        }
    }

    /// Returns a bound on the bits of the ring's discriminant. By Hadamard's inequality that is at most the
    /// product of the Rosati norms of a basis, and a norm grows as the degree of its correspondence.
    fn correspondences(&mut self, given: &Correspondences) -> Screened<f64> {
        let field = self.field(given.field.as_ref())?;
        self.prime(given.prime)?;
        let base = weight(&given.point) + weight(given.branch.iter().flatten().flatten());
        self.identities(field, base + field.degree * weight(&given.embedding));
        let mut bits = 0.0;
        for divisor in &given.divisors {
            let mut greatest = 1;
            for form in &divisor.forms {
                let [first, second] = self.degrees(form)?;
                within(limits::CORRESPONDENCE_DEGREE, first + second)?;
                within(limits::form_degree(self.n()), second)?;
                greatest = greatest.max(first);
            }
            bits += f64::from(8 * self.degree * greatest).log2();
            let fibre = weight(divisor.fibre.iter().flatten().flatten().flatten());
            self.identities(field, weight(&divisor.forms) + 2.0 * (fibre + base));
            self.operations(10.0);
        }
        Ok(bits)
    }

    fn completeness(&mut self, given: &Completeness, discriminant_bits: f64) -> Screened {
        within(limits::PRIME, given.splitting_prime)?;
        // The square of the index divides the discriminant, which is factored only for quaternions.
        self.factoring(discriminant_bits / 2.0)?;
        for factor in given.geometric.iter().chain(&given.rational) {
            if factor.quaternions.is_some() {
                self.factoring(discriminant_bits)?;
            }
            if let Some(centre) = &factor.centre {
                let field = self.field(Some(centre))?;
                self.factoring(discriminant_bits_of(centre, field))?;
                self.steps += 1e6 * field.degree.powi(4);
            }
        }
        for action in &given.actions {
            self.prime(action.prime)?;
            self.basis(&action.basis)?;
            for test in &action.tests {
                let points = action.basis.len() as f64;
                let bits = (test.multiple.0 as f64).log2() + points * f64::from(action.ell).log2();
                self.operations(test.images.len() as f64 * (20.0 + 4.0 * bits));
            }
        }
        for map in &given.maps {
            self.prime(map.prime)?;
            for form in &map.forms {
                let [degree, _] = self.degrees(form)?;
                within(limits::MAP_DEGREE, degree)?;
                self.steps += 200.0 * f64::from(degree * self.degree).powi(3);
            }
            // The equation of the elliptic curve is cubic in the forms.
            let field = self.field(None)?;
            self.identities(field, 8.0 * weight(&map.forms));
        }
        Ok(())
    }

    /// Pays for trial division of a number with at most this many bits.
    fn factoring(&mut self, bits: f64) -> Screened {
        self.steps += 16.0 * (bits / 2.0).exp2();
        if bits <= FACTORED_BITS { Ok(()) } else { Err(DISCRIMINANT) }
    }

    fn packet(&mut self, claim: &PacketClaim, proof: &PacketProof) -> Screened {
        let genus = f64::from(self.genus);
        // The test that the curve is smooth is a gcd over Q.
        self.steps += 100.0 * genus.powi(3) * self.equations.powi(2);
        for (orbit, point) in claim.orbits.iter().zip(&proof.points) {
            let field = self.field(point.field.as_ref())?;
            for coefficients in &point.unit {
                within(limits::UNIT_LENGTH, coefficients.len())?;
            }
            let unit = weight(point.unit.iter().flatten().flatten());
            self.identities(field, 4.0 * (unit + genus * (field.weight + self.equations)));
            self.prime(point.prime)?;
            self.independence(&[orbit.order.into()])?;
        }
        let Some(sieve) = &proof.sieve else { return Ok(()) };
        within(limits::SIEVE_PRIME, sieve.prime)?;
        within(limits::SIEVE_GENUS, self.genus)?;
        let p = f64::from(sieve.prime);
        // This is for the eliminant, which above genus 2 is seldom needed.
        self.steps += 2000.0 * genus.powi(2) * (p + 2.0).powi(5);
        for class in &sieve.classes {
            within(limits::CLASS_DEGREE, class.len())?;
            self.steps += 1e4 * (p * genus).powi(2) * (class.len() as f64 + 4.0).powi(2);
        }
        Ok(())
    }
}

/// Mahler's bound: the discriminant of a polynomial of degree d and norm N is at most d^d·N^(2d − 2).
fn discriminant_bits_of(given: &NumberField, Field { degree, .. }: Field) -> f64 {
    let mut square_of_norm = 0.0_f64;
    for term in terms(&given.polynomial, &[]) {
        let size = term.ok().and_then(|term| term.digits.parse::<f64>().ok());
        square_of_norm += size.unwrap_or(f64::INFINITY).powi(2);
    }
    degree * degree.log2() + (degree - 1.0) * square_of_norm.log2()
}
