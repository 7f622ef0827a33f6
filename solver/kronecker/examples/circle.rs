//! Meets the unit circle with the cubic y = x³, and has the answer checked.

use acsv_check::Certificate;
use acsv_kronecker::{Options, Polynomial, Request, System, certificate, represent};

fn polynomial(terms: &[([u32; 2], i32)]) -> Polynomial {
    Polynomial { terms: terms.iter().map(|(powers, c)| (powers.to_vec(), (*c).into())).collect() }
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let circle = polynomial(&[([2, 0], 1), ([0, 2], 1), ([0, 0], -1)]);
    let cubic = polynomial(&[([0, 1], 1), ([3, 0], -1)]);
    let system = System { variables: 2, equations: vec![circle, cubic], inequation: None };
    let options = Options::default();

    let representation = represent(&system, &options)?;
    println!("P has the coefficients {:?}", representation.eliminant);

    let variables = vec!["x".to_owned(), "y".to_owned()];
    let request = Request { variables, queries: Vec::new(), digits: 30, complex: false };
    let proof = certificate(&system, &representation, &request, &options)?;
    let file = acsv_check::encode(&Certificate::System(Box::new(proof)));
    println!("{}", acsv_check::verify(&file)?);
    Ok(())
}
