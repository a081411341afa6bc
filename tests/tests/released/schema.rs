//! `jacert-schema`.

use crate::{frozen, strings};
use jacert_schema::{
    Action, ActionTest, BasisPoint, Certificate, Chart, Completeness, Coordinates, Correspondence,
    Correspondences, Curve, Divisor, EllipticFactor, EllipticMap, EndomorphismsClaim,
    EndomorphismsProof, Exclusion, FORMAT, Frobenius, Image, Independence, Natural, NumberField,
    PacketClaim, PacketOrbit, PacketPoint, PacketProof, Polynomial, Proof, Reduction, Series,
    Sieve, SimpleFactor, Statement, Step, ThetaOrbit, Thetas, TorsionClaim, TorsionPoint,
    TorsionProof, TwoTorsionClaim, TwoTorsionProof,
};
use schemars::JsonSchema;
use serde_json::{Value, from_str, from_value, json, to_value};
use std::fmt::Debug;

/// The part of a frozen certificate at a JSON pointer.
fn part(label: &str, pointer: &str) -> Value {
    let certificate: Value = from_str(&frozen(label)).unwrap();
    certificate.pointer(pointer).unwrap_or_else(|| panic!("{label} has no {pointer}")).clone()
}

/// The value of a key. One that is left out is `None`, an empty list or `false`.
macro_rules! read {
    ($json:expr, $key:ident, $type:ty) => {
        match $json.get(stringify!($key)) {
            Some(value) => from_value::<$type>(value.clone()).unwrap(),
            None => from_value::<$type>(Value::Null)
                .or_else(|_| from_value(json!([])))
                .or_else(|_| from_value(json!(false)))
                .unwrap(),
        }
    };
}

/// Builds a struct by a literal, with each field read at exactly this type from a frozen
/// certificate. It must be what that JSON is read as, and be written as that JSON.
macro_rules! literal {
    ($label:expr, $pointer:expr, $name:ident { $($field:ident: $type:ty),+ $(,)? }) => {{
        implements!([Clone + Debug + Eq + JsonSchema] for $name);
        let json = part($label, $pointer);
        let built = $name { $($field: read!(json, $field, $type)),+ };
        assert_eq!(built, from_value::<$name>(json.clone()).unwrap());
        assert_eq!(to_value(&built).unwrap(), json);
    }};
}

#[test]
fn aliases() {
    let _: fn(Polynomial) -> String = |same| same;
    let _: fn(Divisor) -> [String; 2] = |same| same;
    let _: fn(Coordinates) -> Vec<String> = |same| same;
    let _: fn(Series) -> Vec<Vec<String>> = |same| same;
    let divisor: Divisor =
        from_value(part("torsion-genus-2", "/proof/torsion/generators/0/divisor")).unwrap();
    assert_eq!(divisor, ["x*z", "y"]);
}

