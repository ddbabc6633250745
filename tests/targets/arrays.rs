//! Arrays in the interfaces, as their users call them.

use haggies_core::{Job, Source};

use crate::common::{Folder, numbers, require, require_python};
use crate::driver::{CLIPPY, GCC, GFORTRAN, Language, in_every_language};

in_every_language!(every_entry_point_takes_arrays, a_sparse_matrix_comes_with_its_pattern);

/// No array is square, one has elements that nothing reads, and one has elements that nothing sets.
pub const KERNEL: &str = "input m[2][3], p[2], s;
    t[0][1][1] = p[0]*m[0][1] + s*exp(m[1][0]); t[1][0][3] = p[1]*m[1][2]; t[0][0][0] = 0;
    y = (m[0][0] + s*m[0][1])^2*(m[1][0] - s*m[1][2])^3 + p[0];";
pub const FLAGS: &str = "--batch --parameters p --outputs t,y";
const POINTS: usize = 19;

/// The 16 elements of `t`, with the last index fastest, and `y`.
fn outputs(point: usize) -> Vec<f64> {
    let m = |i: usize, j: usize| (3 * i + j) as f64 + point as f64 / 8.0;
    let (p, s) = ([2.0, -3.0], 0.5);
    let mut values = vec![0.0; 17];
    values[5] = p[0] * m(0, 1) + s * m(1, 0).exp();
    values[11] = p[1] * m(1, 2);
    values[16] = (m(0, 0) + s * m(0, 1)).powi(2) * (m(1, 0) - s * m(1, 2)).powi(3) + p[0];
    values
}

/// Each program prints all points once for each of `ways`.
#[track_caller]
pub fn assert_outputs(printed: &str, ways: usize) {
    let expected = Vec::from_iter((0..ways * POINTS).flat_map(|index| outputs(index % POINTS)));
    crate::common::assert_close(&numbers(printed), &expected, 1e-14);
}

pub const RUST: &str = r#"include!("k.rs");
use std::array::from_fn;
fn show(outputs: &[k::Output]) {
    for output in outputs {
        output.t.as_flattened().as_flattened().iter().chain([&output.y]).for_each(|x| println!("{x}"));
    }
}
fn main() {
    const N: usize = 19;
    let p = [2.0, -3.0];
    let m = |i: usize, j: usize, point: usize| (3 * i + j) as f64 + point as f64 / 8.0;
    let inputs: [k::Input; N] = from_fn(|point| k::Input { m: from_fn(|i| from_fn(|j| m(i, j, point))), p, s: 0.5 });
    let dirty = [k::Output { t: [[[9.0; 4]; 2]; 2], ..Default::default() }; N];
    let (mut single, mut batch) = (dirty, dirty);
    inputs.iter().zip(&mut single).for_each(|(input, output)| k::eval_into(input, output));
    let prepared = k::prepare(&k::Parameters { p });
    prepared.eval_batch(&inputs.map(|k::Input { m, s, .. }| k::Variables { m, s }), &mut batch);
    assert_eq!(single, batch);
    show(&single);

    let m: [f64; 6 * N] = from_fn(|k| m(k / N / 3, k / N % 3, k % N));
    let p: [f64; 2 * N] = from_fn(|k| p[k / N]);
    for is_prepared in [false, true] {
        let (mut t, mut y, s) = ([9.0; 16 * N], [9.0; N], &[0.5; N]);
        let outputs = &mut k::OutputColumns { t: &mut t, y: &mut y };
        match is_prepared {
            true => prepared.eval_columns(&k::VariablesColumns { m: &m, s }, outputs),
            false => k::eval_columns(&k::InputColumns { m: &m, p: &p, s }, outputs),
        }
        let element = |i: usize, j: usize, l: usize, point: usize| t[(8 * i + 4 * j + l) * N + point];
        let output = |point| k::Output { t: from_fn(|i| from_fn(|j| from_fn(|l| element(i, j, l, point)))), y: y[point] };
        show(&from_fn::<_, N, _>(output));
    }
    let short = || prepared.eval_columns(&k::VariablesColumns { m: &m, s: &[0.5] }, &mut k::OutputColumns { t: &mut [], y: &mut [] });
    assert!(std::panic::catch_unwind(short).is_err());
}"#;

