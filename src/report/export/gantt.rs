//! The Gantt chart as SVG.

use super::load;
use crate::chart::agenda::{self, Strip};
use crate::chart::axis::{Axis, units};
use crate::chart::gantt::{Bar, Gantt, Row, Subject};
use crate::model::moment::short_date;
use crate::model::precedence;
use crate::model::{Error, Scenario, Ticks};
use crate::report::page::{self, Font, GREY, INK, MARGIN, Page, RED, Swatch, TOP, WIDTH};
use crate::report::{Answer, goals, words};

const MOST_ROWS: usize = 300;
const MOST_BARS: usize = 20_000;
const RIGHT: f64 = WIDTH - MARGIN;

const PLANNED: &str = r##"fill="#616e7c" rx="3""##;
const POSSIBLE: &str = r##"fill="#616e7c" fill-opacity="0.25" rx="3""##;
const MEETING: &str = r##"fill="#c9a227" fill-opacity="0.2""##;
const PAUSED: &str = r##"stroke="#616e7c" stroke-width="2" stroke-dasharray="2 3""##;
const DAY_END: &str = r##"stroke="#1f2933" stroke-width="1.5" stroke-dasharray="6 4""##;
const NEW_DAY: &str = r##"stroke="#9aa5b1" stroke-width="1.5""##;
const DUE: &str = r##"fill="white" stroke="#1f2933" stroke-width="2""##;
const MISSED: &str = r##"fill="#c62828" stroke="white" stroke-width="1.5""##;
const SPAN: &str = r##"fill="#eef1f4" stroke="#1f2933" stroke-width="1.5" rx="3""##;
const CRITICAL: &str = r##"fill="#616e7c" stroke="#1f2933" stroke-width="2.5" rx="2""##;

struct Painter<'a> {
    page: Page,
    scenario: &'a Scenario,
    gantt: &'a Gantt,
    positions: Vec<usize>,
    axis: Axis,
    /// A week is drawn without its nights.
    strip: Option<Strip>,
    left: f64,
    /// Half a bar's height.
    half: f64,
    font: Font,
}

pub(crate) fn draw(answer: &Answer) -> Result<String, Error> {
    let Answer { scenario, plan, .. } = answer;
    let mut gantt = Gantt::of(scenario, plan, 0);
    gantt.day_end.take_if(|_| scenario.week.is_some());
    if gantt.rows.len() > MOST_ROWS || plan.schedule.len() > MOST_BARS {
        let limit = format!("the limit is {MOST_ROWS} rows and {MOST_BARS} bars");
        return Err(Error::new(format!(
            "the Gantt chart is too large: {limit}; export a table instead"
        )));
    }
    let tall = gantt
        .rows
        .iter()
        .any(|row| matches!(row.subject, Subject::Machine(_)));
    let pitch =
        (500.0 / gantt.rows.len().max(1) as f64).clamp(22.0, if tall { 72.0 } else { 46.0 });
    let font = Font::new(if pitch < 28.0 { 14.0 } else { 17.0 }, INK, "end");
    let names: Vec<String> = gantt
        .rows
        .iter()
        .map(|row| font.fit(row.name(scenario), 280.0))
        .collect();
    let loads = goals::of(plan).loads(answer);
    let widths = names.iter().map(|name| font.width(name));
    // Under a load's name stands its peak.
    let load_widths = loads
        .iter()
        .map(|load| load::NAME.width(&load::name(load)).max(60.0));
    let left = MARGIN + widths.chain(load_widths).fold(0.0, f64::max) + 16.0;
    let page = Page::new(
        WIDTH,
        words::title(scenario, "Schedule"),
        &words::summary(scenario, plan),
    );
    let positions = precedence::positions(&plan.order);
    let is_week = words::week_moment(scenario, 0).is_some();
    let strip = is_week.then(|| Strip::new(&agenda::days(scenario, &plan.schedule)));
    let axis = match &strip {
        Some(strip) => Axis::of_time(0, strip.length, None),
        None => gantt.axis(),
    };
    let mut painter = Painter {
        page,
        scenario,
        gantt: &gantt,
        positions,
        axis,
        strip,
        left,
        half: 0.32 * pitch,
        font,
    };
    let mut bottom = TOP + pitch * gantt.rows.len() as f64 + 6.0;
    painter.backdrop(bottom);
    for (index, (row, name)) in gantt.rows.iter().zip(&names).enumerate() {
        let y = TOP + pitch * (index as f64 + 0.5);
        let font = match row.subject {
            Subject::Job { .. } => font,
            Subject::Meetings => Font { fill: GREY, ..font },
            Subject::Course(_) | Subject::Machine(_) => Font { bold: true, ..font },
        };
        painter.page.text(left - 14.0, y, name, font);
        match row.subject {
            Subject::Job { job, until, due } => painter.job(row, y, job, until, due),
            Subject::Course(_) => painter.course(gantt.bars(row), y),
            Subject::Machine(_) => gantt.bars(row).iter().for_each(|bar| painter.step(bar, y)),
            Subject::Meetings => painter.meetings(y),
        }
    }
    for load in &loads {
        bottom = load::draw(
            &mut painter.page,
            load,
            &painter.axis,
            (left, RIGHT),
            bottom,
        );
    }
    let mut legend = legend(&gantt);
    if !loads.is_empty() {
        legend.extend(load::LEGEND);
    }
    Ok(painter.page.finish(bottom + 28.0, &legend))
}

