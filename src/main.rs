//! The `zpat` command.

fn main() -> std::process::ExitCode {
    zpat::__main()
}
