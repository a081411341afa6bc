//! The library's interface: runs the search for each claim, and puts the results in one certificate.

use crate::claims::torsion::Goal;
use crate::claims::{Proved, endomorphisms, packet, torsion, two_torsion};
use crate::control::{Controller, Searched, Stop};
use crate::curves::Curve;
use crate::curves::kinds::{Task, with_curve};
use jacert_schema::{self as schema, Certificate, Proof, Statement};
use std::fmt;
use std::time::Duration;

/// What to prove about a curve.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Claim {
    /// The torsion subgroup of J(Q).
    Torsion,
    /// `J(Q)[2]`, and on a canonical curve all the odd theta characteristics.
    TwoTorsion,
    /// The endomorphism rings of J over Q and over its closure.
    Endomorphisms,
    /// The points of a hyperelliptic curve that differ from a Weierstrass point by torsion.
    Packet,
}

impl Claim {
    /// In the order in which they are sought.
    pub const ALL: &[Self] = &[Self::Torsion, Self::TwoTorsion, Self::Endomorphisms, Self::Packet];

    /// Its name on the command line.
    pub fn name(self) -> &'static str {
        match self {
            Self::Torsion => "torsion",
            Self::TwoTorsion => "two-torsion",
            Self::Endomorphisms => "endomorphisms",
            Self::Packet => "packet",
        }
    }

    /// Whether the statement makes this claim, whole or partial.
    pub fn is_in(self, statement: &Statement) -> bool {
        match self {
            Self::Torsion => statement.torsion.is_some(),
            Self::TwoTorsion => statement.two_torsion.is_some(),
            Self::Endomorphisms => statement.endomorphisms.is_some(),
            Self::Packet => statement.packet.is_some(),
        }
    }
}

/// What to search for, and for how long.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Options {
    pub claims: Vec<Claim>,
    /// After this time the search stops, and the certificate holds what is proved so far.
    pub timeout: Option<Duration>,
}

impl Default for Options {
    fn default() -> Self {
        Self { claims: vec![Claim::Torsion], timeout: None }
    }
}

/// Why there is no certificate.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The equations are not those of a curve that the claims apply to.
    #[error("{0}")]
    BadCurve(String),
    /// Not even a partial claim was proved.
    #[error("{0}")]
    Undecided(String),
}

/// What a search has proved, and why that is not all.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Findings {
    /// It has each claim that is not undecided, and is absent if there is none. It has no label.
    pub certificate: Option<Certificate>,
    /// One for each claim that is partial or undecided.
    pub shortfalls: Vec<Shortfall>,
}

/// A claim that is not proved whole. It displays as its reason and what to try.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Shortfall {
    pub claim: Claim,
    /// Whether not even a bound is proved, so that the certificate lacks the claim.
    pub undecided: bool,
    pub stop: Stop,
}

impl fmt::Display for Shortfall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}; {}", self.stop, self.stop.advice())
    }
}

/// A certificate with all the claims about a curve, some of which may be partial. It has no label.
///
/// If a claim is undecided this fails. [`search`] then keeps the others.
pub fn prove(curve: &schema::Curve, options: &Options) -> Result<Certificate, Error> {
    let Findings { certificate, shortfalls } = search(curve, options, &Controller::new())?;
    if let Some(shortfall) = shortfalls.iter().find(|shortfall| shortfall.undecided) {
        return Err(Error::Undecided(shortfall.to_string()));
    }
    certificate.ok_or_else(|| Error::Undecided("no claim was asked for".into()))
}

/// Proves as much of each claim as it can, and says why it stopped short of the rest. It fails only with
/// [`Error::BadCurve`].
///
/// ```
/// use jacert_prover::{Controller, Options, Stop, input::Reader, search};
///
/// let curve = Reader::new("y^2 = x^5 + x".as_bytes()).next().unwrap().curve.unwrap();
/// let control = Controller::new().with_trace(|event| println!("{event:?}"));
/// control.cancel();
/// let findings = search(&curve, &Options::default(), &control).unwrap();
/// assert!(findings.certificate.unwrap().statement.is_partial());
/// assert_eq!(findings.shortfalls[0].stop, Stop::Cancelled);
/// ```
pub fn search(
    curve: &schema::Curve,
    options: &Options,
    control: &Controller,
) -> Result<Findings, Error> {
    let control = &control.started(options.timeout);
    let task = Searches { equations: curve, claims: &options.claims, control };
    with_curve(curve, task).map_err(Error::BadCurve)?
}

struct Searches<'a> {
    equations: &'a schema::Curve,
    claims: &'a [Claim],
    control: &'a Controller,
}

impl Task for Searches<'_> {
    type Output = Result<Findings, Error>;

    fn run<C: Curve>(self, curve: &C) -> Self::Output {
        let Self { equations, claims, control } = self;
        if claims.contains(&Claim::Packet) && curve.branch().is_none() {
            let cause = "the claim `packet` is for hyperelliptic curves, and this one is not";
            return Err(Error::BadCurve(cause.into()));
        }
        let mut certificate =
            Certificate::new(Statement::about(equations.clone()), Proof::default());
        let mut shortfalls = Vec::new();
        for &claim in Claim::ALL.iter().filter(|claim| claims.contains(claim)) {
            match add_claim(curve, claim, &mut certificate, control) {
                Ok(None) => {}
                Ok(Some(stop)) => shortfalls.push(Shortfall { claim, undecided: false, stop }),
                Err(stop) => shortfalls.push(Shortfall { claim, undecided: true, stop }),
            }
        }
        let has_a_claim = certificate.proof != Proof::default();
        Ok(Findings { certificate: has_a_claim.then_some(certificate), shortfalls })
    }
}

/// Puts a claim and its proof in the certificate, and says why the claim is partial, if it is.
fn add_claim<C: Curve>(
    curve: &C,
    claim: Claim,
    certificate: &mut Certificate,
    control: &Controller,
) -> Searched<Option<Stop>> {
    let Certificate { statement, proof, .. } = certificate;
    Ok(match claim {
        Claim::Torsion => {
            let proved = torsion::prove(curve, Goal::Torsion, control)?;
            store(proved, &mut statement.torsion, &mut proof.torsion)
        }
        Claim::TwoTorsion => {
            let proved = two_torsion::prove(curve, control)?;
            store(proved, &mut statement.two_torsion, &mut proof.two_torsion)
        }
        Claim::Endomorphisms => {
            let proved = endomorphisms::prove(curve, control)?;
            store(proved, &mut statement.endomorphisms, &mut proof.endomorphisms)
        }
        Claim::Packet => {
            let proved = packet::prove(curve, 0, control)?;
            store(proved, &mut statement.packet, &mut proof.packet)
        }
    })
}

fn store<C, P>(proved: Proved<C, P>, claim: &mut Option<C>, proof: &mut Option<P>) -> Option<Stop> {
    *claim = Some(proved.claim);
    *proof = Some(proved.proof);
    proved.stop
}
