//! `jacert-checker`.

use crate::{frozen, frozen_file, strings};
use jacert_checker::{
    EllipticFactor, EndomorphismRing, Endomorphisms, Limits, Packet, PacketOrbit, Rejection, Rule,
    SimpleFactor, Theorem, Torsion, TwoTorsion, check, check_json, check_json_within,
};
use jacert_schema::Certificate;
use serde_json::Value;
use std::error::Error;
use std::fmt::{Debug, Display};

fn theorem(label: &str) -> Theorem {
    check_json(&frozen(label)).unwrap_or_else(|rejection| panic!("{label}: {rejection}"))
}

/// Later releases may add keys, and must keep those that are there.
fn contains(found: &Value, frozen: &Value) -> bool {
    match (found, frozen) {
        (Value::Object(found), Value::Object(frozen)) => {
            frozen.iter().all(|(key, value)| found.get(key).is_some_and(|v| contains(v, value)))
        }
        (Value::Array(found), Value::Array(frozen)) => {
            found.len() == frozen.len() && found.iter().zip(frozen).all(|(a, b)| contains(a, b))
        }
        _ => found == frozen,
    }
}

#[test]
fn three_functions_give_one_theorem() {
    implements!([Clone + Debug + Eq + Display] for Theorem);
    let typed: fn(&Certificate) -> Result<Theorem, Rejection> = check;
    let plain: fn(&str) -> Result<Theorem, Rejection> = check_json;
    let within: fn(&str, Limits) -> Result<Theorem, Rejection> = check_json_within;
    let text = frozen("torsion-genus-2");
    let theorem = plain(&text).unwrap();
    assert_eq!(typed(&serde_json::from_str(&text).unwrap()).unwrap(), theorem);
    assert_eq!(within(&text, Limits::times(2).unwrap()).unwrap(), theorem);

    let digest = "5cc5707e7bcfe4029eb8e9129bfbfa927835bac92562dba771a67addbc68690b";
    fields!(theorem, {
        label: Option<String> = Some("torsion-genus-2".into()),
        curve: Vec<String> = strings(&["y^2 = x^5 + x"]),
        genus: u32 = 2,
        sha256: String = digest.into(),
        two_torsion: Option<TwoTorsion> = None,
        endomorphisms: Option<Endomorphisms> = None,
        packet: Option<Packet> = None,
    });
    assert!(theorem.to_string().contains(digest));
}

