//! The CPU reference for `fragment.wgsl` and `frame.wgsl`.

use glam::{Mat3, Vec2, Vec3, vec2};

use super::function::Function;
use super::maps::Maps;
use super::record::{Notes, Record, note};
use super::silhouette::march_from_shell;
use super::vertex::{VertexOutput, interpolate, transform_vertex, vertex_frame};
use super::vertex_notes::note_vertex_stage;
use super::{Footprint, Trace, outputs};
use crate::math::frame::{
    bitangent, derivative_frame, from_tangent, mikktspace_normal, orthonormal_frame, to_tangent,
    two_sided_frame,
};
use crate::math::lighting::bend_toward_eye;
use crate::math::march::SHADOW_LIFT;
use crate::math::march_detail::tile_margin;
use crate::math::parallax::{HeightField, surface_height};
use crate::math::polar::{polar_factor, polar_frame, polar_transform, tabulated_polar_factor};
use crate::scene::Scene;
use crate::scene::picking::SurfacePoint;
use crate::settings::{Bake, FrameSource, Mapping, Mistake, ShadowEdge, SpecularFilter, Technique, Trap};

pub fn shade_fragment(scene: &Scene, footprint: Footprint, wanted: Notes) -> Trace {
    let point = footprint.point;
    let shading = &scene.shading;
    let maps = &Maps::new(scene, wanted);
    let record = &maps.record;
    let corners = point.corners.map(|vertex| transform_vertex(scene, &vertex));
    let input = &interpolate(&corners, point.weights);
    let marched = shading.has_silhouette.then(|| march_from_shell(maps, &corners, input));
    let base_normal = marched.as_ref().map_or(input.normal, |marched| marched.normal);
    let shader = Shader { scene, maps, record, input: VertexOutput { normal: base_normal, ..*input } };
    if let Some(neighbours) = footprint.neighbours.filter(|_| shading.has_geometric_aa) {
        let normal_at = |point: SurfacePoint| interpolate(&corners, point.weights).normal.normalize_or_zero();
        record.normal_per_pixel.set(neighbours.map(|neighbour| normal_at(neighbour) - normal_at(point)));
    }

    // Into tangent space, and on to the texture coordinate
    let front_frame = shader.fragment_frame(&corners);
    let frame = if shading.is_double_sided { shader.two_sided(front_frame, &point) } else { front_frame };
    let matrix = shading.tbn_matrix(frame);
    let eye = shader.tangent_direction(matrix, input.to_eye);
    let march_eye = scene.march_direction(eye);
    let uv = match &marched {
        Some(marched) => marched.ray.point(marched.distance.unwrap_or(0.0)),
        None => maps.shifted_uv_for_pixel(input.uv, march_eye, &footprint),
    };
    let footprint = if shading.makes(Trap::ShiftedMip) {
        maps.shifted_footprint(footprint, march_eye, uv)
    } else {
        footprint
    };
    let mip_level = footprint.mip_level(&SurfacePoint::uv, maps.normal_source_size());
    note!(record, Function::ChooseMipLevel, return: mip_level);
    note!(record, Function::DirectionInUv, v: eye, stretch: scene.settings.uv_stretch, return: march_eye);
    note!(record, Function::TileMargin, uv: uv, return: tile_margin(uv));
    let light = shader.tangent_direction(matrix, shader.light_vector_at_hit(uv, eye));
    note!(record, Function::ShadeFragment, mip_level: mip_level, frame: frame, e: eye, uv: uv, L: light);
    note!(record, Function::TbnMatrix, T: frame.x_axis, B: frame.y_axis, N: frame.z_axis, return: matrix);
    let unit_light = (scene.space.light - input.position).normalize_or_zero();
    note!(record, Function::WorldToTangent, v: unit_light, return: to_tangent(matrix, shading.tbn_product, unit_light));

    // The normal there
    let tangent_normal = (!shading.technique.has_object_space_normal()).then(|| match shading.mapping {
        Mapping::Triplanar => maps.triplanar_surface_normal(&footprint, front_frame),
        Mapping::Uv => maps.with_detail(&footprint, maps.surface_normal(uv, mip_level), uv),
    });
    let n_in_frame = tangent_normal.map(|n| shader.bent(shader.in_frame(front_frame, n), eye));
    let normal = match n_in_frame {
        Some(n) => {
            let transformed = from_tangent(matrix, shading.tbn_product, n);
            note!(record, Function::TangentToWorld, v: n, return: transformed);
            shader.renormalize(transformed)
        }
        None if shading.technique == Technique::Dense => shader.renormalize(input.dense_normal),
        None => shader.object_space_normal(&footprint, mip_level),
    };
    note!(record, Function::Renormalize, v: input.normal, return: shader.renormalize(input.normal));

    // Light and colour
    let mut terms = if shading.specular_filter == SpecularFilter::Supersampled {
        maps.supersampled_light(&footprint, uv, mip_level, [light, eye])
    } else {
        shader.direct_light(n_in_frame.unwrap_or_default(), normal, light, eye)
    };
    let unshadowed = shading.shadows.map(|edge| {
        let share = maps.march(scene.layers()).light_reaching(uv, scene.march_direction(light), edge == ShadowEdge::Soft);
        let function = if edge == ShadowEdge::Soft { Function::SoftShadow } else { Function::HardShadow };
        note!(record, function, uv: uv, L: light, start: maps.unrecorded_height(uv) + SHADOW_LIFT, return: share);
        share
    });
    terms *= unshadowed.unwrap_or(1.0);
    if shading.bake != Bake::Off {
        let baked = maps.read_baked(&footprint);
        terms = vec2(baked.x, if shading.bake == Bake::Both { baked.y } else { terms.y });
    }
    let albedo = input.color
        * shading.linear_albedo(match shading.mapping {
            Mapping::Triplanar => maps.triplanar_albedo(&footprint, front_frame.z_axis),
            Mapping::Uv => maps.albedo(&footprint, &SurfacePoint::uv, uv),
        });

    let space = &scene.space;
    let position = scene.settings.model * point.position();
    let t = space.to_world * frame.x_axis;
    let b = space.to_world * frame.y_axis;
    let n = space.world_normal_matrix * frame.z_axis;
    let true_uv = if wanted == Notes::LightOnly { uv } else { outputs::true_uv(scene, input) };
    let mut trace = Trace {
        point,
        position,
        uv: input.uv,
        frame: Mat3::from_cols(t.normalize_or_zero(), b.normalize_or_zero(), n.normalize_or_zero()),
        shader_frame: frame,
        world_light: (scene.settings.light - position).normalize_or_zero(),
        light,
        eye: march_eye,
        unstretched_eye: eye,
        height: scene.material.height(input.uv),
        heights: record.heights.take(),
        reads: record.reads.get(),
        hit_uv: uv,
        curved_ray: marched.map(|marched| (marched.ray, marched.distance)),
        true_uv,
        error: uv.distance(true_uv) / scene.material.texel(),
        tangent_normal,
        normal: shader.renormalize(space.world_normal_matrix * normal),
        unshadowed,
        diffuse: terms.x,
        specular: terms.y,
        color: Vec3::ZERO,
        notes: Vec::new(),
    };
    trace.color = outputs::color(maps, &trace, albedo);
    if record.keeps_notes() {
        note_vertex_stage(scene, &point, input, record);
    }
    trace.notes = record.notes.take();
    trace
}

