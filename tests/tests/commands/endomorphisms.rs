//! `prove --claim endomorphisms`, and what `check` says of its certificates.

use crate::run::{Output, check, prove};
use serde_json::{Value, json};

const GENERIC: &str = r#"{"label": "generic", "equation": "y^2 = x^5 - x + 1"}"#;
const X0_23: &str =
    r#"{"label": "X0(23)", "equation": "y^2 + (x^3+x+1)*y = -2*x^5 - 3*x^2 + 2*x - 2"}"#;
const X1_13: &str = r#"{"label": "X1(13)", "equation": "y^2 + (x^3+x+1)*y = x^5 + x^4"}"#;
const CYCLOTOMIC: &str = r#"{"label": "CM", "equation": "y^2 + y = x^5"}"#;
const QUATERNIONIC: &str = r#"{"label": "QM", "f": [-1, 5, -8, 4, -1, 1]}"#;

fn endomorphisms(flags: &[&str], input: &str) -> Output {
    prove(&[&["--claim", "endomorphisms", "-"], flags].concat(), input)
}

fn verdict(certificate: &str) -> Value {
    let output = check(&["--json", "--allow-partial", "-"], certificate).exits(0);
    let [verdict] = output.lines().try_into().unwrap();
    verdict
}

/// The lines of a verdict between the curve and the digest.
fn theorem(output: &Output) -> Vec<&str> {
    output.stdout.lines().skip(3).take_while(|line| !line.starts_with("  sha256")).collect()
}

#[test]
fn the_integers_are_stated_over_both_fields() {
    let output = endomorphisms(&[], GENERIC).exits(0);
    assert_eq!(output.stderr, "generic: over Q̄, End(J) = Z\n");
    assert_eq!(
        theorem(&check(&["-"], &output.stdout).exits(0)),
        [
            "  Over Q̄, End(J) = Z, and J is simple",
            "    The LMFDB calls this type Q",
            "  All endomorphisms are defined over Q, so the same holds over Q",
        ]
    );
}

#[test]
fn a_ring_over_q_is_stated_once() {
    let output = endomorphisms(&[], X0_23).exits(0);
    assert_eq!(output.stderr, "X0(23): End(J) has rank 2, over Q and over Q̄\n");
    assert_eq!(
        theorem(&check(&["-"], &output.stdout).exits(0)),
        [
            "  Over Q̄, End(J) ⊗ Q ≅ Q[t]/(t^2 - t - 1)",
            "    End(J) has rank 2 and index 1 in a maximal order; its reduced trace form has discriminant ±5",
            "    J is simple",
            "    The LMFDB calls this type RM",
            "  All endomorphisms are defined over Q, so the same holds over Q",
        ]
    );
}

#[test]
fn a_larger_field_is_named_between_the_two_rings() {
    let output = endomorphisms(&[], QUATERNIONIC).exits(0);
    assert_eq!(
        output.stderr,
        "QM: over Q̄, End(J) has rank 4, and is defined over Q[a]/(a^4+1); \
         read as y^2 = x^5 - x^4 + 4*x^3 - 8*x^2 + 5*x - 1\n"
    );
    assert_eq!(
        theorem(&check(&["-"], &output.stdout).exits(0)),
        [
            "  Over Q̄, End(J) ⊗ Q ≅ (quaternions of discriminant 6 over Q)",
            "    End(J) has rank 4 and index 1 in a maximal order; its reduced trace form has discriminant ±36",
            "    J is simple",
            "    The LMFDB calls this type QM",
            "  The field of definition of the endomorphisms is Q[a]/(a^4 + 1), of degree 4",
            "  Over Q, End(J) = Z, and J is simple",
        ]
    );
}

#[test]
fn a_jacobian_may_split_only_over_the_closure() {
    let certificate = endomorphisms(&[], X1_13).exits(0).stdout;
    let words = check(&["-"], &certificate).exits(0).stdout;
    let (geometric, rational) = words.split_once("  Over Q, ").unwrap();
    assert!(geometric.contains("≅ M_2(Q)") && geometric.contains("isogenous to A1^2"), "{words}");
    assert!(rational.contains("rank 2 and index 1") && rational.contains("J is simple"), "{words}");
}

