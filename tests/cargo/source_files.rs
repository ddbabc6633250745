//! A kernel that exists as C, with arrays, turned into Rust or linked.

use crate::common::{assert_close, numbers, require};
use crate::{build_script, cargo, consumer, program};

const ORIGINAL: &str = r#"#include <stdio.h>
#include "filter.c"
int main(void) {
    const double covariance[2][3] = {{1, 2, 3}, {5, 7, 11}};
    for (int point = 0; point < 2; point++) {
        double state[3] = {0.25 + point, -0.5, 0.75}, next[3], spread[2][3];
        predict(state, covariance, 0.125, next, spread);
        for (int i = 0; i < 9; i++) printf("%.17g\n", i < 3 ? next[i] : spread[i / 3 - 1][i % 3]);
    }
}
"#;

#[test]
fn a_c_function_with_arrays_keeps_its_values_in_each_language() {
    if !require("cc") || !require("gfortran") {
        return;
    }
    let script = build_script(
        r#"let job = Job::new("filter.c").function("predict").parameters(["covariance"]).batch(true);
        job.clone().run()?;
        job.clone().name("in_c").link()?;
        job.clone().name("in_fortran").emit(Language::Fortran).link()?;
        job.name("in_machine_code").emit(Language::Fortran).native(true).link()?;"#,
    );
    let main = r#"macro_rules! show { ($($module:ident)*) => { $(
            for x in [0.25, 1.25] {
                let covariance = [[1.0, 2.0, 3.0], [5.0, 7.0, 11.0]];
                let output = $module::eval(&$module::Input { state: [x, -0.5, 0.75], covariance, dt: 0.125 });
                output.next.iter().chain(output.spread.as_flattened()).for_each(|value| println!("{value}"));
            }
        )* } }
        show!(filter in_c in_fortran in_machine_code);"#;
    let main = program(&["filter.rs", "in_c.rs", "in_fortran.rs", "in_machine_code.rs"], main);
    let files =
        [("build.rs", &*script), ("src/main.rs", &main), ("filter.c", include_str!("filter.c")), ("main.c", ORIGINAL)];
    let folder = consumer("from-source", &files);
    let expected = numbers(&folder.compile_and_run("cc", "main.c -lm"));
    assert_eq!(expected.len(), 18);
    assert_close(&numbers(&cargo(&folder, "run").success()), &expected.repeat(4), 1e-14);
}
