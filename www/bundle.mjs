// Writes dist/ from www/ and what `cargo xtask` has put in www/generated/.
import { copyFile, mkdir, readFile, rm, writeFile } from "node:fs/promises";
import { build, transform } from "esbuild";
import subsetFont from "subset-font";

const ascii = String.fromCharCode(...Array.from({ length: 95 }, (_, index) => 32 + index));
const words = await Promise.all(
  ["www/generated/course.json", "slides/en/strings.txt", "slides/en/diagrams.txt"].map((path) =>
    readFile(path, "utf8"),
  ),
);

// The fonts are cut down to the characters in use. Any other falls back to a system font.
const fonts = [
  {
    name: "sans",
    folder: "@fontsource-variable/inter",
    file: "inter-latin-wght-normal.woff2",
    characters: `${ascii}−–…·${words.join("")}`,
    options: { variationAxes: { wght: { min: 400, max: 700 } } },
  },
  {
    name: "italic",
    folder: "@fontsource/stix-two-text",
    file: "stix-two-text-latin-400-italic.woff2",
    characters: ascii.replace(/[^a-z]/gi, ""),
  },
  {
    name: "greek",
    folder: "@fontsource/stix-two-text",
    file: "stix-two-text-greek-400-italic.woff2",
    characters: "αβθρ",
  },
];

await rm("dist", { recursive: true, force: true });
await mkdir("dist/assets", { recursive: true });
for (const { name, folder, file, characters, options } of fonts) {
  const whole = await readFile(`node_modules/${folder}/files/${file}`);
  await writeFile(
    `www/generated/${name}.woff2`,
    await subsetFont(whole, characters, { targetFormat: "woff2", ...options }),
  );
  await copyFile(`node_modules/${folder}/LICENSE`, `dist/assets/${name}-font-licence.txt`);
}

/** The element puts its styles in its shadow root, so it imports them as text. */
const stylesAsText = {
  name: "styles-as-text",
  setup(bundler) {
    bundler.onLoad({ filter: /\.css$/ }, async ({ path }) => {
      const { code } = await transform(await readFile(path), { loader: "css", minify: true });
      return { contents: code, loader: "text" };
    });
  },
};

await build({
  entryPoints: ["www/src/tangent-lab.ts"],
  outdir: "dist",
  bundle: true,
  splitting: true,
  minify: true,
  format: "esm",
  target: "es2022",
  loader: { ".wasm": "file", ".woff2": "file" },
  assetNames: "assets/[name]-[hash]",
  chunkNames: "assets/[name]-[hash]",
  plugins: [stylesAsText],
  logLevel: "warning",
});
await copyFile("www/index.html", "dist/index.html");
