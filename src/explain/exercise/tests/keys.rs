//! The keys of 200 default sheets of each kind, against exhaustive search.
//!
//! Each judge works the task as the sheet words it, on plain whole numbers, and then looks for its
//! own results in the sentences of the key's answer. No judge calls a solver.

use std::collections::{BTreeMap, BTreeSet};

use crate::explain::exercise::{Kind, MOST_WORK};
use crate::model::{Amount, Scenario, TICKS_PER_UNIT};
use crate::solve::Settings;
use crate::solve::completion::samples::{ample, permutations};

struct Key {
    sheet: Scenario,
    answer: Vec<String>,
}

fn keys(kind: &str) -> impl Iterator<Item = Key> {
    let kind = Kind::named(kind).unwrap();
    (1..=200).map(move |seed| {
        let recipe = kind.with_jobs(kind.jobs);
        let sheet = recipe.generate(seed);
        let problem = sheet.problem();
        assert!(!recipe.is_trivial(&sheet), "{}", sheet.title);
        assert!((kind.work)(&problem) <= MOST_WORK, "{}", sheet.title);
        let told = kind.topic.walk(&problem, &Settings::default(), &ample());
        let answer = told.unwrap().answer;
        Key { sheet, answer }
    })
}

impl Key {
    /// The first sentence of the answer that has these words.
    #[track_caller]
    fn says(&self, words: &str) -> &str {
        let found = self.answer.iter().find(|sentence| sentence.contains(words));
        found.unwrap_or_else(|| {
            panic!(
                "{}: {words:?} is not in {:#?}",
                self.sheet.title, self.answer
            )
        })
    }

    /// A job's min, max and weight.
    fn job(&self, job: usize) -> [i64; 3] {
        let job = &self.sheet.jobs[job];
        [job.min, job.max, job.weight].map(whole)
    }

    fn time(&self, job: usize) -> i64 {
        self.job(job)[0]
    }

    fn due(&self, job: usize) -> Option<i64> {
        Some(self.sheet.due_at(self.sheet.jobs[job].due?) / TICKS_PER_UNIT)
    }

    /// Every order that keeps the links, in dictionary order.
    fn orders(&self) -> Vec<Vec<usize>> {
        let mut orders = permutations(self.sheet.jobs.len());
        orders.retain(|order| {
            (0..order.len()).all(|place| {
                let mut awaited = self.sheet.jobs[order[place]].after.iter();
                awaited.all(|earlier| order[..place].contains(earlier))
            })
        });
        orders.sort();
        orders
    }
}

fn whole(amount: Amount) -> i64 {
    amount.milli() / 1000
}

/// The jobs that a sentence names, in its order.
fn named(sentence: &str) -> Vec<usize> {
    let words = sentence.split(|glyph: char| !glyph.is_alphanumeric());
    let numbers = words.filter_map(|word| word.strip_prefix('J')?.parse::<usize>().ok());
    numbers.map(|number| number - 1).collect()
}

fn written(order: &[usize]) -> String {
    Vec::from_iter(order.iter().map(|job| format!("J{}", job + 1))).join(", ")
}

/// The numbers in a sentence that are no part of a name.
fn numbers(sentence: &str) -> Vec<f64> {
    let words = sentence.split([' ', ',', '(', ')']);
    words
        .filter_map(|word| word.trim_end_matches('.').parse().ok())
        .collect()
}

fn pairs(jobs: usize) -> impl Iterator<Item = (usize, usize)> + Clone {
    (0..jobs).flat_map(move |one| (one + 1..jobs).map(move |other| (one, other)))
}

