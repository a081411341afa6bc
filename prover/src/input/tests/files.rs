//! The same three curves in each format.

use super::{curve, note, outline, read, x1_13};

macro_rules! samples {
    ($($name:literal),*) => { [$(($name, include_str!(concat!("samples/", $name)))),*] };
}

pub const SAMPLES: [(&str, &str); 14] = samples![
    "api.json",
    "array.json",
    "equations.txt",
    "lmfdb-old.m",
    "lmfdb-old.sage",
    "lmfdb.csv",
    "lmfdb.gp",
    "lmfdb.m",
    "lmfdb.txt",
    "objects.jsonl",
    "script.m",
    "sutherland.txt",
    "table.csv",
    "table.tsv"
];

#[test]
fn every_format_gives_the_same_curves_and_labels() {
    let curves = [x1_13(), curve("0 -1 -1", "1 1 1 1"), curve("1 0 4 0 4 0 1", "")];
    for (name, text) in SAMPLES {
        let labels = match name {
            "script.m" => ["C", "D", "E"],
            _ => ["169.a.169.1", "277.a.277.1", "400.a.409600.1"],
        };
        assert_eq!(note(text).is_some(), name == "script.m", "{name}");
        let saved = format!("\u{feff}{}", text.trim_end().replace('\n', "\r\n"));
        let utf16: Vec<u8> = saved.encode_utf16().flat_map(u16::to_le_bytes).collect();
        let fenced = format!("```text\n{text}```\n");
        for bytes in [text.as_bytes(), &utf16, fenced.as_bytes()] {
            let entries = read(bytes).into_iter();
            let (got_labels, got): (Vec<_>, Vec<_>) = entries
                .map(|e| (e.label.unwrap_or_default(), e.curve.map_err(|e| e.cause)))
                .unzip();
            assert_eq!(got, curves, "{name}");
            assert_eq!(got_labels, labels, "{name}");
        }
    }
}

#[test]
fn downloads_may_be_joined() {
    let downloads =
        SAMPLES.iter().filter(|(name, _)| name.starts_with("lmfdb") && !name.ends_with("csv"));
    let joined: String = downloads.map(|(_, text)| *text).collect();
    assert_eq!(outline(joined).iter().map(|(_, ok)| *ok).collect::<Vec<_>>(), [true; 15]);
}

#[test]
fn arrays_hold_curves_of_any_form() {
    let item = r#"{"eqn": [[0, 0, 0, 0, 1, "1"], [1, 1, 0, 1]]}"#;
    for item in [
        item,
        r#"{"f": "x^5 + x^4", "h": [1, 1, 0, 1]}"#,
        r#"{'label': 'a', 'eqn': '[[0,0,0,0,1,1],[1,1,0,1]]', 'simple': True}"#,
        r#""y^2 + (x^3 + x + 1)y = x^5 + x^4""#,
        r#""y\u00b2 + (x^3 + x + 1)\\cdot y = x^5 + x^4""#,
        r#"["a", 169, [[0, 0, 0, 0, 1, 1], [1, 1, 0, 1]]]"#,
        "[[0, 0, 0, 0, 1, 1], [1, 1, 0, 1]]",
        "[x^5 + x^4, x^3 + x + 1]",
        "[1*x^5 + x^4, x^3 + x + 1]",
        "HyperellipticCurve(x^5 + x^4, x^3 + x + 1)",
    ] {
        for text in
            [format!("[{item},{item}]"), format!("curves = [ # two\n {item},\n {item},\n];")]
        {
            let curves: Vec<_> =
                read(&text).into_iter().map(|e| e.curve.map_err(|e| e.cause)).collect();
            assert_eq!(curves, [x1_13(), x1_13()], "{text}");
        }
    }
}

#[test]
fn a_broken_item_stops_no_other() {
    for item in [r#"{"label": "a", "f": [1, 0, 0, 0, 0, 1]}"#, "[[1, 0, 0, 0, 0, 1], [0, 1]]"] {
        let marks =
            item.match_indices(['"', '[', ']', '}']).skip(usize::from(item.starts_with('[')) * 2);
        for (at, _) in marks {
            for separator in [", ", ",\n"] {
                let broken = [&item[..at], &item[at + 1..]].concat();
                let text = format!("[\n{}\n]", [item, &broken, item, item].join(separator));
                let good: Vec<_> = outline(&text).iter().map(|(_, ok)| *ok).collect();
                assert_eq!(good, [true, false, true, true], "{text}");
            }
        }
    }
}

#[test]
fn a_fault_in_a_whole_list_is_named() {
    const PAIR: &str = "[[1, 0, 0, 0, 0, 1], []]";
    for (text, reason) in [
        (format!("[{PAIR}, {PAIR},"), "is not closed"),
        (format!("labels = [\"a\", \"b\"]\ndata = [{PAIR}]"), "differ in length"),
        (format!("labels = [\"a\"]\ndata = [{PAIR}, {PAIR}]"), "differ in length"),
        ("columns = [\"label\", \"cond\"]\ndata = [[\"a\", 1], [\"b\", 2]]".into(), "no column"),
        ("[]".into(), "empty"),
    ] {
        let errors: Vec<_> =
            read(&text).into_iter().filter_map(|entry| entry.curve.err()).collect();
        assert!(
            matches!(&errors[..], [error] if error.cause.contains(reason)),
            "{text}: {errors:?}"
        );
    }
}
