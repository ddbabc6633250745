//! Parts, scratch space and parameters.

use crate::common::Folder;
use crate::driver::{Case, Language, check, in_every_language};

in_every_language!(every_shape_has_the_same_values);

/// The permanent of a 5 by 5 matrix, which shares much, and a sum with signs.
fn permanent() -> Case {
    let entries: Vec<f64> = (0..25).map(|index| 0.5 + f64::from(index * index % 17) / 16.0).collect();
    let (mut terms, mut value) = (Vec::new(), 0.0);
    for code in 0..5usize.pow(5) {
        let columns = [0, 1, 2, 3, 4].map(|row| code / 5usize.pow(row) % 5);
        if (0..5).all(|column| columns.contains(&column)) {
            let indices = [0, 1, 2, 3, 4].map(|row| 5 * row + columns[row]);
            terms.push(indices.map(|index| format!("a{index}")).join("*"));
            value += indices.iter().map(|&index| entries[index]).product::<f64>();
        }
    }
    let signed: String = (1..25).map(|k| format!("{} a{k}*a{}", if k % 3 == 0 { '+' } else { '-' }, k - 1)).collect();
    let signed_value = (1..25).map(|k| entries[k] * entries[k - 1] * if k % 3 == 0 { 1.0 } else { -1.0 }).sum();
    Case::new(format!("p = {}; s = {signed};", terms.join(" + ")), &entries, &[value, signed_value])
}

fn every_shape_has_the_same_values(language: Language) {
    let shapes = [
        "--batch",
        "--fma --batch --part-size 50",
        "--part-size 7 -B",
        "--parameters a0,a1,a2,a3,a4,a5,a6,a7,a8,a9,a24 --part-size 30",
    ];
    let mut cases = shapes.map(|flags| permanent().with(flags)).to_vec();
    cases.push(Case::new("y = a*b; z = a;", &[2.0, 3.0], &[6.0, 2.0]).with("--parameters a,b --batch"));
    cases.push(Case::new("y = x + 0*a;", &[2.0, 3.0], &[3.0]).with("--parameters a --batch"));
    let folder = check(language, &cases);
    if let Some(folder) = folder.filter(|_| language == Language::Rust) {
        // Once more, as on a processor without AVX-512.
        for file in ["k0.rs", "k1.rs"] {
            let (text, query) = (folder.read(file), "match _instruction_level()");
            assert!(text.contains(query));
            folder.write(file, text.replace(query, "match _instruction_level().min(2)"));
        }
        folder.compile_and_run("rustc", "--edition 2021 -C debug-assertions=off main.rs");
    }
}

/// Each of `count` values is needed before and after their sum is known.
fn many_alive(count: u32) -> Case {
    let lets: String = (1..=count).map(|k| format!("v{k} = x + {k};")).collect();
    let sum = |term: &dyn Fn(u32) -> String| (1..=count).map(term).collect::<Vec<_>>().join(" + ");
    let text = format!("{lets} s = {}; y = {};", sum(&|k| format!("1/v{k}")), sum(&|k| format!("hypot(s, v{k})")));
    let values = (1..=count).map(|k| 0.5 + f64::from(k));
    let s: f64 = values.clone().map(f64::recip).sum();
    Case::new(text, &[0.5], &[values.map(|v| s.hypot(v)).sum()]).with("--outputs y -O0")
}

#[test]
fn large_scratch_space_is_not_on_the_stack() {
    for (language, allocation) in
        [(Language::Rust, "boxed("), (Language::C, "malloc("), (Language::Fortran, "allocate (")]
    {
        let Some(folder) = check(language, &[many_alive(4500), many_alive(20)]) else { continue };
        let [large, small] = [0, 1].map(|index| folder.read(&format!("k{index}.{}", language.words().1)));
        assert!(large.contains(allocation) && !small.contains(allocation));
    }
}

#[test]
fn with_one_variable_each_call_is_a_horner_scheme() {
    let term = |k: u32| format!("+ {}*a^{}*b^{}*c^{}*x^{}", k + 2, k % 3, k % 5, k % 7, k % 8);
    let folder = Folder::with(&[("k.txt", &format!("y = {};", (0..60).map(term).collect::<String>()))]);
    let text = folder.haggies("--emit c --parameters a,b,c k.txt").success();
    let (_, per_call) = text.rsplit_once("void k_eval_prepared(").unwrap();
    let body = per_call.split(['{', '}']).nth(1).unwrap().replace("->", ".");
    let count = |operators: &[char]| body.matches(operators).count();
    assert_eq!((count(&['*']), count(&['+', '-'])), (7, 7), "{body}");
}
