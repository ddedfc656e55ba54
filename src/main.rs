//! The `ordino` program.

fn main() -> std::process::ExitCode {
    ordino::run()
}
