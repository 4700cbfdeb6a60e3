//! [`lab::Lab`] for JavaScript.

use std::cell::RefCell;

use diagram::chain::chain;
use glam::vec2;
use js_sys::{Object, Reflect, Uint8Array};
use lab::Assignment;
use lab::dial::{self, DIALS};
use protocol::lab::{ChainLink, CodeListing, Inspection, PixelTrace};
use serde_wasm_bindgen::from_value;
use tangent_lab::choice::Choice;
use tangent_lab::probe::{Trace, trace_pixel};
use tangent_lab::scene::user_files::pieces::Assembly;
use tangent_lab::scene::{Scene, StudentCode, precompute};
use tangent_lab::settings::{FIELDS, Settings};
use wasm_bindgen::prelude::*;

use super::convert::to_js;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(typescript_type = "Types.SlideSetup[]")]
    pub type Slides;
    #[wasm_bindgen(typescript_type = "Types.Assignments")]
    pub type Assignments;
    #[wasm_bindgen(typescript_type = "Types.Target[]")]
    pub type Targets;
}

#[wasm_bindgen]
pub struct Lab {
    pub(super) inner: lab::Lab,
    written: RefCell<Option<WrittenSettings>>,
}

/// The latest result of `get`, and what it was written from.
struct WrittenSettings {
    settings: Settings,
    place: Vec<Assignment>,
    object: Object,
}

#[wasm_bindgen]
pub struct Job(precompute::Job);

#[wasm_bindgen]
impl Job {
    pub fn kind(&self) -> String {
        self.0.kind().name().into()
    }

    pub fn input(&self) -> Vec<u32> {
        self.0.input()
    }
}

#[wasm_bindgen]
pub struct Program(program::Program);

#[wasm_bindgen]
impl Program {
    pub fn write(&self, template: &str, target: &str) -> String {
        self.0.write(template, target)
    }

    /// What `write` leaves in the place of each picture's URL.
    pub fn placeholders(&self) -> Vec<String> {
        program::MAPS.map(String::from).into()
    }

    #[wasm_bindgen(unchecked_return_type = "{ width: number, bytes: Uint8Array<ArrayBuffer> }")]
    pub fn picture(&self, index: usize, side: u32) -> JsValue {
        let program::Picture { size, bytes } = self.0.picture(index, side);
        object([("width", JsValue::from(size.x)), ("bytes", Uint8Array::from(&bytes[..]).into())])
    }
}

fn object<K: AsRef<str>, V: Into<JsValue>>(entries: impl IntoIterator<Item = (K, V)>) -> JsValue {
    let object = Object::new();
    for (key, value) in entries {
        Reflect::set(&object, &key.as_ref().into(), &value.into()).expect("a new object takes any key");
    }
    object.into()
}

fn pixel_trace(trace: &Trace) -> PixelTrace {
    PixelTrace {
        uv: trace.uv.into(),
        hit_uv: trace.hit_uv.into(),
        true_uv: trace.true_uv.into(),
        error: trace.error,
        height: trace.height,
        frame: trace.frame.to_cols_array_2d(),
        light: trace.light.into(),
        eye: trace.unstretched_eye.into(),
        tangent_normal: trace.tangent_normal.map(Into::into),
        normal: trace.normal.into(),
        heights: trace.heights.iter().map(|sample| sample.to_array()).collect(),
        samples: trace.heights.len(),
        reads: trace.reads,
        diffuse: trace.diffuse,
        specular: trace.specular,
        color: (trace.color * 255.0).round().into(),
    }
}

#[wasm_bindgen]
impl Lab {
    #[wasm_bindgen(constructor)]
    pub fn new(slides: Slides, languages: Vec<String>) -> Result<Self, JsError> {
        let mut inner = lab::Lab::new(from_value(slides.into())?);
        inner.languages = languages;
        Ok(Self { inner, written: RefCell::default() })
    }

