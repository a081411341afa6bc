//! `prove export`. `scripts/exports` runs its output in the real programs.

use crate::run::{check, file, prove};
use jacert_tests::repository::{self, certificate};
use serde_json::{Value, json};

const FORMATS: [&str; 5] = ["latex", "csv", "sage", "gp", "magma"];

fn export(format: &str, text: &str) -> String {
    prove(&["export", "--format", format, "-"], text).exits(0).stdout
}

fn altered(name: &str, pointer: &str, value: Value) -> String {
    let mut whole: Value = serde_json::from_str(&certificate(name)).unwrap();
    *whole.pointer_mut(pointer).unwrap() = value;
    whole.to_string()
}

fn frozen(name: &str) -> String {
    repository::read(format!("tests/format-1/{name}.json"))
}

#[track_caller]
fn says(text: &str, phrases: &[&str]) {
    for words in phrases {
        assert!(text.contains(words), "no {words} in {text}");
    }
}

/// The rows of the CSV, by the names of the columns. No cell may hold a quotation mark.
fn rows(certificates: &str) -> Vec<Value> {
    let cells = |line: &str| {
        let mut quoted = false;
        let ends_cell = |c: char| {
            quoted ^= c == '"';
            c == ',' && !quoted
        };
        line.split(ends_cell).map(|cell| cell.replace('"', "")).collect::<Vec<_>>()
    };
    let table = export("csv", certificates);
    let mut lines = table.lines().map(cells);
    let header = lines.next().unwrap();
    lines.map(|row| header.iter().cloned().zip(row).collect()).collect()
}

/// A value of `check --json` as a cell.
fn cell(value: &Value) -> String {
    match value {
        Value::Null => String::new(),
        Value::String(text) => text.clone(),
        Value::Array(items) => {
            format!("[{}]", items.iter().map(cell).collect::<Vec<_>>().join(", "))
        }
        _ => value.to_string(),
    }
}

fn with_generators(text: &str) -> String {
    prove(&["export", "--generators", "-"], text).exits(0).stdout
}

#[test]
fn every_format_has_the_digest_that_check_prints() {
    for name in ["x1-13", "x0-75-w25", "x0-54", "packet-x0-28", "endomorphisms-294.a.8232.1"] {
        let verdict = check(&["--json", "-"], &certificate(name)).exits(0).lines().remove(0);
        for format in FORMATS {
            let text = export(format, &certificate(name));
            assert!(text.contains(verdict["sha256"].as_str().unwrap()), "{name} in {format}");
        }
    }
}

#[test]
fn a_theorem_states_the_claims() {
    let text = export("latex", &(certificate("x1-13") + &certificate("packet-x0-28")));
    for words in [
        "$y^{2} + (x^{3} + x + 1)y = x^{5} + x^{4}$",
        r"\cong \mathbb{Z}/19\mathbb{Z}$",
        "exactly $16$ points",
        r"x^{2} + 3 = 0 \quad (n = 3)",
    ] {
        assert!(text.contains(words), "no {words} in {text}");
    }
}

#[test]
fn a_table_is_read_back_as_the_same_curves() {
    let all = ["x1-13", "van-bommel-28", "x0-54"].map(certificate).concat();
    let again = prove(&["-"], &export("csv", &all)).exits(0).stdout;
    let [before, after] = [all, again].map(|text| check(&["--json", "-"], &text).exits(0));
    for key in ["label", "curve", "torsion"] {
        assert_eq!(before.column(key), after.column(key));
    }
}

