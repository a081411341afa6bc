use super::{assert_refused, curve, only, outline, read};
use crate::input::Reader;
use std::io::{BufReader, Read};

const GOOD: &str = r#"{"label": "é{\"", "f": [1, 0, 0, 0, 0, 1], "notes": [{"a": [1]}, "]"]}"#;
const PRETTY: &str =
    "{\n  \"f\": [\n    1, 0, 0,\n    0, 0, 1\n  ],\n  \"notes\": [\n    {\n    }\n  ]\n}";

#[test]
fn coefficients_are_exact_and_canonical() {
    let long = "123456789".repeat(50);
    let text = format!(r#"{{"f": [-{long}, "818/8", " +3 ", -0, 2.0, "0/5"], "h": [0]}}"#);
    assert_eq!(only(&text), curve(&format!("-{long} 409/4 3 0 2"), ""));
    for bad in ["1.5", "1e3", "9007199254740993.0", "null", "[1]"] {
        assert_refused(only(&format!(r#"{{"f": [1, {bad}]}}"#)), "x^1 in f");
    }
    for bad in ["1/0", "1 2", "1_2", "", "-", "x", "1/2/3"] {
        assert_refused(only(&format!(r#"{{"f": [], "h": ["{bad}"]}}"#)), "x^0 in h");
    }
}

#[test]
fn keys_must_give_one_curve() {
    for (text, reason) in [
        (r#"{"f": [1], "f": [2]}"#, "duplicate field `f`"),
        (r#"{"f": [1], "equation": "y"}"#, "conflicting"),
        (r#"{"h": [1], "equation": "y"}"#, "conflicting"),
        (r#"{"h": [1]}"#, "no \"f\""),
        (r#"{"label": "a"}"#, "no curve"),
        (r#"{"label": [], "f": [1]}"#, "label"),
        (r#"{"equations": "x^5 + 1"}"#, "expected a list"),
        (r#"{"f": [1], "eqn": [[2], []]}"#, "conflicting"),
        ("", "empty"),
        ("\u{feff} \r\n\n", "empty"),
    ] {
        assert_refused(only(text), reason);
    }
}

#[test]
fn labels_are_kept() {
    let text = "{\"label\": 123456789012345678901, \"f\": [1]}\n3:4:[x^5,1]\n:[x^5,1]\nq:[x]";
    let labels: Vec<_> = read(text).into_iter().map(|entry| entry.label).collect();
    let wanted = [Some("123456789012345678901"), Some("3:4"), None, Some("q")];
    assert_eq!(labels, wanted.map(|label| label.map(String::from)));
    assert_eq!(only("a : [t^5 + 1/2, 0] "), curve("1/2 0 0 0 0 1", ""));
}

#[test]
fn objects_may_span_or_share_lines() {
    let text = format!("{PRETTY}{PRETTY}\n\n{GOOD} {GOOD}\n5:[x^5+1,0]");
    assert_eq!(outline(&text), [1, 10, 21, 21, 22].map(|line| (line, true)));
    for entry in read(text) {
        assert_eq!(entry.curve.ok(), curve("1 0 0 0 0 1", "").ok());
    }
}

#[test]
fn a_broken_line_gives_one_error() {
    let starts = GOOD.char_indices().skip(1).map(|(at, _)| &GOOD[..at]);
    let others = [&GOOD[1..], r#"{"f": [1]}, "h": [1]}"#, "}", "junk"];
    for broken in starts.chain(others) {
        for (count, place) in [(2, 0), (2, 1), (4, 0), (4, 1), (4, 2), (4, 3)] {
            let mut lines = vec![GOOD; count];
            lines[place] = broken;
            let text = lines.join("\n");
            let wanted: Vec<_> = (0..count).map(|i| (i + 1, i != place)).collect();
            assert_eq!(outline(&text), wanted, "{text}");
            assert_eq!(read(&text).remove(place).curve.unwrap_err().line, place + 1);
        }
    }
}

#[test]
fn a_broken_object_over_many_lines_gives_one_error() {
    for (from, to) in [("0, 1", "0 1"), ("\"f\"", "\"f"), ("],", ","), ("\n}", "\n")] {
        let text = format!("{}\n{PRETTY}", PRETTY.replace(from, to));
        assert_eq!(outline(&text), [(1, false), (11, true)], "{text}");
    }
    let error = read(PRETTY.replace("0, 1", "0 1")).remove(0).curve.unwrap_err();
    assert_eq!(error.line, 4);
    assert!(error.cause.contains("column 10"), "{error}");
}

#[test]
fn encodings_and_line_endings_agree() {
    let text = format!("{GOOD}\n\n{PRETTY}\n𝔽:[x^5+1,x]\n");
    for ending in ["\n", "\r\n", "\r"] {
        for mark in ["", "\u{feff}"] {
            let saved = mark.to_owned() + &text.replace('\n', ending);
            let utf16 = |order: fn(u16) -> [u8; 2]| saved.encode_utf16().flat_map(order).collect();
            let utf8 = saved.clone().into_bytes();
            for bytes in [utf8, utf16(u16::to_le_bytes), utf16(u16::to_be_bytes)] {
                let trickle = BufReader::with_capacity(1, &bytes[..]);
                assert_eq!(Reader::new(trickle).collect::<Vec<_>>(), read(&text));
            }
        }
    }
}

#[test]
fn undecodable_lines_are_not_guessed() {
    let bytes = b"\xe9:[x^5+1,0]\n{\"label\": \"\xe9\", \"f\": [1]}\n1:[x^5+1,0]";
    assert_eq!(outline(bytes), [(1, false), (2, false), (3, true)]);
}

#[test]
fn an_unclosed_brace_does_not_read_far_ahead() {
    let text = format!("{{\"f\": [\n{}", format!("{GOOD}\n").repeat(1000));
    let mut source = text.as_bytes();
    assert_eq!(Reader::new(source.by_ref()).take(2).count(), 2);
    assert!(text.len() - source.len() <= 8192);
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packed = Vec::new();
    flate2::read::GzEncoder::new(bytes, Default::default()).read_to_end(&mut packed).unwrap();
    packed
}

#[test]
fn gzip_is_unpacked_even_if_joined() {
    let text = format!("{GOOD}\r\ny² = x⁵ + 1\n");
    assert_eq!(read(gzip(text.as_bytes()).repeat(2)), read(text.repeat(2)));
    let padded = [gzip(text.as_bytes()), vec![0; 10_000]].concat();
    assert_eq!(read(padded.repeat(2)), read(text.repeat(2)));
}

#[test]
fn an_archive_that_is_cut_short_gives_no_curve_that_is() {
    let lines = (0..40).map(|n| format!("y^2 = x^5 + {}*x + {}\n", 7919 * n, 104_729 * n));
    let text: String = lines.collect();
    let (whole, packed) = (read(&text), gzip(text.as_bytes()));
    for end in 2..packed.len() {
        let mut entries = read(&packed[..end]);
        assert_refused(entries.pop().unwrap().curve.map_err(|e| e.cause), "cannot read the input");
        assert_eq!(entries, whole[..entries.len()]);
    }
}

#[test]
fn other_kinds_of_file_are_named() {
    for (start, kind) in [("PK\x03\x04", "workbook"), ("%PDF-1.5", "PDF"), ("BZh9", "compressed")] {
        assert_refused(only(start), kind);
    }
}

#[test]
fn no_format_is_read_far_ahead() {
    for (start, entry) in [
        ("[", r#"{"f": [1, 0, 0, 0, 0, 1]}, "#),
        ("[", "[[1, 0, 0, 0, 0, 1], []], "),
        ("[", r#"{"f": [1, 0, 0, 0, 0, 1], "#),
        ("data := [\n", "[[1, 0, 0, 0, 0, 1], []],\n"),
        ("label,equation\n", "a,y^2 = x^5 + 1\n"),
        ("label,equation\n", "a,\"y^2 = x^5 + 1\n"),
        ("", "y^2 = x^5 + 1\n"),
        ("", "y^2 = (x^5 + \n"),
    ] {
        let text = start.to_owned() + &entry.repeat(10_000);
        let mut source = text.as_bytes();
        assert_eq!(Reader::new(source.by_ref()).take(100).count(), 100);
        assert!(text.len() - source.len() <= 8192, "{start}{entry}");
    }
}