/// J is isogenous to the square of the quotient by x ↦ −x.
#[test]
fn an_elliptic_factor_is_named_with_its_multiplicity_and_degree() {
    let certificate = endomorphisms(&[], r#"{"f": [1, 0, 1, 0, 1, 0, 1]}"#).exits(0).stdout;
    let found = &verdict(&certificate)["endomorphisms"]["elliptic"];
    let curve = found[0]["curve"].as_str().unwrap();
    assert_eq!(*found, json!([{"curve": curve, "multiplicity": 2, "degree": 2}]));
    let words = check(&["-"], &certificate).exits(0).stdout;
    assert!(
        words.contains(&format!("J has the isogeny factor {curve} with multiplicity 2,")),
        "{words}"
    );
}

#[test]
fn json_has_exactly_the_keys_of_the_rings() {
    let found = verdict(&endomorphisms(&[], CYCLOTOMIC).exits(0).stdout);
    let factors = |centre: &str| json!([{"dimension": 2, "multiplicity": 1, "centre": centre, "quaternion_discriminant": 1}]);
    let rings = json!({
        "field": "a^4 - a^3 + a^2 - a + 1", "field_degree": 4, "elliptic": [],
        "geometric": {"type": "CM", "rank": 4, "real": ["C", "C"], "index": 1,
                      "discriminant": "125", "simple": true,
                      "factors": factors("t^4 - t^3 + t^2 - t + 1")},
        "rational": {"rank": 1, "real": ["R"], "index": 1, "discriminant": "1", "simple": true,
                     "factors": factors("t")}});
    assert_eq!(
        found,
        json!({"ok": true, "label": "CM", "curve": ["y^2 + y = x^5"], "genus": 2,
               "sha256": found["sha256"], "endomorphisms": rings})
    );
}

#[test]
fn with_no_time_the_claim_is_partial_and_true() {
    let output = endomorphisms(&["--timeout", "0"], X1_13).exits(1);
    let output = output.complains("X1(13): partial: over Q̄, End(J) has rank 1 to 8");
    let words = check(&["-"], &output.stdout).exits(1);
    assert!(words.stdout.starts_with("PARTIAL"), "{words:?}");
    assert_eq!(theorem(&words), ["  Over Q̄, End(J) has rank from 1 to 8"]);
    let found = verdict(&output.stdout);
    assert_eq!(found.get("endomorphisms"), None);
    assert_eq!(found["endomorphisms_bounds"], json!({"rank_at_least": 1, "rank_at_most": 8}));
}

#[test]
fn the_claim_shares_a_certificate_with_others() {
    let output = endomorphisms(&["--claim", "torsion"], X0_23).exits(0);
    let found = verdict(&output.complains("J(Q)_tors ≅ Z/11; End(J) has rank 2").stdout);
    assert_eq!(found["torsion"], json!([11]));
    assert_eq!(found["endomorphisms"]["geometric"]["type"], "RM");
}

#[test]
fn the_bytes_do_not_depend_on_the_jobs_and_a_bad_curve_stops_no_other() {
    let input = [X1_13, GENERIC, r#"{"equation": "y^2 = x^6 + x^2"}"#, CYCLOTOMIC].join("\n");
    let [one, two] = ["1", "2"].map(|jobs| endomorphisms(&["--jobs", jobs], &input).exits(2));
    assert_eq!(one.stdout, two.stdout);
    let verdicts = check(&["--json", "-"], &two.complains("3 proved").stdout).exits(0);
    assert_eq!(verdicts.column("label"), json!(["X1(13)", "generic", "CM"]));
}

#[test]
fn the_proof_for_one_curve_is_rejected_for_another() {
    let read = |curve| serde_json::from_str(&endomorphisms(&[], curve).exits(0).stdout).unwrap();
    let [mut forgery, other]: [Value; 2] = [GENERIC, X0_23].map(read);
    forgery["statement"]["curve"] = other["statement"]["curve"].clone();
    let words = check(&["-"], &forgery.to_string()).exits(1).stdout;
    assert!(words.starts_with("REJECTED") && !words.contains("End(J)"), "{words}");
    assert!(words.contains("at .proof.endomorphisms."), "{words}");
}
