//! The exercises, in the order of the course. Their ids and signatures are public.

use super::mistakes::{frames, heights, lighting, normals};
use super::{Exercise, cases};

pub static EXERCISES: [Exercise; 16] = [
    Exercise::new("blinn-phong", "blinn_phong", cases::blinn_phong, &lighting::BLINN_PHONG)
        .with_tolerance(|_| 3e-3),
    Exercise::new("decode-normal", "decode_normal", cases::decode_normal, &normals::DECODE_NORMAL),
    Exercise::new("bump-normal", "bump_normal", cases::bump_normal, &normals::BUMP_NORMAL)
        .reading_mip_level(0)
        .with_tolerance(|_| 3e-3),
    Exercise::new("triangle-tangent", "triangle_tangent", cases::triangle_tangent, &frames::TRIANGLE_TANGENT),
    Exercise::new("bitangent", "bitangent", cases::bitangent, &frames::BITANGENT),
    Exercise::new("to-tangent", "world_to_tangent", cases::world_to_tangent, &frames::WORLD_TO_TANGENT),
    Exercise::new("polar", "polar_to_tangent", cases::polar_to_tangent, &frames::POLAR_TO_TANGENT),
    Exercise::new("parallax-offset", "parallax_offset", cases::parallax_offset, &heights::PARALLAX_OFFSET)
        .with_tolerance(|_| 2e-4),
    Exercise::new(
        "parallax-occlusion",
        "parallax_occlusion",
        cases::parallax_occlusion,
        &heights::PARALLAX_OCCLUSION,
    )
    .reading_mip_level(0)
    .with_tolerance(cases::quarter_of_a_step),
    Exercise::new("self-shadow", "hard_shadow", cases::hard_shadow, &heights::HARD_SHADOW)
        .reading_mip_level(0)
        .with_tolerance(|_| 1e-3),
    Exercise::new("displace", "displace", cases::displace, &heights::DISPLACE).with_tolerance(|_| 2e-4),
    Exercise::new("bilinear", "bilinear_height", cases::bilinear_height, &heights::BILINEAR_HEIGHT)
        .reading_mip_level(5)
        .with_tolerance(|_| 1e-3),
    Exercise::new("normal-matrix", "transform_normal", cases::transform_normal, &normals::TRANSFORM_NORMAL),
    Exercise::new("mikktspace", "mikktspace_normal", cases::mikktspace_normal, &frames::MIKKTSPACE_NORMAL),
    Exercise::new(
        "reconstruct-z",
        "reconstruct_normal",
        cases::reconstruct_normal,
        &normals::RECONSTRUCT_NORMAL,
    ),
    Exercise::new("blend-normals", "blend_reoriented", cases::blend_reoriented, &normals::BLEND_REORIENTED),
];
