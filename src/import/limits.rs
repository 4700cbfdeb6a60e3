//! The most that the lab takes. `docs/files.md` lists them. Together they fit WebAssembly's 4 GB.

/// In one drop, and again in what its zips unpack to.
pub const BYTES: u64 = 512 << 20;
pub const FILES_IN_ZIP: usize = 2000;
/// In one image: 16384 × 8192.
pub const PIXELS: u64 = 1 << 27;
/// Of one image once decoded: 8192² with four floats a pixel.
pub const DECODED_BYTES: u64 = 1 << 30;
/// In all the maps in use, after any scaling down: four of 8192².
pub const TEXELS: u64 = 1 << 28;
/// A larger map is halved until it fits, whatever the device could take.
pub const SIDE: u32 = 8192;
pub const TRIANGLES: usize = 2_500_000;
pub const POLYGON_CORNERS: usize = 10_000;
pub const MATERIALS: usize = 256;