#[test]
fn each_frozen_certificate_has_its_verdict() {
    let entries: fn(&Theorem) -> Vec<(&'static str, Value)> = Theorem::entries;
    let is_partial: fn(&Theorem) -> bool = Theorem::is_partial;
    let verdicts = frozen_file("verdicts.jsonl");
    assert_eq!(verdicts.lines().count(), 21);
    for line in verdicts.lines() {
        let verdict: Value = serde_json::from_str(line).unwrap();
        let label = verdict["label"].as_str().unwrap();
        let theorem = theorem(label);
        assert_eq!(is_partial(&theorem), label.ends_with("partial"), "{label}");
        let mut found = Value::from_iter(entries(&theorem));
        (found["ok"], found["label"]) = (true.into(), theorem.label.into());
        assert!(contains(&found, &verdict), "{found} has lost something of {verdict}");
    }
}

#[test]
fn torsion() {
    implements!([Clone + Debug + Eq] for Torsion);
    let whole: Option<Torsion> = theorem("torsion-genus-3").torsion;
    fields!(whole.clone().unwrap(), {
        invariants: Vec<u64> = vec![2, 24],
        order_divides: Option<u64> = None,
    });
    let partial = theorem("torsion-partial").torsion.unwrap();
    assert_eq!((partial.invariants, partial.order_divides), (vec![], Some(19)));
}

#[test]
fn two_torsion() {
    implements!([Clone + Debug + Eq] for TwoTorsion);
    let whole = theorem("two-torsion-quartic").two_torsion.unwrap();
    fields!(whole, {
        rational_rank: u32 = 0,
        rank_at_most: u32 = 0,
        theta_orbits: Option<Vec<u32>> = Some(vec![1, 3, 24]),
        partial: bool = false,
    });
    let partial = theorem("two-torsion-partial").two_torsion.unwrap();
    assert_eq!((partial.rank_at_most, partial.theta_orbits, partial.partial), (2, None, true));
}

#[test]
fn endomorphism_rings() {
    implements!([Clone + Debug + Eq + Display] for Endomorphisms);
    implements!([Clone + Debug + Eq] for EndomorphismRing);
    implements!([Clone + Debug + Ord] for SimpleFactor);
    let polynomials: fn(&Endomorphisms) -> &[String] = Endomorphisms::frobenius;
    let is_simple: fn(&EndomorphismRing) -> bool = EndomorphismRing::is_simple;
    let real: fn(&EndomorphismRing) -> Vec<String> = EndomorphismRing::real;
    let surface_type: fn(&EndomorphismRing) -> Option<String> = EndomorphismRing::surface_type;

    let rings = theorem("endomorphisms-genus-2").endomorphisms.unwrap();
    let Endomorphisms::Rings {
        field, field_degree, geometric, rational, elliptic, frobenius, ..
    } = rings.clone()
    else {
        panic!("{rings}")
    };
    let field: (String, u32) = (field, field_degree);
    assert_eq!(field, ("a^6 - a^5 - 5*a^4 + 4*a^3 + 6*a^2 - 3*a - 1".into(), 6));
    let elliptic: Vec<EllipticFactor> = elliptic;
    assert!(elliptic.is_empty());
    let frobenius: Vec<String> = frobenius;
    assert_eq!(polynomials(&rings), frobenius);
    assert!(frobenius[0].starts_with("t^2"), "{frobenius:?}");

    let [geometric, rational]: [EndomorphismRing; 2] = [geometric, rational];
    fields!(geometric, {
        rank: u32 = 4,
        discriminant: String = "9".into(),
        index: u64 = 3,
    });
    assert!(!is_simple(&geometric) && is_simple(&rational));
    assert_eq!([real(&geometric), real(&rational)], [["M_2(R)"], ["C"]]);
    assert_eq!(surface_type(&geometric), Some("M_2(Q)".into()));

    let factors: Vec<SimpleFactor> = rational.factors;
    assert_eq!(factors.len(), 1);
    fields!(factors[0], {
        dimension: u32 = 2,
        multiplicity: u32 = 1,
        centre_degree: u32 = 2,
        centre: String = "t^2 - t + 1".into(),
        real_centre: bool = false,
        quaternion_discriminant: u64 = 1,
    });
    assert!(geometric.factors[0] < factors[0]);
}

#[test]
fn elliptic_factors() {
    implements!([Clone + Debug + Eq] for EllipticFactor);
    let rings = theorem("endomorphisms-quartic").endomorphisms.unwrap();
    let Endomorphisms::Rings { elliptic, geometric, .. } = &rings else { panic!("{rings}") };
    assert_eq!((elliptic.len(), geometric.surface_type()), (1, None));
    fields!(elliptic[0], {
        equation: String = "y^2 = x^3 - 432*x + 15120".into(),
        multiplicity: u32 = 1,
        degree: u32 = 2,
    });
}

#[test]
fn endomorphism_bounds() {
    let bounds = theorem("endomorphisms-partial").endomorphisms.unwrap();
    let Endomorphisms::Bounds { rank_at_least, rank_at_most, frobenius, .. } = bounds.clone()
    else {
        panic!("{bounds}")
    };
    let found: (u32, u32, Vec<String>) = (rank_at_least, rank_at_most, frobenius);
    assert_eq!(found, (1, 16, bounds.frobenius().to_vec()));
}

#[test]
fn packets() {
    implements!([Clone + Debug + Eq + Display] for Packet);
    implements!([Clone + Debug + Eq] for PacketOrbit);
    let packet = theorem("packet-genus-2").packet.unwrap();
    fields!(packet, {
        size: u32 = 10,
        infinity: Option<u32> = Some(3),
        partial: bool = false,
    });
    let orbits: Vec<PacketOrbit> = packet.orbits;
    assert_eq!(orbits.len(), 1);
    fields!(orbits[0], {
        polynomial: String = "x".into(),
        coefficients: Vec<String> = strings(&["0", "1"]),
        order: u32 = 3,
    });
    assert!(theorem("packet-partial").packet.unwrap().partial);
}

#[test]
fn limits() {
    implements!([Copy + Debug + Default + Eq] for Limits);
    const MOST: u8 = Limits::MOST;
    let times: fn(u8) -> Option<Limits> = Limits::times;
    let bytes: fn(Limits) -> u64 = Limits::bytes;
    assert_eq!([times(0), times(1)], [None, Some(Limits::default())]);
    assert!(MOST >= 128 && times(MOST).is_some());
    assert_eq!(MOST.checked_add(1).and_then(times), None);
    assert!(bytes(Limits::default()) >= 1 << 25);
    assert_eq!(bytes(times(3).unwrap()), 3 * bytes(Limits::default()));
}

#[test]
fn rejections() {
    implements!([Clone + Eq + Error] for Rejection);
    let forged = frozen("torsion-partial").replace(r#""order":"19""#, r#""order":"20""#);
    let Rejection { rule, place, reason, .. } = check_json(&forged).unwrap_err();
    let (rule, place, reason): (Rule, String, String) = (rule, place, reason);
    assert_eq!(rule, Rule::GroupOrder);
    assert!(place.starts_with(".proof.torsion.reductions[0]"), "{place}");
    assert!(!reason.is_empty());
    assert_eq!(check_json("not JSON").unwrap_err().rule, Rule::Format);
}

#[test]
fn rules_keep_their_names() {
    implements!([Copy + Debug + Eq + Display] for Rule);
    for (rule, name) in [
        (Rule::Format, "format"),
        (Rule::Limit, "limit"),
        (Rule::Fault, "fault"),
        (Rule::Curve, "curve"),
        (Rule::GoodPrime, "good-prime"),
        (Rule::Basis, "basis"),
        (Rule::GroupOrder, "group-order"),
        (Rule::Field, "field"),
        (Rule::Place, "place"),
        (Rule::ChainIdentity, "chain-identity"),
        (Rule::ChainDegree, "chain-degree"),
        (Rule::ChainEnd, "chain-end"),
        (Rule::Rational, "rational"),
        (Rule::Irrational, "irrational"),
        (Rule::Invariants, "invariants"),
        (Rule::Sylow, "sylow"),
        (Rule::Image, "image"),
        (Rule::Exclusion, "exclusion"),
        (Rule::Bound, "bound"),
        (Rule::Rank, "rank"),
        (Rule::Theta, "theta"),
        (Rule::ThetaCount, "theta-count"),
        (Rule::BasePoint, "base-point"),
        (Rule::Correspondence, "correspondence"),
        (Rule::Fibre, "fibre"),
        (Rule::Tangent, "tangent"),
        (Rule::Ring, "ring"),
        (Rule::Factors, "factors"),
        (Rule::Quaternions, "quaternions"),
        (Rule::Frobenius, "frobenius"),
        (Rule::RankBound, "rank-bound"),
        (Rule::Centre, "centre"),
        (Rule::Action, "action"),
        (Rule::Saturation, "saturation"),
        (Rule::DefinitionField, "definition-field"),
        (Rule::Elliptic, "elliptic"),
        (Rule::MapDegree, "map-degree"),
        (Rule::Orbits, "orbits"),
        (Rule::Unit, "unit"),
        (Rule::Order, "order"),
        (Rule::Lift, "lift"),
        (Rule::Elimination, "elimination"),
        (Rule::Residues, "residues"),
        (Rule::Pole, "pole"),
    ] {
        assert_eq!(rule.to_string(), name);
    }
}
