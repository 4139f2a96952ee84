//! The `rellich` command.

use crate::{Detail, ErrorKind, Format, Options, Problem, Question, solve};
use clap::{Args, Parser};
use std::io::Write;
use std::{fs, io, path::PathBuf, process::ExitCode};

#[derive(Parser)]
enum Command {
    Diagonalize(Solve),
    Split(Solve),
    Digest(Solve),
}

#[derive(Args)]
struct Solve {
    #[arg(required_unless_present = "expression")]
    problem: Option<PathBuf>,
    #[arg(short, allow_hyphen_values = true)]
    expression: Option<String>,
    #[arg(short)]
    output: Option<PathBuf>,
    #[arg(long)]
    order: Option<u32>,
    #[arg(long)]
    lean: bool,
    #[arg(long)]
    full: bool,
    #[arg(long, value_parser = ["text", "json"], default_value = "text")]
    format: String,
}

fn run(question: Option<Question>, args: Solve) -> crate::error::Result<String> {
    let failed = |error: io::Error| crate::Error::input(error.to_string());
    let problem = Problem::parse(match (args.expression, args.problem) {
        (None, Some(path)) if path.as_os_str() != "-" => fs::read(path).map_err(failed)?,
        (Some(text), _) => text.into(),
        _ => io::read_to_string(io::stdin()).map_err(failed)?.into(),
    })?;
    let Some(question) = question else { return Ok(problem.digest() + "\n") };
    let detail = match (args.lean, args.full) {
        (true, _) => Detail::Lean,
        (_, true) => Detail::Full,
        _ => Detail::BySize,
    };
    let options = Options { detail, order: args.order, ..Options::default() };
    let certificate = solve(&problem, question, &options)?;
    if let Some(path) = args.output {
        fs::write(path, certificate.encode()).map_err(failed)?;
    }
    Ok(certificate.report(if args.format == "json" { Format::Json } else { Format::Text }))
}

/// Runs the `rellich` command on the process's arguments.
#[doc(hidden)]
pub fn run_command_line() -> ExitCode {
    let outcome = match Command::parse() {
        Command::Diagonalize(args) => run(Some(Question::Diagonalize), args),
        Command::Split(args) => run(Some(Question::Split), args),
        Command::Digest(args) => run(None, args),
    };
    match outcome {
        Ok(text) => ExitCode::from(2 * u8::from(io::stdout().write_all(text.as_bytes()).is_err())),
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(if error.kind() == ErrorKind::Input { 2 } else { 3 })
        }
    }
}
