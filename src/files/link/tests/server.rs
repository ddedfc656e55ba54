//! A server on loopback that gives prepared answers in turn.

use std::io::{BufRead, BufReader, Read, Write};
use std::net::TcpListener;
use std::sync::mpsc::{Receiver, Sender, channel};

pub(crate) struct Server {
    port: u16,
    answers: Sender<Option<Vec<u8>>>,
    requests: Receiver<String>,
}

impl Server {
    pub fn start() -> Self {
        let listener = TcpListener::bind("127.0.0.1:0").unwrap();
        let port = listener.local_addr().unwrap().port();
        let (answers, prepared) = channel::<Option<Vec<u8>>>();
        let (seen, requests) = channel();
        std::thread::spawn(move || {
            for answer in prepared {
                let (mut stream, _) = listener.accept().unwrap();
                let lines = BufReader::new(&stream).lines().map_while(Result::ok);
                let head: Vec<String> = lines.take_while(|line| !line.is_empty()).collect();
                let _ = seen.send(head.join("\n").to_lowercase());
                // The client may hang up at any point.
                let _ = match answer {
                    Some(bytes) => stream.write_all(&bytes),
                    None => stream.read_to_end(&mut Vec::new()).map(drop),
                };
            }
        });
        Self {
            port,
            answers,
            requests,
        }
    }

    pub fn address(&self) -> String {
        format!("http://127.0.0.1:{}/private-token/basic.ics", self.port)
    }

    /// `head` is the status and any headers.
    pub fn answer(&self, head: &str, body: &str) {
        self.send(&format!("{head}\r\nContent-Length: {}", body.len()), body);
    }

    /// The body ends where the connection does, unless `head` gives a length.
    pub fn send(&self, head: &str, body: impl AsRef<[u8]>) {
        let head = format!("HTTP/1.1 {head}\r\nConnection: close\r\n\r\n");
        let bytes = [head.as_bytes(), body.as_ref()].concat();
        self.answers.send(Some(bytes)).unwrap();
    }

    /// Takes the next request, and says nothing until the client gives up.
    pub fn stall(&self) {
        self.answers.send(None).unwrap();
    }

    /// Those since the last call, in lower case.
    pub fn requests(&self) -> Vec<String> {
        self.requests.try_iter().collect()
    }
}
