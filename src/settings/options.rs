//! Named options that belong to no one piece of maths.

use crate::choice::choice;

choice! {
    Technique {
        /// The polygon's own normal, lit per fragment.
        Phong = "phong",
        /// The normal comes from a tangent-space normal map.
        Normal = "normal",
        /// Normal mapping at a coordinate shifted by one height sample.
        Parallax = "parallax",
        /// The same, with Welsh's offset limiting.
        ParallaxLimited = "parallax-limited",
        /// Normal mapping where the ray really meets the height field.
        Reference = "reference",
    }
}

choice! {
    Output {
        Lit = "lit",
        /// The world-space shading normal, as n·0.5 + 0.5.
        Normal = "normal",
        /// The fractional part of the shifted coordinate, in red and green.
        Uv = "uv",
    }
}

choice! {
    /// Draws the scene once for every combination of two settings.
    Table {
        None = "none",
        /// `normal-matrix` against `winding`.
        Mirror = "mirror",
        /// `tbn-product` against `tbn-layout`.
        Tbn = "tbn",
    }
}

choice! { Layout { Lesson = "lesson", View = "view", } }
choice! { Theme { Auto = "auto", Light = "light", Dark = "dark", } }
choice! { Backend { Auto = "auto", WebGpu = "webgpu", WebGl2 = "webgl2", } }
choice! { Switch { On = "on", Off = "off", } }
