//! Nodes, the walk and the dump.

use tomlrs::{Document, Form, Kind, SyntaxKind, parse_document};

const TEXT: &str = "\u{FEFF}# File.

# Thé
'thé'.size = [1, { a = 0b1 }] # end
[[job]] # first
run = \"\"\"
x\"\"\"

[job.env]
# loose
";

#[test]
fn the_dump_shows_every_node_under_its_parent() {
    let expected = r#"document 1:1
  comment 1:1 # File.
  comment 3:1 # Thé
  key-value 4:1
    key 4:1 'thé'.size
    array 4:14
      integer 4:15 1
      inline-table 4:18
        key-value 4:20
          key 4:20 a
          integer 4:24 0b1
  comment 4:31 # end
  section 5:1
    header 5:1
      key 5:3 job
    comment 5:9 # first
    key-value 6:1
      key 6:1 run
      string 6:7 """\nx"""
  section 9:1
    header 9:1
      key 9:2 job.env
  comment 10:1 # loose
"#;
    assert_eq!(parse_document(TEXT).unwrap().dump(), expected);
}

#[test]
fn the_walk_gives_paths_and_spans() {
    let nodes = parse_document(TEXT).unwrap().walk();
    let of_kind = |kind| {
        let nodes = nodes.iter().filter(|node| node.kind == kind);
        nodes.map(|node| format!("{} {}", node.path, &TEXT[node.span.range()])).collect::<Vec<_>>()
    };
    assert_eq!(of_kind(SyntaxKind::Integer), ["\"thé\".size[0] 1", "\"thé\".size[1].a 0b1"]);
    assert_eq!(of_kind(SyntaxKind::Header), ["job[0] [[job]]", "job[0].env [job.env]"]);
    assert_eq!(of_kind(SyntaxKind::Comment)[2..], [" # end", "job[0] # first", " # loose"]);
}

#[test]
fn nodes_tell_the_form_and_the_text() {
    let document = parse_document(TEXT).unwrap();
    for (path, kind, form, raw) in [
        ("'thé'", Kind::Table, Form::Dotted, "'thé'"),
        ("'thé'.size", Kind::Array, Form::Inline, "[1, { a = 0b1 }]"),
        ("'thé'.size[1].a", Kind::Integer, Form::Binary, "0b1"),
        ("job[0].run", Kind::String, Form::MultilineBasic, "\"\"\"\nx\"\"\""),
        ("job[0]", Kind::Table, Form::Header, "[[job]] # first\nrun = \"\"\"\nx\"\"\""),
        ("job", Kind::Array, Form::ArrayOfTables, &TEXT[TEXT.find("[[").unwrap()..TEXT.len() - 9]),
        ("", Kind::Table, Form::Header, &TEXT[3..]),
    ] {
        let node = document.node(path).unwrap();
        assert_eq!((node.kind, node.style, &*node.raw), (kind, form, raw));
        assert_eq!(&TEXT[node.value_span.range()], raw);
    }
    let node = document.node("'thé'.size").unwrap();
    assert_eq!(node.key_span.map(|span| (span.line, span.column)), Some((4, 7)));
    assert_eq!(
        (node.comment_above.unwrap(), node.trailing_comment.unwrap()),
        ("Thé".into(), "end".into())
    );
    assert_eq!(document.comment_above("").unwrap().unwrap(), "File.");
    assert_eq!(document.node("job[0]").unwrap().key_span, None);
}

#[test]
fn positions_follow_edits() {
    let mut document = parse_document("[t]\nb = 1\n").unwrap();
    for (key, line) in [("x", 4), ("y", 5)] {
        document.set_in(key, 0).unwrap();
        let span = document.node("t.b").unwrap().value_span;
        assert_eq!((span.line, &document.to_string()[span.range()]), (line, "1"));
        assert_eq!(document.dump(), parse_document(&document.to_string()).unwrap().dump());
    }
}

#[test]
fn documents_may_cross_threads() {
    let document: Document = TEXT.parse().unwrap();
    std::thread::scope(|scope| {
        let readers = [(); 2].map(|()| scope.spawn(|| document.trailing_comment("job").unwrap()));
        readers.into_iter().for_each(|reader| assert_eq!(reader.join().unwrap().unwrap(), "first"));
    });
}
