#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| zpat::fuzzing::formatter(&String::from_utf8_lossy(bytes)));
