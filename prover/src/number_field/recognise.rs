//! Recognising p-adic numbers as algebraic.
//!
//! If f is the minimal polynomial of α and β has no other denominators than α, then by Lagrange's
//! formula β·f′(α) = g(α) for g = Tr(β·f(x)/(x − α)), an integer polynomial about as small as f.
//! So the precision that finds f is almost enough for every g.

use super::algebra::{Algebra, Number, Numbers, derivative};
use super::padic::{Padic, evaluate};
use super::rational::Reconstruction;
use super::reduce::simplify;
use super::relations::{Expression, IMPRECISE, Relations, minimal_polynomial};
use super::{Approximation, Element, NumberField};
use crate::control::{Needed, Searched, Stop, ensure};
use rug::{Integer, Rational, ops::Pow};

/// The number of combinations of the values that are tried as a generator of their field.
const ATTEMPTS: u32 = 4;

/// The field that some p-adic numbers generate, and the numbers in it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recognised {
    pub field: NumberField,
    /// The simple root modulo p that gives the embedding. None unless there is one, and p divides no
    /// denominator of the values. It does divide one if a value has a pole at another place above p.
    pub root: Option<u64>,
    pub values: Vec<Element>,
}

/// p^precision, if that holds any information.
fn modulus(x: &Approximation) -> Searched<Integer> {
    ensure(x.p > 1 && x.precision > 0, IMPRECISE)?;
    Ok(Integer::from(x.p).pow(x.precision))
}

/// The values, sorted into those that are rational and the rest.
struct Sorted {
    /// For each value, the fraction that it is.
    fractions: Vec<Option<Rational>>,
    irrational: Vec<Integer>,
}

impl Sorted {
    fn new(x: &Approximation) -> Searched<Self> {
        let modulus = modulus(x)?;
        let mut reconstruction = Reconstruction::new(&modulus);
        let fractions: Vec<_> = x.values.iter().map(|v| reconstruction.recognise(v)).collect();
        let irrational = std::iter::zip(&x.values, &fractions)
            .filter(|(_, fraction)| fraction.is_none())
            .map(|(value, _)| value.clone())
            .collect();
        Ok(Self { fractions, irrational })
    }

    /// All the values in their order, given the irrational ones.
    fn merge(self, irrational: Vec<Element>, degree: usize) -> Searched<Vec<Element>> {
        let mut irrational = irrational.into_iter();
        let pad = |fraction| {
            let mut element = vec![fraction];
            element.resize(degree, Rational::new());
            element
        };
        let values = self.fractions.into_iter().map(|x| x.map(pad).or_else(|| irrational.next()));
        values.collect::<Option<_>>().or_bug("a recognised value is missing")
    }
}

/// The residues as members of Q(α).
fn express(algebra: &Algebra, alpha: &Padic, residues: &[Integer]) -> Searched<Vec<Number>> {
    let slope = evaluate(&derivative(algebra.polynomial()), &alpha.value, &alpha.modulus());
    let targets: Vec<Integer> = residues.iter().map(|t| Integer::from(t * &slope)).collect();
    let expressions = Relations::new(alpha, algebra.degree()).express(&targets)?;
    let inverse =
        algebra.inverse_derivative().or_bug("a minimal polynomial has a repeated root")?;
    let divide =
        |x: &Expression| algebra.mul(&Number::new(&x.numerators, &x.denominator), &inverse);
    Ok(expressions.iter().map(divide).collect())
}

/// The values as elements of `field`, which a simple root modulo p embeds in Q_p. Fails if some value
/// is not recognised at this precision, or the root is not simple. For Q the root is ignored.
pub fn recognise_in(field: &NumberField, root: u64, x: &Approximation) -> Searched<Vec<Element>> {
    if field.degree() == 1 {
        let modulus = modulus(x)?;
        let mut reconstruction = Reconstruction::new(&modulus);
        return x
            .values
            .iter()
            .map(|v| Ok(vec![reconstruction.recognise(v).ok_or(IMPRECISE)?]))
            .collect();
    }
    let sorted = Sorted::new(x)?;
    let alpha = Padic::lift(field.polynomial(), root, x.p, x.precision)
        .or_unlucky("the root modulo the prime is not simple")?;
    let mut elements = Vec::new();
    if !sorted.irrational.is_empty() {
        let algebra = Algebra::new(field.polynomial().to_vec());
        let numbers = express(&algebra, &alpha, &sorted.irrational)?;
        elements.extend(numbers.iter().map(|number| algebra.to_element(number)));
    }
    sorted.merge(elements, field.degree())
}

/// The field that all the values generate, if its degree is between 2 and `max_degree` and the
/// precision suffices.
///
/// Let h be the number of bits in the coefficients of the minimal polynomial of the values' sum.
/// Degree d takes a little over (D + 1)·h bits, where D is the least of `max_degree`, its half,
/// its quarter, … that is at least d.
pub fn recognise(x: &Approximation, max_degree: usize) -> Searched<Recognised> {
    let sorted = Sorted::new(x)?;
    // Each coefficient of a polynomial takes more than a bit.
    let max_degree = max_degree.min(modulus(x)?.significant_bits() as usize);
    ensure(!sorted.irrational.is_empty(), Stop::Unlucky("the numbers seem to be rational"))?;
    ensure(max_degree >= 2, IMPRECISE)?;
    let mut rng = fastrand::Rng::with_seed(0);
    for attempt in 0..ATTEMPTS {
        // A combination of all the values usually generates their field, and has all their
        // denominators. The first has coefficients ±1, which keeps its height low.
        let mut coefficient = || rng.i32(1..=1 << (2 * attempt)) * if rng.bool() { 1 } else { -1 };
        let value = sorted.irrational.iter().map(|v| v.clone() * coefficient()).sum();
        let alpha = Padic { p: x.p, precision: x.precision, value };
        let algebra = Algebra::new(least_polynomial(&alpha, max_degree).ok_or(IMPRECISE)?);
        if algebra.degree() == 1 {
            continue;
        }
        let Ok(numbers) = express(&algebra, &alpha, &sorted.irrational) else {
            continue;
        };
        let small = simplify(&algebra, &Numbers::new(&numbers, algebra.degree()), Some(&alpha));
        let values = sorted.merge(small.values, algebra.degree())?;
        let p = Integer::from(x.p);
        let reducible = values.iter().flatten().all(|c| !c.denom().is_divisible(&p));
        return Ok(Recognised {
            field: small.field,
            root: small.root.filter(|_| reducible),
            values,
        });
    }
    Err(IMPRECISE)
}

/// Tries the bounds …, max_degree/2, max_degree. A small degree then needs little precision, while
/// a failure costs little more than its last lattice.
fn least_polynomial(alpha: &Padic, max_degree: usize) -> Option<Vec<Integer>> {
    (0..max_degree.ilog2())
        .rev()
        .find_map(|halvings| minimal_polynomial(alpha, max_degree >> halvings))
}
