//! STL, binary or text. Its facet normals are often zero or wrong, so normals come from the triangles.

use std::io::Cursor;

use tangent_lab::scene::mesh::Vertex;

use super::surface::Surface;
use super::{MaterialSource, Model, check_triangles};
use crate::text::{decode, statements};
use crate::words::{Problem, Result};

const HEADER: usize = 84;
const FACET: usize = 50;

fn declared_triangles(start: &[u8]) -> Option<u64> {
    start.get(HEADER - 4..)?.first_chunk().map(|count| u32::from_le_bytes(*count).into())
}

/// A binary file has no signature, but its size follows from its header.
pub fn has_binary_size(start: &[u8], size: u64) -> bool {
    declared_triangles(start).is_some_and(|count| count > 0 && HEADER as u64 + FACET as u64 * count == size)
}

/// A binary file's header may start with `solid` too.
pub fn is_text(sample: &str) -> bool {
    let mut keywords = statements(sample).map(|statement| statement.split().0.to_ascii_lowercase());
    keywords.next().as_deref() == Some("solid")
        && matches!(keywords.next().as_deref(), Some("facet" | "endsolid"))
}

pub fn screen(start: &[u8], size: u64) -> Result<()> {
    if has_binary_size(start, size) { check_triangles(size as usize / FACET - 1) } else { Ok(()) }
}

/// Rewrites the text as one solid, in the only spelling that `stl_io` takes. Also gives its number of triangles.
fn canonical_text(text: &str) -> Result<(Vec<u8>, usize)> {
    let mut canonical = String::from("solid \n");
    let mut triangles = 0;
    let mut is_closed = false;
    for statement in statements(text) {
        let keyword = statement.split().0.to_ascii_lowercase();
        is_closed = keyword == "endsolid";
        if keyword == "facet" {
            triangles += 1;
            check_triangles(triangles)?;
            canonical += "facet normal 0 0 0\n";
        } else if !is_closed && keyword != "solid" {
            canonical += &statement.text().to_ascii_lowercase().replace(',', ".");
            canonical.push('\n');
        }
    }
    if is_closed {
        Ok(((canonical + "endsolid").into_bytes(), triangles))
    } else {
        Err(Problem::cut_short("STL"))
    }
}

/// Blanks the header, so that `stl_io` cannot mistake the file for text. Also gives its number of triangles.
fn canonical_binary(bytes: &[u8]) -> Result<(Vec<u8>, usize)> {
    let fits = |count: &u64| HEADER as u64 + FACET as u64 * count <= bytes.len() as u64;
    let triangles = declared_triangles(bytes).filter(fits).ok_or_else(|| Problem::cut_short("STL"))? as usize;
    check_triangles(triangles)?;
    Ok(([&[0; HEADER - 4], &bytes[HEADER - 4..HEADER + FACET * triangles]].concat(), triangles))
}

pub fn read(bytes: &[u8], index: usize) -> Result<Model> {
    let is_binary =
        has_binary_size(bytes, bytes.len() as u64) || !is_text(&decode(&bytes[..bytes.len().min(4096)]));
    let (canonical, triangles) =
        if is_binary { canonical_binary(bytes)? } else { canonical_text(&decode(bytes))? };
    let mut model = Model::new(index, triangles, true)?;
    if is_binary && canonical[HEADER..].chunks(FACET).any(|facet| facet[FACET - 2..] != [0, 0]) {
        model.leave_out("feature.facet-colors");
    }
    let mut surface =
        Surface { material_source: model.add_material(MaterialSource::default()), ..Surface::default() };
    let damaged = |error: std::io::Error| Problem::damaged("STL", error);
    for facet in stl_io::create_stl_reader(&mut Cursor::new(canonical)).map_err(damaged)? {
        let corners = facet.map_err(damaged)?.vertices;
        let triangle =
            corners.map(|at| surface.add_vertex(Vertex { position: at.0.into(), ..Vertex::default() }));
        surface.triangles.push(triangle);
    }
    model.surfaces.push(surface);
    Ok(model)
}
