use super::{assert_refused, curve, labels, note, only, outline, read, x1_13};

#[test]
fn definitions_are_put_in() {
    for text in [
        "f = x^5 + x^4\nh = x^3 + x + 1\ny^2 + h*y = f",
        "f(x) = x^5 + x^4\nh(x) = x^3 + x + 1\ny^2 + h(x)y = f(x)",
        "R.<t> = QQ[]\nn = 4\nf = t^n\nf = f*(t + 1)\nC = HyperellipticCurve(f, R([1, 1, 0, 1])); C",
        "Q := Rationals(); _<ab> := PolynomialRing(Q); HyperellipticCurve(ab^5 + ab^4, ab^3 + ab + 1);",
        "x = polygen(QQ)\nHyperellipticCurve(x^5 + x^4, x^3 + x + 1)",
        "R = PolynomialRing(QQ, 'x'); x = R.gen()\nX = HyperellipticCurve(x^5 + x^4, x^3 + x + 1)\nX.genus()",
        "var('x y')\ny^2 + (x^3 + x + 1)*y == x^5 + x^4",
        "u = u^5 + u^4 + u - v^2 - (u^3 + u + 1)*v",
    ] {
        assert_eq!(only(text), x1_13(), "{text}");
    }
}

#[test]
fn a_defined_curve_is_given_once() {
    for text in [
        "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nF := x^4 + y^4 + z^4;\nC := Curve(P, F);",
        "P<x,y,z> := ProjectiveSpace(Rationals(), 2);\nC := Curve(P, [x^4 + y^4 + z^4]);",
        "R.<x,y,z> = PolynomialRing(QQ, 3)\nF = x^4 + y^4 + z^4\nQuarticCurve(F)",
    ] {
        assert_eq!(only(text), only("x^4 + y^4 + z^4"), "{text}");
    }
    let text = "P<[x]> := ProjectiveSpace(Q, 3);\nq := x[1]*x[4] - x[2]*x[3];\n\
        C := Curve(P, [\nq,\nx[1]^3 + x[2]^3 + x[3]^3 + 2*x[4]^3\n]);";
    assert_eq!(only(text).unwrap(), only("xw - yz, x^3 + y^3 + z^3 + 2w^3").unwrap());
}

const MAGMA: &str = "R<x> := PolynomialRing(Rationals()); f := x^5 + 1;";
const SAGE: &str = "R.<x> = QQ[]; f = x^5 + 1";

