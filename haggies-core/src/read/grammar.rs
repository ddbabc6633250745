// auto-generated: "lalrpop 0.23.2"
// sha3: a092983524e74e4d43d8a41b5f36c775659cfcd62d91ca30939b67017cbd8552
// features: 
use std::cell::RefCell;
use super::builder::{Builder, Operands};
use super::lexer::Token;
use super::Node;
use crate::names::NameId;
use crate::source::Fault;
#[allow(unused_extern_crates)]
extern crate lalrpop_util as __lalrpop_util;
#[allow(unused_imports)]
use self::__lalrpop_util::state_machine as __state_machine;
#[allow(unused_extern_crates)]
extern crate alloc;

#[rustfmt::skip]
#[allow(explicit_outlives_requirements, non_snake_case, non_camel_case_types, unused_mut, unused_variables, unused_imports, unused_parens, clippy::needless_lifetimes, clippy::type_complexity, clippy::needless_return, clippy::too_many_arguments, clippy::match_single_binding, clippy::clone_on_copy, clippy::unit_arg)]
mod __parse__File {

use std::cell::RefCell;
use super::super::builder::{Builder, Operands};
use super::super::lexer::Token;
use super::super::Node;
use crate::names::NameId;
use crate::source::Fault;
#[allow(unused_extern_crates)]
extern crate lalrpop_util as __lalrpop_util;
#[allow(unused_imports)]
use self::__lalrpop_util::state_machine as __state_machine;
#[allow(unused_extern_crates)]
extern crate alloc;
use super::__ToTriple;
#[allow(dead_code)]
pub(crate) enum __Symbol<>
 {
Variant0(NameId),
Variant1(Node),
Variant2(u32),
Variant3(Token),
Variant4(usize),
Variant5(Operands),
Variant6(()),
Variant7(Option<usize>),
Variant8(alloc::vec::Vec<()>),
}
const __ACTION: &[i8] = &[
// State 0
28,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 1
31,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 2
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 3
34,27,0,0,0,0,0,0,0,0,0,0,0,3,0,0,0,
// State 4
34,27,0,0,0,0,0,0,0,0,0,0,0,3,0,0,0,
// State 5
34,27,38,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 6
34,27,0,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 7
41,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 8
34,27,0,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 9
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 10
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 11
34,27,26,0,0,0,0,4,5,0,0,0,0,3,-3,0,0,
// State 12
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 13
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,-3,
// State 14
34,27,26,0,0,0,0,4,5,0,0,0,0,3,0,0,0,
// State 15
0,0,0,0,0,-23,-23,-23,-23,6,7,0,0,0,-23,0,-23,
// State 16
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 17
0,0,0,-16,0,-16,-16,-16,-16,-16,-16,-16,8,0,-16,0,-16,
// State 18
0,0,0,0,0,-24,-24,-24,-24,-24,-24,0,0,0,-24,0,-24,
// State 19
0,0,0,29,0,-14,-14,-14,-14,-14,-14,9,0,0,-14,0,-14,
// State 20
0,0,0,0,0,-35,-35,-35,-35,0,0,0,0,0,-35,0,-35,
// State 21
0,0,0,0,0,-6,-6,-6,-6,-6,-6,0,0,0,-6,0,-6,
// State 22
-32,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 23
0,0,0,0,0,32,0,0,0,0,0,0,0,0,0,0,0,
// State 24
0,0,0,0,0,-34,-34,10,11,0,0,0,0,0,-34,0,-34,
// State 25
0,0,0,0,0,-5,-5,-5,-5,-5,-5,0,0,0,-5,0,-5,
// State 26
0,0,0,-18,0,-18,-18,-18,-18,-18,-18,-18,0,0,-18,0,-18,
// State 27
0,0,0,-13,13,-13,0,-13,-13,-13,-13,-13,-13,12,0,14,0,
// State 28
0,0,0,-22,0,-22,-22,-22,-22,-22,-22,-22,0,0,-22,0,-22,
// State 29
-33,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 30
0,0,0,0,13,0,0,0,0,0,0,0,0,0,0,0,0,
// State 31
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 32
0,0,0,0,0,0,0,0,0,0,0,0,0,0,45,0,0,
// State 33
0,0,0,-13,0,-13,-13,-13,-13,-13,-13,-13,-13,12,-13,14,-13,
// State 34
0,0,0,0,0,-25,-25,-25,-25,-25,-25,0,0,0,-25,0,-25,
// State 35
0,0,0,0,0,-26,-26,-26,-26,-26,-26,0,0,0,-26,0,-26,
// State 36
0,0,0,0,0,-8,-8,-8,-8,-8,-8,0,0,0,-8,0,-8,
// State 37
0,0,0,0,0,-7,-7,-7,-7,-7,-7,0,0,0,-7,0,-7,
// State 38
0,0,0,0,0,-9,-9,-9,-9,-9,-9,0,0,0,-9,0,-9,
// State 39
0,0,0,-17,0,-17,-17,-17,-17,-17,-17,-17,0,0,-17,0,-17,
// State 40
0,0,0,-13,0,-13,-13,-13,-13,-13,-13,-13,0,0,-13,0,-13,
// State 41
0,0,0,0,0,-15,-15,-15,-15,-15,-15,0,0,0,-15,0,-15,
// State 42
0,0,0,0,0,-36,-36,-36,-36,0,0,0,0,0,-36,0,-36,
// State 43
0,0,0,0,0,-37,-37,-37,-37,0,0,0,0,0,-37,0,-37,
// State 44
0,0,0,-19,0,-19,-19,-19,-19,-19,-19,-19,0,0,-19,0,-19,
// State 45
0,0,0,0,0,0,0,0,0,0,0,0,0,0,51,0,0,
// State 46
0,0,0,0,0,0,15,0,0,0,0,0,0,0,-4,0,-4,
// State 47
0,0,0,0,0,0,-27,0,0,0,0,0,0,0,-27,0,-27,
// State 48
0,0,0,0,0,52,0,0,0,0,0,0,0,0,0,0,0,
// State 49
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,53,
// State 50
0,0,0,-20,0,-20,-20,-20,-20,-20,-20,-20,0,0,-20,0,-20,
// State 51
-29,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 52
0,0,0,-21,0,-21,-21,-21,-21,-21,-21,-21,0,0,-21,0,-21,
// State 53
0,0,0,0,0,0,-28,0,0,0,0,0,0,0,-28,0,-28,
];
fn __action(state: i8, integer: usize) -> i8 {
__ACTION[(state as usize) * 17 + integer]
}
const __EOF_ACTION: &[i8] = &[
// State 0
-10,
// State 1
-11,
// State 2
0,
// State 3
0,
// State 4
0,
// State 5
0,
// State 6
0,
// State 7
0,
// State 8
0,
// State 9
0,
// State 10
0,
// State 11
0,
// State 12
0,
// State 13
0,
// State 14
0,
// State 15
0,
// State 16
-38,
// State 17
0,
// State 18
0,
// State 19
0,
// State 20
0,
// State 21
0,
// State 22
-32,
// State 23
0,
// State 24
0,
// State 25
0,
// State 26
0,
// State 27
0,
// State 28
0,
// State 29
-33,
// State 30
0,
// State 31
-12,
// State 32
0,
// State 33
0,
// State 34
0,
// State 35
0,
// State 36
0,
// State 37
0,
// State 38
0,
// State 39
0,
// State 40
0,
// State 41
0,
// State 42
0,
// State 43
0,
// State 44
0,
// State 45
0,
// State 46
0,
// State 47
0,
// State 48
0,
// State 49
0,
// State 50
0,
// State 51
-29,
// State 52
0,
// State 53
0,
];
fn __goto(state: i8, nt: usize) -> i8 {
match nt {
2 => match state {
13 => 49,
_ => 45,
},
3 => 15,
4 => 16,
5 => match state {
7 => 39,
_ => 17,
},
6 => match state {
3 => 34,
4 => 35,
_ => 18,
},
7 => 19,
8 => match state {
9 => 42,
10 => 43,
_ => 20,
},
9 => match state {
5 => 36,
6 => 38,
8 => 41,
_ => 21,
},
10 => 46,
11 => match state {
1 => 29,
_ => 22,
},
13 => 1,
14 => match state {
0 => 23,
2 => 32,
12 => 48,
14 => 53,
_ => 47,
},
15 => 24,
_ => 0,
}
}
#[allow(clippy::needless_raw_string_hashes)]
const __TERMINAL: &[&str] = &[
r###""name""###,
r###""literal""###,
r###""factors""###,
r###""postfix""###,
r###""=""###,
r###"";""###,
r###"",""###,
r###""+""###,
r###""-""###,
r###""*""###,
r###""/""###,
r###""^""###,
r###"".""###,
r###""(""###,
r###"")""###,
r###""[""###,
r###""]""###,
];
fn __expected_tokens(__state: i8) -> alloc::vec::Vec<alloc::string::String> {
__TERMINAL.iter().enumerate().filter_map(|(index, terminal)| {
let next_state = __action(__state, index);
if next_state == 0 {
None
} else {
Some(alloc::string::ToString::to_string(terminal))
}
}).collect()
}
fn __expected_tokens_from_states<
    'a,
    'b,
>(
__states: &[i8],
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> alloc::vec::Vec<alloc::string::String>
where
    'b: 'a,
{
__TERMINAL.iter().enumerate().filter_map(|(index, terminal)| {
if __accepts(None, __states, Some(index), core::marker::PhantomData::<(&(), &())>) {
Some(alloc::string::ToString::to_string(terminal))
} else {
None
}
}).collect()
}
struct __StateMachine<'a, 'b>
where 'b: 'a
{
out: &'a RefCell<Builder<'b>>,
__phantom: core::marker::PhantomData<(&'a (), &'b ())>,
}
impl<'a, 'b> __state_machine::ParserDefinition for __StateMachine<'a, 'b>
where 'b: 'a
{
type Location = usize;
type Error = Fault;
type Token = Token;
type TokenIndex = usize;
type Symbol = __Symbol<>;
type Success = ();
type StateIndex = i8;
type Action = i8;
type ReduceIndex = i8;
type NonterminalIndex = usize;

#[inline]
fn start_location(&self) -> Self::Location {
  Default::default()
}

#[inline]
fn start_state(&self) -> Self::StateIndex {
  0
}

#[inline]
fn token_to_index(&self, token: &Self::Token) -> Option<usize> {
__token_to_integer(token, core::marker::PhantomData::<(&(), &())>)
}

#[inline]
fn action(&self, state: i8, integer: usize) -> i8 {
__action(state, integer)
}

#[inline]
fn error_action(&self, state: i8) -> i8 {
__action(state, 17 - 1)
}

#[inline]
fn eof_action(&self, state: i8) -> i8 {
__EOF_ACTION[state as usize]
}

#[inline]
fn goto(&self, state: i8, nt: usize) -> i8 {
__goto(state, nt)
}

fn token_to_symbol(&self, token_index: usize, token: Self::Token) -> Self::Symbol {
__token_to_symbol(token_index, token, core::marker::PhantomData::<(&(), &())>)
}

fn expected_tokens(&self, state: i8) -> alloc::vec::Vec<alloc::string::String> {
__expected_tokens(state)
}

fn expected_tokens_from_states(&self, states: &[i8]) -> alloc::vec::Vec<alloc::string::String> {
__expected_tokens_from_states(states, core::marker::PhantomData::<(&(), &())>)
}

#[inline]
fn uses_error_recovery(&self) -> bool {
false
}

#[inline]
fn error_recovery_symbol(
&self,
recovery: __state_machine::ErrorRecovery<Self>,
) -> Self::Symbol {
panic!("error recovery not enabled for this grammar")
}

fn reduce(
&mut self,
action: i8,
start_location: Option<&Self::Location>,
states: &mut alloc::vec::Vec<i8>,
symbols: &mut alloc::vec::Vec<__state_machine::SymbolTriple<Self>>,
) -> Option<__state_machine::ParseResult<Self>> {
__reduce(
self.out,
action,
start_location,
states,
symbols,
core::marker::PhantomData::<(&(), &())>,
)
}

fn simulate_reduce(&self, action: i8) -> __state_machine::SimulatedReduce<Self> {
__simulate_reduce(action, core::marker::PhantomData::<(&(), &())>)
}
}
fn __token_to_integer<
    'a,
    'b,
>(
__token: &Token,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> Option<usize>
{
#[warn(unused_variables)]
match __token {
Token::Name(_) if true => Some(0),
Token::Literal(_) if true => Some(1),
Token::Factors(_) if true => Some(2),
Token::Postfix(_) if true => Some(3),
Token::Assign if true => Some(4),
Token::End if true => Some(5),
Token::Comma if true => Some(6),
Token::Plus if true => Some(7),
Token::Minus if true => Some(8),
Token::Times if true => Some(9),
Token::Over if true => Some(10),
Token::Caret if true => Some(11),
Token::Dot if true => Some(12),
Token::Open if true => Some(13),
Token::Close if true => Some(14),
Token::OpenSquare if true => Some(15),
Token::CloseSquare if true => Some(16),
_ => None,
}
}
fn __token_to_symbol<
    'a,
    'b,
>(
__token_index: usize,
__token: Token,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> __Symbol<>
{
#[allow(clippy::manual_range_patterns)]match __token_index {
0 | 3 => match __token {
Token::Name(__tok0) | Token::Postfix(__tok0) if true => __Symbol::Variant0(__tok0),
_ => unreachable!(),
},
1 => match __token {
Token::Literal(__tok0) if true => __Symbol::Variant1(__tok0),
_ => unreachable!(),
},
2 => match __token {
Token::Factors(__tok0) if true => __Symbol::Variant2(__tok0),
_ => unreachable!(),
},
4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 12 | 13 | 14 | 15 | 16 => __Symbol::Variant3(__token),
_ => unreachable!(),
}
}
fn __simulate_reduce<
    'a,
    'b,
>(
__reduce_index: i8,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> __state_machine::SimulatedReduce<__StateMachine<'a, 'b>>
where
    'b: 'a,
{
match __reduce_index {
0 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 0,
}
}
1 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 1,
}
}
2 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 2,
}
}
3 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 2,
}
}
4 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 3,
}
}
5 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 3,
}
}
6 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 3,
}
}
7 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 3,
}
}
8 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 3,
}
}
9 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 4,
}
}
10 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 4,
}
}
11 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 4,
}
}
12 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 5,
}
}
13 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 6,
}
}
14 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 6,
}
}
15 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 7,
}
}
16 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 7,
}
}
17 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 7,
}
}
18 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 7,
}
}
19 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 7,
}
}
20 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 7,
}
}
21 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 7,
}
}
22 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 8,
}
}
23 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 9,
}
}
24 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 9,
}
}
25 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 9,
}
}
26 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 10,
}
}
27 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 10,
}
}
28 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 11,
}
}
29 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 12,
}
}
30 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 12,
}
}
31 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 13,
}
}
32 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 13,
}
}
33 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 14,
}
}
34 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 15,
}
}
35 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 15,
}
}
36 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 15,
}
}
37 => __state_machine::SimulatedReduce::Accept,
_ => panic!("invalid reduction index {__reduce_index}")
}
}
pub struct FileParser {
_priv: (),
}

