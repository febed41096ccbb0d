use tomlrs::host::{Builder, buffer};
use tomlrs::{Base, DecodeOptions, EncodeOptions, ErrorKind, Form, Kind, Style, Value};

fn reading() -> DecodeOptions {
    DecodeOptions::new().big_integers(true)
}

fn writing() -> EncodeOptions {
    EncodeOptions::new().big_integers(true)
}

#[test]
fn the_option_reads_every_spelling_up_to_128_bits() {
    for (text, expected) in [
        ("9223372036854775807", Value::Integer(i64::MAX)),
        ("+9_223_372_036_854_775_808", Value::from_u128(1 << 63)),
        ("-9223372036854775809", Value::from_i128(i128::from(i64::MIN) - 1)),
        ("0x00FFFF_ffff_FFFF_ffff", Value::from_u128(u64::MAX.into())),
        ("0o2000000000000000000000", Value::from_u128(1 << 64)),
        (&format!("0b1{}", "0".repeat(127)), Value::from_u128(1 << 127)),
        (&u128::MAX.to_string(), Value::from_u128(u128::MAX)),
        (&i128::MIN.to_string(), Value::from_i128(i128::MIN)),
    ] {
        let value = tomlrs::decode_value_with(text, &reading()).unwrap();
        assert_eq!((value.kind(), &value), (Kind::Integer, &expected), "{text}");
        assert_eq!(tomlrs::decode_value_with(&value.to_string(), &reading()).unwrap(), value);
        assert_eq!(tomlrs::decode_value(text).is_ok(), value.is_integer(), "{text}");
    }
    for text in [
        "340282366920938463463374607431768211456",
        "-170141183460469231731687303715884105729",
        "0x1_0000_0000_0000_0000_0000_0000_0000_0000",
    ] {
        let error = tomlrs::decode_value_with(text, &reading()).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::OutOfRange, "{text}");
    }
}

#[test]
fn a_big_integer_is_no_string() {
    let tree = tomlrs::decode_with("a = 0xFFFFFFFFFFFFFFFF", &reading()).unwrap();
    let item = tree.get_in("a").unwrap();
    assert_eq!((item.kind(), item.as_str(), item.as_integer()), (Kind::Integer, None, None));
    assert_eq!((item.as_u128(), item.raw()), (Some(u64::MAX.into()), "0xFFFFFFFFFFFFFFFF"));
    assert_ne!(item.to_value(), Value::from(u64::MAX.to_string()));
}

#[test]
fn encoding_takes_the_option_and_follows_a_style() {
    let mask = Value::from_u128(1 << 64).styled(Style::new().base(Base::Hex).group(8));
    let file = Value::from_iter([("masks", [mask])]);
    let error = tomlrs::encode(&file).unwrap_err();
    assert_eq!(error.kind(), ErrorKind::OutOfRange);
    assert_eq!(error.path().to_string(), "masks[0]");
    assert_eq!(
        tomlrs::encode_with(&file, &writing()).unwrap(),
        "masks = [0x1_00000000_00000000]\n"
    );
}

#[test]
fn a_document_edits_them_like_other_integers() {
    let text = "a = 0xffff_ffff_ffff_ffff # all\nb = 1\nc = '18446744073709551616'\n";
    let mut document = tomlrs::parse_document_with(text, &reading()).unwrap();
    assert_eq!(document.node("a").unwrap().style, Form::Hex);
    let mut data = document.root().to_value();
    data["a"] = Value::from_u128(u128::from(u64::MAX) - 1);
    for key in ["b", "c", "d"] {
        data[key] = Value::from_u128(1 << 64);
    }
    document.update(&data).unwrap();
    let big = 1u128 << 64;
    let expected = format!("a = 0xffff_ffff_ffff_fffe # all\nb = {big}\nc = {big}\nd = {big}\n");
    assert_eq!(document.to_string(), expected);

    let list = [Value::from_u128(10u128.pow(20)), Value::from_u128(big), 2.into(), (-1e30).into()];
    document.set_in("list", list).unwrap();
    document.sort_in("list").unwrap();
    let sorted = format!("list = [-1e+30, 2, {big}, 100000000000000000000]\n");
    assert_eq!(document.to_string(), expected + &sorted);

    let mut plain = tomlrs::parse_document("a = 1\n").unwrap();
    let error = plain.set_in("a", Value::from_u128(big)).unwrap_err();
    assert_eq!((error.kind(), plain.to_string().as_str()), (ErrorKind::OutOfRange, "a = 1\n"));
}

