//! The functions that the machine carries out itself. The vocabulary and the parsers refer to them by name.

use std::collections::BTreeMap;

use super::Machine;
use super::places::Key;
use super::value::{Entry, Outcome, Tensor, Value, ravel, size_of};
use crate::names::NameId;
use crate::options::Syntax;
use crate::read::code::{Joint, Op, Sort};
use crate::read::literal;

/// Keyword arguments that change no value.
const IDLE_KEYWORDS: [&str; 9] =
    ["dtype", "real", "positive", "evaluate", "precision", "kind", "nonnegative", "commutative", "datatype"];

impl Machine<'_> {
    pub(super) fn native(&mut self, name: NameId, mut count: usize) {
        while count > 0
            && self
                .keyword(self.stack[self.stack.len() - 1].value)
                .is_some_and(|(word, _)| IDLE_KEYWORDS.contains(&&*self.text(word).to_lowercase()))
        {
            let option = self.keyword(self.stack[self.stack.len() - 1].value);
            if option.is_some_and(|(word, value)| self.text(word) == "dtype" && self.word(value).contains("int")) {
                return self.with_operands(count, |machine, _| Err(machine.fault("an array of integers is not read")));
            }
            self.discard();
            count -= 1;
        }
        let last = self.stack.last().copied().filter(|_| count > 0);
        if let Some(last) =
            last.filter(|last| self.keyword(last.value).is_some_and(|(word, _)| self.text(word) == "out"))
        {
            let fault = self.fault("`out` is not read; assign the result");
            self.spoil_target(&last, fault);
        }
        let text = self.text(name).to_owned();
        let top = self.stack.last().copied().filter(|_| count > 0);
        match (&text[..], count, top) {
            ("_plus", ..) => self.sum(count),
            ("_times", ..) => self.product(count),
            ("_power", 2, _) => self.power(Joint::Each),
            ("_dereference", 1, _) => self.dereference(),
            ("_each", 1, _) => self.top().joint = Joint::Each,
            ("_same", 1.., _) => (1..count).for_each(|_| self.discard()),
            ("_to_real", 1, Some(top)) if top.value == Value::Open && top.sort <= Sort::Widened => {
                self.top().sort = top.sort.max(Sort::Real)
            }
            ("_call", 2, _) => self.call(1),
            ("_increment" | "_decrement", 1, Some(top)) => {
                self.step(Op::Again);
                self.push(Value::Integer(if text == "_increment" { 1 } else { -1 }));
                self.sum(2);
                self.assign(false);
                debug_assert_eq!(self.top().start, top.start);
            }
            ("_reciprocal", 1, Some(top)) if top.value.is_scalar() => {
                self.push(Value::Integer(-1));
                self.power(Joint::Each);
            }
            ("_element", 2.., _) => self.index(count - 1, false),
            ("_copy", 1, _) => self.with_values(1, |_, values| Ok(values[0])),
            _ => self.with_operands(count, |machine, operands| {
                let value = machine.on_places(&text, &operands)?;
                if matches!(&text[..], "_reshape" | "_transpose" | "_adjoint" | "_flatten") && value.is_array() {
                    let earlier =
                        machine.findings.last_view.filter(|view| view.0 == operands[0].value).map(|view| view.1);
                    machine.findings.last_view = operands[0].origin.or(earlier).map(|place| (value, place));
                }
                Ok(value)
            }),
        }
    }

    /// Those that need more of an argument than its value.
    pub(super) fn on_places(&mut self, name: &str, operands: &[Entry]) -> Outcome {
        match (name, operands) {
            ("_ignore", _) => Ok(Value::Nothing),
            ("_arguments", []) => Ok(Value::Integer(self.frame().arguments as i32)),
            ("_results", [all]) => Ok(self.taken_results().map_or(all.value, |count| Value::Integer(count as i32))),
            ("_address", [only]) => self.address(only.origin),
            ("_is_missing", [only]) => Ok(Value::Integer((only.value == Value::Unset).into())),
            ("_is_present", [only]) => {
                let is_missing = only.origin.is_some_and(|place| {
                    self.variable(place).flags.is_parameter
                        && !self.variable(place).flags.is_free
                        && self.place(place).value == Value::Unset
                });
                Ok(Value::Integer((!is_missing).into()))
            }
            ("_commas", [target, items]) => self.commas(target, items.value),
            (
                "_fill_to" | "_fill_items" | "_clear_items" | "_copy_to" | "_copy_items" | "_move_items" | "_sincos",
                [a, b, c],
            ) => self.through_pointers(name, [a, b, c]),
            ("_has_shape", [array, shape]) => self.has_shape(array, shape.value),
            // A kernel's arguments are numbers, and never symbols.
            ("_is_of_class", [_, Entry { value: Value::Text(class), .. }])
                if matches!(self.text(*class), "\"double" | "\"float" | "\"numeric" | "\"sym") =>
            {
                Ok(Value::Integer((self.text(*class) != "\"sym").into()))
            }
            ("_truth", [only]) if !only.value.is_array() => {
                self.push_from(only.value, only.origin);
                let condition = self.pop_condition();
                Ok(self.truth(condition))
            }
            ("_not", [only])
                if self.pointer(only.value).is_some()
                    || matches!(only.value, Value::Rule(_) | Value::Null | Value::Address(_))
                    || self.dialect().is_typed
                        && matches!(only.value, Value::Whole(_))
                        && self.syntax() == Syntax::C =>
            {
                let truth = self.on_places("_truth", operands)?;
                Ok(self.function("_equal", &[truth, Value::ZERO]))
            }
            ("_not", [_]) => {
                self.map(operands, false, |machine, values| Ok(machine.function("_equal", &[values[0], Value::ZERO])))
            }
            ("_append", [list, item]) => {
                let (place, item) = (self.holder(list), self.resolve(item.value, item.origin));
                let length = self.shape_of(place).map(|shape| Key::Index(shape[0] as i64));
                let key = length.unwrap_or_else(|| Key::Unknown(self.unknown_shape(place)));
                let last = self.element(place, vec![key]).map_err(|fault| self.stop(fault))?;
                self.store(last, item, false);
                Ok(Value::Nothing)
            }
            ("_data", [only]) => Ok(Value::Pointer(self.holder(only), 0)),
            ("_set_zero" | "_set_identity" | "_set_constant", [target, rest @ ..]) => {
                let place = self.holder(target);
                let value = match (name, self.shape_of(place).as_deref(), rest) {
                    ("_set_identity", Some(&[rows, columns]), []) => self.identity(rows, columns),
                    ("_set_constant", _, [value]) => Ok(value.value),
                    ("_set_zero", ..) => Ok(Value::Zeros),
                    _ => Err(self.unknown_shape(place)),
                };
                let is_fill = self.syntax() != Syntax::C;
                self.store(target.origin.unwrap_or(place), Value::or_fault(value), is_fill);
                Ok(Value::Nothing)
            }
            // However much of an array it clears, what is not assigned later is 0.
            ("_clear", [target, Entry { value: Value::ZERO, .. }, _]) => {
                let Some((place, 0)) = self.pointer(target.value) else {
                    return self.on_places("_spoil", &operands[1..]);
                };
                let is_fresh = self.place(place).written_below == 0 && self.place(place).written == 0;
                let value = if is_fresh {
                    Value::Zeros
                } else {
                    Value::Fault(self.fault("it is not known how much this clears"))
                };
                self.store(place, value, false);
                self.variable_mut(place).flags.is_filled = true;
                Ok(Value::Nothing)
            }
            ("_spoil" | "_clear", _) => {
                let fault = self.fault("this changes variables in a way that is not read");
                match operands.first().and_then(|first| first.origin) {
                    Some(place) => self.spoil_argument(place, fault, true),
                    None => _ = self.stop(fault),
                }
                Ok(Value::Nothing)
            }
            ("_rule", [left, right]) => self.rule(left, right),
            // The place that it names is the argument's, which the function may assign.
            ("_keyword", [name, argument]) => self.rule(&Entry { origin: argument.origin, ..*name }, argument),
            ("_compare", _) => self.compare(operands),
            ("_diff" | "_jacobian", _) => self.differentiate(operands, name == "_jacobian"),
            ("_hessian", [of, by]) => self.differentiate(&[*of, *by, *by], false),
            ("_replace", [_, _] | [_, _, _]) => self.substitute(operands),
            ("_length" | "_size" | "_shape" | "_count", [first, rest @ ..]) => {
                let place = self.holder(first);
                let shape = self.shape_of(place).ok_or_else(|| self.unknown_shape(place))?;
                let shape = if self.holds_arrays(place) { vec![shape[0]] } else { shape };
                let length = match (name, rest, self.syntax()) {
                    ("_size", [axis], _) => self
                        .whole_number(axis.value)
                        .map(|axis| shape.get((axis as usize).wrapping_sub(1)).copied().unwrap_or(1))?,
                    ("_size", [], Syntax::Fortran) | ("_count", [], _) => size_of(&shape),
                    ("_length", [], Syntax::Matlab) => shape.iter().copied().max().unwrap_or(1),
                    ("_length", [], _) => shape[0],
                    _ => {
                        let lengths = shape.iter().map(|&length| self.integer(length as i64)).collect();
                        return self.list(lengths);
                    }
                };
                Ok(self.integer(length as i64))
            }
            _ => {
                let is_scalar = matches!(name, "_min_of" | "_max_of") && operands.len() > 1
                    || matches!(name, "_scalar_product" | "_is_complex" | "_is_number");
                let values = if is_scalar {
                    self.operand_values(operands)
                } else {
                    operands.iter().map(|entry| self.resolve(entry.value, entry.origin)).collect()
                };
                self.on_scalars(name, &values)
            }
        }
    }

    fn rule(&mut self, left: &Entry, right: &Entry) -> Outcome {
        let parts = [
            left.origin.map_or(Value::Nothing, Value::Whole),
            self.resolve(left.value, left.origin),
            self.resolve(right.value, right.origin),
        ];
        self.new_list(&parts).map(Value::Rule)
    }

    /// Values, with the sign of a comparison between each two.
    fn compare(&mut self, operands: &[Entry]) -> Outcome {
        let is_unequal = |entry: &Entry| matches!(entry.value, Value::Text(sign) if self.text(sign).ends_with("!="));
        if self.syntax() == Syntax::Mathematica && operands.len() > 3 && operands.iter().any(is_unequal) {
            return Err(self.advised("a chain with `!=` is not read", "join single comparisons with `&&`"));
        }
        let is_list = |entry: &Entry| matches!(entry.value, Value::List(_));
        if self.syntax() == Syntax::Python && operands.iter().filter(|entry| is_list(entry)).count() > 1 {
            return Err(self.advised("a comparison of two lists is not read", "compare their items"));
        }
        let mut result = None;
        for window in operands.windows(3).step_by(2) {
            let Value::Text(sign) = window[1].value else { continue };
            let (sign, sides) = (self.text(sign)[1..].to_owned(), [window[0], window[2]]);
            let is_pointer = |entry: &Entry| {
                matches!(entry.value, Value::Null | Value::Address(_))
                    || self.syntax() == Syntax::C && matches!(entry.value, Value::Pointer(..) | Value::Whole(_))
            };
            let nulls = sides.iter().filter(|entry| matches!(entry.value, Value::Null | Value::ZERO)).count();
            // Two pointers into one array are as far apart as their offsets.
            let sides = match sides.map(|side| self.pointer(side.value)) {
                [Some((a, first)), Some((b, second))] if a == b => {
                    [first, second].map(|offset| Entry { value: Value::Integer(offset), ..sides[0] })
                }
                _ => sides,
            };
            let holds = match &sign[..] {
                "=" => return self.rule(&sides[0], &sides[1]),
                // Every result is wanted, and every input is given.
                "==" | "!=" if sides.iter().any(is_pointer) && nulls > 0 => {
                    self.is_in_guard = true;
                    Value::Integer(((nulls == 2) == (sign == "==")).into())
                }
                _ => {
                    let function = match &sign[..] {
                        "<" | ">" => "_less",
                        "<=" | ">=" => "_less_equal",
                        "==" => "_equal",
                        _ => "_not_equal",
                    };
                    let sides = if sign.starts_with('>') { [sides[1], sides[0]] } else { sides };
                    self.map(&sides, false, |machine, values| Ok(machine.function(function, values)))?
                }
            };
            result = Some(result.map_or(holds, |earlier| self.product_of(&[earlier, holds])));
        }
        Ok(result.unwrap_or(Value::ONE))
    }

    pub(super) fn on_scalars(&mut self, name: &str, values: &[Value]) -> Outcome {
        let integers: Option<Vec<i64>> = values.iter().map(|&value| self.known_integer(value)).collect();
        let are_boolean =
            values.iter().all(|&value| value.is_array() || value.is_scalar() && self.sort(value) == Sort::Boolean);
        Ok(match (name, values, integers.as_deref()) {
            ("_last", [.., last], _) => *last,
            ("_is_complex", [only], _) => Value::Integer((self.sort(*only) > Sort::Real).into()),
            ("_are_exact", [a, b], _) => {
                let are_integers = self.sort(*a).max(self.sort(*b)) <= Sort::Integer;
                Value::Integer((are_integers || self.known(*a).is_some() && self.known(*b).is_some()).into())
            }
            ("_is_number", [only], _) => Value::Integer(only.is_number().into()),
            ("_to_real", [only, ..], _) => {
                self.map_values(&[*only], true, |machine, values| machine.convert(values[0], Some(Sort::Real)))?
            }
            ("_to_integer", [only, ..], _) => {
                self.map_values(&[*only], true, |machine, values| machine.convert(values[0], Some(Sort::Integer)))?
            }
            ("_whole", [only], _) => {
                self.map_values(&[*only], true, |machine, values| Ok(machine.as_sort(values[0], Sort::Integer)))?
            }
            ("_to_complex", [only], _) => {
                self.map_values(&[*only], false, |machine, values| machine.convert(values[0], Some(Sort::Complex)))?
            }
            ("_float", [Value::Text(text), ..], _) => self.number_in(*text)?,
            // mpmath's sign, mantissa, exponent and length.
            ("_float", &[Value::List(id)], _) if self.items(id).len() == 4 => {
                let parts = self.items(id);
                let power = self.raised(Value::Integer(2), parts[2]);
                self.sum_of_products(&[(parts[0] == Value::ONE, parts[1], power)])
            }
            ("_float", [only, ..], _) => *only,
            ("_bit_and", _, Some(&[a, b])) => self.integer(a & b),
            ("_bit_or", _, Some(&[a, b])) => self.integer(a | b),
            ("_shift_left", _, Some(&[a @ 0..=0x7FFF_FFFF, b @ 0..32])) => self.integer(a << b),
            ("_shift_right", _, Some(&[a, b @ 0..64])) => self.integer(a >> b),
            ("_invert", [only], _) if are_boolean => self.map_values(&[*only], false, |machine, values| {
                Ok(machine.function("_equal", &[values[0], Value::ZERO]))
            })?,
            // Beside a test for a null pointer, flags too only ask whether a result is wanted.
            ("_bit_and", [_, _], _)
                if self.is_in_guard
                    && matches!(self.unit.code.ops[self.next], Op::Apply(next, 1) if self.text(next) == "_truth") =>
            {
                Value::ONE
            }
            ("_and" | "_or" | "_bit_and" | "_bit_or", [_, ..], _) if are_boolean || !name.starts_with("_bit") => {
                let values = if let [list @ Value::List(_)] = values { self.members(*list)? } else { values.to_vec() };
                self.map_values(&values, false, |machine, values| {
                    let truths = Vec::from_iter(values.iter().map(|&value| machine.truth(value)));
                    Ok(if name.ends_with("and") {
                        machine.product_of(&truths)
                    } else {
                        machine.folded("_max", &truths)
                    })
                })?
            }
            ("_exclusive_or", ..) => {
                return Err(self.advised(
                    "`^` is no power in this language",
                    "write the power as the language does, or set the syntax to `form`",
                ));
            }
            ("_min_of" | "_max_of", [_, ..], _) if self.syntax() == Syntax::Mathematica => {
                let all = self.list(values.to_vec()).and_then(|list| self.spliced(list))?;
                self.folded(&name[..4], &all)
            }
            ("_min_of" | "_max_of", [only], _) if only.is_array() || !self.dialect().is_symbolic => {
                let all = self.vector_items(*only)?;
                self.folded(&name[..4], &all)
            }
            ("_min_of" | "_max_of", [_, ..], _) => {
                self.map_values(values, false, |machine, values| Ok(machine.folded(&name[..4], values)))?
            }
            ("_scalar_product", &[a, b], _) if a.is_scalar() && b.is_scalar() => self.dot_of_names(a, b),
            ("_series", ..) => self.series(values)?,
            ("_piecewise", ..) => self.piecewise(values)?,
            ("_first_true", [conditions, choices, rest @ ..], _) => {
                let last =
                    rest.first().map_or(Value::ZERO, |&last| self.keyword(last).map_or(last, |keyword| keyword.1));
                let pairs = Vec::from_iter(self.members(*conditions)?.into_iter().zip(self.members(*choices)?));
                pairs
                    .into_iter()
                    .rfold(last, |later, (condition, choice)| self.function("_select", &[condition, choice, later]))
            }
            ("_symbols", [Value::Text(text), ..], _) => self.symbols_in(*text)?,
            ("_range" | "_section" | "_steps" | "_slice" | "_python_range", [_, ..], _) if values.len() <= 3 => {
                self.range(name, values)?
            }
            _ => return self.of_lists(name, values),
        })
    }

    pub(super) fn folded(&mut self, function: &str, values: &[Value]) -> Value {
        values
            .iter()
            .copied()
            .rev()
            .reduce(|later, value| self.function(function, &[value, later]))
            .unwrap_or(Value::Nothing)
    }

    /// The elements of a vector, or in most languages of any array.
    pub(super) fn vector_items(&mut self, value: Value) -> Outcome<Vec<Value>> {
        let tensor = self.array(value)?;
        let is_nested = self.syntax() == Syntax::Julia && matches!(value, Value::List(_));
        if (is_nested || matches!(self.syntax(), Syntax::Matlab | Syntax::Mathematica))
            && tensor.shape.len() > 1
            && !tensor.shape.contains(&tensor.size())
        {
            return Err(self.fault("this is read for a vector, and not for a matrix"));
        }
        self.in_order(&tensor)
    }

    fn range(&mut self, name: &str, values: &[Value]) -> Outcome {
        let mut parts = match (name, values) {
            ("_python_range", &[end]) => [Value::ZERO, end, Value::Nothing],
            (_, &[list]) if list.is_array() => return Ok(list),
            (_, &[last]) => [Value::ONE, last, Value::Nothing],
            ("_steps", &[first, step, last]) | (_, &[first, last, step]) => [first, last, step],
            _ => [values[0], values[1], Value::Nothing],
        };
        if name == "_python_range" {
            let is_down = self.known(parts[2]).is_some_and(|step| step.is_negative());
            parts[1] = self.sum_of(&[parts[1], Value::Integer(if is_down { 1 } else { -1 })]);
        }
        self.new_list(&parts).map(if name == "_slice" { Value::Slice } else { Value::Range })
    }

    /// Pairs of a value and its condition: in a list before a last value, or as SymPy's arguments.
    fn piecewise(&mut self, values: &[Value]) -> Outcome {
        let (pairs, mut result) = match (self.syntax(), values) {
            (Syntax::Mathematica, [pairs, rest @ ..]) => {
                (self.members(*pairs)?, rest.first().copied().unwrap_or(Value::ZERO))
            }
            _ => (values.to_vec(), self.function("_nan", &[])),
        };
        for &pair in pairs.iter().rev() {
            let [value, condition] = self.members(pair)?[..] else {
                return Err(self.fault("each piece is a value and its condition"));
            };
            result = match self.known(condition) {
                Some(number) => {
                    if number.is_zero() {
                        result
                    } else {
                        value
                    }
                }
                None => Value::or_fault(self.choice(condition, value, result)),
            };
        }
        Ok(result)
    }

    fn symbols_in(&mut self, text: NameId) -> Outcome {
        let (text, mut cells) = (self.text(text)[1..].to_owned(), Vec::new());
        if text.contains(':') {
            return Err(self.fault("a range of symbols is not read"));
        }
        for word in text.split([' ', ',']).filter(|word| !word.is_empty()) {
            let name = self.symbols.names.intern(word);
            let place = self.global(name);
            self.variable_mut(place).flags.is_symbol = true;
            cells.push(Value::Cell(self.input_cell(place)));
        }
        if let [only] = cells[..] { Ok(only) } else { self.list(cells) }
    }

    /// SymPy's `Float('1.5')`.
    fn number_in(&mut self, text: NameId) -> Outcome {
        let text = self.text(text)[1..].to_owned();
        let digits = text.trim_start_matches('-');
        let style = literal::Style::strict(true, self.context.options.limits.digits);
        match literal::read(digits, 0, &style) {
            Ok((number, end)) if end == digits.len() && end > 0 => {
                Ok(self.number(if text.starts_with('-') { -&number } else { number }, Sort::Real))
            }
            _ => Err(self.fault("this text is no number")),
        }
    }

    pub(super) fn lengths(&mut self, values: &[Value]) -> Outcome<Vec<usize>> {
        let like = values.iter().position(|&value| matches!(value, Value::Text(text) if self.text(text) == "\"like"));
        let values = Vec::from_iter(values[..like.unwrap_or(values.len())].iter().copied().filter(|&value| {
            // Julia, MATLAB and NumPy take the type of the elements among them.
            let is_type = |place| self.name_of(place).to_lowercase().starts_with("float");
            let is_class = matches!(value, Value::Text(text) if self.text(text) == "\"double");
            !(is_class
                || value == Value::Nothing && self.syntax() == Syntax::Julia
                || self.input_place(value).is_some_and(is_type))
        }));
        let values = if let [list] = values[..]
            && list.is_array()
        {
            self.vector_items(list)?
        } else {
            values
        };
        values.into_iter().map(|value| self.whole_number(value).map(|length| length.max(0) as usize)).collect()
    }

    pub(super) fn on_arrays(&mut self, name: &str, values: &[Value]) -> Outcome {
        let (syntax, by_columns) = (self.syntax(), self.dialect().by_columns);
        match (name, values) {
            ("_list" | "_vector", _) if name == "_list" || values.len() > 1 => self.list(values.to_vec()),
            ("_vector", &[only]) if !only.is_array() => Ok(only),
            ("_array" | "_matrix", _)
                if syntax == Syntax::Maple && values.iter().any(|&value| self.is_maple_part(value)) =>
            {
                self.maple_array(name, values)
            }
            // A constructor's one argument is a length, or else what it copies.
            ("_sized" | "_repeated", &[only]) if !only.is_scalar() || self.sort(only) > Sort::Integer => Ok(only),
            ("_sized", _) | ("_repeated", [_]) if values.iter().all(|value| value.is_scalar()) => {
                self.on_arrays("_zeros", values)
            }
            ("_stored_values", [_, _, count, _, _, _]) => self.on_arrays("_zeros", &[*count, Value::ONE]),
            ("_nans", _) => {
                let (ones, nan) = (self.on_arrays("_ones", values)?, self.function("_nan", &[]));
                self.map_values(&[ones], false, |_, _| Ok(nan))
            }
            ("_array" | "_vector", &[.., last]) if last.is_array() || syntax == Syntax::Python && last.is_scalar() => {
                self.tensor(last).and_then(|tensor| self.tensor_value((*tensor).clone()))
            }
            ("_matrix", &[.., last]) if last.is_array() => {
                let tensor = self.tensor(last)?;
                let shape = if values.len() == 3 { self.lengths(&values[..2])? } else { tensor.shape.clone() };
                if size_of(&shape) != tensor.size() {
                    return Err(self.misfit(&shape, &tensor.shape));
                }
                self.tensor_value(Tensor { shape, is_matrix: syntax == Syntax::Python, ..(*tensor).clone() })
            }
            ("_zeros" | "_ones" | "_matrix" | "_array" | "_identity", [_, ..]) => {
                let Ok(mut shape) = self.lengths(values) else {
                    return if name == "_zeros" {
                        Ok(Value::Zeros)
                    } else {
                        self.lengths(values).map(|_| Value::Nothing)
                    };
                };
                if shape.len() == 1 && (syntax == Syntax::Matlab || matches!(name, "_matrix" | "_identity")) {
                    shape.push(shape[0]);
                }
                if let ("_identity", &[rows, columns]) = (name, &shape[..]) {
                    return self.identity(rows, columns);
                }
                let size = if name == "_ones" { size_of(&shape) } else { 0 };
                self.charge(size)?;
                self.tensor_value(Tensor::new(shape, (0..size).map(|position| (position, Value::ONE))))
            }
            ("_sympy_zeros" | "_sympy_identity", [first, rest @ ..]) => {
                let matrix = self.on_arrays(&name[6..], &[*first, rest.first().copied().unwrap_or(*first)])?;
                self.on_arrays("_matrix", &[matrix])
            }
            ("_zeros_like", &[model]) => {
                if model.is_array() {
                    self.tensor(model).and_then(|tensor| self.tensor_value(Tensor::new(tensor.shape.clone(), [])))
                } else {
                    Ok(Value::Zeros)
                }
            }
            ("_repeated", &[length, value]) => {
                let ones = self.on_arrays("_ones", &[length])?;
                self.map_values(&[ones, value], true, |_, pair| Ok(pair[1]))
            }
            ("_reshape", [value, lengths @ ..]) if !lengths.is_empty() => {
                let tensor = match self.input_place(*value) {
                    Some(place) => self.as_long_as(place, lengths)?,
                    None => self.array(*value)?,
                };
                let is_open = |machine: &mut Self, length: Value| {
                    length == Value::Integer(-1)
                        || length == Value::All
                        || length.is_array() && machine.tensor(length).is_ok_and(|it| it.size() == 0)
                };
                let lengths = Vec::from_iter(
                    lengths.iter().map(|&length| if is_open(self, length) { Value::ZERO } else { length }),
                );
                let mut shape = self.lengths(&lengths)?;
                let others = size_of(&Vec::from_iter(shape.iter().map(|&length| length.max(1))));
                shape.iter_mut().filter(|length| **length == 0).for_each(|length| *length = tensor.size() / others);
                if size_of(&shape) != tensor.size() {
                    return Err(self.misfit(&tensor.shape, &shape));
                }
                self.tensor_value(self.reshaped(&tensor, shape, by_columns))
            }
            ("_create_array", [_, _, _, shape, items @ ..]) => {
                self.list(items.to_vec()).and_then(|list| self.on_arrays("_reshape", &[list, *shape]))
            }
            ("_sparse", &[rows, columns, entries, height, width]) => {
                let (shape, mut sums) = (self.lengths(&[height, width])?, BTreeMap::<usize, Vec<Value>>::new());
                let [rows, columns, entries] =
                    [rows, columns, entries].map(|value| self.tensor(value).and_then(|tensor| self.in_order(&tensor)));
                let (rows, columns, entries) = (self.lengths(&rows?)?, self.lengths(&columns?)?, entries?);
                let is_inside = |indices: &[usize], length| {
                    indices.len() == entries.len() && indices.iter().all(|index| (1..=length).contains(index))
                };
                if !matches!(shape[..], [height, width] if is_inside(&rows, height) && is_inside(&columns, width)) {
                    return Err(self.fault("these indices do not fit the matrix or its entries"));
                }
                for (at, &entry) in entries.iter().enumerate() {
                    sums.entry(ravel(&shape, &[rows[at] - 1, columns[at] - 1], false)).or_default().push(entry);
                }
                let entries = Vec::from_iter(sums.iter().map(|(&position, terms)| (position, self.sum_of(terms))));
                self.tensor_value(Tensor::new(shape, entries))
            }
            ("_flatten", [Value::List(_)]) if syntax == Syntax::Mathematica => self.of_lists("_spliced", values),
            ("_flatten", &[value]) => {
                self.array(value).and_then(|tensor| self.in_order(&tensor)).and_then(|items| self.list(items))
            }
            ("_above" | "_beside", _) => self.concatenate(values, usize::from(name == "_beside")),
            ("_total", [Value::List(_)]) if syntax == Syntax::Julia => self.of_lists("_total_of_items", values),
            ("_total", &[value])
                if syntax == Syntax::Matlab && matches!(self.array(value)?.shape[..], [(2..), (2..)]) =>
            {
                self.of_lists("_total_along", &[value, Value::ONE])
            }
            ("_total" | "_multiplied", &[value]) => self
                .vector_items(value)
                .map(|items| if name == "_total" { self.sum_of(&items) } else { self.product_of(&items) }),
            ("_transpose" | "_adjoint", &[value]) => self.transpose(value, name == "_adjoint"),
            ("_dot" | "_inner" | "_scalar_product", [_, _]) => self.dot(values, name == "_inner"),
            ("_matrix_product", &[first, ref rest @ ..]) => rest.iter().try_fold(first, |product, &factor| {
                if syntax != Syntax::Maxima && syntax != Syntax::Maple {
                    self.array(product).and(self.array(factor))?;
                }
                self.matrix_product(product, factor, true)
            }),
            ("_cross", [_, _]) => self.cross(values),
            ("_squared_norm", &[value]) => self.squared_norm(value),
            ("_trace", &[value]) => self.trace(value),
            ("_diagonal", &[value]) => self.diagonal(value),
            ("_determinant", &[value]) => self.determinant(value),
            ("_inverse" | "_reciprocal", &[value]) => self.solve(value, None),
            ("_solve", &[matrix, sides]) => self.solve(matrix, Some(sides)),
            _ => Err(values
                .iter()
                .find_map(|value| if let Value::Fault(fault) = value { Some(*fault) } else { None })
                .unwrap_or_else(|| self.fault("this is not read with these arguments"))),
        }
    }
}