    #[wasm_bindgen(js_name = replaceCourse)]
    pub fn replace_course(&mut self, slides: Slides) -> Result<(), JsError> {
        self.inner.replace_course(from_value(slides.into())?);
        Ok(())
    }

    pub fn open(&mut self, assignments: Assignments) -> Result<Vec<String>, JsError> {
        Ok(self.inner.open(&from_value::<Vec<_>>(assignments.into())?))
    }

    pub fn set(&mut self, assignments: Assignments) -> Result<Vec<String>, JsError> {
        Ok(self.inner.set(&from_value::<Vec<_>>(assignments.into())?))
    }

    /// `set` as the user does it, which may glide.
    pub fn change(&mut self, assignments: Assignments) -> Result<Vec<String>, JsError> {
        Ok(self.inner.change(&from_value::<Vec<_>>(assignments.into())?))
    }

    /// The notices that `set` would give. It changes nothing.
    pub fn check(&self, assignments: Assignments) -> Result<Vec<String>, JsError> {
        Ok(self.inner.clone().set(&from_value::<Vec<_>>(assignments.into())?))
    }

    pub fn reset(&mut self) {
        self.inner.glide(lab::Lab::reset);
    }

    pub fn play(&mut self, targets: Targets) -> Result<(), JsError> {
        self.inner.play(&from_value::<Vec<_>>(targets.into())?);
        Ok(())
    }

    /// Stops a demonstration where it is.
    pub fn stop(&mut self) {
        self.inner.take_over(|_| ());
    }

    /// `now` is in seconds.
    pub fn advance(&mut self, now: f64) {
        self.inner.advance(now);
    }

    #[wasm_bindgen(js_name = motionTime)]
    pub fn motion_time(&self) -> Option<f32> {
        self.inner.motion_time()
    }

    #[wasm_bindgen(js_name = wipedShare)]
    pub fn wiped_share(&self) -> f32 {
        self.inner.wiped_share()
    }

    #[wasm_bindgen(js_name = isPlaying)]
    pub fn is_playing(&self) -> bool {
        self.inner.is_playing()
    }

    #[wasm_bindgen(js_name = allowsMotion)]
    pub fn allows_motion(&self) -> bool {
        self.inner.allows_motion()
    }

    #[wasm_bindgen(js_name = setPrefersLessMotion)]
    pub fn set_prefers_less_motion(&mut self, prefers: bool) {
        self.inner.surroundings.prefers_less_motion = prefers;
    }

    /// The settings of the present frame that are not yet as `get` gives them.
    #[wasm_bindgen(js_name = onTheirWay, unchecked_return_type = "Partial<Types.Settings>")]
    pub fn on_their_way(&self) -> JsValue {
        let shown = self.inner.shown();
        let moving = FIELDS.iter().filter(|field| !field.is_same(&shown, self.inner.settings()));
        object(moving.map(|field| (field.name, field.write(&shown))))
    }

    /// Another lab in the same state. Free it after use.
    pub fn copy(&self) -> Self {
        Self { inner: self.inner.clone(), written: RefCell::default() }
    }

    #[wasm_bindgen(js_name = pressView)]
    pub fn press_view(&mut self, width: f32, height: f32, x: f32, y: f32) {
        self.inner.press_view(vec2(width, height), vec2(x, y));
    }

    /// Nobody may change the object that this gives.
    #[wasm_bindgen(unchecked_return_type = "Types.Settings")]
    pub fn get(&self) -> JsValue {
        // A frame asks many times, and a drag changes few of them, so only what has changed is written.
        let settings = *self.inner.settings();
        let place = self.inner.place();
        let all = match self.written.take() {
            Some(before) if before.settings == settings && before.place == place => before.object,
            Some(before) => {
                let changes = object(self.inner.changes_from(&before.settings));
                Object::assign(&Object::assign(&Object::new(), &before.object), changes.unchecked_ref())
            }
            None => object(self.inner.get()).unchecked_into(),
        };
        self.written.replace(Some(WrittenSettings { settings, place, object: all.clone() }));
        all.into()
    }

