//! What a valid certificate has been found to prove.

use crate::asymptotics::{self, verdict::Diagonal};
use crate::certificate::Certificate;
use crate::encoding::{decode, digest};
use crate::error::Result;
use crate::system::{self, SystemVerdict};
use serde::Serialize;
use std::fmt;

const NON_NEGATIVE: &str = "all but finitely many coefficients of the function are non-negative";

/// Serialises to the JSON object that both programs print.
#[derive(Clone, Debug, Serialize)]
#[non_exhaustive]
pub struct Verdict {
    /// "verified", or "conditional" if there are assumptions.
    pub status: &'static str,
    pub assumptions: Vec<&'static str>,
    #[serde(flatten)]
    pub result: Proved,
    /// The statement on one line: what an auditor pins.
    pub statement: String,
    /// The digest of the whole file.
    pub sha256: String,
    /// What was established on the way, each with its clauses of SPEC.md.
    #[serde(skip)]
    pub claims: Vec<(&'static str, &'static str)>,
}

#[derive(Clone, Debug, Serialize)]
#[serde(untagged)]
#[non_exhaustive]
pub enum Proved {
    Diagonal(Box<Diagonal>),
    System(Box<SystemVerdict>),
}

/// Verifies the bytes of a certificate file. Nothing in them is trusted.
pub fn verify(file: &[u8]) -> Result<Verdict> {
    let mut claims = vec![("2.1-2.3", "the file is whole, canonical and within the limits")];
    let mut assumptions = Vec::new();
    let (statement, result) = match decode(file)? {
        Certificate::Asymptotics(certificate) => {
            let diagonal = asymptotics::verify(&certificate)?;
            claims.extend(asymptotics::claims(&certificate));
            assumptions.extend((diagonal.proof == "segment").then_some(NON_NEGATIVE));
            (diagonal.statement(), Proved::Diagonal(Box::new(diagonal)))
        }
        Certificate::System(certificate) => {
            let solved = system::verify(&certificate)?;
            claims.extend(system::CLAIMS);
            (solved.lines[0].clone(), Proved::System(Box::new(solved)))
        }
    };
    let status = if assumptions.is_empty() { "verified" } else { "conditional" };
    Ok(Verdict { status, assumptions, result, statement, sha256: digest(file), claims })
}

impl fmt::Display for Verdict {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        match &self.result {
            Proved::Diagonal(diagonal) => write!(out, "{diagonal}\n  proof: {}", diagonal.proof)?,
            Proved::System(solved) => out.write_str(&solved.lines.join("\n  "))?,
        }
        self.assumptions.iter().try_for_each(|text| write!(out, "\n  ASSUMING that {text}"))?;
        write!(out, "\n  sha256: {}", self.sha256)
    }
}
