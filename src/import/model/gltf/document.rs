//! A glTF or GLB file's JSON, and the bytes that it points to.

use std::collections::BTreeSet;
use std::io::Read;
use std::rc::Rc;

use base64::Engine;
use base64::engine::general_purpose::STANDARD_NO_PAD;
use gltf_json::buffer::{Buffer, View};
use gltf_json::{Index, Root};
use percent_encoding::percent_decode_str;
use serde_json::Value;

use super::compression::{DRACO, MESHOPT};
use crate::file_set::FileSet;
use crate::text::decode;
use crate::window::Seekable;
use crate::words::{Problem, Result, excerpt, say};

/// Extensions that the lab reads, or that hold only metadata.
const UNDERSTOOD: &[&str] = &[
    DRACO,
    MESHOPT[0],
    MESHOPT[1],
    "EXT_mesh_gpu_instancing",
    "EXT_texture_webp",
    "KHR_materials_pbrSpecularGlossiness",
    "KHR_mesh_quantization",
    "KHR_texture_basisu",
    "KHR_texture_transform",
    "KHR_xmp",
    "KHR_xmp_json_ld",
    "MSFT_texture_dds",
];
/// The geometry can be read without extensions that start so, even if the file requires them.
const DISPENSABLE: [&str; 5] =
    ["KHR_texture_", "EXT_texture_", "KHR_materials_", "KHR_lights_", "KHR_animation_"];

pub struct Document {
    /// The geometry and the nodes.
    pub root: Root,
    /// The materials, textures, samplers and images. They stay JSON, since extensions change their shape.
    pub appearance: Value,
    /// For each buffer, its bytes and where in them it starts.
    buffers: Vec<(Rc<Vec<u8>>, usize)>,
    /// The entries of the buffers that are separate files.
    pub supports: Vec<usize>,
    pub ignored_extensions: BTreeSet<String>,
    /// Keys of `files.txt`, for what the file has beyond its materials and the lab does not show.
    pub unshown: Vec<&'static str>,
}

/// `what` is a key of `files.txt`.
pub fn broken(what: &str) -> Problem {
    Problem::damaged("glTF", say(what, &[]))
}

fn cut_short() -> Problem {
    Problem::cut_short("glTF")
}

/// The JSON, and where the binary chunk starts.
pub fn split(bytes: &[u8]) -> Result<(&[u8], Option<usize>)> {
    if !bytes.starts_with(b"glTF") {
        return Ok((bytes, None));
    }
    let word = |at: usize| {
        bytes.get(at..).and_then(<[u8]>::first_chunk).map(|word| u32::from_le_bytes(*word) as usize)
    };
    if word(4).ok_or_else(cut_short)? != 2 {
        return Err(Problem::new("gltf-version", &[]));
    }
    let whole = word(8).and_then(|length| bytes.get(..length)).ok_or_else(cut_short)?;
    let json = word(12).and_then(|length| whole.get(20..)?.get(..length)).ok_or_else(cut_short)?;
    let binary = 20 + json.len() + 8;
    Ok((json, (whole.get(binary - 4..binary) == Some(b"BIN\0")).then_some(binary)))
}

/// The JSON of a GLB file, without reading the rest.
pub fn json_chunk(file: &mut dyn Seekable) -> Option<Vec<u8>> {
    let mut head = [[0; 4]; 5];
    let mut json = Vec::new();
    file.rewind().and_then(|()| file.read_exact(head.as_flattened_mut())).ok()?;
    let [[b'g', b'l', b'T', b'F'], [2, 0, 0, 0], _, length, _] = head else { return None };
    file.take(u32::from_le_bytes(length).into()).read_to_end(&mut json).ok()?;
    Some(json)
}

/// The bytes in a `data:` URI. `None` for any other.
pub fn inline_bytes(uri: &str) -> Option<Result<Vec<u8>>> {
    let (kind, data) =
        uri.get(..5).filter(|scheme| scheme.eq_ignore_ascii_case("data:")).and(uri.split_once(','))?;
    let mut bytes: Vec<u8> = percent_decode_str(data).collect();
    if !kind.ends_with(";base64") {
        return Some(Ok(bytes));
    }
    bytes.retain(|byte| *byte != b'=' && !byte.is_ascii_whitespace());
    Some(STANDARD_NO_PAD.decode(bytes).map_err(|_| broken("gltf.base64")))
}

/// Some exporters forget the percent-encoding.
pub fn resolve(file_set: &FileSet, holder: usize, uri: &str) -> Option<usize> {
    file_set
        .resolve(holder, &percent_decode_str(uri).decode_utf8_lossy())
        .or_else(|| file_set.resolve(holder, uri))
}

/// Drops application data, which may have any shape, turns `3.0` into `3`, and lists the extensions in use.
fn tidy(value: &mut Value, extensions: &mut BTreeSet<String>) {
    match value {
        Value::Array(items) => items.iter_mut().for_each(|item| tidy(item, extensions)),
        Value::Object(members) => {
            members.remove("extras");
            let used = members.get("extensions").and_then(Value::as_object);
            extensions.extend(used.into_iter().flat_map(|used| used.keys().cloned()));
            members.values_mut().for_each(|member| tidy(member, extensions));
        }
        Value::Number(number) if number.is_f64() => {
            if let Some(whole) = number.as_f64().filter(|n| n.fract() == 0.0 && (0.0..1e15).contains(n)) {
                *number = (whole as u64).into();
            }
        }
        _ => {}
    }
}

/// Empty unless `list` is an array.
pub fn items(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().into_iter().flatten()
}

