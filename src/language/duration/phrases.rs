//! Durations in a sentence: `about an hour`, `for 45 minutes`, `two to three hours`, `полтора часа`.

use super::{SaidLength, Unit};
use crate::basics::Amount;
use crate::language::scan::{DASH, Medium, Scan};

const ROUGHLY: &str = "~|≈|about|around|roughly|approx|approximately|maybe|около|примерно|где - то";

/// Takes the next word if it is a unit of time.
pub(crate) fn unit(scan: &mut Scan) -> Option<Unit> {
    scan.attempt(|scan| scan.listed("unit").filter(|&unit| unit != Unit::Points))
}

/// Whether a unit of time comes next, so that the number before it is no date or time of day.
pub(crate) fn sees_unit(mut scan: Scan) -> bool {
    unit(&mut scan).is_some_and(|unit| unit < Unit::Weeks)
}

/// A duration with a unit, or a range of them.
pub(crate) fn length(scan: &mut Scan) -> Option<Result<SaidLength, String>> {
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
    let widen = |read: SaidLength| {
        let (length, half) = (read.min, Amount::whole(read.min.milli() / 2000));
        let (min, max) = match read.max {
            None if at_most => (half, Some(length)),
            None if at_least => (
                length,
                Some(Amount::from_milli(length.milli() + half.milli())),
            ),
            max => (length, max),
        };
        SaidLength { min, max, ..read }
    };
    Some(super::range(&figures, Unit::Minutes, Medium::Typed).map(widen))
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
    let (high, has_unit) = single(scan)?;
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
    let mut after = *scan;
    after.eat("-");
    // "3D" is no duration, and more than ten days are a period, as in "Plan the first 90 days".
    let may_be_days = after.raw() != "D"
        && number
            .replace(',', ".")
            .parse()
            .is_ok_and(|days: f64| days <= 10.0);
    let figures = match unit(&mut after) {
        Some(Unit::Hours) => {
            let half = half(&mut after);
            let minutes = after.attempt(minutes_after_hours).unwrap_or_default();
            format!("{number}{half}h{minutes}")
        }
        Some(Unit::Days) if may_be_days => number + "d",
        Some(unit) if unit < Unit::Hours => number + unit.name(),
        _ => return Some((number, false)),
    };
    *scan = after;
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
    let is_named = scan.attempt(|scan| unit(scan).filter(|&unit| unit == Unit::Minutes));
    (is_named.is_some() || attached || scan.is_done()).then(|| format!("{minutes}m"))
}
