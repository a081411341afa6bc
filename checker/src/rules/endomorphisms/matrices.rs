//! The tangent matrices of the statement, the ring that they span, and their field.

use super::PROOF;
use crate::algebra::lattice::{Basis, Vector, combine, kernel};
use crate::algebra::linear::Subspace;
use crate::algebra::order::Order;
use crate::algebra::ring::{Fp, Rationals, Ring};
use crate::algebra::univariate::{Poly, Q_T, Quotient, padded};
use crate::curves::Model;

use crate::rejection::{Checked, Locate, Needed, Rule, each, require};
use crate::rules::number_field::{NumberField, field, modulo};
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

/// Independent matrices over K, the identity first.
pub struct Matrices {
    pub field: NumberField,
    genus: usize,
    /// Each is a vector over Q: its entries row by row, each on the powers of a.
    vectors: Vec<Vector>,
}

impl Matrices {
    /// Rule `ring`, for any claim: the matrices are independent.
    pub fn read(
        model: &Model,
        claim: &schema::EndomorphismsClaim,
        proof: &schema::EndomorphismsProof,
    ) -> Checked<Self> {
        let field = field(proof.field.as_ref()).at("field").at(PROOF)?;
        let (genus, degree) = (model.genus as usize, field.degree() as usize);
        let read = || {
            let stated =
                syntax::show_polynomial("a", field.polynomial()).replace(' ', "") == claim.field;
            require!(
                stated,
                Format,
                "`field` must be the polynomial of the proof's field, with descending terms"
            );
            require!(genus <= 3 || claim.basis.is_empty(), Ring, "matrices need genus 2 or 3");
            require!(claim.basis.len() < 2 * genus * genus, Ring, "there are too many matrices");
            let mut vectors = each("basis", &claim.basis, |_, rows| {
                let square = rows.len() == genus && rows.iter().all(|row| row.len() == genus);
                require!(square, Format, "a matrix must have {genus} rows and columns");
                let entries = rows
                    .iter()
                    .flatten()
                    .map(|entry| Ok(padded(&syntax::fractions(entry, degree)?, degree)));
                Ok(entries.collect::<Checked<Vec<Vector>>>()?.concat())
            })?;
            vectors.insert(
                0,
                (0..genus * genus)
                    .flat_map(|i| padded(&[u8::from(i % (genus + 1) == 0).into()], degree))
                    .collect(),
            );
            require!(
                Basis::new(vectors.clone()).is_some(),
                Ring,
                "the matrices and the identity are dependent"
            );
            Ok(vectors)
        };
        let vectors = read().at("statement.endomorphisms")?;
        Ok(Self { field, genus, vectors })
    }

    pub fn rank(&self) -> usize {
        self.vectors.len()
    }

    fn split(&self, matrix: &[Rational]) -> Vec<Poly<Rationals>> {
        matrix.chunks(self.field.degree() as usize).map(|entry| Q_T.trim(entry.to_vec())).collect()
    }

    /// The entries of b_i, row by row.
    pub fn entries(&self, i: usize) -> Vec<Poly<Rationals>> {
        self.split(&self.vectors[i])
    }

    /// The rows of a combination, with the rational part of each entry.
    pub fn rows(&self, coordinates: &[Rational]) -> Vec<Vector> {
        let entries: Vector = combine(coordinates, &self.vectors)
            .into_iter()
            .step_by(self.field.degree() as usize)
            .collect();
        entries.chunks(self.genus).map(<[Rational]>::to_vec).collect()
    }

    /// Rule `ring`, for a complete claim: the span is closed under multiplication.
    pub fn ring(&self) -> Checked<Order> {
        let (field, g, degree) =
            (self.field.arithmetic(), self.genus, self.field.degree() as usize);
        let mul = |a: &Vector, b: &Vector| {
            let (a, b) = (self.split(a), self.split(b));
            let entry = |at: usize| {
                let mut sum = Vec::new();
                (0..g).for_each(|k| {
                    field.add_product(&mut sum, &a[at / g * g + k], &b[k * g + at % g])
                });
                padded(&sum, degree)
            };
            (0..g * g).flat_map(entry).collect()
        };
        Order::new(self.vectors.clone(), mul)
            .needed(Rule::Ring, "a product is no integer combination")
    }

    /// A basis of the combinations whose entries are rational.
    pub fn rational(&self) -> Vec<Vector> {
        let irrational = |v: &Vector| {
            v.chunks(self.field.degree() as usize).flat_map(|entry| entry[1..].to_vec()).collect()
        };
        kernel(&self.vectors.iter().map(irrational).collect::<Vec<Vector>>(), 0)
    }

    /// Whether the entries reduce modulo a prime, and generate the residue ring of K there.
    fn generate(&self, fq: Fp) -> bool {
        let degree = self.field.degree() as usize;
        let modulus = modulo(fq, self.field.polynomial());
        let residues: Option<Vec<u64>> =
            self.vectors.iter().flatten().map(|c| fq.residue(c)).collect();
        let Some(residues) = residues.filter(|_| modulus.len() == degree + 1) else {
            return false;
        };
        let ring = Quotient::new(fq, &modulus);
        let (mut span, mut done) = (Subspace::span(fq, [padded(&[1], degree)]), 0);
        while let Some(element) = span.basis().get(done).cloned() {
            residues.chunks(degree).for_each(|entry| {
                span.insert(padded(&ring.mul(&element, &entry.to_vec()), degree))
            });
            done += 1;
        }
        done == degree
    }

    /// Rule `definition-field`: the entries generate K, already modulo a prime.
    pub fn definition_field(&self) -> Checked<()> {
        let generate = (10_000..11_000)
            .flat_map(|q| Fp::new(q, Rule::DefinitionField))
            .any(|fq| self.generate(fq));
        require!(generate, DefinitionField, "the entries are not shown to generate the field");
        Ok(())
    }
}