    #[wasm_bindgen(unchecked_return_type = "Partial<Types.Settings>")]
    pub fn differences(&self) -> JsValue {
        object(self.inner.differences())
    }

    #[wasm_bindgen(unchecked_return_type = "Record<string, string>")]
    pub fn readouts(&self) -> JsValue {
        object(self.inner.readouts())
    }

    #[wasm_bindgen(unchecked_return_type = "Record<string, number>")]
    pub fn dials(&self) -> JsValue {
        let subject = self.inner.subject();
        object(DIALS.iter().map(|dial| (dial.name, (dial.value)(&subject))))
    }

    pub fn turn(&mut self, name: &str, value: f32) {
        if let Some(dial) = dial::find(name) {
            self.inner.turn(dial, value);
        }
    }

    #[wasm_bindgen(unchecked_return_type = "Types.Figure")]
    pub fn diagram(&self, width: f32, height: f32) -> JsValue {
        to_js(&lab::figure(self.inner.diagram(vec2(width, height))))
    }

    #[wasm_bindgen(js_name = diagramHeight)]
    pub fn diagram_height(&self, width: f32) -> f32 {
        self.inner.step_diagram().map_or(0.0, |diagram| diagram.natural_height(&self.inner.subject(), width))
    }

    #[wasm_bindgen(unchecked_return_type = "Types.Figure")]
    pub fn overlay(&self, width: f32, height: f32) -> JsValue {
        to_js(&lab::figure(self.inner.overlay(vec2(width, height))))
    }

    /// Tells the diagrams the view's size in device pixels.
    #[wasm_bindgen(js_name = setViewSize)]
    pub fn set_view_size(&mut self, width: f32, height: f32) {
        self.inner.surroundings.view_size = vec2(width, height).max(vec2(1.0, 1.0));
    }

    /// In milliseconds, with the frame from the vertices, the polar formula and its table.
    #[wasm_bindgen(js_name = setFrameTimes)]
    pub fn set_frame_times(&mut self, times: &[f32]) {
        self.inner.surroundings.frame_times = times.try_into().ok();
    }

    /// During a drag, costly figures follow over several frames.
    #[wasm_bindgen(js_name = setDragging)]
    pub fn set_dragging(&mut self, is_dragging: bool) {
        self.inner.surroundings.is_dragging = is_dragging;
    }

    pub fn orbit(&mut self, azimuth: f32, elevation: f32) {
        self.inner.orbit(azimuth, elevation);
    }

    pub fn zoom(&mut self, factor: f32) {
        self.inner.zoom(factor);
    }

    #[wasm_bindgen(js_name = clickView)]
    pub fn click_view(&mut self, width: f32, height: f32, x: f32, y: f32) {
        self.inner.click_view(vec2(width, height), vec2(x, y));
    }

    #[wasm_bindgen(js_name = dragInView)]
    pub fn drag_in_view(&mut self, width: f32, height: f32, handle: &str, x: f32, y: f32) {
        self.inner.drag_in_view(vec2(width, height), handle, vec2(x, y));
    }

    #[wasm_bindgen(js_name = dragInDiagram)]
    pub fn drag_in_diagram(&mut self, width: f32, height: f32, handle: &str, x: f32, y: f32) {
        self.inner.drag_in_diagram(vec2(width, height), handle, vec2(x, y));
    }

    /// In device pixels.
    #[wasm_bindgen(unchecked_return_type = "Types.PixelTrace | null")]
    pub fn trace(&self, width: f32, height: f32, x: f32, y: f32) -> JsValue {
        let trace = trace_pixel(&self.inner.staged(), self.inner.assets(), vec2(width, height), vec2(x, y));
        to_js(&trace.as_ref().map(pixel_trace))
    }

