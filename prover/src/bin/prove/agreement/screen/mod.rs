//! Tells, without checking a certificate, that it is well within the checker's default limits.
//!
//! It walks the proofs as the checker does. Each quantity that has a limit is compared with it, and each
//! witness adds a generous price in the checker's steps. The prices are fitted to measurements, and not
//! proved: `docs/limits.md` has the margins. This file has what the claims share, and `claims` the rest.
//!
//! Some limits need no clause. The searches refuse a curve whose genus or number of coefficients is too
//! large, and they hold each group's order in a word. The nesting of JSON is fixed by the types.

mod claims;
#[cfg(test)]
mod tests;

use jacert_schema::grammar::terms;
use jacert_schema::limits::{self, Limit};
use jacert_schema::{BasisPoint, Certificate, Curve, NumberField};
use rug::{Integer, Rational};

/// The checker's default budget of steps.
pub const BUDGET: f64 = (1_u64 << 36) as f64;

/// Reading takes up to 50 times a certificate's size in memory, so only this part of the limit is safe.
const SAFE_BYTES: u64 = limits::BYTES.most / 4;

/// The quantity that may be too large.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Doubt(pub &'static str);

const UNKNOWN: Doubt = Doubt("something that the screen cannot read");

type Screened<T = ()> = Result<T, Doubt>;

/// An upper estimate of the steps that checking takes, for a certificate whose text has this size.
pub fn steps(certificate: &Certificate, bytes: usize) -> Screened<f64> {
    if bytes as u64 > SAFE_BYTES {
        return Err(Doubt(limits::BYTES.quantity));
    }
    let mut screen = Screen::new(&certificate.statement.curve)?;
    screen.steps += 1000.0 * bytes as f64;
    screen.claims(certificate)?;
    Ok(screen.steps)
}

fn within(limit: Limit, value: impl TryInto<u64>) -> Screened {
    let fits = value.try_into().is_ok_and(|value| value <= limit.most);
    if fits { Ok(()) } else { Err(Doubt(limit.quantity)) }
}

struct Screen {
    genus: u32,
    is_canonical: bool,
    /// The degree of the divisor of a linear form.
    degree: u32,
    /// The weight of the curve's equations.
    equations: f64,
    steps: f64,
}

/// What arithmetic in a number field depends on.
#[derive(Clone, Copy)]
struct Field {
    degree: f64,
    /// What reduction modulo its polynomial adds to the weight of a product.
    weight: f64,
}

/// A measure of polynomials or fractions, such that a product costs about the product of the weights. The
/// checker's price for multiplying two numbers is 40 and the product of their sizes in words.
fn weight<'a>(texts: impl IntoIterator<Item = &'a String>) -> f64 {
    let mut weight = 0;
    for text in texts {
        let terms = 1 + text.bytes().filter(|byte| b"+-/".contains(byte)).count();
        weight += 6 * terms + text.len() / 19;
    }
    weight as f64
}

impl Screen {
    fn new(curve: &Curve) -> Screened<Self> {
        let genus = genus(curve).ok_or(UNKNOWN)?;
        let (degree, equations) = match curve {
            Curve::Hyperelliptic { f, h } => (2, weight(f.iter().chain(h))),
            Curve::Canonical { equations } => (2 * genus - 2, weight(equations)),
            _ => return Err(UNKNOWN),
        };
        let is_canonical = matches!(curve, Curve::Canonical { .. });
        Ok(Self { genus, is_canonical, degree, equations, steps: 100.0 * equations.powi(2) })
    }

    /// The n of `docs/rules.md`: the group law works with forms of this degree.
    fn n(&self) -> u32 {
        self.genus.div_ceil(self.degree) + (2 * self.genus + 1).div_ceil(self.degree)
    }

    /// Pays for operations in J(F_p), which are linear algebra on those forms.
    fn operations(&mut self, count: f64) {
        self.steps += count * 400.0 * f64::from(self.n() * self.degree).powi(3);
    }

    /// Pays for the identities between polynomials of this total weight.
    fn identities(&mut self, field: Field, weight: f64) {
        self.steps += 16.0 * (weight + field.weight + self.equations).powi(2);
    }

    /// Pays for a test of good reduction.
    fn prime(&mut self, p: u32) -> Screened {
        self.operations(10.0);
        within(limits::PRIME, p)
    }

    /// Pays for counting points over the extensions of F_p up to this degree.
    fn counts(&mut self, p: u32, degrees: u32) -> Screened {
        self.prime(p)?;
        within(limits::COUNTED_FIELD, u64::from(p).saturating_pow(degrees))?;
        let price = if self.is_canonical { 120_000.0 } else { 1000.0 * f64::from(self.genus) };
        for degree in (1..=degrees).map(f64::from) {
            self.steps += f64::from(p).powf(degree) * (400.0 + price / degree);
        }
        Ok(())
    }