/// Only what the chart shows.
fn legend(gantt: &Gantt) -> Vec<(Swatch, &'static str)> {
    let any = |has: &dyn Fn(&Row) -> bool| gantt.rows.iter().any(has);
    let end = |row: &Row| gantt.bars(row).last().map_or(0, |bar| bar.end);
    let is_due =
        |row: &Row| matches!(row.subject, Subject::Job { due: Some(due), .. } if due <= gantt.end);
    let (courses, machines) = (
        any(&|row| matches!(row.subject, Subject::Course(_))),
        any(&|row| matches!(row.subject, Subject::Machine(_))),
    );
    let entries = [
        (
            any(&|row| row.job().is_some()),
            Swatch::Bar(PLANNED),
            "planned",
        ),
        (
            any(&|row| matches!(row.subject, Subject::Job { until, .. } if until > end(row))),
            Swatch::Bar(POSSIBLE),
            "may run until",
        ),
        (
            any(&|row| row.job().is_some() && gantt.bars(row).len() > 1),
            Swatch::Line(PAUSED),
            "paused",
        ),
        (!gantt.meetings.is_empty(), Swatch::Bar(MEETING), "meeting"),
        (
            any(&|row| is_due(row) && gantt.lateness(row).is_none()),
            Swatch::Diamond(DUE),
            "due",
        ),
        (
            any(&|row| gantt.lateness(row).is_some()),
            Swatch::Diamond(MISSED),
            "due, and missed",
        ),
        (
            gantt.day_end.is_some(),
            Swatch::Line(DAY_END),
            "end of the day",
        ),
        (
            courses,
            Swatch::Bar(SPAN),
            "course open; its gaps are other work",
        ),
        (machines, Swatch::Bar(CRITICAL), "on the critical path"),
        (machines, Swatch::Bar(POSSIBLE), "other steps"),
    ];
    entries
        .into_iter()
        .filter(|entry| entry.0)
        .map(|(_, swatch, words)| (swatch, words))
        .collect()
}

