//! Number fields, and reduction at their places.

use crate::algebra::form::Form;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Polynomials, Q_T, Quotient};
use crate::curves::GoodPrime;
use crate::curves::jacobian::Vanishing;
use crate::limits::{self, Admit};
use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::syntax::{self, IntegralForm};
use crate::work::arithmetic;
use jacert_schema as schema;

use rug::{Integer, Rational};

/// Q[a]/(m), where m has integer coefficients and is proved irreducible.
pub struct NumberField(Poly<Rationals>);

/// A polynomial with integer coefficients, modulo p.
pub fn modulo(fp: Fp, a: &[Rational]) -> Poly<Fp> {
    Polynomials(fp).trim(a.iter().map(|c| fp.reduce(c.numer())).collect())
}

/// Rule `field`: m has irreducible factors modulo a prime power, of which no subset gives a factor.
pub fn field(given: Option<&schema::NumberField>) -> Checked<NumberField> {
    let Some(given) = given else { return Ok(NumberField::rationals()) };
    let m = syntax::polynomial(&given.polynomial).at("polynomial")?;
    let (q, e) = (given.prime, given.exponent);
    limits::FACTORS.admit(1_u64 << given.factors.len().min(63))?;
    let fq = Fp::new(q, Rule::Field)?;
    limits::MODULUS.admit(u64::from(e) * u64::from(q.ilog2() + 1))?;
    require!(e > 0, Field, "the exponent is zero");
    require!(modulo(fq, &m).len() == m.len(), Field, "{q} divides the leading coefficient");
    require!(Polynomials(fq).is_square_free(&modulo(fq, &m)), Field, "a factor repeats modulo {q}");

    let factors = each("factors", &given.factors, |_, text| syntax::polynomial(text))?;
    require!(factors.iter().all(|u| u[u.len() - 1] == 1), Field, "a factor is not monic");
    let degree: usize = factors.iter().map(|u| u.len() - 1).sum();
    require!(degree == m.len() - 1, Field, "the factors' degrees do not add up");
    let modulus = Rationals.pow(&q.into(), e.into());
    let residue = |c: &Rational| {
        arithmetic(c, &modulus);
        Rational::from(c.numer().clone().div_rem_round(modulus.numer().clone()).1)
    };
    let least = |a: &[Rational]| Q_T.trim(a.iter().map(residue).collect());
    let leading = &m[m.len() - 1..];
    // The leading coefficient times some of the factors, each cut to this many terms.
    let product = |subset: u32, terms: usize| {
        let chosen = (0..).zip(&factors).filter(|(i, _)| subset >> i & 1 == 1);
        let cut = chosen.map(|(_, u)| u[..terms.min(u.len())].to_vec());
        cut.fold(least(leading), |product, u| least(&Q_T.mul(&product, &u)))
    };
    require!(
        product(u32::MAX, m.len()) == least(&m),
        Field,
        "the factors' product is not the polynomial"
    );
    let irreducible =
        factors.iter().all(|u| Quotient::new(fq, &modulo(fq, u)).count_factors() == Some(1));
    require!(irreducible, Field, "a factor is reducible modulo {q}");

    let norm: Integer = m.iter().map(|c| c.numer().clone().abs()).sum();
    let precise = factors.len() == 1 || modulus > norm << m.len();
    require!(precise, Field, "{q}^{e} is too small to hold a factor's coefficients");
    let constant = Rationals.mul(&leading[0], &m[0]);
    for subset in 1..1 << (factors.len() - 1) {
        let last = product(subset, 1).pop().unwrap_or_default();
        arithmetic(&constant, &last);
        let possible = constant.numer().is_divisible(last.numer());
        let divides = possible && Q_T.rem(m.clone(), &product(subset, m.len())).is_empty();
        require!(!divides, Field, "the polynomial factors");
    }
    Ok(NumberField(m))
}

impl NumberField {
    pub fn rationals() -> Self {
        Self(vec![0.into(), 1.into()])
    }

    pub fn polynomial(&self) -> &[Rational] {
        &self.0
    }

    pub fn degree(&self) -> u32 {
        self.0.len() as u32 - 1
    }

    /// Whether a polynomial in a is zero in the field.
    pub fn is_zero(&self, element: Poly<Rationals>) -> bool {
        Q_T.rem(element, &self.0).is_empty()
    }

    /// The field's arithmetic.
    pub fn arithmetic(&self) -> Quotient<Rationals> {
        Quotient::new(Rationals, &self.0)
    }

    /// Rule `place`: the root is simple. Returns the reduction there of Z[a].
    pub fn reduction(
        &self,
        fp: Fp,
        root: u32,
    ) -> Checked<impl Fn(&Poly<Rationals>) -> u64 + use<>> {
        let (ring, m, p, root) = (Polynomials(fp), modulo(fp, &self.0), fp.p(), u64::from(root));
        let is_root = |a: &[u64]| ring.evaluate(a, &root) == 0;
        let simple = root < p && is_root(&m) && !is_root(&ring.derivative(&m));
        require!(simple, Place, "{root} is not a simple root of the field's polynomial modulo {p}");
        Ok(move |c: &Poly<Rationals>| ring.evaluate(&modulo(fp, c), &root))
    }

    /// Rule `place`: neither form vanishes there. Returns the divisor that the reduced forms cut out.
    pub fn place(
        &self,
        curve: &GoodPrime,
        root: u32,
        pair: &[IntegralForm; 2],
    ) -> Checked<Vanishing> {
        let (reduction, p) = (self.reduction(curve.fp, root)?, curve.fp.p());
        let reduce =
            |f: &IntegralForm| -> Option<Form<u64>> { f.map(&curve.fp, |c| Some(reduction(c))) };
        let divisor = reduce(&pair[0]).zip(reduce(&pair[1])).and_then(|f| curve.cut(&f.into()));
        divisor.needed(Rule::Place, format_args!("a form vanishes modulo {p} at {root}"))
    }
}
