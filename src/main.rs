//! The `slidebench` program.

fn main() -> std::process::ExitCode {
    slidebench::run_command_line()
}
