//! Random data, and random ways to write it down.

use fastrand::Rng;
use tomlrs::{Table, Value};

pub fn key(rng: &mut Rng) -> &'static str {
    rng.choice(["a", "b", "c", "d", "e", "f", "g", "x y", "", "é.1"]).unwrap()
}

pub fn value(rng: &mut Rng, levels: u32) -> Value {
    let texts = ["", "x", "it's", "# no", "one\n# two\n", "\"\"\"", "]", "\\", "é\t\r"];
    match rng.u8(..if levels == 0 { 6 } else { 12 }) {
        0..=2 => rng.i64(-2..20).into(),
        3 => rng.choice(texts).unwrap().into(),
        4 => rng.bool().into(),
        5 => (f64::from(rng.i8(..)) / 4.0).into(),
        // Long enough for the index of positions.
        6 if rng.u8(..4) == 0 => (0..rng.usize(15..20)).map(|_| value(rng, 0)).collect(),
        6 | 7 => (0..rng.usize(..5)).map(|_| value(rng, levels - 1)).collect(),
        8 => (0..rng.usize(1..4)).map(|_| table(rng, levels - 1)).collect(),
        _ => table(rng, levels - 1),
    }
}

pub fn table(rng: &mut Rng, levels: u32) -> Value {
    if rng.u8(..40) == 0 {
        // Wide enough for the index of keys.
        return (0..rng.usize(15..20)).map(|n| (format!("k{n}"), value(rng, 0))).collect();
    }
    (0..rng.usize(..5)).map(|_| (key(rng), value(rng, levels))).collect()
}

/// Some text for `data`. Every comment in it is different.
pub fn text(rng: &mut Rng, data: &Value) -> String {
    let mut writer = Writer { rng, comments: 0 };
    let (lines, sections) = writer.body("", data.as_table().unwrap());
    let mut text = lines + &writer.mix(sections).concat() + &writer.loose_lines();
    if rng.u8(..4) == 0 {
        text = text.trim_end().to_owned();
    }
    if rng.u8(..4) == 0 {
        text = text.replace('\n', "\r\n");
    }
    if rng.u8(..8) == 0 { format!("\u{FEFF}{text}") } else { text }
}

struct Writer<'r> {
    rng: &'r mut Rng,
    comments: usize,
}

/// Sections that must stay in this order, though others may come between them.
type Run = Vec<String>;

