//! The `oki` command.

fn main() -> std::process::ExitCode {
    oki_cli::run_on_stdio(std::env::args_os().skip(1))
}
