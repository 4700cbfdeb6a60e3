//! The inputs of each exercise, with a scene for each. A failure shows the first case that fails, so the
//! plainest cases come first.

use std::sync::LazyLock;

use glam::{Mat3, Vec2, Vec3, vec2, vec3};
use tangent_lab::math::march::March;
use tangent_lab::math::normal_map::{decode_normal as decoded, encode_normal};
use tangent_lab::math::parallax::{HeightField, Relief, ray_run, true_hit};
use tangent_lab::scene::mesh::Mesh;
use tangent_lab::settings::{Camera, DETAIL_REPEATS, MeshId, Settings, Switch};
use tangent_lab::shader::call::{Arguments, Numbers};
use tangent_lab::shader::random::Random;

use super::Case;
use super::height_map::TestMap;

/// `case!([arguments], "setting" => value, …)`. A value is a word, or anything that converts to numbers.
macro_rules! case {
    ([$($argument:expr),+] $(, $name:literal => $value:expr)* $(,)?) => {
        Some(Case { arguments: [$($argument.numbers()),+].concat(), settings: vec![$(($name, $value.as_setting())),*] })
    };
}

trait AsSetting {
    fn as_setting(&self) -> String;
}

impl<T: Numbers> AsSetting for T {
    fn as_setting(&self) -> String {
        // Adding zero turns −0 into 0.
        let rounded = |number: &f32| ((number * 1e4).round() / 1e4 + 0.0).to_string();
        self.numbers().iter().map(rounded).collect::<Vec<_>>().join(",")
    }
}

impl AsSetting for str {
    fn as_setting(&self) -> String {
        self.to_owned()
    }
}

/// The camera that `point` sees in the direction `eye`.
fn camera(point: Vec3, eye: Vec3) -> Vec3 {
    let camera = Camera { distance: 3.6, ..Camera::default() }.seen_from(point, eye);
    vec3(camera.azimuth, camera.elevation, camera.distance)
}

fn on_plane(uv: Vec2) -> Vec3 {
    (2.0 * uv - 1.0).extend(0.0)
}

/// To two decimals, so that a student can check a case with a calculator.
fn rounded(random: &mut Random, low: f32, high: f32) -> f32 {
    (100.0 * random.between(low, high)).round() / 100.0
}

fn any_uv(random: &mut Random) -> Vec2 {
    vec2(rounded(random, 0.1, 0.9), rounded(random, 0.1, 0.9))
}

fn any_relief(random: &mut Random) -> (f32, f32) {
    (rounded(random, 0.03, 0.15), rounded(random, -0.1, -0.01))
}

/// T, B and N, and the model matrix and `uv-mirror` that give the plane that frame.
fn any_frame(random: &mut Random, index: usize) -> (Mat3, Mat3, &'static str) {
    let model = if index < 2 { Mat3::from_cols(Vec3::NEG_Z, Vec3::Y, Vec3::X) } else { random.rotation() };
    let is_mirrored = index % 2 == 1;
    let tangent = if is_mirrored { -model.x_axis } else { model.x_axis };
    (Mat3 { x_axis: tangent, ..model }, model, if is_mirrored { "on" } else { "off" })
}

pub fn blinn_phong(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let turn = if index < 2 { Mat3::IDENTITY } else { random.rotation() };
    let (light, eye, shininess) = match index {
        0 => (vec3(0.6, 0.0, 0.8), Vec3::Z, 8.0),
        1 => (vec3(0.8, 0.0, -0.6), Vec3::Z, 2.0),
        _ => (
            random.direction(if index.is_multiple_of(4) { -0.9 } else { 0.1 }),
            random.direction(0.2),
            random.between(1.0, 25.0).floor(),
        ),
    };
    // Many shaders fade the highlight out near the horizon. And H has no direction where L is opposite e.
    if (-0.02..0.1).contains(&light.z) || (light + eye).length() < 0.3 {
        return None;
    }
    let [n, light, eye] = [Vec3::Z, light, eye].map(|vector| turn * vector);
    case!([n, light, eye, shininess], "probe" => n, "light" => n + 3.0 * light, "camera" => camera(n, eye), "shininess" => shininess)
}

/// Filtering shortens a normal, so most of these texels are not of unit length.
pub fn decode_normal(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let normal = decoded(map.material.normal_texel(uv, 0.0, 0.1));
    let length = if index < 4 { 1.0 } else { random.between(0.6, 1.0) };
    if (normal.y.abs() < 0.2) != (index == 3) {
        return None;
    }
    case!([encode_normal(length * normal)], "material" => "domes", "scale" => 0.1_f32, "probe" => on_plane(uv))
}

pub fn bump_normal(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let scale = any_relief(random).0;
    let texel_size = map.texel() * if index < 64 { Vec2::ONE } else { vec2(2.0, 5.0) };
    let is_level = map.height(uv + texel_size) == map.height(uv - texel_size);
    if is_level && index % 16 != 15 {
        return None;
    }
    case!([uv, texel_size, scale], "material" => "domes", "scale" => scale, "probe" => on_plane(uv))
}

