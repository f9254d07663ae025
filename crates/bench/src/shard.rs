//! Splitting a job among machines: share `I` of `N` takes the items whose index is `I` modulo `N`.
//!
//! The shares are disjoint and together cover every item, given the same items in the same order.

use std::fmt;
use std::str::FromStr;

/// Parses from `I/N`, or from `slurm` for the running task of a Slurm job array.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Shard {
    index: u64,
    count: u64,
}

#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum ShardError {
    #[error("write a shard as I/N, such as 0/4, or as `slurm`")]
    Malformed,
    #[error("there is no share {index} of {count}: shares count from 0, and N is at least 1")]
    OutOfRange { index: u64, count: u64 },
    #[error("{0} is not set to a number; run inside a job array, as with `sbatch --array=0-7`")]
    NotInArray(&'static str),
    #[error("the job array's indices have gaps; submit a plain range, or give the shard as I/N")]
    IrregularArray,
}

impl Shard {
    /// The share that holds everything.
    pub const WHOLE: Shard = Shard { index: 0, count: 1 };

    pub fn new(index: u64, count: u64) -> Result<Shard, ShardError> {
        match index < count {
            true => Ok(Shard { index, count }),
            false => Err(ShardError::OutOfRange { index, count }),
        }
    }

    /// Whether the item at `position`, counted from 0, belongs to this share.
    pub fn contains(self, position: usize) -> bool {
        position as u64 % self.count == self.index
    }

    /// An array may start anywhere and have any step, as `--array=1-15:2` does.
    fn from_slurm(variable: impl Fn(&str) -> Option<String>) -> Result<Shard, ShardError> {
        let number = |name: &'static str| {
            let value = variable(name).and_then(|text| text.trim().parse::<u64>().ok());
            value.ok_or(ShardError::NotInArray(name))
        };
        let task = number("SLURM_ARRAY_TASK_ID")?;
        let count = number("SLURM_ARRAY_TASK_COUNT")?;
        let first = number("SLURM_ARRAY_TASK_MIN").unwrap_or(0);
        let step = number("SLURM_ARRAY_TASK_STEP").unwrap_or(1).max(1);
        let position = |task: u64| {
            let offset = task.checked_sub(first)?;
            offset.is_multiple_of(step).then_some(offset / step)
        };
        let last = number("SLURM_ARRAY_TASK_MAX");
        if last.is_ok_and(|last| position(last) != count.checked_sub(1)) {
            return Err(ShardError::IrregularArray);
        }
        Shard::new(position(task).ok_or(ShardError::IrregularArray)?, count)
    }
}

impl Default for Shard {
    fn default() -> Shard {
        Shard::WHOLE
    }
}

impl FromStr for Shard {
    type Err = ShardError;

    fn from_str(text: &str) -> Result<Shard, ShardError> {
        if text == "slurm" {
            return Shard::from_slurm(|name| std::env::var(name).ok());
        }
        let (index, count) = text.split_once('/').ok_or(ShardError::Malformed)?;
        let number = |text: &str| text.trim().parse().map_err(|_| ShardError::Malformed);
        Shard::new(number(index)?, number(count)?)
    }
}

impl fmt::Display for Shard {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "{}/{}", self.index, self.count)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn shares_partition_the_items() {
        let share = |text: &str| {
            let shard: Shard = text.parse().unwrap();
            (0..7)
                .filter(|&item| shard.contains(item))
                .collect::<Vec<_>>()
        };
        assert_eq!(share("0/3"), [0, 3, 6]);
        assert_eq!(share("1/3"), [1, 4]);
        assert_eq!(share("2/3"), [2, 5]);
    }

    #[test]
    fn impossible_shares_are_refused() {
        for text in ["3/3", "0/0", "1", "-1/2", "a/b", ""] {
            assert!(text.parse::<Shard>().is_err(), "{text}");
        }
    }

    #[test]
    fn slurm_arrays_may_start_anywhere_but_have_no_gaps() {
        let array = |values: [u64; 5]| {
            Shard::from_slurm(|name| {
                let fields = ["ID", "COUNT", "MIN", "MAX", "STEP"];
                let field = fields.iter().position(|field| name.ends_with(field))?;
                Some(values[field].to_string())
            })
        };
        assert_eq!(array([0, 4, 0, 3, 1]), Shard::new(0, 4));
        assert_eq!(array([4, 4, 1, 4, 1]), Shard::new(3, 4));
        assert_eq!(array([5, 8, 1, 15, 2]), Shard::new(2, 8));
        assert_eq!(array([1, 3, 0, 7, 1]), Err(ShardError::IrregularArray));
        let outside = Shard::from_slurm(|_| None);
        assert_eq!(outside, Err(ShardError::NotInArray("SLURM_ARRAY_TASK_ID")));
    }
}
