// What the bundler makes of each kind of file: a style sheet's text, or an absolute URL.
declare module "*.css" {
  const text: string;
  export default text;
}

declare module "*.woff2" {
  const url: string;
  export default url;
}

declare module "*.wasm" {
  const url: string;
  export default url;
}
