#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| acsv_fuzz::parsers::system(bytes));
