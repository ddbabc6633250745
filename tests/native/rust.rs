//! Rust, in a debug build.

use haggies_core::{Field, Language};

use crate::common::Folder;
use crate::{Case, POINTS, judge, points};

const PRELUDE: &str = r#"
fn reals<T, R>(records: &mut [T]) -> &mut [R] {
    unsafe { std::slice::from_raw_parts_mut(records.as_mut_ptr().cast(), size_of_val(records) / size_of::<R>()) }
}
fn show<T, R: Copy + Into<f64> + From<u8>>(records: &mut [T]) {
    reals::<T, R>(records).iter_mut().for_each(|real| print!("{} ", std::mem::replace(real, 9.into()).into().to_bits() as i64));
    println!();
}
/// The elements of a field, which have the type of its column.
fn elements<'a, F, E>(field: &'a mut F, _: &[E]) -> &'a mut [E] {
    reals(std::slice::from_mut(field))
}
"#;

fn driver(index: usize, case: &Case, inputs: &[Field], outputs: &[Field]) -> String {
    let (name, real) = (format!("n{index}"), if case.is_single() { "f32" } else { "f64" });
    let each = |fields: &[Field], line: &str| -> String {
        let variables = fields.iter().filter(|field| !case.options.parameters.contains(&field.name));
        let size = |field: &Field| field.shape.iter().product::<usize>().to_string();
        variables.map(|field| line.replace('@', &field.spelling).replace('#', &size(field)) + "\n").collect()
    };
    let (record, receiver, prepare) = match case.has_parameters() {
        true => (
            "Variables",
            format!("{name}::prepare(&{name}::Parameters {{ x0: 0.75 }})."),
            "all.iter_mut().for_each(|point| point.x0 = 0.75);",
        ),
        false => ("Input", format!("{name}::"), ""),
    };
    let (copy, storage) = (
        each(inputs, "@: point.@,"),
        each(inputs, "let mut from_@ = vec![Default::default(); # * POINTS];")
            + &each(outputs, "let mut to_@ = vec![Default::default(); # * POINTS];"),
    );
    let (from, to) = (each(inputs, "@: &from_@,"), each(outputs, "@: &mut to_@,"));
    let gather = each(inputs, "for e in 0..# { from_@[e * POINTS + p] = elements(&mut inputs[p].@, &from_@)[e] }");
    let scatter = each(outputs, "for e in 0..# { elements(&mut outputs[p].@, &to_@)[e] = to_@[e * POINTS + p] }");
    format!(
        "{{
        let mut all = [p{index}::Input::default(); POINTS];
        reals(&mut all).iter_mut().zip(&numbers).for_each(|(real, &number): (&mut {real}, _)| *real = number as _);
        {prepare}
        show::<_, {real}>(&mut all.map(|point| p{index}::eval(&point)));
        let mut inputs = all.map(|point| {name}::{record} {{ {copy} }});
        let mut outputs = inputs.map(|point| {receiver}eval(&point));
        show::<_, {real}>(&mut outputs);
        {receiver}eval_batch(&inputs, &mut outputs);
        show::<_, {real}>(&mut outputs);
        {storage}
        for p in 0..POINTS {{ {gather} }}
        {receiver}eval_columns(&{name}::{record}Columns {{ {from} }}, &mut {name}::OutputColumns {{ {to} }});
        for p in 0..POINTS {{ {scatter} }}
        show::<_, {real}>(&mut outputs);
        }}\n"
    )
}

#[test]
fn the_module_agrees_with_the_portable_one() {
    let (cases, folder) = (Case::all(10..14), Folder::new());
    let (mut modules, mut calls) = (Vec::new(), String::new());
    for (index, case) in cases.iter().enumerate() {
        let native = case.generate(&format!("n{index}"), Language::Rust, true);
        calls += &driver(index, case, &native.inputs, &native.outputs);
        modules.extend([case.generate(&format!("p{index}"), Language::Rust, false).text, native.text].concat());
    }
    assert!(
        String::from_utf8_lossy(&modules).contains("clobber_abi"),
        "no routine is short enough to stand at its call"
    );
    let numbers = "let numbers = reals::<u8, f64>(&mut std::fs::read(\"points\").unwrap()).to_vec();";
    let main =
        format!("include!(\"modules.rs\");\nconst POINTS: usize = {POINTS};{PRELUDE}fn main() {{ {numbers} {calls} }}");
    let manifest = "[package]\nname = \"native\"\nedition = \"2024\"\n[[bin]]\nname = \"native\"\npath = \"main.rs\"\n";
    folder.write_manifest("Cargo.toml", &format!("{manifest}[dependencies]\nnum-complex = \"0.4\"\n"));
    folder.write("modules.rs", &modules);
    folder.write("main.rs", format!("#![deny(warnings)]\n{main}"));
    folder.write("points", points());
    judge(&cases, &folder.run("cargo", "run --quiet").success(), "Rust");

    // This is what any other processor compiles.
    let elsewhere = String::from_utf8(modules).unwrap().replace("target_pointer_width = \"64\"", "any()");
    folder.write("modules.rs", elsewhere);
    judge(&cases, &folder.run("cargo", "run --quiet").success(), "the portable branch");
}

#[test]
fn arrays_in_boxes_are_copied_and_no_std_is_needed() {
    let main = "extern crate k; use k::k::*;
        fn main() {
            let mut input = Input::default();
            (input.x, input.m[0][1], input.m[199][199]) = (3.0, 1.0, 5.0);
            let output = eval(&input);
            print!(\"{} {} {}\", output.y[0], output.y[1], output.y[2]);
        }";
    let library = "#![no_std]\n#![deny(warnings)]\ninclude!(\"k.rs\");";
    let folder = Folder::with(&[
        ("k.txt", "input m[200][200]; y[0] = x + m[0][1]; y[2] = x*m[199][199];"),
        ("lib.rs", library),
        ("main.rs", main),
    ]);
    folder.haggies("--emit rust --native -o k.rs k.txt").success();
    folder.run("rustc", "--edition 2021 --crate-type lib --crate-name k lib.rs").success();
    assert_eq!(folder.compile_and_run("rustc", "--edition 2021 -L . main.rs"), "4 0 15");
}
