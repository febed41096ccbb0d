#![allow(dead_code)] // The types are only read.

use std::collections::BTreeMap;
use std::net::IpAddr;

use serde::Deserialize;
use tomlrs::{CheckOptions, DecodeOptions, Error, ErrorKind, Spanned};

fn errors<'de, T: Deserialize<'de>>(text: &'de str) -> Vec<Error> {
    let warning = CheckOptions::new().unknown_keys(true);
    tomlrs::check_as_with::<T>(text, &DecodeOptions::new(), &warning)
}

/// Each fault as its kind and path, with the message if a key is missing.
fn faults<'de, T: Deserialize<'de>>(text: &'de str) -> Vec<String> {
    let shown = |error: Error| match error.kind() {
        ErrorKind::MissingKey => format!("{} in [{}]", error.message(), error.path()),
        kind => format!("{kind} {}", error.path()),
    };
    errors::<T>(text).into_iter().map(shown).collect()
}

#[derive(Deserialize)]
struct Config {
    name: String,
    #[serde(default)]
    verbose: bool,
    mode: Mode,
    server: Server,
    jobs: Vec<Job>,
}

#[derive(Deserialize)]
#[serde(rename_all = "lowercase")]
enum Mode {
    Fast,
    Safe,
}

#[derive(Deserialize)]
struct Server {
    host: String,
    port: u16,
    tags: Vec<String>,
}

#[derive(Deserialize)]
struct Job {
    name: String,
    minutes: u32,
    #[serde(default)]
    retries: u8,
}

#[test]
fn the_shared_case_has_its_seven_faults() {
    let text = include_str!("../../../tests/settings/faults.toml");
    let expected = include_str!("../../../tests/settings/faults.json");
    let expected: Vec<serde_json::Value> = serde_json::from_str(expected).unwrap();
    let shown = |error: &Error| {
        let path = error.path().segments().iter().map(|segment| match segment {
            tomlrs::Segment::Key(key) => serde_json::json!(key),
            tomlrs::Segment::Index(index) => serde_json::json!(index),
        });
        let mut fault = serde_json::json!({
            "path": path.collect::<Vec<_>>(), "line": error.line(), "column": error.column()
        });
        if error.kind() == ErrorKind::UnknownKey {
            fault["unknown_key_hint"] = error.hint().into();
        }
        fault
    };
    assert_eq!(errors::<Config>(text).iter().map(shown).collect::<Vec<_>>(), expected);
    let typed = tomlrs::check_as::<Config>(text);
    assert_eq!((typed.len(), &typed[0]), (5, &tomlrs::from_str::<Config>(text).err().unwrap()));
}

#[test]
fn every_missing_key_is_listed_but_none_that_was_set_aside() {
    assert_eq!(
        faults::<Config>("mode = 'slow'\nserver = 1\n[[jobs]]\n[[jobs]]\nname = 1"),
        [
            "missing key `name` in []",
            "invalid-value mode",
            "wrong-type server",
            "missing key `name` in [jobs[0]]",
            "missing key `minutes` in [jobs[0]]",
            "missing key `minutes` in [jobs[1]]",
            "wrong-type jobs[1].name",
        ]
    );
    let keys = ["name", "mode", "server", "jobs"];
    assert_eq!(faults::<Config>(""), keys.map(|key| format!("missing key `{key}` in []")));
}

#[test]
fn a_value_without_a_stand_in_hides_no_other() {
    #[derive(Deserialize)]
    struct Hosts<'a> {
        #[serde(borrow)]
        names: Vec<Spanned<&'a str>>,
        address: IpAddr,
        pairs: Vec<(u8, u8)>,
        ports: BTreeMap<u16, bool>,
        chain: Chain,
        last: u8,
    }
    #[derive(Deserialize)]
    struct Chain {
        next: Box<Chain>,
    }
    let text = "names = [1, 'a', 2]\naddress = 'here'\npairs = [1, [1, 2], [1], [1, 'a']]\nports = { a = true, 1 = 2 }\nchain = 1\nlast = -1";
    assert_eq!(
        faults::<Hosts>(text),
        [
            "wrong-type names[0]",
            "wrong-type names[2]",
            "invalid-value address",
            "wrong-type pairs[0]",
            "invalid-value pairs[2]",
            "wrong-type pairs[3][1]",
            "invalid-value ports.a",
            "wrong-type ports.1",
            "wrong-type chain",
            "out-of-range last",
        ]
    );
}

