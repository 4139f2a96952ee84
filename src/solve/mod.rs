//! From a problem to a checked certificate.

#[cfg(test)]
mod tests;
mod witnesses;

use crate::error::{Error, ErrorKind, Result};
use crate::local::Local;
use crate::{Certificate, Detail, Options, Problem, Question};
use rellich_check::format;
use witnesses::MAX_ORDER;

/// The solver guesses modulo primes. If the checker rejects a guess, it starts again with other primes
/// and wider margins, this many times in all.
const ATTEMPTS: u32 = 4;
/// The greatest `--budget` that a certificate may need.
const MAX_BUDGET: u32 = 1024;

/// Decides a question, and returns the certificate once the checker has accepted it.
///
/// ```
/// use rellich::{Options, Problem, Question};
///
/// let problem = Problem::parse("[[2*x, x + y], [x + y, 2*y]]")?;
/// let certificate = rellich::solve(&problem, Question::Diagonalize, &Options::default())?;
/// assert!(!certificate.verdict());
/// # Ok::<(), rellich::Error>(())
/// ```
pub fn solve(problem: &Problem, question: Question, options: &Options) -> Result<Certificate> {
    if let Some(order) = options.order.filter(|&order| order > MAX_ORDER) {
        return Err(Error::limit(format!("the order {order} is above the limit of {MAX_ORDER}")));
    }
    let mut reason = String::new();
    for effort in 0..ATTEMPTS {
        options.announce("examining the point");
        let local = Local::new(&problem.statement, effort)?;
        match witnesses::find(&problem.statement, &local, question, options)
            .and_then(|found| accept(found, options))
        {
            Err(error) if error.kind() == ErrorKind::Invalid => reason = error.message,
            outcome => return outcome,
        }
    }
    let error = Error::new(
        ErrorKind::Internal,
        format!("the checker rejected the solver's certificate: {reason}"),
    );
    Err(error.with_help("this is a fault in Rellich; please report it with the problem"))
}

/// Runs the checker. What the user asked for by name may take a larger budget; what comes by default
/// is left out, the least needed first, until the rest fits the default one.
fn accept(mut certificate: format::Certificate, options: &Options) -> Result<Certificate> {
    options.announce("checking the certificate");
    let mut budget = 1;
    loop {
        let error = match Certificate::check(certificate.encode(), budget) {
            Err(error) if error.kind() == ErrorKind::Limit => error,
            outcome => return outcome,
        };
        let by_size = options.detail == Detail::BySize;
        if by_size && witnesses::leave_out(&mut certificate, &error.message, options) {
            continue;
        }
        if (by_size && options.order.is_none())
            || budget >= MAX_BUDGET
            || !error.message.contains("--budget")
        {
            let error = Error::limit(format!(
                "the certificate passes a limit of the checker: {}",
                error.message
            ));
            return Err(if budget == 1 && by_size {
                error.with_help("with --lean it may take a larger budget")
            } else {
                error
            });
        }
        budget *= 4;
    }
}
