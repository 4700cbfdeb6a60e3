//! A WebGL canvas's own framebuffer. wgpu's surface is a texture, which it copies there after each frame.

use glam::UVec2;
use wasm_bindgen::prelude::*;
use wgpu::hal::gles::{Api, Texture, TextureInner};

/// Its rows count from the bottom. A pass that draws into it can have no other attachment.
pub fn view(device: &wgpu::Device, format: wgpu::TextureFormat, size: UVec2) -> wgpu::TextureView {
    // WebGL calls it null. As wgpu's "default framebuffer" it would be given draw buffers that WebGL refuses.
    let inner = TextureInner::ExternalFramebuffer { inner: JsValue::NULL.unchecked_into() };
    let descriptor = wgpu::TextureDescriptor {
        label: None,
        size: wgpu::Extent3d { width: size.x, height: size.y, depth_or_array_layers: 1 },
        mip_level_count: 1,
        sample_count: 1,
        dimension: wgpu::TextureDimension::D2,
        format,
        usage: wgpu::TextureUsages::RENDER_ATTACHMENT,
        view_formats: &[],
        texture_binding_view_dimension: None,
    };
    let texture = Texture { inner, ..Texture::default_framebuffer(format) };
    // SAFETY: the framebuffer is that of this device's context, and the caller has given the canvas this
    // size. WebGL clears it, and checks every use of it.
    unsafe {
        device.create_texture_from_hal::<Api>(texture, &descriptor, wgpu::TextureUses::COLOR_TARGET, true)
    }
    .create_view(&Default::default())
}
