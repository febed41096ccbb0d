//! A scalar of a fresh document is changed without the editor, and must come out the same.

use fastrand::Rng;
use tomlrs::{Document, Value};

use crate::properties::{assert_holds, seeds, some_path, texts};

const COLUMNS: &str = r#"[ports.more]
"a\tb" = 'x'
[ports]
web   = 80   # public
shell = 2222 # private
"e\u0301" = "\u00e9"
plain = { name = "a", port = 0x1F }
list = [
  "one", "two",   # first
  "three",        # second
  "four",
]
"#;

const ROWS: &str = r#"
a = { name = "long name", port = 1 }
b = { name = "short",     port = 22 }
c = { name = "x",         at = 07:30:00 }
"#;

fn another(rng: &mut Rng, old: &Value) -> Option<Value> {
    Some(match old {
        Value::String(_) => rng.choice(["", "é", "it's", "a\"b", "a\nb", "longer text"])?.into(),
        Value::Integer(_) => (rng.i64(..) >> rng.u32(..64)).into(),
        Value::Float(_) => rng.choice([0.5, -1e30, f64::INFINITY])?.into(),
        Value::Boolean(truth) => (!truth).into(),
        Value::Datetime(_) => Value::Datetime("2031-02-03T04:05:06Z".parse().unwrap()),
        _ => return None,
    })
}

#[test]
fn a_splice_gives_the_editors_text_and_leaves_a_sound_document() {
    let aligned = seeds(200).map(|seed| (Rng::with_seed(seed), [COLUMNS, ROWS][seed as usize % 2]));
    for (mut rng, text) in texts().chain(aligned.map(|(rng, text)| (rng, text.to_owned()))) {
        let [mut spliced, mut edited] = [(); 2].map(|()| text.parse::<Document>().unwrap());
        // This makes the layout, after which all edits go through the editor.
        edited.comment_above("").unwrap();
        let mut data = spliced.to_value();
        for _ in 0..12 {
            let path = some_path(&mut rng, &data);
            let Some(value) = another(&mut rng, data.get_in(&path).unwrap()) else { continue };
            edited.set_in(&path, value.clone()).unwrap();
            data = edited.to_value();
            let done =
                if rng.bool() { spliced.set_in(&path, value) } else { spliced.update(&data) };
            done.unwrap();
            assert_eq!(spliced.to_string(), edited.to_string(), "`{path}` in\n{text}");
            assert_holds(&spliced, &data, &text);
        }
        assert_eq!(spliced.dump(), edited.dump(), "{text}");
    }
}