#[test]
fn bounds_never_pass_for_a_result() {
    let claim = json!({"invariants": ["19"], "order_divides": "38"});
    let partial = altered("x1-13", "/statement/torsion", claim);
    assert!(export("csv", &partial).contains(",2,partial,,[19],38,"));
    let latex = export("latex", &partial);
    assert!(latex.contains("its order divides $38$") && !latex.contains(r"\cong"));
    let sage = export("sage", &partial);
    assert!(sage.contains(r#""torsion_subgroup": [19]"#) && !sage.contains(r#""torsion":"#));
}

#[test]
fn a_label_stays_text() {
    let labelled = altered("x1-13", "/label", "=1+\"\\input{x}%\n".into());
    assert!(export("csv", &labelled).contains("\n\"'=1+\"\"\\input{x}%<U+000A>\","));
    for format in ["sage", "gp", "magma"] {
        assert!(export(format, &labelled).contains(r#""=1+\"\\input{x}%<U+000A>""#));
    }
    let latex = export("latex", &labelled);
    assert!(!latex.contains(r"\input") && latex.contains(r"\symbol{92}"));
}

#[test]
fn a_certificate_cannot_put_code_in_the_output() {
    for (name, pointer, formats) in [
        ("x1-13", "/statement/curve/hyperelliptic/f/0", &FORMATS[..]),
        ("van-bommel-28", "/statement/curve/canonical/equations/0", &FORMATS),
        ("packet-x0-28", "/statement/packet/orbits/1/x", &FORMATS),
        ("endomorphisms-294.a.8232.1", "/statement/endomorphisms/field", &FORMATS),
        ("endomorphisms-294.a.8232.1", "/statement/endomorphisms/elliptic/0/a4", &FORMATS),
        ("x1-13", "/proof/torsion/generators/0/divisor/0", &FORMATS),
    ] {
        for format in formats {
            let text = altered(name, pointer, "quit()".into());
            let output = prove(&["export", "--format", format, "-"], &text).exits(2);
            assert_eq!(output.complains("certificate 1").stdout, "");
        }
    }
}

#[test]
fn a_bad_file_or_certificate_stops_no_other() {
    let mixed = file("export/mixed.json", format!("{{}}\n{}", certificate("x1-13")));
    let arguments = ["export", "--format", "csv", "no-such-file", "-", &mixed];
    let output = prove(&arguments, "").exits(2).complains("no-such-file");
    let output = output.complains("<stdin>: it holds no certificate").complains("missing field");
    assert_eq!(output.stdout.lines().count(), 2);
}

#[test]
fn a_rejected_certificate_is_left_out_with_the_reason_of_check() {
    let mut forged: Value = serde_json::from_str(&certificate("x1-13")).unwrap();
    forged["statement"]["torsion"]["invariants"] = json!(["1000"]);
    for proof in [json!({"torsion": {"reductions": []}}), json!({})] {
        forged["proof"] = proof;
        let verdict = check(&["--json", "-"], &forged.to_string()).exits(1).lines().remove(0);
        for format in FORMATS {
            let input = format!("{forged}\n{}", certificate("x1-13"));
            let output = prove(&["export", "--format", format, "-"], &input).exits(2);
            let output = output.complains(verdict["error"].as_str().unwrap());
            assert_eq!(
                output.complains("certificate 1").stdout,
                export(format, &certificate("x1-13"))
            );
        }
        assert_eq!(
            prove(&["export", "--standalone", "-"], &forged.to_string()).exits(2).stdout,
            ""
        );
    }
}

#[test]
fn a_folder_is_exported_in_order_and_its_curves_are_passed_over() {
    file("export/paper/b/certificate.json", certificate("x0-43"));
    file("export/paper/b/curve.json", repository::read("certificates/x1-13/curve.json"));
    let folder = file("export/paper/a.json", certificate("x1-13")).replace("a.json", "");
    let output = prove(&["export", "--jobs", "2", &folder], "").exits(0);
    assert_eq!(output.stdout, export("latex", &(certificate("x1-13") + &certificate("x0-43"))));
}

#[test]
fn a_flag_raises_the_limits() {
    let input = altered("x1-13", "/proof/torsion/independence/prime", 16_777_259.into());
    prove(&["export", "-"], &input).exits(2).complains("rule `limit`");
    says(&prove(&["export", "--limits", "2", "-"], &input).exits(0).stdout, &["/19"]);
    prove(&["export", "--limits", "129", "-"], &input).exits(2).complains("from 1 to 128");
}

#[test]
#[cfg(target_os = "linux")]
fn memory_is_limited_as_in_check() {
    let input = format!("{}\n{}", crate::check::greedy(), certificate("x1-13"));
    let output = prove(&["export", "--jobs", "1", "-"], &input).exits(2);
    assert_eq!(
        output.complains("the memory passes").stdout,
        export("latex", &certificate("x1-13"))
    );
}

#[test]
fn a_row_has_what_check_says_of_the_rings() {
    let names =
        ["294.a.8232.1", "20736.l.373248.1", "262144.d.524288.1", "cm-x-cm", "generic", "x0-35"];
    let all = names.map(|name| certificate(&format!("endomorphisms-{name}"))).concat();
    let (verdicts, rows) = (check(&["--json", "-"], &all).exits(0).lines(), rows(&all));
    assert_eq!(rows.len(), names.len());
    let each = |list: &Value, key: &str| -> Value {
        list.as_array().unwrap().iter().map(|item| item[key].clone()).collect()
    };
    for (verdict, row) in verdicts.iter().zip(rows) {
        let proved = &verdict["endomorphisms"];
        let same =
            |column: &str, value: &Value| assert_eq!(row[column], cell(value), "{column} in {row}");
        same("endomorphism_field", &proved["field"]);
        same("endomorphism_field_degree", &proved["field_degree"]);
        same("endomorphism_type", &proved["geometric"]["type"]);
        same("elliptic_multiplicities", &each(&proved["elliptic"], "multiplicity"));
        same("elliptic_degrees", &each(&proved["elliptic"], "degree"));
        for (prefix, ring) in
            [("endomorphism", &proved["geometric"]), ("rational_endomorphism", &proved["rational"])]
        {
            for key in ["rank", "index", "discriminant", "simple"] {
                same(&format!("{prefix}_{key}"), &ring[key]);
            }
            same(&format!("{prefix}_real_algebra"), &ring["real"]);
            for (ending, key) in [
                ("dimensions", "dimension"),
                ("multiplicities", "multiplicity"),
                ("centres", "centre"),
                ("quaternion_discriminants", "quaternion_discriminant"),
            ] {
                same(&format!("{prefix}_{ending}"), &each(&ring["factors"], key));
            }
        }
    }
}

#[test]
fn the_first_columns_keep_their_places() {
    assert!(export("csv", &certificate("x1-13")).starts_with(
        "label,equation,genus,status,torsion,torsion_subgroup,torsion_order_divides,two_torsion_rank,\
         two_torsion_rank_at_least,two_torsion_rank_at_most,theta_orbits,endomorphism_rank,\
         endomorphism_field,elliptic_factors,endomorphism_rank_at_least,endomorphism_rank_at_most,\
         packet_size,packet_size_at_least,packet_x,sha256,"
    ));
}

#[test]
fn a_partial_claim_says_what_it_leaves_open() {
    for (name, columns, words) in [
        ("torsion-partial", "[torsion]", "proves only this bound"),
        (
            "two-torsion-partial",
            "[two_torsion_rank, theta_orbits]",
            "does not determine the odd theta",
        ),
        ("endomorphisms-partial", "[endomorphism_rank]", "does not determine the ring"),
        ("packet-partial", "[packet_size]", "leaves open whether there are others"),
    ] {
        assert_eq!(rows(&frozen(name))[0]["undetermined"], columns);
        says(&export("latex", &frozen(name)), &[words]);
    }
    assert_eq!(rows(&certificate("x1-13"))[0]["undetermined"], "[]");
}

#[test]
fn generators_are_listed_on_request() {
    let text = certificate("fake-two-torsion");
    assert!(!export("latex", &text).contains(r"\langle"));
    says(
        &with_generators(&text),
        &[
            r"Y/Z^{3} = y$",
            r"The group $J(\mathbb{Q})_{\mathrm{tors}}$ has the basis",
            r"T_{1} = \langle XZ,\allowbreak\ Y\rangle$ of order $2$",
        ],
    );
    let claim = json!({"invariants": ["19"], "order_divides": "38"});
    let partial = with_generators(&altered("x1-13", "/statement/torsion", claim));
    says(&partial, &[r"A subgroup of $J(\mathbb{Q})_{\mathrm{tors}}$ has the basis"]);
    prove(&["export", "--generators", "--format", "csv", "-"], &text)
        .exits(2)
        .complains("is for --format latex");
}

#[test]
fn generators_are_in_terms_of_the_given_equation() {
    let shifted =
        prove(&["--claim", "two-torsion", "-e", "y^2 + 2*x^4*y = -x^8 + x^5 + 1"], "").exits(0);
    says(
        &with_generators(&shifted.stdout),
        &[r"Y/Z^{3} = y + x^{4}$", r"The group $J(\mathbb{Q})[2]$ has the basis", "S_{1} = "],
    );
}

#[test]
fn a_generator_over_a_number_field_comes_with_its_polynomial() {
    let proved = prove(&["-e", "y^2 = 3*((x^4 + x)^2 + (x^2 + 2)^2)"], "").exits(0);
    says(&with_generators(&proved.stdout), &[r"\text{where } b^{2}", "the same for each root $b$"]);
}

#[test]
fn a_theorem_states_both_rings() {
    let split = certificate("endomorphisms-294.a.8232.1");
    says(
        &export("latex", &split),
        &[
            r"\otimes \mathbb{Q} \cong \mathbb{Q} \times \mathbb{Q}$",
            r"index $2$ in a maximal order, its reduced trace form has discriminant $\pm 4$",
            r"to $A_{1} \times A_{2}$",
            "so the same holds over",
            "multiplicity $1$, and $C$ has a map of degree $2$",
            "y^2 = x^{3} + 5805x - 285714",
        ],
    );
    let quaternions = certificate("endomorphisms-20736.l.373248.1");
    says(
        &export("latex", &quaternions),
        &[
            r"algebra over $\mathbb{Q}$ of discriminant $6$",
            r"\otimes \mathbb{R} \cong \mathrm{M}_{2}(\mathbb{R})$",
            r"$J$ is simple over $\overline{\mathbb{Q}}$",
            r"type \texttt{QM}",
            "of degree $8$",
            r"(J_{\mathbb{Q}})$ is $\mathbb{Z}$, and $J$ is simple over $\mathbb{Q}$",
        ],
    );
    let rows = rows(&(split + &quaternions));
    assert_eq!(rows[0]["endomorphism_algebra"], "[Q, Q]");
    assert_eq!(rows[1]["endomorphism_algebra"], "[quaternions(6)]");
}

#[test]
fn a_row_has_the_orders_of_a_packet() {
    let row = rows(&certificate("packet-x0-28")).remove(0);
    assert_eq!(row["packet_x"], "[infinity, x - 1, x + 1, x^2 + 3]");
    assert_eq!(row["packet_orders"], "[3, 3, 3, 3]");
    assert_eq!(row["packet_infinity_order"], "3");
}
