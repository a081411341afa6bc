//! A search that stops gives the true reason, and keeps what it has proved.

use jacert_prover::{Claim, Controller, Event, Findings, Options, Stop, search};
use jacert_schema::limits::{self, Limit};
use jacert_tests::curve;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};
use std::time::Duration;

/// For each claim, a curve on which its search has several stages.
const SEVERAL_STAGES: [(Claim, &str); 5] = [
    (Claim::Torsion, "y^2 + (x^3+x+1)*y = x^5 + x^4"),
    (Claim::TwoTorsion, "x^3*y + y^3*z + z^3*x = 0"),
    (Claim::Endomorphisms, "y^2 = x^6 + x^2 + 1"),
    (Claim::Endomorphisms, "y^2 = x^5 + 1"),
    (Claim::Packet, "y^2 = x^5 + 1"),
];

/// The findings, whose certificate must be valid, and partial exactly if they give a reason for that.
fn find(
    equation: &str,
    claims: &[Claim],
    timeout: Option<Duration>,
    control: &Controller,
) -> Findings {
    let mut options = Options::default();
    (options.claims, options.timeout) = (claims.into(), timeout);
    let findings = search(&curve(equation), &options, control).unwrap();
    if let Some(certificate) = &findings.certificate {
        let text = serde_json::to_string(certificate).unwrap();
        let theorem = jacert_checker::check_json(&text).unwrap_or_else(|e| panic!("{e}\n{text}"));
        let has_reason = findings.shortfalls.iter().any(|shortfall| !shortfall.undecided);
        assert_eq!(theorem.is_partial(), has_reason, "{equation}: {:?}", findings.shortfalls);
    }
    findings
}

/// For each claim that falls short: whether it is undecided, and why.
fn reasons(findings: &Findings) -> Vec<(Claim, bool, Stop)> {
    findings.shortfalls.iter().map(|s| (s.claim, s.undecided, s.stop)).collect()
}

fn unhurried(equation: &str, claims: &[Claim]) -> Findings {
    find(equation, claims, None, &Controller::new())
}

fn at(limit: Limit) -> Stop {
    Stop::Limit { quantity: limit.quantity, most: limit.most }
}

/// The stages and the bounds of a whole search, in order. Each says whether it is a stage.
fn trace(equation: &str, claim: Claim) -> Vec<(bool, String)> {
    let events = Arc::new(Mutex::new(Vec::new()));
    let log = Arc::clone(&events);
    let control = Controller::new().with_trace(move |event| {
        let (Event::Stage(words) | Event::Bounds(words)) = event else { return };
        log.lock().unwrap().push((matches!(event, Event::Stage(_)), words.to_string()));
    });
    let findings = find(equation, &[claim], None, &control);
    assert_eq!(findings, unhurried(equation, &[claim]), "a trace changes nothing");
    assert_eq!(reasons(&findings), []);
    events.lock().unwrap().clone()
}

#[test]
fn with_no_time_each_claim_is_partial_for_that_reason() {
    for (claim, equation) in SEVERAL_STAGES {
        let findings = find(equation, &[claim], Some(Duration::ZERO), &Controller::new());
        assert_eq!(reasons(&findings), [(claim, false, Stop::Time)], "{equation}");
    }
}

#[test]
fn cancellation_at_any_event_leaves_a_valid_certificate() {
    for (claim, equation) in SEVERAL_STAGES {
        let mut cut_short = 0;
        for last in 0..trace(equation, claim).len() {
            let (handle, seen) = (Controller::new(), AtomicUsize::new(0));
            let control = handle.clone().with_trace(move |_| {
                if seen.fetch_add(1, Ordering::Relaxed) == last {
                    handle.cancel();
                }
            });
            // After the last events, the claim is whole.
            let reasons = reasons(&find(equation, &[claim], None, &control));
            if !reasons.is_empty() {
                assert_eq!(reasons, [(claim, false, Stop::Cancelled)], "{equation} at {last}");
                cut_short += 1;
            }
        }
        assert!(cut_short >= 2, "{equation}");
    }
}

#[test]
fn the_trace_names_the_claim_and_ends_with_its_result() {
    let results = [
        "J(Q)_tors has order 19",
        "J(Q)[2] has order 2",
        "the geometric endomorphism ring has rank 2",
        "the geometric endomorphism ring has rank 4",
        "the packet has 18 points",
    ];
    for ((claim, equation), result) in SEVERAL_STAGES.into_iter().zip(results) {
        let (stages, bounds): (Vec<_>, Vec<_>) =
            trace(equation, claim).into_iter().partition(|(is_stage, _)| *is_stage);
        assert!((2..30).contains(&stages.len()), "{stages:?}");
        assert!(stages.iter().all(|(_, words)| words.starts_with(claim.name())), "{stages:?}");
        assert_eq!(bounds.last().unwrap().1, result);
    }
}

#[test]
fn more_endomorphisms_than_integers_are_unsupported_above_genus_three() {
    let reasons = reasons(&unhurried("y^2 = x^9 + x", &[Claim::Endomorphisms]));
    assert!(matches!(reasons[..], [(_, false, Stop::Unsupported(_))]), "{reasons:?}");
}

#[test]
fn a_packet_stops_at_the_limits_of_the_sieve() {
    let high_genus = unhurried("y^2 = x^15 + x + 1", &[Claim::Packet]);
    assert_eq!(reasons(&high_genus), [(Claim::Packet, false, at(limits::SIEVE_GENUS))]);
    // The constant is the product of the primes up to 61.
    let no_prime = unhurried("y^2 = x^5 + 117288381359406970983270", &[Claim::Packet]);
    assert_eq!(reasons(&no_prime), [(Claim::Packet, false, at(limits::SIEVE_PRIME))]);
    assert!(no_prime.shortfalls[0].stop.advice().contains("good reduction"));
    assert!(!high_genus.shortfalls[0].stop.advice().contains("good reduction"));
}

#[test]
fn a_genus_too_high_to_count_points_in_is_a_limit() {
    let claims = [Claim::Torsion, Claim::TwoTorsion, Claim::Endomorphisms];
    let findings = unhurried("y^2 = x^81 + x + 1", &claims);
    assert_eq!(reasons(&findings), claims.map(|claim| (claim, true, at(limits::COUNTED_FIELD))));
    assert_eq!(findings.certificate, None);
}

/// The least good prime is 11, and the field of 11⁷ elements is too large to count over. A Frobenius
/// polynomial needs that count, and the order of J(F_p) does not.
#[test]
fn an_undecided_claim_keeps_the_others() {
    let findings = unhurried("y^2 = x^15 + 105*x + 105", &[Claim::Torsion, Claim::Endomorphisms]);
    assert_eq!(reasons(&findings), [(Claim::Endomorphisms, true, at(limits::COUNTED_FIELD))]);
    let statement = findings.certificate.unwrap().statement;
    assert!(statement.endomorphisms.is_none());
    assert!(statement.torsion.unwrap().invariants.is_empty());
}
