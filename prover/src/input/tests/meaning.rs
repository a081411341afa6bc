//! Texts that could pass for another curve than the one meant, and the words for what was read.

use super::{assert_refused, curve, labels, note, only, outline, read, x1_13};

#[test]
fn a_comment_sign_may_be_an_operator() {
    assert_eq!(only("y^2 = (x^6 - 1) // (x - 1)"), curve("1 1 1 1 1 1", ""));
    for comment in ["// Klein", "// 169.a.169.1", "// of rank 0", "#1", "% a note", "// X0(22)"] {
        assert_eq!(
            only(&format!("y^2 = x^5 + 4 {comment}")),
            curve("4 0 0 0 0 1", ""),
            "{comment}"
        );
    }
    for comment in ["// Klein", "% quintic"] {
        assert_eq!(only(&format!("f = x^5 + 4 {comment}\ny^2 = f")), curve("4 0 0 0 0 1", ""));
    }
    for (text, reason) in [
        ("y^2 = x^5 + 4 // 2", "may start a comment"),
        ("y^2 = (x^7 + 2) // (x - 1)", "may start a comment"),
        ("y^2 = x^5 + 1 -- 2", "may start a comment"),
        (r"y^2 = (x^6 - 1) \ (x - 1)", "a division of GP"),
    ] {
        assert_refused(only(text), reason);
    }
}

#[test]
fn a_row_number_is_no_coefficient() {
    for mark in ["", ".", ")"] {
        let text: String = (1..4).map(|n| format!("{n}{mark} y^2 = x^5 + 1\n")).collect();
        assert_eq!(labels(&text), ["1", "2", "3"]);
        assert!(read(&text).into_iter().all(|e| e.curve.ok() == curve("1 0 0 0 0 1", "").ok()));
    }
    assert_eq!(only("2 y^2 == 2 x^5 + 4"), curve("2 0 0 0 0 1", ""));
    assert_eq!(only("2y^2 = 2*x^5 + 4"), curve("2 0 0 0 0 1", ""));
    assert_eq!(only("4 y^2 = x^5 + 1"), curve("1/4 0 0 0 0 1/4", ""));
    assert_eq!(outline("4 y^2 = x^5 + 1\n7 y^2 = x^5 + 2"), [(1, false), (2, false)]);
    for text in ["169 y^2 = x^5 + 1", "7 x^4 + y^4 + 2z^4", "7 y^2 = 2*x^5 + 1", "7 -x^4 + y^4"] {
        assert_refused(only(text), "the row's number");
    }
    assert_eq!(outline("1 y^2 = 3 x^5 + 1\n2 y^2 = 3 x^5 + 1"), [(1, true), (2, false)]);
    assert_refused(only("+ x^4 + y^4 + z^4\n+ x^4 + y^4 + 2z^4"), "bullet");
}

#[test]
fn a_number_or_a_parameter_is_no_coordinate() {
    for text in
        ["y^2 = x^6 + i^6", "x^4 + y^4 + I^4", r"y^2 = x^6 + \zeta_3^6", "y^2 = x^5 + sqrt(2)"]
    {
        assert_refused(only(text), "only curves over Q");
    }
    for text in ["y^2 = x^6 + t^6", "y^2 = x^6 + a*x^5 + a^6", "y^2 = t^6 + a^6"] {
        assert_refused(only(text), "may be a parameter");
    }
    for text in ["y^2 t^3 = x^5 + t^5", "Y^2 = X^5*T + T^6"] {
        assert_eq!(only(text), curve("1 0 0 0 0 1", ""), "{text}");
    }
    assert_eq!(only("i^4 + j^4 + k^4"), only("x^4 + y^4 + z^4"));
}

#[test]
fn a_field_must_plainly_be_q() {
    for text in [
        r#"{"field": "@", "f": [1, 0, 0, 0, 0, 1]}"#,
        r#"{"base_field": "@", "equation": ["y^2 = x^5 + 1"]}"#,
        r#"{"field": "@", "curves": ["y^2 = x^5 + 1"]}"#,
        "{'field_label': '@', 'equation': 'y^2 = x^5 + 1'}",
        r#"{"characteristic": "@", "f": [1, 0, 0, 0, 0, 1]}"#,
        "Base field,equation\n@,y^2 = x^5 + 1",
    ] {
        for field in ["Q", "QQ", "Rationals()", "1.1.1.1"] {
            assert_eq!(only(&text.replace('@', field)), curve("1 0 0 0 0 1", ""), "{text}");
        }
        for field in ["a^2 + 1", "2.0.4.1", "Q(i)", "GF(7)"] {
            assert_refused(only(&text.replace('@', field)), "only curves over Q");
        }
    }
}

