//! Rule `limit`: the certificate stays within the schema's bounds, times the user's factor.

use crate::rejection::{Checked, require};
use crate::work;
pub use jacert_schema::limits::*;

/// Enforces one of the schema's limits.
pub trait Admit {
    fn admit(&self, value: impl TryInto<u64>) -> Checked<()>;
}

impl Admit for Limit {
    fn admit(&self, value: impl TryInto<u64>) -> Checked<()> {
        let value = value.try_into().unwrap_or(u64::MAX);
        let most = self.most * work::factor();
        require!(
            value <= most,
            Limit,
            "{} is {value}, above {most}; {}",
            self.quantity,
            work::ADVICE
        );
        Ok(())
    }
}

/// A multiple of the default limits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Limits {
    above_one: u8,
}

impl Limits {
    /// The greatest factor.
    pub const MOST: u8 = MOST_FACTOR;

    /// The limits multiplied by a factor from 1 to [`Self::MOST`].
    pub fn times(factor: u8) -> Option<Self> {
        (1..=Self::MOST).contains(&factor).then(|| Self { above_one: factor - 1 })
    }

    pub(crate) fn factor(self) -> u64 {
        u64::from(self.above_one) + 1
    }

    /// The size of the longest certificate that is read.
    pub fn bytes(self) -> u64 {
        BYTES.most * self.factor()
    }
}
