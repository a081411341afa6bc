//! The tangent matrices of the statement, and the ring O that they span.

use crate::algebra::lattice::{Basis, Vector, combine, kernel};
use crate::algebra::order::Order;
use crate::algebra::ring::{Rationals, Ring};
use crate::algebra::univariate::{Poly, Q_T, Quotient, padded};
use crate::curves::Model;
use crate::rejection::{Checked, Needed, Rule, each, require};
use crate::rules::number_field::NumberField;
use crate::syntax;
use jacert_schema as schema;
use rug::Rational;

/// An element of a number field, as a polynomial in the field's generator.
pub type FieldElement = Poly<Rationals>;

/// The matrices b_i over K. They are independent over Q, and b₀ is the identity.
pub struct Matrices {
    field: NumberField,
    genus: usize,
    /// Each matrix as one vector over Q: its entries row by row, each on the powers of K's generator.
    vectors: Vec<Vector>,
}

/// The part of the rule `ring` that a partial claim must pass too: the matrices are independent.
pub fn independent_matrices(
    model: &Model,
    field: NumberField,
    claim: &schema::EndomorphismsClaim,
) -> Checked<Matrices> {
    let genus = model.genus() as usize;
    let field_degree = field.degree() as usize;
    let polynomial = syntax::show_polynomial("a", field.polynomial()).replace(' ', "");
    require!(
        polynomial == claim.field,
        Format,
        "`field` must be the polynomial of the proof's field, with descending terms"
    );
    require!(genus <= 3 || claim.basis.is_empty(), Ring, "matrices need genus 2 or 3");
    require!(claim.basis.len() < 2 * genus * genus, Ring, "there are too many matrices");

    let mut vectors = each("basis", &claim.basis, |_, rows| read(rows, genus, field_degree))?;
    vectors.insert(0, identity(genus, field_degree));
    let independent = Basis::new(vectors.clone()).is_some();
    require!(independent, Ring, "the matrices and the identity are dependent");
    Ok(Matrices { field, genus, vectors })
}

/// Reads a matrix as a vector over Q.
fn read(rows: &[Vec<schema::Coordinates>], genus: usize, field_degree: usize) -> Checked<Vector> {
    let square = rows.len() == genus && rows.iter().all(|row| row.len() == genus);
    require!(square, Format, "a matrix must have {genus} rows and columns");
    let mut vector = Vec::new();
    for entry in rows.iter().flatten() {
        vector.extend(padded(&syntax::fractions(entry, field_degree)?, field_degree));
    }
    Ok(vector)
}

fn identity(genus: usize, field_degree: usize) -> Vector {
    let mut vector = Vec::new();
    for row in 0..genus {
        for column in 0..genus {
            let entry = Rational::from(u8::from(row == column));
            vector.extend(padded(&[entry], field_degree));
        }
    }
    vector
}

impl Matrices {
    /// The field K.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// r, the number of matrices, with the identity.
    pub fn rank(&self) -> usize {
        self.vectors.len()
    }

    /// The rows of b_i.
    pub fn matrix(&self, i: usize) -> Vec<Vec<FieldElement>> {
        self.rows(&self.vectors[i])
    }

    /// The entries of all the matrices, each with all its coordinates over Q.
    pub fn all_entries(&self) -> impl Iterator<Item = &[Rational]> {
        self.vectors.iter().flat_map(|vector| vector.chunks(self.field_degree()))
    }

    fn field_degree(&self) -> usize {
        self.field.degree() as usize
    }

    /// The rows of a matrix that is given as a vector over Q.
    fn rows(&self, vector: &[Rational]) -> Vec<Vec<FieldElement>> {
        let mut rows = Vec::new();
        for row in vector.chunks(self.genus * self.field_degree()) {
            let entries = row.chunks(self.field_degree());
            rows.push(entries.map(|entry| Q_T.trim(entry.to_vec())).collect());
        }
        rows
    }

    /// The product of two matrices. All three are vectors over Q.
    fn product(&self, field: &Quotient<Rationals>, left: &Vector, right: &Vector) -> Vector {
        let left = self.rows(left);
        let right = self.rows(right);
        let mut product = Vec::new();
        for left_row in &left {
            for column in 0..self.genus {
                let mut entry = FieldElement::new();
                for (left_entry, right_row) in left_row.iter().zip(&right) {
                    field.add_product(&mut entry, left_entry, &right_row[column]);
                }
                product.extend(padded(&entry, self.field_degree()));
            }
        }
        product
    }
}

/// The lattice O, once it has passed the rule `ring`. Elements of B are written on the b_i.
pub struct MatrixRing<'a> {
    matrices: &'a Matrices,
    order: Order,
}

/// Rule `ring`: the product of any two of the independent matrices is an integer combination of them.
pub fn ring(matrices: &Matrices) -> Checked<MatrixRing<'_>> {
    let field = matrices.field.arithmetic();
    let mul = |left: &Vector, right: &Vector| matrices.product(&field, left, right);
    let order = Order::new(matrices.vectors.clone(), mul)
        .needed(Rule::Ring, "a product is no integer combination")?;
    Ok(MatrixRing { matrices, order })
}

impl MatrixRing<'_> {
    pub fn order(&self) -> &Order {
        &self.order
    }

    /// A basis of O.
    pub fn whole_basis(&self) -> Vec<Vector> {
        self.order.generators()
    }

    /// A basis of the subring of the matrices with rational entries.
    pub fn rational_basis(&self) -> Vec<Vector> {
        let mut irrational_parts = Vec::new();
        for vector in &self.matrices.vectors {
            let mut irrational_part = Vec::new();
            for entry in vector.chunks(self.matrices.field_degree()) {
                irrational_part.extend_from_slice(&entry[1..]);
            }
            irrational_parts.push(irrational_part);
        }
        kernel(&irrational_parts)
    }

    /// The rows of an element of B, with only the constant term of each entry. Nothing is lost of a
    /// matrix over Q, or of a trace that is rational.
    pub fn constant_terms(&self, element: &[Rational]) -> Vec<Vector> {
        let field_degree = self.matrices.field_degree();
        let vector = combine(element, &self.matrices.vectors);
        let mut rows = Vec::new();
        for row in vector.chunks(self.matrices.genus * field_degree) {
            rows.push(row.iter().step_by(field_degree).cloned().collect());
        }
        rows
    }
}
