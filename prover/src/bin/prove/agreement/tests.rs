use super::*;
use jacert_prover::input::Reader;
use jacert_prover::{Controller, Options, search};
use serde_json::{Value, json};
use std::sync::LazyLock;

const SCREENED: Agreement = Agreement { always: false, factor: 1 };
const CHECKED: Agreement = Agreement { always: true, factor: 1 };
/// The least prime that passes the default limit.
pub const LARGE_PRIME: u32 = 16_777_259;

fn proved(equation: &str, claims: &[Claim]) -> Certificate {
    let curve = Reader::new(equation.as_bytes()).next().unwrap().curve.unwrap();
    let mut options = Options::default();
    options.claims = claims.to_vec();
    let findings = search(&curve, &options, &Controller::new()).unwrap();
    assert_eq!(findings.shortfalls, []);
    findings.certificate.unwrap()
}

/// It has every claim, and nearly every kind of witness.
pub static X0_28: LazyLock<Certificate> =
    LazyLock::new(|| proved("y^2 = x^6 + 10*x^4 + 25*x^2 + 28", Claim::ALL));
pub static QUARTIC: LazyLock<Certificate> =
    LazyLock::new(|| proved("x^3*y + y^3*z + z^3*x", &[Claim::TwoTorsion]));

/// With another value at a place in the proof.
pub fn edited(certificate: &Certificate, place: &str, value: Value) -> Certificate {
    let mut json = serde_json::to_value(certificate).unwrap();
    *json["proof"].pointer_mut(place).unwrap_or_else(|| panic!("no {place}")) = value;
    serde_json::from_value(json).unwrap()
}

fn reach(agreement: Agreement, certificate: &Certificate, reasons: &[(Claim, Reason)]) -> Results {
    let results = Results { certificate: Some(certificate.clone()), reasons: reasons.to_vec() };
    let results = agreement.reach(results, true);
    if let Some(written) = &results.certificate {
        assert_eq!(agreement.verify(written, true), Ok(()));
    }
    results
}

/// What is written, after a test that only this claim has changed and that its reason has these words.
#[track_caller]
fn weakened(agreement: Agreement, given: &Certificate, claim: Claim, words: &str) -> Statement {
    let Results { certificate, reasons } = reach(agreement, given, &[]);
    let [(blamed, Reason::Given(reason))] = &reasons[..] else { panic!("{reasons:?}") };
    assert!(*blamed == claim && reason.contains(words), "{reasons:?}");
    let mut restored = certificate.unwrap();
    let statement = restored.statement.clone();
    assert_eq!(statement.is_partial(), claim.is_in(&statement));
    copy(claim, given, &mut restored);
    assert!(restored == *given, "another claim has changed");
    statement
}

#[test]
fn a_good_certificate_is_left_as_it_is() {
    for agreement in [SCREENED, CHECKED] {
        let results = reach(agreement, &X0_28, &[]);
        assert!(results.reasons.is_empty() && results.certificate.as_ref() == Some(&X0_28));
    }
}

#[test]
fn a_claim_over_a_limit_is_weakened_and_the_others_stay() {
    let advice =
        "the prime is 16777259, above 16777216; try `prove --limits 2` with `check --limits 2`";
    let over = |place: &str, claim: Claim| {
        weakened(SCREENED, &edited(&X0_28, place, json!(LARGE_PRIME)), claim, advice)
    };
    let whole = &X0_28.statement;

    let torsion = over("/torsion/generators/0/prime", Claim::Torsion).torsion.unwrap();
    assert_eq!(torsion.invariants, whole.torsion.as_ref().unwrap().invariants[1..]);

    let place = "/two_torsion/rational/generators/0/prime";
    assert_eq!(over(place, Claim::TwoTorsion).two_torsion.unwrap().rational_rank, 1);

    let place = "/endomorphisms/completeness/splitting_prime";
    let ring = over(place, Claim::Endomorphisms).endomorphisms.unwrap();
    assert_eq!(ring.basis, whole.endomorphisms.as_ref().unwrap().basis);
    let place = "/endomorphisms/correspondences/prime";
    assert!(over(place, Claim::Endomorphisms).endomorphisms.unwrap().basis.is_empty());

    let packet = over("/packet/points/2/prime", Claim::Packet).packet.unwrap();
    assert_eq!(packet.orbits, whole.packet.as_ref().unwrap().orbits[..2]);
}

