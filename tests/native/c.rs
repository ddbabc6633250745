//! C, on every instruction set.

use haggies_core::{Field, Language};

use crate::common::{Folder, require};
use crate::{Case, POINTS, judge, points};

const PRELUDE: &str = r#"#include <stdio.h>
#include <stdlib.h>
#include <string.h>
static int level;
#define HAGGIES_LEVEL() level
static double numbers[4096];
#define REALS(records) (sizeof records / (sizeof(real)))
#define SHOW(records) \
    for (size_t k = 0; k < REALS(records); k++) { \
        double value = ((real *)records)[k]; \
        long long bits; \
        memcpy(&bits, &value, 8); \
        printf("%lld ", bits); \
    } \
    puts(""); \
    memset(records, 1, sizeof records);
/* Copies a field of all records to its column, or back. */
#define MOVE(records, column, field, is_back) \
    for (size_t e = 0, size = sizeof *column; e < sizeof records->field / size; e++) \
        for (size_t p = 0; p < POINTS; p++) { \
            void *in_record = (char *)&records[p].field + e * size, *in_column = (void *)(column + e * POINTS + p); \
            memcpy(is_back ? in_record : in_column, is_back ? in_column : in_record, size); \
        }
"#;

fn driver(index: usize, case: &Case, inputs: &[Field], outputs: &[Field]) -> String {
    let (name, real) = (format!("n{index}"), if case.is_single() { "float" } else { "double" });
    let each = |fields: &[Field], line: &str| -> String {
        let variables = fields.iter().filter(|field| !case.options.parameters.contains(&field.name));
        variables.map(|field| line.replace('@', &field.spelling) + "\n").collect()
    };
    let (record, eval, first, prepare) = match case.has_parameters() {
        true => (
            "variables",
            "eval_prepared",
            "&prepared, ",
            format!(
                "struct {name}_prepared prepared;
                {name}_prepare(&(struct {name}_parameters){{0.75}}, &prepared);
                for (int p = 0; p < POINTS; p++) all[p].x0 = 0.75;\n"
            ),
        ),
        false => ("input", "eval", "", String::new()),
    };
    let copy = each(inputs, "for (int p = 0; p < POINTS; p++) memcpy(&in[p].@, &all[p].@, sizeof in->@);");
    let gather = each(inputs, "from.@ = malloc(POINTS * sizeof in->@); MOVE(in, from.@, @, 0)");
    let (allocate, scatter) =
        (each(outputs, "to.@ = malloc(POINTS * sizeof out->@);"), each(outputs, "MOVE(out, to.@, @, 1)"));
    format!(
        "#include \"p{index}.c\"\n#include \"{name}.c\"
        static void case{index}(void) {{
            typedef {real} real;
            static struct p{index}_input all[POINTS];
            static struct p{index}_output expected[POINTS];
            static struct {name}_{record} in[POINTS];
            static struct {name}_output out[POINTS];
            struct {name}_{record}_columns from;
            struct {name}_output_columns to;
            for (size_t k = 0; k < REALS(all); k++) ((real *)all)[k] = (real)numbers[k];
            {prepare} {copy} {gather} {allocate}
            for (int p = 0; p < POINTS; p++) p{index}_eval(all + p, expected + p);
            SHOW(expected)
            memset(out, 1, sizeof out);
            for (int p = 0; p < POINTS; p++) {name}_{eval}({first}in + p, out + p);
            SHOW(out)
            {name}_{eval}_batch({first}POINTS, in, out);
            SHOW(out)
            {name}_{eval}_columns({first}POINTS, &from, &to);
            {scatter}
            SHOW(out)
        }}\n"
    )
}

fn program(cases: &[Case]) -> Folder {
    let folder = Folder::new();
    let (mut text, mut calls) = (format!("#define POINTS {POINTS}\n{PRELUDE}"), String::new());
    for (index, case) in cases.iter().enumerate() {
        folder.write(&format!("p{index}.c"), case.generate(&format!("p{index}"), Language::C, false).text);
        let native = case.generate(&format!("n{index}"), Language::C, true);
        folder.write(&format!("n{index}.c"), &native.text);
        text += &driver(index, case, &native.inputs, &native.outputs);
        calls += &format!("case{index}();");
    }
    let start =
        "level = atoi(arguments[count - 1]); if (!fread(numbers, 8, 4096, fopen(\"points\", \"rb\"))) return 1;";
    folder.write("main.c", format!("{text}int main(int count, char **arguments) {{ {start} {calls} return 0; }}\n"));
    folder.write("points", points());
    folder
}

