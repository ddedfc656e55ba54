//! Fetching an address. No other module touches the network or knows the HTTP client.

use std::io::{self, Read};
use std::sync::Arc;

use jiff::Timestamp;
use ureq::tls::{RootCerts, TlsConfig};
use ureq::{Agent, Error};

use super::address::Address;
use super::answer::{Answer, Bounds, Failure, Validators};

const MOST_REDIRECTS: u32 = 8;
/// In seconds, for a server that asks for a pause and names none.
const USUAL_WAIT: i64 = 5 * 60;

pub(super) fn get(
    address: &Address,
    known: &Validators,
    bounds: Bounds,
) -> Result<Answer, Failure> {
    let mut request = agent(address, bounds).get(address.reveal());
    if let Some(etag) = &known.etag {
        request = request.header("If-None-Match", etag);
    } else if let Some(date) = &known.last_modified {
        request = request.header("If-Modified-Since", date);
    }
    let response = request.call().map_err(|error| explain(error, bounds))?;
    let header = |name: &str| Some(response.headers().get(name)?.to_str().ok()?.to_owned());
    match response.status().as_u16() {
        200 | 203 => {}
        304 if *known != Validators::default() => return Ok(Answer::Unchanged),
        status => return Err(refusal(status, header("Retry-After"))),
    }
    let validators = Validators {
        etag: header("ETag"),
        last_modified: header("Last-Modified"),
    };
    let declared = header("Content-Length").and_then(|length| length.parse::<u64>().ok());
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
        false => Ok(Answer::Content(bytes, validators)),
    }
}

fn agent(address: &Address, bounds: Bounds) -> Agent {
    // rustls now prefers aws-lc for its post-quantum key exchange, but that is a far larger C library to build.
    #[allow(deprecated)]
    let provider = rustls::crypto::ring::default_provider();
    let tls = TlsConfig::builder()
        .root_certs(RootCerts::PlatformVerifier)
        .unversioned_rustls_crypto_provider(Arc::new(provider));
    let config = Agent::config_builder()
        .tls_config(tls.build())
        .https_only(address.is_encrypted())
        .http_status_as_error(false)
        .max_redirects(MOST_REDIRECTS)
        .timeout_global(Some(bounds.time))
        .user_agent(concat!("Ordino/", env!("CARGO_PKG_VERSION")))
        .accept("text/calendar, */*;q=0.5");
    let config = if address.is_local() {
        config.proxy(None)
    } else {
        config
    };
    config.build().new_agent()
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
        wait: retry_after
            .and_then(seconds)
            .or((status == 429).then_some(USUAL_WAIT)),
    }
}

/// In words of our own, since the client's may quote the address.
fn explain(error: Error, bounds: Bounds) -> Failure {
    let of_tls = |error: &rustls::Error| match error {
        rustls::Error::InvalidCertificate(_) => "the server's certificate is not trusted",
        _ => "no secure connection could be made",
    };
    let cause = match &error {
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
        Error::TooManyRedirects | Error::RedirectFailed => "the server's redirects lead nowhere",
        Error::RequireHttpsOnly(_) => "the server redirects to an address without encryption",
        Error::Http(_) | Error::BadUri(_) => "the address is not valid",
        Error::Protocol(_) | Error::Decompress(..) | Error::LargeResponseHeader(..) => {
            "the answer is damaged"
        }
        _ => "the server cannot be reached",
    };
    cause.into()
}
