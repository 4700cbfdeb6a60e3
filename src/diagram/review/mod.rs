//! Everything side by side.

pub mod comparison;
pub mod evidence;
pub mod puzzle;
