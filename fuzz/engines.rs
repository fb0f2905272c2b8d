#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| regexact::checks::fuzz_engines(bytes));