    /// Pays for the rule `basis`, on points of these orders.
    fn independence(&mut self, orders: &[u64]) -> Screened {
        let mut ells = Vec::new();
        for &order in orders {
            within(limits::TRIAL_DIVISOR, order.isqrt())?;
            let divisors = prime_divisors(order);
            self.steps += 32.0 * order.isqrt() as f64;
            self.operations(4.0 * (2.0 + (order as f64).log2()) * divisors.len() as f64);
            ells.extend(divisors);
        }
        ells.sort_unstable();
        ells.dedup();
        for ell in ells {
            let is_shared = |order: &&u64| Integer::from(**order).gcd(&ell.into()) > 1;
            let rank = orders.iter().filter(is_shared).count() as u32;
            let combinations = ell.saturating_pow(rank - 1);
            within(limits::COMBINATIONS, combinations)?;
            self.operations(3.0 * combinations as f64);
        }
        Ok(())
    }

    fn basis(&mut self, points: &[BasisPoint]) -> Screened {
        for point in points {
            self.forms(&point.divisor)?;
        }
        self.independence(&points.iter().map(|point| point.order.0).collect::<Vec<u64>>())
    }

    /// The degrees of a form in the first point and in the second. One on the curve has only a first.
    fn degrees(&self, form: &str) -> Screened<[u32; 2]> {
        let names: &[&str] = match (form.contains(['x', 'y', 'z', 'w']), self.is_canonical) {
            (false, _) => &[],
            (true, true) if self.genus == 5 => &["x1", "x2", "x3", "x4", "x5"],
            (true, _) => &["x", "y", "z", "w", "x1", "y1", "z1", "x2", "y2", "z2"],
        };
        // A form is homogeneous, so its first term shows its degrees.
        let term = terms(form, names).next().and_then(Result::ok).ok_or(UNKNOWN)?;
        let mut degrees = [0, 0];
        for power in term.powers {
            let name = names[power.coordinate];
            let weight =
                if name.starts_with('y') && !self.is_canonical { self.genus + 1 } else { 1 };
            degrees[usize::from(power.coordinate >= 7)] += weight * u32::from(power.exponent);
        }
        Ok(degrees)
    }

    /// The weight of some forms on the curve, whose degrees are within the limit.
    fn forms(&self, forms: &[String]) -> Screened<f64> {
        for form in forms {
            within(limits::form_degree(self.n()), self.degrees(form)?[0])?;
        }
        Ok(weight(forms))
    }

    /// Pays for the rule `field`.
    fn field(&mut self, given: Option<&NumberField>) -> Screened<Field> {
        let Some(given) = given else { return Ok(Field { degree: 1.0, weight: 0.0 }) };
        let terms = terms(&given.polynomial, &[]).filter_map(Result::ok);
        let leading = terms.max_by_key(|term| term.generator_exponent).ok_or(UNKNOWN)?;
        let subsets = 2_u64.saturating_pow(given.factors.len() as u32);
        let bits = u64::from(given.exponent) * u64::from(u32::BITS - given.prime.leading_zeros());
        within(limits::FIELD_DEGREE, leading.generator_exponent)?;
        within(limits::PRIME, given.prime)?;
        within(limits::FACTORS, subsets)?;
        within(limits::MODULUS, bits)?;

        let degree = f64::from(leading.generator_exponent);
        let product = (degree * (7.0 + bits as f64 / 64.0)).powi(2);
        self.steps += 8.0 * subsets as f64 * product + 200.0 * degree.powi(3);
        // Each step of a division lengthens the coefficients. Unless the divisor is monic, it brings in fractions.
        let growth = if leading.digits == "1" { 4.0 } else { 4.0 + degree };
        Ok(Field { degree, weight: growth * weight([&given.polynomial]) })
    }
}

pub fn genus(curve: &Curve) -> Option<u32> {
    match curve {
        Curve::Hyperelliptic { f, h } => Some(branch_degree(f, h)?.checked_sub(1)? as u32 / 2),
        Curve::Canonical { equations } => Some(equations.len() as u32 + 2),
        _ => None,
    }
}

/// The degree of 4f + h², whose first terms may cancel.
fn branch_degree(f: &[String], h: &[String]) -> Option<usize> {
    let coefficient = |list: &[String], i: usize| match list.get(i) {
        Some(text) => text.parse::<Rational>().ok(),
        None => Some(Rational::new()),
    };
    for degree in (0..f.len().max(2 * h.len())).rev() {
        let mut sum = coefficient(f, degree)? * 4_u32;
        for i in (0..h.len().min(degree + 1)).filter(|i| degree - i < h.len()) {
            sum += coefficient(h, i)? * coefficient(h, degree - i)?;
        }
        if !sum.is_zero() {
            return Some(degree);
        }
    }
    None
}

/// The prime divisors below 2⁸, and what is left of the number. If that is composite it passes 2¹⁶, and
/// so stands for more combinations than its primes do.
fn prime_divisors(mut n: u64) -> Vec<u64> {
    let mut divisors = Vec::new();
    for d in 2..1 << 8 {
        if d * d > n {
            break;
        }
        if n.is_multiple_of(d) {
            divisors.push(d);
        }
        while n.is_multiple_of(d) {
            n /= d;
        }
    }
    divisors.extend((n > 1).then_some(n));
    divisors
}