fn check_support(json: &Value) -> Result<()> {
    if json["asset"]["version"].as_str().is_some_and(|version| !version.starts_with('2')) {
        return Err(Problem::new("gltf-version", &[]));
    }
    let mut required = items(&json["extensionsRequired"]).filter_map(Value::as_str);
    match required
        .find(|name| !UNDERSTOOD.contains(name) && !DISPENSABLE.iter().any(|prefix| name.starts_with(prefix)))
    {
        Some(name) => Err(Problem::new("gltf-extension", &[("extension", &excerpt(name))])),
        None => Ok(()),
    }
}

fn unshown_features(json: &Value) -> Vec<&'static str> {
    let morphs_appearance = items(&json["meshes"])
        .flat_map(|mesh| items(&mesh["primitives"]))
        .flat_map(|primitive| items(&primitive["targets"]).filter_map(Value::as_object))
        .any(|target| target.keys().any(|name| name.starts_with("TEXCOORD") || name.starts_with("COLOR")));
    let features = [
        (!json["animations"][0].is_null(), "feature.animations"),
        (!json["cameras"][0].is_null(), "feature.cameras"),
        (!json["scenes"][1].is_null(), "feature.scenes"),
        (morphs_appearance, "feature.morphed-appearance"),
    ];
    features.into_iter().filter_map(|(is_used, feature)| is_used.then_some(feature)).collect()
}

impl Document {
    /// Its buffers stay empty until [`Self::find_buffers`].
    pub fn parse(json: &[u8]) -> Result<Self> {
        let problem = |error: serde_json::Error| {
            if error.is_eof() { cut_short() } else { Problem::damaged("glTF", error) }
        };
        let mut json: Value = serde_json::from_str(decode(json).trim_end_matches('\0')).map_err(problem)?;
        check_support(&json)?;
        let mut ignored_extensions = BTreeSet::new();
        tidy(&mut json, &mut ignored_extensions);
        ignored_extensions.retain(|name| !UNDERSTOOD.contains(&&name[..]));
        let unshown = unshown_features(&json);
        // `gltf_json` requires the list of nodes, which an empty scene leaves out.
        let scenes = json.get_mut("scenes").and_then(Value::as_array_mut);
        for scene in scenes.into_iter().flatten().filter_map(Value::as_object_mut) {
            scene.entry("nodes").or_insert(Value::Array(Vec::new()));
        }
        let mut take = |keys: &[&str]| -> Value {
            keys.iter().filter_map(|key| Some((*key, json.get_mut(key)?.take()))).collect()
        };
        let appearance = take(&["materials", "textures", "samplers", "images"]);
        let geometry = take(&[
            "asset",
            "accessors",
            "buffers",
            "bufferViews",
            "meshes",
            "nodes",
            "scene",
            "scenes",
            "skins",
        ]);
        Ok(Self {
            root: serde_json::from_value(geometry).map_err(problem)?,
            appearance,
            buffers: Vec::new(),
            supports: Vec::new(),
            ignored_extensions,
            unshown,
        })
    }

    /// `binary` is where the entry's own binary chunk starts.
    pub fn find_buffers(&mut self, file_set: &FileSet, index: usize, binary: Option<usize>) -> Result<()> {
        let file = &file_set.entries[index].bytes;
        for buffer in &self.root.buffers {
            // The uncompressed copy of meshopt data is never read, so it need not be there.
            let is_fallback = buffer.extensions.as_ref().is_some_and(|extensions| {
                MESHOPT
                    .iter()
                    .any(|name| extensions.others.get(*name).is_some_and(|used| used["fallback"] == true))
            });
            let (bytes, start) = match buffer.uri.as_deref().filter(|_| !is_fallback) {
                // If the file has no binary chunk, this buffer is empty. That is an error only when it is read.
                None => binary.map_or_else(Default::default, |start| (file.clone(), start)),
                Some(uri) if let Some(bytes) = inline_bytes(uri) => (Rc::new(bytes?), 0),
                Some(uri) => {
                    let Some(support) = resolve(file_set, index, uri) else {
                        let name = excerpt(&percent_decode_str(uri).decode_utf8_lossy());
                        return Err(Problem::new("no-buffer", &[("file", &name)]));
                    };
                    let entry = &file_set.entries[support];
                    if (entry.bytes.len() as u64) < buffer.byte_length.0 {
                        return Err(Problem::new("short-buffer", &[("file", &entry.name)]));
                    }
                    self.supports.push(support);
                    (entry.bytes.clone(), 0)
                }
            };
            self.buffers.push((bytes, start));
        }
        Ok(())
    }

    pub fn add_buffer(&mut self, bytes: Vec<u8>) -> Index<Buffer> {
        self.buffers.push((Rc::new(bytes), 0));
        Index::new(self.buffers.len() as u32 - 1)
    }

    pub fn bytes(&self, buffer: usize, offset: u64, length: u64) -> Result<&[u8]> {
        let found = self.buffers.get(buffer).and_then(|(bytes, start)| {
            bytes.get(*start..)?.get(usize::try_from(offset).ok()?..)?.get(..usize::try_from(length).ok()?)
        });
        found.ok_or_else(|| broken("gltf.range"))
    }

    /// Its bytes, and its stride if it has one.
    pub fn view(&self, index: Index<View>) -> Result<(&[u8], Option<usize>)> {
        let view = self.root.get(index).ok_or_else(|| broken("gltf.range"))?;
        let bytes =
            self.bytes(view.buffer.value(), view.byte_offset.unwrap_or_default().0, view.byte_length.0)?;
        Ok((bytes, view.byte_stride.map(|stride| stride.0)))
    }
}
