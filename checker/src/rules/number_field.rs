//! Number fields, and reduction at their places.

use crate::algebra::form::{Form, ONE};
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Q_T, Quotient};
use crate::curves::jacobian::Vanishing;
use crate::curves::{GoodPrime, Pair};
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::syntax::{self, IntegralForm};
use crate::work::arithmetic;
use jacert_schema as schema;
use rug::{Integer, Rational};

/// The field Q(a), whose polynomial has passed the rule `field`.
pub struct NumberField {
    /// It is irreducible and has integer coefficients, but need not be monic.
    polynomial: Poly<Rationals>,
}

/// A polynomial with integer coefficients, modulo p.
pub fn modulo(fp: Fp, a: &[Rational]) -> Poly<Fp> {
    Polynomials(fp).trim(a.iter().map(|c| fp.reduce(c.numer())).collect())
}

/// Rule `field`: the polynomial is irreducible. Without one, the field is Q.
///
/// The proof factors it modulo a power of a prime. By Hensel's lemma, a factor over Q is congruent to a product
/// of some of these factors. If the modulus is large enough it equals that product, so all can be tried.
pub fn field(given: Option<&schema::NumberField>) -> Checked<NumberField> {
    let Some(given) = given else { return Ok(NumberField::rationals()) };
    let polynomial = syntax::polynomial(&given.polynomial).at("polynomial")?;
    let degree = polynomial.len() - 1;
    let (prime, exponent) = (given.prime, given.exponent);
    limits::FACTORS.admit(1_u64 << given.factors.len().min(63))?;
    let fp = Fp::new(prime, Rule::Field)?;
    limits::MODULUS.admit(u64::from(exponent) * u64::from(prime.ilog2() + 1))?;
    require!(exponent > 0, Field, "the exponent is zero");

    // Hensel's lemma applies, so the factorisation modulo the prime has only one lift.
    let reduced = modulo(fp, &polynomial);
    require!(reduced.len() == degree + 1, Field, "{prime} divides the leading coefficient");
    require!(Polynomials(fp).is_square_free(&reduced), Field, "a factor repeats modulo {prime}");

    // The given factors are that lift.
    let factors = each("factors", &given.factors, |_, text| syntax::polynomial(text))?;
    for factor in &factors {
        require!(factor[factor.len() - 1] == 1, Field, "a factor is not monic");
    }
    let total_degree: usize = factors.iter().map(|factor| factor.len() - 1).sum();
    require!(total_degree == degree, Field, "the factors' degrees do not add up");
    let modulus = Rationals.pow(&prime.into(), exponent.into());
    let lift = Factorisation { polynomial: &polynomial, factors: &factors, modulus: &modulus };
    require!(lift.multiplies_out(), Field, "the factors' product is not the polynomial");
    for factor in &factors {
        let is_irreducible = Quotient::new(fp, &modulo(fp, factor)).count_factors() == Some(1);
        require!(is_irreducible, Field, "a factor is reducible modulo {prime}");
    }

    // With one factor there is nothing to try. Otherwise the modulus must pass twice Mignotte's bound (T6).
    if factors.len() > 1 {
        let norm: Integer = polynomial.iter().map(|c| c.numer().clone().abs()).sum();
        let is_precise = modulus > norm << (degree + 1);
        require!(
            is_precise,
            Field,
            "{prime}^{exponent} is too small to hold a factor's coefficients"
        );
        require!(!lift.gives_factor_over_q(), Field, "the polynomial factors");
    }
    Ok(NumberField { polynomial })
}

/// Monic factors of a polynomial, modulo a power of a prime.
struct Factorisation<'a> {
    polynomial: &'a [Rational],
    factors: &'a [Poly<Rationals>],
    modulus: &'a Rational,
}

