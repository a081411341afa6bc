//! Each checkpoint of a search is a valid certificate, and keeping them changes nothing.

use jacert_prover::{Claim, Controller, Findings, Options, Stop, search, search_with_checkpoints};
use jacert_schema::Statement;
use jacert_tests::curve;
use std::cell::RefCell;
use std::sync::Once;
use std::thread;
use std::time::Duration;

/// The statements of the checkpoints, from a search that is held up for long enough to save all it can.
fn checkpoints(equation: &str, claims: &[Claim]) -> Vec<Statement> {
    let (curve, mut options, kept) =
        (curve(equation), Options::default(), RefCell::new(Vec::new()));
    options.claims = claims.into();
    let pause = Once::new();
    let control = Controller::new()
        .with_trace(move |_| pause.call_once(|| thread::sleep(Duration::from_secs(4))));
    let keep = |findings: Findings| {
        let certificate = findings.certificate.unwrap();
        jacert_checker::check(&certificate).unwrap_or_else(|e| panic!("{equation}: {e}"));
        assert!(!findings.shortfalls.is_empty());
        for shortfall in findings.shortfalls {
            assert_eq!(shortfall.stop, Stop::Cancelled);
            assert_eq!(shortfall.undecided, !shortfall.claim.is_in(&certificate.statement));
        }
        kept.borrow_mut().push(certificate.statement);
    };
    let findings = search_with_checkpoints(&curve, &options, &control, &keep);
    assert_eq!(findings, search(&curve, &options, &Controller::new()));
    kept.take()
}

#[test]
fn torsion_is_saved_with_its_bound_and_then_with_its_generators() {
    let kept = checkpoints("y^2 = x^5 + 1", &[Claim::Torsion]);
    let claims: Vec<_> = kept.into_iter().map(|statement| statement.torsion.unwrap()).collect();
    assert!(claims.iter().all(|claim| claim.order_divides.unwrap().0 % 10 == 0));
    assert!(claims[0].invariants.is_empty() && claims.iter().any(|c| !c.invariants.is_empty()));
}

#[test]
fn two_torsion_is_saved_before_the_theta_characteristics() {
    let kept = checkpoints("x^3*y + y^3*z + z^3*x = 0", &[Claim::TwoTorsion]);
    let last = kept.last().unwrap().two_torsion.as_ref().unwrap();
    assert_eq!((last.rational_rank, last.rank_at_most, &last.theta_orbits), (1, None, &None));
}

#[test]
fn endomorphisms_are_saved_with_a_bound_and_then_with_their_correspondences() {
    let kept = checkpoints("y^2 = x^5 + 1", &[Claim::Endomorphisms]);
    let rank = |statement: &Statement| 1 + statement.endomorphisms.as_ref().unwrap().basis.len();
    assert_eq!((rank(&kept[0]), rank(kept.last().unwrap())), (1, 4));
}

#[test]
fn a_finished_claim_is_in_every_later_checkpoint() {
    let kept = checkpoints("y^2 = x^5 + 1", &[Claim::Torsion, Claim::Packet]);
    let later: Vec<_> = kept.iter().filter(|statement| statement.packet.is_some()).collect();
    assert!(!later.is_empty());
    assert!(later.iter().all(|statement| !statement.torsion.as_ref().unwrap().is_partial()));
}
