//! The short cuts for numbers give what a plain reader gives.

use fastrand::Rng;

use crate::suite::{read_independently, same};

fn digits(rng: &mut Rng, most: usize) -> String {
    (0..rng.usize(1..=most)).map(|_| rng.digit(10)).collect()
}

fn check(number: &str) {
    // Near the end of a text, digits are read one by one.
    for text in [format!("n = {number}"), format!("n = [{number}] # and some more")] {
        match (text.parse::<tomlrs::Value>(), read_independently(&text)) {
            (Ok(ours), Ok(theirs)) => {
                same(&ours, &theirs).unwrap_or_else(|e| panic!("{text}: {e}"))
            }
            (Err(_), Err(_)) => {}
            // The other reader refuses a float that is too large only if it is positive.
            (Err(error), Ok(_)) if number.replace('_', "").parse() == Ok(f64::NEG_INFINITY) => {
                assert_eq!(error.kind(), tomlrs::ErrorKind::OutOfRange);
            }
            (ours, theirs) => panic!("{text}: {ours:?}, but {theirs:?}"),
        }
    }
}

#[test]
fn decimals_of_every_length() {
    let rng = &mut Rng::with_seed(1);
    for _ in 0..4000 {
        let sign = rng.choice(["", "", "-", "+"]).unwrap();
        let (whole, fraction) = (digits(rng, 8), digits(rng, 14));
        check(&format!("{sign}{}", digits(rng, 21)));
        check(&format!("{sign}{whole}.{fraction}"));
        check(&format!("{sign}{whole}.{fraction}e{}", rng.i32(-30..40)));
        check(&format!("{sign}{:e}", f64::from_bits(rng.u64(..) >> 1)).replace("NaN", "nan"));
    }
    check("-1.0e999");
}

#[test]
fn any_mix_of_the_pieces_of_numbers() {
    let pieces = "0 0 1 7 9 12345678 9007199254740993 9223372036854775807 9223372036854775808 \
                  _ _ . . e E + - 0x 0o 0b f G inf nan";
    let pieces: Vec<_> = pieces.split(' ').collect();
    let rng = &mut Rng::with_seed(2);
    for _ in 0..10_000 {
        let number: String = (0..rng.usize(1..6)).map(|_| *rng.choice(&pieces).unwrap()).collect();
        check(&number);
    }
}
