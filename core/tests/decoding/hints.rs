//! A text that a hint proposes is valid in the place that the error marks.

use tomlrs::{DecodeOptions, Error};

use crate::cases;

/// The texts that the hint offers in place of the marked one.
fn proposals(error: &Error) -> Vec<&str> {
    let pieces: Vec<_> = error.hint().unwrap_or_default().split('`').collect();
    let is_about_value =
        error.message().contains(" is not a ") && !error.message().starts_with("`\\");
    let offers = |before: &str| {
        let quotes = ["in quotes: ", "use quotes: ", "at both ends: ", "in brackets: "];
        quotes.iter().any(|words| before.ends_with(words)) && !before.contains("colour")
            || is_about_value
                && (before == "write "
                    || before.ends_with(", or ")
                    || before.ends_with("thousands, write "))
    };
    let is_pattern = |text: &str| text == "Z";
    pieces
        .chunks_exact(2)
        .filter(|it| offers(it[0]) && !is_pattern(it[1]))
        .map(|it| it[1])
        .collect()
}

/// Gives how many proposals were tried.
fn try_proposals(text: &str, options: &DecodeOptions, wrong: &mut Vec<String>) -> usize {
    let Err(error) = tomlrs::decode_with(text, options) else { return 0 };
    let mut span = error.span().unwrap();
    if error.hint().is_some_and(|hint| hint.contains("if all of it is the value")) {
        let (key, value) = text.split_once('=').unwrap();
        (span.start, span.end) = (key.len() + 1, text.len() - value.len() + value.trim_end().len());
    }
    // A comma or `=` after the marked text is a mistake of its own, if it is one.
    let reach = usize::from(!text[span.end..].trim_start().starts_with([',', '=']));
    for proposal in proposals(&error) {
        let mended = format!("{}{proposal}{}", &text[..span.start], &text[span.end..]);
        // Another mistake may follow, but none may be left in the proposal or right after it.
        let next = tomlrs::decode_with(&mended, options).err().and_then(|next| next.span());
        if next.is_some_and(|next| {
            (span.start..span.start + proposal.len() + reach).contains(&next.start)
        }) {
            wrong.push(format!("{text:?} became {mended:?}"));
        }
    }
    proposals(&error).len()
}

#[test]
fn proposals_for_the_shared_cases_parse() {
    let (mut tried, mut wrong) = (0, Vec::new());
    for case in cases::load("errors.json") {
        if let Some(text) = case["input"].as_str() {
            tried += try_proposals(text, &cases::options(&case), &mut wrong);
        }
    }
    assert!(tried > 50 && wrong.is_empty(), "{tried} tried\n{}", wrong.join("\n"));
}

#[test]
fn proposals_for_random_words_parse() {
    let pieces = "0 1 12 007 2024 03 . , _ - + : / e x T Z a b yes nan % é \\ ' * ( ) = <";
    let pieces: Vec<_> = pieces.split(' ').chain([" "]).collect();
    let random = &mut fastrand::Rng::with_seed(18);
    let (mut tried, mut wrong) = (0, Vec::new());
    for _ in 0..3000 {
        let word: String =
            (0..random.usize(1..6)).map(|_| *random.choice(&pieces).unwrap()).collect();
        for frame in ["k = @\n", "k = [@]\n", "k = { a = @ }\n", "@ = 1\n", "[@]\n"] {
            tried += try_proposals(&frame.replace('@', &word), &DecodeOptions::new(), &mut wrong);
        }
    }
    assert!(tried > 5000 && wrong.is_empty(), "{tried} tried\n{}", wrong.join("\n"));
}
