// Shrinks the WebGPU opening build and its glue in place. The wasm must still have its names.
import { readFile, writeFile } from "node:fs/promises";
import binaryen from "binaryen";

const STEM = "www/generated/webgpu-opening/webgpu-opening";

/** Each of these ends in a trap. Without their messages, so does every place that prepares one. */
const PANICS =
  /::panicking::(panic|assert_failed)|::panic_(already|poisoned|access)|::(\w+_failed|\w+_fail|handle_error|handle_alloc_error)$/;
/** wgpu needs this only in a panic. */
const IN_PANICS = /Features::as_str/;
/** These only add detail to panics and to errors in the console. Each is made to write nothing and report success. */
const DEBUG_TEXT = / as core(\[\w+\])?::fmt::Debug>::fmt/;

/** Blanks each record of a file, a line and a column that a panic would have printed, and the files' names. */
function withoutPlaces(wasm) {
  const parsed = binaryen.readBinary(wasm);
  const { data, offset } = parsed.getDataSegmentInfo(parsed.getDataSegmentByIndex(0));
  const constants = Buffer.from(data);
  const start = wasm.indexOf(constants);
  if (start < 0) throw new Error("The opening build's constants were not found.");
  for (let at = 0; at + 16 <= constants.length; at += 4) {
    const [from, length] = [constants.readUInt32LE(at) - offset, constants.readUInt32LE(at + 4)];
    if (from < 0 || length > 200) continue;
    if (!/^[\w/.-]+\.rs\0$/.test(constants.toString("latin1", from, from + length + 1))) continue;
    wasm.fill(0, start + at, start + at + 16).fill(0, start + from, start + from + length);
  }
  return wasm;
}

const module = binaryen.readBinary(withoutPlaces(await readFile(`${STEM}_bg.wasm`)));
const features = "MutableGlobals NontrappingFPToInt SIMD128 BulkMemory BulkMemoryOpt SignExt ReferenceTypes Multivalue";
module.setFeatures(features.split(" ").reduce((all, name) => all | binaryen.Features[name], 0));

const functions = () =>
  Array.from({ length: module.getNumFunctions() }, (_, index) =>
    binaryen.getFunctionInfo(module.getFunctionByIndex(index)),
  );
const imports = () => functions().filter(({ base }) => base);
const exportNames = () =>
  Array.from(
    { length: module.getNumExports() },
    (_, index) => binaryen.getExportInfo(module.getExportByIndex(index)).name,
  );

for (const { name } of functions().filter(({ base }) => !base)) {
  const replaceBody = (body) => binaryen.Function.setBody(module.getFunction(name), body);
  if (PANICS.test(name) || IN_PANICS.test(name)) replaceBody(module.unreachable());
  else if (DEBUG_TEXT.test(name)) replaceBody(module.i32.const(0));
}

binaryen.setOptimizeLevel(2);
binaryen.setShrinkLevel(2);
binaryen.setLowMemoryUnused(true);
binaryen.setZeroFilledMemory(true);
// Inlining more would leave less for gzip to find, and undo the calls that let a browser optimise a loop.
binaryen.setOneCallerInlineMaxSize(20);
module.optimize();

// Each name of an import ends in a hash, which both files would carry.
const [longImports, longExports] = [imports(), exportNames()];
module.runPasses(["minify-imports-and-exports-and-modules"]);
const [shortImports, shortExports] = [imports(), exportNames()];
if (!module.validate()) throw new Error("The opening build came out damaged.");

const shortImport = new Map(longImports.map(({ base }, index) => [base, shortImports[index].base]));
const glue = (await readFile(`${STEM}.js`, "utf8"))
  .replace(JSON.stringify(longImports[0].module), JSON.stringify(shortImports[0].module))
  .replace(/^ {8}(__wb\w+): (function.*?^ {8}\}[^\n]*\n)/gms, (_, name, rest) =>
    shortImport.has(name) ? `${shortImport.get(name)}: ${rest}` : "",
  )
  .replace(/\bwasm\.(\w+)/g, (_, name) => `wasm.${shortExports[longExports.indexOf(name)]}`);
await writeFile(`${STEM}.js`, glue);
binaryen.setDebugInfo(false);
await writeFile(`${STEM}_bg.wasm`, module.emitBinary());
