//! One small system for each kind of difficulty.

use rug::ops::Pow;
use rug::{Integer, Rational};

use super::algebra::{assert_points, assert_solves, integers, points, solve, system};
use crate::{Error, Options, Representation, represent};

fn answer(variables: &str, equations: &[&str], inequation: Option<&str>) -> Representation {
    solve(&system(variables, equations, inequation), &Options::default())
}

#[test]
fn a_line_meets_a_circle() {
    // With x = 2y, 5y² = 1; so y·P′ = 10y² = 2.
    let answer = answer("xy", &["x^2 + y^2 - 1", "x - 2*y"], None);
    assert_eq!((answer.form, answer.eliminant), (integers(&[0, 1]), integers(&[-1, 0, 5])));
    assert_eq!(answer.coordinates[0].numerator, [4]);
    assert_eq!(answer.coordinates[1].numerator, [2]);
}

#[test]
fn multiple_solutions_count_once() {
    assert_points(&answer("x", &["x^5 - x^3"], None), &points(&[[0], [1], [-1]]));
    assert_points(&answer("xy", &["y - x^2", "y"], None), &points(&[[0, 0]]));
    // No linear form generates these quotient rings.
    assert_points(&answer("xy", &["x^2", "x*y", "y^2"], None), &points(&[[0, 0]]));
    let squares = ["x^2 - 6*x + 9", "y^4 - 2*y^2 + 1", "z^3"];
    assert_points(&answer("xyz", &squares, None), &points(&[[3, 1, 0], [3, -1, 0]]));
}

#[test]
fn there_may_be_no_solution() {
    for (equations, inequation) in [
        (&["x*y - 1", "x"][..], None),
        (&["7"], None),
        (&["x^2", "y - 1"], Some("x")),
        (&["x*y"], Some("x*y")),
        (&["x - 1", "y"], Some("0")),
        (&[], Some("x - x")),
    ] {
        assert_eq!(answer("xy", equations, inequation).eliminant, [1], "{equations:?}");
    }
}

#[test]
fn zero_and_surplus_equations_are_harmless() {
    let equations = ["0", "x - x", "x^2 - 4", "x^2 - 4", "y - x", "y^2 - x*y", "x*y - 4"];
    assert_points(&answer("xy", &equations, Some("5")), &points(&[[2, 2], [-2, -2]]));
}

#[test]
fn a_space_of_no_dimensions_has_one_point() {
    assert_points(&answer("", &["0"], Some("3")), &points(&[[]]));
    assert_points(&answer("", &["2"], None), &[]);
}

#[test]
fn curves_are_refused() {
    for (equations, inequation) in [
        (&[][..], None),
        (&["x^2 + y^2 - 1"], None),
        (&["x^2 - x*y", "x*y - y^2"], None),
        (&["x*y"], Some("x")),
    ] {
        let result = represent(&system("xy", equations, inequation), &Options::default());
        assert_eq!(result, Err(Error::InfinitelyMany), "{equations:?}");
    }
}

#[test]
fn an_inequation_removes_points_and_curves() {
    let grid = ["x^3 - x", "y^3 - y^2"];
    assert_points(&answer("xy", &grid, Some("x*y")), &points(&[[1, 1], [-1, 1]]));
    let line_and_points = ["x^3 - 4*x", "x*y - 3*x"];
    assert_points(&answer("xy", &line_and_points, Some("x")), &points(&[[2, 3], [-2, 3]]));
}

#[test]
fn huge_coefficients_are_recovered() {
    let answer = answer("xy", &["3^9000*x - 2^20000 - 1", "y^2 - 7^6000*x^2"], None);
    let x = Rational::from(((Integer::from(1) << 20_000) + 1, Integer::from(3).pow(9000)));
    let y = x.clone() * Integer::from(7).pow(3000);
    assert_points(&answer, &[vec![x.clone(), y.clone()], vec![x, -y]]);
}

#[test]
fn unlucky_primes_are_passed_over() {
    // Modulo these, a solution escapes, two solutions meet, a curve appears, and a point is lost.
    let large = (1 << 50) - 27;
    let primes = vec![3, 65_537, 101, large, 3, 5, 7, 11, 13];
    let options = Options { primes, ..Options::default() };
    for system in [
        system("xy", &["65537*x^2 - x - 1", "y - x"], None),
        system("xy", &[&format!("y^2 - {large}*y"), "x - 1"], None),
        system("xy", &["x + y - 1", "x + 102*y - 102"], None),
        system("xy", &["x - 1155", "y^2 - 10^200 - 1"], Some("x")),
    ] {
        let answer = solve(&system, &options);
        assert_solves(&answer, &system);
        assert!(answer.degree() > 0);
        assert_eq!(answer, solve(&system, &Options::default()));
    }
}

#[test]
fn the_first_form_that_separates_is_used() {
    let square = system("xy", &["x^2 - 1", "y^2 - 1"], None);
    let corners = points(&[[1, 1], [1, -1], [-1, 1], [-1, -1]]);
    for (forms, chosen) in [
        (&[][..], [1, 2]),
        (&[[5, 3], [1, 2]], [5, 3]),
        (&[[0, 0], [1, 1], [2, -2], [3, -1], [5, 3]], [3, -1]),
        (&[[1, -1]], [1, 2]),
    ] {
        let forms = forms.iter().map(|form| integers(form)).collect();
        let answer = solve(&square, &Options { forms, ..Options::default() });
        assert_eq!(answer.form, chosen);
        assert_points(&answer, &corners);
    }
    assert_eq!(answer("xy", &["x^2 - 1", "y - 1"], None).form, [1, 0]);
}

#[test]
fn a_form_is_given_a_variable_in_a_large_quotient() {
    let system = system("xy", &["x^9 - y - 2", "y^9 - x*y - 3"], None);
    for form in [[1, 0], [2, -3]] {
        let answer =
            solve(&system, &Options { forms: vec![integers(&form)], ..Options::default() });
        assert_eq!((answer.degree(), &answer.form[..]), (81, &integers(&form)[..]));
        assert_solves(&answer, &system);
    }
}

#[test]
fn there_are_seventy_cyclic_five_roots() {
    let equations = [
        "a + b + c + d + e",
        "a*b + b*c + c*d + d*e + e*a",
        "a*b*c + b*c*d + c*d*e + d*e*a + e*a*b",
        "a*b*c*d + b*c*d*e + c*d*e*a + d*e*a*b + e*a*b*c",
        "a*b*c*d*e - 1",
    ];
    let system = system("abcde", &equations, None);
    let answer = solve(&system, &Options::default());
    assert_eq!(answer.degree(), 70);
    assert_solves(&answer, &system);
}
