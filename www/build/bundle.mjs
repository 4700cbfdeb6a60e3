// Writes dist/ from www/ and what `cargo xtask` has put in www/generated/.
import { createHash } from "node:crypto";
import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { join, parse, relative } from "node:path";
import { build, transform } from "esbuild";
import { decoderGlue } from "./decoder-glue.mjs";
import { dataUrl } from "./pack.mjs";
import { previewsFolder } from "./previews-folder.mjs";
import { splitCourse } from "./split-course.mjs";
import { writeFonts } from "./subset-fonts.mjs";
import { bookText, writeBook } from "./write-book.mjs";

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

/** A worker is bundled into a string and started from that, which works from any origin and from a file. */
const workersAsText = {
  name: "workers-as-text",
  setup(bundler) {
    bundler.onResolve({ filter: /\?worker$/ }, ({ path, resolveDir }) => ({
      path: `${resolveDir}/${path.replace("?worker", ".ts")}`,
      namespace: "worker",
    }));
    bundler.onLoad({ filter: /./, namespace: "worker" }, async ({ path }) => {
      const { outputFiles } = await build({
        ...common,
        entryPoints: [path],
        format: "iife",
        write: false,
        plugins: [decoderGlue],
      });
      return { contents: outputFiles[0].text, loader: "text" };
    });
  },
};

/** wasm-bindgen's glue holds one instance. Wrapped in a function, it can make another after a panic. */
async function glueFactory(path) {
  const { code } = await transform(await readFile(path, "utf8"), { format: "iife", globalName: "glue" });
  return `export function makeGlue() { ${code}; return glue; }`;
}

const glueAsFactory = {
  name: "glue-as-factory",
  setup(bundler) {
    bundler.onLoad({ filter: /generated.web\w+.web\w+\.js$/ }, async ({ path }) => ({
      contents: await glueFactory(path),
    }));
  },
};

/**
 * esbuild makes a chunk for each set of entry points that share some code, which would cut the first download into
 * over a dozen requests. If every part that loads on demand imports the whole element, there is one such set.
 */
const oneSharedChunk = {
  name: "one-shared-chunk",
  setup(bundler) {
    bundler.onResolve({ filter: /./ }, ({ kind, path, resolveDir }) => {
      if (kind !== "dynamic-import") return undefined;
      const fromRoot = path.startsWith(".") ? `./${relative(".", join(resolveDir, path))}` : path;
      return { path: fromRoot, namespace: "on-demand" };
    });
    bundler.onLoad({ filter: /./, namespace: "on-demand" }, ({ path }) => {
      const names = path.endsWith("?worker") ? "{ default }" : "*";
      const contents = `import "./www/src/embed/element"; export ${names} from ${JSON.stringify(path)};`;
      return { contents, resolveDir: "." };
    });
  },
};

const textName = (code, name) => (code === "en" ? name : `${code}-${name}`);

/**
 * Each wasm file and each font becomes a module that exports the expression which `urlOf` gives for it.
 * The modules of `bundled.d.ts` that are no files say where the texts and the previews are.
 */
function assetsAs(urlOf) {
  const exporting = (expression) => ({ contents: `export default ${expression};` });
  const textUrls = async ([code, { chapters, ...others }]) => {
    const url = (name, json) => urlOf({ name: textName(code, name), ext: ".json" }, json);
    const chapterUrls = await Promise.all(chapters.map((json, index) => url(`chapter-${index + 1}`, json)));
    const members = Object.entries(others).map(async ([name, json]) => `${name}: ${await url(name, json)}`);
    return `"${code}": { chapters: [${chapterUrls}], ${await Promise.all(members)} }`;
  };
  return {
    name: "assets",
    setup(bundler) {
      bundler.onLoad({ filter: /\.(wasm|bin|woff2)$/ }, async ({ path }) =>
        exporting(await urlOf(parse(path), await readFile(path))),
      );
      bundler.onResolve({ filter: /^built:/ }, ({ path }) => ({ path, namespace: "built" }));
      bundler.onLoad({ filter: /text-urls/, namespace: "built" }, async () =>
        exporting(`{ ${await Promise.all(Object.entries(texts).map(textUrls))} }`),
      );
      bundler.onLoad({ filter: /decompress/, namespace: "built" }, () =>
        urlOf === dataUrl
          ? { contents: 'export { decompress as default } from "brotli/decompress";', resolveDir: "." }
          : exporting("undefined"),
      );
      bundler.onLoad({ filter: /book-url/, namespace: "built" }, async () =>
        exporting(await urlOf({ name: "book", ext: ".json" }, JSON.stringify(book))),
      );
      bundler.onLoad({ filter: /search-url/, namespace: "built" }, async () =>
        exporting(await urlOf({ name: "search", ext: ".json" }, texts.en.search)),
      );
      bundler.onLoad({ filter: /previews-folder/, namespace: "built" }, async () =>
        exporting(`"${await previewsFolder()}"`),
      );
    },
  };
}

