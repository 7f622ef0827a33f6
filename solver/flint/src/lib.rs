pub mod lanes;
pub mod residues;