pub const C: &str = r#"#include <assert.h>
#include <stdio.h>
#include <string.h>
#include "k.h"
#define N 19
int main(void) {
    static struct k_input in[N];
    static struct k_variables variables[N];
    static struct k_output single[N], batch[N];
    static double m[6][N], p[2][N], s[N], t[16][N], y[N];
    struct k_parameters parameters = {{2, -3}};
    struct k_prepared prepared;
    struct k_input_columns columns = {m[0], p[0], s};
    struct k_variables_columns variable_columns = {m[0], s};
    struct k_output_columns outputs = {t[0], y};
    memset(single, 1, sizeof single);
    memset(batch, 2, sizeof batch);
    for (int n = 0; n < N; n++) {
        for (int e = 0; e < 6; e++) m[e][n] = variables[n].m[e / 3][e % 3] = in[n].m[e / 3][e % 3] = e + n / 8.0;
        for (int e = 0; e < 2; e++) p[e][n] = in[n].p[e] = parameters.p[e];
        s[n] = variables[n].s = in[n].s = 0.5;
        k_eval(&in[n], &single[n]);
        for (int e = 0; e < 16; e++) printf("%.17g ", single[n].t[e / 8][e / 4 % 2][e % 4]);
        printf("%.17g\n", single[n].y);
    }
    k_prepare(&parameters, &prepared);
    k_eval_prepared_batch(&prepared, N, variables, batch);
    assert(!memcmp(single, batch, sizeof batch));
    for (int is_prepared = 0; is_prepared < 2; is_prepared++) {
        memset(t, 1, sizeof t);
        if (is_prepared) k_eval_prepared_columns(&prepared, N, &variable_columns, &outputs);
        else k_eval_columns(N, &columns, &outputs);
        for (int n = 0; n < N; n++) {
            for (int e = 0; e < 16; e++) printf("%.17g ", t[e][n]);
            printf("%.17g\n", y[n]);
        }
    }
}
"#;

pub const FORTRAN: &str = "use k
implicit none
type(k_input) :: in(19)
type(k_variables) :: variables(19)
type(k_output) :: single(19), batch(19)
type(k_prepared) :: prepared
type(k_output_columns) :: outputs
real(8), target :: m(19, 2, 3), p(19, 2), s(19), t(19, 2, 2, 4), y(19)
integer :: n, i, j, l, way
s = 0.5
do n = 1, 19
  forall (i=1:2, j=1:3) m(n, i, j) = 3*i + j - 4 + (n - 1)/8d0
  p(n, :) = [2, -3]
  in(n) = k_input(m(n, :, :), p(n, :), s(n))
  variables(n) = k_variables(m(n, :, :), s(n))
  single(n)%t = 9
  batch(n)%t = 8
  call k_eval(in(n), single(n))
  print *, (((single(n)%t(i, j, l), l=1, 4), j=1, 2), i=1, 2), single(n)%y
end do
call k_prepare(k_parameters(p(1, :)), prepared)
call k_eval_prepared_batch(prepared, 19, variables, batch)
if (any(transfer(single, [0]) /= transfer(batch, [0]))) error stop
outputs = k_output_columns(t, y)
do way = 1, 2
  t = 9
  if (way == 1) call k_eval_columns(19, k_input_columns(m, p, s), outputs)
  if (way == 2) call k_eval_prepared_columns(prepared, 19, k_variables_columns(m, s), outputs)
  print *, ((((t(n, i, j, l), l=1, 4), j=1, 2), i=1, 2), y(n), n=1, 19)
end do
end
";

const PYTHON: &str = "from k import *
lists = [[[3 * i + j + n / 8 for j in range(3)] for i in range(2)] for n in range(19)]
for m in lists:
    t, y = k(m=m, p=(2, -3), s=0.5)
    assert type(t) is list
    print(*[x for plane in t for row in plane for x in row], y)
