//! Runs compiled shaders on the CPU, 64 pixels at a time, as a GPU would.
//!
//! These are the debugger's inner loops. They are a crate of their own, so that they alone are optimised for speed.

mod machine;
mod maps;
mod op;
mod raster;

pub use machine::{EndlessLoop, LANES, Machine, MipLevel, Textures};
pub use maps::{MapKind, Maps};
pub use op::{Binary, Op, Read, Reg, Unary};
pub use raster::{Quad, Triangle, visible_quads};
