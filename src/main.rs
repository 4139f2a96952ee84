//! The `rellich` command.

fn main() -> std::process::ExitCode {
    rellich::run_command_line()
}
