//! Safe wrappers of FLINT: the only place for FFI and `unsafe`.
//!
//! Polynomials are slices of integers with ascending coefficients. FLINT aborts when a precondition
//! fails, so each wrapper tests them first. Every FLINT object is owned by one value, which clears it
//! when dropped and stays in its thread; FLINT's caches are thread-local too.

mod complex_roots;
mod elliptic;
mod integer;
mod linear_algebra;
mod matrix;
mod modular;
mod multivariate;
mod polynomial;
mod rational_polynomial;
mod row_reduction;
#[cfg(test)]
mod tests;
mod word_polynomial;

pub use complex_roots::{complex_roots, root_bits};
pub use elliptic::lattice_invariants;
pub use integer::{factor_smooth, factor_word, next_prime, primes_above, reconstruct_rational};
pub use matrix::Matrix;
pub use modular::{count_factors, lifted_factors, simple_roots};
pub use multivariate::is_irreducible;
pub use polynomial::{discriminant, factor_polynomial};
pub use rational_polynomial::RationalPolynomial;
pub use row_reduction::reduce_rows;
pub use word_polynomial::WordPolynomials;

struct ThreadCaches;

impl Drop for ThreadCaches {
    fn drop(&mut self) {
        // SAFETY: this frees only the caches of the calling thread, which no live object points into.
        unsafe { flint3_sys::flint_cleanup() }
    }
}

/// Arranges for FLINT's caches to be freed when the calling thread ends.
fn register_thread() {
    thread_local!(static CACHES: ThreadCaches = const { ThreadCaches });
    // This fails only if the thread is already ending.
    let _ = CACHES.try_with(|_| ());
}

/// Builds a FLINT object with its `init` function.
///
/// # Safety
/// `init` must leave a valid `T` at the pointer that it is given, which points to zeros.
unsafe fn initialised<T>(init: impl FnOnce(*mut T)) -> T {
    register_thread();
    let mut object = std::mem::MaybeUninit::zeroed();
    init(object.as_mut_ptr());
    // SAFETY: by the caller's promise. FLINT's objects hold no pointers to themselves, so they can move.
    unsafe { object.assume_init() }
}