#[test]
fn what_is_passed_over_spoils_what_depends_on_it() {
    let magma = [
        "R<x> := PolynomialRing(GF(7));",
        "R<x> := PolynomialRing(Integers(7));",
        "K<a> := NumberField(x^2 + 1); R<x> := PolynomialRing(K);",
        "K<t> := FunctionField(Rationals()); R<x> := PolynomialRing(K);",
        "R<x> := PolynomialRing(BaseRing(E));",
        "f := Evaluate(f, 2*x);",
        "f +:= 1;",
        "f div:= x + 1;",
        "f := f\n  mod (x^2 + 1);",
        "f := x^5 + #S;",
        "f := x^5 + a where a is 2;",
        "h, f := HyperellipticPolynomials(D);",
        "_, f := IsSquare(f^2);",
        "time f := Foo(f);",
        "Change(~f);",
        "delete f;",
        "#Roots(f); f := x^6 + 1;",
        "load \"more.m\";",
        "for i in [1..3] do\nf := f + 1;\nend for;",
        "for i in [1..3]\ndo f +:= 1; end for;",
        "if #S eq 0 then f := x^6 + 1; end if;",
        "while Degree(f) lt 6 do f *:= x; end while;",
        "repeat f := Random(S); until IsSquarefree(f);",
        "case n: when 1: f := x^6 + 1; end case;",
        "try f := Foo(); catch e print e; end try;",
        "f := function(a) return a; end function;",
        "assert exists(f){g : g in S | Degree(g) eq 5};",
        "K<t> := PolynomialRing(Rationals()); R<x,y> := PolynomialRing(K, 2);",
    ];
    let sage = [
        "R.<x> = GF(7)[]",
        "K = QQ[I]; R.<x> = K[]",
        "K.<x> = QQ[sqrt(2)]",
        "x = polygen(GF(7))",
        "R = GF(7)['x']; x = R.gen()",
        "K.<t> = QQ[]; R.<x,y> = K[]",
        "R.<x> = GF(7)[]; S = QQ['x']",
        "S = QQ['f']; S.inject_variables()",
        "f = (x^3 + 3)(x^2 + 1)",
        "f = x^5 + ~2",
        "f = x^5 + x + 0x10",
        "print(f := x^6 + 1)",
        "f *= 2",
        "f: Polynomial = x^6 + 1",
        "%time f = x^6 + 1",
        "%runfile more.sage",
        "f //= x + 1",
        "f = f % modulus",
        "f = f // other",
        "f = (f\n     // other)",
        "f = f.reverse()",
        "g = f = x^6 + 1",
        "(f, h) = D.hyperelliptic_polynomials()",
        "from curves import f",
        "from curves import *",
        "load('more.sage')",
        "for f in polynomials: print(f)",
        "if n > 1:\n    f = x^6 + 1",
        "if n > 1: f = x^6 + 1",
        "try:\n    g = 1\n# why not\n    f = x^6 + 1",
        "for(i = 1, 3, print(i); f = f + 1)",
    ];
    let cases = magma.map(|line| (MAGMA, line)).into_iter().chain(sage.map(|line| (SAGE, line)));
    for (start, middle) in cases {
        let text = format!("{start}\n{middle}\nHyperellipticCurve(f + x);\n[[1,0,0,0,0,1],[]]");
        let [spoilt, last] = <[_; 2]>::try_from(read(&text)).expect(&text);
        assert!(last.curve.is_ok(), "{text}");
        let cause = spoilt.curve.expect_err(&text).cause;
        assert!(cause.contains("depends on line 2"), "{text}: {cause}");
    }
}

#[test]
fn a_change_is_followed_through_lists_and_functions() {
    for (start, rest) in [
        (MAGMA, "L := [1,0,0,0,0,1]; Append(~L, 1); HyperellipticCurve(R!L);"),
        (MAGMA, "L := [1,0,0,0,0,1]; L[1] := 2; HyperellipticCurve(R!L);"),
        (MAGMA, "L := [1,0,0,0,0,1]; L cat:= [1]; HyperellipticCurve(R!L);"),
        (MAGMA, "c := Coefficients(f); HyperellipticCurve(x^5 + c[1]);"),
        (MAGMA, "a := 1; L := [HyperellipticCurve(x^5 + a) : a in [2..3]];"),
        (MAGMA, "a := 1; g := func<a | HyperellipticCurve(x^5 + a)>;"),
        (MAGMA, "a := 1; for a in [2..3] do C := HyperellipticCurve(x^5 + a); end for;"),
        (MAGMA, "a := 1; C := HyperellipticCurve(x^5 + a) where a := 2;"),
        (MAGMA, "P<[u]> := ProjectiveSpace(GF(5), 2); Curve(P, u[1]^4 + u[2]^4 + u[3]^4);"),
        (SAGE, "L = [1,0,0,0,0,1]; L.append(1); HyperellipticCurve(R(L))"),
        (SAGE, "L = [1,0,0,0,0,1]; M = L; M.reverse(); HyperellipticCurve(R(L))"),
        (SAGE, "L = [1,0,0,0,0,1]; M = L; M[0] = 2; HyperellipticCurve(R(L))"),
        (MAGMA, "a := 1; m := map<Z -> Z | a :-> Genus(HyperellipticCurve(x^5 + a))>;"),
        (SAGE, "a = 1; g = lambda a=2: HyperellipticCurve(x^5 + a)"),
        (SAGE, "L = [1,0,0,0,0,1,1]; print(L.pop()); HyperellipticCurve(R(L))"),
        (SAGE, "L = [1,0,0,0,0,1]\ndef g():\n  L[0] = 2\ng()\nHyperellipticCurve(R(L))"),
        (SAGE, "def g():\n  L.append(1)\nL = [1,0,0,0,0,1]\ng()\nHyperellipticCurve(R(L))"),
        (SAGE, "a = 1; L = [HyperellipticCurve(x^5 + a) for a in range(2, 4)]"),
        (SAGE, "def more():\n  global g\n  g += 1\ng = f\nmore()\nHyperellipticCurve(g)"),
    ] {
        let cause = only(&format!("{start}\n{rest}")).expect_err(rest);
        assert!(cause.contains("depends on line"), "{rest}: {cause}");
    }
}

