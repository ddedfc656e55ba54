//! Fetching an address. No other module touches the network or knows the HTTP client.

use std::io::{self, Read};
use std::sync::Arc;
use std::time::{Duration, Instant};

use jiff::Timestamp;
use ureq::http::Response;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Body, Error, Proxy, Timeout};

use super::address::Address;
use super::answer::{Answer, Bounds, Failure, Remedy, Request, Validators};
use crate::files::decode::decode;

const MOST_REDIRECTS: usize = 8;
/// A server may take minutes to put a calendar together, but not to accept a connection.
const LONGEST_CONNECT: Duration = Duration::from_secs(20);
/// In seconds, for a server that asks for a pause and names none.
const USUAL_WAIT: i64 = 5 * 60;
const OWN_USER_AGENT: &str = concat!("Ordino/", env!("CARGO_PKG_VERSION"));

pub(super) fn get(address: &Address, request: &Request, bounds: Bounds) -> Result<Answer, Failure> {
    let (response, was_redirected) = follow_redirects(address, request, bounds)?;
    match response.status().as_u16() {
        200 | 203 => {}
        304 if request.known != Validators::default() => return Ok(Answer::Unchanged),
        500 if was_redirected => return Err(unknown_program()),
        status => return Err(refusal(status, header(&response, "Retry-After"))),
    }
    let validators = Validators {
        etag: header(&response, "ETag"),
        last_modified: header(&response, "Last-Modified"),
    };
    let charset = response.body().charset().map(String::from);
    let bytes = read_body(response, bounds)?;
    let charset = charset.filter(|_| !request.has_encoding);
    let text = charset.and_then(|charset| recoded(&bytes, &charset));
    Ok(Answer::Content(text.map_or(bytes, Vec::from), validators))
}

/// The client could follow them, but it would pass credentials on to another port of the same host.
fn follow_redirects(
    linked: &Address,
    request: &Request,
    bounds: Bounds,
) -> Result<(Response<Body>, bool), Failure> {
    let start = Instant::now();
    let mut address = linked.clone();
    for redirects in 0..=MOST_REDIRECTS {
        let left = bounds.time.saturating_sub(start.elapsed());
        let mut call = agent(&address, left)?
            .get(address.without_credentials())
            .header("User-Agent", request.user_agent.unwrap_or(OWN_USER_AGENT));
        let inherited = || {
            linked
                .authorization()
                .filter(|_| address.shares_origin(linked))
        };
        if let Some(authorization) = address.authorization().or_else(inherited) {
            call = call.header("Authorization", authorization);
        }
        if let Some(etag) = &request.known.etag {
            call = call.header("If-None-Match", etag);
        } else if let Some(date) = &request.known.last_modified {
            call = call.header("If-Modified-Since", date);
        }
        let response = call.call().map_err(|error| explain(error, bounds))?;
        let is_redirect = matches!(response.status().as_u16(), 301..=303 | 307 | 308);
        match header(&response, "Location").filter(|_| is_redirect) {
            Some(location) => address = address.redirected(&location)?,
            None => return Ok((response, redirects > 0)),
        }
    }
    Err("the server's redirects lead nowhere".into())
}

fn header(response: &Response<Body>, name: &str) -> Option<String> {
    Some(response.headers().get(name)?.to_str().ok()?.to_owned())
}

fn read_body(response: Response<Body>, bounds: Bounds) -> Result<Vec<u8>, Failure> {
    let declared = response.body().content_length();
    if declared.is_some_and(|length| length > bounds.bytes as u64) {
        return Err(bounds.too_large());
    }
    // Counted once unpacked, so that a small compressed answer cannot fill the memory.
    let mut body = response
        .into_body()
        .into_reader()
        .take(bounds.bytes as u64 + 1);
    let mut bytes = Vec::new();
    body.read_to_end(&mut bytes)
        .map_err(|error| explain(error.into(), bounds))?;
    match bytes.len() > bounds.bytes {
        true => Err(bounds.too_large()),
        false => Ok(bytes),
    }
}

