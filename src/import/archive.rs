//! The files in a zip.

use std::io::{Cursor, Read};

use zip::ZipArchive;

use super::limits;
use super::words::{Problem, Result};
use crate::strings::grouped;

pub struct Member {
    pub name: String,
    pub bytes: Result<Vec<u8>>,
}

/// What an operating system leaves among the real files.
pub fn is_litter(path: &str) -> bool {
    path.split('/')
        .any(|part| part.starts_with("._") || ["__MACOSX", ".DS_Store", "Thumbs.db"].contains(&part))
}

/// Takes the unpacked size out of `room`, before unpacking anything.
pub fn unpack(bytes: &[u8], room: &mut u64) -> Result<Vec<Member>> {
    let damaged = |error: zip::result::ZipError| Problem::damaged("zip", error);
    let mut archive = ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.len() > limits::FILES_IN_ZIP {
        return Err(Problem::new("many-files", &[("most", &grouped(limits::FILES_IN_ZIP))]));
    }
    let mut listed = Vec::new();
    for index in 0..archive.len() {
        let file = archive.by_index_raw(index).map_err(damaged)?;
        let name = file.name().map_err(damaged)?.replace('\\', "/");
        if !file.is_dir() && !is_litter(&name) {
            listed.push((index, name, file.size(), file.encrypted()));
        }
    }
    super::pile::take_room(room, listed.iter().fold(0, |sum, file| sum.saturating_add(file.2)))?;

    let member = |(index, name, size, is_encrypted): (usize, String, u64, bool)| {
        let mut read = || {
            let file = archive
                .by_index(index)
                .map_err(|_| Problem::new(if is_encrypted { "encrypted" } else { "packed-oddly" }, &[]))?;
            let mut bytes = Vec::new();
            // The listed size may be a lie.
            file.take(size + 1).read_to_end(&mut bytes).map_err(|error| Problem::damaged("zip", error))?;
            if bytes.len() as u64 == size {
                Ok(bytes)
            } else {
                Err(Problem::new("cut-short", &[("format", "zip")]))
            }
        };
        Member { name, bytes: read() }
    };
    Ok(listed.into_iter().map(member).collect())
}
