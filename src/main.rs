//! The `zpat` command.

fn main() -> std::process::ExitCode {
    zpat::__main(std::env::args_os().collect())
}
