use super::*;
use crate::decode;

fn layout(source: Option<&str>, positions: bool) -> Layout<'_> {
    let refuse_datetime = |datetime: Datetime| (datetime.time()?.second == 60).then_some("no leap");
    Layout { source, positions, refuse_datetime }
}

/// Reads a buffer as a host does, into a notation that shows every word.
struct Host<'a> {
    flat: &'a Flat,
    source: &'a str,
    positions: bool,
    at: usize,
}

impl Host<'_> {
    fn take<const N: usize>(&mut self) -> [u32; N] {
        self.at += N;
        *self.flat.words()[..self.at].last_chunk().unwrap()
    }

    fn cut(&self, in_side_text: bool, start: u32, end: u32) -> String {
        let text = if in_side_text { self.flat.side_text() } else { self.source };
        let units: Vec<u16> = text.encode_utf16().collect();
        String::from_utf16(&units[start as usize..end as usize]).unwrap()
    }

    fn key(&self) -> String {
        let words = self.flat.words();
        let pair = (words[1] + 2 * (words[self.at] >> 4)) as usize;
        self.cut(words[pair] & IN_SIDE_TEXT != 0, words[pair] & !IN_SIDE_TEXT, words[pair + 1])
    }

    fn value(&mut self) -> String {
        let [head, first, second] = self.take();
        let (tag, bits) = (head & 15, u64::from(second) << 32 | u64::from(first));
        let mut shown = match tag {
            0 => "null".to_owned(),
            1 => (first == 1).to_string(),
            2 => (bits as i64).to_string(),
            3 => f64::from_bits(bits).to_string(),
            4 | 5 => format!("'{}'", self.cut(tag == 5, first, second)),
            6 | 7 => String::new(),
            _ => {
                format!("{tag}/{first:x}/{second:x}/{:?}", self.take::<2>().map(|word| word as i32))
            }
        };
        if self.positions {
            shown += &format!("@{:?}", self.take::<2>());
        }
        if let 6 | 7 = tag {
            let mut child =
                |_| if tag == 7 { self.key() + "=" + &self.value() } else { self.value() };
            shown += &format!("({})", (0..first).map(&mut child).collect::<Vec<_>>().join(" "));
            assert_eq!(self.at, second as usize, "where the container ends");
        }
        shown
    }
}

fn read(flat: &Flat, source: &str, positions: bool) -> String {
    Host { flat, source, positions, at: 2 }.value()
}

fn written(text: &str, layout: &Layout<'_>) -> Result<Flat> {
    let mut flat = Flat::new();
    flat.write_item(decode(text)?.root(), layout).map(|()| flat)
}

#[test]
fn values_read_back_with_and_without_the_source() {
    let cases = [
        ("a = [true, -2, 0.5, []]", "(a=(true -2 0.5 ()))"),
        ("\u{FEFF}'🍵' = 'é' # 語\nb = 'x'", "(🍵='é' b='x')"),
        ("\"\\u00e9\" = \"🍵\\t\"\nb = \"\\u0041\"", "(é='🍵\t' b='A')"),
        ("[a.x]\n[b]\n[a.'é']\nk = 'v'", "(a=(x=() é=(k='v')) b=())"),
        ("a = 2001-02-03T04:05:06.7-01:00", "(a=8/7d10203/40506/[700000000, -60])"),
        ("a = 2001-02-03T04:05:06Z", "(a=8/7d10203/40506/[0, 2147483647])"),
        ("a = [2001-02-03, 04:05:06]", "(a=(10/7d10203/0/[0, 0] 11/0/40506/[0, 0]))"),
    ];
    for (text, expected) in cases {
        assert_eq!(
            read(&written(text, &layout(Some(text), false)).unwrap(), text, false),
            expected
        );
        assert_eq!(read(&written(text, &layout(None, false)).unwrap(), "", false), expected);
    }
}

#[test]
fn each_distinct_key_comes_once_and_plain_text_is_not_copied() {
    let table: String = (0..1000).map(|number| format!("k{number} = 'v'\n")).collect();
    let text = format!("[[t]]\n{table}[[t]]\n{table}");
    let flat = written(&text, &layout(Some(&text), false)).unwrap();
    assert_eq!((flat.words()[0], flat.side_text()), (1001, ""));
}

#[test]
fn positions_count_utf16_units() {
    let text = "'🍵' = 1\nb = [2]";
    let flat = written(text, &layout(Some(text), true)).unwrap();
    assert_eq!(read(&flat, text, true), "@[0, 0](🍵=1@[7, 0] b=@[13, 9](2@[14, 14]))");
}

#[test]
fn a_refused_datetime_is_an_error_with_its_place() {
    let text = "'🍵' = [23:59:60]";
    let error = written(text, &layout(Some(text), false)).unwrap_err();
    let mut flat = Flat::new();
    flat.write_report(&error, text.as_bytes());
    let expected = format!(
        "(kind='out-of-range' message='no leap' hint=null text='{error}' \
         span=(start=8 end=16 line=1 column=8 endLine=1 endColumn=16) \
         firstDefinition=null path=('🍵' 0) paths=(('🍵' 0)) \
         pathText='{}')",
        error.path()
    );
    assert_eq!(read(&flat, "", false), expected);
}
