//! A device and a renderer on one canvas.

use std::sync::Arc;

use glam::{UVec2, uvec2};
use js_sys::{Float32Array, Function, Promise};
use render::Renderer;
use wasm_bindgen::prelude::*;
use web_sys::HtmlCanvasElement;

use super::lab::Lab;

const POLL_MS: u32 = 2;

#[wasm_bindgen]
extern "C" {
    #[wasm_bindgen(js_name = setTimeout)]
    fn set_timeout(callback: &Function, milliseconds: u32);
}

#[cfg(target_arch = "wasm32")]
fn surface_target(canvas: HtmlCanvasElement) -> wgpu::SurfaceTarget<'static> {
    wgpu::SurfaceTarget::Canvas(canvas)
}

/// Lets the linter check this crate natively, in one pass with the others.
#[cfg(not(target_arch = "wasm32"))]
fn surface_target(_: HtmlCanvasElement) -> wgpu::SurfaceTarget<'static> {
    unreachable!("only a browser has a canvas")
}

#[wasm_bindgen]
pub struct Gpu {
    surface: wgpu::Surface<'static>,
    config: wgpu::SurfaceConfiguration,
    device: wgpu::Device,
    queue: wgpu::Queue,
    renderer: Renderer,
}

#[wasm_bindgen]
impl Gpu {
    /// Starts whichever back end this build has. `drop_unknown_limits` is called just before the device
    /// is requested, and the function that it returns just after.
    pub async fn start(
        canvas: HtmlCanvasElement,
        #[wasm_bindgen(unchecked_param_type = "() => () => void")] drop_unknown_limits: Function,
    ) -> Result<Gpu, JsError> {
        let instance = wgpu::Instance::new(wgpu::InstanceDescriptor::new_without_display_handle());
        let surface = instance.create_surface(surface_target(canvas))?;
        let options =
            wgpu::RequestAdapterOptions { compatible_surface: Some(&surface), ..Default::default() };
        let adapter = instance.request_adapter(&options).await?;
        let required_limits = wgpu::Limits::downlevel_webgl2_defaults().using_resolution(adapter.limits());
        let descriptor = wgpu::DeviceDescriptor { required_limits, ..Default::default() };
        let restore = drop_unknown_limits.call0(&JsValue::NULL);
        let request = adapter.request_device(&descriptor);
        _ = restore.and_then(|restore| Function::from(restore).call0(&JsValue::NULL));
        let (device, queue) = request.await?;
        device.on_uncaptured_error(Arc::new(|error: wgpu::Error| {
            web_sys::console::error_1(&error.to_string().into())
        }));

        let mut config = surface
            .get_default_config(&adapter, 0, 0)
            .ok_or_else(|| JsError::new("no usable canvas format"))?;
        config.format = config.format.remove_srgb_suffix();
        let renderer = Renderer::new(device.clone(), queue.clone(), config.format);
        Ok(Self { surface, config, device, queue, renderer })
    }

    /// The longest side that a frame may have, in pixels.
    #[wasm_bindgen(getter, js_name = largestSide)]
    pub fn largest_side(&self) -> u32 {
        self.device.limits().max_texture_dimension_2d
    }

    /// Runs a student's function on each row. Rejects with the driver's message if the driver refuses the code.
    #[wasm_bindgen(unchecked_return_type = "Promise<Float32Array>")]
    pub fn evaluate(&self, wgsl: &str, rows: &[f32], heights: &[f32]) -> Promise {
        // An error outside these scopes would count as a fault of the back end.
        let scopes = [wgpu::ErrorFilter::Validation, wgpu::ErrorFilter::Internal]
            .map(|it| self.device.push_error_scope(it));
        let evaluation = self.renderer.evaluate(wgsl, rows, heights);
        let device = self.device.clone();
        let [validation, internal] = scopes;
        let internal = internal.pop();
        let validation = validation.pop();
        wasm_bindgen_futures::future_to_promise(async move {
            if let Some(error) = internal.await.or(validation.await) {
                return Err(JsError::new(&error.to_string()).into());
            }
            loop {
                _ = device.poll(wgpu::PollType::Poll);
                if let Some(results) = evaluation.results() {
                    return Ok(Float32Array::from(&results[..]).into());
                }
                wasm_bindgen_futures::JsFuture::from(Promise::new(&mut |wake, _| {
                    set_timeout(&wake, POLL_MS)
                }))
                .await?;
            }
        })
    }

    /// Makes all that `draw` would need for `lab`, and draws nothing.
    #[wasm_bindgen(js_name = warmUp)]
    pub fn warm_up(&mut self, lab: &Lab, width: u32, height: u32) {
        let size = uvec2(width, height).max(UVec2::ONE);
        for layer in lab.inner.layers(size.as_vec2()) {
            self.renderer.warm_up(&layer, lab.inner.assets(), size);
        }
    }

    pub fn draw(&mut self, lab: &Lab, width: u32, height: u32) -> Result<(), JsError> {
        let size = uvec2(width, height).max(UVec2::ONE);
        if size != uvec2(self.config.width, self.config.height) {
            (self.config.width, self.config.height) = size.into();
            self.surface.configure(&self.device, &self.config);
        }
        let layers = lab.inner.layers(size.as_vec2());
        use wgpu::CurrentSurfaceTexture::{Suboptimal, Success};
        let (Success(frame) | Suboptimal(frame)) = self.surface.get_current_texture() else {
            return Err(JsError::new("the canvas gave no frame to draw in"));
        };
        let target = frame.texture.create_view(&Default::default());
        self.renderer.draw(&layers, lab.inner.assets(), &target, size);
        self.queue.present(frame);
        Ok(())
    }
}

impl Drop for Gpu {
    fn drop(&mut self) {
        self.device.destroy();
    }
}
