//! The library's interface: runs the search for each claim, and puts the results in one certificate.

use crate::claims::checkpoints::Checkpoints;
use crate::claims::torsion::Goal;
use crate::claims::{Proved, endomorphisms, packet, torsion, two_torsion};
use crate::control::{Controller, Searched, Stop};
use crate::curves::Curve;
use crate::curves::kinds::{Task, with_curve};
use jacert_schema::{self as schema, Certificate, Proof, Statement};
use std::collections::VecDeque;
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
    /// After this time the search stops at the end of its step, and the certificate holds what is proved so far.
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
    run(curve, options, control, None)
}

/// The same as [`search`], for a caller that may have to kill the search.
///
/// A search looks at its deadline only between steps, and one step can take minutes. So before the long
/// ones, it gives `keep` what it has proved by then. There each claim that is not finished has a shortfall
/// with [`Stop::Cancelled`].
pub fn search_with_checkpoints(
    curve: &schema::Curve,
    options: &Options,
    control: &Controller,
    keep: &dyn Fn(Findings),
) -> Result<Findings, Error> {
    run(curve, options, control, Some(keep))
}

fn run(
    equations: &schema::Curve,
    options: &Options,
    control: &Controller,
    keep: Option<&dyn Fn(Findings)>,
) -> Result<Findings, Error> {
    let asked = Claim::ALL.iter().copied().filter(|claim| options.claims.contains(claim));
    let searches = Searches {
        control: &control.started(options.timeout),
        keep,
        certificate: Certificate::new(Statement::about(equations.clone()), Proof::default()),
        shortfalls: Vec::new(),
        unfinished: asked.collect(),
    };
    with_curve(equations, searches).map_err(Error::BadCurve)?
}

#[derive(Clone)]
struct Searches<'a> {
    control: &'a Controller,
    keep: Option<&'a dyn Fn(Findings)>,
    /// These two are of the claims that are finished.
    certificate: Certificate,
    shortfalls: Vec<Shortfall>,
    /// The claim in hand, and those after it.
    unfinished: VecDeque<Claim>,
}

/// Where a certificate has one claim and its proof.
type Slots<C, P> = fn(&mut Certificate) -> (&mut Option<C>, &mut Option<P>);

impl Task for Searches<'_> {
    type Output = Result<Findings, Error>;

    fn run<C: Curve>(mut self, curve: &C) -> Self::Output {
        if self.unfinished.contains(&Claim::Packet) && curve.branch().is_none() {
            let cause = "the claim `packet` is for hyperelliptic curves, and this one is not";
            return Err(Error::BadCurve(cause.into()));
        }
        while let Some(&claim) = self.unfinished.front() {
            match self.add_claim(curve, claim) {
                Ok(None) => {}
                Ok(Some(stop)) => self.shortfalls.push(Shortfall { claim, undecided: false, stop }),
                Err(stop) => self.shortfalls.push(Shortfall { claim, undecided: true, stop }),
            }
            self.unfinished.pop_front();
            if let Some(keep) = self.keep.filter(|_| !self.unfinished.is_empty()) {
                keep(self.clone().findings());
            }
        }
        Ok(self.findings())
    }
}

impl Searches<'_> {
    /// Puts a claim and its proof in the certificate, and says why the claim is partial, if it is.
    fn add_claim<C: Curve>(&mut self, curve: &C, claim: Claim) -> Searched<Option<Stop>> {
        let control = self.control;
        match claim {
            Claim::Torsion => self.fill(
                |c| (&mut c.statement.torsion, &mut c.proof.torsion),
                |checkpoints| torsion::prove(curve, Goal::Torsion, control, checkpoints),
            ),
            Claim::TwoTorsion => self.fill(
                |c| (&mut c.statement.two_torsion, &mut c.proof.two_torsion),
                |checkpoints| two_torsion::prove(curve, control, checkpoints),
            ),
            Claim::Endomorphisms => self.fill(
                |c| (&mut c.statement.endomorphisms, &mut c.proof.endomorphisms),
                |checkpoints| endomorphisms::prove(curve, control, checkpoints),
            ),
            Claim::Packet => self.fill(
                |c| (&mut c.statement.packet, &mut c.proof.packet),
                |checkpoints| packet::prove(curve, 0, control, checkpoints),
            ),
        }
    }

    fn fill<C, P>(
        &mut self,
        slots: Slots<C, P>,
        prove: impl FnOnce(Checkpoints<C, P>) -> Searched<Proved<C, P>>,
    ) -> Searched<Option<Stop>> {
        let store = |certificate: &mut Certificate, claim: C, proof: P| {
            let (claim_slot, proof_slot) = slots(certificate);
            (*claim_slot, *proof_slot) = (Some(claim), Some(proof));
        };
        let keeper = self.keep.map(|keep| {
            let searches = &*self;
            move |claim: C, proof: P| {
                let mut so_far = searches.clone();
                store(&mut so_far.certificate, claim, proof);
                keep(so_far.findings());
            }
        });
        let proved =
            prove(Checkpoints::new(keeper.as_ref().map(|keeper| keeper as &dyn Fn(C, P))))?;
        store(&mut self.certificate, proved.claim, proved.proof);
        Ok(proved.stop)
    }

    fn findings(self) -> Findings {
        let Self { certificate, mut shortfalls, unfinished, .. } = self;
        for claim in unfinished {
            let undecided = !claim.is_in(&certificate.statement);
            shortfalls.push(Shortfall { claim, undecided, stop: Stop::Cancelled });
        }
        let has_a_claim = certificate.proof != Proof::default();
        Findings { certificate: has_a_claim.then_some(certificate), shortfalls }
    }
}
