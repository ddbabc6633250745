//! A template that works as those of one-loop generators do: nested brackets, tags, `registers`, `-D` and long lines.

use crate::common::{Folder, assert_close, numbers, require};

const CONFIGURATION: &str = r#"@language form -> fortran90;
@type real = "real(dp)"; complex = "complex(dp)"; vector; tag = "logical";
@coerce @int -> real = "%s.0_dp"; @int/@int -> real = "%s.0_dp/%s.0_dp"; real -> complex = "cmplx(%s, kind=dp)";
    @int -> complex = "(%s.0_dp, 0.0_dp)"; @int/@int -> complex = "cmplx(%s.0_dp/%s.0_dp, kind=dp)";
@operator real * real -> real; complex * complex -> complex; tag * complex -> complex = "pick(%s, %s)";
    vector . vector -> complex = "sum(%s*%s)";
@define loop, k... : vector; mass, abb..., num... : complex; order : @int -> tag = "pole.eq.%2$s";
@brackets [1] order;
@brackets [2] 2;
@nobrackets abb...;
"#;
const FUNCTION: &str = r#"
   [% type.repr %] function [% $_ %]() result(part)[% @for symbols registers="t%d" %]
      [% type.repr %] :: [% $_ %][% @end @for %][% @for instructions prefix="i." registers="t%d" %]
      [% @select i.$_ match="(.).*" format="%s" @case & %]part[% @else %][% i.$_ %][% @end @select
      %] = [% expression match="\\$(\\d+)" format="t%s" %][% @end @for %]
   end function"#;
const ABBREVIATIONS: &str = "abb1 = ka.kb - mass^2; abb2 = abb1/mass + 1/3;";
const NUMERATOR: &str = "num = order(0)*(abb1*loop.ka^2 + abb2*loop.kb*loop.ka) - 7/2*order(0)*mass*loop.loop
    + order(0)*abb1*abb2 + 4*order(0) + order(1)*(loop.ka - abb2)^3;";
const DRIVER: &str = "use graph12
loop = [1, 2]; ka = [3, -1]; kb = [2, 5]; mass = 2
do pole = 0, 2
   call evaluate()
   print *, real(num)
end do
end";

#[test]
fn a_numerator_module_compiles_and_has_the_right_value_at_each_order() {
    if !require("gfortran") {
        return;
    }
    let folder = Folder::with(&[
        ("numerator.in", CONFIGURATION),
        ("numerator.out", include_str!("numerator.out")),
        ("function.inc", FUNCTION),
        ("abbreviations.txt", ABBREVIATIONS),
        ("numerator.txt", NUMERATOR),
        ("main.f90", DRIVER),
    ]);
    let (abb1, abb2) = (-3.0, -1.5 + 1.0 / 3.0);
    let expected = [-(abb1 + abb2 * 12.0 - 35.0 + abb1 * abb2 + 4.0), -f64::powi(1.0 - abb2, 3), 0.0];
    for flags in ["-E", "-e -B -n"] {
        let files = "-c numerator.in -t numerator.out -o graph12.f90 numerator.txt abbreviations.txt";
        folder.haggies(&format!("-V0 -F {flags} -DSIGN=- -DCHUNK=2 {files}")).success();
        let module = folder.read("graph12.f90");
        assert!(module.contains("function inner") && module.contains("subroutine continued0"), "{module}");
        let printed = folder.compile_and_run("gfortran", "-std=f2008 -ffree-line-length-81 graph12.f90 main.f90");
        assert_close(&numbers(&printed), &expected, 1e-14);
    }
}