#[test]
fn what_no_curve_depends_on_is_passed_over() {
    for (start, middle) in [
        (MAGMA, "SetVerbose(\"A\", 1); \"text\", f; print #Roots(f); assert f eq x^5 + 1;"),
        (MAGMA, "K<a> := NumberField(f); S<y> := PolynomialRing(K); g := y^5 + a;"),
        (MAGMA, "L := [x : x in [1..3]]; for x in L do print x; end for;"),
        (MAGMA, "M := [[1, 2, 3, 4], [5, 6, 7, 8]]; N := [[[1, 2], [3, 4]]]; Foo(M);"),
        (MAGMA, "T := Foo(f :\n  f := 2, x := 3);\nprintf \"%o\",\n  f;"),
        (MAGMA, "function g(f)\n  f := 1; return HyperellipticCurve(f);\nend function;"),
        (MAGMA, "S<u,v> := PolynomialRing(Rationals(), 2); F := u^4 + v^4 + 1; F*2;"),
        (MAGMA, "print \"On\ny^2 = g(x); so\"; simple := true;"),
        (MAGMA, "f_1 := 1; f1 := 2; f := x^5 + f_1;"),
        (SAGE, "\"\"\"\nf = x^6 + 1\n\"\"\"\nimport os\nprint f(x=3)\ny = 2"),
        (SAGE, "d = {\n 'f': x^6 + 1,\n}\ntext = '''\nf = 2\n'''\nL = [f for f in d]"),
    ] {
        let text = format!("{start}\n{middle}\nHyperellipticCurve(f);");
        assert_eq!(only(&text), curve("1 0 0 0 0 1", ""), "{text}");
        assert!(note(&text).is_some(), "{text}");
    }
}

#[test]
fn the_usual_spellings_are_known() {
    for (start, rest) in [
        (MAGMA, "C := HyperellipticCurveOfGenus(2, x^5 + x^4, x^3 + x + 1 : Check := false);"),
        (MAGMA, "J := Jacobian(SimplifiedModel(HyperellipticCurve(x^5 + x^4, x^3 + x + 1)));"),
        (MAGMA, "L := [x^5 + x^4, x^3 + x + 1]; time C := HyperellipticCurve(L);"),
        (MAGMA, "L := [[0,0,0,0,1,1], [1,1,0,1]]; HyperellipticCurve(R!L[1], R![c : c in L[2]]);"),
        (MAGMA, "HyperellipticCurve(Polynomial([Rationals() | 0,0,0,0,1,1]), R.1^3 + x + 1);"),
        (MAGMA, "HyperellipticCurve(PolynomialRing(RationalField())![0,0,0,0,1,1], x^3 + x + 1);"),
        (MAGMA, "HyperellipticCurve(Polynomial(Rationals(), [0,0,0,0,1,1]), x^3 + x + 1);"),
        (
            MAGMA,
            "Pol<t> := PolynomialRing(RationalsExtra(99)); HyperellipticCurve(t^5 + t^4, Pol![1,1,0,1]);",
        ),
        (MAGMA, "g := (x^6 - x^4)\ndiv (x - 1) // 2\n; HyperellipticCurve(g, x^3 + x + 1);"),
        (
            MAGMA,
            "P<a,b,c> := ProjectiveSpace(Q, [1,3,1]); Curve(P, b^2 + (a^3 + a*c^2 + c^3)*b - a^5*c - a^4*c^2);",
        ),
        (SAGE, "g = (x^6 - x^4) // (x - 1)\nHyperellipticCurve(g, x^3 + x + 1, names='u,v')"),
        (
            SAGE,
            "L = [[0,0,0,0,1,1], [1,1,0,1]]\nHyperellipticCurve(R(L[0]), QQ['x'](L[1])).genus()",
        ),
        (SAGE, "HyperellipticCurve(f=x^5 + x^4, names=('u', 'v'), h=x^3 + x + 1)"),
        (SAGE, "S.<y> = R[]; Curve(y^2 + (x^3 + x + 1)*y - x^5 - x^4)"),
        (SAGE, "y^2 + (x^3 + x + 1)y = (x + 1)(x^4)"),
        (SAGE, "if __name__ == '__main__':\n  g = x^5 + x^4\n  HyperellipticCurve(g, x^3 + x + 1)"),
        (
            SAGE,
            "S, (u, v) = PolynomialRing(QQ, 'u,v').objgens()\nCurve(v^2 + (u^3+u+1)*v - u^5 - u^4)",
        ),
    ] {
        assert_eq!(only(&format!("{start}\n{rest}")), x1_13(), "{rest}");
    }
    let twist = read("C := HyperellipticCurve(x^5, 1);\nD := QuadraticTwist(C, 5);").remove(1);
    assert_eq!(twist.curve.ok(), curve("5 0 0 0 0 20", "").ok());
}

