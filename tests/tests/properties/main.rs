//! Properties of random curves, which hold the prover, the checker and naive methods against each
//! other.

mod arithmetic;
mod checkpoints;
mod coordinates;
mod counts;
mod endomorphisms;
mod group_law;
mod packets;
mod stops;
mod torsion;
