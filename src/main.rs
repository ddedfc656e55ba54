//! The `ordino` program.

fn main() {}
