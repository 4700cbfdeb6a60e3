//! The highlight along a row of pixels through the probe, and what the pixels' centres catch of it.

use tangent_lab::math::microfacets::ggx_alpha;
use tangent_lab::probe::{trace_in_view, trace_light};
use tangent_lab::scene::Scene;
use tangent_lab::scene::camera::Projection;
use tangent_lab::scene::picking::SurfacePoint;
use tangent_lab::settings::{LIGHT, Lighting, Switch};

use crate::prelude::*;

/// How many pixels are shown on each side of the probe's pixel.
const PIXELS: f32 = 5.0;
/// The top of the plot. A pixel is white long before this.
const BRIGHTEST: f32 = 2.0;

fn filtered(subject: &Subject, geometric_aa: Switch) -> Scene {
    subject.scene.with(Settings { geometric_aa, lighting: Lighting::Ggx, ..*subject.settings() })
}

/// The point that is seen `x` pixels right of the centre of the probe's pixel.
fn point_at(subject: &Subject, x: f32) -> Option<SurfacePoint> {
    let projection = Projection::filling(subject.settings().camera, subject.surroundings.view_size);
    let pixel = projection.pixel(subject.trace.position)?.floor() + 0.5 + Vec2::X * x;
    subject.scene.pick(projection.ray(pixel), projection.near()).map(|(_, point)| point)
}

fn ruler(size: Vec2) -> Ruler {
    Ruler::along_bottom(size, [-60.0, 60.0])
}

pub struct Glint;

impl Diagram for Glint {
    fn natural_height(&self, _: &Subject, _: f32) -> f32 {
        340.0
    }

    fn draw(&self, subject: &Subject, page: &mut Drawing) {
        let area = panel(above_ruler(page.size));
        let plot = Plot::new(area, [-PIXELS - 0.5, PIXELS + 0.5], [0.0, BRIGHTEST]);
        page.caption(area, &text("glint.caption"));
        page.axes(&plot, &ticks(&[-4.0, -2.0, 0.0, 2.0, 4.0], ""), &ticks(&[0.0, 1.0, 2.0], ""));
        for pixel in -PIXELS as i32..=PIXELS as i32 {
            let Some(point) = point_at(subject, pixel as f32) else { continue };
            let specular = trace_in_view(&subject.scene, point, subject.surroundings.view_size).specular;
            let corners = [vec2(-0.46, 0.0), vec2(-0.46, specular), vec2(0.46, specular), vec2(0.46, 0.0)];
            page.area(&corners.map(|corner| plot.place(corner + Vec2::X * pixel as f32)), Ink::Light, 0.5);
            page.speck(plot.place(vec2(pixel as f32, specular)), Ink::Light);
        }
        let plain = filtered(subject, Switch::Off);
        let specular = |x: f32| point_at(subject, x).map_or(0.0, |point| trace_light(&plain, point).specular);
        page.keyed_curve(&plot, &plot.sampled(176, &specular), 0, &text("glint.true"), Ink::Truth.pen(2.2));
        page.key(&plot, 1, &text("glint.pixels"), Ink::Light.pen(6.0));
        let light = subject.settings().light;
        let marks = [(-60.0, "−60°".to_owned()), (0.0, text("glint.light")), (60.0, "60°".to_owned())];
        page.ruler(ruler(page.size), &marks, "light", light.x.atan2(light.z).to_degrees())
            .looks(Ink::Light, Grip::Sun);
        page.description = text("glint.description");
    }

    fn drag(&self, subject: &Subject, size: Vec2, _: &str, to: Vec2) -> Settings {
        let light = subject.settings().light;
        let (sin, cos) = ruler(size).value(to).to_radians().sin_cos();
        let reach = light.x.hypot(light.z).max(1.0);
        Settings { light: LIGHT.snap_vector(vec3(reach * sin, light.y, reach * cos)), ..*subject.settings() }
    }

    fn readouts(&self, subject: &Subject) -> Vec<Readout> {
        let trace = trace_in_view(
            &filtered(subject, Switch::On),
            subject.trace.point,
            subject.surroundings.view_size,
        );
        let alpha = ggx_alpha(subject.scene.gloss().shininess);
        let widened = trace.noted("geometric_alpha", "return").unwrap_or(alpha);
        vec![("alpha", fixed(alpha, 2)), ("widened", fixed(widened, 2))]
    }
}
