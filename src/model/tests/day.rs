use crate::model::moment::EPOCH;
use crate::model::{Amount, CarryOver, Edit, Moment, Scenario};

fn at(clock: &str) -> Moment {
    Moment {
        date: EPOCH,
        clock: clock.parse().unwrap(),
    }
}

fn started() -> Scenario {
    let lines = Edit::AddLines("Lunch 12:00-13:00\nWrite 40-80\nSend 5 after Write".into());
    let planned = Scenario::default().edited(lines).unwrap();
    planned.edited(Edit::Start(0, at("11:30"))).unwrap()
}

#[test]
fn a_running_job_shrinks_except_in_meetings() {
    let range = |clock: &str| {
        let job = &started().remaining(Some(at(clock))).problem.jobs[0];
        format!("{}-{}", job.min, job.max)
    };
    assert_eq!(
        ["12:30", "13:20", "15:00"].map(range),
        ["10-50", "0-30", "0-20"]
    );
}

#[test]
fn what_waits_for_a_deferred_job_is_put_off_too() {
    let scenario = started()
        .edited(Edit::Defer(vec![0], true, at("11:45")))
        .unwrap();
    assert!(scenario.remaining(None).origin.is_empty());
    assert_eq!(scenario.jobs[0].progress.spent(), Amount::whole(15));
}

#[test]
fn an_effort_carried_overnight_counts_once() {
    let next = |days| crate::model::moment::days_after(EPOCH, days);
    let edits = [
        Edit::Pause(at("11:55")),
        Edit::NewDay(next(1), CarryOver::Jobs),
        Edit::Start(
            0,
            Moment {
                date: next(1),
                ..at("9:00")
            },
        ),
        Edit::Finish(
            0,
            Moment {
                date: next(1),
                ..at("9:15")
            },
        ),
        Edit::NewDay(next(2), CarryOver::Jobs),
    ];
    let scenario = edits
        .into_iter()
        .try_fold(started(), |plan, edit| plan.edited(edit))
        .unwrap();
    let stretches = scenario.efforts().flat_map(|effort| effort.log.stretches());
    let worked: Vec<_> = stretches
        .map(|stretch| (stretch.date, stretch.minutes))
        .collect();
    assert_eq!(
        worked,
        [
            (Some(next(0)), Amount::whole(25)),
            (Some(next(1)), Amount::whole(15))
        ]
    );
    assert!(scenario.logs_follow_from_totals());
}
