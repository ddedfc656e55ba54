//! A calendar's address. Whoever knows it can read the calendar, so it has no `Display`, and its `Debug` hides it.

use std::fmt;
use std::net::IpAddr;

use base64::prelude::{BASE64_STANDARD, Engine};
use percent_encoding::percent_decode_str;
use serde::{Deserialize, Serialize};

use crate::files::is_address;

#[derive(Clone, PartialEq, Eq, Serialize, Deserialize)]
#[serde(try_from = "String", into = "String")]
pub(crate) struct Address(String);

/// An address cut into `scheme://credentials@server/rest`.
struct Parts<'a> {
    scheme: &'a str,
    credentials: Option<&'a str>,
    /// The host, with any port.
    server: &'a str,
    rest: &'a str,
}

impl Address {
    fn parts(&self) -> Parts<'_> {
        let (scheme, after) = self.0.split_once("://").unwrap_or_default();
        let (authority, rest) = after.split_at(after.find(['/', '?', '#']).unwrap_or(after.len()));
        let split = authority.rsplit_once('@');
        Parts {
            scheme,
            credentials: split.map(|(credentials, _)| credentials),
            server: split.map_or(authority, |(_, server)| server),
            rest,
        }
    }

    pub(super) fn without_credentials(&self) -> String {
        let parts = self.parts();
        format!("{}://{}{}", parts.scheme, parts.server, parts.rest)
    }

    /// The `Authorization` header for the name and password in the address, if it has any.
    pub(super) fn authorization(&self) -> Option<String> {
        let credentials = self.parts().credentials?;
        let mut bytes: Vec<u8> = percent_decode_str(credentials).collect();
        bytes.extend((!credentials.contains(':')).then_some(b':'));
        Some(format!("Basic {}", BASE64_STANDARD.encode(bytes)))
    }

    /// Whether the scheme, the host and the port are the same.
    pub(super) fn shares_origin(&self, other: &Self) -> bool {
        let origin = |address: &Self| {
            let usual_port = if address.is_encrypted() {
                ":443"
            } else {
                ":80"
            };
            let server = address.parts().server;
            let server = server.strip_suffix(usual_port).unwrap_or(server);
            (address.is_encrypted(), server.to_lowercase())
        };
        origin(self) == origin(other)
    }

    /// Where a `Location` header leads from here. The crate `url` could tell, but it brings the tables of Unicode along.
    pub(super) fn redirected(&self, location: &str) -> Result<Self, &'static str> {
        let Parts {
            scheme,
            server,
            rest,
            ..
        } = self.parts();
        let path = rest.split(['?', '#']).next().unwrap_or_default();
        let folder = path.rsplit_once('/').map_or("", |(folder, _)| folder);
        let whole = match location.as_bytes() {
            _ if is_address(location) => location.into(),
            [b'/', b'/', ..] => format!("{scheme}:{location}"),
            [b'/', ..] => format!("{scheme}://{server}{location}"),
            [b'?', ..] => format!("{scheme}://{server}{path}{location}"),
            _ => format!("{scheme}://{server}{}", descend(folder, location)),
        };
        let is_open = whole.to_lowercase().starts_with("http:");
        match Self::try_from(whole) {
            Ok(next) if next.is_encrypted() || !self.is_encrypted() => Ok(next),
            _ if is_open => Err("the server redirects to an address without encryption"),
            _ => Err("the server's redirects lead nowhere"),
        }
    }

    /// Whether it is on this computer, the one place that may be asked without encryption.
    pub(super) fn is_local(&self) -> bool {
        let host = self.host();
        host.eq_ignore_ascii_case("localhost")
            || host.parse().is_ok_and(|ip: IpAddr| ip.is_loopback())
    }

    fn is_encrypted(&self) -> bool {
        self.parts().scheme == "https"
    }

    fn host(&self) -> &str {
        let server = self.parts().server;
        let mut parts = match server.strip_prefix('[') {
            Some(bracketed) => bracketed.split(']'),
            None => server.split(':'),
        };
        parts.next().unwrap_or_default()
    }
}

/// Joins a relative path to a folder, and follows its leading `./` and `../`.
fn descend(mut folder: &str, mut path: &str) -> String {
    while let Some((step @ ("." | ".."), rest)) = path.split_once('/') {
        if step == ".." {
            folder = folder.rsplit_once('/').map_or("", |(parent, _)| parent);
        }
        path = rest;
    }
    format!("{folder}/{path}")
}

impl TryFrom<String> for Address {
    type Error = &'static str;

    fn try_from(text: String) -> Result<Self, Self::Error> {
        let (scheme, rest) = text.trim().split_once("://").unwrap_or_default();
        let scheme = match scheme.to_lowercase().as_str() {
            "https" | "webcal" | "webcals" => "https",
            "http" => "http",
            _ => return Err("an address must begin with https:// or webcal://"),
        };
        let escaped = |byte: u8| match byte.is_ascii_graphic() && !b"\\\"<>".contains(&byte) {
            true => char::from(byte).to_string(),
            false => format!("%{byte:02X}"),
        };
        let address = Self(format!(
            "{scheme}://{}",
            rest.bytes().map(escaped).collect::<String>()
        ));
        if address.host().is_empty() {
            Err("the address names no server")
        } else if !address.is_encrypted() && !address.is_local() {
            Err("an http:// address would be sent in the open; write https:// in its place")
        } else {
            Ok(address)
        }
    }
}

impl From<Address> for String {
    fn from(address: Address) -> Self {
        address.0
    }
}

impl fmt::Debug for Address {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Address(..)")
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_redirect_is_read_from_where_it_was_given() {
        let from = Address::try_from("https://me@example.org/a/b/c.ics?k=/1".to_owned()).unwrap();
        for (location, expected, is_same_origin) in [
            ("d.ics", "https://example.org/a/b/d.ics", true),
            ("../.././../d", "https://example.org/d", true),
            ("?k=2", "https://example.org/a/b/c.ics?k=2", true),
            (
                "/d?to=https://x",
                "https://example.org/d?to=https://x",
                true,
            ),
            ("//Example.org:443/d", "https://Example.org:443/d", true),
            (
                "https://example.org:8443/d",
                "https://example.org:8443/d",
                false,
            ),
            ("https://example.com", "https://example.com", false),
        ] {
            let next = from.redirected(location).unwrap();
            assert_eq!(next.shares_origin(&from), is_same_origin, "{location}");
            assert_eq!(String::from(next), expected);
        }
        for location in [
            "http://example.org/d",
            "http://localhost/d",
            "ftp://example.org",
        ] {
            assert!(from.redirected(location).is_err(), "{location}");
        }
    }

    #[test]
    fn only_this_computer_is_asked_in_the_open() {
        let read = |text: &str| Address::try_from(text.to_owned()).map(String::from);
        assert_eq!(
            read("Webcal://example.org/a b.ics").unwrap(),
            "https://example.org/a%20b.ics"
        );
        for text in [
            "http://127.0.0.1:8080/a",
            "http://me:word@localhost/a",
            "http://[::1]:80",
        ] {
            assert_eq!(read(text).unwrap(), text);
        }
        for text in [
            "http://example.org/a",
            "http://localhost@example.org",
            "ftp://example.org",
            "https:///a",
        ] {
            assert!(read(text).is_err(), "{text}");
        }
    }
}
