//! Which mistake a seed hides, and in which scene. Links hold seeds, so what a seed gives must not change.

use glam::{Mat3, Vec3, vec3};
use tangent_lab::choice::Choice;
use tangent_lab::settings::Mistake::{
    GreenFlipped, HalfTexel, HeightAsDepth, NoDecode, NoHandedness, NoRenormalize, SrgbNormalMap,
    TangentByNormalMatrix, TbnTransposed, UnnormalizedFrame, VertexNormalizedLight,
};
use tangent_lab::settings::{MaterialId, MeshId, Mistake, Settings, Space, Switch, Technique};

const MISTAKES: usize = 11;

/// Each scene shows several mistakes, so that the scene alone settles nothing.
struct Setup {
    shows: &'static [Mistake],
    arrange: fn(Settings) -> Settings,
}

const SETUPS: [Setup; 4] = [
    Setup {
        shows: &[
            GreenFlipped,
            SrgbNormalMap,
            NoDecode,
            NoHandedness,
            VertexNormalizedLight,
            UnnormalizedFrame,
            HeightAsDepth,
        ],
        arrange: |plain| Settings {
            technique: Technique::Occlusion,
            uv_mirror: Switch::On,
            model: Mat3::IDENTITY * 2.2,
            scale: 0.07,
            bias: -0.035,
            ..plain
        },
    },
    Setup {
        shows: &[NoRenormalize, TbnTransposed, GreenFlipped, NoDecode],
        arrange: |plain| Settings {
            mesh: MeshId::Sphere,
            segments: 5,
            space: Space::Object,
            material: MaterialId::Domes,
            scale: 0.08,
            ..plain
        },
    },
    Setup {
        shows: &[TangentByNormalMatrix, GreenFlipped, SrgbNormalMap],
        arrange: |plain| Settings {
            model: Mat3::from_cols(Vec3::X, vec3(-0.9, 0.8, 0.0), Vec3::Z),
            material: MaterialId::Domes,
            scale: 0.12,
            ..plain
        },
    },
    Setup {
        shows: &[HalfTexel, HeightAsDepth, SrgbNormalMap, GreenFlipped],
        arrange: |plain| Settings {
            technique: Technique::Displacement,
            density: 40,
            wireframe: Switch::On,
            model: Mat3::from_rotation_x(-0.7),
            vertex_mip: 6,
            material: MaterialId::Domes,
            scale: 0.18,
            bias: -0.04,
            ..plain
        },
    },
];

/// An integer hash with no pattern that a student could spot.
fn scrambled(number: u32) -> u32 {
    let mixed = (number ^ number >> 16).wrapping_add(0x9e37_79b9).wrapping_mul(0x85eb_ca6b);
    let mixed = (mixed ^ mixed >> 13).wrapping_mul(0xc2b2_ae35);
    mixed ^ mixed >> 16
}

/// Seeds 1 to 11 hide every mistake once, and so does each further eleven, in another order.
pub fn hidden_mistake(seed: u32) -> Mistake {
    // From the third round, which happens to open with an easy one.
    let index = seed + 3 * MISTAKES as u32 - 1;
    let first = index - index % MISTAKES as u32;
    let rank = (first..first + MISTAKES as u32).filter(|other| scrambled(*other) < scrambled(index)).count();
    Mistake::ALL[1 + rank]
}

/// The puzzle's scene, seen and lit as the user has chosen.
pub fn staged(user: Settings) -> Settings {
    let mistake = hidden_mistake(user.seed);
    let suitable: Vec<&Setup> = SETUPS.iter().filter(|setup| setup.shows.contains(&mistake)).collect();
    let setup = suitable[scrambled(!user.seed) as usize % suitable.len()];
    (setup.arrange)(Settings {
        mistake,
        beside_correct: Switch::On,
        layout: user.layout,
        theme: user.theme,
        backend: user.backend,
        antialias: user.antialias,
        camera: user.camera,
        light: user.light,
        probe: user.probe,
        split: user.split,
        output: user.output,
        seed: user.seed,
        guess: user.guess,
        ..Settings::default()
    })
}
