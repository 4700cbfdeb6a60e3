// Cuts the compiled course in two: an outline for the first download, and the words of the later slides.
import { readFile, writeFile } from "node:fs/promises";

export async function splitCourse() {
  const course = JSON.parse(await readFile("www/generated/course.json", "utf8"));
  const outline = ({ steps, ...slide }) => ({
    ...slide,
    notes: "",
    isOutline: true,
    // All that the wasm reads, and enough for the page to find its place.
    steps: steps.map(({ diagram, settings, parts, code, question }) => ({
      ...{ diagram, settings, parts, code, title: "", prose: "", formula: "", controls: [] },
      question: question && { reveal: question.reveal, choices: [], right: 0, explanation: "" },
    })),
  });
  const [first, ...later] = course.slides;
  await writeFile("www/generated/outline.json", JSON.stringify({ ...course, slides: [first, ...later.map(outline)] }));
  await writeFile("www/generated/words.json", JSON.stringify(later));
}