impl Writer<'_> {
    fn pick(&mut self, choices: &[&'static str]) -> &'static str {
        self.rng.choice(choices).unwrap()
    }

    fn space(&mut self) -> &'static str {
        self.pick(&["", "", " ", " ", "  ", "\t"])
    }

    fn comment(&mut self) -> String {
        self.comments += 1;
        format!("{}# note {};", self.space(), self.comments)
    }

    fn line_end(&mut self) -> String {
        (if self.rng.u8(..4) == 0 { self.comment() } else { self.space().into() }) + "\n"
    }

    fn loose_lines(&mut self) -> String {
        let count = self.rng.usize(..6).saturating_sub(2);
        (0..count)
            .map(|_| (if self.rng.bool() { self.comment() } else { self.space().into() }) + "\n")
            .collect()
    }

    fn line(&mut self, content: &str) -> String {
        format!("{}{}{content}{}", self.loose_lines(), self.space(), self.line_end())
    }

    fn key(&mut self, key: &str) -> String {
        let is_bare = !key.is_empty() && key.bytes().all(|byte| byte.is_ascii_alphanumeric());
        let quote = self.pick(if is_bare { &["", "", "", "'", "\""] } else { &["'", "\""] });
        format!("{quote}{key}{quote}")
    }

    fn mix(&mut self, mut runs: Vec<Run>) -> Run {
        let mut mixed = Vec::new();
        runs.retain(|run| !run.is_empty());
        while !runs.is_empty() {
            let index = if self.rng.u8(..3) == 0 { self.rng.usize(..runs.len()) } else { 0 };
            mixed.push(runs[index].remove(0));
            runs.retain(|run| !run.is_empty());
        }
        mixed
    }

    fn body(&mut self, header: &str, table: &Table) -> (String, Vec<Run>) {
        let mut sections = Vec::new();
        let pairs = self.pairs(Some(header), table, &mut sections);
        (pairs.iter().map(|pair| self.line(pair)).collect(), sections)
    }

    /// Without a header, as in braces, nothing goes to `sections`.
    fn pairs(&mut self, header: Option<&str>, table: &Table, sections: &mut Vec<Run>) -> Run {
        let mut runs = Vec::new();
        for (key, value) in table.iter() {
            let (key, dot) = (self.key(key), self.pick(&[".", ".", ".", " . "]));
            let name = header.map(|header| format!("{header}{key}"));
            let inner = name.as_ref().map(|name| format!("{name}{dot}"));
            match (value, self.rng.u8(..4), name.zip(inner.as_ref())) {
                (Value::Table(table), 0, _) if !table.is_empty() => {
                    let pairs = self.pairs(inner.as_deref(), table, sections);
                    runs.push(pairs.iter().map(|pair| format!("{key}{dot}{pair}")).collect());
                }
                (Value::Table(table), 1 | 2, Some((name, inner))) => {
                    let (lines, below) = self.body(inner, table);
                    let is_implied = lines.is_empty() && !below.is_empty() && self.rng.bool();
                    if !is_implied {
                        sections.push(vec![self.line(&format!("[{name}]")) + &lines]);
                    }
                    sections.extend(below);
                }
                (Value::Array(tables), 1.., Some((name, inner)))
                    if !tables.is_empty() && tables.iter().all(|it| it.as_table().is_some()) =>
                {
                    let mut run = Vec::new();
                    for table in tables {
                        let (lines, below) = self.body(inner, table.as_table().unwrap());
                        run.push(self.line(&format!("[[ {name} ]]")) + &lines);
                        run.extend(self.mix(below));
                    }
                    sections.push(run);
                }
                _ => runs.push(vec![format!(
                    "{key}{}={}{}",
                    self.space(),
                    self.space(),
                    self.value(value)
                )]),
            }
        }
        self.mix(runs)
    }

    fn value(&mut self, value: &Value) -> String {
        match value {
            Value::Array(elements) => {
                let elements = elements.iter().map(|element| self.value(element)).collect();
                format!("[{}]", self.list(elements))
            }
            Value::Table(table) => {
                let pairs = self.pairs(None, table, &mut Vec::new());
                format!("{{{}}}", self.list(pairs))
            }
            Value::Integer(integer @ 0..) if self.rng.bool() => format!("0x{integer:02x}"),
            Value::String(text) if !text.contains(['\'', '\r']) && self.rng.bool() => {
                format!("'''\n{text}'''")
            }
            scalar => {
                let line = tomlrs::encode(&Value::from_iter([("k", scalar)])).unwrap();
                line["k = ".len()..].trim_end().to_owned()
            }
        }
    }

    fn list(&mut self, entries: Run) -> String {
        let (habit, count, mut text) = (self.rng.u8(..5), entries.len(), String::new());
        let (before_entry, before_comma) =
            [(0, 0), (0, 0), (4, 0), (0, 4), (2, 1)][usize::from(habit)];
        for (index, entry) in entries.iter().enumerate() {
            text += &(self.gap(before_entry) + entry + &self.gap(before_comma));
            if index + 1 < count || self.rng.u8(..3) == 0 {
                text.push(',');
            }
        }
        text + &self.gap(before_entry)
    }

    /// Breaks the line with a chance of so many in four.
    fn gap(&mut self, chance: u8) -> String {
        if self.rng.u8(..4) < chance {
            self.line_end() + &self.loose_lines() + self.space()
        } else {
            self.space().into()
        }
    }
}