/// The levels of x86-64 that this processor has; elsewhere any serves.
fn levels() -> Vec<&'static str> {
    #[cfg(target_arch = "x86_64")]
    {
        use std::arch::is_x86_feature_detected as has;
        let (avx2, avx512) = (has!("avx2") && has!("fma"), has!("avx512f") && has!("avx512vl") && has!("avx512dq"));
        [("0", true), ("2", avx2), ("3", avx512)].into_iter().filter_map(|(level, has)| has.then_some(level)).collect()
    }
    #[cfg(not(target_arch = "x86_64"))]
    vec!["0"]
}

/// Portable C would fuse on AArch64, and recover infinities in complex products.
const FLAGS: &str = "-std=c99 -Wall -Wextra -pedantic -Werror -ffp-contract=off -fcx-limited-range main.c -lm -o";

fn run_everywhere(cases: &[Case]) -> Folder {
    let folder = program(cases);
    if require("gcc") {
        folder.run("gcc", &format!("{FLAGS} host")).success();
        for level in levels() {
            judge(cases, &folder.run(folder.path().join("host"), level).success(), &format!("level {level}"));
        }
    }
    if require("aarch64-linux-gnu-gcc") && require("qemu-aarch64") {
        folder.run("aarch64-linux-gnu-gcc", &format!("-static {FLAGS} arm")).success();
        judge(cases, &folder.run("qemu-aarch64", "arm 0").success(), "AArch64");
    }
    folder
}

#[test]
fn every_instruction_set_agrees_with_the_portable_code() {
    let cases = Case::all(0..8);
    let folder = run_everywhere(&cases);
    if require("gcc") {
        folder.run("gcc", &format!("-DHAGGIES_NATIVE=0 {FLAGS} portable")).success();
        judge(&cases, &folder.run(folder.path().join("portable"), "0").success(), "the portable branch");
    }
}

/// Its offsets are beyond what one instruction of AArch64 holds, and its scratch space is on the heap.
#[test]
fn a_wide_program_reaches_all_its_values() {
    let first = (0..4500).map(|index| format!("t{index} = x{}*{} + x{};\n", index % 5, index + 3, index % 3));
    let sum = |operator: &str, step: usize| {
        Vec::from_iter((0..4500).map(|index| format!("t{}", index * step % 4500))).join(operator)
    };
    let text = format!("{}y0 = {};\ny1 = {};", String::from_iter(first), sum(" + ", 1), sum(" + y0*", 7));
    let mut case = Case { text, ..Case::random(0) };
    case.options.outputs = Some(vec!["y0".into(), "y1".into()]);
    run_everywhere(&[case]);
}

#[test]
fn a_branch_that_is_not_taken_makes_no_call() {
    if !require("gcc") {
        return;
    }
    let main = r#"#include <stdio.h>
        #include "k.c"
        static int calls;
        double costly(double x) { calls++; return 10*x; }
        int main(void) {
            struct k_input in[20];
            struct k_output out[20];
            for (int p = 0; p < 20; p++) in[p].x = p, k_eval(in + p, out + p);
            printf("%d %g %g ", calls, out[2].y, out[9].y);
            k_eval_batch(16, in, out);
            printf("%d %g %g", calls, out[2].y, out[9].y);
        }"#;
    let folder = Folder::with(&[("k.txt", "y = x < 5 ? (x > 1 ? costly(x) : 0) : -x;"), ("main.c", main)]);
    folder.haggies("--emit c --native --batch --external costly -o k.c k.txt").success();
    assert_eq!(folder.compile_and_run("gcc", "-O2 -flto main.c"), "3 20 -9 6 20 -9");
}

#[test]
fn a_column_of_outputs_may_replace_one_of_inputs() {
    if !require("gcc") {
        return;
    }
    let main = r#"#include <stdio.h>
        #include "k.c"
        int main(void) {
            double x[11] = {1, 1, 1, 1, 1, 1, 1, 1, 1, 1, 1}, twice[11];
            k_eval_columns(11, &(struct k_input_columns){x}, &(struct k_output_columns){x, twice});
            printf("%g %g %g", x[0], x[5], twice[5]);
        }"#;
    let folder = Folder::with(&[("k.txt", "next = x + 2; twice = 2*x;"), ("main.c", main)]);
    folder.haggies("--emit c --native --batch -o k.c k.txt").success();
    assert_eq!(folder.compile_and_run("gcc", "main.c"), "3 3 2");
}