pub fn triangle_tangent(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let corners = [vec3(-0.8, -0.7, 0.0), vec3(0.9, -0.6, 0.0), vec3(-0.3, 0.9, 0.0)]
        .map(|corner| corner + Vec3::from_array([0; 3].map(|_| (random.between(-3.0, 3.0)).round() / 10.0)));
    let uvs = if index < 2 {
        [Vec2::ZERO, Vec2::AXES[index], Vec2::AXES[1 - index]].map(|uv| 0.5 * uv)
    } else {
        [0; 3].map(|_| any_uv(random))
    };
    let duv1 = uvs[1] - uvs[0];
    let duv2 = uvs[2] - uvs[0];
    if duv1.perp_dot(duv2).abs() < 0.1 {
        return None;
    }
    let [corner_list, uv_list] =
        [corners.map(|it| it.as_setting()).join(","), uvs.map(|it| it.as_setting()).join(",")];
    case!(
        [corners[1] - corners[0], corners[2] - corners[0], duv1, duv2],
        "mesh" => "triangle", "uv-mirror" => "off", "uv-rotation" => "0", "corners" => corner_list[..], "corner-uvs" => uv_list[..],
        "probe" => corners.iter().sum::<Vec3>() / 3.0, "camera" => "0,0,3.4",
    )
}

pub fn bitangent(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let (frame, model, mirror) = any_frame(random, index);
    case!(
        [frame.z_axis, frame.x_axis.extend(frame.determinant().signum())],
        "mesh" => "plane", "model" => model.transpose(), "uv-mirror" => mirror, "probe" => Vec3::ZERO,
        "camera" => camera(Vec3::ZERO, frame.z_axis), "light" => model * vec3(0.3, 2.0, 1.2),
    )
}

pub fn world_to_tangent(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let (frame, model, mirror) = any_frame(random, index);
    let v = if index < 2 { vec3(0.8, 0.0, 0.6) } else { random.direction(-1.0) };
    case!(
        [frame, v],
        "mesh" => "plane", "model" => model.transpose(), "uv-mirror" => mirror, "probe" => Vec3::ZERO,
        "camera" => camera(Vec3::ZERO, frame.z_axis), "light" => 3.0 * v,
    )
}

pub fn polar_to_tangent(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let (a, n) = match index {
        0 => (vec3(1.0, 2.0, 2.0) / 3.0, vec3(2.0, 3.0, 6.0) / 7.0),
        1 => (Vec3::X, Vec3::NEG_Z),
        _ => (random.direction(-1.0), random.direction(-1.0)),
    };
    if n.y.abs() > 0.95 {
        return None;
    }
    case!([a, n], "probe" => n, "light" => n + 3.0 * a, "camera" => camera(n, n))
}

pub fn parallax_offset(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let (scale, bias) = any_relief(random);
    let eye = match index {
        0 => vec3(0.8, 0.0, 0.6),
        8 => Vec3::Z,
        _ => random.direction(0.1),
    };
    let h = map.height(uv);
    if index < 4 && h < 0.6 {
        return None;
    }
    let probe = on_plane(uv);
    case!([uv, h, scale, bias, eye], "mesh" => "plane", "material" => "domes", "scale" => scale, "bias" => bias, "probe" => probe, "camera" => camera(probe, eye))
}

/// How far a march of `layers` steps may miss the true hit. Stopping at a step misses by up to four times this.
pub fn quarter_of_a_step(arguments: &[f32]) -> f32 {
    let a = &mut Arguments(arguments);
    let _ = a.vec2();
    let eye = a.vec3();
    let scale = a.number();
    let _ = a.number();
    let layers = a.number();
    0.25 * scale * ray_run(eye).length() / layers + 1e-5
}

pub fn parallax_occlusion(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let (scale, bias) = any_relief(random);
    let layers = random.between(10.0, 33.0) as u32;
    let eye = if index == 8 { Vec3::Z } else { random.direction(0.25) };
    let relief = Relief { scale, bias };
    let hit = true_hit(map, relief, uv, eye);
    let probe = on_plane(uv);
    let case = case!(
        [uv, eye, scale, bias, layers as f32],
        "mesh" => "plane", "material" => "domes", "scale" => scale, "bias" => bias, "layers" => layers as f32, "probe" => probe, "camera" => camera(probe, eye),
    )?;
    // The ray must not graze an edge, where the place of the samples would decide what it hits.
    let is_found = |layers| {
        March { field: map, relief, layers }.occlusion_hit(uv, eye).distance(hit)
            < 0.3 * quarter_of_a_step(&case.arguments)
    };
    let is_on_a_dome = map.height(hit) > 0.2 || index % 8 == 7;
    (is_on_a_dome && [layers - 1, layers, layers + 1, 2 * layers].into_iter().all(is_found)).then_some(case)
}

