//! Fixed certificates: the published ones, which are valid, and forgeries, which are not.

mod forgeries;
mod published;