impl Factorisation<'_> {
    /// Whether the polynomial is congruent to its leading coefficient times all the factors.
    fn multiplies_out(&self) -> bool {
        let all = u32::MAX;
        self.product(all, self.polynomial.len()) == self.least_residues(self.polynomial)
    }

    /// Whether the product of some but not all of the factors divides the polynomial over Q.
    fn gives_factor_over_q(&self) -> bool {
        // The constant term of a factor over Q, scaled as in `product`, divides this.
        let outer_terms = Rationals.mul(self.leading_coefficient(), &self.polynomial[0]);
        // A subset gives a factor just when its complement does, so the last factor is left out.
        for subset in 1..1 << (self.factors.len() - 1) {
            // The constant term is cheap, and rules out most subsets.
            let constant_term = self.product(subset, 1).pop().unwrap_or_default();
            arithmetic(&outer_terms, &constant_term);
            if !outer_terms.numer().is_divisible(constant_term.numer()) {
                continue;
            }
            let candidate = self.product(subset, self.polynomial.len());
            if Q_T.rem(self.polynomial.to_vec(), &candidate).is_empty() {
                return true;
            }
        }
        false
    }

    /// The leading coefficient times the factors whose bits are set in `subset`, each cut to this many terms.
    fn product(&self, subset: u32, terms: usize) -> Poly<Rationals> {
        let mut product = self.least_residues(std::slice::from_ref(self.leading_coefficient()));
        for (i, factor) in self.factors.iter().enumerate() {
            if (subset >> i) & 1 == 1 {
                let cut = factor[..terms.min(factor.len())].to_vec();
                product = self.least_residues(&Q_T.mul(&product, &cut));
            }
        }
        product
    }

    fn leading_coefficient(&self) -> &Rational {
        &self.polynomial[self.polynomial.len() - 1]
    }

    /// The congruent polynomial whose coefficients are least in absolute value.
    fn least_residues(&self, polynomial: &[Rational]) -> Poly<Rationals> {
        let mut residues = Vec::with_capacity(polynomial.len());
        for c in polynomial {
            arithmetic(c, self.modulus);
            let (_, residue) = c.numer().clone().div_rem_round(self.modulus.numer().clone());
            residues.push(Rational::from(residue));
        }
        Q_T.trim(residues)
    }
}

impl NumberField {
    /// Q, as the field of the polynomial `a`. Its one root modulo any prime is 0.
    pub fn rationals() -> Self {
        Self { polynomial: vec![0.into(), 1.into()] }
    }

    pub fn polynomial(&self) -> &[Rational] {
        &self.polynomial
    }

    pub fn degree(&self) -> u32 {
        self.polynomial.len() as u32 - 1
    }

    /// The polynomial in a variable, for the verdict. All those of degree 1 give Q, whose name is the variable.
    pub fn name(&self, variable: &str) -> String {
        match self.degree() {
            1 => variable.into(),
            _ => syntax::show_polynomial(variable, &self.polynomial),
        }
    }

    /// Whether a polynomial in a is zero in the field.
    pub fn is_zero(&self, element: Poly<Rationals>) -> bool {
        Q_T.rem(element, &self.polynomial).is_empty()
    }

    /// The field's arithmetic.
    pub fn arithmetic(&self) -> Quotient<Rationals> {
        Quotient::new(Rationals, &self.polynomial)
    }

    /// Rule `place`: the root is a simple root modulo p, and neither form vanishes on the reduced curve there.
    ///
    /// Returns the divisor that the reduced forms cut out. By Lemma 4 it contains the reduction of the pair's
    /// divisor, and equals it if their degrees agree.
    pub fn place(&self, curve: &GoodPrime, root: u32, pair: &Pair) -> Checked<Vanishing> {
        let fp = curve.fp();
        let reduction = self.reduction(fp, root)?;
        let reduced_pair = pair.each_ref().map(|form| {
            form.map(&fp, |c| Some(reduction(c))).expect("each coefficient has a reduction")
        });
        let divisor = curve.cut(&reduced_pair);
        divisor.needed(Rule::Place, format_args!("a form vanishes modulo {} at {root}", fp.p()))
    }

    /// The map Z[a] → F_p that takes a to the root. The root must be simple, as the rule `place` says, so that
    /// by Hensel's lemma the map comes from an embedding of the field in Q_p.
    pub fn reduction(
        &self,
        fp: Fp,
        root: u32,
    ) -> Checked<impl Fn(&Poly<Rationals>) -> u64 + use<>> {
        let (p, root) = (fp.p(), u64::from(root));
        let ring = Polynomials(fp);
        let reduced = modulo(fp, &self.polynomial);
        let is_simple_root = root < p
            && ring.evaluate(&reduced, &root) == 0
            && ring.evaluate(&ring.derivative(&reduced), &root) != 0;
        require!(
            is_simple_root,
            Place,
            "{root} is not a simple root of the field's polynomial modulo {p}"
        );
        Ok(move |element: &Poly<Rationals>| ring.evaluate(&modulo(fp, element), &root))
    }
}

/// Whether the form b is not zero over the field, and a is b times an element of the field.
pub fn is_multiple(field: &NumberField, a: &IntegralForm, b: &IntegralForm) -> bool {
    let Some((monomial, in_b)) = b.terms.iter().find(|(_, c)| !field.is_zero(c.to_vec())) else {
        return false;
    };
    // The factor can only be in_a/in_b. Cross products test it with no inverse in the field.
    let in_a = a.terms.get(monomial).cloned().unwrap_or_default();
    let mut difference = Form::zero(a.degree);
    difference.add_multiple(&Q_T, in_b, &ONE, a);
    difference.add_multiple(&Q_T, &Q_T.neg(&in_a), &ONE, b);
    a.degree == b.degree && difference.terms.into_values().all(|c| field.is_zero(c))
}