#[test]
fn a_damaged_claim_is_called_a_bug() {
    let damaged = |certificate: &Certificate, place: &str, value: Value, claim: Claim| {
        weakened(CHECKED, &edited(certificate, place, value), claim, "a bug in prove")
    };
    let place = "/torsion/independence/prime";
    assert!(
        damaged(&X0_28, place, json!(4), Claim::Torsion).torsion.unwrap().invariants.is_empty()
    );

    // No weaker claim does without the reductions.
    let place = "/two_torsion/rational/reductions/0/counted";
    assert_eq!(damaged(&X0_28, place, json!(0), Claim::TwoTorsion).two_torsion, None);

    let statement = damaged(&QUARTIC, "/two_torsion/thetas/prime", json!(4), Claim::TwoTorsion);
    let claim = statement.two_torsion.unwrap();
    assert_eq!((claim.rational_rank, claim.rank_at_most, claim.theta_orbits), (1, None, None));

    let place = "/endomorphisms/completeness/rational";
    assert!(damaged(&X0_28, place, json!([]), Claim::Endomorphisms).endomorphisms.is_some());

    let packet = damaged(&X0_28, "/packet/sieve/chart/matrix", json!([]), Claim::Packet).packet;
    assert_eq!(packet.unwrap().orbits, X0_28.statement.packet.as_ref().unwrap().orbits);
}

#[test]
fn with_its_only_claim_the_certificate_goes() {
    let damaged = edited(&QUARTIC, "/two_torsion/rational/reductions/0/counted", json!(0));
    let results = reach(CHECKED, &damaged, &[]);
    assert!(results.certificate.is_none());
    assert!(matches!(results.reasons[..], [(Claim::TwoTorsion, Reason::Given(_))]));
}

#[test]
fn the_advised_factor_keeps_the_claim_whole() {
    let over = edited(&X0_28, "/torsion/generators/0/prime", json!(LARGE_PRIME));
    let results = reach(Agreement { factor: 2, ..SCREENED }, &over, &[]);
    assert!(results.reasons.is_empty() && results.certificate == Some(over));
}

#[test]
fn the_advice_fits_the_limit() {
    let advice = |place: &str, value: u32, factor: u8| {
        let over = edited(&X0_28, place, json!(value));
        let rejection = Agreement { factor, ..CHECKED }.verify(&over, true).unwrap_err();
        verdict::reason(&rejection, factor)
    };
    let power = "/endomorphisms/frobenius/0/power";
    assert!(advice(power, 601, 2).contains("`prove --limits 6` with `check --limits 6`"));
    assert!(advice(power, 20_000, 1).ends_with("no value of `--limits` will help"));
    assert!(advice("/packet/sieve/prime", 67, 1).ends_with("no value of `--limits` will help"));
}

fn lightened(certificate: &Certificate) -> Option<Results> {
    SCREENED
        .lightened(&Results { certificate: Some(certificate.clone()), reasons: Vec::new() }, true)
}

#[test]
fn a_checkpoint_is_lightened_only_if_it_is_in_doubt() {
    assert!(lightened(&X0_28).unwrap().certificate.as_ref() == Some(&*X0_28));
    let over = edited(&X0_28, "/torsion/generators/0/prime", json!(LARGE_PRIME));
    let results = lightened(&alone(&over, Claim::Torsion)).unwrap();
    assert_eq!(results.reasons, [(Claim::Torsion, Reason::Unfinished)]);
    let certificate = results.certificate.unwrap();
    assert_eq!(SCREENED.verify(&certificate, true), Ok(()));
    assert_eq!(certificate.statement.torsion.unwrap().invariants.len(), 1);
}

#[test]
fn a_checkpoint_never_weakens_an_earlier_claim() {
    assert!(
        lightened(&edited(&X0_28, "/torsion/generators/0/prime", json!(LARGE_PRIME))).is_none()
    );
    let results = lightened(&edited(&X0_28, "/packet/sieve/prime", json!(61))).unwrap();
    assert_eq!(results.reasons, [(Claim::Packet, Reason::Unfinished)]);
    assert_eq!(results.certificate.unwrap().statement.torsion, X0_28.statement.torsion);
}
