//! Durations in a sentence: `about an hour`, `for 45 minutes`, `two to three hours`, `полтора часа`.
//!
//! The words are put into figures here, and [`duration`] does the arithmetic.

use crate::basics::Amount;
use crate::language::scan::{DASH, Scan};

const HOURS: &str = "h|hr|hrs|hour|hours|ч|час|часа|часов|часик*";
const MINUTES: &str = "m|min|mins|minute|minutes|м|мин|минут*|分";
const SECONDS: &str = "sec|secs|seconds|сек|секунд*";
pub(crate) const DAYS: &str = "d|day|days|д|дн|день|дня|дней";
const ROUGHLY: &str = "~|≈|about|around|roughly|approx|approximately|maybe|около|примерно|где - то";
const WORKING_DAY: f64 = 8.0;

/// Whether a unit of time comes next, so that the number before it is no date or time of day.
pub(crate) fn sees_unit(scan: Scan) -> bool {
    [HOURS, MINUTES, SECONDS, DAYS]
        .iter()
        .any(|unit| scan.sees(unit))
}

/// A duration with a unit, or a range of them.
pub(crate) fn length(scan: &mut Scan) -> Option<Result<(Amount, Amount), String>> {
    scan.eat("for|takes|taking|lasting|на|займет|в течение");
    scan.eat(ROUGHLY);
    let at_most =
        scan.eat("up to|at most|under|less than|no more than|не больше|не более|максимум");
    let at_least = scan.eat("at least|не меньше|не менее|минимум");
    let figures = scan.attempt(range).or_else(|| {
        let (figures, has_unit) = single(scan)?;
        has_unit.then_some(figures)
    })?;
    scan.eat("or so|long|ish|- ish");
    let at_most = at_most || scan.eat("max|at most|tops");
    // One bound alone is taken to leave half as much again open.
    let widen = |(min, max): (Amount, Amount)| match Amount::whole(min.milli() / 2000) {
        half if min == max && at_most => (half, max),
        half if min == max && at_least => (min, Amount::from_milli(max.milli() + half.milli())),
        _ => (min, max),
    };
    Some(super::parse_range(&figures).map(widen))
}

fn range(scan: &mut Scan) -> Option<String> {
    if scan.eat("an hour or two|час - два|час - другой") {
        return Some("1-2h".into());
    }
    if scan.eat("a few hours|few hours|several hours|несколько часов") {
        return Some("2-4h".into());
    }
    if scan.eat("a few minutes|a few mins|few minutes|несколько минут") {
        return Some("3-10m".into());
    }
    let joint = scan.choose(&[("between", "and"), ("от", "до")]);
    let (low, _) = single(scan)?;
    scan.need(DASH)
        .or_else(|| scan.need(joint.unwrap_or("or|или")))?;
    let in_days = scan.moved_to(scan.at + 1).sees(DAYS);
    let (high, has_unit) = single(scan)?;
    let low = match low.parse::<f64>() {
        Ok(days) if in_days => format!("{}h", days * WORKING_DAY),
        _ => low,
    };
    has_unit.then(|| format!("{low}-{high}"))
}

/// One duration in figures, and whether it has a unit.
fn single(scan: &mut Scan) -> Option<(String, bool)> {
    let idiom = scan.choose(&[
        (
            "half an hour|a half hour|half hour|half - hour|полчаса|получаса|полчасика|пол часа",
            "30m",
        ),
        (
            "a quarter of an hour|quarter of an hour|quarter hour|четверть часа",
            "15m",
        ),
        ("three quarters of an hour|три четверти часа", "45m"),
        (
            "an hour and a half|hour and a half|полтора часа|полутора часов|часа полтора",
            "90m",
        ),
        ("half a day|half day|half - day|полдня", "4h"),
    ]);
    if let Some(figures) = idiom {
        return Some((figures.into(), true));
    }
    // Russian says "roughly" by putting the unit first.
    let inverted = scan.attempt(|scan| {
        let unit = scan.choose(&[("минут", "m"), ("часа|часов", "h")])?;
        let count = scan.count().filter(|_| !sees_unit(*scan))?;
        Some(format!("{count}{unit}"))
    });
    if let Some(figures) = inverted {
        return Some((figures, true));
    }
    let number = if scan.sees("an hour|a minute|час|часа|часик") {
        scan.eat("an|a");
        "1".into()
    } else {
        number(scan)?
    };
    let half = |scan: &mut Scan| {
        if scan.eat("and a half|с половиной") {
            ".5"
        } else {
            ""
        }
    };
    let number = number + half(scan);
    let mut unit = *scan;
    unit.eat("-");
    let figures = if unit.eat(HOURS) {
        let half = half(&mut unit);
        let minutes = unit.attempt(minutes_after_hours).unwrap_or_default();
        format!("{number}{half}h{minutes}")
    } else if unit.eat(MINUTES) {
        number + "m"
    } else if unit.eat(SECONDS) {
        number + "s"
    } else if unit.raw() != "D" && unit.eat(DAYS) {
        // More is a period, as in "Plan the first 90 days".
        let days = number.replace(',', ".").parse::<f64>().ok();
        format!("{}h", days.filter(|&days| days <= 10.0)? * WORKING_DAY)
    } else {
        return Some((number, false));
    };
    *scan = unit;
    Some((figures, true))
}

fn number(scan: &mut Scan) -> Option<String> {
    let fraction = scan.attempt(|scan| {
        let whole = scan.integer().unwrap_or(0);
        let part = scan.choose(&[("1/2|½", 5), ("1/4|¼", 25), ("3/4|¾", 75)])?;
        Some(format!("{whole}.{part}"))
    });
    if fraction.is_some() {
        return fraction;
    }
    let figures = scan.take(|key| {
        let is_number = key.starts_with(|c: char| c.is_ascii_digit()) && !key.contains([':', '/']);
        is_number.then(|| key.to_owned())
    });
    figures.or_else(|| scan.number_word().map(|number| number.to_string()))
}

/// The 30 of `1h30` or `1 hour and 30 minutes`, but not of `1h 30 Jan`.
fn minutes_after_hours(scan: &mut Scan) -> Option<String> {
    let attached = !scan.between_words();
    scan.eat("and|и");
    let minutes = scan.count().filter(|&minutes| minutes < 60)?;
    (scan.eat(MINUTES) || attached || scan.is_done()).then(|| format!("{minutes}m"))
}
