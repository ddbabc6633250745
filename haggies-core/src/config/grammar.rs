// auto-generated: "lalrpop 0.23.2"
// sha3: ed78c7027c26834ac05103533b8e8b10b82f5e9fedad7b06d1bd20fd39eec33d
// features: 
use super::lexer::Token;
use super::statement::{Definition, NamePattern, Operator, Spanned, Split, Statement};
use super::OperatorKind;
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

use super::super::lexer::Token;
use super::super::statement::{Definition, NamePattern, Operator, Spanned, Split, Statement};
use super::super::OperatorKind;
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
Variant0(Token),
Variant1(String),
Variant2(Option<String>),
Variant3((Spanned<String>, Vec<Spanned<String>>)),
Variant4(alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>),
Variant5((Spanned<String>, Spanned<String>, Vec<Spanned<String>>)),
Variant6(alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>),
Variant7(usize),
Variant8(Definition),
Variant9(alloc::vec::Vec<Definition>),
Variant10(alloc::vec::Vec<Statement>),
Variant11(OperatorKind),
Variant12(Vec<String>),
Variant13(Vec<Spanned<String>>),
Variant14(Vec<NamePattern>),
Variant15(Spanned<String>),
Variant16(Operator),
Variant17(alloc::vec::Vec<Operator>),
Variant18(NamePattern),
Variant19(Spanned<Split>),
Variant20(Split),
Variant21(Statement),
}
const __ACTION: &[i8] = &[
// State 0
7,13,5,11,6,4,10,9,12,3,8,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 1
7,13,5,11,6,4,10,9,12,3,8,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 2
0,0,0,0,0,0,0,0,0,0,0,0,55,56,0,0,0,15,0,0,0,0,0,0,0,0,14,0,54,0,
// State 3
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 4
0,0,0,0,0,0,0,0,0,0,0,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 5
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 6
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 7
0,0,0,0,0,0,0,0,0,0,0,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 8
0,0,0,0,0,0,0,0,0,0,0,0,70,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 9
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 10
0,0,0,0,0,0,0,0,0,0,0,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 11
0,0,0,0,0,0,0,0,0,0,0,0,70,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 12
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 13
0,0,0,0,0,0,0,0,0,0,0,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,0,0,0,0,
// State 14
0,0,0,0,0,0,0,0,0,0,0,0,76,77,78,0,0,0,-72,-72,-72,0,0,0,0,0,0,-72,0,0,
// State 15
-56,-56,-56,-56,-56,-56,-56,-56,-56,-56,-56,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 16
-53,-53,-53,-53,-53,-53,-53,-53,-53,-53,-53,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 17
-55,-55,-55,-55,-55,-55,-55,-55,-55,-55,-55,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 18
-57,-57,-57,-57,-57,-57,-57,-57,-57,-57,-57,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 19
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,88,0,89,90,0,0,0,0,
// State 20
-54,-54,-54,-54,-54,-54,-54,-54,-54,-54,-54,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 21
-52,-52,-52,-52,-52,-52,-52,-52,-52,-52,-52,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 22
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 23
0,0,0,0,0,0,0,0,0,0,0,0,55,0,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 24
0,0,0,0,0,0,0,0,0,0,0,0,76,77,78,0,0,0,-72,-72,-72,0,0,0,0,0,0,-72,0,0,
// State 25
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 26
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 27
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 28
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 29
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 30
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 31
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,107,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 32
0,0,0,0,0,0,0,0,0,0,0,0,55,56,0,0,0,15,0,0,0,0,0,0,0,0,14,0,0,0,
// State 33
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 34
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 35
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-34,0,-67,-34,0,32,0,0,0,0,0,0,0,0,
// State 36
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 37
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 38
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 39
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 40
0,0,0,0,0,0,0,0,0,0,0,0,66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 41
0,0,0,0,0,0,0,0,0,0,0,60,61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 42
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,107,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 43
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 44
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-67,0,0,32,0,0,0,0,0,0,0,0,
// State 45
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 46
-65,-65,-65,-65,-65,-65,-65,-65,-65,-65,-65,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 47
-66,-66,-66,-66,-66,-66,-66,-66,-66,-66,-66,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 48
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-50,24,0,0,0,0,0,0,0,0,0,0,
// State 49
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-30,-30,-30,0,0,0,0,0,0,0,0,0,
// State 50
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-40,-40,-40,0,0,0,0,0,0,0,0,0,
// State 51
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,73,0,0,0,0,0,0,0,0,0,0,0,
// State 52
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-47,0,0,0,0,0,0,0,0,0,0,0,
// State 53
0,0,0,0,0,0,0,0,0,0,0,0,0,79,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 54
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,25,-42,-42,-42,0,0,0,0,0,0,-42,0,0,
// State 55
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-49,0,0,0,0,0,0,0,0,0,0,0,
// State 56
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-73,0,-73,-73,0,-73,-73,0,-73,-73,0,0,0,0,
// State 57
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,26,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 58
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-48,0,-48,-48,0,-48,-48,0,-48,-48,0,0,0,0,
// State 59
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-75,0,-75,-75,0,-75,-75,81,-75,-75,0,0,0,0,
// State 60
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-74,0,-74,-74,0,-74,-74,0,-74,-74,0,0,0,0,
// State 61
-19,-19,-19,-19,-19,-19,-19,-19,-19,-19,-19,0,-19,0,0,0,0,-19,0,0,0,0,0,0,0,0,-19,0,0,0,
// State 62
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,24,27,0,0,0,0,0,0,0,0,0,
// State 63
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,28,0,0,0,0,0,0,0,0,
// State 64
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-36,0,-36,-36,0,-36,0,0,0,0,0,0,0,0,
// State 65
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-45,0,-45,-45,0,-45,0,0,0,0,0,0,0,0,
// State 66
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,29,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 67
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,84,24,0,0,0,0,0,0,0,0,0,0,
// State 68
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,86,85,0,0,0,0,0,0,0,0,0,0,
// State 69
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-26,-26,0,0,0,0,0,0,0,0,0,0,
// State 70
-38,-38,-38,-38,-38,-38,-38,-38,-38,-38,-38,-38,-38,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 71
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,91,85,0,0,0,0,0,0,0,0,0,0,
// State 72
-61,-61,-61,-61,-61,-61,-61,-61,-61,-61,-61,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 73
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,94,0,0,
// State 74
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-44,-44,-44,0,0,0,0,0,0,-44,0,0,
// State 75
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-69,-69,-69,0,0,0,0,0,0,-69,0,0,
// State 76
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-70,-70,-70,0,0,0,0,0,0,-70,0,0,
// State 77
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-71,-71,-71,0,0,0,0,0,0,-71,0,0,
// State 78
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,33,
// State 79
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,34,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 80
0,0,0,0,0,0,0,0,0,0,0,96,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 81
-20,-20,-20,-20,-20,-20,-20,-20,-20,-20,-20,0,-20,0,0,0,0,-20,0,0,0,0,0,0,0,0,-20,0,0,0,
// State 82
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,37,0,0,0,0,0,0,0,0,
// State 83
-62,-62,-62,-62,-62,-62,-62,-62,-62,-62,-62,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 84
0,0,0,0,0,0,0,0,0,0,0,0,101,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 85
-58,-58,-58,-58,-58,-58,-58,-58,-58,-58,-58,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 86
-39,-39,-39,-39,-39,-39,-39,-39,-39,-39,-39,-39,-39,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 87
0,0,0,0,0,0,0,0,0,0,0,-23,-23,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 88
0,0,0,0,0,0,0,0,0,0,0,-24,-24,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 89
0,0,0,0,0,0,0,0,0,0,0,-25,-25,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 90
-59,-59,-59,-59,-59,-59,-59,-59,-59,-59,-59,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 91
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,104,0,0,0,0,0,0,0,0,0,0,0,
// State 92
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-31,-31,-31,0,0,0,0,0,0,0,0,0,
// State 93
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-41,-41,-41,0,0,0,0,0,0,0,0,0,
// State 94
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-43,-43,-43,0,0,0,0,0,0,-43,0,0,
// State 95
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-76,0,-76,-76,0,-76,-76,0,-76,-76,0,0,0,0,
// State 96
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,40,0,0,39,0,0,0,0,0,0,0,0,0,0,
// State 97
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,112,41,0,0,0,0,0,0,0,0,0,0,
// State 98
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-28,-28,0,0,0,0,0,0,0,0,0,0,
// State 99
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,113,0,0,0,0,0,0,0,0,0,0,0,
// State 100
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-27,-27,0,0,0,0,0,0,0,0,0,0,
// State 101
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,42,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 102
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,114,0,0,0,0,0,0,0,0,0,0,0,
// State 103
-13,-13,-13,-13,-13,-13,-13,-13,-13,-13,-13,-13,-13,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 104
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-68,43,0,0,0,0,0,0,0,0,0,0,
// State 105
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-32,-32,0,0,0,0,0,0,0,0,0,0,
// State 106
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-46,-46,0,0,0,0,0,0,0,0,0,0,
// State 107
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,115,0,0,0,0,0,0,0,0,0,0,0,
// State 108
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,117,0,0,0,0,0,0,0,0,0,0,0,
// State 109
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,119,0,0,0,0,0,0,0,0,0,0,0,
// State 110
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,120,41,0,0,0,0,0,0,0,0,0,0,
// State 111
-7,-7,-7,-7,-7,-7,-7,-7,-7,-7,-7,0,-7,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 112
-51,-51,-51,-51,-51,-51,-51,-51,-51,-51,-51,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 113
-14,-14,-14,-14,-14,-14,-14,-14,-14,-14,-14,-14,-14,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 114
-60,-60,-60,-60,-60,-60,-60,-60,-60,-60,-60,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 115
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,123,0,0,0,0,0,0,0,0,0,0,0,
// State 116
-10,-10,-10,-10,-10,-10,-10,-10,-10,-10,-10,-10,-10,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 117
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-35,0,0,-35,0,0,0,0,0,0,0,0,0,0,
// State 118
-18,-18,-18,-18,-18,-18,-18,-18,-18,-18,-18,0,-18,0,0,0,0,-18,0,0,0,0,0,0,0,0,-18,0,0,0,
// State 119
-8,-8,-8,-8,-8,-8,-8,-8,-8,-8,-8,0,-8,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 120
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-29,-29,0,0,0,0,0,0,0,0,0,0,
// State 121
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,-33,-33,0,0,0,0,0,0,0,0,0,0,
// State 122
-11,-11,-11,-11,-11,-11,-11,-11,-11,-11,-11,-11,-11,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
// State 123
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,126,0,0,0,0,0,0,0,0,0,0,0,
// State 124
0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,127,0,0,0,0,0,0,0,0,0,0,0,
// State 125
-17,-17,-17,-17,-17,-17,-17,-17,-17,-17,-17,0,-17,0,0,0,0,-17,0,0,0,0,0,0,0,0,-17,0,0,0,
// State 126
-37,-37,-37,-37,-37,-37,-37,-37,-37,-37,-37,-37,-37,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,0,
];
fn __action(state: i8, integer: usize) -> i8 {
__ACTION[(state as usize) * 30 + integer]
}
const __EOF_ACTION: &[i8] = &[
// State 0
-21,
// State 1
-22,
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
-56,
// State 16
-53,
// State 17
-55,
// State 18
-57,
// State 19
0,
// State 20
-54,
// State 21
-52,
// State 22
0,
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
0,
// State 30
0,
// State 31
0,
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
-77,
// State 46
-65,
// State 47
-66,
// State 48
0,
// State 49
0,
// State 50
0,
// State 51
0,
// State 52
0,
// State 53
0,
// State 54
0,
// State 55
0,
// State 56
0,
// State 57
0,
// State 58
0,
// State 59
0,
// State 60
0,
// State 61
-19,
// State 62
0,
// State 63
0,
// State 64
0,
// State 65
0,
// State 66
0,
// State 67
0,
// State 68
0,
// State 69
0,
// State 70
-38,
// State 71
0,
// State 72
-61,
// State 73
0,
// State 74
0,
// State 75
0,
// State 76
0,
// State 77
0,
// State 78
0,
// State 79
0,
// State 80
0,
// State 81
-20,
// State 82
0,
// State 83
-62,
// State 84
0,
// State 85
-58,
// State 86
-39,
// State 87
0,
// State 88
0,
// State 89
0,
// State 90
-59,
// State 91
0,
// State 92
0,
// State 93
0,
// State 94
0,
// State 95
0,
// State 96
0,
// State 97
0,
// State 98
0,
// State 99
0,
// State 100
0,
// State 101
0,
// State 102
0,
// State 103
-13,
// State 104
0,
// State 105
0,
// State 106
0,
// State 107
0,
// State 108
0,
// State 109
0,
// State 110
0,
// State 111
-7,
// State 112
-51,
// State 113
-14,
// State 114
-60,
// State 115
0,
// State 116
-10,
// State 117
0,
// State 118
-18,
// State 119
-8,
// State 120
0,
// State 121
0,
// State 122
-11,
// State 123
0,
// State 124
0,
// State 125
-17,
// State 126
-37,
];
fn __goto(state: i8, nt: usize) -> i8 {
match nt {
4 => 17,
6 => 15,
8 => 21,
11 => match state {
16 | 20 => 81,
_ => 61,
},
12 => match state {
10 => 20,
_ => 16,
},
13 => 45,
14 => 29,
15 => match state {
11 => 71,
_ => 68,
},
16 => match state {
36 => 110,
_ => 97,
},
17 => match state {
2 | 32 => 48,
7 => 67,
_ => 62,
},
18 => 104,
19 => 96,
20 => match state {
5 => 63,
6 => 66,
17 => 82,
28 => 99,
40 => 120,
_ => 98,
},
21 => match state {
18 => 86,
_ => 70,
},
22 => 18,
23 => match state {
23 => 92,
_ => 49,
},
24 => match state {
13 => 73,
_ => 50,
},
25 => 64,
26 => match state {
42 => 121,
_ => 105,
},
27 => match state {
32 => 107,
_ => 51,
},
28 => 56,
29 => 52,
30 => match state {
1 => 47,
_ => 46,
},
32 => 1,
33 => match state {
30 => 102,
34 => 108,
35 => 109,
37 => 115,
43 => 123,
44 => 124,
_ => 91,
},
34 => match state {
24 => 94,
_ => 74,
},
35 => match state {
12 => 22,
21 => 30,
25 => 34,
26 => 35,
33 => 37,
39 => 43,
41 => 44,
3 => 57,
15 => 79,
29 => 101,
38 => 117,
_ => 19,
},
36 => 58,
_ => 0,
}
}
#[allow(clippy::needless_raw_string_hashes)]
const __TERMINAL: &[&str] = &[
r###""@language""###,
r###""@type""###,
r###""@define""###,
r###""@overload""###,
r###""@derivative""###,
r###""@coerce""###,
r###""@operator""###,
r###""@nullary""###,
r###""@polynomial""###,
r###""@brackets""###,
r###""@nobrackets""###,
r###""@int""###,
r###""a name""###,
r###""a number""###,
r###""a suffix""###,
r###""a string""###,
r###""->""###,
r###""...""###,
r###"";""###,
r###"",""###,
r###"":""###,
r###""=""###,
r###""*""###,
r###""/""###,
r###"".""###,
r###""^""###,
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
>(
__states: &[i8],
_: core::marker::PhantomData<()>,
) -> alloc::vec::Vec<alloc::string::String>
{
__TERMINAL.iter().enumerate().filter_map(|(index, terminal)| {
if __accepts(None, __states, Some(index), core::marker::PhantomData::<()>) {
Some(alloc::string::ToString::to_string(terminal))
} else {
None
}
}).collect()
}
struct __StateMachine<>
where 
{
__phantom: core::marker::PhantomData<()>,
}
impl<> __state_machine::ParserDefinition for __StateMachine<>
where 
{
type Location = usize;
type Error = Fault;
type Token = Token;
type TokenIndex = usize;
type Symbol = __Symbol<>;
type Success = alloc::vec::Vec<Statement>;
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
__token_to_integer(token, core::marker::PhantomData::<()>)
}

#[inline]
fn action(&self, state: i8, integer: usize) -> i8 {
__action(state, integer)
}

#[inline]
fn error_action(&self, state: i8) -> i8 {
__action(state, 30 - 1)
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
__token_to_symbol(token_index, token, core::marker::PhantomData::<()>)
}

fn expected_tokens(&self, state: i8) -> alloc::vec::Vec<alloc::string::String> {
__expected_tokens(state)
}

fn expected_tokens_from_states(&self, states: &[i8]) -> alloc::vec::Vec<alloc::string::String> {
__expected_tokens_from_states(states, core::marker::PhantomData::<()>)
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
action,
start_location,
states,
symbols,
core::marker::PhantomData::<()>,
)
}

