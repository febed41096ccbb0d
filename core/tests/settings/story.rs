//! A file that is generated, edited and upgraded twice: see tests/settings/README.md.

use schemars::JsonSchema;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use tomlrs::{DecodeOptions, EncodeOptions};

/// Declares a struct whose fields all have a default.
macro_rules! settings {
    ($name:ident { $($(#[$doc:meta])* $field:ident: $type:ty = $default:expr,)+ }) => {
        #[derive(Serialize, Deserialize, JsonSchema)]
        #[serde(default)]
        struct $name {
            $($(#[$doc])* $field: $type,)+
        }

        impl Default for $name {
            fn default() -> Self {
                Self { $($field: $default,)+ }
            }
        }
    };
}

settings!(First {
    /// Shown in the title.
    name: String = "kettle".into(),
    /// Send requests through this host.
    proxy: Option<String> = None,
    /// Where to listen.
    server: PlainServer = PlainServer::default(),
});
settings!(PlainServer {
    /// Above 1023.
    port: u16 = 8080,
});
settings!(Second {
    /// Shown in the title.
    name: String = "kettle".into(),
    /// Send requests through this host.
    proxy: Option<String> = None,
    /// How often to try again.
    retries: u8 = 3,
    /// Where to listen.
    server: Server = Server::default(),
});
settings!(Server {
    /// Above 1023.
    port: u16 = 8080,
    /// Turns on TLS.
    #[serde(skip_serializing_if = "Option::is_none")]
    certificate: Option<String> = None,
});
settings!(Third {
    #[serde(flatten)]
    earlier: Second = Second::default(),
    /// What is recorded.
    log: Log = Log::default(),
});
settings!(Log {
    /// How much to say.
    level: String = "info".into(),
    /// Standard error if absent.
    file: Option<String> = None,
});

fn save<T: Serialize + DeserializeOwned + JsonSchema>(text: &str, value: &T) -> String {
    let writing = EncodeOptions::new().add_missing_keys(true).descriptions_of::<T>();
    tomlrs::update_as_with(text, value, &DecodeOptions::new(), &writing).unwrap()
}

fn check_upgrade<T: Serialize + DeserializeOwned + JsonSchema>(text: &str, expected: &str) {
    for text in [text, expected] {
        assert_eq!(save(text, &tomlrs::from_str::<T>(text).unwrap()), expected);
    }
}

#[test]
fn no_comment_is_lost_or_doubled() {
    let generated = include_str!("../../../tests/settings/1-generated.toml");
    let edited = include_str!("../../../tests/settings/2-edited.toml");
    let upgraded = include_str!("../../../tests/settings/3-upgraded.toml");
    let upgraded_again = include_str!("../../../tests/settings/4-upgraded-again.toml");
    check_upgrade::<First>("", generated);
    check_upgrade::<Second>(edited, upgraded);
    check_upgrade::<Third>(upgraded, upgraded_again);
}

#[test]
fn a_setting_that_gets_a_value_keeps_one_description() {
    let generated = save("", &First::default());
    let text = save(&generated, &First { proxy: Some("gate".into()), ..First::default() });
    assert_eq!(tomlrs::from_str::<First>(&text).unwrap().proxy.unwrap(), "gate");
    assert_eq!(text.matches("Send requests").count(), 1, "{text}");
    let text = save(&text, &First::default());
    assert_eq!(save(&text, &First::default()), generated);
}

#[test]
fn a_type_without_defaults_gets_its_first_file() {
    /// Not written: the file has no key for it.
    #[derive(Serialize, Deserialize, JsonSchema)]
    struct Required {
        /// Two lines,
        /// as they stand.
        id: u64,
        /// Left out.
        note: Option<Log>,
        outputs: Vec<Output>,
    }
    #[derive(Serialize, Deserialize, JsonSchema)]
    #[serde(tag = "kind")]
    enum Output {
        File {
            /// A file.
            to: String,
        },
        Tcp {
            /// A host.
            to: String,
        },
    }
    let value =
        Required { id: u64::MAX, note: None, outputs: vec![Output::Tcp { to: "a".into() }] };
    assert_eq!(
        save("", &value),
        "# Two lines,\n# as they stand.\nid = 18446744073709551615\n# Left out.\n# note =\n\n[[outputs]]\nkind = \"Tcp\"\n# A host.\nto = \"a\"\n"
    );
}
