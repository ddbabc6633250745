use haggies_build::Job;

const SIZE: usize = 6;

/// One component of Broyden's banded function.
fn component(i: usize) -> String {
    let band = (i.saturating_sub(5)..SIZE.min(i + 2)).filter(|&j| j != i);
    let neighbours: String = band.map(|j| format!(" - x{j}*(1 + x{j})")).collect();
    format!("f{i} = x{i}*(2 + 5*x{i}^2) + 1{neighbours};\n")
}

fn main() -> Result<(), haggies_build::Error> {
    Job::from_text("broyden", (0..SIZE).map(component).collect::<String>())
        .config("intervals.in")
        .template("broyden.out")
        .cse_on_numbers(true)
        .define("size", SIZE)
        .output("broyden.py")
        .run()?;
    Ok(())
}
