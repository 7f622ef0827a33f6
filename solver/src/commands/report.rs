//! `acsv report` and `acsv index`: writing up certificates, once they are verified.

use super::solve::Checked;
use crate::arguments::{Report, ReportFormat};
use crate::failure::Failure;
use crate::output::formula::Numbers;
use crate::output::text;
use crate::report::{self, html, latex};
use crate::{console, files, series};
use acsv_check::Certificate;
use std::fs;
use std::path::{Path, PathBuf};

/// The last k of the plot, where that is quick.
const PLOTTED: usize = 60;
const INDEXED_LENGTH: usize = 160;

pub fn report(arguments: &Report) -> Result<(), Failure> {
    let path = &arguments.certificate;
    let checked = Checked::load(path)?;
    let coefficients = match acsv_check::decode(&checked.file) {
        Ok(Certificate::Asymptotics(certificate)) => {
            let diagonal = series::Diagonal::of(&certificate.statement)?;
            diagonal.coefficients(diagonal.quick_reach(PLOTTED))?
        }
        _ => Vec::new(),
    };
    let name = path.file_name().filter(|name| *name != "-");
    let name = name.map_or("result.cert".into(), |name| name.to_string_lossy());
    let document =
        report::compose(&checked.verdict, &coefficients, &name, arguments.title.as_deref());
    let extension = arguments.output.as_deref().and_then(Path::extension);
    let is_page =
        extension.is_some_and(|e| e.eq_ignore_ascii_case("html") || e.eq_ignore_ascii_case("htm"));
    let written = match arguments.format {
        Some(ReportFormat::Html) => html::write(&document),
        None if is_page => html::write(&document),
        Some(ReportFormat::Latex) | None => latex::write(&document),
    };
    match &arguments.output {
        Some(output) => files::write(output, written.as_bytes()),
        None => console::print(&written),
    }
}

pub fn index(folder: &Path) -> Result<(), Failure> {
    let mut paths: Vec<PathBuf> = Vec::new();
    collect(folder, &mut paths)
        .map_err(|error| Failure::input(format!("cannot read {}: {error}", folder.display())))?;
    if paths.is_empty() {
        return Err(Failure::input(format!("{} holds no *.cert file", folder.display())));
    }
    paths.sort();
    let mut table =
        "| Certificate | Statement | A_k | Verdict | SHA-256 |\n|---|---|---|---|---|\n".to_owned();
    for path in &paths {
        let checked = Checked::load(path)?;
        let verdict = &checked.verdict;
        let (formula, status) = match checked.diagonal() {
            Ok(diagonal) => (
                code(&text::one_line(diagonal, Numbers::Radicals)),
                format!("{}, by {}", verdict.status, diagonal.proof),
            ),
            Err(_) => (String::new(), verdict.status.to_owned()),
        };
        let name = code(&path.strip_prefix(folder).unwrap_or(path).to_string_lossy());
        let cells = [name, code(&verdict.statement), formula, status, code(&verdict.sha256[..12])];
        table += &format!("| {} |\n", cells.join(" | "));
    }
    console::print(&table)
}

fn collect(folder: &Path, paths: &mut Vec<PathBuf>) -> std::io::Result<()> {
    for entry in fs::read_dir(folder)? {
        let (path, kind) = entry.and_then(|entry| Ok((entry.path(), entry.file_type()?)))?;
        if kind.is_dir() {
            collect(&path, paths)?;
        } else if path.extension().is_some_and(|extension| extension == "cert") {
            paths.push(path);
        }
    }
    Ok(())
}

/// Text that stays text in a cell of a Markdown table.
fn code(text: &str) -> String {
    let harmless = |c: char| if c == '`' || c == '|' || c.is_control() { '?' } else { c };
    let shown: String = text.chars().take(INDEXED_LENGTH).map(harmless).collect();
    format!("`{shown}`{}", if text.chars().count() > INDEXED_LENGTH { " …" } else { "" })
}
