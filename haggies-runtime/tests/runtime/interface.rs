//! Layouts, storage, threads and faults.

use haggies_runtime::{Column, Function, Scalar, Source};

use crate::{function, job, with_each_backend};

#[test]
fn columns_may_repeat_skip_and_run_backwards() {
    let function: Function = function("s = a + 10*b + 100*c; w = z*a;", |options| options.complex = vec!["z".into()]);
    let ramp = Vec::from_iter((0..9000).map(f64::from));
    for function in with_each_backend(&function) {
        // Around one vector, and around the points that are gathered at a time.
        for count in [0, 1, 7, 8, 9, 512, 513, 1030] {
            let inputs = [
                Column::new(&ramp[..count]),
                Column::repeated(&[3.0]),
                Column::strided(&ramp, 8000, -2),
                Column::strided(&ramp, 1, 3),
            ];
            let (mut s, mut w) = (vec![0.0; count], vec![0.0; 2 * count]);
            function.eval_columns(count, &inputs, &mut [&mut s, &mut w]);
            let points = || ramp[..count].iter();
            assert_eq!(s, Vec::from_iter(points().map(|k| k + 30.0 + 100.0 * (8000.0 - 2.0 * k))));
            assert_eq!(w, Vec::from_iter(points().flat_map(|k| [(1.0 + 3.0 * k) * k, (2.0 + 3.0 * k) * k])));
        }
    }
}

#[test]
fn outputs_that_crowd_the_cache_have_their_values() {
    let text = String::from_iter((0..40).map(|k| format!("y[{k}] = {k}*a + b;")));
    let function: Function = function(&format!("w = z*a; {text}"), |options| options.complex = vec!["z".into()]);
    let ramp = Vec::from_iter((0..4000).map(f64::from));
    for function in with_each_backend(&function) {
        // The last block is partly full, or has less than a vector.
        for count in [512, 505] {
            let inputs = [Column::new(&ramp[..count]), Column::strided(&ramp, 1, 3), Column::repeated(&[2.0, 5.0])];
            let (mut w, mut y) = (vec![0.0; 2 * count], vec![0.0; 40 * 512]);
            let columns = y.chunks_mut(512).map(|column| &mut column[..count]);
            function.eval_columns(count, &inputs, &mut Vec::from_iter([&mut w[..]].into_iter().chain(columns)));
            let points = || ramp[..count].iter();
            assert_eq!(w, Vec::from_iter(points().flat_map(|a| [2.0 * a, 5.0 * a])));
            for (column, k) in y.chunks(512).zip(&ramp) {
                assert_eq!(column[..count], Vec::from_iter(points().map(|a| k * a + 1.0 + 3.0 * a)));
            }
        }
    }
}

#[test]
fn a_column_that_is_too_short_is_refused() {
    let function: Function = Function::from_text("y = 2*x;").unwrap();
    let values = [0.0; 20];
    let short = [
        Column::new(&values[..9]),
        Column::strided(&values, 2, 2),
        Column::strided(&values, 8, -1),
        Column::repeated(&[]),
    ];
    for column in short {
        assert!(
            std::panic::catch_unwind(std::panic::AssertUnwindSafe(|| function.eval_columns(
                10,
                &[column],
                &mut [&mut [0.0; 10]]
            )))
            .is_err()
        );
    }
}

#[test]
fn preparing_gives_the_function_of_the_other_inputs() {
    let whole: Function =
        function("y = sqrt(m^2 + n)*x + m;", |options| options.parameters = vec!["m".into(), "n".into()]);
    let prepared = Function::<f64>::from_bytes(&whole.prepare(&[3.0, 16.0]).to_bytes()).unwrap();
    assert_eq!(Vec::from_iter(prepared.inputs().iter().map(|input| &input.name)), ["x"]);
    let mut y = [0.0; 2];
    whole.eval(&[3.0, 16.0, 2.0], &mut y[..1]);
    prepared.eval(&[4.0], &mut y[1..]);
    assert_eq!(y, [13.0, 23.0]);
}

#[test]
fn stored_bytes_give_the_same_function_or_an_error() {
    let function: Function = function("y = x < 0 ? exp(x) : x*w + sin(w)*cos(w);", |options| options.fma = true);
    let bytes = function.to_bytes();
    let mut y = [0.0; 2];
    Function::from_bytes(&bytes).unwrap().eval_batch(&[0.0, -1.0, 0.0, 2.0], &mut y);
    assert_eq!(y, [(-1.0_f64).exp(), 0.0]);
    assert!(Function::<f32>::from_bytes(&bytes).unwrap_err().to_string().contains("computes in f64"));
    for position in 0..bytes.len() {
        let mut damaged = bytes.clone();
        damaged[position] ^= 2;
        assert!(
            Function::<f64>::from_bytes(&damaged).is_err() && Function::<f64>::from_bytes(&bytes[..position]).is_err()
        );
    }
}

#[test]
fn threads_share_a_function() {
    let function: Function = Function::from_text("y = x^3 - log(x);").unwrap();
    std::thread::scope(|scope| {
        for x in [1.0, 2.0, 3.0_f64] {
            let function = &function;
            scope.spawn(move || {
                let mut y = [0.0; 40];
                function.eval_batch(&[x; 40], &mut y);
                assert_eq!(y, [x * x * x - x.ln(); 40]);
            });
        }
    });
}

#[test]
fn what_only_a_compiler_can_do_is_an_error() {
    let fault = |job| Function::<f64>::new(&job, &|_| {}).unwrap_err().to_string();
    assert!(fault(job("y = x;", |options| options.scalar = Scalar::Generic)).contains("single and double precision"));
    assert!(fault(job("y = x +;", |_| {})).contains("test.txt:1:8"));
    let mut own = job("y = loop(x);", |_| {});
    own.config = Some(Source::text("own.in", "@define loop : real -> real;"));
    assert!(fault(own).contains("`loop` is not a function that can be evaluated at run time"));
}

#[cfg(target_os = "linux")]
#[test]
fn no_memory_is_writable_and_executable() {
    let _function: Function = Function::from_text("y = x + 1;").unwrap();
    let maps = std::fs::read_to_string("/proc/self/maps").unwrap();
    assert!(maps.contains(" r-xp ") && !maps.contains(" rwxp "));
}
