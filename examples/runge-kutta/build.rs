mod tableaux;

use std::env;
use std::path::PathBuf;
use std::process::Command;

use haggies_build::Job;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let out = PathBuf::from(env::var("OUT_DIR")?);
    let (mut c, mut fortran) = (cc::Build::new(), cc::Build::new());
    for tableau in &tableaux::TABLEAUX {
        let name = tableau.name;
        for (language, extension) in [("rust", "rs"), ("c", "c"), ("fortran", "f90")] {
            Job::from_text(name, tableau.expressions())
                .config(format!("step/{language}.in"))
                .template(format!("step/{language}.out"))
                .define("method", name)
                .define("order", tableau.order)
                .output(format!("{name}.{extension}"))
                .run()?;
        }
        c.file(out.join(format!("{name}.c")));
        fortran.file(out.join(format!("{name}.f90")));
    }
    c.include("step").compile("steps_c");

    println!("cargo::rerun-if-changed=step/vector.h");
    println!("cargo::rustc-check-cfg=cfg(fortran)");
    if Command::new("gfortran").arg("--version").output().is_ok() {
        fortran.compiler("gfortran").compile("steps_fortran");
        println!("cargo::rustc-cfg=fortran");
    } else {
        println!("cargo::warning=gfortran is not installed, so the Fortran steps are left out");
    }
    Ok(())
}
