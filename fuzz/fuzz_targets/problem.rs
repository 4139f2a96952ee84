//! No text makes the parser panic, and no error carries a control character to the terminal.
#![no_main]

libfuzzer_sys::fuzz_target!(|text: &[u8]| {
    match rellich::Problem::parse(text) {
        Ok(problem) => assert_eq!(problem.digest().len(), 64),
        Err(error) => assert!(!error.to_string().contains(|c: char| c.is_control() && c != '\n')),
    }
});
