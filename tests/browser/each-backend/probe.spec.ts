// The CPU twin against the shaders.
import { expect, test } from "../lab";
import { largestGap } from "../picture";

const SCENES = [
  { mesh: "plane", material: "cobbles", camera: "30,20,2.8" },
  { mesh: "sphere", material: "bricks", camera: "-20,25,3.2" },
  { mesh: "torus", material: "cobbles", camera: "10,45,3.6", model: "-1.2,0.3,0,0,1,0,0.2,0,0.9" },
  { mesh: "cube", material: "bricks", camera: "35,25,4.6", light: "3,3,3" },
];

for (const technique of ["phong", "normal", "parallax", "parallax-limited", "reference"]) {
  test(`the probe's colour is the GPU's for ${technique}`, async ({ lab }) => {
    for (const scene of SCENES) {
      await lab.openView({ ...scene, technique }, 640, 480);
      const probes = await lab.element.evaluate((element) => {
        const spread = (i: number, step: number) => 0.2 + 0.6 * ((i * step) % 1);
        return Promise.all(Array.from({ length: 300 }, (_, i) => element.probe(spread(i, 0.7549), spread(i, 0.5698))));
      });
      const gaps = probes.filter(Boolean).map(({ color, gpuColor }) => largestGap(color, gpuColor));
      expect(gaps.length).toBeGreaterThan(150);
      // The rest lie on an edge of the mesh or of the relief, where a fraction of a pixel changes the colour.
      expect(gaps.filter((gap) => gap <= 3).length / gaps.length, `${scene.mesh}: ${gaps}`).toBeGreaterThanOrEqual(
        0.95,
      );
    }
  });
}

test("the probe gives the ramp's worked numbers, and null off the mesh", async ({ lab }) => {
  await lab.openView({ material: "ramp", technique: "parallax", scale: 0.2, bias: 0, camera: "45,0,4" }, 401, 301);
  const probe = await lab.probe(0.5, 0.5);
  const expected = {
    uv: [0.5, 0.5],
    hitUv: [0.6, 0.5],
    trueUv: [0.625, 0.5],
    eye: [Math.SQRT1_2, 0, Math.SQRT1_2],
    normal: [-0.19612, 0, 0.98058],
  };
  // Ten-bit normals are good to 0.002 at this scale.
  for (const [name, value] of Object.entries(expected))
    expect(largestGap(probe[name], value), name).toBeLessThan(0.003);
  expect([probe.height, probe.samples]).toEqual([expect.closeTo(0.5, 4), 1]);
  expect(await lab.probe(0.02, 0.02)).toBeNull();
  expect(await lab.probe(1.5, 0.5)).toBeNull();
  await expect(lab.probe(Number.NaN, 0.5)).rejects.toThrow("two numbers");
});
