//! `prove` writes nothing that `check` refuses.

use crate::run::{check, prove};

#[test]
fn a_claim_that_check_would_refuse_is_partial() {
    // All 2¹⁸ points of order 2 are rational, and their independence takes too many combinations.
    let factors: Vec<String> = (0..=18).map(|root| format!("(x - {root})")).collect();
    let output = prove(&["-e", &format!("y^2 = {}", factors.join("*"))], "")
        .exits(1)
        .complains("partial: J(Q)_tors contains Z/2 × Z/2")
        .complains("the number of combinations to try is 131072, above 65536")
        .complains("try `prove --limits 2` with `check --limits 2`");
    check(&["--allow-partial", "-"], &output.stdout).exits(0);
}

#[test]
fn checking_changes_nothing_on_good_curves() {
    let curves = "y^2 = x^5 + x\ny^2 = x^5 - x + 1\ny^2 = x^6 + 10*x^4 + 25*x^2 + 28\n";
    let mut arguments = vec!["-"];
    for claim in ["torsion", "two-torsion", "endomorphisms", "packet"] {
        arguments.extend(["--claim", claim]);
    }
    let plain = prove(&arguments, curves).exits(0);
    arguments.push("--check");
    assert_eq!(prove(&arguments, curves).exits(0).stdout, plain.stdout);
    check(&["-"], &plain.stdout).exits(0);
}