fn simulate_reduce(&self, action: i8) -> __state_machine::SimulatedReduce<Self> {
__simulate_reduce(action, core::marker::PhantomData::<()>)
}
}
fn __token_to_integer<
>(
__token: &Token,
_: core::marker::PhantomData<()>,
) -> Option<usize>
{
#[warn(unused_variables)]
match __token {
Token::Language if true => Some(0),
Token::Type if true => Some(1),
Token::Define if true => Some(2),
Token::Overload if true => Some(3),
Token::Derivative if true => Some(4),
Token::Coerce if true => Some(5),
Token::Operator if true => Some(6),
Token::Nullary if true => Some(7),
Token::Polynomial if true => Some(8),
Token::Brackets if true => Some(9),
Token::NoBrackets if true => Some(10),
Token::Int if true => Some(11),
Token::Name(_) if true => Some(12),
Token::Integer(_) if true => Some(13),
Token::Suffix(_) if true => Some(14),
Token::String(_) if true => Some(15),
Token::Arrow if true => Some(16),
Token::Ellipsis if true => Some(17),
Token::Sign(';') if true => Some(18),
Token::Sign(',') if true => Some(19),
Token::Sign(':') if true => Some(20),
Token::Sign('=') if true => Some(21),
Token::Sign('*') if true => Some(22),
Token::Sign('/') if true => Some(23),
Token::Sign('.') if true => Some(24),
Token::Sign('^') if true => Some(25),
Token::Sign('(') if true => Some(26),
Token::Sign(')') if true => Some(27),
Token::Sign('[') if true => Some(28),
Token::Sign(']') if true => Some(29),
_ => None,
}
}
fn __token_to_symbol<
>(
__token_index: usize,
__token: Token,
_: core::marker::PhantomData<()>,
) -> __Symbol<>
{
#[allow(clippy::manual_range_patterns)]match __token_index {
0 | 1 | 2 | 3 | 4 | 5 | 6 | 7 | 8 | 9 | 10 | 11 | 16 | 17 | 18 | 19 | 20 | 21 | 22 | 23 | 24 | 25 | 26 | 27 | 28 | 29 => __Symbol::Variant0(__token),
12 | 13 | 14 | 15 => match __token {
Token::Name(__tok0) | Token::Integer(__tok0) | Token::Suffix(__tok0) | Token::String(__tok0) if true => __Symbol::Variant1(__tok0),
_ => unreachable!(),
},
_ => unreachable!(),
}
}
fn __simulate_reduce<
>(
__reduce_index: i8,
_: core::marker::PhantomData<()>,
) -> __state_machine::SimulatedReduce<__StateMachine<>>
{
match __reduce_index {
0 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 0,
}
}
1 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 0,
}
}
2 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 1,
}
}
3 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 2,
}
}
4 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 2,
}
}
5 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 3,
}
}
6 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 4,
}
}
7 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 5,
nonterminal_produced: 4,
}
}
8 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 5,
nonterminal_produced: 5,
}
}
9 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 5,
nonterminal_produced: 6,
}
}
10 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 6,
nonterminal_produced: 6,
}
}
11 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 7,
}
}
12 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 8,
}
}
13 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 4,
nonterminal_produced: 8,
}
}
14 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 9,
}
}
15 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 10,
}
}
16 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 7,
nonterminal_produced: 11,
}
}
17 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 5,
nonterminal_produced: 11,
}
}
18 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 12,
}
}
19 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 12,
}
}
20 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 13,
}
}
21 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 13,
}
}
22 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 14,
}
}
23 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 14,
}
}
24 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 14,
}
}
25 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 15,
}
}
26 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 15,
}
}
27 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 16,
}
}
28 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 16,
}
}
29 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 17,
}
}
30 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 17,
}
}
31 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 18,
}
}
32 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 18,
}
}
33 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 19,
}
}
34 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 19,
}
}
35 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 20,
}
}
36 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 7,
nonterminal_produced: 21,
}
}
37 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 22,
}
}
38 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 22,
}
}
39 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 23,
}
}
40 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 23,
}
}
41 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 24,
}
}
42 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 24,
}
}
43 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 24,
}
}
44 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 25,
}
}
45 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 26,
}
}
46 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 27,
}
}
47 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 28,
}
}
48 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 29,
}
}
49 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 29,
}
}
50 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 5,
nonterminal_produced: 30,
}
}
51 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
52 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
53 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
54 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
55 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
56 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 30,
}
}
57 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 30,
}
}
58 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 30,
}
}
59 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 6,
nonterminal_produced: 30,
}
}
60 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 30,
}
}
61 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 30,
}
}
62 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 31,
}
}
63 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 31,
}
}
64 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 32,
}
}
65 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 32,
}
}
66 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 33,
}
}
67 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 2,
nonterminal_produced: 33,
}
}
68 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 34,
}
}
69 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 34,
}
}
70 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 34,
}
}
71 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 0,
nonterminal_produced: 34,
}
}
72 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 35,
}
}
73 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 36,
}
}
74 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 1,
nonterminal_produced: 36,
}
}
75 => {
__state_machine::SimulatedReduce::Reduce {
states_to_pop: 3,
nonterminal_produced: 36,
}
}
76 => __state_machine::SimulatedReduce::Accept,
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
    __TOKEN: __ToTriple<>,
    __TOKENS: IntoIterator<Item=__TOKEN>,
