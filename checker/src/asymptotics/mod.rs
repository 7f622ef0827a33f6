//! The checks on a certificate of asymptotics, in the order of SPEC.md.

mod contacts;
mod coordinates;
mod cover;
mod expand;
mod forms;
mod fraction;
mod laplace;
mod leaf;
mod point;
mod radicals;
mod ray;
mod segment;
pub mod statement;
mod terms;
mod triangle;
pub mod verdict;

use crate::certificate::{Argument, Asymptotics, Bystander, Route, Saddle};
use crate::error::{Result, ensure};
use contacts::Contact;
use coordinates::Model;
use verdict::Diagonal;

pub fn verify(certificate: &Asymptotics) -> Result<Diagonal> {
    let statement = &certificate.statement;
    let mut budget = expand::Budget::new(statement.variables.len());
    let (mut function, text) = statement::verify(statement, &mut budget)?;
    let direction: Vec<i32> = statement.direction.iter().map(|&r| r as i32).collect();
    for reduction in &certificate.reductions {
        let lowest = fraction::rewrite(&function, &reduction.fraction, &mut budget)?.function;
        function = fraction::restrict(&lowest, &reduction.face, &direction, &mut budget)?;
    }
    let factored = fraction::rewrite(&function, &certificate.fraction, &mut budget)?;
    let function = &factored.function;
    let answer = match &certificate.argument {
        Argument::Unreachable(form) => fraction::unreachable(function, form, &direction)?,
        Argument::Saddle(saddle) => {
            let model = Model::verify(&factored, &direction, saddle)?;
            let contacts = dominance(&model, saddle, &mut budget)?;
            terms::verify(&model, &contacts, &saddle.answer)?
        }
    };
    Ok(Diagonal::new(certificate, text, answer))
}

/// Proves the hypotheses of Theorem A, and returns the contributing points.
fn dominance(model: &Model, saddle: &Saddle, budget: &mut expand::Budget) -> Result<Vec<Contact>> {
    let contacts = match &saddle.route {
        Route::Triangle(proof) => triangle::verify(model, proof, &saddle.bystanders, budget)?,
        Route::Segment(listed, proof) => segment::verify(model, listed, proof)?,
        Route::Cover(listed, proof) => {
            let contacts = contacts::verify(model, listed)?;
            cover::verify_active(model, &contacts, proof.as_ref())?;
            contacts
        }
    };
    let radii = contacts[0].radii(model);
    for (factor, evidence) in model.bystanders.iter().zip(&saddle.bystanders) {
        match evidence {
            Bystander::Triangle => triangle::verify_clear(factor, &radii)?,
            Bystander::Cover(proof) => cover::verify(model, factor, &radii, &[], proof)?,
            Bystander::Touching => {
                let checked = matches!(saddle.route, Route::Triangle(_));
                ensure!("7.5", checked, "a factor touches the torus off the triangle route");
            }
        }
    }
    Ok(contacts)
}

/// What `verify` has established for a certificate that it accepts.
pub fn claims(certificate: &Asymptotics) -> Vec<(&'static str, &'static str)> {
    let mut claims = vec![("4.1-4.4", "the function is a power series, equal to the fraction")];
    if !certificate.reductions.is_empty() {
        claims.push(("4.5", "each reduction keeps the diagonal"));
    }
    let Argument::Saddle(saddle) = &certificate.argument else {
        return [claims, vec![("4.6", "the diagonal leaves the support of the series")]].concat();
    };
    claims.push(("5.1-5.2", "the denominator and the direction fit the monomial coordinates"));
    claims.push(("6.1-6.4", "the points are distinct, critical, non-degenerate, on one torus"));
    claims.push(match saddle.route {
        Route::Triangle(..) => ("7.1-7.7", "they are all that contribute: triangle inequality"),
        Route::Segment(..) => ("8.1-8.3", "they are all that contribute: segment test, full list"),
        Route::Cover(..) => ("9.1-9.5", "they are all that contribute: cover of the torus, ray"),
    });
    claims.push(("10.1-10.5", "the terms are their contributions, and the error term follows"));
    if !saddle.answer.forms.is_empty() {
        claims.push(("11.1-11.2", "each exact form is its number"));
    }
    claims
}

#[cfg(test)]
mod tests;
