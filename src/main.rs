//! The `rellich` command.

fn main() {}
