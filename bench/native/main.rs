//! Times one workload, which it reads as JSON from standard input. `../native.js` has the workloads and the tables.
//!
//! For each engine it answers with a hash of the results and the milliseconds of a run in each turn, or with `null` if
//! the engine refuses the pattern.

mod engines;

use engines::{Engine, Found, Ours};
use serde_json::{Value, json};
use std::hash::{DefaultHasher, Hash, Hasher};
use std::hint::black_box;
use std::time::{Duration, Instant};

const TURN: Duration = Duration::from_millis(10);

/// A run tells each result to this: a place, a text, or both.
type Report<'report> = &'report mut dyn FnMut(Found, &str);
type Run<'workload> = Box<dyn Fn(Report) + 'workload>;

const NOWHERE: Found = (0..0, None);

fn prepare<'workload, E: Engine + 'workload>(workload: &'workload Value) -> Option<Run<'workload>> {
    let string = |field: &str| workload[field].as_str().unwrap_or_default();
    let strings =
        |field: &str| -> Vec<&str> { workload[field].as_array().unwrap().iter().flat_map(Value::as_str).collect() };
    let (sources, subjects) = (strings("sources"), strings("subjects"));
    let (method, flags, template) = (string("method"), string("flags"), string("template"));
    let regexes: Vec<E> = sources.iter().map(|source| E::new(source, flags)).collect::<Option<_>>()?;
    Some(Box::new(move |report| {
        let (regex, subjects) = (&regexes[0], black_box(&subjects).iter().copied());
        match method {
            "test" => subjects.for_each(|text| report((0..regex.is_match(text).into(), None), "")),
            "test on threads" => std::thread::scope(|scope| {
                for _ in 0..workload["threads"].as_u64().unwrap() {
                    let subjects = subjects.clone();
                    scope.spawn(move || subjects.for_each(|text| _ = black_box(regex.is_match(text))));
                }
            }),
            "first" => subjects.for_each(|text| report(regex.first(text).unwrap_or(NOWHERE), "")),
            "all" => subjects.for_each(|text| regex.each(text, |found| report(found, ""))),
            "replace" => subjects.for_each(|text| report(NOWHERE, &regex.replace_all(text, template))),
            "split" => subjects.for_each(|text| regex.split(text, |piece| report(NOWHERE, piece))),
            "lex" => subjects.for_each(|mut text| {
                while let Some((token, _)) = regexes.iter().find_map(|rule| rule.first(text)) {
                    text = &text[token.end..];
                    report((token, None), "");
                }
            }),
            "compile" => sources.iter().zip(subjects).for_each(|(source, text)| {
                report((0..E::new(source, flags).unwrap().is_match(text).into(), None), "");
            }),
            _ => panic!("{method} is no method"),
        }
    }))
}

fn milliseconds(run: &Run) -> f64 {
    let (start, mut count) = (Instant::now(), 0);
    while count == 0 || start.elapsed() < TURN {
        run(&mut |found, text| _ = black_box((found, text)));
        count += 1;
    }
    start.elapsed().as_secs_f64() * 1000.0 / f64::from(count)
}

fn main() {
    let workload: Value = serde_json::from_reader(std::io::stdin().lock()).expect("the input is JSON");
    let mut runs = Vec::new();
    for engine in workload["engines"].as_array().expect("the workload names its engines") {
        let run = match engine.as_str() {
            Some("regexact") => prepare::<Ours<true>>(&workload),
            Some("no first path") => prepare::<Ours<false>>(&workload),
            Some("regress") => prepare::<regress::Regex>(&workload),
            Some("fancy-regex") => prepare::<fancy_regex::Regex>(&workload),
            _ => panic!("{engine} is no engine"),
        };
        runs.push(run.map(|run| {
            let (start, mut hasher) = (Instant::now(), DefaultHasher::new());
            run(&mut |found, text| (found, text).hash(&mut hasher));
            (run, hasher.finish().to_string(), start.elapsed().as_secs_f64() * 1000.0, Vec::new())
        }));
    }
    for _ in 0..workload["rounds"].as_u64().unwrap_or(0) {
        runs.iter_mut().flatten().for_each(|(run, _, _, turns)| turns.push(milliseconds(run)));
    }
    let answer = |(_, hash, first, turns)| json!({ "hash": hash, "first": first, "turns": turns });
    println!("{}", runs.into_iter().map(|run| run.map(answer)).collect::<Value>());
}
