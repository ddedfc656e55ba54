//! Numbers as spreadsheets write them in any country: `1,5`, `1 200`, `1.234,5`, `1.5E+2`.

use std::borrow::Cow;

use crate::basics::Amount;
use crate::basics::text::quoted;

/// Rewrites a number with grouped thousands, a decimal comma or an exponent as plain digits and a point.
fn plain(text: &str) -> Option<Cow<'_, str>> {
    let text = text.strip_prefix('+').unwrap_or(text);
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    if text.is_empty() || digits(text) {
        return (!text.is_empty()).then_some(text.into());
    }
    if text.contains(['e', 'E']) {
        let value: f64 = text.replace(',', ".").parse().ok()?;
        return (0.0..1e30)
            .contains(&value)
            .then(|| format!("{value:.9}").into());
    }
    let point = text
        .rfind(['.', ','])
        .filter(|&at| text.find(&text[at..=at]) == Some(at));
    let (whole, fraction) = point.map_or((text, ""), |at| (&text[..at], &text[at + 1..]));
    let groups: Vec<&str> = whole
        .split(['.', ',', ' ', '\'', '’', '\u{a0}', '\u{202f}', '\u{2009}'])
        .take(9)
        .collect();
    let grouped = groups.len() == 1
        || groups.len() < 9
            && (1..=3).contains(&groups[0].len())
            && groups[1..].iter().all(|group| group.len() == 3);
    let readable =
        grouped && groups.iter().all(|group| digits(group)) && digits(fraction) && text.len() > 1;
    readable.then(|| format!("{}.{fraction}", groups.concat()).into())
}

/// Refuses a number such as `1,500`, where one of `marks` could set off either thousands or decimals.
pub(crate) fn unambiguous(text: &str, marks: &[char]) -> Result<(), String> {
    let doubtful = |number: &&str| {
        number.split_once(marks).is_some_and(|(whole, part)| {
            let digits = whole
                .bytes()
                .chain(part.bytes())
                .all(|byte| byte.is_ascii_digit());
            digits && (1..=3).contains(&whole.len()) && !whole.starts_with('0') && part.len() == 3
        })
    };
    match text
        .split(|c: char| !c.is_ascii_digit() && c != '.' && c != ',')
        .find(doubtful)
    {
        Some(number) => {
            let short = number.trim_end_matches('0').trim_end_matches(marks);
            let decimal = if short == number {
                format!("{number}0")
            } else {
                short.into()
            };
            Err(format!(
                "{} could mean thousands or decimals; write {} or {decimal}",
                quoted(number),
                number.replace(marks, "")
            ))
        }
        None => Ok(()),
    }
}

/// The number times `seconds / 60`, to the nearest thousandth; `None` if the text is no number.
pub(super) fn scaled(text: &str, seconds: i64) -> Option<Result<Amount, String>> {
    const PLACES: usize = 12;
    let number = plain(text)?;
    let (whole, fraction) = number.split_once('.').unwrap_or((&number, ""));
    let padded = fraction.bytes().chain(std::iter::repeat(b'0')).take(PLACES);
    let value = (whole.bytes().chain(padded)).fold(0_i128, |sum, digit| {
        sum.saturating_mul(10).saturating_add((digit - b'0').into())
    });
    let divisor = 60 * 10_i128.pow(PLACES as u32 - 3);
    Some(
        match i64::try_from(
            value
                .saturating_mul(seconds.into())
                .saturating_add(divisor / 2)
                / divisor,
        ) {
            Ok(milli) if milli <= Amount::MAX.milli() => Ok(Amount::from_milli(milli)),
            _ => Err(format!("{} is above the limit of 1000000000", quoted(text))),
        },
    )
}

pub(crate) fn number(text: &str) -> Result<Amount, String> {
    scaled(text, 60).unwrap_or_else(|| text.parse())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn reads_numbers_in_any_locale() {
        for (text, value) in [
            ("1,5", "1.5"),
            ("1.234,5", "1234.5"),
            ("1,234,567", "1234567"),
            ("1 200", "1200"),
            ("1.5E+2", "150"),
            ("0.33333", "0.333"),
        ] {
            assert_eq!(number(text).unwrap().to_string(), value);
        }
        for text in [
            "1,2,3",
            "1 2",
            "-1",
            "NaN",
            "1e99",
            "5%",
            ".",
            "10000000000",
        ] {
            assert!(number(text).is_err(), "{text}");
        }
        assert!(unambiguous("1,500 min", &[',']).is_err() && unambiguous("0,125", &[',']).is_ok());
    }
}
