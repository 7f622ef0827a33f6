//! Each kernel, on each unit, against plain 128-bit arithmetic.

use std::array::from_fn;

use super::{Entry, Instructions, LANES, Lanes, MAX_WIDTH, Moduli};

type Residues = [u64; LANES];

const PRIMES: Residues =
    [3, 5, 65_537, 2_147_483_647, (1 << 49) - 81, (1 << 50) - 27, (1 << 50) - 35, (1 << 50) - 51];

fn units() -> impl Iterator<Item = Moduli> {
    let with = |instructions| Moduli { instructions, ..Moduli::new(PRIMES) };
    Instructions::available().into_iter().map(with)
}

fn random_residues(count: usize, mut state: u64) -> Vec<Residues> {
    let mut next = |prime: u64| {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        (state >> 8) % prime
    };
    (0..count).map(|_| PRIMES.map(&mut next)).collect()
}

fn elements(moduli: &Moduli, residues: &[Residues]) -> Vec<Lanes> {
    residues.iter().map(|residues| moduli.element(*residues)).collect()
}

/// c − a·b.
fn sub_product(c: Residues, a: Residues, b: Residues) -> Residues {
    from_fn(|lane| {
        let exact = i128::from(c[lane]) - i128::from(a[lane]) * i128::from(b[lane]);
        exact.rem_euclid(i128::from(PRIMES[lane])) as u64
    })
}

#[test]
fn inverses_invert_and_leave_zero() {
    for moduli in units() {
        for a in random_residues(100, 1) {
            let inverse = moduli.residues(&moduli.inverse(&moduli.element(a)));
            assert_eq!(sub_product([1; LANES], a, inverse), a.map(|a| u64::from(a == 0)));
            assert_eq!(inverse.map(|x| x == 0), a.map(|a| a == 0));
        }
    }
}

#[test]
fn long_dot_products_do_not_overflow() {
    for moduli in units() {
        let largest = moduli.residues(&Lanes(PRIMES.map(|prime| prime - 1)));
        for length in [0, 1, 3, 4, 7, 2048, 2049, 20_001] {
            for (a, b) in [
                (random_residues(length, 2), random_residues(length, 3)),
                (vec![largest; length], vec![largest; length]),
            ] {
                let expected =
                    a.iter().zip(&b).fold([0; LANES], |c, (a, b)| sub_product(c, *a, *b));
                let dot = moduli.dot(&elements(&moduli, &a), &elements(&moduli, &b));
                assert_eq!(moduli.residues(&moduli.neg(&dot)), expected);
            }
        }
    }
}

#[test]
fn a_broadcast_product_agrees_with_its_lane() {
    for moduli in units() {
        let a = elements(&moduli, &random_residues(37, 4));
        let b = elements(&moduli, &random_residues(37, 5));
        for lane in 0..LANES {
            let rows: Vec<Lanes> = a.iter().map(|a| Lanes([a.0[lane]; LANES])).collect();
            let vector: Vec<u64> = b.iter().map(|b| b.0[lane]).collect();
            let product = moduli.splat(lane).dot_broadcast(&rows, &vector);
            assert_eq!(product, Lanes([moduli.dot(&a, &b).0[lane]; LANES]));
        }
    }
}

#[test]
fn combinations_of_rows_are_subtracted() {
    for moduli in units() {
        let mut expected = random_residues(19, 6);
        let (mut at_once, mut in_turn) =
            (elements(&moduli, &expected), elements(&moduli, &expected));
        let mut terms = Vec::new();
        for (seed, factor) in (7..).zip(random_residues(40, 0)) {
            let other = random_residues(19, seed);
            for (c, b) in expected.iter_mut().zip(&other) {
                *c = sub_product(*c, factor, *b);
            }
            let (factor, other) = (moduli.element(factor), elements(&moduli, &other));
            moduli.sub_multiple(&mut in_turn, &factor, &other);
            terms.push((factor, other));
        }
        let terms: Vec<(Lanes, &[Lanes])> = terms.iter().map(|(a, b)| (*a, &b[..])).collect();
        moduli.sub_combination(&mut at_once, &terms);
        assert_eq!(at_once, elements(&moduli, &expected));
        assert_eq!(in_turn, at_once);
    }
}

#[test]
fn elimination_solves_a_triangular_system_at_every_width() {
    const COLUMNS: u32 = 12;
    let values = random_residues(30, 8);
    for moduli in units() {
        for width in 1..=MAX_WIDTH {
            let mut expected = random_residues(COLUMNS as usize * width, 9);
            let mut x = elements(&moduli, &expected);
            let (mut starts, mut entries) = (vec![0], Vec::new());
            for column in 0..COLUMNS {
                for place in (0..column).filter(|place| (place + column) % 3 != 0) {
                    let value = (7 * place + column) % 30;
                    entries.push(Entry { place, value });
                    for row in 0..width {
                        let factor = expected[place as usize * width + row];
                        let target = &mut expected[column as usize * width + row];
                        *target = sub_product(*target, factor, values[value as usize]);
                    }
                }
                starts.push(entries.len() as u32);
            }
            moduli.eliminate(&mut x, width, &starts, &entries, &elements(&moduli, &values));
            assert_eq!(x, elements(&moduli, &expected));
        }
    }
}
