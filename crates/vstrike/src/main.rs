//! The vstrike program.

fn main() -> std::process::ExitCode {
    vstrike::main()
}
