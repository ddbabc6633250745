use amplitude::{Run, fortran, rust};

fn main() {
    println!("{:16}{:>34}{:>12}{:>12}", "", "numerator", "cached", "uncached");
    for (name, run) in [("Rust", Some(rust())), ("Fortran", fortran(false)), ("Fortran, OpenMP", fortran(true))] {
        match run {
            Some(Run { values, nanoseconds: [cached, uncached] }) => {
                println!("{name:16}{:>34}{cached:9.0} ns{uncached:9.0} ns", format!("{:.9}", values[0]));
            }
            None => println!("{name:16}needs gfortran"),
        }
    }
}
