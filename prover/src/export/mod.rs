//! Verified certificates as LaTeX, CSV or code. `docs/export.md` describes each format.
//!
//! Only a check can build a [`Verified`], so nothing unproved is exported. A document is its
//! [`opening`], an [`item`] for each certificate, and its [`closing`].
//!
//! ```
//! use jacert_checker::{Limits, Verified};
//! use jacert_prover::export::{self, Format};
//! use jacert_prover::{Options, input::Reader, prove};
//!
//! let curve = Reader::new("y^2 + (x^3+x+1)*y = x^5 + x^4".as_bytes()).next().unwrap().curve.unwrap();
//! let verified = Verified::new(prove(&curve, &Options::default())?, Limits::default())?;
//!
//! let mut options = export::Options::new(Format::Latex);
//! options.standalone = true;
//! let theorem = export::item(&verified, &options)?;
//! assert!(theorem.contains(r"\cong \mathbb{Z}/19\mathbb{Z}"));
//! let document = export::opening(&options) + &theorem + &export::closing(&options);
//! assert!(document.starts_with(r"\documentclass") && document.ends_with("\\end{document}\n"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod code;
mod latex;
mod objects;
mod subject;
mod table;
mod terms;

use code::{GP, MAGMA, SAGE};
use jacert_checker::Verified;
use subject::Subject;
// For the command's messages, and no part of the public interface.
#[doc(hidden)]
pub use subject::is_unsafe;

/// What to write.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A theorem for each certificate, with its digest.
    Latex,
    /// A row for each certificate.
    Csv,
    /// Code that rebuilds the curves and their points in SageMath.
    Sage,
    /// The same for PARI/GP.
    Gp,
    /// The same for Magma, which is untested.
    Magma,
}

/// A format, and choices within it. Formats ignore the choices that are not theirs.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Options {
    pub format: Format,
    /// Make the LaTeX a whole document.
    pub standalone: bool,
    /// List the generators of the torsion and of `J(Q)[2]` in the LaTeX.
    pub generators: bool,
}

impl Options {
    /// With every choice off.
    pub fn new(format: Format) -> Self {
        Self { format, standalone: false, generators: false }
    }
}

/// A certificate holds something that the format cannot write, such as a kind of curve that only a
/// later checker knows.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Error(String);

impl Error {
    fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

/// What comes before the first item: a preamble, the table's header, or the functions that the code calls.
pub fn opening(options: &Options) -> String {
    match options.format {
        Format::Latex if options.standalone => latex::PREAMBLE.into(),
        Format::Latex => latex::NEEDS.into(),
        Format::Csv => table::COLUMNS.join(",") + "\n",
        Format::Sage => SAGE.prelude.into(),
        Format::Gp => GP.prelude.into(),
        Format::Magma => MAGMA.prelude.into(),
    }
}

/// The theorem, row or record for one certificate. A partial claim is written as its bounds.
pub fn item(verified: &Verified, options: &Options) -> Result<String, Error> {
    let subject = Subject::of(verified)?;
    match options.format {
        Format::Latex => latex::theorem(&subject, options.generators),
        Format::Csv => table::row(&subject),
        Format::Sage => Ok(SAGE.statement(&objects::of(&subject)?)),
        Format::Gp => Ok(GP.statement(&objects::of(&subject)?)),
        Format::Magma => Ok(MAGMA.statement(&objects::of(&subject)?)),
    }
}

/// What comes after the last item.
pub fn closing(options: &Options) -> String {
    match options.format {
        Format::Latex if options.standalone => latex::CLOSING.into(),
        _ => String::new(),
    }
}