#[test]
fn they_are_numbers_to_the_other_edits_and_the_syntax_tree() {
    let text = "a = [2, 100000000000000000000]\nb = 0x1_0000_0000_0000_0000\n";
    let mut document = tomlrs::parse_document_with(text, &reading()).unwrap();
    assert_eq!(document.syntax().find("b").unwrap().kind(), tomlrs::SyntaxKind::Integer);
    document.comment_out("b").unwrap();
    document.uncomment("b").unwrap();
    assert_eq!(document.to_string(), text);
    document.add_in("a", Value::from_u128(1 << 64)).unwrap();
    document.set_in("c", document.copy_of("b").unwrap()).unwrap();
    let expected =
        text.replace("2, ", "2, 18446744073709551616, ") + "c = 0x1_0000_0000_0000_0000\n";
    assert_eq!(document.to_string(), expected);
    assert_eq!(tomlrs::format_with(&expected, &writing()).unwrap(), expected);
}

#[test]
fn a_host_hands_them_over_as_digits() {
    let read = |digits: &str| {
        let mut builder = Builder::new(8);
        buffer::read(&mut builder, &[(digits.len() as u32) << 4 | 7], buffer::Text::Utf8(digits))?;
        builder.to_value()
    };
    assert_eq!(read("-5"), Ok(Value::Integer(-5)));
    assert_eq!(read("18446744073709551616"), Ok(Value::from_u128(1 << 64)));
    assert_eq!(read(&"9".repeat(39)).unwrap_err().kind(), ErrorKind::OutOfRange);
}

mod typed {
    use super::*;

    #[derive(Debug, PartialEq, serde::Serialize, serde::Deserialize)]
    struct World {
        seed: u64,
        low: i128,
        high: Vec<u128>,
    }

    const WORLD: &str = "seed = 17297481743799943169\nlow = -170141183460469231731687303715884105728\nhigh = [1, 340282366920938463463374607431768211455]\n";

    #[test]
    fn a_type_that_can_hold_one_needs_no_option() {
        let world = World { seed: 0xF00D << 48 | 1, low: i128::MIN, high: vec![1, u128::MAX] };
        assert_eq!(tomlrs::to_string(&world).unwrap(), WORLD);
        assert_eq!(tomlrs::from_str::<World>(WORLD).unwrap(), world);
        assert_eq!(toml::from_str::<World>(WORLD).unwrap(), world);
        let value = tomlrs::to_value(&world).unwrap();
        assert_eq!(tomlrs::from_value::<World>(&value).unwrap(), world);
        assert_eq!(tomlrs::from_str_with::<Value>(WORLD, &reading()).unwrap(), value);
        let wrapped = serde::Deserialize::deserialize(tomlrs::Deserializer::new(WORLD));
        assert_eq!(wrapped, Ok(world));
    }

    #[test]
    fn a_typed_save_keeps_and_changes_them() {
        let text = "seed = 0xFF # lucky\nlow = 0\nhigh = []\n";
        let expected = text.replace("0xFF", "0xFFFFFFFFFFFFFFFF");
        let world = World { seed: u64::MAX, low: 0, high: Vec::new() };
        assert_eq!(tomlrs::update_as(text, &world).unwrap(), expected);
        assert_eq!(tomlrs::update_as(&expected, &world).unwrap(), expected);
        assert_eq!(tomlrs::update_from(text, &world).unwrap(), expected);
        let mut document = tomlrs::parse_document(text).unwrap();
        document.update_as(&world).unwrap();
        assert_eq!(document.to_string(), expected);
    }

    #[test]
    fn other_types_refuse_one_at_its_place() {
        type Of<T> = std::collections::BTreeMap<String, T>;
        let text = "\nv = 18446744073709551616";
        for error in [
            tomlrs::from_str::<Of<u64>>(text).unwrap_err(),
            tomlrs::from_str::<Of<i8>>(text).unwrap_err(),
            tomlrs::from_str::<Of<String>>(text).unwrap_err(),
            tomlrs::from_str::<Value>(text).unwrap_err(),
            tomlrs::from_str::<tomlrs::Table>(text).unwrap_err(),
        ] {
            assert_eq!((error.kind(), error.line()), (ErrorKind::OutOfRange, Some(2)), "{error}");
            assert!(error.message().contains("18446744073709551616"), "{error}");
        }
    }
}
