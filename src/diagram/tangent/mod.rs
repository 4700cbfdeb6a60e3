//! Tangent space.

mod corners;

pub mod datapath;
pub mod divisor;
pub mod pipelines;
pub mod polar_count;
pub mod polar_table;
pub mod polar_turns;
pub mod products;
pub mod shape_frames;
pub mod shared_vertex;
pub mod skew_frame;
pub mod spaces;
pub mod triangle_matrix;
pub mod uv_triangle;
