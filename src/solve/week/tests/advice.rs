//! What to put off, what would save a deadline, and why a job goes early.

use std::time::Duration;

use fastrand::Rng;

use super::super::advice::late_jobs;
use super::super::{
    GiveUp, Remedies, Replanning, Switch, Timeline, put_off, remedies, search, sets, switch,
};
use super::samples::{crowded_day, minutes, plain, spans};
use super::{ample, planned, solved};
use crate::model::{Amount, FreeTime, Problem};
use crate::solve::Budget;

#[test]
fn puts_off_the_least_weight() {
    let mut rng = Rng::with_seed(6);
    for case in 0..200 {
        let jobs = if case < 195 { case % 9 } else { 300 };
        let problem = crowded_day(&mut rng, jobs);
        let order = search(&problem, &[], &Budget::new(Duration::ZERO), &|_| {}).order;
        let (timeline, durations, day_end) = (
            Timeline::new(&problem),
            planned(&problem),
            problem.day_end.unwrap(),
        );
        let loss = |off: &[usize]| {
            let rest: Vec<usize> = order
                .iter()
                .copied()
                .filter(|job| !off.contains(job))
                .collect();
            let mut ends = vec![0; jobs];
            timeline.play(&rest, &durations, &mut ends);
            let stays = |&job: &usize| {
                (ends[job] <= day_end || problem.first == Some(job))
                    && problem.jobs[job]
                        .after
                        .iter()
                        .all(|earlier| !off.contains(earlier))
            };
            (rest.iter().all(stays) && problem.first.is_none_or(|job| !off.contains(&job))).then(
                || {
                    off.iter()
                        .map(|&job| problem.jobs[job].weight.milli())
                        .sum::<i64>()
                },
            )
        };
        let lost = loss(&put_off(&problem, &order));
        assert!(lost.is_some(), "case {case}");
        if jobs < 9 {
            let choices = (0..1 << jobs).map(|set| sets::members(set).collect::<Vec<_>>());
            assert_eq!(
                lost,
                choices.filter_map(|off| loss(&off)).min(),
                "case {case}"
            );
        }
    }
}

/// Three jobs due first thing tomorrow, which take 45 minutes more than today has.
fn overfull(overtime: i64) -> Problem {
    let mut problem = plain(&[(120, 120), (60, 60), (105, 105)]);
    problem.free = FreeTime {
        listed: spans(&[(0, 240 + overtime)]),
        weekly: spans(&[(1440, 1920)]),
    };
    for (task, weight) in problem.jobs.iter_mut().zip([5, 3, 1]) {
        task.due = Some(minutes(1440));
        task.weight = Amount::whole(weight);
    }
    problem
}

#[test]
fn a_missed_deadline_gets_the_cheapest_remedies() {
    let mut problem = overfull(0);
    let order = solved(&problem, &[]).order;
    assert_eq!(late_jobs(&problem, &order), [(2, minutes(45))]);
    let offered = |problem: &Problem, most: i64| {
        let longer = |extra| (extra <= most).then(|| overfull(extra));
        remedies(problem, &order, 2, longer, &ample())
    };
    let expected = Remedies {
        overtime: Some(45),
        give_up: Some(GiveUp::Deadline(1)),
    };
    assert_eq!(offered(&problem, 300), expected);
    assert_eq!(offered(&problem, 44).overtime, None);
    problem.jobs[1].pinned = Some(0);
    assert_eq!(offered(&problem, 0).give_up, Some(GiveUp::Job(1)));
    problem.jobs[2].due = Some(minutes(-5));
    assert_eq!(offered(&problem, 0), Remedies::default());
}

#[test]
fn a_job_goes_early_only_if_it_would_be_late_behind_better_ones() {
    let mut problem = plain(&[(60, 60), (10, 10), (20, 20)]);
    for (due, expected) in [(89, true), (90, false)] {
        problem.jobs[0].due = Some(minutes(due));
        let (timeline, durations) = (Timeline::new(&problem), planned(&problem));
        let (order, mut ends) = (solved(&problem, &[]).order, [0; 3]);
        timeline.play(&order, &durations, &mut ends);
        assert_eq!(
            timeline.goes_early(&order, &durations, &ends),
            [expected, false, false]
        );
    }
}

#[test]
fn a_switch_is_advised_only_if_it_gains_something() {
    let mut problem = overfull(0);
    problem.first = Some(0);
    problem.jobs.iter_mut().for_each(|task| task.due = None);
    problem.jobs[0].weight = Amount::whole(20);
    let advised = |problem: &Problem| switch(problem, &solved(problem, &[]).order);
    let to = |to, helps_deadline| Some(Switch { to, helps_deadline });
    assert_eq!(advised(&problem), None);
    problem.jobs[1].weight = Amount::whole(30);
    assert_eq!(advised(&problem), to(1, false));
    problem.jobs[2].due = Some(minutes(110));
    assert_eq!(advised(&problem), to(2, true));
    problem.jobs[2].not_before = Some(minutes(1));
    assert_eq!(advised(&problem).map(|switch| switch.to), None);
}

#[test]
fn a_plan_that_is_made_again_saves_a_deadline_from_a_slip() {
    let mut problem = plain(&[(30, 30), (60, 60), (60, 60)]);
    problem.jobs[2].due = Some(minutes(160));
    let (timeline, order, mut ends) = (Timeline::new(&problem), [0, 1, 2], [0; 3]);
    let replanning = Replanning::new(&timeline, &order);
    for (first, end) in [(30, 150), (70, 130), (110, 170)] {
        replanning.live(&[first, 60, 60].map(minutes), &mut ends);
        assert_eq!(ends[2], minutes(end));
    }
}
