//! `oki replay`, without installing it.

fn main() -> std::process::ExitCode {
    let arguments = std::env::args_os().skip(1);
    oki_cli::run_on_stdio(["replay".into()].into_iter().chain(arguments))
}
