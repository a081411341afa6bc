//! The names that a script has defined, lists, and polynomials given by their coefficients.

use super::{Parsed, Parser, at};
use crate::input::fault::{Fault, excerpt};
use crate::input::limits::DEGREE;
use crate::input::polynomial::{Budget, Polynomial};
use crate::input::scope::{Binding, Language, Meaning, Value};
use crate::input::tokens::{Kind, Token, identifier};
use crate::input::{names, rings};

fn renamed(value: &Value, indices: &[usize], budget: &mut Budget) -> Result<Value, String> {
    Ok(match value {
        Value::Polynomial(polynomial) => Value::Polynomial(polynomial.renamed(indices, budget)?),
        Value::List(members) => Value::List(
            members.iter().map(|m| renamed(m, indices, budget)).collect::<Result<_, _>>()?,
        ),
    })
}

impl<'a> Parser<'a> {
    /// The next token, lengthened to a whole name of code such as `f_1_old`.
    pub fn identifier(&self) -> Token<'a> {
        identifier(self.text, self.token)
    }

    pub fn take_identifier(&mut self) -> Token<'a> {
        self.token = self.identifier();
        self.next()
    }

    /// Tells the system which of its variables are declared.
    pub fn look_up_variables(&mut self) {
        if !self.scope.is_empty() {
            self.system.places = self.system.names.iter().map(|n| self.scope.place(n)).collect();
        }
    }

    /// Whether a list comes next, written out or by its name.
    pub fn is_at_list(&self) -> bool {
        let name = self.identifier();
        let Some(Meaning::Defined(definition)) = self.scope.meaning(name.text) else {
            return self.token.opens('[');
        };
        let (mut value, mut rest) = (&definition.value, self.text[name.end()..].trim_start());
        while let (Value::List(members), Some(inner)) = (value, rest.strip_prefix('['))
            && let (Some(first), Some((_, after))) = (members.first(), inner.split_once(']'))
        {
            (value, rest) = (first, after);
        }
        matches!(value, Value::List(_))
    }

    /// A list, or a polynomial. A member of a list may be an equation.
    pub fn value(&mut self) -> Parsed<Value> {
        if !self.is_at_list() {
            return self.sum().map(Value::Polynomial);
        } else if self.token.kind == Kind::Word {
            let name = self.take_identifier();
            return self.defined(name.text, name);
        }
        let (mut members, mut copied) = (Vec::new(), None);
        self.list(|parser| {
            if members.is_empty() {
                parser.skip_universe()?;
                copied = parser.copied_list()?;
            }
            if copied.is_some() || parser.token.kind == Kind::Close {
                return Ok(());
            } else if parser.is_at_list() {
                members.push(parser.value()?);
                return Ok(());
            }
            let before = parser.system.polynomials.len();
            parser.equation()?;
            members.extend(parser.system.polynomials.drain(before..).map(Value::Polynomial));
            Ok(())
        })?;
        Ok(copied.unwrap_or(Value::List(members)))
    }

    /// Passes over the ring in Magma's `[Rationals() | 1, 0, 1]`.
    fn skip_universe(&mut self) -> Parsed<()> {
        if self.token.kind != Kind::Word {
            return Ok(());
        }
        let mut rest = self.text[self.token.offset..].bytes().take(80);
        if rest.find(|byte| b"|,[]".contains(byte)) == Some(b'|') {
            rings::inline(self)?;
            (self.token.text == "|").then(|| self.next()).ok_or_else(|| self.unexpected("`|`"))?;
        }
        Ok(())
    }

    /// The list L of `[a : a in L]`, which the LMFDB's code has.
    fn copied_list(&mut self) -> Parsed<Option<Value>> {
        if self.token.kind != Kind::Word {
            return Ok(None);
        }
        let colon = self.after(self.token);
        let name = self.after(colon);
        if !([":", "for"].contains(&colon.text)
            && name.text == self.token.text
            && self.after(name).text == "in")
        {
            return Ok(None);
        }
        (0..4).for_each(|_| _ = self.next());
        let value = self.nested(Self::value)?;
        if self.token.kind == Kind::Close { Ok(Some(value)) } else { Err(self.unexpected("`]`")) }
    }

    /// The value of a name that is bound as a definition or as unknown, with any indices after it.
    pub(super) fn defined(&mut self, name: &str, token: Token) -> Parsed<Value> {
        if let Some(Meaning::Unknown(blame)) = self.scope.meaning(name) {
            return Err(Fault::blamed(token.offset, name, blame));
        }
        let open = self.token;
        let arguments = open.opens('(').then(|| self.arguments());
        let path = self.indices(name)?;
        let Some(Binding { meaning: Meaning::Defined(definition), .. }) = self.scope.get(name)
        else {
            return Err(Fault::at(token.offset, format!("`{}` is not defined", excerpt(name))));
        };
        (definition.is_used, self.system.is_built) = (true, true);
        let is_itself = |arguments: &Vec<String>| match &arguments[..] {
            [x] if definition.parameters.is_empty() => definition.names.iter().all(|n| n == x),
            _ => *arguments == definition.parameters,
        };
        if arguments.is_some_and(|arguments| !arguments.as_ref().is_some_and(is_itself)) {
            let name = excerpt(name);
            let cause =
                format!("this may be a value of `{name}` or a product: expand it, or write `*`");
            return Err(Fault::at(open.offset, cause));
        }
        let member = path.iter().try_fold(&definition.value, |value, &index| match value {
            Value::List(members) => members.get(index),
            Value::Polynomial(_) => None,
        });
        let member = member.ok_or_else(|| {
            Fault::at(open.offset, format!("`{}` has no such member", excerpt(name)))
        })?;
        let index = |name: &String| self.system.variable(name, token.offset, false);
        let indices = definition.names.iter().map(index).collect::<Parsed<Vec<_>>>()?;
        renamed(member, &indices, &mut self.system.budget).map_err(at(token))
    }

    /// The places that `[1][2]` stands for, from 0.
    fn indices(&mut self, name: &str) -> Parsed<Vec<usize>> {
        let mut path = Vec::new();
        while self.token.text.starts_with('[') {
            let open = self.token;
            let index = match self.take(Kind::Index) {
                Some(index) => index.digits().parse().ok(),
                None => (self.bracketed(Self::sum)?.to_constant())
                    .and_then(|index| index.numer().to_usize().filter(|_| index.is_integer())),
            };
            let first = match self.scope.language {
                Some(Language::Magma) => 1,
                Some(Language::Sage) => 0,
                None => {
                    let cause = format!("`{}` may count its members from 0 or 1", excerpt(name));
                    return Err(Fault::at(open.offset, cause));
                }
            };
            path.push(index.and_then(|index| index.checked_sub(first)).unwrap_or(usize::MAX));
        }
        Ok(path)
    }

    /// A value as a polynomial. If it may be a list, that holds ascending coefficients.
    pub fn polynomial_of(&mut self, value: Value, start: Token, may_be_list: bool) -> Parsed {
        match value {
            Value::Polynomial(polynomial) => Ok(polynomial),
            Value::List(members) if may_be_list => self.dense(members, "x", start),
            Value::List(_) => Err(Fault::at(start.offset, "this is a list, and no polynomial")),
        }
    }

    fn dense(&mut self, members: Vec<Value>, variable: &str, start: Token) -> Parsed {
        self.system.limits().admit(DEGREE, members.len().saturating_sub(1)).map_err(at(start))?;
        let number = |member| match member {
            Value::Polynomial(polynomial) => polynomial.to_constant(),
            Value::List(_) => None,
        };
        let list: Option<_> = members.into_iter().map(number).collect();
        let list =
            list.ok_or(Fault::at(start.offset, "a coefficient must be a rational number"))?;
        self.system.is_built = true;
        Ok(Polynomial::dense(self.system.variable(variable, start.offset, false)?, list))
    }

    /// The polynomial with the coefficients in the list that comes next.
    pub fn coefficients(&mut self, variable: &str, descending: bool) -> Parsed {
        let start = self.token;
        match self.value()? {
            Value::List(mut members) => {
                if descending {
                    members.reverse();
                }
                self.dense(members, variable, start)
            }
            Value::Polynomial(polynomial) => Ok(polynomial),
        }
    }

    /// `R![…]`, `R([…])`, `R!f`, `R(f)` and `R.1`. Only GP's `Pol` has the leading coefficient first.
    pub(super) fn coercion(&mut self) -> Parsed {
        let word = self.identifier();
        let is_declared = self.scope.meaning(word.text).is_some();
        let ring = if is_declared || rings::is_known(word.text) {
            rings::inline(self)?
        } else {
            self.take_identifier();
            Default::default()
        };
        if let Some(stop) = self.take(Kind::Stop) {
            let number = self.take(Kind::Number).and_then(|n| n.text.parse::<usize>().ok());
            let first = usize::from(self.scope.language != Some(Language::Sage));
            let name = match number.and_then(|number| number.checked_sub(first)) {
                Some(place) if ring.variables.is_empty() => Some(format!("x{}", place + 1)),
                place => place.and_then(|place| ring.variables.get(place).cloned()),
            };
            let name = name.ok_or(Fault::at(stop.offset, "this is no variable of the ring"))?;
            self.system.is_built = true;
            return Ok(Polynomial::variable(self.system.variable(&name, word.offset, false)?));
        }
        let is_call = self.take(Kind::Bang).is_none();
        let descending = word.text == "Pol" && is_call && !is_declared;
        let variable = ring.variables.first().map_or("x", |name| name);
        let convert = |parser: &mut Self| {
            if !parser.is_at_list() {
                return if is_call { parser.sum() } else { parser.nested(Self::factor) };
            } else if ring.variables.len() > 1 || ring.space.is_some() {
                let cause = "a list gives a polynomial only in a ring with one variable";
                return Err(Fault::at(parser.token.offset, cause));
            }
            parser.coefficients(variable, descending)
        };
        if !is_call {
            return convert(self);
        } else if !self.token.opens('(') {
            return Err(self.unexpected("`!` or `(`"));
        }
        self.bracketed(|parser| {
            if word.text == "Polynomial" && rings::is_ring(parser.identifier().text, parser.scope) {
                rings::inline(parser)?;
                parser.take(Kind::Comma).ok_or_else(|| parser.unexpected("`,`"))?;
            }
            convert(parser)
        })
    }

    /// Whether the word makes a polynomial of what follows it. Any other function is refused.
    pub(super) fn is_coercion(&mut self) -> Parsed<bool> {
        let (word, next) = (self.identifier(), self.after(self.identifier()));
        let is_short = word.text.len() <= 3 && word.text.starts_with(char::is_uppercase);
        let is_applied = next.kind == Kind::Bang || next.opens('(');
        let has_list = || self.after(next).opens('[');
        match self.scope.meaning(word.text) {
            Some(Meaning::Ring(_)) => Ok(is_applied || next.kind == Kind::Stop),
            Some(Meaning::Variable(_) | Meaning::Defined(_) | Meaning::Unknown(_)) => Ok(false),
            _ if rings::is_known(word.text) => Ok(is_applied || next.text.starts_with('[')),
            _ if !is_applied => Ok(false),
            _ if ["Polynomial", "Polrev"].contains(&word.text) => Ok(true),
            _ if next.kind == Kind::Bang => Ok(is_short && (has_list() || !self.scope.is_script)),
            _ if is_short && has_list() => Ok(true),
            _ if names::may_be_product(word.text) => Ok(false),
            _ if ["sqrt", "Sqrt", "SquareRoot", "RootOfUnity"].contains(&word.text) => {
                let cause = format!("the function `{}` leaves Q: {}", word.text, rings::ONLY_Q);
                Err(Fault::at(word.offset, cause))
            }
            _ => {
                let cause = format!("the function `{}` is not known", excerpt(word.text));
                Err(Fault::at(word.offset, cause))
            }
        }
    }
}
