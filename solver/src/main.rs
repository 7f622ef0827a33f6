fn main() -> std::process::ExitCode {
    acsv::run()
}
