//! What became of each file, and what was found in them. `www/src/files/report.ts` has the same shapes.

use serde::{Deserialize, Serialize};

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Role {
    Color,
    Normal,
    Height,
    Mesh,
    Support,
    Unused,
}

impl Role {
    pub const MAPS: [Self; 3] = [Self::Color, Self::Normal, Self::Height];

    /// Its place in [`Self::MAPS`].
    pub fn slot(self) -> Option<usize> {
        Self::MAPS.iter().position(|role| *role == self)
    }
}

/// Whether a normal map's green points up the image or down it.
#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Green {
    OpenGl,
    DirectX,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum White {
    High,
    Deep,
}

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Report {
    /// If not, the scene stays as it is, and `files` lists the latest drop alone.
    pub is_changed: bool,
    pub files: Vec<FileReport>,
    pub findings: Vec<Finding>,
    pub triangles: Option<usize>,
    /// Of the first normal map, and of the first height map.
    pub green: Option<Green>,
    pub white: Option<White>,
    pub has_material: bool,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct FileReport {
    pub key: String,
    /// The id of the dropped file that it is, or is in.
    pub source: u32,
    pub name: String,
    pub role: Role,
    pub error: Option<String>,
    /// Its size, or why it is unused.
    pub detail: String,
    pub is_image: bool,
    /// Part of a model or of an image, and no file of its own.
    pub is_embedded: bool,
    /// Named by the model.
    pub is_claimed: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize)]
#[serde(tag = "topic", content = "value", rename_all = "lowercase")]
pub enum Topic {
    Green(Green),
    White(White),
    /// The `scale` at which the heights have the normal map's slopes.
    Scale(f32),
    Derived,
    Remark,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct Finding {
    /// Of the file that it is about.
    pub key: String,
    #[serde(flatten)]
    pub topic: Topic,
    pub text: String,
    /// Weak evidence, or something wrong.
    pub is_warning: bool,
}
