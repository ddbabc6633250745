//! What `--stats` prints.

use haggies_core::Statistics;

#[derive(Clone, Copy)]
pub enum Format {
    Table,
    Json,
}

pub fn statistics(statistics: &Statistics, format: Format) -> String {
    let counts = [
        ("operations_before", statistics.operations_before),
        ("operations_after", statistics.operations_after),
        ("operations_prepared", statistics.operations_prepared),
        ("divisions_before", statistics.divisions_before),
        ("divisions_after", statistics.divisions_after),
        ("calls_before", statistics.calls_before),
        ("calls_after", statistics.calls_after),
        ("temporaries", statistics.temporaries),
    ];
    let times = statistics.stages.iter().copied().chain([("total", statistics.time())]);
    let times = times.map(|(stage, time)| (stage, time.as_secs_f64()));
    match format {
        Format::Table => {
            let counts = counts.into_iter().filter(|&count| count != ("operations_prepared", 0));
            let counts = counts.map(|(name, count)| format!("{:<20}{count:>10}\n", name.replace('_', " ")));
            let times = times.map(|(stage, seconds)| format!("{stage:<20}{seconds:>10.3} s\n"));
            counts.chain(times).chain(statistics.cached.then(|| "(from the cache)\n".into())).collect()
        }
        Format::Json => {
            let counts = counts.map(|(name, count)| format!("\"{name}\": {count}")).join(", ");
            let times: Vec<_> = times.map(|(stage, seconds)| format!("\"{stage}\": {seconds:.6}")).collect();
            format!("{{{counts}, \"cached\": {}, \"seconds\": {{{}}}}}\n", statistics.cached, times.join(", "))
        }
    }
}