#[test]
fn rules() {
    for key in keys("rules") {
        let values = |order: &[usize]| {
            let (mut end, mut values) = (0, [0, 0, i64::MIN, 0, 0]);
            for &job in order {
                end += key.time(job);
                let (weight, late) = (key.job(job)[2], end - key.due(job).unwrap());
                values[0] += end;
                values[1] += weight * end;
                values[2] = values[2].max(late);
                values[3] += weight * late.max(0);
                values[4] += i64::from(late > 0);
            }
            values
        };
        let claims = [
            ("SPT", "ΣC", 0),
            ("WSPT", "ΣwC", 1),
            ("EDD", "Lmax", 2),
            ("Moore-Hodgson", "ΣU", 4),
        ];
        for (rule, objective, column) in claims {
            let order = named(key.says(&format!("{rule} gives")));
            let own @ [sum, weighted, lateness, tardiness, late] = values(&order);
            let row = format!(
                "ΣC = {sum}, ΣwC = {weighted}, Lmax = {lateness}, ΣwT = {tardiness}, ΣU = {late}."
            );
            key.says(&format!(
                "{rule} gives {}, with {}",
                written(&order),
                row.replace('-', "−")
            ));
            let least = key.orders().iter().map(|order| values(order)[column]).min();
            assert_eq!(Some(own[column]), least);
            let least = own[column].to_string().replace('-', "−");
            key.says(&format!(
                "The optimum of {objective} is {least}, by {rule}."
            ));
        }
    }
}

#[test]
fn dominance() {
    for key in keys("dominance") {
        // An order is needed if some durations make each job's p/w less than all that follow.
        let can_lead =
            |u: usize, v: usize| key.job(u)[0] * key.job(v)[2] < key.job(v)[1] * key.job(u)[2];
        let mut needed = key.orders();
        needed.retain(|order| pairs(order.len()).all(|(i, j)| can_lead(order[i], order[j])));
        let set = key.says(&format!("|S(T)| = {},", needed.len()));
        assert_eq!(named(set), needed.concat());

        let jobs = 0..key.sheet.jobs.len();
        let is_before = |u: usize, v: usize| {
            let place = |order: &[usize], job| order.iter().position(|&other| other == job);
            needed.iter().all(|order| place(order, u) < place(order, v))
        };
        let is_implied = |u, v| {
            jobs.clone()
                .any(|between| is_before(u, between) && is_before(between, v))
        };
        let arcs = jobs.clone().flat_map(|u| jobs.clone().map(move |v| [u, v]));
        let arcs = arcs.filter(|&[u, v]| is_before(u, v) && !is_implied(u, v));
        assert_eq!(
            named(key.says("The diagram has")),
            Vec::from_iter(arcs.flatten())
        );

        let twice_the_cost = |order: &[usize]| {
            let mut end = 0;
            let costs = order.iter().map(|&job| {
                let [min, max, weight] = key.job(job);
                end += min + max;
                weight * end
            });
            costs.sum::<i64>()
        };
        let least = key
            .orders()
            .iter()
            .map(|order| twice_the_cost(order))
            .min()
            .unwrap();
        let best = key.says(&format!("with ΣwC = {}.", least as f64 / 2.0));
        assert_eq!(twice_the_cost(&named(best)), least);
    }
}

#[test]
fn the_largest_box() {
    /// A multiple of every weight, so that every p/w is whole.
    const SCALE: i64 = 60;
    let is_near = |one: f64, other: f64| (one - other).abs() <= 1e-3 * other;
    for key in keys("box") {
        let range = |job: usize| [0, 1].map(|end| SCALE * key.job(job)[end] / key.job(job)[2]);
        let perimeter = |order: &[usize]| {
            let low = |place: usize| {
                order[..=place]
                    .iter()
                    .map(|&job| range(job)[0])
                    .max()
                    .unwrap()
            };
            let high = |place: usize| {
                order[place..]
                    .iter()
                    .map(|&job| range(job)[1])
                    .min()
                    .unwrap()
            };
            let earned = |place: usize| {
                let from = (0..place).map(high).fold(low(place), i64::max);
                let to = (place + 1..order.len())
                    .map(low)
                    .fold(high(place), i64::min);
                let ([start, end], weight) = (range(order[place]), key.job(order[place])[2]);
                (low(place) <= high(place))
                    .then(|| (weight * (to - from).max(0)) as f64 / (end - start) as f64)
            };
            (0..order.len()).map(earned).sum::<Option<f64>>()
        };
        let orders = key.orders();
        let largest = orders
            .iter()
            .filter_map(|order| perimeter(order))
            .fold(0.0, f64::max);
        let claim = key.says("No order has a larger box than");
        assert!(is_near(numbers(claim)[0], largest), "{}", key.sheet.title);
        assert!(is_near(perimeter(&named(claim)).unwrap(), largest));

        let mut by_middle = orders[0].clone();
        by_middle.sort_by_key(|&job| range(job).iter().sum::<i64>());
        let first = key.says(&format!("The mid-point order, {},", written(&by_middle)));
        assert!(is_near(numbers(first)[0], perimeter(&by_middle).unwrap()));
        key.says(&format!("J{} has the reduced range", by_middle.len()));

        let holding = |at: i64| {
            let jobs = orders[0].iter().copied();
            BTreeSet::from_iter(jobs.filter(|&job| range(job)[0] <= at && at <= range(job)[1]))
        };
        let sets = BTreeSet::from_iter(orders[0].iter().map(|&job| holding(range(job)[0])));
        let is_block = |set: &&BTreeSet<usize>| {
            sets.iter()
                .all(|other| *set == other || !set.is_subset(other))
        };
        for block in sets.iter().filter(is_block) {
            key.says(&format!(
                "{{{}}}",
                written(&Vec::from_iter(block.iter().copied()))
            ));
        }
        key.says(&format!(
            "form {} block",
            sets.iter().filter(is_block).count()
        ));
    }
}

