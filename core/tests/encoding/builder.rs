//! The push interface of the bindings.

use tomlrs::host::Builder;
use tomlrs::{EncodeOptions, ErrorKind, Style};

#[test]
fn a_repeated_key_is_found_in_a_table_of_any_width() {
    for width in 1..40 {
        for repeated in [0, width / 2, width - 1] {
            let mut builder = Builder::new(8);
            builder.begin_array().unwrap();
            builder.null();
            builder.begin_table().unwrap();
            for key in (0..width).chain([repeated]) {
                builder.key(&format!("k{key}"));
                builder.value(&[key].into()).unwrap();
            }
            let error = builder.end().unwrap_err();
            assert_eq!(error.kind(), ErrorKind::DuplicateKey);
            assert_eq!(error.path().to_string(), format!("[1].k{repeated}"));
        }
    }
}

#[test]
fn an_endless_value_stops_at_the_depth_limit() {
    let mut builder = Builder::new(usize::MAX);
    let error = std::iter::repeat_with(|| builder.begin_array()).find_map(Result::err).unwrap();
    assert_eq!(error.kind(), ErrorKind::TooDeep);
    assert_eq!(builder.depth(), tomlrs::MAX_DEPTH_CEILING + 1);
}

#[test]
fn a_reset_forgets_everything() {
    let mut builder = Builder::new(1);
    builder.begin_table().unwrap();
    builder.key("old");
    builder.style(Style::new().comment("old"));
    assert_eq!(builder.to_value().unwrap_err().kind(), ErrorKind::Internal);

    builder.reset(8);
    builder.value(&"[a]\nb = [1]".parse().unwrap()).unwrap();
    assert_eq!(builder.encode(&EncodeOptions::new()).unwrap(), "[a]\nb = [1]\n");
}
