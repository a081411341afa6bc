//! Files of certificates that are torn, garbled or joined, and labels that a spreadsheet could run.

use crate::archive::gzip;
use crate::run::{check, file, prove};
use jacert_tests::repository::certificate;
use serde_json::{Value, json};

fn labelled(label: &str) -> Value {
    let mut value: Value = serde_json::from_str(&certificate("x1-13")).unwrap();
    value["label"] = label.into();
    value
}

fn line(label: &str) -> String {
    format!("{}\n", labelled(label))
}

fn utf_16(text: &str, split: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(split).collect()
}

/// Both commands report the damage, and find the certificates `a`, `b` and `c` around it.
#[track_caller]
fn survives(name: &str, bytes: impl AsRef<[u8]>, complaint: &str) {
    let path = file(name, bytes);
    let output = check(&["--json", &path], "").exits(2).complains(complaint);
    assert_eq!(output.column("label"), json!(["a", "b", "c"]));
    assert_eq!(output.column("ok"), json!([true, true, true]));
    let rows =
        prove(&["export", "--format", "csv", &path], "").exits(2).complains(complaint).stdout;
    assert!(rows.lines().skip(1).map(|row| &row[..2]).eq(["a,", "b,", "c,"]), "{rows}");
}

#[test]
fn wherever_a_certificate_is_torn_it_hides_no_later_one() {
    let indented = |label: &str| format!("{:#}\n", labelled(label));
    for layout in [&line as &dyn Fn(&str) -> String, &indented] {
        for joint in ["", "\n"] {
            let (torn, mut text, mut lines) = (layout("torn"), String::new(), Vec::new());
            let ends = (1..torn.len() - 1)
                .filter(|&end| end < 30 || end % 97 == 0 || end + 3 > torn.len());
            for end in ends.chain(torn.find('[').map(|at| at + 1)) {
                lines.push(text.matches('\n').count() + 1);
                text += &format!("{}{joint}{}", &torn[..end], layout(&end.to_string()));
            }
            let output = check(&["--json", "-"], &text).exits(2);
            assert_eq!(output.column("ok"), json!(vec![true; lines.len()]));
            let first_line = |message: &str| message.split([' ', ':']).find_map(|w| w.parse().ok());
            assert_eq!(output.stderr.lines().filter_map(first_line).collect::<Vec<usize>>(), lines);
        }
    }
}

#[test]
fn garbage_is_reported_with_its_lines() {
    let [a, b, c] = ["a", "b", "c"].map(line);
    let mut invalid = line("?").into_bytes();
    invalid.iter_mut().filter(|byte| **byte == b'?').for_each(|byte| *byte = 0xe9);
    let long = format!("{{\"label\": \"{}\"}}\n", "x".repeat(34 << 20));
    for (garbage, complaint) in [
        (&[0; 20_000][..], "line 2: cannot read certificate 2: it is cut short or garbled"),
        (&invalid, "line 2: cannot read certificate 2"),
        (b"<html>\n\n</html>\n\n", "lines 2 to 4: cannot read certificate 2"),
        (
            b"{\"format\":\n{\"for\n{\"proof\":[\n",
            "line 4: cannot read certificate 4: it is cut short",
        ),
        (long.as_bytes(), "line 2: cannot read certificate 2: it is too long"),
    ] {
        survives(
            "garbage",
            [a.as_bytes(), garbage, b.as_bytes(), c.as_bytes()].concat(),
            complaint,
        );
    }
    for start in ["\0", "\0\0\0\0", "{\0\0\0"] {
        survives("garbage", format!("{start}{a}{b}{c}"), "line 1: cannot read certificate 1");
    }
    let [before, after] =
        [a + "{\"label\":\"", format!("\"}}\n{b}{c}")].map(|t| utf_16(&t, u16::to_le_bytes));
    survives("garbage", [before, vec![0x35, 0xd8], after].concat(), "line 2: cannot read");
}

