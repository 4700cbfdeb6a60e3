const SOFTWARE_WEBGL = ["--enable-unsafe-swiftshader", "--use-angle=swiftshader"];

/** With only some of these, Chromium grants a WebGPU device and leaves the canvas blank. */
export const SOFTWARE_GPU = [
  ...SOFTWARE_WEBGL,
  "--enable-unsafe-webgpu",
  "--enable-features=Vulkan",
  "--use-vulkan=swiftshader",
  "--use-webgpu-adapter=swiftshader",
];

export const NO_GPU = ["--disable-gpu", "--disable-3d-apis"];

export function launchOptions(flags: string[]) {
  const args = [...flags, "--disable-background-networking", "--disable-quic"];
  return process.env.CHROMIUM ? { executablePath: process.env.CHROMIUM, args } : { channel: "chromium", args };
}