import numpy
for m in lists:
    t, y = k(m=numpy.array(m), p=numpy.array([2, -3]), s=0.5)
    print(*t.ravel(), y)
t, y = k_eval_prepared(k_prepare(p=[2, -3]), m=numpy.moveaxis(numpy.array(lists), 0, -1), s=0.5)
assert t.shape == (2, 2, 4, 19)
for n in range(19):
    print(*t[..., n].ravel(), y[n])
try:
    k(m=numpy.array(lists), p=[2, -3], s=0.5)
except ValueError as error:
    assert str(error) == 'm should have 2 elements'
else:
    assert False
";

fn every_entry_point_takes_arrays(language: Language) {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) || (language == Language::Python && !require_python("numpy")) {
        return;
    }
    let mains = [("main.rs", RUST), ("main.c", C), ("main.f90", FORTRAN), ("main.py", PYTHON), ("k.txt", KERNEL)];
    let folder = Folder::with(&mains);
    folder.haggies(&format!("--emit {emit} {FLAGS} --part-size 6 -o k.{extension} k.txt")).success();
    let printed = match language {
        Language::Rust => folder.compile_and_run(compiler, &format!("{CLIPPY} main.rs")),
        Language::C => folder
            .compile_and_run(compiler, &format!("{GCC} -O1 -fsanitize=undefined -fno-sanitize-recover main.c k.c -lm")),
        Language::Fortran => folder.compile_and_run(compiler, &format!("{GFORTRAN} -O1 -fcheck=bounds k.f90 main.f90")),
        Language::Python => folder.run(compiler, "-W error main.py").success(),
    };
    assert_outputs(&printed, 3);
}

#[test]
fn linked_code_has_the_arrays_of_rust() {
    let folder = Folder::with(&[("main.rs", RUST), ("k.txt", KERNEL)]);
    let targets = [(haggies_core::Language::C, "gcc"), (haggies_core::Language::Fortran, "gfortran")];
    for (language, compiler) in targets.into_iter().filter(|(_, compiler)| require(compiler)) {
        let mut job = Job::default();
        (job.inputs, job.with_bindings) = (vec![Source::File(folder.path().join("k.txt"))], true);
        (job.options.emit, job.options.batch) = (Some(language), true);
        (job.options.parameters, job.options.outputs) = (vec!["p".into()], Some(vec!["t".into(), "y".into()]));
        let (generated, source) = (job.run(&|_| {}).unwrap(), format!("k.{}", language.extension()));
        folder.write(&source, generated.text);
        folder.write("k.rs", generated.bindings.unwrap());
        folder.run(compiler, &format!("-fPIC -c {source} -o k.o")).success();
        assert_outputs(&folder.compile_and_run("rustc", &format!("{CLIPPY} main.rs -C link-arg=k.o -l m")), 3);
    }
}

/// The matrix takes 720 kB and the vector 320 kB, while the thread has 128 KiB.
#[test]
fn long_arrays_cost_neither_code_nor_stack() {
    let main = r#"include!("k.rs");
        fn main() {
            let thread = std::thread::Builder::new().stack_size(128 << 10).spawn(|| {
                let mut input = k::Input::default();
                (input.a[99], input.x[39_999]) = (3.0, 5.0);
                let output = k::eval(&input);
                println!("{} {} {}", output.m[299][299], output.m[299][298], output.m[0][0]);
            });
            thread.unwrap().join().unwrap();
        }"#;
    let diagonal = String::from_iter((0..299).map(|k| format!("m[{k}][{k}] = 0; m[7][{k}] = 0;")));
    let text = format!("input a[100], x[40000]; {diagonal} m[299][299] = a[99]*x[39999];");
    let folder = Folder::with(&[("main.rs", main), ("k.txt", &text)]);
    for language in Language::ALL {
        let (emit, extension, _) = language.words();
        folder.haggies(&format!("--emit {emit} --batch --parameters a -o k.{extension} k.txt")).success();
        assert!(folder.read(&format!("k.{extension}")).len() < 20_000, "{emit}");
    }
    assert_eq!(folder.compile_and_run("rustc", "--edition 2021 -D warnings main.rs"), "15 0 0\n");
}

