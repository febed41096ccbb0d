//! Texts that are long. Work that grew with the square of their length would never end.

use tomlrs::{ErrorKind, MAX_INPUT_SIZE};

use crate::on_a_small_stack;

#[test]
fn a_text_beyond_the_limit_on_size_is_refused_unread() {
    // Zeroed pages that nothing reads take no memory.
    let bytes = vec![0u8; MAX_INPUT_SIZE + 1];
    assert_eq!(tomlrs::decode(&bytes).unwrap_err().kind(), ErrorKind::TooLarge);
    assert_eq!(tomlrs::parse_document(&bytes).unwrap_err().kind(), ErrorKind::TooLarge);
}

#[test]
fn a_fault_beside_a_long_run_of_anything_gets_a_short_error() {
    let places = ["", "a = ", "a = \"", "a = [\"x\" ", "a = \"\"\"\n", "[a", "a = 1,"];
    let runs = ["0", " ", "x ", "\\\"", "\u{201D}", "'", ",", "]", "(", "\n", "a.", ":"];
    on_a_small_stack(|| {
        for (place, run) in places.iter().flat_map(|place| runs.map(|run| (place, run))) {
            let error = tomlrs::decode(&format!("{place}{}\n!", run.repeat(50_000))).unwrap_err();
            assert!(error.to_string().len() < 1200, "{error}");
        }
    });
}
