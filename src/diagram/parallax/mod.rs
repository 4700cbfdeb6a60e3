//! Parallax, marches and shadows.

pub mod eye;
pub mod limiting;
pub mod march;
pub mod offset;
pub mod shadow;
pub mod two_eyes;
