//! Expression files as people have them, and their derivatives: read, compiled as C and run.

#[path = "../common/mod.rs"]
mod common;
mod derivatives;
mod files;

use common::{Folder, numbers};

/// The outputs at each point of the C that `arguments` ask for. A complex value is two numbers.
fn evaluate(folder: &Folder, arguments: &str, points: &[Vec<f64>]) -> Vec<Vec<f64>> {
    let outcome = folder.haggies(&format!("--emit c --name k -o k.c {arguments}"));
    assert_eq!((outcome.status, outcome.stderr.as_str()), (Some(0), ""), "{arguments}");
    let rows: Vec<_> = points.iter().map(|point| format!("{point:?}").replace('[', "{").replace(']', "}")).collect();
    let program = format!(
        r#"#include <stdio.h>
        #include "k.c"
        union {{ double x[{inputs}]; struct k_input fields; }} points[] = {{ {{{rows}}} }};
        union {{ double x[sizeof(struct k_output) / sizeof(double)]; struct k_output fields; }} out;
        _Static_assert(sizeof(struct k_input) == {inputs} * sizeof(double), "the number of inputs");
        int main(void) {{
            for (size_t point = 0; point < sizeof points / sizeof *points; point++, puts("")) {{
                k_eval(&points[point].fields, &out.fields);
                for (size_t at = 0; at < sizeof out / sizeof(double); at++) printf("%.17g ", out.x[at]);
            }}
        }}"#,
        inputs = points[0].len(),
        rows = rows.join("}, {"),
    );
    folder.write("main.c", program);
    folder.compile_and_run("gcc", "main.c -lm").lines().map(numbers).collect()
}
