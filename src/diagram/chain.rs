//! A trace as a list that a person can read down, from the coordinate to the colour.

use tangent_lab::probe::Trace;

use crate::prelude::*;

pub struct Link {
    pub name: String,
    pub value: String,
    pub ink: Ink,
}

pub fn chain(trace: &Trace) -> Vec<Link> {
    let heights: Vec<String> = trace.heights.iter().map(|sample| fixed(sample.z, 2)).collect();
    let shadow = trace.unshadowed.map(|share| format!("× {}", fixed(share, 3))).unwrap_or_default();
    let links = [
        ("uv", Ink::Text, uv_pair(trace.uv)),
        ("tangent", Ink::Tangent, triple(trace.frame.x_axis)),
        ("bitangent", Ink::Bitangent, triple(trace.frame.y_axis)),
        ("frame-normal", Ink::Normal, triple(trace.frame.z_axis)),
        ("light", Ink::Light, triple(trace.light)),
        ("eye", Ink::Eye, triple(trace.unstretched_eye)),
        ("hit", Ink::Offset, uv_pair(trace.hit_uv)),
        ("error", Ink::Truth, filled("section.texels", &[("count", &fixed(trace.error, 1))])),
        ("decoded", Ink::Text, trace.tangent_normal.map_or(NO_VALUE.to_owned(), triple)),
        ("normal", Ink::Text, triple(trace.normal)),
        ("shadow", Ink::Light, shadow),
        ("diffuse", Ink::Text, fixed(trace.diffuse, 3)),
        ("specular", Ink::Text, fixed(trace.specular, 3)),
        ("reads", Ink::Text, trace.reads.to_string()),
        ("heights", Ink::Height, if heights.is_empty() { NO_VALUE.to_owned() } else { heights.join(" ") }),
    ];
    links
        .into_iter()
        .filter(|(_, _, value)| !value.is_empty())
        .map(|(key, ink, value)| Link { name: text(&format!("chain.{key}")), value, ink })
        .collect()
}