/** Written out in full, this is the form in which other bundlers find a package's files. */
async function fileBesideScript({ name, ext }, bytes) {
  const file = `assets/${name}-${createHash("sha256").update(bytes).digest("hex").slice(0, 8)}${ext}`;
  await writeFile(`dist/${file}`, bytes);
  return `new URL("./${file}", import.meta.url).href`;
}

await rm("dist", { recursive: true, force: true });
await mkdir("dist/assets", { recursive: true });
const texts = await splitCourse();
await writeFonts(texts);
const book = await bookText();
await writeBook(book);
await copyFile("node_modules/uqr/LICENSE", "dist/assets/uqr-licence.txt");
await copyFile("node_modules/@codemirror/view/LICENSE", "dist/assets/codemirror-licence.txt");
await copyFile("node_modules/idb-keyval/LICENCE", "dist/assets/idb-keyval-licence.txt");
await copyFile("www/decoders-licence.txt", "dist/assets/decoders-licence.txt");
for (const file of ["page.css", "example.html", "example.css", "example.js", "tangent-lab.d.ts"])
  await copyFile(`www/${file}`, `dist/${file}`);

const common = {
  entryPoints: ["www/src/tangent-lab.ts"],
  bundle: true,
  minify: true,
  target: "es2022",
  logLevel: "warning",
};
const { metafile } = await build({
  ...common,
  metafile: true,
  outdir: "dist",
  format: "esm",
  splitting: true,
  // Beside the entry point, since any of them may come to hold the URL of an asset.
  chunkNames: "[name]-[hash]",
  plugins: [oneSharedChunk, stylesAsText, workersAsText, glueAsFactory, assetsAs(fileBesideScript)],
});
const fromBook = async (...asset) => (await fileBesideScript(...asset)).replace('"./', '"../');
await build({
  ...common,
  entryPoints: ["www/src/book/main.ts"],
  outfile: "dist/book/book.js",
  format: "esm",
  plugins: [assetsAs(fromBook)],
});
const assets = await readdir("dist/assets");
const assetOf = (start) => `assets/${assets.find((file) => file.startsWith(`${start}-`))}`;
const earlyTexts = (code) => ({
  chapters: texts[code].chapters.map((_, index) => assetOf(textName(code, `chapter-${index + 1}`))),
  interface: texts[code].interface && assetOf(textName(code, "interface")),
});
const early = {
  webgpu: assetOf("webgpu_bg.wasm.xz"),
  webgl: assetOf("webgl_bg.wasm.xz"),
  previews: await previewsFolder(),
  texts: Object.fromEntries(Object.keys(texts).map((code) => [code, earlyTexts(code)])),
  slides: Object.fromEntries(
    texts.en.chapters.flatMap((json, index) => JSON.parse(json).map(({ id, steps }) => [id, [steps.length, index]])),
  ),
};
const define = { EARLY: JSON.stringify(early) };
await build({ ...common, entryPoints: ["www/src/start.ts"], outdir: "dist", format: "iife", define });

// The browser would otherwise learn of the script's imports only after it has arrived.
const preloads = metafile.outputs["dist/tangent-lab.js"].imports
  .filter(({ kind }) => kind === "import-statement")
  .map(({ path }) => `<link rel="modulepreload" href="${parse(path).base}">`);
const index = await readFile("www/index.html", "utf8");
await writeFile("dist/index.html", index.replace("</head>", `${preloads.join("")}</head>`));

// One classic script with everything inside, which a browser runs from any origin and from a file. It needs no
// previews, since the wasm arrives with it.
const licences = await Promise.all(
  ["sans-font", "italic-font", "uqr", "codemirror", "idb-keyval", "decoders"].map((name) =>
    readFile(`dist/assets/${name}-licence.txt`, "utf8"),
  ),
);
await build({
  ...common,
  outfile: "dist/tangent-lab-inline.js",
  format: "iife",
  define: { "import.meta.url": "scriptUrl" },
  banner: { js: `/*\n${licences.join("\n")}*/\n{const scriptUrl = document.currentScript.src;` },
  footer: { js: "}" },
  plugins: [stylesAsText, workersAsText, glueAsFactory, assetsAs(dataUrl)],
});
const script = (await readFile("dist/tangent-lab-inline.js", "utf8")).replaceAll(/<(?=\/script|!--)/gi, "\\x3c");
const pageStyles = await readFile("www/page.css", "utf8");
const page = index.replace(/<link rel="stylesheet".*<\/script>/s, () => `<style>${pageStyles}</style>`);
await writeFile(
  "dist/tangent-lab.html",
  page.replace("</body>", () => `<script>${script}</script></body>`),
);