fn a_sparse_matrix_comes_with_its_pattern(language: Language) {
    let (emit, extension, compiler) = language.words();
    if !require(compiler) || (language == Language::Python && !require_python("scipy")) {
        return;
    }
    // Each program prints the shape, and then the row, column and value of each entry.
    let rust = r#"include!("k.rs");
        fn main() {
            let (values, (rows, columns)) = (k::eval(&k::Input { x: [2.0, 3.0, 5.0] }).df_dx, k::DF_DX_SHAPE);
            println!("{rows} {columns}");
            for (column, ends) in k::DF_DX_COLUMN_STARTS.windows(2).enumerate() {
                (ends[0]..ends[1]).for_each(|e| println!("{} {column} {}", k::DF_DX_ROW_INDICES[e], values[e]));
            }
        }"#;
    let c = r#"#include <stdio.h>
        #include "k.h"
        int main(void) {
            struct k_input in = {{2, 3, 5}};
            struct k_output out;
            k_eval(&in, &out);
            printf("%d %d\n", k_df_dx_shape[0], k_df_dx_shape[1]);
            for (int j = 0; j < 3; j++)
                for (int e = k_df_dx_column_starts[j]; e < k_df_dx_column_starts[j + 1]; e++)
                    printf("%d %d %g\n", k_df_dx_row_indices[e], j, out.df_dx[e]);
        }"#;
    let fortran = "use k
        type(k_output) :: out
        call k_eval(k_input([2, 3, 5]), out)
        print *, k_df_dx_shape, ((k_df_dx_row_indices(i) - 1, j - 1, out%df_dx(i), &
          i=k_df_dx_column_starts(j), k_df_dx_column_starts(j + 1) - 1), j=1, 3)
        end";
    let python = "from k import *\nfrom scipy.sparse import csc_matrix\n\
        m = csc_matrix((k(x=[2, 3, 5]).df_dx, DF_DX_ROW_INDICES, DF_DX_COLUMN_STARTS), shape=DF_DX_SHAPE).tocoo()\n\
        print(*m.shape, *[x for entry in zip(m.row, m.col, m.data) for x in entry])";
    let folder = Folder::with(&[("main.rs", rust), ("main.c", c), ("main.f90", fortran), ("main.py", python)]);
    folder.write("k.txt", "f = [x[0]*x[1], x[2]^2];");
    folder.haggies(&format!("--emit {emit} --jacobian x --sparse -o k.{extension} k.txt")).success();
    let printed = match language {
        Language::Rust => folder.compile_and_run(compiler, &format!("{CLIPPY} main.rs")),
        Language::C => folder.compile_and_run(compiler, &format!("{GCC} main.c k.c")),
        Language::Fortran => folder.compile_and_run(compiler, &format!("{GFORTRAN} k.f90 main.f90")),
        Language::Python => folder.run(compiler, "main.py").success(),
    };
    assert_eq!(numbers(&printed), [2.0, 3.0, 0.0, 0.0, 3.0, 0.0, 1.0, 2.0, 1.0, 2.0, 10.0]);
}

#[test]
fn a_template_gets_shapes_and_elements() {
    let template = "[% @for inputs %][% $_ %]:[% @for shape separator=x %][% $_ %][% @end @for %] [% @end @for %]\
        [% @for instructions %][% $_ %] = [% expression %];[% @end @for %]";
    let folder = Folder::with(&[("t.out", template), ("k.txt", "y[1] = m[1][2] - s;")]);
    assert_eq!(folder.haggies("--emit c -t t.out k.txt").success(), "m:2x3 s: y[1] = m[1][2] - s;");
    assert_eq!(folder.haggies("--emit fortran -t t.out k.txt").success(), "m:2x3 s: y(2) = m(2, 3) - s;");
}
