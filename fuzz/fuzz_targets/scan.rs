//! The vector scanner, the portable one and a plain loop stop at the same byte.
#![no_main]

/// The bytes that end a basic string, a literal string, a comment and a bare key.
const STOPS: [fn(u8) -> bool; 4] = [
    |byte| byte.is_ascii_control() || byte == b'"' || byte == b'\\',
    |byte| byte.is_ascii_control() || byte == b'\'',
    |byte| byte.is_ascii_control(),
    |byte| !(byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'_'),
];

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    // The fuzzer's allocation ends with the input, so the sanitizer sees any load beyond it.
    for from in 0..=input.len() {
        let run =
            |stops: fn(u8) -> bool| input[from..].iter().take_while(|&&it| !stops(it)).count();
        let expected = STOPS.map(|stops| from + run(stops));
        assert_eq!(tomlrs::host::compare_scanners(input, from), [expected; 2]);
    }
});
