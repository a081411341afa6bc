use super::*;
use crate::agreement::tests::{LARGE_PRIME, QUARTIC, X0_28, edited};
use serde_json::{Value, json};

fn screened(place: &str, value: Value) -> Screened<f64> {
    let certificate = if place.contains("thetas") { &QUARTIC } else { &X0_28 };
    steps(&edited(certificate, place, value), 0)
}

#[track_caller]
fn assert_doubts(limit: Limit, place: &str, value: Value) {
    assert_eq!(screened(place, value), Err(Doubt(limit.quantity)), "{place}");
}

fn basis(orders: &[u64]) -> Value {
    orders.iter().map(|order| json!({"order": order.to_string(), "divisor": ["x", "y"]})).collect()
}

fn field(polynomial: &str, exponent: u32, factors: usize) -> Value {
    json!({"polynomial": polynomial, "prime": 3, "exponent": exponent, "factors": vec!["a"; factors]})
}

#[test]
fn ordinary_certificates_pass_unless_their_text_is_long() {
    for certificate in [&X0_28, &QUARTIC] {
        assert!(steps(certificate, 100_000).unwrap() < BUDGET);
        assert_eq!(steps(certificate, 1 << 24), Err(Doubt(limits::BYTES.quantity)));
    }
}

#[test]
fn each_prime_is_screened() {
    for place in [
        "/torsion/generators/0",
        "/torsion/independence",
        "/torsion/reductions/0",
        "/two_torsion/rational/generators/0",
        "/two_torsion/thetas",
        "/two_torsion/thetas/orbits/0",
        "/endomorphisms/frobenius/0",
        "/endomorphisms/correspondences",
        "/endomorphisms/completeness/actions/0",
        "/endomorphisms/completeness/maps/0",
        "/packet/points/0",
        "/packet/points/1/field",
    ] {
        assert_doubts(limits::PRIME, &format!("{place}/prime"), json!(LARGE_PRIME));
    }
    assert_doubts(limits::PRIME, "/endomorphisms/completeness/splitting_prime", json!(LARGE_PRIME));
}

#[test]
fn the_limits_on_groups_are_screened() {
    assert_doubts(limits::COUNTED_FIELD, "/torsion/reductions/0/counted", json!(16));
    assert_doubts(limits::COUNTED_FIELD, "/endomorphisms/frobenius/0/prime", json!(4099));
    for place in ["/torsion/reductions/0", "/endomorphisms/completeness/actions/0"] {
        let with_basis = |orders: &[u64]| {
            let mut json =
                serde_json::to_value(&X0_28.proof).unwrap().pointer(place).unwrap().clone();
            json["basis"] = basis(orders);
            json
        };
        assert_doubts(limits::TRIAL_DIVISOR, place, with_basis(&[1 << 54]));
        assert_doubts(limits::COMBINATIONS, place, with_basis(&[2; 18]));
        assert_doubts(limits::COMBINATIONS, place, with_basis(&[257, 257, 257 * 257]));
        assert!(screened(place, with_basis(&[1024, 1024, 1024, 65537])).is_ok());
    }
    let with_exclusion = |order: u64| {
        let reduction = json!({"prime": 3, "order": order.to_string(), "counted": 2});
        json!({"reductions": [reduction], "exclusions": [{"ell": 2, "prime": 3}]})
    };
    assert_doubts(limits::SYLOW, "/torsion", with_exclusion(1 << 21));
    // This one is within the limit, but takes much memory.
    assert!(screened("/torsion", with_exclusion(1 << 20)).unwrap() > BUDGET);
}

#[test]
fn the_limits_on_forms_are_screened() {
    let form = limits::form_degree(4);
    assert!(screened("/torsion/generators/0/divisor/0", json!("x*y^5")).is_ok());
    for place in ["divisor/0", "chain/0/form", "chain/0/cofactors/0"] {
        assert_doubts(form, &format!("/torsion/generators/0/{place}"), json!("x^2*y^5"));
    }
    assert_doubts(form, "/two_torsion/thetas/orbits/0/cofactor", json!("y^13"));
    assert_doubts(limits::SUMMANDS, "/torsion/generators/0/chain/0/sum", json!([[0, 5]]));
    let place = "/endomorphisms/correspondences/divisors/0/forms/3";
    assert_doubts(form, place, json!("x1*y2^6"));
    assert_doubts(limits::CORRESPONDENCE_DEGREE, place, json!("y1^85*x2^2"));
    assert_doubts(limits::MAP_DEGREE, "/endomorphisms/completeness/maps/0/forms/0", json!("y^22"));
}

