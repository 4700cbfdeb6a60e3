//! Which panel is the large one when a step is presented.

use serde::{Deserialize, Serialize};
use tangent_lab::settings::{Assignment, Exhibit, Settings, read_setting};
use ts_rs::TS;

#[derive(Clone, Copy, Default, Deserialize, PartialEq, Serialize, TS)]
#[serde(rename_all = "lowercase")]
pub enum Lead {
    View,
    Diagram,
    /// An ordinary slide, which has no 3D view in any layout.
    #[default]
    Text,
}

impl Lead {
    /// For a step that names none. `scenes` change its settings in turn: the slide's, its own, and each target's.
    pub fn usual<'a>(has_diagram: bool, scenes: impl Iterator<Item = &'a Vec<Assignment>>) -> Self {
        let mut settings = Settings::default();
        let mut needs_room = |scene: &Vec<Assignment>| {
            for (name, text) in scene {
                // This fails for a dial, which is not a setting and can be skipped.
                _ = read_setting(&mut settings, name, text);
            }
            settings.is_cut_open()
                || settings.comparison().scenes.len() > 1
                || matches!(settings.exhibit_on_show(), Exhibit::Normals | Exhibit::Frustum)
        };
        // The slide's own settings are never shown without the step's.
        let has_wide_view = scenes.map(&mut needs_room).skip(1).any(|needs_room| needs_room);
        if has_diagram && !has_wide_view { Self::Diagram } else { Self::View }
    }
}
