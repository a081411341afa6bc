//! `jacert-prover`.

use crate::strings;
use jacert_checker::check;
use jacert_prover::input::{Entry, InputError, Limits, Reader};
use jacert_prover::{Claim, Error, Options, prove};
use jacert_schema::{Certificate, Curve};
use std::fmt::Debug;
use std::io::BufRead;
use std::time::Duration;

fn x1_13() -> Curve {
    Curve::Hyperelliptic {
        f: strings(&["0", "0", "0", "0", "1", "1"]),
        h: strings(&["1", "1", "0", "1"]),
    }
}

#[test]
fn the_default_claim_is_torsion() {
    implements!([Clone + Debug + Default] for Options);
    let prove: fn(&Curve, &Options) -> Result<Certificate, Error> = prove;
    fields!(Options::default(), {
        claims: Vec<Claim> = vec![Claim::Torsion],
        timeout: Option<Duration> = None,
    });
    let certificate = prove(&x1_13(), &Options::default()).unwrap();
    assert_eq!((&certificate.label, &certificate.statement.curve), (&None, &x1_13()));
    let theorem = check(&certificate).unwrap();
    assert!(!theorem.is_partial() && theorem.two_torsion.is_none());
    assert_eq!(theorem.torsion.unwrap().invariants, [19]);
}

#[test]
fn every_claim_is_proved() {
    implements!([Copy + Debug + Eq] for Claim);
    let mut options = Options::default();
    options.claims = vec![Claim::Torsion, Claim::TwoTorsion, Claim::Endomorphisms, Claim::Packet];
    options.timeout = Some(Duration::from_secs(86_400));
    let curve = Curve::Hyperelliptic { f: strings(&["1", "0", "0", "0", "0", "1"]), h: vec![] };
    let theorem = check(&prove(&curve, &options).unwrap()).unwrap();
    assert!(!theorem.is_partial());
    assert_eq!(theorem.torsion.unwrap().invariants, [10]);
    assert_eq!(theorem.two_torsion.unwrap().rational_rank, 1);
    assert_eq!(theorem.packet.unwrap().size, 18);
    let Some(jacert_checker::Endomorphisms::Rings { geometric, .. }) = theorem.endomorphisms else {
        panic!("the ring is not determined")
    };
    assert_eq!(geometric.surface_type().unwrap(), "CM");
}

#[test]
fn errors() {
    implements!([Clone + Eq + std::error::Error] for Error);
    let variants: [fn(String) -> Error; 2] = [Error::BadCurve, Error::Undecided];
    for variant in variants {
        assert!(variant("the cause".into()).to_string().contains("the cause"));
    }
    let no_curve = Curve::Hyperelliptic { f: strings(&["?"]), h: vec![] };
    assert!(matches!(prove(&no_curve, &Options::default()), Err(Error::BadCurve(_))));
    let mut options = Options::default();
    options.claims.clear();
    assert!(matches!(prove(&x1_13(), &options), Err(Error::Undecided(_))));
}

/// Any buffered source will do, borrowed or not, whether or not it can be sent.
fn entries<R: BufRead>(source: R, limits: Option<Limits>) -> Vec<Entry> {
    let new: fn(R) -> Reader<R> = Reader::<R>::new;
    let within: fn(R, Limits) -> Reader<R> = Reader::<R>::within;
    match limits {
        None => new(source).collect(),
        Some(limits) => within(source, limits).collect(),
    }
}

#[test]
fn a_bad_entry_hides_no_other() {
    fn is_a_sendable_iterator<T: Iterator<Item = Entry> + Send + Sync + Unpin>() {}
    is_a_sendable_iterator::<Reader<&[u8]>>();
    implements!([Clone + Debug + Eq] for Entry);
    implements!([Clone + Eq + std::error::Error] for InputError);
    let from: fn(InputError) -> Entry = <Entry as From<InputError>>::from;

    let text = "y^2 = ? ?\nX1(13): y^2 + (x^3+x+1)*y = x^5 + x^4\n";
    let [bad, good]: [Entry; 2] = entries(text.as_bytes(), None).try_into().unwrap();
    fields!(good, {
        line: usize = 2,
        label: Option<String> = Some("X1(13)".into()),
        curve: Result<Curve, InputError> = Ok(x1_13()),
    });
    let error = bad.curve.unwrap_err();
    fields!(error, {
        line: usize = 1,
        cause: String = error.to_string(),
    });
    let entry = from(error.clone());
    assert_eq!((entry.line, entry.label, entry.curve), (1, None, Err(error)));

    let [empty]: [Entry; 1] = entries(std::io::empty(), None).try_into().unwrap();
    assert!(empty.curve.is_err());
}

#[test]
fn limits() {
    implements!([Copy + Debug + Default + Eq] for Limits);
    let times: fn(u8) -> Option<Limits> = Limits::times;
    assert_eq!([times(0), times(1)], [None, Some(Limits::default())]);
    assert!(times(128).is_some());
    let text = "y^2 + (x^3+x+1)*y = x^5 + x^4 + x^300 - x^300";
    assert_eq!(entries(text.as_bytes(), times(2))[0].curve, Ok(x1_13()));
}