    /// In device pixels.
    #[wasm_bindgen(unchecked_return_type = "Types.Inspection | null")]
    pub fn inspect(&self, width: f32, height: f32) -> JsValue {
        to_js(&self.inner.probed_pixel(vec2(width, height)).map(|(pixel, trace)| {
            let links = chain(&trace).into_iter();
            let chain =
                links.map(|link| ChainLink { name: link.name, value: link.value, ink: link.ink.name() });
            Inspection { pixel: pixel.floor().into(), trace: pixel_trace(&trace), chain: chain.collect() }
        }))
    }

    #[wasm_bindgen(unchecked_return_type = "Types.CodeListing")]
    pub fn listing(&self, width: f32, height: f32) -> JsValue {
        let listing = self.inner.listing(vec2(width, height));
        to_js(&CodeListing { html: listing.html, code: listing.code })
    }

    /// The string says why the scene cannot be written. The page would take an exception for a crash.
    #[wasm_bindgen(unchecked_return_type = "Program | string")]
    pub fn program(&self) -> JsValue {
        let program = program::Program::new(self.inner.staged(), self.inner.assets());
        program.map_or_else(JsValue::from, |program| Program(program).into())
    }

    /// The mesh and the maps, for the debugger. Empty if the model is too large.
    pub fn surfaces(&self) -> Vec<u32> {
        program::Surfaces::pack(&Scene::new(self.inner.staged(), self.inner.assets()))
    }

    /// The model matrix, the camera, the light and the probe, for the debugger.
    pub fn placement(&self) -> Vec<f32> {
        program::Placement::pack(&Scene::new(self.inner.staged(), self.inner.assets()))
    }

    /// `wgsl` must come from the exercise compiler.
    #[wasm_bindgen(js_name = useStudentCode)]
    pub fn use_student_code(&mut self, name: String, wgsl: String) {
        self.inner.use_student_code(StudentCode { function: name, wgsl });
    }

    /// Whether the view or the diagram has a stand-in for a map that a job must make.
    #[wasm_bindgen(js_name = isWaiting)]
    pub fn is_waiting(&self) -> bool {
        self.inner.next_job().is_some()
    }

    #[wasm_bindgen(js_name = nextJob)]
    pub fn next_job(&self) -> Option<Job> {
        self.inner.next_job().map(Job)
    }

    #[wasm_bindgen(js_name = finishJob)]
    pub fn finish_job(&mut self, job: Job, output: &[u32]) {
        self.inner.finish_job(job.0, output);
    }

    pub fn thumbnails(&self) -> Vec<u8> {
        self.inner.thumbnails()
    }

    #[wasm_bindgen(js_name = thumbnailsKey)]
    pub fn thumbnails_key(&self) -> String {
        self.inner.thumbnails_key()
    }

    /// Takes the pieces that the worker has made of the user's files, or none.
    #[wasm_bindgen(js_name = holdFiles)]
    pub fn hold_files(&mut self, pieces: Vec<Uint8Array>) {
        // The old ones go first: there may not be room for both.
        self.inner.hold_files(None);
        let mut assembly = Assembly::default();
        for piece in &pieces {
            let mut start = 0;
            assembly.add(&mut |bytes| {
                piece.subarray(start, start + bytes.len() as u32).copy_to(bytes);
                start += bytes.len() as u32;
            });
        }
        self.inner.hold_files((!pieces.is_empty()).then(|| assembly.finish()));
    }

    #[wasm_bindgen(js_name = showFiles)]
    pub fn show_files(&mut self) {
        self.inner.show_files();
    }

    /// Whether the user's files have a model, and whether they have a material.
    #[wasm_bindgen(js_name = filesOffer, unchecked_return_type = "Record<string, boolean>")]
    pub fn files_offer(&self) -> JsValue {
        object(["mesh", "material"].into_iter().zip(self.inner.files_offer()))
    }

    /// The names of the settings that change nothing at present.
    pub fn idle(&self) -> Vec<String> {
        self.inner.settings().idle(self.inner.assets()).into_iter().map(str::to_owned).collect()
    }

    pub fn animate(&mut self, seconds: f32) {
        self.inner.animate(seconds);
    }
}