struct Shader<'a> {
    scene: &'a Scene,
    maps: &'a Maps<'a>,
    record: &'a Record,
    input: VertexOutput,
}

impl Shader<'_> {
    fn renormalize(&self, vector: Vec3) -> Vec3 {
        if self.scene.shading.makes(Mistake::NoRenormalize) { vector } else { vector.normalize_or_zero() }
    }

    fn tangent_direction(&self, matrix: Mat3, vector: Vec3) -> Vec3 {
        let shading = &self.scene.shading;
        let unit = vector.normalize_or_zero();
        if shading.goes_to_tangent_per_vertex() {
            unit
        } else {
            self.renormalize(to_tangent(matrix, shading.tbn_product, unit))
        }
    }

    fn fragment_frame(&self, corners: &[VertexOutput; 3]) -> Mat3 {
        let input = &self.input;
        let shading = &self.scene.shading;
        let record = self.record;
        match shading.frame {
            FrameSource::Vertex | FrameSource::MikkTSpace => {
                let frame = vertex_frame(self.scene, input.normal, input.tangent);
                let [t, b, n] = [frame.x_axis, frame.y_axis, frame.z_axis];
                if !shading.uses_frame_as_interpolated() {
                    note!(record, Function::OrthonormalFrame, normal: input.normal, tangent: input.tangent, N: n, T: t, B: b);
                }
                note!(record, Function::Bitangent, N: n, tangent: t.extend(input.true_tangent.w), return: b);
                frame
            }
            // Screen derivatives are just two more steps within the same triangle.
            FrameSource::Derivative => {
                let [first, others @ ..] = corners;
                let steps = others.map(|corner| corner.position - first.position);
                let mut frame =
                    derivative_frame(input.normal, steps, others.map(|corner| corner.uv - first.uv));
                if shading.makes(Mistake::NoHandedness) {
                    frame = orthonormal_frame(frame.z_axis, frame.x_axis, 1.0);
                }
                note!(record, Function::DerivativeFrame, N: input.normal, return: frame);
                frame
            }
            FrameSource::Polar | FrameSource::PolarTable => {
                let space = &self.scene.space;
                let normal = space.pole_axes.transpose() * input.normal.normalize_or_zero();
                let factor = if shading.frame == FrameSource::Polar {
                    polar_factor(normal.y)
                } else {
                    record.count_read();
                    tabulated_polar_factor(normal.y)
                };
                note!(record, Function::PolarFactor, Ny: normal.y, return: factor);
                // The frame's axes depend on how the poles' axes are chosen, so the notes use object space.
                let [n, light] = [input.normal, space.light - input.position].map(|vector| {
                    (Mat3::from_mat4(space.from_model).transpose() * vector).normalize_or_zero()
                });
                if record.keeps_notes() && (n.y - normal.y).abs() < 1e-4 {
                    note!(record, Function::PolarToTangent, A: light, N: n, R: factor, return: polar_transform(light, n, factor));
                }
                space.pole_axes * polar_frame(normal, factor)
            }
        }
    }

    fn two_sided(&self, front: Mat3, point: &SurfacePoint) -> Mat3 {
        let side = if self.scene.shows_front(&point.corners) { 1.0 } else { -1.0 };
        let frame = if self.scene.shading.makes(Mistake::BackNormalOnly) {
            Mat3 { z_axis: side * front.z_axis, ..front }
        } else {
            two_sided_frame(front, side)
        };
        note!(self.record, Function::TwoSidedFrame, side: side, return: frame);
        frame
    }

    /// The coordinates in `frame` of the normal that the map means by `n`.
    fn in_frame(&self, frame: Mat3, n: Vec3) -> Vec3 {
        if self.scene.shading.frame != FrameSource::MikkTSpace {
            return n;
        }
        let VertexOutput { normal: mut mesh_normal, mut tangent, .. } = self.input;
        if self.scene.shading.makes(Mistake::NormalizedFirst) {
            (mesh_normal, tangent) =
                (mesh_normal.normalize_or_zero(), tangent.truncate().normalize_or_zero().extend(tangent.w));
        }
        let normal = mikktspace_normal(mesh_normal, tangent, n);
        note!(self.record, Function::MikktspaceNormal, N: self.input.normal, n: n, B: bitangent(mesh_normal, tangent), return: normal);
        frame.transpose() * normal
    }

    fn bent(&self, n: Vec3, eye: Vec3) -> Vec3 {
        if !self.scene.shading.bends_normals {
            return n;
        }
        let bent = bend_toward_eye(n, eye);
        note!(self.record, Function::BendTowardEye, N: n, e: eye, return: bent);
        bent
    }

    fn light_vector_at_hit(&self, uv: Vec2, eye: Vec3) -> Vec3 {
        if self.scene.shading.technique != Technique::Reference {
            return self.input.to_light;
        }
        let h_sb = surface_height(self.maps.height(uv), self.scene.settings.relief());
        let along_ray = h_sb / eye.z.max(0.1) * self.scene.space.units_per_uv;
        self.input.to_light - self.input.to_eye.normalize_or_zero() * along_ray
    }

    /// In the lighting space.
    fn object_space_normal(&self, footprint: &Footprint, mip_level: f32) -> Vec3 {
        let texel = if self.scene.shading.makes(Trap::ReusedMap) {
            self.maps.normal_texel(self.input.uv, mip_level)
        } else {
            self.maps.read_baked(footprint)
        };
        (self.scene.space.normal_matrix * self.maps.decode_normal(texel)).normalize_or_zero()
    }

    /// `n`, `light` and `eye` are in tangent space, and `normal` in the lighting space.
    fn direct_light(&self, n: Vec3, normal: Vec3, light: Vec3, eye: Vec3) -> Vec2 {
        let input = &self.input;
        let shininess = self.scene.gloss().shininess;
        let facing = light.z;
        if self.scene.shading.technique == Technique::Gouraud {
            note!(self.record, Function::BlinnPhong, shininess: shininess);
            return input.light;
        }
        let [n, light, eye] = if self.scene.shading.lights_in_tangent_space() {
            [n, light, eye]
        } else {
            [normal, input.to_light.normalize_or_zero(), input.to_eye.normalize_or_zero()]
        };
        let terms = self.maps.lighting_terms(n, light, eye);
        let faded = self.scene.shading.fade_at_terminator(terms, facing);
        note!(self.record, Function::FadeAtTerminator, terms: terms, facing: facing, return: faded);
        faded
    }
}
