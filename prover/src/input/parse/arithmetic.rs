//! Equations, sums, products and powers, and the spellings of them that are ambiguous.

use super::{Parsed, Parser, at};
use crate::input::fault::{Fault, excerpt};
use crate::input::polynomial::Polynomial;
use crate::input::scope::Language;
use crate::input::tokens::{Kind, Token, tokens};
use crate::input::{code, names};

fn is_hexadecimal(word: &str) -> bool {
    matches!(word.as_bytes(), [b'x', digit, ..] if digit.is_ascii_hexdigit())
}

impl Parser<'_> {
    /// Adds the left side minus the right to the system. `a = b = 0` adds both a and b.
    pub fn equation(&mut self) -> Parsed<()> {
        let mut sides = vec![self.sum()?];
        let mut signs = Vec::new();
        while let Some(equals) = self.take(Kind::Equals) {
            signs.push(equals);
            sides.push(self.sum()?);
        }
        if let Some((&equals, right)) = signs.last().and_then(|last| Some((last, sides.pop()?))) {
            if let [left] = &mut sides[..] {
                let sum = std::mem::take(left).plus(right.negated(), &mut self.system.budget);
                *left = sum.map_err(at(equals))?;
            } else if right != Polynomial::default() {
                let cause =
                    "a second `=`: write one curve a line, with commas between its equations";
                return Err(Fault::at(signs[1].offset, cause));
            }
        }
        self.system.polynomials.extend(sides);
        Ok(())
    }

    pub fn sum(&mut self) -> Parsed {
        let mut sum = self.product()?;
        // The sign is left for the term's first factor to take.
        while let Kind::Plus | Kind::Minus = self.token.kind {
            let sign = self.token;
            if sign.gap.wide {
                self.check_column(sign)?;
            }
            if self.text[sign.offset..].starts_with("-- ")
                && self.text[..sign.offset].ends_with(' ')
            {
                let cause = "`--` may start a comment or be two signs: write `#` or `+`";
                return Err(Fault::at(sign.offset, cause));
            }
            let term = self.product()?;
            sum = sum.plus(term, &mut self.system.budget).map_err(at(sign))?;
        }
        Ok(sum)
    }

    fn check_column(&self, sign: Token) -> Parsed<()> {
        let before = self.text[..sign.offset].trim_end_matches('\t');
        let follows_tab = before.len() < sign.offset && !before.ends_with('\n');
        if follows_tab && self.text[sign.end()..].starts_with(|c: char| c.is_ascii_digit()) {
            let cause = "this may be a term or the next column: remove the tab, or add a header";
            return Err(Fault::at(sign.offset, cause));
        }
        Ok(())
    }

    fn product(&mut self) -> Parsed {
        let (mut start, mut divided) = (self.token, false);
        let mut product = self.factor()?;
        loop {
            let operator = self.token;
            match operator.kind {
                _ if self.is_at_remark() => {
                    self.skip_until(|_| false);
                    return Ok(product);
                }
                Kind::Quotient => {
                    product = self.quotient(product)?;
                    divided = true;
                    continue;
                }
                Kind::Times | Kind::Over => drop(self.next()),
                Kind::Number | Kind::Word | Kind::Open | Kind::Fraction => {
                    self.check_implicit(start, divided)?;
                }
                _ => return Ok(product),
            }
            (start, divided) = (self.token, operator.kind == Kind::Over);
            let mut factor = self.factor()?;
            if divided {
                factor = factor.inverse().map_err(at(operator))?;
            }
            product = product.times(&factor, &mut self.system.budget).map_err(at(operator))?;
        }
    }

    /// Whether `//` or `%` comes next, before a word that can be no divisor in a list of curves.
    fn is_at_remark(&self) -> bool {
        if self.scope.is_script || !["//", "%"].contains(&self.token.text) {
            return false;
        }
        let rest = self.text[self.token.end()..].trim();
        rest.bytes().all(|byte| byte.is_ascii_alphabetic())
            && !names::may_be_product(rest)
            && self.scope.meaning(rest).is_none()
    }

    /// `//` and `div`, where they give the same over Z and over Q.
    fn quotient(&mut self, dividend: Polynomial) -> Parsed {
        let (operator, is_integral) = (self.next(), dividend.is_integral());
        let doubt = || {
            let cause = match operator.text {
                "//" => {
                    "`//` may start a comment or divide with a remainder: write `#`, or the quotient"
                }
                _ => "this division leaves a remainder: write the quotient",
            };
            Fault::at(operator.offset, cause)
        };
        let divisor = self.factor()?;
        if divisor.degree() == 0 && !self.scope.is_script {
            return Err(doubt());
        }
        let quotient =
            dividend.exact_quotient(&divisor, &mut self.system.budget).map_err(at(operator))?;
        self.system.is_built = true;
        quotient.filter(|quotient| quotient.is_integral() || !is_integral).ok_or_else(doubt)
    }

    /// Refuses a product without its sign that has another reading. `start` begins its left factor.
    fn check_implicit(&self, start: Token, divided: bool) -> Parsed<()> {
        let is_sign = |token: &Token| matches!(token.kind, Kind::Plus | Kind::Minus);
        let start = tokens(self.text, start.offset).find(|t| !is_sign(t)).unwrap_or(start);
        let is_tag = |open: &Token| {
            let number = || self.after(*open);
            (open.opens('(') || open.opens('['))
                && number().kind == Kind::Number
                && self.after(number()).kind == Kind::Close
        };
        if let Some(tag) = [start, self.token].into_iter().find(is_tag) {
            let cause = "this may be a factor or the equation's number: write `*`, or remove it";
            return Err(Fault::at(tag.offset, cause));
        }
        let found = excerpt(self.token.text);
        let is_exponent = matches!(self.token.text.as_bytes(), [b'e' | b'E', b'0'..=b'9', ..]);
        let is_sage = self.scope.language == Some(Language::Sage);
        let cause = match (self.previous, self.token.kind) {
            (Kind::Close | Kind::Word, Kind::Open) if is_sage && !code::is_equation(self.text) => {
                "Sage reads this as a value, and not as a product: expand it, or write `*`".into()
            }
            (Kind::Number, Kind::Word) if start.text == "0" && is_hexadecimal(self.token.text) => {
                "this may be a hexadecimal number or a product: write it in decimal, or `*`".into()
            }
            (Kind::Number, Kind::Number) => format!("an operator is missing before `{found}`"),
            (_, Kind::Number) => {
                format!("`{found}` may be an exponent or a factor: write `^` or `*`")
            }
            _ if divided => format!(
                "`{found}` may be above or below the fraction bar: write `*` before it, or use brackets"
            ),
            (Kind::Number, Kind::Fraction) if start.kind == Kind::Number => {
                "this may be a product or a mixed number: write `*` or `+`".into()
            }
            (Kind::Number, Kind::Word) if is_exponent && start.kind == Kind::Number => {
                "this may be a power of ten or a product: write the number in full, or `*`".into()
            }
            _ if self.text[..self.token.offset].trim_end_matches(' ').ends_with(" \\") => {
                "`\\` may be a blank of LaTeX or a division of GP: write `*`, or the quotient"
                    .into()
            }
            (Kind::Close, Kind::Open) => return Ok(()),
            _ if self.token.gap.wide => format!("an operator is missing before `{found}`"),
            _ => return Ok(()),
        };
        Err(Fault::at(self.token.offset, cause))
    }

    pub(super) fn factor(&mut self) -> Parsed {
        let mut negative = false;
        while let Kind::Plus | Kind::Minus = self.token.kind {
            negative ^= self.next().kind == Kind::Minus;
        }
        if self.scope.is_script && self.text[..self.token.offset].ends_with('~') {
            return Err(Fault::at(self.token.offset - 1, "`~` inverts in Sage: write a fraction"));
        }
        let mut factor = self.atom()?;
        if let Kind::Power | Kind::Superscript = self.token.kind {
            let (operator, exponent) = (self.token, self.exponent()?);
            factor = factor.power(exponent, &mut self.system.budget).map_err(at(operator))?;
        }
        Ok(if negative { factor.negated() } else { factor })
    }

    fn exponent(&mut self) -> Parsed<u32> {
        self.take(Kind::Power);
        let start = self.token;
        if start.kind == Kind::Number && start.text.len() > 1 && self.is_latex() {
            let digits = excerpt(start.text);
            let cause = format!("LaTeX raises only the first digit of `{digits}`: write braces");
            return Err(Fault::at(start.offset, cause));
        }
        let value = match start.kind {
            Kind::Minus => None,
            Kind::Superscript => self.number()?.to_constant(),
            _ => self.atom()?.to_constant(),
        };
        let Some(value) = value.filter(|v| v.is_integer() && *v >= 0) else {
            return Err(Fault::at(start.offset, "an exponent must be a whole number, 0 or more"));
        };
        if let Kind::Power | Kind::Superscript = self.token.kind {
            let cause = "a tower of powers is ambiguous: use parentheses";
            return Err(Fault::at(self.token.offset, cause));
        }
        // Any exponent this large meets a limit, unless the base is 0 or ±1.
        Ok(value.numer().to_u32().unwrap_or(u32::MAX - u32::from(value.numer().is_even())))
    }

    fn is_latex(&mut self) -> bool {
        let text = self.text;
        let shows = |token: Token| {
            token.gap.latex || token.text.starts_with('\\') || token.text.contains('{')
        };
        *self.is_latex.get_or_insert_with(|| tokens(text, 0).any(shows))
    }
}
