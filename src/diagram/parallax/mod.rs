//! Parallax, marches and shadows.

pub mod cones;
pub mod eye;
pub mod limiting;
pub mod march;
pub mod offset;
mod samples;
pub mod shadow;
pub mod shell;
pub mod two_eyes;
