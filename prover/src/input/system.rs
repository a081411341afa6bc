//! The polynomials of one curve, which share their variables and their budget.

use super::fault::{Fault, excerpt};
use super::limits::Limits;
use super::names;
use super::polynomial::{Budget, MAX_VARIABLES, Polynomial};
use super::rings::ONLY_Q;

pub struct System {
    /// In order of first appearance.
    pub names: Vec<String>,
    pub polynomials: Vec<Polynomial>,
    pub budget: Budget,
    /// The place of each variable in the ring that declares it.
    pub places: Vec<Option<usize>>,
    /// Whether a constructor has said that the variables are coordinates.
    pub is_projective: bool,
    /// Whether a part comes from a definition or from a list of coefficients.
    pub is_built: bool,
    /// The variables that were typed like `x5`, with the offset of their first appearance.
    doubtful: Vec<(usize, usize)>,
}

impl System {
    pub fn new(limits: Limits) -> Self {
        let (names, polynomials, doubtful, places, is_projective, is_built) = Default::default();
        let budget = Budget::new(limits);
        Self { names, polynomials, budget, places, is_projective, is_built, doubtful }
    }

    pub fn limits(&self) -> Limits {
        self.budget.limits
    }

    /// The index of a variable that appears at an offset.
    pub fn variable(
        &mut self,
        name: &str,
        offset: usize,
        may_be_power: bool,
    ) -> Result<usize, Fault> {
        if let Some(index) = self.names.iter().position(|known| known == name) {
            return Ok(index);
        }
        if let Some(other) = self.names.iter().find(|known| known.eq_ignore_ascii_case(name)) {
            let (name, other) = (excerpt(name), excerpt(other));
            let cause = format!("`{name}` and `{other}` may be one variable or two: rename one");
            return Err(Fault::at(offset, cause));
        }
        if self.names.len() == MAX_VARIABLES {
            let cause = format!("there are more than {MAX_VARIABLES} variables");
            return Err(self.lost_power_among_letters().unwrap_or(Fault::at(offset, cause)));
        }
        self.doubtful.extend(may_be_power.then_some((self.names.len(), offset)));
        self.names.push(name.to_owned());
        self.places.push(None);
        Ok(self.names.len() - 1)
    }

    fn degree_in(&self, variable: usize) -> u32 {
        self.polynomials.iter().map(|p| p.degree_in(variable)).max().unwrap_or(0)
    }

    /// The variables that are left after cancellation.
    pub fn variables(&self) -> Vec<usize> {
        (0..self.names.len()).filter(|&v| self.degree_in(v) > 0).collect()
    }

    /// Refuses a name like `i`, unless it is declared as a variable.
    pub fn check_numbers(&self) -> Result<(), Fault> {
        let is_number =
            |&v: &usize| self.places[v].is_none() && names::is_number(&self.names[v], &self.names);
        let Some(number) = (0..self.names.len()).find(is_number) else { return Ok(()) };
        let name = excerpt(&self.names[number]);
        Err(format!(
            "`{name}` looks like a number outside Q, and {ONLY_Q}: if it is a variable, rename it"
        )
        .into())
    }

    /// A name like `x5` that is raised to no power. No variable of a plane model is so.
    pub fn lost_power(&self) -> Option<Fault> {
        self.doubtful.iter().find(|&&(v, _)| self.degree_in(v) == 1).map(|&at| self.doubt(at))
    }

    /// A name like `x5`, unless all names are one letter with an index.
    pub fn lost_power_among_letters(&self) -> Option<Fault> {
        let first = self.doubtful.first()?;
        let letter = &self.names[first.0][..1];
        let is_indexed = |name: &String| name.len() > 1 && name.starts_with(letter);
        (!self.names.iter().all(is_indexed)).then(|| self.doubt(*first))
    }

    fn doubt(&self, (variable, offset): (usize, usize)) -> Fault {
        let (letter, n) = self.names[variable].split_at(1);
        let cause = format!(
            "`{letter}{n}` may be a power or a variable: write `{letter}^{n}` or `{letter}_{n}`"
        );
        Fault::at(offset, cause)
    }
}