impl Painter<'_> {
    fn x(&self, time: Ticks) -> f64 {
        let time = self.strip.as_ref().map_or(time, |strip| strip.place(time));
        self.left + self.axis.share(units(time)) * (RIGHT - self.left)
    }

    fn bar(&mut self, (start, end): (Ticks, Ticks), y: f64, inset: f64, paint: &str) {
        self.page.rect(
            (self.x(start), self.x(end)),
            (y - self.half + inset, y + self.half - inset),
            paint,
        );
    }

    /// A line where each day begins, and its date if that fits.
    fn days(&mut self, bottom: f64) {
        let font = Font::new(15.0, INK, "start");
        let mut free_from = 0.0;
        for (date, span, _) in self
            .strip
            .as_ref()
            .map(|strip| strip.days.clone())
            .unwrap_or_default()
        {
            let x = self.x(span.start);
            let label = short_date(date);
            if x >= free_from && x + font.width(&label) <= WIDTH {
                self.page.line((x, TOP), (x, bottom + 22.0), NEW_DAY);
                self.page.text(x + 5.0, bottom + 14.0, &label, font);
                free_from = x + font.width(&label) + 12.0;
            }
        }
    }

    fn backdrop(&mut self, bottom: f64) {
        match self.strip {
            Some(_) => self.days(bottom),
            None => self
                .page
                .ruler(&self.axis, (self.left, RIGHT), (TOP, bottom)),
        }
        let mut shaded = 0;
        for busy in &self.gantt.meetings {
            if busy.end > shaded {
                self.page.rect(
                    (self.x(busy.start.max(shaded)), self.x(busy.end)),
                    (TOP, bottom),
                    MEETING,
                );
                shaded = busy.end;
            }
        }
        if let (Some(end), Some(origin)) = (self.gantt.day_end, self.gantt.origin) {
            self.page
                .line((self.x(end), TOP), (self.x(end), bottom), DAY_END);
            self.page.text(
                self.x(end),
                TOP - 12.0,
                &origin.reading(end),
                Font::new(15.0, INK, "middle"),
            );
        }
    }

    fn job(&mut self, row: &Row, y: f64, job: usize, until: Ticks, due: Option<Ticks>) {
        let (bars, colour) = (self.gantt.bars(row), page::colour(self.positions[job]));
        let (Some(first), Some(last)) = (bars.first(), bars.last()) else {
            return;
        };
        if until > last.end {
            self.bar(
                (last.start, until),
                y,
                0.0,
                &format!(r#"fill="{colour}" fill-opacity="0.25" rx="3""#),
            );
        }
        for pair in bars.windows(2) {
            self.page
                .line((self.x(pair[0].end), y), (self.x(pair[1].start), y), PAUSED);
        }
        bars.iter().for_each(|bar| {
            self.bar(
                (bar.start, bar.end),
                y,
                0.0,
                &format!(r#"fill="{colour}" rx="3""#),
            )
        });
        let late = self.gantt.lateness(row);
        if let Some(due) = due.filter(|&due| due <= self.gantt.end) {
            self.page
                .diamond((self.x(due), y), if late.is_some() { MISSED } else { DUE });
        }
        if let Some(late) = late {
            let note = format!("{} late", words::length(self.scenario, late));
            let font = Font {
                bold: true,
                ..Font::new(self.font.size - 2.0, RED, "start")
            };
            let (after, before) = (
                self.x(until.max(last.end)) + 10.0,
                self.x(first.start) - 10.0 - font.width(&note),
            );
            let x = if after + font.width(&note) <= WIDTH {
                after
            } else {
                before.max(self.left)
            };
            // Clear of the deadline's own mark.
            let mark = self.x(due.unwrap_or(0));
            let x = if x < mark + 10.0 && mark < x + font.width(&note) + 10.0 {
                mark - 12.0 - font.width(&note)
            } else {
                x
            };
            self.page.text(x.max(self.left), y, &note, font);
        }
    }

    fn course(&mut self, bars: &[Bar], y: f64) {
        let (Some(first), Some(last)) = (bars.first(), bars.last()) else {
            return;
        };
        self.bar((first.start, last.end), y, 0.0, SPAN);
        for bar in bars {
            self.bar(
                (bar.start, bar.end),
                y,
                0.4 * self.half,
                &format!(r#"fill="{}""#, page::colour(self.positions[bar.job])),
            );
        }
    }

    fn step(&mut self, bar: &Bar, y: f64) {
        let (colour, width) = (
            page::colour(self.positions[bar.job]),
            self.x(bar.end) - self.x(bar.start),
        );
        let edge = (width / 8.0).min(2.5);
        let paint = match bar.critical {
            true => format!(r#"fill="{colour}" stroke="{INK}" stroke-width="{edge:.1}" rx="2""#),
            false => format!(
                r#"fill="{colour}" fill-opacity="0.3" stroke="white" stroke-width="{:.1}" rx="2""#,
                edge / 2.0
            ),
        };
        self.bar(
            (bar.start, bar.end),
            y,
            if bar.critical { 0.0 } else { 1.0 },
            &paint,
        );
        let font = Font::new(
            self.font.size - 3.0,
            if bar.critical { "white" } else { INK },
            "middle",
        );
        let name = font.fit(self.scenario.name(bar.job), width - 2.0);
        if !name.is_empty() {
            self.page
                .text(self.x(bar.start) + width / 2.0, y, &name, font);
        }
    }

    fn meetings(&mut self, y: f64) {
        let font = Font::new(self.font.size - 2.0, INK, "start");
        for (index, busy) in self.gantt.meetings.iter().enumerate() {
            let next = self
                .gantt
                .meetings
                .get(index + 1)
                .map_or(WIDTH, |next| self.x(next.start));
            let x = self.x(busy.start) + 4.0;
            self.page.text(
                x,
                y,
                &font.fit(busy.name(self.scenario), next - x - 2.0),
                font,
            );
        }
    }
}