>(
&self,
__tokens0: __TOKENS,
) -> Result<alloc::vec::Vec<Statement>, __lalrpop_util::ParseError<usize, Token, Fault>>
{
let __tokens = __tokens0.into_iter();
let mut __tokens = __tokens.map(|t| __ToTriple::to_triple(t));
__state_machine::Parser::drive(
__StateMachine {
__phantom: core::marker::PhantomData::<()>,
},
__tokens,
)
}
}
fn __accepts<
>(
__error_state: Option<i8>,
__states: &[i8],
__opt_integer: Option<usize>,
_: core::marker::PhantomData<()>,
) -> bool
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
let (__to_pop, __nt) = match __simulate_reduce(-(__action + 1), core::marker::PhantomData::<()>) {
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
>(
__action: i8,
__lookahead_start: Option<&usize>,
__states: &mut alloc::vec::Vec<i8>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> Option<Result<alloc::vec::Vec<Statement>,__lalrpop_util::ParseError<usize, Token, Fault>>>
{
let (__pop_states, __nonterminal) = match __action {
0 => {
__reduce0(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
1 => {
__reduce1(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
2 => {
__reduce2(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
3 => {
__reduce3(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
4 => {
__reduce4(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
5 => {
__reduce5(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
6 => {
__reduce6(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
7 => {
__reduce7(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
8 => {
__reduce8(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
9 => {
__reduce9(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
10 => {
__reduce10(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
11 => {
__reduce11(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
12 => {
__reduce12(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
13 => {
__reduce13(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
14 => {
__reduce14(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
15 => {
__reduce15(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
16 => {
__reduce16(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
17 => {
__reduce17(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
18 => {
__reduce18(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
19 => {
__reduce19(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
20 => {
__reduce20(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
21 => {
__reduce21(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
22 => {
__reduce22(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
23 => {
__reduce23(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
24 => {
__reduce24(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
25 => {
__reduce25(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
26 => {
__reduce26(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
27 => {
__reduce27(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
28 => {
__reduce28(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
29 => {
__reduce29(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
30 => {
__reduce30(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
31 => {
__reduce31(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
32 => {
__reduce32(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
33 => {
__reduce33(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
34 => {
__reduce34(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
35 => {
__reduce35(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
36 => {
__reduce36(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
37 => {
__reduce37(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
38 => {
__reduce38(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
39 => {
__reduce39(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
40 => {
__reduce40(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
41 => {
__reduce41(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
42 => {
__reduce42(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
43 => {
__reduce43(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
44 => {
__reduce44(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
45 => {
__reduce45(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
46 => {
__reduce46(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
47 => {
__reduce47(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
48 => {
__reduce48(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
49 => {
__reduce49(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
50 => {
__reduce50(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
51 => {
__reduce51(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
52 => {
__reduce52(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
53 => {
__reduce53(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
54 => {
__reduce54(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
55 => {
__reduce55(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
56 => {
__reduce56(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
57 => {
__reduce57(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
58 => {
__reduce58(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
59 => {
__reduce59(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
60 => {
__reduce60(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
61 => {
__reduce61(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
62 => {
__reduce62(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
63 => {
__reduce63(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
64 => {
__reduce64(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
65 => {
__reduce65(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
66 => {
__reduce66(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
67 => {
__reduce67(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
68 => {
__reduce68(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
69 => {
__reduce69(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
70 => {
__reduce70(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
71 => {
__reduce71(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
72 => {
__reduce72(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
73 => {
__reduce73(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
74 => {
__reduce74(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
75 => {
__reduce75(__lookahead_start, __symbols, core::marker::PhantomData::<()>)
}
76 => {
// __File = File => ActionFn(0);
let __sym0 = __pop_Variant10(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action0::<>(__sym0);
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
fn __pop_Variant5<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, (Spanned<String>, Spanned<String>, Vec<Spanned<String>>), usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant5(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant3<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, (Spanned<String>, Vec<Spanned<String>>), usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant3(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant8<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Definition, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant8(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant18<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, NamePattern, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant18(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant16<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Operator, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant16(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant11<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, OperatorKind, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant11(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant2<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Option<String>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant2(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant19<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Spanned<Split>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant19(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant15<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Spanned<String>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant15(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant20<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Split, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant20(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant21<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Statement, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant21(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant1<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, String, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant1(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant0<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Token, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant0(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant14<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Vec<NamePattern>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant14(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant13<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Vec<Spanned<String>>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant13(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant12<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, Vec<String>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant12(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant6<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant6(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant4<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant4(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant9<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<Definition>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant9(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant17<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<Operator>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant17(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant10<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, alloc::vec::Vec<Statement>, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant10(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __pop_Variant7<
>(
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>
) -> (usize, usize, usize)
 {
match __symbols.pop() {
Some((__l, __Symbol::Variant7(__v), __r)) => (__l, __v, __r),
_ => __symbol_type_mismatch()
}
}
fn __reduce0<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// "a name"? = "a name" => ActionFn(41);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action41::<>(__sym0);
__symbols.push((__start, __Symbol::Variant2(__nt), __end));
(1, 0)
}
fn __reduce1<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// "a name"? =  => ActionFn(42);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action42::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant2(__nt), __end));
(0, 0)
}
fn __reduce2<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// ("[" <"a number"> "]") = "[", "a number", "]" => ActionFn(50);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant1(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action50::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(3, 1)
}
fn __reduce3<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// ("[" <"a number"> "]")? = "[", "a number", "]" => ActionFn(76);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant1(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action76::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant2(__nt), __end));
(3, 2)
}
fn __reduce4<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// ("[" <"a number"> "]")? =  => ActionFn(49);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action49::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant2(__nt), __end));
(0, 2)
}
fn __reduce5<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Name> "=" <List<Name>> ";") = Name, "=", List<Name>, ";" => ActionFn(60);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant13(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = super::__action60::<>(__sym0, __sym1, __sym2, __sym3);
__symbols.push((__start, __Symbol::Variant3(__nt), __end));
(4, 3)
}
fn __reduce6<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Name> "=" <List<Name>> ";")+ = Name, "=", List<Name>, ";" => ActionFn(79);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant13(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = super::__action79::<>(__sym0, __sym1, __sym2, __sym3);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(4, 4)
}
fn __reduce7<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Name> "=" <List<Name>> ";")+ = (<Name> "=" <List<Name>> ";")+, Name, "=", List<Name>, ";" => ActionFn(80);
assert!(__symbols.len() >= 5);
let __sym4 = __pop_Variant0(__symbols);
let __sym3 = __pop_Variant13(__symbols);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant15(__symbols);
let __sym0 = __pop_Variant4(__symbols);
let __start = __sym0.0.clone();
let __end = __sym4.2.clone();
let __nt = super::__action80::<>(__sym0, __sym1, __sym2, __sym3, __sym4);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(5, 4)
}
fn __reduce8<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> "->" <Type> <Strings> ";") = Type, "->", Type, Strings, ";" => ActionFn(57);
assert!(__symbols.len() >= 5);
let __sym4 = __pop_Variant0(__symbols);
let __sym3 = __pop_Variant13(__symbols);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym4.2.clone();
let __nt = super::__action57::<>(__sym0, __sym1, __sym2, __sym3, __sym4);
__symbols.push((__start, __Symbol::Variant5(__nt), __end));
(5, 5)
}
fn __reduce9<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> "->" <Type> <Strings> ";")+ = Type, "->", Type, Strings, ";" => ActionFn(81);
assert!(__symbols.len() >= 5);
let __sym4 = __pop_Variant0(__symbols);
let __sym3 = __pop_Variant13(__symbols);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym4.2.clone();
let __nt = super::__action81::<>(__sym0, __sym1, __sym2, __sym3, __sym4);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(5, 6)
}
fn __reduce10<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> "->" <Type> <Strings> ";")+ = (<Type> "->" <Type> <Strings> ";")+, Type, "->", Type, Strings, ";" => ActionFn(82);
assert!(__symbols.len() >= 6);
let __sym5 = __pop_Variant0(__symbols);
let __sym4 = __pop_Variant13(__symbols);
let __sym3 = __pop_Variant15(__symbols);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant15(__symbols);
let __sym0 = __pop_Variant6(__symbols);
let __start = __sym0.0.clone();
let __end = __sym5.2.clone();
let __nt = super::__action82::<>(__sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
__symbols.push((__start, __Symbol::Variant6(__nt), __end));
(6, 6)
}
fn __reduce11<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> <Strings> ";") = Type, Strings, ";" => ActionFn(67);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant13(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action67::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant3(__nt), __end));
(3, 7)
}
fn __reduce12<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> <Strings> ";")+ = Type, Strings, ";" => ActionFn(83);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant13(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action83::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(3, 8)
}
fn __reduce13<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// (<Type> <Strings> ";")+ = (<Type> <Strings> ";")+, Type, Strings, ";" => ActionFn(84);
assert!(__symbols.len() >= 4);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant13(__symbols);
let __sym1 = __pop_Variant15(__symbols);
let __sym0 = __pop_Variant4(__symbols);
let __start = __sym0.0.clone();
let __end = __sym3.2.clone();
let __nt = super::__action84::<>(__sym0, __sym1, __sym2, __sym3);
__symbols.push((__start, __Symbol::Variant4(__nt), __end));
(4, 8)
}
fn __reduce14<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// @L =  => ActionFn(73);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action73::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(0, 9)
}
fn __reduce15<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// @R =  => ActionFn(72);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action72::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant7(__nt), __end));
(0, 10)
}
fn __reduce16<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Definition = List<Pattern>, ":", List<Type>, "->", Type, Strings, ";" => ActionFn(13);
assert!(__symbols.len() >= 7);
let __sym6 = __pop_Variant0(__symbols);
let __sym5 = __pop_Variant13(__symbols);
let __sym4 = __pop_Variant15(__symbols);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant13(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant14(__symbols);
let __start = __sym0.0.clone();
let __end = __sym6.2.clone();
let __nt = super::__action13::<>(__sym0, __sym1, __sym2, __sym3, __sym4, __sym5, __sym6);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(7, 11)
}
fn __reduce17<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Definition = List<Pattern>, ":", Type, Strings, ";" => ActionFn(14);
assert!(__symbols.len() >= 5);
let __sym4 = __pop_Variant0(__symbols);
let __sym3 = __pop_Variant13(__symbols);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant14(__symbols);
let __start = __sym0.0.clone();
let __end = __sym4.2.clone();
let __nt = super::__action14::<>(__sym0, __sym1, __sym2, __sym3, __sym4);
__symbols.push((__start, __Symbol::Variant8(__nt), __end));
(5, 11)
}
fn __reduce18<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Definition+ = Definition => ActionFn(63);
let __sym0 = __pop_Variant8(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action63::<>(__sym0);
__symbols.push((__start, __Symbol::Variant9(__nt), __end));
(1, 12)
}
fn __reduce19<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Definition+ = Definition+, Definition => ActionFn(64);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant8(__symbols);
let __sym0 = __pop_Variant9(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action64::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant9(__nt), __end));
(2, 12)
}
fn __reduce20<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// File =  => ActionFn(93);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action93::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(0, 13)
}
fn __reduce21<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// File = Statement+ => ActionFn(94);
let __sym0 = __pop_Variant10(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action94::<>(__sym0);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(1, 13)
}
fn __reduce22<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Kind = "*" => ActionFn(16);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action16::<>(__sym0);
__symbols.push((__start, __Symbol::Variant11(__nt), __end));
(1, 14)
}
fn __reduce23<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Kind = "." => ActionFn(17);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action17::<>(__sym0);
__symbols.push((__start, __Symbol::Variant11(__nt), __end));
(1, 14)
}
fn __reduce24<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Kind = "^" => ActionFn(18);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action18::<>(__sym0);
__symbols.push((__start, __Symbol::Variant11(__nt), __end));
(1, 14)
}
fn __reduce25<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<"a name"> = "a name" => ActionFn(51);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action51::<>(__sym0);
__symbols.push((__start, __Symbol::Variant12(__nt), __end));
(1, 15)
}
fn __reduce26<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<"a name"> = List<"a name">, ",", "a name" => ActionFn(52);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant1(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant12(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action52::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant12(__nt), __end));
(3, 15)
}
fn __reduce27<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Name> = Name => ActionFn(61);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action61::<>(__sym0);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(1, 16)
}
fn __reduce28<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Name> = List<Name>, ",", Name => ActionFn(62);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant13(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action62::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(3, 16)
}
fn __reduce29<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Pattern> = Pattern => ActionFn(45);
let __sym0 = __pop_Variant18(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action45::<>(__sym0);
__symbols.push((__start, __Symbol::Variant14(__nt), __end));
(1, 17)
}
fn __reduce30<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Pattern> = List<Pattern>, ",", Pattern => ActionFn(46);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant18(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant14(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action46::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant14(__nt), __end));
(3, 17)
}
fn __reduce31<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Spanned<"a string">> = Spanned<"a string"> => ActionFn(36);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action36::<>(__sym0);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(1, 18)
}
fn __reduce32<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Spanned<"a string">> = List<Spanned<"a string">>, ",", Spanned<"a string"> => ActionFn(37);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant13(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action37::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(3, 18)
}
fn __reduce33<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Type> = Type => ActionFn(43);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action43::<>(__sym0);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(1, 19)
}
fn __reduce34<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// List<Type> = List<Type>, ",", Type => ActionFn(44);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant13(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action44::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(3, 19)
}
fn __reduce35<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Name = Spanned<"a name"> => ActionFn(33);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action33::<>(__sym0);
__symbols.push((__start, __Symbol::Variant15(__nt), __end));
(1, 20)
}
fn __reduce36<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Operator = Type, Kind, Type, "->", Type, Strings, ";" => ActionFn(15);
assert!(__symbols.len() >= 7);
let __sym6 = __pop_Variant0(__symbols);
let __sym5 = __pop_Variant13(__symbols);
let __sym4 = __pop_Variant15(__symbols);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant15(__symbols);
let __sym1 = __pop_Variant11(__symbols);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym6.2.clone();
let __nt = super::__action15::<>(__sym0, __sym1, __sym2, __sym3, __sym4, __sym5, __sym6);
__symbols.push((__start, __Symbol::Variant16(__nt), __end));
(7, 21)
}
fn __reduce37<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Operator+ = Operator => ActionFn(53);
let __sym0 = __pop_Variant16(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action53::<>(__sym0);
__symbols.push((__start, __Symbol::Variant17(__nt), __end));
(1, 22)
}
fn __reduce38<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Operator+ = Operator+, Operator => ActionFn(54);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant16(__symbols);
let __sym0 = __pop_Variant17(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action54::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant17(__nt), __end));
(2, 22)
}
fn __reduce39<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Pattern = Plain => ActionFn(21);
let __sym0 = __pop_Variant18(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action21::<>(__sym0);
__symbols.push((__start, __Symbol::Variant18(__nt), __end));
(1, 23)
}
fn __reduce40<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Pattern = "(", Plain, ")" => ActionFn(22);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant18(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action22::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant18(__nt), __end));
(3, 23)
}
fn __reduce41<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Plain = "a name" => ActionFn(23);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action23::<>(__sym0);
__symbols.push((__start, __Symbol::Variant18(__nt), __end));
(1, 24)
}
fn __reduce42<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Plain = "a name", "...", Suffix => ActionFn(74);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant1(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action74::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant18(__nt), __end));
(3, 24)
}
fn __reduce43<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Plain = "...", Suffix => ActionFn(75);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant1(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action75::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant18(__nt), __end));
(2, 24)
}
fn __reduce44<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Spanned<"a name"> = "a name" => ActionFn(89);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action89::<>(__sym0);
__symbols.push((__start, __Symbol::Variant15(__nt), __end));
(1, 25)
}
fn __reduce45<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Spanned<"a string"> = "a string" => ActionFn(90);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action90::<>(__sym0);
__symbols.push((__start, __Symbol::Variant15(__nt), __end));
(1, 26)
}
fn __reduce46<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Spanned<Split> = Split => ActionFn(91);
let __sym0 = __pop_Variant20(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action91::<>(__sym0);
__symbols.push((__start, __Symbol::Variant19(__nt), __end));
(1, 27)
}
fn __reduce47<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Spanned<TypeName> = TypeName => ActionFn(92);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action92::<>(__sym0);
__symbols.push((__start, __Symbol::Variant15(__nt), __end));
(1, 28)
}
fn __reduce48<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Split = "a number" => ActionFn(19);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action19::<>(__sym0);
__symbols.push((__start, __Symbol::Variant20(__nt), __end));
(1, 29)
}
fn __reduce49<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Split = List<Pattern> => ActionFn(20);
let __sym0 = __pop_Variant14(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action20::<>(__sym0);
__symbols.push((__start, __Symbol::Variant20(__nt), __end));
(1, 29)
}
fn __reduce50<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@language", Name, "->", Name, ";" => ActionFn(2);
assert!(__symbols.len() >= 5);
let __sym4 = __pop_Variant0(__symbols);
let __sym3 = __pop_Variant15(__symbols);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant15(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym4.2.clone();
let __nt = super::__action2::<>(__sym0, __sym1, __sym2, __sym3, __sym4);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(5, 30)
}
fn __reduce51<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@type", (<Type> <Strings> ";")+ => ActionFn(3);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant4(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action3::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce52<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@define", Definition+ => ActionFn(4);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant9(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action4::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce53<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@overload", Definition+ => ActionFn(5);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant9(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action5::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce54<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@derivative", (<Name> "=" <List<Name>> ";")+ => ActionFn(6);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant4(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action6::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce55<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@coerce", (<Type> "->" <Type> <Strings> ";")+ => ActionFn(7);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant6(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action7::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce56<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@operator", Operator+ => ActionFn(8);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant17(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action8::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(2, 30)
}
fn __reduce57<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@nullary", List<"a name">, ";" => ActionFn(9);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant12(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action9::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(3, 30)
}
fn __reduce58<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@polynomial", List<"a name">, ";" => ActionFn(10);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant12(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action10::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(3, 30)
}
fn __reduce59<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@brackets", "[", "a number", "]", Spanned<Split>, ";" => ActionFn(77);
assert!(__symbols.len() >= 6);
let __sym5 = __pop_Variant0(__symbols);
let __sym4 = __pop_Variant19(__symbols);
let __sym3 = __pop_Variant0(__symbols);
let __sym2 = __pop_Variant1(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym5.2.clone();
let __nt = super::__action77::<>(__sym0, __sym1, __sym2, __sym3, __sym4, __sym5);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(6, 30)
}
fn __reduce60<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@brackets", Spanned<Split>, ";" => ActionFn(78);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant19(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action78::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(3, 30)
}
fn __reduce61<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement = "@nobrackets", List<Pattern>, ";" => ActionFn(12);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant14(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action12::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant21(__nt), __end));
(3, 30)
}
fn __reduce62<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement* =  => ActionFn(68);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action68::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(0, 31)
}
fn __reduce63<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement* = Statement+ => ActionFn(69);
let __sym0 = __pop_Variant10(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action69::<>(__sym0);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(1, 31)
}
fn __reduce64<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement+ = Statement => ActionFn(70);
let __sym0 = __pop_Variant21(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action70::<>(__sym0);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(1, 32)
}
fn __reduce65<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Statement+ = Statement+, Statement => ActionFn(71);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant21(__symbols);
let __sym0 = __pop_Variant10(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action71::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant10(__nt), __end));
(2, 32)
}
fn __reduce66<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Strings =  => ActionFn(34);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action34::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(0, 33)
}
fn __reduce67<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Strings = "=", List<Spanned<"a string">> => ActionFn(35);
assert!(__symbols.len() >= 2);
let __sym1 = __pop_Variant13(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym1.2.clone();
let __nt = super::__action35::<>(__sym0, __sym1);
__symbols.push((__start, __Symbol::Variant13(__nt), __end));
(2, 33)
}
fn __reduce68<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Suffix = "a name" => ActionFn(25);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action25::<>(__sym0);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(1, 34)
}
fn __reduce69<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Suffix = "a number" => ActionFn(26);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action26::<>(__sym0);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(1, 34)
}
fn __reduce70<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Suffix = "a suffix" => ActionFn(27);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action27::<>(__sym0);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(1, 34)
}
fn __reduce71<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Suffix =  => ActionFn(28);
let __start = __lookahead_start.cloned().or_else(|| __symbols.last().map(|s| s.2.clone())).unwrap_or_default();
let __end = __start.clone();
let __nt = super::__action28::<>(&__start, &__end);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(0, 34)
}
fn __reduce72<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// Type = Spanned<TypeName> => ActionFn(29);
let __sym0 = __pop_Variant15(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action29::<>(__sym0);
__symbols.push((__start, __Symbol::Variant15(__nt), __end));
(1, 35)
}
fn __reduce73<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// TypeName = "a name" => ActionFn(30);
let __sym0 = __pop_Variant1(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action30::<>(__sym0);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(1, 36)
}
fn __reduce74<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// TypeName = "@int" => ActionFn(31);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym0.2.clone();
let __nt = super::__action31::<>(__sym0);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(1, 36)
}
fn __reduce75<
>(
__lookahead_start: Option<&usize>,
__symbols: &mut alloc::vec::Vec<(usize,__Symbol<>,usize)>,
_: core::marker::PhantomData<()>,
) -> (usize, usize)
{
// TypeName = "@int", "/", "@int" => ActionFn(32);
assert!(__symbols.len() >= 3);
let __sym2 = __pop_Variant0(__symbols);
let __sym1 = __pop_Variant0(__symbols);
let __sym0 = __pop_Variant0(__symbols);
let __start = __sym0.0.clone();
let __end = __sym2.2.clone();
let __nt = super::__action32::<>(__sym0, __sym1, __sym2);
__symbols.push((__start, __Symbol::Variant1(__nt), __end));
(3, 36)
}
}
#[allow(unused_imports)]
pub use self::__parse__File::FileParser;

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action0<
>(
(_, __0, _): (usize, alloc::vec::Vec<Statement>, usize),
) -> alloc::vec::Vec<Statement>
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action1<
>(
(_, __0, _): (usize, alloc::vec::Vec<Statement>, usize),
) -> alloc::vec::Vec<Statement>
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action2<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Spanned<String>, usize),
(_, _, _): (usize, Token, usize),
(_, __1, _): (usize, Spanned<String>, usize),
(_, _, _): (usize, Token, usize),
) -> Statement
{
Statement::Language(__0, __1)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action3<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
) -> Statement
{
Statement::Types(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action4<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<Definition>, usize),
) -> Statement
{
Statement::Definitions(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action5<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<Definition>, usize),
) -> Statement
{
Statement::Overloads(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action6<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
) -> Statement
{
Statement::Derivatives(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action7<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>, usize),
) -> Statement
{
Statement::Coercions(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action8<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, alloc::vec::Vec<Operator>, usize),
) -> Statement
{
Statement::Operators(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action9<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Vec<String>, usize),
(_, _, _): (usize, Token, usize),
) -> Statement
{
Statement::Nullary(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action10<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Vec<String>, usize),
(_, _, _): (usize, Token, usize),
) -> Statement
{
Statement::Polynomial(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action11<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Option<String>, usize),
(_, __1, _): (usize, Spanned<Split>, usize),
(_, _, _): (usize, Token, usize),
) -> Statement
{
Statement::Brackets(__0, __1)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action12<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Vec<NamePattern>, usize),
(_, _, _): (usize, Token, usize),
) -> Statement
{
Statement::NoBrackets(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action13<
>(
(_, names, _): (usize, Vec<NamePattern>, usize),
(_, _, _): (usize, Token, usize),
(_, parameters, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
(_, ty, _): (usize, Spanned<String>, usize),
(_, strings, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> Definition
{
Definition { names, parameters, ty, strings }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action14<
>(
(_, names, _): (usize, Vec<NamePattern>, usize),
(_, _, _): (usize, Token, usize),
(_, ty, _): (usize, Spanned<String>, usize),
(_, strings, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> Definition
{
Definition { names, parameters: Vec::new(), ty, strings }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action15<
>(
(_, left, _): (usize, Spanned<String>, usize),
(_, kind, _): (usize, OperatorKind, usize),
(_, right, _): (usize, Spanned<String>, usize),
(_, _, _): (usize, Token, usize),
(_, result, _): (usize, Spanned<String>, usize),
(_, strings, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> Operator
{
Operator { left, kind, right, result, strings }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action16<
>(
(_, __0, _): (usize, Token, usize),
) -> OperatorKind
{
OperatorKind::Product
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action17<
>(
(_, __0, _): (usize, Token, usize),
) -> OperatorKind
{
OperatorKind::Dot
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action18<
>(
(_, __0, _): (usize, Token, usize),
) -> OperatorKind
{
OperatorKind::Power
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action19<
>(
(_, __0, _): (usize, String, usize),
) -> Split
{
Split::Limit(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action20<
>(
(_, __0, _): (usize, Vec<NamePattern>, usize),
) -> Split
{
Split::Patterns(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action21<
>(
(_, __0, _): (usize, NamePattern, usize),
) -> NamePattern
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action22<
>(
(_, _, _): (usize, Token, usize),
(_, plain, _): (usize, NamePattern, usize),
(_, _, _): (usize, Token, usize),
) -> NamePattern
{
NamePattern { looks_inside: true, ..plain }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action23<
>(
(_, prefix, _): (usize, String, usize),
) -> NamePattern
{
NamePattern { prefix, suffix: None, looks_inside: false }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action24<
>(
(_, prefix, _): (usize, Option<String>, usize),
(_, _, _): (usize, Token, usize),
(_, suffix, _): (usize, String, usize),
) -> NamePattern
{
{
        NamePattern { prefix: prefix.unwrap_or_default(), suffix: Some(suffix), looks_inside: false }
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action25<
>(
(_, __0, _): (usize, String, usize),
) -> String
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action26<
>(
(_, __0, _): (usize, String, usize),
) -> String
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action27<
>(
(_, __0, _): (usize, String, usize),
) -> String
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action28<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> String
{
String::new()
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action29<
>(
(_, __0, _): (usize, Spanned<String>, usize),
) -> Spanned<String>
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action30<
>(
(_, __0, _): (usize, String, usize),
) -> String
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action31<
>(
(_, __0, _): (usize, Token, usize),
) -> String
{
"@int".into()
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action32<
>(
(_, __0, _): (usize, Token, usize),
(_, __1, _): (usize, Token, usize),
(_, __2, _): (usize, Token, usize),
) -> String
{
"@int/@int".into()
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action33<
>(
(_, __0, _): (usize, Spanned<String>, usize),
) -> Spanned<String>
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action34<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> Vec<Spanned<String>>
{
Vec::new()
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action35<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, Vec<Spanned<String>>, usize),
) -> Vec<Spanned<String>>
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action36<
>(
(_, __0, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action37<
>(
(_, mut list, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
(_, last, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
{
        list.push(last);
        list
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action38<
>(
(_, start, _): (usize, usize, usize),
(_, value, _): (usize, String, usize),
(_, end, _): (usize, usize, usize),
) -> Spanned<String>
{
Spanned { value, bytes: start..end }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action39<
>(
(_, start, _): (usize, usize, usize),
(_, value, _): (usize, String, usize),
(_, end, _): (usize, usize, usize),
) -> Spanned<String>
{
Spanned { value, bytes: start..end }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action40<
>(
(_, start, _): (usize, usize, usize),
(_, value, _): (usize, String, usize),
(_, end, _): (usize, usize, usize),
) -> Spanned<String>
{
Spanned { value, bytes: start..end }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action41<
>(
(_, __0, _): (usize, String, usize),
) -> Option<String>
{
Some(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action42<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> Option<String>
{
None
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action43<
>(
(_, __0, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action44<
>(
(_, mut list, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
(_, last, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
{
        list.push(last);
        list
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action45<
>(
(_, __0, _): (usize, NamePattern, usize),
) -> Vec<NamePattern>
{
vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action46<
>(
(_, mut list, _): (usize, Vec<NamePattern>, usize),
(_, _, _): (usize, Token, usize),
(_, last, _): (usize, NamePattern, usize),
) -> Vec<NamePattern>
{
{
        list.push(last);
        list
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action47<
>(
(_, start, _): (usize, usize, usize),
(_, value, _): (usize, Split, usize),
(_, end, _): (usize, usize, usize),
) -> Spanned<Split>
{
Spanned { value, bytes: start..end }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action48<
>(
(_, __0, _): (usize, String, usize),
) -> Option<String>
{
Some(__0)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action49<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> Option<String>
{
None
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action50<
>(
(_, _, _): (usize, Token, usize),
(_, __0, _): (usize, String, usize),
(_, _, _): (usize, Token, usize),
) -> String
{
__0
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action51<
>(
(_, __0, _): (usize, String, usize),
) -> Vec<String>
{
vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action52<
>(
(_, mut list, _): (usize, Vec<String>, usize),
(_, _, _): (usize, Token, usize),
(_, last, _): (usize, String, usize),
) -> Vec<String>
{
{
        list.push(last);
        list
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action53<
>(
(_, __0, _): (usize, Operator, usize),
) -> alloc::vec::Vec<Operator>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action54<
>(
(_, v, _): (usize, alloc::vec::Vec<Operator>, usize),
(_, e, _): (usize, Operator, usize),
) -> alloc::vec::Vec<Operator>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action55<
>(
(_, __0, _): (usize, (Spanned<String>, Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action56<
>(
(_, v, _): (usize, alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>, usize),
(_, e, _): (usize, (Spanned<String>, Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action57<
>(
(_, __0, _): (usize, Spanned<String>, usize),
(_, _, _): (usize, Token, usize),
(_, __1, _): (usize, Spanned<String>, usize),
(_, __2, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> (Spanned<String>, Spanned<String>, Vec<Spanned<String>>)
{
(__0, __1, __2)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action58<
>(
(_, __0, _): (usize, (Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action59<
>(
(_, v, _): (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
(_, e, _): (usize, (Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action60<
>(
(_, __0, _): (usize, Spanned<String>, usize),
(_, _, _): (usize, Token, usize),
(_, __1, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> (Spanned<String>, Vec<Spanned<String>>)
{
(__0, __1)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action61<
>(
(_, __0, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action62<
>(
(_, mut list, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
(_, last, _): (usize, Spanned<String>, usize),
) -> Vec<Spanned<String>>
{
{
        list.push(last);
        list
    }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action63<
>(
(_, __0, _): (usize, Definition, usize),
) -> alloc::vec::Vec<Definition>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action64<
>(
(_, v, _): (usize, alloc::vec::Vec<Definition>, usize),
(_, e, _): (usize, Definition, usize),
) -> alloc::vec::Vec<Definition>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action65<
>(
(_, __0, _): (usize, (Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action66<
>(
(_, v, _): (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
(_, e, _): (usize, (Spanned<String>, Vec<Spanned<String>>), usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action67<
>(
(_, __0, _): (usize, Spanned<String>, usize),
(_, __1, _): (usize, Vec<Spanned<String>>, usize),
(_, _, _): (usize, Token, usize),
) -> (Spanned<String>, Vec<Spanned<String>>)
{
(__0, __1)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action68<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> alloc::vec::Vec<Statement>
{
alloc::vec![]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action69<
>(
(_, v, _): (usize, alloc::vec::Vec<Statement>, usize),
) -> alloc::vec::Vec<Statement>
{
v
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action70<
>(
(_, __0, _): (usize, Statement, usize),
) -> alloc::vec::Vec<Statement>
{
alloc::vec![__0]
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes, clippy::just_underscores_and_digits, clippy::extra_unused_type_parameters)]
fn __action71<
>(
(_, v, _): (usize, alloc::vec::Vec<Statement>, usize),
(_, e, _): (usize, Statement, usize),
) -> alloc::vec::Vec<Statement>
{
{ let mut v = v; v.push(e); v }
}

#[allow(clippy::needless_lifetimes)]
fn __action72<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> usize
{
*__lookbehind
}

#[allow(clippy::needless_lifetimes)]
fn __action73<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> usize
{
*__lookahead
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action74<
>(
__0: (usize, String, usize),
__1: (usize, Token, usize),
__2: (usize, String, usize),
) -> NamePattern
{
let __start0 = __0.0.clone();
let __end0 = __0.2.clone();
let __temp0 = __action41(
__0,
);
let __temp0 = (__start0, __temp0, __end0);
__action24(
__temp0,
__1,
__2,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action75<
>(
__0: (usize, Token, usize),
__1: (usize, String, usize),
) -> NamePattern
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action42(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action24(
__temp0,
__0,
__1,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action76<
>(
__0: (usize, Token, usize),
__1: (usize, String, usize),
__2: (usize, Token, usize),
) -> Option<String>
{
let __start0 = __0.0.clone();
let __end0 = __2.2.clone();
let __temp0 = __action50(
__0,
__1,
__2,
);
let __temp0 = (__start0, __temp0, __end0);
__action48(
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action77<
>(
__0: (usize, Token, usize),
__1: (usize, Token, usize),
__2: (usize, String, usize),
__3: (usize, Token, usize),
__4: (usize, Spanned<Split>, usize),
__5: (usize, Token, usize),
) -> Statement
{
let __start0 = __1.0.clone();
let __end0 = __3.2.clone();
let __temp0 = __action76(
__1,
__2,
__3,
);
let __temp0 = (__start0, __temp0, __end0);
__action11(
__0,
__temp0,
__4,
__5,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action78<
>(
__0: (usize, Token, usize),
__1: (usize, Spanned<Split>, usize),
__2: (usize, Token, usize),
) -> Statement
{
let __start0 = __0.2.clone();
let __end0 = __1.0.clone();
let __temp0 = __action49(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action11(
__0,
__temp0,
__1,
__2,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action79<
>(
__0: (usize, Spanned<String>, usize),
__1: (usize, Token, usize),
__2: (usize, Vec<Spanned<String>>, usize),
__3: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __0.0.clone();
let __end0 = __3.2.clone();
let __temp0 = __action60(
__0,
__1,
__2,
__3,
);
let __temp0 = (__start0, __temp0, __end0);
__action58(
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action80<
>(
__0: (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
__1: (usize, Spanned<String>, usize),
__2: (usize, Token, usize),
__3: (usize, Vec<Spanned<String>>, usize),
__4: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __1.0.clone();
let __end0 = __4.2.clone();
let __temp0 = __action60(
__1,
__2,
__3,
__4,
);
let __temp0 = (__start0, __temp0, __end0);
__action59(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action81<
>(
__0: (usize, Spanned<String>, usize),
__1: (usize, Token, usize),
__2: (usize, Spanned<String>, usize),
__3: (usize, Vec<Spanned<String>>, usize),
__4: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __0.0.clone();
let __end0 = __4.2.clone();
let __temp0 = __action57(
__0,
__1,
__2,
__3,
__4,
);
let __temp0 = (__start0, __temp0, __end0);
__action55(
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action82<
>(
__0: (usize, alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>, usize),
__1: (usize, Spanned<String>, usize),
__2: (usize, Token, usize),
__3: (usize, Spanned<String>, usize),
__4: (usize, Vec<Spanned<String>>, usize),
__5: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __1.0.clone();
let __end0 = __5.2.clone();
let __temp0 = __action57(
__1,
__2,
__3,
__4,
__5,
);
let __temp0 = (__start0, __temp0, __end0);
__action56(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action83<
>(
__0: (usize, Spanned<String>, usize),
__1: (usize, Vec<Spanned<String>>, usize),
__2: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __0.0.clone();
let __end0 = __2.2.clone();
let __temp0 = __action67(
__0,
__1,
__2,
);
let __temp0 = (__start0, __temp0, __end0);
__action65(
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action84<
>(
__0: (usize, alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>, usize),
__1: (usize, Spanned<String>, usize),
__2: (usize, Vec<Spanned<String>>, usize),
__3: (usize, Token, usize),
) -> alloc::vec::Vec<(Spanned<String>, Vec<Spanned<String>>)>
{
let __start0 = __1.0.clone();
let __end0 = __3.2.clone();
let __temp0 = __action67(
__1,
__2,
__3,
);
let __temp0 = (__start0, __temp0, __end0);
__action66(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action85<
>(
__0: (usize, String, usize),
__1: (usize, usize, usize),
) -> Spanned<String>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action73(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action39(
__temp0,
__0,
__1,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action86<
>(
__0: (usize, String, usize),
__1: (usize, usize, usize),
) -> Spanned<String>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action73(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action38(
__temp0,
__0,
__1,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action87<
>(
__0: (usize, Split, usize),
__1: (usize, usize, usize),
) -> Spanned<Split>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action73(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action47(
__temp0,
__0,
__1,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action88<
>(
__0: (usize, String, usize),
__1: (usize, usize, usize),
) -> Spanned<String>
{
let __start0 = __0.0.clone();
let __end0 = __0.0.clone();
let __temp0 = __action73(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action40(
__temp0,
__0,
__1,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action89<
>(
__0: (usize, String, usize),
) -> Spanned<String>
{
let __start0 = __0.2.clone();
let __end0 = __0.2.clone();
let __temp0 = __action72(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action85(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action90<
>(
__0: (usize, String, usize),
) -> Spanned<String>
{
let __start0 = __0.2.clone();
let __end0 = __0.2.clone();
let __temp0 = __action72(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action86(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action91<
>(
__0: (usize, Split, usize),
) -> Spanned<Split>
{
let __start0 = __0.2.clone();
let __end0 = __0.2.clone();
let __temp0 = __action72(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action87(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action92<
>(
__0: (usize, String, usize),
) -> Spanned<String>
{
let __start0 = __0.2.clone();
let __end0 = __0.2.clone();
let __temp0 = __action72(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action88(
__0,
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action93<
>(
__lookbehind: &usize,
__lookahead: &usize,
) -> alloc::vec::Vec<Statement>
{
let __start0 = __lookbehind.clone();
let __end0 = __lookahead.clone();
let __temp0 = __action68(
&__start0,
&__end0,
);
let __temp0 = (__start0, __temp0, __end0);
__action1(
__temp0,
)
}

#[allow(clippy::too_many_arguments, clippy::needless_lifetimes,
    clippy::just_underscores_and_digits, clippy::clone_on_copy, clippy::unit_arg)]
fn __action94<
>(
__0: (usize, alloc::vec::Vec<Statement>, usize),
) -> alloc::vec::Vec<Statement>
{
let __start0 = __0.0.clone();
let __end0 = __0.2.clone();
let __temp0 = __action69(
__0,
);
let __temp0 = (__start0, __temp0, __end0);
__action1(
__temp0,
)
}

#[allow(clippy::type_complexity, dead_code)]
pub trait __ToTriple<>
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>>;
}

impl<> __ToTriple<> for (usize, Token, usize)
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>> {
Ok(self)
}
}
impl<> __ToTriple<> for Result<(usize, Token, usize), Fault>
{
fn to_triple(self) -> Result<(usize,Token,usize), __lalrpop_util::ParseError<usize, Token, Fault>> {
self.map_err(|error| __lalrpop_util::ParseError::User { error })
}
}
