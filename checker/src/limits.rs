//! The schema's bounds on a certificate, and the factor by which a user raises them.

use crate::rejection::{Checked, require};
use crate::work;
pub use jacert_schema::limits::*;

/// Rule `limit`: a quantity stays within the schema's bound, times the user's factor. The budgets of work
/// and memory reject under this rule too.
fn limit(bound: &Limit, value: u64) -> Checked<()> {
    let most = bound.most * work::factor();
    let quantity = bound.quantity;
    require!(value <= most, Limit, "{quantity} is {value}, above {most}; {}", work::ADVICE);
    Ok(())
}

/// Applies the rule `limit` to an integer of any type.
pub trait Admit {
    fn admit(&self, value: impl TryInto<u64>) -> Checked<()>;
}

impl Admit for Limit {
    fn admit(&self, value: impl TryInto<u64>) -> Checked<()> {
        limit(self, value.try_into().unwrap_or(u64::MAX))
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
