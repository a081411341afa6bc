//! What `check` and `prove export` say must hold for every valid certificate, whoever wrote it.

use crate::run::{check, prove};
use jacert_tests::repository::{self, certificate};
use serde_json::{Value, json};

const SPLIT: &str = "endomorphisms-294.a.8232.1";
/// The prime modulo which printed maps are tested.
const P: i64 = 211;

fn parsed(text: &str) -> Value {
    serde_json::from_str(text).unwrap()
}

fn frozen(name: &str) -> String {
    repository::read(format!("tests/format-1/{name}.json"))
}

fn push(list: &mut Value, item: Value) {
    list.as_array_mut().unwrap().push(item);
}

/// The explanation of a valid certificate, on one line.
fn explained(certificate: impl ToString) -> String {
    let output = check(&["--explain", "--allow-partial", "-"], &certificate.to_string()).exits(0);
    output.stdout.split_whitespace().collect::<Vec<_>>().join(" ")
}

fn exported(format: &str, certificate: impl ToString) -> String {
    prove(&["export", "--format", format, "-"], &certificate.to_string()).exits(0).stdout
}

#[track_caller]
fn says(text: &str, words: &str) {
    assert!(text.contains(words), "no {words:?} in {text}");
}

#[track_caller]
fn between<'a>(text: &'a str, start: &str, end: &str) -> &'a str {
    says(text, start);
    text.split_once(start).unwrap().1.split_once(end).unwrap().0
}

fn power(base: i64, exponent: i64) -> i64 {
    (0..exponent).fold(1, |product, _| product * base % P)
}

fn over(numerator: i64, denominator: i64) -> i64 {
    numerator * power(denominator, P - 2) % P
}

/// The value modulo `P` of a printed polynomial.
fn value(polynomial: &str, variables: &[(&str, i64)]) -> i64 {
    let atom = |text: &str| match variables.iter().find(|(name, _)| *name == text) {
        Some((_, value)) => *value,
        None => text.parse::<i64>().expect(text).rem_euclid(P),
    };
    let factor = |text: &str| match (text.split_once('^'), text.split_once('/')) {
        (Some((base, exponent)), _) => power(atom(base), exponent.parse().unwrap()),
        (_, Some((numerator, denominator))) => over(atom(numerator), atom(denominator)),
        _ => atom(text),
    };
    let sum = polynomial.replace(' ', "").replace('-', "+-1*");
    let terms = sum.split('+').filter(|term| !term.is_empty());
    terms.map(|term| term.split('*').fold(1, |product, f| product * factor(f) % P)).sum::<i64>() % P
}

/// Follows the printed instructions at each affine point modulo `P` of the equation as it was typed.
fn maps_land_on_their_curves(left: &str, right: &str) {
    let equation = format!("{left} = {right}");
    let words =
        explained(prove(&["--claim", "endomorphisms", "-e", &equation], "").exits(0).stdout);
    let steps: Vec<&str> = words.split("The forms").skip(1).collect();
    assert_eq!(steps.len(), 2, "{words}");
    for step in steps {
        let forms: Vec<&str> = between(step, "(", ")").split(" : ").collect();
        let cubic = between(step, "onto y^2 = ", ",");
        let ordinate = between(step, "put z = 1", ".").strip_prefix(" and Y = ");
        let mut images = 0;
        for (x, y) in (0..P).flat_map(|x| (0..P).map(move |y| (x, y))) {
            let mut point = vec![("x", x), ("y", y), ("z", 1)];
            if value(left, &point) != value(right, &point) {
                continue;
            }
            point.extend(ordinate.map(|ordinate| ("Y", value(ordinate, &point))));
            let [first, second, third] = [0, 1, 2].map(|i| value(forms[i], &point));
            if third != 0 {
                let cubic = value(cubic, &[("x", over(first, third))]);
                assert_eq!(power(over(second, third), 2), cubic, "at ({x}, {y}): {step}");
                images += 1;
            }
        }
        assert!(images > P / 2, "{step}");
    }
}

#[test]
fn a_map_holds_on_an_equation_with_h_of_high_degree() {
    maps_land_on_their_curves("y^2 + 2*x^4*y", "-x^8 + x^6 + x^4 - 3*x^2 + 1");
}

#[test]
fn a_map_holds_when_only_a_part_of_h_is_high() {
    maps_land_on_their_curves("y^2 - x^4*y + x*y", "-1/4*x^8 + x^6 + 1/2*x^5 + 3/4*x^2 + 1");
}

#[test]
fn a_map_holds_when_h_is_low() {
    maps_land_on_their_curves("y^2 + x^3*y", "x^2 + 1");
}

#[test]
fn a_point_comes_with_the_shift_of_y() {
    let words = explained(prove(&["-e", "y^2 + 2*x^4*y = -x^8 + x^5 + x"], "").exits(0).stdout);
    says(&words, "Y has weight 3. On the curve's equation, put z = 1 and Y = y + x^4.");
    says(&words, "P1 = [x*z, Y] over Q");
}

#[test]
fn a_packet_is_complete_by_the_galois_argument() {
    let words = explained(certificate("packet-x0-28"));
    says(&words, "takes P to P or ιP");
    says(&words, "no solution whose x-coordinate is defined over that extension");
    says(&words, "Frobenius on differentials modulo 5^3");
    assert!(!explained(frozen("packet-partial")).contains("no solution"));
}