#[test]
fn a_constructor_must_give_the_curve_that_it_shows() {
    for (rest, reason) in [
        ("ChangeRing(HyperellipticCurve(f), GF(7));", "`ChangeRing` gives another curve"),
        ("HyperellipticCurve(f).change_ring(K)", "`change_ring` gives another curve"),
        ("(HyperellipticCurve(f)).odd_degree_model().change_ring(K)", "`change_ring` gives"),
        ("QuadraticTwist(HyperellipticCurve(f), Foo());", "`QuadraticTwist` gives another"),
        ("HyperellipticCurveOfGenus(3, f);", "give genus 2"),
        ("HyperellipticCurve(other);", "`other` is not defined"),
        ("HyperellipticCurve(Polynomial([GF(7) | 1,0,0,0,0,1]));", "only curves over Q"),
        ("A<x,y> := AffineSpace(Q, 2); Curve(A, y^2 - x^6 - z^6);", "`z` is not defined"),
        ("A<x,y,z> := AffineSpace(Q, 3); Curve(A, x^4 + y^4 + z^4);", "affine"),
        ("P<x,y,z,w> := ProjectiveSpace(Q, 3); Curve(P, x^4 + y^4 + z^4);", "has 4 coordinates"),
    ] {
        assert_refused(only(&format!("{MAGMA}\n{rest}")), reason);
    }
}

#[test]
fn a_definition_that_a_constructor_uses_is_no_curve_of_its_own() {
    let start = "P<x,y,z> := ProjectiveSpace(Q, 2);\nF_1 := x^4 + y^4 + z^4;\nG := F_1 + z^4;\n";
    assert_eq!(labels(start), ["F_1", "G"]);
    assert_eq!(labels(&format!("{start}Curve(P, G); Curve(P, F_1);")), ["F_1", "G"]);
    assert_eq!(labels(&format!("{start}C := Curve(P, 2*G);")), ["C"]);
    assert_eq!(labels(&format!("{start}G +:= x^4; map_0_coord_0 := F_1;")), ["F_1"]);
    assert_eq!(labels("C := [[0,-1,-1],[1,1,1,1]]; a := [x^5 + 1, x];"), ["C", "a"]);
    assert_eq!(
        outline("L := [\n[[0,1,1,1],[1,1,1,1]],\n[[1,0,0,0,0,1],[]]];"),
        [(2, true), (3, true)]
    );
    for list in ["[[1,2,3,4],[5,6,7,8]]", "[x^2 + 1, x^3 + 2]", "[x^5 + 1, x^6 + 1]"] {
        assert_refused(only(&format!("L := {list};")), "holds no curve");
        assert_refused(only(&format!("{MAGMA} L := [{list}, {list}];")), "holds no curve");
    }
}

