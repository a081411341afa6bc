//! Files of each format, with random damage.

use super::files::SAMPLES;
use super::read;
use fastrand::Rng;

fn damage(bytes: &mut Vec<u8>, rng: &mut Rng) {
    let alphabet = "{}[]()\",:;\\^*/=-#$09x \t\r\n\0é²\u{feff}".as_bytes();
    let at = rng.usize(..bytes.len());
    match rng.u8(..6) {
        0 | 1 => drop(bytes.drain(at..(at + rng.usize(1..4)).min(bytes.len() - 1))),
        2 | 3 => bytes.insert(at, alphabet[rng.usize(..alphabet.len())]),
        4 => bytes.rotate_left(at),
        _ => bytes.truncate(at + 1),
    }
}

/// Scripts whose statements are of many kinds.
const SCRIPTS: [(&str, &str); 2] = [
    (
        "Magma",
        "P<[u]> := ProjectiveSpace(Q, 2); R<x> := PolynomialRing(Rationals());\n\
        L := [[1,0,0,0,0,1], [Q | 0]]; f_1 := R![a : a in L[1]] div (x + 1); print \"a\nb\", #L;\n\
        for a in L do if a then g +:= 1; end if; end for; F := u[1]^4 + u[2]^4 + P.3^4;\n\
        D := QuadraticTwist(HyperellipticCurve(x*f_1 : A := 1), 2); Curve(P, F);\n",
    ),
    (
        "Sage",
        "\"\"\"\nA\n\"\"\"\nR.<x> = QQ[]\nL = [x^6 - 1, [2]]\ndef g():\n  global h\n\
        %time h = 1\nC = HyperellipticCurve(L[0] // (x - 1), QQ['x'](L[1])).genus()\n\
        1 y^2 = x^5 + 1\n2:[1]:[[[1,0,0,0,0,1],[]]]\n",
    ),
];

#[test]
fn damage_gives_short_errors_at_lines_of_the_file() {
    let mut rng = Rng::with_seed(2);
    for (_, sample) in SAMPLES.iter().chain(SCRIPTS.iter().cycle().take(8)).cycle().take(9000) {
        let mut bytes = sample.as_bytes().to_vec();
        (0..rng.u8(1..6)).for_each(|_| damage(&mut bytes, &mut rng));
        let (entries, text) = (read(&bytes), String::from_utf8_lossy(&bytes));
        assert!(!entries.is_empty() && entries.is_sorted_by_key(|entry| entry.line), "{text}");
        let lines = 1..=text.split(['\r', '\n']).count();
        for error in entries.into_iter().filter_map(|entry| entry.curve.err()) {
            assert!(lines.contains(&error.line), "{error:?} in {text}");
            assert!((10..500).contains(&error.cause.len()), "{error:?} in {text}");
        }
    }
}
