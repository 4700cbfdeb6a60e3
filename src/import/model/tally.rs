//! Counts what an OBJ file holds against the limits, before any of it is parsed.

use super::{check_triangles, count_polygon};
use crate::limits;
use crate::text::{Statement, decode, statements};
use crate::words::Result;

#[derive(Default)]
pub struct ObjTally {
    pub triangles: usize,
    /// Positions, coordinates and normals.
    values: usize,
}

impl ObjTally {
    /// Gives the number of corners, if it is a face.
    #[inline(never)]
    pub fn add(&mut self, statement: &Statement) -> Result<Option<usize>> {
        match statement.split() {
            ("f", rest) => {
                let corners = count_words(rest.as_bytes());
                count_polygon(&mut self.triangles, corners).map(|()| Some(corners))
            }
            ("v" | "vt" | "vn", _) => {
                // No model within the limit can use more than three of each for a triangle.
                self.values += 1;
                check_triangles(self.values / 9).map(|()| None)
            }
            _ => Ok(None),
        }
    }

    /// Any stretch of the file. Its first line may be the end of another, and is left out.
    pub fn add_chunk(&mut self, bytes: &[u8]) -> Result<()> {
        // A chunk without an `f` has no faces. Half of a file is vertices, and this skips them quickly.
        if memchr::memchr(b'f', bytes).is_none() {
            return Ok(());
        }
        if let Some(triangles) = plain_triangles(bytes) {
            self.triangles += triangles;
            return check_triangles(self.triangles);
        }
        statements(&decode(bytes)).skip(1).try_for_each(|statement| self.add(&statement).map(drop))
    }
}

/// If the whole lines are all short faces and nothing else, their words can be counted in one sweep.
fn plain_triangles(bytes: &[u8]) -> Option<usize> {
    let lines = &bytes[memchr::memchr(b'\n', bytes)?..memchr::memrchr(b'\n', bytes)?];
    let mut faces = 0;
    let mut previous = 0;
    for start in memchr::memchr_iter(b'\n', lines).chain([lines.len()]) {
        let is_face = start == lines.len() || lines[start..].starts_with(b"\nf ");
        if !is_face || start - previous > limits::POLYGON_CORNERS {
            return None;
        }
        (faces, previous) = (faces + usize::from(start < lines.len()), start);
    }
    // Each has its `f`, and two corners that make no triangle.
    memchr::memchr2(b'#', b'\\', lines).is_none().then(|| count_starts(lines).saturating_sub(3 * faces))
}

/// Counts the words that start after the first byte. It has no branches, so that it can be vectorised.
fn count_starts(bytes: &[u8]) -> usize {
    let after = bytes.get(1..).unwrap_or_default();
    let in_block = |(before, after): (&[u8], &[u8])| {
        let starts = before.iter().zip(after).map(|(before, byte)| (*before <= b' ') & (*byte > b' '));
        usize::from(starts.map(u8::from).sum::<u8>())
    };
    bytes.chunks(256).zip(after.chunks(256)).map(in_block).sum()
}

/// Counts the words before any comment.
fn count_words(line: &[u8]) -> usize {
    let line = &line[..memchr::memchr(b'#', line).unwrap_or(line.len())];
    count_starts(line) + usize::from(!line.is_empty())
}