impl Default for FileParser { fn default() -> Self { Self::new() } }
impl FileParser {
pub fn new() -> FileParser {
FileParser {
_priv: (),
}
}

#[allow(dead_code)]
pub fn parse<
    'a,
    'b,
    __TOKEN: __ToTriple<'a, 'b, >,
    __TOKENS: IntoIterator<Item=__TOKEN>,
>(
&self,
out: &'a RefCell<Builder<'b>>,
__tokens0: __TOKENS,
) -> Result<(), __lalrpop_util::ParseError<usize, Token, Fault>>
{
let __tokens = __tokens0.into_iter();
let mut __tokens = __tokens.map(|t| __ToTriple::to_triple(t));
__state_machine::Parser::drive(
__StateMachine {
out,
__phantom: core::marker::PhantomData::<(&(), &())>,
},
__tokens,
)
}
}
fn __accepts<
    'a,
    'b,
>(
__error_state: Option<i8>,
__states: &[i8],
__opt_integer: Option<usize>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> bool
where
    'b: 'a,
{
let mut __states = __states.to_vec();
__states.extend(__error_state);
loop {
let mut __states_len = __states.len();
let __top = __states[__states_len - 1];
let __action = match __opt_integer {
None => __EOF_ACTION[__top as usize],
Some(__integer) => __action(__top, __integer),
};
if __action == 0 { return false; }
if __action > 0 { return true; }
let (__to_pop, __nt) = match __simulate_reduce(-(__action + 1), core::marker::PhantomData::<(&(), &())>) {
__state_machine::SimulatedReduce::Reduce {
states_to_pop, nonterminal_produced
} => (states_to_pop, nonterminal_produced),
__state_machine::SimulatedReduce::Accept => return true,
};
__states_len -= __to_pop;
__states.truncate(__states_len);
let __top = __states[__states_len - 1];
let __next_state = __goto(__top, __nt);
__states.push(__next_state);
}
}
fn __reduce<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__action: i8,
__lookahead_start: Option<&usize>,
__states: &mut alloc::vec::Vec<i8>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> Option<Result<(),__lalrpop_util::ParseError<usize, Token, Fault>>>
{
let (__pop_states, __nonterminal) = match __action {
0 => {
__reduce0(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
1 => {
__reduce1(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
2 => {
__reduce2(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
3 => {
__reduce3(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
4 => {
__reduce4(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
5 => {
__reduce5(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
6 => {
__reduce6(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
7 => {
__reduce7(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
8 => {
__reduce8(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
9 => {
__reduce9(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
10 => {
__reduce10(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
11 => {
// File = Sum, ";" => ActionFn(40);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = match super::__action40::<>(out, __sym0, __sym1) {
Ok(v) => v,
Err(e) => return Some(Err(e)),
};
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(2, 4)
}
12 => {
__reduce12(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
13 => {
__reduce13(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
14 => {
// Power = Primary, "^", Signed => ActionFn(42);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant7(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = match super::__action42::<>(out, __sym0, __sym1, __sym2) {
Ok(v) => v,
Err(e) => return Some(Err(e)),
};
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(3, 6)
}
15 => {
__reduce15(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
16 => {
__reduce16(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
17 => {
__reduce17(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
18 => {
__reduce18(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
19 => {
// Primary = "name", "(", Arguments, ")" => ActionFn(45);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant3(__symbols);
let __sym2 = __pop_Variant4(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = match super::__action45::<>(out, __sym0, __sym1, __sym2, __sym3) {
Ok(v) => v,
Err(e) => return Some(Err(e)),
};
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(4, 7)
}
20 => {
// Primary = "name", "[", Arguments, "]" => ActionFn(46);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant3(__symbols);
let __sym2 = __pop_Variant4(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = match super::__action46::<>(out, __sym0, __sym1, __sym2, __sym3) {
Ok(v) => v,
Err(e) => return Some(Err(e)),
};
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(4, 7)
}
21 => {
__reduce21(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
22 => {
__reduce22(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
23 => {
__reduce23(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
24 => {
__reduce24(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
25 => {
__reduce25(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
26 => {
__reduce26(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
27 => {
__reduce27(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
28 => {
__reduce28(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
29 => {
__reduce29(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
30 => {
__reduce30(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
31 => {
__reduce31(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
32 => {
__reduce32(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
33 => {
__reduce33(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
34 => {
__reduce34(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
35 => {
__reduce35(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
36 => {
__reduce36(out, __lookahead_start, __symbols, core::marker::PhantomData::<(&(), &())>)
}
37 => {
// __File = File => ActionFn(0);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action0::<>(out, __sym0);
return Some(Ok(__nt));
}
_ => panic!("invalid action code {__action}")
};
let __states_len = __states.len();
__states.truncate(__states_len - __pop_states);
let __state = *__states.last().unwrap();
let __next_state = __goto(__state, __nonterminal);
__states.push(__next_state);
None
}
#[inline(never)]
fn __symbol_type_mismatch() -> ! {
panic!("symbol type mismatch")
}
fn __pop_Variant6<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, (), usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant6(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant0<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, NameId, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant0(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant1<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Node, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant1(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant5<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Operands, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant5(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant7<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Option<usize>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant7(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant3<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Token, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant3(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant8<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<()>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant8(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant2<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, u32, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant2(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant4<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, usize, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant4(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __reduce0<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// @L =  => ActionFn(32);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action32::<>(out, &__start, &__end);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(0, 0)
}
fn __reduce1<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// @R =  => ActionFn(31);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action31::<>(out, &__start, &__end);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(0, 1)
}
fn __reduce2<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Arguments =  => ActionFn(27);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action27::<>(out, &__start, &__end);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(0, 2)
}
fn __reduce3<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Arguments = SomeArguments => ActionFn(28);
let __sym0 = __pop_Variant4(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action28::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(1, 2)
}
fn __reduce4<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Factors = "factors" => ActionFn(37);
let __sym0 = __pop_Variant2(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action37::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(1, 3)
}
fn __reduce5<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Factors = Signed => ActionFn(38);
let __sym0 = __pop_Variant7(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action38::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(1, 3)
}
fn __reduce6<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Factors = Factors, "*", "factors" => ActionFn(11);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant2(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action11::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(3, 3)
}
fn __reduce7<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Factors = Factors, "*", Signed => ActionFn(12);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant7(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action12::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(3, 3)
}
fn __reduce8<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Factors = Factors, "/", Signed => ActionFn(39);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant7(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action39::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(3, 3)
}
fn __reduce9<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// File =  => ActionFn(53);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action53::<>(out, &__start, &__end);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(0, 4)
}
fn __reduce10<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// File = Statement+ => ActionFn(54);
let __sym0 = __pop_Variant8(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action54::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 4)
}
fn __reduce12<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Name = "name" => ActionFn(41);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action41::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 5)
}
fn __reduce13<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Power = Primary => ActionFn(17);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action17::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(1, 6)
}
fn __reduce15<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Primary = Name => ActionFn(19);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action19::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 7)
}
fn __reduce16<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Primary = Name, ".", Name => ActionFn(43);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant6(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action43::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(3, 7)
}
fn __reduce17<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Primary = "literal" => ActionFn(44);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action44::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 7)
}
fn __reduce18<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Primary = "(", Sum, ")" => ActionFn(22);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant3(__symbols);
let __sym1 = __pop_Variant6(__symbols);
let __sym0 = __pop_Variant3(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action22::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(3, 7)
}
fn __reduce21<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Primary = Primary, "postfix" => ActionFn(47);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action47::<>(out, __sym0, __sym1);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(2, 7)
}
fn __reduce22<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Product = Factors => ActionFn(8);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action8::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 8)
}
fn __reduce23<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Signed = Power => ActionFn(14);
let __sym0 = __pop_Variant7(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action14::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(1, 9)
}
fn __reduce24<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Signed = "+", Power => ActionFn(15);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant7(__symbols);
let __sym0 = __pop_Variant3(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action15::<>(out, __sym0, __sym1);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(2, 9)
}
fn __reduce25<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Signed = "-", Power => ActionFn(48);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant7(__symbols);
let __sym0 = __pop_Variant3(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action48::<>(out, __sym0, __sym1);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(2, 9)
}
fn __reduce26<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// SomeArguments = Sum => ActionFn(29);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action29::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(1, 10)
}
fn __reduce27<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// SomeArguments = SomeArguments, ",", Sum => ActionFn(30);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant6(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant4(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action30::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(3, 10)
}
fn __reduce28<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Statement = "name", "=", Sum, ";" => ActionFn(52);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant3(__symbols);
let __sym2 = __pop_Variant6(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = super::__action52::<>(out, __sym0, __sym1, __sym2, __sym3);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(4, 11)
}
fn __reduce29<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Statement* =  => ActionFn(33);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action33::<>(out, &__start, &__end);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(0, 12)
}
fn __reduce30<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Statement* = Statement+ => ActionFn(34);
let __sym0 = __pop_Variant8(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action34::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(1, 12)
}
fn __reduce31<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Statement+ = Statement => ActionFn(35);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action35::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(1, 13)
}
fn __reduce32<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Statement+ = Statement+, Statement => ActionFn(36);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant6(__symbols);
let __sym0 = __pop_Variant8(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action36::<>(out, __sym0, __sym1);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(2, 13)
}
fn __reduce33<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Sum = Terms => ActionFn(4);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action4::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(1, 14)
}
fn __reduce34<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Terms = Product => ActionFn(50);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action50::<>(out, __sym0);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(1, 15)
}
fn __reduce35<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Terms = Terms, "+", Product => ActionFn(6);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant6(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action6::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(3, 15)
}
fn __reduce36<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<(&'a (), &'b ())>,
) -> (usize, usize)
{
// Terms = Terms, "-", Product => ActionFn(51);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant6(__symbols);
let __sym1 = __pop_Variant3(__symbols);
let __sym0 = __pop_Variant5(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action51::<>(out, __sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(3, 15)
}
}
#[allow(unused_imports)]
pub use self::__parse__File::FileParser;

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action0<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, (), usize),
)
{
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action1<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, alloc::vec::Vec<()>, usize),
)
{
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action2<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, (), usize),
(_, _, _): (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
Ok(out.borrow_mut().bare_expression(at)?)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action3<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, start, _): (usize, usize, usize),
(_, name, _): (usize, NameId, usize),
(_, end, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, (), usize),
(_, _, _): (usize, Token, usize),
)
{
out.borrow_mut().statement(name, start..end)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action4<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, Operands, usize),
)
{
out.borrow_mut().combine(Node::Sum, __0)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action5<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, (), usize),
) -> Operands
{
Operands { count: 1, at }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action6<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, terms, _): (usize, Operands, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, (), usize),
) -> Operands
{
terms.and(1)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action7<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, terms, _): (usize, Operands, usize),
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, (), usize),
) -> Operands
{
{
        out.borrow_mut().push(Node::Negate, at);
        terms.and(1)
    }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action8<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, Operands, usize),
)
{
out.borrow_mut().combine(Node::Product, __0)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action9<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, count, _): (usize, u32, usize),
) -> Operands
{
Operands { count, at }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action10<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Option<usize>, usize),
) -> Operands
{
Operands { count: 1, at }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action11<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, factors, _): (usize, Operands, usize),
(_, _, _): (usize, Token, usize),
(_, count, _): (usize, u32, usize),
) -> Operands
{
factors.and(count)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action12<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, factors, _): (usize, Operands, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, Option<usize>, usize),
) -> Operands
{
factors.and(1)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action13<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, factors, _): (usize, Operands, usize),
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, Option<usize>, usize),
) -> Operands
{
{
        out.borrow_mut().push(Node::Raise(-1), at);
        factors.and(1)
    }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action14<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, Option<usize>, usize),
) -> Option<usize>
{
__0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action15<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Option<usize>, usize),
) -> Option<usize>
{
__0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action16<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, power, _): (usize, Option<usize>, usize),
) -> Option<usize>
{
{
        out.borrow_mut().push(Node::Negate, at);
        power
    }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action17<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, (), usize),
) -> Option<usize>
{
None
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action18<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, _, _): (usize, (), usize),
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, inner, _): (usize, Option<usize>, usize),
) -> Result<Option<usize>,__lalrpop_util::ParseError<usize,Token,Fault>>
{
Ok(out.borrow_mut().power(at, inner).map(|()| Some(at))?)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action19<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, (), usize),
)
{
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action20<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, _, _): (usize, (), usize),
(_, at, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, (), usize),
)
{
out.borrow_mut().push(Node::Dot, at)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action21<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, literal, _): (usize, Node, usize),
)
{
out.borrow_mut().push(literal, at)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action22<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, Token, usize),
(_, __1, _): (usize, (), usize),
(_, __2, _): (usize, Token, usize),
)
{
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action23<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, name, _): (usize, NameId, usize),
(_, _, _): (usize, Token, usize),
(_, count, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
Ok(out.borrow_mut().call(name, count, at)?)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action24<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, name, _): (usize, NameId, usize),
(_, _, _): (usize, Token, usize),
(_, count, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
Ok(out.borrow_mut().call(name, count, at)?)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action25<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, _, _): (usize, (), usize),
(_, at, _): (usize, usize, usize),
(_, name, _): (usize, NameId, usize),
)
{
out.borrow_mut().push(Node::Call { name, arguments: 1 }, at)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action26<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, at, _): (usize, usize, usize),
(_, name, _): (usize, NameId, usize),
)
{
out.borrow_mut().push(Node::Name(name), at)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action27<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookbehind: &usize,
__lookahead: &usize,
) -> usize
{
0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action28<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, usize, usize),
) -> usize
{
__0
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action29<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, (), usize),
) -> usize
{
1
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action30<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, count, _): (usize, usize, usize),
(_, _, _): (usize, Token, usize),
(_, _, _): (usize, (), usize),
) -> usize
{
count + 1
}

#[allow(unused_variables)]
#[allow(clippy::needless_lifetimes)]
fn __action31<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookbehind: &usize,
__lookahead: &usize,
) -> usize
{
*__lookbehind
}

#[allow(unused_variables)]
#[allow(clippy::needless_lifetimes)]
fn __action32<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookbehind: &usize,
__lookahead: &usize,
) -> usize
{
*__lookahead
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action33<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookbehind: &usize,
__lookahead: &usize,
) -> alloc::vec::Vec<()>
{
alloc::vec![]
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action34<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, v, _): (usize, alloc::vec::Vec<()>, usize),
) -> alloc::vec::Vec<()>
{
v
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action35<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, __0, _): (usize, (), usize),
) -> alloc::vec::Vec<()>
{
alloc::vec![__0]
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action36<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
(_, v, _): (usize, alloc::vec::Vec<()>, usize),
(_, e, _): (usize, (), usize),
) -> alloc::vec::Vec<()>
{
{ let mut v = v; v.push(e); v }
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action37<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, u32, usize),
) -> Operands
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action9(
out,
__temp0,
__0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action38<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, Option<usize>, usize),
) -> Operands
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action10(
out,
__temp0,
__0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action39<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, Operands, usize),
__1: (usize, Token, usize),
__2: (usize, Option<usize>, usize),
) -> Operands
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action13(
out,
__0,
__temp0,
__1,
__2,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action40<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, (), usize),
__1: (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action2(
out,
__temp0,
__0,
__1,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action41<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, NameId, usize),
)
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action26(
out,
__temp0,
__0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action42<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, (), usize),
__1: (usize, Token, usize),
__2: (usize, Option<usize>, usize),
) -> Result<Option<usize>,__lalrpop_util::ParseError<usize,Token,Fault>>
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action18(
out,
__0,
__temp0,
__1,
__2,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action43<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, (), usize),
__1: (usize, Token, usize),
__2: (usize, (), usize),
)
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action20(
out,
__0,
__temp0,
__1,
__2,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action44<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, Node, usize),
)
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action21(
out,
__temp0,
__0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action45<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, NameId, usize),
__1: (usize, Token, usize),
__2: (usize, usize, usize),
__3: (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action23(
out,
__temp0,
__0,
__1,
__2,
__3,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action46<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, NameId, usize),
__1: (usize, Token, usize),
__2: (usize, usize, usize),
__3: (usize, Token, usize),
) -> Result<(),__lalrpop_util::ParseError<usize,Token,Fault>>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action24(
out,
__temp0,
__0,
__1,
__2,
__3,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action47<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, (), usize),
__1: (usize, NameId, usize),
)
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action25(
out,
__0,
__temp0,
__1,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action48<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, Token, usize),
__1: (usize, Option<usize>, usize),
) -> Option<usize>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action16(
out,
__temp0,
__0,
__1,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action49<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, NameId, usize),
__1: (usize, usize, usize),
__2: (usize, Token, usize),
__3: (usize, (), usize),
__4: (usize, Token, usize),
)
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action3(
out,
__temp0,
__0,
__1,
__2,
__3,
__4,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action50<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, (), usize),
) -> Operands
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action5(
out,
__temp0,
__0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action51<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, Operands, usize),
__1: (usize, Token, usize),
__2: (usize, (), usize),
) -> Operands
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action32(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action7(
out,
__0,
__temp0,
__1,
__2,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action52<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, NameId, usize),
__1: (usize, Token, usize),
__2: (usize, (), usize),
__3: (usize, Token, usize),
)
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action31(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action49(
out,
__0,
__temp0,
__1,
__2,
__3,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action53<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__lookbehind: &usize,
__lookahead: &usize,
)
{
let __start0 = __lookbehind.clone();
let __end0 = __lookahead.clone();
let __temp0 = __action33(
out,
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action1(
out,
__temp0,
)
}

#[allow(unused_variables)]
#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action54<
    'a,
    'b,
>(
out: &'a RefCell<Builder<'b>>,
__0: (usize, alloc::vec::Vec<()>, usize),
)
{
let __start0 = __0.0.clone();
let __end0 = __0.2.clone();
let __temp0 = __action34(
out,
__0,
);
let __temp0 = (__start0, __temp0, __end0);
__action1(
out,
__temp0,
)
}

#[allow(clippy::type_complexity, dead_code)]
pub trait __ToTriple<'a, 'b, >
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>>;
}

impl<'a, 'b, > __ToTriple<'a, 'b, > for (usize, Token, usize)
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>> {
Ok(self)
}
}
impl<'a, 'b, > __ToTriple<'a, 'b, > for Result<(usize, Token, usize), Fault>
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>> {
self.map_err(|error| __lalrpop_util::ParseError::User { error })
}
}
