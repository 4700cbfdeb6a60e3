//! Serves `dist/` to this computer only.

use std::fs::File;
use std::path::{Component, Path, PathBuf};

use anyhow::{Result, anyhow};
use tiny_http::{Header, Response};

use crate::process::root;

pub struct Server {
    http: tiny_http::Server,
    prefix: &'static str,
}

impl Server {
    /// Port 0 takes any free one. `prefix` is the path that the site appears under, with both slashes.
    pub fn bind(port: u16, prefix: &'static str) -> Result<Self> {
        let http = tiny_http::Server::http(("127.0.0.1", port))
            .map_err(|error| anyhow!("cannot listen on port {port}: {error}"))?;
        Ok(Self { http, prefix })
    }

    pub fn address(&self) -> String {
        format!("http://{}{}", self.http.server_addr(), self.prefix)
    }

    pub fn run(&self) {
        for request in self.http.incoming_requests() {
            let path = file_for(request.url(), self.prefix).map(|file| root().join("dist").join(file));
            let opened =
                path.filter(|path| path.is_file()).and_then(|path| Some((File::open(&path).ok()?, path)));
            // A failure here only means that the browser has hung up.
            let _ = match opened {
                Some((file, path)) => {
                    let header = |name: &str, value: &str| {
                        Header::from_bytes(name, value).expect("the headers are ASCII")
                    };
                    let response =
                        Response::from_file(file).with_header(header("Content-Type", media_type(&path)));
                    request.respond(response.with_header(header("Cache-Control", "no-cache")))
                }
                None => request.respond(Response::from_string("Not found").with_status_code(404)),
            };
        }
    }
}

/// Relative to `dist/`, and never outside it.
fn file_for(url: &str, prefix: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(prefix)?;
    let file = Path::new(if path.is_empty() { "index.html" } else { path });
    file.components().all(|part| matches!(part, Component::Normal(_))).then(|| file.to_owned())
}

fn media_type(path: &Path) -> &'static str {
    match path.extension().and_then(|extension| extension.to_str()) {
        Some("html") => "text/html; charset=utf-8",
        Some("js") => "text/javascript",
        Some("wasm") => "application/wasm",
        Some("woff2") => "font/woff2",
        Some("txt") => "text/plain; charset=utf-8",
        _ => "application/octet-stream",
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_files_inside_the_site_are_served() {
        assert_eq!(file_for("/lab/?slide=mirror", "/lab/"), Some("index.html".into()));
        assert_eq!(file_for("/lab/assets/a.js", "/lab/"), Some("assets/a.js".into()));
        for outside in ["/lab/../Cargo.toml", "/lab//Cargo.toml", "/index.html"] {
            assert_eq!(file_for(outside, "/lab/"), None, "{outside}");
        }
    }
}