#[test]
fn day() {
    for key in keys("day") {
        let day = key.sheet.day.as_ref().unwrap();
        let is_free = |minute: &i64| {
            let now = day.start.minutes() + minute;
            day.busy
                .iter()
                .all(|busy| now < busy.from.minutes() || now >= busy.to.minutes())
        };
        let values = |order: &[usize]| {
            let (mut now, mut tardiness, mut cost) = (0, 0, 0);
            for &job in order {
                let ([min, max, weight], is_whole) = (key.job(job), key.sheet.jobs[job].whole);
                let time = (min + max) / 2;
                let fits = |start: &i64| !is_whole || (*start..start + time).all(|at| is_free(&at));
                let start = (now..).find(fits).unwrap();
                now = 1 + (start..).filter(is_free).nth(time as usize - 1).unwrap();
                tardiness += weight * key.due(job).map_or(0, |due| (now - due).max(0));
                cost += weight * (0..now).filter(is_free).count() as i64;
            }
            (tardiness, cost)
        };
        let least @ (tardiness, cost) = key
            .orders()
            .iter()
            .map(|order| values(order))
            .min()
            .unwrap();
        let best = named(key.says(&format!("ΣwC = {cost}.")));
        assert!(key.orders().contains(&best) && values(&best) == least);
        if key.sheet.jobs.iter().any(|job| job.due.is_some()) {
            key.says(&format!("ΣwT = {tardiness} and"));
        }
    }
}

#[test]
fn courses() {
    for key in keys("courses") {
        let cost = |order: &[usize]| {
            let costs = key.sheet.courses.iter().map(|course| {
                let is_member = |job: &usize| course.jobs.contains(job);
                let first = order.iter().position(is_member).unwrap();
                let last = order.iter().rposition(is_member).unwrap();
                whole(course.weight)
                    * order[first..=last]
                        .iter()
                        .map(|&job| key.time(job))
                        .sum::<i64>()
            });
            costs.sum::<i64>()
        };
        let (orders, mut extreme) = (key.orders(), Vec::new());
        for course in &key.sheet.courses {
            let members = Vec::from_iter(orders[0].iter().filter(|job| course.jobs.contains(job)));
            let (first, last) = (*members[0], *members[members.len() - 1]);
            key.says(&format!(
                "{} runs from J{} to J{}.",
                course.name,
                first + 1,
                last + 1
            ));
            extreme.extend([first, last]);
        }
        let mut least = BTreeMap::new();
        for order in &orders {
            let own = Vec::from_iter(order.iter().copied().filter(|job| extreme.contains(job)));
            let least = least.entry(own).or_insert(i64::MAX);
            *least = cost(order).min(*least);
        }
        key.says(&format!("The extreme jobs have {} orders", least.len()));
        for (order, cost) in &least {
            key.says(&format!("({}) with H = {cost}", written(order)));
        }
        let least = least.into_values().min().unwrap();
        let best = named(key.says(&format!("Its H of {least} is the optimum.")));
        assert!(orders.contains(&best) && cost(&best) == least);
    }
}

