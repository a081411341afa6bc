//! Verified results in words and as JSON. Nothing here has a part in a verdict.

pub mod endomorphisms;
pub mod explain;
mod packet;
mod theorem;
mod torsion;
mod two_torsion;