#[test]
fn a_certificate_inside_a_value_gets_no_verdict_without_an_error() {
    let inner = line("inner");
    let output = check(&["--json", "-"], &format!("{}{{\"x\":\n{inner}}}", line("a"))).exits(1);
    assert_eq!(output.column("ok"), json!([true, false]));
    let holder = line(&inner);
    let torn = &holder[..holder.len() - 5];
    let output = check(&["--json", "-"], &format!("{torn}{}", line("a"))).exits(2);
    assert_eq!(output.column("label"), json!(["a"]));
}

#[test]
fn a_list_of_certificates_is_named_as_the_cause() {
    check(&["-"], &json!([labelled("a")]).to_string()).exits(2).complains("but a list");
}

/// Reading on to the end from each opening would take hours.
#[test]
fn many_openings_in_one_damaged_value_are_read_through_once() {
    let text = format!("{{\"label\":[{}0],\"proof\":", "0,".repeat(20)).repeat(30_000);
    let output = check(&["--json", "-"], &(text + &line("a"))).exits(2);
    assert_eq!((output.column("label"), output.stderr.lines().count()), (json!(["a"]), 30_000));
}

/// The same text as files that each have a byte-order mark, joined in every encoding.
fn joined(files: [String; 3]) -> [Vec<u8>; 5] {
    let files = files.map(|text| format!("\u{feff}{text}"));
    [
        files.concat().into_bytes(),
        utf_16(&files.concat(), u16::to_le_bytes),
        utf_16(&files.concat(), u16::to_be_bytes),
        files.iter().flat_map(gzip).collect(),
        files.iter().flat_map(|text| gzip(utf_16(text, u16::to_le_bytes))).collect(),
    ]
}

#[test]
fn a_byte_order_mark_between_joined_files_is_passed_over() {
    for bytes in joined([labelled("a").to_string(), String::new(), line("b\u{feff}")]) {
        let path = file("joined-certificates", bytes);
        assert_eq!(
            check(&["--json", &path], "").exits(0).column("label"),
            json!(["a", "b\u{feff}"])
        );
        assert_eq!(
            prove(&["export", "--format", "csv", &path], "").exits(0).stdout.lines().count(),
            3
        );
    }
    for form in [
        "L:[x^5+1,0]\n",
        "{\"label\": \"L\", \"f\": [1,0,0,0,0,1]}",
        "label,equation\r\nL,y^2=x^5+1\r\n",
    ] {
        for bytes in joined(["a", "b", "c"].map(|label| form.replace('L', label))) {
            let output = prove(&[&file("joined-curves", bytes)], "").exits(0);
            assert_eq!(output.column("label"), json!(["a", "b", "c"]));
        }
    }
}

#[test]
fn no_part_of_a_label_becomes_a_formula_and_the_table_is_read_back() {
    let cases = [
        ("169.a.169.1", "169.a.169.1", "169.a.169.1"),
        ("a;=1+1", r#""a;=1+1""#, "a;=1+1"),
        ("a\";=1+1", r#""a"";=1+1""#, "a\";=1+1"),
        ("a|@b -1", r#""a|@b -1""#, "a|@b -1"),
        ("a\t=1", r#""a<U+0009>=1""#, "a<U+0009>=1"),
        ("# a", r##""# a""##, "# a"),
        ("[a", r#""[a""#, "[a"),
        ("-1", r#""'-1""#, "'-1"),
        ("＝1", r#""'＝1""#, "'＝1"),
    ];
    let certificates = cases.map(|(label, ..)| line(label)).concat();
    let table = prove(&["export", "--format", "csv", "-"], &certificates).exits(0).stdout;
    for (row, (_, cell, _)) in table.lines().skip(1).zip(cases) {
        assert!(row.starts_with(&format!("{cell},y^2")), "{row}");
    }
    assert_eq!(prove(&["-"], &table).exits(0).column("label"), json!(cases.map(|(.., read)| read)));
}