#[test]
fn a_label_may_name_the_field() {
    for field in ["F_7", "GF(7)", r"\mathbb{Q}(i)"] {
        assert_refused(only(&format!("C/{field}: y^2 = x^5 + 1")), "only curves over Q");
    }
    assert_eq!(outline("C/Q: y^2 = x^5 + 1\nX/w_2: y^2 = x^5 + 1"), [(1, true), (2, true)]);
}

#[test]
fn a_label_may_look_like_a_comment() {
    let text = "label,equation\n#a,y^2=x^5+1\n%b,y^2=x^5+1\n# c,y^2=x^5+1\n#so,far";
    assert_eq!(labels(text), ["#a", "%b"]);
    assert_eq!(note(text).unwrap(), "passed over 1 comment that holds a curve (line 4)");
    assert!(note("#1: y^2 = x^5 + 1\ny^2 = x^5 + 2").unwrap().contains("(line 1)"));
}

#[test]
fn a_label_is_no_equation() {
    for text in ["169.a.169.1", "11.12.1.a.1", r#"{"equation": "169.a.169.1"}"#] {
        assert_refused(only(text), "is a label of the LMFDB");
    }
}

#[test]
fn rows_and_objects_may_hold_more_than_the_curve() {
    for text in [
        "169:[x^5+x^4,x^3+x+1]:[19]:[[13,[1,5,13]]]:1",
        "169:[19]:[[0,0,0,0,1,1],[1,1,0,1]]",
        "169:a:[[13,2]]:[[[0,0,0,0,1,1],[1,1,0,1]]]",
        "[19] | [[0,0,0,0,1,1],[1,1,0,1]] | a",
        r#"{"f": [0.0, 0, 0, 0, 1, 1], "h": "x^3 + x + 1"}"#,
        r#"{"eqn": [[0.0, 0, 0, 0, "2\/2", 1], [1, 1, 0, 1]]}"#,
        r#"{"tables": ["g2c_ratpts", "g2c_curves"], "data": [[], [{"eqn": "[x^5+x^4,x^3+x+1]"}]]}"#,
    ] {
        assert_eq!(only(text), x1_13(), "{text}");
    }
    assert_refused(only("7:[x^5+1,0]:[x^6+1,0]"), "several cells");
    assert_refused(only("[x^5 + 1, x^6 + 1]"), "[f,h] or two curves");
}

#[test]
fn the_reading_shows_all_but_expanding() {
    let reading = |text: &str| read(text).remove(0).reading().map(String::from);
    for text in ["y^2 = (x + 1)(x^4 + 2)", "x^5 + 1 - y^2", "z^4 + (x + y)^4 + y^4"] {
        assert_eq!(reading(text), None, "{text}");
    }
    for (text, wanted) in [
        ("[[-1, 0, 0, 0, 0, 2], [0, -1]]", "y^2 + (-x)*y = 2*x^5 - 1"),
        ("f = x^5 - x\ny^2 + y = f", "y^2 + y = x^5 - x"),
        ("x^2 = y^5 + 1", "x^2 = y^5 + 1; the certificate's (x, y) is (y, x)"),
        ("2y^2 = x^6 + z^6", "y^2 = 1/2*x^6 + 1/2; z is set to 1; the equation is divided by 2"),
        ("v^3 = u^4 + 1", "-u^4 + v^3 - 1 = 0; the certificate's (x : y : z) is (u : v : 1)"),
        (
            "x^4/2 + y^4 + z^4, x^4 + 2y^4 + 2z^4",
            "1/2*x^4 + y^4 + z^4 = 0; 1 redundant equation is dropped; \
             the certificate scales to coprime integer coefficients",
        ),
        (
            "P<c,b,a> := ProjectiveSpace(Q, 2); Curve(P, a^4 + 2*b^4 + 3*c^4);",
            "3*c^4 + 2*b^4 + a^4 = 0; the variables are declared as (c, b, a); \
             the certificate's (x : y : z) is (a : b : c)",
        ),
    ] {
        assert_eq!(reading(text).as_deref(), Some(wanted));
    }
}

#[test]
fn numbers_that_count_up_from_anywhere_may_be_row_numbers() {
    let rows =
        |first: u32, second: u32| format!("{first} y^2 = 3 x^5 + 1\n{second} y^2 = 5 x^5 + 1\n");
    assert_eq!(super::outline(rows(10, 11)), [(1, false), (2, false)]);
    assert_eq!(super::outline(rows(10, 14)), [(1, true), (2, true)]);
}

#[test]
fn h_under_another_key_is_not_taken_for_zero() {
    for key in ["H", "h(x)", "h_coeffs"] {
        assert_refused(
            only(&format!(r#"{{"f": [1, 0, 0, 0, 0, 1], "{key}": [1]}}"#)),
            "meant as h",
        );
    }
    assert_eq!(only(r#"{"f": [1, 0, 0, 0, 0, 1], "height": 1}"#), curve("1 0 0 0 0 1", ""));
}
