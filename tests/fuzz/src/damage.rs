//! Changes to a certificate that mostly leave it well-formed, so that they reach the mathematics.

use fastrand::Rng;
use serde_json::Value;

/// Numbers at the edges of the checker's limits and of machine words.
const EDGES: [u64; 16] = [
    0,
    1,
    2,
    61,
    251,
    1024,
    4093,
    65_535,
    65_537,
    16_777_213,
    (1 << 31) - 1,
    (1 << 32) - 1,
    1 << 32,
    (1 << 61) - 1,
    1 << 63,
    u64::MAX,
];

/// Makes one change, somewhere in a JSON value.
pub fn damage(certificate: &mut Value, rng: &mut Rng) {
    let other = somewhere(certificate, rng).clone();
    let place = somewhere(certificate, rng);
    match place {
        _ if std::mem::discriminant(place) == std::mem::discriminant(&other)
            && rng.u8(..4) == 0 =>
        {
            *place = other;
        }
        Value::Null | Value::Bool(_) => *place = (*place != true).into(),
        Value::Number(n) => *place = number(n.as_u64().unwrap_or(0), rng).into(),
        Value::String(text) => *text = polynomial(text, rng),
        Value::Array(list) if list.is_empty() => list.push(other),
        Value::Array(list) => {
            let (i, j) = (rng.usize(..list.len()), rng.usize(..list.len()));
            match rng.u8(..4) {
                0 => drop(list.remove(i)),
                1 => list.insert(j, list[i].clone()),
                2 => list.swap(i, j),
                _ => list.truncate(i),
            }
        }
        Value::Object(entries) => {
            let key = rng.choice(entries.keys()).cloned();
            entries.retain(|other, _| Some(other) != key.as_ref());
        }
    }
}

/// The end of a random walk from the top, so that a long list doesn't draw all the changes.
fn somewhere<'a>(value: &'a mut Value, rng: &mut Rng) -> &'a mut Value {
    let children = match value {
        Value::Array(list) => list.len(),
        Value::Object(entries) => entries.len(),
        _ => 0,
    };
    if children == 0 || rng.u8(..12) == 0 {
        return value;
    }
    let child = match value {
        Value::Array(list) => &mut list[rng.usize(..children)],
        Value::Object(entries) => {
            // The proof has far more to damage than its three neighbours.
            let in_proof = entries.contains_key("proof") && rng.u8(..3) > 0;
            let mut entries = entries.iter_mut().filter(|(key, _)| !in_proof || *key == "proof");
            entries.nth(if in_proof { 0 } else { rng.usize(..children) }).expect("a child").1
        }
        _ => unreachable!("it has children"),
    };
    somewhere(child, rng)
}

fn number(n: u64, rng: &mut Rng) -> u64 {
    match rng.u8(..7) {
        0 => n.wrapping_add(1),
        1 => n.saturating_sub(1),
        2 => n.wrapping_mul(2),
        3 => n / 2,
        4 => EDGES[rng.usize(..EDGES.len())],
        _ => rng.u64(..32),
    }
}

/// Changes a number in a text, drops a term, or multiplies all terms by one factor.
fn polynomial(text: &str, rng: &mut Rng) -> String {
    let mut terms: Vec<String> = text.replace('-', "+-").split('+').map(String::from).collect();
    terms.retain(|term| !term.is_empty());
    let Some(i) = rng.choice(0..terms.len()) else { return "0".into() };
    let term = terms[i].clone();
    match (
        rng.u8(..8),
        rng.choice(term.match_indices(|c: char| c.is_ascii_digit()).collect::<Vec<_>>()),
    ) {
        (0, _) => drop(terms.remove(i)),
        (1, _) => terms[i] = term.strip_prefix('-').map_or(format!("-{term}"), String::from),
        (2, _) => terms = vec![term],
        (3, _) | (_, None) => {
            let name = ["a", "x", "y", "z", "w", "x1", "z2"][rng.usize(..7)];
            let factor = format!("*{name}^{}", number(1, rng));
            terms.iter_mut().for_each(|term| *term += &factor);
        }
        (4, Some((at, _))) => terms[i].insert_str(at, &"9".repeat(1 << rng.u8(..12))),
        (_, Some((at, _))) => {
            let length = term[at..].bytes().take_while(u8::is_ascii_digit).count();
            let new = number(term[at..at + length].parse().unwrap_or(0), rng);
            terms[i].replace_range(at..at + length, &new.to_string());
        }
    }
    terms.join("+").replace("+-", "-")
}