/// The body as text, if it needs the charset that the server names. Many servers name Latin-1 for any file,
/// so valid UTF-8 is believed first, unless it has the escapes of a seven-bit code page.
fn recoded(bytes: &[u8], charset: &str) -> Option<String> {
    if str::from_utf8(bytes).is_ok() && !bytes.contains(&0x1b) {
        return None;
    }
    let decoded = decode(bytes, Some(charset.trim_matches('"')));
    decoded.ok().map(|decoded| decoded.text)
}

fn agent(address: &Address, time: Duration) -> Result<Agent, Failure> {
    // rustls now prefers aws-lc for its post-quantum key exchange, but that is a far larger C library to build.
    #[allow(deprecated)]
    let provider = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(provider));
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .proxy(if address.is_local() { None } else { proxy()? })
        .http_status_as_error(false)
        .max_redirects(0)
        .timeout_global(Some(time))
        .timeout_connect(Some(LONGEST_CONNECT))
        .accept("text/calendar, */*;q=0.5");
    Ok(config.build().new_agent())
}

/// The client passes over a setting that it cannot read, and would then connect without a proxy.
fn proxy() -> Result<Option<Proxy>, Failure> {
    let names = [
        "ALL_PROXY",
        "all_proxy",
        "HTTPS_PROXY",
        "https_proxy",
        "HTTP_PROXY",
        "http_proxy",
    ];
    let is_set = |name: &&str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    match (Proxy::try_from_env(), names.into_iter().find(is_set)) {
        (None, Some(name)) => Err(format!("{name} does not name an HTTP or SOCKS proxy").into()),
        (proxy, _) => Ok(proxy),
    }
}

fn unknown_program() -> Failure {
    Failure {
        cause: "the server redirected and then failed (500), as Office 365 may do for a program that it does \
            not know; try giving the link a browser's User-Agent (--user-agent sets it)"
            .into(),
        remedy: Some(Remedy::UserAgent),
    }
}

fn refusal(status: u16, retry_after: Option<String>) -> Failure {
    let meaning = match status {
        401 | 403 => "the server refuses the address, which may have been reset",
        404 | 410 => "the server has no calendar at that address",
        429 => "the server asks for fewer requests",
        500.. => "the server has a fault",
        _ => "the server sent no calendar",
    };
    let seconds = |text: String| {
        let date = jiff::fmt::rfc2822::parse(&text).ok();
        let until = date.map(|date| date.timestamp().duration_since(Timestamp::now()).as_secs());
        text.trim().parse().ok().or(until)
    };
    Failure {
        cause: format!("{meaning} ({status})"),
        remedy: retry_after
            .and_then(seconds)
            .or((status == 429).then_some(USUAL_WAIT))
            .map(Remedy::Wait),
    }
}

/// In words of our own, since the client's may quote the address.
fn explain(error: Error, bounds: Bounds) -> Failure {
    let of_tls = |error: &rustls::Error| match error {
        rustls::Error::InvalidCertificate(_) => "the server's certificate is not trusted",
        _ => "no secure connection could be made",
    };
    let cause = match &error {
        Error::Timeout(Timeout::Connect) => "the server cannot be reached",
        Error::Timeout(_) | Error::BodyStalled => return bounds.too_slow(),
        Error::Io(cause) => match (
            cause.get_ref().and_then(|inner| inner.downcast_ref()),
            cause.kind(),
        ) {
            (Some(tls), _) => of_tls(tls),
            (_, io::ErrorKind::TimedOut | io::ErrorKind::WouldBlock) => return bounds.too_slow(),
            (_, io::ErrorKind::UnexpectedEof | io::ErrorKind::ConnectionReset) => {
                "the answer was cut off"
            }
            _ => "the server cannot be reached",
        },
        Error::Rustls(tls) => of_tls(tls),
        Error::Http(_) | Error::BadUri(_) => "the address is not valid",
        Error::Protocol(_) | Error::Decompress(..) | Error::LargeResponseHeader(..) => {
            "the answer is damaged"
        }
        _ => "the server cannot be reached",
    };
    cause.into()
}
