//! A curve as the user gives it to `prove`. The checker never reads this form.

use serde::Deserialize;

/// A curve over Q, given by exactly one of `equation`, `f` (with or without `h`), `equations` and `eqn`.
/// A key `field` or `base_field` must plainly say Q. Other keys are ignored.
// `Value` holds any JSON value. The reader picks a type that keeps every digit.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(feature = "json-schema", derive(schemars::JsonSchema))]
#[cfg_attr(feature = "json-schema", schemars(rename = "CurveInput", bound = ""))]
#[cfg_attr(feature = "json-schema", schemars(extend("oneOf" = [
    {"required": ["equation"]}, {"required": ["f"]}, {"required": ["equations"]},
    {"required": ["eqn"]}
], "dependentRequired" = {"h": ["f"]})))]
#[non_exhaustive]
pub struct CurveInput<Value> {
    /// A name for the curve, which is copied to its certificate.
    #[cfg_attr(feature = "json-schema", schemars(with = "Option<shape::Label>"))]
    pub label: Option<Value>,
    /// An equation such as "y^2 + x*y = x^5 + 1". Without "=", the expression is set to zero.
    pub equation: Option<String>,
    /// f in y^2 + h(x) y = f(x), as ascending coefficients or as a string such as "x^5 + 1".
    #[cfg_attr(feature = "json-schema", schemars(with = "Option<shape::Polynomial>"))]
    pub f: Option<Value>,
    /// h in the same form. It is zero if absent.
    #[cfg_attr(feature = "json-schema", schemars(with = "Option<shape::Polynomial>"))]
    pub h: Option<Value>,
    /// Equations that cut out the curve together.
    pub equations: Option<Vec<String>>,
    /// The LMFDB's list of the coefficients of f and of h, or a string that holds it.
    #[cfg_attr(feature = "json-schema", schemars(with = "Option<shape::Pair>"))]
    pub eqn: Option<Value>,
}

/// What the values may be. These types exist only to be described.
#[cfg(feature = "json-schema")]
mod shape {
    use schemars::JsonSchema;

    pub type Polynomial = OrText<Vec<Coefficient>>;
    pub type Pair = OrText<[Vec<Coefficient>; 2]>;

    #[derive(JsonSchema)]
    #[schemars(untagged, inline)]
    #[expect(dead_code)]
    pub enum OrText<T> {
        Value(T),
        Text(String),
    }

    /// An integer of any size, or a string that holds an integer or a fraction such as "409/4".
    #[derive(JsonSchema)]
    #[schemars(extend("type" = ["integer", "string"]))]
    #[schemars(extend("pattern" = r"^\s*[-+]?[0-9]+\s*(/\s*[0-9]+\s*)?$"))]
    pub struct Coefficient(());

    /// A string or a number.
    #[derive(JsonSchema)]
    #[schemars(extend("type" = ["string", "number"]))]
    pub struct Label(());
}
