//! The manager's answers: what next, when am I done, and what will be late?

use ratatui::text::Span;

use super::steady::next_run;
use crate::language::duration::spoken;
use crate::model::{Amount, Ticks, When};
use crate::report::words;
use crate::solve::completion::Risk;
use crate::tui::app::{Context, Scene};
use crate::tui::theme;
use crate::tui::week::commands::{remedies, switch};
use crate::tui::week::standing::{self, Outlook};
use crate::tui::week::{forecast, page};
use crate::tui::widgets::text::Spans;

pub(super) fn lines(cx: &Context, scene: &Scene) -> Vec<Spans> {
    let mut lines = vec![next(cx, scene), done_by(cx, scene)];
    lines.extend(switch::advice(cx, scene).or_else(|| remedies::trouble(cx, scene)));
    lines
}

/// What next, and why?
fn next(cx: &Context, scene: &Scene) -> Spans {
    let named = |job: usize| {
        let style = theme::job(scene.whole(job)).patch(theme::STRONG);
        Span::styled(page::name(cx, scene, job).to_owned(), style)
    };
    let mut line = Vec::new();
    if let Some(job) = scene.problem.first {
        line.extend([
            "Now: ".into(),
            named(job),
            " · ".into(),
            time_left(cx, scene, job),
        ]);
    }
    let Some(run) = next_run(scene.problem, scene.plan) else {
        if line.is_empty() {
            let all_done = cx.scenario().jobs.iter().all(|job| job.progress.done);
            let text = if all_done {
                "All done."
            } else {
                "Nothing is left for today."
            };
            line.push(Span::styled(text, theme::GOOD));
        }
        return line;
    };
    let is_under_way = !line.is_empty();
    line.push(if is_under_way { " · then " } else { "Next: " }.into());
    line.push(named(run.job));
    let stored = cx.scenario().jobs.get(scene.whole(run.job));
    let stored = stored.filter(|_| !scene.solved.rest.is_coming(run.job));
    let spent = stored.map_or(Amount::ZERO, |job| job.progress.spent());
    if spent > Amount::ZERO && !is_under_way {
        line.push(format!(" ({} done)", spoken(spent.ticks())).into());
    }
    let start = words::week_moment(scene.scenario, run.start);
    let clock = words::clock(scene.scenario, run.start);
    match start.filter(|start| start.date != cx.now.date) {
        Some(start) => line.push(format!(", {} at {clock}", page::on(cx, start.date)).into()),
        None if run.start > 0 && !is_under_way => line.push(format!(" at {clock}").into()),
        None if scene.has_clock() && !is_under_way => {
            let end = words::clock(scene.scenario, run.end);
            line.push(format!(", until about {end}").into());
        }
        None => {}
    }
    line.push(format!(" · {}", reason(cx, scene, run.job)).into());
    line
}

fn time_left(cx: &Context, scene: &Scene, job: usize) -> Span<'static> {
    let Some(stored) = cx.scenario().jobs.get(scene.whole(job)) else {
        return Span::default();
    };
    let spent = cx.scenario().spent(scene.whole(job), cx.live());
    let left = &scene.problem.jobs[job];
    let likely = forecast::left(cx, scene.whole(job));
    let likely = likely.map(|band| format!("about {}", words::minutes(band.likely.max(1.0))));
    if spent <= stored.max {
        let left = likely.unwrap_or_else(|| words::estimate(left.min, left.max));
        return format!("{left} left").into();
    }
    let over = spoken(spent.ticks() - stored.max.ticks());
    let allowed = || format!("allowing {} more", spoken(left.max.ticks()));
    let rest = likely.map_or_else(allowed, |likely| format!("{likely} left"));
    Span::styled(format!("{over} over its max; {rest}"), theme::BAD)
}

fn reason(cx: &Context, scene: &Scene, job: usize) -> String {
    if scene.problem.jobs[job].pinned.is_some() {
        "pinned to that time".into()
    } else if Outlook::new(cx, scene).goes_early(job) && !cx.is_showing_mine() {
        "early, to protect its deadline".into()
    } else {
        certainty(cx, scene, job)
    }
}

/// When am I done?
fn done_by(cx: &Context, scene: &Scene) -> Spans {
    let Some((soonest, latest)) = words::finish(scene.plan) else {
        return Vec::new();
    };
    let scenario = scene.scenario;
    let strong = |text: String| Span::styled(text, theme::STRONG);
    let Some((day, day_end)) = scenario.day.as_ref().zip(scene.problem.day_end) else {
        let range = words::span(
            words::time(scenario, soonest),
            words::time(scenario, latest),
        );
        let hint = format!(
            " · {} sets working hours, for clock times",
            cx.key_for("hours")
        );
        return vec![
            "Done after ".into(),
            strong(range),
            Span::styled(hint, theme::FAINT),
        ];
    };
    if forecast::is_on(cx) {
        return foreseen(cx, scene, day_end);
    }
    if scenario.week.is_some() && scene.plan.end() > day_end {
        return week_ends(cx, scene);
    }
    let time = |ticks| words::clock(scenario, ticks);
    let range = if scenario.week.is_some() && latest > day_end {
        format!("about {}", time(scene.plan.end()))
    } else {
        words::span(time(soonest), time(latest))
    };
    let chance = Outlook::new(cx, scene).chance_by_day_end();
    let verdict = match (words::overtime(scenario, scene.plan), chance) {
        (Some(over), _) => Span::styled(format!("likely {} over", spoken(over)), theme::BAD),
        _ if latest <= day_end => Span::styled(format!("fits before {}", day.end), theme::GOOD),
        (_, None) => format!("could run past {}", day.end).into(),
        (_, Some(chance)) => {
            let days = (10.0 * chance).round().clamp(1.0, 9.0);
            format!("before {} on about {days} days in 10", day.end).into()
        }
    };
    let mut line = vec!["Done by ".into(), strong(range), " · ".into(), verdict];
    if scenario.date().is_some() {
        line.push(Span::styled(" · within the ranges given", theme::FAINT));
    }
    line
}

