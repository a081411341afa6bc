//! What `prove` makes of a script, and `prove --list`.

use crate::run::{check, prove};
use serde_json::json;

const SCRIPT: &str = "\
SetSeed(1);
R<t> := PolynomialRing(Rationals());
f := (t^6 - 1) div (t - 1) - t^4 - t^3 - t^2 - t; g := t + 1;
C_1 := HyperellipticCurve(f);
print TorsionSubgroup(Jacobian(C_1));
";

#[test]
fn a_script_is_proved() {
    let made = prove(&["-"], SCRIPT).exits(0);
    let verdict = check(&["--json", "-"], &made.stdout).exits(0);
    assert_eq!(verdict.column("torsion"), json!([[10]]));
}

#[test]
fn a_list_shows_each_curve_and_the_note() {
    assert_eq!(
        prove(&["--list", "-"], SCRIPT).exits(0).stdout,
        "line 4: C_1: y^2 = t^5 + 1; the certificate's (x, y) is (t, y)\n\
         note: passed over 2 statements (lines 1, 5); no curve uses `g` (line 3)\n"
    );
    let listed = prove(&["--list", "-e", "y^2 = x(x^4 + 1)", "-e", "x^4 + y^4 = z^4"], "");
    assert_eq!(listed.exits(0).stdout, "line 1: y^2 = x^5 + x\nline 2: x^4 + y^4 - z^4 = 0\n");
}

#[test]
fn a_list_shows_each_fault() {
    let input = "169.a.169.1\ny^2 = x^6 + x^2\ny^2 = x^3 + 1\ny^2 = x^5 + 1\n";
    let listed = prove(&["--list", "-"], input).exits(2).stdout;
    let causes = ["is a label", "singular", "genus", "line 4: y^2 = x^5 + 1"];
    assert_eq!(listed.lines().count(), causes.len(), "{listed}");
    assert!(listed.lines().zip(causes).all(|(line, cause)| line.contains(cause)), "{listed}");
}
