//! `solve --json`. Written as a stream, since exact decimals do not fit a JSON library's numbers
//! and a schedule can have millions of entries.

use std::fmt::{self, Display, Formatter};

use super::syntax::json::{each, string};
use super::{Answer, goals};
use crate::model::Attendance;

pub(crate) struct Json<'a>(pub &'a Answer<'a>);

impl Display for Json<'_> {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        let answer @ Answer { scenario, plan, .. } = self.0;
        let report = goals::of(plan);
        write!(f, "{{\"goal\":\"{}\"", plan.goal().name())?;
        write!(f, ",\"status\":\"{}\"", plan.status.name())?;
        write!(f, ",\"objective\":{}", plan.objective)?;
        write!(f, ",\"lower_bound\":{}", plan.lower_bound)?;
        write!(f, ",\"seconds\":{:.6}", answer.solving_time.as_secs_f64())?;
        let order = each(&plan.order, |f, &job| string(scenario.name(job)).fmt(f));
        write!(f, ",\"order\":[{order}],\"schedule\":")?;
        report.json_schedule(f, answer)?;
        report.json_keys(f, answer)?;
        if let Some(day) = answer.day {
            let mut meetings = day.meetings();
            meetings.retain(|meeting| {
                scenario.attendance(meeting, scenario.first_date()) == Attendance::Busy
            });
            let busy = each(&meetings, |f, meeting| {
                write!(f, "{{\"name\":{}", string(&meeting.name))?;
                write!(
                    f,
                    ",\"from\":\"{}\",\"to\":\"{}\"}}",
                    meeting.from, meeting.to
                )
            });
            write!(f, ",\"busy\":[{busy}]")?;
        }
        f.write_str("}\n")
    }
}
