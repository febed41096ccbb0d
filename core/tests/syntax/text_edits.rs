//! The edits between two texts.

use fastrand::Rng;
use tomlrs::TextEdit;
use tomlrs::host::text_edits;

fn apply(old: &str, edits: &[TextEdit]) -> String {
    assert!(edits.windows(2).all(|pair| pair[0].end < pair[1].start), "{edits:?}");
    let mut text = old.to_owned();
    edits.iter().rev().for_each(|edit| text.replace_range(edit.start..edit.end, &edit.text));
    text
}

/// The length of a longest common subsequence of their lines, by the plain table.
fn common_lines(old: &str, new: &str) -> usize {
    let mut row = vec![0; new.split_inclusive('\n').count() + 1];
    for line in old.split_inclusive('\n') {
        let above = row.clone();
        for (at, other) in new.split_inclusive('\n').enumerate() {
            row[at + 1] = if line == other { above[at] + 1 } else { row[at].max(above[at + 1]) };
        }
    }
    row[row.len() - 1]
}

#[test]
fn they_cover_as_few_lines_as_can_be() {
    for seed in 0..2000 {
        let random = &mut Rng::with_seed(seed);
        let [old, new]: [String; 2] = [(); 2].map(|()| {
            (0..random.usize(..12))
                .map(|_| random.choice(["a\n", "b\n", "\n", "é"]).unwrap())
                .collect()
        });
        let edits = text_edits(&old, &new);
        assert_eq!(apply(&old, &edits), new);
        let lines = |text: &str| text.split_inclusive('\n').count();
        let covered: usize = edits.iter().map(|edit| lines(&old[edit.start..edit.end])).sum();
        assert_eq!(lines(&old) - covered, common_lines(&old, &new), "{old:?} {new:?}");
    }
}

#[test]
fn they_are_right_for_more_changes_than_one_search_takes() {
    let lines = || (0..1500).map(|n| format!("k{n} = 1\n"));
    let (old, new): (String, String) = (lines().collect(), lines().rev().collect());
    assert_eq!(apply(&old, &text_edits(&old, &new)), new);
}

#[test]
fn a_document_remembers_its_first_text_through_any_number_of_edits() {
    let text = "a = 1\nkeep = true\nz = 1\n";
    let mut document = tomlrs::parse_document(text).unwrap();
    assert_eq!(document.text_edits(), []);
    document.set_in("z", 22).unwrap();
    for round in 0..100 {
        document.set_in("a", vec![round.to_string().repeat(1000)]).unwrap();
    }
    document.set_in("a", 2).unwrap();
    let edits = document.text_edits();
    let found: Vec<_> = edits.iter().map(|it| (it.start, it.end, it.text.as_str())).collect();
    assert_eq!(found, [(0, 6, "a = 2\n"), (18, 24, "z = 22\n")]);
}