#[test]
fn curves_of_other_forms_may_stand_beside_a_constructor() {
    let start = format!("{SAGE}\nC = HyperellipticCurve(f)\n");
    for rest in ["[x^5 + 2, 0]", "y^2 == f + 1", "D = [f + 1, 0]", "F = y^2 - f - 1"] {
        let [_, last] = <[_; 2]>::try_from(read(format!("{start}{rest}"))).expect(rest);
        assert_eq!(last.curve.ok(), curve("2 0 0 0 0 1", "").ok(), "{rest}");
    }
    for rest in ["[x^2 + 1, x^3 + 2]", "x^2 == 3", "F = y^2 - f - 1\nF.factor()"] {
        assert_eq!(labels(&format!("{start}{rest}")), ["C"], "{rest}");
    }
    assert_eq!(outline("F = x^4 + y^4 + z^4\nCurve(twisted(F))"), [(2, false)]);
}

#[test]
fn a_long_script_is_not_held_until_its_end() {
    for line in ["F := y^2 - x^5 - 1;\n", "HyperellipticCurve(x^5 + 1);\n"] {
        let text = format!("G := y^2 - x^5 - 2;\n{}", line.repeat(20_000));
        let mut rest = text.as_bytes();
        let first = crate::input::Reader::new(&mut rest).next().unwrap();
        assert_eq!(first.label.as_deref(), Some("G"));
        assert!(!rest.is_empty());
    }
}

#[test]
fn no_curve_is_passed_over_in_silence() {
    assert_refused(only("f = x^5 + 1"), "holds no curve");
    assert_eq!(note("f = x^5 + 1").unwrap(), "no curve uses `f` (line 1)");
    assert_refused(only("function f(x)\n  return x;\n"), "has no end");
    assert_refused(only("/* y^2 = x^5 + 1"), "is not closed");
    assert_refused(only("f = x^5 + 1\ny^2 = f(x + 1)"), "may be a value of `f`");
    let text =
        format!("{MAGMA}\nf := f*x; g := x + 1;\nC := HyperellipticCurve(f);\nFoo(C);\nBar(C);");
    let wanted = "passed over 2 statements (lines 4, 5); no curve uses `g` (line 2)";
    assert_eq!(note(&text).unwrap(), wanted);
}

#[test]
fn a_list_of_equations_is_no_script() {
    assert_eq!(
        outline("from a paper\ny^2 = x^5 + 1\nx^4 + y^4 + z^"),
        [(1, false), (2, true), (3, false)]
    );
    assert_eq!(
        outline("C := HyperellipticCurve(x^5 + 1);\nx^4 + y^4 + z^4"),
        [(1, true), (2, true)]
    );
    assert_eq!(outline("F(x, y) = y^3 + x^4 + x = 0\ny^2 = x^5 + 1"), [(1, true), (2, true)]);
    assert_eq!(outline("var('x y')\ny^2 == x^5 + 1\nCurve(y^3 + x^4 + 1)"), [(2, true), (3, true)]);
    let system = only("SetSeed(1);\nad = bc and a^3 + b^3 + c^3 + 2d^3 = 0").unwrap();
    assert_eq!(Ok(system), only("xw - yz, x^3 + y^3 + z^3 + 2w^3"));
    assert_eq!(outline("f = x^5 + 1;\nf++;\ny^2 = f"), [(2, false), (3, false)]);
    assert_eq!(outline("z = 2\nCurve(x^4 + y^4 + z^4)"), [(1, false), (2, false)]);
}

#[test]
fn a_spoilt_name_is_never_forgotten() {
    let many: String = (0..1000).map(|n| format!("a{n} := {n};")).collect();
    let text = format!("R<x> := PolynomialRing(GF(7));\n{many}\nHyperellipticCurve(x^5 + a1);");
    assert_refused(only(&text), "depends on line 1");
}