#[test]
fn actions_that_prove_nothing_are_not_cited() {
    let mut padded = parsed(&certificate(SPLIT));
    let actions = &mut padded["proof"]["endomorphisms"]["completeness"]["actions"];
    let repeated = actions[0].clone();
    // This one is true, but 3 does not divide the index.
    let needless = json!({"ell": 3, "prime": 5, "root": 0,
        "basis": [{"order": "3", "divisor": ["x^2+3*x*z+3*z^2", "y+2*x*z^2+3*z^3"]}],
        "tests": [{"points": [[1, 1, 0], [0, 0, 1]], "multiple": "16", "images": [[2], [1]]}]});
    // J(F_13) has order 288, so the point of this test is zero.
    let zero = json!({"ell": 2, "prime": 13, "root": 0, "basis": [],
        "tests": [{"points": [[1, 1, 0], [1, 1, 0]], "multiple": "288", "images": [[], []]}]});
    let empty = |ell: u32| json!({"ell": ell, "prime": 11, "root": 0, "basis": [], "tests": []});
    for action in [repeated, needless, zero, empty(1_000_003), empty(2)] {
        push(actions, action);
    }
    let words = explained(padded);
    says(&words, "on points of order 2 modulo 5 and points of order 2 modulo 37 show");
    assert_eq!(words, explained(certificate(SPLIT)));
}

fn linear_field(polynomial: &str, factor: &str) -> Value {
    json!({"polynomial": polynomial, "prime": 3, "exponent": 1, "factors": [factor]})
}

#[test]
fn a_centre_of_degree_one_is_t() {
    let plain = certificate("endomorphisms-generic");
    let mut odd = parsed(&plain);
    for key in ["geometric", "rational"] {
        odd["proof"]["endomorphisms"]["completeness"][key] = json!([{"idempotent": ["1"], "centre": linear_field("a-5", "a-5"), "generator": ["5"]}]);
    }
    let verdict = check(&["--json", "-"], &odd.to_string()).exits(0).lines().remove(0);
    for key in ["geometric", "rational"] {
        assert_eq!(verdict["endomorphisms"][key]["factors"][0]["centre"], "t");
    }
    assert_eq!(exported("csv", odd), exported("csv", plain));
}

#[test]
fn a_field_of_degree_one_is_q() {
    let mut odd = parsed(&certificate(SPLIT));
    odd["statement"]["endomorphisms"]["field"] = "2*a-4".into();
    odd["proof"]["endomorphisms"]["field"] = linear_field("2*a-4", "a-2");
    odd["proof"]["endomorphisms"]["correspondences"]["embedding"] = json!(["2"]);
    let verdict = check(&["--json", "-"], &odd.to_string()).exits(0).lines().remove(0);
    assert_eq!(verdict["endomorphisms"]["field"], "a");
    says(&explained(&odd), "The matrices are over Q, and");
    assert!(!exported("csv", odd).contains("2*a"));
}

#[test]
fn like_terms_are_collected_before_they_are_counted() {
    let plain = certificate("fake-two-torsion");
    let mut padded = parsed(&plain);
    let proof = &mut padded["proof"]["torsion"];
    proof["generators"][0]["divisor"][0] = format!("03*z*x-2*x*z{}", "+0*x^2".repeat(40)).into();
    proof["irrational"][0]["field"]["polynomial"] = "a^5+a^2+1-a^5+1".into();
    assert_eq!(explained(padded), explained(&plain));

    let mut long = parsed(&plain);
    let huge = format!("1{}", "0".repeat(200));
    long["proof"]["torsion"]["generators"][0]["divisor"][0] = format!("{huge}*x*z+x^2-x^2").into();
    says(&explained(long), "P1 = [<1 term>, y]");
}

#[test]
fn the_image_of_an_irrational_point_names_its_place() {
    let mut both = parsed(&certificate("fake-two-torsion"));
    let images = &mut both["proof"]["torsion"]["exclusions"][0]["irrational"];
    push(images, json!({"point": 0, "root": 2, "coordinates": [1, 1]}));
    says(&explained(both), "R1 at a = 1 is [1, 0] and R1 at a = 2 is [1, 1]");
}

#[test]
fn reductions_name_each_prime_once_and_each_field_by_its_size() {
    let mut repeated = parsed(&certificate("fake-two-torsion"));
    let reductions = &mut repeated["proof"]["torsion"]["reductions"];
    push(reductions, json!({"prime": 3, "order": "12", "counted": 2}));
    let words = explained(repeated);
    says(&words, "good reduction at 3 and 7, so");
    says(&words, "J(F_7) has order 64, by counting points over F_7 and F_49.");
}

#[test]
fn a_broken_line_does_not_pass_for_a_detail() {
    let words = check(&["--explain", "-"], &frozen("endomorphisms-genus-5")).exits(0).stdout;
    assert!(words.lines().any(|line| line.ends_with(" -")), "no break at a minus sign in {words}");
    for line in words.lines().filter(|line| line.trim_start().starts_with("- ")) {
        says(line, "- Modulo");
    }
}

#[test]
fn code_says_which_of_its_lists_may_be_incomplete() {
    for (name, keys) in [
        ("torsion-partial", r#"["torsion"]"#),
        ("two-torsion-partial", r#"["two_torsion", "thetas"]"#),
        ("endomorphisms-partial", r#"["endomorphisms", "elliptic"]"#),
        ("packet-partial", r#"["packet"]"#),
    ] {
        says(&exported("sage", frozen(name)), &format!(r#""undetermined": {keys}"#));
    }
    assert!(!exported("sage", certificate(SPLIT)).contains("undetermined"));
}
