//! The plan in Markdown: by the clock if there is a day, and else as a sequence.

use crate::chart::agenda::{self, DayEntry, What};
use crate::model::{Day, Scenario, Ticks};
use crate::report::answer::Answer;
use crate::report::changes;
use crate::report::phrases::{self, span};
use crate::report::schedule::{estimate, remarks, time, times};
use crate::report::syntax::markdown::{escape, table};
use crate::solve::completion::Detail;
use crate::solve::{Plan, Run};

/// A table for each day, and when all is done.
pub(super) fn agenda(answer: &Answer, day: &Day, detail: &Detail) -> Vec<String> {
    let Answer { scenario, plan, .. } = answer;
    let mut blocks = Vec::new();
    for page in agenda::days(scenario, &plan.schedule) {
        let row = |entry: &DayEntry| match entry.what {
            What::Work(run) => work(scenario, &plan.schedule, run),
            What::Meeting(index, attendance) => {
                let meeting = &day.busy[index];
                aside(
                    format!("{}–{}", meeting.from, meeting.to),
                    &changes::with_attendance(meeting, attendance),
                )
            }
        };
        let mut rows: Vec<Vec<String>> = page.entries.iter().map(row).collect();
        if scenario.week.is_some() {
            blocks.push(format!("## {}", page.date.strftime("%A %-d %B %Y")));
        } else {
            let end = day.end.since(day.start);
            let at = page.entries.partition_point(|entry| entry.start < end);
            rows.insert(at, aside(day.end.to_string(), "End of the day"));
        }
        blocks.push(table(&["Time", "What", "Takes", "Notes"], rows.into_iter()));
    }
    let time = |ticks| phrases::time(scenario, ticks);
    blocks.extend(done_by(answer, detail).map(|[soonest, planned, latest]| {
        let range = (soonest < latest).then(|| {
            format!(
                ", or {} as the jobs turn out",
                span(time(soonest), time(latest))
            )
        });
        format!(
            "Done by {} as planned{}.",
            time(planned),
            range.unwrap_or_default()
        )
    }));
    blocks
}

/// When all is done: at the soonest, as planned, and at the latest. Coming occurrences never are, and do not count.
pub(super) fn done_by(answer: &Answer, detail: &Detail) -> Option<[Ticks; 3]> {
    let runs = answer.plan.schedule.iter();
    let once = runs.filter(|run| !answer.problem.jobs[run.job].is_coming);
    once.map(|run| [detail.ends[run.job].0, run.end, detail.ends[run.job].1])
        .reduce(|all, one| [0, 1, 2].map(|case| all[case].max(one[case])))
}

fn aside(when: String, what: &str) -> Vec<String> {
    let what = escape(what);
    let what = if what.is_empty() {
        "Meeting"
    } else {
        what.trim_end()
    };
    vec![when, format!("*{what}*"), String::new(), String::new()]
}

fn work(scenario: &Scenario, runs: &[Run], index: usize) -> Vec<String> {
    let run = runs[index];
    let job = &scenario.jobs[run.job];
    let clock = |ticks| phrases::clock(scenario, ticks);
    let when = span(clock(run.start), clock(run.end));
    let name = escape(&job.name);
    if index > 0 && runs[index - 1].job == run.job {
        return vec![
            when,
            format!("{name} (continued)"),
            String::new(),
            String::new(),
        ];
    }
    let own = runs[index..]
        .iter()
        .take_while(|other| other.job == run.job);
    let end = own.last().map_or(run.end, |last| last.end);
    let notes = remarks(scenario, job, standing(scenario, run.job, end));
    vec![when, name, phrases::estimate(job.min, job.max), notes]
}

/// The job's deadline, and by how much it is missed.
fn standing(scenario: &Scenario, job: usize, end: Ticks) -> Option<String> {
    let due = scenario.jobs[job].due?;
    let shown = phrases::when(due);
    Some(match end - scenario.due_at(due) {
        late @ 1.. => format!("**{} late**, due {shown}", phrases::length(scenario, late)),
        _ => format!("due {shown}"),
    })
}

pub(super) fn sequence(scenario: &Scenario, plan: &Plan, detail: &Detail) -> String {
    let row = |run: &Run| {
        let (job, (soonest, latest)) = (&scenario.jobs[run.job], detail.ends[run.job]);
        let (name, ends) = (escape(&job.name), span(time(soonest), time(latest)));
        vec![
            times(run),
            name,
            estimate(job),
            job.weight.to_string(),
            ends,
            remarks(scenario, job, standing(scenario, run.job, run.end)),
        ]
    };
    table(
        &["Time", "Job", "Takes", "Weight", "Done by", "Notes"],
        plan.schedule.iter().map(row),
    )
}
