//! The check of a job's derivatives. What is made of them afterwards has the check of any input.

use crate::check;
use crate::error::{Diagnostic, Error};
use crate::kernel::Kernel;

pub(super) fn verify(kernel: &Kernel) -> Result<(), Error> {
    let Some(request) = &kernel.derivatives else { return Ok(()) };
    check::verify_derivatives(request, &kernel.config, &kernel.names).map_err(|mismatch| {
        let fault = Diagnostic::new(format!("the derivatives failed their check: {mismatch}"));
        fault.note("this is a fault in haggies; please report it with the input").into()
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::derivative::{Request, Step};
    use crate::job::sources::Texts;
    use crate::job::{Job, Source, start};
    use crate::options::Language;
    use crate::read::Node;

    fn kernel(text: &str) -> Kernel {
        let job = Job { inputs: vec![Source::text("e", text)], ..Job::default() };
        start::built_in(&job, Language::C, Texts::read(&job).unwrap()).unwrap().0.kernel
    }

    fn request(kernel: &mut Kernel) -> &mut Request {
        kernel.derivatives.as_mut().unwrap()
    }

    #[test]
    fn the_check_catches_any_wrong_derivative() {
        let text =
            "e = sin(a*b)/c^a + max(a, b*c)^2; y = diff(e, a) + 2*diff(e, b) + 3*diff(e, c); z = diff(y*d^2, d);";
        assert!(verify(&kernel(text)).is_ok());
        for (step, entry) in [(0, 0), (0, 1), (0, 2), (1, 0)] {
            let mut kernel = kernel(text);
            let Step::Derivatives { values, entries, .. } = &mut request(&mut kernel).steps[step] else { panic!() };
            entries[entry].2 = values[0];
            assert!(verify(&kernel).unwrap_err().to_string().contains("a derivative is not that of its value"));
        }
    }

    #[test]
    fn the_check_compares_both_trees_with_the_steps() {
        for is_written in [true, false] {
            let mut kernel = kernel("y = diff(7*x^3 + sin(x), x);");
            let Request { written, taken, .. } = request(&mut kernel);
            let tree = if is_written { written } else { taken };
            *tree.nodes.iter_mut().find(|node| matches!(node, Node::Integer(2..))).unwrap() = Node::Integer(5);
            assert!(verify(&kernel).is_err());
        }
    }
}