/// One likely time and one safe time, and what they rest on. In a backlog they are of the first day's share.
fn foreseen(cx: &Context, scene: &Scene, day_end: Ticks) -> Spans {
    let risk = cx.engine.facts.get::<Risk>();
    let Some((risk, basis)) = risk.and_then(|risk| Some((risk, risk.basis.as_ref()?))) else {
        return vec!["Done by about …".into()];
    };
    let Some((likely, safe)) = risk.done_by().or(risk.all_done_by()) else {
        return vec![Span::styled("Done for the day.", theme::GOOD)];
    };
    let time = |ticks, style| {
        let at = words::week_moment(scene.scenario, ticks);
        let text = at.map(|at| standing::brief(cx, When::At(at)));
        Span::styled(
            text.unwrap_or_else(|| words::time(scene.scenario, ticks)),
            style,
        )
    };
    let rest = risk
        .all_done_by()
        .map(|all| all.0)
        .filter(|&all| all > likely);
    let lead = match rest {
        Some(_) => format!(
            "{}'s jobs by ",
            page::heading(cx, scene.scenario.first_date())
        ),
        None => "Done by about ".into(),
    };
    let runs_over = likely > day_end && risk.done_by().is_some();
    let mut line = vec![
        lead.into(),
        time(likely, if runs_over { theme::BAD } else { theme::STRONG }),
        ", 9 in 10 by ".into(),
        time(safe, theme::PLAIN),
        Span::styled(format!(" · {basis}"), theme::FAINT),
    ];
    if let Some(all) = rest {
        line.extend([" · the rest by about ".into(), time(all, theme::STRONG)]);
    }
    line
}

/// When the first day's share ends, and when the backlog does. Coming occurrences never end, so they do not count.
fn week_ends(cx: &Context, scene: &Scene) -> Spans {
    let runs = scene.plan.schedule.iter();
    let day_end = scene.problem.day_end.unwrap_or(0);
    let today = runs
        .clone()
        .filter(|run| run.start < day_end)
        .map(|run| run.end)
        .max();
    let own = runs.filter(|run| !scene.solved.rest.is_coming(run.job));
    let backlog = own
        .map(|run| run.end)
        .max()
        .filter(|&end| Some(end) > today);
    let time = |end| Span::styled(standing::time(cx, scene, end), theme::STRONG);
    match (today, backlog) {
        (Some(today), Some(all)) => {
            let day = page::heading(cx, scene.scenario.first_date());
            let today = Span::styled(words::clock(scene.scenario, today), theme::STRONG);
            let lead = format!("{day}'s work ends about ");
            vec![
                lead.into(),
                today,
                " · the rest by about ".into(),
                time(all),
            ]
        }
        (None, Some(end)) | (Some(end), None) => vec!["Done by about ".into(), time(end)],
        (None, None) => vec![Span::styled("Done for the day.", theme::GOOD)],
    }
}

/// Whether `job` comes first, after any running job, whatever the durations.
fn certainty(cx: &Context, scene: &Scene, job: usize) -> String {
    let (scenario, running) = (scene.scenario, scene.scenario.running());
    let Some(dominance) = scene
        .solved
        .dominance
        .as_ref()
        .filter(|_| !cx.is_showing_mine())
    else {
        return "your choice".into();
    };
    let start = Outlook::new(cx, scene).extent(job).0;
    let is_free = |other: &usize| {
        let task = &scene.problem.jobs[*other];
        task.pinned.is_none() && task.not_before.is_none_or(|ready| ready <= start)
    };
    let others = || {
        scene
            .plan
            .order
            .iter()
            .copied()
            .filter(|&other| other != job && Some(other) != running)
            .filter(is_free)
    };
    let is_ready = |other: &usize| {
        scenario.jobs[*other]
            .after
            .iter()
            .all(|&earlier| Some(earlier) == running)
    };
    let clock_rules = scenario
        .jobs
        .iter()
        .any(|job| job.due.is_some() || job.not_before.is_some() || job.whole);
    let challengers: Vec<usize> = others()
        .filter(|&other| !dominance.dominates(job, other))
        .collect();
    let unbeaten = |other: &usize| is_ready(other) && !dominance.dominates(*other, job);
    match (
        challengers
            .iter()
            .find(|&&other| dominance.dominates(other, job)),
        challengers.iter().copied().find(unbeaten),
    ) {
        _ if !others().any(|other| is_ready(&other)) => "certain: nothing else can start".into(),
        _ if challengers.is_empty() && clock_rules => {
            "certain within the ranges, rules aside".into()
        }
        _ if challengers.is_empty() => "certain, within the ranges given".into(),
        (Some(&better), _) if !scene.problem.has_rules() => {
            format!("chosen over {} to limit regret", scenario.name(better))
        }
        (Some(&better), _) if scene.has_clock() => {
            format!("ahead of {}, to suit the day", scenario.name(better))
        }
        (Some(&better), _) => format!("a rule puts it ahead of {}", scenario.name(better)),
        (None, Some(rival)) => format!("not certain: {} may prove better", scenario.name(rival)),
        (None, None) => "not certain: it depends on luck".into(),
    }
}
