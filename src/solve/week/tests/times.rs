//! How an order becomes times.

use fastrand::Rng;

use super::super::{Played, Timeline, check_span};
use super::samples::{self, crowded_scenario, crowded_weeks, minutes, spans};
use super::{assert_valid, plain, planned, solved};
use crate::model::{Amount, Clock, FreeTime, Problem, TICKS_PER_UNIT, Ticks, When};
use crate::solve::Run;

#[test]
fn the_timeline_agrees_with_stepping_through_the_minutes() {
    let mut rng = Rng::with_seed(1);
    for _ in 0..500 {
        let scenario = crowded_scenario(&mut rng, 6);
        let meetings = &scenario.day.as_ref().unwrap().busy;
        let busy = |minute: i64| {
            meetings
                .iter()
                .any(|m| (m.from.minutes()..m.to.minutes()).contains(&minute))
        };
        let durations: Vec<Ticks> = scenario.jobs.iter().map(|job| job.min.ticks()).collect();
        let problem = scenario.problem();
        let timeline = Timeline::new(&problem);
        let (order, mut ends) = ([0, 1, 2, 3, 4, 5], [0; 6]);
        let played = timeline.play(&order, &durations, &mut ends);
        let runs = timeline.runs(&order, &durations);
        let (mut now, mut expected) = (540, Played::default());
        for (index, job) in scenario.jobs.iter().enumerate() {
            let (length, waiting) = (
                durations[index] / TICKS_PER_UNIT,
                scenario.running() != Some(index),
            );
            now = now.max(
                job.not_before
                    .and_then(When::clock)
                    .filter(|_| waiting)
                    .map_or(0, Clock::minutes),
            );
            while waiting && job.whole && (now..now + length).any(busy) {
                now += 1;
            }
            let minutes: Vec<i64> = (now..)
                .filter(|&minute| !busy(minute))
                .take(length as usize)
                .collect();
            now = minutes.last().map_or(now, |last| last + 1);
            let own = runs.iter().filter(|run| run.job == index);
            assert!(
                own.flat_map(|run| 540 + run.start / TICKS_PER_UNIT..540 + run.end / TICKS_PER_UNIT)
                    .eq(minutes)
            );
            assert_eq!(ends[index], (now - 540) * TICKS_PER_UNIT);
            let worked = (540..now).filter(|&minute| !busy(minute)).count() as i64;
            expected.cost += job.weight.times(worked * TICKS_PER_UNIT);
            expected.lateness += job.weight.times(
                job.due
                    .and_then(When::clock)
                    .map_or(0, |due| (now - due.minutes()).max(0))
                    * TICKS_PER_UNIT,
            );
        }
        assert_eq!(played, expected);
    }
}

#[test]
fn weeks_focus_and_pins_agree_with_the_plain_rules() {
    let mut rng = Rng::with_seed(7);
    let mut interrupted = 0;
    for case in 0..1500 {
        let problem = crowded_weeks(&mut rng, 7);
        let mut order: Vec<usize> = (0..7).collect();
        order.sort_by_key(|&job| problem.leader() != Some(job));
        let (timeline, durations) = (Timeline::new(&problem), planned(&problem));
        let mut pieces = vec![Vec::new(); 7];
        for run in timeline.runs(&order, &durations) {
            pieces[run.job].push((run.start, run.end));
        }
        assert_eq!(
            pieces,
            plain::pieces(&problem, &order, &durations),
            "case {case}"
        );
        assert_eq!(
            timeline.score(&order),
            plain::score(&problem, &order),
            "case {case}"
        );
        order.retain(|&job| !timeline.is_pinned(job));
        interrupted += usize::from(!order.is_sorted_by_key(|&job| pieces[job][0]));
    }
    assert!(interrupted > 500, "{interrupted}");
}

#[test]
fn a_certain_deadline_holds_for_all_durations() {
    let mut rng = Rng::with_seed(8);
    let mut promises = 0;
    for case in 0..300 {
        let mut problem = crowded_weeks(&mut rng, 6);
        let order = solved(&problem, &[]).order;
        let longest: Vec<Ticks> = problem.jobs.iter().map(|task| task.max.ticks()).collect();
        let at_most = plain::pieces(&problem, &order, &longest);
        for (task, runs) in problem.jobs.iter_mut().zip(at_most) {
            task.due = Some(runs[runs.len() - 1].1);
        }
        let certain = Timeline::certain(&problem, &order);
        for _ in 0..30 {
            let ranges = problem
                .jobs
                .iter()
                .map(|task| (task.min.milli() / 500).max(1)..=task.max.milli() / 500);
            let durations: Vec<Ticks> = ranges.map(|halves| rng.i64(halves) * 1000).collect();
            let runs = plain::pieces(&problem, &order, &durations);
            let end = |job: usize| runs[job].last().map(|run| run.1);
            let holds = |job: usize| !certain[job] || end(job) <= problem.jobs[job].due;
            assert!((0..6).all(holds), "case {case}");
            let mut shown = Timeline::new(&problem).runs(&order, &durations);
            shown.sort_by_key(|run| run.start);
            let is_apart = |pair: &[Run]| pair[0].end <= pair[1].start;
            assert!(shown.windows(2).all(is_apart), "case {case}");
        }
        promises += certain.iter().filter(|&&certain| certain).count();
    }
    assert!(promises > 1200, "{promises}");
}