#[test]
fn critical_path() {
    for key in keys("critical-path") {
        // A job waits only for jobs listed before it, so every chain of links is a rising list.
        let jobs = key.sheet.jobs.len();
        let lists =
            (1..1 << jobs).map(|set| Vec::from_iter((0..jobs).filter(|job| set >> job & 1 == 1)));
        let is_link = |pair: &[usize]| key.sheet.jobs[pair[1]].after.contains(&pair[0]);
        let chains = Vec::from_iter(lists.filter(|list| list.windows(2).all(is_link)));
        let length = |chain: &[usize]| chain.iter().map(|&job| key.time(job)).sum::<i64>();
        let longest = |keep: &dyn Fn(&[usize]) -> bool| {
            chains
                .iter()
                .filter(|chain| keep(chain))
                .map(|chain| length(chain))
                .max()
                .unwrap()
        };
        let total = longest(&|_| true);
        for job in 0..jobs {
            let earliest = longest(&|chain| chain.last() == Some(&job)) - key.time(job);
            let latest = total - longest(&|chain| chain[0] == job);
            let (number, slack) = (job + 1, latest - earliest);
            key.says(&format!(
                "J{number} has the earliest start {earliest}, the latest start {latest} and the slack {slack}."
            ));
        }
        let path = named(key.says(&format!("Its length, {total}, is the optimum")));
        assert!(chains.contains(&path) && length(&path) == total);
    }
}

#[test]
fn resources() {
    for key in keys("resources") {
        let (jobs, limits) = (key.sheet.jobs.len(), &key.sheet.resources);
        let runs_at = |starts: &[i64], job: usize, at: i64| {
            starts[job] <= at && at < starts[job] + key.time(job)
        };
        // The makespan and the peaks, unless a peak is over its limit.
        let point = |starts: &[i64]| {
            let mut point = vec![(0..jobs).map(|job| starts[job] + key.time(job)).max()?];
            for (index, resource) in limits.iter().enumerate() {
                let load = |&at: &i64| {
                    let running = (0..jobs).filter(|&job| runs_at(starts, job, at));
                    running
                        .map(|job| whole(key.sheet.jobs[job].need(index)))
                        .sum::<i64>()
                };
                point.push(
                    starts
                        .iter()
                        .map(load)
                        .max()
                        .filter(|&peak| peak <= whole(resource.limit))?,
                );
            }
            Some(point)
        };
        // A schedule can be pushed left, with no new overlap, until each job starts at 0 or at an end.
        let mut points = BTreeSet::new();
        for order in key.orders() {
            let mut schedules = vec![vec![0; jobs]];
            for place in 1..jobs {
                for starts in schedules.clone() {
                    for &earlier in &order[..place] {
                        let mut starts = starts.clone();
                        starts[order[place]] = starts[earlier] + key.time(earlier);
                        schedules.push(starts);
                    }
                }
            }
            points.extend(schedules.iter().filter_map(|starts| point(starts)));
        }
        let beats = |one: &Vec<i64>, other: &Vec<i64>| {
            one != other && one.iter().zip(other).all(|(a, b)| a <= b)
        };
        let front = Vec::from_iter(
            points
                .iter()
                .filter(|own| !points.iter().any(|other| beats(other, own))),
        );
        key.says(&format!("The whole front has {} points", front.len()));
        for own in front {
            let vector = Vec::from_iter(own.iter().map(i64::to_string)).join(", ");
            let (schedule, graph) = key
                .says(&format!("For ({vector}),"))
                .split_once("Overlaps")
                .unwrap();
            let starts = Vec::from_iter(numbers(schedule)[own.len()..].iter().map(|&at| at as i64));
            assert_eq!(point(&starts).as_ref(), Some(own));
            let overlaps = pairs(jobs)
                .filter(|&(u, v)| runs_at(&starts, u, starts[v]) || runs_at(&starts, v, starts[u]));
            assert_eq!(
                named(graph),
                Vec::from_iter(overlaps.flat_map(|(u, v)| [u, v]))
            );
        }
    }
}

/// A flow shop's times, with a row for each place of the order.
fn times(key: &Key, order: &[usize]) -> Vec<Vec<i64>> {
    let row = |&job: &usize| {
        key.sheet.jobs[job]
            .steps
            .iter()
            .copied()
            .map(whole)
            .collect()
    };
    order.iter().map(row).collect()
}

