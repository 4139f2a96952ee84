//! What checking one certificate may cost. Both amounts are counted, never timed, so a certificate
//! fits or does not on every machine alike.

use crate::error::{Error, Result};
use num_bigint::BigInt;
use std::cell::Cell;
use std::rc::Rc;

/// Bytes of certificate for each unit of budget.
pub const FILE_BYTES: u64 = 8 << 20;
/// Steps, of about a nanosecond, for each unit of budget.
const STEPS: u64 = 3_000_000_000;
/// Words of memory for each unit of budget. Freed memory is not given back.
const WORDS: u64 = 64_000_000;
/// What a polynomial's map takes beyond its terms, as its first node has room for eleven. Short
/// polynomials come and go by the million, so this alone counts only while they live.
const NODE_WORDS: u64 = 100;

/// The most generators, coordinates, rows or coefficients in one list, whatever the budget.
pub const LENGTH: u64 = 1024;
/// The greatest total degree of a term, whatever the budget.
pub const DEGREE: u64 = 65_535;
/// The most words in one integer of the file, whatever the budget.
pub const INTEGER_WORDS: u64 = 1 << 14;

/// The longest name of a parameter, whatever the budget.
pub const NAME_BYTES: u64 = 64;

/// Each living polynomial holds one.
pub type Ticket = Rc<()>;

/// What is left to spend.
pub struct Budget {
    steps: Cell<u64>,
    words: Cell<u64>,
    tickets: Ticket,
}

impl Budget {
    pub fn new(units: u32) -> Budget {
        let times = |amount: u64| Cell::new(amount.saturating_mul(units.into()));
        Budget { steps: times(STEPS), words: times(WORDS), tickets: Ticket::default() }
    }

    /// Pays for work that is about to be done.
    pub fn work(&self, steps: u64) -> Result<()> {
        take(&self.steps, steps, 0, "work")
    }

    /// Pays for memory, and for the work of filling it.
    pub fn store(&self, words: u64) -> Result<()> {
        take(&self.words, words, NODE_WORDS * Rc::strong_count(&self.tickets) as u64, "memory")?;
        self.work(8 * words)
    }

    pub fn ticket(&self) -> Ticket {
        Rc::clone(&self.tickets)
    }

    /// Pays for a division. Above 128 words, `num-bigint` is no faster for a short quotient.
    pub fn division(&self, dividend: &BigInt, divisor: &BigInt) -> Result<()> {
        let (a, b) = (words(dividend), words(divisor));
        self.work(60 + 4 * b * (1 + a.saturating_sub(b)) + if a > 128 { a * b } else { 0 })
    }
}

fn take(left: &Cell<u64>, amount: u64, reserved: u64, what: &str) -> Result<()> {
    if left.get() < amount + reserved {
        return Err(Error::Limit(format!("the budget of {what} is spent; --budget raises it")));
    }
    left.set(left.get() - amount);
    Ok(())
}

/// Declines an amount above a fixed limit.
pub fn at_most(amount: u64, limit: u64, what: &str) -> Result<()> {
    if amount > limit {
        return Err(Error::Limit(format!("{what} is {amount}, above the limit of {limit}")));
    }
    Ok(())
}

/// The size of an integer.
pub fn words(integer: &BigInt) -> u64 {
    integer.iter_u64_digits().len() as u64
}
