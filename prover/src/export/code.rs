//! Writes the objects of a certificate in Sage, GP or Magma.

use super::objects::Value;

/// Each pair is what stands before and after something.
type Around = [&'static str; 2];

pub struct Language {
    pub prelude: &'static str,
    /// Appends a value to the list `curves`.
    statement: Around,
    truth: [&'static str; 2],
    list: Around,
    record: Around,
    /// Before a key, between it and its value, and after that.
    field: [&'static str; 3],
    /// Before the arguments, between them and the body, and after that.
    function: [&'static str; 3],
}

pub const SAGE: Language = Language {
    prelude: include_str!("preludes/sage.txt"),
    statement: ["curves.append(", ")"],
    truth: ["False", "True"],
    list: ["[", "]"],
    record: ["{", "}"],
    field: ["\"", "\": ", ""],
    function: ["lambda ", ": ", ""],
};

pub const GP: Language = Language {
    prelude: include_str!("preludes/gp.txt"),
    statement: ["{listput(~curves, ", ");}"],
    truth: ["0", "1"],
    list: ["[", "]"],
    record: ["jacert_record([", "])"],
    field: ["[\"", "\", ", "]"],
    function: ["(", ") -> ", ""],
};

pub const MAGMA: Language = Language {
    prelude: include_str!("preludes/magma.txt"),
    statement: ["Append(~curves, ", ");"],
    truth: ["false", "true"],
    list: ["[* ", " *]"],
    record: ["rec<JacertRecord | ", ">"],
    field: ["", " := ", ""],
    function: ["func<", " | ", ">"],
};

impl Language {
    pub fn statement(&self, value: &Value) -> String {
        format!("\n{}{}{}\n", self.statement[0], self.write(value, 0), self.statement[1])
    }

    fn write(&self, value: &Value, depth: usize) -> String {
        let all = |values: &[Value], depth: usize| -> Vec<String> {
            values.iter().map(|value| self.write(value, depth)).collect()
        };
        let lines = |items: Vec<String>, [open, close]: Around| {
            let start = format!("\n{}", "    ".repeat(depth + 1));
            format!("{}{start}{}{close}", open.trim_end(), items.join(&format!(",{start}")))
        };
        match value {
            Value::Formula(text) => text.clone(),
            Value::Text(text) => format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"")),
            Value::Truth(truth) => self.truth[usize::from(*truth)].into(),
            Value::List(items) if matches!(items.first(), Some(Value::Call(..))) => {
                lines(all(items, depth + 1), self.list)
            }
            Value::List(items) => {
                format!("{}{}{}", self.list[0], all(items, depth).join(", "), self.list[1])
            }
            Value::Record(fields) => {
                let [before, between, after] = self.field;
                let field = |(key, value): &(&str, Value)| {
                    format!("{before}{key}{between}{}{after}", self.write(value, depth + 1))
                };
                lines(fields.iter().map(field).collect(), self.record)
            }
            Value::Call(name, arguments) => format!("{name}({})", all(arguments, depth).join(", ")),
            Value::Function(names, body) => {
                let [before, between, after] = self.function;
                format!("{before}{}{between}{}{after}", names.join(", "), self.write(body, depth))
            }
        }
    }
}
