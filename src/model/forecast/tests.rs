use std::sync::Arc;

use jiff::civil::Date;

use super::review::Review;
use super::{Band, Experience};
use crate::model::moment::days_after;
use crate::model::{
    Amount, Clock, Day, Edit, Field, Job, Log, Moment, PastDay, PastJob, Scenario, Stretch,
};

fn now() -> Moment {
    Moment::after_midnight(Date::constant(2027, 1, 13), 540)
}

fn job(name: &str, min: i64, max: i64) -> Job {
    Job::new(name, Amount::whole(min), Amount::whole(max))
}

fn took(mut job: Job, minutes: f64) -> PastJob {
    let minutes = Amount::from_milli((minutes * 1000.0) as i64);
    job.progress.log = Log::of_total(None, minutes);
    job.progress.done = true;
    PastJob::from(&job)
}

/// A plan whose history holds these jobs, six a day up to yesterday.
fn after(past: Vec<PastJob>) -> Scenario {
    let mut plan = Scenario::own(Day::default().hours(), now());
    let days = past.chunks(6).rev().zip(1..).map(|(jobs, ago)| PastDay {
        date: days_after(now().date, -ago),
        jobs: jobs.to_vec(),
        busy: Vec::new(),
    });
    plan.history = days.map(Arc::new).collect();
    plan.history.reverse();
    plan
}

/// A user who gives ranges of a quarter each way, and takes `times` what they say.
fn user(times: f64, jobs: usize) -> Scenario {
    let mut random = fastrand::Rng::with_seed(7);
    let timed = |index| {
        let size = [20, 40, 60, 120][random.usize(..4)];
        let actual = size as f64 * (0.75 + random.f64() / 2.0) * times;
        took(
            job(&format!("Job {index}"), size * 3 / 4, size * 5 / 4),
            actual,
        )
    };
    after((0..jobs).map(timed).collect())
}

fn band(plan: &Scenario, job: &Job) -> Band {
    Experience::of(plan).band(job, Amount::ZERO)
}

fn add(plan: &Scenario, line: &str) -> Scenario {
    plan.edited(Edit::Add(line.into())).unwrap()
}

#[test]
fn the_forecast_converges_on_how_a_user_works() {
    for times in [1.0, 2.0] {
        let error = |jobs| {
            let band = band(&user(times, jobs), &job("New", 45, 75));
            let truths = [(band.low, 48.0), (band.likely, 60.0), (band.safe, 72.0)];
            let errors = truths.map(|(found, truth)| (found / (truth * times)).ln().abs());
            errors.into_iter().fold(0.0, f64::max)
        };
        let errors = [0, 30, 300].map(error);
        assert!(
            errors[0] > 0.5 && errors[1] < errors[0] * 0.7 && errors[2] < 0.05,
            "{errors:?}"
        );

        let lines = Edit::AddLines("A 45-75m\nB 45-75m\nC 30-50m\nD 15-25m".into());
        let plan = user(times, 300).edited(lines).unwrap();
        let work = plan.forecast(&plan.remaining(None), None).work();
        assert!(
            (work.likely / (180.0 * times) - 1.0).abs() < 0.03,
            "{work:?}"
        );
        assert!((1.05..1.2).contains(&(work.safe / work.likely)), "{work:?}");

        let review = Review::of(&plan);
        assert!((review.overall.ratio / times - 1.0).abs() < 0.05);
        assert!(
            (75..=92).contains(&review.in_forecast.percent()),
            "{review:?}"
        );
        assert!(review.safe_days.percent() >= 85);
        assert_eq!(
            review.in_range.percent(),
            if times == 1.0 { 100 } else { 0 }
        );
    }
}

#[test]
fn a_wider_range_gives_a_wider_forecast_and_none_is_certain() {
    for plan in [user(1.0, 0), user(2.0, 100)] {
        let widths = [(60, 60), (45, 75), (30, 90), (10, 110)].map(|(min, max)| {
            let band = band(&plan, &job("New", min, max));
            band.safe / band.low
        });
        assert!(
            widths[0] > 1.2 && widths.is_sorted_by(|a, b| a < b),
            "{widths:?}"
        );
    }
}

#[test]
fn each_tag_and_size_has_its_own_bias() {
    let tagged = |tag: &str, size| Job {
        tags: vec![tag.into()],
        ..job(&format!("{tag} {size}"), size, size)
    };
    let kinds = [("mail", 20, 20.0), ("code", 20, 60.0), ("code", 240, 240.0)];
    let past = kinds.iter().cycle().take(60);
    let plan = after(
        past.map(|kind| took(tagged(kind.0, kind.1), kind.2))
            .collect(),
    );
    for (tag, size, actual) in kinds {
        let new = Job {
            name: "New".into(),
            ..tagged(tag, size)
        };
        assert_eq!(band(&plan, &new).likely, actual);
    }
}