/// Five days from 0:00 to 8:00, for ever.
fn with_weeks(ranges: &[(i64, i64)]) -> Problem {
    let days: Vec<_> = (0..5).map(|day| (1440 * day, 1440 * day + 480)).collect();
    let free = FreeTime {
        listed: Vec::new(),
        weekly: spans(&days),
    };
    Problem {
        free,
        ..samples::plain(ranges)
    }
}

#[test]
fn a_long_job_flows_round_a_daily_one() {
    let mut problem = with_weeks(&[(1500, 1500), (10, 20), (10, 20), (10, 20), (10, 20)]);
    for day in 1..5 {
        let task = &mut problem.jobs[day as usize];
        task.not_before = Some(minutes(1440 * day));
        task.due = Some(minutes(1440 * day + 480));
    }
    let order = solved(&problem, &[]).order;
    let mut ends = [0; 5];
    let played = Timeline::new(&problem).play(&order, &planned(&problem), &mut ends);
    assert_eq!(played.lateness, 0);
    assert_eq!(ends[0], minutes(3 * 1440 + 105));
}

#[test]
fn a_deadline_behind_a_pinned_job_that_may_overrun_is_not_certain() {
    let mut problem = with_weeks(&[(60, 180), (60, 60)]);
    problem.jobs[0].pinned = Some(0);
    for (due, expected) in [(180, false), (240, true)] {
        problem.jobs[1].due = Some(minutes(due));
        assert_eq!(Timeline::certain(&problem, &[0, 1]), [false, expected]);
    }
}

#[test]
fn the_running_job_keeps_only_its_present_stretch() {
    let mut problem = with_weeks(&[(1200, 1200), (60, 60)]);
    problem.first = Some(0);
    problem.jobs[1].due = Some(minutes(1440 + 120));
    let order = solved(&problem, &[]).order;
    let runs = plain::pieces(&problem, &order, &planned(&problem));
    assert_eq!(runs[0][0], (0, minutes(480)));
    assert_eq!(runs[1], [(minutes(1440), minutes(1500))]);
}

#[test]
fn a_pinned_job_takes_its_place_in_time_and_its_troubles_are_noted() {
    let mut problem = with_weeks(&[(30, 30), (60, 60), (600, 600), (20, 20)]);
    problem.jobs[1].pinned = Some(minutes(30));
    problem.jobs[1].after = vec![0];
    problem.jobs[3].after = vec![1];
    let notes = |problem: &Problem| {
        let order = solved(problem, &[]).order;
        assert_valid(problem, &order);
        crate::solve::judge(problem, &order).unwrap().notes.concat()
    };
    assert_eq!(solved(&problem, &[]).order, [0, 1, 3, 2]);
    assert_eq!(notes(&problem), "");
    problem.jobs[1].pinned = Some(minutes(20));
    assert!(notes(&problem).contains("before \"J0\" ends"));
    problem.jobs[2].whole = true;
    assert!(notes(&problem).contains("480 minutes, so that is the focus of \"J2\""));
    problem.jobs[3].pinned = Some(minutes(70));
    assert!(notes(&problem).contains("overlap"));
}

#[test]
fn far_dates_are_quick_and_endless_work_is_refused() {
    let mut problem = with_weeks(&[(30, 60), (100, 900)]);
    problem.jobs[0].not_before = Some(400_000 * FreeTime::WEEK);
    problem.jobs[1].due = Some(5000 * FreeTime::WEEK);
    assert!(check_span(&problem).is_ok());
    let found = solved(&problem, &[]);
    assert!(found.proven);
    let runs = Timeline::new(&problem).runs(&found.order, &planned(&problem));
    assert_eq!(
        runs.last().unwrap().end,
        400_000 * FreeTime::WEEK + minutes(45)
    );
    problem.jobs[1].max = Amount::MAX;
    let error = check_span(&problem).unwrap_err().to_string();
    assert!(
        error.contains("100 years") && error.contains("J1"),
        "{error}"
    );
}
