#![no_main]

libfuzzer_sys::fuzz_target!(|data: &[u8]| haggies_fuzz::reader(data));