#[test]
fn days_that_are_slow_throughout_widen_the_total() {
    let safe = |period: usize| {
        let minutes = |index: usize| {
            if (index / period).is_multiple_of(2) {
                20.0
            } else {
                40.0
            }
        };
        let plan = after(
            (0..240)
                .map(|index| took(job("Old", 30, 30), minutes(index)))
                .collect(),
        );
        let plan = plan.edited(Edit::AddLines("New 30m\n".repeat(12))).unwrap();
        plan.forecast(&plan.remaining(None), None).work().safe
    };
    assert!(safe(6) > safe(1) + 15.0, "{} {}", safe(6), safe(1));
}

#[test]
fn a_started_job_has_outlasted_the_shorter_outcomes() {
    let plan = user(1.0, 300);
    let left = |spent| Experience::of(&plan).band(&job("New", 45, 75), Amount::whole(spent));
    assert!((28.0..32.0).contains(&left(30).likely), "{:?}", left(30));
    assert!((3.0..7.0).contains(&left(65).likely), "{:?}", left(65));
    assert!(left(1000).low > 0.0 && left(1000).safe <= 1000.0);
}

#[test]
fn neither_a_guess_nor_a_forgotten_timer_is_learnt() {
    let new = job("New", 30, 30);
    let honest = || vec![took(job("Old", 30, 30), 30.0); 4];
    let with = |stretches: &[Stretch]| {
        let odd = |stretch: &Stretch| PastJob {
            log: Log::from_iter([*stretch]),
            ..took(job("Old", 30, 30), 1.0)
        };
        let past = honest().into_iter().chain(stretches.iter().map(odd));
        band(&after(past.collect()), &new)
    };
    let guess = Stretch {
        guessed: true,
        ..Stretch::on(None, Amount::whole(90))
    };
    let overrun = Stretch::on(None, Amount::whole(400));
    let timer = Stretch {
        from: Some(Clock::default()),
        ..overrun
    };
    for odd in [&[guess; 3][..], &[overrun], &[timer; 3]] {
        assert_eq!(with(odd), with(&[]));
    }
    assert!(with(&[overrun; 3]).safe >= 400.0);
}

#[test]
fn a_job_with_no_estimate_takes_after_its_name_or_tag() {
    let mail = |name: &str, minutes| PastJob {
        tags: vec!["mail".into()],
        ..took(job(name, 10, 10), minutes)
    };
    let plan = after(vec![
        mail("Inbox", 40.0),
        mail("Inbox (2)", 50.0),
        mail("Inbox", 62.0),
        mail("Spam", 8.0),
    ]);
    let range = |line| {
        let job = Arc::clone(&add(&plan, line).jobs[0]);
        format!("{}-{} {}", job.min, job.max, job.learnt)
    };
    assert_eq!(range("inbox"), "40-60 true");
    assert_eq!(range("Newsletter tomorrow #mail"), "8-60 true");
    assert_eq!(range("Inbox 10m"), "10-10 false");
    assert_eq!(range("Gardening"), "15-45 false");
}

#[test]
fn an_adopted_range_is_not_corrected_a_second_time() {
    let plan = add(&user(2.0, 300), "New 45-75m");
    let usual = Experience::of(&plan).usual(&plan.jobs[0]).unwrap();
    let before = band(&plan, &plan.jobs[0]);
    let adopted = plan.edited(Edit::Adopt(0, usual)).unwrap();
    let after = band(&adopted, &adopted.jobs[0]);
    assert!(
        (after.likely / before.likely - 1.0).abs() < 0.05,
        "{before:?} {after:?}"
    );
    let typed = adopted.edited(Edit::Set(0, Field::Min, "45-75".into()));
    assert_eq!(typed.unwrap(), plan);
}

#[test]
fn the_week_counts_each_hour_once() {
    let lines = "Essay 1h #writing\nMail 10m\nSync 10:00-11:00\nClash 10:30-11:30";
    let worked = |job, days, minutes| {
        let date = days_after(now().date, days);
        Edit::Log(job, Stretch::on(Some(date), Amount::whole(minutes)))
    };
    let edits = [
        Edit::AddLines(lines.into()),
        worked(0, -3, 99),
        worked(0, -2, 30),
        worked(0, 0, 15),
        worked(1, 0, 5),
    ];
    let plan = edits
        .into_iter()
        .fold(after(Vec::new()), |plan, edit| plan.edited(edit).unwrap());
    let week = Review::of(&plan).week;
    assert_eq!(week.work, [("#writing".into(), 45.0), ("Mail".into(), 5.0)]);
    assert_eq!(week.meetings, 90.0);
}