#[test]
fn naturals() {
    implements!([Copy + Debug + Eq + JsonSchema] for Natural);
    let new: fn(u64) -> Natural = Natural;
    let read: fn(String) -> Result<Natural, String> = <Natural as TryFrom<String>>::try_from;
    let write: fn(Natural) -> String = <String as From<Natural>>::from;
    let Natural(nineteen) = new(19);
    assert_eq!(nineteen, 19u64);
    assert_eq!(read("18446744073709551615".into()), Ok(Natural(u64::MAX)));
    assert!(read("019".into()).is_err());
    assert_eq!(write(Natural(19)), "19");
    assert_eq!(to_value(Natural(19)).unwrap(), json!("19"));
    assert_eq!(from_str::<Natural>(r#""19""#).unwrap(), Natural(19));
}

#[test]
fn curves() {
    implements!([Clone + Debug + Eq + JsonSchema] for Curve);
    let hyperelliptic = Curve::Hyperelliptic {
        f: strings(&["0", "0", "0", "0", "1", "1"]),
        h: strings(&["1", "1", "0", "1"]),
    };
    let canonical = Curve::Canonical {
        equations: strings(&["x*w-y*z+z*w", "x^2*z-x*z^2-y^3+y^2*w-3*y*w^2+z^3+3*w^3"]),
    };
    for (curve, label) in [(hyperelliptic, "torsion-partial"), (canonical, "torsion-genus-4")] {
        let json = part(label, "/statement/curve");
        assert_eq!(to_value(&curve).unwrap(), json);
        assert_eq!(from_value::<Curve>(json).unwrap(), curve);
    }
}

#[test]
fn a_certificate_is_built_from_its_parts() {
    implements!([Clone + Debug + Eq + JsonSchema] for Certificate, Statement);
    implements!([Clone + Debug + Default + Eq + JsonSchema] for Proof);
    const VERSION: u32 = FORMAT;
    let about: fn(Curve) -> Statement = Statement::about;
    let new: fn(Statement, Proof) -> Certificate = Certificate::new;

    let curve: Curve = from_value(part("torsion-partial", "/statement/curve")).unwrap();
    let mut statement = about(curve.clone());
    fields!(statement, {
        curve: Curve = curve,
        torsion: Option<TorsionClaim> = None,
        two_torsion: Option<TwoTorsionClaim> = None,
        endomorphisms: Option<EndomorphismsClaim> = None,
        packet: Option<PacketClaim> = None,
    });
    let mut proof = Proof::default();
    fields!(proof, {
        torsion: Option<TorsionProof> = None,
        two_torsion: Option<TwoTorsionProof> = None,
        endomorphisms: Option<EndomorphismsProof> = None,
        packet: Option<PacketProof> = None,
    });

    statement.torsion = Some(TorsionClaim { invariants: vec![], order_divides: Some(Natural(19)) });
    proof.torsion = Some(TorsionProof {
        generators: vec![],
        independence: None,
        reductions: vec![Reduction { prime: 3, order: Natural(19), counted: 2, basis: vec![] }],
        irrational: vec![],
        exclusions: vec![],
    });
    assert_eq!(to_value(&statement).unwrap(), part("torsion-partial", "/statement"));
    assert_eq!(to_value(&proof).unwrap(), part("torsion-partial", "/proof"));
    assert_eq!(statement, from_value::<Statement>(part("torsion-partial", "/statement")).unwrap());
    assert_eq!(proof, from_value::<Proof>(part("torsion-partial", "/proof")).unwrap());

    let mut certificate = new(statement.clone(), proof.clone());
    fields!(certificate, {
        format: u32 = VERSION,
        label: Option<String> = None,
        statement: Statement = statement,
        proof: Proof = proof,
    });
    certificate.label = Some("torsion-partial".into());
    assert_eq!(certificate, from_str::<Certificate>(&frozen("torsion-partial")).unwrap());
    assert_eq!(to_value(&certificate).unwrap(), part("torsion-partial", ""));
}

#[test]
fn the_json_schema_names_the_keys() {
    let schema = to_value(schemars::schema_for!(Certificate)).unwrap();
    for key in ["format", "label", "statement", "proof"] {
        assert!(schema["properties"].get(key).is_some(), "{key}");
    }
}

#[test]
fn torsion() {
    let label = "torsion-genus-2";
    literal!(label, "/statement/torsion", TorsionClaim {
        invariants: Vec<Natural>,
        order_divides: Option<Natural>,
    });
    literal!(label, "/proof/torsion", TorsionProof {
        generators: Vec<TorsionPoint>,
        independence: Option<Independence>,
        reductions: Vec<Reduction>,
        irrational: Vec<TorsionPoint>,
        exclusions: Vec<Exclusion>,
    });
    literal!(label, "/proof/torsion/irrational/0", TorsionPoint {
        field: Option<NumberField>,
        divisor: [String; 2],
        chain: Vec<Step>,
        prime: u32,
        roots: Vec<u32>,
    });
    literal!(label, "/proof/torsion/irrational/0/field", NumberField {
        polynomial: String,
        prime: u32,
        exponent: u32,
        factors: Vec<String>,
    });
    literal!(label, "/proof/torsion/irrational/0/chain/0", Step {
        sum: Vec<(u32, u32)>,
        form: String,
        residual: Option<[String; 2]>,
        cofactors: Vec<String>,
    });
    literal!(label, "/proof/torsion/independence", Independence {
        prime: u32,
        roots: Vec<u32>,
    });
    literal!(label, "/proof/torsion/reductions/1", Reduction {
        prime: u32,
        order: Natural,
        counted: u32,
        basis: Vec<BasisPoint>,
    });
    literal!(
        label,
        "/proof/torsion/reductions/1/basis/0",
        BasisPoint { order: Natural, divisor: [String; 2] }
    );
    literal!(label, "/proof/torsion/exclusions/1", Exclusion {
        ell: u32,
        prime: u32,
        generators: Vec<Image>,
        irrational: Vec<Image>,
    });
    literal!(label, "/proof/torsion/exclusions/1/irrational/0", Image {
        point: u32,
        root: u32,
        coordinates: Vec<u32>,
    });
}

#[test]
fn two_torsion() {
    let label = "two-torsion-quartic";
    literal!(label, "/statement/two_torsion", TwoTorsionClaim {
        rational_rank: u32,
        rank_at_most: Option<u32>,
        theta_orbits: Option<Vec<u32>>,
    });
    literal!(label, "/proof/two_torsion", TwoTorsionProof {
        rational: TorsionProof,
        thetas: Option<Thetas>,
    });
    literal!(label, "/proof/two_torsion/thetas", Thetas {
        orbits: Vec<ThetaOrbit>,
        prime: u32,
        points: [Vec<u32>; 2],
    });
    literal!(label, "/proof/two_torsion/thetas/orbits/1", ThetaOrbit {
        field: Option<NumberField>,
        divisor: [String; 2],
        cofactor: String,
        prime: u32,
        root: u32,
    });
}

#[test]
fn endomorphisms() {
    let label = "endomorphisms-genus-3";
    literal!(label, "/statement/endomorphisms", EndomorphismsClaim {
        field: String,
        basis: Vec<Vec<Vec<Vec<String>>>>,
        elliptic: Vec<EllipticFactor>,
        rank_at_most: Option<u32>,
    });
    literal!(
        label,
        "/statement/endomorphisms/elliptic/0",
        EllipticFactor { a4: String, a6: String, degree: u32 }
    );
    literal!(label, "/proof/endomorphisms", EndomorphismsProof {
        field: Option<NumberField>,
        correspondences: Option<Correspondences>,
        frobenius: Vec<Frobenius>,
        completeness: Option<Completeness>,
    });
    literal!(label, "/proof/endomorphisms/correspondences", Correspondences {
        field: Option<NumberField>,
        embedding: Vec<String>,
        point: [String; 3],
        branch: [Vec<Vec<String>>; 2],
        prime: u32,
        root: u32,
        divisors: Vec<Correspondence>,
    });
    literal!(label, "/proof/endomorphisms/correspondences/divisors/0", Correspondence {
        forms: [String; 4],
        fibre: [Vec<Vec<Vec<String>>>; 3],
    });
    literal!(label, "/proof/endomorphisms/frobenius/0", Frobenius { prime: u32, power: u32 });
    literal!(label, "/proof/endomorphisms/completeness", Completeness {
        splitting_prime: u32,
        geometric: Vec<SimpleFactor>,
        rational: Vec<SimpleFactor>,
        actions: Vec<Action>,
        maps: Vec<EllipticMap>,
    });
    literal!(label, "/proof/endomorphisms/completeness/maps/0", EllipticMap {
        forms: [String; 3],
        differential: Vec<String>,
        prime: u32,
    });
    literal!(label, "/proof/endomorphisms/completeness/geometric/1", SimpleFactor {
        idempotent: Vec<String>,
        centre: Option<NumberField>,
        generator: Vec<String>,
        quaternions: Option<[Vec<String>; 2]>,
    });
    literal!(label, "/proof/endomorphisms/completeness/actions/0", Action {
        ell: u32,
        prime: u32,
        root: u32,
        basis: Vec<BasisPoint>,
        tests: Vec<ActionTest>,
    });
    literal!(label, "/proof/endomorphisms/completeness/actions/0/tests/0", ActionTest {
        points: [[u32; 3]; 2],
        multiple: Natural,
        images: Vec<Vec<u32>>,
    });
}

#[test]
fn packets() {
    let label = "packet-genus-2";
    literal!(label, "/statement/packet", PacketClaim {
        orbits: Vec<PacketOrbit>,
        partial: bool,
    });
    literal!(label, "/statement/packet/orbits/1", PacketOrbit { x: String, order: u32 });
    literal!(label, "/proof/packet", PacketProof {
        points: Vec<PacketPoint>,
        sieve: Option<Sieve>,
    });
    literal!(label, "/proof/packet/points/1", PacketPoint {
        field: Option<NumberField>,
        unit: [Vec<Vec<String>>; 2],
        prime: u32,
        root: u32,
        ordinates: [u32; 2],
    });
    literal!(label, "/proof/packet/sieve", Sieve {
        prime: u32,
        chart: Chart,
        classes: Vec<Vec<u32>>,
        second_chart: Option<Chart>,
    });
    literal!(label, "/proof/packet/sieve/chart", Chart {
        pole: u32,
        primitives: Vec<Vec<u32>>,
        matrix: Vec<Vec<u32>>,
    });
}