/// Every path from the first cell to this one, as pairs of place and machine.
fn paths_to(place: usize, machine: usize) -> Vec<Vec<(usize, usize)>> {
    let mut paths = Vec::from_iter((place + machine == 0).then(Vec::new));
    paths.extend(
        (place > 0)
            .then(|| paths_to(place - 1, machine))
            .into_iter()
            .flatten(),
    );
    paths.extend(
        (machine > 0)
            .then(|| paths_to(place, machine - 1))
            .into_iter()
            .flatten(),
    );
    paths
        .iter_mut()
        .for_each(|path| path.push((place, machine)));
    paths
}

fn length(times: &[Vec<i64>], path: &[(usize, usize)]) -> i64 {
    path.iter()
        .map(|&(place, machine)| times[place][machine])
        .sum()
}

/// A step ends when the longest path to it does.
fn end(times: &[Vec<i64>], place: usize, machine: usize) -> i64 {
    paths_to(place, machine)
        .iter()
        .map(|path| length(times, path))
        .max()
        .unwrap()
}

fn makespan(key: &Key, order: &[usize]) -> i64 {
    end(
        &times(key, order),
        order.len() - 1,
        key.sheet.machines.len() - 1,
    )
}

#[test]
fn johnson() {
    for key in keys("johnson") {
        let least = key
            .orders()
            .iter()
            .map(|order| makespan(&key, order))
            .min()
            .unwrap();
        let order = named(key.says(&format!("with makespan {least}.")));
        assert_eq!(makespan(&key, &order), least);
        for machine in 0..2 {
            let ends =
                (0..order.len()).map(|place| end(&times(&key, &order), place, machine) as f64);
            let stated = key.says(&format!("M{} finishes", machine + 1));
            assert_eq!(numbers(stated), Vec::from_iter(ends));
        }
    }
}

/// Miretsky's formula (2), for moving the job in place `k` to place `l`.
fn delta(t: &[Vec<i64>], path: &[(usize, usize)], k: usize, l: usize) -> i64 {
    let top = |place| path.iter().find(|cell| cell.0 == place).unwrap().1;
    let bottom = |place| path.iter().rfind(|cell| cell.0 == place).unwrap().1;
    if k < l {
        (top(k)..bottom(k))
            .map(|i| t[k][i] - t[k + 1][i])
            .sum::<i64>()
            + t[k][bottom(k)]
            - t[k][bottom(l)]
    } else {
        (top(k) + 1..=bottom(k))
            .map(|i| t[k][i] - t[k - 1][i])
            .sum::<i64>()
            + t[k][top(k)]
            - t[k][top(l)]
    }
}

#[test]
fn flow_shop() {
    for key in keys("flow-shop") {
        let orders = key.orders();
        let (mut order, jobs) = (orders[0].clone(), orders[0].len());
        loop {
            let (times, now) = (times(&key, &order), makespan(&key, &order));
            let mut critical = paths_to(jobs - 1, key.sheet.machines.len() - 1);
            critical.retain(|path| length(&times, path) == now);
            let least = |(k, l)| {
                critical
                    .iter()
                    .map(|path| delta(&times, path, k, l))
                    .min()
                    .unwrap()
            };
            let mut moves = Vec::from_iter(pairs(jobs).flat_map(|(k, l)| [(k, l), (l, k)]));
            moves.sort_by_key(|&pair| (-least(pair), pair));
            // The moves with δ ≤ 0 are tried too, last, so the order that remains is 1-optimal.
            let mut moved = moves.into_iter().map(|(k, l)| {
                let mut moved = order.clone();
                let job = moved.remove(k);
                moved.insert(l, job);
                moved
            });
            match moved.find(|moved| makespan(&key, moved) < now) {
                Some(better) => order = better,
                None => break,
            }
        }
        let reached = makespan(&key, &order);
        key.says(&format!(
            "ends on {}, with makespan {reached}.",
            written(&order)
        ));
        match orders
            .iter()
            .map(|order| makespan(&key, order))
            .min()
            .unwrap()
        {
            least if least == reached => key.says("That is the optimum"),
            least => key.says(&format!("The optimum, from a full search, is {least},")),
        };
    }
}
