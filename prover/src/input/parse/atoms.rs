//! Numbers, fractions and names.

use super::{Parsed, Parser, at};
use crate::input::fault::{Fault, excerpt};
use crate::input::names;
use crate::input::polynomial::Polynomial;
use crate::input::scope::Meaning;
use crate::input::tokens::{Kind, Token};
use rug::Integer;

impl<'a> Parser<'a> {
    pub(super) fn atom(&mut self) -> Parsed {
        match self.token.kind {
            Kind::Number => self.number(),
            Kind::Word => self.word(),
            Kind::Open => self.bracketed(Self::sum),
            Kind::Fraction => self.fraction(),
            _ => Err(self.unexpected("a number, a variable or `(`")),
        }
    }

    pub(super) fn number(&mut self) -> Parsed {
        let token = self.next();
        if let Ok(small) = token.text.parse::<u64>() {
            return Ok(Polynomial::constant(small.into()));
        }
        let digits = token.digits();
        self.system.limits().admit_digits(&digits).map_err(at(token))?;
        let number = digits.parse::<Integer>().map_err(|error| at(token)(error.to_string()))?;
        Ok(Polynomial::constant(number.into()))
    }

    fn fraction(&mut self) -> Parsed {
        let command = self.next();
        let mut argument = || match self.token.kind {
            Kind::Open if self.token.opens('{') => self.bracketed(Self::sum),
            // Without braces an argument is one digit, as in \frac12.
            Kind::Number if self.token.text.len() <= 2 => {
                Ok(Polynomial::constant((self.take_part(1).text.as_bytes()[0] - b'0').into()))
            }
            _ => Err(self.unexpected("`{`")),
        };
        let (above, below) = (argument()?, argument()?.inverse().map_err(at(command))?);
        above.times(&below, &mut self.system.budget).map_err(at(command))
    }

    fn word(&mut self) -> Parsed {
        let (word, whole) = (self.token, self.identifier());
        if self.text[whole.end()..].trim_start().starts_with(['(', '!', '.', '['])
            && self.is_coercion()?
        {
            return self.coercion();
        }
        match self.scope.meaning(whole.text) {
            // In a paper `f_{1}` and `f₁` are not `f`.
            Some(_)
                if self.after(whole).kind == Kind::Index
                    && !self.after(whole).text.starts_with('[') => {}
            Some(Meaning::Defined(_) | Meaning::Unknown(_)) => {
                self.take_identifier();
                let value = self.defined(whole.text, whole)?;
                return self.polynomial_of(value, whole, false);
            }
            Some(Meaning::Curve(_)) if self.scope.is_script => {
                let cause = format!("`{}` is a curve, and no polynomial", excerpt(whole.text));
                return Err(Fault::at(whole.offset, cause));
            }
            Some(Meaning::Variable(_)) if whole.text != word.text => {
                self.take_identifier();
                let name = names::variable(whole.text);
                return Ok(Polynomial::variable(self.system.variable(
                    &name,
                    word.offset,
                    false,
                )?));
            }
            _ => {}
        }
        let factors = names::factors(word.text).filter(|_| self.scope.meaning(word.text).is_none());
        // Code has no products without a sign, but an equation may have been pasted into it.
        let is_known =
            |name: &&str| names::is_customary(name) || self.scope.meaning(name).is_some();
        let factors =
            factors.filter(|factors| !self.scope.has_variables || factors.iter().all(is_known));
        let first = self.take_part(factors.map_or(word.text.len(), |factors| factors[0].len()));
        let mut name = names::plain(first.text);
        let (index, power) = self.index()?;
        if let Some(index) = index {
            *name.to_mut() += &index.digits();
        }
        let bound = self.scope.spelling(&name);
        let value = match bound.as_ref().map(|bound| (bound, self.scope.meaning(bound))) {
            Some((bound, Some(Meaning::Defined(_) | Meaning::Unknown(_)))) => {
                let value = self.defined(bound, first)?;
                self.polynomial_of(value, first, false)?
            }
            _ => {
                let may_be_power = index.is_none() && bound.is_none() && names::may_be_power(&name);
                Polynomial::variable(self.system.variable(&name, first.offset, may_be_power)?)
            }
        };
        match power {
            Some(power) => value.power(power, &mut self.system.budget).map_err(at(first)),
            None => Ok(value),
        }
    }

    /// A variable's index, and its exponent if that comes first, as in `x^2_1`.
    fn index(&mut self) -> Parsed<(Option<Token<'a>>, Option<u32>)> {
        let digit = |token: Token| token.digits().parse().ok().filter(|n| *n < 10);
        let rest = &self.text.as_bytes()[self.token.offset..];
        let (length, power) = match rest {
            [b'^', n @ b'0'..=b'9', b'_', ..] => (2, Some(u32::from(n - b'0'))),
            [b'^', b'{', n @ b'0'..=b'9', b'}', b'_', ..] => (4, Some(u32::from(n - b'0'))),
            _ if self.token.kind == Kind::Superscript
                && self.after(self.token).kind == Kind::Index =>
            {
                (1, digit(self.token))
            }
            _ => (0, None),
        };
        if power.is_some() {
            (0..length).for_each(|_| _ = self.next());
        }
        let index = self.take(Kind::Index);
        if power.is_some() && matches!(self.token.kind, Kind::Power | Kind::Superscript) {
            return Err(self.unexpected("one exponent"));
        }
        Ok((index, power))
    }

    /// The names in `(x, y)`.
    pub fn arguments(&mut self) -> Option<Vec<String>> {
        let mut arguments = Vec::new();
        let read = self.list(|parser| {
            let word = parser.take(Kind::Word).ok_or("no name")?;
            arguments.push(names::plain(word.text).into_owned());
            Ok(())
        });
        (read.is_ok() && !arguments.is_empty()).then_some(arguments)
    }
}