#[test]
fn a_rule_of_a_whole_table_is_not_run_on_stand_ins() {
    #[derive(Deserialize)]
    #[serde(deny_unknown_fields)]
    struct Bounds {
        low: u8,
        high: u8,
    }
    #[derive(Deserialize)]
    #[serde(try_from = "Bounds")]
    struct Range;
    impl TryFrom<Bounds> for Range {
        type Error = &'static str;

        fn try_from(bounds: Bounds) -> Result<Self, Self::Error> {
            if bounds.low < bounds.high { Ok(Range) } else { Err("the range is empty") }
        }
    }
    let text = "a = { low = 5, high = 'x' }\nb = { low = 5, high = 4, hihg = 6 }";
    let expected = ["wrong-type a.high", "invalid-value b", "unknown-key b.hihg"];
    assert_eq!(faults::<BTreeMap<String, Range>>(text), expected);
}

#[test]
fn faults_and_unknown_keys_are_found_in_serdes_buffers() {
    #[derive(Deserialize)]
    struct App {
        name: String,
        #[serde(flatten)]
        job: Limits,
        outputs: Vec<Output>,
    }
    #[derive(Deserialize)]
    struct Limits {
        label: String,
        low: u8,
        high: u8,
    }
    #[derive(Deserialize)]
    #[serde(tag = "kind", rename_all = "lowercase")]
    enum Output {
        File { path: String, mode: Option<Mode> },
        Tcp { port: u16 },
    }
    let text = "name = 'a'\nlabel = 'x'\nlow = 'x'\nhigh = 'x'\nextra.a = 1\noutputs = [
        { kind = 'file', path = 'a', port = 1, mode = 'slow' },
        { kind = 'tpc', port = 1 },
        { kind = 'tcp', port = 70000 },
        { kind = 'tcp' },
    ]";
    assert_eq!(
        faults::<App>(text),
        [
            "wrong-type low",
            "wrong-type high",
            "unknown-key extra",
            "unknown-key outputs[0].port",
            "invalid-value outputs[0].mode",
            "invalid-value outputs[1].kind",
            "out-of-range outputs[2].port",
            "missing key `port` in [outputs[3]]",
        ]
    );
}

#[test]
fn a_key_may_be_missing_below_a_table_that_has_it() {
    #[derive(Deserialize)]
    #[serde(tag = "kind")]
    enum Task {
        Nightly { name: String, job: Job },
    }
    let text = "kind = 'Nightly'\nname = 'a'\njob.minutes = 1";
    assert_eq!(faults::<Task>(text), ["missing key `name` in []"]);
}

#[test]
fn a_key_that_anything_reads_is_not_unknown() {
    #[derive(Deserialize)]
    struct Open {
        #[serde(alias = "colour")]
        color: Either,
        skipped: serde::de::IgnoredAny,
        #[serde(flatten)]
        maybe: Option<Job>,
        #[serde(flatten)]
        rest: tomlrs::Table,
    }
    #[derive(Deserialize)]
    #[serde(untagged)]
    enum Either {
        Full { red: u8 },
        Empty {},
    }
    let text =
        "colour = { red = 1 }\nskipped.a = 1\nname = 'a'\nminutes = 1\nother.day = 2024-03-01";
    assert_eq!(faults::<Open>(text), [""; 0]);
}

#[test]
fn a_check_follows_the_options_and_the_limit() {
    let at = DecodeOptions::new().at("job".parse().unwrap());
    let text = "other = 1\n[job]\nname = 1\nminutes = 2";
    let found = tomlrs::check_as_with::<Job>(text, &at, &CheckOptions::new().unknown_keys(true));
    assert_eq!(found.iter().map(|it| it.path().to_string()).collect::<Vec<_>>(), ["job.name"]);
    assert_eq!(faults::<Job>("name = x\nminutes = 'a'\nb = y"), ["syntax name", "syntax b"]);
    let many = format!("v = [{}]", "'a', ".repeat(150));
    assert_eq!(errors::<BTreeMap<String, Vec<u8>>>(&many).len(), 100);
}