pub fn hard_shadow(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let scale = any_relief(random).0;
    let light = random.direction(0.15);
    let layers = random.between(16.0, 33.0).floor();
    let start = map.height(uv);
    // How far the surface is above the shadow ray, all along it.
    let excess = |step: u32| {
        map.height(uv + step as f32 / 128.0 * scale * ray_run(light)) - (start + step as f32 / 128.0)
    };
    // Only clear cases, so that any small offset against acne and any spacing of the steps passes.
    let is_clear = match index % 2 {
        0 => (1..=128).all(|step| excess(step) < -0.3 * step as f32 / 128.0),
        _ => (1..=128).filter(|step| excess(*step) > 0.08).count() > 16,
    };
    let probe = on_plane(uv);
    is_clear.then_some(())?;
    case!([uv, light, scale, layers], "mesh" => "plane", "material" => "domes", "scale" => scale, "layers" => layers, "probe" => probe, "light" => probe + 20.0 * light, "camera" => "0,0,3")
}

pub fn displace(random: &mut Random, _: usize, map: &TestMap) -> Option<Case> {
    static TORUS: LazyLock<Mesh> =
        LazyLock::new(|| Settings { mesh: MeshId::Torus, ..Settings::default() }.shape().build());
    let torus = &*TORUS;
    let vertex = torus.vertices()[random.between(0.0, torus.vertices().len() as f32 - 1.0) as usize];
    let (scale, bias) = any_relief(random);
    let units = torus.units_per_uv;
    case!(
        [vertex.position, vertex.normal, map.height(vertex.uv), scale * units, bias * units],
        "mesh" => "torus", "material" => "domes", "scale" => scale, "bias" => bias, "probe" => vertex.position, "camera" => camera(vertex.position, vertex.normal),
    )
}

pub fn bilinear_height(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let size = map.side as f32 * if index < 96 { Vec2::ONE } else { vec2(1.0, 0.5) };
    // Some are within half a texel of the map's edge, where the first texel has the index −1.
    let uv = if index % 8 == 7 { any_uv(random).with_x(0.01) } else { any_uv(random) };
    case!([uv, size], "mesh" => "plane", "material" => "domes", "vertex-mip" => map.level as f32, "probe" => on_plane(uv))
}

pub fn transform_normal(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let (model, n) = match index {
        0 | 1 => (Mat3::from_diagonal(vec3([1.5, -1.5][index], 0.75, 1.0)), vec3(0.6, 0.8, 0.0)),
        _ => (random.invertible(), random.direction(-1.0)),
    };
    let outward = tangent_lab::math::normal_matrix::transform_normal(model, n);
    case!([model, n], "mesh" => "sphere", "model" => model.transpose(), "probe" => n, "camera" => camera(model * n, outward), "light" => model * n + 3.0 * outward)
}

/// The frame is interpolated across a face of a very low-poly sphere, so it is neither unit nor perpendicular.
pub fn mikktspace_normal(random: &mut Random, index: usize, _: &TestMap) -> Option<Case> {
    let (uv_mirror, mirror) = [(Switch::Off, "off"), (Switch::On, "on")][index % 2];
    let sphere =
        Settings { mesh: MeshId::Sphere, segments: 5, uv_mirror, ..Settings::default() }.shape().build();
    let point = sphere.nearest(random.direction(-1.0));
    let (normal, tangent) = (point.blend(|vertex| vertex.normal), point.blend(|vertex| vertex.tangent));
    let probe = point.position();
    (tangent.length() > 0.5).then_some(())?;
    case!([normal, tangent.extend(point.corners[0].handedness), random.direction(0.3)], "uv-mirror" => mirror, "probe" => probe, "camera" => camera(probe, normal.normalize()))
}

/// Compression can take x² + y² past 1, so every eighth case does.
pub fn reconstruct_normal(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let across = decoded(map.material.normal_texel(uv, 0.0, 0.1)).truncate();
    if (across.length() < 0.2) != (index == 3) {
        return None;
    }
    let across = if index % 8 == 7 { across.normalize() * random.between(1.02, 1.12) } else { across };
    let red_green = across * 0.5 + 0.5;
    (red_green.clamp(Vec2::ZERO, Vec2::ONE) == red_green).then_some(())?;
    case!([red_green], "material" => "domes", "scale" => 0.1_f32, "probe" => on_plane(uv))
}

pub fn blend_reoriented(random: &mut Random, index: usize, map: &TestMap) -> Option<Case> {
    let uv = any_uv(random);
    let [base, detail] = [uv, uv * DETAIL_REPEATS].map(|uv| decoded(map.material.normal_texel(uv, 0.0, 0.1)));
    // Where either is flat, most methods agree. Two such cases are enough.
    let is_flat = [base, detail].map(|normal| normal.z > 0.97);
    (is_flat == [index == 6, index == 7]).then_some(())?;
    case!([base, detail], "material" => "domes", "scale" => 0.1_f32, "detail-strength" => 1.0_f32, "probe" => on_plane(uv))
}
