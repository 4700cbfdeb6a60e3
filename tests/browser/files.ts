// Files made on the spot, public ones from a folder, and ways to hand them to a lab.
import { readdirSync, readFileSync, statSync } from "node:fs";
import { basename, join } from "node:path";
import { PNG } from "pngjs";

export type Given = { name: string; buffer: Buffer };

export const SAMPLES = process.env.TANGENT_LAB_SAMPLES;

/** One file, or all in a folder. */
export function samples(path: string): Given[] {
  const full = join(SAMPLES, path);
  const paths = statSync(full).isDirectory() ? readdirSync(full).map((name) => join(full, name)) : [full];
  return paths.map((path) => ({ name: basename(path), buffer: readFileSync(path) }));
}

export const given = (name: string, content: string | Buffer): Given => ({ name, buffer: Buffer.from(content) });

/** `at` gives RGB from 0 to 1 for u and v. */
export function png(width: number, height: number, at: (u: number, v: number) => number[], bitDepth = 8) {
  const [Samples, full] = bitDepth === 16 ? [Uint16Array, 65535] : [Uint8Array, 255];
  const values = new Samples(width * height * 4);
  for (let i = 0; i < width * height; i++) {
    const color = at(((i % width) + 0.5) / width, 1 - (Math.floor(i / width) + 0.5) / height);
    values.set(
      [...color, 1].map((value) => Math.round(value * full)),
      4 * i,
    );
  }
  return PNG.sync.write({ width, height, data: Buffer.from(values.buffer) }, { bitDepth });
}

const TAU = 2 * Math.PI;
export const hills = (u: number, v: number) =>
  0.5 + 0.25 * Math.sin(TAU * (2 * u + v)) + 0.2 * Math.sin(TAU * (u - 3 * v) + 1);

/** `green` is 1 for up and −1 for down. */
export function normalMap(green = 1) {
  return png(200, 120, (u, v) => {
    const normal = [
      20 * (hills(u - 1e-3, v) - hills(u + 1e-3, v)),
      20 * green * (hills(u, v - 1e-3) - hills(u, v + 1e-3)),
      1,
    ];
    return normal.map((value) => 0.5 + (0.5 * value) / Math.hypot(...normal));
  });
}

export const heightMap = (height = hills) => png(96, 150, (u, v) => Array(3).fill(height(u, v)), 16);
export const colorMap = () =>
  png(300, 77, (u, v) => [0.6 + 0.3 * Math.sin(TAU * u), 0.6 + 0.3 * Math.cos(TAU * v), 0.4]);

/** Of three sizes, none of them square. */
export const textureSet = () => [
  given("a_diff.png", colorMap()),
  given("a_n.png", normalMap()),
  given("a_disp.png", heightMap()),
];

/** A barrel with vertex colours, with the texture set on all but a painted band. */
export function barrel(): Given[] {
  const [around, up, lines] = [24, 8, ["mtllib barrel.mtl"]];
  for (let i = 0; i < (around + 1) * (up + 1); i++) {
    const [u, v] = [(i % (around + 1)) / around, Math.floor(i / (around + 1)) / up];
    const radius = 0.7 + 0.25 * Math.sin(Math.PI * v);
    const [x, z] = [-Math.sin(TAU * u) * radius, -Math.cos(TAU * u) * radius];
    lines.push(`v ${x.toFixed(5)} ${2 * v} ${z.toFixed(5)} 1 ${1 - 0.5 * v} ${0.5 + 0.5 * v}`, `vt ${2 * u} ${v}`);
  }
  for (let i = 0; i < around * up; i++) {
    const first = 1 + i + Math.floor(i / around);
    const corners = [first, first + 1, first + around + 2, first + around + 1];
    lines.push(
      `usemtl ${i < (around * up) / 4 ? "paint" : "stone"}`,
      `f ${corners.map((corner) => `${corner}/${corner}`).join(" ")}`,
    );
  }
  const mtl =
    "newmtl paint\nKd 0.3 0.5 0.9\nnewmtl stone\nmap_Kd -s 2 1 -o 0.2 0 a_diff.png\nbump a_n.png\ndisp a_disp.png";
  return [given("barrel.obj", lines.join("\n")), given("barrel.mtl", mtl), ...textureSet()];
}

/** The same files inside the page. */
export function inPage(page, files: Given[]) {
  return page.evaluateHandle(
    (files) =>
      files.map(([name, data]) => new File([Uint8Array.from(atob(data), (letter) => letter.charCodeAt(0))], name)),
    files.map(({ name, buffer }) => [name, buffer.toString("base64")]),
  );
}

export async function load(lab, files: Given[]) {
  return lab.element.evaluate((element, files) => element.loadFiles(files), await inPage(lab.page, files));
}
