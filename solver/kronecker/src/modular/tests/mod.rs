//! Systems whose solutions are known by construction, or from the literature.

mod algebra;
mod cases;
mod limits;
mod properties;
