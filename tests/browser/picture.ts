import { PNG } from "pngjs";

const BACKGROUND = [27, 30, 38];

export function largestGap(a: number[], b: number[]) {
  return Math.max(...a.map((value, index) => Math.abs(value - b[index])));
}

export const mean = (values: number[]) => values.reduce((sum, value) => sum + value, 0) / values.length;
export const shareAbove = (values: number[], limit: number) => mean(values.map((value) => Number(value > limit)));

export class Picture {
  width: number;
  height: number;
  data: Buffer;

  constructor(png: Buffer) {
    ({ width: this.width, height: this.height, data: this.data } = PNG.sync.read(png));
  }

  pixel(column: number, row: number) {
    const start = 4 * (row * this.width + column);
    return [...this.data.subarray(start, start + 3)];
  }

  /** x and y are from 0 to 1. */
  at(x: number, y: number) {
    return this.pixel(Math.floor(x * this.width), Math.floor(y * this.height));
  }

  isBackground(x: number, y: number) {
    return largestGap(this.at(x, y), BACKGROUND) === 0;
  }

  /** The share of the picture that the model covers. */
  coverage() {
    let covered = 0;
    for (let i = 0; i < 2500; i++) covered += Number(!this.isBackground((i % 50) / 50, Math.floor(i / 50) / 50));
    return covered / 2500;
  }

  /** For each pixel of the middle `share` of the picture, its largest difference in any channel. */
  gaps(other: Picture, share = 1) {
    const range = (length: number) =>
      Array.from({ length: Math.floor(share * length) }, (_, i) => i + Math.floor(((1 - share) * length) / 2));
    return range(this.height).flatMap((row) =>
      range(this.width).map((column) => largestGap(this.pixel(column, row), other.pixel(column, row))),
    );
  }

  /** The mean of every channel of every pixel's difference, from 0 to 255, between two columns. */
  difference(other: Picture, from = 0, to = this.width) {
    if (other.width !== this.width || other.height !== this.height) throw new Error("The pictures differ in size.");
    let sum = 0;
    for (let i = 0; i < this.data.length; i++) {
      const column = (i >> 2) % this.width;
      if (column >= from && column < to) sum += Math.abs(this.data[i] - other.data[i]);
    }
    return sum / (3 * (to - from) * this.height);
  }
}
