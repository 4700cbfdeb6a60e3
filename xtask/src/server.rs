//! Serves `dist/` to this computer only.

use std::fs;
use std::io::{self, Read, Write};
use std::net::{SocketAddr, TcpListener, TcpStream};
use std::path::{Component, Path, PathBuf};

use anyhow::{Context, Result};

use crate::process::root;
use crate::reload::Reloads;

/// Room for the longest address that the lab writes, many times over.
const LONGEST_REQUEST: usize = 64 * 1024;

pub struct Server {
    listener: TcpListener,
    socket: SocketAddr,
    prefix: &'static str,
}

impl Server {
    /// Port 0 takes any free one. `prefix` is the path that the site appears under, with both slashes.
    pub fn bind(port: u16, prefix: &'static str) -> Result<Self> {
        let listener = TcpListener::bind(("127.0.0.1", port))
            .with_context(|| format!("cannot listen on port {port}"))?;
        Ok(Self { socket: listener.local_addr()?, listener, prefix })
    }

    pub fn address(&self) -> String {
        format!("http://{}{}", self.socket, self.prefix)
    }

    /// Its pages reload when `reloads` says so.
    ///
    /// Each connection has its own thread. Browsers open spare ones and leave them idle, and in
    /// tiny_http's pool a request could wait behind one of those for ever.
    pub fn run(&self, reloads: Option<&Reloads>) {
        std::thread::scope(|scope| {
            for connection in self.listener.incoming().flatten() {
                // A failure only means that the browser has hung up.
                scope.spawn(move || answer(connection, self.prefix, reloads));
            }
        });
    }
}

fn answer(mut connection: TcpStream, prefix: &str, reloads: Option<&Reloads>) -> io::Result<()> {
    let url = requested_url(&mut connection)?;
    if let Some((reloads, version)) = reloads.zip(url.strip_prefix("/reload/")) {
        connection
            .write_all(b"HTTP/1.1 200 OK\r\nContent-Type: text/event-stream\r\nConnection: close\r\n\r\n")?;
        reloads.wait_for_change(version);
        return connection.write_all(b"data: reload\n\n");
    }
    // `www/build/plugins.mjs` gives this address to a wasm file that is not built yet.
    if let Some((reloads, build)) = reloads.zip(url.strip_prefix("/pending/")) {
        reloads.reload_when_built(build);
    }
    let read = |file: PathBuf| {
        let mut body = fs::read(root().join("dist").join(&file)).ok()?;
        // Not the single file, which the lab copies into a saved lecture.
        let is_page =
            file.extension().is_some_and(|it| it == "html") && file != Path::new("tangent-lab.html");
        body.extend(reloads.filter(|_| is_page).map(Reloads::script).unwrap_or_default().bytes());
        Some(("200 OK", media_type(&file), body))
    };
    let not_found = || ("404 Not Found", "text/plain".into(), b"Not found".to_vec());
    let (status, media_type, body) = file_for(&url, prefix).and_then(read).unwrap_or_else(not_found);
    let head = format!(
        "HTTP/1.1 {status}\r\nContent-Type: {media_type}\r\nContent-Length: {}\r\n\
         Cache-Control: no-cache\r\nAccess-Control-Allow-Origin: *\r\nConnection: close\r\n\r\n",
        body.len()
    );
    connection.write_all(&[head.as_bytes(), &body].concat())
}

fn requested_url(connection: &mut TcpStream) -> io::Result<String> {
    let mut bytes = vec![0; LONGEST_REQUEST];
    let mut length = 0;
    loop {
        match connection.read(&mut bytes[length..])? {
            0 => return Err(io::ErrorKind::UnexpectedEof.into()),
            count => length += count,
        }
        let mut headers = [httparse::EMPTY_HEADER; 100];
        let mut request = httparse::Request::new(&mut headers);
        if request.parse(&bytes[..length]).map_err(io::Error::other)?.is_complete() {
            return Ok(request.path.unwrap_or_default().to_owned());
        }
    }
}

/// Relative to `dist/`, and never outside it.
fn file_for(url: &str, prefix: &str) -> Option<PathBuf> {
    let path = url.split('?').next()?.strip_prefix(prefix)?;
    let file = Path::new(if path.is_empty() { "index.html" } else { path });
    file.components().all(|part| matches!(part, Component::Normal(_))).then(|| file.to_owned())
}

fn media_type(path: &Path) -> String {
    let media_type = mime_guess::from_path(path).first_or_octet_stream();
    let charset = if media_type.type_() == "text" { "; charset=utf-8" } else { "" };
    format!("{media_type}{charset}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_burst_of_connections_that_stay_open_is_all_answered() {
        for _ in 0..30 {
            let server = Server::bind(0, "/").unwrap();
            let socket = server.socket;
            std::thread::spawn(move || server.run(None));
            std::thread::sleep(std::time::Duration::from_millis(5));
            let mut connections: Vec<_> = (0..12).map(|_| TcpStream::connect(socket).unwrap()).collect();
            for connection in connections.iter_mut().rev() {
                let mut status = [0; 12];
                connection.set_read_timeout(Some(std::time::Duration::from_secs(10))).unwrap();
                connection.write_all(b"GET /missing HTTP/1.1\r\nHost: lab\r\n\r\n").unwrap();
                connection.read_exact(&mut status).unwrap();
                assert_eq!(&status, b"HTTP/1.1 404");
            }
        }
    }

    #[test]
    fn a_page_reloads_after_a_change_and_when_a_build_that_it_waits_for_is_there() {
        let reloads: &Reloads = Box::leak(Box::new(Reloads::new()));
        let server = Server::bind(0, "/").unwrap();
        let socket = server.socket;
        std::thread::spawn(move || server.run(Some(reloads)));
        let get = |path: &str| {
            let mut connection = TcpStream::connect(socket).unwrap();
            write!(connection, "GET {path} HTTP/1.1\r\n\r\n").unwrap();
            connection
        };
        let listen = || get(reloads.script().split('"').find(|word| word.starts_with("/reload/")).unwrap());
        let reloads_within = |page: &mut TcpStream, milliseconds: u64| {
            page.set_read_timeout(Some(std::time::Duration::from_millis(milliseconds))).unwrap();
            let mut heard = Vec::new();
            _ = page.read_to_end(&mut heard);
            heard.ends_with(b"data: reload\n\n")
        };

        let mut page = listen();
        let _waiting = get("/pending/import");
        reloads.note_built("slides");
        assert!(!reloads_within(&mut page, 200));
        reloads.note_built("import");
        assert!(reloads_within(&mut page, 10_000));

        let mut page = listen();
        assert!(!reloads_within(&mut page, 200));
        reloads.reload_pages();
        assert!(reloads_within(&mut page, 10_000));
    }

    #[test]
    fn only_files_inside_the_site_are_served() {
        assert_eq!(file_for("/lab/?slide=mirror", "/lab/"), Some("index.html".into()));
        assert_eq!(file_for("/lab/assets/a.js", "/lab/"), Some("assets/a.js".into()));
        for outside in ["/lab/../Cargo.toml", "/lab//Cargo.toml", "/index.html"] {
            assert_eq!(file_for(outside, "/lab/"), None, "{outside}");
        }
    }
}
