//! Groups, rings, polynomials and linear algebra. Nothing here knows about curves.

pub mod addition_chain;
pub mod adic;
pub mod complex;
pub mod finite_field;
mod fourier;
pub mod group;
pub mod linear;
pub mod long;
pub mod newton_sums;
pub mod poly;
pub mod ring;
pub mod series;
pub mod word;