#[test]
fn the_limits_on_number_fields_are_screened() {
    let place = "/packet/points/1/field";
    assert_doubts(limits::FIELD_DEGREE, place, field("1+a^1025", 1, 1));
    assert_doubts(limits::FACTORS, place, field("a^21+2", 1, 21));
    assert_doubts(limits::MODULUS, place, field("a^2+2", (1 << 23) + 1, 2));
}

#[test]
fn the_limits_on_rings_are_screened() {
    assert_doubts(limits::FROBENIUS_POWER, "/endomorphisms/frobenius/0/power", json!(121));
    let factor = json!({"idempotent": [], "centre": field("a^2-9007199254740997", 1, 1)});
    assert_eq!(
        screened("/endomorphisms/completeness/rational/0", factor),
        Err(claims::DISCRIMINANT)
    );

    // Quaternions whose basis has large norms.
    let divisor = json!({"forms": vec!["x1^200*x2"; 4], "fibre": [[], [], []]});
    let place = "/endomorphisms/correspondences/divisors";
    assert_eq!(screened(place, json!(vec![divisor; 5])), Err(claims::DISCRIMINANT));
}

#[test]
fn the_limits_on_packets_are_screened() {
    assert_doubts(limits::UNIT_LENGTH, "/packet/points/0/unit/0", json!(vec![["1"]; 1026]));
    assert_doubts(limits::SIEVE_PRIME, "/packet/sieve/prime", json!(67));
    let mut sieve = X0_28.proof.packet.as_ref().unwrap().sieve.clone().unwrap();
    sieve.classes.push(vec![1; 257]);
    assert_doubts(limits::CLASS_DEGREE, "/packet/sieve", json!(sieve));

    let mut certificate = X0_28.clone();
    certificate.statement.curve = Curve::Hyperelliptic { f: vec!["1".into(); 16], h: Vec::new() };
    (certificate.proof.torsion, certificate.proof.two_torsion) = (None, None);
    certificate.proof.endomorphisms = None;
    assert_eq!(steps(&certificate, 0), Err(Doubt(limits::SIEVE_GENUS.quantity)));
}

#[test]
fn much_work_within_the_other_limits_passes_the_budget() {
    let count = json!({"prime": 4093, "order": "1", "counted": 2});
    let long_form = json!(vec!["9".repeat(1000) + "*x"; 4000].join("+"));
    for (place, value) in [
        ("/torsion", json!({"reductions": vec![count; 10]})),
        ("/torsion/generators/0/chain/0/form", long_form.clone()),
        ("/two_torsion/thetas/orbits/0/cofactor", long_form.clone()),
        ("/endomorphisms/correspondences/divisors/0/forms/0", long_form),
        ("/packet/points/1/field", field("a^40+2", 100_000, 20)),
        ("/packet/points/0/unit/0", json!(vec![["9".repeat(4000)]; 1000])),
    ] {
        assert!(screened(place, value).unwrap() > BUDGET, "{place}");
    }
}

#[test]
fn the_genus_allows_for_cancelling() {
    let list = |numbers: &[i32]| numbers.iter().map(i32::to_string).collect();
    let genus_of = |f: &[i32], h: &[i32]| genus(&Curve::Hyperelliptic { f: list(f), h: list(h) });
    assert_eq!(genus_of(&[1, 0, 0, 0, 0, 1], &[]), Some(2));
    assert_eq!(genus_of(&[0, 1], &[1, 0, 0, 0, 1]), Some(3));
    assert_eq!(genus_of(&[1, 0, -3, 0, 1, 0, 1, 0, -1], &[0, 0, 0, 0, 2]), Some(2));
}
