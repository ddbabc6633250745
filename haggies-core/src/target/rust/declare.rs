//! How Rust declares and fills a field that may be an array.

use crate::target::fields::Declared;
use crate::template::Scope;

/// `array.type` is the field's type. `array.open` and `array.close` go round a value to give it to all elements,
/// and `array.flat` or `array.flat_mut` follows an array to make it one slice.
pub(super) fn variables(scope: Scope, field: &Declared) -> Scope {
    let lengths = String::from_iter(field.shape.iter().rev().map(|length| format!("; {length}]")));
    let array = format!("{}{}{lengths}", "[".repeat(field.shape.len()), field.representation);
    let (mut open, mut close) = (String::new(), String::new());
    for (depth, length) in field.shape.iter().enumerate() {
        let (before, after) = match () {
            () if depth == 0 && field.is_boxed => ("_boxed(", ")".into()),
            () if field.is_copy => ("[", format!("; {length}]")),
            () => ("::core::array::from_fn(|_| ", ")".into()),
        };
        open += before;
        close.insert_str(0, &after);
    }
    let flat =
        |whole: &str, step: &str| if field.shape.len() > 1 { step.repeat(field.shape.len() - 1) } else { whole.into() };
    scope
        .with("array.type", if field.is_boxed { format!("alloc::boxed::Box<{array}>") } else { array })
        .with("array.open", open)
        .with("array.close", close)
        .with("array.flat", flat(".as_slice()", ".as_flattened()"))
        .with("array.flat_mut", flat(".as_mut_slice()", ".as_flattened_mut()"))
}
